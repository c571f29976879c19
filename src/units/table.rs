//! Every unit: the listed ones, and those that are put together from an amount and a time or a volume.

use std::sync::OnceLock;

use super::quantity::{Amount, Quantity, Unit};

const fn unit(names: &'static [&'static str], factor: f64) -> Unit {
    Unit { names, factor, offset: 0.0, amount: Amount::Unstated, is_listed: true }
}

const fn mass(names: &'static [&'static str], factor: f64) -> Unit {
    Unit { amount: Amount::Mass, ..unit(names, factor) }
}

const fn activity(names: &'static [&'static str], factor: f64) -> Unit {
    Unit { amount: Amount::Activity, ..unit(names, factor) }
}

const fn volume(names: &'static [&'static str], factor: f64) -> Unit {
    Unit { amount: Amount::Volume, ..unit(names, factor) }
}

pub const FOOT: f64 = 0.3048;
pub const KNOT: f64 = 1852.0 / HOUR;
pub const ZERO_CELSIUS: f64 = 273.15;
const MILE: f64 = 1609.344;
const POUND: f64 = 453.592_37;
const CURIE: f64 = 3.7e10;
const SHORT_TON: f64 = 2000.0 * POUND;
const HOUR: f64 = 3600.0;
const DAY: f64 = 24.0 * HOUR;
/// The Julian year.
const YEAR: f64 = 365.25 * DAY;
/// The International Table Btu, in joules.
const BTU: f64 = 1_055.055_852_62;

/// The temperature of a normal cubic metre, in kelvin.
pub const NORMAL_TEMP: f64 = ZERO_CELSIUS;
/// A standard cubic foot, at 68 °F, in normal cubic metres.
const STANDARD_CUBIC_FOOT: f64 = FOOT * FOOT * FOOT * NORMAL_TEMP / 293.15;

/// The listed units. The first of each quantity is its default.
#[rustfmt::skip]
pub static LISTED: [(Quantity, &str, &[Unit]); 15] = [
    (Quantity::Length, "length", &[
        unit(&["m", "metre", "metres", "meter", "meters"], 1.0), unit(&["km"], 1000.0), unit(&["cm"], 0.01),
        unit(&["mm"], 0.001), unit(&["ft", "feet", "foot"], FOOT), unit(&["in", "inch", "inches"], 0.0254),
        unit(&["mi", "mile", "miles"], MILE),
    ]),
    (Quantity::Speed, "speed", &[
        unit(&["m/s", "mps", "ms"], 1.0), unit(&["km/h", "kmh", "kph"], 1.0 / 3.6), unit(&["mph", "mi/h", "mp/h"], MILE / HOUR),
        unit(&["kn", "kt", "kts", "knot", "knots"], KNOT), unit(&["ft/s", "fps"], FOOT),
        unit(&["ft/min", "fpm"], FOOT / 60.0),
    ]),
    (Quantity::Rate, "release rate", &[
        mass(&["g/s", "gs", "gps"], 1.0), mass(&["mg/s"], 1e-3), mass(&["ug/s"], 1e-6), mass(&["kg/s"], 1e3),
        mass(&["g/h"], 1.0 / HOUR), mass(&["kg/h", "kgh"], 1e3 / HOUR), mass(&["lb/h", "lbs/h"], POUND / HOUR),
        mass(&["kg/d"], 1e3 / DAY), mass(&["kg/yr"], 1e3 / YEAR), mass(&["t/yr", "tonnes/yr"], 1e6 / YEAR),
        activity(&["Bq/s"], 1.0), activity(&["kBq/s"], 1e3), activity(&["MBq/s"], 1e6), activity(&["GBq/s"], 1e9),
        activity(&["Bq/h"], 1.0 / HOUR), activity(&["Bq/yr"], 1.0 / YEAR), activity(&["Ci/s"], CURIE),
        activity(&["Ci/yr"], CURIE / YEAR),
    ]),
    (Quantity::Time, "time", &[
        unit(&["s"], 1.0), unit(&["min"], 60.0), unit(&["h"], HOUR), unit(&["d"], DAY), unit(&["yr"], YEAR),
    ]),
    (Quantity::Frequency, "decay constant", &[
        unit(&["1/s"], 1.0), unit(&["1/min"], 1.0 / 60.0), unit(&["1/h"], 1.0 / HOUR), unit(&["1/d"], 1.0 / DAY),
        unit(&["1/yr"], 1.0 / YEAR),
    ]),
    (Quantity::Flow, "volume flow", &[
        unit(&["m3/s", "Am3/s"], 1.0), unit(&["m3/min", "Am3/min"], 1.0 / 60.0), unit(&["m3/h", "Am3/h"], 1.0 / HOUR),
        unit(&["acfm", "cfm", "ft3/min"], FOOT * FOOT * FOOT / 60.0), unit(&["ft3/s"], FOOT * FOOT * FOOT),
    ]),
    (Quantity::Temperature, "temperature", &[
        unit(&["K", "kelvin"], 1.0),
        Unit { offset: ZERO_CELSIUS, ..unit(&["C", "degC", "deg/C", "celsius", "℃"], 1.0) },
        Unit { offset: 459.67, ..unit(&["F", "degF", "deg/F", "fahrenheit", "℉"], 5.0 / 9.0) },
    ]),
    (Quantity::Power, "power", &[
        unit(&["W", "J/s"], 1.0), unit(&["kW"], 1e3), unit(&["MW"], 1e6), unit(&["cal/s"], 4.184),
        unit(&["kcal/s"], 4184.0), unit(&["Btu/h"], BTU / HOUR), unit(&["MMBtu/h"], 1e6 * BTU / HOUR),
    ]),
    (Quantity::Concentration, "concentration", &[
        mass(&["g/m3"], 1.0), mass(&["mg/m3"], 1e-3), mass(&["ug/m3", "ugm3"], 1e-6), mass(&["ng/m3"], 1e-9),
        volume(&["ppm", "ppmv"], 1e-6), volume(&["ppb", "ppbv"], 1e-9),
        activity(&["Bq/m3"], 1.0), activity(&["kBq/m3"], 1e3), activity(&["Ci/m3"], CURIE),
    ]),
    // Each of the concentrations above, times a metre.
    (Quantity::Crosswind, "crosswind integral", &[
        mass(&["g/m2"], 1.0), mass(&["mg/m2"], 1e-3), mass(&["ug/m2"], 1e-6), mass(&["ng/m2"], 1e-9),
        volume(&["ppm*m"], 1e-6), volume(&["ppb*m"], 1e-9),
        activity(&["Bq/m2"], 1.0), activity(&["kBq/m2"], 1e3), activity(&["Ci/m2"], CURIE),
    ]),
    (Quantity::Angle, "angle", &[
        unit(&["deg", "degree", "degrees"], 1.0), unit(&["rad", "radian", "radians"], 180.0 / std::f64::consts::PI),
    ]),
    (Quantity::Gradient, "temperature gradient", &[
        unit(&["K/100m", "C/100m", "K/100/m", "C/100/m"], 1.0), unit(&["K/m", "C/m"], 100.0), unit(&["K/km", "C/km"], 0.1),
    ]),
    (Quantity::MolarMass, "molar mass", &[unit(&["g/mol", "kg/kmol"], 1.0), unit(&["kg/mol"], 1000.0)]),
    (Quantity::Share, "a share", &[unit(&["share"], 1.0)]),
    (Quantity::Cover, "cloud cover", &[unit(&["tenths"], 1.0), unit(&["%"], 0.1), unit(&["oktas", "okta"], 1.25)]),
];

#[rustfmt::skip]
const MASSES: [(&str, f64); 11] = [
    ("pg", 1e-12), ("ng", 1e-9), ("ug", 1e-6), ("mg", 1e-3), ("g", 1.0), ("kg", 1e3), ("Mg", 1e6), ("t", 1e6),
    ("kt", 1e9), ("lb", POUND), ("ton", SHORT_TON),
];
#[rustfmt::skip]
const ACTIVITIES: [(&str, f64); 14] = [
    ("uBq", 1e-6), ("mBq", 1e-3), ("Bq", 1.0), ("kBq", 1e3), ("MBq", 1e6), ("GBq", 1e9), ("TBq", 1e12), ("PBq", 1e15),
    ("pCi", 1e-12 * CURIE), ("nCi", 1e-9 * CURIE), ("uCi", 1e-6 * CURIE), ("mCi", 1e-3 * CURIE), ("Ci", CURIE),
    ("kCi", 1e3 * CURIE),
];
const TIMES: [(&str, f64); 7] =
    [("s", 1.0), ("min", 60.0), ("h", HOUR), ("d", DAY), ("week", 7.0 * DAY), ("month", YEAR / 12.0), ("yr", YEAR)];

/// The units of a quantity that are not listed. They are made when a listed one has not matched.
pub fn further(quantity: Quantity) -> &'static [Unit] {
    static UNITS: [OnceLock<Vec<Unit>>; LISTED.len()] = [const { OnceLock::new() }; LISTED.len()];
    UNITS[quantity as usize].get_or_init(|| {
        let is_new = |own: &Unit| LISTED[quantity as usize].2.iter().all(|listed| !listed.names.contains(&own.name()));
        compose(quantity).into_iter().filter(is_new).map(|own| Unit { is_listed: false, ..own }).collect()
    })
}

fn compose(quantity: Quantity) -> Vec<Unit> {
    let released = |under: &[(&str, f64)]| {
        [ratios(&MASSES, under, Amount::Mass), ratios(&ACTIVITIES, under, Amount::Activity)].concat()
    };
    let per_rate = |names| Unit { amount: Amount::PerRate, ..unit(names, 1.0) };
    let normal = |names, factor| Unit { amount: Amount::NormalGas, ..unit(names, factor) };
    match quantity {
        Quantity::Rate => {
            let mut units = released(&TIMES);
            // A spreadsheet that capitalises mg/s makes it a billion times too large, and nobody means that.
            units.retain(|own| own.name() != "Mg/s");
            let by_area: Vec<_> = TIMES
                .iter()
                .flat_map(|(time, size)| [format!("{time}/m2"), format!("m2/{time}")].map(|name| (name, *size)))
                .collect();
            let by_area: Vec<_> = by_area.iter().map(|(name, size)| (name.as_str(), *size)).collect();
            units.extend(ratios(&MASSES[2..6], &by_area, Amount::MassPerArea));
            units.extend(ratios(&ACTIVITIES[2..5], &by_area, Amount::ActivityPerArea));
            units.extend([mass(&["tpy"], SHORT_TON / YEAR), mass(&["tpa"], 1e6 / YEAR), mass(&["pph"], POUND / HOUR)]);
            units
        }
        Quantity::Concentration => {
            let mut units = released(&[("m3", 1.0)]);
            units.retain(|own| own.name() != "Mg/m3");
            units.extend([per_rate(&["s/m3"]), activity(&["uCi/ml", "uCi/cc", "uCi/cm3"], CURIE)]);
            units
        }
        Quantity::Crosswind => {
            let mut units = released(&[("m2", 1.0)]);
            units.retain(|own| own.name() != "Mg/m2");
            units.push(per_rate(&["s/m2"]));
            units
        }
        Quantity::Flow => [
            ratios(
                &[("m3", 1.0), ("l", 1e-3), ("ft3", FOOT.powi(3)), ("acf", FOOT.powi(3))],
                &TIMES[..4],
                Amount::Unstated,
            ),
            ratios(&[("Nm3", 1.0), ("scf", STANDARD_CUBIC_FOOT)], &TIMES[..4], Amount::NormalGas),
            vec![unit(&["acfs", "cfs"], FOOT.powi(3)), unit(&["acfh", "cfh"], FOOT.powi(3) / HOUR)],
            vec![normal(&["scfm"], STANDARD_CUBIC_FOOT / 60.0), normal(&["scfh"], STANDARD_CUBIC_FOOT / HOUR)],
        ]
        .concat(),
        Quantity::Speed => ratios(&[("m", 1.0), ("cm", 0.01)], &TIMES[..2], Amount::Unstated),
        Quantity::Power => {
            ratios(&[("kJ", 1e3), ("MJ", 1e6), ("GJ", 1e9), ("kcal", 4184.0)], &TIMES[..3], Amount::Unstated)
        }
        Quantity::Temperature => vec![unit(&["degK", "deg/K"], 1.0), unit(&["degR", "deg/R", "rankine"], 5.0 / 9.0)],
        _ => Vec::new(),
    }
}

/// Each of `over` divided by each of `under`.
fn ratios(over: &[(&str, f64)], under: &[(&str, f64)], amount: Amount) -> Vec<Unit> {
    let ratio = |(top, size): (&str, f64), (bottom, share): (&str, f64)| {
        // These few names live as long as the program.
        let names = vec![&*format!("{top}/{bottom}").leak()].leak();
        Unit { amount, ..unit(names, size / share) }
    };
    over.iter().flat_map(|&top| under.iter().map(move |&bottom| ratio(top, bottom))).collect()
}
