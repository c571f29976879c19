//! Which column gives which input, once all the columns are seen together.
//!
//! A mapping or an input's own name always counts. A column that is known only by its words fills a gap: it gives way to
//! those, to an option, and to any input that it could not stand beside.

use super::companions;
use super::earlier::Earlier;
use super::headers::exact::{is_called, key};
use super::headers::mapping::{Mapping, advice};
use super::headers::rules;
use super::survey::{Basis, Claim, Headers, Surveyed, UnitProblem};
use crate::case::source::{INITIAL_SPREADS, SIDES, STACK};
use crate::case::{Input, InputSet};
use crate::choice::Choice;
use crate::files::sheet::{Rows, Sheet, quoted, some_of};
use crate::tasks::{Task, stability};
use crate::units::Unit;
use crate::units::number::readings;
use crate::weather::ANEMOMETER_HEIGHT;
use crate::weather::classify::Method;

#[derive(Debug, thiserror::Error)]
pub enum ColumnError {
    #[error("--map names {}, but the columns are {}", quoted(wanted), list(headers))]
    NotFound { wanted: String, headers: Vec<String> },
    #[error(
        "columns {} and {} both give the {}; {} with {}", quoted(first), quoted(second), input.name(),
        if key(first) == key(second) { "rename one, and choose" } else { "choose one" }, advice(*input, first, true)
    )]
    Twice { input: Input, first: String, second: String },
    #[error("the limit cannot be tested, since columns {} could each be the rate; choose one, as in {}", list(.0), advice(Input::Rate, &.0[0], *.1))]
    WhichRate(Vec<String>, bool),
    #[error(
        "column {}: {problem}. Fix the header, or give {}, or only carry the column with --map {}=",
        quoted(header), advice(*input, header, false), input.name()
    )]
    Unit { input: Input, header: String, problem: UnitProblem },
}

/// Headers for a message.
pub fn list(headers: &[String]) -> String {
    some_of(headers.iter().map(|header| quoted(header)), 30)
}

/// A column that is read.
pub struct Binding {
    pub index: usize,
    pub input: Input,
    pub header: String,
    pub basis: Basis,
    pub unit: Option<&'static Unit>,
    /// With a problem, the column fails any row that needs it.
    pub problem: Option<UnitProblem>,
    /// The column that makes this one needless in the rows where it holds a value.
    pub gives_way_to: Option<usize>,
}

/// Why a column that names an input is not read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passed {
    /// An option gives the input.
    ForOption(Input),
    /// Other columns have as good a claim to it.
    AmongEquals(Input),
    /// It is the Z of a map.
    AsCoordinate,
    /// Another column gives the input, or one that excludes it.
    ForColumn,
    /// It means nothing without these inputs.
    Without(InputSet),
}

pub struct Columns {
    pub bindings: Vec<Binding>,
    pub surveyed: Vec<Surveyed>,
    /// By the column's position.
    pub passed: Vec<(usize, Passed)>,
    /// The inputs that a column could still give.
    pub open: InputSet,
    /// A `z` that is read as the receptor's height, though it stands beside x, y and a stack.
    pub doubtful_z: Option<usize>,
    /// The height that the header of the wind states, as in `U10`.
    pub wind_height: Option<f64>,
    pub earlier: Earlier,
}

impl Columns {
    /// `options` are the inputs that the command line gives.
    pub fn new(sheet: &Sheet, headers: &Headers, options: InputSet) -> Result<Self, ColumnError> {
        let names = || sheet.columns.iter().map(|column| column.header.clone());
        let is_lost = |wanted: &&Mapping| !wanted.header.is_empty() && !names().any(|name| wanted.matches(&name));
        if let Some(mapping) = headers.mappings.iter().find(is_lost) {
            return Err(ColumnError::NotFound { wanted: mapping.header.clone(), headers: names().collect() });
        }
        let text = sheet.sample.text().0;
        let rows: Vec<_> =
            Rows::new(&text, sheet.sample.first_line, sheet.layout.delimiter).ahead().take(200).collect();
        let surveyed = headers.survey(&sheet.columns, &rows, sheet.layout.format);
        let earlier = Earlier::new(&sheet.columns, &rows);
        let mut columns = Self {
            bindings: Vec::new(),
            surveyed,
            passed: Vec::new(),
            open: headers.open(),
            doubtful_z: None,
            wind_height: None,
            earlier,
        };
        columns.read_in_context(headers, options);
        for input in headers.task.inputs {
            columns.choose(input, options)?;
        }
        columns.drop_rivals(options);
        columns.drop_incomplete(headers.task, options);
        columns.bindings.sort_by_key(|binding| binding.index);
        columns.open -= columns.inputs();
        let is_at_ten = columns.binding(Input::Wind).is_some_and(|wind| {
            wind.basis == Basis::Words && rules::is_at_ten_metres(&columns.surveyed[wind.index].phrase)
        });
        columns.wind_height =
            (is_at_ten && (columns.open - options).contains(Input::WindHeight)).then_some(ANEMOMETER_HEIGHT);

        let rates: Vec<_> = columns.equals(Input::Rate).collect();
        if !rates.is_empty() && (columns.inputs() | options).contains(Input::Limit) {
            let headers = rates.iter().map(|column| column.header.clone()).collect();
            return Err(ColumnError::WhichRate(headers, rates[0].states_unit_of(Input::Rate)));
        }
        Ok(columns)
    }

    fn claims(&self) -> impl Iterator<Item = &Claim> {
        self.surveyed.iter().filter_map(|column| column.claim.as_ref())
    }

    /// Beside a stack, "Height" and "Temp" are the stack's, and "Z" beside "X" and "Y" is a place on a map.
    fn read_in_context(&mut self, headers: &Headers, options: InputSet) {
        let claimed: InputSet = self.claims().map(|claim| claim.input).collect();
        let named: InputSet =
            self.claims().filter(|claim| claim.basis >= Basis::Name).map(|claim| claim.input).collect();
        let has_jet = (claimed | options).contains(Input::Diameter)
            && !(claimed | options).is_disjoint(Input::ExitVelocity | Input::Flow);
        let is_stack = has_jet || !(named | options).is_disjoint(Input::Diameter | Input::HeatRelease);
        let has_own_height = options.contains(Input::StackHeight)
            || self.claims().any(|claim| claim.input == Input::StackHeight && claim.basis > Basis::Context);
        let has_size = !(claimed | options).is_disjoint(SIDES | INITIAL_SPREADS);
        for column in &mut self.surveyed {
            let is_plain = is_called(&column.header, "height") || is_called(&column.header, "h");
            let Some(claim) = &mut column.claim else { continue };
            let is_plain_height = claim.input == Input::Height && claim.basis == Basis::Name && is_plain;
            let is_release = claim.input == Input::ReleaseHeight && claim.basis < Basis::Mapped && !has_size;
            if (is_plain_height || is_release) && is_stack && !has_own_height && self.open.contains(Input::StackHeight)
            {
                (claim.input, claim.basis) = (Input::StackHeight, Basis::Context);
            }
            if (claim.basis == Basis::Context && !is_stack)
                || (claim.basis < Basis::Mapped && !self.open.contains(claim.input))
            {
                column.claim = None;
            }
        }
        self.look_for_more_pollutants();
        if is_stack || !claimed.is_disjoint(STACK) {
            self.look_for_coordinates(headers.task.inputs.contains(Input::X));
        }
    }

    /// Beside a pollutant's rate, a rate under a name that we do not know is probably another pollutant's.
    fn look_for_more_pollutants(&mut self) {
        let is_pollutant = |column: &&Surveyed| rules::names_a_pollutant(&column.phrase);
        let mut claims = self.surveyed.iter().filter(is_pollutant).filter_map(|column| column.claim.clone());
        let Some(claim) = claims.find(|claim| claim.input == Input::Rate && claim.basis == Basis::Words) else {
            return;
        };
        for column in self.surveyed.iter_mut().filter(|column| column.claim.is_none() && !column.is_understood) {
            if column.states_unit_of(Input::Rate) && rules::is_unknown_name(&column.phrase) {
                column.claim = Some(claim.clone());
            }
        }
    }

    fn look_for_coordinates(&mut self, takes_x: bool) {
        let lettered =
            |letter: &'static str| self.surveyed.iter().find(move |column| is_called(&column.header, letter));
        let Some(z) = lettered("z").filter(|z| z.claim.as_ref().is_some_and(|claim| claim.basis == Basis::Name)) else {
            return;
        };
        let z = z.index;
        let plane: Vec<_> = ["x", "y"].into_iter().filter_map(lettered).collect();
        let by_name = self.surveyed.iter().filter(|column| rules::is_coordinate(&column.phrase)).count() > 1;
        if plane.len() < 2 && !by_name {
            return;
        }
        let is_far = |cell: &String| {
            readings(cell).with_point.or(readings(cell).with_comma).is_some_and(|number| number.abs() > 1e5)
        };
        let is_map = by_name || plane.iter().any(|column| column.cells.iter().any(is_far));
        let has_capitals = self.surveyed[z].header.starts_with('Z');
        if is_map || (has_capitals && !takes_x) {
            self.surveyed[z].claim = None;
            self.passed.push((z, Passed::AsCoordinate));
        } else if has_capitals || !takes_x {
            self.doubtful_z = Some(z);
        }
    }

    /// Binds the column with the best claim to an input, if one is the best.
    fn choose(&mut self, input: Input, options: InputSet) -> Result<(), ColumnError> {
        let rivals: Vec<(&Surveyed, &Claim)> = self
            .surveyed
            .iter()
            .filter_map(|column| Some((column, column.claim.as_ref().filter(|claim| claim.input == input)?)))
            .collect();
        // `x_min` beside `x` is some other column, but alone it may be x with a wrong unit.
        let rank = |claim: &Claim| (claim.unit.is_ok(), claim.basis);
        let Some(best) = rivals.iter().map(|rival| rank(rival.1)).max() else { return Ok(()) };
        let (winners, losers): (Vec<_>, Vec<_>) = rivals.into_iter().partition(|rival| rank(rival.1) == best);
        let mut pass =
            |columns: &[(&Surveyed, &Claim)], why| self.passed.extend(columns.iter().map(|own| (own.0.index, why)));
        pass(&losers, Passed::ForColumn);
        match winners[..] {
            _ if best.1 <= Basis::Words && options.contains(input) => pass(&winners, Passed::ForOption(input)),
            [(first, _), (second, _), ..] if best.0 && best.1 >= Basis::Name => {
                return Err(ColumnError::Twice { input, first: first.header.clone(), second: second.header.clone() });
            }
            [_, _, ..] if best.1 < Basis::Name => pass(&winners, Passed::AmongEquals(input)),
            [(column, claim), ..] => self.bindings.push(Binding {
                index: column.index,
                input,
                header: column.header.clone(),
                basis: claim.basis,
                unit: claim.unit.clone().unwrap_or_default(),
                problem: claim.unit.clone().err(),
                gives_way_to: None,
            }),
            [] => {}
        }
        Ok(())
    }

    fn drop_rivals(&mut self, options: InputSet) {
        let firm = options
            | self.bindings.iter().filter(|own| own.basis > Basis::Words).map(|own| own.input).collect::<InputSet>();
        let has_models = self.open.contains(Input::Model) || firm.contains(Input::Model);
        let is_displaced = |own: &mut Binding| {
            own.basis <= Basis::Words && !firm.is_disjoint(excluded_by(own.input, firm, has_models))
        };
        let displaced: Vec<_> = self.bindings.extract_if(.., is_displaced).collect();
        self.passed.extend(displaced.iter().map(|own| (own.index, Passed::ForColumn)));

        // Inventories often list both, and only a velocity and a flow under their own names must agree.
        let velocity =
            self.binding(Input::ExitVelocity).filter(|own| own.problem.is_none()).map(|own| (own.index, own.basis));
        if let Some((index, basis)) = velocity
            && let Some(flow) = self.bindings.iter_mut().find(|own| own.input == Input::Flow)
        {
            flow.gives_way_to =
                Some(index).filter(|_| (basis < Basis::Name && flow.basis < Basis::Name) || flow.problem.is_some());
        }
    }

    fn drop_incomplete(&mut self, task: &Task, options: InputSet) {
        let given = self.inputs() | options;
        let lacking = |own: &Binding| companions::needed_by(own.input, task) - given;
        for own in self.bindings.extract_if(.., |own| own.basis < Basis::Mapped && !lacking(own).is_empty()) {
            let why =
                if companions::is_usual_alone(own.input) { Passed::ForColumn } else { Passed::Without(lacking(&own)) };
            self.passed.push((own.index, why));
        }
        // A release's height gives way to a stack's, or to an effective one.
        let Some(at) =
            self.bindings.iter().position(|own| own.input == Input::ReleaseHeight && own.basis < Basis::Mapped)
        else {
            return;
        };
        let heights = Input::Height | Input::StackHeight;
        self.bindings[at].gives_way_to =
            self.bindings.iter().find(|own| heights.contains(own.input)).map(|own| own.index);
        if let Some(option) = (options & heights).iter().next().filter(|_| given.is_disjoint(SIDES | INITIAL_SPREADS)) {
            self.passed.push((self.bindings.remove(at).index, Passed::ForOption(option)));
        }
    }

    pub fn binding(&self, input: Input) -> Option<&Binding> {
        self.bindings.iter().find(|binding| binding.input == input)
    }

    pub fn inputs(&self) -> InputSet {
        self.bindings.iter().map(|binding| binding.input).collect()
    }

    pub fn holds_numbers(&self, index: usize) -> bool {
        self.bindings.iter().any(|binding| binding.index == index && binding.input.quantity().is_some())
    }

    /// The columns that are only carried along.
    pub fn unread(&self) -> impl Iterator<Item = &Surveyed> {
        self.surveyed.iter().filter(|column| self.bindings.iter().all(|binding| binding.index != column.index))
    }

    /// The columns that could each give the input.
    pub fn equals(&self, input: Input) -> impl Iterator<Item = &Surveyed> {
        self.passed.iter().filter(move |own| own.1 == Passed::AmongEquals(input)).map(|own| &self.surveyed[own.0])
    }
}

/// The inputs beside which this one would be refused, or would change which of them decides.
fn excluded_by(input: Input, firm: InputSet, has_models: bool) -> InputSet {
    let methods = || Method::ALL.iter().map(|&method| stability::marks(method));
    match input {
        Input::Height => STACK,
        Input::ExitVelocity if !firm.contains(Input::HeatRelease) => Input::Height | Input::Flow,
        Input::Flow if !firm.contains(Input::HeatRelease) => Input::Height | Input::ExitVelocity,
        _ if STACK.contains(input) => Input::Height.into(),
        Input::HalfLife => Input::Decay.into(),
        Input::FrictionVelocity if has_models => Input::SigmaTheta | Input::Wind,
        _ if has_models || firm.contains(Input::ClassFrom) => InputSet::empty(),
        _ => methods().find(|marks| marks.contains(input)).map_or(InputSet::empty(), |own| stability::MARKS - own),
    }
}
