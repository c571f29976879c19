//! Text for people, apart from how it is rendered. It holds plain text, which each renderer escapes.

use crate::draw::Figure;

#[derive(Default)]
pub struct Document {
    pub blocks: Vec<Block>,
}

pub enum Block {
    /// The answer.
    Headline(String),
    /// Whether a limit is met or a check has passed.
    Verdict(Tone, String),
    /// The title of one of a report's main parts.
    Section(&'static str),
    /// The title of what follows, such as one table or one file among several.
    Heading(String),
    Sentence(String),
    /// Introduces the table that follows.
    Caption(String),
    Table(Table),
    Facts(Facts),
    Note(String),
    /// A command to paste into a shell, in pieces between which its line may break.
    Command(Vec<String>),
    Figure(Figure),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tone {
    Good,
    /// Good as far as it goes, which is not far enough to rely on.
    Unsure,
    Bad,
}

impl Tone {
    pub fn of(is_good: bool, is_sure: bool) -> Self {
        match (is_good, is_sure) {
            (false, _) => Self::Bad,
            (true, false) => Self::Unsure,
            (true, true) => Self::Good,
        }
    }
}

impl Document {
    pub fn add(&mut self, block: Block) {
        if !matches!(&block, Block::Facts(facts) if facts.lines.is_empty()) {
            self.blocks.push(block);
        }
    }

    pub fn append(&mut self, other: Self) {
        self.blocks.extend(other.blocks);
    }
}

impl FromIterator<Block> for Document {
    fn from_iter<I: IntoIterator<Item = Block>>(blocks: I) -> Self {
        let mut document = Self::default();
        blocks.into_iter().for_each(|block| document.add(block));
        document
    }
}

impl From<Block> for Document {
    fn from(block: Block) -> Self {
        Self::from_iter([block])
    }
}

/// Labelled lines.
#[derive(Clone, Default)]
pub struct Facts {
    pub lines: Vec<Fact>,
}

#[derive(Clone)]
pub struct Fact {
    pub label: String,
    pub text: String,
    pub subject: Subject,
}

/// What a line is about. The terminal keeps the lines together, and a report sorts them into its sections.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Result,
    /// The options in a list, for which a report has a table.
    Options,
    Input,
    Assumption,
}

impl Facts {
    /// A line about the result.
    pub fn add(&mut self, label: &str, text: impl Into<String>) {
        self.add_on(Subject::Result, label, text);
    }

    /// An empty text adds no line.
    pub fn add_on(&mut self, subject: Subject, label: &str, text: impl Into<String>) {
        let text = text.into();
        if !text.is_empty() {
            self.lines.push(Fact { label: label.into(), text, subject });
        }
    }
}

/// The remark that ends a row over the limit. Records have the note's code there.
pub const OVER_THE_LIMIT: &str = "over the limit";

pub struct Table {
    /// The name and the unit of each column.
    pub headings: Vec<(String, String)>,
    pub rows: Vec<Vec<String>>,
    /// How many columns at the left tell the rows apart. A table that must be cut is cut after them.
    pub keys: usize,
}

impl Table {
    pub fn new<T: Into<String>>(headings: impl IntoIterator<Item = (T, T)>) -> Self {
        let headings = headings.into_iter().map(|(name, unit)| (name.into(), unit.into())).collect();
        Self { headings, rows: Vec::new(), keys: 1 }
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row[column].as_str())
    }

    /// Each column's name, with its unit in brackets.
    pub fn titles(&self) -> impl Iterator<Item = String> {
        self.headings.iter().map(|(name, unit)| if unit.is_empty() { name.clone() } else { format!("{name} ({unit})") })
    }

    /// Whether the column is aligned right.
    pub fn is_numeric(&self, column: usize) -> bool {
        let is_number =
            |cell: &str| cell.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit()) && cell.len() < 24;
        self.cells(column).all(|cell| cell.is_empty() || cell == "none" || is_number(cell))
    }
}
