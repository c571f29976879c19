//! Choosing a record's fields and handing them to a format.

use super::format::{Encoder, Format, OutputColumn, RowMark, Style};
use super::ranking::{RANKED, Standing};
use crate::case::scale::Scale;
use crate::case::{InputSet, nearest};
use crate::choice::Choice;
use crate::tasks::{Cell, FieldUnit, Label, Note, Record, Status, Task, Trailer, write_notes};

/// The positions in `names` of the fields that `--columns` asks for. It may also name the columns
/// in `kept`, which are there in any case.
pub fn choose(names: &[impl AsRef<str>], asked: &str, kept: &[String]) -> Result<Vec<usize>, String> {
    let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
    let mut chosen = Vec::new();
    for name in asked.split(',').map(str::trim) {
        match names.iter().position(|field| field.eq_ignore_ascii_case(name)) {
            Some(index) if !chosen.contains(&index) => chosen.push(index),
            None if !kept.iter().any(|column| column.eq_ignore_ascii_case(name)) => {
                let hint =
                    nearest(name, names.iter().copied()).map_or(String::new(), |name| format!("did you mean {name}? "));
                return Err(format!(
                    "--columns: there is no field \"{name}\"; {hint}The fields are {}",
                    names.join(", ")
                ));
            }
            _ => {}
        }
    }
    if chosen.is_empty() {
        Err(format!("--columns names no result field; choose from {}", names.join(", ")))
    } else {
        Ok(chosen)
    }
}

/// A field of a record.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Slot {
    /// A position among the task's own fields.
    Own(usize),
    Unit,
    Status,
    Notes,
    /// In text without the notes: whether the row has failed, or is over the limit.
    Mark,
}

/// The result fields of one output, which follow its leading columns.
pub struct Fields {
    labels: Vec<Label>,
    /// The task's own fields that come first, by position. They are encoded in one call.
    leading: Vec<usize>,
    rest: Vec<Slot>,
    failed: Record,
    /// How many columns come before.
    offset: usize,
    /// In text, a status other than `ok` joins the notes, which saves a column.
    for_text: bool,
    /// Whether the format puts the rows' units in its headings, and marks rows.
    has_headings: bool,
}

impl Fields {
    /// For an output in which the inputs `given` are. `offset` columns come first, and `--columns` may also name those
    /// in `kept`.
    pub fn new(
        task: &Task,
        given: InputSet,
        asked: Option<&str>,
        kept: &[String],
        offset: usize,
        format: Format,
    ) -> Result<Self, String> {
        let for_text = format.is_for_people;
        let has_headings = for_text || format.binder.is_some();
        let names = task.field_names(InputSet::all());
        let usual = task.field_names(given).len();
        let chosen = match asked {
            Some(asked) => choose(&names, asked, kept)?,
            None if for_text => {
                let is_shown = |name| !(task.details.contains(&name) || name == "status" || name == "unit");
                let mut shown: Vec<_> = (0..usual).filter(|&index| is_shown(names[index])).collect();
                shown.sort_by_key(|&index| names[index] == "notes");
                shown
            }
            None => (0..usual).collect(),
        };
        let labels = (task.labels)();
        let own = labels.iter().filter(|label| !label.is_extra).count();
        let mut slots: Vec<Slot> = (0..labels.len()).map(Slot::Own).collect();
        slots.splice(own..own, [Slot::Unit, Slot::Status, Slot::Notes]);
        let leading: Vec<usize> = chosen.iter().copied().take_while(|&index| index < own && !has_headings).collect();
        let mut rest: Vec<Slot> = chosen[leading.len()..].iter().map(|&index| slots[index]).collect();
        if for_text && !rest.contains(&Slot::Notes) {
            rest.push(Slot::Mark);
        }
        Ok(Self { labels, leading, rest, failed: task.record(), offset, for_text, has_headings })
    }

    pub fn standing(&self, record: &Record) -> Option<Standing> {
        let Trailer { scale, notes, .. } = record.trailer;
        RANKED.iter().enumerate().find_map(|(kind, (name, _))| {
            let index = self.labels.iter().position(|label| label.name == *name)?;
            let Cell::Number(value) = record.cells[index] else { return None };
            let unit = Some(unit_of(self.labels[index].unit, scale)).filter(|unit| !unit.is_empty()).unwrap_or("%");
            Some(Standing { kind, value, unit, is_over: notes.contains(Note::OverLimit) })
        })
    }

    pub fn shows_notes(&self) -> bool {
        self.rest.contains(&Slot::Notes)
    }

    pub fn shows_status(&self) -> bool {
        self.rest.contains(&Slot::Status) || (self.for_text && self.shows_notes())
    }

    /// `scale` gives the units of concentrations and rates, if all the records share them.
    pub fn columns(&self, scale: Option<Scale>) -> Vec<OutputColumn> {
        let column = |slot| match slot {
            Slot::Own(index) => own_column(self.labels[index], scale),
            Slot::Unit => OutputColumn::new("unit", "", Style::Result),
            Slot::Status => OutputColumn::new("status", "", Style::Result),
            Slot::Notes => OutputColumn::new("notes", "", Style::Result),
            Slot::Mark => OutputColumn::new("", "", Style::Result),
        };
        self.leading.iter().copied().map(Slot::Own).chain(self.rest.iter().copied()).map(column).collect()
    }

    /// Ends the row with the record's fields. `scratch` saves an allocation for the notes.
    pub fn encode(&self, record: &Record, scratch: &mut String, encoder: &dyn Encoder, out: &mut Vec<u8>) {
        if self.shows_notes() {
            write_notes(record.trailer.notes, record.doubts, scratch);
        }
        self.encode_with(record, scratch, encoder, out);
    }

    pub fn encode_error(&self, message: &str, encoder: &dyn Encoder, out: &mut Vec<u8>) {
        self.encode_with(&self.failed, message, encoder, out);
    }

    fn encode_with(&self, record: &Record, notes: &str, encoder: &dyn Encoder, out: &mut Vec<u8>) {
        let status = record.trailer.status;
        encoder.cells(self.offset, &record.cells, &self.leading, out);
        for (column, slot) in (self.offset + self.leading.len()..).zip(&self.rest) {
            match *slot {
                Slot::Own(index) => {
                    encoder.cell(column, record.cells[index], out);
                    if self.has_headings {
                        encoder.unit_of_last(unit_of(self.labels[index].unit, record.trailer.scale), out);
                    }
                }
                Slot::Mark if record.trailer.notes.contains(Note::OverLimit) => {
                    encoder.cell(column, Note::OverLimit.name().into(), out)
                }
                Slot::Mark if matches!(status, Status::Error | Status::Unreachable) => {
                    encoder.cell(column, status.name().into(), out)
                }
                Slot::Mark => encoder.cell(column, Cell::Empty, out),
                Slot::Unit => encoder.cell(column, record.trailer.unit.into(), out),
                Slot::Status => encoder.cell(column, status.name().into(), out),
                Slot::Notes if self.for_text => encoder.cell(column, Cell::Text(&remarks(status, notes)), out),
                Slot::Notes => encoder.cell(column, notes.into(), out),
            }
        }
        if self.has_headings {
            RowMark::of(status, record.trailer.notes).into_iter().for_each(|mark| encoder.mark_row(mark, out));
        }
        encoder.end_row(out);
    }
}

/// Without a scale, the units that vary from row to row are given in general terms.
fn unit_of(unit: FieldUnit, scale: Option<Scale>) -> &'static str {
    match unit {
        FieldUnit::Fixed(unit) | FieldUnit::Listed(unit) => unit,
        FieldUnit::Percent => "",
        FieldUnit::Concentration => scale.map_or("", |scale| scale.unit.name()),
        FieldUnit::Crosswind => scale.map_or("unit*m", |scale| scale.crosswind_unit()),
        FieldUnit::Rate => scale.map_or("g/s or Bq/s", |scale| scale.rate_unit()),
    }
}

fn own_column(label: Label, scale: Option<Scale>) -> OutputColumn {
    let style = match label.unit {
        FieldUnit::Listed(_) => Style::Input,
        FieldUnit::Percent => Style::Percent,
        _ => Style::Result,
    };
    OutputColumn::new(label.name, unit_of(label.unit, scale), style)
}

fn remarks(status: Status, notes: &str) -> String {
    match status {
        Status::Error => format!("error: {notes}"),
        Status::Ok => notes.replace(';', " "),
        _ => format!("{} {}", status.name(), notes.replace(';', " ")).trim_end().into(),
    }
}
