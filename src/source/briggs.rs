//! Briggs's plume rise, in the form that US EPA's ISC3 and SCREEN3 use.

use std::f64::consts::FRAC_PI_2;

use crate::weather::{GRAVITY, StabilityClass};

/// The ambient temperature, in kelvin, of SCREEN3's flares and of a case that gives none.
pub const STANDARD_AMBIENT: f64 = 293.0;

/// The buoyancy flux, in m⁴/s³, at which the formulas for neutral and unstable air change.
const STRONG_FLUX: f64 = 55.0;

/// The final buoyant rise in neutral or unstable air, times the wind.
fn rise_times_wind(flux: f64) -> f64 {
    if flux < STRONG_FLUX { 21.425 * flux.powf(0.75) } else { 38.71 * flux.powf(0.6) }
}

/// The gas that leaves a stack, with every term of the rise that does not depend on the wind.
#[derive(Clone, Copy, Debug)]
pub struct Exhaust {
    pub diameter: f64,
    pub velocity: f64,
    /// Fb, in m⁴/s³.
    pub buoyancy_flux: f64,
    /// Fm, in m⁴/s².
    pub momentum_flux: f64,
    pub ambient_temp: f64,
    pub excess_temp: f64,
    /// In classes A to D: the buoyant rise times the wind, unless momentum dominates.
    unstable_rise: Option<f64>,
    /// In classes A to D: the distance over which buoyancy lifts the plume.
    unstable_distance: f64,
}

impl Exhaust {
    /// Gas that is colder than the air counts as being at the air's temperature.
    pub fn new(diameter: f64, velocity: f64, exit_temp: f64, ambient_temp: f64) -> Self {
        let (d, v, ts) = (diameter, velocity, exit_temp.max(ambient_temp));
        let excess_temp = ts - ambient_temp;
        let fb = GRAVITY * v * d * d * excess_temp / (4.0 * ts);
        let (crossover, unstable_distance) = if fb < STRONG_FLUX {
            (0.0297 * ts * (v / (d * d)).cbrt(), 49.0 * fb.powf(0.625))
        } else {
            (0.00575 * ts * (v * v / d).cbrt(), 119.0 * fb.powf(0.4))
        };
        Self {
            diameter,
            velocity,
            buoyancy_flux: fb,
            momentum_flux: v * v * d * d * ambient_temp / (4.0 * ts),
            ambient_temp,
            excess_temp,
            unstable_rise: (excess_temp >= crossover).then(|| rise_times_wind(fb)),
            unstable_distance,
        }
    }

    /// How far the stack's own wake pulls a slow exhaust down.
    pub fn downwash(&self, wind: f64) -> f64 {
        2.0 * self.diameter * (1.5 - self.velocity / wind).max(0.0)
    }

    /// √s, the buoyancy frequency of a stable class, in 1/s.
    pub(super) fn frequency(&self, class: StabilityClass) -> f64 {
        let gradient = if class == StabilityClass::E { 0.020 } else { 0.035 };
        (GRAVITY * gradient / self.ambient_temp).sqrt()
    }

    /// The distance over which momentum lifts the plume in neutral air.
    pub fn jet_end(&self, u: f64) -> f64 {
        4.0 * self.diameter * (self.velocity + 3.0 * u).powi(2) / (self.velocity * u)
    }

    /// The final rise without classes: the greater of the buoyant and the momentum rise, and whether that is the first.
    /// Stable air, with the squared buoyancy frequency N², holds the buoyant one down.
    pub fn rise_by_scales(&self, u: f64, frequency_squared: Option<f64>) -> (f64, bool) {
        let flux = self.buoyancy_flux;
        let in_neutral = rise_times_wind(flux) / u;
        let buoyant =
            frequency_squared.map_or(in_neutral, |squared| in_neutral.min(2.6 * (flux / (u * squared)).cbrt()));
        let jet = 3.0 * self.diameter * self.velocity / u;
        (buoyant.max(jet), buoyant > jet)
    }

    pub fn is_buoyant(&self, class: StabilityClass) -> bool {
        if class.is_stable() {
            self.excess_temp >= 0.019582 * self.velocity * self.ambient_temp * self.frequency(class)
        } else {
            self.unstable_rise.is_some()
        }
    }

    /// The rise in wind `u` at the top of the stack. It never grows with the wind.
    pub fn rise(&self, class: StabilityClass, u: f64) -> GradualRise {
        let d = self.diameter;
        let v = self.velocity;
        let fb = self.buoyancy_flux;
        let fm = self.momentum_flux;
        let jet = 3.0 * d * v / u;
        let (final_rise, buoyant_end, momentum_end, wavenumber) = if class.is_stable() {
            let root_s = self.frequency(class);
            let rise = if self.is_buoyant(class) {
                let calm = 4.0 * (fb / root_s.powi(3)).sqrt().sqrt();
                calm.min(2.6 * (fb / (u * root_s * root_s)).cbrt())
            } else {
                jet.min(1.5 * (fm / (u * root_s)).cbrt())
            };
            (rise, 2.0715 * u / root_s, FRAC_PI_2 * u / root_s, Some(root_s / u))
        } else {
            let momentum_end = self.jet_end(u);
            let buoyant_end = if fb > 0.0 { self.unstable_distance } else { momentum_end };
            (self.unstable_rise.map_or(jet, |rise| rise / u), buoyant_end, momentum_end, None)
        };
        let beta = 1.0 / 3.0 + u / v;
        GradualRise {
            final_rise,
            ends: [buoyant_end, momentum_end],
            jet,
            buoyant_factor: (1.6 / u).powi(3) * fb,
            momentum_factor: 3.0 * fm / (beta * u).powi(2),
            wavenumber,
        }
    }
}

/// The rise Δ against distance. It never falls.
#[derive(Clone, Copy, Debug)]
pub struct GradualRise {
    pub final_rise: f64,
    /// xb and xm, where the buoyant and the momentum rise end.
    pub ends: [f64; 2],
    pub jet: f64,
    /// The buoyant Δ³ is this times x².
    pub buoyant_factor: f64,
    /// The momentum Δ³ is this times x, or times sin(kx)/k in stable air.
    pub momentum_factor: f64,
    /// k = √s/u.
    pub wavenumber: Option<f64>,
}

/// The term of the rise that is in force at a distance. The rise has a kink where this changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RiseTerm {
    BuoyantFirstMetre,
    Buoyant,
    BuoyantEnded,
    Momentum,
    MomentumEnded,
    Jet,
    Final,
}

/// The rise at one distance.
#[derive(Clone, Copy, Debug)]
pub struct RiseAt {
    pub rise: f64,
    /// d ln Δ / d ln x.
    pub slope: f64,
    pub term: RiseTerm,
}

impl GradualRise {
    /// Where the later of the two rises ends.
    #[inline]
    pub fn end(&self) -> f64 {
        self.ends[0].max(self.ends[1])
    }

    /// The cube of the rise by momentum, with its slope against ln x while it grows.
    #[inline]
    pub fn momentum_cube(&self, x: f64) -> (f64, f64) {
        let reach = x.min(self.ends[1]);
        let (path, slope) = self.wavenumber.map_or((reach, 1.0), |k| {
            let (sin, cos) = (k * reach).sin_cos();
            (sin / k, k * reach * cos / sin)
        });
        (self.momentum_factor * path, slope)
    }

    /// The rise without buoyancy, which decides whether a building catches the plume.
    pub fn by_momentum(&self, x: f64) -> f64 {
        self.momentum_cube(x).0.cbrt().min(self.jet)
    }

    /// Δ = min(final, max(buoyant, min(momentum, jet))). The terms are compared as cubes.
    pub fn at(&self, x: f64) -> RiseAt {
        let [buoyant_end, momentum_end] = self.ends;
        let ended = RiseAt { rise: self.final_rise, slope: 0.0, term: RiseTerm::Final };
        if x >= buoyant_end.max(momentum_end) {
            return ended;
        }
        let buoyant = match x.min(buoyant_end) {
            ..=1.0 => (self.buoyant_factor, 0.0, RiseTerm::BuoyantFirstMetre),
            reach if x < buoyant_end => (self.buoyant_factor * reach * reach, 2.0, RiseTerm::Buoyant),
            reach => (self.buoyant_factor * reach * reach, 0.0, RiseTerm::BuoyantEnded),
        };
        let (own_cube, slope) = self.momentum_cube(x);
        let momentum = match own_cube {
            cube if cube >= self.jet.powi(3) => (self.jet.powi(3), 0.0, RiseTerm::Jet),
            cube if x < momentum_end => (cube, slope, RiseTerm::Momentum),
            cube => (cube, 0.0, RiseTerm::MomentumEnded),
        };
        let (cube, slope, term) = if buoyant.0 >= momentum.0 { buoyant } else { momentum };
        if cube >= self.final_rise.powi(3) { ended } else { RiseAt { rise: cube.cbrt(), slope: slope / 3.0, term } }
    }
}
