use clap::{Arg, ArgMatches, Command, value_parser};
use clap_complete::Shell;

use super::destination::Destination;
use super::outcome::{Outcome, Result};
use super::subcommand::Subcommand;
use crate::report::output::Output;

pub const fn subcommand(run: fn(&ArgMatches, &Destination) -> Result) -> Subcommand {
    Subcommand {
        name: "completions",
        about: "A completion script for your shell",
        title: "",
        examples: "\
plume completions bash > ~/.local/share/bash-completion/completions/plume
plume completions fish > ~/.config/fish/completions/plume.fish",
        usual: "shell",
        format: None,
        define: |command| {
            command.arg(Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(Shell)))
        },
        run,
    }
}

pub fn print(matches: &ArgMatches, mut plume: Command) -> Result {
    let mut script = Vec::new();
    if let Some(&shell) = matches.get_one::<Shell>("shell") {
        clap_complete::generate(shell, &mut plume, "plume", &mut script);
    }
    Output::open(None)?.write(&script)?;
    Ok(Outcome::Done)
}
