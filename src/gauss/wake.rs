//! A plume in a building's wake, by SCREEN3's forms of Huber and Snyder (1976) and of Schulman and Scire (1980).
//!
//! From 3L to 10L the wake sets the spreads, where it is larger than the curves. Beyond, the curves take over with a
//! head start. The plume rises on the way, and its height, its lid and σy never fall within either part.

use std::sync::OnceLock;

use super::growing;
use super::level::RISE_PER_SPREAD;
use super::plume::{self, Plume, State};
use super::point::Maximum;
use super::setting::Setting;
use crate::numeric::peak::Place;
use crate::numeric::{Distance, Range};
use crate::sigma::{DEFINED, HeadStart, LARGEST_JUMP};
use crate::source::{Building, DilutedRise, Downwash, Exhaust, GradualRise, Lift, RiseTerm};
use crate::weather::Lid;

/// The growth of each spread with distance in the near wake.
pub const GROWTH: f64 = 0.067;

pub struct WakePlume {
    setting: Setting,
    pub downwash: Downwash,
    /// L.
    pub scale: f64,
    /// A, the share of the wake's depth that the plume takes.
    pub share: f64,
    /// σy at 3L, for a plume that is low enough for the wake to widen it.
    pub width: Option<f64>,
    /// The height from which the plume rises.
    pub base: f64,
    gradual: GradualRise,
    /// Schulman and Scire's rise takes the place of the gradual one.
    pub diluted: Option<DilutedRise>,
    /// Where the plume rises through a fixed lid, or lifts the lid past the receptor.
    lid_crossing: Option<f64>,
    /// The spreads beyond 10L, which a search often does not need.
    far: OnceLock<HeadStart>,
}

impl WakePlume {
    /// For a release at `top`, with the `lift` that it has in the open. `None` if the plume escapes the wake.
    pub fn new(setting: Setting, building: &Building, exhaust: &Exhaust, top: f64, lift: &Lift) -> Option<Self> {
        let gradual = lift.gradual.filter(|_| top <= building.clearing_height())?;
        let lifted = top + gradual.by_momentum(2.0 * building.height);
        let (scale, diagonal) = (building.scale(), building.diagonal());
        let breadth = if diagonal <= 5.0 * building.height { diagonal } else { building.height };
        let mut plume = Self {
            setting,
            downwash: building.downwash(top, lifted),
            scale,
            share: 1.0,
            width: (lifted <= 1.2 * building.height).then_some(0.35 * breadth),
            base: top - lift.downwash,
            gradual,
            diluted: None,
            lid_crossing: None,
            far: OnceLock::new(),
        };
        if plume.downwash == Downwash::SchulmanScire {
            plume.share = (1.0 - (lifted - building.height) / (2.0 * scale)).min(1.0);
            plume.base = top;
            let ((sigma_y, _), (sigma_z, _)) = plume.near_spread(Distance::new(plume.start()));
            let spread = (if plume.width.is_some() { sigma_y } else { 0.0 }, sigma_z);
            plume.diluted = Some(DilutedRise::new(exhaust, gradual, setting.class, setting.wind, spread));
        }
        if matches!(setting.lid, Lid::Fixed(Some(_))) || setting.layer(0.0).is_cut_off() {
            plume.lid_crossing = plume.find_lid_crossing();
        }
        (plume.downwash != Downwash::None).then_some(plume)
    }

    fn find_lid_crossing(&self) -> Option<f64> {
        let is_cut_off = |x| self.state(Distance::new(x)).0.layer.is_cut_off();
        let (mut near, mut far) = (self.start(), self.gradual.end().min(DEFINED.max));
        let at_first = is_cut_off(near);
        (near < far && is_cut_off(far) != at_first).then(|| {
            while far - near > 1e-13 * near {
                let middle = near.midpoint(far);
                *(if is_cut_off(middle) == at_first { &mut near } else { &mut far }) = middle;
            }
            near
        })
    }

    /// 3L. The method gives nothing nearer.
    pub fn start(&self) -> f64 {
        3.0 * self.scale
    }

    /// 10L.
    pub fn end(&self) -> f64 {
        10.0 * self.scale
    }

    /// σy and σz before 10L, each with whether the wake sets it.
    fn near_spread(&self, at: Distance) -> ((f64, bool), (f64, bool)) {
        let own = self.setting.curves.spread(at);
        let grown = GROWTH * (at.x - self.start());
        let larger = |wake: f64, curve: f64| (wake.max(curve), wake > curve);
        (
            larger(self.width.map_or(0.0, |width| width + grown), own.y.value),
            larger(self.share * (0.7 * self.scale + grown), own.z.value),
        )
    }

    pub fn far_spreads(&self) -> &HeadStart {
        self.far.get_or_init(|| {
            let sigma_y = self.width.map_or(0.0, |width| width + 0.5 * self.scale);
            HeadStart::new(self.setting.curves, self.end(), sigma_y, 1.2 * self.share * self.scale)
        })
    }
}

impl Plume for WakePlume {
    /// The term of the rise, and whether the near wake sets σy and σz.
    type Formula = (RiseTerm, bool, bool);

    fn state(&self, at: Distance) -> (State, Self::Formula) {
        let ((sigma_y, sets_y), (sigma_z, sets_z)) = if at.x < self.end() {
            self.near_spread(at)
        } else {
            let (sigma_y, sigma_z) = self.far_spreads().spread(at);
            ((sigma_y, false), (sigma_z, false))
        };
        let (state, term) = match &self.diluted {
            Some(diluted) => {
                let (rise, term) = diluted.at(at.x);
                (self.setting.state(self.base + rise, sigma_y, sigma_z), term)
            }
            None => {
                let so_far = self.gradual.at(at.x);
                let widened = |sigma: f64| (sigma * sigma + (so_far.rise / RISE_PER_SPREAD).powi(2)).sqrt();
                (self.setting.state(self.base + so_far.rise, widened(sigma_y), widened(sigma_z)), so_far.term)
            }
        };
        (state, (term, sets_y, sets_z))
    }

    fn break_between(&self, near: f64, far: f64) -> Option<f64> {
        let is_between = |x: &f64| near <= *x && *x < far;
        // Each of these takes its far side's formula at the distance itself.
        let ends = self.gradual.ends.into_iter().chain([self.end()]).chain(self.diluted.map(|rise| rise.jet_end));
        ends.map(f64::next_down).chain(self.lid_crossing).find(is_between).or_else(|| {
            if near < self.end() {
                self.setting.curves.breaks().iter().copied().find(is_between)
            } else {
                self.far_spreads().break_between(near, far)
            }
        })
    }

    fn upper_bound(&self, near: (f64, &State), far: (f64, &State)) -> Option<f64> {
        let slack = if near.0 >= self.end() {
            self.far_spreads().slack(near.0, far.0)?
        } else {
            let is_rising = far.0 < self.end() && self.setting.curves.turning_point().is_none();
            is_rising.then_some(1.0 + 2.0 * LARGEST_JUMP)?
        };
        Some(growing::upper_bound(near.0, near.1, far.1, slack))
    }

    /// The two parts are searched apart, since no bound spans the jump between them. `range` starts at or beyond 3L.
    fn maximum_above(&self, range: Range, floor: f64) -> Option<Maximum> {
        if range.max < self.end() || range.min >= self.end() {
            return plume::search(self, range, floor);
        }
        let inside_unless = |edge, maximum: Maximum| Maximum {
            place: if maximum.place == edge { edge } else { Place::Inside },
            ..maximum
        };
        let near = plume::search(self, Range::new(range.min, self.end().next_down()), floor);
        let floor = near.map_or(floor, |near| near.point.concentration(0.0));
        let far = plume::search(self, Range::new(self.end(), range.max), floor)
            .filter(|far| near.is_none_or(|near| far.point.level() > near.point.level()));
        far.map(|far| inside_unless(Place::AtMax, far)).or(near.map(|near| inside_unless(Place::AtMin, near)))
    }
}
