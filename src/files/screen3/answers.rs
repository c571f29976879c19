//! What an answer file asks for.

use crate::case::{Input, Value};
use crate::screening::Hill;

#[derive(Default)]
pub struct Answers {
    pub title: String,
    /// The source, its building, the weather and the options, as `plume screen` takes them.
    pub inputs: Vec<(Input, Value)>,
    /// For the cavity of 1993, in each orientation.
    pub offsets: Option<[f64; 2]>,
    pub hills: Vec<Hill>,
    /// Whether the run goes on beyond the hills.
    pub has_simple_terrain: bool,
    pub automated: Vec<Automated>,
    pub discrete: Vec<Discrete>,
    /// Each line that was read, with the question that it answers.
    pub lines: Vec<(String, &'static str)>,
    pub warnings: Vec<String>,
}

/// A table of SCREEN3's usual distances, and a search for the maximum from `min` on.
#[derive(Clone, Copy)]
pub struct Automated {
    pub terrain: f64,
    pub min: f64,
    pub max: f64,
}

#[derive(Clone, Copy)]
pub struct Discrete {
    pub terrain: f64,
    pub x: f64,
}
