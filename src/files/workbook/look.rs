//! What a cell's number format makes of its number: a date, a time, a percentage, or a value with a unit.

use std::rc::Rc;

use jiff::civil::{DateTime, datetime};

use super::worksheet::Stored;
use crate::units::number::as_typed;
use crate::units::{Quantity, looks_like_unit};

const DAY: f64 = 86_400.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Look {
    #[default]
    Plain,
    Percent,
    Unit(Rc<str>),
    Date,
    Time,
}

/// The day from which Excel counts.
#[derive(Clone, Copy, Default)]
pub enum Epoch {
    #[default]
    Of1900,
    Of1904,
}

impl Look {
    /// Of a format that Excel knows by its number (ECMA-376, part 1, section 18.8.30).
    pub fn built_in(id: u32) -> Self {
        match id {
            9 | 10 => Self::Percent,
            14..=17 | 22 | 27..=31 | 36 | 50..=58 => Self::Date,
            18..=21 | 32..=35 | 45..=47 => Self::Time,
            _ => Self::Plain,
        }
    }

    /// Of a format's code, such as `0.0 "ft"` or `dd/mm/yyyy`.
    pub fn of_code(code: &str) -> Self {
        let (mut symbols, mut words) = (String::new(), String::new());
        let mut rest = code.chars();
        while let Some(character) = rest.next().filter(|&character| character != ';') {
            match character {
                '"' => words.extend(rest.by_ref().take_while(|&own| own != '"')),
                '\\' => words.extend(rest.next()),
                // Padding.
                '_' | '*' => drop(rest.next()),
                // A colour, a locale or a condition, unless it counts hours, minutes or seconds.
                '[' => {
                    let inner: String = rest.by_ref().take_while(|&own| own != ']').collect();
                    symbols.extend(inner.chars().all(|own| "hHmMsS".contains(own)).then_some('h'));
                }
                '/' if !words.is_empty() => words.push('/'),
                _ if character == ' ' || !character.is_ascii() => words.push(character),
                _ => symbols.push(character.to_ascii_lowercase()),
            }
        }
        match symbols.replace("general", "0") {
            symbols if symbols.contains(['y', 'd']) => Self::Date,
            symbols if symbols.contains(['h', 's']) => Self::Time,
            symbols if symbols.contains('m') => Self::Date,
            symbols if symbols.contains('%') => Self::Percent,
            // This shows thousands, so its unit is not that of the stored number.
            symbols if symbols.ends_with(',') => Self::Plain,
            _ => Self::of_suffix(&words),
        }
    }

    /// Of a number that is shown with these words after it.
    pub fn of_suffix(words: &str) -> Self {
        let words = words.trim();
        if Quantity::of_unit(words).is_some() || looks_like_unit(words) {
            Self::Unit(words.into())
        } else {
            Self::Plain
        }
    }

    pub fn apply(&self, number: f64, epoch: Epoch) -> Stored {
        // Excel's calendar ends with the year 9999, and has a 29 February 1900.
        let is_day = (0.0..2_958_466.0).contains(&number);
        let days_before_1970 = match epoch {
            Epoch::Of1900 if number < 60.0 => 25_568.0,
            Epoch::Of1900 => 25_569.0,
            Epoch::Of1904 => 24_107.0,
        };
        match self {
            _ if !(100.0 * number).is_finite() => Stored::Error("#NUM!".into()),
            Self::Percent => Stored::Written(format!("{}%", as_typed(100.0 * number)).into()),
            Self::Unit(unit) => Stored::Written(format!("{} {unit}", as_typed(number)).into()),
            // The hour that ends a day may be 24:00.
            Self::Time if (0.0..2.0).contains(&number) => time(number * DAY),
            Self::Date if (0.0..1.0).contains(&number) => time(number * DAY),
            Self::Date | Self::Time if is_day => Stored::Date(((number - days_before_1970) * DAY).round() as i64),
            _ => Stored::Number(number),
        }
    }
}

/// A time of day, or a duration.
pub fn time(seconds: f64) -> Stored {
    Stored::Written(crate::weather::clock::time_of_day(seconds.round() as i64).into())
}

/// A date in the notation of ISO 8601. Anything else stays text.
pub fn iso_date(text: &str) -> Stored {
    let since_1970 = |moment: DateTime| moment.duration_since(datetime(1970, 1, 1, 0, 0, 0, 0)).as_secs_f64().round();
    text.trim_end_matches('Z')
        .parse()
        .map_or_else(|_| Stored::Text(text.into()), |own| Stored::Date(since_1970(own) as i64))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formats_as_excel_writes_them() {
        for (code, look) in [
            ("General", Look::Plain),
            ("0.00E+00", Look::Plain),
            ("#,##0.00_);[Red](#,##0.00)", Look::Plain),
            ("_-* #,##0.00\\ \"€\"_-", Look::Plain),
            ("0.0 \"days to go\"", Look::Plain),
            ("0.0,\" km\"", Look::Plain),
            ("0.0\" ft\"", Look::Unit("ft".into())),
            ("General\\ \\k\\g/\\h", Look::Unit("kg/h".into())),
            ("0\\ °\\C", Look::Unit("°C".into())),
            ("0.0%", Look::Percent),
            ("[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy", Look::Date),
            ("DD.MM.YY HH:MM", Look::Date),
            ("[h]:mm", Look::Time),
            ("h:mm AM/PM", Look::Time),
        ] {
            assert_eq!(Look::of_code(code), look, "{code}");
        }
    }

    /// Microsoft's example of the two date systems: 5 July 2011 is day 40729 in one and 39267 in the other.
    #[test]
    fn both_epochs_and_a_drifting_hour() {
        let day = Stored::Date(1_309_824_000);
        assert_eq!(Look::Date.apply(40_729.0, Epoch::Of1900), day);
        assert_eq!(Look::Date.apply(39_267.0, Epoch::Of1904), day);
        assert_eq!(Look::Date.apply(40_728.999_999_99, Epoch::Of1900), day);
        assert_eq!(iso_date("2011-07-05"), day);
        assert_eq!(Look::Time.apply(1.0, Epoch::Of1900), Stored::Written("24:00".into()));
    }
}
