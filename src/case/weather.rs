//! Reading one state of the weather, as the source's release feels it.

use enumset::enum_set;

use super::error::{CaseError, Needer, ProfileEdge, Result, derived};
use super::input::{Input, InputSet};
use super::ledger::Ledger;
use super::value::Value;
use crate::choice::Choice;
use crate::models::low_wind;
use crate::source::{Air, Rise, Source};
use crate::weather::classify::by_obukhov_length;
use crate::weather::two_level::Profile;
use crate::weather::{ANEMOMETER_HEIGHT, LandUse, Lid, LidRule, StabilityClass, wind_ratio};

pub const WEATHER: InputSet = enum_set!(
    Input::Class
        | Input::Wind
        | Input::WindHeight
        | Input::LandUse
        | Input::FrictionVelocity
        | Input::ObukhovLength
        | Input::Roughness
);

pub const TWO_LEVEL: Needer = Needer::Thing("the two-level model");
const LOW_WIND: Needer = Needer::Thing("the low-wind model");

pub struct Weather<Winds> {
    /// At the top of the stack, if there is one.
    pub air: Option<Air>,
    /// What the model takes its wind from.
    pub winds: Winds,
}

/// One wind, in m/s, that carries the whole plume.
pub struct Uniform(pub f64);

/// A wind that grows with height by surface-layer similarity.
pub struct Surface {
    pub profile: Profile,
    pub friction_velocity: f64,
}

/// The wind at the release, by the power law from where it was measured.
#[inline(always)]
pub fn by_power_law(ledger: &mut Ledger, source: &Source) -> Result<Weather<Uniform>> {
    let measured = read_wind(ledger)?;
    if source.is_effective() && !ledger.has(Input::WindHeight) {
        return Ok(Weather { air: None, winds: Uniform(measured) });
    }
    let class = read_class(ledger, Needer::Thing("the wind profile"))?;
    let from = ledger.number_or(Input::WindHeight, ANEMOMETER_HEIGHT);
    let land_use = ledger.choice_or(Input::LandUse, &LandUse::Rural);
    let wind = source.usable_wind(measured * wind_ratio(from, source.release_height(), class, land_use));
    derived(Input::Wind, wind, Input::Wind)?;
    let air = source.stack().map(|stack| {
        let is_neutral = matches!(stack.rise, Rise::Neutral { .. });
        let friction_velocity = if is_neutral { ledger.number(Input::FrictionVelocity) } else { None };
        Air { wind, class: Some(class), friction_velocity }
    });
    Ok(Weather { air, winds: Uniform(wind) })
}

/// As it is given, or else from the Obukhov length and the roughness.
#[inline(always)]
pub fn read_class(ledger: &mut Ledger, needer: Needer) -> Result<StabilityClass> {
    ledger.choice(Input::Class).map_or_else(|| derive_class(ledger, needer), Ok)
}

fn derive_class(ledger: &mut Ledger, needer: Needer) -> Result<StabilityClass> {
    if !ledger.given.is_superset(Input::ObukhovLength | Input::Roughness) {
        return CaseError::Missing { input: Input::Class, needer }.into();
    }
    let class = by_obukhov_length(read_inverse_length(ledger)?, ledger.required(Input::Roughness, needer)?);
    ledger.assume(Input::Class, Value::Choice(&StabilityClass::ALL[class as usize]));
    Ok(class)
}

/// The rule for the lid, unless none is given, and the mixing height.
pub fn read_lid_rule(ledger: &mut Ledger) -> Result<(Option<LidRule>, Option<f64>)> {
    let rule = ledger.choice(Input::LidRule);
    if rule == Some(LidRule::Brode) && ledger.has(Input::MixingHeight) {
        return CaseError::BrodeWithLid.into();
    }
    Ok((rule, ledger.number(Input::MixingHeight)))
}

/// For a case whose wind has been read by the power law.
pub fn read_lid(ledger: &mut Ledger, class: StabilityClass) -> Result<Lid> {
    let (rule, given) = read_lid_rule(ledger)?;
    let number = |input| ledger.peek_number(input);
    let wind = number(Input::Wind).unwrap_or(1.0);
    let land_use = ledger.peek(Input::LandUse).and_then(Value::choice).unwrap_or(LandUse::Rural);
    let to_ten = number(Input::WindHeight).map_or(1.0, |from| wind_ratio(from, ANEMOMETER_HEIGHT, class, land_use));
    Ok(rule.unwrap_or(LidRule::Given).lid(given, class, wind, || wind * to_ten))
}

pub fn by_two_level_profile(ledger: &mut Ledger, source: &Source) -> Result<Weather<Surface>> {
    let profile = read_profile(ledger, TWO_LEVEL)?;
    by_similarity(ledger, source, TWO_LEVEL, profile, Profile::wind_factor)
}

pub fn by_log_linear_profile(ledger: &mut Ledger, source: &Source) -> Result<Weather<Surface>> {
    let profile = read_profile(ledger, LOW_WIND)?;
    if profile.inverse_length < 0.0 {
        return CaseError::LowWindInUnstableAir.into();
    }
    let factor = |profile: &Profile, height| low_wind::wind_factor(height, profile.inverse_length, profile.roughness);
    by_similarity(ledger, source, LOW_WIND, profile, factor)
}

/// `factor` gives u(z)/u*.
fn by_similarity(
    ledger: &mut Ledger,
    source: &Source,
    model: Needer,
    profile: Profile,
    factor: fn(&Profile, f64) -> f64,
) -> Result<Weather<Surface>> {
    let factor_at = |height, input| within(&profile, height, input).map(|()| factor(&profile, height));
    let friction_velocity = match ledger.number(Input::FrictionVelocity) {
        Some(friction_velocity) => friction_velocity,
        None if !ledger.has(Input::Wind) => return CaseError::NoFrictionVelocity(model).into(),
        None if source.is_effective() && !ledger.has(Input::WindHeight) => {
            ledger.assume(Input::WindHeight, Value::Words("that of the plume"));
            from_wind(read_wind(ledger)?, factor_at(source.height(), Input::Height)?)?
        }
        None => from_wind(
            read_wind(ledger)?,
            factor_at(ledger.number_or(Input::WindHeight, ANEMOMETER_HEIGHT), Input::WindHeight)?,
        )?,
    };
    let mut air = None;
    if let Some(stack) = source.stack() {
        let wind = source.usable_wind(friction_velocity * factor_at(source.release_height(), Input::StackHeight)?);
        let class = if matches!(stack.rise, Rise::Briggs(_)) { read_class(ledger, model).ok() } else { None };
        air = Some(Air { wind, class, friction_velocity: Some(friction_velocity) });
    }
    Ok(Weather { air, winds: Surface { profile, friction_velocity } })
}

/// u*, from a wind and the profile's u/u* at its height.
pub fn from_wind(wind: f64, factor: f64) -> Result<f64> {
    derived(Input::FrictionVelocity, wind / factor, Input::Wind)
}

pub fn read_wind(ledger: &mut Ledger) -> Result<f64> {
    ledger.refuse_blank(Input::Wind)?;
    let wind = ledger.number_or(Input::Wind, 1.0);
    if wind < 1e-6 { CaseError::Calm.into() } else { Ok(wind) }
}

fn read_profile(ledger: &mut Ledger, needer: Needer) -> Result<Profile> {
    Ok(Profile { inverse_length: read_inverse_length(ledger)?, roughness: ledger.required(Input::Roughness, needer)? })
}

/// 1/L, which is zero in neutral air.
pub fn read_inverse_length(ledger: &mut Ledger) -> Result<f64> {
    match ledger.number(Input::ObukhovLength) {
        Some(length) if length.abs() < 0.01 => CaseError::ObukhovLengthNearZero.into(),
        Some(length) => Ok(length.recip()),
        None => {
            ledger.assume(Input::ObukhovLength, Value::Words("none (neutral air)"));
            Ok(0.0)
        }
    }
}

/// Fails for a height at which a surface-layer profile does not hold.
pub fn within(profile: &Profile, height: f64, input: Input) -> Result<()> {
    let edge = match profile.top() {
        _ if height <= profile.roughness => ProfileEdge::Roughness(profile.roughness),
        Some(top) if height >= top => ProfileEdge::Top(top),
        _ => return Ok(()),
    };
    CaseError::OutsideProfile { input, height, edge }.into()
}
