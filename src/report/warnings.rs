//! The wording of a doubt about one case. Each names the value, how it was taken, and the fix.

use super::errors::{self, Naming};
use super::show;
use crate::case::scale::Scale;
use crate::case::{Doubt, Input, Ledger, Value, source};
use crate::choice::Choice;
use crate::screening::strongest_wind;
use crate::units::number::brief;
use crate::weather::StabilityClass;

/// `ledger` is that of a case that has been read.
pub fn warning(doubt: Doubt, ledger: &Ledger, name: Naming) -> String {
    let fill = |template: &str| errors::fill(template, name);
    let value = |input| ledger.peek(input).map_or(String::new(), |value| show::value(input, value));
    let bare = |input| {
        let unit = Scale::read(&mut ledger.clone()).map_or("", |scale| show::unit_beside(input, scale));
        format!(
            "{} has no unit, so {} is taken as {unit}, the unit of the results, which changes with --format and --unit; \
             write the unit that you mean beside it",
            name(input),
            value(input)
        )
    };
    match doubt {
        Doubt::AssumedRate => {
            format!("the limit is tested against an assumed rate of {}; ", value(Input::Rate))
                + &fill("give the real one with {rate}")
        }
        Doubt::BareLimit => bare(Input::Limit),
        Doubt::BareBackground => bare(Input::Background),
        Doubt::BareMeasurement => {
            bare(if ledger.has(Input::Measured) { Input::Measured } else { Input::MeasuredCrosswind })
        }
        Doubt::FastExit => {
            let velocity = source::read_jet(&mut ledger.clone()).map_or(String::new(), |jet| brief(jet.1, 4));
            let given =
                if ledger.has(Input::ExitVelocity) { fill("{exit_velocity}") } else { fill("{flow} with {diameter}") };
            format!("{given} gives an exit velocity of {velocity} m/s, and few stacks pass 100 m/s; check the units")
        }
        Doubt::ColdExhaust => format!(
            "{} is taken as {}, far colder than the air; if it is in °C or °F, write that unit beside it",
            name(Input::ExitTemp),
            value(Input::ExitTemp)
        ),
        Doubt::WindLeftOut => {
            let mut ledger = ledger.clone();
            let classes = ledger.list(Input::Class, Value::choice).unwrap_or(StabilityClass::ALL.to_vec());
            let strongest = strongest_wind(&classes);
            let winds = ledger.list(Input::Wind, Value::number).unwrap_or_default();
            let left_out: Vec<_> =
                winds.iter().filter(|&&wind| wind > strongest).take(8).map(|&wind| brief(wind, 6)).collect();
            format!(
                "{} {} m/s is not searched, since these classes are screened only up to {strongest} m/s; use plume xmax \
                 for stronger winds",
                name(Input::Wind),
                left_out.join(", ")
            )
        }
        Doubt::TotalsRow => "this row seems to sum up the others, but is computed as a source; remove it".into(),
    }
}
