//! A document as one HTML file, with no scripts and nothing to load. `maud` escapes all text.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::columns;
use crate::choice::Choice;
use crate::draw::style::escape;
use crate::draw::{self, Figure, Medium};
use crate::report::document::{Block, Document, OVER_THE_LIMIT, Table, Tone};
use crate::tasks::{Note, Status};

const STYLE: &str = include_str!("report.css");
/// Whatever the file might come to hold, a browser then loads nothing and runs nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";
/// A cell up to this long stays on one line.
const SHORT: usize = 17;
/// A table of up to this many rows stays on one printed page.
const KEPT_WHOLE: usize = 16;

pub fn render(title: &str, document: &Document) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (escape(title)) }
                style { (PreEscaped(STYLE)) }
            }
            body {
                h1 { (escape(title)) }
                @for (index, own) in document.blocks.iter().enumerate() { "\n" (block(index, own)) }
            }
        }
    };
    page.into_string() + "\n"
}

fn block(index: usize, block: &Block) -> Markup {
    html! {
        @match block {
            Block::Headline(text) => p.answer { (escape(text)) },
            Block::Verdict(tone, text) => p.verdict.(class_of(*tone)) { (escape(text)) },
            Block::Section(title) => h2 { (title) },
            Block::Heading(text) => h3 { (escape(text)) },
            Block::Sentence(text) => p { (escape(text)) },
            Block::Caption(text) => p.caption { (escape(text)) },
            Block::Note(text) => p.note { (escape(text)) },
            Block::Command(pieces) => pre { @for piece in pieces { span { (escape(piece)) } " " } },
            Block::Facts(facts) => dl {
                @for fact in &facts.lines { div { dt { (escape(&fact.label)) } dd { (escape(&fact.text)) } } }
            },
            // The blocks that fit a terminal also fit a printed page.
            Block::Table(own) => @for columns in columns::arrange(own).0 { (table(own, &columns)) },
            Block::Figure(own) => (figure(index, own)),
        }
    }
}

fn class_of(tone: Tone) -> &'static str {
    match tone {
        Tone::Good => "good",
        Tone::Unsure => "unsure",
        Tone::Bad => "bad",
    }
}

/// By the remarks that end it.
fn row_class(row: &[String]) -> Option<&'static str> {
    let remarks = row.last()?;
    let is_over = [OVER_THE_LIMIT, Note::OverLimit.name()].iter().any(|mark| remarks.contains(mark));
    let has_failed = remarks.split(':').next() == Some(Status::Error.name());
    is_over.then_some("bad").or(has_failed.then_some("unsure"))
}

fn table(table: &Table, columns: &[usize]) -> Markup {
    let class = |&column: &usize| match table.cells(column).map(|cell| cell.chars().count()).max() {
        _ if table.is_numeric(column) => (column, "number"),
        Some(..=SHORT) => (column, "short"),
        _ => (column, "words"),
    };
    let columns: Vec<_> = columns.iter().map(class).collect();
    html! {
        div.table.whole[table.rows.len() <= KEPT_WHOLE] { table {
            thead { tr {
                @for &(column, class) in &columns {
                    @let (name, unit) = &table.headings[column];
                    th scope="col" class=(class) { (escape(name)) @if !unit.is_empty() { " " small { (escape(unit)) } } }
                }
            } }
            tbody {
                @for row in &table.rows {
                    "\n" tr class=[row_class(row)] {
                        @for &(column, class) in &columns { td class=(class) { (escape(&row[column])) } }
                    }
                }
            }
        } }
    }
}

/// A phone gets a layout of its own, since the wide one would shrink its text past reading. `draw` escapes that text.
fn figure(index: usize, figure: &Figure) -> Markup {
    html! {
        figure {
            div.wide { (PreEscaped(draw::inline_svg(figure, Medium::Page, &format!("wide{index}")))) }
            div.narrow { (PreEscaped(draw::inline_svg(figure, Medium::Phone, &format!("narrow{index}")))) }
        }
    }
}
