//! Running a calculation over the rows of a file.

pub mod account;
pub mod bootstrap;
pub mod columns;
mod companions;
mod earlier;
pub mod headers;
pub mod ordered;
pub mod pairs;
pub mod probe;
mod rows;
pub mod site_tables;
pub mod summary;
mod survey;
mod tally;
pub mod titles;
mod totals;
pub mod verdict;
pub mod warnings;
pub mod weather_table;
pub mod whole;

pub use rows::{Batch, Echo};
pub use survey::Headers;
pub use tally::Tally;
