use super::call::Call;
use super::subcommand::Subcommand;
use super::{options, output_options};
use crate::case::Input;
use crate::report::charts;
use crate::report::format;
use crate::tasks::sigma::TASK;

pub(super) static COMMAND: Subcommand = Subcommand {
    name: "sigma",
    about: "The spreads σy and σz at given distances",
    title: "Spread of the plume",
    examples: "\
plume sigma --scheme all --class D -x 1km
plume sigma --class all -x 100,1km,10km --plot sigma.svg",
    usual: "class x scheme plot output",
    format: Some(&format::TEXT),
    define: |command| {
        let command = options::describe(
            options::add_task(command, &TASK),
            &[(Input::LandUse, "Sets the default scheme [default: rural]")],
        );
        command.arg(output_options::plot("both spreads on log scales"))
    },
    run: |matches, destination| {
        let call = Call::new(&TASK, matches, destination)?;
        destination.draw(|| charts::sigma(&call.sweep))?;
        call.write_records()
    },
};
