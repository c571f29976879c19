//! The result of one case, as a row of cells.

use super::field::Cell;
use super::notes::{Note, Notes};
use crate::case::Doubts;
use crate::case::scale::Scale;
use crate::choice::choice_enum;
use crate::numeric::peak::Place;
use crate::source::Source;

choice_enum! {
    Status {
        Ok = ["ok"],
        AtMinDistance = ["at-min-distance"],
        AtMaxDistance = ["at-max-distance"],
        AboveMixingHeight = ["above-mixing-height"],
        Unreachable = ["unreachable"],
        NearBuilding = ["near-building"],
        InsideVolume = ["inside-volume"],
        NotApplicable = ["not-applicable"],
        Error = ["error"],
    }
}

impl Status {
    /// What the status means, where it is not plain.
    pub fn sentence(self) -> Option<&'static str> {
        Some(match self {
            Self::AtMinDistance => {
                "The highest value lies at the near edge of the range (--min-distance), so it is no peak."
            }
            Self::AtMaxDistance => {
                "The highest value lies at the far edge of the range, so it is no peak; raise --max-distance to look farther."
            }
            Self::AboveMixingHeight => {
                "The plume or the receptor lies above the mixing height, and nothing crosses that lid, so the \
                 concentration is zero. Part of a plume above the lid may still come down: in the Gaussian model, \
                 --lid-rule screening keeps the lid above it."
            }
            Self::Unreachable => "No stack up to 500 m meets the limit.",
            Self::NearBuilding => {
                "The wake's method gives no value within 3L of the stack, where L is the lesser of the building's height \
                 and its diagonal; plume screen gives the concentration in the cavity."
            }
            Self::InsideVolume => "The method gives no value within 2.15 initial σy and 1 m of a volume's centre.",
            Self::NotApplicable => "The method does not hold for this source.",
            Self::Ok | Self::Error => return None,
        })
    }

    /// Of a place where this source's plume has no value.
    pub fn not_computed(source: &Source) -> Self {
        if source.has_size() { Self::InsideVolume } else { Self::NearBuilding }
    }
}

impl From<Place> for Status {
    fn from(place: Place) -> Self {
        match place {
            Place::Inside => Self::Ok,
            Place::AtMin => Self::AtMinDistance,
            Place::AtMax => Self::AtMaxDistance,
        }
    }
}

/// Whether a limit that is met by such a result can be relied on: nothing was left out, and no input is in doubt.
pub fn is_conclusive(status: Status, notes: Notes, doubts: Doubts) -> bool {
    let weather = Note::PartialWeather | Note::ShortWeather | Note::GappyWeather;
    let ground = Note::CavityNotComputed | Note::ReceptorsTooNear | Note::TerrainAboveStack;
    matches!(status, Status::Ok | Status::AtMinDistance) && notes.is_disjoint(weather | ground) && doubts.is_empty()
}

/// What ends every record.
#[derive(Clone, Copy, Debug)]
pub struct Trailer {
    pub unit: &'static str,
    /// For the units of crosswind integrals and rates.
    pub scale: Option<Scale>,
    pub status: Status,
    pub notes: Notes,
}

/// One record serves row after row, so that a batch allocates none.
#[derive(Clone, Debug)]
pub struct Record {
    /// One for each field of the task.
    pub cells: Vec<Cell<'static>>,
    pub trailer: Trailer,
    pub doubts: Doubts,
}

impl Record {
    /// The record of a case that has no result.
    pub fn failed(fields: usize) -> Self {
        Self {
            cells: vec![Cell::Empty; fields],
            doubts: Doubts::empty(),
            trailer: Trailer { unit: "", scale: None, status: Status::Error, notes: Notes::empty() },
        }
    }
}
