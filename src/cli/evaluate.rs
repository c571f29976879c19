use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::destination::Destination;
use super::file;
use super::outcome::{Failure, Outcome, Result};
use super::output_options;
use super::progress::Progress;
use super::stderr::{complain, tell, warn};
use super::subcommand::Subcommand;
use crate::batch::pairs::{self, PairError, Wanted};
use crate::batch::{bootstrap, summary};
use crate::files::sheet::Options;
use crate::report::charts;
use crate::report::document::{Facts, Subject};
use crate::report::format::{self, OutputColumn, Style};
use crate::report::method::Topic;
use crate::report::pages;
use crate::tasks::evaluate::{Comparison, Evaluation, field_names};

/// This many draws take a second or more.
const MANY_DRAWS: usize = 400_000_000;

pub(super) static COMMAND: Subcommand = Subcommand {
    name: "evaluate",
    about: "How well predictions match observations: FAC2, FB, NMSE, …",
    title: "Predictions against observations",
    examples: "\
plume evaluate trial.csv --observed measured --predicted model_a,model_b \\
    --plot scatter.svg
plume batch copenhagen.csv --run conc --model sharan \\
    | plume evaluate - --observed observed --predicted crosswind",
    usual: "file observed predicted group sheet plot output",
    format: Some(&format::TEXT),
    define,
    run: |matches, destination| file::naming(matches, run(matches, destination)),
};

fn define(command: Command) -> Command {
    let command = command.args([
        Arg::new("observed").long("observed").value_name("COLUMN").required(true).help("The column of observations"),
        Arg::new("predicted")
            .long("predicted")
            .value_name("COLUMN,…")
            .required(true)
            .action(ArgAction::Append)
            .value_delimiter(',')
            .help("The columns of predictions"),
        Arg::new("group")
            .long("group")
            .value_name("COLUMN")
            .help("Resample whole groups of rows, such as the arcs of one run"),
        Arg::new("resamples")
            .long("resamples")
            .value_name("N")
            .value_parser(value_parser!(u32).range(..=100_000))
            .default_value("2000")
            .help("Bootstrap resamples for the 95 % intervals; 0 for none"),
        Arg::new("seed")
            .long("seed")
            .value_name("N")
            .value_parser(value_parser!(u64))
            .default_value("1")
            .help("Seed of the bootstrap"),
    ]);
    file::add(command).arg(output_options::plot("predicted against observed"))
}

fn run(matches: &ArgMatches, destination: &Destination) -> Result {
    let names =
        ["observed", "predicted"].into_iter().flat_map(|id| matches.get_many::<String>(id).into_iter().flatten());
    let wanted = Wanted(names.map(|name| name.trim().into()).collect());
    file::keep_safe(matches)?;
    let mut sheet = file::open(matches, &Options { allows_gaps: true, ..file::dialect(matches) }, &wanted)?;
    sheet.layout.warnings().iter().for_each(|warning| warn(warning));
    let mut pairs = pairs::read(&mut sheet, &wanted, matches.get_one::<String>("group").map(|name| name.trim()))
        .map_err(Failure::in_file)?;
    pairs.errors.iter().for_each(|error| complain(error));
    if pairs.comparisons.iter().all(|comparison| comparison.pairs.is_empty()) {
        return Err(Failure::in_file(PairError::NoPairs));
    }
    pairs.warnings().iter().for_each(|warning| warn(warning));
    let evaluations = evaluate(std::mem::take(&mut pairs.comparisons), matches);

    let unit = pairs.unit().map(|unit| unit.name());
    destination.draw(|| charts::evaluate(&pairs.observed, unit, &evaluations))?;
    let page = || evaluations.iter().flat_map(|own| pages::evaluate::page(&pairs.observed, own).blocks).collect();
    destination.write(page, || write_records(destination, &evaluations))?;

    let mut facts = Facts::default();
    facts.add_on(Subject::Input, "compared in", unit.unwrap_or_default());
    for evaluation in evaluations.iter().filter(|_| !destination.wants_prose()) {
        let (column, rows) = (&evaluation.comparison.predicted, pages::evaluate::left_out(evaluation));
        facts.add("left out", if rows.is_empty() { rows } else { format!("of {column}: {rows}") });
    }
    let dialect = summary::dialect(&sheet.layout, sheet.encoding, pairs.windows_1252);
    destination.summarise(format!("read {} ({dialect})", file::name(matches)), facts);
    destination.annex(|dossier| {
        dossier.methods.topics |= Topic::Scores;
        dossier.contents = pages::evaluate::pairs(&pairs.observed, unit, &evaluations);
    });
    Ok(Outcome::of(evaluations.iter().any(|own| own.comparison.unreadable > 0 || own.comparison.pairs.is_empty())))
}

fn write_records(destination: &Destination, evaluations: &[Evaluation]) -> Result<()> {
    let style = |name: &str| if name == "predicted" { Style::Input } else { Style::Result };
    let columns: Vec<_> = field_names().iter().map(|name| OutputColumn::new(name, "", style(name))).collect();
    let notes: Vec<_> = evaluations.iter().map(Evaluation::notes).collect();
    destination.write_rows(&columns, 0, evaluations.iter().zip(&notes).map(|(own, notes)| own.cells(notes)))
}

fn evaluate(comparisons: Vec<Comparison>, matches: &ArgMatches) -> Vec<Evaluation> {
    let resamples = matches.get_one::<u32>("resamples").map_or(0, |&count| count as usize);
    let seed = matches.get_one("seed").copied().unwrap_or(1);
    let is_quiet = matches.get_flag("quiet");
    let pairs: usize = comparisons.iter().map(|comparison| comparison.pairs.len()).sum();
    if pairs * resamples > MANY_DRAWS && !is_quiet {
        tell(&format!(
            "resampling {pairs} pairs {resamples} times for the intervals; a smaller --resamples is faster\n"
        ));
    }
    let progress = Progress::new(Some((comparisons.len() * resamples) as u64), !is_quiet);
    let advance = |count| progress.advance(count, |done| format!("{done} resamples"));
    let evaluation = |comparison: Comparison| {
        let scores = bootstrap::resample(&comparison, resamples, seed, advance);
        Evaluation::new(comparison, &scores)
    };
    comparisons.into_iter().map(evaluation).collect()
}
