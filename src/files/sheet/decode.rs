//! From a file's bytes to UTF-8, or to the sheets of a workbook.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::dialect::Options;
use super::error::SheetError;
use crate::files::workbook::{self, Worksheet};

pub struct Decoded {
    /// UTF-8, but for any bytes of Windows-1252, which `to_text` deals with.
    pub reader: Box<dyn Read + Send>,
    pub encoding: &'static str,
    pub size: Option<u64>,
}

impl Decoded {
    pub fn of_text(text: String) -> Self {
        Self { size: Some(text.len() as u64), reader: Box::new(Cursor::new(text)), encoding: "text" }
    }

    /// A whole file of up to 256 MiB.
    pub fn read_all(self) -> Result<String, SheetError> {
        const LARGEST: u64 = 256 << 20;
        let mut bytes = Vec::new();
        if self.reader.take(LARGEST + 1).read_to_end(&mut bytes)? as u64 > LARGEST {
            return Err(SheetError::NotText("over 256 MiB; keep only the columns and the years that are needed"));
        }
        Ok(to_text(&bytes).0.into_owned())
    }
}

/// What a file holds. Its first bytes decide, and not its name.
pub enum Contents<Text> {
    Text(Text),
    Workbook(Vec<Worksheet>),
}

pub fn open(path: &Path, options: &Options) -> Result<Contents<Decoded>, SheetError> {
    let (mut reader, size): (Box<dyn Read + Send>, _) = if path == Path::new("-") {
        (Box::new(io::stdin()), None)
    } else {
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        (Box::new(file), metadata.is_file().then_some(metadata.len()))
    };
    let mut start = Vec::new();
    reader.by_ref().take(512).read_to_end(&mut start)?;
    if workbook::is_workbook(&start) {
        return Ok(Contents::Workbook(workbook::read(start.chain(reader), options.sheet.as_deref())?));
    }
    refuse_other_formats(&start)?;
    if options.sheet.is_some() {
        return Err(SheetError::NoSheets(options.sheet_option));
    }

    let (encoding, mark_length) =
        Encoding::for_bom(&start).unwrap_or((options.encoding.unwrap_or_else(|| guess(&start)), 0));
    let reader = Cursor::new(start.split_off(mark_length)).chain(reader);
    Ok(Contents::Text(if encoding == UTF_8 {
        Decoded { reader: Box::new(reader), encoding: encoding.name(), size }
    } else {
        let decoder = DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(reader);
        Decoded { reader: Box::new(decoder), encoding: encoding.name(), size: None }
    }))
}

fn refuse_other_formats(start: &[u8]) -> Result<(), SheetError> {
    // Some programs export these under the name of a workbook.
    let lower = start.trim_ascii_start().to_ascii_lowercase();
    let is_markup = ["<?xml ", "<html", "<!doctype html"].iter().any(|mark| lower.starts_with(mark.as_bytes()));
    match start {
        _ if is_markup => {
            Err(SheetError::NotText("HTML or XML; open it in your spreadsheet, and save as .xlsx or CSV"))
        }
        [0x1f, 0x8b, ..] => {
            Err(SheetError::NotText("compressed; unpack it first, as in: gzip -dc FILE | plume batch -"))
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err(SheetError::NotText("UTF-32; save it as UTF-8")),
        [b'%', b'P', b'D', b'F', b'-', ..] => Err(SheetError::NotText("a PDF; export the table and save as CSV")),
        _ => Ok(()),
    }
}

/// UTF-16 without a byte-order mark shows as a zero in every other byte.
fn guess(start: &[u8]) -> &'static Encoding {
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > start.len() / 4 && even < odd / 4 => UTF_16LE,
        (even, odd) if even > start.len() / 4 && odd < even / 4 => UTF_16BE,
        _ => UTF_8,
    }
}

/// Bytes that are not UTF-8 are read as Windows-1252, wherever in the file they first turn up. The
/// flag says whether there were any.
///
/// A letter and a punctuation mark of Windows-1252 can together be valid UTF-8, as the end of `Weiß“` is. That gives one
/// foreign character straight after a Latin letter, which is then read as Windows-1252 too.
pub fn to_text(bytes: &[u8]) -> (Cow<'_, str>, bool) {
    let whole = std::str::from_utf8(bytes);
    let has_lead = |(first, second)| memchr::memchr2(first, second, bytes).is_some();
    if let Ok(text) = whole.as_ref()
        && ![(0xdc, 0xdd), (0xde, 0xdf)].into_iter().any(has_lead)
    {
        return (Cow::Borrowed(text), false);
    }
    let is_foreign = |character: char| match character {
        // Syriac, Thaana and N'Ko: from Ü, Ý, Þ and ß.
        '\u{700}'..='\u{7ff}' => true,
        // Latin and Greek letters, and punctuation and symbols, are what a mixed file holds in UTF-8.
        ..='\u{17f}' | '\u{391}'..='\u{3c9}' | '\u{2000}'..='\u{27ff}' | '\u{feff}' => false,
        _ => whole.is_err(),
    };
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let mut text = String::with_capacity(bytes.len() + bytes.len() / 8);
    let mut is_legacy = whole.is_err();
    for piece in bytes.utf8_chunks() {
        let valid = piece.valid();
        for (at, character) in valid.char_indices() {
            let end = at + character.len_utf8();
            let is_lone = || {
                text.ends_with(|c: char| c.is_ascii_alphabetic()) && !valid[end..].starts_with(|c: char| !c.is_ascii())
            };
            if is_foreign(character) && is_lone() {
                text.push_str(&legacy(&valid.as_bytes()[at..end]));
                is_legacy = true;
            } else {
                text.push(character);
            }
        }
        text.push_str(&legacy(piece.invalid()));
    }
    (Cow::Owned(text), is_legacy)
}
