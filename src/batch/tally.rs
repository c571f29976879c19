//! Counting what became of the rows.

use super::account::RowAccount;
use crate::case::{Doubt, Doubts, Input, InputSet, Ledger, Value};
use crate::report::format::RowMark;
use crate::report::method::Methods;
use crate::report::ranking::Standing;
use crate::tasks::{Notes, Record, Status, Trailer, is_conclusive};

/// The summary shows this many of the errors.
pub const ERRORS_SHOWN: usize = 5;

/// What the rows so far came to.
#[derive(Default)]
pub struct Tally {
    pub bytes: usize,
    pub rows: usize,
    pub failed: usize,
    pub errors: Vec<String>,
    /// Rows whose status is neither `ok` nor `error`.
    pub flagged: usize,
    pub statuses: Vec<Status>,
    pub notes: Notes,
    /// For each doubt: the warning about its first row, and how many rows share it.
    pub doubts: Vec<(Doubt, String, usize)>,
    pub used: InputSet,
    /// Inputs that some row asked for and did not hold itself.
    pub options_used: InputSet,
    /// Inputs that some row gave and did not use.
    pub ignored: InputSet,
    /// Whether some row could have had a building, and did not say.
    pub leaves_out_building: bool,
    pub assumed: Vec<(Input, Value)>,
    pub windows_1252: bool,
    /// The rows that were held against a limit, those of them that exceed it, and those that leave it in doubt.
    pub tested: usize,
    pub over: usize,
    pub inconclusive: usize,
    /// These three are kept only for a report.
    pub methods: Methods,
    pub standings: Vec<(String, Standing)>,
    pub accounts: Vec<RowAccount>,
}

impl Tally {
    pub fn add(&mut self, later: Self) {
        self.bytes += later.bytes;
        self.rows += later.rows;
        self.failed += later.failed;
        self.errors.extend(later.errors);
        self.errors.truncate(ERRORS_SHOWN);
        self.flagged += later.flagged;
        later.statuses.into_iter().for_each(|status| add_once(&mut self.statuses, status));
        self.notes |= later.notes;
        self.used |= later.used;
        self.options_used |= later.options_used;
        for (doubt, warning, count) in later.doubts {
            *self.count_of(doubt, || warning) += count;
        }
        self.ignored |= later.ignored;
        self.leaves_out_building |= later.leaves_out_building;
        later.assumed.into_iter().for_each(|default| add_once(&mut self.assumed, default));
        self.windows_1252 |= later.windows_1252;
        self.tested += later.tested;
        self.over += later.over;
        self.inconclusive += later.inconclusive;
        self.methods.append(later.methods);
        self.standings.extend(later.standings);
        self.accounts.extend(later.accounts);
    }

    /// `ledger` is that of the record's case.
    pub fn count(&mut self, record: &Record, ledger: &Ledger) {
        let Trailer { status, notes, .. } = record.trailer;
        self.rows += 1;
        if ledger.has(Input::Limit) {
            self.tested += 1;
            self.over += usize::from(RowMark::of(status, notes).is_some());
            self.inconclusive += usize::from(!is_conclusive(status, notes, record.doubts));
        }
        self.notes |= notes;
        if status != Status::Ok {
            self.flagged += 1;
            add_once(&mut self.statuses, status);
        }
    }

    fn count_of(&mut self, doubt: Doubt, warning: impl FnOnce() -> String) -> &mut usize {
        let index = self.doubts.iter().position(|own| own.0 == doubt).unwrap_or_else(|| {
            self.doubts.push((doubt, warning(), 0));
            self.doubts.len() - 1
        });
        &mut self.doubts[index].2
    }

    pub fn doubt(&mut self, doubt: Doubt, warning: impl FnOnce() -> String) {
        *self.count_of(doubt, warning) += 1;
    }

    pub fn all_doubts(&self) -> Doubts {
        self.doubts.iter().map(|own| own.0).collect()
    }

    pub fn count_error(&mut self, message: &str) {
        self.rows += 1;
        self.failed += 1;
        if self.errors.len() < ERRORS_SHOWN {
            self.errors.push(message.chars().take(400).collect());
        }
    }

    pub(super) fn count_defaults(&mut self, ledger: &Ledger) {
        for input in ledger.assumed.iter() {
            if let Some(value) = ledger.peek(input) {
                add_once(&mut self.assumed, (input, value));
            }
        }
    }
}

fn add_once<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}
