//! The header of a worksheet, which merged cells may spread over two rows: groups above, and their columns beneath.

use std::collections::BTreeMap;

use super::dialect::bare_unit;
use super::vocabulary::Vocabulary;
use super::written::SheetText;
use crate::files::workbook::{Merge, Placed, Stored, Worksheet};
use crate::units::{Quantity, number};

pub struct SheetHeader {
    /// Its first row and its last.
    pub top: u32,
    pub row: u32,
    /// By column.
    pub names: BTreeMap<u32, String>,
}

/// The merges that start in this row and hold something.
fn merges_in(sheet: &Worksheet, row: u32) -> impl Iterator<Item = &Merge> {
    sheet.row(row).iter().filter_map(|cell| sheet.merge_at((cell.row, cell.column)))
}

fn holds_words(cells: &[Placed]) -> bool {
    !cells.is_empty()
        && cells.iter().all(|cell| matches!(&cell.stored, Stored::Text(text) if !number::is_quantity(text)))
}

/// Whether this row and the next make one header. A title is alone in its row, and starts where the table does.
fn has_groups(sheet: &Worksheet, row: u32) -> bool {
    let (upper, lower) = (sheet.row(row), sheet.row(row + 1));
    let is_group = |merge: &Merge| lower.iter().filter(|cell| merge.columns.contains(&cell.column)).count() > 1;
    let is_title = upper.len() == 1 && lower.first().is_some_and(|first| upper[0].column <= first.column);
    holds_words(lower) && !is_title && merges_in(sheet, row).any(|merge| is_group(merge) || *merge.rows.end() > row)
}

/// What each column shows in a row, with a merged cell in all the columns that it spans.
fn shown(sheet: &Worksheet, text: &SheetText, row: u32) -> BTreeMap<u32, String> {
    let mut names = BTreeMap::new();
    for cell in sheet.row(row) {
        let name = text.show(&cell.stored, cell.column).split_whitespace().collect::<Vec<_>>().join(" ");
        if !names.contains_key(&cell.column) {
            let columns =
                sheet.merge_at((row, cell.column)).map_or(cell.column..=cell.column, |own| own.columns.clone());
            names.extend(columns.take(256).map(|column| (column, name.clone())));
        }
    }
    names
}

/// `found` is the row in which the most names were recognised.
pub fn header(sheet: &Worksheet, text: &SheetText, found: u32, vocabulary: &dyn Vocabulary) -> SheetHeader {
    let Some(upper) = found.checked_sub(1).into_iter().chain([found]).find(|&row| has_groups(sheet, row)) else {
        return SheetHeader { top: found, row: found, names: shown(sheet, text, found) };
    };
    let mut names = shown(sheet, text, upper);
    for (column, name) in shown(sheet, text, upper + 1) {
        let unit = bare_unit(&name);
        let is_unit = Quantity::of_unit(unit).is_some() || name.starts_with(['(', '[']);
        let whole = match names.get(&column) {
            Some(group) if unit.is_empty() => group.clone(),
            Some(group) if is_unit => format!("{group} ({unit})"),
            Some(group) => vocabulary.in_group(group, &name),
            None => name,
        };
        names.insert(column, whole);
    }
    SheetHeader { top: upper, row: upper + 1, names }
}
