//! What many rows come to, in a sentence.

use super::tally::Tally;
use crate::report::document::{Block, Tone};
use crate::report::{pages, show};
use crate::tasks::{Task, stack_height};

/// Nothing if no row has a limit and none has failed. Rows that were not tested keep the rest from passing outright.
pub fn verdict(task: &Task, tally: &Tally) -> Option<Block> {
    let Tally { rows, failed, tested, over, inconclusive, .. } = *tally;
    let all = show::count(rows, "row");
    if tested == 0 {
        return (failed > 0)
            .then(|| Block::Verdict(Tone::Unsure, format!("There is no result for {failed} of {all}.")));
    }
    let tone = Tone::of(over == 0, inconclusive == 0 && tested == rows);
    let share = if over > 0 { over } else { tested };
    let share = if share == rows && rows > 1 { format!("all {all}") } else { format!("{share} of {all}") };
    let mut text = match (task.name == stack_height::TASK.name, tone) {
        (true, Tone::Bad) => format!("No stack up to 500 m meets the limit in {share}."),
        (true, _) => format!("At the required height, the limit is {} in {share}.", pages::outcome(tone)),
        (false, _) => format!("The limit is {} in {share}.", pages::outcome(tone)),
    };
    for (count, why) in [(failed, "no result"), (rows - tested - failed, "no limit")] {
        if count > 0 {
            text += &format!(" {} {} {why}.", show::count(count, "row"), if count == 1 { "has" } else { "have" });
        }
    }
    if rows > 1 {
        text += " Each row is screened alone.";
    }
    Some(Block::Verdict(tone, text))
}
