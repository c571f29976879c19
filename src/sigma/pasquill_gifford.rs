//! Vogt's fit of the Pasquill-Gifford curves, from Essa et al. (2020), Table 5.

use super::curves::{Curves, Definition, Sigma, Spread};
use crate::numeric::{Distance, Range};
use crate::weather::StabilityClass;

/// σy = (a1·ln x + a2)·x, σz = exp(b1 + b2·ln x + b3·ln²x) / 2.15.
struct Vogt {
    a1: f64,
    a2: f64,
    b1: f64,
    b2: f64,
    b3: f64,
}

const RANGE: Range = Range::new(100.0, 100_000.0);

pub static PASQUILL_GIFFORD: Definition = Definition {
    names: &["pasquill-gifford", "pg"],
    source: "Vogt (1977)",
    range: RANGE,
    curves: |class| &CLASSES[class as usize],
};

/// The same scheme with the sign that the papers print for b2 of class A: see docs/errata.md.
pub static AS_PUBLISHED: Definition = Definition {
    names: &["pasquill-gifford"],
    source: "Vogt (1977)",
    range: RANGE,
    curves: |class| if class == StabilityClass::A { &PUBLISHED_A } else { &CLASSES[class as usize] },
};

static CLASSES: [Vogt; 6] = [
    Vogt { a1: -0.0234, a2: 0.350, b1: 0.880, b2: -0.152, b3: 0.1475 },
    Vogt { a1: -0.0147, a2: 0.248, b1: -0.985, b2: 0.820, b3: 0.0168 },
    Vogt { a1: -0.0117, a2: 0.175, b1: -1.186, b2: 0.850, b3: 0.0045 },
    Vogt { a1: -0.0059, a2: 0.108, b1: -1.350, b2: 0.793, b3: 0.0022 },
    Vogt { a1: -0.0059, a2: 0.088, b1: -2.880, b2: 1.255, b3: -0.0420 },
    Vogt { a1: -0.0029, a2: 0.054, b1: -3.800, b2: 1.419, b3: -0.0550 },
];

static PUBLISHED_A: Vogt = Vogt { b2: 0.152, ..CLASSES[0] };

impl Curves for Vogt {
    fn spread(&self, at: Distance) -> Spread {
        let angle = self.a1 * at.ln + self.a2;
        let narrowing = self.a1 / angle;
        Spread {
            y: Sigma { value: angle * at.x, slope: 1.0 + narrowing, bend: -narrowing * narrowing },
            z: Sigma {
                value: (self.b1 + (self.b2 + self.b3 * at.ln) * at.ln).exp() / 2.15,
                slope: self.b2 + 2.0 * self.b3 * at.ln,
                bend: 2.0 * self.b3,
            },
        }
    }

    /// The root of the quadratic in ln x at which σz is rising.
    fn distance_at(&self, sigma_z: f64) -> Option<Distance> {
        let discriminant = self.b2 * self.b2 - 4.0 * self.b3 * (self.b1 - (2.15 * sigma_z).ln());
        (discriminant > 0.0).then(|| Distance::from_ln((discriminant.sqrt() - self.b2) / (2.0 * self.b3)))
    }

    fn turning_point(&self) -> Option<f64> {
        Some((-self.b2 / (2.0 * self.b3)).exp())
    }

    /// Class A's σz is flat, at about 1.1 m, over the first metres. A plume under 5 m reaches the
    /// ground there already, and may be higher at the near edge than at its peak.
    fn has_one_peak(&self, height: f64) -> bool {
        self.b2 > 0.5 || height >= 5.0
    }
}
