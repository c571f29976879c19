//! A [`Figure`] drawn as SVG, as PNG or in the terminal. Nothing here knows of plumes.

pub mod contour;
pub mod figure;
mod font;
pub mod palette;
pub mod style;
mod svg;
mod terminal;
mod ticks;

pub use figure::Figure;
pub use font::png;
pub use svg::{Medium, inline_svg, svg};
pub use terminal::terminal;
