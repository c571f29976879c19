//! What `-h` shows: the usual options in a few words each, on one screen of 80 columns and 24 lines.

use clap::{Arg, Command};

use super::subcommand::Subcommand;
use crate::draw::style;

pub const START_HERE: &str = "\
# Where does a plume at 100 m peak, and how high?
plume xmax --scheme klug --class D -H 100

# What is my stack's worst case, and does it meet the limit?
plume screen --stack-height 40 --diameter 1.2 --exit-velocity 12 --exit-temp 150C -Q 8 \\
    --limit 200ug/m3

# The usual options of one command; --help shows them all
plume screen -h";

/// For the arguments whose own help is too long for a line. A command's name before one narrows it to that command.
const IN_BRIEF: &[(&str, &str)] = &[
    ("fit height", "Effective heights to fit [default: 50:200:10]"),
    ("stability wind", "Wind speed at 10 m"),
    ("batch limit", "Limit for the rows that give none, as 200ug/m3"),
    ("batch background", "The same for the background"),
    ("screen3 file", "Answer files, or - for standard input"),
    ("site file", "Table of sources, with east and north"),
    ("weather file", "ISC, AERMET, EPW, a download or your own table"),
    ("file", "Workbook or CSV file, or - for standard input"),
    ("averaging", "1h (default), 3h, 8h, 24h or annual"),
    ("background", "Concentration from other sources, as 20ug/m3"),
    ("building_height", "Height of a building at the stack, or 0"),
    ("by", "statistic (default), receptor, source or sector"),
    ("check", "Judge each printed cell; exit 1 if any fails"),
    ("class", "Stability, A (very unstable) to F (stable)"),
    ("daytime", "yes or no, for --sigma-theta with a wind"),
    ("exit_temp", "Temperature of the gas, as 150C"),
    ("fence", "Corners of a polygon; the inside is left out"),
    ("format", "text, csv, tsv, json, jsonl, markdown, xlsx, html"),
    ("grid", "Square grid of receptors round the sources"),
    ("group", "Resample whole groups of rows, such as runs"),
    ("height", "Effective height, with the plume's rise"),
    ("latitude", "Of the station, positive to the north"),
    ("limit", "Highest concentration allowed, as 200ug/m3"),
    ("longitude", "Of the station, positive to the east"),
    ("map", "Read an input from this column"),
    ("measured", "A measured concentration, to infer the rate"),
    ("min_distance", "Distance to the fence line [default: 1 m]"),
    ("obukhov_length", "Obukhov length L, with --roughness"),
    ("output", "Write .csv, .json, .xlsx, or a report as .html"),
    ("paper", "maxima, helwan, inchas, low-wind or copenhagen"),
    ("plot", "Draw to .svg or .png, or with - in the terminal"),
    ("receptors", "Table of receptors [default: search the ground]"),
    ("run", "The command for each row [default: xmax]"),
    ("scheme", "isc-rural (default), klug, briggs-urban, all, …"),
    ("sheet", "Sheet of a workbook, if several could be meant"),
    ("shell", "bash, elvish, fish, powershell or zsh"),
    ("sky", "Sunshine or cloud, as clear-night, with --wind"),
    ("standard", "Statistic and limit of a law, as eu-so2-1h"),
    ("statistic", "As 24h:2 or 1h:p99.79 [default: 1h,24h,mean]"),
    ("temp_gradient", "Change with height; negative if colder above"),
    ("unit", "Of concentrations, as ug/m3, ppb or Bq/m3"),
    ("utc_offset", "Hours that local standard time is ahead of UTC"),
    ("wind_height", "Height of the anemometer [default: 10 m]"),
];

fn heading(text: &str) -> String {
    style::styled(anstyle::Style::new().bold().underline(), text)
}

pub fn under(title: &str, lines: &str) -> String {
    format!("{}\n{}", heading(title), textwrap::indent(lines, "  "))
}

fn two_columns(lines: &[(String, String)]) -> String {
    let width = lines.iter().map(|line| line.0.chars().count()).max().unwrap_or(0);
    lines.iter().map(|(name, help)| format!("  {}  {help}\n", style::bold(format!("{name:width$}")))).collect()
}

/// Such as `-H, --height <m,…>`.
fn spelling(arg: &Arg) -> String {
    let value = arg.get_value_names().and_then(<[_]>::first).map(|name| format!("<{name}>"));
    let short = arg.get_short().map(|short| format!("-{short},"));
    // -x needs no --x beside it.
    let long = arg.get_long().map(|long| if long.len() == 1 { format!("-{long}") } else { format!("--{long}") });
    let short = short.filter(|_| arg.get_long().is_some_and(|long| long.len() > 1));
    [short, long, value].into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// `full` has all the command's arguments.
pub fn brief(subcommand: &Subcommand, full: &Command) -> String {
    let Subcommand { name, about, examples, usual, .. } = subcommand;
    let line = |arg: &Arg| {
        let in_brief = |key: String| IN_BRIEF.iter().find(|own| own.0 == key).map(|own| own.1.to_string());
        let help = in_brief(format!("{name} {}", arg.get_id())).or(in_brief(arg.get_id().to_string()));
        (spelling(arg), help.or(arg.get_help().map(ToString::to_string)).unwrap_or_default())
    };
    let args = usual.split(' ').filter_map(|id| full.get_arguments().find(|arg| arg.get_id() == id));
    let commands: Vec<_> = examples.lines().filter(|line| !line.starts_with('#')).collect();
    let length = commands.iter().take_while(|line| line.ends_with('\\')).count() + 1;
    format!(
        "{about}\n\n{}\n{}\n{}\n\nplume {name} --help shows every option, and more examples.",
        heading("Usual arguments:"),
        two_columns(&args.map(line).collect::<Vec<_>>()),
        under("Example:", &commands[..length].join("\n"))
    )
}

pub fn overview(subcommands: &[&Subcommand]) -> String {
    let lines: Vec<_> = subcommands.iter().map(|own| (own.name.into(), own.about.into())).collect();
    format!(
        "Where the concentration downwind of a stack peaks, and how high\n\n{}\n{}\n{}\n\n\
         plume COMMAND -h shows its usual options, and --help all of them.",
        heading("Commands:"),
        two_columns(&lines),
        under("Example:", START_HERE.lines().nth(1).unwrap_or_default())
    )
}
