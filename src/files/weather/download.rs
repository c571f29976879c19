//! A table from a weather service, as it came or as a spreadsheet has saved it again.

use super::error::WeatherError;
use super::logbook::{FileLine, Logbook};
use super::times;
use crate::files::sheet::{IN_WORKBOOK, Row, Rows};

/// The mark of a format lies within this many rows of the top.
const TOP: usize = 30;

pub struct Download<'a> {
    pub rows: Vec<Row<'a>>,
    /// Whether the text ends with a line end, as every whole download does.
    is_closed: bool,
}

impl<'a> Download<'a> {
    /// `None` unless, with some separator, a row near the top has the format's mark.
    pub fn find(text: &'a str, is_mark: fn(&Row) -> bool) -> Option<Result<Self, WeatherError>> {
        let has_mark = |&delimiter: &u8| Rows::new(text, 1, delimiter).ahead().take(TOP).any(|row| is_mark(&row));
        Some(Self::read(text, [b',', b';', b'\t', IN_WORKBOOK].into_iter().find(has_mark)?))
    }

    fn read(text: &'a str, delimiter: u8) -> Result<Self, WeatherError> {
        let (mut all, mut row, mut rows) = (Rows::new(text, 1, delimiter), Row::default(), Vec::new());
        while all.read(&mut row)? {
            // Semicolons come with decimal commas.
            for cell in row.cells.iter_mut().filter(|cell| delimiter == b';' && cell.contains(',')) {
                *cell = cell.replace(',', ".").into();
            }
            rows.push(row.clone());
        }
        Ok(Self { rows, is_closed: text.ends_with(['\n', '\r']) })
    }

    /// Those of `rows` that are whole, each with its time from the column `time`.
    pub fn timed<'r>(
        &self,
        rows: &[&'r Row<'a>],
        (width, time): (usize, usize),
        book: &mut Logbook,
    ) -> Result<Vec<(&'r Row<'a>, i64)>, WeatherError> {
        let order = times::order_of(rows.iter().map(|row| row.cell(time)));
        let mut timed = Vec::with_capacity(rows.len());
        for &row in rows {
            let is_last = self.rows.last().is_some_and(|last| last.line == row.line);
            if row.cells.len() < width || (is_last && !self.is_closed) {
                book.cut_off(row.line, is_last)?;
            } else {
                timed.push((row, times::read(FileLine(row.line), row.cell(time), order)?.minute));
            }
        }
        Ok(timed)
    }
}

/// The position of the cell with this name, in any case, with or without its underscores and a unit in brackets.
pub fn column(header: &Row, name: &str) -> Option<usize> {
    let letters = |text: &str| text.split('(').next().unwrap_or_default().to_lowercase().replace(['_', ' '], "");
    header.cells.iter().position(|cell| letters(cell) == letters(name))
}
