//! The files that users bring: any table or workbook, inventories and weather files that name themselves, and
//! SCREEN3's answers.

mod inventory;
mod known;
pub mod screen3;
pub mod sheet;
pub mod weather;
mod workbook;

pub use known::KnownFormat;

/// The first that a file announces or fits is taken.
pub static KNOWN_FORMATS: [&KnownFormat; 4] =
    [&inventory::ff10::FORMAT, &inventory::orl::FORMAT, &weather::toa5::FORMAT, &weather::eddypro::FORMAT];
