//! Working out how a file is laid out: its format, row of units and decimal mark.

use super::error::{SheetError, place};
use super::header::{self, HeaderRow};
use super::rows::{Row, Rows, SAMPLE_ROWS};
use super::shape::Shape;
use super::vocabulary::{Role, Vocabulary};
use crate::files::known::{KnownFormat, Preamble};
use crate::files::workbook::address;
use crate::units::Quantity;
use crate::units::number::{self, Decimal, Readings};

/// What the user says about a file, in place of what would be detected.
#[derive(Clone, Default)]
pub struct Options {
    pub delimiter: Option<u8>,
    pub decimal: Option<Decimal>,
    pub encoding: Option<&'static encoding_rs::Encoding>,
    /// Of a workbook, and the option that names it.
    pub sheet: Option<String>,
    pub sheet_option: &'static str,
    /// Whether #N/A in a workbook is a missing value, as in a series of measurements, and no error.
    pub allows_gaps: bool,
}

pub struct Column {
    pub header: String,
    /// Its cell in a row of units.
    pub unit_below: Option<String>,
}

impl Column {
    /// The header with any unit from beneath it, so that the output needs no row of units.
    pub fn title(&self) -> String {
        self.unit_below.as_ref().map_or_else(|| self.header.clone(), |unit| format!("{} ({unit})", self.header))
    }
}

pub struct Layout {
    pub delimiter: u8,
    pub decimal: Decimal,
    pub header_line: usize,
    /// The line on which the rows start.
    pub first_line: usize,
    pub shape: Shape,
    pub format: Option<&'static KnownFormat>,
    /// For a workbook.
    pub origin: Option<Origin>,
}

/// Where a table lies in its workbook.
pub struct Origin {
    pub sheet: String,
    /// The sheet's own column for each of the table's.
    pub(super) columns: Vec<u32>,
    /// About what is hidden, left out or repeated.
    pub warnings: Vec<String>,
    /// The names of the other sheets that hold anything.
    pub passed_over: Option<String>,
}

impl Layout {
    /// How a message names the row on this line.
    pub fn line(&self, line: usize) -> String {
        format!("{} {line}", if self.origin.is_some() { "row" } else { "line" })
    }

    /// Where the cell with this index stands and what it holds, to begin a message.
    pub fn place(&self, row: &Row, index: usize, header: &str) -> String {
        let column = self.origin.as_ref().and_then(|origin| origin.columns.get(index));
        let start =
            column.map_or(self.line(row.line), |&column| format!("cell {}", address(row.line as u32 - 1, column)));
        place(&start, header, row.cell(index))
    }

    pub fn warnings(&self) -> Vec<String> {
        self.origin.as_ref().map_or(Vec::new(), |origin| origin.warnings.clone())
    }
}

pub fn detect(
    text: &str,
    is_whole: bool,
    options: &Options,
    vocabulary: &dyn Vocabulary,
    formats: &[&'static KnownFormat],
) -> Result<(Vec<Column>, Layout), SheetError> {
    let announced =
        formats.iter().find_map(|&format| Some((format, header::announced(text, options.delimiter, format)?)));
    let (format, HeaderRow { row: header, mut rest, delimiter, .. }) = match announced {
        Some((format, found)) => (Some(format), found),
        None => (None, header::search(text, is_whole, options.delimiter, vocabulary)?),
    };

    let mut columns: Vec<Column> =
        header.cells.iter().map(|cell| Column { header: cell.to_string(), unit_below: None }).collect();
    // numpy writes its header behind a comment sign.
    if let Some(name) =
        header.cell(0).strip_prefix('#').filter(|name| name.starts_with(' ') || vocabulary.role(name) != Role::Carried)
    {
        columns[0].header = name.trim().into();
    }
    let format = format.or_else(|| {
        formats.iter().copied().find(|format| format.fits(columns.iter().map(|column| column.header.as_str())))
    });
    let role = |column: &Column| match format.and_then(|format| format.column(&column.header)) {
        Some(_) => Role::Number,
        None => vocabulary.role(&column.header),
    };
    let roles: Vec<Role> = columns.iter().map(role).collect();
    let numeric: Vec<usize> = (0..roles.len()).filter(|&index| roles[index] == Role::Number).collect();

    let is_titled = format.is_some_and(|format| matches!(format.preamble, Some(Preamble::Title(_))));
    let mut after_units = rest.clone();
    let mut units = Row::default();
    if after_units.read(&mut units).is_ok_and(|found| found && (is_titled || is_row_of_units(&units, &roles))) {
        for (column, cell) in columns.iter_mut().zip(&units.cells) {
            column.unit_below = Some(bare_unit(cell).to_string()).filter(|unit| !unit.is_empty());
        }
        rest = after_units.clone();
        // The logger says here how each column was averaged. A row with numbers is data, whatever the format.
        if is_titled
            && after_units.read(&mut units).is_ok()
            && !units.cells.iter().any(|cell| number::is_quantity(cell))
        {
            rest = after_units;
        }
    }

    let shape = Shape::new(&header, &rest, &roles, delimiter);
    columns.truncate(shape.width);
    for (index, column) in columns.iter_mut().enumerate().filter(|(_, column)| column.header.is_empty()) {
        column.header = format!("column_{}", index + 1);
    }

    let decimal = options.decimal.map_or_else(|| settle_decimal(rest.clone(), &columns, &numeric, delimiter), Ok)?;
    Ok((
        columns,
        Layout { delimiter, decimal, header_line: header.line, first_line: rest.line, shape, format, origin: None },
    ))
}

/// A unit without its brackets; nothing for a dash.
pub(super) fn bare_unit(cell: &str) -> &str {
    let unit = cell.trim_start_matches(['(', '[']).trim_end_matches([')', ']']).trim();
    if unit.chars().all(|c| "-–—".contains(c)) { "" } else { unit }
}

/// No column of numbers holds one, and at least one holds something that is meant as a unit.
fn is_row_of_units(row: &Row, roles: &[Role]) -> bool {
    let cells = || row.cells.iter().zip(roles).filter(|pair| *pair.1 == Role::Number).map(|pair| pair.0);
    let is_known = |cell: &str| Quantity::of_unit(bare_unit(cell)).is_some();
    let looks_like_one = |cell: &str| {
        cell.starts_with(['(', '['])
            || (cell.contains('/') && !cell.starts_with('#') && !cell.eq_ignore_ascii_case("n/a"))
    };
    let is_all_dashes = row.cells.iter().all(|cell| bare_unit(cell).is_empty());
    is_all_dashes
        || (cells().all(|cell| is_known(cell) || !number::is_quantity(cell))
            && cells().any(|cell| is_known(cell) || looks_like_one(cell)))
}

/// Only the columns that are read count as evidence: a carried `1.2` may be a section number.
fn settle_decimal(rows: Rows, columns: &[Column], numeric: &[usize], delimiter: u8) -> Result<Decimal, SheetError> {
    let (mut points, mut commas, mut doubt) = (0, 0, None);
    for (count, row) in rows.ahead().enumerate() {
        if count > SAMPLE_ROWS && points + commas > 0 {
            break;
        }
        for (&index, cell) in
            numeric.iter().map(|index| (index, row.cell(*index))).filter(|pair| pair.1.contains(['.', ',']))
        {
            match number::readings(cell) {
                readings if !readings.is_quantity() => {}
                Readings { with_point: Some(_), with_comma: None, .. } => points += 1,
                Readings { with_point: None, with_comma: Some(_), .. } => commas += 1,
                Readings { with_point: Some(_), .. }
                    if doubt.is_none() && (delimiter != b',' || cell.contains(',')) =>
                {
                    let place = place(&format!("line {}", row.line), &columns[index].header, cell);
                    doubt = number::parse(cell, Decimal::Unsettled)
                        .err()
                        .map(|cause| SheetError::DecimalMark { place, cause });
                }
                _ => {}
            }
        }
    }
    Ok(match (points, commas, doubt) {
        (1.., 0, _) => Decimal::Point,
        (0, 1.., _) => Decimal::Comma,
        (_, _, Some(doubt)) => return Err(doubt),
        _ if delimiter == b',' && points >= commas => Decimal::Presumed,
        _ => Decimal::Unsettled,
    })
}
