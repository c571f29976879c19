//! A source's worst case over all weather, set against a limit.

use enumset::enum_set;

use super::field::{Field, FieldUnit::*, extra, field};
use super::findings::Findings;
use super::notes::{Note, Notes};
use super::record::{Status, Trailer};
use super::task::{Calculation, Task};
use crate::case::building::{self, BUILDING};
use crate::case::further::{self, FURTHER};
use crate::case::model::{DECAY, SCHEME, read_decay, read_scheme};
use crate::case::receptor::{self, RANGE, RECEPTOR, read_range};
use crate::case::scale::{SCALE, Scale, temp_of_volumes};
use crate::case::source::{self, SOURCE, WITHOUT_RISE};
use crate::case::weather::read_lid_rule;
use crate::case::{CaseError, Doubt, Input, InputSet, Ledger, Result, Value};
use crate::choice::Choice;
use crate::screening::simple_terrain::{self, Worst};
use crate::screening::{self, Averaging, Finding, Further, Procedure, Scenario, WeatherCase};
use crate::source::Source;
use crate::units::Amount;
use crate::weather::{ANEMOMETER_HEIGHT, LOW_WIND, LandUse, LidRule, StabilityClass};

/// Their lists narrow the weather that is searched.
pub(super) const NARROWING: InputSet = enum_set!(Input::Class | Input::Wind);
const LIMIT: InputSet = enum_set!(Input::Limit | Input::Background | Input::Averaging);
const LID: InputSet = enum_set!(Input::LidRule | Input::MixingHeight);
pub(super) const EXTENDING: InputSet = enum_set!(BUILDING | FURTHER | WITHOUT_RISE | LID | Input::WindHeight);
pub(super) const INPUTS: InputSet =
    enum_set!(SOURCE | RECEPTOR | RANGE | SCHEME | DECAY | SCALE | NARROWING | LIMIT | EXTENDING);
/// A table in text leaves out these fields, and `stack-height` the last three too.
#[rustfmt::skip]
pub(super) const DETAILS: [&str; 16] = [
    "plume_height", "plume_wind", "simple_c_max", "simple_x_max", "downwash", "worst_angle", "cavity_c_max",
    "cavity_length", "inversion_c_max", "inversion_x", "shoreline_c_max", "shoreline_x", "terrain_c_24h",
    "c_max", "percent_of_limit", "allowable_rate",
];

/// The distances of the table by distance, in metres.
const DISTANCES: [f64; 9] = [100.0, 200.0, 500.0, 1000.0, 2000.0, 5000.0, 10_000.0, 20_000.0, 50_000.0];

pub static TASK: Task = Task {
    whole_lists: NARROWING,
    extending: EXTENDING,
    details: DETAILS.split_at(13).0,
    ..Task::of::<Screen>("screen", INPUTS, 50)
};

#[derive(Clone)]
pub struct Screen {
    pub scenario: Scenario,
    pub further: Further,
    pub weather: Vec<WeatherCase>,
    pub scale: Scale,
    pub averaging: Averaging,
    /// In the result's unit, like every concentration here.
    pub limit: Option<f64>,
    /// For a limit in ppm or ppb: its value in ppb, and the temperature in kelvin at which that holds.
    pub limit_by_volume: Option<(f64, f64)>,
    pub background: f64,
    pub rate_is_assumed: bool,
    pub partial: bool,
}

pub struct ScreenAnswer {
    pub findings: Findings,
    /// The finding with the worst hour, and that with the worst mean over the averaging time.
    pub worst: Option<Finding>,
    pub governing: Option<Finding>,
    /// The worst hour.
    pub c_max: f64,
    /// The worst mean over the averaging time, with the background.
    pub c_total: f64,
    pub percent_of_limit: Option<f64>,
    /// `None` without a limit, or when nothing arrives and any rate will do.
    pub allowable_rate: Option<f64>,
    pub status: Status,
    pub notes: Notes,
}

impl Calculation for Screen {
    type Answer = ScreenAnswer;
    const FIELDS: &[Field<Self, ScreenAnswer>] = &[
        field("x_max", Fixed("m"), |_, answer| answer.worst.map(|worst| worst.x).into()),
        field("c_max", Concentration, |_, answer| answer.c_max.into()),
        field("worst_class", Fixed(""), |_, answer| {
            answer.worst.and_then(|worst| worst.class).map(Choice::name).into()
        }),
        field("worst_wind", Listed("m/s"), |_, answer| answer.worst.and_then(|worst| worst.wind).into()),
        field("plume_height", Fixed("m"), |_, answer| answer.worst.and_then(|worst| worst.plume_height).into()),
        field("plume_wind", Fixed("m/s"), |_, answer| answer.worst.and_then(|worst| worst.plume_wind).into()),
        field("c_total", Concentration, |_, answer| answer.c_total.into()),
        field("percent_of_limit", Percent, |_, answer| answer.percent_of_limit.into()),
        field("allowable_rate", Rate, |_, answer| answer.allowable_rate.into()),
        extra("procedure", Fixed(""), |_, answer| answer.worst.map(|worst| worst.procedure.name()).into()),
        extra("simple_c_max", Concentration, |case, answer| case.hourly(answer.findings.simple()).into()),
        extra("simple_x_max", Fixed("m"), |_, answer| answer.findings.simple().map(|own| own.x).into()),
        extra("downwash", Fixed(""), |case, answer| {
            case.scenario.building.and(answer.findings.searched).map(|worst| worst.downwash.name()).into()
        }),
        extra("worst_angle", Fixed("deg"), |_, answer| {
            answer.findings.searched.and_then(|worst| worst.reading.angle).into()
        }),
        extra("cavity_c_max", Concentration, |case, answer| case.hourly(answer.of(Procedure::Cavity)).into()),
        extra("cavity_length", Fixed("m"), |_, answer| answer.of(Procedure::Cavity).map(|own| own.x).into()),
        extra("inversion_c_max", Concentration, |case, answer| case.hourly(answer.of(Procedure::Inversion)).into()),
        extra("inversion_x", Fixed("m"), |_, answer| answer.of(Procedure::Inversion).map(|own| own.x).into()),
        extra("shoreline_c_max", Concentration, |case, answer| case.hourly(answer.of(Procedure::Shoreline)).into()),
        extra("shoreline_x", Fixed("m"), |_, answer| answer.of(Procedure::Shoreline).map(|own| own.x).into()),
        extra("terrain_c_24h", Concentration, |case, answer| {
            answer
                .of(Procedure::ComplexTerrain)
                .and_then(|hill| hill.daily)
                .map(|own| case.scale.concentration(own))
                .into()
        }),
    ];

    fn read(ledger: &mut Ledger) -> Result<Self> {
        let source = source::read(ledger)?;
        Self::read_around(source, ledger)
    }

    fn solve(&self) -> Result<ScreenAnswer> {
        let findings = Findings::new(&self.scenario, &self.further, &self.weather)?;
        let worst = findings.highest(|own| own.hourly);
        let governing = findings.highest(|own| own.equivalent(self.averaging));
        let for_unit_rate = governing.map_or(0.0, |own| own.equivalent(self.averaging));
        let c_max = self.hourly(worst).unwrap_or(0.0);
        let c_total = governing.map_or(self.background, |own| self.total(&own));
        let notes = findings.notes(&self.scenario, &self.further, worst)
            | Note::PartialWeather.when(self.partial)
            | Note::OverLimit.when(self.limit.is_some_and(|limit| c_total > limit))
            | Note::BackgroundOverLimit.when(self.limit.is_some_and(|limit| self.background >= limit));
        Ok(ScreenAnswer {
            worst,
            governing,
            c_max,
            c_total,
            percent_of_limit: self.limit.map(|limit| 100.0 * c_total / limit),
            allowable_rate: self.headroom().map(|headroom| headroom / for_unit_rate).filter(|rate| rate.is_finite()),
            status: findings.status(worst),
            findings,
            notes,
        })
    }

    fn trailer(&self, answer: &ScreenAnswer) -> Trailer {
        Trailer { unit: self.scale.unit.name(), scale: Some(self.scale), status: answer.status, notes: answer.notes }
    }
}

impl ScreenAnswer {
    /// A procedure's highest finding, unless another of them gives the worst hour because the highest does not count.
    pub fn of(&self, procedure: Procedure) -> Option<Finding> {
        self.worst.filter(|worst| worst.procedure == procedure).or_else(|| self.findings.of(procedure))
    }
}

impl Screen {
    /// Reads everything but the source.
    pub(super) fn read_around(source: Source, ledger: &mut Ledger) -> Result<Self> {
        if source.has_neutral_rise() {
            return CaseError::NeutralRiseScreened.into();
        }
        let has_lid = !ledger.given.is_disjoint(LID);
        let (lid_rule, mixing_height) = if has_lid { read_lid_rule(ledger)? } else { (None, None) };
        let scenario = Scenario {
            building: building::read(ledger, &source)?,
            anemometer: ledger.number(Input::WindHeight).unwrap_or(ANEMOMETER_HEIGHT),
            lid_rule: lid_rule.unwrap_or(LidRule::Screening),
            mixing_height,
            receptor: receptor::read(ledger, &source)?,
            source,
            scheme: read_scheme(ledger),
            land_use: ledger.choice_or(Input::LandUse, &LandUse::Rural),
            decay: read_decay(ledger)?,
            range: read_range(ledger, screening::MAX_DISTANCE)?,
        };
        let (weather, partial) = read_weather(ledger)?;
        let scale = Scale::read(ledger)?;
        ledger.number_or(Input::Background, 0.0);
        // A limit on χ/Q holds for any rate.
        let limit = ledger.peek(Input::Limit).and_then(Value::measure).filter(|limit| limit.amount != Amount::PerRate);
        ledger.doubt_if(limit.is_some() && !ledger.has(Input::Rate), Doubt::AssumedRate);
        let averaging = ledger.choice_or(Input::Averaging, &Averaging::OneHour);
        if averaging == Averaging::Annual && matches!(source, Source::Area(_)) {
            return CaseError::AnnualArea.into();
        }
        Ok(Self {
            further: further::read(ledger, &scenario)?,
            scenario,
            weather,
            scale,
            averaging,
            limit: scale.given(Input::Limit, ledger)?,
            limit_by_volume: limit
                .filter(|own| own.amount == Amount::Volume)
                .map(|own| 1e9 * own.number)
                .zip(temp_of_volumes(ledger)),
            rate_is_assumed: ledger.doubts.contains(Doubt::AssumedRate),
            background: scale.given(Input::Background, ledger)?.unwrap_or(0.0),
            partial,
        })
    }

    pub fn with_height(&self, height: f64) -> Self {
        Self { scenario: self.scenario.with_height(height), ..self.clone() }
    }

    /// A finding's worst hour, in the result's unit.
    pub fn hourly(&self, finding: Option<Finding>) -> Option<f64> {
        finding.map(|own| self.scale.concentration(own.hourly))
    }

    /// From the worst hour to the worst mean. Near an area the wind's direction matters little, so EPA takes 1 there.
    pub fn factor(&self) -> f64 {
        if matches!(self.scenario.source, Source::Area(_)) { 1.0 } else { self.averaging.factor() }
    }

    /// A finding's mean over the averaging time, with the background.
    pub fn total(&self, finding: &Finding) -> f64 {
        self.scale.concentration(finding.equivalent(self.averaging)) * self.factor() + self.background
    }

    pub fn exceeds(&self, finding: &Finding) -> bool {
        self.limit.is_some_and(|limit| self.total(finding) > limit)
    }

    /// The largest product of the rate and the hourly value for a rate of 1 that meets the limit.
    pub(super) fn headroom(&self) -> Option<f64> {
        let room = (self.limit? - self.background).max(0.0);
        // Shaded by more than rounding, so that a run with this very product meets the limit.
        Some((1.0 - 1e-12) * room / (self.scale.per_rate(1.0) * self.factor()))
    }

    /// The weather cases of each class.
    pub fn classes(&self) -> impl Iterator<Item = &[WeatherCase]> {
        self.weather.chunk_by(|a, b| a.class == b.class)
    }

    /// The worst hour of each class, by the search over distance.
    pub fn by_class(&self) -> Vec<Worst> {
        self.classes().filter_map(|cases| simple_terrain::worst(&self.scenario, cases)).collect()
    }

    /// The worst hour at the fence line, at round distances, and at the end of the range, where the method gives one.
    pub fn by_distance(&self) -> Vec<(f64, Option<Worst>)> {
        let range = self.scenario.range;
        let inner = DISTANCES.into_iter().filter(|&x| range.min < x && x < range.max);
        let distances = [range.min].into_iter().filter(|&fence| fence > 1.0).chain(inner).chain([range.max]);
        distances.map(|x| (x, simple_terrain::worst_at(&self.scenario, &self.weather, x))).collect()
    }
}

/// The cases that `class` and `wind` leave, and whether any of the 54 is missing from them.
fn read_weather(ledger: &mut Ledger) -> Result<(Vec<WeatherCase>, bool)> {
    let listed = ledger.list(Input::Class, Value::choice);
    let is_listed = |class: &StabilityClass| listed.as_ref().is_none_or(|list| list.contains(class));
    let classes: Vec<_> = StabilityClass::ALL.iter().copied().filter(is_listed).collect();
    let winds = ledger.list(Input::Wind, Value::number);
    let partial = classes.len() < StabilityClass::ALL.len()
        || winds.as_ref().is_some_and(|winds| !screening::WINDS.iter().all(|wind| winds.contains(wind)));
    let is_narrowed = winds.is_some();
    let winds = winds.as_deref().unwrap_or(&screening::WINDS);
    if winds.len() > 1000 {
        return CaseError::TooManyWinds.into();
    }
    let weather = WeatherCase::combine(&classes, winds);
    let strongest = screening::strongest_wind(&classes);
    ledger.doubt_if(is_narrowed && winds.iter().any(|&wind| wind > strongest), Doubt::WindLeftOut);
    if let Some(&wind) = winds.iter().find(|&&wind| wind < LOW_WIND).or(winds.first().filter(|_| weather.is_empty())) {
        return CaseError::NoScreeningWeather { wind, classes, strongest }.into();
    }
    Ok((weather, partial))
}
