//! The account that a batch gives of how it read the file.

use super::columns::Binding;
use super::rows::Batch;
use super::tally::Tally;
use crate::case::{Input, InputSet, Value};
use crate::choice::Choice;
use crate::files::sheet::some_of;
use crate::files::sheet::{Layout, quoted};
use crate::report::document::{Facts, Subject};
use crate::report::{pages, show};
use crate::tasks::Status;
use crate::units::number::Decimal;
use crate::units::{Amount, Quantity};

/// How the file was decoded, in a few words.
pub fn dialect(layout: &Layout, encoding: &str, windows_1252: bool) -> String {
    let format = layout.format.map_or(String::new(), |format| format!("{}, ", format.name));
    if let Some(origin) = &layout.origin {
        let others = origin.passed_over.as_ref().map_or(String::new(), |names| format!("; not read: {names}"));
        return format!("{format}sheet {}, header in row {}{others}", quoted(&origin.sheet), layout.header_line);
    }
    let separator = match layout.delimiter {
        b',' => "commas".into(),
        b';' => "semicolons".into(),
        b'\t' => "tabs".into(),
        other => format!("separated by {}", char::from(other)),
    };
    let mark = if layout.decimal == Decimal::Comma { "decimal comma" } else { "decimal point" };
    let encoding = if windows_1252 { "Windows-1252 (for another code page, give --encoding)" } else { encoding };
    let header =
        if layout.header_line > 1 { format!(", header on line {}", layout.header_line) } else { String::new() };
    format!("{format}{encoding}, {separator}, {mark}{header}")
}

/// The unit in which a column's bare numbers are taken, where the file states none.
fn unit_taken(binding: &Binding, batch: &Batch) -> Option<&'static str> {
    let quantity = binding.input.quantity()?;
    let has_unit_column = batch.columns.earlier.unit_column(binding.input).is_some();
    Some(match quantity {
        Quantity::Rate if has_unit_column => "g/s or Bq/s",
        _ if has_unit_column => "as in its unit column",
        Quantity::Concentration | Quantity::Crosswind => {
            let default = if batch.options.for_text { "ug/m3 or Bq/m3" } else { "g/m3 or Bq/m3" };
            batch.options.unit.map_or(default, |unit| unit.name())
        }
        _ => quantity.default_unit().name(),
    })
}

/// For a table's heading: the unit of a column that is read, unless its header or its cells show it.
pub fn unstated_unit(batch: &Batch, index: usize) -> &'static str {
    let binding = batch.columns.bindings.iter().find(|binding| binding.index == index && binding.problem.is_none());
    let is_unstated = |input| input != Input::MeasuredCrosswind && !batch.columns.surveyed[index].states_unit_of(input);
    let unstated = binding.filter(|binding| is_unstated(binding.input));
    unstated.and_then(|binding| binding.unit.map(|unit| unit.name()).or(unit_taken(binding, batch))).unwrap_or_default()
}

fn describe(binding: &Binding, batch: &Batch) -> String {
    let name = binding.input.name();
    let unit = match binding.unit {
        Some(unit) => Some(unit.name()),
        None if binding.problem.is_some() => Some("in an unknown unit"),
        None => unit_taken(binding, batch),
    };
    let read_as = if binding.header == name { name.into() } else { format!("\"{}\" as {name}", binding.header) };
    let across = match binding.input {
        Input::MeasuredCrosswind if binding.unit.is_none() => ", times m",
        Input::Wind if batch.columns.wind_height.is_some() => ", at 10 m",
        _ => "",
    };
    unit.map_or(read_as.clone(), |unit| format!("{read_as} ({unit}{across})"))
}

pub fn summary(batch: &Batch, tally: &Tally, shows_status: bool) -> Facts {
    let list = |items: Vec<String>| items.join(", ");
    let mut facts = Facts::default();
    facts.add_on(
        Subject::Input,
        "read",
        list(batch.columns.bindings.iter().map(|binding| describe(binding, batch)).collect()),
    );
    facts.add_on(Subject::Input, "carried", some_of(batch.columns.unread().map(|column| column.header.clone()), 30));
    facts.add_on(Subject::Options, "options", show::inputs(batch.options, batch.options.given, str::to_string));

    let mut assumed = tally.assumed.clone();
    if assumed.extract_if(.., |default| default.0 == Input::Class).count() > 0 {
        facts.add_on(
            Subject::Assumption,
            "derived",
            "the class, from obukhov_length and roughness, where a row gives none",
        );
    }
    assumed.sort_by_key(|default| default.0 as usize);
    facts.add_on(
        Subject::Assumption,
        "assumed",
        list(assumed.iter().map(|&(input, value)| format!("{} {}", input.name(), show::value(input, value))).collect()),
    );

    let names = |inputs: InputSet| list(inputs.iter().map(|input| input.name().into()).collect());
    facts.add_on(Subject::Assumption, "unused", names(tally.ignored - tally.used));
    facts.add_on(Subject::Assumption, "unused in some rows", names(tally.ignored & tally.used));
    let is_normal = batch
        .columns
        .binding(Input::Flow)
        .and_then(|flow| flow.unit)
        .map(|unit| unit.amount)
        .into_iter()
        .chain(batch.options.peek(Input::Flow).and_then(Value::measure).map(|flow| flow.amount))
        .any(|amount| amount == Amount::NormalGas);
    if is_normal {
        facts.add_on(
            Subject::Input,
            "converted",
            "the flow, from standard conditions (scfm at 68 °F, Nm3 at 0 °C) to each row's exit temperature",
        );
    }
    if tally.used.contains(Input::ReferenceTemp) {
        let is_given = (batch.options.given | batch.columns.inputs()).contains(Input::ReferenceTemp);
        let temp = if is_given { "reference_temp" } else { "ambient_temp; for US limits, give --reference-temp 25C" };
        facts.add_on(Subject::Input, "converted", format!("ppm and ppb, at the {temp}"));
    }
    if tally.leaves_out_building {
        facts.add_on(Subject::Assumption, "caveat", pages::caveat(batch.task, InputSet::empty()).unwrap_or_default());
    }
    if tally.statuses.contains(&Status::AboveMixingHeight)
        && !(batch.options.given | batch.columns.inputs()).contains(Input::LidRule)
    {
        facts.add_on(
            Subject::Assumption,
            "lid",
            "it leaves some plumes no concentration; --lid-rule screening keeps it above them",
        );
    }
    if tally.flagged > 0 {
        let statuses: Vec<_> = tally.statuses.iter().map(|&status| status.name()).collect();
        let hint = if shows_status { "" } else { "; add status to --columns to see which" };
        facts.add_on(
            Subject::Assumption,
            "status",
            format!("{} {}{hint}", show::count(tally.flagged, "row"), statuses.join(" or ")),
        );
    }
    facts
}
