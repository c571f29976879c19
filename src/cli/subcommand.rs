//! What a command provides.

use clap::{ArgMatches, Command};

use super::destination::Destination;
use super::outcome::Result;
use crate::report::format::Format;

pub struct Subcommand {
    pub name: &'static str,
    /// For the list of commands, where it has one line.
    pub about: &'static str,
    /// Of its report.
    pub title: &'static str,
    /// `-h` shows only the first, so its lines fit 78 columns.
    pub examples: &'static str,
    /// The arguments that `-h` shows, parted by spaces.
    pub usual: &'static str,
    /// Of its results, unless the user chooses. `None` for a command that has no output options.
    pub format: Option<Format>,
    /// Adds the arguments.
    pub define: fn(Command) -> Command,
    pub run: fn(&ArgMatches, &Destination) -> Result,
}
