//! Finding the unit that a text names.

use super::quantity::{Amount, Quantity, Unit};
use super::spelling::simplify;
use super::table::{LISTED, further};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum UnitError {
    #[error("\"{text}\" is not a known unit of {}; use {}", wanted.description(), wanted.unit_names())]
    Unknown { text: String, wanted: Quantity },
    #[error("{text} is a unit of {}, not of {}; use {}", found.description(), wanted.description(), wanted.unit_names())]
    WrongKind { text: String, found: Quantity, wanted: Quantity },
}

impl Unit {
    pub fn micrograms_per_cubic_metre() -> &'static Self {
        &Quantity::Concentration.listed()[2]
    }

    /// The unit of the same size in another quantity: ug/m2 for ug/m3, and the reverse.
    pub fn partner_in(&self, quantity: Quantity) -> Option<&'static Unit> {
        quantity.units().find(|other| (other.factor, other.amount) == (self.factor, self.amount))
    }
}

impl Quantity {
    /// The unit of a record's concentrations. A crosswind unit stands for its partner.
    pub fn concentration_unit(text: &str) -> Result<&'static Unit, UnitError> {
        let partner = Self::Crosswind.unit(text).ok().and_then(|unit| unit.partner_in(Self::Concentration));
        partner.map_or_else(|| Self::Concentration.unit(text), Ok)
    }

    pub fn description(self) -> &'static str {
        LISTED[self as usize].1
    }

    fn listed(self) -> &'static [Unit] {
        LISTED[self as usize].2
    }

    fn units(self) -> impl Iterator<Item = &'static Unit> {
        self.listed().iter().chain(std::iter::once(self).flat_map(further))
    }

    pub fn default_unit(self) -> &'static Unit {
        &self.listed()[0]
    }

    /// The unit of size 1 that counts this amount, such as g/s or Bq/s.
    pub fn base_unit(self, amount: Amount) -> &'static Unit {
        let base =
            (amount != Amount::Unstated).then(|| self.units().find(|unit| unit.factor == 1.0 && unit.amount == amount));
        base.flatten().unwrap_or(self.default_unit())
    }

    pub fn unit_names(self) -> String {
        let listed = self.listed().iter().map(Unit::name).collect::<Vec<_>>().join(", ");
        listed
            + match self {
                Self::Rate => {
                    ", tpy (short tons), tpa (tonnes), another mass or activity over a time, or g/s/m2 for an area"
                }
                Self::Flow => ", scfm, Nm3/h",
                Self::Concentration => ", s/m3",
                _ => "",
            }
    }

    /// The quantity that `text` is a unit of.
    pub fn of_unit(text: &str) -> Option<Self> {
        // No unit is this long, and a cell may be very long.
        let simple = (text.len() < 40).then(|| simplify(text))?;
        let quantities = || LISTED.iter().map(|entry| entry.0);
        let in_list = quantities().find(|quantity| find(quantity.listed(), &simple).is_some());
        // Most words are no unit, and need not have the further ones made to show it.
        let may_be_further = simple.contains('/') || is_abbreviation(&simple);
        in_list.or_else(|| quantities().find(|quantity| may_be_further && quantity.find_further(&simple).is_some()))
    }

    /// The unit that `text` names, or the reason why it will not do.
    pub fn unit(self, text: &str) -> Result<&'static Unit, UnitError> {
        if let Some(exact) = self.listed().iter().find(|unit| unit.name() == text) {
            return Ok(exact);
        }
        let simple = simplify(text);
        find(self.listed(), &simple).or_else(|| self.find_further(&simple)).ok_or_else(|| match Self::of_unit(text) {
            Some(found) => UnitError::WrongKind { text: text.into(), found, wanted: self },
            None => UnitError::Unknown { text: text.into(), wanted: self },
        })
    }

    /// Where both milli and mega exist, as in mg/yr and Mg/yr, the case must be exact.
    fn find_further(self, simple: &str) -> Option<&'static Unit> {
        let units = further(self);
        let is_alone = || units.iter().filter(|unit| unit.name().eq_ignore_ascii_case(simple)).count() < 2;
        units.iter().find(|unit| unit.names.contains(&simple)).or_else(|| find(units, simple).filter(|_| is_alone()))
    }
}

/// Case is ignored, unless it tells milli from mega, as in mW or Mg/s.
fn find(units: &'static [Unit], simple: &str) -> Option<&'static Unit> {
    let first = simple.split('/').next().unwrap_or_default();
    let mixed_case = first.contains(char::is_uppercase) && first.contains(char::is_lowercase);
    units.iter().find(|unit| {
        unit.names.iter().filter(|name| name.eq_ignore_ascii_case(simple)).any(|name| {
            let prefixed = ["MW", "MJ", "MBq", "mBq", "mCi", "mg"].iter().any(|start| name.starts_with(start));
            !(prefixed && mixed_case && name[..1] != simple[..1])
        })
    })
}

/// Such as tpy, gpm, dscfm and degR.
fn is_abbreviation(word: &str) -> bool {
    let word = word.to_lowercase();
    let per_time = ["py", "pa", "pd", "ph", "pm"].iter().filter_map(|end| word.strip_suffix(end));
    per_time.into_iter().any(|amount| ["t", "mt", "kt", "st", "p", "g", "l", "lb", "kg", "b"].contains(&amount))
        || ["cfm", "cfh", "cfs", "cfd", "scf"].iter().any(|end| word.ends_with(end) && word.len() < 8)
        || ["degk", "degr", "rankine"].contains(&word.as_str())
}

/// Whether a text is probably meant as a unit, be it a known one or not.
pub fn looks_like_unit(text: &str) -> bool {
    const PARTS: [&str; 37] = [
        "ng", "ug", "mg", "g", "kg", "t", "mt", "kt", "ton", "lb", "klb", "oz", "gr", "bq", "kbq", "mbq", "gbq", "tbq",
        "ci", "mci", "uci", "m2", "m3", "nm3", "sm3", "ft3", "gal", "yd", "btu", "mmbtu", "ppt", "ppmvd", "mol", "bft",
        "lbhr", "pa", "hpa",
    ];
    if text.len() >= 40 || text.eq_ignore_ascii_case("n/a") || Quantity::of_unit(text).is_some() {
        return Quantity::of_unit(text).is_some();
    }
    let simple = simplify(text).to_lowercase();
    let parts: Vec<&str> = simple.split('/').collect();
    let is_part = |part: &&str| PARTS.contains(part) || is_abbreviation(part);
    match parts[..] {
        // A lone letter is more often a symbol.
        [word] => word.len() > 1 && is_part(&word),
        _ => {
            let is_ratio = text.contains(['/', '+']) || text.contains("-1") || text.to_lowercase().contains("per");
            parts.iter().any(|part| {
                (is_part(part) && (is_ratio || part.len() > 1)) || (is_ratio && Quantity::of_unit(part).is_some())
            })
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Quantity::*, *};
    use approx::assert_relative_eq;

    #[test]
    fn the_table_is_in_the_order_of_the_quantities() {
        assert!(LISTED.iter().enumerate().all(|(index, entry)| entry.0 as usize == index));
        assert!(Concentration.units().all(|unit| unit.partner_in(Crosswind).is_some()));
        assert_eq!(Unit::micrograms_per_cubic_metre().name(), "ug/m3");
    }

    #[test]
    fn every_name_finds_its_own_unit() {
        for quantity in LISTED.map(|entry| entry.0) {
            for (unit, name) in quantity.units().flat_map(|unit| unit.names.iter().map(move |name| (unit, name))) {
                assert_eq!((quantity.unit(name), Quantity::of_unit(name)), (Ok(unit), Some(quantity)), "{name}");
            }
        }
    }

    #[test]
    fn spellings() {
        for (quantity, text, name) in [
            (Concentration, "µg/m³", "ug/m3"),
            (Concentration, "μg m⁻³", "ug/m3"),
            (Concentration, "MG/M3", "mg/m3"),
            (Concentration, "kg+1m-3", "kg/m3"),
            (Concentration, "micrograms per cubic meter", "ug/m3"),
            (Speed, "m s-1", "m/s"),
            (Speed, "m+1s-1", "m/s"),
            (Speed, "meters/second", "m/s"),
            (Speed, "feet per second", "ft/s"),
            (Rate, "kg_per_hr", "kg/h"),
            (Rate, "t/a", "t/yr"),
            (Rate, "t/an", "t/yr"),
            (Rate, "metric tons/year", "t/yr"),
            (Rate, "short tons per year", "ton/yr"),
            (Rate, "LBS/DAY", "lb/d"),
            (Rate, "#/hr", "lb/h"),
            (Flow, "Nm³/h", "Nm3/h"),
            (Flow, "cu. ft/min", "acfm"),
            (Temperature, "°C", "C"),
            (Temperature, "deg F", "F"),
            (Temperature, "degrees C", "C"),
            (Frequency, "/h", "1/h"),
            (Frequency, "s^-1", "1/s"),
            (Gradient, "°C/100 m", "K/100m"),
            (Power, "mw", "MW"),
        ] {
            assert_eq!(quantity.unit(text).map(Unit::name), Ok(name), "{text}");
        }
    }

    /// By hand, from 453.59237 g to the pound, 31,557,600 s to the year and 0.028316846592 m³ to the cubic foot.
    #[test]
    fn sizes() {
        for (quantity, text, size) in [
            (Rate, "tpy", 0.028_746_95),
            (Rate, "tons/yr", 0.028_746_95),
            (Rate, "tpa", 0.031_688_09),
            (Rate, "Mg/a", 0.031_688_09),
            (Rate, "mg/a", 3.168_809e-11),
            (Rate, "lb/day", 5.249_912e-3),
            (Rate, "g/min", 0.016_666_67),
            (Rate, "TBq/yr", 31_688.09),
            (Rate, "µCi/s", 37_000.0),
            (Rate, "mBq/s", 1e-3),
            (Concentration, "µCi/ml", 3.7e10),
            (Flow, "scfm", 4.397_491e-4),
        ] {
            assert_relative_eq!(quantity.unit(text).unwrap().factor, size, max_relative = 1e-6);
        }
    }

    #[test]
    fn what_could_mean_two_things_is_refused() {
        for (quantity, text) in [
            (Power, "mW"),
            (Rate, "Mg/s"),
            (Rate, "MG/YR"),
            (Rate, "MCi/yr"),
            (Rate, "mt/yr"),
            (Rate, "tph"),
            (Rate, "tons"),
            (Flow, "Sm3/h"),
            (Flow, "dscfm"),
            (Concentration, "mg/Nm3"),
        ] {
            assert!(quantity.unit(text).is_err(), "{text}");
            assert!(text == "mW" || looks_like_unit(text), "{text}");
        }
        assert!(!["max", "A-F", "urban/rural", "v2", "n/a", "T", "model a"].into_iter().any(looks_like_unit));
    }
}
