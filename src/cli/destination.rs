//! Where a command's results go. A workbook or a report is gathered here, and written once the command has ended.

use std::cell::{Cell as Slot, RefCell};
use std::path::PathBuf;

use clap::ArgMatches;

use super::full_disk;
use super::options::chosen;
use super::outcome::Result;
use super::picture::Picture;
use super::stderr::{journal, tell, warn};
use crate::case::Ledger;
use crate::choice::Choice;
use crate::draw::Figure;
use crate::report::document::{Block, Document, Facts};
use crate::report::dossier::Dossier;
use crate::report::format::{self, CsvDialect, Encoder, Format, OutputColumn, Printer, RowMark};
use crate::report::output::Output;
use crate::report::records;
use crate::report::render::{markdown, terminal};
use crate::tasks::Cell;
use crate::units::{Quantity, Unit};

const PAGE_BYTES: usize = 1 << 20;
/// More records than this push a picture in the terminal far from the command that drew it.
const MOST_BESIDE_A_DRAWING: usize = 40;

pub struct Destination {
    pub format: Format,
    pub columns: Option<String>,
    pub is_quiet: bool,
    path: Option<PathBuf>,
    unit: Option<&'static Unit>,
    picture: Option<Picture>,
    /// A picture for the terminal, until it is shown.
    drawing: Slot<Option<String>>,
    /// For a workbook or a report: the columns, the output that holds their rows, and all else.
    headings: Slot<Vec<OutputColumn>>,
    held: Slot<Option<Output>>,
    dossier: RefCell<Dossier>,
}

/// The value of an option that not every command has.
fn optional<'a, T: Clone + Send + Sync + 'static>(matches: &'a ArgMatches, id: &str) -> Option<&'a T> {
    matches.try_get_one(id).ok().flatten()
}

impl Destination {
    pub fn read(matches: &ArgMatches, default: Format) -> Result<Self> {
        let path = optional::<PathBuf>(matches, "output").cloned();
        let unit = optional::<String>(matches, "unit").map(|text| {
            Quantity::concentration_unit(text).map_err(|cause| format!("invalid value '{text}' for --unit: {cause}"))
        });
        let picture = optional::<PathBuf>(matches, "plot").map(|file| Picture::at(file, path.as_deref()));
        let by_name = path.as_deref().and_then(format::of_file);
        let format = chosen(matches, "format").or(by_name).unwrap_or(default);
        if let Some(path) = path.as_deref().filter(|path| format::is_named_as_workbook(path))
            && (format != &format::XLSX || by_name.is_none())
        {
            let (path, format) = (path.display(), format.name());
            warn(&format!(
                "{path} will hold {format}, whatever its name; for a workbook, end it in .xlsx and give no --format"
            ));
        }
        Ok(Self {
            format,
            columns: optional(matches, "columns").cloned(),
            is_quiet: optional(matches, "quiet") == Some(&true),
            unit: unit.transpose()?,
            picture: picture.transpose()?,
            path,
            drawing: Slot::default(),
            headings: Slot::default(),
            held: Slot::default(),
            dossier: RefCell::default(),
        })
    }

    /// A ledger that holds no input yet, only the unit of the results.
    pub fn ledger(&self) -> Ledger {
        Ledger::new(self.unit, self.format.is_for_people)
    }

    /// Whether a command's own text is wanted, and not a table of chosen fields.
    pub fn wants_prose(&self) -> bool {
        self.format.is_for_people && self.columns.is_none()
    }

    /// Whether this is a workbook or a report, which holds more than the records.
    pub fn has_dossier(&self) -> bool {
        self.format.binder.is_some()
    }

    pub fn is_report(&self) -> bool {
        self.format == &format::HTML
    }

    pub fn wants_picture(&self) -> bool {
        self.picture.is_some() || self.is_report()
    }

    /// Adds to what a workbook or a report will say. Other formats never call `add`.
    pub fn annex(&self, add: impl FnOnce(&mut Dossier)) {
        if self.has_dossier() {
            add(&mut self.dossier.borrow_mut());
        }
    }

    /// Says how a file was read. `--quiet` keeps that off the terminal, but not out of a report.
    pub fn summarise(&self, title: String, facts: Facts) {
        let summary = Document::from_iter([Block::Caption(title), Block::Facts(facts)]);
        if !self.is_quiet {
            tell(&terminal::render(&summary));
        }
        self.annex(|dossier| dossier.summary.append(summary));
    }

    /// Draws the picture if one is wanted. A report goes without one that cannot be drawn.
    pub fn draw(&self, figure: impl FnOnce() -> std::result::Result<Figure, String>) -> Result<()> {
        let figure = match (self.wants_picture().then(figure), &self.picture) {
            (Some(Ok(figure)), _) => figure,
            (Some(Err(cause)), Some(_)) => return Err(format!("--plot: {cause}").into()),
            _ => return Ok(()),
        };
        if let Some(picture) = &self.picture {
            self.drawing.set(picture.draw(&figure)?);
        }
        self.annex(|dossier| dossier.figures.push(figure));
        Ok(())
    }

    pub fn open(&self) -> Result<Output> {
        let mut output = Output::open(self.path.as_deref())?;
        if self.format == &format::XLSX && output.is_terminal {
            return Err(output.unfit("a terminal cannot show a workbook; give -o results.xlsx").into());
        }
        if let Some(binder) = &self.format.binder {
            output.hold(binder.most_rows, binder.too_many);
        }
        Ok(output)
    }

    /// The same for this many records. A drawing goes before a long table of text, and on a screen takes its place.
    pub fn open_for(&self, records: usize) -> Result<Output> {
        let mut output = self.open()?;
        let is_crowded = self.format == &format::TEXT && self.path.is_none() && records > MOST_BESIDE_A_DRAWING;
        let Some(drawing) = is_crowded.then(|| self.drawing.take()).flatten() else { return Ok(output) };
        output.write_styled(&format!("{}\n", drawing.trim_start_matches('\n')))?;
        if output.is_terminal {
            output.write(
                format!("The table of {records} records is not shown; give -o FILE, or leave out --plot.\n").as_bytes(),
            )?;
            output.skips_records = true;
        }
        Ok(output)
    }

    pub fn encoder(&self, columns: Vec<OutputColumn>, dialect: CsvDialect, output: &Output) -> Box<dyn Encoder> {
        self.headings.set(columns.clone());
        (self.format.encoder)(columns, dialect, output)
    }

    /// Adds text to a table of records: in the terminal between these gaps, and in a workbook or a report where it belongs.
    pub fn accompany(&self, output: &mut Output, document: Document, [before, after]: [&str; 2]) -> Result<()> {
        if self.format == &format::TEXT && !document.blocks.is_empty() {
            output.write_styled(&format!("{before}{}{after}", terminal::render(&document)))?;
        }
        self.annex(|dossier| dossier.page.append(document));
        Ok(())
    }

    /// Completes the results. An output that is dropped instead leaves an old file as it was.
    pub fn close(&self, output: Output) -> Result<()> {
        if self.has_dossier() {
            self.held.set(Some(output));
            return Ok(());
        }
        output.commit()?;
        self.show_drawing()
    }

    /// It goes to standard error if it would spoil a machine format.
    fn show_drawing(&self) -> Result<()> {
        match self.drawing.take() {
            Some(drawing) if self.format != &format::TEXT && self.path.is_none() => tell(&drawing),
            Some(drawing) => Output::open(None)?.write_styled(&drawing)?,
            None => {}
        }
        Ok(())
    }

    /// Writes the workbook or the report of a command that has ended.
    pub fn finish(&self, title: String, command: Vec<String>) -> Result<()> {
        let Some((binder, mut output)) = self.format.binder.as_ref().zip(self.held.take()) else { return Ok(()) };
        full_disk::report_as_error();
        let dossier = Dossier { title, command, warnings: journal(), ..self.dossier.take() };
        let bytes =
            (binder.bind)(&self.headings.take(), &output.release(), dossier).map_err(|why| output.unfit(why))?;
        output.write(&bytes)?;
        output.commit()?;
        self.show_drawing()
    }

    /// Writes a command's page where prose is wanted, and otherwise its records. A workbook or a report has both.
    pub fn write(&self, page: impl FnOnce() -> Document, records: impl FnOnce() -> Result<()>) -> Result<()> {
        if self.wants_prose() {
            return self.write_document(page());
        }
        self.annex(|dossier| dossier.page.append(page()));
        records()
    }

    pub fn write_document(&self, document: Document) -> Result<()> {
        let mut output = self.open()?;
        if self.format == &format::MARKDOWN {
            output.write_styled(&markdown::render(&document))?;
        } else {
            self.accompany(&mut output, document, ["", ""])?;
        }
        self.close(output)
    }

    /// Writes records that are all at hand, keeping the fields that `--columns` asks for.
    pub fn write_records(&self, columns: &[OutputColumn], rows: &[Vec<Cell>]) -> Result<()> {
        self.write_rows(columns, 0, rows.iter())
    }

    /// The same for records that are made one by one. The first `kept` columns stay, whatever `--columns` says.
    pub fn write_rows<'a>(
        &self,
        columns: &[OutputColumn],
        kept: usize,
        rows: impl Iterator<Item = impl AsRef<[Cell<'a>]>>,
    ) -> Result<()> {
        let names: Vec<String> = columns.iter().map(|column| column.name.clone()).collect();
        let (own, fields) = names.split_at(kept);
        let asked = self
            .columns
            .as_ref()
            .map_or(Ok((0..fields.len()).collect()), |asked| records::choose(fields, asked, own))?;
        let chosen: Vec<usize> = (0..kept).chain(asked.into_iter().map(|index| kept + index)).collect();
        let status = fields.iter().position(|name| name == "status").map(|index| kept + index);
        let output = self.open_for(rows.size_hint().0)?;
        let encoder =
            self.encoder(chosen.iter().map(|&index| columns[index].clone()).collect(), CsvDialect::default(), &output);
        let mut printer = Printer::start(&*encoder, output)?;
        let mut page = Vec::new();
        for row in rows {
            let row = row.as_ref();
            chosen.iter().enumerate().for_each(|(position, &index)| encoder.cell(position, row[index], &mut page));
            if let Some(mark) = status.and_then(|index| RowMark::of_cells(row[index], row[index + 1])) {
                encoder.mark_row(mark, &mut page);
            }
            encoder.end_row(&mut page);
            if page.len() > PAGE_BYTES {
                printer.page(&std::mem::take(&mut page))?;
            }
        }
        printer.page(&page)?;
        self.close(printer.end()?)
    }
}
