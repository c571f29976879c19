//! The table in a worksheet: its header and rows without what lies round them, with merged cells filled in.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::dialect::{Options, Origin, bare_unit};
use super::error::{SheetError, quoted, some_of};
use super::merged_header::{self, SheetHeader};
use super::vocabulary::{Role, Vocabulary};
use super::written::SheetText;
use crate::files::workbook::{Merge, Placed, Stored, Worksheet, address, column_name};
use crate::units::Quantity;
use crate::units::number::{self, Decimal, as_typed};

/// A warning names this many cells or rows.
const MOST_NAMED: usize = 6;

/// The table as text. `found` is the row in which the header was recognised.
pub fn tabulate(
    sheet: &Worksheet,
    found: u32,
    options: &Options,
    vocabulary: &dyn Vocabulary,
) -> Result<(String, Origin), SheetError> {
    let mut text = SheetText::new(sheet, options.allows_gaps);
    let header = merged_header::header(sheet, &text, found, vocabulary);
    let (rows, outside): (Vec<_>, Vec<_>) = sheet
        .rows()
        .filter(|cells| cells[0].row > header.row)
        .partition(|cells| is_row_of_table(sheet, &header, cells));
    // A column that merged cells only reach into is no column of its own.
    let own_cells = rows.iter().copied().chain([sheet.row(header.top), sheet.row(header.row)]).flatten();
    let columns = Vec::from_iter(own_cells.map(|cell| cell.column).collect::<BTreeSet<_>>());
    let names: Vec<&str> = columns.iter().map(|column| header.names.get(column).map_or("", String::as_str)).collect();
    let is_numeric: Vec<bool> = names.iter().map(|name| vocabulary.role(name) == Role::Number).collect();
    let holds_numbers = |cell: &&Placed| columns.binary_search(&cell.column).is_ok_and(|index| is_numeric[index]);
    let decimal = options.decimal.unwrap_or_else(|| decimal_of(rows.iter().copied().flatten().filter(holds_numbers)));

    text.start_row(header.row);
    names.iter().try_for_each(|name| text.push(name))?;
    let mut merges = sheet.merges.iter().filter(|merge| merge.anchor().0 > header.row).peekable();
    let mut covering: Vec<Option<&Merge>> = vec![None; columns.len()];
    let mut repeated = BTreeSet::new();
    for cells in &rows {
        let row = cells[0].row;
        while let Some(merge) = merges.next_if(|merge| merge.anchor().0 <= row) {
            let first = columns.partition_point(|column| column < merge.columns.start());
            (first..columns.len())
                .take_while(|&index| merge.columns.contains(&columns[index]))
                .for_each(|index| covering[index] = Some(merge));
        }
        text.start_row(row);
        for (index, &column) in columns.iter().enumerate() {
            let place = covering[index].filter(|merge| merge.rows.contains(&row)).map_or((row, column), Merge::anchor);
            let own = || Some(&cells[cells.binary_search_by_key(&place.1, |cell| cell.column).ok()?].stored);
            let stored = if place.0 == row { own() } else { sheet.at(place) };
            match stored {
                None => text.push("")?,
                Some(Stored::Text(cell)) if is_numeric[index] => push_number(&mut text, cell.trim(), decimal, place)?,
                Some(stored) => text.push_stored(stored, place)?,
            }
            if is_numeric[index] && place != (row, column) && matches!(stored, Some(Stored::Number(_))) {
                repeated.insert(place);
            }
        }
    }

    let mut warnings = hidden(sheet, rows.iter().map(|cells| cells[0].row), &columns);
    let outside = first_few(outside.into_iter().flatten().map(|cell| address(cell.row, cell.column)));
    warnings.extend(outside.map(|cells| format!("what stands in {cells} is no part of a row, and is left out")));
    warnings.extend(first_few(repeated.into_iter().map(|(row, column)| address(row, column))).map(|cells| {
        format!("the merged number in {cells} counts in full in each cell that it covers; if it is a sum, share it out")
    }));
    Ok((text.finish(), Origin { sheet: sheet.name.clone(), columns, warnings, passed_over: None }))
}

/// A row of the table has a cell beneath the header, and is more than a heading or a footnote merged across it.
fn is_row_of_table(sheet: &Worksheet, header: &SheetHeader, cells: &[Placed]) -> bool {
    match cells {
        [Placed { row, column, stored: Stored::Text(text) }] if Quantity::of_unit(bare_unit(text)).is_none() => {
            header.names.contains_key(column) && !sheet.merge_at((*row, *column)).is_some_and(Merge::is_wide)
        }
        _ => cells.iter().any(|cell| header.names.contains_key(&cell.column)),
    }
}

/// The decimal mark of the numbers that are stored as text. True numbers say nothing of it.
fn decimal_of<'a>(cells: impl Iterator<Item = &'a Placed>) -> Decimal {
    let (mut has_point, mut has_comma) = (false, false);
    for cell in cells {
        if let Stored::Text(text) = &cell.stored
            && let readings = number::readings(text.trim())
            && readings.is_quantity()
        {
            has_point |= readings.with_comma.is_none();
            has_comma |= readings.with_point.is_none();
        }
    }
    match (has_point, has_comma) {
        (true, false) => Decimal::Point,
        (false, true) => Decimal::Comma,
        _ => Decimal::Unsettled,
    }
}

/// A text in a column of numbers. If it is one, it is written with a decimal point, like the true numbers.
fn push_number(text: &mut SheetText, cell: &str, decimal: Decimal, place: (u32, u32)) -> Result<(), SheetError> {
    match number::parse(cell, decimal) {
        _ if !number::is_quantity(cell) => text.push_stored(&Stored::Text(cell.into()), place),
        Ok((number, unit)) => text.push(format!("{} {unit}", as_typed(number)).trim_end()),
        Err(cause) => {
            text.push_bad(cell, &format!("cell {} holds the text {}: {cause}", address(place.0, place.1), quoted(cell)))
        }
    }
}

/// Warnings about those of the rows and the columns that are hidden. Both are in rising order.
pub fn hidden(sheet: &Worksheet, rows: impl Iterator<Item = u32>, columns: &[u32]) -> Vec<String> {
    let rows = first_few(within(rows, &sheet.hidden_rows).map(|row| (row + 1).to_string()));
    let columns = first_few(within(columns.iter().copied(), &sheet.hidden_columns).map(column_name));
    let warning =
        |what, list| format!("hidden {what} are read like the others: {list}; delete any that should not count");
    rows.map(|list| warning("rows", list)).into_iter().chain(columns.map(|list| warning("columns", list))).collect()
}

fn within(indices: impl Iterator<Item = u32>, ranges: &[RangeInclusive<u32>]) -> impl Iterator<Item = u32> {
    let mut ranges = ranges.to_vec();
    ranges.sort_by_key(|range| *range.start());
    let mut ranges = ranges.into_iter().peekable();
    indices.filter(move |index| {
        while ranges.next_if(|range| range.end() < index).is_some() {}
        ranges.peek().is_some_and(|range| range.contains(index))
    })
}

/// The first few as a list, if there are any.
fn first_few(names: impl Iterator<Item = String>) -> Option<String> {
    Some(some_of(names, MOST_NAMED)).filter(|list| !list.is_empty())
}
