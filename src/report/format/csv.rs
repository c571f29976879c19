//! CSV and TSV that are safe to open in a spreadsheet.

use super::encoder::{CsvDialect, Encoder, FormatSpec, OutputColumn, write_value};
use crate::draw::style;
use crate::tasks::Cell;
use crate::units::number;

pub static CSV: FormatSpec = FormatSpec::streamed(&["csv"], &["csv"], |columns, dialect, output| {
    Box::new(Csv { columns, dialect, may_copy: true, is_terminal: output.is_terminal })
});

pub static TSV: FormatSpec = FormatSpec::streamed(&["tsv"], &["tsv"], |columns, given, output| {
    let dialect = CsvDialect { delimiter: b'\t', ..given };
    Box::new(Csv { columns, dialect, may_copy: given.delimiter == b'\t', is_terminal: output.is_terminal })
});

struct Csv {
    columns: Vec<OutputColumn>,
    dialect: CsvDialect,
    /// Whether the input has the same separator.
    may_copy: bool,
    is_terminal: bool,
}

const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// Whether a spreadsheet would run the text. A signed number, with or without a unit, is no formula.
fn is_formula(text: &str) -> bool {
    text.starts_with(FORMULA_STARTS) && text != "-" && !number::is_quantity(text)
}

impl Csv {
    /// Whether a spreadsheet that splits at another separator would find a formula in the text.
    fn hides_formula(&self, text: &str) -> bool {
        let [first, second, third] =
            [b',', b';', b'\t'].map(|other| if other == self.dialect.delimiter { b'\0' } else { other });
        memchr::memchr3_iter(first, second, third, text.as_bytes())
            .any(|at| text[at + 1..].trim_start_matches([' ', '"']).starts_with(FORMULA_STARTS))
    }

    #[inline(never)]
    fn with_decimal_comma(&self, number: Cell, out: &mut Vec<u8>) {
        let start = out.len();
        write_value(number, out);
        out[start..].iter_mut().filter(|byte| **byte == b'.').for_each(|byte| *byte = b',');
        if self.dialect.delimiter == b',' {
            out.insert(start, b'"');
            out.push(b'"');
        }
    }

    #[inline(never)]
    fn text(&self, text: &str, out: &mut Vec<u8>) {
        let text = &*if self.is_terminal { style::escape(text) } else { text.into() };
        let quote = text.bytes().any(|byte| byte == self.dialect.delimiter || matches!(byte, b'"' | b'\n' | b'\r'))
            || self.hides_formula(text);
        if quote {
            out.push(b'"');
        }
        if is_formula(text) {
            out.push(b'\'');
        }
        if quote {
            out.extend_from_slice(text.replace('"', "\"\"").as_bytes());
            out.push(b'"');
        } else {
            out.extend_from_slice(text.as_bytes());
        }
    }
}

impl Encoder for Csv {
    fn head(&self) -> Vec<u8> {
        let mut out = Vec::from(if self.dialect.byte_order_mark { "\u{feff}" } else { "" });
        for (index, column) in self.columns.iter().enumerate() {
            self.cell(index, Cell::Text(&column.name), &mut out);
        }
        self.end_row(&mut out);
        out
    }

    #[inline(always)]
    fn cell(&self, index: usize, cell: Cell, out: &mut Vec<u8>) {
        if index > 0 {
            out.push(self.dialect.delimiter);
        }
        match cell {
            Cell::Text(text) => self.text(text, out),
            Cell::Number(_) if self.dialect.decimal_comma => self.with_decimal_comma(cell, out),
            _ => write_value(cell, out),
        }
    }

    fn can_copy(&self, rows: &str) -> bool {
        self.may_copy && !self.is_terminal && !self.hides_formula(rows)
    }
}
