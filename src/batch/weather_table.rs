//! A user's own table of hourly weather.

use enumset::enum_set;

use super::columns::{Binding, ColumnError, Columns, list};
use super::headers::exact::is_called;
use super::headers::mapping::Mapping;
use super::probe::Usage;
use super::rows::Batch;
use super::survey::Headers;
use super::warnings::warnings;
use super::whole::TableError;
use crate::case::{Input, InputSet, Ledger, Value, ValueError};
use crate::files::KNOWN_FORMATS;
use crate::files::sheet::{Options, Row, Rows, WholeFile, quoted};
use crate::files::weather::times;
use crate::files::weather::{ClassOrigin, FileLine, Logbook, Report, WeatherError};
use crate::report::errors;
use crate::tasks::stability::{self, Stability};
use crate::tasks::{Calculation, Task};
use crate::units::number::{self, Decimal};
use crate::weather::StabilityClass;
use crate::weather::hourly::{COMPASS, Hour};

const INPUTS: InputSet = enum_set!(
    stability::INPUTS
        | Input::WindDirection
        | Input::AmbientTemp
        | Input::Class
        | Input::Cloud
        | Input::Ceiling
        | Input::MixingHeight
);
pub static HOURS: Task = Task::of_table("weather", INPUTS, |_| Ok(()));

/// The columns that give the time.
enum TimeColumns {
    /// Their cells, joined by a space, are a date and a time.
    Written(Vec<usize>),
    Numbers([usize; 4]),
}

fn time_columns(columns: &Columns) -> Option<TimeColumns> {
    let find =
        |names: &str| names.split(' ').find_map(|name| columns.unread().find(|own| is_called(&own.header, name)));
    let index = |names| find(names).map(|column| column.index);
    let hour = index("hour hr hh hourending stunde heure hora");
    if let (Some(year), Some(month), Some(day), Some(hour)) =
        (index("year yr yyyy jahr"), index("month mo mon monat"), index("day dy dd tag"), hour)
    {
        return Some(TimeColumns::Numbers([year, month, day, hour]));
    }
    let (date, time) = (find("date datum fecha"), find("timestamp datetime time zeit zeitstempel uhrzeit valid"));
    let has_date = |cells: &[String]| cells.first().is_some_and(|cell| cell.len() > 8);
    Some(TimeColumns::Written(match (date, time) {
        (_, Some(time)) if has_date(&time.cells) => vec![time.index],
        (Some(date), time) => [date.index].into_iter().chain(time.map(|own| own.index).or(hour)).collect(),
        (None, time) => vec![time?.index],
    }))
}

/// `None` for a missing value.
fn read_cell(binding: &Binding, cell: &str, decimal: Decimal) -> Result<Option<Value>, ValueError> {
    let point = COMPASS.iter().position(|point| point.eq_ignore_ascii_case(cell));
    match (binding.input, binding.input.parse(cell, binding.unit, decimal)) {
        _ if cell.is_empty() || number::is_missing(cell) || ["M", "VRB", "VAR"].contains(&cell) => Ok(None),
        (Input::Wind, Ok(wind)) if wind.number() >= Some(90.0) => Ok(None),
        (_, Ok(value)) => Ok(Some(value)),
        (Input::WindDirection, _) if let Some(point) = point => Ok(Some((22.5 * point as f64).into())),
        (Input::Class, _) if ["7", "G", "g"].contains(&cell) => Ok(Some(Value::Choice(&StabilityClass::F))),
        // ISC's files have such heights, and so has what plume weather makes of them.
        (Input::MixingHeight, Err(ValueError::OutOfRange { number: number @ -90.0..1.0, .. })) => {
            Ok(Some(number.into()))
        }
        _ if cell.starts_with("99") && cell.bytes().all(|byte| b"9.,0".contains(&byte)) => Ok(None),
        (_, Err(error)) => Err(error),
    }
}

fn class_origin(columns: &Columns, options: &Ledger) -> Result<ClassOrigin, TableError> {
    let given = columns.inputs() | options.given;
    let origin = match () {
        () if given.contains(Input::Class) => Some(ClassOrigin::Given),
        () if given.contains(Input::Cloud) => Some(ClassOrigin::Cloud),
        () => (!given.is_disjoint(stability::MARKS)).then_some(ClassOrigin::Measurements),
    };
    let needs = [
        (time_columns(columns).is_some(), "time, or year, month, day and hour"),
        (given.contains(Input::Wind), "wind"),
        (given.contains(Input::WindDirection), "wind_direction"),
        (origin.is_some(), "class, cloud, or a measurement that plume stability takes"),
    ];
    let lacking: Vec<_> = needs.into_iter().filter(|need| !need.0).map(|need| need.1).collect();
    origin.filter(|_| lacking.is_empty()).ok_or_else(|| {
        let unread = list(&columns.unread().map(|column| column.header.clone()).collect::<Vec<_>>());
        let unread = if unread.is_empty() { unread } else { format!(". Not read: {unread}") };
        TableError::Row(format!(
            "no column gives {}. Add the column, or name one with --map{unread}",
            lacking.join("; nor ")
        ))
    })
}

/// `options` fill what a row leaves out.
pub fn read(file: WholeFile, dialect: &Options, mappings: &[Mapping], options: &Ledger) -> Result<Logbook, TableError> {
    let headers = Headers { task: &HOURS, mappings };
    let mut sheet = file.into_sheet(dialect, &headers, &KNOWN_FORMATS)?;
    let text = sheet.read_rest()?;
    let columns = Columns::new(&sheet, &headers, options.given)?;
    let (layout, given) = (&sheet.layout, columns.inputs());
    let batch = Batch { task: &HOURS, options, columns: &columns, layout, strict: true };
    let mut book = Logbook { class_origin: class_origin(&columns, options)?, ..Logbook::new("table") };
    (book.lacks_temp, book.lacks_ceiling) = (!given.contains(Input::AmbientTemp), !given.contains(Input::Ceiling));
    let unused = match book.class_origin {
        ClassOrigin::Given => (stability::INPUTS - Input::Wind - Input::WindHeight) | Input::Cloud | Input::Ceiling,
        ClassOrigin::Cloud => stability::INPUTS - Input::Wind - Input::WindHeight,
        _ => Input::Ceiling.into(),
    };
    let bindings: Vec<_> = columns.bindings.iter().filter(|binding| !unused.contains(binding.input)).collect();
    if let Some((binding, problem)) = bindings.iter().find_map(|binding| Some((binding, binding.problem.clone()?))) {
        return Err(ColumnError::Unit { input: binding.input, header: binding.header.clone(), problem }.into());
    }
    let assumed = if book.lacks_temp { Input::AmbientTemp.into() } else { InputSet::empty() };
    book.warnings = warnings(&batch, Usage { used: given - unused - Input::WindDirection, assumed });
    let names = bindings
        .iter()
        .filter(|own| !is_called(&own.header, own.input.name()))
        .map(|own| format!("\"{}\" as {}", own.header, own.input.name()));
    book.remarks.extend(layout.origin.as_ref().map(|origin| format!("the hours from sheet {}", quoted(&origin.sheet))));
    book.remarks.extend(Some(names.collect::<Vec<_>>().join(", ")).filter(|names| !names.is_empty()));

    let mut all = Rows::new(&text, layout.first_line, layout.delimiter);
    let (mut rows, mut row) = (Vec::new(), Row::default());
    while all.read(&mut row)? {
        rows.push(row.clone());
    }
    // A long file with no line end after a cell that is read was probably cut short on its way.
    let ends_in_cell = rows.len() > 48
        && !text.ends_with(['\n', '\r'])
        && bindings.iter().any(|own| own.index + 1 == layout.shape.width && own.input.quantity().is_some());
    if let Some(last) = rows.pop_if(|last| ends_in_cell || last.cells.len() < layout.shape.width) {
        book.cut_off(last.line, true)?;
    }
    if let Some((row, flaw)) = rows.iter().find_map(|row| Some((row, layout.shape.flaw(row)?))) {
        return Err(TableError::Row(format!("{}: {flaw}", layout.line(row.line))));
    }
    let minutes = read_times(&columns, &rows, &mut book)?;
    let mut ledger = options.clone();
    for (row, minute) in rows.iter().zip(minutes) {
        ledger.restart(options.given);
        for binding in bindings.iter().filter(|_| !columns.earlier.has_failed(row)) {
            let cell = row.cell(binding.index);
            let refused =
                |cause| TableError::Row(format!("{}: {cause}", layout.place(row, binding.index, &binding.header)));
            match read_cell(binding, cell, layout.decimal).map_err(refused)? {
                Some(value) => ledger.set(binding.input, value),
                None => drop(ledger.blank.insert(binding.input)),
            }
        }
        let mut report = report(&mut ledger, book.class_origin)
            .map_err(|error| TableError::Row(errors::explain(&error, &|input| batch.name(input))))?;
        report.hour.wind_height = report.hour.wind_height.or(columns.wind_height);
        book.reports.push(Report { line: row.line, minute, ..report });
    }
    Ok(book)
}

/// Measurements that give no class make a missing hour, unless the whole table lacks an input.
fn report(ledger: &mut Ledger, origin: ClassOrigin) -> crate::case::Result<Report> {
    let class = match origin {
        ClassOrigin::Measurements => match Stability::read(ledger) {
            Err(error) if !error.missing().is_empty() && ledger.blank.is_empty() && ledger.has(Input::Wind) => {
                return Err(error);
            }
            found => found.ok().map(|found| found.class),
        },
        _ => ledger.choice(Input::Class),
    };
    let hour = Hour {
        wind: ledger.number(Input::Wind),
        wind_height: ledger.number(Input::WindHeight),
        direction: ledger.number(Input::WindDirection),
        temp: ledger.number(Input::AmbientTemp),
        class,
        lids: ledger.number(Input::MixingHeight).map(|lid| [lid; 2]),
    };
    Ok(Report { hour, cloud: ledger.number(Input::Cloud), ceiling: ledger.number(Input::Ceiling), ..Report::default() })
}

/// Times that state their zones are put on the clock that is least ahead, which is the one without summer time.
fn read_times(columns: &Columns, rows: &[Row], book: &mut Logbook) -> Result<Vec<i64>, WeatherError> {
    let indices = match time_columns(columns).ok_or(WeatherError::NoColumn("time"))? {
        TimeColumns::Numbers(indices) => {
            return rows.iter().map(|row| FileLine(row.line).minute(indices.map(|index| row.cell(index)))).collect();
        }
        TimeColumns::Written(indices) => indices,
    };
    let texts: Vec<String> =
        rows.iter().map(|row| indices.iter().map(|&index| row.cell(index)).collect::<Vec<_>>().join(" ")).collect();
    let order = times::order_of(texts.iter().map(String::as_str));
    let parse = |(row, text): (&Row, &String)| times::read(FileLine(row.line), text, order);
    let stamps: Vec<_> = rows.iter().zip(&texts).map(parse).collect::<Result<_, _>>()?;
    let standard = stamps.iter().filter_map(|stamp| stamp.offset).min();
    book.offset = standard.map(|minutes| minutes as f64 / 60.0);
    Ok(stamps
        .iter()
        .map(|own| own.minute - own.offset.zip(standard).map_or(0, |(own, standard)| own - standard))
        .collect())
}
