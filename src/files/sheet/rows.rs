//! Splitting text into records and cells.
//!
//! The `csv` crate is not used here. Threads must agree with this very code on where a record ends,
//! a quote may follow a stray space, and a quote that is never closed must not swallow rows silently.

use std::borrow::Cow;

use super::error::{MOST_COLUMNS, SheetError};

/// This many rows from the top are enough to show a file's habits.
pub const SAMPLE_ROWS: usize = 1000;

/// The separator in the text of a workbook. Only there do the next three have a meaning.
pub const IN_WORKBOOK: u8 = 0x1f;
/// Stands for a line break within a cell.
pub(super) const LINE_BREAK: &str = "\x0b";
/// Starts a text that might pass for a number.
pub(super) const AS_TEXT: char = '\x02';
/// Encloses why a cell fails its row. What the cell shows follows.
pub(super) const BAD_CELL: char = '\x15';

/// One cell, as it lies in the text.
struct Span {
    /// The position of the separator or line end that follows it.
    end: usize,
    /// The positions of its opening and closing quotes.
    quotes: Option<(usize, usize)>,
    /// Whether it holds no quote or control character.
    clean: bool,
}

/// `None` if the cell opens a quote that the text does not close.
fn span(bytes: &[u8], start: usize, delimiter: u8) -> Option<Span> {
    let mut end = skip_ordinary(bytes, start, delimiter);
    let (mut quotes, mut clean) = (None, true);
    while let Some(&byte) = bytes.get(end).filter(|&&byte| byte != delimiter && byte != b'\n' && byte != b'\r') {
        if byte == b'"' && clean && bytes[start..end].iter().all(|byte| b" \xc2\xa0".contains(byte)) {
            let close = closing_quote(bytes, end)?;
            (quotes, end) = (Some((end, close)), close);
        }
        clean &= byte >= b' ' && byte != b'"';
        end = skip_ordinary(bytes, end + 1, delimiter);
    }
    Some(Span { end, quotes, clean })
}

/// Skips, eight at a time, the bytes that are neither the delimiter nor at or below the quote.
///
/// Cells vary in length, so a loop over single bytes mispredicts its end in nearly every cell.
#[inline]
fn skip_ordinary(bytes: &[u8], mut position: usize, delimiter: u8) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    // The top bit of the first byte that is less than `bound`, and perhaps of later ones.
    let below = |word: u64, bound: u8| word.wrapping_sub(ONES * u64::from(bound)) & !word & (ONES << 7);
    while let Some(&eight) = bytes[position..].first_chunk() {
        let word = u64::from_le_bytes(eight);
        let found = below(word, b'"' + 1) | below(word ^ (ONES * u64::from(delimiter)), 1);
        if found != 0 {
            return position + found.trailing_zeros() as usize / 8;
        }
        position += 8;
    }
    position
}

fn closing_quote(bytes: &[u8], mut position: usize) -> Option<usize> {
    loop {
        position += 1 + memchr::memchr(b'"', &bytes[position + 1..])?;
        if bytes.get(position + 1) != Some(&b'"') {
            return Some(position);
        }
        position += 1;
    }
}

/// The position after the line end at `position`.
pub fn past_line_end(bytes: &[u8], position: usize) -> usize {
    position + if bytes[position..].starts_with(b"\r\n") { 2 } else { 1 }
}

/// The length of the records that are surely complete, whatever follows `bytes`.
pub fn complete_length(bytes: &[u8], delimiter: u8) -> usize {
    // A final CR may be the first half of a CRLF.
    let bytes = bytes.strip_suffix(b"\r").unwrap_or(bytes);
    if memchr::memchr(b'"', bytes).is_none() {
        return memchr::memrchr2(b'\n', b'\r', bytes).map_or(0, |end| end + 1);
    }
    let (mut complete, mut position) = (0, 0);
    while let Some(Span { end, .. }) = span(bytes, position, delimiter).filter(|span| span.end < bytes.len()) {
        position = end + 1;
        if bytes[end] != delimiter {
            complete = position;
        }
    }
    complete
}

/// LF, CRLF and a lone CR each end a line.
pub fn count_lines(bytes: &[u8]) -> usize {
    let lone_returns = memchr::memchr_iter(b'\r', bytes).filter(|&at| bytes.get(at + 1) != Some(&b'\n'));
    memchr::memchr_iter(b'\n', bytes).count() + lone_returns.count()
}

#[derive(Clone, Default)]
pub struct Row<'a> {
    /// The line on which it starts, from 1.
    pub line: usize,
    /// Without their quotes and outer spaces.
    pub cells: Vec<Cow<'a, str>>,
    /// The whole record, if its cells stand in it as they are and none could pass for a formula.
    pub verbatim: Option<&'a str>,
    /// A quote ran over line ends and closed in the middle of a cell, so it may have swallowed rows.
    pub runaway_quote: bool,
    /// Why the first bad cell of a workbook's row has no value.
    pub bad_cell: Option<String>,
    /// The cells that a workbook holds as text, though they look like numbers.
    pub texts: Vec<usize>,
}

impl Row<'_> {
    /// Empty beyond the end of a short row.
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| cell)
    }

    /// The next cell of a workbook, without its marks.
    #[cold]
    fn unmark(&mut self, cell: &str) -> String {
        let mut shown = cell;
        if let Some(text) = cell.strip_prefix(AS_TEXT) {
            self.texts.push(self.cells.len());
            shown = text;
        } else if let Some((message, rest)) = cell.strip_prefix(BAD_CELL).and_then(|rest| rest.split_once(BAD_CELL)) {
            self.bad_cell.get_or_insert_with(|| message.into());
            shown = rest;
        }
        shown.replace(LINE_BREAK, "\n")
    }
}

#[derive(Clone)]
pub struct Rows<'a> {
    text: &'a str,
    position: usize,
    /// The line on which the next record starts.
    pub line: usize,
    delimiter: u8,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, line: usize, delimiter: u8) -> Self {
        Self { text, position: 0, line, delimiter }
    }

    /// Reads the next row that is not empty into `row`, if there is one.
    pub fn read(&mut self, row: &mut Row<'a>) -> Result<bool, SheetError> {
        while self.position < self.text.len() {
            self.read_record(row)?;
            if row.cells.iter().any(|cell| !cell.is_empty()) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The rows up to the first that cannot be read, for looking ahead.
    pub fn ahead(mut self) -> impl Iterator<Item = Row<'a>> {
        std::iter::from_fn(move || {
            let mut row = Row::default();
            self.read(&mut row).ok()?.then_some(row)
        })
    }

    fn read_record(&mut self, row: &mut Row<'a>) -> Result<(), SheetError> {
        let text = self.text;
        let delimiter = self.delimiter;
        let record_start = self.position;
        let bytes = text.as_bytes();
        let mut start = record_start;
        let mut verbatim = true;
        row.cells.clear();
        (row.line, row.runaway_quote) = (self.line, false);
        if delimiter == IN_WORKBOOK {
            row.bad_cell = None;
            row.texts.clear();
        }
        while row.cells.len() < MOST_COLUMNS {
            // Most cells are a bare word or number, which ends at the first byte that is not ordinary.
            let mut end = skip_ordinary(bytes, start, delimiter);
            let is_bare = bytes.get(end).is_some_and(|&next| next == delimiter || next == b'\n' || next == b'\r');
            if is_bare && has_plain_ends(&bytes[start..end]) {
                row.cells.push(Cow::Borrowed(&text[start..end]));
            } else {
                let is_verbatim;
                (end, is_verbatim) = self.read_any_cell(start, row).ok_or(SheetError::OpenQuote(self.line))?;
                verbatim &= is_verbatim;
            }
            if bytes.get(end) != Some(&delimiter) {
                row.verbatim = verbatim.then(|| &text[record_start..end]);
                (self.position, self.line) = (past_line_end(bytes, end), self.line + 1);
                return Ok(());
            }
            start = end + 1;
        }
        Err(SheetError::TooWide(row.line))
    }

    /// Adds a cell to the row, and returns where it ends and whether it stands in the text as it is.
    #[inline(never)]
    fn read_any_cell(&mut self, start: usize, row: &mut Row<'a>) -> Option<(usize, bool)> {
        let Span { end, quotes, clean } = span(self.text.as_bytes(), start, self.delimiter)?;
        let raw = &self.text[start..end];
        let mut cell = Cow::Borrowed(trim(raw));
        if let Some((open, close)) = quotes {
            let lines = count_lines(raw.as_bytes());
            let inner = trim(&self.text[open + 1..close]);
            self.line += lines;
            if trim(&self.text[close + 1..end]).is_empty() {
                cell = if inner.contains('"') { Cow::Owned(inner.replace("\"\"", "\"")) } else { Cow::Borrowed(inner) };
            } else {
                row.runaway_quote |= lines > 0;
            }
        }
        if self.delimiter == IN_WORKBOOK && !clean {
            cell = row.unmark(&cell).into();
        }
        row.cells.push(cell);
        Some((end, clean && has_plain_ends(raw.as_bytes())))
    }
}

/// Whether a cell surely needs no trimming and is no formula.
fn has_plain_ends(cell: &[u8]) -> bool {
    cell.first().zip(cell.last()).is_none_or(|(first, last)| first.is_ascii_alphanumeric() && last.is_ascii_graphic())
}

fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{1a}' | '\u{200b}' | '\u{feff}'))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;

    fn cells(text: &str, line: usize) -> Vec<(usize, Vec<String>)> {
        Rows::new(text, line, b',')
            .ahead()
            .map(|row| (row.line, row.cells.iter().map(|cell| cell.to_string()).collect()))
            .collect()
    }

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn reads_what_the_csv_crate_writes(rows in proptest::collection::vec(["x[a,\"\n ]{0,4}y", "z?"], 1..5)) {
            let mut writer = csv::Writer::from_writer(Vec::new());
            rows.iter().for_each(|row| writer.write_record(row).unwrap());
            let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
            prop_assert_eq!(cells(&text, 1).into_iter().map(|row| row.1).collect::<Vec<_>>(), rows);
        }

        #[test]
        fn a_cut_between_chunks_changes_nothing(text in "[a,\"\r\n ]{0,24}", seen in 0..25usize) {
            let (first, second) = text.split_at(complete_length(&text.as_bytes()[..seen.min(text.len())], b','));
            let in_parts = [cells(first, 1), cells(second, 1 + count_lines(first.as_bytes()))].concat();
            prop_assert_eq!(in_parts, cells(&text, 1));
        }
    }
}
