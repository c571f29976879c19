//! Many records in the order of one figure, for the head of a report.

use super::document::{Block, OVER_THE_LIMIT};
use super::show;
use crate::draw::figure::{Axis, Figure, Mark, Panel, Series, Spacing};
use crate::draw::palette::{DISTINCT, INK};

const MOST_BARS: usize = 12;
const LONGEST_LABEL: usize = 22;

/// The figure by which a report ranks a record among others.
#[derive(Clone, Copy)]
pub struct Standing {
    /// Its position in `RANKED`.
    pub kind: usize,
    pub value: f64,
    pub unit: &'static str,
    pub is_over: bool,
}

/// A record is ranked by the first of these fields that it has. Each comes with its name in words.
pub const RANKED: [(&str, &str); 5] = [
    ("required_height", "required stack height"),
    ("percent_of_limit", "share of the limit"),
    ("c_max", "maximum concentration"),
    ("concentration", "concentration"),
    ("crosswind", "crosswind integral"),
];

pub struct Ranking<'a> {
    /// From the highest down, each with its record's label. All are of one kind and one unit.
    ranked: Vec<&'a (String, Standing)>,
    /// How many records there are in all.
    count: usize,
}

impl<'a> Ranking<'a> {
    /// `None` if there is nothing to rank.
    pub fn new(standings: &'a [(String, Standing)], count: usize) -> Option<Self> {
        let first = standings.iter().map(|own| own.1).min_by_key(|own| own.kind)?;
        let mut ranked: Vec<_> =
            standings.iter().filter(|own| (own.1.kind, own.1.unit) == (first.kind, first.unit)).collect();
        ranked.sort_by(|a, b| b.1.value.total_cmp(&a.1.value));
        Some(Self { ranked, count })
    }

    fn name(&self) -> &'static str {
        RANKED[self.ranked[0].1.kind].1
    }

    fn scope(&self) -> String {
        let all = show::count(self.count, "row");
        if self.ranked.len() < self.count { format!("the {} of {all} that have one", self.ranked.len()) } else { all }
    }

    pub fn headline(&self) -> Block {
        let (label, Standing { value, unit, .. }) = self.ranked[0];
        let value = show::quantity(*value, unit);
        Block::Headline(format!("Among {}, the greatest {} is {value}, for {label}.", self.scope(), self.name()))
    }

    pub fn figure(&self) -> Figure {
        let shown: Vec<_> = self.ranked.iter().take(MOST_BARS).rev().collect();
        let Standing { value: highest, unit, .. } = self.ranked[0].1;
        let limit = (unit == "%").then_some(100.0);
        let name = self.name()[..1].to_uppercase() + &self.name()[1..];
        let x = Axis::linear(format!("{name} ({})", show::unit(unit)), 0.0, 1.05 * highest.max(limit.unwrap_or(0.0)));
        let short = |label: &String| match label.char_indices().nth(LONGEST_LABEL) {
            Some((end, _)) => format!("{}…", &label[..end]),
            None => label.clone(),
        };
        let names = Spacing::Names(shown.iter().map(|own| short(&own.0)).collect());
        let y = Axis { spacing: names, ..Axis::linear("", -0.6, shown.len() as f64 - 0.4) };
        let bar = |(place, (_, own)): (usize, &&&(String, Standing))| {
            let (low, high) = (place as f64 - 0.3, place as f64 + 0.3);
            let (label, colour) = if own.is_over { (OVER_THE_LIMIT, DISTINCT[1]) } else { ("", DISTINCT[0]) };
            Series::new(label, colour, Mark::Solid, [(0.0, low), (own.value, low), (own.value, high), (0.0, high)])
        };
        let mut series: Vec<_> = shown.iter().enumerate().map(bar).collect();
        series.extend(limit.map(|limit| Series::new("limit", INK, Mark::Dashed, [(limit, y.min), (limit, y.max)])));
        let which =
            if shown.len() < self.ranked.len() { format!("The {MOST_BARS} greatest among ") } else { "For ".into() };
        Figure {
            title: name,
            subtitle: which + &self.scope(),
            panels: vec![Panel::new("", x, y, series)],
            ..Figure::default()
        }
    }
}
