//! The page of one answer file: its inputs, the table by distance, the summary, and the same run as `plume screen`.

use super::parts::{add_inputs, notes, remarks};
use super::procedures;
use crate::case::{Input, InputSet, Kind, Ledger, Value};
use crate::choice::Choice;
use crate::draw::figure::extent;
use crate::report::document::{Block, Document, Facts, Subject, Table};
use crate::report::show::{self, number};
use crate::screening::{MAX_DISTANCE, Procedure};
use crate::source::Downwash;
use crate::tasks::screen3::{Rerun, SummaryLine};
use crate::tasks::{Notes, Status};
use crate::units::Amount;
use crate::units::number::brief;

pub fn page(name: &str, rerun: &Rerun) -> Document {
    let title = &rerun.answers.title;
    let mut document =
        Document::from(Block::Heading(if title.is_empty() { name.into() } else { format!("{name}: {title}") }));
    let summary = rerun.summary();
    document.add(Block::Headline(headline(name, rerun, &summary)));
    let mut facts = Facts::default();
    let mut ledger = rerun.ledger.clone();
    // These defaults belong to plume screen, and the file has its own distances.
    ledger.assumed &= Input::Scheme | Input::CavityMethod;
    add_inputs(&mut facts, &ledger, Input::StackOffset.into());
    if let Some([first, second]) = rerun.answers.offsets {
        facts.add_on(
            Subject::Input,
            "Offsets",
            format!("{} of the shorter side, {} of the longer", brief(first, 6), brief(second, 6)),
        );
    }
    document.add(Block::Facts(facts));
    let mut add = |caption: &str, table: Table| {
        if !table.rows.is_empty() {
            document.blocks.extend([Block::Caption(caption.into()), Block::Table(table)]);
        }
    };
    add("The worst hour at each distance on simple terrain:", by_distance(rerun));
    add("The hills:", hills(rerun));
    add("Summary:", summary_table(rerun, &summary));
    document.add(Block::Caption("The same source in plume screen, which also tests a limit:".into()));
    document.blocks.extend(commands(rerun));
    for entry in &rerun.entries {
        let omitted =
            |why| format!("The {} is not computed: {}.", procedures::title(entry.procedure), procedures::reason(why));
        document
            .blocks
            .extend(entry.result.err().filter(|_| entry.procedure != Procedure::Cavity).map(omitted).map(Block::Note));
    }
    document.blocks.extend(notes(Status::Ok, summary.iter().fold(Notes::empty(), |all, line| all | line.notes), None));
    document.blocks.extend(rerun.ledger.doubts.iter().map(|doubt| Block::Note(doubt.sentence().into())));
    document
}

/// A hill's line is a 24-hour mean, so it is not set against the others.
fn headline(name: &str, rerun: &Rerun, summary: &[SummaryLine]) -> String {
    let (daily, hourly): (Vec<_>, Vec<_>) =
        summary.iter().partition(|line| line.procedure == Procedure::ComplexTerrain.name());
    let highest = |(what, lines): (&str, Vec<&SummaryLine>)| {
        let (c_max, line) =
            lines.into_iter().filter_map(|line| Some((line.c_max?, line))).max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(format!("{what} is {} ({})", show::quantity(c_max, rerun.screen.scale.unit.name()), line.procedure))
    };
    let hours = if daily.is_empty() { "the worst hour" } else { "the worst hour off the hills" };
    let parts: Vec<_> = [(hours, hourly), ("the worst 24-hour mean", daily)].into_iter().filter_map(highest).collect();
    if parts.is_empty() {
        return format!("In {name}, no procedure gives a concentration, so there is no summary.");
    }
    format!("In {name}, {}.", parts.join(", and "))
}

/// The file's lines, each with the question that it answers.
pub fn answers(name: &str, rerun: &Rerun) -> Document {
    let mut table = Table::new([("line", ""), ("answer", ""), ("question", "")]);
    let lines = rerun.answers.lines.iter().zip(1..).filter(|own| !own.0.0.is_empty());
    table
        .rows
        .extend(lines.map(|((text, question), line)| vec![format!("{line}"), text.clone(), question.to_string()]));
    Document::from_iter([Block::Caption(format!("{name}, as given:")), Block::Table(table)])
}

fn by_distance(rerun: &Rerun) -> Table {
    let unit = show::unit(rerun.screen.scale.unit.name());
    let mut table = Table::new([
        ("distance", "m"),
        ("terrain", "m"),
        ("concentration", unit.as_str()),
        ("class", ""),
        ("wind", "m/s"),
        ("plume height", "m"),
        ("", ""),
    ]);
    let start = rerun.start();
    for row in &rerun.by_distance {
        let cells = match row.worst {
            Some(worst) => {
                let all: [Option<String>; 4] = [
                    row.is_maximum.then(|| "maximum".into()),
                    (worst.downwash != Downwash::None).then(|| worst.downwash.name().into()),
                    worst.reading.angle.map(|angle| format!("at {angle:.0}°")),
                    start.filter(|&start| row.x < start).map(|_| "wake not computed".into()),
                ];
                [
                    number(rerun.screen.scale.concentration(worst.reading.concentration)),
                    worst.release.weather.class.name().into(),
                    brief(worst.release.weather.wind, 4),
                    format!("{:.1}", worst.reading.plume_height),
                    remarks(all),
                ]
            }
            None => ["", "", "", "", "not computed"].map(String::from),
        };
        let x = if row.is_maximum { format!("{:.1}", row.x) } else { brief(row.x, 6) };
        table.rows.push([x, brief(row.terrain, 5)].into_iter().chain(cells).collect());
    }
    table
}

fn hills(rerun: &Rerun) -> Table {
    let scale = &rerun.screen.scale;
    let unit = show::unit(scale.unit.name());
    let mut table =
        Table::new([("distance", "m"), ("terrain", "m"), ("24-hour mean", unit.as_str()), ("worst hour", &unit)]);
    for (hill, finding) in rerun.answers.hills.iter().zip(&rerun.hills) {
        let [daily, hourly] =
            [finding.daily.unwrap_or_default(), finding.hourly].map(|own| number(scale.concentration(own)));
        table.rows.push(vec![brief(hill.distance, 6), brief(hill.height, 5), daily, hourly]);
    }
    table
}

fn summary_table(rerun: &Rerun, summary: &[SummaryLine]) -> Table {
    let unit = show::unit(rerun.screen.scale.unit.name());
    let mut table = Table::new([
        ("procedure", ""),
        ("concentration", unit.as_str()),
        ("distance", "m"),
        ("terrain", "m"),
        ("", ""),
    ]);
    for line in summary {
        let remark = match line.procedure.as_str() {
            _ if line.c_max.is_none() => "not computed",
            name if name == Procedure::ComplexTerrain.name() => "24-hour mean",
            name if name.starts_with(Procedure::Cavity.name()) && line.c_max == Some(0.0) => "the plume escapes it",
            name if name.starts_with(Procedure::Cavity.name()) => "the distance is its length",
            _ => "",
        };
        table.rows.push(vec![
            line.procedure.clone(),
            line.c_max.map_or(String::new(), number),
            line.x_max.map_or(String::new(), |x| format!("{x:.1}")),
            line.terrain.map_or(String::new(), |terrain| brief(terrain, 5)),
            remark.into(),
        ]);
    }
    table
}

/// One command for each terrain height, and one for each hill.
fn commands(rerun: &Rerun) -> Vec<Block> {
    let answers = &rerun.answers;
    let mut places: Vec<Vec<(Input, f64)>> = Vec::new();
    places.extend(
        answers.automated.iter().map(|own| vec![(Input::TerrainHeight, own.terrain), (Input::MinDistance, own.min)]),
    );
    for same in answers.discrete.chunk_by(|a, b| a.terrain == b.terrain) {
        let (terrain, (min, max)) = (same[0].terrain, extent(same.iter().map(|own| own.x)).unwrap_or_default());
        if !answers.automated.iter().any(|own| own.terrain == terrain && own.min <= min && max <= MAX_DISTANCE) {
            let range = [(Input::MinDistance, min), (Input::MaxDistance, max.max(min + 1.0))];
            places.push([(Input::TerrainHeight, terrain)].into_iter().chain(range).collect());
        }
    }
    places.extend(
        answers
            .hills
            .iter()
            .map(|own| vec![(Input::TerrainHeight, own.height), (Input::TerrainDistance, own.distance)]),
    );
    if places.is_empty() {
        places.push(Vec::new());
    }
    let command = |place: Vec<(Input, f64)>| {
        let mut ledger = rerun.ledger.clone();
        place.into_iter().for_each(|(input, number)| ledger.set(input, number.into()));
        let is_needless = |input| ledger.peek(input) == Some(0.0.into());
        let needless: InputSet =
            (Input::TerrainHeight | Input::ReceptorHeight).iter().filter(|&input| is_needless(input)).collect();
        let options = (ledger.given - needless).iter().map(|input| option(&ledger, input));
        Block::Command(["plume screen".into()].into_iter().chain(options).collect())
    };
    places.into_iter().map(command).collect()
}

fn option(ledger: &Ledger, input: Input) -> String {
    let value = match (ledger.peek(input), input.spec().kind) {
        (Some(Value::Number(own)), Kind::Number { min, quantity, .. }) => {
            // A bare temperature under 200 would be refused.
            let needs_unit = own.amount == Amount::MassPerArea || matches!(input, Input::ExitTemp | Input::AmbientTemp);
            let unit = if needs_unit { quantity.base_unit(own.amount).name() } else { "" };
            format!(" {}{unit}", brief(own.number.max(min), 12))
        }
        (Some(Value::Choice(chosen)), _) => format!(" {}", chosen.printed()),
        _ => String::new(),
    };
    format!("--{}{value}", input.long())
}
