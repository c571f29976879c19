use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::destination::Destination;
use super::outcome::{Outcome, Result};
use super::stderr::complain;
use super::subcommand::Subcommand;
use super::{options, output_options};
use crate::choice::Choice;
use crate::papers::{Check, Grid, Paper, Verdict};
use crate::report::charts;
use crate::report::document::Block;
use crate::report::format::{self, OutputColumn, Style};
use crate::report::method::Topic;
use crate::report::pages;
use crate::tasks::{Cell, Status};

pub(super) static COMMAND: Subcommand = Subcommand {
    name: "table",
    about: "Five papers' tables, recomputed or checked against the print",
    title: "Published tables",
    examples: "\
plume table
plume table 9 10 --format markdown
plume table --paper copenhagen
plume table --check --format csv -o cells.csv",
    usual: "tables paper check format plot output",
    format: Some(&format::TEXT),
    define,
    run,
};

fn define(command: Command) -> Command {
    let command = command.args([
        Arg::new("tables")
            .value_name("N")
            .num_args(0..)
            .value_delimiter(',')
            .value_parser(value_parser!(usize))
            .help("Table numbers [default: all of the paper's]"),
        options::choice::<Paper>("paper").help("The paper [default: maxima; all five for a bare --check]"),
        Arg::new("check")
            .long("check")
            .action(ArgAction::SetTrue)
            .help("Give each printed cell a verdict and its evidence, and exit 1 if any fails"),
    ]);
    command.arg(output_options::plot("actual and estimated values, or printed against recomputed ones,"))
}

fn run(matches: &ArgMatches, destination: &Destination) -> Result {
    let numbers: Vec<usize> = matches.get_many("tables").into_iter().flatten().copied().collect();
    let named = options::chosen(matches, "paper");
    let checking = matches.get_flag("check");
    let paper = named.unwrap_or(Paper::Maxima);
    let mut grids = paper.grids();
    if let Some(number) = numbers.iter().find(|&&number| grids.iter().all(|grid| grid.number != number)) {
        let known: Vec<_> = grids.iter().map(|grid| grid.number.to_string()).collect();
        return Err(format!(
            "{} has no Table {number} here; choose from {}, or another --paper",
            paper.name(),
            known.join(", ")
        )
        .into());
    }
    let is_wanted = |number| numbers.is_empty() || numbers.contains(&number);
    grids.retain(|grid| is_wanted(grid.number));
    let papers =
        if checking && named.is_none() && numbers.is_empty() { Paper::ALL } else { std::slice::from_ref(&paper) };
    let checks =
        || papers.iter().flat_map(|paper| paper.checks()).filter(|check| is_wanted(check.table)).collect::<Vec<_>>();

    let is_own_figure = paper == Paper::Maxima && !checking;
    destination.draw(|| {
        Ok(if is_own_figure { charts::maxima(&grids) } else { charts::printed_against_computed(&checks()) })
    })?;
    destination.annex(|dossier| {
        dossier.methods.topics |= Topic::Tables;
        dossier.methods.papers = papers.into();
        let source = "The inputs and the printed values are the papers' own, and are built into plume.";
        dossier.summary.add(Block::Caption(source.into()));
    });
    if checking {
        write_checks(destination, &checks())
    } else {
        write_grids(destination, paper, &grids).map(|()| Outcome::Done)
    }
}

type CheckField = (&'static str, fn(&Check) -> Cell);

/// `evidence` is newer than the rest, so it stands last, where it moves no released column.
const CHECK_FIELDS: [CheckField; 12] = [
    ("paper", |check| check.paper.name().into()),
    ("table", |check| Cell::Count(check.table)),
    ("row", |check| Cell::Text(&check.row)),
    ("column", |check| Cell::Text(&check.column)),
    ("printed", |check| check.printed.into()),
    ("computed", |check| finite(check.computed)),
    ("verdict", |check| check.verdict.name().into()),
    ("reason", |check| check.reason.as_str().into()),
    ("unit", |_| Cell::Empty),
    ("status", |check| if check.verdict == Verdict::Fail { Status::Error } else { Status::Ok }.name().into()),
    ("notes", |_| Cell::Empty),
    ("evidence", |check| check.evidence.name().into()),
];

const GRID_FIELDS: [&str; 8] = ["paper", "table", "row", "column", "computed", "unit", "status", "notes"];

fn column(name: &str) -> OutputColumn {
    let is_place = GRID_FIELDS[..4].contains(&name);
    OutputColumn::new(name, "", if is_place { Style::Input } else { Style::Result })
}

fn finite(number: f64) -> Cell<'static> {
    number.is_finite().then_some(number).into()
}

fn write_grids(destination: &Destination, paper: Paper, grids: &[Grid]) -> Result<()> {
    if destination.format == &format::MARKDOWN && destination.columns.is_none() {
        return destination.write_document(pages::papers::grids(grids));
    }
    let page = || pages::papers::citation(paper).blocks.into_iter().chain(pages::papers::grids(grids).blocks).collect();
    destination.write(page, || write_cells(destination, paper, grids))
}

fn write_cells(destination: &Destination, paper: Paper, grids: &[Grid]) -> Result<()> {
    let names: Vec<Vec<String>> =
        grids.iter().map(|grid| grid.columns.iter().map(|column| column.full_name()).collect()).collect();
    let mut rows = Vec::new();
    for (grid, names) in grids.iter().zip(&names) {
        for (row, values) in &grid.rows {
            rows.extend(values.iter().zip(names).zip(&grid.columns).map(|((&value, name), column)| {
                let place = [paper.name().into(), Cell::Count(grid.number), Cell::Text(row), Cell::Text(name)];
                [place, [finite(value), column.unit.into(), Status::Ok.name().into(), Cell::Empty]].concat()
            }));
        }
    }
    destination.write_records(&GRID_FIELDS.map(column), &rows)
}

fn write_checks(destination: &Destination, checks: &[Check]) -> Result {
    let cells = |check| CHECK_FIELDS.map(|field| field.1(check));
    let records = || destination.write_rows(&CHECK_FIELDS.map(|field| column(field.0)), 0, checks.iter().map(cells));
    destination.write(|| pages::papers::checks(checks), records)?;
    let failed = checks.iter().any(|check| check.verdict == Verdict::Fail);
    if failed {
        complain(&pages::papers::tally(checks));
    }
    Ok(Outcome::of(failed))
}
