//! A report's account of the method: what was computed, by whose formulas, and where they stop holding.
//!
//! `docs/methods.md` and the pages beside it have the formulas in full. A change there belongs here too.

use enumset::{EnumSet, EnumSetType};

use super::document::{Block, Facts};
use super::show;
use crate::case::{Input, Ledger, ModelName, RiseName, Value};
use crate::choice::Choice;
use crate::papers::Paper;
use crate::sigma::Scheme;

/// In the order of the report.
#[derive(EnumSetType)]
pub enum Topic {
    Screening,
    StackHeight,
    AnswerFiles,
    Site,
    Sectors,
    HourlyWeather,
    Maximum,
    Fit,
    Gaussian,
    Turbulence,
    TwoLevel,
    LowWind,
    LinearDiffusivity,
    BriggsRise,
    OtherRise,
    Flare,
    Wake,
    Cavity,
    Fumigation,
    Hill,
    Volume,
    Area,
    Decay,
    Stability,
    Scores,
    Tables,
}

impl Topic {
    /// Its title, and the method with its source and its limits.
    #[rustfmt::skip]
    fn text(self) -> (&'static str, &'static str) {
        match self {
            Self::Screening => ("Screening",
                "The worst hour is searched for in the weather cases of US EPA's SCREEN3, version 13043: classes A to F, with \
                 winds from 1 to 20 m/s. Longer means take EPA's factors of 0.9 (3 h), 0.7 (8 h), 0.4 (24 h) and 0.08 (annual), \
                 or 1 for an area. The method is meant to err high. Each source is screened alone."),
            Self::StackHeight => ("Stack height",
                "The height is the lowest, in steps of 0.1 m, from which every taller stack up to 500 m meets the limit by every \
                 procedure that was asked for. The method has jumps, so some lower stacks may meet it too."),
            Self::AnswerFiles => ("Answer files",
                "The files are those of SCREEN3, but the results are plume's own and not EPA's. The maximum is the true one from \
                 the start of each automated range to 50 km, so it may be above SCREEN3's."),
            Self::Site => ("Site",
                "All the sources are added up hour by hour, by the rules of US EPA's ISCST3. Each statistic is taken at each \
                 receptor, and the highest receptor counts. Means leave out calm and missing hours, but are divided by no less \
                 than three quarters of their length. A plume above the lid gives nothing, and a building has no cavity."),
            Self::Sectors => ("χ/Q by sector",
                "The crosswind integral is spread over 22.5° and averaged over the hours, as in equation 3 of NRC Regulatory \
                 Guide 1.111. The curves, winds and rise are ISC's. There is no depletion."),
            Self::HourlyWeather => ("Hourly weather",
                "A class that is derived from cloud is Turner's, as EPA's PCRAMMET finds it. A missing mixing height is taken by \
                 class (Clarke 1979). Results hold for the period and the station of the weather, which may differ from the site."),
            Self::Maximum => ("Maximum",
                "The maximum is the highest point on the plume's centre line within the range. The rule estimate is where σz \
                 reaches H/√2, and the refined one is a Newton step from there. They hold for this weather only, which need \
                 not be the worst."),
            Self::Fit => ("Fit",
                "A line in H is fitted to x_max, and a cubic in H to ln(C_max·u/Q), by least squares on exact maxima. The \
                 formulas hold only between the heights that were fitted."),
            Self::Gaussian => ("Gaussian plume",
                "C = Q/(2π·u·σy·σz) · exp(−y²/2σy²) · V, where V sums the plume and its reflections in the ground and in any lid."),
            Self::Turbulence => ("Turbulence model",
                "A Gaussian plume whose spreads follow from u*, L and the mixing height, with constants from AERMOD (Cimorelli \
                 et al. 2005) and the diffusivity of Troen and Mahrt (1986). The combination is plume's own. It is for level, \
                 uniform ground, and gives a likely mean and no upper bound."),
            Self::TwoLevel => ("Two-level model",
                "A Gaussian plume with the wind and the diffusivity of the surface layer at the receptor's height. It is here to \
                 reproduce its papers, conserves mass only while the plume is thin, and scores poorly against tracer experiments."),
            Self::LowWind => ("Low-wind model",
                "The crosswind integral falls linearly to the top of the plume, in a stable log-linear wind (Essa, Mubarak, \
                 Marrouf and Ebrahim). It gives no concentration at a point."),
            Self::LinearDiffusivity => ("Linear diffusivity",
                "The diffusivities grow linearly with distance (Essa, Halfa and Mubarak 2013). Only the form called sharan \
                 conserves mass, and all three score poorly against tracer experiments."),
            Self::BriggsRise => ("Plume rise",
                "Briggs's final buoyant or momentum rise, with tip downwash and the spread that the rise adds, as in EPA's ISC3. \
                 The wind at the top of the stack comes from a power law, and is at least 1 m/s."),
            Self::OtherRise => ("Simple rise",
                "The momentum rise is 3·d·v/u, and the neutral rise is that of Briggs (1975). Neither has tip downwash or added \
                 spread."),
            Self::Flare => ("Flare",
                "As in SCREEN3, a stack with 20 m/s and 1273 K, whose diameter and flame height follow from the heat release."),
            Self::Wake => ("Building wake",
                "By the methods of Huber and Snyder or of Schulman and Scire, as in SCREEN3, for one block with no wind \
                 direction. A plume in the wake has no value within 3L, where L is the lesser of its height and its diagonal."),
            Self::Cavity => ("Cavity",
                "By SCREEN3's regulatory method, or that of Schulman and Scire (1993) if it is asked for, with the wind on \
                 either side of the building. Neither knows the stability class or decay."),
            Self::Fumigation => ("Fumigation",
                "A plume in class F with 2.5 m/s is mixed to the ground, as in SCREEN3. There is no result within 2 km for an \
                 inversion, or within 200 m at a shore."),
            Self::Hill => ("Hill",
                "Ground above the release takes the VALLEY model, as in SCREEN3. The building plays no part there."),
            Self::Volume => ("Volume source",
                "The plume starts with the given spreads, and has no value within 2.15 times its initial σy of the centre."),
            Self::Area => ("Area source", "A point's plume is integrated over the rectangle, on level ground."),
            Self::Decay => ("Decay", "The substance decays exponentially over the travel time. Its products are not followed."),
            Self::Stability => ("Stability class",
                "From a temperature gradient, from σθ (EPA-454/R-99-005), from the Obukhov length by Golder's lines, or from \
                 wind and sky by Pasquill's table. The limits for σθ are those for 10 m over a roughness of 15 cm."),
            Self::Scores => ("Scores",
                "The statistics are those of Hanna (1989). The intervals are percentiles of seeded bootstrap resamples, which \
                 take the rows, or the groups, to be independent. The marks of a good model are rules of thumb."),
            Self::Tables => ("Tables",
                "Each table is recomputed from the sound formulas. In a check, a printed cell either matches or is explained, \
                 with its evidence, or it fails. Only a recomputed cell confirms a paper's own formula."),
        }
    }
}

const LIMITS: &str = "The wind is steady, and there is no deposition or chemistry. A factor of two from a measurement is a good \
                      result for any such model. plume is not a regulatory model: US permits now use AERSCREEN and AERMOD.";

/// What a run has used.
#[derive(Default)]
pub struct Methods {
    pub topics: EnumSet<Topic>,
    pub schemes: Vec<Scheme>,
    pub papers: Vec<Paper>,
}

impl Methods {
    /// Adds what a case of this task has used, once it has been read.
    pub fn add_case(&mut self, task: &str, ledger: &Ledger) {
        use Topic::*;
        let used = |input| ledger.peek(input).filter(|_| ledger.used.contains(input));
        let has = |input| used(input).is_some_and(|own| own.number() != Some(0.0) && own != Value::Flag(false));
        self.topics |= match task {
            "xmax" => Maximum.into(),
            "fit" => Fit | Gaussian,
            "screen" => Screening | Gaussian,
            "stack-height" => Screening | StackHeight | Gaussian,
            "stability" => Stability.into(),
            _ => EnumSet::empty(),
        };
        self.topics.extend(used(Input::Model).and_then(Value::choice).map(|model| match model {
            ModelName::Gaussian => Gaussian,
            ModelName::Turbulence => Turbulence,
            ModelName::TwoLevel => TwoLevel,
            ModelName::LowWind => LowWind,
            ModelName::Sharan | ModelName::Hermitized | ModelName::Slender => LinearDiffusivity,
        }));
        let rise = used(Input::Rise).and_then(Value::choice);
        let topics = [
            (BriggsRise, rise == Some(RiseName::Briggs) || has(Input::HeatRelease)),
            (OtherRise, matches!(rise, Some(RiseName::Momentum | RiseName::Neutral))),
            (Flare, has(Input::HeatRelease)),
            (Wake, has(Input::BuildingHeight)),
            (Cavity, has(Input::BuildingHeight) && has(Input::CavityMethod)),
            (Fumigation, has(Input::Fumigation) || used(Input::ShoreDistance).is_some()),
            (Hill, has(Input::TerrainDistance)),
            (Volume, used(Input::InitialSigmaY).is_some()),
            (Area, has(Input::AreaLength)),
            (Decay, has(Input::HalfLife) || has(Input::Decay)),
            (Stability, ledger.assumed.contains(Input::Class)),
        ];
        self.topics.extend(topics.into_iter().filter(|own| own.1).map(|own| own.0));
        self.add_schemes(used(Input::Scheme).and_then(Value::choice));
    }

    pub fn add_schemes(&mut self, schemes: impl IntoIterator<Item = Scheme>) {
        for scheme in schemes {
            self.schemes.extend((!self.schemes.contains(&scheme)).then_some(scheme));
        }
    }

    pub fn append(&mut self, other: Self) {
        self.topics |= other.topics;
        self.add_schemes(other.schemes);
    }

    pub fn blocks(&self) -> Vec<Block> {
        let mut facts = Facts::default();
        for (title, text) in self.topics.iter().map(Topic::text) {
            facts.add(title, text);
        }
        for scheme in Scheme::ALL.iter().filter(|scheme| self.schemes.contains(scheme)) {
            let [min, max] = [scheme.range.min, scheme.range.max].map(show::distance);
            facts
                .add(scheme.name(), format!("σy and σz are from {}, and are meant for {min} to {max}.", scheme.source));
        }
        self.papers.iter().for_each(|paper| facts.add(paper.name(), paper.reference()));
        let has_plume = !self.topics.is_subset(Topic::Stability | Topic::Scores | Topic::Tables | Topic::HourlyWeather);
        facts.add("Limits", if has_plume || !self.schemes.is_empty() { LIMITS } else { "" });
        vec![Block::Facts(facts)]
    }
}
