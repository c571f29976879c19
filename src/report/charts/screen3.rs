//! The results of SCREEN3's answer files against distance, a panel for each file.

use super::parts::{DOWNWIND, Drawn, MOST_PANELS, concentration_label};
use crate::draw::figure::{Axis, Figure, Mark, Panel, Series};
use crate::draw::palette::{DISTINCT, INK};
use crate::report::pages::procedures;
use crate::tasks::screen3::{Rerun, Tabled};

pub fn screen3(reruns: &[(&str, &Rerun)]) -> Drawn {
    if reruns.len() > MOST_PANELS {
        return Err(format!("{} files are too many for one picture; give at most {MOST_PANELS}", reruns.len()));
    }
    let panels = reruns.iter().map(|(name, rerun)| panel(name, rerun)).collect();
    Ok(Figure { title: "The worst hour against distance".into(), panels, ..Figure::default() })
}

fn panel(name: &str, rerun: &Rerun) -> Panel {
    let scale = &rerun.screen.scale;
    let mut series = Vec::new();
    let point =
        |row: &Tabled| (row.x, row.worst.map_or(f64::NAN, |own| scale.concentration(own.reading.concentration)));
    for on_one_terrain in rerun.by_distance.chunk_by(|a, b| a.terrain == b.terrain) {
        let mut points: Vec<_> = on_one_terrain.iter().map(point).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (label, mark) = if points.len() > 1 { ("simple terrain", Mark::Line) } else { ("one distance", Mark::Dot) };
        series.push(Series::new(label, DISTINCT[0], mark, points));
    }
    let maxima = rerun.by_distance.iter().filter(|row| row.is_maximum);
    series.extend(maxima.map(|row| Series::new("maximum", INK, Mark::Dot, [point(row)])));
    let others = rerun.hills.iter().copied().chain(rerun.entries.iter().filter_map(|entry| entry.result.ok()));
    for own in others.filter(|own| own.hourly > 0.0) {
        let colour = DISTINCT[1 + own.procedure as usize];
        series.push(Series::new(
            procedures::title(own.procedure),
            colour,
            Mark::Diamond,
            [(own.x, scale.concentration(own.hourly))],
        ));
    }
    let points = || series.iter().flat_map(|series| &series.points);
    let x = Axis::log_around(DOWNWIND, points().map(|point| point.0));
    let highest = points().map(|point| point.1).fold(0.0, f64::max);
    Panel::new(name, x, Axis::for_peaks(concentration_label(scale.unit.name()), [highest]), series)
}
