//! Numbers, units and inputs as people read them.

use crate::case::scale::{CONCENTRATIONS, Scale};
use crate::case::{Input, InputSet, Ledger, Measure, Value};
use crate::units::ZERO_CELSIUS;
use crate::units::number::{brief, round};
use crate::units::{Amount, Quantity};

/// A result: four significant digits, and a tenth at least, as in 10.91 and 5140.5.
pub fn number(number: f64) -> String {
    match round(number.abs(), 4) {
        0.0 => "0".into(),
        size @ 1e-3..1e7 => format!("{number:.*}", (3.0 - size.log10().floor()).max(1.0) as usize),
        _ => format!("{number:.3e}"),
    }
}

pub fn percent(number: f64) -> String {
    if number.abs() < 1e6 { format!("{number:.1}") } else { format!("{number:.1e}") }
}

/// `ug/m3` as µg/m³.
pub fn unit(name: &str) -> String {
    name.replace("ug/", "µg/")
        .replace("uBq", "µBq")
        .replace("uCi", "µCi")
        .replace("m3", "m³")
        .replace("m2", "m²")
        .replace('*', "·")
}

pub fn quantity(value: f64, unit_name: &str) -> String {
    format!("{} {}", number(value), unit(unit_name))
}

/// A round distance, in kilometres if it is long.
pub fn distance(metres: f64) -> String {
    if metres >= 1000.0 && metres % 100.0 == 0.0 {
        format!("{} km", metres / 1000.0)
    } else {
        format!("{} m", brief(metres, 6))
    }
}

pub fn celsius(kelvin: f64) -> String {
    format!("{} °C", brief(((kelvin - ZERO_CELSIUS) * 100.0).round() / 100.0, 6))
}

pub fn count(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// An input's value with its unit.
pub fn value(input: Input, value: Value) -> String {
    match value {
        Value::Number(own) => measure(input, own),
        Value::Choice(chosen) => chosen.printed().into(),
        Value::Flag(flag) => flag.to_string(),
        Value::Words(words) => words.into(),
        Value::Unreadable => "unreadable".into(),
    }
}

fn measure(input: Input, Measure { number, amount }: Measure) -> String {
    let base = input.quantity().map_or(String::new(), |quantity| unit(quantity.base_unit(amount).name()));
    match amount {
        _ if matches!(input, Input::MinDistance | Input::MaxDistance) => distance(number),
        _ if input.quantity() == Some(Quantity::Share) => brief(number, 6),
        Amount::Unstated if CONCENTRATIONS.contains(input) => brief(number, 6),
        Amount::Mass if CONCENTRATIONS.contains(input) => format!("{} µ{base}", brief(1e6 * number, 6)),
        Amount::Volume => format!("{} ppb", brief(1e9 * number, 6)),
        _ => format!("{} {base}", brief(number, 6)),
    }
}

/// The value that a case holds for an input, if any. A bare concentration is in the result's unit.
pub fn held(ledger: &Ledger, input: Input) -> Option<String> {
    let own = ledger.peek(input)?;
    let is_bare = CONCENTRATIONS.contains(input)
        && own.measure().is_some_and(|own| own.amount == Amount::Unstated && own.number != 0.0);
    let bare_unit = is_bare.then(|| Scale::read(&mut ledger.clone()).ok()).flatten();
    Some(value(input, own) + &bare_unit.map_or(String::new(), |scale| format!(" {}", unit(unit_beside(input, scale)))))
}

/// The unit of the results in which a concentration is compared with them.
pub fn unit_beside(input: Input, scale: Scale) -> &'static str {
    if input == Input::MeasuredCrosswind { scale.crosswind_unit() } else { scale.unit.name() }
}

/// Some of a case's inputs as a list, each under the name that `naming` makes of its own.
pub fn inputs(ledger: &Ledger, which: InputSet, naming: fn(&str) -> String) -> String {
    let item = |input: Input| Some(format!("{} {}", naming(input.name()), held(ledger, input)?));
    which.iter().filter_map(item).collect::<Vec<_>>().join(", ")
}

/// An input's name in prose.
pub fn words(name: &str) -> String {
    name.replace('_', " ")
}
