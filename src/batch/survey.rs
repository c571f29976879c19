//! Each column by itself: which input it claims to give, on what grounds, and in which unit.

use super::earlier;
use super::headers::exact;
use super::headers::mapping::Mapping;
use super::headers::phrase::Phrase;
use super::headers::rules::{self, Condition};
use crate::case::model::SPREADS;
use crate::case::{Input, InputSet};
use crate::files::sheet::{Column, Role, Row, Vocabulary};
use crate::files::{KNOWN_FORMATS, KnownFormat};
use crate::tasks::Task;
use crate::units::number::{self, Decimal};
use crate::units::{Quantity, Unit, UnitError};

/// Why a column is taken to give an input, from the weakest ground to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Basis {
    /// A word such as "Temp", beside a stack.
    Context,
    Words,
    Format,
    Name,
    Mapped,
}

#[derive(Clone, Debug, thiserror::Error)]
pub enum UnitProblem {
    #[error(transparent)]
    Unit(#[from] UnitError),
    #[error("its header and the row of units disagree")]
    Disagreement,
}

#[derive(Clone)]
pub struct Claim {
    pub input: Input,
    pub basis: Basis,
    /// `None` where neither the header, the row of units nor a mapping states one.
    pub unit: Result<Option<&'static Unit>, UnitProblem>,
}

pub struct Surveyed {
    pub index: usize,
    pub header: String,
    /// With the unit from beneath the header.
    pub phrase: Phrase,
    /// Its first few cells that hold anything.
    pub cells: Vec<String>,
    pub claim: Option<Claim>,
    /// Whether it is known to be something else: a result, another command's input, or a part of a named format.
    pub is_understood: bool,
}

impl Surveyed {
    /// Whether its cells could be values of the input. A column with none could be anything.
    pub fn could_hold(&self, input: Input) -> bool {
        let is_value = |cell: &String| {
            input.parse(cell, None, Decimal::Unsettled).is_ok()
                || (input.quantity().is_some() && number::is_quantity(cell))
        };
        self.cells.is_empty() || self.cells.iter().any(is_value)
    }

    /// The quantities of the units in its header, or else in its cells.
    pub fn quantities(&self) -> Vec<Quantity> {
        let in_cells = self.cells.iter().map(|cell| number::readings(cell)).filter(|own| own.is_quantity());
        self.phrase.quantities().chain(in_cells.filter_map(|own| Quantity::of_unit(own.rest))).collect()
    }

    pub fn states_unit_of(&self, input: Input) -> bool {
        input.quantity().is_some_and(|own| self.phrase.unit(own).is_ok() && self.quantities().contains(&own))
    }
}

/// The headers that a task understands, with the user's mappings.
pub struct Headers<'a> {
    pub task: &'static Task,
    pub mappings: &'a [Mapping],
}

impl Headers<'_> {
    /// The inputs that a column may give without being mapped. A column of spreads is a result far more often than not.
    pub fn open(&self) -> InputSet {
        self.task.inputs - SPREADS - self.mappings.iter().map(|mapping| mapping.input).collect::<InputSet>()
    }

    pub(super) fn survey(&self, columns: &[Column], rows: &[Row], format: Option<&KnownFormat>) -> Vec<Surveyed> {
        let survey = |(index, column): (usize, &Column)| {
            let cells =
                rows.iter().map(|row| row.cell(index)).filter(|cell| !cell.is_empty() && !number::is_missing(cell));
            let mut phrase = Phrase::new(&column.header);
            phrase.units.extend(column.unit_below.clone().filter(|_| phrase.units.is_empty()));
            let is_result = earlier::is_result(&column.header);
            let mut surveyed = Surveyed {
                index,
                header: column.header.clone(),
                phrase,
                cells: cells.take(20).map(String::from).collect(),
                claim: None,
                is_understood: is_result || format.is_some_and(|format| !format.columns.is_empty()),
            };
            surveyed.claim = self.claim(column, &surveyed, format);
            let named = exact::recognise(&column.header).map(|found| found.0);
            surveyed.is_understood |= named.is_some_and(|input| !self.task.inputs.contains(input) && input != Input::X);
            surveyed
        };
        columns.iter().enumerate().map(survey).collect()
    }

    /// The input that a header names exactly, with the text that stands where a unit would. On a site, X and Y are
    /// places on the map.
    fn named<'a>(&self, header: &'a str) -> Option<(Input, Basis, Option<&'a str>)> {
        let takes = |input| self.task.inputs.contains(input);
        Some(match exact::recognise(header)? {
            (Input::X, unit) if takes(Input::East) && exact::is_called(header, "x") => {
                (Input::East, Basis::Words, unit)
            }
            (Input::Y, unit) if takes(Input::North) && exact::is_called(header, "y") => {
                (Input::North, Basis::Words, unit)
            }
            (input, unit) => (input, Basis::Name, unit),
        })
    }

    fn claim(&self, column: &Column, surveyed: &Surveyed, format: Option<&KnownFormat>) -> Option<Claim> {
        let header = &column.header;
        let claim = |input: Input, basis, in_header: &dyn Fn(Quantity) -> Result<Option<&'static Unit>, UnitError>| {
            let unit = input.quantity().map_or(Ok(None), |own| with_unit_below(column, own, in_header(own)?));
            Claim { input, basis, unit }
        };
        let stated = |text: Option<&str>, quantity: Quantity| text.map(|text| quantity.unit(text)).transpose();
        let phrase = &surveyed.phrase;

        if let Some(mapping) = self.mappings.iter().find(|mapping| mapping.matches(header)) {
            if mapping.unit.is_some() {
                return Some(Claim { input: mapping.input, basis: Basis::Mapped, unit: Ok(mapping.unit) });
            }
            let of_format = format.and_then(|format| format.column(header)?.1);
            return Some(claim(mapping.input, Basis::Mapped, &|quantity| match phrase.unit(quantity)? {
                Some(unit) => Ok(Some(unit)),
                None => stated(of_format.or(phrase.strange.last().map(String::as_str)), quantity),
            }));
        }
        if format.is_some_and(|format| format.is_decoy(header)) {
            return None;
        }
        let found = if let Some((input, Some(unit))) = format.and_then(|format| format.column(header)) {
            claim(input, Basis::Format, &|quantity| {
                stated(phrase.units.first().map(String::as_str).or(Some(unit)), quantity)
            })
        } else if let Some((input, basis, unit)) = self.named(header) {
            let mut found = claim(input, basis, &|quantity| {
                stated(unit, quantity).or_else(|error| phrase.unit(quantity).ok().flatten().map(Some).ok_or(error))
            });
            if matches!(found.unit, Ok(Some(unit)) if !unit.is_listed) {
                found.basis = found.basis.min(Basis::Words);
            }
            found
        } else {
            let is_likely = |input| surveyed.could_hold(input) || surveyed.states_unit_of(input);
            let (input, condition) =
                rules::named(phrase).filter(|named| !surveyed.is_understood && is_likely(named.0))?;
            // In a table of weather, a plain temperature is the air's.
            let is_airs = (input, condition) == (Input::ExitTemp, Condition::BesideStack)
                && self.task.inputs.contains(Input::WindDirection);
            let (input, condition) = if is_airs { (Input::AmbientTemp, Condition::None) } else { (input, condition) };
            let basis = match condition {
                Condition::WithUnit if !surveyed.states_unit_of(input) => return None,
                Condition::BesideStack => Basis::Context,
                _ => Basis::Words,
            };
            claim(input, basis, &|quantity| phrase.unit(quantity))
        };
        // A plain "Height" may yet turn out to be the stack's.
        let is_open = |input| self.open().contains(input);
        (is_open(found.input) || (found.input == Input::Height && is_open(Input::StackHeight))).then_some(found)
    }
}

fn with_unit_below(
    column: &Column,
    quantity: Quantity,
    above: Option<&'static Unit>,
) -> Result<Option<&'static Unit>, UnitProblem> {
    match (above, column.unit_below.as_deref().map(|unit| quantity.unit(unit)).transpose()?) {
        (Some(above), Some(below)) if above.to_default(1.0) != below.to_default(1.0) => Err(UnitProblem::Disagreement),
        (above, below) => Ok(above.or(below)),
    }
}

impl Vocabulary for Headers<'_> {
    fn role(&self, header: &str) -> Role {
        // The search for the header asks this of rows of data too, and most of those need no second look.
        if self.mappings.is_empty() && header.bytes().filter(u8::is_ascii_digit).count() > 10 {
            return Role::Carried;
        }
        let by_words =
            || rules::named(&Phrase::new(header)).filter(|_| !earlier::is_result(header)).map(|named| named.0);
        let by_format = || KNOWN_FORMATS.iter().find_map(|format| format.column(header)).map(|column| column.0);
        let named = || self.named(header).map(|found| found.0).or_else(by_format).or_else(by_words);
        let mapped = self.mappings.iter().find(|mapping| mapping.matches(header)).map(|mapping| mapping.input);
        match mapped.or_else(|| named().filter(|&input| self.open().contains(input))) {
            Some(input) if input.quantity().is_some() => Role::Number,
            Some(_) => Role::Choice,
            None => Role::Carried,
        }
    }

    fn wanted(&self) -> String {
        let names: Vec<_> = self.task.inputs.iter().take(5).map(Input::name).collect();
        format!(
            "name the columns after the options of plume {}, such as {}, or use --map",
            self.task.name,
            names.join(", ")
        )
    }

    /// The group's name stays unless it only keeps a known header from being read, as "Weather data" would.
    fn in_group(&self, group: &str, header: &str) -> String {
        let (group, unit) = exact::split_unit(group);
        let header = exact::with_unit(header, unit);
        let known_words: Vec<_> = group.split(' ').filter(|word| rules::is_known(&Phrase::new(word))).collect();
        let whole = format!("{group} {header}");
        let mut names = vec![whole.clone(), format!("{} {header}", known_words.join(" ")).trim_start().into()];
        names.extend((!rules::claims_what_is_beneath(&Phrase::new(group))).then_some(header));
        names.into_iter().find(|name| self.role(name) != Role::Carried).unwrap_or(whole)
    }

    fn is_result(&self, name: &str) -> bool {
        earlier::is_result(name)
    }
}
