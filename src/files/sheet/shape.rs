//! How many cells a row should have, and what to make of one that has more or fewer.

use super::error::quoted;
use super::rows::{Row, Rows, SAMPLE_ROWS};
use super::vocabulary::Role;

pub struct Shape {
    /// The columns that are kept: trailing empty ones are not.
    pub width: usize,
    /// Up to the last column that has a name.
    named_width: usize,
    /// The cells in the header, empty ones included.
    header_cells: usize,
    /// The cells in most rows.
    usual_cells: usize,
    /// The columns in which an unquoted comma in a number could shift the later cells unnoticed,
    /// because the last of them may be empty.
    splittable: Vec<usize>,
}

/// Up to the last cell that holds anything.
fn filled(row: &Row) -> usize {
    row.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

impl Shape {
    pub(super) fn new(header: &Row, rows: &Rows, roles: &[Role], delimiter: u8) -> Self {
        let (header_cells, named_width) = (header.cells.len(), filled(header));
        // An unnamed column at the end stays if the rows hold anything in it.
        let regular = rows
            .clone()
            .ahead()
            .take_while(|_| named_width < header_cells)
            .filter(|row| row.cells.len() == header_cells);
        let width = regular.map(|row| filled(&row)).fold(named_width, usize::max);

        let mut sample: Vec<_> =
            rows.clone().ahead().take(SAMPLE_ROWS).map(|row| (row.cells.len(), filled(&row))).collect();
        sample.sort_unstable();
        let commonest = sample.chunk_by(|a, b| a.0 == b.0).max_by_key(|run| (run.len(), run[0].0 == header_cells));
        let usual_cells = commonest.filter(|run| run.len() > 1).map_or(header_cells, |run| run[0].0);
        let may_end_empty = roles[width - 1] == Role::Carried || sample.iter().any(|row| row.1 < width);
        let splittable =
            (0..width - 1).filter(|&index| delimiter == b',' && may_end_empty && roles[index] == Role::Number);
        Self { width, named_width, header_cells, usual_cells, splittable: splittable.collect() }
    }

    /// Why the row's cells cannot be trusted to hold values that lie under their headers, if they cannot.
    #[inline]
    pub fn flaw(&self, row: &Row) -> Option<String> {
        let fits = row.cells.len() == self.width && !row.runaway_quote && row.bad_cell.is_none();
        if fits { None } else { self.find_flaw(row) }
    }

    fn find_flaw(&self, row: &Row) -> Option<String> {
        let (count, width) = (row.cells.len(), self.width);
        if row.bad_cell.is_some() {
            return row.bad_cell.clone();
        }
        if row.runaway_quote {
            return Some("a quote (\") runs on over the following lines; close it or remove it".into());
        }
        if count < self.named_width {
            let (last, named) = (row.cell(count - 1), self.named_width);
            return Some(format!(
                "the row ends at column {count}, value {}, but the header has {named} columns; add the missing cells",
                quoted(last)
            ));
        }
        if filled(row) > width {
            let extra: Vec<_> =
                row.cells[width..].iter().filter(|cell| !cell.is_empty()).map(|cell| format!("\"{cell}\"")).collect();
            return Some(format!(
                "the row has {count} cells but the header has {width} columns, which leaves {} over; name every \
                 column, and put quotes round any cell that holds the separator",
                extra.join(", ")
            ));
        }
        if count <= self.header_cells || count == self.usual_cells {
            return None;
        }
        let is_whole = |cell: &str| !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit());
        let mut pairs = self.splittable.iter().map(|&index| (row.cell(index), row.cell(index + 1)));
        let (first, second) =
            pairs.find(|pair| is_whole(pair.0) && pair.1.starts_with(|c: char| c.is_ascii_digit()))?;
        Some(format!(
            "the row has an extra cell, so {first},{second} may be one number; put quotes round it, or remove the \
             extra comma"
        ))
    }
}
