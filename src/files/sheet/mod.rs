//! A user's file, as it was saved, decoded into rows of cells.

mod book;
mod choose;
mod chunks;
mod decode;
mod dialect;
mod error;
mod header;
mod merged_header;
mod rows;
mod shape;
mod tabulate;
mod vocabulary;
mod written;

use std::path::Path;

use super::known::KnownFormat;
use super::workbook::Worksheet;
use decode::{Contents, Decoded};

pub use chunks::{Chunk, Chunks};
pub use dialect::{Column, Layout, Options};
pub use error::{SheetError, quoted, some_of};
pub use rows::{IN_WORKBOOK, Row, Rows};
pub use vocabulary::{Role, Vocabulary};

/// A file that is held whole, so that it can be tried in several formats.
pub struct WholeFile(Contents<String>);

impl WholeFile {
    pub fn read(path: &Path, options: &Options) -> Result<Self, SheetError> {
        Ok(Self(match decode::open(path, options)? {
            Contents::Text(source) => {
                let text = source.read_all()?;
                Contents::Text(if text.contains('\n') { text } else { text.replace('\r', "\n") })
            }
            Contents::Workbook(sheets) => Contents::Workbook(sheets),
        }))
    }

    /// What `read` makes of the text, or of the one sheet that it knows, with any warnings about that sheet.
    pub fn read_as<T>(
        &self,
        options: &Options,
        read: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<(T, Vec<String>)>, SheetError> {
        Ok(match &self.0 {
            Contents::Text(text) => read(text).map(|found| (found, Vec::new())),
            Contents::Workbook(sheets) => book::known(sheets, options, |top| read(top).is_some())?
                .and_then(|(text, origin)| Some((read(&text)?, origin.warnings))),
        })
    }

    pub fn into_sheet(
        self,
        options: &Options,
        vocabulary: &dyn Vocabulary,
        formats: &[&'static KnownFormat],
    ) -> Result<Sheet, SheetError> {
        match self.0 {
            Contents::Text(text) => Sheet::new(Decoded::of_text(text), options, vocabulary, formats),
            Contents::Workbook(sheets) => Sheet::of_workbook(&sheets, options, vocabulary, formats),
        }
    }
}

/// An open file whose header has been read.
pub struct Sheet {
    pub columns: Vec<Column>,
    pub layout: Layout,
    /// The text that follows the header, up to 1 MiB of it, to look ahead in.
    pub sample: Chunk,
    /// All the rows, those of the sample included.
    pub chunks: Chunks,
    pub encoding: &'static str,
    /// The file's size, where that tells how far the reading has come.
    pub size: Option<u64>,
}

impl Sheet {
    /// The path `-` stands for standard input.
    pub fn open(
        path: &Path,
        options: &Options,
        vocabulary: &dyn Vocabulary,
        formats: &[&'static KnownFormat],
    ) -> Result<Self, SheetError> {
        match decode::open(path, options)? {
            Contents::Text(source) => Self::new(source, options, vocabulary, formats),
            Contents::Workbook(sheets) => Self::of_workbook(&sheets, options, vocabulary, formats),
        }
    }

    fn of_workbook(
        sheets: &[Worksheet],
        options: &Options,
        vocabulary: &dyn Vocabulary,
        formats: &[&'static KnownFormat],
    ) -> Result<Self, SheetError> {
        let (text, origin) = book::table(sheets, options, vocabulary, formats)?;
        let mut sheet = Self::new(Decoded::of_text(text), &book::dialect(), vocabulary, formats)?;
        sheet.layout.origin = Some(origin);
        for column in &mut sheet.columns {
            if let Some((name, unit)) = column.header.strip_suffix(')').and_then(|own| own.split_once(" ("))
                && vocabulary.is_result(name)
            {
                *column = Column { header: name.into(), unit_below: Some(unit.into()) };
            }
        }
        Ok(sheet)
    }

    /// The text of all the rows, which starts on the layout's first line.
    pub fn read_rest(&mut self) -> Result<String, SheetError> {
        self.chunks.by_ref().map(|chunk| Ok(chunk?.text().0.into_owned())).collect()
    }

    fn new(
        source: Decoded,
        options: &Options,
        vocabulary: &dyn Vocabulary,
        formats: &[&'static KnownFormat],
    ) -> Result<Self, SheetError> {
        let mut chunks = Chunks::new(source.reader);
        let head = chunks.head()?;
        let (columns, layout) =
            dialect::detect(&decode::to_text(&head.bytes).0, head.is_whole, options, vocabulary, formats)?;
        chunks.start(layout.first_line, layout.delimiter);
        let sample = chunks.peek()?;
        // A small file with a quote left open is refused before anything is written.
        if sample.is_whole && sample.bytes.contains(&b'"') {
            let text = sample.text().0;
            let mut rows = Rows::new(&text, sample.first_line, layout.delimiter);
            let mut row = Row::default();
            while rows.read(&mut row)? {}
        }
        Ok(Self { columns, layout, sample, chunks, encoding: source.encoding, size: source.size })
    }
}
