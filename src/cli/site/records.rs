//! The records for each choice of `--by`.

use crate::batch::site_tables::SpotTable;
use crate::case::Doubts;
use crate::choice::Choice;
use crate::cli::destination::Destination;
use crate::cli::outcome::Result;
use crate::report::format::{OutputColumn, Style};
use crate::site::Emitter;
use crate::site::run::SiteValues;
use crate::tasks::site::{SiteAnswer, Study};
use crate::tasks::{Cell, Note, Notes, Status, write_notes};
use crate::weather::clock::stamp;
use crate::weather::hourly::COMPASS;

const TRAILER: [(&str, &str); 3] = [("unit", ""), ("status", ""), ("notes", "")];

fn columns(fields: &[(&str, &str)]) -> Vec<OutputColumn> {
    let style = |name: &str| if name.contains("percent") { Style::Percent } else { Style::Result };
    fields.iter().map(|&(name, unit)| OutputColumn::new(name, unit, style(name))).collect()
}

fn codes(notes: Notes) -> String {
    let mut text = String::new();
    write_notes(notes, Doubts::empty(), &mut text);
    text
}

pub fn by_statistic(destination: &Destination, study: &Study, answer: &SiteAnswer) -> Result<()> {
    let unit = study.scale.unit.name();
    let fields = [
        ("statistic", ""),
        ("c_max", unit),
        ("east", "m"),
        ("north", "m"),
        ("ends", ""),
        ("c_total", unit),
        ("percent_of_limit", ""),
    ];
    let texts: Vec<_> =
        answer.maxima.iter().map(|own| (own.statistic.to_string(), own.ends.map(stamp), codes(own.notes))).collect();
    let rows = answer.maxima.iter().zip(&texts).map(|(own, (name, ends, notes))| {
        vec![
            Cell::Text(name),
            own.c_max.into(),
            own.spot.map(|spot| spot.east).into(),
            own.spot.map(|spot| spot.north).into(),
            ends.as_deref().into(),
            own.c_total.into(),
            study.limit.map(|limit| 100.0 * own.c_total / limit).into(),
            unit.into(),
            own.status.name().into(),
            notes.as_str().into(),
        ]
    });
    destination.write_records(&columns(&[&fields[..], &TRAILER].concat()), &rows.collect::<Vec<_>>())
}

pub fn by_source(destination: &Destination, study: &Study, answer: &SiteAnswer) -> Result<()> {
    let unit = study.scale.unit.name();
    let fields = [("statistic", ""), ("source", ""), ("concentration", unit), ("share_percent", "")];
    let texts: Vec<_> = answer.maxima.iter().map(|own| (own.statistic.to_string(), codes(own.notes))).collect();
    let mut rows = Vec::new();
    for (own, (name, notes)) in answer.maxima.iter().zip(&texts) {
        for (emitter, share) in study.site.emitters.iter().zip(study.shares(own)) {
            let percent = own.spot.map(|_| 100.0 * share / own.c_max);
            let trailer = [unit, own.status.name(), notes].map(Cell::from);
            rows.push(
                [&[Cell::Text(name), Cell::Text(&emitter.name), share.into(), percent.into()][..], &trailer].concat(),
            );
        }
    }
    destination.write_records(&columns(&[&fields[..], &TRAILER].concat()), &rows)
}

/// `computed` is called before anything is written. Returns the notes of all the records.
pub fn by_receptor(destination: &Destination, study: &Study, table: &SpotTable, computed: &dyn Fn()) -> Result<Notes> {
    let unit = study.scale.unit.name();
    let SiteValues { by_plan, exceedances } = study.site.values_at(&table.spots);
    computed();
    let of_grid = ["east".into(), "north".into()];
    let (titles, length) = if table.titles.is_empty() { (&of_grid[..], "m") } else { (&table.titles[..], "") };
    let mut headings: Vec<_> = titles.iter().map(|title| OutputColumn::new(title, length, Style::Input)).collect();
    headings.extend(
        study.site.plans.iter().map(|plan| OutputColumn::new(&plan.statistic.field_name(), unit, Style::Result)),
    );
    headings.extend(study.limit.map(|_| OutputColumn::new("exceedances", "", Style::Result)));
    headings.extend(columns(&TRAILER));
    let on_weather = study.site.plans.iter().fold(Notes::empty(), |all, plan| all | study.notes_on_weather(plan));
    let values = |index: usize| by_plan.iter().map(move |values| study.in_unit(values[index]));
    let notes_of = |index: usize| {
        on_weather
            | study.notes_at(&table.spots[index])
            | Note::OverLimit.when(values(index).any(|value| study.is_over(value)))
    };
    let mut texts: Vec<(Notes, String)> = Vec::new();
    for notes in (0..table.spots.len()).map(notes_of) {
        if texts.iter().all(|own| own.0 != notes) {
            texts.push((notes, codes(notes)));
        }
    }
    let row = |index: usize| {
        let spot = &table.spots[index];
        let status = study.status_at(spot);
        let mut cells: Vec<Cell> = match table.cells.get(index) {
            Some(own) => own.iter().map(|(text, number)| number.map_or(text.as_str().into(), Cell::Number)).collect(),
            None => vec![spot.east.into(), spot.north.into()],
        };
        // Where a source is not computed, the others' sum stands, and a sum of nothing does not.
        cells.extend(
            values(index).map(|value| Cell::from(Some(value).filter(|&value| value > 0.0 || status == Status::Ok))),
        );
        cells.extend(study.limit.map(|_| Cell::Count(exceedances[index] as usize)));
        let notes = texts.iter().find(|own| own.0 == notes_of(index)).map_or("", |own| &own.1);
        cells.extend([unit, status.name(), notes].map(Cell::from));
        cells
    };
    destination.write_rows(&headings, titles.len(), (0..table.spots.len()).map(row))?;
    let too_near = Note::ReceptorsTooNear.when(table.spots.iter().any(|spot| study.status_at(spot) != Status::Ok));
    Ok(texts.iter().fold(too_near, |all, own| all | own.0))
}

pub fn by_sector(
    destination: &Destination,
    emitter: &Emitter,
    distances: &[f64],
    values: &[Option<[f64; 16]>],
) -> Result<()> {
    let fields = [("sector", ""), ("x", "m"), ("chi_over_q", "s/m3")];
    let row = |sector: usize, (&x, own): (&f64, &Option<[f64; 16]>)| {
        let status = own.map_or(Status::not_computed(&emitter.source), |_| Status::Ok);
        vec![
            COMPASS[sector].into(),
            x.into(),
            own.map(|own| own[sector]).into(),
            "s/m3".into(),
            status.name().into(),
            Cell::Empty,
        ]
    };
    let rows = (0..16).flat_map(|sector| distances.iter().zip(values).map(move |own| row(sector, own)));
    destination.write_rows(&columns(&[&fields[..], &TRAILER].concat()), 0, rows)
}
