//! The page of `site`: how high, where, when, in what weather, from which source, and whether the limit is met.

use super::parts::{notes, outcome};
use super::weather;
use crate::case::Doubts;
use crate::choice::Choice;
use crate::files::weather::series::Joined;
use crate::report::document::{Block, Document, Facts, OVER_THE_LIMIT, Subject, Table, Tone};
use crate::report::show::{self, number, percent};
use crate::site::{Plan, Rank, Span, Spot, Years};
use crate::tasks::site::{SiteAnswer, SiteMaximum, Study};
use crate::tasks::{Note, Notes, Status, is_conclusive};
use crate::units::number::brief;
use crate::weather::clock::stamp;
use crate::weather::hourly::{COMPASS, sector_of};

/// The table of shares names this many sources.
const MOST_NAMED: usize = 15;

pub const ON_THE_EDGE: &str = "A maximum lies on the outer edge of the receptors, so a higher one may lie beyond; use a wider \
                               --grid, or in a search a greater --max-distance.";

fn ordinal(rank: usize) -> String {
    let ending =
        if (11..14).contains(&(rank % 100)) { "th" } else { ["th", "st", "nd", "rd"].get(rank % 10).unwrap_or(&"th") };
    if rank == 1 { "highest".into() } else { format!("{rank}{ending} highest") }
}

/// Such as "4th highest daily maximum hour, averaged over 5 years".
pub fn title(plan: &Plan) -> String {
    let what = match plan.statistic.span {
        Span::OneHour => "hour",
        Span::ThreeHours => "3-hour mean",
        Span::EightHours => "8-hour mean",
        Span::Day => "daily mean",
        Span::DailyMaxHour => "daily maximum hour",
        Span::DailyMaxEightHours => "daily maximum 8-hour mean",
        Span::Mean => "mean",
    };
    let ranked = match plan.statistic.rank {
        _ if plan.statistic.span == Span::Mean => "highest mean".into(),
        Rank::Nth(rank) => format!("{} {what}", ordinal(rank)),
        Rank::Percentile(share) => format!("{what} at percentile {share}"),
    };
    match (plan.years, plan.periods.len()) {
        (Years::Mean, years @ 2..) => format!("{ranked}, averaged over {years} years,"),
        (Years::Worst, years @ 2..) => format!("{ranked} in the worst of {years} years"),
        _ => ranked,
    }
}

pub fn headline(study: &Study, maximum: &SiteMaximum) -> String {
    let value = show::quantity(maximum.c_max, study.scale.unit.name());
    let place = maximum
        .spot
        .map_or(" everywhere".into(), |spot| format!(", at east {:.0} m, north {:.0} m", spot.east, spot.north));
    format!("The {} is {value}{place}.", title(&study.site.plans[0]))
}

fn verdict(study: &Study, answer: &SiteAnswer) -> Option<Block> {
    let unit = study.scale.unit.name();
    let limit = format!("{} {}", brief(study.limit?, 5), show::unit(unit));
    let subject =
        study.standard.map_or(format!("The limit of {limit}"), |own| format!("The standard {}, {limit},", own.name()));
    let worst = answer.maxima.iter().max_by(|a, b| a.c_total.total_cmp(&b.c_total))?;
    let is_good = !worst.notes.contains(Note::OverLimit);
    let is_sure = is_conclusive(worst.status, worst.notes, Doubts::empty());
    let tone = Tone::of(is_good, is_sure);
    let outcome = outcome(tone);
    let by = if answer.maxima.len() > 1 { format!(" for {}", worst.statistic) } else { String::new() };
    let text = format!("{subject} is {outcome}: the total{by} comes to {}.", show::quantity(worst.c_total, unit));
    Some(Block::Verdict(tone, text))
}

/// The weather of a value that is one average.
fn weather_of(study: &Study, maximum: &SiteMaximum) -> Option<String> {
    maximum.ends?;
    let hours: Vec<_> =
        maximum.makeup[0].0.clone().filter_map(|slot| study.site.calendar.hour(slot)?.valid()).collect();
    let sum = |part: fn(f64) -> f64| hours.iter().map(|hour| part(hour.direction.to_radians())).sum::<f64>();
    let direction = sum(f64::sin).atan2(sum(f64::cos)).to_degrees().rem_euclid(360.0);
    let wind = hours.iter().map(|hour| hour.wind).sum::<f64>() / hours.len() as f64;
    let class = hours
        .iter()
        .map(|hour| hour.class)
        .max_by_key(|&class| hours.iter().filter(|hour| hour.class == class).count())?;
    let mostly = if hours.len() > 1 { "mostly " } else { "" };
    Some(format!(
        "{mostly}class {} ({}), {wind:.1} m/s from {direction:.0}° ({})",
        class.name(),
        class.description(),
        COMPASS[sector_of(direction)]
    ))
}

fn how_searched(study: &Study, answer: &SiteAnswer) -> String {
    let fence = if study.boundary.fence.is_empty() { "" } else { " outside the fence and along it," };
    let nearest = study.boundary.circles.first().map_or(1.0, |circle| circle.1);
    match study.receptors {
        Some(_) => show::count(answer.points, "receptor"),
        None => format!(
            "{} points on level ground,{fence} from {} to {} from the sources: first at most a tenth of that distance apart, \
             then closer round the highest",
            answer.points,
            show::distance(nearest),
            show::distance(study.reach)
        ),
    }
}

fn add_weather(facts: &mut Facts, joined: &Joined, also_assumed: Option<&str>) {
    let hours = &joined.hours;
    facts.add_on(Subject::Input, "Weather", format!("{}; {}", weather::period(hours), weather::gaps(hours)));
    let derived: Vec<_> = joined.derived.iter().map(String::as_str).chain(also_assumed).collect();
    facts.add_on(Subject::Assumption, "Derived", derived.join("; "));
}

pub fn page(study: &Study, answer: &SiteAnswer, joined: &Joined, given: Facts) -> Document {
    let first = &answer.maxima[0];
    let mut document = Document::from(Block::Headline(headline(study, first)));
    document.blocks.extend(verdict(study, answer));
    let mut facts = Facts::default();
    if let Some(spot) = first.spot
        && let Some(nearest) =
            study.site.emitters.iter().min_by(|a, b| a.spot.distance_to(&spot).total_cmp(&b.spot.distance_to(&spot)))
    {
        let bearing = (spot.east - nearest.spot.east).atan2(spot.north - nearest.spot.north).to_degrees();
        facts.add(
            "Where",
            format!("{:.0} m {} of {}", nearest.spot.distance_to(&spot), COMPASS[sector_of(bearing)], nearest.name),
        );
    }
    facts.add("When", first.ends.map_or(String::new(), |ends| format!("ending {}", stamp(ends))));
    facts.add("In", weather_of(study, first).unwrap_or_default());
    facts.add("Searched", how_searched(study, answer));
    add_weather(&mut facts, joined, None);
    facts.lines.extend(given.lines);
    let is_alone = study.limit.is_some() && study.background == 0.0 && study.standard.is_none();
    facts.add_on(Subject::Assumption, "Assumed", if is_alone { "no background" } else { "" });
    document.add(Block::Facts(facts));
    if answer.maxima.len() > 1 {
        document.add(Block::Table(statistics(study, answer)));
    }
    if study.site.emitters.len() > 1 {
        document
            .blocks
            .extend([Block::Caption("Each source's share there:".into()), Block::Table(shares(study, answer))]);
    }
    let all = answer.maxima.iter().fold(Notes::empty(), |all, own| all | own.notes);
    document.blocks.extend(notes(Status::Ok, all - Note::OverLimit, None));
    let mut more = Vec::from_iter(
        answer.maxima.iter().any(|own| own.status == Status::AtMaxDistance).then(|| ON_THE_EDGE.to_string()),
    );
    if let Some(standard) = study.standard {
        let background =
            if study.background == 0.0 { " The limit holds for the total, and no --background is given." } else { "" };
        more.push(format!("{}{background} This is no regulatory demonstration.", standard.leaves_out()));
    }
    document.blocks.extend(more.into_iter().map(Block::Note));
    document
}

fn statistics(study: &Study, answer: &SiteAnswer) -> Table {
    let unit = show::unit(study.scale.unit.name());
    let headings = [
        ("statistic", ""),
        ("concentration", unit.as_str()),
        ("east", "m"),
        ("north", "m"),
        ("ends", ""),
        ("of limit", "%"),
        ("", ""),
    ];
    let width = if study.limit.is_some() { 7 } else { 5 };
    let mut table = Table::new(headings.into_iter().take(width));
    for own in &answer.maxima {
        let place = own.spot.map_or([String::new(), String::new()], |spot| {
            [spot.east, spot.north].map(|metres| format!("{metres:.0}"))
        });
        let rest = [
            own.ends.map_or(String::new(), stamp),
            study.limit.map_or(String::new(), |limit| percent(100.0 * own.c_total / limit)),
            if own.notes.contains(Note::OverLimit) { OVER_THE_LIMIT.into() } else { String::new() },
        ];
        table.rows.push(
            [own.statistic.to_string(), number(own.c_max)].into_iter().chain(place).chain(rest).take(width).collect(),
        );
    }
    table
}

fn shares(study: &Study, answer: &SiteAnswer) -> Table {
    let names = answer.maxima.iter().map(|own| (own.statistic.to_string(), "%".to_string()));
    let mut table = Table::new([("source".to_string(), String::new())].into_iter().chain(names));
    let of_whole = |own: &SiteMaximum| {
        study.shares(own).into_iter().map(|share| 100.0 * share / own.c_max.max(f64::MIN_POSITIVE)).collect()
    };
    let columns: Vec<Vec<f64>> = answer.maxima.iter().map(of_whole).collect();
    let greatest = |index: usize| columns.iter().map(|column| column[index]).fold(0.0, f64::max);
    let mut order: Vec<usize> = (0..study.site.emitters.len()).collect();
    order.sort_by(|&a, &b| greatest(b).total_cmp(&greatest(a)));
    let (named, others) = order.split_at(order.len().min(MOST_NAMED));
    let mut add = |name: String, indices: &[usize]| {
        let cells = columns.iter().map(|column| percent(indices.iter().map(|&index| column[index]).sum()));
        table.rows.push([name].into_iter().chain(cells).collect());
    };
    named.iter().for_each(|&index| add(study.site.emitters[index].name.clone(), &[index]));
    if !others.is_empty() {
        add(show::count(others.len(), "other"), others);
    }
    table
}

/// For a report: the fence's corners, and the receptors unless they are many.
pub fn ground(study: &Study) -> Document {
    const MOST_LISTED: usize = 200;
    let mut document = Document::default();
    let lists = [
        ("The corners of the fence:", &study.boundary.fence[..]),
        ("The receptors:", study.receptors.unwrap_or_default()),
    ];
    for (caption, spots) in lists.into_iter().filter(|own| (1..=MOST_LISTED).contains(&own.1.len())) {
        let numbers = |spot: &Spot| [spot.east, spot.north, spot.height, spot.elevation.unwrap_or_default()];
        let width =
            if spots[0].elevation.is_some() { 4 } else { 2 + usize::from(spots.iter().any(|spot| spot.height > 0.0)) };
        let mut table = Table::new(["east", "north", "height", "elevation"][..width].iter().map(|&name| (name, "m")));
        table.rows.extend(spots.iter().map(|spot| numbers(spot)[..width].iter().map(|&own| brief(own, 9)).collect()));
        document.blocks.extend([Block::Caption(caption.into()), Block::Table(table)]);
    }
    document
}

/// χ/Q by sector, with a column for each distance.
pub fn sectors(distances: &[f64], values: &[Option<[f64; 16]>], joined: &Joined, given: Facts) -> Document {
    let each = distances.iter().zip(values).filter_map(|(&x, own)| Some((x, own.as_ref()?)));
    let highest = each
        .flat_map(|(x, own)| own.iter().zip(COMPASS).map(move |(&value, sector)| (value, sector, x)))
        .max_by(|a, b| a.0.total_cmp(&b.0));
    let headline = highest.map_or("The method gives nothing at these distances.".into(), |(value, sector, x)| {
        format!(
            "The mean χ/Q is highest in sector {sector} at {}, with {}.",
            show::distance(x),
            show::quantity(value, "s/m3")
        )
    });
    let mut facts = Facts::default();
    add_weather(&mut facts, joined, Some("calms are shared out as the lightest winds are"));
    facts.lines.extend(given.lines);
    let names = distances.iter().map(|&x| (show::distance(x), show::unit("s/m3")));
    let mut table = Table::new([("towards".to_string(), String::new())].into_iter().chain(names));
    for (sector, name) in COMPASS.iter().enumerate() {
        let cells = values.iter().map(|own| own.map_or("not computed".into(), |own| format!("{:.3e}", own[sector])));
        table.rows.push([name.to_string()].into_iter().chain(cells).collect());
    }
    let note = "Depletion and deposition are not modelled. The curves, winds and rise are ISC's, so this is not XOQDOQ's result.";
    Document::from_iter([Block::Headline(headline), Block::Facts(facts), Block::Table(table), Block::Note(note.into())])
}
