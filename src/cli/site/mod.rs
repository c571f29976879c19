//! `plume site`: its arguments, the files that they name, and its records.

mod arguments;
mod ground;
mod records;
mod run;

use super::subcommand::Subcommand;
use crate::report::format;

pub(super) static COMMAND: Subcommand = Subcommand {
    name: "site",
    about: "A site's sources under hourly weather: where, when, how high",
    title: "A site under hourly weather",
    examples: "\
# Search outside the fence for the highest hour, day and mean
plume site sources.csv --weather station.met --fence fence.csv --plot map.svg
plume site sources.csv --weather station.met --min-distance 100 \\
    --standard us-so2-1h --background 20ug/m3 -o report.html
plume site sources.csv --weather station.met --grid -2000:2000:100 --statistic 1h:p99.79,mean \\
    --by receptor -o grid.csv
plume site vent.csv --weather station.met --by sector -x 500,1km,2km --half-life 8.02d",
    usual: "file weather fence standard statistic limit background grid receptors by sheet plot output",
    format: Some(&format::TEXT),
    define: arguments::define,
    run: run::run,
};
