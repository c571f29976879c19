//! A profile along one varying input, or a contour map over two.
//!
//! The lists give the extent of the picture. The model is evaluated afresh on a fine grid within it.

use std::cmp::Reverse;

use super::overlaps::Overlaps;
use super::parts::{
    DOWNWIND, Drawn, MOST_CURVES, MOST_PANELS, facets, not_computed, shared_inputs, with_extrapolation,
};
use crate::case::sweep::{List, Sweep};
use crate::case::{Input, Ledger, Measure, Value};
use crate::draw::contour;
use crate::draw::figure::{Axis, Figure, Mark, Panel, Series, TINY, extent};
use crate::draw::palette::{DISTINCT, GREY};
use crate::gauss::ShapedPlume;
use crate::report::show;
use crate::tasks::conc::Conc;
use crate::tasks::{Calculation, Note};
use crate::units::number::round;

const MOST_MAPS: usize = 6;

fn is_spatial(list: &List) -> bool {
    matches!(list.input, Input::X | Input::Y | Input::ReceptorHeight)
}

fn axis(varying: &List, may_be_log: bool) -> Axis {
    let label = match varying.input {
        Input::X => DOWNWIND,
        Input::Y => "Distance across the wind (m)",
        Input::ReceptorHeight => "Height above the ground (m)",
        Input::Height => "Effective height (m)",
        Input::StackHeight => "Stack height (m)",
        Input::ReleaseHeight => "Release height (m)",
        Input::Rate => "Release rate (g/s or Bq/s)",
        _ => "Wind (m/s)",
    };
    let (min, max) = extent(varying.numbers()).unwrap_or_default();
    if may_be_log && min > 0.0 && max >= 50.0 * min {
        Axis::log(label, min, max)
    } else {
        Axis::linear(label, min, max)
    }
}

/// The plotted value, and whether the scheme is meant for that distance. NaN where there is no case or no value.
fn evaluate(ledger: &mut Ledger, place: &[(Input, f64)]) -> (f64, bool) {
    for &(input, number) in place {
        let amount = ledger.peek(input).and_then(Value::measure).map(|own| own.amount).unwrap_or_default();
        ledger.set(input, Value::Number(Measure { number, amount }));
    }
    Conc::read(ledger).map_or((f64::NAN, true), |case| {
        let answer = case.predict();
        (answer.concentration.or(answer.crosswind).unwrap_or(f64::NAN), !answer.notes.contains(Note::Extrapolated))
    })
}

pub fn conc(sweep: &Sweep) -> Drawn {
    let mut first = sweep.case(0);
    let case = Conc::read(&mut first)?;
    let (name, unit) = if case.emission.is_pointwise() {
        ("Concentration", show::unit(case.scale.unit.name()))
    } else {
        ("Crosswind integral", show::unit(case.scale.crosswind_unit()))
    };
    let mut numeric: Vec<_> = sweep.lists.iter().filter(|list| list.input.quantity().is_some()).collect();
    numeric.sort_by_key(|list| {
        (list.count() < 3.0, !is_spatial(list), Reverse(if is_spatial(list) { 0 } else { list.count() as usize }))
    });
    let mut overlaps = Overlaps::default();
    let mut figure = match numeric[..] {
        [] => return Err("one receptor makes no picture; give a range, such as -x 100:5000:100".into()),
        // A few heights or winds read better as curves.
        [across, up, ..] if up.count() > if is_spatial(up) { 2.0 } else { 7.0 } => map(sweep, across, up, unit)?,
        [along, ..] => profile(sweep, along, format!("{name} ({unit})"), &mut overlaps)?,
    };
    // Where the weather or the source varies too, each curve shows its own gap.
    if numeric[0].input == Input::X && sweep.lists.iter().all(is_spatial) {
        let start = case.emission.shaped().and_then(ShapedPlume::start);
        for panel in &mut figure.panels {
            let band = not_computed(start, &panel.x, &panel.y);
            panel.series.splice(0..0, band);
        }
    }
    let drawn = |panel: &Panel| {
        panel
            .series
            .iter()
            .filter(|series| series.mark != Mark::Area)
            .flat_map(|series| &series.points)
            .any(|point| point.1 > TINY)
    };
    let is_zero = figure.levels.is_empty() && !figure.panels.iter().any(drawn);
    let height = first
        .peek(Input::ReceptorHeight)
        .and_then(Value::number)
        .filter(|_| !sweep.varying().contains(Input::ReceptorHeight));
    let level = height.map_or(String::new(), |own| {
        if own == 0.0 { " at ground level".into() } else { format!(" {} above the ground", show::distance(own)) }
    });
    let title = format!("{name}{level}{}", if is_zero { ": zero everywhere" } else { "" });
    Ok(Figure { title, subtitle: overlaps.after(shared_inputs(sweep, &first)), ..figure })
}

fn profile(sweep: &Sweep, along: &List, label: String, overlaps: &mut Overlaps) -> Drawn {
    let x = axis(along, along.input == Input::X);
    let grid = x.grid(400, []);
    let mut peaks = Vec::new();
    let mut panels = Vec::new();
    for facet in facets(sweep, along.input.into(), MOST_CURVES, MOST_PANELS)? {
        let (mut series, mut samples) = (Vec::new(), Vec::new());
        for curve in &facet.curves {
            let at = |position| evaluate(&mut curve.ledger.clone(), &[(along.input, position)]);
            let points: Vec<_> = grid.iter().map(|&position| (position, at(position).0)).collect();
            peaks.extend(extent(points.iter().map(|point| point.1)).map(|span| span.1));
            series.extend(with_extrapolation(curve, &points, |position| at(position).1));
            samples.push(points);
        }
        series.splice(0..0, overlaps.find(&facet.curves, &facet.title, &samples));
        panels.push((facet.title, series));
    }
    let y = Axis::for_peaks(label, peaks);
    Ok(Figure {
        panels: panels.into_iter().map(|(title, series)| Panel::new(title, x.clone(), y.clone(), series)).collect(),
        ..Figure::default()
    })
}

fn map(sweep: &Sweep, across: &List, up: &List, level_unit: String) -> Drawn {
    if sweep.base.has(Input::AreaLength) && !sweep.base.has(Input::WindAngle) {
        return Err("a map shows an area in one wind; give --wind-angle".into());
    }
    let (x, y) = (axis(across, false), axis(up, false));
    let columns = x.grid(200, []);
    let rows = y.grid(140, []);
    let mut panels = Vec::new();
    for mut facet in facets(sweep, across.input | up.input, 1, MOST_MAPS)? {
        let ledger = &mut facet.curves[0].ledger;
        let mut at = |u, v| evaluate(ledger, &[(across.input, u), (up.input, v)]).0;
        let map: Vec<Vec<f64>> = rows.iter().map(|&v| columns.iter().map(|&u| at(u, v)).collect()).collect();
        let mut panel = Panel::new(facet.title, x.clone(), y.clone(), Vec::new());
        if let Some((column, row)) = highest(&map) {
            // The plume is symmetric about y = 0 and mirrored at z = 0, so a peak may well lie there.
            let is_inside = |list: &List, values: &[f64], index: usize| {
                (2..values.len() - 2).contains(&index)
                    || (is_spatial(list) && list.input != Input::X && values[index] == 0.0)
            };
            let mut place = (columns[column], rows[row]);
            let mut label = "highest value, at the edge: no peak".to_string();
            if is_inside(across, &columns, column) && is_inside(up, &rows, row) {
                place = climb(&mut at, place, (&x, &y));
                let value = format!("{} {level_unit}", show::number(at(place.0, place.1)));
                label = format!(
                    "peak, {value} at {} = {}",
                    across.input.name(),
                    show::value(across.input, round(place.0, 4).into())
                );
                if !panel.title.is_empty() {
                    (panel.title, label) = (format!("{}: {value}", panel.title), "peak".into());
                }
            }
            let colour = if label.starts_with("peak") { DISTINCT[1] } else { GREY };
            panel.series.push(Series::new(label, colour, Mark::Diamond, [place]));
        }
        panels.push(Panel { map, ..panel });
    }
    let levels = contour::levels(&panels.iter().map(|panel| &panel.map).collect::<Vec<_>>());
    Ok(Figure { panels, levels, level_unit, ..Figure::default() })
}

/// The column and the row of a map's highest value, unless all is zero.
fn highest(map: &[Vec<f64>]) -> Option<(usize, usize)> {
    let cells = map
        .iter()
        .enumerate()
        .flat_map(|(row, values)| values.iter().enumerate().map(move |own| (*own.1, (own.0, row))));
    cells.filter(|cell| cell.0 > TINY).max_by(|a, b| a.0.total_cmp(&b.0)).map(|cell| cell.1)
}

/// From a point of the map's grid to the peak near it, in ever shorter steps.
fn climb(at: &mut impl FnMut(f64, f64) -> f64, start: (f64, f64), (x, y): (&Axis, &Axis)) -> (f64, f64) {
    let mut best = (at(start.0, start.1), start);
    for turn in 0..60 {
        let (step, (u, v)) = (0.01 * 0.75f64.powi(turn), best.1);
        for (across, up) in [(-step, 0.0), (step, 0.0), (0.0, -step), (0.0, step)] {
            let place = (x.value_at(x.place(u) + across), y.value_at(y.place(v) + up));
            let value = at(place.0, place.1);
            best = if value > best.0 { (value, place) } else { best };
        }
    }
    best.1
}
