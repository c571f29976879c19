//! An array of flat records, or one record to a line.

use super::encoder::{Encoder, FormatSpec, OutputColumn, write_value};
use crate::report::output::{Output, OutputError};
use crate::tasks::Cell;

pub static JSON: FormatSpec =
    FormatSpec::streamed(&["json"], &["json"], |columns, _, _| Box::new(Json::new(&columns, true)));

pub static JSON_LINES: FormatSpec =
    FormatSpec::streamed(&["jsonl"], &["jsonl"], |columns, _, _| Box::new(Json::new(&columns, false)));

struct Json {
    /// For each column, all that precedes its value.
    keys: Vec<String>,
    is_array: bool,
}

impl Json {
    fn new(columns: &[OutputColumn], is_array: bool) -> Self {
        let opening = if is_array { ",\n  {" } else { "{" };
        let key = |(index, column): (usize, &OutputColumn)| {
            format!("{}{}:", if index == 0 { opening } else { "," }, serde_json::Value::from(column.name.as_str()))
        };
        Self { keys: columns.iter().enumerate().map(key).collect(), is_array }
    }
}

impl Encoder for Json {
    fn head(&self) -> Vec<u8> {
        Vec::from(if self.is_array { "[" } else { "" })
    }

    fn cell(&self, index: usize, cell: Cell, out: &mut Vec<u8>) {
        out.extend_from_slice(self.keys[index].as_bytes());
        match cell {
            Cell::Empty => out.extend_from_slice(b"null"),
            // Writing a string to memory cannot fail.
            Cell::Text(text) => drop(serde_json::to_writer(out, text)),
            _ => write_value(cell, out),
        }
    }

    fn has_types(&self) -> bool {
        true
    }

    fn end_row(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(if self.is_array { b"}" } else { b"}\n" });
    }

    /// Every record of an array is encoded with a comma in front, which the first must lose.
    fn page(&self, rows: &[u8], is_first: bool, output: &mut Output) -> Result<(), OutputError> {
        output.write(&rows[usize::from(is_first && self.is_array)..])
    }

    fn tail(&self) -> &'static [u8] {
        if self.is_array { b"\n]\n" } else { b"" }
    }
}
