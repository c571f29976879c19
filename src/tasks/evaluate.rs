//! How well one column of predictions matches the observations.

use super::field::{Cell, TRAILING_FIELDS};
use super::record::Status;
use crate::choice::Choice;
use crate::numeric::statistics::{self, NAMES, Pair, Scores};

/// One column of predictions beside the observations.
#[derive(Default)]
pub struct Comparison {
    pub predicted: String,
    pub pairs: Vec<Pair>,
    /// The line and the two cells of each of the first pairs, for a report.
    pub listed: Vec<[String; 3]>,
    /// Each pair's group, numbered from 0, if whole groups are to be resampled.
    pub groups: Vec<usize>,
    /// Rows left out because one of the two cells is empty.
    pub empty: usize,
    /// Rows left out because they could not be read.
    pub unreadable: usize,
}

impl Comparison {
    pub fn group_count(&self) -> Option<usize> {
        self.groups.iter().max().map(|last| last + 1)
    }

    /// The k for which the predictions are about 1000^k times the observations, unless that is 0.
    pub fn power_of_a_thousand(&self) -> Option<i32> {
        let positive = self.pairs.iter().filter(|pair| pair.is_positive);
        let mut decades: Vec<f64> = positive.map(|pair| pair.predicted.log10() - pair.observed.log10()).collect();
        let middle = decades.len().checked_sub(1)? / 2;
        let median = *decades.select_nth_unstable_by(middle, f64::total_cmp).1;
        let thousands = (median / 3.0).round();
        // Within a factor of five, which is as near as a poor model comes.
        (thousands != 0.0 && (median - 3.0 * thousands).abs() < 0.7).then_some(thousands as i32)
    }
}

pub struct Evaluation {
    pub comparison: Comparison,
    pub scores: Scores,
    pub intervals: [Option<(f64, f64)>; 7],
    /// Pairs left out of MG and VG.
    pub not_positive: usize,
}

pub fn field_names() -> Vec<String> {
    let statistics = NAMES.iter().flat_map(|name| ["", "_low", "_high"].map(|end| format!("{name}{end}")));
    ["predicted", "n"]
        .map(String::from)
        .into_iter()
        .chain(statistics)
        .chain(TRAILING_FIELDS.map(String::from))
        .collect()
}

impl Evaluation {
    pub fn new(comparison: Comparison, resamples: &[Scores]) -> Self {
        let pairs = &comparison.pairs;
        Self {
            scores: statistics::scores(pairs),
            intervals: statistics::intervals(resamples),
            not_positive: pairs.iter().filter(|pair| !pair.is_positive).count(),
            comparison,
        }
    }

    /// The counts of rows left out, such as `empty=2;not-positive=1`.
    pub fn notes(&self) -> String {
        let counts = [
            ("empty", self.comparison.empty),
            ("unreadable", self.comparison.unreadable),
            ("not-positive", self.not_positive),
        ];
        counts
            .iter()
            .filter(|count| count.1 > 0)
            .map(|(why, count)| format!("{why}={count}"))
            .collect::<Vec<_>>()
            .join(";")
    }

    pub fn cells<'a>(&'a self, notes: &'a str) -> Vec<Cell<'a>> {
        let mut cells = vec![Cell::Text(&self.comparison.predicted), Cell::Count(self.comparison.pairs.len())];
        for (&score, interval) in self.scores.iter().zip(self.intervals) {
            let (low, high) = interval.unzip();
            cells.extend([score, low, high].map(Cell::from));
        }
        let status = if self.comparison.pairs.is_empty() { Status::Error } else { Status::Ok };
        cells.extend([Cell::Empty, status.name().into(), notes.into()]);
        cells
    }
}
