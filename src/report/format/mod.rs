//! The formats in which records are written, one to a file.

mod csv;
mod encoder;
mod html;
mod json;
mod markdown;
mod text;
mod xlsx;

use std::path::Path;

pub use csv::{CSV, TSV};
pub use encoder::{CsvDialect, Encoder, FormatSpec, OutputColumn, Printer, RowMark, Style};
pub use html::HTML;
pub use markdown::MARKDOWN;
pub use text::TEXT;
pub use xlsx::XLSX;

use crate::choice::Choice;

pub type Format = &'static FormatSpec;

impl Choice for Format {
    const ALL: &'static [Self] = &[&TEXT, &json::JSON, &json::JSON_LINES, &CSV, &TSV, &MARKDOWN, &XLSX, &HTML];

    fn names(self) -> &'static [&'static str] {
        self.names
    }
}

/// The format that a file's name asks for.
pub fn of_file(path: &Path) -> Option<Format> {
    let extension = path.extension()?;
    Format::ALL.iter().copied().find(|format| format.extensions.iter().any(|own| extension.eq_ignore_ascii_case(own)))
}

pub fn is_named_as_workbook(path: &Path) -> bool {
    path.extension()
        .is_some_and(|own| ["xlsx", "xlsm", "xls", "ods"].iter().any(|known| own.eq_ignore_ascii_case(known)))
}
