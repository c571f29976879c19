use std::path::PathBuf;
use std::str::FromStr;

use clap::{Arg, ArgAction, Command, value_parser};
use enumset::enum_set;

use crate::case::model::DECAY;
use crate::case::{Input, InputSet};
use crate::choice::choice_enum;
use crate::cli::{file, hourly, options, output_options};
use crate::site::{Standard, Statistic, Years};
use crate::tasks::Task;

choice_enum! {
    /// What there is a record for.
    By {
        Statistic = ["statistic"],
        Receptor = ["receptor"],
        Source = ["source"],
        Sector = ["sector"],
    }
}

/// These fill what a source's row leaves out.
pub const FOR_SOURCES: InputSet = enum_set!(DECAY | Input::Rate | Input::LandUse);
/// χ/Q by sector has no use for these.
pub const FOR_RECEPTORS: InputSet = enum_set!(
    Input::Limit
        | Input::Background
        | Input::MolarMass
        | Input::ReferenceTemp
        | Input::MinDistance
        | Input::MaxDistance
        | Input::ReceptorHeight
);

pub static OPTIONS: Task = Task {
    whole_lists: enum_set!(Input::X),
    ..Task::of_table("site", enum_set!(FOR_SOURCES | FOR_RECEPTORS | hourly::INPUTS | Input::X), |_| Ok(()))
};

pub fn define(command: Command) -> Command {
    let path = |id: &'static str, help: &'static str| {
        Arg::new(id).long(id).value_name("FILE").value_parser(value_parser!(PathBuf)).help(help)
    };
    let command = command.args([
        path("weather", "Hourly weather; several files join").required(true).num_args(1..).action(ArgAction::Append),
        Arg::new("statistic")
            .long("statistic")
            .value_name("LIST")
            .value_delimiter(',')
            .action(ArgAction::Append)
            .value_parser(Statistic::from_str)
            .help("1h, 3h, 8h, 24h, daily-max-1h, daily-max-8h or mean; 24h:2 is the second highest, and 1h:p99.79 a percentile [default: 1h,24h,mean]"),
        options::choice::<Years>("years").help("All years as one, or each alone and then their mean or the worst [default: together]"),
        options::choice::<Standard>("standard").conflicts_with_all(["statistic", "years", "limit"]).help("Sets the statistic, the years and the limit"),
        options::choice::<By>("by").help("What there is a record for [default: statistic]"),
        file::threads(),
    ]);
    let receptors = [
        path(
            "receptors",
            "A table with east and north, and perhaps elevation and receptor_height [default: search for the maximum]",
        ),
        Arg::new("grid")
            .long("grid")
            .value_name("START:END:STEP")
            .allow_hyphen_values(true)
            .conflicts_with("receptors")
            .help("A square grid round the sources' centre, of up to a million receptors"),
        path("fence", "A table with the corners of a polygon, inside which nothing counts"),
    ];
    let sources = "A table of sources with east and north, or latitude and longitude; - for standard input";
    let command = file::add(command).arg(file::map()).mut_arg("file", |arg| arg.value_name("SOURCES").help(sources));
    let command = command.args([
        file::sheet("weather-sheet", "Sheet that holds the weather, if --weather is a workbook"),
        file::sheet("receptors-sheet", "The same for --receptors").requires("receptors"),
        file::sheet("fence-sheet", "The same for --fence").requires("fence"),
    ]);
    let command =
        options::add(command, OPTIONS.inputs, Input::X.into()).args(receptors.map(|arg| arg.help_heading("Receptors")));
    let helps = [
        (Input::Rate, "Release rate of the sources that give none"),
        (Input::LandUse, "Sets the curves, the wind profile and the mixing height [default: rural]"),
        (Input::MinDistance, "Nothing counts that is nearer to any source [default: 1 m]"),
        (Input::MaxDistance, "How far from the sources the maximum is searched for [default: 20 km]"),
        (Input::X, "Distances for --by sector [default: 500 m to 50 km]"),
        (Input::ReferenceTemp, "Temperature at which ppm and ppb hold; 25C for US limits [default: 293 K]"),
    ];
    let command = options::describe(command, &helps);
    hourly::add(command)
        .args([output_options::unit(), output_options::plot("the map of the first statistic, or χ/Q by sector,")])
}
