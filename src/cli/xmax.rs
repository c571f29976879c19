use super::call::Call;
use super::subcommand::Subcommand;
use super::{options, output_options};
use crate::case::Input;
use crate::report::{charts, format, pages};
use crate::tasks::xmax::TASK;

pub(super) static COMMAND: Subcommand = Subcommand {
    name: "xmax",
    about: "Where the concentration peaks in given weather, and how high",
    title: "Maximum concentration",
    examples: "\
plume xmax --scheme klug --class D -H 100
plume xmax --scheme all --class D -H 50,100 --format csv
plume xmax --class C -u 4 -Q 8 --stack-height 40 --diameter 1.2 \\
    --exit-velocity 12 --exit-temp 150C
plume xmax --model two-level -H 116 -z 2 --roughness 1 -u 1.2 --wind-height 2
plume xmax --model turbulence -H 115 --friction-velocity 0.38 --obukhov-length -71 \\
    --mixing-height 1120 --roughness 0.6
plume xmax --model sharan -H 115 -u 5 --friction-velocity 0.38",
    usual: "height class scheme rate wind stack_height diameter exit_velocity exit_temp unit plot output",
    format: Some(&format::TEXT),
    define: |command| {
        let command = options::add_task(options::explain(command, options::MODELS), &TASK);
        let command =
            options::describe(command, &[(Input::MaxDistance, "End of the range searched [default: 100 km]")]);
        command.args([output_options::unit(), output_options::plot("concentration against distance")])
    },
    run: |matches, destination| {
        let call = Call::new(&TASK, matches, destination)?;
        destination.draw(|| charts::xmax(&call.sweep))?;
        call.report(pages::xmax::page)
    },
};
