//! A source at its place on the site, and its plume in one hour.

use crate::gauss::{LevelPlume, Receptor, Setting, ShapedPlume};
use crate::sigma::default_scheme;
use crate::source::{Air, Building, Exhaust, Lift, Rise, Source};
use crate::weather::hourly::ValidHour;
use crate::weather::{LandUse, Lid, wind_ratio};

/// From this mixing height on, in metres, there is no lid.
const UNLIMITED: f64 = 10_000.0;

/// A place on the site, in metres.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Spot {
    pub east: f64,
    pub north: f64,
    /// Of the ground. Without it, a receptor's ground is level with each source's base.
    pub elevation: Option<f64>,
    /// Of a receptor, above its ground.
    pub height: f64,
}

impl Spot {
    /// The place at this distance, on a bearing in degrees clockwise from north.
    pub fn moved(self, distance: f64, bearing: f64) -> Self {
        let (sin, cos) = bearing.to_radians().sin_cos();
        Self { east: self.east + distance * sin, north: self.north + distance * cos, ..self }
    }

    pub fn distance_to(&self, other: &Self) -> f64 {
        ((self.east - other.east).powi(2) + (self.north - other.north).powi(2)).sqrt()
    }
}

#[derive(Clone, Debug)]
pub struct Emitter {
    pub name: String,
    pub spot: Spot,
    /// In g/s or Bq/s.
    pub rate: f64,
    /// A stack, a flare or a volume, whose rise is not the neutral one.
    pub source: Source,
    /// `None` for gas that is as warm as the air.
    pub exit_temp: Option<f64>,
    pub building: Option<Building>,
    pub land_use: LandUse,
    /// λ, in 1/s.
    pub decay: f64,
}

/// An emitter's plume in one hour, over level ground.
pub struct HourPlume {
    pub setting: Setting,
    /// In the open.
    pub lift: Lift,
    pub shaped: Option<ShapedPlume>,
}

impl HourPlume {
    /// The plume, unless it is shaped.
    pub fn level(&self) -> LevelPlume<'_> {
        LevelPlume { rise: self.lift.gradual.as_ref(), ..self.setting.level(self.lift.height) }
    }
}

impl Emitter {
    /// The distance within which the method gives nothing in some weather: 3L in a wake, or the size of a volume.
    pub fn blind_radius(&self) -> Option<f64> {
        match self.source {
            Source::Volume(volume) => Some(volume.edge()),
            _ => self
                .building
                .filter(|own| self.source.release_height() <= own.clearing_height())
                .map(|own| own.wake_start()),
        }
    }

    /// `None` in an hour whose lid keeps the whole plume aloft, or whose mixing height is not positive.
    pub fn plume(&self, hour: &ValidHour) -> Option<HourPlume> {
        let (class, top) = (hour.class, self.source.release_height());
        let mixing_height = hour.mixing_height(self.land_use);
        let lid = mixing_height.filter(|&lid| !class.is_stable() && lid < UNLIMITED);
        if mixing_height.is_some_and(|lid| lid <= 0.0) || lid.is_some_and(|lid| top > lid) {
            return None;
        }
        let source = self.source.exhaust().map_or(self.source, |own| {
            let exhaust = Exhaust::new(own.diameter, own.velocity, self.exit_temp.unwrap_or(hour.temp), hour.temp);
            self.source.with_rise(Rise::Briggs(exhaust))
        });
        let wind = source.usable_wind(hour.wind * wind_ratio(hour.wind_height, top, class, self.land_use));
        let lift = source.lift(&Air { wind, class: Some(class), friction_velocity: None }).ok()?;
        let curves = default_scheme(self.land_use).curves(class);
        let setting =
            Setting { curves, class, wind, lid: Lid::Fixed(lid), receptor: Receptor::default(), decay: self.decay };
        let shaped = ShapedPlume::new(setting, &source, self.building.as_ref(), &lift);
        (shaped.is_some() || lid.is_none_or(|lid| lift.height <= lid)).then_some(HourPlume { setting, lift, shaped })
    }
}
