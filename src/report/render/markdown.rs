//! A document as Markdown.

use crate::draw::style;
use crate::report::document::{Block, Document, Table};

pub fn render(document: &Document) -> String {
    document.blocks.iter().map(block).collect::<Vec<_>>().join("\n")
}

fn block(block: &Block) -> String {
    match block {
        Block::Headline(text) | Block::Heading(text) => format!("### {}\n", escape(text)),
        Block::Section(title) => format!("## {title}\n"),
        Block::Verdict(_, text) => format!("**{}**\n", escape(text)),
        Block::Sentence(text) | Block::Caption(text) | Block::Note(text) => format!("{}\n", escape(text)),
        Block::Facts(facts) => {
            facts.lines.iter().map(|fact| format!("- {}: {}\n", escape(&fact.label), escape(&fact.text))).collect()
        }
        Block::Command(pieces) => format!("    {}\n", style::escape(&pieces.join(" "))),
        Block::Table(own) => table(own),
        // Markdown holds no picture of its own.
        Block::Figure(figure) => format!("*{}*\n", escape(&figure.title)),
    }
}

fn table(table: &Table) -> String {
    let titles: Vec<String> = table.titles().collect();
    let mut out = heading(titles.iter().enumerate().map(|(column, title)| (title.as_str(), table.is_numeric(column))));
    for row in &table.rows {
        out += &format!("| {} |\n", row.iter().map(|cell| escape(cell)).collect::<Vec<_>>().join(" | "));
    }
    out
}

/// Text that renders as itself, even inside a table cell.
pub fn escape(text: &str) -> String {
    let characters: Vec<char> = style::escape(&text.replace("\r\n", " ").replace(['\n', '\r'], " ")).chars().collect();
    let is_letter =
        |index: Option<usize>| index.and_then(|index| characters.get(index)).is_some_and(|c| c.is_alphanumeric());
    let mut escaped = String::new();
    for (index, &character) in characters.iter().enumerate() {
        match character {
            // An underscore inside a word is no emphasis.
            '_' if is_letter(index.checked_sub(1)) && is_letter(Some(index + 1)) => escaped.push('_'),
            '\\' | '|' | '*' | '_' | '`' | '[' | ']' | '~' | '$' => escaped.extend(['\\', character]),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// A heading row and the rule beneath it. Each heading says whether its column is aligned right.
pub fn heading<'a>(columns: impl Iterator<Item = (&'a str, bool)>) -> String {
    let (mut names, mut rule) = (String::new(), String::new());
    for (name, is_right) in columns {
        names += &format!("| {} ", escape(name));
        rule += if is_right { "| ---: " } else { "| --- " };
    }
    format!("{names}|\n{rule}|\n")
}
