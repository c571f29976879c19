//! A table that is read whole, in which one bad row stops the run.

use super::columns::{ColumnError, Columns};
use super::headers::mapping::Mapping;
use super::probe::{ProbeError, Usage, probe};
use super::rows::Batch;
use super::summary;
use super::survey::Headers;
use super::tally::Tally;
use super::warnings::warnings;
use crate::case::{self, InputSet, Ledger};
use crate::files::sheet::{Row, Rows, Sheet, SheetError};
use crate::files::weather::WeatherError;
use crate::report::document::{Facts, Subject};
use crate::tasks::Task;

/// No more rows than this are held.
pub const MOST_ROWS: usize = 1_000_000;

#[derive(Debug, thiserror::Error)]
pub enum TableError {
    #[error(transparent)]
    Sheet(#[from] SheetError),
    #[error(transparent)]
    Column(#[from] ColumnError),
    #[error(transparent)]
    Probe(#[from] ProbeError),
    #[error(transparent)]
    Weather(#[from] WeatherError),
    #[error("{0}")]
    Row(String),
    #[error("it has no rows beneath its header; add them")]
    NoRows,
    #[error("it has more than a million rows; keep fewer")]
    TooManyRows,
}

pub struct WholeTable<T> {
    pub columns: Columns,
    pub items: Vec<T>,
    pub warnings: Vec<String>,
    /// How the columns were read.
    pub summary: Facts,
}

/// `read` is given each row, with its inputs in the ledger. `options` fill what a row leaves out.
pub fn read_whole<T>(
    sheet: &mut Sheet,
    (task, mappings): (&'static Task, &[Mapping]),
    options: &Ledger,
    mut read: impl FnMut(&Batch, &Row, &mut Ledger) -> case::Result<T>,
) -> Result<WholeTable<T>, TableError> {
    let columns = Columns::new(sheet, &Headers { task, mappings }, options.given)?;
    let batch = Batch { task, options, columns: &columns, layout: &sheet.layout, strict: true };
    probe(&batch, &sheet.sample)?;
    let (mut items, mut tally, mut ledger) = (Vec::new(), Tally::default(), options.clone());
    for chunk in &mut sheet.chunks {
        let chunk = chunk?;
        let text = chunk.text().0;
        let (mut rows, mut row) = (Rows::new(&text, chunk.first_line, batch.layout.delimiter), Row::default());
        while rows.read(&mut row)? {
            let keep = |ledger: &mut Ledger| read(&batch, &row, ledger).map(|item| items.push(item));
            batch.compute(&row, &mut ledger, keep).map_err(|error| TableError::Row(batch.explain(&row, &error)))?;
            for doubt in ledger.doubts {
                tally.doubt(doubt, || format!("{}: {}", batch.layout.line(row.line), batch.warning(doubt, &ledger)));
            }
            tally.used |= ledger.used;
            tally.ignored |= ledger.given - ledger.used;
            tally.count_defaults(&ledger);
        }
        if items.len() > MOST_ROWS {
            return Err(TableError::TooManyRows);
        }
    }
    if items.is_empty() {
        return Err(TableError::NoRows);
    }
    let assumed: InputSet = tally.assumed.iter().map(|default| default.0).collect();
    let mut warnings = warnings(&batch, Usage { used: tally.used, assumed });
    warnings.extend(tally.doubts.iter().map(|doubt| doubt.1.clone()));
    let mut summary = Facts::default();
    if batch.layout.origin.is_some() {
        summary.add_on(Subject::Input, "table", summary::dialect(batch.layout, sheet.encoding, false));
    }
    summary.lines.extend(summary::summary(&batch, &tally, true).lines);
    Ok(WholeTable { columns, items, warnings, summary })
}
