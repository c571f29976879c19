use clap::Command;

use super::call::Call;
use super::subcommand::Subcommand;
use super::{options, output_options};
use crate::case::Input;
use crate::report::{charts, format, pages};
use crate::tasks::Task;
use crate::tasks::screen::{Screen, TASK};

pub(super) static COMMAND: Subcommand = Subcommand {
    name: "screen",
    about: "A source's worst case over all weather, against a limit",
    title: "Screening",
    examples: "\
plume screen --stack-height 40 --diameter 1.2 --exit-velocity 12 \\
    --exit-temp 150C -Q 8 --min-distance 100 --limit 200ug/m3
plume screen --stack-height 30 --heat-release 5MW -Q 12kg/h --limit 75ppb --molar-mass 64.06
# Beside a building, near a coast, with a hill
plume screen --stack-height 40 --diameter 1.2 --exit-velocity 12 --exit-temp 150C -Q 8 \\
    --building-height 20 --building-width 30 --building-length 40 \\
    --shore-distance 50 --terrain-height 70 --terrain-distance 1.5km -o report.html
# A lagoon, and a conveyor
plume screen --release-height 0 --area-length 200 --area-width 80 -Q 2e-5g/s/m2 --min-distance 150
plume screen --release-height 6 --initial-sigma-y 2.3 --initial-sigma-z 1.4 -Q 0.5",
    usual: "stack_height diameter exit_velocity exit_temp rate building_height building_width building_length min_distance limit background plot output",
    format: Some(&format::TEXT),
    define: |command| define(command, &TASK, "each class's worst concentration against distance"),
    run: |matches, destination| {
        let call = Call::new(&TASK, matches, destination)?;
        call.draw_one(|case: Screen, ledger| charts::screen(&case, ledger))?;
        call.report(pages::screen::page)
    },
};

/// The options of `screen` and of `stack-height`.
pub(super) fn define(command: Command, task: &Task, picture: &str) -> Command {
    let command = options::add_task(command, task);
    let helps = [
        (Input::Class, "Search only these stability classes [default: all]"),
        (Input::Wind, "Search only these winds at the anemometer [default: 13 winds from 1 to 20 m/s]"),
        (Input::WindHeight, "Height of the anemometer [default: 10 m]"),
        (Input::MixingHeight, "Height of the lid, in place of 320 s times the wind"),
        (Input::LidRule, "How the lid is set: as given, as in SCREEN3, or by Brode's rule [default: screening]"),
        (Input::MaxDistance, "End of the range searched [default: 50 km]"),
        (Input::Rise, "Plume rise formula; neutral cannot be screened [default: briggs]"),
    ];
    let command = options::describe(command, &helps);
    command.args([output_options::unit(), output_options::plot(picture)])
}
