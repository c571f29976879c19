//! The options that say how and where results and pictures are written.

use std::path::PathBuf;

use clap::{Arg, Command, value_parser};

use super::options::choice;
use crate::choice::Choice;
use crate::report::format::Format;

const HEADING: &str = "Output";

pub fn add(command: Command, default: Format) -> Command {
    let args = [
        choice::<Format>("format")
            .help(format!("Format of the results [default: {}, or as the name after -o ends]", default.name())),
        Arg::new("output")
            .short('o')
            .long("output")
            .value_name("FILE")
            .value_parser(value_parser!(PathBuf))
            .help("Write to a file, such as results.csv, results.xlsx or report.html; it is replaced only when the output is complete"),
        Arg::new("columns").long("columns").value_name("FIELD,…").help("Keep only these result fields"),
    ];
    command.args(args.map(|arg| arg.help_heading(HEADING).display_order(0)))
}

pub fn unit() -> Arg {
    let help = "Unit of concentrations, such as ug/m3, mg/m3, ppb, Bq/m3 or s/m3 [default: ug/m3 in text and html, otherwise g/m3]";
    Arg::new("unit").long("unit").value_name("UNIT").help(help).help_heading(HEADING)
}

pub fn plot(picture: &str) -> Arg {
    let help = format!("Draw {picture} to FILE.svg or FILE.png, or with - in the terminal");
    Arg::new("plot")
        .long("plot")
        .value_name("FILE")
        .value_parser(value_parser!(PathBuf))
        .help(help)
        .help_heading(HEADING)
}
