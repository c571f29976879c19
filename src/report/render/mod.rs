//! A document in each medium. A renderer only lays out text: it computes nothing.

mod columns;
pub mod html;
pub mod markdown;
pub mod terminal;
