use std::fs::File;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches, Command, value_parser};

use super::destination::Destination;
use super::file;
use super::outcome::{Outcome, Result};
use super::output_options;
use super::stderr::{complain, warn};
use super::subcommand::Subcommand;
use crate::case::{Input, Ledger};
use crate::choice::Choice;
use crate::files::screen3::{self, AnswerError};
use crate::report::document::{Block, Tone};
use crate::report::format::{self, OutputColumn, Style};
use crate::report::method::Topic;
use crate::report::{charts, errors, pages, show, warnings};
use crate::tasks::screen3::{FIELDS, Rerun};
use crate::tasks::{Cell, Status, screen, write_notes};

pub(super) static COMMAND: Subcommand = Subcommand {
    name: "screen3",
    about: "Run the answer files of EPA's SCREEN3, such as SCREEN.DAT",
    title: "SCREEN3 answer files",
    examples: "\
plume screen3 SCREEN.DAT
plume screen3 boiler.dat kiln.dat --unit ug/m3 -o summary.csv",
    usual: "file unit plot output",
    format: Some(&format::TEXT),
    define,
    run,
};

fn define(command: Command) -> Command {
    let files = Arg::new("file")
        .value_name("FILE")
        .required(true)
        .num_args(1..)
        .value_parser(value_parser!(PathBuf))
        .help("Answer files, with one answer to a line, or - for standard input");
    command.arg(files).args([output_options::unit(), output_options::plot("each file's worst hours against distance")])
}

/// Warns of what is in doubt. An error has the file's name in front.
fn rerun(path: &Path, name: &str, mut ledger: Ledger) -> std::result::Result<Rerun, String> {
    let answers = if path == "-" {
        screen3::read(std::io::stdin())
    } else {
        File::open(path).map_err(AnswerError::from).and_then(screen3::read)
    };
    let answers = answers.map_err(|error| format!("{name}: {error}"))?;
    answers.warnings.iter().for_each(|warning| warn(&format!("{name}: {warning}")));
    let in_words = |input: Input| format!("the {}", show::words(input.name()));
    let rerun =
        Rerun::new(answers, &mut ledger).map_err(|error| format!("{name}: {}", errors::explain(&error, &in_words)))?;
    ledger.doubts.iter().for_each(|doubt| warn(&format!("{name}: {}", warnings::warning(doubt, &ledger, &in_words))));
    Ok(rerun)
}

fn run(matches: &ArgMatches, destination: &Destination) -> Result {
    file::keep_safe(matches)?;
    let paths = matches.get_many::<PathBuf>("file").into_iter().flatten();
    let runs: Vec<_> = paths
        .map(|path| {
            let name = path.display().to_string();
            (rerun(path, &name, destination.ledger()), name)
        })
        .collect();
    let mut failures: Vec<&String> = runs.iter().filter_map(|run| run.0.as_ref().err()).collect();
    let last = if failures.len() == runs.len() { failures.pop() } else { None };
    failures.iter().for_each(|failure| complain(failure));
    if let Some(failure) = last {
        return Err(failure.clone().into());
    }
    let reruns = || runs.iter().filter_map(|(run, name)| Some((name.as_str(), run.as_ref().ok()?)));
    destination.draw(|| charts::screen3(&reruns().collect::<Vec<_>>()))?;
    destination.annex(|dossier| {
        dossier.methods.topics |= Topic::AnswerFiles;
        let missing = format!("There is no result for {} of {}.", failures.len(), show::count(runs.len(), "file"));
        dossier.page.blocks.extend((!failures.is_empty()).then_some(Block::Verdict(Tone::Unsure, missing)));
        for (name, rerun) in reruns() {
            dossier.methods.add_case(screen::TASK.name, &rerun.ledger);
            dossier.methods.topics.extend((!rerun.hills.is_empty()).then_some(Topic::Hill));
            dossier.contents.append(pages::screen3::answers(name, rerun));
        }
    });
    let page = || reruns().flat_map(|(name, rerun)| pages::screen3::page(name, rerun).blocks).collect();
    destination.write(page, || write_records(destination, &runs))?;
    Ok(Outcome::of(!failures.is_empty()))
}

fn write_records(destination: &Destination, runs: &[(std::result::Result<Rerun, String>, String)]) -> Result<()> {
    let summaries = runs.iter().map(|(run, name)| {
        let Ok(rerun) = run else { return Vec::new() };
        let summary = rerun.summary();
        if summary.is_empty() {
            warn(&format!("{name}: no procedure gives a concentration, so it has no record"));
        }
        let mut lines: Vec<_> = summary.into_iter().map(|line| (line, String::new())).collect();
        lines.iter_mut().for_each(|(line, notes)| write_notes(line.notes, rerun.ledger.doubts, notes));
        lines
    });
    let summaries: Vec<_> = summaries.collect();
    let unit = runs.iter().find_map(|run| run.0.as_ref().ok()).map_or("", |rerun| rerun.screen.scale.unit.name());
    let mut rows = Vec::new();
    for ((run, name), lines) in runs.iter().zip(&summaries) {
        let file = Cell::Text(name);
        if let Err(failure) = run {
            rows.push(
                [vec![file], vec![Cell::Empty; 5], vec![Status::Error.name().into(), Cell::Text(failure)]].concat(),
            );
        }
        rows.extend(lines.iter().map(|(line, notes)| {
            let found = [line.c_max, line.x_max, line.terrain].map(Cell::from);
            let trailer = [unit, line.status.name(), notes].map(Cell::from);
            [&[file, Cell::Text(&line.procedure)][..], &found, &trailer].concat()
        }));
    }
    let units = ["", "", unit, "m", "m", "", "", ""];
    let columns: Vec<_> =
        FIELDS.iter().zip(units).map(|(name, unit)| OutputColumn::new(name, unit, Style::Result)).collect();
    destination.write_records(&columns, &rows)
}
