//! The page of `stack-height`.

use super::parts::add_inputs;
use super::procedures;
use super::screen::{add_findings, assumed_rate, limit, remaining, worst_hour};
use crate::case::{InputSet, Ledger};
use crate::choice::Choice;
use crate::report::document::{Block, Document, Facts, Tone};
use crate::report::show;
use crate::tasks::stack_height::{HeightAnswer, StackHeight};
use crate::tasks::{Note, is_conclusive};

fn headline(answer: &HeightAnswer) -> String {
    let case = &answer.screen;
    let averaging = answer.screen.averaging.name();
    match answer.required_height {
        Some(height) => format!(
            "A stack of {height:.1} m or more meets the {averaging} limit of {}{}.",
            limit(case),
            assumed_rate(case)
        ),
        None if answer.notes.contains(Note::BackgroundOverLimit) => {
            format!("The {averaging} limit of {} is unreachable: the background alone reaches it.", limit(case))
        }
        None => format!("The {averaging} limit of {} is unreachable: even a 500 m stack exceeds it.", limit(case)),
    }
}

pub fn page(_: &StackHeight, answer: &HeightAnswer, ledger: &Ledger) -> Document {
    let case = &answer.screen;
    let mut facts = Facts::default();
    facts.add(
        &format!("At {:.1} m", case.scenario.source.height()),
        format!("the worst hour is {}", worst_hour(case, &answer.screened)),
    );
    add_findings(&mut facts, case, &answer.screened);
    facts.add("Searched", format!("{}, at every 0.1 m up to 500 m", show::count(case.weather.len(), "weather case")));
    add_inputs(&mut facts, ledger, InputSet::empty());
    let beneath = procedures::blocks(case, &answer.screened).into_iter().chain(remaining(
        case,
        &answer.screened,
        answer.notes,
        ledger,
    ));
    let verdict = Block::Verdict(
        Tone::of(answer.required_height.is_some(), is_conclusive(answer.status, answer.notes, ledger.doubts)),
        headline(answer),
    );
    [verdict, Block::Facts(facts)].into_iter().chain(beneath).collect()
}
