//! Green, Singhal and Venkateswar (1980): the "standard method" of Essa et al. (2020).

use super::curves::{Curves, Definition, Sigma, Spread};
use crate::numeric::{Distance, Range};
use crate::weather::StabilityClass;

/// σy = r·x / (1 + x/a)^p, σz = s·x / (1 + x/a)^q.
pub struct Green {
    pub a: f64,
    pub r: f64,
    pub p: f64,
    pub s: f64,
    pub q: f64,
}

pub static GREEN: Definition = Definition {
    names: &["green", "standard"],
    source: "Green, Singhal and Venkateswar (1980)",
    range: Range::new(100.0, 100_000.0),
    curves: |class| Green::of(class),
};

static CLASSES: [Green; 6] = [
    Green { a: 927.0, r: 0.250, p: 0.189, s: 0.1020, q: -1.918 },
    Green { a: 370.0, r: 0.202, p: 0.162, s: 0.0962, q: -0.101 },
    Green { a: 283.0, r: 0.134, p: 0.134, s: 0.0722, q: 0.102 },
    Green { a: 707.0, r: 0.0787, p: 0.135, s: 0.0475, q: 0.465 },
    Green { a: 1070.0, r: 0.0566, p: 0.137, s: 0.0335, q: 0.624 },
    Green { a: 1170.0, r: 0.0370, p: 0.134, s: 0.0220, q: 0.700 },
];

impl Green {
    pub fn of(class: StabilityClass) -> &'static Self {
        &CLASSES[class as usize]
    }
}

impl Curves for Green {
    fn spread(&self, at: Distance) -> Spread {
        let growth = (1.0 + at.x / self.a).ln();
        let share = at.x / (self.a + at.x);
        let sigma = |factor: f64, power: f64| Sigma {
            value: factor * at.x * (-power * growth).exp(),
            slope: 1.0 - power * share,
            bend: -power * share * (1.0 - share),
        };
        Spread { y: sigma(self.r, self.p), z: sigma(self.s, self.q) }
    }

    /// There is no closed form. With w = x/a, ln σz rises with ln w, and Halley's method cubes the
    /// error at each step.
    fn distance_at(&self, sigma_z: f64) -> Option<Distance> {
        let mut w = sigma_z / (self.s * self.a);
        let target = w.ln();
        let mut ln_w = target;
        for _ in 0..60 {
            let share = w / (1.0 + w);
            let miss = ln_w - self.q * (1.0 + w).ln() - target;
            let slope = 1.0 - self.q * share;
            let bend = -self.q * share * (1.0 - share);
            // Far from the root, the bend may no more than double Newton's step.
            let step = miss * slope / (slope * slope - 0.5 * miss * bend).max(0.5 * slope * slope);
            ln_w -= step;
            w = ln_w.exp();
            if step.abs() < 1e-4 {
                return Some(Distance { x: self.a * w, ln: self.a.ln() + ln_w });
            }
        }
        None
    }

    fn has_one_peak(&self, _height: f64) -> bool {
        true
    }
}
