//! Text for a terminal: colours, escaping and wrapping.

use std::borrow::Cow;
use std::fmt::Display;

use crate::units::Quantity;

/// No line of text is longer than this.
pub const WIDTH: usize = 100;

pub fn styled(style: anstyle::Style, text: impl Display) -> String {
    format!("{style}{text}{style:#}")
}

pub fn bold(text: impl Display) -> String {
    styled(anstyle::Style::new().bold(), text)
}

pub fn dim(text: impl Display) -> String {
    styled(anstyle::Style::new().dimmed(), text)
}

pub fn coloured(colour: anstyle::AnsiColor, text: impl Display) -> String {
    styled(colour.on_default().bold(), text)
}

/// Text that cannot steer a terminal: control and direction characters are spelled out.
pub fn escape(text: &str) -> Cow<'_, str> {
    let is_unsafe = |c: char| {
        c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    if !text.contains(is_unsafe) {
        return Cow::Borrowed(text);
    }
    text.chars().map(|c| if is_unsafe(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// Stands for the space between a number and its unit, so that they stay on one line.
pub(super) const JOINT: char = '\u{e000}';

pub(super) fn with_units_joined(text: &str) -> String {
    let mut joined = String::new();
    for word in text.split(' ') {
        let follows_number = joined.ends_with(|c: char| c.is_ascii_digit());
        let is_unit = word.starts_with('%') || Quantity::of_unit(word.trim_end_matches([',', '.', ';', ')'])).is_some();
        joined.extend((!joined.is_empty()).then_some(if follows_number && is_unit { JOINT } else { ' ' }));
        joined.push_str(word);
    }
    joined
}

/// Wraps text to the width, with `first` before its first line and as many spaces before the others.
pub fn paragraph(first: &str, text: &str) -> String {
    let hanging = " ".repeat(textwrap::core::display_width(first));
    let options = textwrap::Options::new(WIDTH).initial_indent(first).subsequent_indent(&hanging);
    let lines = textwrap::fill(&with_units_joined(text), options.word_splitter(textwrap::WordSplitter::NoHyphenation));
    lines.replace(JOINT, " ") + "\n"
}

/// A bold line or lines, without the last line end.
pub fn title(text: &str) -> String {
    bold(paragraph("", text).trim_end())
}
