//! The names that a file's own columns get in the output.

use std::collections::HashSet;

use super::columns::Binding;
use super::survey::Basis;
use crate::files::sheet::{Column, Sheet};

/// A column that has a result field's name, or a name of the input that is also a field, gets `input_` in front.
/// A repeated name gets a number behind.
pub fn titles(sheet: &Sheet, bindings: &[Binding], fields: &[&str]) -> Vec<String> {
    let columns = &sheet.columns;
    let own: HashSet<String> = columns.iter().map(Column::title).collect();
    let mut taken = HashSet::new();
    let mut titles = Vec::new();
    for (index, column) in columns.iter().enumerate() {
        let input = bindings.iter().find(|own| own.index == index && own.basis >= Basis::Name).map(|own| own.input);
        let mut title = column.title();
        // A workbook's results will have their units behind them too.
        let name = if sheet.layout.origin.is_some() { &column.header } else { &title };
        if fields
            .iter()
            .any(|field| field.eq_ignore_ascii_case(name) || input.is_some_and(|input| input.name() == *field))
        {
            title.insert_str(0, "input_");
            while own.contains(&title) {
                title.insert_str(0, "input_");
            }
        }
        while !taken.insert(title.clone()) {
            title = format!("{title}_{}", index + 1);
        }
        titles.push(title);
    }
    titles
}
