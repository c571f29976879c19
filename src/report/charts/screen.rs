//! The worst case against distance, and against the height of the stack.

use super::parts::{DOWNWIND, Drawn, concentration_label, not_computed};
use crate::case::{Input, Ledger};
use crate::choice::Choice;
use crate::draw::figure::{Axis, Figure, Mark, Panel, Series, extent};
use crate::draw::palette::{Colour, DISTINCT, GREY, INK};
use crate::report::document::Tone;
use crate::report::{pages, show};
use crate::screening::height::{TALLEST, shortest};
use crate::screening::simple_terrain::worst_at;
use crate::screening::{Finding, Procedure};
use crate::tasks::Calculation;
use crate::tasks::screen::Screen;
use crate::tasks::stack_height::HeightAnswer;

/// Of each procedure. Classes are lines, so the points may share their colours.
const COLOURS: [Colour; 5] = [DISTINCT[2], DISTINCT[2], INK, DISTINCT[1], DISTINCT[0]];

fn label(case: &Screen) -> String {
    let background = if case.background > 0.0 { " with background" } else { "" };
    format!("{}, {} mean{background}", concentration_label(case.scale.unit.name()), case.averaging.name())
}

fn limit(case: &Screen, x: &Axis) -> Option<Series> {
    case.limit.map(|limit| {
        Series::new(
            format!("limit, {}", pages::screen::limit(case)),
            INK,
            Mark::Dashed,
            [(x.min, limit), (x.max, limit)],
        )
    })
}

fn figure(title: String, ledger: &Ledger, panel: Panel) -> Figure {
    Figure {
        title,
        subtitle: show::inputs(ledger, ledger.given | (ledger.assumed & (Input::Scheme | Input::Rate)), show::words),
        panels: vec![panel],
        ..Figure::default()
    }
}

pub fn screen(case: &Screen, ledger: &Ledger) -> Drawn {
    let range = case.scenario.range;
    let fence = range.min;
    let answer = case.solve()?;
    let findings = &answer.findings;
    let others: Vec<Finding> =
        findings.entries.iter().filter_map(|entry| entry.result.ok()).filter(|own| own.hourly > 0.0).collect();
    let total = |own: &Finding| case.total(own);
    let peaks = case.by_class();
    let distances = || peaks.iter().map(|worst| worst.reading.x);
    let start = if fence > 1.0 { fence } else { extent(distances()).map_or(fence, |span| (span.0 / 8.0).max(fence)) };
    let grid = Axis::log("", start, range.max).grid(300, distances().chain(findings.start));
    let along = |cases| {
        let at = |x| worst_at(&case.scenario, cases, x).filter(|_| findings.start.is_none_or(|start| x >= start));
        let value = |x| at(x).map_or(f64::NAN, |worst| total(&Finding::from(&worst)));
        grid.iter().map(|&x| (x, value(x))).collect::<Vec<_>>()
    };
    let (nearest, farthest) = extent(others.iter().map(|own| own.reach)).unwrap_or((f64::INFINITY, 0.0));
    let left = if fence > 1.0 { start / 1.5 } else { start };
    let x = Axis::log(DOWNWIND, left.min(nearest / 2.0), range.max.max(1.2 * farthest));
    // Lesser findings are left to sink to the axis, so that they cannot flatten the curves.
    let highest = others.iter().map(total).fold(answer.c_total, f64::max);
    let searched = findings.searched.iter().map(|worst| total(&worst.into()));
    let y = Axis::for_peaks(label(case), searched.chain([highest]).chain(case.limit));
    let mut series = Vec::from_iter(not_computed(findings.start, &x, &y));
    series.push(Series::new("worst of all weather", INK, Mark::Halo, along(&case.weather)));
    series.extend(case.classes().map(|cases| {
        Series::new(
            format!("class {}", cases[0].class.name()),
            DISTINCT[cases[0].class as usize],
            Mark::Line,
            along(cases),
        )
    }));
    series.extend(limit(case, &x));
    if fence > 1.0 {
        series.push(Series::new(
            format!("fence line, {}", show::distance(fence)),
            GREY,
            Mark::Dotted,
            [(fence, y.min), (fence, y.max)],
        ));
    }
    for own in &others {
        let (name, colour) = (pages::procedures::title(own.procedure), COLOURS[own.procedure as usize]);
        series.push(match own.procedure {
            Procedure::Cavity => Series::new(name, colour, Mark::Line, [(x.min, total(own)), (own.reach, total(own))]),
            Procedure::SimpleTerrain => Series::new("hill", colour, Mark::Diamond, [(own.x, total(own))]),
            _ => Series::new(name, colour, Mark::Diamond, [(own.x, total(own))]),
        });
    }
    series.extend(answer.governing.map(|own| Series::new("worst case", INK, Mark::Dot, [(own.reach, answer.c_total)])));
    let outcome = match pages::screen::tone(&answer, ledger) {
        _ if case.limit.is_none() => "",
        Tone::Bad => ", over the limit",
        Tone::Unsure => ", within the limit as far as computed",
        Tone::Good => ", within the limit",
    };
    let title = format!("Worst case: {}{outcome}", show::quantity(answer.c_total, case.scale.unit.name()));
    Ok(figure(title, ledger, Panel::new("", x, y, series)))
}

pub fn stack_height(answer: &HeightAnswer, ledger: &Ledger) -> Figure {
    let case = &answer.screen;
    let x = Axis::linear("Stack height (m)", 0.0, TALLEST);
    let worst = |height| (height, case.with_height(height).solve().map_or(f64::NAN, |answer| answer.c_total));
    // A wake's jumps lie close together.
    let clearing = case.scenario.building.map(|building| building.clearing_height().min(TALLEST));
    let in_wake = clearing.into_iter().flat_map(|clearing| Axis::linear("", 0.0, clearing).grid(300, []));
    let heights = x
        .grid(500, in_wake.chain(answer.required_height))
        .into_iter()
        .filter(|&height| height >= shortest(&case.scenario, &case.further));
    let points: Vec<_> = heights.map(worst).collect();
    // A stack at the ground can give values so high that they would flatten the crossing.
    let top = 100.0 * case.limit.unwrap_or(0.0).max(answer.screened.c_total);
    let y = if answer.screened.c_total > 0.0 {
        Axis::log_around(label(case), points.iter().map(|point| point.1.min(top)).chain(case.limit))
    } else {
        Axis::for_peaks(label(case), case.limit)
    };
    let mut series = vec![Series::new("worst of all weather", DISTINCT[0], Mark::Line, points)];
    series.extend(limit(case, &x));
    series.extend(
        answer.required_height.map(|height| {
            Series::new(format!("required height, {height:.1} m"), DISTINCT[1], Mark::Dot, [worst(height)])
        }),
    );
    let title = answer
        .required_height
        .map_or("No stack up to 500 m meets the limit".into(), |own| format!("Required stack height: {own:.1} m"));
    figure(title, ledger, Panel::new("", x, y, series))
}
