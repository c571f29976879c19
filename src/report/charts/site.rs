//! A site's map, to scale, and χ/Q by sector.

use super::parts::MOST_CURVES;
use crate::draw::contour;
use crate::draw::figure::{Axis, BREAK, Figure, Mark, Panel, Series, Spacing, extent};
use crate::draw::palette::{self, DISTINCT, INK};
use crate::report::{pages, show};
use crate::site::Spot;
use crate::site::run::Site;
use crate::tasks::site::{SiteMaximum, Study};
use crate::units::number::brief;
use crate::weather::hourly::COMPASS;

const STEPS: u32 = 120;

/// The first statistic on level ground, round the sources, the fence and the maximum.
pub fn site(study: &Study, maximum: &SiteMaximum) -> Figure {
    let sources = || study.site.emitters.iter().map(|emitter| emitter.spot);
    let shown = || sources().chain(study.boundary.fence.iter().copied()).chain(maximum.spot);
    let centre = study.centre();
    let farthest = extent(shown().map(|spot| (spot.east - centre.east).abs().max((spot.north - centre.north).abs())));
    let half = (2.5 * farthest.unwrap_or_default().1).max(200.0);
    let x = Axis::linear("East (m)", centre.east - half, centre.east + half);
    let y = Axis::linear("North (m)", centre.north - half, centre.north + half);
    let (columns, rows) = (x.grid(STEPS, []), y.grid(STEPS, []));
    let spots: Vec<_> =
        rows.iter().flat_map(|&north| columns.iter().map(move |&east| Spot { east, north, ..centre })).collect();
    let values = Site { plans: &study.site.plans[..1], ..study.site }.values_at(&spots).by_plan.remove(0);
    let total = |&value: &f64| study.in_unit(value) + study.background;
    let map: Vec<Vec<f64>> = values.chunks(columns.len()).map(|row| row.iter().map(total).collect()).collect();

    let place = |spot: Spot| (spot.east, spot.north);
    let circle = |centre: Spot, radius: f64| {
        (0..=72).map(move |step| place(centre.moved(radius, f64::from(5 * step)))).chain([BREAK])
    };
    let fence = study.boundary.fence.iter().chain(study.boundary.fence.first()).copied().map(place).chain([BREAK]);
    let circles =
        study.boundary.circles.iter().filter(|own| own.1 > 1.0).flat_map(|&(centre, radius)| circle(centre, radius));
    let blind = study.site.emitters.iter().filter_map(|own| Some(circle(own.spot, own.blind_radius()?))).flatten();
    // Of the circles of the least distance, only what bounds the ground that counts is drawn.
    let if_counting = |(east, north)| {
        if study.boundary.counts(&Spot { east, north, ..centre }) { (east, north) } else { BREAK }
    };
    let unit = show::unit(study.scale.unit.name());
    let over = study.limit.map_or(Vec::new(), |limit| contour::line(&map, limit));
    let mut series = vec![
        Series::new("fence", INK, Mark::Line, fence.chain(circles.map(if_counting))),
        Series::new("edge of what is not computed", INK, Mark::Dashed, blind),
        Series::new(
            format!("limit, {} {unit}", brief(study.limit.unwrap_or_default(), 5)),
            DISTINCT[1],
            Mark::Line,
            over.into_iter().map(|(across, up)| (x.min + across * 2.0 * half, y.min + up * 2.0 * half)),
        ),
        Series::new("source", INK, Mark::Dot, sources().map(place)),
        Series::new("maximum", DISTINCT[1], Mark::Diamond, maximum.spot.map(place)),
    ];
    series.retain(|own| own.points.iter().any(|point| point.0.is_finite()));
    // The levels suit the ground that counts, and all that is higher takes the darkest colour.
    let outside = |(spot, value): (&Spot, &f64)| if study.boundary.counts(spot) { total(value) } else { f64::NAN };
    let counted: Vec<f64> = spots.iter().zip(&values).map(outside).collect();
    let least = 0.03 * maximum.c_total;
    let mut levels = contour::levels(&[&vec![counted.into_iter().filter(|&value| value > least).collect()]]);
    levels.retain(|&level| level > 0.0);
    let background = if study.background > 0.0 { ", with the background" } else { "" };
    Figure {
        title: pages::site::headline(study, maximum),
        subtitle: format!("On level ground, at a height of {}{background}", show::distance(study.height)),
        panels: vec![Panel { map, ..Panel::new("", x, y, series) }],
        levels,
        level_unit: unit,
        is_square: true,
    }
}

/// χ/Q round one source, a line for each of up to 12 distances.
pub fn sectors(distances: &[f64], values: &[Option<[f64; 16]>]) -> Figure {
    let computed: Vec<_> = distances.iter().zip(values).filter_map(|(&x, own)| Some((x, own.as_ref()?))).collect();
    let shown: Vec<_> = computed.iter().step_by(computed.len().div_ceil(MOST_CURVES).max(1)).collect();
    let line = |(index, &&(x, own)): (usize, &&(f64, &[f64; 16]))| {
        let points = own.iter().enumerate().map(|(sector, &value)| (sector as f64, value));
        Series::new(show::distance(x), palette::curve(index, shown.len()), Mark::Line, points)
    };
    // Only the eight main points are named, so that the names fit a narrow picture.
    let names = COMPASS.iter().map(|name| if name.len() < 3 { name.to_string() } else { String::new() });
    let x = Axis {
        spacing: Spacing::Names(names.collect()),
        ..Axis::linear("Sector that the wind blows into", -0.5, 15.5)
    };
    let y = Axis::for_peaks("χ/Q (s/m³)", shown.iter().map(|own| own.1.iter().copied().fold(0.0, f64::max)));
    let panel = Panel::new("", x, y, shown.iter().enumerate().map(line).collect());
    Figure { title: "Mean χ/Q by sector".into(), panels: vec![panel], ..Figure::default() }
}
