//! Reading a site's sources and receptors, one row at a time.

use enumset::enum_set;

use super::building::{self, BUILDING};
use super::error::{CaseError, Needer, Result};
use super::input::{Input, InputSet};
use super::ledger::Ledger;
use super::model::{DECAY, read_decay};
use super::scale::read_rate;
use super::source::{self, SOURCE};
use super::value::Measure;
use crate::site::{Emitter, Spot};
use crate::source::{Flare, Source};
use crate::weather::LandUse;

const PLACE: InputSet = enum_set!(Input::East | Input::North | Input::Latitude | Input::Longitude | Input::Elevation);
pub const EMITTER: InputSet = enum_set!(SOURCE | BUILDING | PLACE | DECAY | Input::Rate | Input::LandUse);
pub const SPOT: InputSet = enum_set!(PLACE | Input::ReceptorHeight);

/// A spot as a row gives it.
#[derive(Clone, Copy)]
pub struct Located {
    pub spot: Spot,
    /// Whether `east` and `north` hold a longitude and a latitude.
    pub is_in_degrees: bool,
}

fn read_place(ledger: &mut Ledger) -> Result<Located> {
    let is_in_degrees = ledger.given.is_disjoint(Input::East | Input::North)
        && !ledger.given.is_disjoint(Input::Latitude | Input::Longitude);
    let [east, north] = if is_in_degrees { [Input::Longitude, Input::Latitude] } else { [Input::East, Input::North] };
    let needer = Needer::Thing("a place on the site, unless it has a latitude and a longitude,");
    let (east, north) = (ledger.required(east, needer)?, ledger.required(north, needer)?);
    ledger.refuse_blank(Input::Elevation)?;
    Ok(Located { spot: Spot { east, north, elevation: ledger.number(Input::Elevation), height: 0.0 }, is_in_degrees })
}

pub fn read_spot(ledger: &mut Ledger) -> Result<Located> {
    let mut located = read_place(ledger)?;
    located.spot.height = ledger.number(Input::ReceptorHeight).unwrap_or(0.0);
    Ok(located)
}

/// A source with no name yet, its rate as it was given, and whether its place is in degrees.
pub fn read_emitter(ledger: &mut Ledger) -> Result<(Emitter, Measure, bool)> {
    let source = source::read(ledger)?;
    let exit_temp = match source {
        Source::Area(_) => return CaseError::AreaOnSite.into(),
        Source::Point(_) => return CaseError::EffectiveHeightOnSite.into(),
        _ if source.has_neutral_rise() => {
            return CaseError::NeutralRiseScreened.into();
        }
        Source::Flare(_) => Some(Flare::EXIT_TEMP),
        _ => ledger.peek_number(Input::ExitTemp),
    };
    // Each hour brings its own.
    ledger.assumed.remove(Input::AmbientTemp);
    let rate = read_rate(ledger)?
        .ok_or(CaseError::Missing { input: Input::Rate, needer: Needer::Thing("each source of a site") })?;
    let Located { spot, is_in_degrees } = read_place(ledger)?;
    let emitter = Emitter {
        name: String::new(),
        spot,
        rate: rate.number,
        source,
        exit_temp,
        building: building::read(ledger, &source)?,
        land_use: ledger.choice_or(Input::LandUse, &LandUse::Rural),
        decay: read_decay(ledger)?,
    };
    Ok((emitter, rate, is_in_degrees))
}
