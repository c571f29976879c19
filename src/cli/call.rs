//! A calculation called with options: one record for each combination of their lists.

use std::ops::ControlFlow;

use clap::ArgMatches;

use super::destination::Destination;
use super::echo::echo;
use super::outcome::{Failure, Outcome, Result};
use super::progress::Progress;
use super::stderr::{complain, warn};
use super::{options, reproduce};
use crate::batch::verdict::verdict;
use crate::batch::{Tally, ordered};
use crate::case::scale::{CONCENTRATIONS, Scale};
use crate::case::sweep::Sweep;
use crate::case::{Doubts, Input, InputSet, Ledger, Value};
use crate::report::charts::Drawn;
use crate::report::document::{Block, Document, Facts};
use crate::report::format::{CsvDialect, OutputColumn, Printer, Style};
use crate::report::output::Output;
use crate::report::records::Fields;
use crate::report::{errors, pages, show, warnings};
use crate::tasks::{Calculation, Record, Task};

/// The records in one job, and in one table of text.
const PAGE: usize = 2000;

pub struct Call<'a> {
    task: &'static Task,
    matches: &'a ArgMatches,
    pub sweep: Sweep,
    destination: &'a Destination,
    /// The first case, after it has been read.
    first: Ledger,
    /// The inputs that any case was given or assumed.
    inputs: InputSet,
    /// Those of any case.
    doubts: Doubts,
}

impl<'a> Call<'a> {
    /// Reads every case before any is written, so that a bad call writes nothing.
    pub fn new(task: &'static Task, matches: &'a ArgMatches, destination: &'a Destination) -> Result<Self> {
        let sweep = options::read(matches, task, destination.ledger())?;
        let given = options::given(matches);
        let mut ledger = sweep.base.clone();
        let mut used = InputSet::empty();
        let mut inputs = given;
        let mut doubts = Doubts::empty();
        let mut warned = Vec::new();
        for index in (0..sweep.count()).rev() {
            sweep.select(index, &mut ledger);
            (task.read)(&mut ledger).map_err(|error| errors::for_options(&error, &ledger))?;
            used |= ledger.used;
            for doubt in ledger.doubts - doubts {
                warned.push(warnings::warning(doubt, &ledger, &Input::flag));
            }
            doubts |= ledger.doubts;
            inputs |= ledger.assumed;
            destination.annex(|dossier| dossier.methods.add_case(task.name, &ledger));
        }
        if let Some(input) = (given - used).iter().next() {
            let model = ledger.peek(Input::Model).and_then(Value::choice);
            return Err(options::ignored(input, model).into());
        }
        warned.iter().for_each(|warning| warn(warning));
        destination.annex(|dossier| dossier.options = Some(reproduce::options_table(matches, &ledger)));
        Ok(Self { task, matches, sweep, destination, first: ledger, inputs, doubts })
    }

    /// Draws a picture that shows a single source.
    pub fn draw_one<C: Calculation>(&self, chart: fn(C, &Ledger) -> Drawn) -> Result<()> {
        self.destination.draw(|| {
            if self.sweep.count() > 1 {
                return Err("the picture shows one source; give each option one value, but for --class and -u".into());
            }
            let mut ledger = self.sweep.case(0);
            chart(C::read(&mut ledger)?, &ledger)
        })
    }

    /// Writes one case as its page, and anything else as records.
    pub fn report<C: Calculation>(&self, page: fn(&C, &C::Answer, &Ledger) -> Document) -> Result {
        let destination = self.destination;
        if self.sweep.count() > 1 || !(destination.wants_prose() || destination.has_dossier()) {
            return self.write_records();
        }
        let mut ledger = self.sweep.case(0);
        let document = C::read(&mut ledger).and_then(|case| {
            let answer = case.solve()?;
            // Its numbers are checked like those of any record.
            case.fill(&answer, &mut self.task.record())?;
            let mut document = page(&case, &answer, &ledger);
            ledger.doubts.iter().for_each(|doubt| document.add(Block::Note(doubt.sentence().into())));
            Ok(document)
        });
        let document = document.map_err(|error| errors::for_options(&error, &ledger))?;
        destination.write(|| document, || self.write_record())?;
        Ok(Outcome::Done)
    }

    /// A lone case that fails is a bad call, so it is solved before anything is written.
    fn solve_if_alone(&self) -> Result<Option<Record>> {
        if self.sweep.count() > 1 {
            return Ok(None);
        }
        let mut ledger = self.sweep.case(0);
        let mut record = self.task.record();
        (self.task.run)(&mut ledger, &mut record).map_err(|error| errors::for_options(&error, &ledger))?;
        Ok(Some(record))
    }

    /// Writes the records, with the shared inputs above them and the meaning of their notes beneath.
    pub fn write_records(&self) -> Result {
        let (destination, count) = (self.destination, self.sweep.count());
        let lone = self.solve_if_alone()?;
        let (leading, fields) = self.fields()?;
        let mut output = destination.open_for(count)?;
        let mut facts = Facts::default();
        pages::add_inputs(&mut facts, &self.first, self.sweep.varying());
        destination.accompany(&mut output, Block::Facts(facts).into(), ["", "\n"])?;
        let (mut output, tally) = self.encode(lone, (&leading, &fields), output)?;

        let mut beneath = Document::from_iter(verdict(self.task, &tally));
        beneath.append(pages::glossary(&tally.statuses, tally.notes, self.doubts));
        beneath.blocks.extend(pages::caveat(self.task, self.inputs).map(|caveat| Block::Note(caveat.into())));
        destination.accompany(&mut output, beneath, ["\n", ""])?;
        destination.annex(|dossier| dossier.rank(&tally.standings, count));
        destination.close(output)?;
        if let Some(first) = tally.errors.first() {
            complain(&format!("{} of {} failed; the first: {first}", tally.failed, show::count(count, "record")));
        }
        Ok(Outcome::of(tally.failed > 0))
    }

    /// Writes the record of a lone case, whose page says all the rest.
    fn write_record(&self) -> Result<()> {
        let (leading, fields) = self.fields()?;
        self.destination.close(self.encode(None, (&leading, &fields), self.destination.open()?)?.0)
    }

    /// The inputs that lead each record, and the fields that follow them.
    fn fields(&self) -> Result<(Vec<Input>, Fields)> {
        let Destination { format, columns, .. } = self.destination;
        // Text lists the shared inputs above its table. An input that is also a field appears as the field.
        let shown = if format.is_for_people { self.sweep.varying() } else { self.inputs };
        let field_names = self.task.field_names(self.inputs);
        let leading: Vec<Input> = shown.iter().filter(|input| !field_names.contains(&input.name())).collect();
        let names: Vec<String> = self.task.inputs.iter().map(|input| input.name().into()).collect();
        let fields = Fields::new(self.task, self.inputs, columns.as_deref(), &names, leading.len(), format)?;
        Ok((leading, fields))
    }

    fn columns(&self, leading: &[Input], fields: &Fields) -> Result<Vec<OutputColumn>> {
        let scale = self.task.inputs.contains(Input::Rate).then(|| Scale::read(&mut self.first.clone())).transpose()?;
        let column = |&input: &Input| {
            let unit = match scale {
                Some(scale) if input == Input::Rate => scale.rate_unit(),
                Some(scale) if CONCENTRATIONS.contains(input) => show::unit_beside(input, scale),
                _ => input.quantity().map_or("", |quantity| quantity.default_unit().name()),
            };
            OutputColumn::new(input.name(), unit, Style::Input)
        };
        Ok(leading.iter().map(column).chain(fields.columns(scale)).collect())
    }

    /// `lone` is the record of a single case that is already solved.
    fn encode(
        &self,
        lone: Option<Record>,
        (leading, fields): (&[Input], &Fields),
        output: Output,
    ) -> Result<(Output, Tally)> {
        let Self { task, sweep, matches, .. } = self;
        let is_report = self.destination.is_report();
        let encoder = self.destination.encoder(self.columns(leading, fields)?, CsvDialect::default(), &output);
        let progress = Progress::new(Some(sweep.count() as u64), !output.is_terminal);
        let mut printer = Printer::start(&*encoder, output)?;
        let mut tally = Tally::default();
        let count = sweep.count();
        let threads = if count > PAGE { ordered::all_cores() } else { 1 };
        let work = |start: usize, page: &mut Vec<u8>, _: ordered::Flush<Failure>| {
            let mut ledger = sweep.base.clone();
            let mut record = lone.clone().unwrap_or_else(|| task.record());
            let mut notes = String::new();
            let mut tally = Tally::default();
            for index in start..count.min(start + PAGE) {
                sweep.select(index, &mut ledger);
                // Even a case that is already solved is read, for the defaults that its record shows.
                let result =
                    if lone.is_some() { (task.read)(&mut ledger) } else { (task.run)(&mut ledger, &mut record) };
                for (column, &input) in leading.iter().enumerate() {
                    encoder.cell(column, echo(matches, input, &mut ledger), page);
                }
                match result {
                    Ok(()) => {
                        fields.encode(&record, &mut notes, &*encoder, page);
                        tally.count(&record, &ledger);
                        let label = || show::inputs(&ledger, sweep.varying(), show::words);
                        tally.standings.extend(is_report.then(|| Some((label(), fields.standing(&record)?))).flatten());
                    }
                    Err(error) => {
                        let message = errors::explain(&error, &Input::flag);
                        fields.encode_error(&message, &*encoder, page);
                        tally.count_error(&message);
                    }
                }
            }
            Ok(tally)
        };
        ordered::run(threads, (0..count).step_by(PAGE), work, |page, later| {
            let later = later.unwrap_or_default();
            progress.advance(later.rows, |done| format!("{done} records"));
            tally.add(later);
            Ok(ControlFlow::Continue(printer.page(page)?))
        })?;
        Ok((printer.end()?, tally))
    }
}
