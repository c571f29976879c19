//! Why a file cannot be read, and how a message points into one.

use crate::files::workbook::WorkbookError;
use crate::units::number::NumberError;

/// The longest record, in bytes of UTF-8.
pub const MOST_BYTES: usize = 1 << 20;
/// As many columns as a spreadsheet has.
pub const MOST_COLUMNS: usize = 16_384;

#[derive(Debug, thiserror::Error)]
pub enum SheetError {
    #[error("cannot be read: {0}; check the path")]
    Io(#[from] std::io::Error),
    #[error(transparent)]
    Workbook(#[from] WorkbookError),
    #[error("there is no sheet {wanted}; give {option} with one of {names}")]
    NoSuchSheet { wanted: String, option: &'static str, names: String },
    #[error("the sheets {several} could each hold the table; choose with {option} NAME. All its sheets: {names}")]
    WhichSheet { option: &'static str, several: String, names: String },
    #[error("no sheet has a header row that is recognised; name one with {option} to see why. The sheets are {names}")]
    NoSheetSuits { option: &'static str, names: String },
    #[error("this is a text file, which has no sheets; leave out {0}")]
    NoSheets(&'static str),
    #[error("this is {0}")]
    NotText(&'static str),
    #[error("the file is empty; it needs a header row, and a row for each case")]
    Empty,
    #[error("no header row was found. The first row reads \"{first}\"; {wanted}")]
    NoHeader { first: String, wanted: String },
    #[error("line {0} starts a record of more than 1 MiB, the limit; look there for a quote (\") that is never closed")]
    TooLong(usize),
    #[error("line {0} has more than 16384 columns, the limit; check the separator, or give --delimiter")]
    TooWide(usize),
    #[error("line {0} opens a quote (\") that is never closed; close it or remove it")]
    OpenQuote(usize),
    #[error("{place}: {cause}")]
    DecimalMark { place: String, cause: NumberError },
}

/// Where a cell stands and what it holds, to begin a message.
pub(super) fn place(start: &str, header: &str, cell: &str) -> String {
    let value = if cell.is_empty() { "empty".into() } else { format!("value {}", quoted(cell)) };
    format!("{start}, column {}, {value}", quoted(header))
}

/// A cell's text for a message: in quotes, and cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

/// Names for a message: the first `most`, and the number of the others.
pub fn some_of(names: impl IntoIterator<Item = String>, most: usize) -> String {
    let mut names = names.into_iter();
    let list = names.by_ref().take(most).collect::<Vec<_>>().join(", ");
    match names.count() {
        0 => list,
        more => format!("{list} and {more} more"),
    }
}
