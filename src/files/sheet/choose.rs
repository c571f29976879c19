//! Which sheet of a workbook holds the table.

use super::dialect::Options;
use super::error::{SheetError, quoted, some_of};
use crate::files::workbook::{Worksheet, is_called};

/// How well a sheet suits a command.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Suits {
    No,
    /// It has one column of the command's, or no rows. A cover or a page of notes may well have that.
    Barely,
    Well,
}

fn names<'a>(sheets: impl IntoIterator<Item = &'a Worksheet>) -> String {
    let name = |sheet: &Worksheet| quoted(&sheet.name) + if sheet.is_hidden { " (hidden)" } else { "" };
    some_of(sheets.into_iter().map(name), 50)
}

/// The sheet that the user names, or else the only one that suits best. A hidden sheet gives way to its equals.
pub fn choose<'a>(
    sheets: &'a [Worksheet],
    options: &Options,
    suits: impl Fn(&Worksheet) -> Suits,
) -> Result<&'a Worksheet, SheetError> {
    let option = options.sheet_option;
    if let Some(wanted) = &options.sheet {
        let unknown = || SheetError::NoSuchSheet { wanted: quoted(wanted), option, names: names(sheets) };
        return sheets.iter().find(|sheet| is_called(&sheet.name, wanted)).ok_or_else(unknown);
    }
    let filled = sheets.iter().filter(|sheet| !sheet.cells.is_empty());
    let ranked: Vec<_> = filled.map(|sheet| ((suits(sheet), !sheet.is_hidden), sheet)).collect();
    let best = ranked.iter().map(|own| own.0).max().ok_or(SheetError::Empty)?;
    match Vec::from_iter(ranked.iter().filter(|own| own.0 == best).map(|own| own.1))[..] {
        [sheet] => Ok(sheet),
        _ if best.0 == Suits::No => Err(SheetError::NoSheetSuits { option, names: names(sheets) }),
        ref several => Err(SheetError::WhichSheet { option, several: names(several.to_vec()), names: names(sheets) }),
    }
}

/// Says which other sheets were passed over, since one of them may hold more sources.
pub fn passed_over(sheets: &[Worksheet], chosen: &Worksheet) -> Option<String> {
    let others = names(sheets.iter().filter(|sheet| !sheet.cells.is_empty() && !std::ptr::eq(*sheet, chosen)));
    (!others.is_empty()).then_some(others)
}
