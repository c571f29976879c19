//! A task run over the rows of a file.

use super::account::{self, RowAccount};
use super::columns::{Binding, Columns};
use super::tally::Tally;
use super::totals;
use crate::case::building::SETTLES_WAKES;
use crate::case::{CaseError, Doubt, Input, InputSet, Ledger, Value, ValueError};
use crate::files::sheet::{Chunk, Layout, Row, Rows, SheetError, quoted};
use crate::report::format::Encoder;
use crate::report::records::Fields;
use crate::report::{errors, warnings};
use crate::tasks::{Cell, Task};
use crate::units::number;

/// Output is handed on once this much has gathered, so that short, wide rows cannot fill the memory.
const FLUSH_AT: usize = 1 << 20;

/// A row's label is looked for in this many of the carried columns.
const LABEL_COLUMNS: usize = 3;

/// Why a row has no result.
pub(super) enum RowError {
    /// One of its cells holds an error, or they may not lie under their headers.
    Flawed(String),
    FailedEarlier,
    Case(Box<CaseError>),
    /// The calculation asked for an input whose cell holds no value, or whose column has no known unit.
    Unreadable(Input),
}

/// Which inputs a row's cells gave.
#[derive(Default)]
pub(super) struct Filled {
    from_cells: InputSet,
    unreadable: InputSet,
}

/// Everything that the threads of one run share.
pub struct Batch<'a> {
    pub task: &'static Task,
    /// The options, which fill what a row leaves out.
    pub options: &'a Ledger,
    pub columns: &'a Columns,
    pub layout: &'a Layout,
    pub strict: bool,
}

/// What goes before a row's results.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Echo {
    Cells,
    /// For a report, which also keeps an account of each row.
    ReportedCells,
    /// For a report of a wide file, whose cells would push the results out of sight.
    ReportedLabel,
}

impl Batch<'_> {
    /// Computes a chunk's rows into `out`, calling `flush` whenever that grows large.
    pub fn run<E: From<SheetError>>(
        &self,
        chunk: &Chunk,
        (echo, fields, encoder): (Echo, &Fields, &dyn Encoder),
        out: &mut Vec<u8>,
        flush: impl Fn(&mut Vec<u8>) -> Result<(), E>,
    ) -> Result<Tally, E> {
        let (text, windows_1252) = chunk.text();
        let can_copy = self.layout.origin.is_none() && encoder.can_copy(&text);
        let labels: Vec<_> = self.columns.unread().map(|column| column.index).take(LABEL_COLUMNS).collect();
        let name_column = (echo != Echo::Cells).then(|| account::name_column(self.columns)).flatten();
        let mut tally = Tally { bytes: chunk.bytes.len(), windows_1252, ..Tally::default() };
        let mut rows = Rows::new(&text, chunk.first_line, self.layout.delimiter);
        let mut row = Row::default();
        let mut ledger = self.options.clone();
        let mut record = self.task.record();
        let mut notes = String::new();
        let mut last_assumed = InputSet::empty();

        while rows.read(&mut row)? {
            let label = (echo != Echo::Cells).then(|| account::label(name_column, self.layout, &row));
            match row.verbatim {
                Some(text) if can_copy && row.cells.len() == self.layout.shape.width => {
                    out.extend_from_slice(text.as_bytes())
                }
                _ if echo == Echo::ReportedLabel => encoder.cell(0, label.as_deref().into(), out),
                _ => self.echo(&row, encoder, out),
            }
            let total = labels.iter().map(|&index| row.cell(index)).find(|label| totals::is_total(label));
            if let Some(label) = total {
                tally.doubt(Doubt::TotalsRow, || {
                    format!(
                        "{}, {}: {}",
                        self.layout.line(row.line),
                        quoted(label),
                        self.warning(Doubt::TotalsRow, &ledger)
                    )
                });
            }
            match self.compute(&row, &mut ledger, |ledger| (self.task.run)(ledger, &mut record)) {
                Ok(filled) => {
                    for doubt in record.doubts {
                        tally.doubt(doubt, || {
                            format!("{}: {}", self.layout.line(row.line), self.warning(doubt, &ledger))
                        });
                    }
                    record.doubts.extend(total.map(|_| Doubt::TotalsRow));
                    fields.encode(&record, &mut notes, encoder, out);
                    tally.count(&record, &ledger);
                    if let Some(label) = label {
                        tally.methods.add_case(self.task.name, &ledger);
                        tally.standings.extend(fields.standing(&record).map(|own| (label.clone(), own)));
                        tally.accounts.push(RowAccount::new(label, self.columns, &row, Some(&ledger)));
                    }
                    tally.used |= ledger.used;
                    tally.leaves_out_building |= ledger.given.is_disjoint(SETTLES_WAKES);
                    tally.ignored |= ledger.given - ledger.used;
                    tally.options_used |= ledger.used - filled.from_cells;
                    // The default scheme is the one default that a row's own cells choose.
                    if ledger.assumed != last_assumed || (ledger.has(Input::LandUse) && !ledger.has(Input::Scheme)) {
                        last_assumed = ledger.assumed;
                        tally.count_defaults(&ledger);
                    }
                }
                Err(error) => {
                    let message = self.explain(&row, &error);
                    fields.encode_error(&message, encoder, out);
                    tally.count_error(&message);
                    tally.accounts.extend(label.map(|label| RowAccount::new(label, self.columns, &row, None)));
                    if self.strict {
                        break;
                    }
                }
            }
            if out.len() > FLUSH_AT {
                flush(out)?;
            }
        }
        Ok(tally)
    }

    /// Fills the ledger from the row, and calculates.
    pub(super) fn compute(
        &self,
        row: &Row,
        ledger: &mut Ledger,
        calculate: impl FnOnce(&mut Ledger) -> crate::case::Result<()>,
    ) -> Result<Filled, RowError> {
        let filled = self.fill(row, ledger)?;
        let result = calculate(ledger);
        match (filled.unreadable & ledger.used).iter().next() {
            Some(input) => Err(RowError::Unreadable(input)),
            None => result.map(|()| filled).map_err(RowError::Case),
        }
    }

    fn fill(&self, row: &Row, ledger: &mut Ledger) -> Result<Filled, RowError> {
        if let Some(flaw) = self.layout.shape.flaw(row) {
            return Err(RowError::Flawed(flaw));
        }
        if self.columns.earlier.has_failed(row) {
            return Err(RowError::FailedEarlier);
        }
        ledger.restart(self.options.given);
        let mut filled = Filled::default();
        for binding in &self.columns.bindings {
            let input = binding.input;
            if binding.gives_way_to.is_some_and(|other| !self.is_blank(row.cell(other))) {
                continue;
            }
            let value = match self.read_cell(binding, row) {
                Ok(Some(value)) => value,
                Ok(None) | Err(ValueError::Missing) if self.options.has(input) => {
                    self.options.peek(input).into_iter().for_each(|option| ledger.set(input, option));
                    continue;
                }
                Ok(None) => {
                    ledger.blank.insert(input);
                    continue;
                }
                Err(ValueError::Missing | ValueError::Unit(_)) => Value::Unreadable,
                Err(cause) => return Err(RowError::Case(CaseError::Value { input, cause }.into())),
            };
            if matches!(value, Value::Unreadable) {
                filled.unreadable.insert(input);
            }
            ledger.set(input, value);
            filled.from_cells.insert(input);
        }
        if let Some(height) = self.columns.wind_height.filter(|_| filled.from_cells.contains(Input::Wind)) {
            ledger.set(Input::WindHeight, height.into());
        }
        Ok(filled)
    }

    fn is_blank(&self, cell: &str) -> bool {
        cell.is_empty() || self.layout.format.is_some_and(|format| format.blanks.contains(&cell))
    }

    #[inline(always)]
    fn read_cell(&self, binding: &Binding, row: &Row) -> Result<Option<Value>, ValueError> {
        let cell = row.cell(binding.index);
        if self.is_blank(cell) {
            return Ok(None);
        }
        if binding.problem.is_some() {
            return Ok(Some(Value::Unreadable));
        }
        let unit = binding.unit.or_else(|| self.columns.earlier.unit(binding.input, row));
        let parsed = binding.input.parse(cell, unit, self.layout.decimal);
        // A place 999 m upwind or to one side is no code.
        let may_be_code = |value: &Value| {
            value.number().is_some_and(|number| number < 0.0)
                && !matches!(binding.input, Input::X | Input::Y | Input::East | Input::North)
        };
        if parsed.as_ref().map_or(true, may_be_code) && number::is_missing(cell) {
            return Err(ValueError::Missing);
        }
        parsed.map(Some)
    }

    /// A cell's value, if its column is read as numbers and it has no unit of its own.
    pub(super) fn bare_number(&self, row: &Row, index: usize) -> Option<f64> {
        let parsed = self.columns.holds_numbers(index).then(|| number::parse(row.cell(index), self.layout.decimal));
        parsed?.ok().filter(|(_, unit)| unit.is_empty()).map(|(number, _)| number)
    }

    /// Writes the row's own cells.
    fn echo(&self, row: &Row, encoder: &dyn Encoder, out: &mut Vec<u8>) {
        for index in 0..self.layout.shape.width {
            let text = row.cell(index);
            match encoder.has_types().then(|| self.bare_number(row, index)).flatten() {
                Some(number) => encoder.cell(index, Cell::Number(number), out),
                None if row.texts.contains(&index) => encoder.text_only(index, text, out),
                None => encoder.cell(index, text.into(), out),
            }
        }
    }

    /// An input is named by the column that gives it, or else by its option.
    pub(super) fn name(&self, input: Input) -> String {
        self.columns
            .binding(input)
            .map_or_else(|| input.flag(), |binding| format!("column {}", quoted(&binding.header)))
    }

    #[cold]
    pub(super) fn warning(&self, doubt: Doubt, ledger: &Ledger) -> String {
        warnings::warning(doubt, ledger, &|input| self.name(input))
    }

    pub(super) fn explain(&self, row: &Row, error: &RowError) -> String {
        let (at_fault, message) = match error {
            RowError::Flawed(flaw) => (InputSet::empty(), flaw.clone()),
            RowError::FailedEarlier => {
                let message = "its status is error: it failed in the earlier batch. See its notes, and once it is fixed, empty its status";
                (InputSet::empty(), message.into())
            }
            RowError::Unreadable(input) => {
                let cause = self.columns.binding(*input).and_then(|binding| match &binding.problem {
                    Some(problem) => Some(problem.to_string()),
                    None => self.read_cell(binding, row).err().map(|cause| cause.to_string()),
                });
                ((*input).into(), cause.unwrap_or_default())
            }
            RowError::Case(error) => (
                error.at_fault().into_iter().collect::<InputSet>() | error.missing(),
                errors::explain(error, &|input| self.name(input)),
            ),
        };
        match self.columns.bindings.iter().find(|binding| at_fault.contains(binding.input)) {
            Some(binding) => format!("{}: {message}", self.layout.place(row, binding.index, &binding.header)),
            None => format!("{}: {message}", self.layout.line(row.line)),
        }
    }
}
