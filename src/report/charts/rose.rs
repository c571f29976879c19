//! The wind rose.

use crate::draw::figure::{Axis, BREAK, Figure, Mark, Panel, Series};
use crate::draw::palette::{self, GREY};
use crate::report::pages;
use crate::weather::hourly::{Hours, sector_of};

/// The wind up to which each band runs, in m/s.
const BANDS: [(f64, &str); 5] =
    [(2.0, "under 2 m/s"), (4.0, "2 to 4"), (6.0, "4 to 6"), (9.0, "6 to 9"), (f64::MAX, "9 and over")];

fn polar(radius: f64, degrees: f64) -> (f64, f64) {
    (radius * degrees.to_radians().sin(), radius * degrees.to_radians().cos())
}

pub fn rose(hours: &Hours) -> Figure {
    let under = |top: f64| {
        let mut shares = [0.0; 16];
        for hour in hours.valid().filter(|hour| hour.wind < top) {
            shares[sector_of(hour.direction)] += 100.0 / hours.list.len() as f64;
        }
        shares
    };
    let longest = under(f64::MAX).into_iter().fold(1.0, f64::max);
    let step = [1.0, 2.0, 5.0, 10.0].into_iter().find(|step| 5.0 * step >= longest).unwrap_or(20.0);
    let rings = (longest / step).ceil() as u32;
    let ring =
        |count: u32| (0..=72).map(move |turn| polar(step * f64::from(count), f64::from(5 * turn))).chain([BREAK]);
    let mut series = vec![Series::new("", GREY, Mark::Dotted, (1..=rings).flat_map(ring))];
    // The stronger winds go beneath the lighter.
    for (index, &(top, label)) in BANDS.iter().enumerate().rev() {
        let wedge = |(sector, share): (u8, f64)| {
            let arc = (-4..=4).map(move |part| polar(share, 22.5 * f64::from(sector) + 2.5 * f64::from(part)));
            [(0.0, 0.0)].into_iter().chain(arc).chain([(0.0, 0.0), BREAK])
        };
        series.push(Series::new(
            label,
            palette::level(index, BANDS.len()),
            Mark::Solid,
            (0..).zip(under(top)).flat_map(wedge),
        ));
    }
    let reach = 1.05 * step * f64::from(rings);
    let axes = ["From the west and the east (% of the hours)", "From the south and the north (% of the hours)"];
    let [x, y] = axes.map(|label| Axis::linear(label, -reach, reach));
    Figure {
        title: "Where the wind comes from".into(),
        subtitle: format!("{}; {}", pages::weather::period(hours), pages::weather::gaps(hours)),
        panels: vec![Panel::new("", x, y, series)],
        is_square: true,
        ..Figure::default()
    }
}
