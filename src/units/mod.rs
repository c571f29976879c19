//! Quantities, units and numbers as people write them.

mod lookup;
pub mod number;
mod quantity;
mod spelling;
mod table;

pub use lookup::{UnitError, looks_like_unit};
pub use quantity::{Amount, Quantity, Unit};
pub use table::{FOOT, KNOT, NORMAL_TEMP, ZERO_CELSIUS};
