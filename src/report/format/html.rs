//! A report to hand in: the terminal's text, with the figures, the inputs and the method round it.

use super::encoder::{Binder, FormatSpec};
use super::text::{self, Text};
use crate::report::render::html;

pub static HTML: FormatSpec = FormatSpec {
    names: &["html"],
    extensions: &["html", "htm"],
    encoder: |columns, _, _| Box::new(Text { columns, is_laid_out: false }),
    is_for_people: true,
    binder: Some(Binder {
        most_rows: 50_000,
        too_many: "a report holds up to 50,000 rows; keep fewer, or write them to .xlsx or .csv",
        bind: |columns, rows, dossier| {
            let records = (!rows.is_empty()).then(|| text::table(columns, rows));
            Ok(html::render(&dossier.title.clone(), &dossier.report(records)).into_bytes())
        },
    }),
};
