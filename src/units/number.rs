//! Numbers as people and spreadsheets write them.

use super::quantity::Quantity;

/// What is known about a source's decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decimal {
    Point,
    Comma,
    /// A point is a decimal point, as usual between commas, but a comma must speak for itself.
    Presumed,
    /// Each number must speak for itself.
    Unsettled,
}

/// A number under each convention that it fits, and the text after it.
#[derive(Debug, PartialEq)]
pub struct Readings<'a> {
    pub with_point: Option<f64>,
    pub with_comma: Option<f64>,
    pub rest: &'a str,
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum NumberError {
    #[error("this is not a number; write one such as 12.5 or 1e-3")]
    NoNumber,
    #[error("this has a decimal comma among decimal points; use a point")]
    StrayComma,
    #[error("this has a decimal point among decimal commas; use a comma")]
    StrayPoint,
    #[error("this is ambiguous: it is {point} with --decimal point and {comma} with --decimal comma; give one of them")]
    Ambiguous { point: f64, comma: f64 },
    #[error("this number is too large")]
    TooLarge,
}

/// The number at the start of `text`, and the rest, which may be a unit.
#[inline(always)]
pub fn parse(text: &str, decimal: Decimal) -> Result<(f64, &str), NumberError> {
    match plain(text, decimal) {
        Some(number) => Ok((number, "")),
        None => any_form(text, decimal),
    }
}

fn any_form(text: &str, decimal: Decimal) -> Result<(f64, &str), NumberError> {
    let Readings { with_point, with_comma, rest } = readings(text);
    let decimal = if decimal == Decimal::Presumed && text.contains(',') { Decimal::Unsettled } else { decimal };
    let number = match (decimal, with_point, with_comma) {
        (_, None, None) => return Err(NumberError::NoNumber),
        (Decimal::Point, None, _) => return Err(NumberError::StrayComma),
        (Decimal::Comma, _, None) => return Err(NumberError::StrayPoint),
        (Decimal::Unsettled, Some(point), Some(comma)) if point != comma => {
            return Err(NumberError::Ambiguous { point, comma });
        }
        (Decimal::Comma, _, Some(number)) | (_, Some(number), _) | (_, _, Some(number)) => number,
    };
    // Adding zero turns −0 into 0.
    if number.is_finite() { Ok((number + 0.0, rest)) } else { Err(NumberError::TooLarge) }
}

/// The fast path: at most 15 digits and one decimal mark. Both operands of the division are exact,
/// so its result is the correctly rounded one.
#[inline(always)]
fn plain(text: &str, decimal: Decimal) -> Option<f64> {
    const POWERS: [f64; 16] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
    if text.is_empty() || text.len() > 15 {
        return None;
    }
    let mark = match decimal {
        Decimal::Point | Decimal::Presumed => Some(b'.'),
        Decimal::Comma => Some(b','),
        Decimal::Unsettled => None,
    };
    let append = |number: i64, byte: &u8| byte.is_ascii_digit().then(|| 10 * number + i64::from(byte - b'0'));
    let (mut bytes, mut whole) = (text.as_bytes().iter(), 0);
    while let Some(byte) = bytes.next() {
        let places = bytes.len();
        if Some(*byte) == mark && places > 0 {
            return Some(bytes.try_fold(whole, append)? as f64 / POWERS[places]);
        }
        whole = append(whole, byte)?;
    }
    Some(whole as f64)
}

pub fn readings(text: &str) -> Readings<'_> {
    let unsigned = text.trim_start_matches(['-', '−', '–', '+']);
    let sign = match &text[..text.len() - unsigned.len()] {
        "" | "+" => "",
        "-" | "−" | "–" => "-",
        _ => return Readings { with_point: None, with_comma: None, rest: text },
    };
    // The 1 of a unit such as 1/s is no part of the number.
    let end = unsigned.find(" 1/").unwrap_or(unsigned.len());
    let end = unsigned[..end].find(|c: char| !(c.is_ascii_digit() || ".,".contains(c) || is_gap(c))).unwrap_or(end);
    let digits = unsigned[..end].trim_end();
    let (exponent, rest) = split_exponent(&unsigned[digits.len()..]);
    let read = |mark: char, group: char| {
        let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
        let groups: Vec<&str> = whole.split(|c| c == group || is_gap(c)).collect();
        let leads = (1..=3).contains(&groups[0].len()) && !groups[0].starts_with('0') && exponent.is_empty();
        let grouped = groups.len() == 1 || (leads && groups[1..].iter().all(|group| group.len() == 3));
        grouped.then(|| format!("{sign}{}.{fraction}{exponent}", groups.concat()).parse().ok()).flatten()
    };
    Readings { with_point: read('.', ','), with_comma: read(',', '.'), rest: rest.trim_start() }
}

impl Readings<'_> {
    /// Whether the text is a number under either convention, with a known unit or none.
    pub fn is_quantity(&self) -> bool {
        self.with_point.or(self.with_comma).is_some()
            && (self.rest.is_empty() || Quantity::of_unit(self.rest).is_some())
    }
}

pub fn is_quantity(text: &str) -> bool {
    readings(text).is_quantity()
}

/// Whether a cell holds what loggers, spreadsheets and scripts write for a missing value.
pub fn is_missing(text: &str) -> bool {
    const WORDS: [&str; 11] = ["-", "--", "–", "—", "na", "n/a", "#n/a", "n.a.", "nan", "null", "missing"];
    let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let is_code = whole.strip_prefix(['-', '−']).is_some_and(|digits| {
        (digits.len() > 2 && digits.bytes().all(|digit| digit == b'9')) || ["6999", "7999", "8888"].contains(&digits)
    });
    (is_code && fraction.trim_start_matches('9').trim_end_matches('0').is_empty())
        || WORDS.iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// A separator of thousands under either convention.
fn is_gap(character: char) -> bool {
    matches!(character, ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’')
}

fn split_exponent(text: &str) -> (String, &str) {
    let Some(signed) = text.strip_prefix(['e', 'E']) else { return (String::new(), text) };
    let unsigned = signed.strip_prefix(['-', '−', '+']).unwrap_or(signed);
    match unsigned.find(|c: char| !c.is_ascii_digit()).unwrap_or(unsigned.len()) {
        0 => (String::new(), text),
        end => (
            format!("e{}{}", if signed.starts_with(['-', '−']) { "-" } else { "" }, &unsigned[..end]),
            &unsigned[end..],
        ),
    }
}

/// Such as `40.65° N 73.79° W`.
pub fn coordinates(latitude: f64, longitude: f64) -> String {
    let angle = |degrees: f64, [positive, negative]: [char; 2]| {
        format!("{}° {}", brief(degrees.abs(), 8), if degrees < 0.0 { negative } else { positive })
    };
    format!("{} {}", angle(latitude, ['N', 'S']), angle(longitude, ['E', 'W']))
}

/// A number for a message: to at most `digits` significant digits, with no trailing zeros.
pub fn brief(number: f64, digits: usize) -> String {
    let rounded = round(number, digits);
    if rounded == 0.0 || (1e-4..1e9).contains(&rounded.abs()) { format!("{rounded}") } else { format!("{rounded:e}") }
}

/// A spreadsheet's number in full, unless that is only the rounding of a short one, as in 0.30000000000000004.
pub fn as_typed(number: f64) -> String {
    let exact = |number: f64| zmij::Buffer::new().format(number + 0.0).trim_end_matches(".0").to_string();
    let full = exact(number);
    if full.len() < 17 { full } else { Some(exact(round(number, 15))).filter(|short| short.len() < 13).unwrap_or(full) }
}

/// To `digits` significant digits.
pub fn round(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse().unwrap_or(number)
}

#[cfg(test)]
mod tests {
    use super::{Decimal::*, *};
    use crate::testing::seeded;
    use proptest::prelude::*;

    #[test]
    fn numbers_as_they_are_written() {
        for (text, decimal, number, rest) in [
            ("1,234.5", Point, 1234.5, ""),
            ("1.234,5", Comma, 1234.5, ""),
            ("1\u{a0}234,5 kg/h", Unsettled, 1234.5, "kg/h"),
            ("1'234.5", Unsettled, 1234.5, ""),
            ("1,250", Point, 1250.0, ""),
            ("1,250", Comma, 1.25, ""),
            ("0,250", Unsettled, 0.25, ""),
            ("1,250E+03", Unsettled, 1250.0, ""),
            ("−3.5e−2C", Point, -0.035, "C"),
            ("2 1/h", Point, 2.0, "1/h"),
            (".5", Point, 0.5, ""),
            ("5.", Point, 5.0, ""),
        ] {
            assert_eq!(parse(text, decimal), Ok((number, rest)), "{text}");
        }
    }

    #[test]
    fn doubtful_numbers_are_refused() {
        for text in ["1,250", "1.250", "1 5", "1.2.3", "12,34,5", "NaN", "inf", "1e999", "--5", ".", "", "about 5"] {
            assert!(parse(text, Unsettled).is_err(), "{text}");
        }
        assert!(parse("2,5", Point).is_err() && parse("2.5", Comma).is_err());
    }

    #[test]
    fn codes_for_a_missing_value() {
        assert!(
            ["-9999", "-999", "-9999.0", "-999,9", "−99999.00", "-7999", "NAN", "#N/A"].into_iter().all(is_missing)
        );
        assert!(!["-99", "-9999.5", "9999", "-9990", "0", ""].into_iter().any(is_missing));
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn the_fast_path_agrees_with_the_standard_parser(text in "[0-9]{1,9}(\\.[0-9]{1,9})?") {
            prop_assert_eq!(parse(&text, Point), Ok((text.parse().unwrap(), "")));
        }

        #[test]
        fn any_text_is_read_or_refused(text in "[-−+0-9.,'e \u{a0}/é]{0,12}") {
            prop_assert!(parse(&text, Unsettled).ok().is_none_or(|(number, _)| number.is_finite()));
        }
    }
}
