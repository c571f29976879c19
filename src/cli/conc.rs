use super::call::Call;
use super::subcommand::Subcommand;
use super::{options, output_options};
use crate::report::{charts, format, pages};
use crate::tasks::conc::TASK;

pub(super) static COMMAND: Subcommand = Subcommand {
    name: "conc",
    about: "The concentration at given receptors, or the rate behind it",
    title: "Concentrations",
    examples: "\
plume conc --class D -H 50 -Q 10 -u 4 -x 500,1km,2km
plume conc --class D -H 50 -x 0:5000:100 -y -400:400:50 --plot footprint.png -o grid.csv
plume conc --class E -H 30 -u 2 -x 800 --half-life 8.02d --measured 35Bq/m3
plume conc --sigma-y 40 --sigma-z 20 -H 25 -Q 4 -u 3
plume conc --model low-wind -H 40 -x 100 --friction-velocity 0.3 --roughness 0.1",
    usual: "height class x y receptor_height scheme rate wind measured unit plot output",
    format: Some(&format::TEXT),
    define: |command| {
        let command = options::add_task(options::explain(command, options::MODELS), &TASK);
        command.args([output_options::unit(), output_options::plot("a profile along one range, or a map over two,")])
    },
    run: |matches, destination| {
        let call = Call::new(&TASK, matches, destination)?;
        destination.draw(|| charts::conc(&call.sweep))?;
        call.report(pages::conc::page)
    },
};
