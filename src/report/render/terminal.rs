//! A document as text with colours, no wider than the terminal's usual width.

use anstyle::AnsiColor;

use super::columns;
use crate::draw;
use crate::draw::style::{self, escape, paragraph};
use crate::report::document::{Block, Document, Fact, Facts, Table, Tone};

pub fn render(document: &Document) -> String {
    let mut text = String::new();
    for (index, own) in document.blocks.iter().enumerate() {
        if index > 0 && !are_joined(&document.blocks[index - 1], own) {
            text.push('\n');
        }
        text += &block(own);
    }
    text
}

/// Whether no blank line parts these two.
fn are_joined(before: &Block, after: &Block) -> bool {
    use Block::*;
    matches!(
        (before, after),
        (Headline(_) | Sentence(_), Verdict(..))
            | (Headline(_), Headline(_))
            | (Note(_), Note(_))
            | (Command(_), Command(_))
            | (Heading(_), Table(_) | Headline(_) | Verdict(..))
            | (Caption(_), _)
    )
}

fn block(block: &Block) -> String {
    match block {
        Block::Headline(text) | Block::Heading(text) => style::title(&escape(text)) + "\n",
        Block::Section(title) => style::title(title) + "\n",
        Block::Verdict(tone, text) => {
            let colour = match tone {
                Tone::Good => AnsiColor::Green,
                Tone::Unsure => AnsiColor::Yellow,
                Tone::Bad => AnsiColor::Red,
            };
            style::coloured(colour, paragraph("", &escape(text)).trim_end()) + "\n"
        }
        Block::Sentence(text) | Block::Caption(text) => paragraph("", &escape(text)),
        Block::Note(text) => paragraph(&format!("{} ", style::coloured(AnsiColor::Yellow, "Note:")), &escape(text)),
        Block::Command(pieces) => textwrap::indent(&command(pieces), "  "),
        Block::Facts(own) => facts(own),
        Block::Table(own) => table(own),
        Block::Figure(figure) => draw::terminal(figure),
    }
}

fn command(pieces: &[String]) -> String {
    let mut lines = vec![String::new()];
    for piece in pieces.iter().map(|piece| escape(piece)) {
        match lines.last_mut().filter(|line| line.len() + piece.len() + 5 <= style::WIDTH) {
            Some(line) => *line += &format!("{piece} "),
            None => lines.push(format!("    {piece} ")),
        }
    }
    lines.join("\\\n").trim_end().to_string() + "\n"
}

fn facts(facts: &Facts) -> String {
    let width = facts.lines.iter().map(|line| line.label.chars().count()).max().unwrap_or(0);
    let line = |Fact { label, text, .. }: &Fact| {
        paragraph(&format!("  {}  ", style::dim(format!("{:width$}", escape(label)))), &escape(text))
    };
    facts.lines.iter().map(line).collect()
}

pub fn table(table: &Table) -> String {
    let safe = |text: &String| escape(text).into_owned();
    columns::lay_out(&Table {
        headings: table.headings.iter().map(|(name, unit)| (safe(name), safe(unit))).collect(),
        rows: table.rows.iter().map(|row| row.iter().map(safe).collect()).collect(),
        keys: table.keys,
    })
}
