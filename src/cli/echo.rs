//! An option's value as a cell of its record.

use clap::ArgMatches;

use super::options;
use crate::case::scale::{CONCENTRATIONS, Scale, read_rate};
use crate::case::{Input, Ledger, Value, source};
use crate::tasks::Cell;
use crate::units::Amount;
use crate::units::number::round;

/// It can be read back, since it is in its default unit, or for a concentration in the result's.
pub fn echo<'a>(matches: &'a ArgMatches, input: Input, ledger: &mut Ledger) -> Cell<'a> {
    let Some(value) = ledger.peek(input) else { return options::typed(matches, input).into() };
    match value {
        Value::Choice(chosen) => chosen.printed().into(),
        Value::Flag(flag) => Cell::Flag(flag),
        Value::Words(words) if ledger.has(input) => words.into(),
        Value::Words(_) | Value::Unreadable => Cell::Empty,
        Value::Number(_) if CONCENTRATIONS.contains(input) && ledger.has(input) => {
            Scale::read(ledger).and_then(|scale| scale.given(input, ledger)).ok().flatten().into()
        }
        Value::Number(flow) if flow.amount == Amount::NormalGas => source::read_flow(ledger).ok().flatten().into(),
        Value::Number(rate) if matches!(rate.amount, Amount::MassPerArea | Amount::ActivityPerArea) => {
            read_rate(ledger).ok().flatten().map(|total| tidy(total.number)).into()
        }
        Value::Number(measure) => tidy(measure.number).into(),
    }
}

/// Undoes the rounding of a change of unit, so that 330ft reads 100.584.
fn tidy(number: f64) -> f64 {
    if (number * 1e6).round() / 1e6 == number {
        return number;
    }
    Some(round(number, 12))
        .filter(|short| (short - number).abs() <= 4.0 * f64::EPSILON * number.abs())
        .unwrap_or(number)
}
