//! Each kind of answer, read from its line as SCREEN3 reads it.

use super::error::AnswerError;
use crate::case::Input;
use crate::units::FOOT;
use crate::weather::LandUse;

pub type Answered<T> = Result<T, AnswerError>;

const BLANKS: [char; 2] = [' ', '\t'];
/// The width of the field for the exit velocity.
const FIELD: usize = 20;

pub struct Lines<'a> {
    rest: std::str::Lines<'a>,
    /// The line that was read last, with its number and the question that it answered.
    text: &'a str,
    number: usize,
    question: &'static str,
    pub read: Vec<(String, &'static str)>,
    pub warnings: Vec<String>,
}

/// A number as Fortran writes it.
fn number_in(text: &str) -> Option<f64> {
    let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || b"+-.eEdD".contains(&byte));
    text.replace(['d', 'D'], "e").parse().ok().filter(|number: &f64| is_plain && number.is_finite())
}

/// A line's first item, and what follows it.
fn first_item(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches(BLANKS);
    text.split_at(text.find([' ', '\t', ',']).unwrap_or(text.len()))
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text.lines(), text: "", number: 0, question: "", read: Vec::new(), warnings: Vec::new() }
    }

    /// An error in the line that was read last.
    pub fn refuse<T>(&self, problem: impl Into<String>) -> Answered<T> {
        let text = self.text.trim_end().chars().take(60).collect();
        Err(AnswerError::Line { line: self.number, text, question: self.question, problem: problem.into() })
    }

    /// The same for a line after which SCREEN3 would ask again.
    pub fn skipped<T>(&self, fix: &str) -> Answered<T> {
        self.refuse(format!("SCREEN3 would skip it, and shift every later answer; {fix}"))
    }

    pub fn warn(&mut self, warning: impl AsRef<str>) {
        self.warnings.push(format!("line {}: {}", self.number, warning.as_ref()));
    }

    pub fn line(&mut self, question: &'static str) -> Answered<&'a str> {
        (self.number, self.question) = (self.number + 1, question);
        self.text = self.rest.next().ok_or(AnswerError::Ended { line: self.number, question })?;
        self.read.push((self.text.trim().into(), question));
        Ok(self.text)
    }

    /// Blank lines before a number do not count.
    fn filled_line(&mut self, question: &'static str) -> Answered<&'a str> {
        while self.line(question)?.trim_matches(BLANKS).is_empty() {}
        Ok(self.text)
    }

    /// Whether nothing is left but blank lines and the end-of-file mark of DOS.
    pub fn has_ended(&self) -> bool {
        self.rest.clone().all(|line| line.trim_matches([' ', '\t', '\u{1a}']).is_empty())
    }

    pub fn yes(&mut self, question: &'static str) -> Answered<bool> {
        match self.line(question)?.bytes().next() {
            Some(b'Y' | b'y') => Ok(true),
            Some(b'N' | b'n') => Ok(false),
            _ => self.skipped("write Y or N in the first column"),
        }
    }

    /// The number that `text` starts with, and what follows it.
    fn item(&self, text: &'a str) -> Answered<(f64, &'a str)> {
        let (item, rest) = first_item(text);
        let number = number_in(item).map(|number| (number, rest));
        number.map_or_else(|| self.skipped("write a number, with a blank before any comment"), Ok)
    }

    fn warn_of_comma(&mut self, rest: &str) {
        if rest.strip_prefix(',').is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit())) {
            let question = self.question;
            self.warn(format!(
                "{question} ends at the comma, as in SCREEN3; write a decimal point, and thousands without a mark"
            ));
        }
    }

    pub fn number(&mut self, question: &'static str) -> Answered<f64> {
        let line = self.filled_line(question)?;
        let (number, rest) = self.item(line)?;
        self.warn_of_comma(rest);
        Ok(number)
    }

    /// Holds a value from the last line to the range of the input that it gives.
    pub fn checked(&self, input: Input, number: f64) -> Answered<f64> {
        input.check(number).map_or_else(|cause| self.refuse(cause.to_string()), |()| Ok(number))
    }

    pub fn not_negative(&mut self, question: &'static str) -> Answered<f64> {
        let number = self.number(question)?;
        if number < 0.0 { self.skipped("give 0 or more") } else { Ok(number) }
    }

    /// A whole number from 1 to `most`.
    pub fn choice(&mut self, question: &'static str, most: usize) -> Answered<usize> {
        let choice =
            first_item(self.filled_line(question)?).0.parse().ok().filter(|choice| (1..=most).contains(choice));
        choice
            .map_or_else(|| self.skipped(&format!("write a whole number from 1 to {most}, with no decimal point")), Ok)
    }

    /// Two numbers, on one line or on two.
    pub fn pair(&mut self, question: &'static str) -> Answered<(f64, f64)> {
        let line = self.filled_line(question)?;
        let (first, rest) = self.item(line)?;
        let rest = rest.trim_start_matches(BLANKS);
        let rest = rest.strip_prefix(',').unwrap_or(rest).trim_start_matches(BLANKS);
        let rest = if rest.is_empty() { self.filled_line(question)? } else { rest };
        let (second, rest) = self.item(rest)?;
        self.warn_of_comma(rest);
        Ok((first, second))
    }

    /// The exit velocity in m/s, or after `VM=` or `VF=` the flow, in m³/s.
    pub fn velocity(&mut self) -> Answered<(Input, f64)> {
        let line = self.line("the exit velocity or the flow")?;
        let (input, factor, field) = match line.get(..3).map(str::to_ascii_uppercase).as_deref() {
            Some("VM=") => (Input::Flow, 1.0, &line[3..]),
            Some("VF=") => (Input::Flow, FOOT.powi(3) / 60.0, &line[3..]),
            _ => (Input::ExitVelocity, 1.0, line),
        };
        let field = &field[..field.floor_char_boundary(FIELD)];
        let (text, rest) = field.split_at(field.find(',').unwrap_or(field.len()));
        let text = text.trim_matches(BLANKS);
        match number_in(text) {
            Some(number @ 0.0..) => {
                self.warn_of_comma(rest);
                Ok((input, number * factor))
            }
            Some(_) => self.refuse("give 0 or more"),
            None if text.is_empty() => {
                self.refuse("SCREEN3 would take it as 0; write the number within the first 20 columns")
            }
            None if number_in(&text.replace(' ', "")).is_some() => {
                self.refuse("SCREEN3 would run these digits together; write one number")
            }
            None => self.skipped("write the number alone, or put a comma before the comment"),
        }
    }

    pub fn land_use(&mut self) -> Answered<&'static LandUse> {
        let line = self.line("the land use")?;
        match (line.bytes().next(), line.trim_matches(' ')) {
            (Some(b'U' | b'u' | b'1'), _) | (_, "1") => Ok(&LandUse::Urban),
            (Some(b'R' | b'r' | b'2'), _) | (_, "2") => Ok(&LandUse::Rural),
            _ => self.skipped("write U or R in the first column"),
        }
    }
}
