//! Reading observations and predictions from a file, like with like.

use std::collections::HashMap;

use super::columns::list;
use super::headers::exact::{self, is_called, key};
use super::headers::phrase::Phrase;
use super::{tally, totals};
use crate::files::sheet::{Column, Layout, Role, Row, Rows, Sheet, SheetError, Vocabulary, quoted};
use crate::numeric::statistics::Pair;
use crate::tasks::evaluate::Comparison;
use crate::units::{Amount, Quantity, Unit, looks_like_unit, number};

/// A report lists this many pairs. More would bury the rest of it.
const MOST_LISTED: usize = 100;

#[derive(Debug, thiserror::Error)]
pub enum PairError {
    #[error(transparent)]
    Sheet(#[from] SheetError),
    #[error("there is no column \"{name}\"; choose from {}", list(headers))]
    NoColumn { name: String, headers: Vec<String> },
    #[error("\"{name}\" could be any of {}; give the whole header, or rename one", list(headers))]
    Several { name: String, headers: Vec<String> },
    #[error(
        "column {}: \"{unit}\" is not a known unit, so it cannot be set against column {}; give both columns the same \
         unit, or use {}", quoted(header), quoted(other), Quantity::Concentration.unit_names()
    )]
    UnknownUnit { header: String, unit: String, other: String },
    #[error(
        "line {line}: {} and {} mix {} with {}, which measure different things; choose columns of one kind",
        quoted(observed), quoted(predicted), units[0], units[1]
    )]
    Unlike { line: usize, observed: String, predicted: String, units: [&'static str; 2] },
    #[error("no row has a number under both --observed and --predicted; check the columns")]
    NoPairs,
}

/// A row that sums up the others must not count as one more pair.
fn summary_row(row: &Row) -> Option<String> {
    let label = row.cells.iter().find(|cell| !cell.is_empty())?;
    let is_mean = label.starts_with(char::is_alphabetic)
        && ["mean", "average", "mittelwert", "moyenne"].contains(&key(label).as_str());
    (is_mean || totals::is_total(label))
        .then(|| format!("{} sums up other rows, so it is left out; remove the row", quoted(label)))
}

/// The names of the columns to compare, the observed one first.
pub struct Wanted(pub Vec<String>);

impl Vocabulary for Wanted {
    fn role(&self, header: &str) -> Role {
        if self.0.iter().any(|name| header == name || is_called(header, name)) { Role::Number } else { Role::Carried }
    }

    fn wanted(&self) -> String {
        format!("--observed and --predicted must name columns, and no row has {}", self.0.join(" or "))
    }

    /// A unit in the group's name holds for the columns beneath.
    fn in_group(&self, group: &str, header: &str) -> String {
        match (self.role(header), exact::split_unit(group)) {
            (Role::Carried, _) => format!("{group} {header}"),
            (_, (_, unit)) => exact::with_unit(header, unit),
        }
    }
}

type Stated = (Quantity, &'static Unit);

fn stated(unit: &str) -> Option<Stated> {
    let quantity = Quantity::of_unit(unit)?;
    Some((quantity, quantity.unit(unit).ok()?))
}

struct Variable {
    index: usize,
    header: String,
    /// The unit in or beneath the header.
    unit: Option<Stated>,
    /// What stands there, if it looks like a unit and is none.
    unknown_unit: Option<String>,
    /// For a field that `plume batch` wrote: the column that holds its unit.
    unit_column: Option<usize>,
}

impl Variable {
    fn find(columns: &[Column], name: &str) -> Result<Self, PairError> {
        let matching =
            |test: &dyn Fn(&str) -> bool| (0..columns.len()).filter(|&i| test(&columns[i].header)).collect::<Vec<_>>();
        let exact = matching(&|header| header == name);
        let headers = |indices: &[usize]| indices.iter().map(|&i| columns[i].header.clone()).collect();
        let index = match (if exact.is_empty() { matching(&|header| is_called(header, name)) } else { exact })[..] {
            [index] => index,
            [] => return Err(PairError::NoColumn { name: name.into(), headers: headers(&matching(&|_| true)) }),
            ref several => return Err(PairError::Several { name: name.into(), headers: headers(several) }),
        };
        let Column { header, unit_below } = &columns[index];
        // Outside brackets only a concentration's unit counts, since `model_a` does not mean years.
        let in_brackets =
            exact::readings(header).into_iter().find_map(|reading| reading.1).filter(|_| header.ends_with([')', ']']));
        let counts = |text: &&String| match Quantity::of_unit(text) {
            Some(Quantity::Concentration | Quantity::Crosswind) => true,
            Some(quantity) => quantity != Quantity::Time && in_brackets == Some(text),
            None => looks_like_unit(text),
        };
        let phrase = Phrase::new(header);
        let text = unit_below.as_ref().or(phrase.units.iter().rfind(counts));
        let is_result = ["concentration", "crosswind", "c_max", "c_estimate", "c_total"].contains(&header.as_str());
        Ok(Self {
            index,
            header: header.clone(),
            unit: text.and_then(|text| stated(text)),
            unknown_unit: text.filter(|text| stated(text).is_none() && looks_like_unit(text)).cloned(),
            unit_column: columns.iter().position(|column| is_result && column.header == "unit"),
        })
    }

    /// The value and its unit; `None` for a missing one.
    fn read(&self, row: &Row, layout: &Layout) -> Result<Option<(f64, Option<Stated>)>, String> {
        let cell = row.cell(self.index);
        if cell.is_empty() || cell.eq_ignore_ascii_case("none") || number::is_missing(cell) {
            return Ok(None);
        }
        let refused = |cause: String| format!("{}: {cause}", layout.place(row, self.index, &self.header));
        let (number, rest) = number::parse(cell, layout.decimal).map_err(|cause| refused(cause.to_string()))?;
        if number.abs() > 1e100 {
            return Err(refused("this is too large; use a larger unit".into()));
        }
        if !rest.is_empty() {
            let unit = stated(rest).ok_or_else(|| refused(format!("\"{rest}\" is no unit; remove it")))?;
            return Ok(Some((number, Some(unit))));
        }
        // The crosswind field is in the record's unit times a metre.
        let from_column = self.unit_column.and_then(|index| stated(row.cell(index))).map(|(quantity, unit)| {
            let partner = unit.partner_in(Quantity::Crosswind);
            partner.filter(|_| self.header == "crosswind").map_or((quantity, unit), |unit| (Quantity::Crosswind, unit))
        });
        Ok(Some((number, self.unit.or(from_column))))
    }
}

#[derive(Default)]
pub struct Pairs {
    pub observed: String,
    pub comparisons: Vec<Comparison>,
    /// The first few rows that could not be read.
    pub errors: Vec<String>,
    pub windows_1252: bool,
    /// The unit that the values are held in, if the file states one.
    common: Option<Stated>,
    /// Whether χ/Q was set against a concentration.
    mixes_per_rate: bool,
    /// The first cell with a code such as −9999.
    first_code: Option<String>,
}

impl Pairs {
    pub fn unit(&self) -> Option<&'static Unit> {
        self.common.map(|common| common.1)
    }

    /// A value in the common unit, which the first one that is stated sets. Fails with the two that do not go together.
    fn convert(&mut self, number: f64, own: Option<Stated>) -> Result<f64, [&'static str; 2]> {
        let Some((quantity, unit)) = own else { return Ok(number) };
        let (common_quantity, common) = *self.common.get_or_insert((quantity, unit));
        let amounts = [unit.amount, common.amount];
        let is_per_rate =
            unit.amount != common.amount && amounts.contains(&Amount::PerRate) && !amounts.contains(&Amount::Volume);
        self.mixes_per_rate |= is_per_rate;
        if quantity != common_quantity || (unit.amount != common.amount && !is_per_rate) {
            return Err([common.name(), unit.name()]);
        }
        Ok(if unit == common { number } else { common.convert(number, unit) })
    }

    /// Signs that the two columns are not what they were taken for.
    pub fn warnings(&self) -> Vec<String> {
        let code = self
            .first_code
            .as_ref()
            .map(|place| format!("{place}: this marks a missing value, so such rows are left out"));
        let per_rate = self.mixes_per_rate.then(|| {
            format!(
                "{} and the predictions mix χ/Q with a concentration, which holds only for a rate of 1 g/s or 1 Bq/s",
                quoted(&self.observed)
            )
        });
        let scales = self.comparisons.iter().filter_map(|comparison| {
            let thousands = comparison.power_of_a_thousand()?;
            Some(format!(
                "column {} is about 1e{} times column {}, as if their units differed; state each one's unit in its header",
                quoted(&comparison.predicted),
                3 * thousands,
                quoted(&self.observed)
            ))
        });
        let lone = self.comparisons.iter().any(|own| own.group_count() == Some(1));
        let lone = lone.then(|| "--group finds only one group, so there are no intervals; name another column".into());
        code.into_iter().chain(per_rate).chain(scales).chain(lone).collect()
    }
}

/// Where both values of a pair have a unit they are converted to one; otherwise they are taken to share it.
/// `group` names the column whose cells tell the groups apart.
pub fn read(sheet: &mut Sheet, wanted: &Wanted, group: Option<&str>) -> Result<Pairs, PairError> {
    let mut variables =
        wanted.0.iter().map(|name| Variable::find(&sheet.columns, name)).collect::<Result<Vec<_>, _>>()?;
    let observed = variables.remove(0);
    for predicted in
        variables.iter().filter(|own| own.unknown_unit.as_deref().map(key) != observed.unknown_unit.as_deref().map(key))
    {
        let [own, other] =
            if predicted.unknown_unit.is_some() { [predicted, &observed] } else { [&observed, predicted] };
        if let Some(unit) = own.unknown_unit.clone() {
            return Err(PairError::UnknownUnit { header: own.header.clone(), unit, other: other.header.clone() });
        }
    }
    let comparisons = variables.iter().map(|own| Comparison { predicted: own.header.clone(), ..Comparison::default() });
    let mut pairs = Pairs { observed: observed.header.clone(), comparisons: comparisons.collect(), ..Pairs::default() };
    let group = group.map(|name| Variable::find(&sheet.columns, name)).transpose()?;
    let mut numbers = vec![HashMap::<String, usize>::new(); variables.len()];
    let layout = &sheet.layout;
    for chunk in &mut sheet.chunks {
        let chunk = chunk?;
        let (text, windows_1252) = chunk.text();
        pairs.windows_1252 |= windows_1252;
        let mut rows = Rows::new(&text, chunk.first_line, layout.delimiter);
        let mut row = Row::default();
        while rows.read(&mut row)? {
            let flaw = layout.shape.flaw(&row).or_else(|| summary_row(&row));
            let ungrouped = group.as_ref().filter(|own| row.cell(own.index).is_empty());
            let flaw = flaw
                .or(ungrouped.map(|own| format!("column {} is empty; give the row its group", quoted(&own.header))));
            let observation = flaw
                .map_or_else(|| observed.read(&row, layout), |flaw| Err(format!("{}: {flaw}", layout.line(row.line))));
            for (index, predicted) in variables.iter().enumerate() {
                match observation.clone().and_then(|o| Ok(o.zip(predicted.read(&row, layout)?))) {
                    Ok(Some((o, p))) => {
                        let unlike = |units| PairError::Unlike {
                            line: row.line,
                            observed: observed.header.clone(),
                            predicted: predicted.header.clone(),
                            units,
                        };
                        let pair = Pair::new(
                            pairs.convert(o.0, o.1.or(p.1)).map_err(unlike)?,
                            pairs.convert(p.0, p.1.or(o.1)).map_err(unlike)?,
                        );
                        let comparison = &mut pairs.comparisons[index];
                        comparison.pairs.push(pair);
                        if comparison.listed.len() < MOST_LISTED {
                            let [first, second] = [&observed, predicted].map(|own| row.cell(own.index).into());
                            comparison.listed.push([row.line.to_string(), first, second]);
                        }
                        if let Some(group) = &group {
                            let next = numbers[index].len();
                            comparison.groups.push(*numbers[index].entry(row.cell(group.index).into()).or_insert(next));
                        }
                    }
                    Ok(None) => {
                        pairs.comparisons[index].empty += 1;
                        let is_code = |own: &&Variable| {
                            number::is_missing(row.cell(own.index)) && row.cell(own.index).contains(char::is_numeric)
                        };
                        if pairs.first_code.is_none() {
                            pairs.first_code = [&observed, predicted]
                                .into_iter()
                                .find(is_code)
                                .map(|own| layout.place(&row, own.index, &own.header));
                        }
                    }
                    Err(message) => {
                        pairs.comparisons[index].unreadable += 1;
                        if pairs.errors.len() < tally::ERRORS_SHOWN && !pairs.errors.contains(&message) {
                            pairs.errors.push(message);
                        }
                    }
                }
            }
        }
    }
    Ok(pairs)
}
