//! Dates, as whole days or hours since the start of 1970 on a clock with no summer time.

use jiff::SignedDuration;
use jiff::civil::{Date, date};

const EPOCH: Date = date(1970, 1, 1);

/// `None` for a date that does not exist, or lies outside the years 1800 to 2200.
pub fn day_number(year: i64, month: i64, day: i64) -> Option<i64> {
    let year = (1800..=2200).contains(&year).then_some(year as i16)?;
    let date = Date::new(year, month.try_into().ok()?, day.try_into().ok()?).ok()?;
    Some(date.duration_since(EPOCH).as_hours() / 24)
}

pub fn date_of(day: i64) -> Date {
    EPOCH.saturating_add(SignedDuration::from_hours(24 * day))
}

/// The hour that ends at `end`: its day, and its number in that day from 1 to 24.
pub fn day_and_hour(end: i64) -> (i64, i64) {
    ((end - 1).div_euclid(24), (end - 1).rem_euclid(24) + 1)
}

/// Such as `1990-05-18 01:00`.
pub fn stamp(hour: i64) -> String {
    format!("{} {:02}:00", date_of(hour.div_euclid(24)), hour.rem_euclid(24))
}

/// Such as `14:00`, with the seconds only if there are any.
pub fn time_of_day(seconds: i64) -> String {
    let clock = format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
    if seconds % 60 == 0 { clock } else { format!("{clock}:{:02}", seconds % 60) }
}
