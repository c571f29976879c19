//! The papers' tables in their own layout, and the account of their check.

use crate::choice::Choice;
use crate::papers::{Check, Evidence, Grid, Heading, Paper, Verdict};
use crate::report::document::{Block, Document, Table, Tone};
use crate::report::show;
use crate::units::number::brief;

fn table(grid: &Grid) -> Table {
    let heading = |column: &Heading| match (column.group.as_str(), column.unit) {
        ("", unit) => (column.name.clone(), show::unit(unit)),
        (group, "%") => (group.into(), format!("{} %", column.name)),
        (group, _) => (group.into(), column.name.clone()),
    };
    let mut table =
        Table::new([(grid.row_heading.into(), String::new())].into_iter().chain(grid.columns.iter().map(heading)));
    for (name, values) in &grid.rows {
        let cell = |(&value, column): (&f64, &Heading)| {
            if column.unit == "%" { format!("{value:.2}") } else { show::number(value) }
        };
        table.rows.push([name.clone()].into_iter().chain(values.iter().zip(&grid.columns).map(cell)).collect());
    }
    table
}

pub fn citation(paper: Paper) -> Document {
    Block::Headline(format!("{}, recomputed from the sound formulas", paper.citation())).into()
}

pub fn grids(grids: &[Grid]) -> Document {
    let mut document = Document::default();
    for grid in grids {
        document.add(Block::Heading(format!("Table {}: {}", grid.number, grid.title)));
        document.add(Block::Table(table(grid)));
        grid.footnotes.iter().for_each(|&text| document.add(Block::Note(text.into())));
    }
    document
}

/// What the cells rest on, and how many fail.
pub fn tally(checks: &[Check]) -> String {
    let standing = || checks.iter().filter(|check| check.verdict != Verdict::Fail);
    let count = |&evidence: &Evidence| {
        format!("{} {}, ", standing().filter(|check| check.evidence == evidence).count(), evidence.name())
    };
    let counts: String = Evidence::ALL.iter().map(count).collect();
    format!("{}: {counts}{} fail", show::count(checks.len(), "cell"), checks.len() - standing().count())
}

fn verdicts(checks: &[Check]) -> String {
    let count = |&verdict: &Verdict| {
        format!("{} {}", checks.iter().filter(|check| check.verdict == verdict).count(), verdict.name())
    };
    let counts: Vec<_> = Verdict::ALL.iter().map(count).collect();
    format!("Verdicts: {}. Only a recomputed cell confirms a paper's own formula.", counts.join(", "))
}

pub fn checks(checks: &[Check]) -> Document {
    let mut document = Document::default();
    for cells in checks.chunk_by(|a, b| (a.paper, a.table) == (b.paper, b.table)) {
        let mut table = Table::new(
            ["row", "column", "printed", "computed", "verdict", "evidence", "reason"].map(|name| (name, "")),
        );
        table.rows.extend(cells.iter().map(|check| {
            let printed = check.printed.map_or("none".into(), |value| brief(value, 8));
            let computed = Some(check.computed).filter(|v| v.is_finite());
            vec![
                check.row.clone(),
                check.column.clone(),
                printed,
                computed.map_or("none".into(), |value| brief(value, 6)),
                check.verdict.name().into(),
                check.evidence.name().into(),
                check.reason.clone(),
            ]
        }));
        document.add(Block::Heading(format!("{}, Table {}", cells[0].paper.name(), cells[0].table)));
        document.add(Block::Table(table));
    }
    document.add(Block::Headline(verdicts(checks)));
    document
        .add(Block::Verdict(Tone::of(checks.iter().all(|check| check.verdict != Verdict::Fail), true), tally(checks)));
    document
}
