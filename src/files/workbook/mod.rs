//! Workbooks, one format to a file, read into the cells that hold anything.
//!
//! The calamine crate is not used here. It does not say which rows are hidden, nor which cells of an .ods are merged, and
//! it holds an .xls or an .ods as a full rectangle, so that one stray cell costs a gigabyte or fails the whole file.

mod archive;
mod biff;
mod error;
mod look;
mod ods;
mod worksheet;
mod xls;
mod xlsx;

use std::io::Read;

pub use error::WorkbookError;
pub use worksheet::{Merge, Placed, Stored, Worksheet, address, column_name, is_called};

use archive::Archive;
use error::MOST_BYTES;

/// Whether a file that starts so is a zip archive or a compound file, as every workbook is.
pub fn is_workbook(start: &[u8]) -> bool {
    start.starts_with(b"PK\x03\x04") || start.starts_with(b"\xd0\xcf\x11\xe0")
}

/// All the sheets in their order. If one is `wanted`, the others stay empty.
pub fn read(reader: impl Read, wanted: Option<&str>) -> Result<Vec<Worksheet>, WorkbookError> {
    let mut bytes = Vec::new();
    if reader.take(MOST_BYTES + 1).read_to_end(&mut bytes)? as u64 > MOST_BYTES {
        return Err(WorkbookError::TooLarge);
    }
    let is_wanted = |name: &str| wanted.is_none_or(|wanted| is_called(name, wanted));
    let mut sheets = if bytes.starts_with(b"PK") {
        let mut archive = Archive::new(&bytes)?;
        if ods::is_in(&archive) { ods::read(&mut archive, &is_wanted) } else { xlsx::read(&mut archive, &is_wanted) }
    } else {
        xls::read(&bytes, &is_wanted)
    }?;
    sheets.iter_mut().for_each(Worksheet::sort);
    Ok(sheets)
}
