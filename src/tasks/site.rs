//! A site's statistics: at its receptors, or where they are highest.

use super::notes::{Note, Notes};
use super::record::Status;
use crate::case::scale::Scale;
use crate::site::detail::{self, Makeup};
use crate::site::run::{Site, SiteValues};
use crate::site::search::{distance_to_sources, search};
use crate::site::{Boundary, Calendar, Emitter, Plan, Span, Spot, Standard, Statistic, Years, map};

/// The search ends this far from the sources unless the user says otherwise, in metres.
pub const USUAL_REACH: f64 = 20_000.0;

pub struct Study<'a> {
    pub site: Site<'a>,
    pub boundary: Boundary,
    /// Those that count. Without them, the maxima are searched for.
    pub receptors: Option<&'a [Spot]>,
    /// The receptors' height in a search, and how far it goes.
    pub height: f64,
    pub reach: f64,
    pub standard: Option<Standard>,
    pub scale: Scale,
    /// In the result's unit.
    pub limit: Option<f64>,
    pub background: f64,
}

/// The highest value of one statistic. Concentrations are in the result's unit.
pub struct SiteMaximum {
    pub statistic: Statistic,
    pub c_max: f64,
    pub c_total: f64,
    /// `None` where nothing arrives anywhere.
    pub spot: Option<Spot>,
    pub makeup: Makeup,
    /// The end of the average, if the value is a single one.
    pub ends: Option<i64>,
    pub status: Status,
    pub notes: Notes,
}

pub struct SiteAnswer {
    pub maxima: Vec<SiteMaximum>,
    /// How many places were computed.
    pub points: usize,
}

/// The whole years of weather. They need not be calendar years.
pub fn whole_years(calendar: &Calendar) -> usize {
    (calendar.hours.count(|hour| !hour.is_missing()) as f64 / 8760.0 + 0.1) as usize
}

impl Study<'_> {
    pub fn centre(&self) -> Spot {
        Spot { height: self.height, ..map::centre(self.site.emitters.iter().map(|emitter| emitter.spot)) }
    }

    /// From g/m³ or Bq/m³ to the result's unit.
    pub fn in_unit(&self, concentration: f64) -> f64 {
        self.scale.per_rate(concentration)
    }

    pub fn is_over(&self, concentration: f64) -> bool {
        self.limit.is_some_and(|limit| concentration + self.background > limit)
    }

    fn too_near(&self, spot: &Spot) -> Option<&Emitter> {
        let is_blind = |own: &&Emitter| own.blind_radius().is_some_and(|radius| own.spot.distance_to(spot) < radius);
        self.site.emitters.iter().find(is_blind)
    }

    /// Not `ok` where some source is not computed.
    pub fn status_at(&self, spot: &Spot) -> Status {
        self.too_near(spot).map_or(Status::Ok, |emitter| Status::not_computed(&emitter.source))
    }

    pub fn notes_at(&self, spot: &Spot) -> Notes {
        let is_above =
            |own: &Emitter| spot.elevation > Some(own.spot.elevation.unwrap_or(0.0) + own.source.release_height());
        Note::TerrainAboveStack.when(self.site.emitters.iter().any(is_above))
    }

    /// Those that hold for every value of a statistic.
    pub fn notes_on_weather(&self, plan: &Plan) -> Notes {
        let calendar = self.site.calendar;
        let has_part_year =
            plan.years != Years::Together && plan.periods.iter().any(|period| !calendar.is_whole_year(&period.days));
        let is_short = self.standard.is_some_and(|standard| whole_years(calendar) < standard.years_needed());
        Note::ShortWeather.when(has_part_year || is_short) | Note::GappyWeather.when(calendar.hours.is_gappy())
    }

    fn notes_on_ground(&self) -> Notes {
        let Some(receptors) = self.receptors else {
            // Whether any of the circle within which a source is not computed lies on ground that counts.
            let reaches_out = |own: &Emitter| {
                let counts =
                    |radius: f64, bearing: u16| self.boundary.counts(&own.spot.moved(0.9999 * radius, bearing.into()));
                own.blind_radius().is_some_and(|radius| (0..360).any(|bearing| counts(radius, bearing)))
            };
            return Note::ReceptorsTooNear.when(self.site.emitters.iter().any(reaches_out));
        };
        let note = |spot| self.notes_at(spot) | Note::ReceptorsTooNear.when(self.too_near(spot).is_some());
        receptors.iter().map(note).fold(Notes::empty(), |all, own| all | own)
    }

    /// Whether the ground beyond this spot may hold more.
    fn is_on_edge(&self, spot: &Spot) -> bool {
        let distance = |spot: &Spot| distance_to_sources(&self.site, spot);
        let Some(receptors) = self.receptors else { return distance(spot) > 0.97 * self.reach };
        // A few receptors are houses, and make no claim to surround the maximum.
        let centre = self.centre();
        let outwards = |own: &Spot| {
            (own.east - spot.east) * (spot.east - centre.east) + (own.north - spot.north) * (spot.north - centre.north)
        };
        let is_outermost = |side: fn(&Spot) -> f64| {
            [1.0, -1.0].iter().any(|sign| receptors.iter().all(|own| sign * side(own) <= sign * side(spot)))
        };
        receptors.len() >= 25
            && (is_outermost(|own| own.east)
                || is_outermost(|own| own.north)
                || receptors.iter().all(|own| outwards(own) <= 0.0))
    }

    /// `None` if no ground counts.
    pub fn solve(&self) -> Option<SiteAnswer> {
        let (highest, points) = match self.receptors {
            Some(receptors) => {
                let SiteValues { by_plan, .. } = self.site.values_at(receptors);
                let best = |values: Vec<f64>| {
                    values
                        .into_iter()
                        .zip(receptors.iter().copied())
                        .reduce(|best, own| if own.0 > best.0 { own } else { best })
                };
                (by_plan.into_iter().map(best).collect::<Option<Vec<_>>>()?, receptors.len())
            }
            None => {
                let mut boundary = self.boundary.clone();
                boundary
                    .circles
                    .extend(self.site.emitters.iter().filter_map(|own| Some((own.spot, own.blind_radius()?))));
                let sought = search(&self.site, &boundary, self.centre(), self.reach);
                (sought.highest?, sought.points)
            }
        };
        let makeups = detail::makeups(&self.site, &highest.iter().map(|own| own.1).collect::<Vec<_>>());
        let on_ground = self.notes_on_ground();
        let maximum = |((plan, (value, spot)), makeup): ((&Plan, (f64, Spot)), Makeup)| {
            let (c_max, spot) = (self.in_unit(value), Some(spot).filter(|_| value > 0.0));
            let ends = match &makeup[..] {
                [(slots, _)] if plan.statistic.span != Span::Mean && spot.is_some() => {
                    Some(self.site.calendar.end_of(slots.end - 1))
                }
                _ => None,
            };
            let status = spot.map_or(Status::Ok, |spot| {
                if self.is_on_edge(&spot) { Status::AtMaxDistance } else { self.status_at(&spot) }
            });
            let notes = on_ground | self.notes_on_weather(plan) | Note::OverLimit.when(self.is_over(c_max));
            SiteMaximum {
                statistic: plan.statistic,
                c_max,
                c_total: c_max + self.background,
                spot,
                makeup,
                ends,
                status,
                notes,
            }
        };
        Some(SiteAnswer { maxima: self.site.plans.iter().zip(highest).zip(makeups).map(maximum).collect(), points })
    }

    /// Each source's part of a maximum, in the result's unit.
    pub fn shares(&self, maximum: &SiteMaximum) -> Vec<f64> {
        let none = || vec![0.0; self.site.emitters.len()];
        let shares = maximum.spot.map_or_else(none, |spot| detail::shares(&self.site, spot, &maximum.makeup));
        shares.into_iter().map(|share| self.in_unit(share)).collect()
    }
}
