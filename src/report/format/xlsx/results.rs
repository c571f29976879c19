//! The sheet of results.

use std::collections::HashMap;

use rust_xlsxwriter::{ExcelDateTime, Format, FormatAlign, FormatBorder, Workbook, XlsxError};
use unicode_width::UnicodeWidthStr;

use super::spool::{self, Digits, Spooled};
use crate::report::format::encoder::{OutputColumn, RowMark, Style};
use crate::units::Quantity;

/// In characters.
const NUMBER_WIDTH: usize = 12;
const WIDEST: usize = 60;
/// Longer sheets go through a temporary file, since a cell in memory takes some hundred bytes.
const MOST_BYTES_IN_MEMORY: usize = 8 << 20;

/// What a column's cells have in common.
#[derive(Clone, Default)]
struct Survey<'a> {
    width: usize,
    unit: Option<&'a [u8]>,
    has_mixed_units: bool,
    has_text: bool,
}

fn survey(count: usize, rows: &[u8]) -> Vec<Survey<'_>> {
    let mut surveys = vec![Survey::default(); count];
    for (_, cells) in spool::rows(rows) {
        for ((cell, unit), survey) in cells.zip(&mut surveys) {
            survey.has_text |= matches!(cell, Spooled::Text(_));
            survey.width = survey.width.max(match cell {
                Spooled::Empty => continue,
                Spooled::Text(text) | Spooled::Date(text) => text.width(),
                _ => NUMBER_WIDTH,
            });
            survey.has_mixed_units |= *survey.unit.get_or_insert(unit) != unit;
        }
    }
    surveys
}

/// Where the rows' units differ, only the `unit` column can give them.
fn title(column: &OutputColumn, survey: &Survey) -> String {
    let unit = match survey.unit.filter(|unit| !unit.is_empty()).map(String::from_utf8_lossy) {
        _ if survey.has_mixed_units => None,
        _ if column.style == Style::Percent => Some("%".into()),
        None => Quantity::of_unit(&column.unit).map(|_| column.unit.as_str().into()),
        unit => unit,
    };
    unit.map_or(column.name.clone(), |unit| format!("{} ({unit})", column.name))
}

/// A mark is more than a colour, so that it shows in grey too.
pub fn marked(mark: Option<RowMark>) -> Format {
    match mark {
        Some(RowMark::OverLimit) => {
            Format::new().set_bold().set_font_color(0x9c_00_06).set_background_color(0xff_c7_ce)
        }
        Some(RowMark::Failed) => Format::new().set_italic().set_background_color(0xff_eb_9c),
        None => Format::new(),
    }
}

/// Not every spreadsheet fits a row to its text by itself. In points, up to Excel's greatest.
pub fn height_of(lines: usize) -> f64 {
    (15.0 * lines as f64).min(409.0)
}

pub fn write(workbook: &mut Workbook, columns: &[OutputColumn], rows: &[u8]) -> Result<(), XlsxError> {
    let is_long = rows.len() > MOST_BYTES_IN_MEMORY;
    let sheet = if is_long { workbook.add_worksheet_with_constant_memory()? } else { workbook.add_worksheet() };
    sheet.set_name("Results")?.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?.set_landscape();
    let header = Format::new().set_bold().set_border_bottom(FormatBorder::Thin);
    for (index, (column, survey)) in (0..=u16::MAX).zip(columns.iter().zip(survey(columns.len(), rows))) {
        let title = title(column, &survey);
        // The filter's button takes some of the header's room.
        sheet.set_column_width(index, (survey.width + 1).max(title.width() + 4).min(WIDEST) as f64)?;
        let over_numbers = header.clone().set_align(FormatAlign::Right).set_indent(2);
        sheet.write_string_with_format(0, index, title, if survey.has_text { &header } else { &over_numbers })?;
    }

    let mut formats = HashMap::new();
    let mut last_row = 0;
    for (row, (mark, cells)) in (1..).zip(spool::rows(rows)) {
        last_row = row;
        for (column, (cell, _)) in (0..=u16::MAX).zip(cells) {
            let code = match &cell {
                Spooled::Number(_, Digits::Places(places)) => format!("0.{}", "0".repeat(*places)),
                Spooled::Number(_, Digits::Scientific) => "0.000E+00".into(),
                Spooled::Date(text) => "yyyy-mm-dd hh:mm"[..text.len()].into(),
                // In a cell of this format, text stays text even when it is edited.
                Spooled::Text(text) if !text.starts_with(char::is_alphabetic) && text.len() <= 255 => "@".into(),
                _ => String::new(),
            };
            if let Spooled::Text(text) = &cell
                && text.contains('\n')
            {
                sheet.set_row_height(row, height_of(text.lines().count()))?;
            }
            let format = formats.entry((mark, code)).or_insert_with_key(|(_, code)| marked(mark).set_num_format(code));
            match cell {
                Spooled::Empty if mark.is_none() => continue,
                Spooled::Empty => sheet.write_blank(row, column, format),
                Spooled::Number(number, _) => sheet.write_number_with_format(row, column, number, format),
                Spooled::Flag(flag) => sheet.write_boolean_with_format(row, column, flag, format),
                Spooled::Text(text) => sheet.write_string_with_format(row, column, text, format),
                Spooled::Date(text) => {
                    sheet.write_datetime_with_format(row, column, ExcelDateTime::parse_from_str(&text)?, format)
                }
            }?;
        }
    }
    sheet.autofilter(0, 0, last_row, columns.len().saturating_sub(1) as u16).map(drop)
}
