use super::call::Call;
use super::options;
use super::subcommand::Subcommand;
use crate::case::Input;
use crate::report::format;
use crate::report::pages;
use crate::tasks::stability::TASK;

pub(super) static COMMAND: Subcommand = Subcommand {
    name: "stability",
    about: "The stability class that measurements give",
    title: "Stability class",
    examples: "\
plume stability --temp-gradient -1.6
plume stability --sigma-theta 9
plume stability --sigma-theta 20 -u 2.5 --daytime no
plume stability --obukhov-length -70 --roughness 0.1
plume stability --sky clear-night -u 2.5
plume stability --lower-height 2 --lower-wind 2.1 --lower-temp 18.4C \\
    --upper-height 10 --upper-wind 3.2 --upper-temp 17.9C",
    usual: "temp_gradient sigma_theta sky wind daytime obukhov_length roughness output",
    format: Some(&format::TEXT),
    define: |command| {
        let helps = [
            (
                Input::Wind,
                "Wind speed: at 10 m for --sky; it corrects --sigma-theta, and gives u* with --obukhov-length",
            ),
            (Input::WindHeight, "Height of that wind, except with --sky [default: 10 m]"),
        ];
        options::describe(options::add_task(command, &TASK), &helps)
    },
    run: |matches, destination| Call::new(&TASK, matches, destination)?.report(pages::stability::page),
};
