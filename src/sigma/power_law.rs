//! Schemes in which both spreads are powers of the distance.

use super::curves::{Curves, Definition, Sigma, Spread};
use crate::numeric::{Distance, Range};

/// σy = py·x^qy, σz = pz·x^qz.
#[derive(Clone, Copy, Debug)]
pub struct PowerLaw {
    py: f64,
    qy: f64,
    pz: f64,
    qz: f64,
}

impl PowerLaw {
    pub const fn new(py: f64, qy: f64, pz: f64, qz: f64) -> Self {
        Self { py, qy, pz, qz }
    }

    /// σy² = σz² = rate·x, as a constant diffusivity gives.
    pub fn diffusive(variance_rate: f64) -> Self {
        Self::new(variance_rate.sqrt(), 0.5, variance_rate.sqrt(), 0.5)
    }
}

pub static POWER_LAW: Definition = Definition {
    names: &["power-law"],
    source: "Essa et al. (2020), Table 1",
    range: Range::new(100.0, 10_000.0),
    curves: |class| &FOUR_REGIMES[class as usize],
};

/// Essa et al. (2020), Table 1. A and B share a regime, and F takes the stable one.
static FOUR_REGIMES: [PowerLaw; 6] = [
    PowerLaw::new(0.40, 0.91, 0.41, 0.91),
    PowerLaw::new(0.40, 0.91, 0.41, 0.91),
    PowerLaw::new(0.36, 0.86, 0.33, 0.86),
    PowerLaw::new(0.32, 0.78, 0.22, 0.78),
    PowerLaw::new(0.31, 0.71, 0.06, 0.71),
    PowerLaw::new(0.31, 0.71, 0.06, 0.71),
];

pub static KLUG: Definition = Definition {
    names: &["klug"],
    source: "Klug (1969)",
    range: Range::new(100.0, 3000.0),
    curves: |class| &KLUG_CLASSES[class as usize],
};

/// Klug (1969), from Essa et al. (2020), Table 4, with qz of A and C corrected: see docs/errata.md.
static KLUG_CLASSES: [PowerLaw; 6] = [
    PowerLaw::new(0.469, 0.903, 0.017, 1.380),
    PowerLaw::new(0.306, 0.885, 0.072, 1.021),
    PowerLaw::new(0.230, 0.855, 0.076, 0.879),
    PowerLaw::new(0.219, 0.764, 0.140, 0.727),
    PowerLaw::new(0.237, 0.691, 0.217, 0.610),
    PowerLaw::new(0.273, 0.594, 0.262, 0.500),
];

impl Curves for PowerLaw {
    fn spread(&self, at: Distance) -> Spread {
        let sigma = |p: f64, q: f64| Sigma { value: p * (q * at.ln).exp(), slope: q, bend: 0.0 };
        Spread { y: sigma(self.py, self.qy), z: sigma(self.pz, self.qz) }
    }

    fn distance_at(&self, sigma_z: f64) -> Option<Distance> {
        Some(Distance::from_ln((sigma_z / self.pz).ln() / self.qz))
    }

    fn has_one_peak(&self, _height: f64) -> bool {
        true
    }
}
