//! A sheet's cells written as lines of text, so that a workbook is read by the very rules of a text file.
//!
//! Each row is one line, so a line's number is its row's. Control characters that `Rows` knows say what text cannot.

use std::borrow::Cow;
use std::collections::HashSet;

use super::error::SheetError;
use super::rows::{AS_TEXT, BAD_CELL, IN_WORKBOOK, LINE_BREAK};
use crate::files::workbook::{Placed, Stored, WorkbookError, Worksheet, address};
use crate::units::number::as_typed;
use crate::weather::clock::{date_of, time_of_day};

const DAY: i64 = 86_400;
/// Shared and repeated cells can make the text far longer than the workbook.
const LONGEST: usize = 512 << 20;
/// What a formula with no stored value shows.
const UNCALCULATED: &str = "#UNCALCULATED";

pub struct SheetText {
    pub text: String,
    /// The row that is being written.
    row: u32,
    is_row_empty: bool,
    /// The columns in which some date has a time of day. There, midnight is written too.
    timed: HashSet<u32>,
    allows_gaps: bool,
}

impl SheetText {
    /// With `allows_gaps`, #N/A is a missing value and no error.
    pub fn new(sheet: &Worksheet, allows_gaps: bool) -> Self {
        let is_timed = |cell: &&Placed| matches!(cell.stored, Stored::Date(seconds) if seconds % DAY != 0);
        let timed = sheet.cells.iter().filter(is_timed).map(|cell| cell.column).collect();
        Self { text: String::new(), row: 0, is_row_empty: true, timed, allows_gaps }
    }

    pub fn start_row(&mut self, row: u32) {
        self.text.extend((self.row..row).map(|_| '\n'));
        (self.row, self.is_row_empty) = (row, true);
    }

    /// A cell as it stands, but for what would break its line.
    pub fn push(&mut self, cell: &str) -> Result<(), SheetError> {
        if !std::mem::take(&mut self.is_row_empty) {
            self.text.push(IN_WORKBOOK.into());
        }
        if cell.contains(['"', '\n', '\r', IN_WORKBOOK.into()]) {
            let inner = cell.replace("\r\n", "\n").replace(['\n', '\r'], LINE_BREAK).replace('"', "\"\"");
            self.text += &format!("\"{inner}\"");
        } else {
            self.text += cell;
        }
        if self.text.len() > LONGEST { Err(WorkbookError::TooLarge.into()) } else { Ok(()) }
    }

    /// A cell that fails its row with this message.
    pub fn push_bad(&mut self, shown: &str, message: &str) -> Result<(), SheetError> {
        self.push(&format!("{BAD_CELL}{}{BAD_CELL}{shown}", message.replace(BAD_CELL, "")))
    }

    /// `place` is where the value is stored.
    pub fn push_stored(&mut self, stored: &Stored, (row, column): (u32, u32)) -> Result<(), SheetError> {
        let shown = self.show(stored, column);
        let cell = || format!("cell {}", address(row, column));
        match stored {
            Stored::Error(name) if !(self.allows_gaps && &**name == "#N/A") => {
                self.push_bad(name, &format!("{} holds the error {name}; fix it in the workbook, or empty it", cell()))
            }
            Stored::Uncalculated => {
                let fix = "open the workbook in a spreadsheet, recalculate it and save it";
                self.push_bad(&shown, &format!("{} holds a formula with no stored value; {fix}", cell()))
            }
            Stored::Text(_)
                if shown.starts_with(|c: char| c.is_ascii_digit() || c.is_control() || "-+.".contains(c)) =>
            {
                self.push(&format!("{AS_TEXT}{shown}"))
            }
            _ => self.push(&shown),
        }
    }

    pub fn show<'a>(&self, stored: &'a Stored, column: u32) -> Cow<'a, str> {
        match stored {
            Stored::Text(text) | Stored::Written(text) | Stored::Error(text) => text.trim().into(),
            Stored::Number(number) => as_typed(*number).into(),
            Stored::Date(seconds) if self.timed.contains(&column) => {
                format!("{} {}", date_of(seconds.div_euclid(DAY)), time_of_day(seconds.rem_euclid(DAY))).into()
            }
            Stored::Date(seconds) => date_of(seconds.div_euclid(DAY)).to_string().into(),
            Stored::Uncalculated => UNCALCULATED.into(),
        }
    }

    pub fn finish(self) -> String {
        self.text + "\n"
    }
}

/// The first `rows` rows that hold anything, each cell in its own column, as a spreadsheet would save them.
pub fn as_it_stands(sheet: &Worksheet, rows: usize, allows_gaps: bool) -> Result<String, SheetError> {
    let mut text = SheetText::new(sheet, allows_gaps);
    let end = |cells: &[Placed]| cells.last().map_or(0, |last| last.column + 1);
    // A stray cell far to the right widens only its own row.
    let width = sheet.rows().take(100).map(end).filter(|&end| end <= 1024).max().unwrap_or(0);
    for cells in sheet.rows().take(rows) {
        let row = cells[0].row;
        text.start_row(row);
        for column in 0..end(cells).max(width) {
            match cells.binary_search_by_key(&column, |cell| cell.column) {
                Ok(index) => text.push_stored(&cells[index].stored, (row, column))?,
                Err(_) => text.push("")?,
            }
        }
    }
    Ok(text.finish())
}
