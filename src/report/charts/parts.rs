//! The parts that several charts share: panels and curves from a sweep, and their labels.

use crate::case::sweep::{List, Sweep};
use crate::case::{Input, InputSet, Ledger};
use crate::draw::figure::{Axis, BREAK, Mark, Series};
use crate::draw::palette::{self, Colour, GREY};
use crate::report::show;

/// A picture, or the reason why these cases make none.
pub type Drawn = Result<crate::draw::Figure, String>;

pub const DOWNWIND: &str = "Distance downwind (m)";
pub const MOST_PANELS: usize = 12;
pub const MOST_CURVES: usize = 12;

/// One panel's share of the cases.
pub struct Facet {
    pub title: String,
    pub curves: Vec<Trace>,
}

pub struct Trace {
    pub label: String,
    pub colour: Colour,
    pub ledger: Ledger,
}

fn size(lists: &[&List]) -> usize {
    lists.iter().map(|list| list.count() as usize).product()
}

/// Sets the combination with this index, and returns its name.
fn select(lists: &[&List], index: usize, ledger: &mut Ledger) -> String {
    let names = lists.iter().enumerate().map(|(position, list)| {
        let value = list.at(index / size(&lists[position + 1..]) % list.count() as usize);
        ledger.set(list.input, value);
        let name = match list.input.short() {
            _ if list.input == Input::Scheme => String::new(),
            Some(symbol) => format!("{symbol} = "),
            None => format!("{} ", list.input.name()),
        };
        name + &show::value(list.input, value)
    });
    names.collect::<Vec<_>>().join(", ")
}

/// Shares the cases out among curves and panels. The inputs in `along` are left to the caller.
pub fn facets(sweep: &Sweep, along: InputSet, most_curves: usize, most_panels: usize) -> Result<Vec<Facet>, String> {
    let lists: Vec<&List> = sweep.lists.iter().filter(|list| !along.contains(list.input)).collect();
    let split = |mask: usize| -> (Vec<&List>, Vec<&List>) {
        let pick = |wanted| {
            lists
                .iter()
                .enumerate()
                .filter(|(position, _)| (mask >> position & 1 == 1) == wanted)
                .map(|pair| *pair.1)
                .collect()
        };
        (pick(true), pick(false))
    };
    // As few panels as distinct colours allow, with the faster lists as the curves.
    let splits = (0..1 << lists.len()).rev().map(split);
    let fitting = splits.filter(|(curves, panels)| size(curves) <= most_curves && size(panels) <= most_panels);
    let cost = |(curves, panels): &(Vec<&List>, Vec<&List>)| {
        (curves.len() > 1 && size(curves) > palette::DISTINCT.len(), curves.is_empty(), size(panels).div_ceil(7))
    };
    let Some((curves, panels)) = fitting.min_by_key(cost) else {
        let sizes: Vec<_> =
            lists.iter().map(|list| format!("{} values of {}", list.count(), list.input.flag())).collect();
        return Err(format!(
            "{} are too many for one picture, which holds up to {most_panels} panels of {}; give fewer values",
            sizes.join(" times "),
            show::count(most_curves, if most_curves == 1 { "map" } else { "curve" })
        ));
    };
    let facet = |panel| {
        let mut ledger = sweep.case(0);
        let title = select(&panels, panel, &mut ledger);
        let curve = |index| Trace {
            label: select(&curves, index, &mut ledger),
            colour: palette::curve(index, size(&curves)),
            ledger: ledger.clone(),
        };
        Facet { curves: (0..size(&curves)).map(curve).collect(), title }
    };
    Ok((0..size(&panels)).map(facet).collect())
}

/// The inputs that all the cases share. `ledger` is one of them, once it has been read.
pub fn shared_inputs(sweep: &Sweep, ledger: &Ledger) -> String {
    let shown = ((Input::Scheme | Input::Rate | Input::Wind) & ledger.assumed) | ledger.given;
    show::inputs(ledger, shown - sweep.varying(), show::words)
}

/// A curve as a solid line where `is_sound` holds, and a dotted one elsewhere.
pub fn with_extrapolation(curve: &Trace, points: &[(f64, f64)], is_sound: impl Fn(f64) -> bool) -> Vec<Series> {
    let sound: Vec<bool> = points.iter().map(|point| is_sound(point.0)).collect();
    let solid = points.iter().zip(&sound).map(|(&point, &sound)| if sound { point } else { BREAK });
    let mut series = vec![Series::new(&curve.label, curve.colour, Mark::Line, solid)];
    if sound.contains(&false) {
        // The dotted line reaches one point into the solid one, so that they join.
        let near_unsound = |index: usize| sound[index.saturating_sub(1)..sound.len().min(index + 2)].contains(&false);
        let dotted = points.iter().enumerate().map(|(index, &point)| if near_unsound(index) { point } else { BREAK });
        series.extend([Series::new("", curve.colour, Mark::Dotted, dotted), key("extrapolated", Mark::Dotted)]);
    }
    series
}

/// A legend entry for a mark that is drawn in several colours.
pub fn key(label: &str, mark: Mark) -> Series {
    Series::new(label, GREY, mark, [])
}

pub fn concentration_label(unit: &str) -> String {
    format!("Concentration ({})", show::unit(unit))
}

/// A band over the distances before `start`, where the method gives nothing.
pub fn not_computed(start: Option<f64>, x: &Axis, y: &Axis) -> Option<Series> {
    let end = start.filter(|&start| start > x.min)?.min(x.max);
    Some(Series::new("not computed", GREY, Mark::Area, [(x.min, y.min), (end, y.min), (end, y.max), (x.min, y.max)]))
}
