use std::ops::ControlFlow;

use clap::{Arg, ArgAction, ArgMatches, Command};

use super::destination::Destination;
use super::outcome::{Failure, Outcome, Result};
use super::output_options;
use super::progress::Progress;
use super::stderr::{complain, tell, warn};
use super::subcommand::Subcommand;
use super::{file, options, reproduce};
use crate::batch::columns::Columns;
use crate::batch::ordered;
use crate::batch::probe::{Usage, probe};
use crate::batch::titles::titles;
use crate::batch::verdict::verdict;
use crate::batch::warnings::warnings;
use crate::batch::{Batch, Echo, Headers, Tally, account, summary};
use crate::case::{Input, InputSet, Ledger, ModelName, Value, model};
use crate::files::sheet::{Chunk, Column, Sheet, SheetError, quoted};
use crate::report::document::Document;
use crate::report::format::{self, CsvDialect, OutputColumn, Printer, Style};
use crate::report::records::Fields;
use crate::report::{pages, show};
use crate::tasks::{BATCH_TASKS, Task};
use crate::units::number::Decimal;

/// In a report, no more of a file's columns than this stand in one table with the results.
const MOST_BESIDE_RESULTS: usize = 6;

pub(super) static COMMAND: Subcommand = Subcommand {
    name: "batch",
    about: "Any of the first six commands, for each row of a table",
    title: "Batch of cases",
    examples: "\
# Name the columns after the options: scheme,class,height,rate (kg/h),wind
plume batch cases.csv -o results.csv

# An option fills the rows that lack its column or leave it empty
plume batch inventory.csv --run screen --limit 200ug/m3 -o report.html
plume batch stacks.xlsx --sheet Stacks --run screen --unit ug/m3 -o results.xlsx

plume batch mast.csv --run stability | plume batch - -H 60 -Q 5 -u 3",
    usual: "file run sheet map limit background unit columns format output",
    format: Some(&format::CSV),
    define,
    run: |matches, destination| file::naming(matches, run(matches, destination)),
};

fn define(command: Command) -> Command {
    let names = BATCH_TASKS.map(|task| task.name);
    let command = command.args([
        Arg::new("run")
            .long("run")
            .value_name("COMMAND")
            .value_parser(names)
            .default_value("xmax")
            .help("What to compute for each row"),
        Arg::new("strict")
            .long("strict")
            .action(ArgAction::SetTrue)
            .help("Stop at the first bad row, and leave the file after -o as it was"),
        file::threads(),
    ]);
    let command = file::add(command).arg(file::map());
    let bom = Arg::new("bom").long("bom").action(ArgAction::SetTrue).help_heading("Output");
    let command =
        command.args([output_options::unit(), bom.help("Start CSV with a byte-order mark, for Excel to show accents")]);
    options::add(
        command,
        BATCH_TASKS.iter().fold(InputSet::empty(), |all, task| all.union(task.inputs)),
        InputSet::empty(),
    )
}

fn read_options(matches: &ArgMatches, task: &Task, base: Ledger) -> Result<Ledger> {
    if let Some(input) = (options::given(matches) - task.inputs).iter().next() {
        let takers: Vec<_> =
            BATCH_TASKS.iter().filter(|task| task.inputs.contains(input)).map(|task| task.name).collect();
        return Err(format!(
            "{} is no input of {}; leave it out, or give --run {}",
            input.flag(),
            task.name,
            takers.join(" or ")
        )
        .into());
    }
    let sweep = options::read(matches, task, base)?;
    match sweep.lists.first() {
        Some(list) => {
            Err(format!("{} takes one value in a batch; for more, give each its own row", list.input.flag()).into())
        }
        None => Ok(sweep.base),
    }
}

/// Where all rows share a model, an option that it never reads is refused as it is in a single call.
fn refuse_ignored(task: &Task, options: &Ledger, columns: &Columns) -> Result<()> {
    if !task.inputs.contains(Input::Model) || columns.inputs().contains(Input::Model) {
        return Ok(());
    }
    let model = options.peek(Input::Model).and_then(Value::choice).unwrap_or(ModelName::Gaussian);
    match (options.given & model::ignored_by(model)).iter().next() {
        Some(input) => Err(options::ignored(input, Some(model)).into()),
        None => Ok(()),
    }
}

fn run(matches: &ArgMatches, destination: &Destination) -> Result {
    let name = matches.get_one::<String>("run").map_or("", String::as_str);
    let task = BATCH_TASKS.into_iter().find(|task| task.name == name).unwrap_or(BATCH_TASKS[0]);
    let options = read_options(matches, task, destination.ledger())?;
    let [mappings] = file::mappings(matches, [task])?;
    let headers = Headers { task, mappings: &mappings };
    let mut sheet = file::open(matches, &file::dialect(matches), &headers)?;
    let columns = Columns::new(&sheet, &headers, options.given).map_err(Failure::in_file)?;
    let layout = &sheet.layout;
    refuse_ignored(task, &options, &columns)?;
    // CSV keeps every column of its input, but not the lines above the header, nor the rest of a workbook.
    let keeps_columns = [&format::CSV, &format::TSV].contains(&destination.format);
    if !keeps_columns || layout.header_line > 1 || layout.origin.is_some() {
        file::keep_safe(matches)?;
    }
    let batch = Batch { task, options: &options, columns: &columns, layout, strict: matches.get_flag("strict") };
    let usage = probe(&batch, &sheet.sample);
    // These come first, where a reader who stops early still sees them.
    let warned = warnings(&batch, usage.as_ref().copied().unwrap_or_default());
    warned.iter().for_each(|warning| warn(warning));
    usage.map_err(Failure::in_file)?;

    let (echo, fields, headings) = headings(&batch, &sheet, destination)?;
    let dialect = CsvDialect {
        delimiter: if layout.origin.is_some() { b',' } else { layout.delimiter },
        decimal_comma: layout.decimal == Decimal::Comma,
        byte_order_mark: matches.get_flag("bom"),
    };
    let output = destination.open()?;
    let progress = Progress::new(sheet.size, !destination.is_quiet && !output.is_terminal);
    let encoder = destination.encoder(headings, dialect, &output);
    if destination.format != &format::TEXT {
        // A few milliseconds of work. In text a chunk is also a table, which should stay long.
        sheet.chunks.size = sheet.chunks.size.min(256 * task.cases_per_millisecond);
    }

    let threads = matches.get_one::<u16>("threads").map_or_else(ordered::all_cores, |&threads| threads.into());
    let mut printer = Printer::start(&*encoder, output)?;
    let mut tally = Tally::default();
    let work = |chunk: std::result::Result<Chunk, SheetError>, page: &mut Vec<u8>, flush: ordered::Flush<Failure>| {
        batch.run(&chunk?, (echo, &fields, &*encoder), page, flush)
    };
    ordered::run(threads, &mut sheet.chunks, work, |page, later| {
        printer.page(page)?;
        let later = later.unwrap_or_default();
        progress.advance(later.bytes, |_| format!("{} rows", tally.rows + later.rows));
        tally.add(later);
        Ok(if batch.strict && tally.failed > 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    })?;
    drop(progress);

    let mut output = printer.end()?;
    let mut beneath = Document::from_iter(verdict(task, &tally));
    beneath.append(pages::glossary(&tally.statuses, tally.notes, tally.all_doubts()));
    destination.accompany(&mut output, beneath, ["\n", ""])?;
    let stopped = batch.strict && tally.failed > 0;
    if !stopped {
        // The extra cells of a ragged row survive only in its notes.
        if tally.failed > 0 && !fields.shows_notes() {
            file::keep_safe(matches)?;
        }
        destination.close(output)?;
    }
    let dialect = summary::dialect(layout, sheet.encoding, tally.windows_1252);
    let title = format!("{} for {} of {} ({dialect})", task.name, show::count(tally.rows, "row"), file::name(matches));
    destination.summarise(title, summary::summary(&batch, &tally, fields.shows_status()));
    destination.annex(|dossier| {
        dossier.options = Some(reproduce::options_table(matches, &options));
        dossier.methods = std::mem::take(&mut tally.methods);
        dossier.rank(&tally.standings, tally.rows);
        if echo == Echo::ReportedLabel {
            dossier.contents = account::as_given(&columns, sheet.columns.iter().map(Column::title), &tally.accounts);
        }
        dossier.contents.append(account::as_converted(&columns, &tally.accounts));
    });
    let usage = Usage { used: tally.used, assumed: tally.assumed.iter().map(|default| default.0).collect() };
    warnings(&batch, usage).iter().filter(|warning| !warned.contains(warning)).for_each(|warning| warn(warning));
    warn_of_rows(&batch, &tally, stopped);
    account_for_failures(&tally, stopped, fields.shows_status());
    Ok(Outcome::of(tally.failed > 0))
}

/// What goes before each row's results, the fields of those, and the headings of both.
fn headings(batch: &Batch, sheet: &Sheet, destination: &Destination) -> Result<(Echo, Fields, Vec<OutputColumn>)> {
    let Batch { task, columns, options, .. } = batch;
    let given = columns.inputs() | options.given;
    // A column must not share its name with a field that only --columns brings in, either.
    let mut names = task.field_names(given);
    let is_asked =
        |name: &&str| destination.columns.iter().flat_map(|list| list.split(',')).any(|own| own.trim() == *name);
    names.extend(task.field_names(InputSet::all()).into_iter().filter(is_asked));
    let titles = titles(sheet, &columns.bindings, &names);

    let shows_units = destination.format.is_for_people || destination.has_dossier();
    let heading = |(index, title): (usize, &String)| {
        OutputColumn::new(title, if shows_units { summary::unstated_unit(batch, index) } else { "" }, Style::Input)
    };
    let (echo, mut headings) = match destination.is_report() {
        true if titles.len() > MOST_BESIDE_RESULTS => {
            (Echo::ReportedLabel, vec![OutputColumn::new(&account::label_heading(columns), "", Style::Input)])
        }
        true => (Echo::ReportedCells, titles.iter().enumerate().map(heading).collect()),
        false => (Echo::Cells, titles.iter().enumerate().map(heading).collect()),
    };
    let fields = Fields::new(task, given, destination.columns.as_deref(), &titles, headings.len(), destination.format)?;
    headings.extend(fields.columns(None));
    Ok((echo, fields, headings))
}

fn warn_of_rows(batch: &Batch, tally: &Tally, stopped: bool) {
    for (_, warning, count) in &tally.doubts {
        warn(&if *count > 1 { format!("{warning} ({count} such rows)") } else { warning.clone() });
    }
    for input in (batch.options.given - tally.options_used).iter().filter(|_| tally.failed < tally.rows && !stopped) {
        let why = batch.columns.binding(input).filter(|_| tally.used.contains(input)).map(|binding| {
            format!(
                ": column {} is read as the {1} in each; if it is something else, give --map {1}=",
                quoted(&binding.header),
                input.name()
            )
        });
        warn(&format!("no row uses {}{}", input.flag(), why.unwrap_or_default()));
    }
}

fn account_for_failures(tally: &Tally, stopped: bool, shows_status: bool) {
    tally.errors.iter().for_each(|error| complain(error));
    if stopped {
        tell("--strict stopped the run at this row\n");
    } else if tally.failed > 0 {
        let place = if shows_status {
            "the status and notes of each say why"
        } else {
            "add status and notes to --columns to see which"
        };
        tell(&format!("{} of {} failed; {place}\n", tally.failed, show::count(tally.rows, "row")));
    }
}
