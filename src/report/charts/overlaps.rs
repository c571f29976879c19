//! Curves that would hide each other without a word.

use super::parts::Trace;
use crate::draw::figure::{Mark, Series};

/// Whether no picture could tell two curves apart. Both are sampled at the same places.
fn coincide(first: &[(f64, f64)], second: &[(f64, f64)]) -> bool {
    let negligible = 1e-3 * first.iter().map(|point| point.1).fold(0.0, f64::max);
    let agree =
        |(a, b): (f64, f64)| (a.is_nan() && b.is_nan()) || (a - b).abs() <= 0.01 * a.max(b) || a.max(b) < negligible;
    first.iter().zip(second).all(|(a, b)| agree((a.1, b.1)))
}

/// The curves of a figure that lie on top of each other.
#[derive(Default)]
pub struct Overlaps(Vec<String>);

impl Overlaps {
    /// Takes note of those in one panel, and returns a wide line to go beneath each curve that a later one hides.
    pub fn find(&mut self, curves: &[Trace], panel: &str, samples: &[Vec<(f64, f64)>]) -> Vec<Series> {
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for (index, own) in samples.iter().enumerate() {
            match groups.iter_mut().find(|group| coincide(&samples[group[0]], own)) {
                Some(group) => group.push(index),
                None => groups.push(vec![index]),
            }
        }
        groups.retain(|group| group.len() > 1);
        for group in &groups {
            let labels: Vec<_> = group.iter().map(|&index| curves[index].label.as_str()).collect();
            let panel = if panel.is_empty() { String::new() } else { format!(" ({panel})") };
            self.0.push(labels.join(" and ") + &panel);
        }
        let hidden = groups.iter().flat_map(|group| &group[..group.len() - 1]);
        hidden.map(|&index| Series::new("", curves[index].colour, Mark::Halo, samples[index].clone())).collect()
    }

    /// The subtitle, with a sentence about them.
    pub fn after(self, subtitle: String) -> String {
        if self.0.is_empty() {
            subtitle
        } else {
            format!("{subtitle}. These curves coincide: {}.", self.0.join("; ")).trim_start_matches(". ").into()
        }
    }
}
