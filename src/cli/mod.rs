//! The command line: one short file for each command, and the parts that they share.

mod batch;
mod call;
mod completions;
mod conc;
mod destination;
mod echo;
mod evaluate;
mod file;
mod fit;
mod full_disk;
mod help;
mod hourly;
mod options;
mod outcome;
mod output_options;
mod picture;
mod progress;
mod reproduce;
mod screen;
mod screen3;
mod sigma;
mod site;
mod stability;
mod stack_height;
mod stderr;
mod subcommand;
mod table;
mod weather;
mod xmax;

use clap::Command;

use crate::draw::style;
use crate::report::format;
use destination::Destination;
pub use outcome::Outcome;
use outcome::{Failure, Result};
pub use stderr::complain;
use subcommand::Subcommand;

static SUBCOMMANDS: [&Subcommand; 14] = [
    &xmax::COMMAND,
    &conc::COMMAND,
    &sigma::COMMAND,
    &screen::COMMAND,
    &stack_height::COMMAND,
    &stability::COMMAND,
    &fit::COMMAND,
    &evaluate::COMMAND,
    &table::COMMAND,
    &batch::COMMAND,
    &screen3::COMMAND,
    &weather::COMMAND,
    &site::COMMAND,
    &COMPLETIONS,
];

/// It describes the whole command line, which is known only here.
static COMPLETIONS: Subcommand = completions::subcommand(|matches, _| completions::print(matches, command(None)));

/// With `only`, the other commands get no arguments, which keeps a call from paying for them.
fn command(only: Option<&str>) -> Command {
    let subcommands = SUBCOMMANDS.iter().map(|subcommand| {
        let command = Command::new(subcommand.name).about(subcommand.about);
        if only.is_some_and(|name| name != subcommand.name) {
            return command;
        }
        let command = (subcommand.define)(command.after_help(help::under("Examples:", subcommand.examples)));
        subcommand.format.into_iter().fold(command, output_options::add)
    });
    Command::new("plume")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .after_help(help::under("Start here:", help::START_HERE))
        .max_term_width(style::WIDTH)
        .subcommands(subcommands)
}

pub fn run() -> Result {
    let arguments: Vec<String> = std::env::args_os().skip(1).map(|own| own.to_string_lossy().into()).collect();
    let named = SUBCOMMANDS.iter().find(|own| arguments.first().is_some_and(|first| first == own.name));
    let mut command = command(named.map(|own| own.name));
    if arguments.iter().any(|argument| argument == "-h") {
        command = match named {
            Some(own) => command.mut_subcommand(own.name, |full| full.clone().override_help(help::brief(own, &full))),
            None => command.override_help(help::overview(&SUBCOMMANDS)),
        };
    }
    let matches = command.get_matches_mut();
    let Some((subcommand, (_, matches))) = named.zip(matches.subcommand()) else {
        let _ = command.print_help();
        return Ok(Outcome::Done);
    };
    let destination = Destination::read(matches, subcommand.format.unwrap_or(&format::TEXT))?;
    let outcome = (subcommand.run)(matches, &destination).map_err(|failure| match failure {
        Failure::Usage(message) if arguments.len() == 1 => {
            Failure::Usage(format!("{message}. plume {} -h shows the usual options, with an example", subcommand.name))
        }
        other => other,
    })?;
    destination.finish(subcommand.title.into(), reproduce::command_line(&arguments))?;
    Ok(outcome)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_definitions_are_consistent() {
        let command = super::command(None);
        for subcommand in super::SUBCOMMANDS {
            let defined = command.find_subcommand(subcommand.name).unwrap();
            let is_defined = |id: &str| defined.get_arguments().any(|arg| arg.get_id() == id);
            assert_eq!(subcommand.usual.split(' ').find(|id| !is_defined(id)), None, "in {}", subcommand.name);
        }
        command.debug_assert();
    }
}
