//! The calculations, one to a file. Each turns one case into one record, for a command or a batch row.

pub mod conc;
pub mod evaluate;
mod field;
mod findings;
pub mod fit;
mod notes;
mod record;
pub mod screen;
pub mod screen3;
pub mod sigma;
pub mod site;
pub mod stability;
pub mod stack_height;
mod task;
pub mod xmax;

pub use field::{Cell, FieldUnit, Label};
pub use notes::{Note, Notes, Reach, notes_on_model, write_notes};
pub use record::{Record, Status, Trailer, is_conclusive};
pub use task::{Calculation, Task};

/// The tasks that a batch can run.
pub static BATCH_TASKS: [&Task; 6] =
    [&xmax::TASK, &conc::TASK, &sigma::TASK, &screen::TASK, &stack_height::TASK, &stability::TASK];
