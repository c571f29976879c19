//! The page of `screen`.

use super::parts::{add_angle, add_height, add_height_in_wake, add_inputs, add_wake, caveat, notes, outcome, remarks};
use super::procedures;
use crate::case::{InputSet, Ledger};
use crate::choice::Choice;
use crate::numeric::peak::Place;
use crate::report::document::{Block, Document, Facts, OVER_THE_LIMIT, Subject, Table, Tone};
use crate::report::show::{self, number, percent};
use crate::screening::simple_terrain::Worst;
use crate::screening::{Finding, Procedure};
use crate::source::Downwash;
use crate::tasks::screen::{Screen, ScreenAnswer, TASK};
use crate::tasks::{Note, Notes, is_conclusive};
use crate::units::Amount;
use crate::units::number::brief;

/// Where and how a finding comes about.
fn circumstances(case: &Screen, finding: &Finding) -> String {
    let x = number(finding.x);
    let wind =
        finding.wind.map(|wind| format!("{} m/s at {}", brief(wind, 4), show::distance(case.scenario.anemometer)));
    match (finding.procedure, finding.class, wind) {
        (Procedure::Cavity, _, wind) => {
            format!(
                "in the building's cavity, {x} m long{}",
                wind.map_or(String::new(), |wind| format!(", with {wind}"))
            )
        }
        (Procedure::SimpleTerrain, Some(class), Some(wind)) => {
            format!("at {x} m, in class {} ({}) with {wind}", class.name(), class.description())
        }
        (Procedure::ComplexTerrain, ..) => format!("on the hill at {x} m"),
        (procedure, ..) => format!("at {x} m, by {}", procedures::title(procedure)),
    }
}

pub(super) fn worst_hour(case: &Screen, answer: &ScreenAnswer) -> String {
    let c_max = show::quantity(answer.c_max, case.scale.unit.name());
    answer.worst.map_or(c_max.clone(), |worst| format!("{c_max} {}", circumstances(case, &worst)))
}

/// How the figure that is held against the limit comes about.
fn total(case: &Screen, answer: &ScreenAnswer) -> String {
    let (unit, mut parts) = (case.scale.unit.name(), String::new());
    let hourly = answer.governing.map_or(0.0, |own| own.equivalent(case.averaging));
    // A hill has a 24-hour mean of its own.
    let is_own_mean = answer.governing.is_some_and(|own| own.hourly != hourly);
    let start = case.scale.concentration(if is_own_mean { hourly * case.factor() } else { hourly });
    if case.factor() != 1.0 && !is_own_mean {
        parts += &format!(" × {}", case.factor());
    }
    if case.background > 0.0 {
        parts += &format!(" + {} background", brief(case.background, 4));
    }
    let sum = if parts.is_empty() { parts } else { format!(" = {}{parts}", number(start)) };
    format!("{}{sum}", show::quantity(answer.c_total, unit))
}

/// Four digits, rounded down, so that the printed rate meets the limit too.
fn rate_at_most(rate: f64, unit: &str) -> String {
    let step = 10f64.powf(rate.log10().floor() - 3.0);
    show::quantity(if rate > 1e-300 { (rate / step).floor() * step } else { 0.0 }, unit)
}

pub fn limit(case: &Screen) -> String {
    let value =
        format!("{} {}", case.limit.map_or(String::new(), |limit| brief(limit, 5)), show::unit(case.scale.unit.name()));
    match case.limit_by_volume {
        Some((ppb, kelvin)) if case.scale.unit.amount != Amount::Volume => {
            format!("{value} ({} ppb at {})", brief(ppb, 6), show::celsius(kelvin))
        }
        Some((_, kelvin)) => format!("{value} at {}", show::celsius(kelvin)),
        None => value,
    }
}

/// So that a verdict is not quoted without it.
pub(super) fn assumed_rate(case: &Screen) -> String {
    if case.rate_is_assumed { format!(" for an assumed rate of 1 {}", case.scale.rate_unit()) } else { String::new() }
}

fn concentration(case: &Screen, worst: &Worst) -> f64 {
    case.scale.concentration(worst.reading.concentration)
}

fn mark(case: &Screen, worst: &Worst) -> Option<&'static str> {
    case.exceeds(&worst.into()).then_some(OVER_THE_LIMIT)
}

pub(super) fn add_findings(facts: &mut Facts, case: &Screen, answer: &ScreenAnswer) {
    if case.limit.is_some() || answer.c_total != answer.c_max {
        let share =
            answer.percent_of_limit.map_or(String::new(), |share| format!(", {} % of the limit", percent(share)));
        facts.add(&format!("Total, {}", case.averaging.name()), total(case, answer) + &share);
    }
    if let Some(rate) = answer.allowable_rate {
        facts.add("Largest rate", format!("{} would meet the limit", rate_at_most(rate, case.scale.rate_unit())));
    }
    let source = &case.scenario.source;
    let searched = answer.findings.searched;
    match answer.findings.searched_as(answer.worst) {
        Some(worst) if worst.downwash != Downwash::None => add_height_in_wake(facts, Some(worst.reading.plume_height)),
        Some(Worst { release, .. }) => {
            add_height(facts, source, case.scenario.receptor, &release.lift, source.stack().map(|_| release.wind))
        }
        None => {}
    }
    add_angle(facts, source, searched.and_then(|worst| worst.reading.angle));
    if let Some((building, worst)) = case.scenario.building.zip(searched) {
        add_wake(facts, source, &building, worst.downwash);
    }
    facts.add_on(Subject::Assumption, "Not screened", procedures::not_asked_for(case));
}

/// The notes that the headline and the table of procedures have not said.
pub(super) fn remaining(case: &Screen, answer: &ScreenAnswer, all: Notes, ledger: &Ledger) -> Vec<Block> {
    let said =
        Note::OverLimit | Note::TallestStackFails | Note::NoFumigation | Note::starts_too_near(&case.scenario.source);
    let mut blocks = notes(answer.status, all - said, answer.worst.map(|worst| (case.scenario.scheme, worst.x)));
    blocks.extend(answer.findings.start.map(|start| {
        let start = brief(start, 4);
        Block::Note(if case.scenario.source.has_size() {
            format!("Nothing is computed within {start} m of the centre, which is inside the volume.")
        } else {
            format!("A plume in the wake is not computed within {start} m of the stack (3L). Only the cavity is.")
        })
    }));
    blocks.extend(caveat(&TASK, ledger.given).map(|caveat| Block::Note(caveat.into())));
    blocks
}

fn headline(case: &Screen, answer: &ScreenAnswer) -> String {
    format!("The worst hour is {}.", worst_hour(case, answer))
}

pub fn tone(answer: &ScreenAnswer, ledger: &Ledger) -> Tone {
    Tone::of(!answer.notes.contains(Note::OverLimit), is_conclusive(answer.status, answer.notes, ledger.doubts))
}

fn verdict(case: &Screen, answer: &ScreenAnswer, tone: Tone) -> Option<String> {
    // The sentence itself speaks of an assumed rate.
    let outcome = outcome(if tone == Tone::Unsure && case.rate_is_assumed { Tone::Good } else { tone });
    let total = show::quantity(answer.c_total, case.scale.unit.name());
    case.limit.map(|_| {
        format!(
            "The {} limit of {} is {outcome}{}: the total comes to {total}.",
            case.averaging.name(),
            limit(case),
            assumed_rate(case)
        )
    })
}

pub fn page(case: &Screen, answer: &ScreenAnswer, ledger: &Ledger) -> Document {
    let mut document = Document::from(Block::Headline(headline(case, answer)));
    let tone = tone(answer, ledger);
    document.blocks.extend(verdict(case, answer, tone).map(|text| Block::Verdict(tone, text)));
    let mut facts = Facts::default();
    add_findings(&mut facts, case, answer);
    facts.add("Searched", show::count(case.weather.len(), "weather case"));
    add_inputs(&mut facts, ledger, InputSet::empty());
    document.add(Block::Facts(facts));
    document.blocks.extend(procedures::blocks(case, answer));
    let ground = if answer.findings.entries.is_empty() { "" } else { " on simple terrain" };
    document.add(Block::Caption(format!("The worst hour in each class{ground}:")));
    document.add(Block::Table(by_class(case)));
    document.add(Block::Caption(format!("The worst hour at each distance{ground}:")));
    document.add(Block::Table(by_distance(case, answer)));
    document.blocks.extend(remaining(case, answer, answer.notes, ledger));
    document
}

fn by_class(case: &Screen) -> Table {
    let unit = show::unit(case.scale.unit.name());
    let mut table = Table::new([
        ("class", ""),
        ("concentration", &unit),
        ("distance", "m"),
        ("wind", "m/s"),
        ("plume height", "m"),
        ("", ""),
    ]);
    for worst in case.by_class() {
        let edge = (worst.place != Place::Inside).then_some("edge of the range");
        table.rows.push(vec![
            worst.release.weather.class.name().into(),
            number(concentration(case, &worst)),
            format!("{:.1}", worst.reading.x),
            brief(worst.release.weather.wind, 4),
            format!("{:.1}", worst.reading.plume_height),
            remarks([mark(case, &worst), wake(&worst), edge]),
        ]);
    }
    table
}

fn wake(worst: &Worst) -> Option<&'static str> {
    (worst.downwash != Downwash::None).then_some("in the wake")
}

fn by_distance(case: &Screen, answer: &ScreenAnswer) -> Table {
    let unit = show::unit(case.scale.unit.name());
    let mut table =
        Table::new([("distance", "m"), ("concentration", unit.as_str()), ("class", ""), ("wind", "m/s"), ("", "")]);
    for (x, worst) in case.by_distance() {
        // What is left within 3L is the weather in which the plume escapes, and that is not the worst.
        let cells = match worst.filter(|_| answer.findings.start.is_none_or(|start| x >= start)) {
            Some(worst) => [
                number(concentration(case, &worst)),
                worst.release.weather.class.name().into(),
                brief(worst.release.weather.wind, 4),
                remarks([mark(case, &worst), wake(&worst)]),
            ],
            None => ["", "", "", "not computed"].map(String::from),
        };
        table.rows.push([brief(x, 6)].into_iter().chain(cells).collect());
    }
    table
}
