//! The values of one case, with an account of which were read and which were assumed.
//!
//! That account is how an ignored option becomes an error, and how no default stays silent.

use super::doubt::{Doubt, Doubts};
use super::error::{CaseError, Needer, Result};
use super::input::{Input, InputSet};
use super::value::{Measure, Value};
use crate::choice::Choice;
use crate::units::Unit;

#[derive(Clone)]
pub struct Ledger {
    /// A slot counts only while its input is given or assumed.
    slots: [Value; Input::COUNT],
    /// Inputs that a calculation takes as a whole list.
    lists: Vec<(Input, Vec<Value>)>,
    pub given: InputSet,
    /// Columns that are empty in this row.
    pub blank: InputSet,
    pub used: InputSet,
    pub assumed: InputSet,
    pub doubts: Doubts,
    /// The concentration unit that the user asked for.
    pub unit: Option<&'static Unit>,
    /// Whether the results are shown as text, which has its own default unit.
    pub for_text: bool,
}

impl Ledger {
    pub fn new(unit: Option<&'static Unit>, for_text: bool) -> Self {
        let none = InputSet::empty();
        let slots = [Value::Unreadable; Input::COUNT];
        Self {
            slots,
            lists: Vec::new(),
            given: none,
            blank: none,
            used: none,
            assumed: none,
            doubts: Doubts::empty(),
            unit,
            for_text,
        }
    }

    /// Starts the next case, with only the inputs in `given` still standing.
    pub fn restart(&mut self, given: InputSet) {
        self.given = given;
        self.blank.clear();
        self.used.clear();
        self.assumed.clear();
        self.doubts.clear();
    }

    pub fn set(&mut self, input: Input, value: Value) {
        self.slots[input as usize] = value;
        self.given.insert(input);
    }

    /// The list stands until `set` gives the input a single value.
    pub fn set_list(&mut self, input: Input, values: Vec<Value>) {
        self.lists.push((input, values));
    }

    /// The given or assumed value, without counting as a use.
    pub fn peek(&self, input: Input) -> Option<Value> {
        (self.given | self.assumed).contains(input).then(|| self.slots[input as usize])
    }

    pub fn peek_number(&self, input: Input) -> Option<f64> {
        self.peek(input).and_then(Value::number)
    }

    pub fn has(&self, input: Input) -> bool {
        self.given.contains(input)
    }

    /// Lets these inputs stand, whether or not they change the result.
    pub fn accept(&mut self, inputs: InputSet) {
        self.used |= inputs;
    }

    pub fn doubt_if(&mut self, applies: bool, doubt: Doubt) {
        if applies {
            self.doubts.insert(doubt);
        }
    }

    /// Records a default.
    pub fn assume(&mut self, input: Input, default: Value) {
        self.assumed.insert(input);
        self.slots[input as usize] = default;
    }

    fn value(&mut self, input: Input) -> Option<Value> {
        self.used.insert(input);
        self.has(input).then(|| self.slots[input as usize])
    }

    pub fn measure(&mut self, input: Input) -> Option<Measure> {
        self.value(input)?.measure()
    }

    pub fn number(&mut self, input: Input) -> Option<f64> {
        self.value(input)?.number()
    }

    pub fn choice<T: Choice>(&mut self, input: Input) -> Option<T> {
        self.value(input)?.choice()
    }

    pub fn flag(&mut self, input: Input) -> bool {
        matches!(self.value(input), Some(Value::Flag(true)))
    }

    /// One value or several, each as `read` takes it.
    pub fn list<T>(&mut self, input: Input, read: fn(Value) -> Option<T>) -> Option<Vec<T>> {
        match self.value(input) {
            Some(single) => Some(Vec::from_iter(read(single))),
            None => Some(self.lists.iter().find(|list| list.0 == input)?.1.iter().copied().filter_map(read).collect()),
        }
    }

    pub fn number_or(&mut self, input: Input, default: f64) -> f64 {
        self.number(input).unwrap_or_else(|| {
            self.assume(input, default.into());
            default
        })
    }

    pub fn choice_or<T: Choice>(&mut self, input: Input, default: &'static T) -> T {
        self.choice(input).unwrap_or_else(|| {
            self.assume(input, Value::Choice(default));
            *default
        })
    }

    /// A number that the case cannot do without.
    pub fn required(&mut self, input: Input, needer: Needer) -> Result<f64> {
        self.number(input).ok_or_else(|| CaseError::Missing { input, needer }.into())
    }

    pub fn required_choice<T: Choice>(&mut self, input: Input, needer: Needer) -> Result<T> {
        self.choice(input).ok_or_else(|| CaseError::Missing { input, needer }.into())
    }

    /// For the rate and the wind: 1 may stand in for a column that is absent, but not for an empty cell.
    pub fn refuse_blank(&self, input: Input) -> Result<()> {
        if self.blank.contains(input) { CaseError::EmptyCell(input).into() } else { Ok(()) }
    }

    /// Fails if two inputs that say the same thing are both given.
    pub fn either(&self, first: Input, second: Input) -> Result<()> {
        if self.has(first) && self.has(second) { CaseError::Both(first, second).into() } else { Ok(()) }
    }
}
