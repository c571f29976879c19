//! SCREEN3's questions, in their order.

use std::io::Read;

use super::answers::{Answers, Automated, Discrete};
use super::error::AnswerError;
use super::lines::{Answered, Lines};
use super::options::{self, SourceKind};
use crate::case::{CavityName, Input, Measure, Value};
use crate::choice::Choice;
use crate::screening::{Hill, strongest_wind};
use crate::source::{Flare, JOULES_PER_CALORIE, Rise, Source, Stack};
use crate::units::Amount;
use crate::units::number::brief;
use crate::weather::{LandUse, LidRule, StabilityClass};

const LARGEST_FILE: u64 = 1 << 20;
/// SCREEN3 raises a smaller diameter or exit velocity to this.
const TINY: f64 = 1e-5;
const FARTHEST: f64 = 100_000.0;
/// Of hills, ranges and distances together. SCREEN3 itself keeps track of 50.
const MOST_PLACES: usize = 1000;

pub fn read(file: impl Read) -> Answered<Answers> {
    let mut bytes = Vec::new();
    if file.take(LARGEST_FILE + 1).read_to_end(&mut bytes)? as u64 > LARGEST_FILE {
        return Err(AnswerError::TooLarge);
    }
    if bytes.starts_with(b"\xff\xfe") || bytes.starts_with(b"\xfe\xff") {
        return Err(AnswerError::Utf16);
    }
    let text = str::from_utf8(&bytes).map_or_else(|_| encoding_rs::WINDOWS_1252.decode(&bytes).0, Into::into);
    let mut interview = Interview { lines: Lines::new(&text), answers: Answers::default(), top: 0.0 };
    interview.run()?;
    Ok(Answers { lines: interview.lines.read, warnings: interview.lines.warnings, ..interview.answers })
}

struct Interview<'a> {
    lines: Lines<'a>,
    answers: Answers,
    /// The height of the release, with a flare's flame.
    top: f64,
}

impl Interview<'_> {
    fn run(&mut self) -> Answered<()> {
        let title = self.lines.line("the title")?;
        self.answers.title = title.trim_matches(['\u{feff}', '\0', ' ', '\t']).chars().take(79).collect();
        let options = options::read(&mut self.lines)?;
        if options.brode {
            self.set(Input::LidRule, Value::Choice(&LidRule::Brode));
        }
        if let Some(height) = options.anemometer {
            self.keep(Input::WindHeight, height)?;
        }
        let land_use = self.source(options.kind)?;
        let is_stack = matches!(options.kind, SourceKind::Stack | SourceKind::Flare);
        let has_cavity = is_stack && self.building()?;
        self.answers.has_simple_terrain = !is_stack || self.hills()?;
        if self.answers.has_simple_terrain {
            let has_terrain =
                options.kind != SourceKind::Area && self.lines.yes("whether there is simple terrain above the base")?;
            self.weather()?;
            self.automated(has_terrain)?;
            self.discrete(has_terrain, options.kind == SourceKind::Area)?;
            if options.cavity_of_1993 && has_cavity {
                self.offsets()?;
            }
            if is_stack && land_use == LandUse::Rural && self.top >= 10.0 {
                self.fumigation()?;
            }
        }
        // The last answer changes no result, but a wrong one shows that the answers have slipped.
        if !self.lines.has_ended() {
            self.lines.yes("whether to print a copy")?;
        }
        if !self.lines.has_ended() {
            self.lines.warn("this answers the last question, and the lines after it are not read");
        }
        Ok(())
    }

    fn set(&mut self, input: Input, value: Value) {
        self.answers.inputs.push((input, value));
    }

    /// Takes a number from the last line as an input.
    fn keep(&mut self, input: Input, number: f64) -> Answered<f64> {
        self.set(input, self.lines.checked(input, number)?.into());
        Ok(number)
    }

    fn ask(&mut self, input: Input, question: &'static str) -> Answered<f64> {
        let number = self.lines.not_negative(question)?;
        self.keep(input, number)
    }

    /// For a diameter, a velocity or a flow, of which 0 stands for no rise.
    fn keep_tiny(&mut self, input: Input, number: f64) -> Answered<()> {
        self.lines.checked(input, number.max(1.0))?;
        self.set(input, number.max(TINY).into());
        Ok(())
    }

    fn source(&mut self, kind: SourceKind) -> Answered<LandUse> {
        let number = match self.lines.number("the emission rate")? {
            ..=0.0 => return self.lines.skipped("give more than 0"),
            number => self.lines.checked(Input::Rate, number)?,
        };
        let amount = if kind == SourceKind::Area { Amount::MassPerArea } else { Amount::Mass };
        self.set(Input::Rate, Value::Number(Measure { number, amount }));
        self.top = match kind {
            SourceKind::Stack | SourceKind::Flare => self.ask(Input::StackHeight, "the stack's height")?,
            SourceKind::Volume | SourceKind::Area => self.ask(Input::ReleaseHeight, "the height of the release")?,
        };
        match kind {
            SourceKind::Stack => self.exhaust()?,
            SourceKind::Flare => {
                let watts = JOULES_PER_CALORIE * self.lines.not_negative("the total heat release in cal/s")?;
                let stack = Stack { height: self.top, rise: Rise::None };
                self.top = Source::Flare(Flare::new(stack, self.keep(Input::HeatRelease, watts)?)).release_height();
            }
            SourceKind::Volume => {
                self.ask(Input::InitialSigmaY, "the initial lateral dimension")?;
                self.ask(Input::InitialSigmaZ, "the initial vertical dimension")?;
            }
            SourceKind::Area => {
                let ratio =
                    self.ask(Input::AreaLength, "the longer side")? / self.ask(Input::AreaWidth, "the shorter side")?;
                if ratio.max(ratio.recip()) > 10.0 {
                    return self.lines.skipped("it takes sides up to 10 to 1, while plume screen takes any shape");
                }
            }
        }
        self.ask(Input::ReceptorHeight, "the receptor's height")?;
        let land_use = self.lines.land_use()?;
        self.set(Input::LandUse, Value::Choice(land_use));
        if kind == SourceKind::Area && !self.lines.yes("whether to search for the worst wind direction")? {
            let angle = self.lines.number("the wind's angle to the longer side")?;
            self.keep(Input::WindAngle, angle)?;
        }
        Ok(*land_use)
    }

    fn exhaust(&mut self) -> Answered<()> {
        let diameter = self.lines.not_negative("the stack's inner diameter")?;
        self.keep_tiny(Input::Diameter, diameter)?;
        match self.lines.velocity()? {
            (Input::Flow, flow) if flow > 0.0 => drop(self.keep(Input::Flow, flow)?),
            (_, velocity) => self.keep_tiny(Input::ExitVelocity, velocity)?,
        }
        self.ask(Input::ExitTemp, "the exit temperature in K")?;
        self.ask(Input::AmbientTemp, "the air's temperature in K").map(drop)
    }

    /// Whether the building has a cavity, which needs all three sizes.
    fn building(&mut self) -> Answered<bool> {
        if !self.lines.yes("whether there is a building")? {
            self.set(Input::BuildingHeight, 0.0.into());
            return Ok(false);
        }
        let height = self.ask(Input::BuildingHeight, "the building's height")?;
        let width = self.ask(Input::BuildingWidth, "the building's shorter side")?;
        let length = self.ask(Input::BuildingLength, "the building's longer side")?;
        if width.max(length) == 0.0 {
            self.set(Input::BuildingHeight, 0.0.into());
        }
        Ok(height.min(width).min(length) > 0.0)
    }

    fn count_place(&self) -> Answered<()> {
        let Answers { hills, automated, discrete, .. } = &self.answers;
        let is_full = hills.len() + automated.len() + discrete.len() + self.lines.warnings.len() >= MOST_PLACES;
        if is_full { self.lines.refuse(format!("a file may hold {MOST_PLACES} distances; split it")) } else { Ok(()) }
    }

    /// Whether the run goes on to simple terrain.
    fn hills(&mut self) -> Answered<bool> {
        if !self.lines.yes("whether there is complex terrain")? {
            return Ok(true);
        }
        loop {
            let (height, distance) = self.lines.pair("a terrain height and its distance, or 0 0")?;
            if height == 0.0 || distance == 0.0 {
                return self.lines.yes("whether to go on to simple terrain");
            }
            self.count_place()?;
            if height <= self.top {
                self.lines.warn("this terrain is not above the release, so it is left out, as in SCREEN3");
                continue;
            }
            let height = self.lines.checked(Input::TerrainHeight, height)?;
            self.answers.hills.push(Hill { height, distance: self.lines.checked(Input::TerrainDistance, distance)? });
        }
    }

    fn weather(&mut self) -> Answered<()> {
        let choice = self.lines.choice("the choice of weather", 3)?;
        if choice == 1 {
            return Ok(());
        }
        let class = &StabilityClass::ALL[self.lines.choice("the stability class", 6)? - 1];
        self.set(Input::Class, Value::Choice(class));
        if choice == 3 {
            let (wind, strongest) = (self.lines.number("the wind speed")?, strongest_wind(&[*class]));
            if !(1.0..=strongest).contains(&wind) {
                return self.lines.skipped(&format!("class {} takes winds from 1 to {strongest} m/s", class.name()));
            }
            self.set(Input::Wind, wind.into());
        }
        Ok(())
    }

    fn terrain(&mut self, has_terrain: bool) -> Answered<f64> {
        let height = if has_terrain { self.lines.not_negative("the terrain's height")? } else { 0.0 };
        if height > self.top {
            let top = brief(self.top, 5);
            self.lines.warn(format!(
                "the terrain is lowered to the release, {top} m, as in SCREEN3, so the real ground may get more"
            ));
        }
        Ok(height.min(self.top))
    }

    fn automated(&mut self, has_terrain: bool) -> Answered<()> {
        let mut goes_on = self.lines.yes("whether to use the automated distances")?;
        while goes_on {
            let last = self.answers.automated.last().copied();
            let terrain = self.terrain(has_terrain)?;
            if last.is_some_and(|last| terrain < last.terrain) {
                return self.lines.skipped("the terrain must not fall from one range to the next");
            }
            let (min, max) = self.lines.pair("the least and the greatest distance")?;
            if last.is_some_and(|last| min < last.max) {
                return self.lines.skipped("a range must not start before the last one ends");
            }
            self.count_place()?;
            self.answers.automated.push(Automated { terrain, min: self.lines.checked(Input::X, min.max(1.0))?, max });
            goes_on = has_terrain && self.lines.yes("whether another terrain height follows")?;
        }
        Ok(())
    }

    fn discrete(&mut self, has_terrain: bool, is_area: bool) -> Answered<()> {
        let mut goes_on = self.lines.yes("whether to use discrete distances")?;
        while goes_on {
            let terrain = self.terrain(has_terrain)?;
            loop {
                match self.lines.number("a distance, or 0")? {
                    x if x <= 0.0 || (x < 1.0 && !is_area) => break,
                    x if x > FARTHEST => return self.lines.skipped("give a distance up to 100000 m"),
                    x => self.count_place().map(|()| self.answers.discrete.push(Discrete { terrain, x }))?,
                }
            }
            goes_on = has_terrain && self.lines.yes("whether another terrain height follows")?;
        }
        Ok(())
    }

    fn offsets(&mut self) -> Answered<()> {
        self.lines.line("whether to list the cavity in every wind")?;
        let mut offset =
            |question| self.lines.number(question).and_then(|own| self.lines.checked(Input::StackOffset, own.abs()));
        let second = offset("the stack's offset along the longer side")?;
        let first = offset("the stack's offset along the shorter side")?;
        self.answers.offsets = Some([first, second]);
        self.set(Input::CavityMethod, Value::Choice(&CavityName::SchulmanScire));
        self.set(Input::StackOffset, first.max(second).into());
        Ok(())
    }

    fn fumigation(&mut self) -> Answered<()> {
        if self.lines.yes("whether to compute fumigation")? {
            self.set(Input::Fumigation, Value::Flag(true));
            if self.lines.yes("whether to compute shoreline fumigation")? {
                self.ask(Input::ShoreDistance, "the distance to the shore")?;
            }
        }
        Ok(())
    }
}
