//! Airport reports from the Iowa Environmental Mesonet.

use super::download::{Download, column};
use super::error::WeatherError;
use super::logbook::{ClassOrigin, DIRECTIONS, FileLine, Logbook, Report};
use crate::files::sheet::Row;
use crate::units::{FOOT, KNOT, ZERO_CELSIUS};
use crate::weather::hourly::Hour;

fn is_header(row: &Row) -> bool {
    column(row, "station").is_some() && column(row, "valid").is_some()
}

pub fn read(text: &str) -> Option<Result<Logbook, WeatherError>> {
    Some(Download::find(text, is_header)?.and_then(|download| read_reports(&download)))
}

/// In tenths, by NOAA's equivalents.
fn cover(code: &str) -> Option<f64> {
    Some(match code.trim() {
        "CLR" | "SKC" | "NSC" | "NCD" => 0.0,
        "FEW" => 2.0,
        "SCT" => 5.0,
        "BKN" => 9.0,
        "OVC" | "VV" => 10.0,
        _ => return None,
    })
}

fn read_reports(download: &Download) -> Result<Logbook, WeatherError> {
    let (above, below) = download.rows.split_at(download.rows.iter().position(is_header).unwrap_or(0));
    let header = &below[0];
    let zone = above
        .iter()
        .map(|row| row.cell(0))
        .filter(|line| line.contains("Time Zone"))
        .find_map(|line| line.split_whitespace().last());
    let airport_zone = Some(zone.unwrap_or("UTC").into());
    let mut book = Logbook { class_origin: ClassOrigin::Cloud, airport_zone, ..Logbook::new("airport reports") };
    let find = |name: &str| column(header, name);
    let needed = |name| find(name).ok_or(WeatherError::NoColumn(name));
    let (wind, direction, _) = (needed("sknt")?, needed("drct")?, needed("skyc1")?);
    let temp = find("tmpf").map(|at| (at, 459.67, 5.0 / 9.0)).or(find("tmpc").map(|at| (at, ZERO_CELSIUS, 1.0)));
    let layers: Vec<_> =
        (1..=4).filter_map(|n| Some((find(&format!("skyc{n}"))?, find(&format!("skyl{n}"))))).collect();
    (book.lacks_temp, book.lacks_ceiling) = (temp.is_none(), layers[0].1.is_none());
    let (name, time) = (needed("station")?, needed("valid")?);
    // The header recurs where downloads were joined.
    let rows: Vec<_> =
        below.iter().filter(|row| !row.cell(0).starts_with('#') && row.cell(time) != header.cell(time)).collect();
    for (row, minute) in download.timed(&rows, (header.cells.len(), time), &mut book)? {
        let (line, field) = (FileLine(row.line), |index| row.cell(index));
        if field(name) != rows[0].cell(name) {
            return Err(WeatherError::Stations {
                line: row.line,
                first: rows[0].cell(name).into(),
                second: field(name).into(),
            });
        }
        if let (None, Some(latitude), Some(longitude)) = (book.place, find("lat"), find("lon")) {
            let latitude = line.within("latitude", field(latitude), -90.0..=90.0)?;
            book.place = latitude.zip(line.within("longitude", field(longitude), -180.0..=180.0)?);
        }
        let mut report = Report { line: line.0, minute, ..Report::default() };
        for &(code, base) in &layers {
            let Some(cover) = cover(field(code)) else { continue };
            report.cloud = Some(cover.max(report.cloud.unwrap_or(0.0)));
            let base = line.within("cloud base", base.map_or("", field), 0.0..=100_000.0)?;
            report.ceiling = report.ceiling.or(base.filter(|_| cover > 5.0).map(|feet| feet * FOOT));
        }
        let kelvin = |(at, offset, factor): (usize, f64, f64)| {
            line.within("temperature", field(at), -100.0..=140.0).map(|own| own.map(|own| (own + offset) * factor))
        };
        report.hour = Hour {
            wind: line.within("wind", field(wind), 0.0..=170.0)?.map(|knots| knots * KNOT),
            direction: line.within("wind's direction", field(direction), DIRECTIONS)?,
            temp: temp.map(kelvin).transpose()?.flatten(),
            ..Hour::default()
        };
        book.reports.push(report);
    }
    Ok(book)
}
