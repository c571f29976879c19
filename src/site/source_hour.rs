//! One source in one hour, with all that does not depend on the receptor worked out.

use std::f64::consts::TAU;

use super::curves::LaneCurves;
use super::emitter::Emitter;
use crate::gauss::{RISE_PER_SPREAD, ShapedPlume};
use crate::source::GradualRise;
use crate::weather::hourly::ValidHour;

const NEAREST: f64 = 0.99;

/// A coordinate as the sum of two 32-bit numbers, so that a difference of two keeps its precision on any map.
pub fn split(coordinate: f64) -> [f32; 2] {
    let high = coordinate as f32;
    [high, (coordinate - f64::from(high)) as f32]
}

pub struct SourceHour {
    /// The emitter's position in its list.
    pub emitter: usize,
    pub east: [f32; 2],
    pub north: [f32; 2],
    pub elevation: f32,
    /// A nearer receptor gets nothing.
    pub nearest: f32,
    /// Of the direction in which the wind blows.
    pub sin: f32,
    pub cos: f32,
    /// The rate over 2πu.
    pub strength: f32,
    pub decay_per_metre: f32,
    /// The release and the plume in the open, above the source's base.
    pub top: f32,
    pub height: f32,
    pub lid: Option<f32>,
    /// A receptor above this gets nothing, in any class.
    pub roof: f32,
    pub curves: &'static LaneCurves,
    pub rise: Option<GradualRise>,
    /// Where the rise ends, and what it then adds to each σ².
    pub rise_end: f32,
    pub widening: f32,
    /// Before the rise widens it, σy is at most this plus the slope of `curves.widest` times x.
    pub widest: f32,
    pub shaped: Option<Box<ShapedPlume>>,
}

impl SourceHour {
    /// The rate is taken as a share of `unit_rate`, which keeps any rate within 32 bits.
    pub fn new(index: usize, emitter: &Emitter, hour: &ValidHour, unit_rate: f64) -> Option<Self> {
        let plume = emitter.plume(hour).filter(|_| emitter.rate > 0.0)?;
        let (sin, cos) = (hour.direction + 180.0).to_radians().sin_cos();
        let (wind, rise) = (plume.setting.wind, plume.lift.gradual);
        let curves = LaneCurves::of(emitter.land_use, hour.class);
        let (at_source, slope) = curves.widest;
        let head_start = match &plume.shaped {
            // In the near wake σy stays under its value at 10L.
            Some(ShapedPlume::Wake(wake)) => {
                (slope * wake.far_spreads().shift_y as f32)
                    .max(wake.width.map_or(0.0, |width| width + 0.5 * wake.scale) as f32)
                    + slope * wake.start() as f32
            }
            Some(ShapedPlume::Volume(volume)) => slope * volume.spreads.shift_y as f32,
            _ => 0.0,
        };
        Some(Self {
            emitter: index,
            east: split(emitter.spot.east),
            north: split(emitter.spot.north),
            elevation: emitter.spot.elevation.unwrap_or(0.0) as f32,
            nearest: plume.shaped.as_ref().and_then(ShapedPlume::start).unwrap_or(NEAREST) as f32,
            sin: sin as f32,
            cos: cos as f32,
            strength: (emitter.rate / unit_rate / (TAU * wind)) as f32,
            decay_per_metre: (emitter.decay / wind) as f32,
            top: emitter.source.release_height() as f32,
            height: plume.lift.height as f32,
            lid: plume.setting.lid.over(0.0).map(|lid| lid as f32),
            roof: hour.mixing_height(emitter.land_use).map_or(f32::MAX, |lid| lid as f32),
            curves,
            rise,
            rise_end: rise.map_or(0.0, |rise| rise.end() as f32),
            widening: rise.map_or(0.0, |rise| (rise.final_rise / RISE_PER_SPREAD).powi(2) as f32),
            widest: at_source + head_start,
            shaped: plume.shaped.map(Box::new),
        })
    }
}
