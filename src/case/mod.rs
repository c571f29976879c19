//! A case: each input declared once, a ledger of the values given, and one reader for each part.

pub mod building;
mod doubt;
mod emission;
mod error;
pub mod further;
mod input;
mod ledger;
pub mod model;
mod names;
mod parse;
pub mod receptor;
pub mod scale;
pub mod site;
pub mod source;
pub mod sweep;
mod turbulence;
mod value;
pub mod weather;

pub use doubt::{Doubt, Doubts};
pub use emission::{EMISSION, Emission};
pub use error::{CaseError, Needer, ProfileEdge, Result, derived};
pub use input::{Group, Input, InputSet, Kind};
pub use ledger::Ledger;
pub use names::{CavityName, ModelName, RiseName};
pub use parse::{ValueError, nearest};
pub use value::{Measure, Value};
