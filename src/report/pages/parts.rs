//! The parts that several pages share.

use std::borrow::Borrow;

use crate::case::building::SETTLES_WAKES;
use crate::case::model::Model;
use crate::case::scale::{Scale, temp_of_volumes};
use crate::case::{Doubts, Emission, Input, InputSet, Ledger, Value, source};
use crate::choice::Choice;
use crate::gauss::Receptor;
use crate::report::document::{Block, Document, Facts, Subject, Tone};
use crate::report::show::{self, number};
use crate::sigma::Scheme;
use crate::source::{Building, Downwash, Lift, Rise, Source};
use crate::tasks::{Note, Notes, Status, Task};
use crate::units::Amount;
use crate::weather::boundary_layer::Scales;

/// The answer, the facts beneath it, and the notes.
pub fn simple_page(headline: String, facts: Facts, notes: Vec<Block>) -> Document {
    [Block::Headline(headline), Block::Facts(facts)].into_iter().chain(notes).collect()
}

/// What has become of a limit.
pub fn outcome(tone: Tone) -> &'static str {
    match tone {
        Tone::Good => "met",
        Tone::Unsure => "met by what was computed (see the notes)",
        Tone::Bad => "exceeded",
    }
}

/// For a screening with these inputs, if they say nothing of a building.
pub fn caveat(task: &Task, given: InputSet) -> Option<&'static str> {
    (task.is_screening() && given.is_disjoint(SETTLES_WAKES)).then_some(
        "Building wakes are left out, since no building is given. They can raise the concentration several times for a \
         stack under 2.5 times a nearby building's height. Give --building-height and its sides, or 0 for none.",
    )
}

/// Adds what was given, leaving out `varying`, and what was assumed.
pub fn add_inputs(facts: &mut Facts, ledger: &Ledger, varying: InputSet) {
    facts.add_on(Subject::Options, "Given", show::inputs(ledger, ledger.given - varying, show::words));
    facts.add_on(Subject::Assumption, "Assumed", show::inputs(ledger, ledger.assumed, show::words));
    facts.add_on(Subject::Input, "Converted", conversions(ledger).join("; "));
}

/// The conversions that depend on another input.
fn conversions(ledger: &Ledger) -> Vec<String> {
    let is_normal =
        ledger.peek(Input::Flow).and_then(Value::measure).is_some_and(|flow| flow.amount == Amount::NormalGas);
    let actual = is_normal.then(|| source::read_flow(&mut ledger.clone()).ok().flatten()).flatten();
    let flow = actual.map(|flow| format!("the flow is {} at the exit temperature", show::quantity(flow, "m3/s")));
    let volumes = temp_of_volumes(ledger).map(|kelvin| {
        let advice = if ledger.has(Input::ReferenceTemp) { "" } else { " (for US limits, give --reference-temp 25C)" };
        format!("ppm and ppb hold at {}{advice}", show::celsius(kelvin))
    });
    let is_by_area = ledger
        .peek(Input::Rate)
        .and_then(Value::measure)
        .is_some_and(|rate| matches!(rate.amount, Amount::MassPerArea | Amount::ActivityPerArea));
    let scale = is_by_area.then(|| Scale::read(&mut ledger.clone()).ok()).flatten();
    let rate = scale.map(|scale| format!("the whole area releases {}", show::quantity(scale.rate, scale.rate_unit())));
    flow.into_iter().chain(rate).chain(volumes).collect()
}

/// A sentence for the status and for each note. Given the scheme and the distance, the one on its range is specific.
pub fn notes(status: Status, notes: Notes, used_at: Option<(Scheme, f64)>) -> Vec<Block> {
    let sentence = |note: Note| match used_at.filter(|_| note == Note::Extrapolated) {
        Some((scheme, x)) if scheme.range.contains(x) => {
            format!(
                "The {} scheme is extrapolated here: its σz is over 5000 m, deeper than the air mixes.",
                scheme.name()
            )
        }
        Some((scheme, _)) => {
            let (min, max) = (show::distance(scheme.range.min), show::distance(scheme.range.max));
            format!("The {} scheme is extrapolated at this distance: it is meant for {min} to {max}.", scheme.name())
        }
        None => note.sentence().into(),
    };
    status.sentence().map(String::from).into_iter().chain(notes.iter().map(sentence)).map(Block::Note).collect()
}

/// What the codes in a table's notes mean.
pub fn glossary(statuses: &[Status], notes: Notes, doubts: Doubts) -> Document {
    let mut facts = Facts::default();
    let mut add = |code, meaning| facts.add_on(Subject::Assumption, code, meaning);
    statuses.iter().for_each(|status| add(status.name(), status.sentence().unwrap_or_default()));
    notes.iter().for_each(|note| add(note.name(), note.sentence()));
    doubts.iter().for_each(|doubt| add(doubt.name(), doubt.sentence()));
    Block::Facts(facts).into()
}

pub fn add_spread(facts: &mut Facts, spread: Option<(f64, f64)>) {
    facts.add("Spread", spread.map_or(String::new(), |(y, z)| format!("σy {} m, σz {} m", number(y), number(z))));
}

/// How the plume's height came about, unless it was simply given. `wind` is that at the top of a stack.
pub fn add_height(facts: &mut Facts, source: &Source, receptor: Receptor, lift: &Lift, wind: Option<f64>) {
    if source.stack().is_none() && receptor.terrain == 0.0 {
        return;
    }
    let rise = match source.stack().map(|stack| stack.rise) {
        Some(Rise::Neutral { .. }) => "neutral rise",
        _ if lift.buoyant => "buoyant rise",
        _ => "momentum rise",
    };
    let base = if source.stack().is_some() {
        "stack"
    } else if source.has_size() {
        "release"
    } else {
        "effective height"
    };
    let plume_height = receptor.plume_height(lift.height);
    let mut text = format!("{plume_height:.1} m = {:.1} m {base}", source.height());
    for (sign, metres, name) in [
        ('+', source.release_height() - source.height(), "flame"),
        ('−', lift.downwash, "tip downwash"),
        ('+', lift.rise, rise),
        ('−', receptor.terrain, "terrain"),
    ] {
        if metres > 0.0 {
            text += &format!(" {sign} {metres:.1} m {name}");
        }
    }
    if plume_height == 0.0 {
        text += ", held at the ground";
    }
    facts.add("Plume height", text);
    facts.add("Wind at top", wind.map_or(String::new(), |wind| format!("{wind:.2} m/s")));
}

/// What the building does to the plume, and how to escape it.
pub fn add_wake(facts: &mut Facts, source: &Source, building: &Building, downwash: Downwash) {
    let effect = match downwash {
        Downwash::None => "the plume escapes it in this weather",
        Downwash::HuberSnyder => "it widens the plume (Huber-Snyder)",
        Downwash::SchulmanScire => "it widens the plume and holds it down (Schulman-Scire)",
    };
    let clearing = building.clearing_height() - (source.release_height() - source.height());
    facts.add(
        "Wake",
        format!("{effect}; a stack over {:.1} m clears it in all weather", (10.0 * clearing.max(0.0)).ceil() / 10.0),
    );
}

/// The height of a plume in a wake, which changes on the way.
pub fn add_height_in_wake(facts: &mut Facts, plume_height: Option<f64>) {
    facts.add("Plume height", plume_height.map_or(String::new(), |height| format!("{height:.1} m at that distance")));
}

pub fn add_angle(facts: &mut Facts, source: &Source, angle: Option<f64>) {
    if let (Source::Area(area), Some(angle)) = (source, angle)
        && area.wind_angle.is_none()
    {
        facts.add("Worst angle", format!("{angle:.1}° between the wind and the longer side"));
    }
}

/// The plume's height and the wind that carries it, where they were not simply given. `plume_height` and `wind` are
/// those at the distance in question.
pub fn add_release(
    facts: &mut Facts,
    emission: &Emission,
    (plume_height, wind): (Option<f64>, Option<f64>),
    ledger: &Ledger,
) {
    let wake = emission.building().zip(emission.downwash());
    let is_in_wake = wake.is_some_and(|wake| wake.1 != Downwash::None);
    let at_top = emission.air.map(|air| air.wind).filter(|_| !is_in_wake);
    if is_in_wake {
        add_height_in_wake(facts, plume_height);
    } else {
        add_height(facts, &emission.source, emission.receptor, &emission.lift, at_top);
    }
    if let Some((building, downwash)) = wake {
        add_wake(facts, &emission.source, &building, downwash);
    }
    if let Model::Turbulent(plume) = &emission.model {
        let Scales { mixing_height, convective_velocity, .. } = plume.air.scales;
        let is_raised = ledger.peek_number(Input::MixingHeight) < Some(mixing_height);
        facts.add(
            "Lid",
            if is_raised { format!("raised to {mixing_height:.1} m, just above the plume") } else { String::new() },
        );
        let is_implied = convective_velocity > 0.0 && !ledger.has(Input::ConvectiveVelocity);
        facts.add(
            "Convection",
            if is_implied {
                format!("w* is {convective_velocity:.2} m/s, from the other scales")
            } else {
                String::new()
            },
        );
    }
    let shown = [ledger.peek_number(Input::Wind), at_top];
    if let Some(wind) = emission.wind().or(wind).filter(|&wind| !shown.contains(&Some(wind))) {
        facts.add("Plume wind", format!("{wind:.2} m/s, from the wind profile"));
    }
}

/// Those that apply, for the last cell of a row.
pub fn remarks<T: Borrow<str>>(all: impl IntoIterator<Item = Option<T>>) -> String {
    all.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
