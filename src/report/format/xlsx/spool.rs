//! The rows of a workbook while they wait in memory, one to a line. A sheet's header and widths depend on them all.

use std::borrow::Cow;

use crate::report::format::encoder::{Encoder, RowMark, write_value};
use crate::tasks::Cell;

/// No UTF-8 holds these bytes.
const AFTER_CELL: u8 = 0xff;
const BEFORE_UNIT: u8 = 0xfe;
const LINE_BREAK: u8 = 0xfd;

/// A cell starts with its kind.
const NUMBER: u8 = b'n';
const FLAG: u8 = b'f';
const TEXT: u8 = b't';
/// A number from a user's file, whose places are kept on show.
const TYPED: u8 = b'u';
const DATE: u8 = b'd';

pub struct Spool {
    pub decimal_comma: bool,
}

/// Whether a number could stand for the text and lose nothing. `007`, `+49`, `12E3` and long identifiers could not.
fn is_plain_number<'a>(text: &'a str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let split = |text: &'a str, marks: &[char]| text.split_once(marks).map_or((text, None), |own| (own.0, Some(own.1)));
    let (digits, power) = split(text.strip_prefix('-').unwrap_or(text), &['e', 'E']);
    let (whole, fraction) = split(digits, &['.']);
    let is_power = |power: &str| power.len() <= 4 && power.strip_prefix(['-', '+']).is_some_and(is_digits);
    is_digits(whole)
        && (whole == "0" || !whole.starts_with('0'))
        && whole.len() <= 11
        && fraction.is_none_or(|fraction| is_digits(fraction) && digits.trim_start_matches(['0', '.']).len() <= 18)
        && power.is_none_or(is_power)
        && text.parse().is_ok_and(|number: f64| number.is_normal() || digits.bytes().all(|byte| b"0.".contains(&byte)))
}

/// `2024-02-29` or `2024-02-29 14:00`, within Excel's calendar.
fn is_date(text: &str) -> bool {
    let fits = |(byte, shape): (u8, u8)| if shape == b'0' { byte.is_ascii_digit() } else { byte == shape };
    [10, 16].contains(&text.len())
        && text.bytes().zip(*b"0000-00-00 00:00").all(fits)
        && text.parse().is_ok_and(|moment: jiff::civil::DateTime| moment.year() > 1900)
}

fn push(kind: u8, text: &str, out: &mut Vec<u8>) {
    out.push(kind);
    out.extend(text.bytes().map(|byte| if byte == b'\n' { LINE_BREAK } else { byte }));
    out.push(AFTER_CELL);
}

impl Encoder for Spool {
    fn cell(&self, _index: usize, cell: Cell, out: &mut Vec<u8>) {
        let Cell::Text(text) = cell else {
            out.push(if matches!(cell, Cell::Flag(_)) { FLAG } else { NUMBER });
            write_value(cell, out);
            return out.push(AFTER_CELL);
        };
        let number = if self.decimal_comma { text.replace('.', "_").replace(',', ".").into() } else { Cow::from(text) };
        match () {
            () if is_plain_number(&number) => push(TYPED, &number, out),
            () if is_date(text) => push(DATE, text, out),
            () => push(TEXT, text, out),
        }
    }

    fn text_only(&self, _index: usize, text: &str, out: &mut Vec<u8>) {
        push(TEXT, text, out);
    }

    fn unit_of_last(&self, unit: &str, out: &mut Vec<u8>) {
        out.pop();
        push(BEFORE_UNIT, unit, out);
    }

    /// The mark follows the last cell.
    fn mark_row(&self, mark: RowMark, out: &mut Vec<u8>) {
        out.push(if mark == RowMark::Failed { b'!' } else { b'>' });
    }

    fn has_types(&self) -> bool {
        true
    }
}

#[derive(Clone, Copy)]
pub enum Digits {
    All,
    Places(usize),
    Scientific,
}

impl Digits {
    /// A long number shows four digits, as in text. A zero that was typed at the end of a short one stays.
    fn of(text: &str, number: f64, is_typed: bool) -> Self {
        let fraction = text.split_once('.').map(|own| own.1).filter(|own| !own.contains(['e', 'E']));
        match (number.abs(), fraction) {
            (size @ 1e-3..1e11, _) if text.len() > 12 => Self::Places((3.0 - size.log10().floor()).max(1.0) as usize),
            _ if text.len() > 12 => Self::Scientific,
            (_, Some(fraction)) if is_typed && fraction.ends_with('0') => Self::Places(fraction.len()),
            _ => Self::All,
        }
    }
}

pub enum Spooled<'a> {
    Empty,
    /// With how to show it.
    Number(f64, Digits),
    Flag(bool),
    Date(Cow<'a, str>),
    Text(Cow<'a, str>),
}

fn text_of(bytes: &[u8]) -> Cow<'_, str> {
    let with_breaks = || bytes.split(|&byte| byte == LINE_BREAK).map(String::from_utf8_lossy).collect::<Vec<_>>();
    str::from_utf8(bytes).map_or_else(|_| with_breaks().join("\n").into(), Cow::from)
}

/// A cell, and its unit if it has one.
fn read_cell(bytes: &[u8]) -> (Spooled<'_>, &[u8]) {
    let mut parts = bytes.split(|&byte| byte == BEFORE_UNIT);
    let (kind, text) =
        parts.next().and_then(<[u8]>::split_first).map_or((TEXT, "".into()), |own| (*own.0, text_of(own.1)));
    let cell = match kind {
        _ if text.is_empty() => Spooled::Empty,
        NUMBER | TYPED if let Ok(number) = text.parse() => {
            Spooled::Number(number, Digits::of(&text, number, kind == TYPED))
        }
        FLAG => Spooled::Flag(text == "true"),
        DATE => Spooled::Date(text),
        _ => Spooled::Text(text),
    };
    (cell, parts.next().unwrap_or_default())
}

/// Each row's mark and its cells.
pub fn rows(bytes: &[u8]) -> impl Iterator<Item = (Option<RowMark>, impl Iterator<Item = (Spooled<'_>, &[u8])>)> {
    bytes.split(|&byte| byte == b'\n').filter(|line| !line.is_empty()).map(|line| {
        let mut cells = line.split(|&byte| byte == AFTER_CELL);
        let mark = match cells.next_back() {
            Some(b"!") => Some(RowMark::Failed),
            Some(b">") => Some(RowMark::OverLimit),
            _ => None,
        };
        (mark, cells.map(read_cell))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_text_that_loses_nothing_becomes_a_number_or_a_date() {
        assert!(["0", "12", "-3.50", "1.5E+03", "1e-9", "5140.491234567891"].into_iter().all(is_plain_number));
        let kept = ["007", "+49", "12E3", "1.", ".5", "1.2.3", "--1", "4006381333931", "1e-999", "1e+999", "-", "inf"];
        assert!(!kept.into_iter().any(is_plain_number));
        assert!(is_date("2024-02-29") && is_date("2024-02-29 23:00"));
        assert!(!["2023-02-29", "2024-02-29T23:00", "1850-01-01", "2024-02-29 24:00"].into_iter().any(is_date));
    }
}
