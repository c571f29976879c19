//! What a picture shows, apart from how it is drawn.

use super::palette::Colour;

#[derive(Default)]
pub struct Figure {
    pub title: String,
    pub subtitle: String,
    pub panels: Vec<Panel>,
    /// The levels of the panels' maps, from the lowest up, and their unit.
    pub levels: Vec<f64>,
    pub level_unit: String,
    /// Whether its one panel is square, so that equal spans on both axes are to scale.
    pub is_square: bool,
}

impl Figure {
    /// One series for each label. Those with points come first, in the order of their appearance.
    pub fn legend(&self) -> Vec<&Series> {
        let mut legend: Vec<&Series> = Vec::new();
        for series in self.panels.iter().flat_map(|panel| &panel.series) {
            if !series.label.is_empty() && legend.iter().all(|other| other.label != series.label) {
                legend.push(series);
            }
        }
        legend.sort_by_key(|series| series.points.is_empty());
        legend
    }
}

pub struct Panel {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    /// Values on an even grid over both axes, by rows from the bottom. Empty unless this is a map.
    pub map: Vec<Vec<f64>>,
}

impl Panel {
    pub fn new(title: impl Into<String>, x: Axis, y: Axis, series: Vec<Series>) -> Self {
        Self { title: title.into(), x, y, series, map: Vec::new() }
    }
}

#[derive(Clone, PartialEq)]
pub enum Spacing {
    Linear,
    Log,
    /// Choice places at 0, 1, 2, …
    Names(Vec<String>),
}

#[derive(Clone)]
pub struct Axis {
    pub label: String,
    pub spacing: Spacing,
    pub min: f64,
    pub max: f64,
}

/// The smallest and the largest of the finite values, if there are any.
pub fn extent(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    values
        .into_iter()
        .filter(|v| v.is_finite())
        .fold(None, |span, v| Some(span.map_or((v, v), |(min, max): (f64, f64)| (min.min(v), max.max(v)))))
}

/// Values below this are drawn as zero.
pub const TINY: f64 = 1e-250;

impl Axis {
    pub fn linear(label: impl Into<String>, min: f64, max: f64) -> Self {
        Self { label: label.into(), spacing: Spacing::Linear, min, max: if max - min > TINY { max } else { min + 1.0 } }
    }

    pub fn log(label: impl Into<String>, min: f64, max: f64) -> Self {
        Self { label: label.into(), spacing: Spacing::Log, min, max: if max > min { max } else { 10.0 * min } }
    }

    /// A log axis around the positive values, with some room at both ends.
    pub fn log_around(label: impl Into<String>, values: impl IntoIterator<Item = f64>) -> Self {
        let (min, max) = extent(values.into_iter().filter(|&value| value > TINY)).unwrap_or((1.0, 1.0));
        let room = (max / min).powf(0.05).clamp(1.3, 10.0);
        Self::log(label, min / room, max * room)
    }

    /// An axis that shows the shape of curves with these peaks: from zero if they are of a size, and
    /// otherwise logarithmic.
    pub fn for_peaks(label: impl Into<String>, peaks: impl IntoIterator<Item = f64>) -> Self {
        match extent(peaks.into_iter().filter(|&peak| peak > TINY)) {
            Some((least, most)) if most > 20.0 * least => Self::log(label, (least / 10.0).max(most * 1e-8), most * 2.0),
            span => Self::linear(label, 0.0, span.map_or(1.0, |span| span.1 * 1.08)),
        }
    }

    /// Where a value lies, from 0 at `min` to 1 at `max`. Far-off values are held near, for clipping.
    pub fn place(&self, value: f64) -> f64 {
        let share = match self.spacing {
            Spacing::Log if value <= 0.0 => -2.0,
            Spacing::Log => (value.ln() - self.min.ln()) / (self.max.ln() - self.min.ln()),
            _ => (value - self.min) / (self.max - self.min),
        };
        share.clamp(-2.0, 3.0)
    }

    pub fn value_at(&self, share: f64) -> f64 {
        let value = if self.spacing == Spacing::Log {
            self.min * (self.max / self.min).powf(share)
        } else {
            self.min + share * (self.max - self.min)
        };
        value.clamp(self.min, self.max)
    }

    /// Evenly spaced values from end to end, with the `extra` ones that lie between.
    pub fn grid(&self, steps: u32, extra: impl IntoIterator<Item = f64>) -> Vec<f64> {
        let even = (0..=steps).map(|step| self.value_at(f64::from(step) / f64::from(steps)));
        let mut values: Vec<f64> =
            even.chain(extra.into_iter().filter(|value| (self.min..=self.max).contains(value))).collect();
        values.sort_by(f64::total_cmp);
        values
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Line,
    /// A wide, pale line that others can lie on.
    Halo,
    Dashed,
    Dotted,
    Dot,
    /// A small, pale dot, for a crowd of them.
    Speck,
    Diamond,
    /// The area inside the points.
    Area,
    /// The same, in full colour.
    Solid,
}

impl Mark {
    /// Whether each point is drawn by itself.
    pub fn is_point(self) -> bool {
        matches!(self, Self::Dot | Self::Speck | Self::Diamond)
    }
}

/// Among the points of a line, it ends one stretch and starts the next.
pub const BREAK: (f64, f64) = (f64::NAN, f64::NAN);

pub struct Series {
    /// For the legend; empty for none.
    pub label: String,
    pub colour: Colour,
    pub mark: Mark,
    /// A point that is not finite breaks a line.
    pub points: Vec<(f64, f64)>,
}

impl Series {
    pub fn new(
        label: impl Into<String>,
        colour: Colour,
        mark: Mark,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        Self { label: label.into(), colour, mark, points: points.into_iter().collect() }
    }

    /// The unbroken stretches of the series, as shares of the panel's two axes.
    pub fn stretches(&self, panel: &Panel) -> Vec<Vec<(f64, f64)>> {
        let stretches = self
            .points
            .split(|point| !(point.0.is_finite() && point.1.is_finite()))
            .filter(|stretch| !stretch.is_empty());
        stretches.map(|stretch| stretch.iter().map(|&(x, y)| (panel.x.place(x), panel.y.place(y))).collect()).collect()
    }
}

pub fn is_inside((x, y): (f64, f64)) -> bool {
    [x, y].iter().all(|share| (-1e-9..=1.0 + 1e-9).contains(share))
}
