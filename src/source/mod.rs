//! Sources, one kind to a file, and the height that their plumes reach.

mod area;
mod briggs;
mod building;
mod diluted_rise;
mod flare;
mod point;
mod rise;
mod stack;
mod volume;

pub use area::{Area, Outline};
pub use briggs::{Exhaust, GradualRise, RiseTerm, STANDARD_AMBIENT};
pub use building::{Building, Downwash};
pub use diluted_rise::DilutedRise;
pub use flare::{Flare, JOULES_PER_CALORIE};
pub use point::PointSource;
pub use rise::{Air, Lacking, Lift, Rise};
pub use stack::Stack;
pub use volume::Volume;

use crate::weather::LOW_WIND;

#[derive(Clone, Copy, Debug)]
pub enum Source {
    Point(PointSource),
    Stack(Stack),
    Flare(Flare),
    Volume(Volume),
    Area(Area),
}

impl Source {
    /// The height that the user gives, above the base: the top of a stack, or the height of any other release.
    pub fn height(&self) -> f64 {
        match self {
            Self::Point(PointSource { height })
            | Self::Volume(Volume { height, .. })
            | Self::Area(Area { height, .. }) => *height,
            Self::Stack(stack) | Self::Flare(Flare { stack, .. }) => stack.height,
        }
    }

    pub fn with_height(mut self, height: f64) -> Self {
        match &mut self {
            Self::Point(point) => point.height = height,
            Self::Volume(volume) => volume.height = height,
            Self::Area(area) => area.height = height,
            Self::Stack(stack) | Self::Flare(Flare { stack, .. }) => stack.height = height,
        }
        self
    }

    /// That rise needs a friction velocity, which neither screening nor hourly weather gives.
    pub fn has_neutral_rise(&self) -> bool {
        self.stack().is_some_and(|stack| matches!(stack.rise, Rise::Neutral { .. }))
    }

    /// It changes nothing but a stack or a flare.
    pub fn with_rise(mut self, rise: Rise) -> Self {
        if let Self::Stack(stack) | Self::Flare(Flare { stack, .. }) = &mut self {
            stack.rise = rise;
        }
        self
    }

    /// The height at which the wind takes the plume.
    pub fn release_height(&self) -> f64 {
        match self {
            Self::Flare(flare) => flare.stack.height + flare.flame,
            _ => self.height(),
        }
    }

    /// The stack, or the one that stands in for a flare.
    pub fn stack(&self) -> Option<&Stack> {
        match self {
            Self::Point(_) | Self::Volume(_) | Self::Area(_) => None,
            Self::Stack(stack) | Self::Flare(Flare { stack, .. }) => Some(stack),
        }
    }

    /// The exhaust, if the plume rises by Briggs's formulas.
    pub fn exhaust(&self) -> Option<&Exhaust> {
        if let Rise::Briggs(exhaust) = &self.stack()?.rise { Some(exhaust) } else { None }
    }

    /// Whether it is given by its effective height, with the wind there, and not as EPA's models take a source.
    pub fn is_effective(&self) -> bool {
        matches!(self, Self::Point(_))
    }

    pub fn has_size(&self) -> bool {
        matches!(self, Self::Volume(_) | Self::Area(_))
    }

    /// The wind that is used at the release. Rise grows without bound in a calm, so EPA's models take at least 1 m/s.
    pub fn usable_wind(&self, wind: f64) -> f64 {
        if self.is_effective() { wind } else { wind.max(LOW_WIND) }
    }

    pub fn lift(&self, air: &Air) -> Result<Lift, Lacking> {
        let top = self.release_height();
        self.stack().map_or(Ok(Lift::level(top)), |stack| stack.rise.lift(top, air))
    }
}
