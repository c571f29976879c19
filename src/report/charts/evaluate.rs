//! Predicted against observed, with the factor-of-two band.

use super::parts::{Drawn, MOST_PANELS};
use crate::draw::figure::{Axis, BREAK, Figure, Mark, Panel, Series, extent};
use crate::draw::palette::{DISTINCT, INK};
use crate::report::show;
use crate::tasks::evaluate::Evaluation;

/// More points than this only blacken a panel, so every so-many is drawn.
const MOST_POINTS: usize = 5000;
/// More than this are drawn small and pale, so that it shows where they lie thickest.
const MOST_DOTS: usize = 200;

pub fn evaluate(observed: &str, unit: Option<&str>, evaluations: &[Evaluation]) -> Drawn {
    if evaluations.len() > MOST_PANELS {
        return Err(format!(
            "{} columns are too many for one picture; give --predicted at most {MOST_PANELS}",
            evaluations.len()
        ));
    }
    let pairs = || evaluations.iter().flat_map(|evaluation| &evaluation.comparison.pairs);
    let values = || pairs().flat_map(|pair| [pair.observed, pair.predicted]);
    let unit = unit.map_or(String::new(), |unit| format!(" ({})", show::unit(unit)));
    let label = format!("Observed{unit}");
    let hidden = pairs().filter(|pair| !pair.is_positive).count();
    // Log scales cannot show zeros, so they serve only while those are few.
    let is_log = 10 * hidden < pairs().count();
    let (least, most) = extent(values()).unwrap_or_default();
    let x = if is_log {
        Axis::log_around(label, values())
    } else {
        Axis::linear(label, 1.05 * least.min(0.0), 1.05 * most.max(0.0))
    };

    let panel = |evaluation: &Evaluation| {
        let pairs = &evaluation.comparison.pairs;
        let ends = [x.min.max(0.0), x.max];
        let band =
            [(ends[0], ends[0] / 2.0), (ends[1], ends[1] / 2.0), (ends[1], 2.0 * ends[1]), (ends[0], 2.0 * ends[0])];
        let points =
            pairs.iter().step_by(pairs.len().div_ceil(MOST_POINTS).max(1)).map(|pair| (pair.observed, pair.predicted));
        let edges = band[..2].iter().copied().chain([BREAK]).chain(band[2..].iter().copied());
        // The lines come last, so that no crowd of points can hide them.
        let series = vec![
            Series::new("within a factor of two", DISTINCT[1], Mark::Area, band),
            Series::new("", DISTINCT[0], if pairs.len() > MOST_DOTS { Mark::Speck } else { Mark::Dot }, points),
            Series::new("", DISTINCT[1], Mark::Line, edges),
            Series::new("equal", INK, Mark::Dashed, [(x.min, x.min), (x.max, x.max)]),
        ];
        let share = evaluation.scores[3].map_or(String::new(), |fac2| format!("FAC2 {fac2:.2}: "));
        Panel::new(
            share + &evaluation.comparison.predicted,
            x.clone(),
            Axis { label: format!("Predicted{unit}"), ..x.clone() },
            series,
        )
    };
    let mut subtitle = format!("Observations from the column {observed}.");
    if is_log && hidden > 0 {
        subtitle += &format!(" Not shown on these log scales: {} not positive.", show::count(hidden, "pair"));
    }
    if evaluations.iter().any(|evaluation| evaluation.comparison.pairs.len() > MOST_POINTS) {
        subtitle += &format!(" An even sample of at most {MOST_POINTS} pairs is drawn.");
    }
    Ok(Figure {
        title: "Predicted against observed".into(),
        subtitle,
        panels: evaluations.iter().map(panel).collect(),
        ..Figure::default()
    })
}
