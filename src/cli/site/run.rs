use clap::ArgMatches;
use fearless_simd::Level;

use super::arguments::{By, FOR_RECEPTORS, FOR_SOURCES, OPTIONS};
use super::{ground, records};
use crate::batch::Headers;
use crate::batch::columns::Columns;
use crate::batch::site_tables::{Inventory, SOURCES, SpotTable, read_inventory};
use crate::batch::weather_table::HOURS;
use crate::case::scale::Scale;
use crate::case::{Input, InputSet, Ledger, Measure, Value};
use crate::choice::Choice;
use crate::cli::destination::Destination;
use crate::cli::outcome::{Failure, Outcome, Result};
use crate::cli::progress::Progress;
use crate::cli::stderr::warn;
use crate::cli::{file, hourly, options, reproduce};
use crate::files::weather::series::Joined;
use crate::report::document::{Facts, Subject};
use crate::report::method::Topic;
use crate::report::{charts, pages, show};
use crate::site::run::Site;
use crate::site::{Calendar, Plan, Rank, Span, Standard, Statistic, Years, sector};
use crate::tasks::site::{Study, USUAL_REACH, whole_years};
use crate::tasks::{Note, Notes, Status};
use crate::units::Amount;
use crate::units::number::coordinates;

const MOST_STATISTICS: usize = 32;
const SECTOR_DISTANCES: [f64; 7] = [500.0, 1000.0, 2000.0, 5000.0, 10_000.0, 20_000.0, 50_000.0];
const NO_GROUND: &str =
    "no receptor lies outside the fence and beyond --min-distance; check those, and --grid or --max-distance";

/// All that has been read.
struct Job<'a> {
    matches: &'a ArgMatches,
    by: By,
    destination: &'a Destination,
    options: Ledger,
    inventory: Inventory,
    joined: Joined,
}

pub fn run(matches: &ArgMatches, destination: &Destination) -> Result {
    let by = options::chosen(matches, "by").unwrap_or(By::Statistic);
    let sweep = options::read(matches, &OPTIONS, destination.ledger())?;
    if let Some(list) = sweep.lists.first() {
        return Err(format!("{} takes one value for a site", list.input.flag()).into());
    }
    refuse_ignored(matches, by)?;
    ground::grid(matches)?;
    file::keep_safe(matches)?;
    let [for_sources, for_weather] = file::mappings(matches, [&SOURCES, &HOURS])?;
    let mut for_rows = sweep.base.clone();
    for_rows.restart(sweep.base.given & FOR_SOURCES);
    let headers = Headers { task: &SOURCES, mappings: &for_sources };
    let mut sheet = file::open(matches, &file::dialect(matches), &headers)?;
    if by == By::Sector {
        // χ/Q round one source depends on neither its rate nor its place.
        let named = Columns::new(&sheet, &headers, for_rows.given).map_or(InputSet::all(), |own| own.inputs());
        let absent = (Input::Rate | Input::East | Input::North) - named - for_rows.given;
        absent.iter().for_each(|input| for_rows.set(input, 1.0.into()));
    }
    let inventory = read_inventory(&mut sheet, &for_sources, &for_rows)
        .map_err(|error| format!("{}: {error}", file::name(matches)))?;
    inventory.warnings.iter().for_each(|warning| warn(&format!("{}: {warning}", file::name(matches))));
    let joined =
        hourly::read(matches, "weather", (file::sheet_only(matches, "--weather-sheet"), &for_weather), &sweep.base)?;
    if joined.hours.valid().next().is_none() {
        return Err(Failure::Usage(
            "every hour of the weather is calm or missing; plume weather shows what was read".into(),
        ));
    }
    let threads = matches.get_one::<u16>("threads").map_or(0, |&threads| threads.into());
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global();
    pool.map_err(|error| format!("cannot start the threads: {error}; give a smaller --threads"))?;
    let mut job = Job { matches, by, destination, options: sweep.base, inventory, joined };
    if by == By::Sector { job.sectors() } else { job.statistics() }?;
    job.summarise();
    Ok(Outcome::Done)
}

fn refuse_ignored(matches: &ArgMatches, by: By) -> Result<()> {
    let given = options::given(matches);
    let has_receptors = matches.contains_id("receptors") || matches.contains_id("grid");
    let ignored = if by == By::Sector {
        let others = ["statistic", "years", "standard", "receptors", "grid", "fence", "unit"];
        let other = others.into_iter().find(|id| matches.contains_id(id)).map(|id| format!("--{id}"));
        other
            .or((given & FOR_RECEPTORS).iter().next().map(Input::flag))
            .map(|flag| (flag, "--by sector gives the mean χ/Q at the distances -x"))
    } else if given.contains(Input::X) {
        Some((Input::X.flag(), "it matters only to --by sector"))
    } else {
        (has_receptors && given.contains(Input::MaxDistance))
            .then(|| (Input::MaxDistance.flag(), "it bounds only the search"))
    };
    match ignored {
        Some((flag, why)) => Err(format!("{flag} would be ignored: {why}; leave it out").into()),
        None if by == By::Receptor && !has_receptors => {
            Err(Failure::Usage("--by receptor needs --receptors or --grid".into()))
        }
        None => Ok(()),
    }
}

impl Job<'_> {
    fn origin(&self) -> String {
        self.inventory.origin.map_or(String::new(), |own| format!("metres from {}", coordinates(own.north, own.east)))
    }

    /// For the text: the sources, and the options that were given.
    fn given(&self) -> Facts {
        let mut facts = Facts::default();
        let emitters = &self.inventory.emitters;
        let land = if emitters.iter().all(|own| own.land_use == emitters[0].land_use) {
            emitters[0].land_use.name()
        } else {
            "rural and urban"
        };
        let buildings = emitters.iter().filter(|own| own.building.is_some()).count();
        facts.add_on(
            Subject::Input,
            "Sources",
            format!(
                "{}, on {land} land, {} with a building",
                emitters.len(),
                if buildings == 0 { "none".into() } else { buildings.to_string() }
            ),
        );
        facts.add_on(Subject::Input, "Map", self.origin());
        facts.add_on(
            Subject::Options,
            "Given",
            show::inputs(&self.options, self.options.given & options::given(self.matches), show::words),
        );
        facts
    }

    /// Says how the files were read. What the page has said is not said again.
    fn summarise(&mut self) {
        let Self { matches, by, destination, ref joined, .. } = *self;
        let has_page =
            (destination.wants_prose() && matches!(by, By::Statistic | By::Sector)) || destination.has_dossier();
        let mut facts = self.inventory.summary.clone();
        if !has_page {
            let hours = format!("{}; {}", joined.files.join(", "), pages::weather::gaps(&joined.hours));
            facts.add("weather", hours);
            facts.add("derived", joined.derived.join("; "));
            facts.add("map", self.origin());
        }
        if destination.has_dossier() {
            facts.add_on(Subject::Input, "weather read", joined.files.join(", "));
        }
        let Inventory { emitters, contents, methods, .. } = &mut self.inventory;
        let title = format!("read {} from {}", show::count(emitters.len(), "source"), file::name(matches));
        destination.summarise(title, facts);
        destination.annex(|dossier| {
            methods.topics |=
                Topic::Gaussian | Topic::HourlyWeather | if by == By::Sector { Topic::Sectors } else { Topic::Site };
            dossier.methods = std::mem::take(methods);
            dossier.contents.blocks.splice(0..0, contents.blocks.drain(..));
        });
    }

    fn sectors(&mut self) -> Result<()> {
        let [emitter] = &self.inventory.emitters[..] else {
            return Err(format!(
                "--by sector is for one source, and there are {}; keep one row",
                self.inventory.emitters.len()
            )
            .into());
        };
        let distances = self.options.list(Input::X, Value::number).unwrap_or(SECTOR_DISTANCES.into());
        if distances.len() > 1000 || distances.iter().any(|&x| x < 1.0) {
            return Err(Failure::Usage("-x takes up to 1000 distances here, each of 1 m or more".into()));
        }
        let values = sector::chi_over_q(emitter, &self.joined.hours, &distances);
        self.destination.annex(|dossier| dossier.options = Some(reproduce::options_table(self.matches, &self.options)));
        self.destination.draw(|| Ok(charts::sectors(&distances, &values)))?;
        let page = || pages::site::sectors(&distances, &values, &self.joined, self.given());
        self.destination.write(page, || records::by_sector(self.destination, emitter, &distances, &values))
    }

    fn plans(&self, standard: Option<Standard>, calendar: &Calendar) -> Result<Vec<Plan>> {
        let mut statistics: Vec<Statistic> = Vec::from_iter(standard.map(|own| own.statistic(whole_years(calendar))));
        for &statistic in self.matches.get_many("statistic").into_iter().flatten() {
            statistics.extend((!statistics.contains(&statistic)).then_some(statistic));
        }
        if statistics.len() > MOST_STATISTICS {
            return Err(format!("--statistic takes up to {MOST_STATISTICS} at a time").into());
        }
        let years = standard.map(|own| own.years).or(options::chosen(self.matches, "years")).unwrap_or(Years::Together);
        let plan = |statistic| Plan::new(statistic, years, calendar);
        if statistics.is_empty() {
            // A few hours of weather may hold no whole day.
            let usual = [Span::OneHour, Span::Day, Span::Mean].map(|span| Statistic { span, rank: Rank::Nth(1) });
            return Ok(usual.into_iter().filter_map(|statistic| plan(statistic).ok()).collect());
        }
        Ok(statistics
            .into_iter()
            .map(plan)
            .collect::<std::result::Result<_, _>>()
            .map_err(|error| error.to_string())?)
    }

    fn statistics(&self) -> Result<()> {
        let Self { matches, inventory, .. } = self;
        let standard: Option<Standard> = options::chosen(matches, "standard");
        let calendar = Calendar::new(&self.joined.hours);
        let plans = self.plans(standard, &calendar)?;
        let mut ledger = self.options.clone();
        let rate = inventory.emitters.iter().map(|emitter| emitter.rate).sum();
        ledger.set(Input::Rate, Value::Number(Measure { number: rate, amount: inventory.amount }));
        if let Some(standard) = standard {
            ledger.set(Input::Limit, Value::Number(Measure { number: 1e-6 * standard.limit, amount: Amount::Mass }));
        }
        let scale = Scale::read(&mut ledger)?;
        let (limit, background) =
            (scale.given(Input::Limit, &mut ledger)?, scale.given(Input::Background, &mut ledger)?.unwrap_or(0.0));

        let names: Vec<String> = plans.iter().map(|plan| plan.statistic.field_name()).collect();
        let fields: Vec<&str> =
            names.iter().map(String::as_str).chain(["exceedances", "unit", "status", "notes"]).collect();
        let boundary = ground::boundary(matches, inventory, &self.options)?;
        let table = ground::receptors(
            matches,
            (inventory, &boundary),
            &self.options,
            (self.by == By::Receptor).then_some(&fields),
        )?;
        if table.as_ref().is_some_and(|table| table.spots.is_empty()) {
            return Err(Failure::Usage(NO_GROUND.into()));
        }
        let work = table
            .as_ref()
            .map(|table| (table.spots.len() * calendar.days) as u64)
            .filter(|_| !self.destination.wants_picture());
        let progress = Progress::new(work, !self.destination.is_quiet);
        let advance = |amount| progress.advance(amount, |done| format!("{} receptors", done / calendar.days as u64));
        let site = Site {
            emitters: &inventory.emitters,
            calendar: &calendar,
            plans: &plans,
            limit: limit.map(|limit| (limit - background) / scale.per_rate(1.0)),
            level: Level::new(),
            advance: &advance,
        };
        let (height, reach) = (
            ledger.number(Input::ReceptorHeight).unwrap_or(0.0),
            ledger.number(Input::MaxDistance).unwrap_or(USUAL_REACH),
        );
        let receptors = table.as_ref().map(|table| &table.spots[..]);
        let study = Study { site, boundary, receptors, height, reach, standard, scale, limit, background };

        self.destination.annex(|dossier| {
            dossier.options = Some(reproduce::options_table(matches, &ledger));
            dossier.contents = pages::site::ground(&study);
        });
        self.write(&study, table.as_ref(), &progress)
    }

    fn write(&self, study: &Study, table: Option<&SpotTable>, progress: &Progress) -> Result<()> {
        let Self { by, destination, .. } = *self;
        let needs_maxima = by != By::Receptor || destination.wants_picture() || destination.has_dossier();
        let answer = needs_maxima.then(|| study.solve().ok_or(Failure::Usage(NO_GROUND.into()))).transpose()?;
        let mut notes = Notes::empty();
        if let Some(answer) = &answer {
            destination.draw(|| Ok(charts::site(study, &answer.maxima[0])))?;
            let page = || pages::site::page(study, answer, &self.joined, self.given());
            if by == By::Statistic {
                progress.finish();
                destination.write(page, || records::by_statistic(destination, study, answer))?;
            } else {
                destination.annex(|dossier| dossier.page = page());
            }
            if by == By::Source {
                progress.finish();
                records::by_source(destination, study, answer)?;
            }
            if by != By::Receptor && answer.maxima.iter().any(|own| own.status == Status::AtMaxDistance) {
                warn(pages::site::ON_THE_EDGE);
            }
            notes = answer.maxima.iter().fold(notes, |all, own| all | own.notes);
        }
        if let Some(table) = table.filter(|_| by == By::Receptor) {
            notes = records::by_receptor(destination, study, table, &|| progress.finish())?;
        }
        (notes - Note::OverLimit - Note::GappyWeather).iter().for_each(|note| warn(note.sentence()));
        Ok(())
    }
}
