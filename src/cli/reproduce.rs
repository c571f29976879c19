//! A call as a report records it: the command line, and the options as given and as converted.

use clap::ArgMatches;

use super::options;
use crate::case::sweep::{LISTABLE, List};
use crate::case::{Input, Ledger};
use crate::report::document::Table;
use crate::report::show;

/// A list is shown by this many of its values, and its last.
const FIRST_VALUES: usize = 6;

/// Safe to paste into a POSIX shell.
pub fn command_line(arguments: &[String]) -> Vec<String> {
    let is_plain = |c: char| c.is_alphanumeric() || "-_.,:/=+@%".contains(c);
    let quoted = |own: &String| {
        if !own.is_empty() && own.chars().all(is_plain) {
            own.clone()
        } else {
            format!("'{}'", own.replace('\'', r"'\''"))
        }
    };
    ["plume".into()].into_iter().chain(arguments.iter().map(quoted)).collect()
}

/// `ledger` is that of a case that has been read.
pub fn options_table(matches: &ArgMatches, ledger: &Ledger) -> Table {
    let mut table = Table::new([("option", ""), ("as given", ""), ("as converted", "")]);
    for input in options::given(matches) {
        let typed = options::typed(matches, input).unwrap_or_default();
        let list = LISTABLE.contains(input).then(|| List::parse(input, typed).ok()).flatten();
        let converted = list.filter(|list| list.count() > 1.0).map(|list| values(input, &list));
        table.rows.push(vec![
            show::words(input.name()),
            typed.into(),
            converted.or_else(|| show::held(ledger, input)).unwrap_or_default(),
        ]);
    }
    table
}

fn values(input: Input, list: &List) -> String {
    let (count, value) = (list.count() as usize, |index| show::value(input, list.at(index)));
    let first: Vec<_> = (0..FIRST_VALUES.min(count - 1)).map(value).collect();
    match count - first.len() {
        1 => format!("{}, {}", first.join(", "), value(count - 1)),
        _ => format!("{}, … {} ({count} values)", first.join(", "), value(count - 1)),
    }
}
