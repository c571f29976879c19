//! σy and σz against distance, on log scales.

use super::overlaps::Overlaps;
use super::parts::{DOWNWIND, Drawn, MOST_CURVES, facets, key, shared_inputs, with_extrapolation};
use crate::case::Input;
use crate::case::sweep::Sweep;
use crate::draw::figure::{Axis, Figure, Mark, Panel, Series, extent};
use crate::tasks::sigma::Spreads;
use crate::tasks::{Calculation, Note};

pub fn sigma(sweep: &Sweep) -> Drawn {
    let mut first = sweep.case(0);
    let single = Spreads::read(&mut first)?.x;
    let listed = sweep
        .lists
        .iter()
        .find(|list| list.input == Input::X)
        .and_then(|list| extent(list.numbers()))
        .filter(|span| span.1 > span.0);
    let (min, max) = listed.unwrap_or((single.min(100.0), single.max(10_000.0)));
    let x = Axis::log(DOWNWIND, min, max);

    let (mut panels, mut overlaps) = (Vec::new(), Overlaps::default());
    for facet in facets(sweep, Input::X.into(), MOST_CURVES, 7)? {
        for (name, is_vertical) in [("σy", false), ("σz", true)] {
            let (mut series, mut samples) = (Vec::new(), Vec::new());
            for curve in &facet.curves {
                let case = Spreads::read(&mut curve.ledger.clone())?;
                let at = |x| {
                    let spread = case.at(x);
                    (x, if is_vertical { spread.z.value } else { spread.y.value })
                };
                let points: Vec<_> = x.grid(160, []).into_iter().map(at).collect();
                series.extend(with_extrapolation(curve, &points, |x| !case.notes_at(x).contains(Note::Extrapolated)));
                samples.push(points);
                if listed.is_none() {
                    series.extend([
                        Series::new("", curve.colour, Mark::Dot, [at(single)]),
                        key(&format!("x = {single} m"), Mark::Dot),
                    ]);
                }
            }
            series.splice(0..0, overlaps.find(&facet.curves, format!("{name} {}", facet.title).trim_end(), &samples));
            // Some class A curves climb without bound, and would flatten all the others.
            let values = series.iter().flat_map(|series| &series.points).map(|point| point.1).filter(|v| v.is_finite());
            let y = Axis::log_around(format!("{name} (m)"), values.map(|value| value.min(max.max(1e4))));
            panels.push(Panel::new(&facet.title, x.clone(), y, series));
        }
    }
    Ok(Figure {
        title: "Spread of the plume across the wind, σy, and in height, σz".into(),
        subtitle: overlaps.after(shared_inputs(sweep, &first)),
        panels,
        ..Figure::default()
    })
}
