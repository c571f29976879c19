//! The page of `weather`, on which a wrong unit or time zone should show at once.

use crate::choice::Choice;
use crate::draw::figure::extent;
use crate::files::weather::series::Joined;
use crate::report::document::{Block, Document, Facts, Subject, Table};
use crate::report::show::{self, percent};
use crate::units::ZERO_CELSIUS;
use crate::weather::StabilityClass;
use crate::weather::clock::{day_and_hour, stamp};
use crate::weather::hourly::{COMPASS, Hour, Hours, ValidHour, sector_of};

const LONGEST_BAR: f64 = 40.0;

fn share(hours: &Hours, count: usize) -> String {
    percent(100.0 * count as f64 / hours.list.len() as f64)
}

fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}

pub fn period(hours: &Hours) -> String {
    format!("{} from {} to {}", show::count(hours.list.len(), "hour"), stamp(hours.first - 1), stamp(hours.last()))
}

pub fn gaps(hours: &Hours) -> String {
    let [calm, missing] = [Hour::is_calm, Hour::is_missing].map(|is_so| hours.count(is_so));
    format!("{calm} calm ({} %), {missing} missing ({} %)", share(hours, calm), share(hours, missing))
}

/// The hour of the day in which a value is highest on average.
fn peak_hour(hours: &Hours, value: fn(&Hour) -> Option<f64>) -> Option<i64> {
    let at = |hour| {
        mean(
            (hours.first..).zip(&hours.list).filter(|own| day_and_hour(own.0).1 == hour).filter_map(|own| value(own.1)),
        )
    };
    let means: Vec<_> = (1..=24).map(|hour| Some((at(hour)?, hour))).collect::<Option<_>>()?;
    let (least, most) = extent(means.iter().map(|own| own.0))?;
    means.into_iter().find(|own| own.0 == most && most - least > 1e-6).map(|own| own.1)
}

pub fn page(joined: &Joined) -> Document {
    let hours = &joined.hours;
    let mut facts = Facts::default();
    facts.add_on(Subject::Input, "Read", joined.files.join(", "));
    facts.add("Hours", gaps(hours));
    if let Some((wind, winds)) =
        mean(hours.valid().map(|hour| hour.wind)).zip(extent(hours.valid().map(|hour| hour.wind)))
    {
        let (low, high) = extent(hours.valid().map(|hour| hour.wind_height)).unwrap_or_default();
        let height = if low == high { show::distance(low) } else { format!("{low} to {}", show::distance(high)) };
        facts.add(
            "Wind",
            format!("{wind:.1} m/s on average without the calms, and up to {:.1} m/s, at {height}", winds.1),
        );
    }
    if let Some((cold, warm)) = extent(hours.valid().map(|hour| hour.temp - ZERO_CELSIUS)) {
        facts.add("Temperature", format!("{cold:.1} to {warm:.1} °C"));
    }
    let unstable = peak_hour(hours, |hour| hour.class.map(|class| -f64::from(class as u8)))
        .map(|hour| format!("most unstable at {hour}:00"));
    let warmest = peak_hour(hours, |hour| hour.temp).map(|hour| format!("warmest at {hour}:00"));
    facts.add("Daily cycle", unstable.into_iter().chain(warmest).collect::<Vec<_>>().join(", "));
    facts.add_on(Subject::Assumption, "Derived", joined.derived.join("; "));

    let cells = |own: &dyn Fn(&ValidHour) -> bool| {
        let wind = mean(hours.valid().filter(own).map(|hour| hour.wind));
        let count = hours.valid().filter(own).count();
        (count, vec![share(hours, count), wind.map_or(String::new(), |wind| format!("{wind:.1}"))])
    };
    let mut classes = Table::new([("class", ""), ("hours", "%"), ("wind", "m/s")]);
    for &class in StabilityClass::ALL {
        classes.rows.push([vec![class.name().into()], cells(&|hour| hour.class == class).1].concat());
    }
    let mut rose = Table::new([("from", ""), ("hours", "%"), ("wind", "m/s"), ("", "")]);
    let sectors: Vec<_> = (0..16).map(|sector| cells(&|hour| sector_of(hour.direction) == sector)).collect();
    let most = sectors.iter().map(|own| own.0).max().unwrap_or(0).max(1);
    for (name, (count, cells)) in COMPASS.iter().zip(sectors) {
        let bar = "█".repeat((LONGEST_BAR * count as f64 / most as f64).round() as usize);
        rose.rows.push([vec![name.to_string()], cells, vec![bar]].concat());
    }
    Document::from_iter([
        Block::Headline(format!("The weather covers {}, in local standard time.", period(hours))),
        Block::Facts(facts),
        Block::Table(classes),
        Block::Caption("The wind rose:".into()),
        Block::Table(rose),
    ])
}
