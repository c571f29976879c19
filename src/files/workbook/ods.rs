//! OpenDocument's .ods, as LibreOffice writes it.

use std::collections::HashSet;
use std::mem::take;

use jiff::SignedDuration;

use super::archive::{Archive, Node, Tag};
use super::error::WorkbookError;
use super::look::{self, Epoch, Look};
use super::worksheet::{Allowance, MOST_COLUMNS, MOST_ROWS, Merge, Stored, Worksheet};
use crate::units::number;

type Result<T> = std::result::Result<T, WorkbookError>;

const MANIFEST: &str = "META-INF/manifest.xml";
/// A cell of a spreadsheet holds far less, and a few bytes of XML can stand for any number of spaces.
const MOST_SPACES: u32 = 8;

pub fn is_in(archive: &Archive) -> bool {
    archive.has("content.xml") || archive.has("encrypted-package")
}

pub fn read(archive: &mut Archive, is_wanted: &dyn Fn(&str) -> bool) -> Result<Vec<Worksheet>> {
    if archive.has(MANIFEST) {
        archive.visit(MANIFEST, &mut |node| match node {
            Node::Open("encryption-data", _) => Err(WorkbookError::Encrypted),
            _ => Ok(()),
        })?;
    }
    let (mut reader, mut allowance) = (ContentReader::default(), Allowance::new());
    archive.visit("content.xml", &mut |node| reader.visit(node, is_wanted, &mut allowance))?;
    if reader.is_spreadsheet { Ok(reader.sheets) } else { Err(WorkbookError::OtherKind("a document, and no workbook")) }
}

/// A cell whose paragraphs are being read.
#[derive(Default)]
struct OdsCell {
    /// From its attributes.
    stored: Option<Stored>,
    kind: String,
    has_formula: bool,
    repeats: u32,
    /// The rows and the columns that it spans.
    span: (u32, u32),
    /// What it shows.
    text: String,
    /// How many elements inside it are open.
    depth: usize,
    is_in_paragraph: bool,
    has_paragraph: bool,
}

impl OdsCell {
    fn new(tag: Tag) -> Self {
        // LibreOffice states the type twice, and only its own, which comes last, marks an error.
        let kind = tag.get("value-type").unwrap_or_default().into_owned();
        let number = |look: Look| Some(look.apply(tag.get("value")?.trim().parse().ok()?, Epoch::default()));
        let stored = match kind.as_str() {
            "float" | "currency" => number(Look::Plain),
            "percentage" => number(Look::Percent),
            "date" => tag.get("date-value").map(|date| look::iso_date(&date)),
            "time" => tag.get("time-value").and_then(|time| time.parse().ok()).map(time),
            "boolean" => Some(Stored::flag(tag.is_set("boolean-value"))),
            "string" => tag.get("string-value").filter(|text| !text.is_empty()).map(|text| Stored::Text(text.into())),
            _ => None,
        };
        let [repeats, rows, columns] = ["number-columns-repeated", "number-rows-spanned", "number-columns-spanned"]
            .map(|name| tag.count(name).unwrap_or(1).clamp(1, MOST_ROWS));
        Self {
            stored,
            kind,
            has_formula: tag.get("formula").is_some(),
            repeats,
            span: (rows, columns),
            ..Self::default()
        }
    }

    /// Only the cell's own paragraphs count, and not those of a comment or a drawing in it.
    fn visit(&mut self, node: Node) {
        match node {
            Node::Open("p", _) if self.depth == 0 => {
                self.text += if self.has_paragraph { "\n" } else { "" };
                (self.is_in_paragraph, self.has_paragraph) = (true, true);
            }
            Node::Close("p") if self.depth == 1 => self.is_in_paragraph = false,
            _ if !self.is_in_paragraph => {}
            Node::Open("s", tag) => self.text += &" ".repeat(tag.count("c").unwrap_or(1).min(MOST_SPACES) as usize),
            Node::Open("tab", _) => self.text.push('\t'),
            Node::Open("line-break", _) => self.text.push('\n'),
            Node::Text(text) => self.text += text,
            _ => {}
        }
        match node {
            Node::Open(..) => self.depth += 1,
            Node::Close(_) => self.depth -= 1,
            Node::Text(_) => {}
        }
    }

    fn finish(self) -> Option<Stored> {
        let is_error = self.kind == "error" || (self.has_formula && self.text.starts_with("Err:"));
        match self.stored {
            _ if is_error => Some(Stored::Error(self.text.into())),
            Some(Stored::Number(own)) => {
                Some(Look::of_suffix(number::readings(&self.text).rest).apply(own, Epoch::default()))
            }
            None if self.has_formula && !self.has_paragraph => Some(Stored::Uncalculated),
            None if !self.text.trim().is_empty() => Some(Stored::Text(self.text.into())),
            stored => stored,
        }
    }
}

fn time(duration: SignedDuration) -> Stored {
    look::time(duration.as_secs_f64())
}

#[derive(Default)]
struct ContentReader {
    is_spreadsheet: bool,
    sheets: Vec<Worksheet>,
    /// The style that is being defined, and those that hide a sheet.
    style: String,
    hiding: HashSet<String>,
    /// The open sheet, if it is wanted.
    sheet: Option<Worksheet>,
    row: u32,
    row_repeats: u32,
    column: u32,
    /// What the open row holds, by column.
    in_row: Vec<(u32, Stored)>,
    cell: Option<OdsCell>,
}

impl ContentReader {
    fn visit(&mut self, node: Node, is_wanted: &dyn Fn(&str) -> bool, allowance: &mut Allowance) -> Result<()> {
        if let Some(cell) = self.cell.as_mut().filter(|cell| cell.depth > 0 || !matches!(node, Node::Close(_))) {
            cell.visit(node);
            return Ok(());
        }
        match node {
            Node::Open("spreadsheet", _) => self.is_spreadsheet = true,
            Node::Open("style", tag) => self.style = tag.get("name").unwrap_or_default().into(),
            Node::Open("table-properties", tag) if tag.get("display").is_some_and(|own| own == "false") => {
                allowance.spend(1)?;
                self.hiding.insert(take(&mut self.style));
            }
            Node::Open("table", tag) if let Some(name) = tag.get("name") => {
                allowance.spend(100)?;
                let is_hidden = tag.get("style-name").is_some_and(|style| self.hiding.contains(&*style));
                let sheet = Worksheet { name: name.into(), is_hidden, ..Worksheet::default() };
                (self.row, self.column) = (0, 0);
                if is_wanted(&sheet.name) { self.sheet = Some(sheet) } else { self.sheets.push(sheet) }
            }
            Node::Close("table") => self.sheets.extend(self.sheet.take()),
            _ => return self.visit_sheet(node, allowance),
        }
        Ok(())
    }

    fn visit_sheet(&mut self, node: Node, allowance: &mut Allowance) -> Result<()> {
        let Some(sheet) = &mut self.sheet else { return Ok(()) };
        let repeats = |tag: Tag, name| tag.count(name).unwrap_or(1).clamp(1, MOST_ROWS);
        let is_hidden = |tag: Tag| tag.get("visibility").is_some_and(|own| own != "visible");
        match node {
            Node::Open("table-column", tag) => {
                let end = self.column + repeats(tag, "number-columns-repeated");
                allowance.spend(1)?;
                sheet.hidden_columns.extend(is_hidden(tag).then(|| self.column..=end - 1));
                self.column = end.min(MOST_COLUMNS);
            }
            Node::Open("table-row", tag) => {
                (self.row_repeats, self.column) = (repeats(tag, "number-rows-repeated"), 0);
                allowance.spend(is_hidden(tag).into())?;
                sheet.hidden_rows.extend(is_hidden(tag).then(|| self.row..=self.row + self.row_repeats - 1));
            }
            Node::Open("table-cell" | "covered-table-cell", tag) => self.cell = Some(OdsCell::new(tag)),
            Node::Close(_) if let Some(cell) = self.cell.take() => {
                let (first, (rows, columns)) = (self.column, cell.span);
                self.column = (first + cell.repeats).min(MOST_COLUMNS);
                if (rows, columns) != (1, 1) {
                    allowance.spend(1)?;
                    sheet
                        .merges
                        .push(Merge { rows: self.row..=self.row + rows - 1, columns: first..=first + columns - 1 });
                }
                if let Some(stored) = cell.finish() {
                    allowance.spend(u64::from(self.column - first) * u64::from(self.row_repeats))?;
                    self.in_row.extend((first..self.column).map(|column| (column, stored.clone())));
                }
            }
            Node::Close("table-row") => {
                let (cells, end) = (take(&mut self.in_row), (self.row + self.row_repeats).min(MOST_ROWS));
                for row in (self.row..end).take_while(|_| !cells.is_empty()) {
                    cells.iter().for_each(|(column, stored)| sheet.add((row, *column), stored.clone()));
                }
                self.row = end;
            }
            _ => {}
        }
        Ok(())
    }
}
