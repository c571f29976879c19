//! A site's tables: its sources, its receptors and its fence.

use enumset::enum_set;

use super::account::{self, RowAccount};
use super::headers::exact;
use super::headers::mapping::Mapping;
use super::rows::Batch;
use super::titles::titles;
use super::totals::is_total;
use super::whole::{TableError, WholeTable, read_whole};
use crate::case::site::{EMITTER, Located, SPOT, read_emitter, read_spot};
use crate::case::{Doubt, Input, InputSet, Ledger};
use crate::files::sheet::{Column, Row, Sheet, quoted};
use crate::report::document::{Document, Facts};
use crate::report::method::Methods;
use crate::sigma::default_scheme;
use crate::site::{Emitter, Spot, map};
use crate::tasks::Task;
use crate::units::Amount;

pub static SOURCES: Task = Task::of_table("site", EMITTER, |ledger| read_emitter(ledger).map(drop));
pub static SPOTS: Task = Task::of_table("site", SPOT, |ledger| read_spot(ledger).map(drop));

const MOST_SOURCES: usize = 10_000;
/// Screening reads these from each row. On a site they belong to the whole.
const OF_THE_SITE: InputSet =
    enum_set!(Input::TerrainHeight | Input::Limit | Input::Background | Input::MinDistance | Input::ShoreDistance);

pub struct Inventory {
    pub emitters: Vec<Emitter>,
    /// Mass or activity.
    pub amount: Amount,
    /// The longitude and the latitude of the map's origin, if the sources were placed by those.
    pub origin: Option<Spot>,
    pub warnings: Vec<String>,
    /// How the columns were read.
    pub summary: Facts,
    /// For a report: the rows, and the methods that they call for.
    pub contents: Document,
    pub methods: Methods,
}

pub fn read_inventory(sheet: &mut Sheet, mappings: &[Mapping], options: &Ledger) -> Result<Inventory, TableError> {
    let titles: Vec<_> = sheet.columns.iter().map(Column::title).collect();
    let (mut accounts, mut methods) = (Vec::new(), Methods::default());
    let read = |batch: &Batch, row: &Row, ledger: &mut Ledger| {
        let (emitter, rate, is_in_degrees) = read_emitter(ledger)?;
        let name = account::label(account::name_column(batch.columns), batch.layout, row);
        ledger.doubt_if(is_total(&name), Doubt::TotalsRow);
        if accounts.len() < MOST_SOURCES {
            accounts.push(RowAccount::new(name.clone(), batch.columns, row, Some(ledger)));
            methods.add_case(SOURCES.name, ledger);
            methods.add_schemes([*default_scheme(emitter.land_use)]);
        }
        Ok((Emitter { name, ..emitter }, (rate.amount == Amount::Activity, is_in_degrees), row.line))
    };
    let WholeTable { columns, items, mut warnings, summary } = read_whole(sheet, (&SOURCES, mappings), options, read)?;
    let (is_activity, is_in_degrees) = items[0].1;
    if let Some((_, own, line)) = items.iter().find(|item| item.1 != items[0].1) {
        let mixed = if own.0 != is_activity {
            "masses and activities cannot be added"
        } else {
            "metres and degrees cannot share a map"
        };
        return Err(TableError::Row(format!(
            "{} differs from the first source, and {mixed}; give all the same kind",
            sheet.layout.line(*line)
        )));
    }
    if items.len() > MOST_SOURCES {
        return Err(TableError::Row(format!("a site takes up to {MOST_SOURCES} sources; keep fewer")));
    }
    let mut emitters: Vec<_> = items.into_iter().map(|item| item.0).collect();
    let centre = map::centre(emitters.iter().map(|own| own.spot));
    if is_in_degrees {
        emitters.iter_mut().for_each(|own| own.spot = map::project(own.spot, centre));
    } else if emitters.iter().all(|own| own.spot.distance_to(&centre) < 0.2)
        && emitters.iter().any(|own| own.spot.distance_to(&emitters[0].spot) > 0.0)
    {
        warnings.push("the sources lie within centimetres of each other; if their places are in degrees, name the columns latitude and longitude".into());
    }
    for column in
        columns.unread().filter(|own| exact::recognise(&own.header).is_some_and(|found| OF_THE_SITE.contains(found.0)))
    {
        let header = quoted(&column.header);
        warnings.push(format!("column {header} is not read, since it cannot differ between a site's sources; use the options of plume site"));
    }
    let amount = if is_activity { Amount::Activity } else { Amount::Mass };
    let mut contents = account::as_given(&columns, titles.into_iter(), &accounts);
    contents.append(account::as_converted(&columns, &accounts));
    Ok(Inventory { emitters, amount, origin: is_in_degrees.then_some(centre), warnings, summary, contents, methods })
}

/// Receptors, or the corners of a fence.
#[derive(Default)]
pub struct SpotTable {
    pub spots: Vec<Spot>,
    pub titles: Vec<String>,
    /// Each row's own cells, where they are kept. Those that were read as numbers come with their values.
    pub cells: Vec<Vec<(String, Option<f64>)>>,
    pub warnings: Vec<String>,
}

/// `fields` are the results that its columns will stand beside, if they are to be kept.
pub fn read_spots(
    sheet: &mut Sheet,
    origin: Option<Spot>,
    options: &Ledger,
    fields: Option<&[&str]>,
) -> Result<SpotTable, TableError> {
    let width = fields.map_or(0, |_| sheet.layout.shape.width);
    let read = |batch: &Batch, row: &Row, ledger: &mut Ledger| {
        let cell = |index| (row.cell(index).to_string(), batch.bare_number(row, index));
        Ok((read_spot(ledger)?, (0..width).map(cell).collect::<Vec<_>>()))
    };
    let WholeTable { columns, items, mut warnings, .. } = read_whole(sheet, (&SPOTS, &[]), options, read)?;
    if columns.binding(Input::ReceptorHeight).is_some_and(|own| exact::is_called(&own.header, "z")) {
        warnings.push(
            "column z is read as the height above the ground; if it is the ground's own, name it elevation".into(),
        );
    }
    let place = |own: &Located| {
        if own.is_in_degrees { origin.map(|origin| map::project(own.spot, origin)) } else { Some(own.spot) }
    };
    let spots = items.iter().map(|item| place(&item.0)).collect::<Option<_>>();
    let spots = spots.ok_or(TableError::Row(
        "its places are in degrees, and the sources' in metres; give both the same kind".into(),
    ))?;
    let titles = titles(sheet, &columns.bindings, fields.unwrap_or_default());
    Ok(SpotTable { spots, titles, cells: items.into_iter().map(|item| item.1).collect(), warnings })
}
