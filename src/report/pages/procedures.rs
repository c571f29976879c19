//! Each screening procedure's result, or why it has none.

use super::parts::remarks;
use crate::choice::Choice;
use crate::report::document::{Block, OVER_THE_LIMIT, Table};
use crate::report::show::{self, number};
use crate::screening::{Averaging, CavityMethod, Entry, Finding, Omission, Procedure};
use crate::tasks::screen::{Screen, ScreenAnswer};
use crate::weather::LandUse;

pub fn title(procedure: Procedure) -> &'static str {
    match procedure {
        Procedure::SimpleTerrain => "simple terrain",
        Procedure::ComplexTerrain => "complex terrain",
        Procedure::Cavity => "cavity",
        Procedure::Inversion => "inversion fumigation",
        Procedure::Shoreline => "shoreline fumigation",
    }
}

pub fn reason(omission: Omission) -> String {
    match omission {
        Omission::ShortStack => "the stack is under 10 m".into(),
        Omission::TooNear(least) => format!("nearer than {}", show::distance(least)),
        Omission::UnderShoreLayer => "the plume is too low".into(),
        Omission::NarrowBuilding => "the building is too narrow".into(),
        Omission::NotComputedThere => "it is too near the source".into(),
    }
}

/// Of the cavity with this position in a list of `count`.
pub fn cavity_title(method: CavityMethod, index: usize, count: usize) -> String {
    let along = |first: bool| if first { "wind on the long side" } else { "wind on the short side" };
    match method {
        _ if count == 1 => "cavity".into(),
        CavityMethod::Regulatory => format!("cavity, {}", along(index == 0)),
        CavityMethod::SchulmanScire(_) => {
            format!(
                "cavity, {}, stack {}",
                along(index < 2),
                if index.is_multiple_of(2) { "upwind" } else { "downwind" }
            )
        }
    }
}

/// Nothing where the search over distance is all there is.
pub fn blocks(case: &Screen, answer: &ScreenAnswer) -> Vec<Block> {
    let findings = &answer.findings;
    if findings.entries.is_empty() {
        return Vec::new();
    }
    let unit = show::unit(case.scale.unit.name());
    let has_total = case.averaging != Averaging::OneHour || case.background > 0.0;
    let total = format!("total, {}", case.averaging.name());
    let headings = [("procedure", ""), ("worst hour", unit.as_str()), (&total, &unit), ("distance", "m"), ("", "")];
    let mut table = Table::new(headings.into_iter().filter(|heading| has_total || heading.0 != total));
    let mut add = |title: String, result: Result<Finding, Omission>| {
        let cell = |value: &dyn Fn(&Finding) -> String| result.as_ref().map_or(String::new(), value);
        let remark = match result {
            Err(omission) => format!("not computed: {}", reason(omission)),
            Ok(own) if !findings.counts(&own) => "inside the fence line".into(),
            Ok(own) if own.procedure == Procedure::Cavity && own.hourly == 0.0 => "the plume escapes it".into(),
            Ok(own) => remarks([
                (Some(own) == answer.governing).then_some("governs"),
                case.exceeds(&own).then_some(OVER_THE_LIMIT),
            ]),
        };
        let mut row = vec![title, cell(&|own| number(case.scale.concentration(own.hourly)))];
        row.extend(has_total.then(|| cell(&|own| number(case.total(own)))));
        table.rows.push([row, vec![cell(&|own| format!("{:.1}", own.x)), remark]].concat());
    };
    findings.searched.iter().for_each(|worst| add(title(Procedure::SimpleTerrain).into(), Ok(worst.into())));
    for same in findings.entries.chunk_by(|a, b| a.procedure == b.procedure) {
        for (index, &Entry { procedure, result }) in same.iter().enumerate() {
            let name = match procedure {
                Procedure::Cavity => cavity_title(case.further.cavity, index, same.len()),
                Procedure::SimpleTerrain => "simple terrain, on the hill".into(),
                other => title(other).into(),
            };
            add(name, result);
        }
    }
    let lengths =
        if case.scenario.building.is_some() { " (a cavity's distance is its length behind the building)" } else { "" };
    vec![Block::Caption(format!("Each procedure{lengths}:")), Block::Table(table)]
}

/// The procedures that hold for this source, and were not asked for.
pub fn not_asked_for(case: &Screen) -> String {
    let Screen { scenario, further, .. } = case;
    let is_stack = scenario.source.stack().is_some();
    let may_fumigate = is_stack && scenario.land_use == LandUse::Rural;
    let procedures = [
        (may_fumigate && !further.fumigation, "fumigation (--fumigation)"),
        (may_fumigate && further.shore.is_none(), "a shore (--shore-distance)"),
        (is_stack && further.hill.is_none(), "a hill (--terrain-distance)"),
    ];
    procedures.into_iter().filter(|own| own.0).map(|own| own.1).collect::<Vec<_>>().join(", ")
}
