//! SCREEN3's weather.

use crate::choice::Choice;
use crate::weather::StabilityClass;

/// Screening ends here unless the user says otherwise, in metres.
pub const MAX_DISTANCE: f64 = 50_000.0;

/// SCREEN3's winds at 10 m, in m/s. With [`strongest_wind`] they make 54 cases.
pub const WINDS: [f64; 13] = [1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0, 4.5, 5.0, 8.0, 10.0, 15.0, 20.0];

/// The strongest 10 m wind in which any of these classes is screened.
pub fn strongest_wind(classes: &[StabilityClass]) -> f64 {
    classes.iter().map(|&class| [3.0, 5.0, 10.0, 20.0, 5.0, 4.0][class as usize]).fold(0.0, f64::max)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WeatherCase {
    pub class: StabilityClass,
    /// At the anemometer.
    pub wind: f64,
}

impl WeatherCase {
    /// Each of `winds` in each of `classes` that it occurs in.
    pub fn combine(classes: &[StabilityClass], winds: &[f64]) -> Vec<Self> {
        let mut cases = Vec::with_capacity(54);
        for &class in classes {
            cases.extend(
                winds.iter().filter(|&&wind| wind <= strongest_wind(&[class])).map(|&wind| Self { class, wind }),
            );
        }
        cases
    }

    /// The case as SCREEN3 takes it at a distance: beyond 50 km, no wind is under 2 m/s.
    pub fn at(self, x: f64) -> Self {
        if x > MAX_DISTANCE { Self { wind: self.wind.max(2.0), ..self } } else { self }
    }

    pub fn all() -> Vec<Self> {
        Self::combine(StabilityClass::ALL, &WINDS)
    }
}
