//! The picture of each command.

mod conc;
mod evaluate;
mod overlaps;
mod papers;
mod parts;
mod rose;
mod screen;
mod screen3;
mod sigma;
mod site;
mod xmax;

pub use conc::conc;
pub use evaluate::evaluate;
pub use papers::{maxima, printed_against_computed};
pub use parts::Drawn;
pub use rose::rose;
pub use screen::{screen, stack_height};
pub use screen3::screen3;
pub use sigma::sigma;
pub use site::{sectors, site};
pub use xmax::xmax;
