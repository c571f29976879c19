//! Briggs (1973), for open country and for cities.

use super::curves::{Curves, Definition, Sigma, Spread};
use crate::numeric::{Distance, Range};

/// σy = a·x / √(1 + b·x), σz = c·x·(1 + d·x)^e.
pub struct Briggs {
    pub a: f64,
    pub b: f64,
    pub c: f64,
    pub d: f64,
    pub e: Exponent,
}

#[derive(Clone, Copy)]
pub enum Exponent {
    Zero,
    Half,
    MinusHalf,
    MinusOne,
}
use Exponent::{Half, MinusHalf, MinusOne, Zero};

const RANGE: Range = Range::new(100.0, 10_000.0);

pub static RURAL: Definition = Definition {
    names: &["briggs-rural"],
    source: "Briggs (1973), for open country",
    range: RANGE,
    curves: |class| &RURAL_CLASSES[class as usize],
};

static RURAL_CLASSES: [Briggs; 6] = [
    Briggs { a: 0.22, b: 0.0001, c: 0.20, d: 0.0, e: Zero },
    Briggs { a: 0.16, b: 0.0001, c: 0.12, d: 0.0, e: Zero },
    Briggs { a: 0.11, b: 0.0001, c: 0.08, d: 0.0002, e: MinusHalf },
    Briggs { a: 0.08, b: 0.0001, c: 0.06, d: 0.0015, e: MinusHalf },
    Briggs { a: 0.06, b: 0.0001, c: 0.03, d: 0.0003, e: MinusOne },
    Briggs { a: 0.04, b: 0.0001, c: 0.016, d: 0.0003, e: MinusOne },
];

pub static URBAN: Definition = Definition {
    names: &["briggs-urban"],
    source: "Briggs (1973), for cities",
    range: RANGE,
    curves: |class| &URBAN_CLASSES[class as usize],
};

pub static URBAN_CLASSES: [Briggs; 6] = [
    Briggs { a: 0.32, b: 0.0004, c: 0.24, d: 0.001, e: Half },
    Briggs { a: 0.32, b: 0.0004, c: 0.24, d: 0.001, e: Half },
    Briggs { a: 0.22, b: 0.0004, c: 0.20, d: 0.0, e: Zero },
    Briggs { a: 0.16, b: 0.0004, c: 0.14, d: 0.0003, e: MinusHalf },
    Briggs { a: 0.11, b: 0.0004, c: 0.08, d: 0.0015, e: MinusHalf },
    Briggs { a: 0.11, b: 0.0004, c: 0.08, d: 0.0015, e: MinusHalf },
];

/// c·x·(1 + d·x)^e
fn sigma(c: f64, d: f64, e: Exponent, x: f64) -> Sigma {
    let base = 1.0 + d * x;
    let (e, power) = match e {
        Zero => (0.0, 1.0),
        Half => (0.5, base.sqrt()),
        MinusHalf => (-0.5, base.sqrt().recip()),
        MinusOne => (-1.0, base.recip()),
    };
    let share = d * x / base;
    Sigma { value: c * x * power, slope: 1.0 + e * share, bend: e * share * (1.0 - share) }
}

impl Curves for Briggs {
    fn spread(&self, at: Distance) -> Spread {
        Spread { y: sigma(self.a, self.b, MinusHalf, at.x), z: sigma(self.c, self.d, self.e, at.x) }
    }

    fn virtual_y(&self, sigma_y: f64) -> f64 {
        let squared = (sigma_y / self.a).powi(2);
        let half = 0.5 * self.b * squared;
        half + (half * half + squared).sqrt()
    }

    fn distance_at(&self, sigma_z: f64) -> Option<Distance> {
        let straight = sigma_z / self.c;
        let k = self.d * straight;
        let stretch = match self.e {
            Zero => 1.0,
            MinusHalf => 0.5 * k + (0.25 * k * k + 1.0).sqrt(),
            MinusOne => (k < 1.0).then(|| (1.0 - k).recip())?,
            // k·s³ + s² = 1, by Viète's solution of the cubic in 1/s.
            Half => {
                let m = 1.5 * 3f64.sqrt() * k;
                0.5 * 3f64.sqrt() / if m <= 1.0 { (m.acos() / 3.0).cos() } else { (m.acosh() / 3.0).cosh() }
            }
        };
        Some(Distance::new(straight * stretch))
    }

    fn has_one_peak(&self, _height: f64) -> bool {
        true
    }
}
