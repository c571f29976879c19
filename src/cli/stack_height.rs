use super::call::Call;
use super::screen;
use super::subcommand::Subcommand;
use crate::report::{charts, format, pages};
use crate::tasks::Calculation;
use crate::tasks::stack_height::{StackHeight, TASK};

pub(super) static COMMAND: Subcommand = Subcommand {
    name: "stack-height",
    about: "The lowest stack from which every taller one meets a limit",
    title: "Stack height",
    examples: "\
plume stack-height --limit 200ug/m3 --diameter 1.2 --exit-velocity 12 \\
    --exit-temp 150C -Q 25
plume stack-height --limit 40ug/m3 --averaging annual --background 22ug/m3 \\
    --diameter 2 --flow 90000m3/h --exit-temp 400 -Q 900t/yr",
    usual: "limit diameter exit_velocity exit_temp rate building_height building_width building_length min_distance background averaging plot output",
    format: Some(&format::TEXT),
    define: |command| screen::define(command, &TASK, "the worst concentration against stack height"),
    run: |matches, destination| {
        let call = Call::new(&TASK, matches, destination)?;
        call.draw_one(|case: StackHeight, ledger| Ok(charts::stack_height(&case.solve()?, ledger)))?;
        call.report(pages::stack_height::page)
    },
};
