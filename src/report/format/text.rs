//! Aligned columns for a terminal. Each page of rows is a table of its own.

use super::encoder::{Encoder, FormatSpec, OutputColumn, Style, write_value};
use crate::draw::style;
use crate::report::document::Table;
use crate::report::output::{Output, OutputError};
use crate::report::render::terminal;
use crate::report::show;
use crate::tasks::Cell;
use crate::units::number::brief;

/// These part the cells, and a cell from its unit, until their page is laid out. Escaped text cannot hold them.
const AFTER_CELL: char = '\x1f';
const BEFORE_UNIT: char = '\x1e';

pub static TEXT: FormatSpec = FormatSpec {
    is_for_people: true,
    ..FormatSpec::streamed(&["text"], &[], |columns, _, _| Box::new(Text { columns, is_laid_out: true }))
};

pub(super) struct Text {
    pub columns: Vec<OutputColumn>,
    /// Otherwise the rows are passed on as they are, for `table`.
    pub is_laid_out: bool,
}

impl Encoder for Text {
    fn cell(&self, index: usize, cell: Cell, out: &mut Vec<u8>) {
        match (cell, self.columns[index].style) {
            (Cell::Text(text), _) => out.extend_from_slice(style::escape(text).as_bytes()),
            (Cell::Number(number), Style::Input) => out.extend_from_slice(brief(number, 8).as_bytes()),
            (Cell::Number(number), Style::Result) => out.extend_from_slice(show::number(number).as_bytes()),
            (Cell::Number(number), Style::Percent) => out.extend_from_slice(show::percent(number).as_bytes()),
            _ => write_value(cell, out),
        }
        out.push(AFTER_CELL as u8);
    }

    fn unit_of_last(&self, unit: &str, out: &mut Vec<u8>) {
        out.pop();
        out.extend_from_slice(format!("{BEFORE_UNIT}{}{AFTER_CELL}", show::unit(unit)).as_bytes());
    }

    fn page(&self, rows: &[u8], is_first: bool, output: &mut Output) -> Result<(), OutputError> {
        if !self.is_laid_out {
            return output.write(rows);
        }
        let table = table(&self.columns, rows);
        output.write_styled(&format!("{}{}", if is_first { "" } else { "\n" }, terminal::table(&table)))
    }
}

/// The table of rows that `Text` has encoded.
pub(super) fn table(columns: &[OutputColumn], rows: &[u8]) -> Table {
    let text = String::from_utf8_lossy(rows);
    let rows: Vec<Vec<(&str, &str)>> = text
        .lines()
        .map(|line| line.split(AFTER_CELL).map(|cell| cell.split_once(BEFORE_UNIT).unwrap_or((cell, ""))).collect())
        .collect();
    let mut table = Table::new::<String>([]);
    table.keys = columns.iter().take_while(|column| column.style == Style::Input).count();
    table.rows = vec![Vec::new(); rows.len()];
    for (index, column) in columns.iter().enumerate() {
        let mut filled = rows.iter().map(|row| row[index]).filter(|cell| !cell.0.is_empty());
        let first_unit = filled.next().map(|cell| cell.1);
        if first_unit.is_none() && column.style != Style::Input {
            continue;
        }
        // A unit that all the rows share stands in the heading, and otherwise in each cell.
        let shared = first_unit.filter(|&unit| filled.all(|cell| cell.1 == unit));
        table.headings.push(match (column.style, shared) {
            (Style::Percent, _) => (column.name.replace("_percent", "").replace("percent_", ""), "%".into()),
            (_, Some("")) => (column.name.clone(), show::unit(&column.unit)),
            (_, shared) => (column.name.clone(), shared.unwrap_or_default().into()),
        });
        for (cells, (value, unit)) in table.rows.iter_mut().zip(rows.iter().map(|row| row[index])) {
            cells.push(if shared.is_some() || value.is_empty() { value.into() } else { format!("{value} {unit}") });
        }
    }
    table
}
