//! What a scheme provides.

use crate::numeric::{Distance, Range, root};
use crate::weather::StabilityClass;

/// Where every scheme's σy is positive and rising. No distance outside it is accepted.
pub const DEFINED: Range = Range::new(1e-3, 1e6);

/// The share by which σz may jump at a break.
pub const LARGEST_JUMP: f64 = 1e-3;

/// The cap that EPA's models put on σz.
pub const SIGMA_Z_CAP: f64 = 5000.0;

#[derive(Clone, Copy, Debug)]
pub struct Sigma {
    pub value: f64,
    /// d ln σ / d ln x.
    pub slope: f64,
    /// d slope / d ln x.
    pub bend: f64,
}

impl Sigma {
    pub fn capped(self) -> Self {
        if self.value > SIGMA_Z_CAP { Self { value: SIGMA_Z_CAP, slope: 0.0, bend: 0.0 } } else { self }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Spread {
    pub y: Sigma,
    pub z: Sigma,
}

/// The two curves of one scheme in one stability class.
pub trait Curves: Sync {
    fn spread(&self, at: Distance) -> Spread;

    /// The distance at which σz first rises to `sigma_z`, if it ever does.
    fn distance_at(&self, sigma_z: f64) -> Option<Distance>;

    /// The distances at which σz changes formula, in rising order.
    fn breaks(&self) -> &[f64] {
        &[]
    }

    /// The virtual distance of a plume that starts with this σy: as a rule, where σy reaches it.
    fn virtual_y(&self, sigma_y: f64) -> f64 {
        let excess = |ln| (self.spread(Distance::from_ln(ln)).y.value / sigma_y).ln();
        let [near, far] = [DEFINED.min, DEFINED.max].map(|x| (x.ln(), excess(x.ln())));
        match (near.1, far.1) {
            (0.0.., _) => 0.0,
            (_, ..=0.0) => DEFINED.max,
            _ => root::between(excess, near, far, 1e-12).exp(),
        }
    }

    /// (a, b) between each two breaks, if σz = a·(x/1 km)^b there and its virtual distance is found piece by piece.
    fn powers(&self) -> &[(f64, f64)] {
        &[]
    }

    /// The distance at which σz turns from rising to falling, or back.
    fn turning_point(&self) -> Option<f64> {
        None
    }

    /// Whether a plume at this height gives at most one ground-level peak from 1 m to 100 km.
    /// Curves that say so get the fast path, and a property test holds that against the general search.
    fn has_one_peak(&self, _height: f64) -> bool {
        false
    }
}

#[derive(Debug)]
pub struct Definition {
    pub(super) names: &'static [&'static str],
    /// Whose curves these are.
    pub source: &'static str,
    /// The distances that the scheme is meant for.
    pub range: Range,
    pub(super) curves: fn(StabilityClass) -> &'static dyn Curves,
}

impl Definition {
    pub fn curves(&self, class: StabilityClass) -> &'static dyn Curves {
        (self.curves)(class)
    }
}

impl PartialEq for Definition {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
