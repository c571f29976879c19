//! An Excel workbook: one sheet of results, and one of assumptions and warnings.

mod assumptions;
mod results;
mod spool;

use rust_xlsxwriter::{Workbook, XlsxError};

use super::encoder::{Binder, FormatSpec, OutputColumn};
use crate::report::dossier::Dossier;

pub static XLSX: FormatSpec = FormatSpec {
    names: &["xlsx"],
    extensions: &["xlsx"],
    encoder: |_, dialect, _| Box::new(spool::Spool { decimal_comma: dialect.decimal_comma }),
    is_for_people: false,
    binder: Some(Binder {
        most_rows: 1_048_575,
        too_many: "a sheet of Excel holds 1,048,575 rows beneath its header; keep fewer, or write them to .csv",
        bind: |columns, rows, dossier| workbook(columns, rows, dossier).map_err(explain),
    }),
};

fn workbook(columns: &[OutputColumn], rows: &[u8], dossier: Dossier) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    results::write(&mut workbook, columns, rows)?;
    assumptions::write(workbook.add_worksheet(), &dossier.assumptions())?;
    workbook.save_to_buffer()
}

fn explain(error: XlsxError) -> String {
    match error {
        XlsxError::MaxStringLengthExceeded => {
            "a cell of Excel holds 32,767 characters; shorten the longest, or write .csv".into()
        }
        XlsxError::RowColumnLimitError => "a sheet of Excel holds 16,384 columns; keep fewer, or write .csv".into(),
        other => format!("{other}; check the folder for temporary files, or write .csv"),
    }
}
