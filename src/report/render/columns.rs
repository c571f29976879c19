//! Laying out a table within the width of the text.

use unicode_width::UnicodeWidthStr;

use crate::draw::style::{WIDTH, bold, dim};
use crate::report::document::Table;

const GAP: usize = 2;
/// A column of words is not wrapped narrower than this.
const NARROWEST: usize = 14;
const WIDEST: usize = 60;
/// The columns that are repeated in each block take no more room than this.
const KEYS_WIDTH: usize = 52;

/// The text must be escaped already.
pub fn lay_out(table: &Table) -> String {
    let (blocks, widths) = arrange(table);
    blocks.iter().map(|columns| block(table, columns, &widths)).collect::<Vec<_>>().join("\n")
}

/// The columns of each block, and the width of every column. Long words are wrapped, and only if that is not enough do
/// the columns go on in further blocks.
pub fn arrange(table: &Table) -> (Vec<Vec<usize>>, Vec<usize>) {
    let heading_width = |column: usize| table.headings[column].0.width().max(table.headings[column].1.width());
    let natural = |column| {
        table.cells(column).map(UnicodeWidthStr::width).fold(heading_width(column), usize::max).clamp(1, WIDEST)
    };
    let mut widths: Vec<usize> = (0..table.headings.len()).map(natural).collect();
    let span = |widths: &[usize]| widths.iter().map(|width| width + GAP).sum::<usize>();

    // Only the last column wraps to make room, since that is where the notes are.
    let fit = |widths: &mut [usize], before: usize| {
        let (last, total) = (widths.len() - 1, before + span(widths) - GAP);
        let room = (widths[last] + WIDTH).saturating_sub(total);
        if total > WIDTH && room >= NARROWEST.max(widths[last] / 3) && !table.is_numeric(table.headings.len() - 1) {
            widths[last] = room;
        }
        before + span(widths) - GAP <= WIDTH
    };
    if widths.is_empty() || fit(&mut widths, 0) {
        return (vec![Vec::from_iter(0..widths.len())], widths);
    }

    // Many keys get a block of their own, and only the first is repeated.
    let keys = table.keys.min(widths.len() - 1);
    let repeated =
        [keys, 1].into_iter().find(|&count| count <= keys && span(&widths[..count]) <= KEYS_WIDTH).unwrap_or(0);
    let lead = span(&widths[..repeated]);
    fit(&mut widths[keys..], lead);
    let (mut blocks, mut used) = (Vec::<Vec<usize>>::new(), WIDTH);
    for (column, width) in widths.iter().enumerate().skip(repeated) {
        if used + width > WIDTH || column == keys {
            blocks.push((0..repeated).collect());
            used = lead;
        }
        used += width + GAP;
        blocks.last_mut().into_iter().for_each(|block| block.push(column));
    }
    (blocks, widths)
}

fn block(table: &Table, columns: &[usize], widths: &[usize]) -> String {
    let is_right: Vec<bool> = columns.iter().map(|&column| table.is_numeric(column)).collect();
    let lines = |cell: &dyn Fn(usize) -> String| -> Vec<String> {
        let wrapped: Vec<Vec<String>> = columns.iter().map(|&column| wrap(cell(column), widths[column])).collect();
        let line = |index: usize| {
            let padded = columns.iter().zip(&wrapped).zip(&is_right).map(|((&column, parts), &is_right)| {
                let part = parts.get(index).map_or("", String::as_str);
                let padding = " ".repeat(widths[column].saturating_sub(part.width()));
                if is_right { padding + part } else { format!("{part}{padding}") }
            });
            padded.collect::<Vec<_>>().join(&" ".repeat(GAP)).trim_end().to_string()
        };
        (0..wrapped.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect()
    };
    let mut out: Vec<String> = lines(&|column| table.headings[column].0.clone()).iter().map(bold).collect();
    out.extend(lines(&|column| table.headings[column].1.clone()).iter().filter(|line| !line.is_empty()).map(dim));
    out.extend(table.rows.iter().flat_map(|row| lines(&|column| row[column].clone())));
    out.join("\n") + "\n"
}

fn wrap(cell: String, width: usize) -> Vec<String> {
    if cell.width() <= width {
        return vec![cell];
    }
    let options = textwrap::Options::new(width).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(&cell, options).into_iter().map(String::from).collect()
}
