//! The options of the commands that read a file.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::outcome::{Failure, Result};
use crate::batch::headers::mapping::{Mapping, MappingError};
use crate::files::KNOWN_FORMATS;
use crate::files::sheet::{Options, Sheet, Vocabulary};
use crate::report::format;
use crate::tasks::Task;
use crate::units::number::Decimal;

pub const HEADING: &str = "Reading the file";

pub fn add(command: Command) -> Command {
    let encoding = |label: &str| {
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())
            .ok_or("use a name such as utf-8, windows-1250 or gbk")
    };
    let options = [
        sheet("sheet", "Sheet of a workbook [default: the one that holds the table]"),
        Arg::new("delimiter")
            .long("delimiter")
            .value_name("CHAR")
            .value_parser(delimiter)
            .help("Separator, such as ; or tab [default: detected]"),
        Arg::new("decimal")
            .long("decimal")
            .value_name("MARK")
            .value_parser(["point", "comma"])
            .help("Decimal mark [default: detected]"),
        Arg::new("encoding")
            .long("encoding")
            .value_name("NAME")
            .value_parser(encoding)
            .help("Code page, such as windows-1250 [default: UTF-8, UTF-16 or Windows-1252, detected]"),
        Arg::new("quiet")
            .short('q')
            .long("quiet")
            .action(ArgAction::SetTrue)
            .help("Hide the summary of how the file was read"),
    ];
    let file = Arg::new("file")
        .value_name("FILE")
        .required(true)
        .value_parser(value_parser!(PathBuf))
        .help("A workbook (.xlsx, .xls, .ods), a CSV file, or - for standard input");
    command.arg(file).args(options.map(|arg| arg.help_heading(HEADING)))
}

pub fn sheet(id: &'static str, help: &'static str) -> Arg {
    Arg::new(id).long(id).value_name("NAME").help(help).help_heading(HEADING)
}

pub fn map() -> Arg {
    let help = "Read an input from this column. INPUT:UNIT=HEADER gives its unit, and INPUT= reads it from none";
    Arg::new("map").long("map").value_name("INPUT=HEADER").action(ArgAction::Append).help(help).help_heading(HEADING)
}

/// For each of `tasks`, the mappings of which it is the first to take the input.
pub fn mappings<const N: usize>(matches: &ArgMatches, tasks: [&Task; N]) -> Result<[Vec<Mapping>; N]> {
    let mut mappings = tasks.map(|_| Vec::new());
    for text in matches.get_many::<String>("map").into_iter().flatten() {
        let is_taker = |task: &&Task| !matches!(Mapping::parse(text, task), Err(MappingError::NoInput { .. }));
        let index = tasks.iter().position(is_taker).unwrap_or(0);
        mappings[index].push(
            Mapping::parse(text, tasks[index]).map_err(|cause| format!("invalid value '{text}' for --map: {cause}"))?,
        );
    }
    Ok(mappings)
}

pub fn threads() -> Arg {
    let count = value_parser!(u16).range(1..=256);
    Arg::new("threads").long("threads").value_name("N").value_parser(count).help("Threads to use [default: all cores]")
}

fn delimiter(text: &str) -> std::result::Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" | b"\t" => Ok(b'\t'),
        b"comma" => Ok(b','),
        b"semicolon" => Ok(b';'),
        &[byte] if b",;|:~^ ".contains(&byte) => Ok(byte),
        _ => Err("use tab, a space, or one of , ; | : ~ ^"),
    }
}

fn path(matches: &ArgMatches) -> &Path {
    matches.get_one::<PathBuf>("file").map_or("-".as_ref(), PathBuf::as_path)
}

/// A file as messages name it.
pub fn name_of(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.display().to_string() }
}

/// The same for the command's main file.
pub fn name(matches: &ArgMatches) -> String {
    name_of(path(matches))
}

/// For a file of which only the sheet can be stated, by this option.
pub fn sheet_only(matches: &ArgMatches, sheet_option: &'static str) -> Options {
    Options { sheet: matches.get_one(&sheet_option[2..]).cloned(), sheet_option, ..Options::default() }
}

pub fn dialect(matches: &ArgMatches) -> Options {
    Options {
        delimiter: matches.get_one("delimiter").copied(),
        decimal: matches
            .get_one::<String>("decimal")
            .map(|mark| if mark == "comma" { Decimal::Comma } else { Decimal::Point }),
        encoding: matches.get_one("encoding").copied(),
        ..sheet_only(matches, "--sheet")
    }
}

pub fn open(matches: &ArgMatches, options: &Options, vocabulary: &dyn Vocabulary) -> Result<Sheet> {
    Sheet::open(path(matches), options, vocabulary, &KNOWN_FORMATS)
        .map_err(|error| format!("{}: {error}", name(matches)).into())
}

/// Fails if the output would replace the file, for an output that would not hold all of it.
pub fn keep_safe(matches: &ArgMatches) -> Result<()> {
    let output =
        matches.get_one::<PathBuf>("output").and_then(|path| path.canonicalize().ok()).filter(|path| path.is_file());
    let mut files = ["file", "weather", "receptors", "fence"]
        .into_iter()
        .filter_map(|id| matches.try_get_many::<PathBuf>(id).ok().flatten())
        .flatten();
    // A workbook is guarded even where the shell has opened it.
    let is_workbook = output.as_deref().is_some_and(format::is_named_as_workbook);
    let real =
        |file: &PathBuf| if file == "-" && is_workbook { "/dev/stdin".as_ref() } else { file.as_path() }.canonicalize();
    if files.any(|file| output.is_some() && real(file).ok() == output) {
        let name = matches.get_one::<PathBuf>("output").map_or(String::new(), |path| path.display().to_string());
        return Err(format!(
            "--output (-o) names {name}, and this output would not hold all of it; choose another file"
        )
        .into());
    }
    Ok(())
}

/// Puts the file's name before anything that is wrong with it.
pub fn naming(matches: &ArgMatches, result: Result) -> Result {
    result.map_err(|failure| match failure {
        Failure::File(error) => Failure::Usage(format!("{}: {error}", name(matches))),
        other => other,
    })
}
