//! Columns that are probably not read as they were meant. Each warning names the column and the fix.

use enumset::enum_set;

use super::columns::{Binding, Passed, list};
use super::headers::exact::{self, key};
use super::headers::mapping::advice;
use super::headers::rules;
use super::probe::Usage;
use super::rows::Batch;
use super::survey::{Basis, Surveyed};
use crate::case::scale::CONCENTRATIONS;
use crate::case::{Input, InputSet};
use crate::files::sheet::quoted;
use crate::units::{Quantity, looks_like_unit};

/// Leaving one of these out is a default too, though no value is assumed for it.
const SILENT_DEFAULTS: InputSet =
    enum_set!(Input::MixingHeight | Input::TerrainHeight | Input::HalfLife | Input::Limit | Input::BuildingHeight);
/// Their defaults are seldom what a column of some length or time stands for.
const ONLY_BY_NAME: InputSet =
    enum_set!(Input::MaxDistance | Input::ObukhovLength | Input::HalfLife | Input::BuildingHeight);

pub fn warnings(batch: &Batch, usage: Usage) -> Vec<String> {
    let columns = batch.columns;
    let defaults = ((usage.assumed | (usage.used & SILENT_DEFAULTS)) & columns.open) - batch.options.given;
    let passed = columns.passed.iter().filter_map(|&(index, why)| passed(batch, &columns.surveyed[index], why));
    let equals = (columns.open - batch.options.given).iter().filter_map(|input| among_equals(batch, input));
    let is_unexplained =
        |column: &&Surveyed| !column.is_understood && columns.passed.iter().all(|own| own.0 != column.index);
    let unread = columns.unread().filter(is_unexplained).filter_map(|column| {
        typo(batch, column).or_else(|| unit_column(batch, column)).or_else(|| beside_default(column, defaults))
    });
    let z = columns.doubtful_z.map(|index| {
        format!(
            "column {} is read as the receptor's height; if it is the ground's elevation on a map, give --map receptor_height=",
            quoted(&columns.surveyed[index].header)
        )
    });
    let on_columns = passed.chain(equals).chain(z).chain(without_units(batch, usage)).chain(unread.take(12));
    batch.layout.warnings().into_iter().chain(on_columns).collect()
}

fn passed(batch: &Batch, column: &Surveyed, why: Passed) -> Option<String> {
    let (cause, input) = match why {
        Passed::ForOption(input) => (format!("{} is given", input.flag()), input),
        Passed::AsCoordinate if batch.options.has(Input::ReceptorHeight) => return None,
        Passed::AsCoordinate => {
            ("beside a stack it seems to be the ground's elevation on a map".into(), Input::ReceptorHeight)
        }
        Passed::Without(inputs) => {
            let names: Vec<_> = inputs.iter().map(Input::name).collect();
            let header = quoted(&column.header);
            return Some(format!(
                "column {header} is not read, since it needs {}; add the column or the option",
                names.join(" and ")
            ));
        }
        Passed::AmongEquals(_) | Passed::ForColumn => return None,
    };
    let advice = advice(input, &column.header, column.states_unit_of(input));
    Some(format!(
        "column {} is not read, since {cause}; to read it as the {}, give {advice}",
        quoted(&column.header),
        input.name()
    ))
}

fn among_equals(batch: &Batch, input: Input) -> Option<String> {
    let first = batch.columns.equals(input).next()?;
    let headers: Vec<_> = batch.columns.equals(input).map(|column| column.header.clone()).collect();
    Some(format!(
        "columns {} could each be the {}, so none is read; choose one, as in {}",
        list(&headers),
        input.name(),
        advice(input, &first.header, first.states_unit_of(input))
    ))
}

/// Whoever uses our names can know our units. Whoever does not may mean feet or knots.
fn without_units(batch: &Batch, usage: Usage) -> Option<String> {
    let columns = batch.columns;
    let is_foreign = |binding: &Binding| {
        let is_imperial = |unit: &str| ["ft", "in", "F", "ft/s", "acfm", "lb/h", "tpy"].contains(&unit);
        binding.basis <= Basis::Words
            || columns.bindings.iter().any(|other| other.unit.is_some_and(|unit| is_imperial(unit.name())))
    };
    let bare = |binding: &Binding| {
        let column = &columns.surveyed[binding.index];
        let is_bare = binding.unit.is_none()
            && binding.problem.is_none()
            && column.quantities().is_empty()
            && !column.cells.is_empty();
        // A bare concentration has a warning of its own, and so has our own name for an input no need of one.
        let counts = (usage.used - CONCENTRATIONS).contains(binding.input) && binding.header != binding.input.name();
        let unit = binding.input.quantity().filter(|_| is_bare && counts && is_foreign(binding))?.default_unit().name();
        Some(format!("{} as the {} in {unit}", quoted(&binding.header), binding.input.name()))
    };
    let taken: Vec<_> = columns.bindings.iter().filter_map(bare).collect();
    (!taken.is_empty()).then(|| {
        format!(
            "no unit is stated, so these columns are taken: {}; put each one's unit in its header, in brackets",
            taken.join(", ")
        )
    })
}

fn typo(batch: &Batch, column: &Surveyed) -> Option<String> {
    let input = batch.columns.open.iter().find(|&input| exact::is_typo_for(&column.header, input))?;
    Some(format!(
        "column {} is not read; if it is the {}, rename it or give {}",
        quoted(&column.header),
        input.name(),
        advice(input, &column.header, column.states_unit_of(input))
    ))
}

/// A column of units beside a column of bare numbers.
fn unit_column(batch: &Batch, column: &Surveyed) -> Option<String> {
    ["unit", "uom", "einheit", "unidad"].iter().find(|word| key(&column.header).contains(*word))?;
    let bare =
        batch.columns.bindings.iter().filter(|binding| binding.unit.is_none() && binding.input.quantity().is_some());
    let (cell, numbers) = column.cells.iter().find_map(|cell| {
        let differs = |binding: &&Binding| match (binding.input.quantity(), Quantity::of_unit(cell)) {
            (Some(own), Some(other)) if own == other => {
                CONCENTRATIONS.contains(binding.input) || own.unit(cell) != Ok(own.default_unit())
            }
            (_, None) => looks_like_unit(cell) && binding.index + 1 == column.index,
            _ => false,
        };
        // The column to its left is the likeliest.
        Some((cell, bare.clone().filter(differs).min_by_key(|binding| column.index.wrapping_sub(binding.index))?))
    })?;
    Some(format!(
        "column {} holds the unit {cell}, but is not read; put the unit in the header of {}, or in each of its cells",
        quoted(&column.header),
        quoted(&numbers.header)
    ))
}

/// An unread column beside an input that takes its default, where the name is related or the unit is of the same kind.
fn beside_default(column: &Surveyed, defaults: InputSet) -> Option<String> {
    let header = quoted(&column.header);
    let could_be = |inputs: InputSet| inputs.iter().filter(|&input| column.could_hold(input)).collect::<InputSet>();
    let by_name = could_be(rules::related(&column.phrase) & defaults);
    let by_unit = (defaults - ONLY_BY_NAME)
        .iter()
        .filter(|input| input.quantity().is_some_and(|own| column.quantities().contains(&own)));
    // A column of "urban" and "rural" says what it is, whatever its header.
    let by_cells = (defaults & (Input::LandUse | Input::Averaging)).iter().filter(|&input| {
        !column.cells.is_empty()
            && column.cells.iter().all(|cell| input.choices().any(|own| own.printed().eq_ignore_ascii_case(cell)))
    });
    let is_else = rules::is_something_else(&column.phrase);
    let inputs = if by_name.is_empty() { could_be(by_unit.chain(by_cells).collect()) } else { by_name };

    let may_be_rate = defaults.contains(Input::Rate) && column.could_hold(Input::Rate) && !column.cells.is_empty();
    let has_other_unit = column.phrase.unit(Quantity::Rate).is_err();
    if may_be_rate
        && ((rules::names_a_pollutant(&column.phrase) && has_other_unit) || (is_else && inputs.contains(Input::Rate)))
    {
        let why = if has_other_unit { "has no known unit of release rate" } else { "is no emission" };
        return Some(format!(
            "column {header} {why}, so a rate of 1 is assumed; add a column for the rate, or give --rate"
        ));
    }
    let first = inputs.iter().next().filter(|_| !is_else)?;
    let names: Vec<_> = inputs.iter().map(Input::name).collect();
    Some(format!(
        "column {header} is not read, and there is no {}; if it gives {}, add {}; if not, --map {}= says so",
        names.join(" or "),
        if names.len() > 1 { format!("the {}", first.name()) } else { "that".into() },
        advice(first, &column.header, column.states_unit_of(first)),
        first.name()
    ))
}
