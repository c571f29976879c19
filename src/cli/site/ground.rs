//! The receptors and the boundary that the arguments give.

use std::path::PathBuf;

use clap::ArgMatches;

use crate::batch::Headers;
use crate::batch::site_tables::{Inventory, SPOTS, SpotTable, read_spots};
use crate::batch::whole::{MOST_ROWS, TableError};
use crate::case::sweep::List;
use crate::case::{Input, InputSet, Ledger};
use crate::cli::file;
use crate::cli::outcome::Result;
use crate::cli::stderr::warn;
use crate::files::sheet::Sheet;
use crate::site::{Boundary, Spot, map};
use crate::units::number::brief;

/// A receptor this far from every source, in metres, is on another map.
const ANOTHER_MAP: f64 = 200_000.0;
const MOST_CORNERS: usize = 10_000;

/// The grid's offsets from the centre. It needs no file, so a grid that is too large is refused at once.
pub fn grid(matches: &ArgMatches) -> Result<Option<Vec<f64>>> {
    let Some(text) = matches.get_one::<String>("grid") else { return Ok(None) };
    let refused = |cause: String| format!("invalid value '{text}' for --grid: {cause}");
    if text.split(':').count() != 3 {
        return Err(refused("write start:end:step, such as -2000:2000:100".into()).into());
    }
    let list = List::parse(Input::X, text).map_err(|cause| refused(cause.to_string()))?;
    match list.count().powi(2) {
        count if count > MOST_ROWS as f64 => Err(refused(format!(
            "it has {} receptors, and the limit is a million; use a longer step, or no --grid",
            brief(count.min(1e300), 9)
        ))
        .into()),
        _ => Ok(list.check().map(|()| Some(list.numbers().collect())).map_err(|cause| refused(cause.to_string()))?),
    }
}

fn table(
    matches: &ArgMatches,
    (id, sheet_option): (&str, &'static str),
    inventory: &Inventory,
    options: &Ledger,
    fields: Option<&[&str]>,
) -> Result<Option<SpotTable>> {
    let Some(path) = matches.get_one::<PathBuf>(id) else { return Ok(None) };
    let read = || -> std::result::Result<SpotTable, TableError> {
        let mut sheet =
            Sheet::open(path, &file::sheet_only(matches, sheet_option), &Headers { task: &SPOTS, mappings: &[] }, &[])?;
        read_spots(&mut sheet, inventory.origin, options, fields)
    };
    let table = read().map_err(|error| format!("{}: {error}", file::name_of(path)))?;
    table.warnings.iter().for_each(|warning| warn(&format!("{}: {warning}", file::name_of(path))));
    let is_far = |spot: &&Spot| inventory.emitters.iter().all(|emitter| emitter.spot.distance_to(spot) > ANOTHER_MAP);
    if let Some(Spot { east, north, .. }) = table.spots.iter().find(is_far) {
        let place = format!("east {east:.0} m, north {north:.0} m");
        return Err(format!(
            "{}: {place} is over 200 km from every source; put both on the same map",
            file::name_of(path)
        )
        .into());
    }
    Ok(Some(table))
}

pub fn boundary(matches: &ArgMatches, inventory: &Inventory, options: &Ledger) -> Result<Boundary> {
    let mut none = options.clone();
    none.restart(InputSet::empty());
    let fence = table(matches, ("fence", "--fence-sheet"), inventory, &none, None)?.map(|table| table.spots);
    if let Some(corners) = fence.as_ref().map(Vec::len).filter(|corners| !(3..=MOST_CORNERS).contains(corners)) {
        return Err(
            format!("--fence has {corners} corners; give 3 to {MOST_CORNERS}, in their order round the site").into()
        );
    }
    let mut boundary = Boundary { fence: fence.unwrap_or_default(), circles: Vec::new() };
    if !boundary.fence.is_empty() && inventory.emitters.iter().all(|emitter| boundary.counts(&emitter.spot)) {
        warn("no source lies inside the fence; check that both are on the same map, and that the corners are in order");
    }
    let is_searched = !matches.contains_id("receptors") && !matches.contains_id("grid");
    if let Some(radius) = options.peek_number(Input::MinDistance).or(is_searched.then_some(1.0)) {
        boundary.circles = inventory.emitters.iter().map(|emitter| (emitter.spot, radius)).collect();
    }
    Ok(boundary)
}

/// Those that count, or `None` for a search. `fields` are the results that their columns will stand beside, if any.
pub fn receptors(
    matches: &ArgMatches,
    (inventory, boundary): (&Inventory, &Boundary),
    options: &Ledger,
    fields: Option<&[&str]>,
) -> Result<Option<SpotTable>> {
    let mut for_rows = options.clone();
    for_rows.restart(options.given & Input::ReceptorHeight);
    let mut table =
        match (table(matches, ("receptors", "--receptors-sheet"), inventory, &for_rows, fields)?, grid(matches)?) {
            (Some(table), _) => table,
            (None, Some(offsets)) => {
                let centre = map::centre(inventory.emitters.iter().map(|emitter| emitter.spot));
                let height = options.peek_number(Input::ReceptorHeight).unwrap_or(0.0);
                let at = |east, north| Spot {
                    east: centre.east + east,
                    north: centre.north + north,
                    elevation: None,
                    height,
                };
                let spots = offsets.iter().flat_map(|&north| offsets.iter().map(move |&east| at(east, north)));
                SpotTable { spots: spots.collect(), ..SpotTable::default() }
            }
            (None, None) => return Ok(None),
        };
    if table.spots[0].elevation.is_some() && inventory.emitters[0].spot.elevation.is_none() {
        warn(
            "the receptors have an elevation and the sources have none, so the sources' bases are taken as 0 m; add that column",
        );
    }
    let mut kept = table.spots.iter().map(|spot| boundary.counts(spot));
    table.cells.retain(|_| kept.next() == Some(true));
    table.spots.retain(|spot| boundary.counts(spot));
    Ok(Some(table))
}
