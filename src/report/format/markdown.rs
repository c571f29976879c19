//! A Markdown table.

use super::encoder::{Encoder, FormatSpec, OutputColumn, Style, write_value};
use crate::report::render::markdown::{escape, heading};
use crate::tasks::Cell;
use crate::units::number::brief;

pub static MARKDOWN: FormatSpec =
    FormatSpec::streamed(&["markdown", "md"], &["md"], |columns, _, _| Box::new(Markdown { columns }));

struct Markdown {
    columns: Vec<OutputColumn>,
}

impl Encoder for Markdown {
    fn head(&self) -> Vec<u8> {
        heading(
            self.columns
                .iter()
                .map(|column| (column.name.as_str(), column.style == Style::Percent || !column.unit.is_empty())),
        )
        .into()
    }

    fn cell(&self, _index: usize, cell: Cell, out: &mut Vec<u8>) {
        out.extend_from_slice(b"| ");
        match cell {
            Cell::Text(text) => out.extend_from_slice(escape(text).as_bytes()),
            Cell::Number(number) => out.extend_from_slice(brief(number, 7).as_bytes()),
            _ => write_value(cell, out),
        }
        out.push(b' ');
    }

    fn end_row(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(b"|\n");
    }
}
