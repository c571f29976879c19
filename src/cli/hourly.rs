//! The options and the reading of hourly weather, for `weather` and `site`.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use enumset::enum_set;

use super::file::name_of;
use super::options;
use super::outcome::Result;
use super::stderr::warn;
use crate::batch::headers::mapping::Mapping;
use crate::batch::weather_table;
use crate::batch::whole::TableError;
use crate::case::{Input, InputSet, Ledger};
use crate::files::sheet::{Options, WholeFile};
use crate::files::weather::series::{self, Joined, Supplied};
use crate::files::weather::{self, Logbook};

pub const INPUTS: InputSet = enum_set!(
    Input::Latitude
        | Input::Longitude
        | Input::UtcOffset
        | Input::FileUtcOffset
        | Input::WindHeight
        | Input::Roughness
        | Input::ClassFrom
);

const FORMATS: &str = "\
Weather may be ISC .met, AERMET .sfc, EPW, Open-Meteo's CSV, Iowa Mesonet's airport reports, or a
table with time, wind, wind_direction, and class or cloud. Several files join into several years.";

/// For a command that has the options of `INPUTS`.
pub fn add(command: Command) -> Command {
    let args = [
        Arg::new("no-spread")
            .long("no-spread")
            .action(ArgAction::SetTrue)
            .help("Keep directions that come in steps, such as 10°, as they are"),
        Arg::new("seed")
            .long("seed")
            .value_name("N")
            .value_parser(value_parser!(u64))
            .default_value("1")
            .help("Seed for spreading them"),
    ];
    let command = options::describe(
        command,
        &[(Input::WindHeight, "Height of the anemometer, where the file does not say [default: 10 m]")],
    );
    options::explain(command, FORMATS).args(args.map(|arg| arg.help_heading("Weather")))
}

/// Reads the files of the argument `id`, and warns of what is in doubt.
pub fn read(
    matches: &ArgMatches,
    id: &str,
    (dialect, mappings): (Options, &[Mapping]),
    options: &Ledger,
) -> Result<Joined> {
    let mut for_table = options.clone();
    for_table.restart(options.given & (Input::Roughness | Input::ClassFrom));
    let dialect = Options { allows_gaps: true, ..dialect };
    let book = |path: &PathBuf| -> std::result::Result<Logbook, TableError> {
        let file = WholeFile::read(path, &dialect)?;
        match if mappings.is_empty() { file.read_as(&dialect, weather::read_named)? } else { None } {
            Some((book, warnings)) => {
                let mut book = book?;
                book.warnings.extend(warnings);
                Ok(book)
            }
            None => weather_table::read(file, &dialect, mappings, &for_table),
        }
    };
    let named = |path: &PathBuf| {
        book(path).map(|book| (name_of(path), book)).map_err(|error| format!("{}: {error}", name_of(path)))
    };
    let books = matches.get_many(id).into_iter().flatten().map(named).collect::<std::result::Result<_, _>>()?;
    let number = |input| options.peek_number(input);
    let supplied = Supplied {
        latitude: number(Input::Latitude),
        longitude: number(Input::Longitude),
        zone: number(Input::UtcOffset),
        file_offset: number(Input::FileUtcOffset),
        wind_height: number(Input::WindHeight),
        seed: matches.get_one("seed").copied().filter(|_| !matches.get_flag("no-spread")),
    };
    let joined = series::join(books, supplied).map_err(|(name, error)| format!("{name}: {error}"))?;
    joined.warnings.iter().for_each(|warning| warn(warning));
    Ok(joined)
}
