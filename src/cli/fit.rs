use super::call::Call;
use super::options;
use super::outcome::Outcome;
use super::progress::Progress;
use super::subcommand::Subcommand;
use crate::case::sweep::Sweep;
use crate::case::{Input, Result};
use crate::report::document::Document;
use crate::report::format;
use crate::report::pages;
use crate::tasks::Calculation;
use crate::tasks::fit::{Fitting, TASK};

pub(super) static COMMAND: Subcommand = Subcommand {
    name: "fit",
    about: "Short formulas in H for x_max and C_max, with their errors",
    title: "Fitted formulas",
    examples: "\
plume fit --scheme pasquill-gifford --class D
plume fit --scheme klug --class all -H 20:120:5 --format csv",
    usual: "class scheme height output",
    format: Some(&format::TEXT),
    define: |command| {
        let helps = [
            (Input::Height, "Effective heights to fit, at least four"),
            (Input::MaxDistance, "End of the range searched [default: 100 km]"),
            (Input::LandUse, "Sets the default scheme [default: rural]"),
        ];
        let command = options::describe(options::add_task(command, &TASK), &helps);
        command.mut_arg(Input::Height.name(), |arg| arg.default_value("50:200:10"))
    },
    run: |matches, destination| {
        let call = Call::new(&TASK, matches, destination)?;
        // Formulas are to be copied whole, so several fits are written out one after the other.
        // If one fails, a table says which.
        if destination.wants_prose()
            && let Ok(document) = pages(&call.sweep)
        {
            destination.write_document(document)?;
            return Ok(Outcome::Done);
        }
        call.write_records()
    },
};

fn pages(sweep: &Sweep) -> Result<Document> {
    let mut document = Document::default();
    let progress = Progress::new(Some(sweep.count() as u64), true);
    for index in 0..sweep.count() {
        progress.advance(1, |done| format!("{done} fits"));
        let case = Fitting::read(&mut sweep.case(index))?;
        document.append(pages::fit::page(&case, &case.solve()?));
    }
    Ok(document)
}
