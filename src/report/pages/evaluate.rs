use crate::report::document::{Block, Document, Facts, Subject, Table, Tone};
use crate::report::show;
use crate::tasks::evaluate::{Comparison, Evaluation};
use crate::units::number::brief;

/// The name, the ideal value and the meaning of each statistic, in the order of the scores.
const STATISTICS: [(&str, &str, &str); 7] = [
    ("NMSE", "0", "normalised mean square error"),
    ("FB", "0", "fractional bias; positive when predictions are too low"),
    ("FS", "0", "the same for the standard deviations"),
    ("FAC2", "1", "share within a factor of two"),
    ("R", "1", "correlation"),
    ("MG", "1", "geometric mean of observed over predicted"),
    ("VG", "1", "geometric variance"),
];

const FEW_ROWS: usize = 10;

fn figure(value: f64) -> String {
    if value.abs() < 1000.0 {
        format!("{:.3}", (1000.0 * value).round() / 1000.0 + 0.0)
    } else {
        format!("{value:.2e}")
    }
}

/// Which rows were left out, and why.
pub fn left_out(evaluation: &Evaluation) -> String {
    let reasons = [
        (evaluation.comparison.empty, "with an empty cell"),
        (evaluation.comparison.unreadable, "that could not be read"),
        (evaluation.not_positive, "not positive, from MG and VG only"),
    ];
    let parts = reasons
        .iter()
        .filter(|reason| reason.0 > 0)
        .map(|&(count, why)| format!("{} {why}", show::count(count, "row")));
    parts.collect::<Vec<_>>().join("; ")
}

fn reading(evaluation: &Evaluation) -> String {
    let [_, fb, _, fac2, ..] = evaluation.scores;
    let Some(fac2) = fac2 else { return "There is no row to compare.".into() };
    let mut text = format!("{:.0} % of the predictions lie within a factor of two.", 100.0 * fac2);
    if let Some(fb) = fb.filter(|fb| fb.abs() < 2.0) {
        text += &format!(" Their mean is {} times the observed mean", brief((2.0 - fb) / (2.0 + fb), 3));
        text += match evaluation.intervals[1] {
            Some((low, _)) if low > 0.0 => ", so the model predicts too little.",
            Some((_, high)) if high < 0.0 => ", so the model predicts too much.",
            Some(_) => ", which shows no clear bias.",
            None => ".",
        };
    }
    if evaluation.comparison.pairs.len() < FEW_ROWS {
        text += " With so few rows, read the scores and their intervals with care.";
    }
    text
}

/// Each of the usual marks of a good model, and whether it is met.
fn marks(evaluation: &Evaluation) -> [(&'static str, bool); 3] {
    let [nmse, fb, _, fac2, ..] = evaluation.scores;
    [
        ("FAC2 ≥ 0.5", fac2.is_some_and(|fac2| fac2 >= 0.5)),
        ("|FB| ≤ 0.3", fb.is_some_and(|fb| fb.abs() <= 0.3)),
        ("NMSE ≤ 1.5", nmse.is_some_and(|nmse| nmse <= 1.5)),
    ]
}

fn verdict(evaluation: &Evaluation) -> Block {
    let (tests, Comparison { predicted, pairs, unreadable, .. }) = (marks(evaluation), &evaluation.comparison);
    if pairs.is_empty() {
        return Block::Verdict(Tone::Bad, format!("{predicted} has no row to compare."));
    }
    let which = |met: bool| tests.iter().filter(|test| test.1 == met).map(|test| test.0).collect::<Vec<_>>().join(", ");
    let parts = [("meets", which(true)), ("misses", which(false))].into_iter().filter(|part| !part.1.is_empty());
    let parts: Vec<_> = parts.map(|(verb, tests)| format!("{verb} {tests}")).collect();
    let tone = Tone::of(tests.iter().all(|test| test.1), pairs.len() >= FEW_ROWS && *unreadable == 0);
    Block::Verdict(tone, format!("Of the usual marks of a good model, {predicted} {}.", parts.join(" and ")))
}

pub fn page(observed: &str, evaluation: &Evaluation) -> Document {
    let mut table = Table::new([("", ""), ("value", ""), ("95 % interval", ""), ("ideal", ""), ("", "")]);
    for (((name, ideal, meaning), score), interval) in
        STATISTICS.into_iter().zip(evaluation.scores).zip(evaluation.intervals)
    {
        let interval = interval.map_or(String::new(), |(low, high)| format!("{} to {:>6}", figure(low), figure(high)));
        table.rows.push(vec![name.into(), score.map_or("none".into(), figure), interval, ideal.into(), meaning.into()]);
    }
    let mut facts = Facts::default();
    facts.add("Reading", reading(evaluation));
    facts.add_on(
        Subject::Assumption,
        "Left out",
        Some(left_out(evaluation)).filter(|text| !text.is_empty()).unwrap_or("no rows".into()),
    );
    let title = format!(
        "{} against {observed}, {}",
        evaluation.comparison.predicted,
        show::count(evaluation.comparison.pairs.len(), "row")
    );
    Document::from_iter([Block::Heading(title), verdict(evaluation), Block::Table(table), Block::Facts(facts)])
}

/// The values that were compared, as given and as converted.
pub fn pairs(observed: &str, unit: Option<&str>, evaluations: &[Evaluation]) -> Document {
    let mut document = Document::default();
    for Comparison { predicted, pairs, listed, .. } in evaluations.iter().map(|own| &own.comparison) {
        let unit = show::unit(unit.unwrap_or_default());
        let given = [("row", ""), (observed, "as given"), (predicted, "as given")];
        let mut table = Table::new(given.into_iter().chain([("observed", unit.as_str()), ("predicted", &unit)]));
        table.rows.extend(listed.iter().zip(pairs).map(|(given, pair)| {
            given.iter().cloned().chain([pair.observed, pair.predicted].map(|value| brief(value, 6))).collect()
        }));
        let which = if listed.len() < pairs.len() {
            format!("first {} of the {}", listed.len(), pairs.len())
        } else {
            pairs.len().to_string()
        };
        document.blocks.extend([Block::Caption(format!("The {which} pairs of {predicted}:")), Block::Table(table)]);
    }
    document
}
