//! Inputs as options: their definitions, made from the table of inputs, and their values.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, PossibleValuesParser, StringValueParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command};

use super::outcome::Result;
use super::stderr::warn;
use crate::case::sweep::{self, LISTABLE, List, MOST_RECORDS, OptionError, Sweep};
use crate::case::{Group, Input, InputSet, Kind, Ledger, ModelName, Value};
use crate::choice::Choice;
use crate::tasks::Task;
use crate::units::number::brief;

/// A fit gains nothing from more heights than this.
const MOST_IN_ONE_CASE: usize = 100_000;

/// Offers the choices to help and completion, and leaves judging a value to the input itself.
#[derive(Clone)]
struct Suggest(Input);

impl TypedValueParser for Suggest {
    type Value = String;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        value: &OsStr,
    ) -> std::result::Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.choices().map(|choice| PossibleValue::new(choice.printed()))))
    }
}

/// Numbers may start with a minus, so an option that lacks its value would swallow the next one.
fn not_an_option(text: &str) -> std::result::Result<String, &'static str> {
    if text.starts_with("--") { Err("this is the next option; put a value before it") } else { Ok(text.into()) }
}

fn heading(group: Group) -> &'static str {
    match group {
        Group::Source => "Source",
        Group::Stack => "Stack or flare",
        Group::Building => "Building",
        Group::Extent => "Area or volume",
        Group::Procedures => "Hills and fumigation",
        Group::Place => "Place and time",
        Group::Weather => "Weather",
        Group::Receptors => "Receptors",
        Group::Limit => "Limit",
        Group::Model => "Model",
        Group::Measurements => "Measurements",
    }
}

fn argument(input: Input, is_list: bool) -> Arg {
    let (spec, more) = (input.spec(), if is_list { ",…" } else { "" });
    let arg =
        Arg::new(spec.name).long(input.long()).short(input.short()).help(spec.help).help_heading(heading(spec.group));
    match spec.kind {
        Kind::Flag => arg.action(ArgAction::SetTrue),
        Kind::Choice { .. } => arg.value_name(format!("NAME{more}")).value_parser(Suggest(input)),
        Kind::Number { quantity, .. } => {
            let name = if spec.group == Group::Limit || spec.name.starts_with("measured") {
                "VALUE"
            } else if spec.name.ends_with("utc_offset") {
                "HOURS"
            } else {
                quantity.default_unit().name()
            };
            arg.value_name(format!("{name}{more}")).allow_hyphen_values(true).value_parser(not_an_option)
        }
    }
}

/// Adds an option for each input, by group. `lists` are those that take several values.
pub fn add(command: Command, inputs: InputSet, lists: InputSet) -> Command {
    let mut ordered: Vec<Input> = inputs.iter().collect();
    ordered.sort_by_key(|input| input.spec().group as usize);
    let mut notes =
        String::from("A number may carry a unit, as in 330ft, 150C or 18kg/h; a bare one is in the unit shown.");
    if !lists.is_disjoint(inputs) {
        notes += "\nOptions marked ,… take lists (5,100,250) and ranges (50:250:25), or all for names.";
    }
    explain(command, &notes).args(ordered.into_iter().map(|input| argument(input, lists.contains(input))))
}

/// Puts a paragraph before the examples.
pub fn explain(command: Command, paragraph: &str) -> Command {
    let rest = command.get_after_help().map(|text| text.ansi().to_string()).unwrap_or_default();
    command.after_help(format!("{paragraph}\n\n{rest}"))
}

pub const MODELS: &str = "\
Beside a source, each --model needs:
  gaussian    --class, or --obukhov-length with --roughness; or, in conc, --sigma-y and --sigma-z
  turbulence  --friction-velocity, --mixing-height, --roughness; --obukhov-length unless neutral
  two-level   --roughness, -z, and --friction-velocity or -u; --obukhov-length unless neutral
  low-wind    the same without -z; it gives only a crosswind integral, so only conc takes it
  sharan, hermitized, slender   --friction-velocity, or --sigma-theta with --class";

pub fn add_task(command: Command, task: &Task) -> Command {
    add(command, task.inputs, LISTABLE)
}

/// Gives options a help of their own in one command.
pub fn describe(command: Command, helps: &[(Input, &'static str)]) -> Command {
    command.mut_args(|arg| match helps.iter().find(|(input, _)| arg.get_id() == input.name()) {
        Some(&(_, help)) => arg.help(help),
        None => arg,
    })
}

/// The option as it was typed, if it was.
pub fn typed(matches: &ArgMatches, input: Input) -> Option<&str> {
    match input.spec().kind {
        Kind::Flag => matches.try_get_one::<bool>(input.name()).ok().flatten().filter(|&&set| set).map(|_| "true"),
        _ => matches.try_get_one::<String>(input.name()).ok().flatten().map(String::as_str),
    }
}

pub fn given(matches: &ArgMatches) -> InputSet {
    InputSet::all().iter().filter(|&input| typed(matches, input).is_some()).collect()
}

/// Reads a task's options into `base`, and its lists into a sweep.
pub fn read(matches: &ArgMatches, task: &Task, mut base: Ledger) -> Result<Sweep> {
    let invalid = |input: Input, cause: OptionError| {
        format!("invalid value '{}' for {}: {cause}", typed(matches, input).unwrap_or(""), input.flag())
    };
    let mut lists = Vec::new();
    for (input, text) in task.inputs.iter().filter_map(|input| Some((input, typed(matches, input)?))) {
        if LISTABLE.contains(input) {
            lists.push(List::parse(input, text).map_err(|cause| invalid(input, cause))?);
        } else {
            base.set(input, sweep::single(input, text).map_err(|cause| invalid(input, cause))?);
        }
    }
    let records: f64 = lists.iter().map(List::count).product();
    if records > MOST_RECORDS {
        let flags: Vec<_> = lists.iter().filter(|list| list.count() > 1.0).map(|list| list.input.flag()).collect();
        let count = if records < 1e300 { brief(records, 12) } else { "countless".into() };
        return Err(format!(
            "{} would make {count} records, and the limit is 10 million; use fewer values or a longer step",
            flags.join(" and ")
        )
        .into());
    }
    let mut varying = Vec::new();
    for list in lists {
        list.check().map_err(|cause| invalid(list.input, cause))?;
        if list.count() == 1.0 {
            base.set(list.input, list.at(0));
        } else if task.whole_lists.contains(list.input) {
            base.set_list(list.input, thinned(&list));
        } else {
            varying.push(list);
        }
    }
    Ok(Sweep { base, lists: varying })
}

/// The values that one case takes together, or an even sample of them if they are more than can change its result.
fn thinned(list: &List) -> Vec<Value> {
    let count = list.count() as usize;
    if count <= MOST_IN_ONE_CASE {
        return list.values().collect();
    }
    warn(&format!(
        "{} has {count} values; {MOST_IN_ONE_CASE} of them are taken, evenly spaced from the first to the last",
        list.input.flag()
    ));
    (0..MOST_IN_ONE_CASE).map(|index| list.at(index * (count - 1) / (MOST_IN_ONE_CASE - 1))).collect()
}

/// The refusal of an option that would change nothing.
pub fn ignored(input: Input, model: Option<ModelName>) -> String {
    let why = match (input, model.map(Choice::name)) {
        (Input::AmbientTemp, _) => {
            "it matters only to a stack, or to ppm and ppb; a flare is taken to burn in air at 293 K".into()
        }
        (Input::ReferenceTemp, _) => "it matters only to ppm and ppb".into(),
        (Input::Daytime, _) => "it matters only to --sigma-theta with a wind".into(),
        (Input::Rise, _) => "only a stack has a rise, and --height (-H) already includes it".into(),
        (Input::WindAngle, _) => "it matters only to an area".into(),
        (Input::CavityMethod, _) => "it matters only beside a building".into(),
        (Input::StackOffset, _) => "it matters only to --cavity-method schulman-scire".into(),
        (_, Some(model)) => format!("the {model} model does not use it with these inputs (see --model)"),
        (_, None) => "nothing uses it with these inputs".into(),
    };
    format!("{} would be ignored: {why}; leave it out", input.flag())
}

/// Accepts any name of a choice, in any case.
pub fn choice<T: Choice>(id: &'static str) -> Arg {
    let values =
        T::ALL.iter().map(|choice| PossibleValue::new(choice.name()).aliases(choice.names()[1..].iter().copied()));
    Arg::new(id).long(id).value_name("NAME").ignore_case(true).value_parser(PossibleValuesParser::new(values))
}

pub fn chosen<T: Choice>(matches: &ArgMatches, id: &str) -> Option<T> {
    T::called(matches.try_get_one::<String>(id).ok()??)
}
