//! EnergyPlus weather.

use super::error::WeatherError;
use super::logbook::{ClassOrigin, DIRECTIONS, FileLine, Logbook, Report, WINDS, filled_lines};
use crate::units::ZERO_CELSIUS;
use crate::weather::hourly::Hour;

/// Up to the field after the ceiling, which shows that to be whole.
const FIELDS: usize = 27;

pub fn read(text: &str) -> Option<Result<Logbook, WeatherError>> {
    text.get(..9)
        .is_some_and(|start| start.eq_ignore_ascii_case("LOCATION,") && text.contains("DATA PERIODS"))
        .then(|| read_hours(text))
}

fn read_hours(text: &str) -> Result<Logbook, WeatherError> {
    let mut book = Logbook { class_origin: ClassOrigin::Cloud, ..Logbook::new("EPW") };
    // From the end, since a town's name may hold a comma.
    let heading: Vec<_> = text.lines().next().unwrap_or_default().trim_end_matches([',', ' ']).rsplit(',').collect();
    let field =
        |name, index: usize, most: f64| FileLine(1).within(name, heading.get(index).unwrap_or(&""), -most..=most);
    book.place = field("latitude", 3, 90.0)?.zip(field("longitude", 2, 180.0)?);
    book.offset = field("time zone", 1, 14.0)?;

    let lines = filled_lines(text).skip_while(|line| !line.1.starts_with("DATA PERIODS")).skip(1);
    let rows: Vec<_> =
        lines.map(|(line, text, is_last)| (line, text.split(',').collect::<Vec<_>>(), is_last)).collect();
    let whole = || rows.iter().map(|row| &row.1).filter(|fields| fields.len() >= FIELDS);
    let is_jump = |(before, after): (&Vec<&str>, &Vec<&str>)| before[0] != after[0] && before[1].trim() != "12";
    let has_leap_day =
        whole().any(|fields| matches!((fields[1].trim().parse(), fields[2].trim().parse()), (Ok(2), Ok(29))));
    let typical_year = whole().zip(whole().skip(1)).any(is_jump).then_some(if has_leap_day { "2000" } else { "2001" });
    book.remarks.extend(typical_year.map(|year| format!("a typical year, whose months are all dated {year} here")));
    for (line, fields, is_last) in &rows {
        if fields.len() < FIELDS {
            book.cut_off(line.0, *is_last)?;
            continue;
        }
        let cloud = |text| line.within("cloud cover", text, 0.0..=10.0);
        let hour = Hour {
            wind: line.within("wind", fields[21], WINDS)?,
            direction: line.within("wind's direction", fields[20], DIRECTIONS)?,
            temp: line.within("temperature", fields[6], -90.0..=70.0)?.map(|celsius| celsius + ZERO_CELSIUS),
            ..Hour::default()
        };
        book.reports.push(Report {
            line: line.0,
            minute: line.minute([typical_year.unwrap_or(fields[0]), fields[1], fields[2], fields[3]])?,
            hour,
            cloud: cloud(fields[23])?.or(cloud(fields[22])?),
            ceiling: line.within("ceiling", fields[25], 0.0..=70_000.0)?,
        });
    }
    Ok(book)
}
