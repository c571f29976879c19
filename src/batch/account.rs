//! For a report: each row's inputs, as given and as converted.

use super::columns::Columns;
use super::headers::exact::key;
use crate::case::Ledger;
use crate::files::sheet::{Layout, Row};
use crate::report::document::{Block, Document, Table};
use crate::report::show;
use crate::units::number;

pub struct RowAccount {
    pub label: String,
    given: Vec<String>,
    /// For each column that is read.
    converted: Vec<String>,
}

/// The column that names the rows: one that is called so, or else the first with text.
pub fn name_column(columns: &Columns) -> Option<usize> {
    let is_name = |header: &str| {
        ["id", "name", "source", "sourceid", "sourcename", "stack", "stackid", "relpointid"]
            .contains(&key(header).as_str())
    };
    let has_text = |cells: &[String]| cells.iter().any(|cell| !number::is_quantity(cell));
    columns
        .unread()
        .find(|own| is_name(&own.header))
        .or_else(|| columns.unread().find(|own| has_text(&own.cells)))
        .map(|own| own.index)
}

/// A row's name, or else its place in the file.
pub fn label(name_column: Option<usize>, layout: &Layout, row: &Row) -> String {
    let name = name_column.map(|index| row.cell(index)).filter(|name| !name.is_empty());
    name.map_or_else(|| layout.line(row.line), |name| name.split_whitespace().collect::<Vec<_>>().join(" "))
}

impl RowAccount {
    /// `ledger` is that of the row's case, unless it has failed.
    pub fn new(label: String, columns: &Columns, row: &Row, ledger: Option<&Ledger>) -> Self {
        let held = |input| ledger.filter(|own| own.used.contains(input)).and_then(|own| show::held(own, input));
        Self {
            label,
            given: (0..columns.surveyed.len()).map(|index| row.cell(index).replace('\n', " ")).collect(),
            converted: columns.bindings.iter().map(|binding| held(binding.input).unwrap_or_default()).collect(),
        }
    }
}

/// The heading of the rows' labels.
pub fn label_heading(columns: &Columns) -> String {
    name_column(columns).map_or("row".into(), |index| columns.surveyed[index].header.clone())
}

/// Every column of the file, beneath these titles.
pub fn as_given(columns: &Columns, titles: impl Iterator<Item = String>, accounts: &[RowAccount]) -> Document {
    let name = name_column(columns);
    let others = |cells: Vec<String>| cells.into_iter().enumerate().filter(|own| Some(own.0) != name).map(|own| own.1);
    let headings = [label_heading(columns)].into_iter().chain(others(titles.collect()));
    let mut table = Table::new(headings.map(|title| (title, String::new())));
    table
        .rows
        .extend(accounts.iter().map(|own| [own.label.clone()].into_iter().chain(others(own.given.clone())).collect()));
    Document::from_iter([Block::Caption("The rows, as given:".into()), Block::Table(table)])
}

pub fn as_converted(columns: &Columns, accounts: &[RowAccount]) -> Document {
    let mut table = Table::new([(label_heading(columns), String::new())]);
    table.rows.extend(accounts.iter().map(|own| vec![own.label.clone()]));
    for (index, binding) in columns.bindings.iter().enumerate() {
        let cells = || accounts.iter().map(|own| own.converted[index].as_str());
        let mut units = cells().filter(|cell| !cell.is_empty()).map(|cell| cell.split_once(' ').map(|own| own.1));
        // A unit that all the rows share stands in the heading.
        let first = units.next().flatten().filter(|_| binding.input.quantity().is_some());
        let unit = first.filter(|_| units.all(|unit| unit == first)).unwrap_or_default();
        table.headings.push((show::words(binding.input.name()), unit.into()));
        for (row, cell) in table.rows.iter_mut().zip(cells()) {
            row.push(cell.trim_end_matches(unit).trim_end().into());
        }
    }
    Document::from_iter([Block::Caption("The rows, as converted for the calculation:".into()), Block::Table(table)])
}
