//! What an output format provides.

use crate::choice::Choice;
use crate::report::dossier::Dossier;
use crate::report::output::{Output, OutputError};
use crate::tasks::{Cell, Note, Notes, Status};

pub struct FormatSpec {
    pub(super) names: &'static [&'static str],
    /// The endings of a file's name that ask for this format.
    pub(super) extensions: &'static [&'static str],
    pub encoder: fn(Vec<OutputColumn>, CsvDialect, &Output) -> Box<dyn Encoder>,
    /// Whether it is read rather than computed with. It then has shorter numbers, µg/m³, and fewer fields.
    pub is_for_people: bool,
    /// For a file that is made only once the run has ended.
    pub binder: Option<Binder>,
}

impl FormatSpec {
    /// A format for machines that is written as its rows come.
    pub(super) const fn streamed(
        names: &'static [&'static str],
        extensions: &'static [&'static str],
        encoder: fn(Vec<OutputColumn>, CsvDialect, &Output) -> Box<dyn Encoder>,
    ) -> Self {
        Self { names, extensions, encoder, is_for_people: false, binder: None }
    }
}

pub struct Binder {
    pub most_rows: usize,
    /// The refusal of any more.
    pub too_many: &'static str,
    pub bind: Bind,
}

/// Makes the file of the columns, their rows as the encoder wrote them, and all else that the run had to say.
type Bind = fn(&[OutputColumn], &[u8], Dossier) -> Result<Vec<u8>, String>;

/// Why a row stands out.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum RowMark {
    OverLimit,
    Failed,
}

impl RowMark {
    pub fn of(status: Status, notes: Notes) -> Option<Self> {
        match status {
            Status::Error => Some(Self::Failed),
            _ => (status == Status::Unreachable || notes.contains(Note::OverLimit)).then_some(Self::OverLimit),
        }
    }

    /// Of a record whose status and notes are already cells.
    pub fn of_cells(status: Cell, notes: Cell) -> Option<Self> {
        let is_over = matches!(notes, Cell::Text(codes) if codes.split(';').any(|code| code == Note::OverLimit.name()));
        (status == Status::Error.name().into()).then_some(Self::Failed).or(is_over.then_some(Self::OverLimit))
    }
}

impl PartialEq for FormatSpec {
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names
    }
}

/// How text shows a column's numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// As they were given.
    Input,
    /// To four or five digits. The column is left out where it is empty.
    Result,
    Percent,
}

#[derive(Clone)]
pub struct OutputColumn {
    pub name: String,
    /// For a heading that shows units.
    pub unit: String,
    pub style: Style,
}

impl OutputColumn {
    pub fn new(name: &str, unit: &str, style: Style) -> Self {
        Self { name: name.into(), unit: unit.into(), style }
    }
}

/// How CSV is written.
#[derive(Clone, Copy)]
pub struct CsvDialect {
    pub delimiter: u8,
    pub decimal_comma: bool,
    pub byte_order_mark: bool,
}

impl Default for CsvDialect {
    fn default() -> Self {
        Self { delimiter: b',', decimal_comma: false, byte_order_mark: false }
    }
}

/// Threads encode rows into buffers of their own, which are then written in order as pages.
pub trait Encoder: Sync {
    fn head(&self) -> Vec<u8> {
        Vec::new()
    }

    /// Called for each column in turn.
    fn cell(&self, index: usize, cell: Cell, out: &mut Vec<u8>);

    /// The `chosen` ones among `cells`, as the columns from `first` on. One call for them all lets
    /// each format inline its `cell`.
    fn cells(&self, first: usize, cells: &[Cell], chosen: &[usize], out: &mut Vec<u8>) {
        (first..).zip(chosen).for_each(|(column, &index)| self.cell(column, cells[index], out));
    }

    /// A cell that is text whatever it looks like, for a format that would take `12` for a number.
    fn text_only(&self, index: usize, text: &str, out: &mut Vec<u8>) {
        self.cell(index, text.into(), out);
    }

    /// Marks the row whose cells were just written, in a format that can.
    fn mark_row(&self, _mark: RowMark, _out: &mut Vec<u8>) {}

    /// Gives the unit of the cell that was just written, to a format that shows units in its headings.
    fn unit_of_last(&self, _unit: &str, _out: &mut Vec<u8>) {}

    /// Whether the plain rows of this text may be copied as they stand, which is faster than cell by cell.
    fn can_copy(&self, _rows: &str) -> bool {
        false
    }

    /// Whether the format tells a number from the text of one.
    fn has_types(&self) -> bool {
        false
    }

    fn end_row(&self, out: &mut Vec<u8>) {
        out.push(b'\n');
    }

    fn page(&self, rows: &[u8], _is_first: bool, output: &mut Output) -> Result<(), OutputError> {
        output.write(rows)
    }

    fn tail(&self) -> &'static [u8] {
        b""
    }
}

/// An output with its format.
pub struct Printer<'a> {
    encoder: &'a dyn Encoder,
    output: Output,
    is_first: bool,
}

impl<'a> Printer<'a> {
    pub fn start(encoder: &'a dyn Encoder, mut output: Output) -> Result<Self, OutputError> {
        output.write(&encoder.head())?;
        Ok(Self { encoder, output, is_first: true })
    }

    pub fn page(&mut self, rows: &[u8]) -> Result<(), OutputError> {
        if rows.is_empty() || self.output.skips_records {
            return Ok(());
        }
        self.encoder.page(rows, std::mem::take(&mut self.is_first), &mut self.output)
    }

    pub fn end(mut self) -> Result<Output, OutputError> {
        self.output.write(self.encoder.tail())?;
        Ok(self.output)
    }
}

/// A number, count or flag in full, with a decimal point. Text and empty cells are the format's own affair.
#[inline(always)]
pub(super) fn write_value(cell: Cell, out: &mut Vec<u8>) {
    match cell {
        Cell::Number(number) => out.extend_from_slice(zmij::Buffer::new().format_finite(number).as_bytes()),
        Cell::Count(count) => out.extend_from_slice(count.to_string().as_bytes()),
        Cell::Flag(flag) => out.extend_from_slice(if flag { b"true" } else { b"false" }),
        Cell::Empty | Cell::Text(_) => {}
    }
}
