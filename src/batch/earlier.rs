//! A file that `plume` wrote: its `status` and `unit` columns say how to take its rows.

use std::sync::LazyLock;

use crate::case::{Input, InputSet};
use crate::files::sheet::{Column, Row};
use crate::tasks::BATCH_TASKS;
use crate::units::{Amount, Quantity, Unit};

/// A later run puts `input_` before the results of an earlier one.
fn original(header: &str) -> &str {
    header.trim_start_matches("input_")
}

pub fn is_result(header: &str) -> bool {
    static NAMES: LazyLock<Vec<&str>> =
        LazyLock::new(|| BATCH_TASKS.iter().flat_map(|task| task.field_names(InputSet::all())).collect());
    NAMES.contains(&original(header))
}

pub struct Earlier {
    /// The column of statuses. A row that failed has empty results, and an empty Obukhov length must not pass for neutral air.
    status: Option<usize>,
    /// For an input, the column that holds the unit in which an earlier run took it.
    units: Vec<(Input, usize)>,
}

impl Earlier {
    pub fn new(columns: &[Column], rows: &[Row]) -> Self {
        let first_of = |names: &[&str]| columns.iter().position(|column| names.contains(&original(&column.header)));
        let unit_after = |start: usize| {
            let holds_units =
                |index: usize| rows.iter().any(|row| Quantity::concentration_unit(row.cell(index)).is_ok());
            (start..columns.len()).find(|&index| original(&columns[index].header) == "unit" && holds_units(index))
        };
        // A run that only carried a limit along says nothing of its unit. A file with no results is someone's own.
        let is_ours = columns.iter().any(|column| {
            is_result(&column.header)
                && !["unit", "status", "notes", "class", "procedure", "downwash"].contains(&column.header.as_str())
        });
        let unit_of_run_with = |results: &[&str]| unit_after(first_of(results).or((!is_ours).then_some(0))?);
        let screened =
            unit_of_run_with(&["c_total", "percent_of_limit", "allowable_rate", "required_height", "worst_class"]);
        let measured = unit_of_run_with(&["inferred_rate"]);
        let units = [
            (Input::Rate, unit_after(0)),
            (Input::Limit, screened),
            (Input::Background, screened),
            (Input::Measured, measured),
            (Input::MeasuredCrosswind, measured),
        ];
        Self {
            status: columns.iter().position(|column| column.header == "status"),
            units: units.into_iter().filter_map(|(input, column)| Some((input, column?))).collect(),
        }
    }

    pub fn has_failed(&self, row: &Row) -> bool {
        self.status.is_some_and(|index| row.cell(index) == "error")
    }

    pub fn unit_column(&self, input: Input) -> Option<usize> {
        self.units.iter().find(|own| own.0 == input).map(|own| own.1)
    }

    /// The unit of an input's bare number in this row.
    pub fn unit(&self, input: Input, row: &Row) -> Option<&'static Unit> {
        let unit = Quantity::concentration_unit(row.cell(self.unit_column(input)?)).ok()?;
        match input {
            Input::Rate => (unit.amount == Amount::Activity).then(|| Quantity::Rate.base_unit(Amount::Activity)),
            Input::MeasuredCrosswind => unit.partner_in(Quantity::Crosswind),
            _ => Some(unit),
        }
    }
}
