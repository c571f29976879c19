//! Results as records, documents and charts, in every format.

pub mod charts;
pub mod document;
pub mod dossier;
pub mod draft;
pub mod errors;
pub mod format;
pub mod method;
pub mod output;
pub mod pages;
pub mod ranking;
pub mod records;
pub mod render;
pub mod show;
pub mod warnings;
