//! Each command's answer as a document, in plain words. A page only words what its task has computed.

pub mod conc;
pub mod evaluate;
pub mod fit;
pub mod papers;
mod parts;
pub mod procedures;
pub mod screen;
pub mod screen3;
pub mod site;
pub mod stability;
pub mod stack_height;
pub mod weather;
pub mod xmax;

pub use parts::{add_inputs, caveat, glossary, outcome};
