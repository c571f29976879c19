//! The rise of a plume that a building's wake has already diluted (Schulman and Scire 1980), as in SCREEN3.
//!
//! The rise Z is the one non-negative root of Z³ + 3(r + l)·Z² + 3r(r + 2l)·Z = max(Kb, Km).

use std::f64::consts::{PI, SQRT_2, TAU};

use super::briggs::{Exhaust, GradualRise, RiseTerm};
use crate::weather::StabilityClass;

const ENTRAINMENT: f64 = 0.6;

#[derive(Clone, Copy, Debug)]
pub struct DilutedRise {
    pub gradual: GradualRise,
    /// The coefficients of Z² and of Z.
    pub square: f64,
    pub linear: f64,
    /// Kb is this times x², up to `most_buoyant`.
    pub buoyant_factor: f64,
    pub most_buoyant: f64,
    /// xn, where the momentum term stops growing in any class.
    pub jet_end: f64,
}

impl DilutedRise {
    /// For a plume with these spreads where the wake begins, in the wind `u`.
    pub fn new(exhaust: &Exhaust, gradual: GradualRise, class: StabilityClass, u: f64, spread: (f64, f64)) -> Self {
        let (sigma_y, sigma_z) = spread;
        let r = SQRT_2 * sigma_z / ENTRAINMENT;
        let l = TAU.sqrt() * (sigma_y - sigma_z).max(0.0) / (ENTRAINMENT * PI);
        let buoyancy = exhaust.buoyancy_flux / (ENTRAINMENT * ENTRAINMENT * u);
        let buoyant_factor = 1.5 * buoyancy / (u * u);
        let mut most_buoyant = buoyant_factor * gradual.ends[0].powi(2);
        if class.is_stable() {
            most_buoyant = most_buoyant.min(6.0 * buoyancy / exhaust.frequency(class).powi(2));
        }
        let (square, linear) = (3.0 * (r + l), 3.0 * r * (r + 2.0 * l));
        Self { gradual, square, linear, buoyant_factor, most_buoyant, jet_end: exhaust.jet_end(u) }
    }

    /// Z, which never falls with x, and the term that is in force.
    pub fn at(&self, x: f64) -> (f64, RiseTerm) {
        let x = x.min(self.gradual.end());
        let buoyant = match self.buoyant_factor * x * x {
            growing if growing < self.most_buoyant => (growing, RiseTerm::Buoyant),
            _ => (self.most_buoyant, RiseTerm::BuoyantEnded),
        };
        let (own, most) = (self.gradual.momentum_cube(x).0, self.gradual.momentum_factor * self.jet_end);
        let momentum = if own < most { (own, RiseTerm::Momentum) } else { (most, RiseTerm::MomentumEnded) };
        let (total, term) = if buoyant.0 >= momentum.0 { buoyant } else { momentum };
        (self.root(total), term)
    }

    /// Newton's method from above, where the cubic is convex. The start is the root without the term in Z³.
    fn root(&self, total: f64) -> f64 {
        let Self { square, linear, .. } = *self;
        let mut z = 2.0 * total / (linear + (linear * linear + 4.0 * square * total).sqrt());
        for _ in 0..200 {
            let step = (((z + square) * z + linear) * z - total) / ((3.0 * z + 2.0 * square) * z + linear);
            z -= step;
            if step <= 1e-9 * z {
                break;
            }
        }
        z
    }
}
