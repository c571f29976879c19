//! The second sheet: a document, with a row for each of its lines.

use rust_xlsxwriter::{Format, FormatAlign, Worksheet, XlsxError};

use super::results::{height_of, marked};
use crate::draw::style::escape;
use crate::report::document::{Block, Document};
use crate::report::format::encoder::RowMark;

const WIDTHS: [f64; 3] = [28.0, 90.0, 30.0];

pub fn write(sheet: &mut Worksheet, document: &Document) -> Result<(), XlsxError> {
    let (plain, bold) = (Format::new(), Format::new().set_bold());
    let mut rows: Vec<(Vec<String>, Format)> = Vec::new();
    for block in &document.blocks {
        let line = |label: &str, text: &str| vec![label.into(), text.into()];
        match block {
            Block::Section(title) => rows.extend([(Vec::new(), plain.clone()), (line(title, ""), bold.clone())]),
            Block::Verdict(_, text) => rows.push((line("Verdict", text), bold.clone())),
            Block::Headline(text) => rows.push((line("Answer", text), bold.clone())),
            Block::Heading(text) => rows.push((line("", text), bold.clone())),
            Block::Sentence(text) | Block::Caption(text) => rows.push((line("", text), plain.clone())),
            Block::Note(text) => rows.push((line("Note", text), plain.clone())),
            Block::Command(pieces) => rows.push((line("Command", &pieces.join(" ")), plain.clone())),
            Block::Facts(facts) => {
                rows.extend(facts.lines.iter().map(|own| (line(&own.label, &own.text), plain.clone())))
            }
            Block::Table(table) => {
                rows.push((table.titles().collect(), bold.clone()));
                rows.extend(table.rows.iter().map(|row| (row.clone(), plain.clone())));
            }
            Block::Figure(_) => {}
        }
    }
    rows.push((Vec::new(), plain));
    for (mark, meaning) in [(RowMark::OverLimit, "is over the limit"), (RowMark::Failed, "has no result")] {
        rows.push((
            vec![String::new(), format!("A row of results that looks like this {meaning}.")],
            marked(Some(mark)),
        ));
    }

    sheet.set_name("Assumptions")?.set_landscape().set_print_fit_to_pages(1, 0);
    for (column, width) in (0..).zip(WIDTHS) {
        sheet.set_column_width(column, width)?;
    }
    for (row, (cells, format)) in (0..).zip(rows) {
        // A column's width is in digits, and letters may be wider.
        let lines = cells.iter().zip(WIDTHS).map(|(text, width)| textwrap::wrap(text, (0.9 * width) as usize).len());
        sheet.set_row_height(row, height_of(lines.max().unwrap_or(1)))?;
        let format = format.set_text_wrap().set_align(FormatAlign::Top);
        for (column, text) in (0..=u16::MAX).zip(cells).filter(|cell| !cell.1.is_empty()) {
            sheet.write_string_with_format(row, column, escape(&text), &format)?;
        }
    }
    Ok(())
}
