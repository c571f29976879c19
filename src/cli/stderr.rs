//! Everything but the results goes to standard error.

use std::io::Write;
use std::sync::{Mutex, PoisonError};

use anstyle::AnsiColor;

use crate::draw::style;
use crate::report::document::{Facts, Subject};

/// If standard error is closed, there is nobody left to tell.
pub fn tell(text: &str) {
    let _ = anstream::stderr().write_all(text.as_bytes());
}

/// The errors and warnings so far. Whatever gives one, a report has it too.
static JOURNAL: Mutex<Vec<(&str, String)>> = Mutex::new(Vec::new());

fn announce(kind: &'static str, colour: AnsiColor, message: &str) {
    tell(&format!("{} {}\n", style::coloured(colour, format!("{kind}:")), style::escape(message)));
    JOURNAL.lock().unwrap_or_else(PoisonError::into_inner).push((kind, message.into()));
}

pub fn complain(message: &str) {
    announce("error", AnsiColor::Red, message);
}

pub fn warn(message: &str) {
    announce("warning", AnsiColor::Yellow, message);
}

pub fn journal() -> Facts {
    let mut facts = Facts::default();
    for (kind, message) in JOURNAL.lock().unwrap_or_else(PoisonError::into_inner).iter() {
        facts.add_on(Subject::Assumption, kind, message);
    }
    facts
}
