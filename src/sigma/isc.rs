//! The rural curves of US EPA's ISC3 and SCREEN3.

use super::curves::{Curves, Definition, SIGMA_Z_CAP, Sigma, Spread};
use crate::numeric::{Distance, Range};

/// With X in km: σy = 465.11628·X·tan((c − d·ln X)°), σz = min(a·X^b, 5000).
pub struct Isc {
    pub c: f64,
    pub d: f64,
    /// (p, q) of the fit σy = p·X^q, from which the virtual distance is taken.
    fit: (f64, f64),
    /// The end of each piece of σz but the last, in metres. A piece includes its end.
    pub ends: &'static [f64],
    /// (a, b) of each piece.
    pub pieces: &'static [(f64, f64)],
}

pub static ISC_RURAL: Definition = Definition {
    names: &["isc-rural"],
    source: "US EPA's ISC3 and SCREEN3",
    range: Range::new(100.0, 100_000.0),
    curves: |class| &CLASSES[class as usize],
};

#[rustfmt::skip]
pub static CLASSES: [Isc; 6] = [
    Isc {
        c: 24.1667, d: 2.5334, fit: (209.14, 0.890),
        ends: &[100.0, 150.0, 200.0, 250.0, 300.0, 400.0, 500.0],
        pieces: &[
            (122.8, 0.9447), (158.08, 1.0542), (170.22, 1.0932), (179.52, 1.1262),
            (217.41, 1.2644), (258.89, 1.4094), (346.75, 1.7283), (453.85, 2.1166),
        ],
    },
    Isc {
        c: 18.333, d: 1.8096, fit: (154.46, 0.902),
        ends: &[200.0, 400.0],
        pieces: &[(90.673, 0.93198), (98.483, 0.98332), (109.3, 1.0971)],
    },
    Isc { c: 12.5, d: 1.0857, fit: (103.26, 0.917), ends: &[], pieces: &[(61.141, 0.91465)] },
    Isc {
        c: 8.333, d: 0.72382, fit: (68.26, 0.919),
        ends: &[300.0, 1000.0, 3000.0, 10_000.0, 30_000.0],
        pieces: &[
            (34.459, 0.86974), (32.093, 0.81066), (32.093, 0.64403), (33.504, 0.60486),
            (36.65, 0.56589), (44.053, 0.51179),
        ],
    },
    Isc {
        c: 6.25, d: 0.54287, fit: (51.06, 0.921),
        ends: &[100.0, 300.0, 1000.0, 2000.0, 4000.0, 10_000.0, 20_000.0, 40_000.0],
        pieces: &[
            (24.26, 0.8366), (23.331, 0.81956), (21.628, 0.7566), (21.628, 0.63077), (22.534, 0.57154),
            (24.703, 0.50527), (26.97, 0.46713), (35.42, 0.37615), (47.618, 0.29592),
        ],
    },
    Isc {
        c: 4.1667, d: 0.36191, fit: (33.92, 0.919),
        ends: &[200.0, 700.0, 1000.0, 2000.0, 3000.0, 7000.0, 15_000.0, 30_000.0, 60_000.0],
        pieces: &[
            (15.209, 0.81558), (14.457, 0.78407), (13.953, 0.68465), (13.953, 0.63227), (14.823, 0.54503),
            (16.187, 0.4649), (17.836, 0.41507), (22.651, 0.32681), (27.074, 0.27436), (34.219, 0.21716),
        ],
    },
];

impl Curves for Isc {
    fn spread(&self, at: Distance) -> Spread {
        let ln_km = at.ln - 3.0 * std::f64::consts::LN_10;
        let tan = (self.c - self.d * ln_km).to_radians().tan();
        let turn = self.d.to_radians();
        let cot = tan.recip();
        let (a, b) = self.pieces[self.ends.iter().filter(|&&end| end < at.x).count()];
        Spread {
            y: Sigma {
                value: 0.465_116_28 * at.x * tan,
                slope: 1.0 - turn * (tan + cot),
                bend: turn * turn * (tan * tan - cot * cot),
            },
            z: Sigma { value: a * (b * ln_km).exp(), slope: b, bend: 0.0 }.capped(),
        }
    }

    /// A level that σz jumps over is reached at that break.
    fn distance_at(&self, sigma_z: f64) -> Option<Distance> {
        if sigma_z > SIGMA_Z_CAP {
            return None;
        }
        let mut start = 0.0;
        for (&(a, b), &end) in self.pieces.iter().zip(self.ends.iter().chain(&[f64::INFINITY])) {
            let x = 1000.0 * (sigma_z / a).powf(b.recip());
            if x <= end {
                return Some(Distance::new(x.max(start)));
            }
            start = end;
        }
        None
    }

    fn virtual_y(&self, sigma_y: f64) -> f64 {
        1000.0 * (sigma_y / self.fit.0).powf(self.fit.1.recip())
    }

    fn powers(&self) -> &[(f64, f64)] {
        self.pieces
    }

    fn breaks(&self) -> &[f64] {
        self.ends
    }
}
