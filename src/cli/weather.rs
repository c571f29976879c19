use clap::{ArgMatches, Command};
use enumset::enum_set;

use super::destination::Destination;
use super::outcome::{Outcome, Result};
use super::output_options;
use super::subcommand::Subcommand;
use super::{file, hourly, options, reproduce};
use crate::batch::weather_table::HOURS;
use crate::case::{Input, InputSet, Value};
use crate::choice::Choice;
use crate::report::document::Facts;
use crate::report::format::{self, OutputColumn, Style};
use crate::report::method::Topic;
use crate::report::{charts, pages};
use crate::tasks::{Cell, Task};
use crate::units::number::round;
use crate::weather::clock::stamp;
use crate::weather::hourly::{Hour, Hours};
use crate::weather::{ANEMOMETER_HEIGHT, LandUse};

pub(super) static COMMAND: Subcommand = Subcommand {
    name: "weather",
    about: "What hourly weather files hold: gaps, classes, the wind rose",
    title: "Hourly weather",
    examples: "\
plume weather station.met --plot rose.svg
plume weather airport.csv --latitude 36.1 --longitude -79.95 --utc-offset -5 -o hours.csv",
    usual: "file latitude longitude utc_offset wind_height sheet plot output",
    format: Some(&format::TEXT),
    define,
    run,
};

static OPTIONS: Task = Task::of_table("weather", enum_set!(hourly::INPUTS | Input::LandUse), |_| Ok(()));

const FIELDS: [(&str, &str); 9] = [
    ("time", ""),
    ("wind", "m/s"),
    ("wind_direction", "deg"),
    ("ambient_temp", "K"),
    ("class", ""),
    ("mixing_height", "m"),
    ("status", ""),
    ("notes", ""),
    ("wind_height", "m"),
];

fn define(command: Command) -> Command {
    let command = file::add(command)
        .arg(file::map())
        .mut_arg("file", |arg| arg.num_args(1..).help("Weather files, or - for standard input"));
    let command = hourly::add(options::add(command, OPTIONS.inputs, InputSet::empty()));
    let command = options::describe(
        command,
        &[(Input::LandUse, "Which of an ISC file's two mixing heights is shown [default: rural]")],
    );
    command.arg(output_options::plot("the wind rose"))
}

fn run(matches: &ArgMatches, destination: &Destination) -> Result {
    file::keep_safe(matches)?;
    let options = options::read(matches, &OPTIONS, destination.ledger())?.base;
    let [mappings] = file::mappings(matches, [&HOURS])?;
    let joined = hourly::read(matches, "file", (file::dialect(matches), &mappings), &options)?;
    destination.draw(|| Ok(charts::rose(&joined.hours)))?;
    destination.annex(|dossier| {
        dossier.options = Some(reproduce::options_table(matches, &options));
        dossier.methods.topics |= Topic::HourlyWeather;
    });
    let land_use = options.peek(Input::LandUse).and_then(Value::choice).unwrap_or(LandUse::Rural);
    destination.write(|| pages::weather::page(&joined), || write_records(destination, &joined.hours, land_use))?;
    if !destination.wants_prose() {
        let mut facts = Facts::default();
        facts.add("hours", pages::weather::gaps(&joined.hours));
        facts.add("derived", joined.derived.join("; "));
        destination.summarise(format!("read {}", joined.files.join(", ")), facts);
    }
    Ok(Outcome::Done)
}

fn write_records(destination: &Destination, hours: &Hours, land_use: LandUse) -> Result<()> {
    // Without the wind's height, these records would not be the same weather when they are read again.
    let has_height = destination.columns.is_some() || hours.valid().any(|hour| hour.wind_height != ANEMOMETER_HEIGHT);
    let fields = &FIELDS[..FIELDS.len() - usize::from(!has_height)];
    let times: Vec<_> = (hours.first..=hours.last()).map(stamp).collect();
    let tidy = |number: Option<f64>| Cell::from(number.map(|number| round(number, 12)));
    let row = |(hour, time): (&Hour, usize)| {
        let valid = hour.valid();
        let lids = valid.map_or(hour.lids, |own| own.lids);
        let status = if valid.is_some() {
            "ok"
        } else if hour.is_calm() {
            "calm"
        } else {
            "missing"
        };
        vec![
            Cell::Text(&times[time]),
            tidy(hour.wind),
            tidy(hour.direction),
            tidy(hour.temp),
            hour.class.map(Choice::name).into(),
            tidy(lids.map(|lids| lids[land_use as usize])),
            status.into(),
            (hour.lids.is_none() && lids.is_some()).then_some("lid-by-class").into(),
            hour.wind_height.unwrap_or(ANEMOMETER_HEIGHT).into(),
        ]
    };
    let columns: Vec<_> = fields.iter().map(|(name, unit)| OutputColumn::new(name, unit, Style::Input)).collect();
    destination.write_records(&columns, &hours.list.iter().zip(0..).map(row).collect::<Vec<_>>())
}
