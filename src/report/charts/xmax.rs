//! Concentration against distance, with the maximum and its estimate.

use super::overlaps::Overlaps;
use super::parts::{
    DOWNWIND, Drawn, MOST_CURVES, MOST_PANELS, Trace, concentration_label, facets, key, not_computed, shared_inputs,
    with_extrapolation,
};
use crate::case::InputSet;
use crate::case::sweep::Sweep;
use crate::draw::figure::{Axis, Figure, Mark, Panel, Series, extent};
use crate::gauss::ShapedPlume;
use crate::report::pages;
use crate::tasks::xmax::{Xmax, XmaxAnswer};
use crate::tasks::{Calculation, Note, Reach, Status, notes_on_model};

pub fn xmax(sweep: &Sweep) -> Drawn {
    let mut facets = facets(sweep, InputSet::empty(), MOST_CURVES, MOST_PANELS)?;
    let mut cases = Vec::new();
    for curve in facets.iter_mut().flat_map(|facet| &mut facet.curves) {
        let case = Xmax::read(&mut curve.ledger)?;
        cases.push((case.solve()?, case));
    }

    let (first_answer, first) = &cases[0];
    let range = first.range;
    let marked = cases.iter().flat_map(|(answer, _)| [answer.x_max, answer.x_estimate]).flatten();
    let (nearest, farthest) = extent(marked.filter(|&x| range.contains(x))).unwrap_or((range.min, range.max));
    let x = Axis::log(DOWNWIND, (nearest / 6.0).max(range.min), (farthest * 20.0).min(range.max));
    let y = Axis::for_peaks(
        concentration_label(first.scale.unit.name()),
        cases.iter().filter_map(|(answer, _)| answer.c_max),
    );

    let mut overlaps = Overlaps::default();
    let mut panels = Vec::new();
    for (facet, solved) in facets.iter().zip(cases.chunks(facets[0].curves.len())) {
        let samples: Vec<_> = solved.iter().map(|(_, case)| sample(case, x.grid(240, []))).collect();
        let mut all = overlaps.find(&facet.curves, &facet.title, &samples);
        all.extend(
            facet.curves.iter().zip(solved).flat_map(|(curve, (answer, case))| series(curve, case, answer, (&x, &y))),
        );
        panels.push(Panel::new(&facet.title, x.clone(), y.clone(), all));
    }
    Ok(Figure {
        panels,
        title: if cases.len() == 1 {
            pages::xmax::headline(first, first_answer)
        } else {
            "Concentration along the plume's centre line".into()
        },
        subtitle: overlaps.after(shared_inputs(sweep, &facets[0].curves[0].ledger)),
        ..Figure::default()
    })
}

fn sample(case: &Xmax, distances: Vec<f64>) -> Vec<(f64, f64)> {
    distances.into_iter().map(|x| (x, case.concentration_at(x).unwrap_or(f64::NAN))).collect()
}

fn series(curve: &Trace, case: &Xmax, answer: &XmaxAnswer, (axis, up): (&Axis, &Axis)) -> Vec<Series> {
    let start = case.emission.shaped().and_then(ShapedPlume::start);
    let points = sample(case, axis.grid(240, answer.x_max.into_iter().chain(start)));
    let mut series = with_extrapolation(curve, &points, |x| {
        !notes_on_model(&case.emission.model, Some(Reach { x, sigma_z: None })).contains(Note::Extrapolated)
    });
    series.splice(0..0, not_computed(start, axis, up));
    if let Some(point) = answer.x_max.zip(answer.c_max).filter(|_| answer.status == Status::Ok) {
        series.extend([Series::new("", curve.colour, Mark::Dot, [point]), key("maximum", Mark::Dot)]);
    }
    if let Some(point) = answer.x_estimate.zip(answer.c_estimate) {
        series.extend([Series::new("", curve.colour, Mark::Diamond, [point]), key("rule estimate", Mark::Diamond)]);
    }
    series
}
