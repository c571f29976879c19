//! The workbook library panics if its temporary file cannot be written, and a release build cannot catch a panic.

use std::panic;

use super::stderr::complain;
use crate::report::draft;

/// From now on, that panic ends the run as any other failure to write does.
pub fn report_as_error() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        let is_in_library = info.location().is_some_and(|place| place.file().contains("rust_xlsxwriter"));
        let is_from_system = info.payload_as_str().is_some_and(|text| text.contains("Os { code"));
        if !(is_in_library && is_from_system) {
            return usual(info);
        }
        complain(&format!(
            "the workbook is not written: {} has no room for its temporary file; free some, set TMPDIR, or write .csv",
            std::env::temp_dir().display()
        ));
        draft::abandon(2)
    }));
}
