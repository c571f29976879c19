//! The papers' tables as pictures.

use super::parts::key;
use crate::choice::Choice;
use crate::draw::figure::{Axis, Figure, Mark, Panel, Series, Spacing};
use crate::draw::palette::{DISTINCT, GREY};
use crate::papers::{Check, Grid, MAXIMA_HEIGHTS, Verdict};
use crate::report::show;

/// Actual and estimated values by class, a panel for each of Tables 7 to 12.
pub fn maxima(grids: &[Grid]) -> Figure {
    let panel = |grid: &Grid| {
        let column =
            |index: usize| grid.rows.iter().enumerate().map(move |(row, (_, values))| (row as f64, values[index]));
        let mut series = Vec::new();
        for (index, (height, colour)) in MAXIMA_HEIGHTS.into_iter().zip(DISTINCT).enumerate() {
            series.push(Series::new(format!("H = {height} m"), colour, Mark::Line, column(3 * index)));
            series.push(Series::new("", colour, Mark::Dot, column(3 * index)));
            series.push(Series::new("", colour, Mark::Diamond, column(3 * index + 1)));
        }
        let (quantity, rest) = grid.title.split_once(", ").unwrap_or_default();
        let y = Axis::log_around(quantity, series.iter().flat_map(|series| &series.points).map(|point| point.1));
        series.extend([key("actual", Mark::Dot), key("estimated", Mark::Diamond)]);
        let spacing = Spacing::Names(grid.rows.iter().map(|row| row.0.clone()).collect());
        let x = Axis { spacing, ..Axis::linear("Stability class", -0.4, grid.rows.len() as f64 - 0.6) };
        Panel::new(format!("Table {}: {}", grid.number, rest.split(' ').next().unwrap_or_default()), x, y, series)
    };
    let subtitle = "Recomputed from the sound formulas, for Q = 3 g/s and u = 3 m/s".into();
    Figure {
        title: "Actual and estimated maxima".into(),
        subtitle,
        panels: grids.iter().map(panel).collect(),
        ..Figure::default()
    }
}

/// A cell that is further out than this factor is drawn at it.
const FARTHEST: f64 = 100.0;

/// Each printed cell over its recomputation, a panel for each paper.
pub fn printed_against_computed(checks: &[Check]) -> Figure {
    let ratio = |check: &Check| {
        let printed = check.printed?;
        let ratio = if printed == check.computed { 1.0 } else { (printed / check.computed).abs() };
        check.computed.is_finite().then(|| ratio.clamp(1.0 / FARTHEST, FARTHEST))
    };
    let panel = |cells: &[Check]| {
        let tables: Vec<_> = cells.chunk_by(|a, b| a.table == b.table).collect();
        let spacing = Spacing::Names(tables.iter().map(|table| table[0].table.to_string()).collect());
        let x =
            Axis { spacing, ..Axis::linear("Table, with its cells in their order", -0.5, tables.len() as f64 - 0.5) };
        let mut placed = Vec::new();
        for (slot, table) in tables.iter().enumerate() {
            let across = |index: usize| slot as f64 + 0.76 * ((index as f64 + 0.5) / table.len() as f64 - 0.5);
            placed.extend(
                table.iter().enumerate().filter_map(|(index, own)| Some((own.verdict, (across(index), ratio(own)?)))),
            );
        }
        let mut series = vec![Series::new("equal", GREY, Mark::Dashed, [(x.min, 1.0), (x.max, 1.0)])];
        for (verdict, colour) in
            [(Verdict::Explained, DISTINCT[3]), (Verdict::Match, DISTINCT[0]), (Verdict::Fail, DISTINCT[6])]
        {
            let points = placed.iter().filter(|own| own.0 == verdict).map(|own| own.1);
            series.extend(
                Some(Series::new(verdict.name(), colour, Mark::Dot, points)).filter(|own| !own.points.is_empty()),
            );
        }
        let y = Axis::log_around("Printed / recomputed", placed.iter().map(|own| own.1.1).chain([0.8, 1.25]));
        Panel::new(cells[0].paper.name(), x, y, series)
    };
    let far = checks.iter().filter_map(ratio).filter(|&ratio| ratio == FARTHEST || ratio == 1.0 / FARTHEST).count();
    let mut subtitle =
        "Each cell is recomputed by the paper's own route where that is known, and signs are left out.".to_string();
    if far > 0 {
        subtitle += &format!(" Drawn at a factor of {FARTHEST}, though further out: {}.", show::count(far, "cell"));
    }
    Figure {
        title: "Printed over recomputed values".into(),
        subtitle,
        panels: checks.chunk_by(|a, b| a.paper == b.paper).map(panel).collect(),
        ..Figure::default()
    }
}
