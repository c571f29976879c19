//! All that a run has to say beside its records, and how a report and a workbook arrange it.

use super::document::{Block, Document, Facts, Subject, Table};
use super::method::Methods;
use super::ranking::{Ranking, Standing};
use crate::draw::Figure;

#[derive(Default)]
pub struct Dossier {
    pub title: String,
    /// What the terminal shows, but for a table of records.
    pub page: Document,
    pub figures: Vec<Figure>,
    /// The options, as given and as converted. Without it, the page's own list of them is kept.
    pub options: Option<Table>,
    /// How the files were read.
    pub summary: Document,
    /// What they hold. A workbook leaves this out, since its results have those columns.
    pub contents: Document,
    pub methods: Methods,
    /// What went to standard error.
    pub warnings: Facts,
    /// In pieces, each quoted for a shell.
    pub command: Vec<String>,
}

/// The blocks of the page, by the section that each belongs to.
#[derive(Default)]
struct Sorted {
    verdicts: Vec<Block>,
    results: Section,
    inputs: Section,
    assumptions: Section,
}

#[derive(Default)]
struct Section {
    blocks: Vec<Block>,
    /// The page's last heading, until something beneath it comes here.
    heading: Option<String>,
}

impl Section {
    fn add(&mut self, block: Block) {
        if !matches!(&block, Block::Facts(facts) if facts.lines.is_empty()) {
            self.blocks.extend(self.heading.take().map(Block::Heading).into_iter().chain([block]));
        }
    }
}

impl Sorted {
    fn add(&mut self, block: Block, has_options: bool) {
        match block {
            Block::Verdict(..) | Block::Headline(_) => self.verdicts.push(block),
            Block::Heading(title) => {
                for section in [&mut self.results, &mut self.inputs, &mut self.assumptions] {
                    section.heading = Some(title.clone());
                }
            }
            Block::Note(_) => self.assumptions.add(block),
            Block::Facts(facts) => {
                let about = |subjects: &[Subject]| {
                    let lines = facts.lines.iter().filter(|fact| subjects.contains(&fact.subject));
                    Block::Facts(Facts { lines: lines.cloned().collect() })
                };
                self.results.add(about(&[Subject::Result]));
                self.inputs.add(about(if has_options {
                    &[Subject::Input]
                } else {
                    &[Subject::Input, Subject::Options]
                }));
                self.assumptions.add(about(&[Subject::Assumption]));
            }
            _ => self.results.add(block),
        }
    }
}

impl Dossier {
    /// Heads a report of `count` records with the greatest, and with their bars unless it has a picture.
    pub fn rank(&mut self, standings: &[(String, Standing)], count: usize) {
        if let Some(ranking) = Ranking::new(standings, count) {
            self.page.add(ranking.headline());
            self.figures.extend(self.figures.is_empty().then(|| ranking.figure()));
        }
    }

    fn sort(&mut self) -> Sorted {
        let (mut sorted, has_options) = (Sorted::default(), self.options.is_some());
        if let Some(options) = self.options.take().filter(|options| !options.rows.is_empty()) {
            sorted.inputs.add(Block::Table(options));
        }
        for block in std::mem::take(&mut self.summary.blocks) {
            match block {
                Block::Caption(_) => sorted.inputs.add(block),
                _ => sorted.add(block, has_options),
            }
        }
        // A note on the page may have been a warning too.
        let is_noted =
            |text: &String| self.page.blocks.iter().any(|own| matches!(own, Block::Note(note) if note == text));
        self.warnings.lines.retain(|warning| !is_noted(&warning.text));
        sorted.assumptions.blocks.splice(0..0, Document::from(Block::Facts(std::mem::take(&mut self.warnings))).blocks);
        std::mem::take(&mut self.page.blocks).into_iter().for_each(|block| sorted.add(block, has_options));
        sorted.verdicts.sort_by_key(|block| !matches!(block, Block::Verdict(..)));
        if sorted.assumptions.blocks.is_empty() {
            sorted.assumptions.blocks.push(Block::Sentence("Nothing was assumed, and there were no warnings.".into()));
        }
        sorted
    }

    fn reproduction(self) -> Vec<Block> {
        let is_piped = self.command.iter().any(|piece| piece == "-");
        let input = if is_piped { " Its - stands for what was piped in." } else { "" };
        let sentence = format!("Made by plume {}, with this command.{input}", env!("CARGO_PKG_VERSION"));
        vec![Block::Sentence(sentence), Block::Command(self.command)]
    }

    /// The verdict, then the figures, the results, the inputs, the assumptions, the method and the command.
    pub fn report(mut self, records: Option<Table>) -> Document {
        let warned =
            self.warnings.lines.len() + self.page.blocks.iter().filter(|own| matches!(own, Block::Note(_))).count();
        let Sorted { mut verdicts, mut results, mut inputs, assumptions } = self.sort();
        if warned > 0 {
            verdicts.push(Block::Sentence("Read this with the notes under \"Assumptions and warnings\".".into()));
        }
        results.blocks.splice(0..0, records.map(Block::Table));
        inputs.blocks.append(&mut self.contents.blocks);
        verdicts.extend(self.figures.drain(..).map(Block::Figure));
        let sections = [
            ("Results", results.blocks),
            ("Inputs", inputs.blocks),
            (ASSUMPTIONS, assumptions.blocks),
            ("Method, sources and limits", self.methods.blocks()),
            (REPRODUCTION, self.reproduction()),
        ];
        join(verdicts, sections)
    }

    /// For a workbook's second sheet.
    pub fn assumptions(mut self) -> Document {
        let Sorted { verdicts, inputs, assumptions, .. } = self.sort();
        join(
            verdicts,
            [(ASSUMPTIONS, assumptions.blocks), ("Inputs", inputs.blocks), (REPRODUCTION, self.reproduction())],
        )
    }
}

const ASSUMPTIONS: &str = "Assumptions and warnings";
const REPRODUCTION: &str = "Version and command";

fn join<const N: usize>(lead: Vec<Block>, sections: [(&'static str, Vec<Block>); N]) -> Document {
    let filled = sections.into_iter().filter(|section| !section.1.is_empty());
    lead.into_iter()
        .chain(filled.flat_map(|(title, blocks)| [Block::Section(title)].into_iter().chain(blocks)))
        .collect()
}
