//! One sheet of a workbook, whatever its format. Rows and columns count from 0.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::error::{MOST_CELLS, WorkbookError};

/// What a cell holds. For a formula, that is its stored value.
#[derive(Clone, Debug, PartialEq)]
pub enum Stored {
    Number(f64),
    Text(Rc<str>),
    /// A value that is not text, written out with a decimal point: `50%`, `150 ft`, `14:00` or `TRUE`.
    Written(Rc<str>),
    /// In seconds since the start of 1970.
    Date(i64),
    /// Such as `#REF!`.
    Error(Rc<str>),
    /// A formula that no spreadsheet has calculated.
    Uncalculated,
}

impl Stored {
    pub fn flag(is_true: bool) -> Self {
        Self::Written(if is_true { "TRUE" } else { "FALSE" }.into())
    }
}

pub struct Placed {
    pub row: u32,
    pub column: u32,
    pub stored: Stored,
}

pub struct Merge {
    pub rows: RangeInclusive<u32>,
    pub columns: RangeInclusive<u32>,
}

impl Merge {
    /// The row and the column of the cell that holds its value.
    pub fn anchor(&self) -> (u32, u32) {
        (*self.rows.start(), *self.columns.start())
    }

    pub fn is_wide(&self) -> bool {
        self.columns.end() > self.columns.start()
    }
}

#[derive(Default)]
pub struct Worksheet {
    pub name: String,
    pub is_hidden: bool,
    /// Row by row. No cell is empty.
    pub cells: Vec<Placed>,
    /// In the order of their anchors.
    pub merges: Vec<Merge>,
    pub hidden_rows: Vec<RangeInclusive<u32>>,
    pub hidden_columns: Vec<RangeInclusive<u32>>,
}

impl Worksheet {
    pub(super) fn add(&mut self, (row, column): (u32, u32), stored: Stored) {
        if !matches!(&stored, Stored::Text(text) if text.trim().is_empty()) {
            self.cells.push(Placed { row, column, stored });
        }
    }

    pub(super) fn sort(&mut self) {
        if !self.cells.is_sorted_by_key(|cell| (cell.row, cell.column)) {
            self.cells.sort_by_key(|cell| (cell.row, cell.column));
        }
        self.merges.sort_by_key(Merge::anchor);
    }

    /// The cells of each row that has any.
    pub fn rows(&self) -> impl Iterator<Item = &[Placed]> {
        self.cells.chunk_by(|a, b| a.row == b.row)
    }

    pub fn row(&self, row: u32) -> &[Placed] {
        let start = self.cells.partition_point(|cell| cell.row < row);
        &self.cells[start..self.cells.partition_point(|cell| cell.row <= row)]
    }

    pub fn at(&self, place: (u32, u32)) -> Option<&Stored> {
        let index = self.cells.binary_search_by_key(&place, |cell| (cell.row, cell.column)).ok()?;
        Some(&self.cells[index].stored)
    }

    pub fn merge_at(&self, anchor: (u32, u32)) -> Option<&Merge> {
        Some(&self.merges[self.merges.binary_search_by_key(&anchor, Merge::anchor).ok()?])
    }
}

/// How many more cells a workbook may have.
pub(super) struct Allowance(u64);

impl Allowance {
    pub fn new() -> Self {
        Self(MOST_CELLS)
    }

    pub fn spend(&mut self, cells: u64) -> Result<(), WorkbookError> {
        self.0 = self.0.checked_sub(cells).ok_or(WorkbookError::TooManyCells)?;
        Ok(())
    }
}

/// No spreadsheet has rows or columns beyond these.
pub(super) const MOST_ROWS: u32 = 1 << 24;
pub(super) const MOST_COLUMNS: u32 = 1 << 14;

/// As in a spreadsheet, the case of a sheet's name does not count.
pub fn is_called(name: &str, wanted: &str) -> bool {
    name.trim().to_lowercase() == wanted.trim().to_lowercase()
}

pub fn column_name(column: u32) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", column_name(column / 26 - 1)) }
}

/// Such as `C7`.
pub fn address(row: u32, column: u32) -> String {
    format!("{}{}", column_name(column), row + 1)
}

#[cfg(test)]
mod tests {
    #[test]
    fn addresses_run_to_the_last_cell_of_excel() {
        let addresses = [(0, 0), (6, 25), (6, 26), (0, 701), (0, 702), (1_048_575, 16_383)];
        assert_eq!(
            addresses.map(|(row, column)| super::address(row, column)),
            ["A1", "Z7", "AA7", "ZZ1", "AAA1", "XFD1048576"]
        );
    }
}
