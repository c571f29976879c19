//! A workbook's table, as the text that `Sheet` reads.

use super::choose::{Suits, choose, passed_over};
use super::dialect::{self, Column, Layout, Options, Origin};
use super::error::SheetError;
use super::rows::IN_WORKBOOK;
use super::tabulate::{hidden, tabulate};
use super::vocabulary::{Role, Vocabulary};
use super::written::as_it_stands;
use crate::files::known::KnownFormat;
use crate::files::workbook::Worksheet;
use crate::units::number::Decimal;

/// The header lies among this many rows, even beneath an inventory's comments.
const TOP: usize = 1000;

/// How that text is read.
pub fn dialect() -> Options {
    Options { delimiter: Some(IN_WORKBOOK), decimal: Some(Decimal::Point), ..Options::default() }
}

pub fn table(
    sheets: &[Worksheet],
    options: &Options,
    vocabulary: &dyn Vocabulary,
    formats: &[&'static KnownFormat],
) -> Result<(String, Origin), SheetError> {
    let detect = |sheet: &Worksheet| -> Result<(Vec<Column>, Layout), SheetError> {
        dialect::detect(&as_it_stands(sheet, TOP, true)?, true, &dialect(), vocabulary, formats)
    };
    let suits = |sheet: &Worksheet| {
        let Ok((columns, layout)) = detect(sheet) else { return Suits::No };
        let known = columns.iter().filter(|column| vocabulary.role(&column.header) != Role::Carried).count();
        let has_rows = sheet.cells.last().is_some_and(|last| last.row as usize + 1 >= layout.first_line);
        if has_rows && known > 1 { Suits::Well } else { Suits::Barely }
    };
    let sheet = choose(sheets, options, suits)?;
    let layout = detect(sheet)?.1;
    // A named format may be known by the places of its columns, and by the lines above them.
    let (text, mut origin) = match layout.format {
        Some(_) => whole(sheet, options)?,
        None => tabulate(sheet, layout.header_line as u32 - 1, options, vocabulary)?,
    };
    origin.passed_over = passed_over(sheets, sheet);
    Ok((text, origin))
}

/// A sheet as a spreadsheet would save it.
fn whole(sheet: &Worksheet, options: &Options) -> Result<(String, Origin), SheetError> {
    let columns = Vec::from_iter(0..=sheet.cells.iter().map(|cell| cell.column).max().unwrap_or(0));
    let warnings = hidden(sheet, sheet.rows().map(|cells| cells[0].row), &columns);
    let origin = Origin { sheet: sheet.name.clone(), columns, warnings, passed_over: None };
    Ok((as_it_stands(sheet, usize::MAX, options.allows_gaps)?, origin))
}

/// The sheet whose text `is_known`, if there is one.
pub fn known(
    sheets: &[Worksheet],
    options: &Options,
    is_known: impl Fn(&str) -> bool,
) -> Result<Option<(String, Origin)>, SheetError> {
    let has_mark = |sheet: &Worksheet| as_it_stands(sheet, TOP, true).is_ok_and(|top| is_known(&top));
    if !sheets.iter().any(has_mark) {
        return Ok(None);
    }
    whole(choose(sheets, options, |sheet| if has_mark(sheet) { Suits::Well } else { Suits::No })?, options).map(Some)
}
