//! Which input a header's words name.
//!
//! A column is read only if a rule accounts for every word in its header. One that a rule fits more loosely is
//! related to the input, which is worth a warning if that input takes its default.

use enumset::enum_set as set;

use super::phrase::Phrase;
use super::words::Meaning::*;
use super::words::Meanings;
use crate::case::{Input, InputSet};
use crate::units::{Amount, UnitError};

/// What else must hold for a column to be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Condition {
    None,
    /// The sheet describes a stack.
    BesideStack,
    /// A unit of the right kind shows what is meant.
    WithUnit,
    /// The words only hint at the input.
    Never,
}

struct Rule {
    input: Input,
    /// The header has a word from each of these.
    needs: &'static [Meanings],
    /// It may also have these.
    allows: Meanings,
    condition: Condition,
}

const fn rule(input: Input, needs: &'static [Meanings], allows: Meanings) -> Rule {
    Rule { input, needs, allows, condition: Condition::None }
}

impl Rule {
    const fn only(self, condition: Condition) -> Self {
        Self { condition, ..self }
    }

    fn fits(&self, meanings: Meanings) -> bool {
        self.needs.iter().all(|need| !need.is_disjoint(meanings))
    }

    fn covers(&self, meanings: Meanings) -> bool {
        self.fits(meanings) && meanings.is_subset(self.needs.iter().fold(self.allows, |all, &need| all | need))
    }
}

/// `needs![A, B | C]` asks for A, and for B or C.
macro_rules! needs {
    ($($($meaning:ident)|+),+) => { const { &[$(set!($($meaning)|+)),+] } };
}

const NOTHING: Meanings = set!();
const OF_STACK: Meanings = set!(Stack | Exit | Gas | Release);
const OF_RATE: Meanings = set!(Emission | Rate | Pollutant | Mass | Release | Stack | Max | Period);
const OF_AIR: Meanings = set!(Concentration | Pollutant | Air | Period);

#[rustfmt::skip]
const RULES: &[Rule] = &[
    rule(Input::Height, needs![Height, Effective | Plume], set!(Stack | Release | Emission)),
    rule(Input::StackHeight, needs![Height, Stack | Exit | Flare], set!(Release)),
    rule(Input::StackHeight, needs![Height], set!(Release | Emission)).only(Condition::BesideStack),
    rule(Input::Height, needs![Height], NOTHING).only(Condition::Never),
    rule(Input::BuildingHeight, needs![Height, Building], NOTHING),
    rule(Input::BuildingWidth, needs![Width | Min, Building], NOTHING),
    rule(Input::BuildingLength, needs![Length | Max, Building], NOTHING),
    rule(Input::BuildingHeight, needs![Building], NOTHING).only(Condition::Never),
    rule(Input::Diameter, needs![Diameter], set!(OF_STACK | Inner)),
    rule(Input::ExitVelocity, needs![Speed, Stack | Exit | Gas], set!(Release | Flow)),
    rule(Input::ExitVelocity, needs![Speed], set!(Release | Emission)).only(Condition::BesideStack),
    rule(Input::Flow, needs![Flow], set!(OF_STACK | Rate | Volume | Air | Standard)),
    rule(Input::ExitTemp, needs![Temp, Stack | Exit | Gas], set!(Release | Air)),
    rule(Input::ExitTemp, needs![Temp], set!(Release | Emission)).only(Condition::BesideStack),
    rule(Input::AmbientTemp, needs![Temp, Air | AtTwoMetres], NOTHING),
    rule(Input::AmbientTemp, needs![Temp], NOTHING).only(Condition::Never),
    rule(Input::HeatRelease, needs![Heat, Release | Flare], set!(Rate)),
    rule(Input::Rate, needs![Emission | Rate], OF_RATE),
    rule(Input::Rate, needs![Pollutant | Release | Emission], set!(OF_RATE | Flow)).only(Condition::WithUnit),
    rule(Input::Limit, needs![Limit | Standard], set!(OF_AIR | Max)).only(Condition::WithUnit),
    rule(Input::Background, needs![Background], OF_AIR),
    rule(Input::Averaging, needs![Averaging], set!(Time)),
    rule(Input::Wind, needs![Wind], set!(Speed | AtTenMetres)),
    rule(Input::Wind, needs![Speed], NOTHING).only(Condition::Never),
    rule(Input::WindHeight, needs![Height, Anemometer | Wind], NOTHING),
    rule(Input::MixingHeight, needs![Height | Layer, Mixing], NOTHING),
    rule(Input::MixingHeight, needs![Height, Fence, Layer], NOTHING),
    rule(Input::Class, needs![Stability], set!(Class | Air)),
    rule(Input::Class, needs![Class], NOTHING).only(Condition::Never),
    rule(Input::LandUse, needs![Land], set!(Class)),
    // A terrain's height is as often above the sea as above the stack's base.
    rule(Input::TerrainHeight, needs![Terrain], NOTHING).only(Condition::Never),
    rule(Input::ReceptorHeight, needs![Height, Receptor], NOTHING),
    rule(Input::MinDistance, needs![Fence], set!(Distance | Min)),
    rule(Input::MinDistance, needs![Distance, Min], set!(Receptor | Downwind)),
    rule(Input::MaxDistance, needs![Distance, Max], set!(Downwind)),
    rule(Input::X, needs![Distance | Downwind], set!(Receptor)),
    rule(Input::MinDistance, needs![Distance], NOTHING).only(Condition::Never),
    rule(Input::Y, needs![Crosswind], set!(Distance | Receptor)),
    rule(Input::HalfLife, needs![HalfLife], set!(Time | Pollutant)).only(Condition::WithUnit),
    rule(Input::MolarMass, needs![Molar, Mass], set!(Pollutant)),
    rule(Input::FrictionVelocity, needs![Friction, Speed], NOTHING),
    rule(Input::ObukhovLength, needs![Obukhov], set!(Length)),
    rule(Input::Roughness, needs![Roughness], set!(Length | Height)),
    rule(Input::SigmaTheta, needs![Direction, Deviation], set!(Wind | Standard | AtTenMetres)),
    rule(Input::WindDirection, needs![Direction], set!(Wind | AtTenMetres)),
    rule(Input::Cloud, needs![Cloud], NOTHING),
    rule(Input::TempGradient, needs![Temp, Gradient], set!(Air)),
    rule(Input::LowerHeight, needs![Height, Lower], NOTHING),
    rule(Input::LowerWind, needs![Wind | Speed, Lower], NOTHING),
    rule(Input::LowerTemp, needs![Temp, Lower], set!(Air)),
    rule(Input::UpperHeight, needs![Height, Upper], NOTHING),
    rule(Input::UpperWind, needs![Wind | Speed, Upper], NOTHING),
    rule(Input::UpperTemp, needs![Temp, Upper], set!(Air)),
];

/// Whether the header has no known unit that is of another kind than the input's.
fn suits(phrase: &Phrase, input: Input) -> bool {
    input.quantity().is_none_or(|quantity| !matches!(phrase.unit(quantity), Err(UnitError::WrongKind { .. })))
}

/// The input that all the words name, and what else must hold.
pub fn named(phrase: &Phrase) -> Option<(Input, Condition)> {
    let rule = RULES
        .iter()
        .find(|rule| rule.condition != Condition::Never && rule.covers(phrase.meanings) && suits(phrase, rule.input))?;
    // A flow "at standard conditions" in plain m3/h would pass for an actual one.
    let is_normal = || matches!(rule.input.quantity().map(|own| phrase.unit(own)), Some(Ok(Some(unit))) if unit.amount == Amount::NormalGas);
    (rule.input != Input::Flow || !phrase.meanings.contains(Standard) || is_normal())
        .then_some((rule.input, rule.condition))
}

/// Whether the words show the column to be something that is never an input, such as a fuel or a place on a map.
pub fn is_something_else(phrase: &Phrase) -> bool {
    let meanings = phrase.meanings;
    meanings.contains(Other)
        || (meanings.contains(Coordinate) && !meanings.contains(Terrain))
        || (meanings.contains(Direction) && !meanings.contains(Deviation))
}

/// The inputs that some of the words point to, with a unit that does not rule them out.
pub fn related(phrase: &Phrase) -> InputSet {
    if is_something_else(phrase) {
        return InputSet::empty();
    }
    // "Release" alone says too little, and a spread is of nothing but a direction.
    let meanings = phrase.meanings - Release;
    let fitting = RULES.iter().filter(|rule| rule.fits(meanings) && suits(phrase, rule.input));
    fitting
        .map(|rule| rule.input)
        .filter(|&input| input == Input::SigmaTheta || !meanings.contains(Deviation))
        .collect()
}

pub fn is_known(phrase: &Phrase) -> bool {
    !phrase.meanings.contains(Unknown)
}

/// Whether a plain "Height" or "Rate" beneath a group with this name is that thing's, and not the source's.
pub fn claims_what_is_beneath(group: &Phrase) -> bool {
    !group.meanings.is_disjoint(Building | Terrain | Receptor | Anemometer | Fence | Limit | Background | Other)
}

pub fn names_a_pollutant(phrase: &Phrase) -> bool {
    phrase.meanings.contains(Pollutant)
}

/// Whether it could be a substance that is not in our list, or the rate of one.
pub fn is_unknown_name(phrase: &Phrase) -> bool {
    phrase.meanings.contains(Unknown) && phrase.meanings.is_subset(OF_RATE | Unknown)
}

pub fn is_at_ten_metres(phrase: &Phrase) -> bool {
    phrase.meanings.contains(AtTenMetres)
}

pub fn is_coordinate(phrase: &Phrase) -> bool {
    phrase.meanings.contains(Coordinate)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(header: &str) -> String {
        let phrase = Phrase::new(header);
        let Some((input, _)) = named(&phrase) else { return String::new() };
        let unit = input
            .quantity()
            .map(|quantity| phrase.unit(quantity).map_or("?", |unit| unit.map_or("", |unit| unit.name())));
        format!("{} {}", input.name(), unit.unwrap_or_default()).trim_end().into()
    }

    #[test]
    fn headers_are_read_by_their_words() {
        for (header, expected) in [
            ("Stack Ht (ft)", "stack_height ft"),
            ("StackHeightFt", "stack_height ft"),
            ("stkhgt_m_agl", "stack_height m"),
            ("Stack.Height..m.", "stack_height m"),
            ("Height of stack above ground, ft", "stack_height ft"),
            ("Schornsteinhöhe [m]", "stack_height m"),
            ("Hauteur de la cheminée (m)", "stack_height m"),
            ("Altura de chimenea en m", "stack_height m"),
            ("Stack Ht (yd)", "stack_height ?"),
            ("Inside Dia. (in.)", "diameter in"),
            ("dia_in", "diameter in"),
            ("Mündungsdurchmesser in mm", "diameter mm"),
            ("Austrittsgeschwindigkeit (m/s)", "exit_velocity m/s"),
            ("Vitesse d'éjection (m/s)", "exit_velocity m/s"),
            ("Exhaust Vel ft/sec", "exit_velocity ft/s"),
            ("Abgastemperatur °C", "exit_temp C"),
            ("Temp. de salida (ºC)", "exit_temp C"),
            ("EXIT_TEMP_DEG_F", "exit_temp F"),
            ("Normvolumenstrom (Nm³/h)", "flow Nm3/h"),
            ("Débit des gaz (m3/h)", "flow m3/h"),
            ("SO2 (lb/hr)", "rate lb/h"),
            ("SO₂-Massenstrom kg/h", "rate kg/h"),
            ("Débit de NOx (kg/h)", "rate kg/h"),
            ("PM2.5 Emissions, tons/yr", "rate ton/yr"),
            ("PM2,5 [g/s]", "rate g/s"),
            ("I-131 (GBq/a)", "rate GBq/yr"),
            ("tpy_NOx", "rate tpy"),
            ("nox_lb_per_day", "rate lb/d"),
            ("Rate (kg/h) 2023", "rate kg/h"),
            ("Max Rate (lb/hr, 2024)", "rate lb/h"),
            ("Q/kg/h", "rate kg/h"),
            ("SO2_lb_per_MMBtu", "rate ?"),
            ("Bldg Ht (ft)", "building_height ft"),
            ("Min horiz bldg dim (m)", "building_width m"),
            ("Gebäudelänge [m]", "building_length m"),
            ("QS (g/s)", "rate g/s"),
            ("Stack height（ft）", "stack_height ft"),
            ("1-hr NAAQS (µg/m³)", "limit ug/m3"),
            ("Bkg Conc ug m-3", "background ug/m3"),
            ("Vorbelastung (µg/m³)", "background ug/m3"),
            ("WSPD (kt)", "wind kn"),
            ("WS_ms_Avg", "wind m/s"),
            ("wind_speed_10m (km/h)", "wind km/h"),
            ("Vitesse du vent (m/s)", "wind m/s"),
            ("Windgeschwindigkeit", "wind"),
            ("WindDir_SD1_WVT", "sigma_theta"),
            ("Distance to fence (m)", "min_distance m"),
            ("Boundary layer height", "mixing_height"),
            ("y_crosswind_m", "y m"),
            ("Clase de estabilidad", "class"),
        ] {
            assert_eq!(read(header), expected, "{header}");
        }
    }

    #[test]
    fn one_word_too_many_keeps_a_column_unread() {
        for header in [
            "Fuel (kg/h)",
            "Coal feed rate (t/h)",
            "SO2 (mg/m3)",
            "Emission limit (mg/m3)",
            "Emission factor",
            "Mass flow (kg/h)",
            "Normvolumenstrom (m3/h)",
            "Outer diameter (m)",
            "Distance to building (m)",
            "Base elevation (m)",
            "Heat input (MMBtu/hr)",
            "WS_50m",
            "WS_ms_Max",
            "Soil temp",
            "ref_height",
            "Date",
            "Stack",
        ] {
            assert_eq!(read(header), "", "{header}");
        }
    }
}
